"""How far another program's curves are from ours."""

import math
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from workbench.engine.timecourse import amounts_at
from workbench.exchange.run_settings import Run
from workbench.model.model import Model

_MOMENT = 1e-7  # of the run
_TRACE = 1e-6  # of an individual: a curve that stays below this is nothing but the solver's error


class Difference(NamedTuple):
    size: float  # a share of the curve's greatest value; infinite where the other program has no number
    name: str = ""
    time: float = 0.0
    ours: float = math.nan
    theirs: float = math.nan


class Reference:
    """Our curves at each time of a run, and a moment to each side: at an event, either side is right."""

    def __init__(self, model: Model, run: Run) -> None:
        self.names, self.times = model.states, np.linspace(0, run.until, run.steps + 1)
        around = self.times[:, None] + run.until * _MOMENT * np.array([-1, 0, 1])
        table = amounts_at(model, around.ravel()[1:])
        self._sides = np.vstack([[model.values[name] for name in self.names], table]).reshape(len(self.times), 3, -1)
        peaks = abs(table).max(axis=0)
        self._scales = np.maximum(peaks, _TRACE * min(1.0, peaks.max() or 1.0))

    def difference(self, theirs: NDArray[np.float64]) -> Difference:
        """`theirs` has a row for each time, or for every so many."""
        stride = (len(self.times) - 1) // (len(theirs) - 1)
        times, sides = self.times[::stride], self._sides[::stride]
        with np.errstate(all="ignore"):
            gaps = abs(theirs[:, None] - sides).min(axis=1) / self._scales
        gaps[np.isnan(gaps)] = math.inf
        row, column = np.unravel_index(gaps.argmax(), gaps.shape)
        numbers = times[row], sides[row, 1, column], theirs[row, column]
        return Difference(float(gaps[row, column]), self.names[column], *map(float, numbers))
