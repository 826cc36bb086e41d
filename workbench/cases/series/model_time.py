"""Where a series' counts lie in model time."""

import datetime
import math
from dataclasses import dataclass

import numpy as np
from epiweeks import Week

from workbench.cases.cells.table import Notes, sentence
from workbench.cases.cells.time_formats import ParsedTime, is_year_and_part, parse_time
from workbench.cases.times.axis import DAYS, TimeAxis
from workbench.cases.times.dates import ordinals_of
from workbench.support.errors import Problem


@dataclass(frozen=True)
class Conversion:
    """From positions on a file's axis to model time, and back."""

    axis: TimeAxis
    zero: float
    unit: str | None
    is_model_dated: bool = False

    @property
    def _by_calendar(self) -> bool:
        counts_months = self.unit in ("month", "year") and not self.is_model_dated
        return self.axis.dated and self.axis.unit == "month" and not counts_months

    @property
    def factor(self) -> float:
        return DAYS[self.axis.unit] / DAYS[self.unit or "day"] if self.axis.unit else 1.0

    def times(self, positions: np.ndarray) -> np.ndarray:
        if self._by_calendar:  # February is shorter than March
            return (np.vectorize(self.axis.day)(positions) - self.axis.day(self.zero)) / DAYS[self.unit or "day"]
        return (positions - self.zero) * self.factor

    def position(self, time: float) -> float:
        if self._by_calendar:
            return self.axis.position(self.axis.day(self.zero) + time * DAYS[self.unit or "day"])
        return self.zero + time / self.factor


@dataclass(frozen=True, eq=False)
class ModelTimes:
    """Arrays of rows by columns. A level starts and ends at once; a value that is NaN is not to be used."""

    starts: np.ndarray
    ends: np.ndarray
    values: np.ndarray
    step: float
    conversion: Conversion
    notes: tuple[Problem, ...]  # the first says which reading of time was used

    @property
    def sentence(self) -> str:
        return sentence(self.notes[0])

    def label(self, time: float) -> str:
        """The day, week or month of the data that holds a model time."""
        axis, position = self.conversion.axis, self.conversion.position(time)
        return axis.label(math.floor(position + 1e-9) if axis.unit else position)


def position_of(start: str, axis: TimeAxis, first: float, date_order: str | None, notes: Notes) -> float:
    """Where the option `start` lies on the axis of a series whose first row is at `first`."""
    parsed = parse_time(start)
    if parsed.kind == "number" and is_year_and_part(parsed.parts[0]) and (axis.dated or axis.first_year):
        parsed = ParsedTime("pair", divmod(parsed.parts[0], 100))
    try:
        position = _on_calendar(parsed, axis, first, date_order) if axis.dated else _on_numbers(parsed, axis)
    except (ValueError, OverflowError):
        position = None
    if position is None:
        example = axis.label(first) if axis.dated else f"{first:.10g}"
        raise notes.error("cases-bad-start", text=start, example=example)
    return position


def _on_numbers(parsed: ParsedTime, axis: TimeAxis) -> float | None:
    if parsed.kind == "number" or parsed.kind == axis.unit == "day":
        return parsed.parts[0]
    if parsed.kind == axis.unit or (parsed.kind == "pair" and axis.first_year):
        years = int(parsed.parts[0] - axis.first_year) if parsed.parts[0] else 0
        if 0 <= years <= len(axis.new_years):
            return (1, *axis.new_years)[years] + parsed.parts[1] - 1
    return None


def _on_calendar(parsed: ParsedTime, axis: TimeAxis, first: float, date_order: str | None) -> float | None:
    kind = (axis.unit if axis.unit != "day" else "") if parsed.kind == "pair" else parsed.kind
    if axis.unit == "week" and (kind == "number" or (kind == "week" and not parsed.parts[0])):
        number = parsed.parts[kind == "week"]
        return number + axis.year_offset(first) if abs(number) < 1000 else None
    if kind == "week":
        system = "iso" if axis.unit != "week" and parsed.parts[2] else axis.system
        return axis.position(Week(int(parsed.parts[0]), int(parsed.parts[1]), system).startdate().toordinal())
    if kind == "month":
        return axis.position(datetime.date(int(parsed.parts[0]), int(parsed.parts[1]), 1).toordinal())
    orders = [date_order] if date_order else ["dmy", "mdy"]
    days = {day for order in orders for day in ordinals_of([parsed], order) if not math.isnan(day)}
    return axis.position(days.pop()) if len(days) == 1 else None
