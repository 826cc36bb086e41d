"""The coordinates in which the search moves: logarithms of the free quantities, as far as their bounds allow."""

from collections.abc import Mapping

import numpy as np

from workbench.model.model import Model

Box = tuple[np.ndarray, np.ndarray]

_LINEAR_WIDTH = 5.0  # a range that goes below zero is as wide as a factor of 150 on the log scale


class ParameterTransform:
    """The box of a model's free quantities."""

    def __init__(self, model: Model) -> None:
        self.keys = tuple(free.key for free in model.free)
        self.least = np.array([free.lower for free in model.free], dtype=float)
        self.most = np.array([free.upper for free in model.free], dtype=float)
        self.guess = np.clip([model.values[key] for key in self.keys], self.least, self.most)
        span = self.most - self.least
        self._is_linear, self._unit = self.least < 0, span / _LINEAR_WIDTH
        # From 0, the scale is logarithmic down to a tenth of the file's own value, and even below that.
        knee = np.where(self.guess > 0, self.guess / 10, span / 100)
        self._shift = np.where(self.least == 0, knee, 0.0)
        self.lower, self.upper = self.coordinates(self.least), self.coordinates(self.most)
        self.box: Box = self.lower, self.upper

    def coordinates(self, values: np.ndarray) -> np.ndarray:
        return np.log(values + self._shift, out=values / self._unit, where=~self._is_linear)

    def values(self, x: np.ndarray) -> np.ndarray:
        """Exactly the bound at a bound, whatever the rounding."""
        inside = np.exp(x, out=x * self._unit, where=~self._is_linear) - self._shift
        return np.where(x == self.lower, self.least, np.where(x == self.upper, self.most, inside))

    def derivatives(self, values: np.ndarray) -> np.ndarray:
        """How fast each value grows with its coordinate."""
        return np.where(self._is_linear, self._unit, values + self._shift)

    def named(self, x: np.ndarray) -> Mapping[str, float]:
        return dict(zip(self.keys, self.values(x).tolist(), strict=True))

    def clip(self, x: np.ndarray) -> np.ndarray:
        return np.minimum(np.maximum(x, self.lower), self.upper)

    def at_bound(self, x: np.ndarray) -> np.ndarray:
        """-1 at the lower bound, 1 at the upper, and 0 inside."""
        margin = 1e-5 * (self.upper - self.lower)
        return (x >= self.upper - margin).astype(int) - (x <= self.lower + margin)

    def widened(self, chosen: np.ndarray, by: float) -> Box:
        """The box with some of its walls moved out. A bound of 0 is taken to be a fact."""
        return self.lower - by * (chosen & (self.least != 0)), self.upper + by * chosen

    def fill(self, count: int, random: np.random.Generator) -> np.ndarray:
        """A Latin hypercube: each quantity's range is cut into `count` slices, and every slice has one point."""
        slices = np.array([random.permutation(count) for _ in self.keys]).T
        return self.lower + (slices + random.random(slices.shape)) / count * (self.upper - self.lower)
