"""Profile likelihood: hold one quantity further and further from its estimate, and fit the others again."""

import math
from collections.abc import Hashable, Mapping, Sequence
from dataclasses import dataclass
from functools import partial
from typing import Literal

import numpy as np

from workbench.fitting.maximum_likelihood.identifiability import covariance, loosely_known
from workbench.fitting.maximum_likelihood.lockstep import Search, all_searches, alone, evaluated
from workbench.fitting.maximum_likelihood.multistart import polish
from workbench.fitting.maximum_likelihood.objective import Objective, Point
from workbench.fitting.maximum_likelihood.quantities import Quantity
from workbench.fitting.maximum_likelihood.trust_region import descend
from workbench.fitting.results import Estimate, Profile
from workbench.support.translation import tr

DEPTH = 1.959963984540054  # the normal distribution's 97.5% point
DROP = DEPTH**2 / 2  # the fall of the log-likelihood at a 95% limit

_CLOSE = 0.005  # in depth; the rest of the way is interpolated
_STRIDE = 0.5  # the depth gained in a step, which sets how smooth a plot is
_LONGEST_STEP = 2.5
_MOST_STEPS = 30
_MOST_ROUNDS = 5
_WIDENING = 15.0  # a factor of three million


@dataclass(frozen=True, eq=False)
class Side:
    """One walk away from the estimate, measured from the cost `best`. `last` is its last point within the limit."""

    ending: Literal["limit", "open", "lost"]
    reach: float
    last: Point
    best: float
    points: Sequence[tuple[float, Point]]


def _depth(point: Point, best: float) -> float:
    """The root of twice the drop, which grows almost in a straight line."""
    return math.sqrt(2 * max(point.cost - best, 0))


def walk(quantities: Mapping[Hashable, Quantity], best: float, job: tuple[Hashable, int, Point]) -> Search[Side]:
    """Every step leaves from inside the limit, so a refit that fails on a long step cannot end the interval early."""
    key, way, here = job
    quantity = quantities[key]
    at, end = quantity.position(here), quantity.ends[way > 0]
    step = _first_step(quantity, here)
    if here.cost > best:
        here = (yield from quantity.hold(at, here.x, step)) or here
        at = quantity.position(here)
    points, shortest = [(at, here)], step * 1e-4
    for _ in range(_MOST_STEPS):
        step = min(step, _LONGEST_STEP, abs(end - at))
        if step < 1e-12:
            return Side("open", at, here, best, points)
        there = yield from _step(quantity, here, at, way * step)
        if there is None or _depth(there, best) > DEPTH + _CLOSE:
            if step < shortest:  # a cliff, or the edge of where the model can run
                return Side("limit" if there else "open", at, here, best, points)
            before = _depth(here, best)
            step *= np.clip((DEPTH - before) / (_depth(there, best) - before), 0.1, 0.97) if there else 0.25
            continue
        reached = quantity.position(there)
        gap = way * (reached - at)
        if not gap > 0.02 * step:  # a function that the bounds let go no further
            return Side("open", at, here, best, points)
        slope = (_depth(there, best) - _depth(here, best)) / gap
        here, at, left = there, reached, DEPTH - _depth(there, best)
        points.append((at, here))
        if left < _CLOSE and slope > 0:
            beyond = yield from _step(
                quantity, here, at, way * min(_STRIDE / slope, _LONGEST_STEP, abs(end - at) + 1e-12)
            )
            points += [(quantity.position(beyond), beyond)] if beyond else []
            return Side("limit", at + way * np.clip(left / slope, -gap, gap), here, best, points)
        step = min(3 * gap, (left if left < 1.3 * _STRIDE else _STRIDE) / slope if slope > 0 else np.inf)
    return Side("lost", at, here, best, points)


def _first_step(quantity: Quantity, point: Point) -> float:
    normal = quantity.normal(point)
    variance = normal @ covariance(point.curvature) @ normal
    return min(_STRIDE * np.sqrt(variance), 0.25) if variance > 0 else 0.1


def _step(quantity: Quantity, here: Point, at: float, step: float) -> Search[Point | None]:
    """The profile's point at `at + step`, from a guess along the floor of the likelihood's valley."""
    transform, normal = quantity.objective.transform, quantity.normal(here)
    moving = transform.at_bound(here.x) == 0
    moving |= transform.at_bound(here.x) * normal * step < 0
    along = np.zeros(len(normal))
    along[moving] = covariance(here.curvature[moving][:, moving]) @ normal[moving]
    shift = along * step / (normal @ along) if normal @ along > 0 else along
    target = float(np.clip(at + step, *quantity.ends))
    guess = transform.clip(here.x + shift / max(1, np.abs(shift).max() / (2 * _LONGEST_STEP)))
    return (yield from quantity.hold(target, guess, abs(step))) or (yield from quantity.hold(target, here.x, abs(step)))


