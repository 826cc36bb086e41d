"""What a solver hands back."""

from typing import NamedTuple

import numpy as np

from workbench.engine.stochastic.chain import Chain


class Runs(NamedTuple):
    values: np.ndarray  # [run, time, output]
    final: np.ndarray  # [run, variable of the chain]
    firings: np.ndarray  # [run, reaction]

    @classmethod
    def empty(cls, chain: Chain, runs: int, times: int) -> "Runs":
        shapes = (times, len(chain.outputs)), (len(chain.start),), (len(chain.jumps),)
        return cls(*(np.empty((runs, *shape)) for shape in shapes))
