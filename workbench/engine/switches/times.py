"""When a model's formulas of time switch."""

from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from itertools import combinations

import numpy as np
from numpy.typing import NDArray

from workbench.engine.switches.clock import Clock
from workbench.model.arrays import vectorize
from workbench.model.expression import COMPARISONS, ONE, Call, Expr, add, is_call, names, negate, substitute, walk
from workbench.model.model import Model
from workbench.model.series import series_in

_Times = NDArray[np.float64]
_REPEATING = ("sin", "cos", "tan", "floor", "ceil")
_NEVER = 1e6  # a later time is somebody's way to turn a switch off


def last_switch(model: Model, values: Mapping[str, float]) -> float:
    """The time of the last pulse, step or kink; of one that repeats, the first. 0 if there is none."""
    clock, latest = Clock(model), 0.0
    turns = [gap for turn in clock.turning_points if isinstance(turn, Call) for gap in root_functions(turn)]
    for margin in dict.fromkeys([*map(_sign, clock.switches), *turns, *_bends(model)]):
        times = _crossings(margin, values, np.geomspace(1e-6, _NEVER * 0.999, 4001))
        latest = max([latest, *(times[:1] if _repeats(margin) else times)])
    return float(latest)


def shortest_spell(model: Model, until: float) -> float:
    """The least time between two switches or turns of a run; infinite if there are not two."""
    gaps = np.diff(_changes(Clock(model).conditions, model, until))
    return float(gaps[gaps > until * 1e-9].min(initial=np.inf))


def turning_times(model: Model, until: float) -> list[float]:
    """When each single bump starts, turns and ends. A test for it is false on both sides, so a solver can miss that."""
    return _changes([turn for turn in Clock(model).turning_points if not _repeats(turn)], model, until)


def _changes(conditions: Iterable[Expr], model: Model, until: float) -> list[float]:
    grid = np.linspace(0, until, 20_012)  # a prime number of intervals is in step with no calendar
    conditions = [condition for condition in conditions if not series_in([condition])]
    return sorted(time for condition in conditions for time in _crossings(_sign(condition), model.values, grid))


def _repeats(expr: Expr) -> bool:
    return any(is_call(node, *_REPEATING) and "time" in names(node) for node in walk(expr))


def _sign(condition: Expr) -> Expr:
    return Call("piecewise", (ONE, condition, negate(ONE)))


def _bends(model: Model) -> Iterator[Expr]:
    """What passes zero at the kink of `max(0, time - 50)`, or in the middle of a smooth step."""
    timed = model.following({"time"})
    for expr in model.expressions():
        for node in walk(substitute(expr, model.dynamic_definitions)) if timed & names(expr) else ():
            if isinstance(node, Call) and node.function not in COMPARISONS:
                margins = node.args if is_call(node, "exp", "tanh", "atan") else root_functions(node)
                yield from (margin for margin in margins if names(margin) & model.dynamic_names == {"time"})


def root_functions(call: Call) -> Sequence[Expr]:
    """What passes through zero where the call jumps or bends."""
    if is_call(call, *COMPARISONS, "min", "max"):
        return [add([left, negate(right)]) for left, right in combinations(call.args, 2)]
    return call.args if call.function == "abs" else ()


def _crossings(margin: Expr, values: Mapping[str, float], grid: _Times) -> list[float]:
    """When a formula of time changes its sign, by bisection."""
    formula = vectorize(margin)

    def sign(times: _Times) -> _Times:
        with np.errstate(all="ignore"):
            return np.broadcast_to(np.nan_to_num(np.sign(formula({**values, "time": times}))), times.shape)

    grid = grid[sign(grid) != 0]
    changing = np.flatnonzero(np.diff(sign(grid)))
    return list(bracket(sign, grid[changing], grid[changing + 1], halvings=30)[1].tolist())


def bracket(
    function: Callable[..., _Times], before: _Times, after: _Times, halvings: int = 80
) -> tuple[_Times, _Times]:
    """Narrow each span to the two neighbouring times between which `function` leaves its first value."""
    first = function(before)
    for _ in range(halvings):
        middle = (before + after) / 2
        if np.all((middle == before) | (middle == after)):
            break
        same = function(middle) == first
        before, after = np.where(same, middle, before), np.where(same, after, middle)
    return before, after
