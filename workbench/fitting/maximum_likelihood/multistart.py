"""The search for the best fit from many starts."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from functools import partial

import numpy as np

from workbench.fitting.maximum_likelihood.lockstep import Search, all_searches, alone, each_search, evaluated
from workbench.fitting.maximum_likelihood.objective import Objective, Point
from workbench.fitting.maximum_likelihood.trust_region import descend, sharpen
from workbench.fitting.problem.equations import ROUGH
from workbench.fitting.problem.transform import Box, ParameterTransform
from workbench.fitting.settings import Starts
from workbench.support.errors import error, listed
from workbench.support.jobs import each_finished
from workbench.support.progress import report_progress
from workbench.support.translation import tr

SAME_VALUE = 0.01  # log-likelihoods this close count as the same
_CANDIDATES_PER_START = 8
_MOST_BATCHES = 3


@dataclass(frozen=True, eq=False)
class LocalOptimum:
    start: np.ndarray
    x: np.ndarray
    cost: float

    def is_at(self, other: "LocalOptimum") -> bool:
        return abs(self.cost - other.cost) < 5 * SAME_VALUE and bool(np.abs(self.x - other.x).max() < 0.01)


class Multistart:
    """`endings` fills as starts finish, so that an interrupted search still has a best."""

    def __init__(self, objective: Objective, method: str) -> None:
        self._objective, self._method = objective, method
        self._rough, self._transform = replace(objective, accuracy=ROUGH), objective.transform
        self._finished: dict[int, LocalOptimum] = {}

    @property
    def endings(self) -> list[LocalOptimum]:
        return [self._finished[position] for position in sorted(self._finished)]

    def reached(self, cost: float) -> int:
        return sum(ending.cost <= cost + SAME_VALUE for ending in self.endings)

    def run(self, starts: Starts, seed: int) -> None:
        """Unless the starts are given, more batches follow while fewer than three agree on the best value."""
        if starts is not None and not isinstance(starts, int | np.integer):
            self._run_batch([_given_start(self._transform, start) for start in starts])
            return
        random = np.random.default_rng(seed)
        count = max(16, 3 * len(self._transform.keys)) if starts is None else int(starts)
        self._run_batch([self._transform.coordinates(self._transform.guess), *self._scattered(count - 1, random)])
        for _ in range(_MOST_BATCHES - 1 if starts is None and self._method == "trust" else 0):
            best = min(ending.cost for ending in self.endings)
            if np.isfinite(best) and self.reached(best) >= 3:
                break
            self._run_batch(self._scattered(count, random))

    def _scattered(self, count: int, random: np.random.Generator) -> list[np.ndarray]:
        """Half fill the box. The rest are the best of many more, since most of a wide box has no outbreak at all."""
        candidates = self._transform.fill(count // 2 * _CANDIDATES_PER_START, random)
        promising = candidates[np.argsort(self._rough.costs(candidates), kind="stable")[: count // 2]]
        return [*promising, *self._transform.fill(count - count // 2, random)]

    def _run_batch(self, starts: Sequence[np.ndarray]) -> None:
        before, label = len(self._finished), tr("Searching")
        report_progress(label, before, before + len(starts))
        if self._method == "trust":
            endings = each_search(self._rough, partial(trust_region, self._transform.box), starts)
        else:
            endings = each_finished(partial(powell, self._objective), starts)
        for position, ending in endings:
            self._finished[before + position] = ending
            report_progress(label, len(self._finished), before + len(starts))
        if self._method == "trust":
            self._finish(range(before, before + len(starts)))

    def _finish(self, positions: Sequence[int]) -> None:
        """The last steps need a tight solver. Starts that have come to the same point take them together."""
        groups: dict[LocalOptimum, list[int]] = {}
        for position in sorted(positions, key=lambda position: self._finished[position].cost):
            ending = self._finished[position]
            groups.setdefault(next(filter(ending.is_at, groups), ending), []).append(position)
        last_steps = partial(_last_steps, self._transform.box)
        finals = all_searches(self._objective, last_steps, [ending.x for ending in groups], tr("Searching"))
        for members, (x, cost) in zip(groups.values(), finals, strict=True):
            for position in members:
                self._finished[position] = LocalOptimum(self._finished[position].start, x, cost)


def polish(objective: Objective, x: np.ndarray) -> Point | None:
    box = objective.transform.box
    point = alone(objective, descend(evaluated, x, box, tolerance=1e-6, budget=30 + 20 * len(x), radius=0.3))
    return point and alone(objective, sharpen(evaluated, point, box))


def trust_region(box: Box, start: np.ndarray) -> Search[LocalOptimum]:
    point = yield from descend(evaluated, start, box, tolerance=2e-3, budget=30 + 20 * len(start))
    return LocalOptimum(start, point.x, point.cost) if point else LocalOptimum(start, start, np.inf)


def _last_steps(box: Box, x: np.ndarray) -> Search[tuple[np.ndarray, float]]:
    point = yield from descend(evaluated, x, box, tolerance=1e-3, budget=8 + 5 * len(x), radius=0.3)
    return (point.x, point.cost) if point else (x, np.inf)


def powell(objective: Objective, start: np.ndarray) -> LocalOptimum:
    """Powell's conjugate directions, which use no gradient."""
    from scipy.optimize import minimize

    transform = objective.transform
    best = LocalOptimum(start, start, objective.cost(start))

    def cost(angles: np.ndarray) -> float:
        nonlocal best
        # Folded into the box, because with bounds SciPy searches each whole line and loses the valley it was in.
        x = transform.clip(middle + half * np.sin(angles / half))
        value = objective.cost(x)
        if value < best.cost:
            best = LocalOptimum(start, x, value)
        return min(value, 1e30)

    middle, half = (transform.upper + transform.lower) / 2, (transform.upper - transform.lower) / 2
    if np.isfinite(best.cost):
        angles = half * np.arcsin(np.clip((start - middle) / half, -1, 1))
        options = {"maxfev": 500 * len(start), "ftol": 1e-8, "direc": 0.1 * np.eye(len(start))}
        minimize(cost, angles, method="Powell", options=options)
    return best


def _given_start(transform: ParameterTransform, start: Mapping[str, float]) -> np.ndarray:
    """What a start leaves out is as in the model."""
    values = transform.guess.copy()
    for key, value in start.items():
        spelt = key if key in transform.keys else f"{key}(0)"
        if spelt not in transform.keys:
            raise error("fit-start-not-free", name=key, known=listed(transform.keys))
        position = transform.keys.index(spelt)
        if not transform.least[position] <= value <= transform.most[position]:
            raise error("fit-start-outside", name=key, value=value)
        values[position] = value
    return transform.coordinates(values)
