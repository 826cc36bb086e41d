"""What a profile can hold still: a free quantity, a parameter of the noise, or a function of the free quantities.

Each has a `position`, on a scale where the likelihood is nearer to a parabola, and a `value` at each position.
"""

from abc import ABC, abstractmethod
from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from workbench.fitting.maximum_likelihood.objective import Objective, Point
from workbench.fitting.maximum_likelihood.trust_region import Evaluate, descend
from workbench.fitting.problem.prediction import Predictor
from workbench.fitting.problem.transform import Box
from workbench.support.errors import WorkbenchError

_STIFFNESS = 20.0  # of the spring that holds a function, per step


@dataclass(frozen=True, eq=False)
class Quantity(ABC):
    objective: Objective

    @property
    def ends(self) -> tuple[float, float]:
        """The least and greatest position."""
        return -np.inf, np.inf

    @abstractmethod
    def position(self, point: Point) -> float: ...

    def value(self, position: float) -> float:
        return float(np.exp(position))

    @abstractmethod
    def normal(self, point: Point) -> np.ndarray:
        """The gradient of the position by the coordinates."""

    @abstractmethod
    def hold(self, position: float, guess: np.ndarray, step: float, box: Box | None = None) -> Point | None:
        """The best point near `guess` at `position`, or within a small part of `step` of it."""

    def _descend(
        self, evaluate: Evaluate, guess: np.ndarray, box: Box | None, pinned: int | None = None
    ) -> Point | None:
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

    def hold(self, position: float, guess: np.ndarray, step: float, box: Box | None = None) -> Point | None:
        guess = guess.copy()
        guess[self.index] = position
        return self._descend(self.objective.at, guess, box, self.index)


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

    def hold(self, position: float, guess: np.ndarray, step: float, box: Box | None = None) -> Point | None:
        return self._descend(lambda x: self.objective.at(x, (self.index, np.exp(position))), guess, box)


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

    def hold(self, position: float, guess: np.ndarray, step: float, box: Box | None = None) -> Point | None:
        stiffness = _STIFFNESS / step

        def sprung(x: np.ndarray) -> Point | None:
            point = self.objective.at(x)
            if point is None:
                return None
            reached, gradient = self._log_and_gradient(x)
            if not np.isfinite(reached):
                return None
            stretch = stiffness * (reached - position)
            residuals, jacobian = np.append(point.residuals, stretch), np.vstack([point.jacobian, stiffness * gradient])
            return replace(point, residuals=residuals, jacobian=jacobian, penalty=stretch**2 / 2)

        held = self._descend(sprung, guess, box)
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
    def _r0(self) -> Callable[..., float]:
        from workbench.analysis.reproduction.r0 import r0_function

        return r0_function(self.objective.predictor.model)

    def compute(self, x: np.ndarray) -> float:
        predictor = self.objective.predictor
        values = predictor.transform.values(x).tolist()
        return self._r0({free.name: value for free, value in zip(predictor.model.free, values, strict=True)})

    def _log_and_gradient(self, x: np.ndarray) -> tuple[float, np.ndarray]:
        transform = self.objective.transform
        steps = np.minimum(1e-5, (transform.upper - transform.lower) / 2)
        steps[x + steps > transform.upper] *= -1
        here = self._log(x)
        return here, np.nan_to_num((np.array([self._log(x + step) for step in np.diag(steps)]) - here) / steps)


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
