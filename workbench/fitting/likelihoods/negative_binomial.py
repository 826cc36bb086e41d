"""Negative binomial counts: variance m + m²/size, with one size for all columns."""

import numpy as np
from scipy.special import digamma, gammaln, xlog1py, xlogy

from workbench.fitting.likelihoods.base import Likelihood
from workbench.fitting.likelihoods.poisson import draw_poisson


class NegativeBinomial(Likelihood):
    name = "negbin"
    dispersion_bounds = (1e-3, 1e7)
    _SIZES = np.geomspace(*dispersion_bounds, 31)[:, None]

    def __init__(self, counts: np.ndarray, columns: np.ndarray) -> None:
        super().__init__(counts, columns)
        self._grid_constants = self._constants(self._SIZES)

    def dispersion_names(self, observed: list[str]) -> list[str]:
        return ["size"]

    def best_dispersion(self, means: np.ndarray) -> np.ndarray:
        from scipy.optimize import brentq

        # A grid first, because large and small counts can each favour a size of their own.
        best = int(np.argmax(self._grid_constants + self._by_means(means, self._SIZES)))
        low, high = np.log(self._SIZES[[max(best - 1, 0), min(best + 1, len(self._SIZES) - 1)], 0])
        if not self._score(low, means) > 0 > self._score(high, means):
            return self._SIZES[best].copy()
        return np.exp([brentq(self._score, low, high, args=(means,), xtol=1e-6)])

    def _score(self, log_size: float, means: np.ndarray) -> float:
        size, counts = np.exp(log_size), self.counts
        terms = digamma(counts + size) - digamma(size) - np.log1p(means / size) + (means - counts) / (means + size)
        return float(size * terms.sum())

    def _constants(self, size: np.ndarray) -> np.ndarray:
        return np.sum(gammaln(self.counts + size) - gammaln(size) - gammaln(self.counts + 1), axis=-1)

    def _by_means(self, means: np.ndarray, size: np.ndarray) -> np.ndarray:
        return -np.sum(xlog1py(self.counts, size / means) + size * np.log1p(means / size), axis=-1)

    def log_likelihood(self, means: np.ndarray, dispersion: np.ndarray) -> np.ndarray:
        return self._constants(dispersion) + self._by_means(means, dispersion)

    def deviances(self, means: np.ndarray, dispersion: np.ndarray) -> np.ndarray:
        counts = self.counts
        return 2 * (
            xlogy(counts, counts / means) - (counts + dispersion) * np.log((counts + dispersion) / (means + dispersion))
        )

    def variances(self, means: np.ndarray, dispersion: np.ndarray) -> np.ndarray:
        return means + means**2 / dispersion

    def draw(
        self, random: np.random.Generator, means: np.ndarray, dispersion: np.ndarray, columns: np.ndarray
    ) -> np.ndarray:
        return draw_poisson(random, random.gamma(dispersion[0], means / dispersion[0]))
