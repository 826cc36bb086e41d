"""Minus the log-likelihood, with what a least-squares search needs of it."""

from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from workbench.fitting.likelihoods.base import Likelihood
from workbench.fitting.problem.fit_problem import FitProblem
from workbench.fitting.problem.prediction import DEEP, FINE, Accuracy, Predictor
from workbench.fitting.problem.transform import ParameterTransform
from workbench.support.errors import WorkbenchError

# Differences of running totals are rounding error below about this share of the total.
_RESOLUTION = 1e-12
_ROUGH_FLOOR = 1e-3
_DEEP_FLOOR = 1e-33


@dataclass(frozen=True, eq=False)
class Point:
    """The likelihood at coordinates `x`, with the noise's own parameters at `dispersion`."""

    x: np.ndarray
    cost: float
    dispersion: np.ndarray
    means: np.ndarray
    gradients: np.ndarray  # of the means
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

    problem: FitProblem
    accuracy: Accuracy = FINE

    @property
    def predictor(self) -> Predictor:
        return self.problem.predictor

    @property
    def likelihood(self) -> Likelihood:
        return self.problem.likelihood

    @property
    def transform(self) -> ParameterTransform:
        return self.problem.transform

    @cached_property
    def floor(self) -> float:
        """The least expected count. The likelihood stays finite, so a search can climb out of a dead outbreak."""
        least = _RESOLUTION * max(self.likelihood.counts.sum(), 1e3)
        return {FINE: least, DEEP: _DEEP_FLOOR}.get(self.accuracy, max(least, _ROUGH_FLOOR))

    def floored(self, means: np.ndarray) -> np.ndarray:
        return np.hypot(np.maximum(means, 0), self.floor) if self.likelihood.is_for_counts else means

    def with_counts(self, counts: np.ndarray) -> "Objective":
        likelihood = type(self.likelihood)(counts, self.likelihood.columns)
        return replace(self, problem=replace(self.problem, likelihood=likelihood))

    def cost(self, x: np.ndarray) -> float:
        """Infinite where the model cannot be run."""
        try:
            means = self.floored(self.predictor.means(x, self.accuracy))
        except WorkbenchError:
            return np.inf
        return -self.likelihood.log_likelihood(means, self.likelihood.best_dispersion(means))

    def at(self, x: np.ndarray, held: tuple[int, float] | None = None) -> Point | None:
        """None where the model cannot be run. `held` is the position and value of a noise parameter to keep."""
        try:
            raw, gradients = self.predictor.means_and_gradients(x, self.accuracy)
        except WorkbenchError:
            return None
        means = self.floored(raw)
        if self.likelihood.is_for_counts:
            gradients = gradients * (np.maximum(raw, 0) / means)[:, None]
        dispersion = self.likelihood.best_dispersion(means)
        if held:
            dispersion[held[0]] = held[1]
        residuals, by_mean = self.likelihood.residuals(means, dispersion)
        cost = -self.likelihood.log_likelihood(means, dispersion)
        return Point(x, cost, dispersion, means, gradients, residuals, gradients * by_mean[:, None])

    def information(self, point: Point) -> np.ndarray:
        """Fisher's information about the coordinates."""
        scaled = point.gradients / np.sqrt(self.likelihood.variances(point.means, point.dispersion))[:, None]
        return scaled.T @ scaled
