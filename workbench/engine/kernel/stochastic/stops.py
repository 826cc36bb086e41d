"""The times at which every run ends a step: those to record, and those at which a formula of time jumps or bends."""

from collections.abc import Callable
from dataclasses import replace
from functools import partial

import numpy as np

from workbench.engine.kernel.stochastic.state import STOP
from workbench.engine.stochastic.chain import Chain
from workbench.engine.stochastic.discontinuities import stopping_times
from workbench.model.arrays import Floats, vectorize
from workbench.model.expression import TIME, Call, Expr, Symbol, add, divide, multiply, negate
from workbench.model.series import Series

ROW = "table row"  # that the stop fills, or -1
_SINCE, _WIDTH = "last stop", "between stops"


def with_series_as(formula: Callable[[Series], Expr], expr: Expr) -> Expr:
    if not isinstance(expr, Call):
        return expr
    if isinstance(series := expr.function, Series) and expr.args == (TIME,) and not series.is_slope:
        return formula(series)
    return replace(expr, args=tuple(with_series_as(formula, arg) for arg in expr.args))


class Stops:
    """A run takes its `fields` from the `table` whenever it passes a stop.

    Between two stops a series is a straight line, so `chain` reads it from those fields, and no step searches its rows.
    """

    def __init__(self, chain: Chain) -> None:
        self._original = chain
        self._series: dict[Series, tuple[str, str]] = {}
        straight = partial(with_series_as, self._line)
        jumps = tuple(replace(jump, rate=straight(jump.rate)) for jump in chain.jumps)
        self.chain = replace(chain, jumps=jumps, events=tuple(event.rewritten(straight) for event in chain.events))
        self.fields = [STOP, ROW, _SINCE, _WIDTH, *(name for pair in self._series.values() for name in pair)]

    def _line(self, series: Series) -> Expr:
        number = len(self._series)
        level, rise = map(Symbol, self._series.setdefault(series, (f"level of {number}", f"rise of {number}")))
        return add([level, multiply([rise, divide(add([TIME, negate(Symbol(_SINCE))]), Symbol(_WIDTH))])])

    def table(self, times: Floats) -> Floats:
        """[stop, field]. The first stop is at 0, where events may fire before anything is recorded."""
        with np.errstate(all="ignore"):
            known = [np.zeros(1), times, stopping_times(self._original, times[-1])]
        known += [np.asarray(series.times) for series in self._series]
        stops = np.unique(np.hstack(known))
        stops = stops[(stops >= 0) & (stops <= times[-1])]
        since, rows = np.concatenate([[0.0], stops[:-1]]), np.full(len(stops), -1.0)
        rows[np.searchsorted(stops, times)] = np.arange(len(times))
        columns = [stops, rows, since, np.where(stops > 0, stops - since, 1.0)]
        for series in self._series:
            level, then = (vectorize(series.call)({"time": at}) for at in (since, stops))
            columns += [level, then - level]
        return np.column_stack(columns)
