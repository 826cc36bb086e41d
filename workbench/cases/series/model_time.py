"""Where a series' counts lie in model time."""

import datetime
import math
from dataclasses import dataclass
from typing import TYPE_CHECKING

import numpy as np
from epiweeks import Week

from workbench.cases.cells.table import Log, sentence
from workbench.cases.cells.time_formats import Stamp, is_year_and_part, stamp_of
from workbench.cases.times.axis import DAYS, Clock, Span
from workbench.cases.times.dates import ordinals_of
from workbench.support.errors import Problem

if TYPE_CHECKING:
    from workbench.cases.series.case_series import CaseSeries


@dataclass(frozen=True)
class Scale:
    """From positions on a file's clock to model time, and back."""

    clock: Clock
    zero: float
    unit: str | None

    @property
    def _by_calendar(self) -> bool:
        return self.clock.dated and self.clock.unit == "month" and self.unit not in ("month", "year")

    @property
    def factor(self) -> float:
        return DAYS[self.clock.unit] / DAYS[self.unit or "day"] if self.clock.unit else 1.0

    def times(self, positions: np.ndarray) -> np.ndarray:
        if self._by_calendar:  # February is shorter than March
            return (np.vectorize(self.clock.day)(positions) - self.clock.day(self.zero)) / DAYS[self.unit or "day"]
        return (positions - self.zero) * self.factor

    def position(self, time: float) -> float:
        if self._by_calendar:
            return self.clock.position(self.clock.day(self.zero) + time * DAYS[self.unit or "day"])
        return self.zero + time / self.factor


@dataclass(frozen=True, eq=False)
class Timing:
    """Arrays of rows by columns. A level starts and ends at once; a value that is NaN is not to be used."""

    starts: np.ndarray
    ends: np.ndarray
    values: np.ndarray
    step: float
    scale: Scale
    notes: tuple[Problem, ...]  # the first says which reading of time was used

    @property
    def sentence(self) -> str:
        return sentence(self.notes[0])

    def label(self, time: float) -> str:
        """The day, week or month of the data that holds a model time."""
        clock, position = self.scale.clock, self.scale.position(time)
        return clock.label(math.floor(position + 1e-9) if clock.unit else position)


def place_in_model_time(
    series: "CaseSeries", unit: str | None, levels: np.ndarray, start: str | None, *, strict: bool = True
) -> Timing:
    """`strict` is for a model, which cannot give counts from before its time 0."""
    log, clock = Log(series.path), series.clock
    if levels.all():
        first = last = np.repeat(series.moments[:, None], len(levels), axis=1)
    else:  # beside counts, a level is taken when their report closes
        first, last = np.where(levels, series.ends, series.starts), series.ends
    known = ~np.isnan(series.values)
    if start is not None:
        zero = _position_of(start, series, log)
    else:
        zero = float((first if levels.all() else series.starts)[known].min()) if clock.unit else 0.0
    scale = Scale(clock, zero, unit)
    _say_reading(series, scale, start, bool(levels.all()), log)
    starts, ends, step = scale.times(first), scale.times(last), series.step * scale.factor
    early = known & (starts < -1e-3 * step)
    if strict and early.any():
        _leave_out_early(series, early, start is not None, log)
    elif start is None and starts[known].min() > max(3 * np.ptp(ends), 20 * step):
        log.add("cases-late-start", first=series.labels[0], start=f"{first[known].min():.10g}")
    if not strict:
        return Timing(starts, ends, series.values, step, scale, tuple(log.notes))
    values = np.where(early, np.nan, series.values)
    return Timing(np.maximum(starts, 0), np.maximum(ends, 0), values, step, scale, tuple(log.notes))


def _say_reading(series: "CaseSeries", scale: Scale, start: str | None, levels: bool, log: Log) -> None:
    clock, unit = series.clock, Span(1, scale.unit or "day")
    if clock.unit is None:
        log.add("cases-time-is-model-level" if levels else "cases-time-is-model", zero=f"{scale.zero:.10g}")
    elif start is not None:
        log.add("cases-time-from-start", zero=clock.label(scale.zero), unit=unit)
    else:
        code = "cases-time-from-report" if levels else "cases-time-from-interval"
        log.add(code, zero=clock.label(scale.zero), unit=unit)


def _leave_out_early(series: "CaseSeries", early: np.ndarray, asked: bool, log: Log) -> None:
    rows = np.flatnonzero(early.any(axis=1))
    if not asked and (series.values[early].any() or series.moments[rows[0]] < 0):
        start = f"{series.starts[early].min():.10g}"
        raise log.error("cases-before-zero", series.lines[rows[0]], time=series.labels[rows[0]], start=start)
    if len(rows) == len(series):
        raise log.error("cases-start-after-end", last=series.labels[-1])
    log.add("cases-before-start", number=len(rows))


def _position_of(start: str, series: "CaseSeries", log: Log) -> float:
    clock, stamp = series.clock, stamp_of(start)
    if stamp.kind == "number" and is_year_and_part(stamp.parts[0]) and (clock.dated or clock.first_year):
        stamp = Stamp("pair", divmod(stamp.parts[0], 100))
    try:
        position = _on_calendar(stamp, series) if clock.dated else _on_numbers(stamp, clock)
    except (ValueError, OverflowError):
        position = None
    if position is None:
        example = series.labels[0] if clock.dated else f"{series.moments[0]:.10g}"
        raise log.error("cases-bad-start", text=start, example=example)
    return position


def _on_numbers(stamp: Stamp, clock: Clock) -> float | None:
    if stamp.kind == "number" or stamp.kind == clock.unit == "day":
        return stamp.parts[0]
    if stamp.kind == clock.unit or (stamp.kind == "pair" and clock.first_year):
        years = int(stamp.parts[0] - clock.first_year) if stamp.parts[0] else 0
        if 0 <= years <= len(clock.new_years):
            return (1, *clock.new_years)[years] + stamp.parts[1] - 1
    return None


def _on_calendar(stamp: Stamp, series: "CaseSeries") -> float | None:
    clock = series.clock
    kind = (clock.unit if clock.unit != "day" else "") if stamp.kind == "pair" else stamp.kind
    if clock.unit == "week" and (kind == "number" or (kind == "week" and not stamp.parts[0])):
        number = stamp.parts[kind == "week"]
        return number + clock.year_offset(series.moments[0]) if abs(number) < 1000 else None
    if kind == "week":
        system = "iso" if clock.unit != "week" and stamp.parts[2] else clock.system
        return clock.position(Week(int(stamp.parts[0]), int(stamp.parts[1]), system).startdate().toordinal())
    if kind == "month":
        return clock.position(datetime.date(int(stamp.parts[0]), int(stamp.parts[1]), 1).toordinal())
    orders = [series.date_order] if series.date_order else ["dmy", "mdy"]
    days = {day for order in orders for day in ordinals_of([stamp], order) if not math.isnan(day)}
    return clock.position(days.pop()) if len(days) == 1 else None
