"""The fitted curve over every reporting interval, with its confidence and prediction bands."""

from collections.abc import Sequence
from contextlib import suppress
from itertools import pairwise

import numpy as np
from scipy.special import ndtri

from workbench.fitting.maximum_likelihood.identifiability import covariance
from workbench.fitting.maximum_likelihood.objective import Objective, Point
from workbench.fitting.maximum_likelihood.profiles import DEPTH
from workbench.fitting.problem.prediction import Rows
from workbench.fitting.results import Curve
from workbench.model.incidence import is_level
from workbench.support.errors import WorkbenchError

Band = tuple[np.ndarray, np.ndarray]

_DRAWS = 4000
_MOST_FILLED = 500
_LINEAR_RANGE = 1.0  # on the log scale: beyond it, a straight-line error says nothing


class Bands:
    """The data's rows, with rows added for the gaps between them and for `forecast` more intervals."""

    def __init__(self, objective: Objective, forecast: int) -> None:
        self._objective, self._timing = objective, objective.problem.timing
        data = objective.predictor
        self._levels = [is_level(expr) for expr in data.model.observations.values()]
        added = [self._added(column, forecast) for column in range(len(self._levels))]
        begins, ends, columns = np.array([row for rows in added for row in rows]).reshape(-1, 3).T
        self.rows = Rows(
            np.append(data.rows.begins, begins),
            np.append(data.rows.ends, ends),
            np.append(data.rows.columns, columns).astype(int),
        )
        self.predictor = data.for_rows(self.rows) if len(ends) else data

    def _added(self, column: int, forecast: int) -> list[tuple[float, float, int]]:
        data = self._objective.predictor.rows
        begins, ends = data.begins[data.columns == column], data.ends[data.columns == column]
        level, spans = self._levels[column], []
        for after, before in zip([0.0, *ends], begins, strict=False):
            count = round((before - after) / self._timing.step)
            if 0 < count <= _MOST_FILLED:
                spans += list(pairwise([*self._edges(after, count - 1), before]))[: -1 if level else None]
        spans += pairwise(self._edges(ends[-1], forecast))
        return [(end if level else begin, end, column) for begin, end in spans]

    def _edges(self, first: float, intervals: int) -> np.ndarray:
        """Counted on the data's own clock, where months differ in length."""
        scale = self._timing.conversion
        times = scale.times(scale.position(first) + self._timing.step / scale.factor * np.arange(intervals + 1))
        return first + (times - times[0])

    def curves(self, best: Point, plausible: Sequence[Point] | None, seed: int) -> tuple[Curve, ...]:
        """With bands if `plausible`, the points within the 95% drop of the likelihood, are given."""
        likelihood, measured = self._objective.likelihood, len(best.means)
        expected = self._not_negative(self.predictor.means(best.x, self._objective.accuracy))
        counts, residuals = np.full((2, len(expected)), np.nan)
        counts[:measured], residuals[:measured] = likelihood.counts, -best.residuals
        confidence = self._confidence(best, expected, plausible) if plausible else None
        prediction = confidence and self._prediction(best, expected, confidence, seed)
        curves = []
        for column, name in enumerate(self.predictor.model.observations):
            own = np.flatnonzero(self.rows.columns == column)
            own = own[np.argsort(self.rows.ends[own], kind="stable")]
            edges = [band and (band[0][own], band[1][own]) for band in (confidence, prediction)]
            columns = (self.rows.ends[own], counts[own], expected[own], residuals[own])
            curves.append(Curve(name, self._levels[column], *columns, *edges))
        return tuple(curves)

    def _not_negative(self, means: np.ndarray) -> np.ndarray:
        return np.maximum(means, 0) if self._objective.likelihood.is_for_counts else means

    def _confidence(self, best: Point, expected: np.ndarray, plausible: Sequence[Point]) -> Band:
        """The delta method, widened to take in every plausible curve, which matters where the likelihood is bent."""
        gradients = self.predictor.means_and_gradients(best.x, self._objective.accuracy)[1]
        variances = covariance(self._objective.information(best))
        reach = DEPTH * np.sqrt(np.maximum(np.sum(gradients @ variances * gradients, axis=1), 0))
        if self._objective.likelihood.is_for_counts or expected.min() >= 0:
            factor = np.exp(np.minimum(reach / np.maximum(expected, 1e-100), _LINEAR_RANGE))
            edges = [expected / factor, expected * factor]
        else:
            edges = [expected - reach, expected + reach]
        for point in plausible:
            with suppress(WorkbenchError):  # it fits the data, and fails only beyond them
                same_rows = self.predictor is self._objective.predictor
                edges.append(point.means if same_rows else self._not_negative(self.predictor.remembered_means(point.x)))
        return np.min(edges, axis=0), np.max(edges, axis=0)

    def _prediction(self, best: Point, expected: np.ndarray, confidence: Band, seed: int) -> Band:
        """Counts drawn around means that are themselves drawn to match the confidence band."""
        random = np.random.default_rng(seed)
        edges, shares = np.empty((2, len(expected))), ndtri((np.arange(_DRAWS) + 0.5) / _DRAWS) / DEPTH
        for row, (mean, low, high) in enumerate(zip(expected, *confidence, strict=True)):
            means = self._not_negative(mean + shares * np.where(shares < 0, mean - low, high - mean))
            draws = self._objective.likelihood.draw(random, means, best.dispersion, self.rows.columns[row])
            edges[:, row] = np.quantile(draws, [0.025, 0.975], method="inverted_cdf")
        low, high = np.floor(confidence) if self._objective.likelihood.is_for_counts else confidence
        return np.minimum(edges[0], low), np.maximum(edges[1], high)
