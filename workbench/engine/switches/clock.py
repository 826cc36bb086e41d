"""What keeps the solver from stepping over a change in time: a pulse, a season, an event."""

import math
from collections.abc import Iterable, Iterator, Mapping
from itertools import pairwise

from workbench.model.calculus import derivative
from workbench.model.expression import (
    COMPARISONS,
    PI,
    TIME,
    ZERO,
    Call,
    Expr,
    Number,
    add,
    divide,
    is_call,
    multiply,
    names,
    negate,
    substitute,
    walk,
)
from workbench.model.functions import evaluate
from workbench.model.model import Model
from workbench.support.errors import error

MOST_CYCLES = 50_000
FEWEST_STEPS = 1000
STEPS_PER_CYCLE = 24
_FOOT_OF_A_BELL = Number(-20.0)  # the exponent at which exp(-x^2) starts to count
_PERIODS = {"sin": 2 * math.pi, "cos": 2 * math.pi, "tan": math.pi, "floor": 1.0, "ceil": 1.0}


class Clock:
    """How a model reads `time`. While nothing seems to happen, the solver's steps grow without limit."""

    def __init__(self, model: Model) -> None:
        self.switches: dict[Expr, None] = {}  # conditions on time alone, at whose changes the solver must stop
        self.turning_points: dict[Expr, None] = {}  # more stops: a brief condition holds around one of these
        self._cycles: dict[tuple[float, Expr], None] = {}
        on_state = model.following(set(model.starts))
        formulas = [*model.definitions.values(), *(r.law for r in model.reactions), *model.equations.values()]
        self.has_thresholds = _calls_on(formulas, on_state, *COMPARISONS, "floor", "ceil")
        self.is_forced = _calls_on(model.expressions(), on_state, *_PERIODS)  # `T' = 1` may serve as the clock
        timed = model.following({"time"})
        for expr in model.expressions():
            if not timed.isdisjoint(names(expr)):
                self._scan(substitute(expr, model.dynamic_definitions), model)

    def _scan(self, expr: Expr, model: Model) -> None:
        self.is_forced = self.is_forced or any(node == TIME for node in _outside_deadlines(expr, model))
        for node in walk(expr):
            if not isinstance(node, Call) or not is_call(node, *COMPARISONS, *_PERIODS, "min", "max", "exp"):
                continue
            if names(node) & model.dynamic_names != {"time"}:
                continue
            if node.function in COMPARISONS:
                self.switches[node] = None
                self._add_turns(*node.args)
            elif node.function in _PERIODS:
                self._cycles[_PERIODS[node.function], derivative(node.args[0], "time")] = None
                if node.function in ("floor", "ceil"):
                    self.switches[Call(">", (Call("sin", (multiply([PI, node.args[0]]),)), ZERO))] = None
            else:
                for sides in pairwise((*node.args, _FOOT_OF_A_BELL) if node.function == "exp" else node.args):
                    if self._add_turns(*sides):
                        self.turning_points[Call(">", sides)] = None

    def _add_turns(self, left: Expr, right: Expr) -> bool:
        """Stop where the gap between two formulas of time turns round. False if it never can."""
        slope = derivative(add([left, negate(right)]), "time")
        if can_turn := "time" in names(slope):
            self.turning_points[Call(">", (slope, ZERO))] = None
        return can_turn

    @property
    def conditions(self) -> tuple[Expr, ...]:
        return tuple(self.switches | self.turning_points)

    @property
    def frequencies(self) -> list[Expr]:
        """Of each cycle, with either sign."""
        return [divide(slope, Number(period)) for period, slope in self._cycles]

    def frequency(self, values: Mapping[str, float]) -> float:
        """Of the quickest cycle; 0 if there is none."""
        speeds = [abs(evaluate(formula, values)) for formula in self.frequencies]
        return max((speed for speed in speeds if math.isfinite(speed)), default=0.0)

    def longest_step(self, span: float, values: Mapping[str, float]) -> float:
        """0 means no limit."""
        if not self.is_forced:
            return 0.0
        cycles = span * self.frequency(values)
        if cycles > MOST_CYCLES:
            raise error("too-many-cycles", limit=MOST_CYCLES)
        return span / max(FEWEST_STEPS, cycles * STEPS_PER_CYCLE)


def _calls_on(formulas: Iterable[Expr], read: frozenset[str], *functions: str) -> bool:
    calls = (node for expr in formulas for node in walk(expr) if is_call(node, *functions))
    return any(not read.isdisjoint(names(call)) for call in calls)


def _outside_deadlines(expr: Expr, model: Model) -> Iterator[Expr]:
    """The leaves of `expr`, but for tests such as `time > 50`, which change once and so cannot be stepped over."""
    if not isinstance(expr, Call):
        yield expr
    elif not (expr.function in COMPARISONS and [a for a in expr.args if names(a) & model.dynamic_names] == [TIME]):
        for arg in expr.args:
            yield from _outside_deadlines(arg, model)


def after_starting_events(model: Model, values: dict[str, float]) -> dict[str, float]:
    """The values once the events that hold at time 0 have fired, and those that they set off."""
    held = [not event.at_start and bool(evaluate(event.condition, values)) for event in model.events]
    for _ in range(1000):
        holds = [bool(evaluate(event.condition, values)) for event in model.events]
        firing = [event for event, now, before in zip(model.events, holds, held, strict=True) if now and not before]
        if not firing:
            return values
        values = values | {name: evaluate(value, values) for event in firing for name, value in event.assignments}
        for name in model.order:
            if name in model.varying and name in model.definitions and name not in model.event_targets:
                values[name] = evaluate(model.definitions[name], values)
        held = holds
    raise error("events-chatter", limit=1000)
