"""A measured series, such as a town's temperatures, as a function of time. Needs no NumPy."""

import hashlib
import math
from array import array
from bisect import bisect_right
from collections.abc import Iterable
from functools import cached_property

from workbench.model.expression import TIME, Call, Expr, walk

MOST_ROWS = 40_000  # a century of days


class Series(str):
    """Values at ascending model times, joined by straight lines, and level before the first and after the last.

    In a tree it is the `function` of a call on `time`. As a string it is a short name made from its content, so
    whatever copies, compares or hashes a call keeps the series, at no cost for its length. With `is_slope` it is the
    derivative, which is constant from each row up to the next.
    """

    file: str  # as typed
    column: str
    times: "array[float]"
    values: "array[float]"
    is_dated: bool  # whether the file gives dates, rather than model times
    is_slope: bool

    def __new__(
        cls,
        file: str,
        column: str,
        times: Iterable[float],
        values: Iterable[float],
        is_dated: bool = False,
        is_slope: bool = False,
    ) -> "Series":
        times, values = array("d", times), array("d", values)
        digest = hashlib.blake2b(times.tobytes() + values.tobytes() + ascii((file, column)).encode(), digest_size=12)
        self = super().__new__(cls, f"{'slope' if is_slope else 'series'} {digest.hexdigest()}")
        self.file, self.column, self.times, self.values = file, column, times, values
        self.is_dated, self.is_slope = is_dated, is_slope
        return self

    def __reduce__(self) -> tuple[object, ...]:
        return Series, (self.file, self.column, self.times, self.values, self.is_dated, self.is_slope)

    @property
    def call(self) -> Call:
        """What `series("file", "column")` stands for."""
        return Call(self, (TIME,))

    @property
    def spelling(self) -> str:
        return f"series({_quoted(self.file)}, {_quoted(self.column)})"

    @cached_property
    def slope(self) -> "Series":
        return Series(self.file, self.column, self.times, self.values, self.is_dated, is_slope=True)

    def at(self, time: float) -> float:
        if math.isnan(time):
            return math.nan
        row = bisect_right(self.times, time) - 1
        if not 0 <= row < len(self.times) - 1:
            return 0.0 if self.is_slope else self.values[max(row, 0)]
        slope = (self.values[row + 1] - self.values[row]) / (self.times[row + 1] - self.times[row])
        return slope if self.is_slope else self.values[row] + slope * (time - self.times[row])


def _quoted(text: str) -> str:
    return f"'{text}'" if '"' in text else f'"{text}"'


def series_in(expressions: Iterable[Expr]) -> list[Series]:
    calls = (node for expr in expressions for node in walk(expr) if isinstance(node, Call))
    return list(dict.fromkeys(call.function for call in calls if isinstance(call.function, Series)))
