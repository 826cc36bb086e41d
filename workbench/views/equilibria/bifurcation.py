"""A bifurcation diagram as tables and as a drawing."""

from collections.abc import Iterator
from itertools import groupby, pairwise
from typing import TYPE_CHECKING

from workbench.analysis.equilibria.bifurcation import Bifurcation, Branch, Point, SpecialPoint
from workbench.analysis.reproduction.hosts import find_hosts
from workbench.support.errors import listed
from workbench.support.translation import tr
from workbench.views.blocks import Block, Heading, Paragraph, Picture, Table, number
from workbench.views.measures import (
    footnote,
    kind_name,
    make_logarithmic,
    note_blocks,
    parameter_label,
    short_name,
    stability_name,
)
from workbench.views.output.figures import COLOURS, literal, new_figure

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from matplotlib.figure import Figure

_DASHES = {True: "-", False: "--", None: ":"}
_MARKERS = {"threshold": "o", "fold": "s", "hopf": "D"}
_MOST_LABELS = 5


def describe(result: Bifurcation) -> list[Block]:
    name, shown = result.parameter, short_name(result.shown)
    blocks: list[Block] = [Heading(tr("Where stability changes"))]
    if result.special_points:
        rows = [
            (_special_name(point), point.value, point.r0, point.shown, point.branch, _meaning(point))
            for point in result.special_points
        ]
        blocks.append(Table([tr("Point"), name, "R0", shown, tr("Branch"), tr("What happens")], rows))
    else:
        low, high = map(number, result.ends)
        blocks.append(
            Paragraph(tr("No change was found for {name} from {low} to {high}.", name=name, low=low, high=high))
        )
    stretches = [
        (n, _branch_name(result, branch), stability_name(stable), *_ends(points))
        for n, branch in enumerate(result.branches, 1)
        for stable, points in _stretches(branch)
    ]
    if stretches:
        ends = [text for word in (name, shown) for text in (tr("{name} from", name=word), tr("to"))]
        blocks += [Heading(tr("Branches")), Table([tr("Branch"), tr("Kind"), tr("Stability"), *ends], stretches)]
    return [*blocks, *note_blocks(result.notes), Picture(figure(result))]


def _ends(points: list[Point]) -> list[float]:
    return [points[0].value, points[-1].value, points[0].shown, points[-1].shown]


def _stretches(branch: Branch) -> Iterator[tuple[bool | None, list[Point]]]:
    """Runs of one stability, each joined to the undecided point at which it ends."""
    for stable, run in groupby(pairwise(branch.points), lambda pair: pair[pair[0].stable is None].stable):
        pairs = list(run)
        yield stable, [pairs[0][0], *(second for _, second in pairs)]


def _branch_name(result: Bifurcation, branch: Branch) -> str:
    """With the infected that tell it from other endemic branches."""
    several = len({other.infected for other in result.branches if other.infected}) > 1
    hosts = find_hosts(result.model)
    names = [name for name in branch.infected if hosts and name in hosts.infectious] or branch.infected
    return kind_name(branch.kind) + (f" ({listed(names, 4)})" if several and names else "")


def _special_name(point: SpecialPoint) -> str:
    return {"threshold": tr("threshold"), "fold": tr("fold"), "hopf": tr("Hopf point")}[point.kind]


def _meaning(point: SpecialPoint) -> str:
    if point.kind == "hopf":
        return tr("Oscillations begin or end, with a period of about {period}.", period=number(point.period or 0, 4))
    if point.kind == "fold":
        return tr("Two equilibria meet and vanish.")
    return {
        "forward": tr("Forward: a new equilibrium grows from 0 and takes over."),
        "backward": tr("Backward: the new equilibrium lies on the stable side, so where it ends depends on the start."),
        None: tr("What is absent here becomes able, or unable, to invade."),
    }[point.direction]


def figure(result: Bifurcation) -> "Figure":
    drawing, (axes,) = new_figure(size=(8.6, 4.8))
    labelled = set()
    names = [_branch_name(result, branch) for branch in result.branches]
    if len(set(names)) > _MOST_LABELS:
        names = [kind_name(branch.kind) for branch in result.branches]
    colours = dict(zip(dict.fromkeys(names), COLOURS, strict=False))
    for branch, name in reversed(list(zip(result.branches, names, strict=True))):
        for stable, points in _stretches(branch):
            label = literal(f"{name}, {stability_name(stable)}")
            style = {"color": colours[name], "linestyle": _DASHES[stable], "linewidth": 2.4 if stable else 1.5}
            values, heights = [point.value for point in points], [point.shown for point in points]
            axes.plot(values, heights, **style, label="" if label in labelled else label)
            labelled.add(label)
    _draw_special_points(axes, result)
    own = result.model.values[result.parameter]
    if result.ends[0] <= own <= result.ends[1]:
        axes.axvline(own, color="#9aa5b1", linewidth=1, label=tr("the model's value"), zorder=1)
    if result.log:
        make_logarithmic(axes.xaxis)
    _limit_height(axes, result)
    axes.set(
        xlim=result.ends, xlabel=parameter_label(result.parameter, result.model), title=literal(result.model.title)
    )
    axes.set_ylabel(literal(tr("Amount of {name} at equilibrium", name=short_name(result.shown))))
    if any(note.code == "bifurcation-line" for note in result.notes):
        footnote(drawing, tr("Of a whole line of equilibria, only the one to which R0 refers is drawn."))
    if axes.get_legend_handles_labels()[0]:
        drawing.legend(loc="outside right upper", frameon=False, fontsize="small")
    return drawing


def _draw_special_points(axes: "Axes", result: Bifurcation) -> None:
    for kind, marker in _MARKERS.items():
        if found := [point for point in result.special_points if point.kind == kind]:
            places = [point.value for point in found], [point.shown for point in found]
            axes.plot(*places, marker, color="black", markerfacecolor="white", label=_special_name(found[0]))
    if len(result.special_points) <= _MOST_LABELS:
        for point in result.special_points:
            axes.annotate(
                number(point.value, 4),
                (point.value, point.shown),
                (7, -13 if point.shown else 7),
                textcoords="offset points",
                size=9,
            )


def _limit_height(axes: "Axes", result: Bifurcation) -> None:
    """A branch that runs off to infinity must not flatten the rest, and one that stays at 0 needs some room."""
    heights = [
        after.shown
        for branch in result.branches
        for before, after in pairwise(branch.points)
        if abs(after.value - before.value)
        > 1e-4 * (abs(after.value) if result.log else result.ends[1] - result.ends[0])
    ]
    top = max((height for height in heights if height > 0), default=0)
    if not any(heights):
        axes.set_ylim(-0.05, 1)
    elif top and axes.get_ylim()[1] > 3 * top:
        axes.set_ylim(-0.05 * top, 1.1 * top)
