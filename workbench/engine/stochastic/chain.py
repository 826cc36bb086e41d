"""A model as a Markov chain: whole numbers of individuals, and the rate at which each reaction fires."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass

from workbench.model.dated_events import on_time
from workbench.model.expression import ZERO, Call, Expr, Number, Symbol, add, multiply, names, negate, substitute
from workbench.model.functions import evaluate
from workbench.model.model import Model
from workbench.model.parts import Event, Reaction
from workbench.support.errors import Problem, WorkbenchError, error, listed, problem

LARGEST_COUNT = 1e15  # a little above this, a float cannot add one
ROUNDING_ERROR = 1e-9  # a rate this far below zero is zero
_ROUNDED_FROM = 10
_MOST_MEETING = 100


@dataclass(frozen=True)
class Jump:
    scheme: str
    changes: Mapping[str, float]
    rate: Expr
    needs: Mapping[str, float]  # the counts below which it cannot fire, whatever `rate` says
    is_safe: bool  # its rate cannot be negative or undefined

    @property
    def guarded_rate(self) -> Expr:
        tests = tuple(Call(">=", (Symbol(name), Number(count))) for name, count in self.needs.items())
        if not tests:
            return self.rate
        return Call("piecewise", (self.rate, Call("and", tests) if len(tests) > 1 else tests[0], ZERO))


@dataclass(frozen=True)
class Chain:
    """Its expressions read only `time` and the keys of `start`: species, counters, and what events set."""

    start: Mapping[str, float]
    counts: frozenset[str]  # the species and counters, which stay whole
    jumps: tuple[Jump, ...]
    events: tuple[Event, ...]
    outputs: tuple[Expr, ...]
    notes: tuple[Problem, ...]
    totals: Mapping[str, str]  # the species of each stage

    @property
    def has_timed_rates(self) -> bool:
        return any("time" in names(jump.rate) for jump in self.jumps)


def to_chain(model: Model, outputs: Sequence[str]) -> Chain:
    counters = [name for name in model.equations if name.startswith("new(")]
    if equations := [name for name in model.equations if name not in counters]:
        raise error("stochastic-equations", names=listed(equations))
    if not model.reactions:
        raise error("stochastic-no-reactions")
    writer = _Writer(model)
    jumps = tuple(_jump(reaction, writer.written(reaction.law), counters) for reaction in model.reactions)
    counts = frozenset(model.starts)
    start, notes = _whole_start({name: model.values[name] for name in writer.variables}, counts)
    notes += [note for jump in jumps for note in _unstoppable(jump, start, counts)]
    events = tuple(on_time(event).rewritten(writer.written) for event in model.events)
    shown = tuple(writer.written(Symbol(name)) for name in outputs)
    return Chain(start, counts, jumps, events, shown, tuple(notes), model.totals)


class _Writer:
    """Writes definitions out in full, and works out whatever cannot change."""

    def __init__(self, model: Model) -> None:
        self.variables = list(dict.fromkeys([*model.starts, *sorted(model.event_targets)]))
        self.known: dict[str, Expr] = {
            key: Number(value) for key, value in model.values.items() if key not in model.varying
        }
        for name in model.order:
            if name in model.definitions and name in model.varying and name not in model.event_targets:
                self.known[name] = self.written(model.definitions[name])

    def written(self, expr: Expr) -> Expr:
        if not isinstance(expr, Call):
            return substitute(expr, self.known)
        call = Call(expr.function, tuple(map(self.written, expr.args)))
        return Number(evaluate(call, {})) if all(isinstance(arg, Number) for arg in call.args) else call


def _jump(reaction: Reaction, law: Expr, counters: list[str]) -> Jump:
    sides = (*reaction.reactants, *reaction.products)
    if not all(float(count).is_integer() for _, count in sides):
        raise error("stochastic-coefficient", reaction=reaction.scheme)
    changes = dict(reaction.changes)
    for counter in counters:
        counted = counter.removeprefix("new(").removesuffix(")")
        if arrivals := reaction.counted(counted):
            changes[counter] = arrivals
    if not reaction.mass_action:
        return Jump(reaction.scheme, changes, law, {name: -n for name, n in changes.items() if n < 0}, is_safe=False)
    if any(count > _MOST_MEETING for _, count in reaction.reactants):
        raise error("stochastic-coefficient", reaction=reaction.scheme)
    # Nobody meets themselves: 2 X fires at k*X*(X - 1), as in COPASI.
    ways = [
        add([Symbol(name), negate(Number(float(taken)))])
        for name, count in reaction.reactants
        for taken in range(int(count))
    ]
    is_safe = isinstance(law, Number) and 0 <= law.value < math.inf
    # A constant such as beta/N has no value once everyone is gone, but then the reaction has nobody either.
    return Jump(reaction.scheme, changes, multiply([law, *ways]), {} if is_safe else dict(reaction.reactants), is_safe)


def _whole_start(start: dict[str, float], counts: frozenset[str]) -> tuple[dict[str, float], list[Problem]]:
    """Rounding 189.2 changes little; rounding 0.3 would change the question."""
    counted = {name: value for name, value in start.items() if name in counts}
    if huge := [name for name, value in counted.items() if value > LARGEST_COUNT]:
        raise error("stochastic-too-many", name=huge[0])
    broken = {name: value for name, value in counted.items() if abs(value - round(value)) > 1e-9 * max(value, 1e-3)}
    if small := [name for name, value in broken.items() if value < _ROUNDED_FROM]:
        raise WorkbenchError(problem("stochastic-whole", name=name, value=f"{start[name]:.10g}") for name in small[:5])
    rounded = listed(f"{name} = {round(value)}" for name, value in broken.items())
    whole = start | {name: float(round(value)) for name, value in counted.items()}
    return whole, [problem("stochastic-rounded", values=rounded)] if broken else []


def _unstoppable(jump: Jump, start: Mapping[str, float], counts: frozenset[str]) -> list[Problem]:
    """A warning where the rate stays positive with nobody left to take, so that the curves would go negative."""
    if not jump.needs:
        return []
    crowd = {name: max(start[name], 1.0) if name in counts else start[name] for name in names(jump.rate) - {"time"}}
    empty = [name for name in jump.needs if 0 < evaluate(jump.rate, crowd | {"time": 1.0, name: 0.0}) < math.inf]
    return [problem("stochastic-unstoppable", reaction=jump.scheme, name=empty[0])] if empty else []
