"""One local search: a Gauss-Newton trust region inside a box.

SciPy's `least_squares` has the same steps, but it stops on relative changes, where a likelihood needs absolute ones,
and it only creeps towards a bound, where profiles spend much of their time.
"""

import math
from collections.abc import Callable

import numpy as np
from scipy.linalg.lapack import dsyev

from workbench.fitting.maximum_likelihood.lockstep import Search
from workbench.fitting.maximum_likelihood.objective import Point
from workbench.fitting.problem.transform import Box

Evaluate = Callable[[np.ndarray], Search[Point | None]]

_LEAST_CURVATURE = 1e-7
_LARGEST_RADIUS = 8.0
_LAST_RADIUS = 0.01


def descend(
    evaluate: Evaluate,
    start: np.ndarray,
    box: Box,
    *,
    tolerance: float,
    budget: int,
    radius: float = 1.0,
) -> Search[Point | None]:
    """The best point found in `budget` evaluations, or as soon as a step promises less than `tolerance`."""
    here = yield from evaluate(start)
    if here is None:
        return None
    while (budget := budget - 1) > 0:
        x, promise = _best_step(here, box, radius)
        if promise < tolerance:
            break
        length = math.hypot(*(x - here.x))
        trial = yield from evaluate(x)
        if trial and here.total - trial.total < promise / 4:
            # A straight step leaves a curved valley; a short one from there may find its floor again.
            back, regained = _best_step(trial, box, length / 3)
            if here.total - (trial.total - regained) > promise / 4:
                budget -= 1
                trial = min(trial, (yield from evaluate(back)) or trial, key=lambda point: point.total)
        kept = (here.total - trial.total) / promise if trial else -1
        if kept < 0.25:
            radius = length / 3
        elif kept > 0.6:
            radius = min(max(radius, 2 * length), _LARGEST_RADIUS)
        if trial and kept > 0:
            here = trial
    return here


def sharpen(evaluate: Evaluate, here: Point, box: Box) -> Search[Point]:
    """The last digits. The solver's error hides what is still to gain in the cost, but not in its gradient."""
    x, promise = _best_step(here, box, _LAST_RADIUS)
    for _ in range(8):
        trial = (yield from evaluate(x)) if promise > 1e-13 else None
        if trial is None or trial.total > here.total + 1e-4:
            break
        x, left = _best_step(trial, box, _LAST_RADIUS)
        if left >= promise:
            break
        here, promise = trial, left
    return here


def _best_step(point: Point, box: Box, radius: float) -> tuple[np.ndarray, float]:
    """Where the quadratic model at `point` is least within the radius and the box, and the fall that it promises."""
    x, gradient, curvature = point.x, point.gradient, point.curvature
    lower, upper = box
    below, above = lower - x, upper - x
    rooms = list(zip(below.tolist(), above.tolist(), gradient.tolist(), strict=True))  # NumPy is slower for so few
    free = [at for at, (down, up, rise) in enumerate(rooms) if not (down >= 0 <= rise or up <= 0 >= rise)]
    step = np.zeros(len(x))
    if free:  # the usual case: the step meets no new wall
        step[free] = _step_in_ball(gradient.take(free), curvature.take(free, 0).take(free, 1), radius)
        if all(
            down < part < up or down <= part == 0 <= up
            for (down, up, _), part in zip(rooms, step.tolist(), strict=True)
        ):
            return x + step, -float(step @ (gradient + curvature @ step / 2))
    step, moving = np.zeros(len(x)), np.zeros(len(x), bool)
    moving[free] = True
    while moving.any():
        held = np.where(moving, 0.0, step)
        room = np.sqrt(max(radius**2 - held @ held, 1e-4 * radius**2))
        wanted = held.copy()
        wanted[moving] = _step_in_ball((gradient + curvature @ held)[moving], curvature[moving][:, moving], room)
        outside = (wanted < below) | (wanted > above)
        if not outside.any():
            step = wanted
            break
        # Go as far as the first wall, hold that coordinate there, and solve again for the others.
        walls = np.where(wanted < below, below, above)
        shares = np.divide(walls - step, wanted - step, out=np.full(len(x), np.inf), where=outside)
        first = int(np.argmin(shares))
        step = np.minimum(np.maximum(step + shares[first] * (wanted - step), below), above)
        step[first], moving[first] = walls[first], False
    promise = -float(step @ (gradient + curvature @ step / 2))
    return np.where(step <= below, lower, np.where(step >= above, upper, x + step)), promise


def _step_in_ball(gradient: np.ndarray, curvature: np.ndarray, radius: float) -> np.ndarray:
    """Moré and Sorensen's Newton iteration for the damping at which the step is as long as the radius."""
    values, vectors, _ = dsyev(curvature)  # NumPy's wrapper takes longer than the work itself
    pairs = list(
        zip((gradient @ vectors).tolist(), [max(value, _LEAST_CURVATURE) for value in values.tolist()], strict=True)
    )
    damping = 0.0
    for _ in range(30):
        step = [-along / (value + damping) for along, value in pairs]
        length = math.hypot(*step)
        if length <= 1.05 * radius:
            break
        damping += (length / radius - 1) / sum(
            (part / length) ** 2 / (value + damping) for part, (_, value) in zip(step, pairs, strict=True)
        )
    return vectors @ step