class Profiles:
    """The profiles of several quantities. They share what they find: a better fit, or a good one beyond a limit."""

    def __init__(self, objective: Objective, best: Point, others: Sequence[Point]) -> None:
        self.objective, self.best = objective, best
        self._known = [best, *others]
        self._quantities: dict[Hashable, Quantity] = {}
        self._sides: dict[tuple[Hashable, int], Side] = {}
        self._points: dict[Hashable, list[tuple[float, Point]]] = {}
        self._positions: dict[tuple[Hashable, Point], float] = {}

    @property
    def inside(self) -> list[Point]:
        """Every point met whose likelihood is within the 95% drop."""
        return [point for point in self._known if _depth(point, self.best.cost) <= DEPTH + _CLOSE]

    def trace(self, quantities: Mapping[Hashable, Quantity]) -> None:
        self._quantities |= quantities
        jobs = [(key, way, self.best) for key in quantities for way in (-1, 1)]
        for _ in range(_MOST_ROUNDS):
            sides = all_searches(
                self.objective, partial(walk, self._quantities, self.best.cost), jobs, tr("Finding the limits")
            )
            for (key, way, _), side in zip(jobs, sides, strict=True):
                self._sides[key, way] = side
                self._points.setdefault(key, []).extend(side.points)
                self._known += [point for _, point in side.points]
            lowest = min(self._known, key=lambda point: point.cost)
            if lowest.cost < self.best.cost - 1e-4:
                self.best = polish(self.objective, lowest.x) or lowest
                self._known.append(self.best)
            jobs = [(key, way, self._farthest(key, way)) for key, way in self._sides if not self._stands(key, way)]
            if not jobs:
                return

    def _position(self, key: Hashable, point: Point) -> float:
        if (key, point) not in self._positions:
            self._positions[key, point] = self._quantities[key].position(point)
        return self._positions[key, point]

    def _farthest(self, key: Hashable, way: int) -> Point:
        inside = self.inside
        if new := [point for point in inside if (key, point) not in self._positions]:
            self._positions.update(
                zip([(key, point) for point in new], self._quantities[key].positions(new), strict=True)
            )
        placed = [point for point in inside if math.isfinite(self._position(key, point))]
        return max(placed or [self.best], key=lambda point: way * self._position(key, point))

    def _stands(self, key: Hashable, way: int) -> bool:
        """Whether a walk's ending still holds after all that was found since."""
        side = self._sides[key, way]
        if side.ending == "open":
            return _depth(side.last, self.best.cost) <= DEPTH + _CLOSE
        beyond = way * (self._position(key, self._farthest(key, way)) - side.reach)
        slack = 0.01 * abs(side.reach - self._position(key, self.best))
        return side.ending == "limit" and side.best - self.best.cost < 0.02 and beyond <= slack

    def is_lost(self, key: Hashable, way: int) -> bool:
        return self._sides[key, way].ending != "open" and not self._stands(key, way)

    def estimate(self, key: Hashable) -> Estimate:
        return Estimate(
            self._quantities[key].value(self._position(key, self.best)), *(self._limit(key, way) for way in (-1, 1))
        )

    def _limit(self, key: Hashable, way: int) -> float | None:
        side, quantity = self._sides[key, way], self._quantities[key]
        if side.ending != "limit" or self.is_lost(key, way) or self._is_set_by_bounds(quantity, side.last):
            return None
        return quantity.value(side.reach)

    def _is_set_by_bounds(self, quantity: Quantity, limit: Point) -> bool:
        """On a flat ridge a profile rises too, once a partner meets its bound. With that bound moved, it does not."""
        transform = self.objective.transform
        if not (at_bound := transform.at_bound(limit.x)).any():
            return False
        loose = loosely_known(self.objective, self.best)
        if not (at_bound * loose).any() or not quantity.normal(limit).any():
            return False
        box = transform.widened(loose, _WIDENING)
        at = quantity.position(limit)
        step = np.clip(abs(at - quantity.position(self.best)) / 4, 1e-9, 0.25)
        freed = alone(self.objective, quantity.hold(at, limit.x, step, box))
        if freed is None or freed.cost > self.best.cost + DROP / 4:
            return False
        best = alone(self.objective, descend(evaluated, self.best.x, box, tolerance=1e-3, budget=30)) or self.best
        return abs(freed.cost - best.cost) < DROP / 4

    def profile(self, key: Hashable) -> Profile:
        """The points to draw. Those that a later walk showed to be too pessimistic are left out."""
        low, high = (self._sides[key, way].reach for way in (-1, 1))
        drops: dict[float, float] = {}
        for position, point in [(self._position(key, self.best), self.best), *self._points[key]]:
            if _depth(point, self.best.cost) <= DEPTH + _CLOSE or not low < position < high:
                drops[position] = min(max(point.cost - self.best.cost, 0), drops.get(position, np.inf))
        positions = sorted(filter(np.isfinite, drops))
        values = [self._quantities[key].value(position) for position in positions]
        return Profile(np.array(values), np.array([drops[position] for position in positions]))
