"""Each run's own stream of random numbers: Doty-Humphrey's SFC64, which NumPy has too."""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from workbench.engine.kernel import maths
from workbench.engine.kernel.lanes import WHOLE, Value
from workbench.engine.kernel.stochastic.state import State

WORDS = ("stream a", "stream b", "stream c", "stream count")
_ONE = 1023 << 52


def seeds(seed: int, runs: range) -> NDArray[np.uint64]:
    """[run, word]. A run's words depend on nothing but `seed` and its number."""
    source = np.random.PCG64(seed)
    source.advance(runs.start * len(WORDS))
    return source.random_raw((len(runs), len(WORDS)))


class Draw(NamedTuple):
    """64 random bits. The upper half all but decides `uniform`, and the lower half decides `exponential`."""

    bits: Value

    @property
    def uniform(self) -> Value:
        """From 0, and below 1."""
        return ((self.bits >> 12) | _ONE).bits() - 1

    @property
    def exponential(self) -> Value:
        return -maths.log_of_normal((((self.bits << 32) >> 12) | (_ONE | 1 << 19)).bits() - 1, terms=5)


def draw(state: State, where: Value | None = None) -> Draw:
    """Code that runs only because some lane needs it must say `where`, or a run would depend on its neighbours."""
    a, b, c, count = (state.get(word, WHOLE) for word in WORDS)
    bits = a + b + count
    for word, value in zip(
        WORDS, (b ^ (b >> 11), c + (c << 3), ((c << 24) | (c >> 40)) + bits, count + 1), strict=True
    ):
        state.set(word, value, where)
    return Draw(bits)
