"""Minus the log-likelihood, with what a least-squares search needs of it."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import NamedTuple

import numpy as np

from workbench.fitting.likelihoods.base import Likelihood
from workbench.fitting.problem.equations import DEEP, FINE, Accuracy
from workbench.fitting.problem.fit_problem import FitProblem
from workbench.fitting.problem.prediction import Predictor
from workbench.fitting.problem.transform import ParameterTransform

# Differences of running totals are rounding error below about this share of the total.
_RESOLUTION = 1e-12
_ROUGH_FLOOR = 1e-3
_DEEP_FLOOR = 1e-33


class Trial(NamedTuple):
    """Coordinates at which the likelihood is wanted. `held` is the position and value of a dispersion to keep."""

    x: np.ndarray
    held: tuple[int, float] | None = None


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
        return float(self.costs(x[None])[0])

    def costs(self, xs: np.ndarray) -> np.ndarray:
        """Infinite where the model cannot be run."""
        raw, costs = self.predictor.each_means(xs, self.accuracy), np.full(len(xs), np.inf)
        if (ran := np.isfinite(raw[:, 0])).any():
            means = self.floored(raw[ran])
            costs[ran] = -self.likelihood.log_likelihood(
                means, np.array([*map(self.likelihood.best_dispersion, means)])
            )
        return costs

    def at(self, x: np.ndarray) -> Point | None:
        return self.at_each([Trial(x)])[0]

    def at_each(self, trials: Sequence[Trial]) -> list[Point | None]:
        """None where the model cannot be run."""
        points: list[Point | None] = [None] * len(trials)
        raw, gradients = self.predictor.each_with_gradients(np.array([trial.x for trial in trials]), self.accuracy)
        if not (ran := np.flatnonzero(np.isfinite(raw[:, 0])).tolist()):
            return points
        likelihood, means, gradients = self.likelihood, self.floored(raw[ran]), gradients[ran]
        if likelihood.is_for_counts:
            gradients *= (np.maximum(raw[ran], 0) / means)[..., None]
        dispersions = np.array([*map(likelihood.best_dispersion, means)])
        for run, dispersion in zip(ran, dispersions, strict=True):
            if held := trials[run].held:
                dispersion[held[0]] = held[1]
        residuals, by_mean = likelihood.residuals(means, dispersions)
        costs = (-likelihood.log_likelihood(means, dispersions)).tolist()
        parts = zip(ran, costs, dispersions, means, gradients, residuals, gradients * by_mean[..., None], strict=True)
        for run, cost, dispersion, mean, gradient, residual, jacobian in parts:
            points[run] = Point(trials[run].x, cost, dispersion, mean, gradient, residual, jacobian)
        return points

    def information(self, point: Point) -> np.ndarray:
        """Fisher's information about the coordinates."""
        scaled = point.gradients / np.sqrt(self.likelihood.variances(point.means, point.dispersion))[:, None]
        return scaled.T @ scaled
