"""Minus the log-likelihood, with what a least-squares search needs of it."""

from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from workbench.fitting.likelihoods.base import Noise
from workbench.fitting.problem.prediction import DEEP, FINE, Accuracy, Predictor
from workbench.support.errors import WorkbenchError

# Differences of running totals are rounding error below about this share of the total.
_RESOLUTION = 1e-12
_ROUGH_FLOOR = 1e-3
_DEEP_FLOOR = 1e-33


@dataclass(frozen=True, eq=False)
class Point:
    """The likelihood at coordinates `x`, with the noise's own parameters at `spread`."""

    x: np.ndarray
    cost: float
    spread: np.ndarray
    means: np.ndarray
    slopes: np.ndarray  # of the means
    residuals: np.ndarray
    jacobian: np.ndarray  # of the residuals
    penalty: float = 0.0  # for straying from a constraint, whose residual is then the last

    @property
    def gradient(self) -> np.ndarray:
        return self.jacobian.T @ self.residuals

    @property
    def curvature(self) -> np.ndarray:
        return self.jacobian.T @ self.jacobian

    @property
    def total(self) -> float:
        return self.cost + self.penalty


@dataclass(frozen=True, eq=False)
class Objective:
    """The noise's parameters are at their best at every point, so the search never sees them."""

    predictor: Predictor
    noise: Noise
    accuracy: Accuracy = FINE

    @cached_property
    def floor(self) -> float:
        """The least expected count. The likelihood stays finite, so a search can climb out of a dead outbreak."""
        least = _RESOLUTION * max(self.noise.counts.sum(), 1e3)
        return {FINE: least, DEEP: _DEEP_FLOOR}.get(self.accuracy, max(least, _ROUGH_FLOOR))

    def floored(self, means: np.ndarray) -> np.ndarray:
        return np.hypot(np.maximum(means, 0), self.floor) if self.noise.is_for_counts else means

    def with_counts(self, counts: np.ndarray) -> "Objective":
        return replace(self, noise=type(self.noise)(counts, self.noise.columns))

    def cost(self, x: np.ndarray) -> float:
        """Infinite where the model cannot be run."""
        try:
            means = self.floored(self.predictor.means(x, self.accuracy))
        except WorkbenchError:
            return np.inf
        return -self.noise.log_likelihood(means, self.noise.best_spread(means))

    def at(self, x: np.ndarray, held: tuple[int, float] | None = None) -> Point | None:
        """None where the model cannot be run. `held` is the position and value of a noise parameter to keep."""
        try:
            raw, slopes = self.predictor.means_and_slopes(x, self.accuracy)
        except WorkbenchError:
            return None
        means = self.floored(raw)
        if self.noise.is_for_counts:
            slopes = slopes * (np.maximum(raw, 0) / means)[:, None]
        spread = self.noise.best_spread(means)
        if held:
            spread[held[0]] = held[1]
        residuals, by_mean = self.noise.residuals(means, spread)
        cost = -self.noise.log_likelihood(means, spread)
        return Point(x, cost, spread, means, slopes, residuals, slopes * by_mean[:, None])

    def information(self, point: Point) -> np.ndarray:
        """Fisher's information about the coordinates."""
        scaled = point.slopes / np.sqrt(self.noise.variances(point.means, point.spread))[:, None]
        return scaled.T @ scaled
