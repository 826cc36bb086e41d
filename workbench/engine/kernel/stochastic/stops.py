"""The times at which every run ends a step: those to record, and those at which a formula of time jumps or bends."""

import numpy as np

from workbench.engine.kernel.stochastic.state import STOP
from workbench.engine.stochastic.chain import Chain
from workbench.engine.stochastic.discontinuities import stopping_times
from workbench.model.arrays import Floats

ROW = "table row"  # that the stop fills, or -1
OF_A_STOP = (STOP, ROW)


def stops_of(chain: Chain, times: Floats) -> Floats:
    """[stop, field of `OF_A_STOP`]. The first is at 0, where events may fire before anything is recorded."""
    with np.errstate(all="ignore"):
        stops = np.unique(np.concatenate([[0.0], times, stopping_times(chain, times[-1])]))
    rows = np.full(len(stops), -1.0)
    rows[np.searchsorted(stops, times)] = np.arange(len(times))
    return np.column_stack([stops, rows])
