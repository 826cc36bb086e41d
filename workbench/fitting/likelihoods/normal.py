"""Least squares. Each column has a standard deviation of its own, since columns differ in scale."""

import numpy as np

from workbench.fitting.likelihoods.base import Likelihood


class Normal(Likelihood):
    name = "normal"
    is_for_counts = False

    def __init__(self, counts: np.ndarray, columns: np.ndarray) -> None:
        super().__init__(counts, columns)
        # A perfect fit would have an infinite likelihood, so the scatter is at least the solver's own error.
        self.dispersion_bounds = (1e-7 * np.abs(counts).max(), 1e7 * np.abs(counts).max())

    def dispersion_names(self, observed: list[str]) -> list[str]:
        return ["sd"] if len(observed) == 1 else [f"sd({name})" for name in observed]

    def best_dispersion(self, means: np.ndarray) -> np.ndarray:
        squares = np.bincount(self.columns, (means - self.counts) ** 2) / np.bincount(self.columns)
        return np.maximum(np.sqrt(squares), self.dispersion_bounds[0])

    def log_likelihood(self, means: np.ndarray, dispersion: np.ndarray) -> np.ndarray:
        return -0.5 * np.sum(
            self.deviances(means, dispersion) + np.log(2 * np.pi * self.variances(means, dispersion)), axis=-1
        )

    def deviances(self, means: np.ndarray, dispersion: np.ndarray) -> np.ndarray:
        return ((means - self.counts) / dispersion[..., self.columns]) ** 2

    def variances(self, means: np.ndarray, dispersion: np.ndarray) -> np.ndarray:
        return dispersion[..., self.columns] ** 2

    def draw(
        self, random: np.random.Generator, means: np.ndarray, dispersion: np.ndarray, columns: np.ndarray
    ) -> np.ndarray:
        return random.normal(means, dispersion[columns])
