"""What a profile can hold still: a free quantity, a parameter of the noise, or a function of the free quantities.

Each has a `position`, on a scale where the likelihood is nearer to a parabola, and a `value` at each position.
"""

from abc import ABC, abstractmethod
from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from functools import cached_property, lru_cache

import numpy as np

from workbench.analysis.reproduction.r0 import r0_warnings
from workbench.analysis.reproduction.r0_function import R0Function
from workbench.fitting.maximum_likelihood.lockstep import Search, evaluated
from workbench.fitting.maximum_likelihood.objective import Objective, Point
from workbench.fitting.maximum_likelihood.trust_region import Evaluate, descend
from workbench.fitting.problem.prediction import Predictor
from workbench.fitting.problem.transform import Box
from workbench.support.errors import Problem, WorkbenchError

_STIFFNESS = 20.0  # of the spring that holds a function, per step
_r0_function = lru_cache(maxsize=16)(R0Function)


@dataclass(frozen=True, eq=False)
class Quantity(ABC):
    objective: Objective

    @property
    def ends(self) -> tuple[float, float]:
        """The least and greatest position."""
        return -np.inf, np.inf

    @abstractmethod
    def position(self, point: Point) -> float: ...

    def positions(self, points: Sequence[Point]) -> list[float]:
        return list(map(self.position, points))

    def value(self, position: float) -> float:
        return float(np.exp(position))

    @abstractmethod
    def normal(self, point: Point) -> np.ndarray:
        """The gradient of the position by the coordinates."""

    @abstractmethod
    def hold(self, position: float, guess: np.ndarray, step: float, box: Box | None = None) -> Search[Point | None]:
        """The best point near `guess` at `position`, or within a small part of `step` of it."""

    def _descend(
        self, evaluate: Evaluate, guess: np.ndarray, box: Box | None, pinned: int | None = None
    ) -> Search[Point | None]:
        lower, upper = np.array(box or self.objective.transform.box)
        if pinned is not None:
            lower[pinned] = upper[pinned] = guess[pinned]
        return descend(evaluate, guess, (lower, upper), tolerance=3e-4, budget=12 + 3 * len(guess), radius=0.5)


@dataclass(frozen=True, eq=False)
class Coordinate(Quantity):
    index: int

    @property
    def ends(self) -> tuple[float, float]:
        transform = self.objective.transform
        return transform.lower[self.index], transform.upper[self.index]

    def position(self, point: Point) -> float:
        return float(point.x[self.index])

    def value(self, position: float) -> float:
        transform = self.objective.transform
        return float(transform.values(transform.clip(np.full(len(transform.keys), position)))[self.index])

    def normal(self, point: Point) -> np.ndarray:
        return np.eye(len(point.x))[self.index]

    def hold(self, position: float, guess: np.ndarray, step: float, box: Box | None = None) -> Search[Point | None]:
        guess = guess.copy()
        guess[self.index] = position
        return self._descend(evaluated, guess, box, self.index)


@dataclass(frozen=True, eq=False)
class Dispersion(Quantity):
    index: int

    @property
    def ends(self) -> tuple[float, float]:
        least, most = np.log(self.objective.likelihood.dispersion_bounds)
        return least, most

    def position(self, point: Point) -> float:
        return float(np.log(point.dispersion[self.index]))

    def normal(self, point: Point) -> np.ndarray:
        return np.zeros(len(point.x))

    def hold(self, position: float, guess: np.ndarray, step: float, box: Box | None = None) -> Search[Point | None]:
        return self._descend(lambda x: evaluated(x, (self.index, np.exp(position))), guess, box)


class Function(Quantity):
    """A positive function of the free quantities. Wherever a stiff spring leaves it, that point is on its profile."""

    @abstractmethod
    def compute(self, x: np.ndarray) -> float:
        """May raise WorkbenchError."""

    @abstractmethod
    def _log_and_gradient(self, x: np.ndarray) -> tuple[float, np.ndarray]: ...

    def position(self, point: Point) -> float:
        return self._log(point.x)

    def normal(self, point: Point) -> np.ndarray:
        return self._log_and_gradient(point.x)[1]

    def hold(self, position: float, guess: np.ndarray, step: float, box: Box | None = None) -> Search[Point | None]:
        stiffness = _STIFFNESS / step

        def sprung(x: np.ndarray) -> Search[Point | None]:
            point = yield from evaluated(x)
            if point is None:
                return None
            reached, gradient = self._log_and_gradient(x)
            if not np.isfinite(reached):
                return None
            stretch = stiffness * (reached - position)
            residuals, jacobian = np.append(point.residuals, stretch), np.vstack([point.jacobian, stiffness * gradient])
            return replace(point, residuals=residuals, jacobian=jacobian, penalty=stretch**2 / 2)

        held = yield from self._descend(sprung, guess, box)
        return held and replace(held, residuals=held.residuals[:-1], jacobian=held.jacobian[:-1], penalty=0.0)

    def _log(self, x: np.ndarray) -> float:
        try:
            return _log(self.compute(x))
        except WorkbenchError:
            return np.nan


class ReproductionNumber(Function):
    def __getstate__(self) -> dict[str, object]:
        return {"objective": self.objective}

    @cached_property
    def _r0(self) -> R0Function:
        return _r0_function(self.objective.predictor.model)

    @cached_property
    def _known(self) -> dict[bytes, tuple[float, np.ndarray]]:
        """A walk asks about each of its points several times."""
        return {}

    def compute(self, x: np.ndarray) -> float:
        return float(self._each(x[None])[0])

    def warnings(self, x: np.ndarray) -> list[Problem]:
        return r0_warnings(self._r0.invasion_at(self.objective.transform.named(x)))

    def position(self, point: Point) -> float:
        known = self._known.get(point.x.tobytes())
        return known[0] if known else self._log(point.x)

    def positions(self, points: Sequence[Point]) -> list[float]:
        return list(map(_log, self._each(np.array([point.x for point in points])).tolist()))

    def _each(self, xs: np.ndarray) -> np.ndarray:
        return self._r0.each(self.objective.transform.keys, self.objective.transform.values(xs))

    def _log_and_gradient(self, x: np.ndarray) -> tuple[float, np.ndarray]:
        if x.tobytes() not in self._known:
            transform = self.objective.transform
            steps = np.minimum(1e-5, (transform.upper - transform.lower) / 2)
            steps[x + steps > transform.upper] *= -1
            here, *near = map(_log, self._each(np.vstack([x, x + np.diag(steps)])).tolist())
            self._known[x.tobytes()] = here, np.nan_to_num((np.array(near) - here) / steps)
        return self._known[x.tobytes()]


@dataclass(frozen=True, eq=False)
class Measure(Function):
    """Something read off the expected counts of other rows than the data's, such as their peak."""

    predictor: Predictor
    read: Callable[[np.ndarray], float]

    def compute(self, x: np.ndarray) -> float:
        return self.read(self.predictor.remembered_means(x))

    def _log_and_gradient(self, x: np.ndarray) -> tuple[float, np.ndarray]:
        try:
            means, gradients = self.predictor.means_and_gradients(x)
        except WorkbenchError:
            return np.nan, np.zeros(len(x))
        here, step = _log(self.read(means)), 1e-7
        return here, np.nan_to_num(
            [(_log(self.read(means + step * gradient)) - here) / step for gradient in gradients.T]
        )


def _log(value: float) -> float:
    return float(np.log(value)) if 0 < value < np.inf else np.nan
