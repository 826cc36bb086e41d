"""When a model's formulas of time switch."""

from collections.abc import Iterable, Iterator, Mapping
from itertools import combinations

import numpy as np
from numpy.typing import NDArray

from workbench.engine.switches.clock import Clock
from workbench.model.arrays import vectorize
from workbench.model.expression import ONE, ZERO, Call, Expr, add, is_call, names, negate, substitute, walk
from workbench.model.model import Model

_REPEATING = ("sin", "cos", "tan", "floor", "ceil")
_NEVER = 1e6  # a later time is somebody's way to turn a switch off


def last_switch(model: Model, values: Mapping[str, float]) -> float:
    """The time of the last pulse, step or kink; of one that repeats, the first. 0 if there is none."""
    clock, latest = Clock(model), 0.0
    turns = [add([turn.args[0], negate(turn.args[1])]) for turn in clock.turns if isinstance(turn, Call)]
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
    return _changes([turn for turn in Clock(model).turns if not _repeats(turn)], model, until)


def _changes(conditions: Iterable[Expr], model: Model, until: float) -> list[float]:
    grid = np.linspace(0, until, 20_012)  # a prime number of intervals is in step with no calendar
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
            if isinstance(node, Call) and is_call(node, "min", "max", "abs", "exp", "tanh", "atan"):
                sides = node.args if len(node.args) > 1 else (*node.args, ZERO)
                margins = (add([left, negate(right)]) for left, right in combinations(sides, 2))
                yield from (margin for margin in margins if names(margin) & model.dynamic_names == {"time"})


def _crossings(margin: Expr, values: Mapping[str, float], grid: NDArray[np.float64]) -> list[float]:
    """When a formula of time changes its sign, by bisection."""
    formula = vectorize(margin)

    def sign(times: NDArray[np.float64]) -> NDArray[np.float64]:
        with np.errstate(all="ignore"):
            return np.broadcast_to(np.nan_to_num(np.sign(formula({**values, "time": times}))), times.shape)

    grid = grid[sign(grid) != 0]
    signs = sign(grid)
    changing = np.flatnonzero(np.diff(signs))
    low, high = grid[changing], grid[changing + 1]
    for _ in range(30 if len(changing) else 0):
        middle = (low + high) / 2
        is_same = sign(middle) == signs[changing]
        low, high = np.where(is_same, middle, low), np.where(is_same, high, middle)
    return list(high.tolist())
