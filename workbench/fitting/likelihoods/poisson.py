"""Poisson counts: the variance is the mean."""

import numpy as np
from scipy.special import gammaln, xlogy

from workbench.fitting.likelihoods.base import Likelihood


class Poisson(Likelihood):
    name = "poisson"

    def __init__(self, counts: np.ndarray, columns: np.ndarray) -> None:
        super().__init__(counts, columns)
        self._factorials = gammaln(counts + 1).sum()

    def log_likelihood(self, means: np.ndarray, dispersion: np.ndarray) -> np.ndarray:
        return (xlogy(self.counts, means) - means).sum(axis=-1) - self._factorials

    def deviances(self, means: np.ndarray, dispersion: np.ndarray) -> np.ndarray:
        return 2 * (xlogy(self.counts, self.counts / means) + means - self.counts)

    def variances(self, means: np.ndarray, dispersion: np.ndarray) -> np.ndarray:
        return means

    def draw(
        self, random: np.random.Generator, means: np.ndarray, dispersion: np.ndarray, columns: np.ndarray
    ) -> np.ndarray:
        return draw_poisson(random, means)


def draw_poisson(random: np.random.Generator, means: np.ndarray) -> np.ndarray:
    return random.poisson(np.minimum(means, 1e18)).astype(float)  # NumPy refuses larger means
