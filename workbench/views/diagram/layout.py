"""Where the boxes go: one band for each population, with its stages in order. Lengths are in points; y goes down."""

from collections import defaultdict
from collections.abc import Mapping, Sequence
from statistics import mean, median

from workbench.views.diagram.graph import Arrow, Graph

Point = tuple[float, float]

_LANE = 92.0
_BAND = 120.0
_LEAST_GAP = 70.0
_COLUMNS = 8
_TALLEST = 900.0


def positions(graph: Graph, widths: Mapping[str, float], label_widths: Mapping[Arrow, float]) -> dict[str, Point]:
    """The centre of each box."""
    placed: dict[str, Point] = {}
    left = top = 0.0
    for keys in _populations(graph):
        band = _band(keys, graph.arrows, widths, label_widths)
        if top > _TALLEST:
            left, top = max(x for x, _ in placed.values()) + 3 * _LEAST_GAP + max(widths.values()), 0.0
        band = _facing(band, placed if not left else {}, graph.arrows)
        rise = top - min(y for _, y in band.values())
        placed |= {key: (x + left, y + rise) for key, (x, y) in band.items()}
        top = max(placed[key][1] for key in keys) + _BAND
    return placed


def _populations(graph: Graph) -> list[list[str]]:
    """The groups of boxes that solid arrows join, such as people and mosquitoes."""
    group = {box.key: box.key for box in graph.boxes}
    for arrow in graph.arrows:
        if arrow.source and arrow.target:
            old, new = group[arrow.target], group[arrow.source]
            group = {key: new if name == old else name for key, name in group.items()}
    found = defaultdict(list)
    for key, name in group.items():
        found[name].append(key)
    return list(found.values())


def _forward_links(keys: Sequence[str], arrows: Sequence[Arrow]) -> tuple[list[str], dict[str, list[str]]]:
    """An order of the boxes, and the links that follow it; those that close a cycle are left out."""
    targets = {key: [a.target for a in arrows if a.source == key and a.target and a.target != key] for key in keys}
    reached = {target for found in targets.values() for target in found}
    forward: dict[str, list[str]] = {}
    finished: list[str] = []

    def visit(key: str) -> None:
        forward[key] = []
        for target in targets[key]:
            if target not in forward:
                visit(target)
            if target in finished:
                forward[key].append(target)
        finished.append(key)

    for key in sorted(keys, key=lambda key: key in reached):
        if key not in forward:
            visit(key)
    return finished[::-1], forward


def _band(
    keys: Sequence[str], arrows: Sequence[Arrow], widths: Mapping[str, float], label_widths: Mapping[Arrow, float]
) -> dict[str, Point]:
    column, lane = _columns_and_lanes(keys, arrows)
    slot = {key: _slot(column[key]) for key in keys}
    xs = [0.0]
    for number in range(1, max(slot.values()) + 1):
        between = [a for a in arrows if {slot.get(a.source or ""), slot.get(a.target or "")} == {number - 1, number}]
        halves = [max(widths[key] for key in keys if slot[key] == side) / 2 for side in (number - 1, number)]
        xs.append(xs[-1] + sum(halves) + max([_LEAST_GAP, *(label_widths[arrow] + 34 for arrow in between)]))
    height = (max(lane.values()) - min(lane.values())) * _LANE + _BAND
    return {key: (xs[slot[key]], lane[key] * _LANE + column[key] // _COLUMNS * height) for key in keys}


def _columns_and_lanes(keys: Sequence[str], arrows: Sequence[Arrow]) -> tuple[dict[str, int], dict[str, float]]:
    order, forward = _forward_links(keys, arrows)
    column, ahead = dict.fromkeys(keys, 0), dict.fromkeys(keys, 0)
    for key in order:
        for target in forward[key]:
            column[target] = max(column[target], column[key] + 1)
    for key in reversed(order):
        ahead[key] = max((ahead[target] + 1 for target in forward[key]), default=0)
    beneath = _side_stages(keys, forward, ahead)
    column |= {key: column[parent] for key, parent in beneath.items()}
    lane: dict[str, float] = {}
    for number in range(max(column.values()) + 1):
        stage = [key for key in keys if column[key] == number and key not in beneath]
        before = [key for key in lane if column[key] == number - 1]
        wanted = {key: mean([lane[other] for other in before if key in forward[other]] or [0]) for key in stage}
        wanted |= {key: wanted[parent] + 1e-6 for key, parent in beneath.items() if parent in stage}
        lane |= _spread(wanted, ahead)
    return column, lane


def _side_stages(keys: Sequence[str], forward: Mapping[str, list[str]], ahead: Mapping[str, int]) -> dict[str, str]:
    """Dead ends beside the main chain, such as the vaccinated, each with the box that it goes beneath."""
    parents = {key: [parent for parent in keys if key in forward[parent]] for key in keys if not ahead[key]}
    one_each = {found[0]: key for key, found in parents.items() if len(found) == 1 and ahead[found[0]] > 1}
    return {key: parent for parent, key in one_each.items()}


def _slot(column: int) -> int:
    """A long chain winds back and forth."""
    turn, place = divmod(column, _COLUMNS)
    return _COLUMNS - 1 - place if turn % 2 else place


def _spread(wanted: Mapping[str, float], ahead: Mapping[str, int]) -> dict[str, float]:
    """Lanes at least one apart, with the longest chains kept straight."""
    lanes: dict[str, float] = {}
    last = -float("inf")
    for key in sorted(wanted, key=wanted.__getitem__):
        lanes[key] = last = max(wanted[key], last + 1)
    longest = max(ahead[key] for key in wanted)
    shift = mean(wanted[key] - lanes[key] for key in wanted if ahead[key] == longest)
    return {key: lane + shift for key, lane in lanes.items()}


def _facing(band: dict[str, Point], placed: Mapping[str, Point], arrows: Sequence[Arrow]) -> dict[str, Point]:
    """The band, mirrored or not and moved sideways, so that its dashed arrows to those above are shortest."""
    options = []
    for direction in (1, -1):
        ours = {key: direction * x for key, (x, _) in band.items()}
        theirs = {key: x for key, (x, _) in placed.items()}
        gaps = [*_gaps(ours, theirs, arrows), *(-gap for gap in _gaps(theirs, ours, arrows))]
        if not gaps:
            return band
        shift = median(gaps)
        options.append((round(sum(abs(gap - shift) for gap in gaps)), -direction, shift))
    _, mirror, shift = min(options)
    return {key: (shift - mirror * x, y) for key, (x, y) in band.items()}


def _gaps(acting: Mapping[str, float], moved: Mapping[str, float], arrows: Sequence[Arrow]) -> list[float]:
    """How far to the right of each acting box lies the arrow that it acts on."""
    return [
        mean(ends) - acting[key]
        for arrow in arrows
        if (ends := [moved[end] for end in (arrow.source, arrow.target) if end and end in moved])
        for key in arrow.influences
        if key in acting
    ]
