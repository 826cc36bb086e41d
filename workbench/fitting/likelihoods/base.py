"""How counts scatter around what the model expects.

Each kind of noise gives the log-likelihood with every constant term, and deviance residuals, whose squares add up to
twice the distance from a perfect fit. That makes every fit a least-squares problem.
"""

from abc import ABC, abstractmethod
from typing import ClassVar

import numpy as np
from scipy.special import digamma, gammaln, xlog1py, xlogy

from workbench.support.errors import closest, error


class Noise(ABC):
    """The scatter of `counts`, whose column numbers are `columns`. `spread` holds the noise's own parameters."""

    name: ClassVar[str]
    is_for_counts: ClassVar[bool] = True
    spread_bounds: tuple[float, float] = (0.0, np.inf)

    def __init__(self, counts: np.ndarray, columns: np.ndarray) -> None:
        self.counts, self.columns = counts, columns

    def spread_names(self, observed: list[str]) -> list[str]:
        return []

    def best_spread(self, means: np.ndarray) -> np.ndarray:
        return np.empty(0)

    @abstractmethod
    def log_likelihood(self, means: np.ndarray, spread: np.ndarray) -> float: ...

    @abstractmethod
    def deviances(self, means: np.ndarray, spread: np.ndarray) -> np.ndarray: ...

    @abstractmethod
    def variances(self, means: np.ndarray, spread: np.ndarray) -> np.ndarray: ...

    @abstractmethod
    def draw(
        self, random: np.random.Generator, means: np.ndarray, spread: np.ndarray, columns: np.ndarray
    ) -> np.ndarray:
        """Simulated counts, for any `means` whose last axis belongs to `columns`."""

    def residuals(self, means: np.ndarray, spread: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
        """Deviance residuals, positive where the model is too high, and their slopes by the means."""
        excess, variances = means - self.counts, self.variances(means, spread)
        residuals = np.copysign(np.sqrt(np.maximum(self.deviances(means, spread), 0)), excess)
        near = np.abs(residuals) < 1e-3  # where the deviance is mostly rounding error
        deviations = np.sqrt(variances)
        residuals = np.where(near, excess / deviations, residuals)
        return residuals, np.divide(excess, variances * residuals, out=1 / deviations, where=~near)


class Poisson(Noise):
    name = "poisson"

    def __init__(self, counts: np.ndarray, columns: np.ndarray) -> None:
        super().__init__(counts, columns)
        self._factorials = gammaln(counts + 1).sum()

    def log_likelihood(self, means: np.ndarray, spread: np.ndarray) -> float:
        return float((xlogy(self.counts, means) - means).sum() - self._factorials)

    def deviances(self, means: np.ndarray, spread: np.ndarray) -> np.ndarray:
        return 2 * (xlogy(self.counts, self.counts / means) + means - self.counts)

    def variances(self, means: np.ndarray, spread: np.ndarray) -> np.ndarray:
        return means

    def draw(
        self, random: np.random.Generator, means: np.ndarray, spread: np.ndarray, columns: np.ndarray
    ) -> np.ndarray:
        return _poisson(random, means)


class NegativeBinomial(Noise):
    """Variance m + m²/size, with one size for all columns."""

    name = "negbin"
    spread_bounds = (1e-3, 1e7)
    _SIZES = np.geomspace(*spread_bounds, 31)[:, None]

    def __init__(self, counts: np.ndarray, columns: np.ndarray) -> None:
        super().__init__(counts, columns)
        self._grid_constants = self._constants(self._SIZES)

    def spread_names(self, observed: list[str]) -> list[str]:
        return ["size"]

    def best_spread(self, means: np.ndarray) -> np.ndarray:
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

    def log_likelihood(self, means: np.ndarray, spread: np.ndarray) -> float:
        return float(self._constants(spread) + self._by_means(means, spread))

    def deviances(self, means: np.ndarray, spread: np.ndarray) -> np.ndarray:
        counts = self.counts
        return 2 * (xlogy(counts, counts / means) - (counts + spread) * np.log((counts + spread) / (means + spread)))

    def variances(self, means: np.ndarray, spread: np.ndarray) -> np.ndarray:
        return means + means**2 / spread

    def draw(
        self, random: np.random.Generator, means: np.ndarray, spread: np.ndarray, columns: np.ndarray
    ) -> np.ndarray:
        return _poisson(random, random.gamma(spread[0], means / spread[0]))


class Normal(Noise):
    """Least squares. Each column has a standard deviation of its own, since columns differ in scale."""

    name = "normal"
    is_for_counts = False

    def __init__(self, counts: np.ndarray, columns: np.ndarray) -> None:
        super().__init__(counts, columns)
        # A perfect fit would have an infinite likelihood, so the scatter is at least the solver's own error.
        self.spread_bounds = (1e-7 * np.abs(counts).max(), 1e7 * np.abs(counts).max())

    def spread_names(self, observed: list[str]) -> list[str]:
        return ["sd"] if len(observed) == 1 else [f"sd({name})" for name in observed]

    def best_spread(self, means: np.ndarray) -> np.ndarray:
        squares = np.bincount(self.columns, (means - self.counts) ** 2) / np.bincount(self.columns)
        return np.maximum(np.sqrt(squares), self.spread_bounds[0])

    def log_likelihood(self, means: np.ndarray, spread: np.ndarray) -> float:
        return float(-0.5 * np.sum(self.deviances(means, spread) + np.log(2 * np.pi * self.variances(means, spread))))

    def deviances(self, means: np.ndarray, spread: np.ndarray) -> np.ndarray:
        return ((means - self.counts) / spread[self.columns]) ** 2

    def variances(self, means: np.ndarray, spread: np.ndarray) -> np.ndarray:
        return spread[self.columns] ** 2

    def draw(
        self, random: np.random.Generator, means: np.ndarray, spread: np.ndarray, columns: np.ndarray
    ) -> np.ndarray:
        return random.normal(means, spread[columns])


def _poisson(random: np.random.Generator, means: np.ndarray) -> np.ndarray:
    return random.poisson(np.minimum(means, 1e18)).astype(float)  # NumPy refuses larger means


_KINDS: dict[str, type[Noise]] = {kind.name: kind for kind in (Poisson, NegativeBinomial, Normal)}


def noise_kind(name: str) -> type[Noise]:
    if name not in _KINDS:
        raise error("fit-unknown-noise", name=name, suggestion=closest(str(name), _KINDS))
    return _KINDS[name]
