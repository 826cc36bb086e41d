"""The boxes and arrows of a flow diagram, with each family of species drawn once."""

from collections import Counter, defaultdict
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, replace

from workbench.model.expression import Call, Expr, Number, Reference, Symbol, names, rewrite, walk
from workbench.model.model import Model
from workbench.model.parts import Member
from workbench.model.stages import without_stages
from workbench.views.diagram.flows import Flow, flows_of
from workbench.views.output.latex import expression_latex, name_latex

MOST_BOXES = 60
_MOST_ARROWS = 180
_MOST_INFLUENCES = 40
_MOST_RATES = 3
_LONGEST_RATE = 30  # nodes of the expression
_LETTERS = "ijklmnpq"


@dataclass(frozen=True)
class Box:
    key: str
    latex: str
    species: tuple[str, ...]
    stages: int = 0


@dataclass(frozen=True)
class Arrow:
    """All the flows from one box to another. `rates` is empty where they are too long to show."""

    source: str | None
    target: str | None
    rates: tuple[str, ...]
    names: tuple[str, ...]
    influences: tuple[str, ...]


@dataclass(frozen=True)
class Graph:
    boxes: tuple[Box, ...]
    arrows: tuple[Arrow, ...]
    complete: bool


def graph_of(model: Model) -> Graph:
    stages, model = model.stages, without_stages(model)
    box_of = _box_keys(model)
    species: dict[str, list[str]] = defaultdict(list)
    for name in model.species:
        species[box_of[name]].append(name)
    boxes = [_with_stages(_box(model, key, members), stages) for key, members in list(species.items())[:MOST_BOXES]]
    shown = {None, *(box.key for box in boxes)}
    grouped: dict[tuple[str | None, str | None], list[Flow]] = defaultdict(list)
    for flow in flows_of(model):
        ends = (box_of.get(flow.source or ""), box_of.get(flow.target or ""))
        if shown.issuperset(ends):
            grouped[ends].append(flow)
    drivers = _Drivers(model, box_of)
    arrows = []
    for (source, target), flows in list(grouped.items())[:_MOST_ARROWS]:
        acting = drivers.of_flows(flows, source, target)
        influences = tuple(box.key for box in boxes if box.key in acting)
        labels = tuple(dict.fromkeys(flow.name for flow in flows if flow.name))
        arrows.append(Arrow(source, target, _rates(model, flows, box_of), labels, influences))
    crowded = sum(len(arrow.influences) for arrow in arrows) > _MOST_INFLUENCES
    if crowded:
        arrows = [replace(arrow, influences=()) for arrow in arrows]
    return Graph(
        tuple(boxes), tuple(arrows), not crowded and len(boxes) == len(species) and len(arrows) == len(grouped)
    )


def _with_stages(box: Box, stages: Mapping[str, tuple[str, ...]]) -> Box:
    counts = {len(stages.get(name, ())) for name in box.species}
    return replace(box, stages=max(counts) if len(counts) == 1 else 0)


def _box_keys(model: Model) -> dict[str, str]:
    """Each species' box: `E[i,j]` for a family, or the species itself when it has no relatives."""

    def family(name: str) -> str:
        member = model.members.get(name)
        return str(_general(member)) if member and member.indices else name

    sizes = Counter(map(family, model.species))
    return {name: family(name) if sizes[family(name)] > 1 else name for name in model.species}


def _general(member: Member) -> Member:
    return Member(member.family, tuple(_LETTERS[position % len(_LETTERS)] for position in range(len(member.indices))))


def _box(model: Model, key: str, species: list[str]) -> Box:
    if len(species) == 1:
        return Box(key, name_latex(key, model), (key,))
    general = replace(model, members={key: _general(model.members[species[0]])})
    return Box(key, name_latex(key, general), tuple(species))


def _rates(model: Model, flows: list[Flow], box_of: Mapping[str, str]) -> tuple[str, ...]:
    """The distinct rates, with letters for indices. `I[1,1]` is only a special case of `I[1,2]`."""
    kinds: dict[object, list[tuple[Flow, dict[str, str]]]] = defaultdict(list)
    for flow in flows:
        involved = [name for name in (flow.source, flow.target, *flow.catalysts) if name and box_of[name] != name]
        values = dict.fromkeys(index for name in involved for index in model.members[name].indices)
        kinds[tuple(box_of[name] for name in flow.catalysts)].append((flow, dict(zip(values, _LETTERS, strict=False))))
    rates: dict[Expr, dict[str, Member]] = {}
    for kind in kinds.values():
        widest = max(len(letters) for _, letters in kind)
        for flow, letters in kind:
            if len(letters) == widest:
                if len(rates) > _MOST_RATES or any(n > _LONGEST_RATE for n, _ in enumerate(walk(flow.rate))):
                    return ()
                rates.setdefault(*_lettered(flow.rate, letters, model))
    if len(rates) > _MOST_RATES:
        return ()
    return tuple(expression_latex(rate, replace(model, members=members)) for rate, members in rates.items())


def _lettered(rate: Expr, letters: Mapping[str, str], model: Model) -> tuple[Expr, dict[str, Member]]:
    members: dict[str, Member] = {}

    def general(node: Reference) -> Expr:
        if node.name not in model.members:
            return node
        member = model.members[node.name]
        member = Member(member.family, tuple(letters.get(index, index) for index in member.indices))
        members[str(member)] = member
        return replace(node, name=str(member))

    return _rounded(rewrite(rate, general)), members


def _rounded(expr: Expr) -> Expr:
    """A number that was converted from another unit has more digits than an arrow has room for."""
    if isinstance(expr, Call):
        return Call(expr.function, tuple(map(_rounded, expr.args)))
    is_long = isinstance(expr, Number) and float(f"{expr.value:.10g}") != expr.value
    return Number(float(f"{expr.value:.4g}")) if isinstance(expr, Number) and is_long else expr


class _Drivers:
    """The boxes whose species speed up or slow down a flow."""

    def __init__(self, model: Model, box_of: Mapping[str, str]) -> None:
        self.model, self.box_of = model, box_of
        self.of_definitions: dict[str, dict[str, set[str]]] = {}

    def of_flows(self, flows: list[Flow], source: str | None, target: str | None) -> set[str]:
        home = source or target or ""
        found: set[str] = set()
        for flow in flows:
            found |= set(self._read(flow.rate, home)) - {home}
            found |= {self.box_of[name] for name in flow.catalysts}
        return found

    def _read(self, expr: Expr, home: str) -> Iterator[str]:
        if isinstance(expr, Symbol) and expr.name in self.box_of:
            yield self.box_of[expr.name]
        elif isinstance(expr, Symbol) and expr.name in self.model.dynamic_names:
            yield from self._definitions(home).get(expr.name, ())
        elif isinstance(expr, Call):
            found = {box for arg in expr.args for box in self._read(arg, home)}
            # The size of the flow's own population, S + I + R, would draw an arrow from every box.
            is_total = expr.function == "+" and home in found and all(isinstance(arg, Symbol) for arg in expr.args)
            yield from [home] if is_total else found

    def _definitions(self, home: str) -> dict[str, set[str]]:
        if home not in self.of_definitions:
            found = self.of_definitions[home] = {}
            for name in self.model.order:
                if name in self.model.definitions and names(self.model.definitions[name]):
                    found[name] = set(self._read(self.model.definitions[name], home))
        return self.of_definitions[home]
