"""What every likelihood has.

Each gives the log-likelihood with every constant term, and deviance residuals, whose squares add up to
twice the distance from a perfect fit. That makes every fit a least-squares problem.
"""

from abc import ABC, abstractmethod
from typing import ClassVar

import numpy as np


class Likelihood(ABC):
    """The scatter of `counts`, whose column numbers are `columns`. `dispersion` holds its own parameters.

    `means` and `dispersion` are of one run or, but in `best_dispersion`, have a row for each of many.
    """

    name: ClassVar[str]
    is_for_counts: ClassVar[bool] = True
    dispersion_bounds: tuple[float, float] = (0.0, np.inf)

    def __init__(self, counts: np.ndarray, columns: np.ndarray) -> None:
        self.counts, self.columns = counts, columns

    def dispersion_names(self, observed: list[str]) -> list[str]:
        return []

    def best_dispersion(self, means: np.ndarray) -> np.ndarray:
        return np.empty(0)

    @abstractmethod
    def log_likelihood(self, means: np.ndarray, dispersion: np.ndarray) -> np.ndarray: ...

    @abstractmethod
    def deviances(self, means: np.ndarray, dispersion: np.ndarray) -> np.ndarray: ...

    @abstractmethod
    def variances(self, means: np.ndarray, dispersion: np.ndarray) -> np.ndarray: ...

    @abstractmethod
    def draw(
        self, random: np.random.Generator, means: np.ndarray, dispersion: np.ndarray, columns: np.ndarray
    ) -> np.ndarray:
        """Simulated counts, for any `means` whose last axis belongs to `columns`."""

    def residuals(self, means: np.ndarray, dispersion: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
        """Deviance residuals, positive where the model is too high, and their gradients by the means."""
        excess, variances = means - self.counts, self.variances(means, dispersion)
        residuals = np.copysign(np.sqrt(np.maximum(self.deviances(means, dispersion), 0)), excess)
        near = np.abs(residuals) < 1e-3  # where the deviance is mostly rounding error
        deviations = np.sqrt(variances)
        residuals = np.where(near, excess / deviations, residuals)
        return residuals, np.divide(excess, variances * residuals, out=1 / deviations, where=~near)
