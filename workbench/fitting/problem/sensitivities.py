"""The equations that a fit simulates: what the observations need and, for exact gradients, its derivatives."""

from collections import defaultdict
from collections.abc import Iterable, Mapping
from dataclasses import replace
from functools import cached_property

from workbench.model.calculus import differential
from workbench.model.expression import ONE, Expr, New, Start, Symbol, is_call, is_condition, references, walk
from workbench.model.incidence import with_counters
from workbench.model.model import Model


def observed_part(model: Model) -> Model:
    """The model as equations, with counters, and without whatever no observation can feel."""
    model = with_counters(model, model.observations.values())
    needs = _needs(model)
    kept = _closure([*_mentioned(model.observations.values()), *(free.name for free in model.free)], needs)
    events = (replace(e, assignments=tuple(pair for pair in e.assignments if pair[0] in kept)) for e in model.events)
    return Model(
        starts={name: start for name, start in model.starts.items() if name in kept},
        definitions={name: formula for name, formula in model.definitions.items() if name in kept},
        equations={name: rate for name, rate in model.derivatives.items() if name in kept},
        events=tuple(event for event in events if event.assignments),
        observations=model.observations,
        free=model.free,
        time_unit=model.time_unit,
    )


def sensitivity_name(name: str, position: int) -> str:
    """The name of the derivative of `name` by the free quantity at `position`. No user's name has a space."""
    return f"sensitivity {position} {name}"


class Sensitivities:
    """The derivatives of an `observed_part` by the free quantities at `positions`; those by the others read as 0."""

    def __init__(self, model: Model) -> None:
        self._model = model
        users = defaultdict(list)
        for name, needed in _needs(model).items():
            for other in needed:
                users[other].append(name)
        switches = _switches(model)
        moved = [_closure([free.name], users) for free in model.free]
        # The equations would not see a free quantity move the moment of a jump.
        self.positions = [position for position, names in enumerate(moved) if switches.isdisjoint(names)]
        self._moved = [names if position in self.positions else set() for position, names in enumerate(moved)]

    @property
    def equation_count(self) -> int:
        return sum(len(moved & self._model.starts.keys()) for moved in self._moved)

    def of(self, expr: Expr, position: int) -> Expr:
        """The derivative of `expr`, in the names of `model`."""
        changes: dict[str, Expr] = {}
        for node in references(expr):
            name = node.key if isinstance(node, New) else node.name
            if name in self._moved[position]:
                changes[node.key] = (Start if isinstance(node, Start) else Symbol)(sensitivity_name(name, position))
        return differential(expr, changes)

    @cached_property
    def model(self) -> Model:
        """The model with its sensitivity equations. Each free quantity's own sensitivity is 1 until a run sets it."""
        base = self._model
        starts, definitions = self._with_sensitivities(base.starts), self._with_sensitivities(base.definitions)
        for position in self.positions:
            name = base.free[position].name
            (starts if name in base.starts else definitions)[sensitivity_name(name, position)] = ONE
        events = tuple(
            replace(event, assignments=tuple(self._with_sensitivities(dict(event.assignments)).items()))
            for event in base.events
        )
        equations = self._with_sensitivities(base.equations)
        return replace(base, starts=starts, definitions=definitions, equations=equations, events=events)

    def _with_sensitivities(self, formulas: Mapping[str, Expr]) -> dict[str, Expr]:
        sensitivities = {
            sensitivity_name(name, position): self.of(formula, position)
            for position, moved in enumerate(self._moved)
            for name, formula in formulas.items()
            if name in moved
        }
        return {**formulas, **sensitivities}


def _mentioned(expressions: Iterable[Expr]) -> list[str]:
    return [node.key if isinstance(node, New) else node.name for expr in expressions for node in references(expr)]


def _switches(model: Model) -> set[str]:
    """The names that decide when something jumps during a run."""
    jumps = [event.condition for event in model.events]
    for expr in model.expressions():
        jumps += [node for node in walk(expr) if is_condition(node) or is_call(node, "floor", "ceil")]
    mentions = [set(_mentioned([jump])) for jump in jumps]
    waits = _mentioned(event.delay for event in model.events)
    return {name for names in mentions if names & model.varying for name in names}.union(waits)


def _needs(model: Model) -> dict[str, list[str]]:
    """For each species and definition, the names that can change it directly."""
    needs = {name: _mentioned([formula]) for name, formula in model.definitions.items()}
    needs |= {name: _mentioned([start, model.derivatives[name]]) for name, start in model.starts.items()}
    for event in model.events:
        for name, value in event.assignments:
            needs[name] += _mentioned([event.condition, event.delay, value])
    return needs


def _closure(names: Iterable[str], links: Mapping[str, list[str]]) -> set[str]:
    found, pending = set(), list(names)
    while pending:
        if (name := pending.pop()) not in found:
            found.add(name)
            pending.extend(links.get(name, ()))
    return found
