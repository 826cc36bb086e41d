"""A column of dates. Whether the day or the month comes first is decided for the column as a whole."""

import datetime
import math
from collections.abc import Sequence

import numpy as np

from workbench.cases.cells.table import Column, Notes, Table
from workbench.cases.cells.time_formats import ParsedTime, full_year, parse_time
from workbench.cases.cells.words import text_of
from workbench.cases.times.axis import date_of

_SPREADSHEET_ZERO = datetime.date(1899, 12, 30).toordinal()
_LEAP_YEAR = 2000


def is_numeric_date(value: float) -> bool:
    """A spreadsheet's day number from 1960 to 2063, or a number such as 20160131."""
    return 21_916 <= value < 60_000 or (
        18e6 < value < 21e6 and 1 <= value // 100 % 100 <= 12 and 1 <= value % 100 <= 31
    )


def _parts(parsed: ParsedTime, order: str) -> tuple[int, ...]:
    """Year, month and day; the year is 0 where none is written."""
    numbers = tuple(map(int, parsed.parts))
    if parsed.kind == "date":
        return numbers
    if parsed.kind == "named":
        return 0, *numbers
    if parsed.kind == "digits":
        year, month, day = (numbers[order.index(part)] for part in "ymd")
        return full_year(year) if year >= 0 else 0, month, day
    if parsed.kind == "number" and is_numeric_date(parsed.parts[0]):
        if numbers[0] < 60_000:
            return date_of(_SPREADSHEET_ZERO + numbers[0]).timetuple()[:3]
        return numbers[0] // 10_000, numbers[0] // 100 % 100, numbers[0] % 100
    return 0, 0, 0


def _ordinal(year: int, month: int, day: int) -> float:
    try:
        return datetime.date(year, month, day).toordinal() if 1000 <= year < 3000 else math.nan
    except (ValueError, OverflowError):
        return math.nan


def ordinals_of(times: Sequence[ParsedTime], order: str, year: int = 0) -> np.ndarray:
    """Each time's day on the calendar, or NaN. `year` is for those that have none."""
    parts = (_parts(parsed, order) for parsed in times)
    return np.array([_ordinal(own or year, month, day) for own, month, day in parts], float)


def read_dates(
    table: Table,
    column: Column,
    order: str | None,
    years: np.ndarray | int | None,
    notes: Notes,
    *,
    quiet: bool = False,
) -> tuple[np.ndarray, str | None]:
    """Each row's day, or NaN; and the order of day and month, if the column had a choice."""
    times = [parse_time(cell) for cell in column.cells]
    if not quiet and any(parsed.kind == "digits" for parsed in times):
        order = order or _find_order(table, column, times, notes)
        example = next(at for at, parsed in enumerate(times) if parsed.kind == "digits")
        code = {"dmy": "cases-day-first", "mdy": "cases-month-first", "ymd": "cases-year-first"}[order]
        notes.add(code, text=text_of(column.cells[example]))
    days = _unswapped(times, ordinals_of(times, order or "dmy"), notes)[column.codes]
    yearless = np.isnan(days) & ~np.isnan(ordinals_of(times, order or "dmy", _LEAP_YEAR))[column.codes]
    if yearless.any() and 2 * yearless.sum() > (~np.isnan(days)).sum():
        rows = np.flatnonzero(yearless)
        if years is None:
            raise notes.error("cases-date-without-year", table.lines[rows[0]], text=text_of(column[rows[0]]))
        parts = np.array([_parts(times[code], order or "dmy")[1:] for code in column.codes[rows]])
        own = years[rows] if isinstance(years, np.ndarray) else years + _years_passed(parts[:, 0])
        days[rows] = [_ordinal(int(year), month, day) for year, (month, day) in zip(own, parts, strict=True)]
    return days, order


def _years_passed(months: np.ndarray) -> np.ndarray:
    """A year passes where the rows go from its last months to its first, and goes back where they return."""
    steps = np.diff(months, prepend=months[0])
    passed = np.cumsum((steps < -8).astype(int) - (steps > 8))
    return np.asarray(passed - passed.min())


def _find_order(table: Table, column: Column, times: list[ParsedTime], notes: Notes) -> str:
    readings = {order: ordinals_of(times, order, _LEAP_YEAR) for order in ("dmy", "mdy", "ymd")}
    failures = {order: int(np.isnan(days).sum()) for order, days in readings.items()}
    possible = [order for order in readings if failures[order] == min(failures.values())]
    even = [order for order in possible if _evenly_spaced(readings[order])]
    if len(even) == 1:
        return even[0]
    if min(failures["dmy"], failures["mdy"]) <= failures["ymd"] + len(times) // 4:
        # Two-digit years nearly always fit the rare year-first order too, so only a much shorter span speaks for it.
        possible = [order for order in ("dmy", "mdy") if failures[order] == min(failures["dmy"], failures["mdy"])]
        if failures["ymd"] <= failures[possible[0]] and _span(readings["ymd"]) < _span(readings[possible[0]]) / 3:
            possible.append("ymd")
    for code in np.flatnonzero(np.abs(readings[possible[0]] - readings[possible[-1]]) > 0)[:1]:
        one, other = (date_of(readings[order][code]) for order in (possible[0], possible[-1]))
        line = table.lines[np.argmax(column.codes == code)]
        details = {"one": one, "other": other, "first": possible[0], "second": possible[-1]}
        raise notes.error("cases-which-date-order", line, text=text_of(column.cells[code]), **details)
    return possible[0]


def _span(days: np.ndarray) -> float:
    known = days[~np.isnan(days)]
    return float(np.ptp(known)) if len(known) else 0.0


def _evenly_spaced(days: np.ndarray) -> bool:
    days = np.unique(days[~np.isnan(days)])
    if len(days) < 3:
        return False
    months, gaps = month_numbers(days), np.diff(days)
    is_weekly = len(gaps) > 2 and gaps.min() == 7 and not (gaps % 7).any()
    return is_weekly or len(set(gaps if months is None else np.diff(months))) == 1


def month_numbers(days: np.ndarray) -> np.ndarray | None:
    """The month of each day, if all are the same day of their months, or all are the last."""
    dates = [date_of(day) for day in days]
    if len({date.day for date in dates}) == 1 or all(date_of(day + 1).day == 1 for day in days):
        return np.array([date.year * 12 + date.month - 1 for date in dates], float)
    return None


def _unswapped(times: list[ParsedTime], days: np.ndarray, notes: Notes) -> np.ndarray:
    """Given dates in a foreign order, a spreadsheet swaps those that it can and leaves the rest as text."""
    real = [at for at, parsed in enumerate(times) if parsed.kind == "date" and not np.isnan(days[at])]
    texts = [parsed for parsed in times if parsed.kind == "digits"]
    is_split = all(times[at].parts[2] <= 12 for at in real) and all(max(text.parts[:2]) > 12 for text in texts)
    if not (real and texts and is_split):
        return days
    swapped = days.copy()
    swapped[real] = [_ordinal(*(int(times[at].parts[part]) for part in (0, 2, 1))) for at in real]
    if _unevenness(swapped) >= _unevenness(days):
        return days
    example = next(at for at in real if swapped[at] != days[at])
    notes.add("cases-swapped-dates", wrong=date_of(days[example]), right=date_of(swapped[example]))
    return swapped


def _unevenness(days: np.ndarray) -> float:
    return float(np.sum(np.diff(np.unique(days[~np.isnan(days)])) ** 2))
