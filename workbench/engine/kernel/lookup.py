"""The straight piece of a measured series on which each lane's time lies."""

from typing import NamedTuple

import numpy as np

from workbench.engine.kernel.lanes import WHOLE, Value
from workbench.model.series import Series


class Piece(NamedTuple):
    """From `start` up to `end`, the series is `value + slope * (time - start)`."""

    start: Value
    end: Value
    value: Value
    slope: Value


def piece_at(series: Series, time: Value) -> Piece:
    code, times, values = time.code, np.asarray(series.times), np.asarray(series.values)
    slopes = np.diff(values) / np.diff(times)
    columns = np.r_[times[0], times], np.r_[times, np.inf], np.r_[values[0], values], np.r_[0, slopes, 0]
    table, row = code.table(np.column_stack(columns).tobytes()), code.constant(0, WHOLE)
    for bit in reversed(range(len(times).bit_length())):  # bisection
        further = code.min(row + (1 << bit), len(times))
        row = code.select(code.gather(table, further << 2) <= time, further, row)
    return Piece(*(code.gather(table, row << 2, column) for column in range(len(columns))))


def look_up(series: Series, time: Value) -> Value:
    piece = piece_at(series, time)
    return piece.slope if series.is_slope else piece.value + piece.slope * (time - piece.start)
