"""Each row's time, as a position on an axis."""

import datetime
import math
from dataclasses import dataclass, replace

import numpy as np

from workbench.cases.cells.table import Column, Notes, Table, group_numbers, varies_within
from workbench.cases.cells.time_formats import full_year, is_year_and_part, parse_time, year_of
from workbench.cases.cells.words import Cell, words_of
from workbench.cases.options import Options
from workbench.cases.times.axis import TimeAxis, date_of
from workbench.cases.times.columns import TimeColumns, lacks_years
from workbench.cases.times.dates import read_dates
from workbench.cases.times.weeks import calendar_named, count_years, mended_years, place_undated, place_weeks


@dataclass(frozen=True, eq=False)
class RowTimes:
    positions: np.ndarray  # NaN for a row with no time
    axis: TimeAxis
    date_order: str | None = None


def read_times(table: Table, time: TimeColumns, labels: list[Column], options: Options, notes: Notes) -> RowTimes:
    """`labels` are the columns that describe a row, such as its town."""
    if time.kind == "rows":
        notes.add("cases-rows-as-time")
        return RowTimes(np.arange(1.0, len(table) + 1), TimeAxis(options.every))
    main = table[time.main]
    if time.kind in ("week", "month"):
        return _numbered_in_year(table, time, labels, options, notes)
    if time.kind != "date":
        positions = main.map(_year if time.kind == "year" else _number, float)
        if time.kind == "day":
            _check_day_numbers(positions, table.lines, notes)
        return RowTimes(positions, TimeAxis(options.every if time.kind == "time" else time.kind))
    years = np.nan_to_num(table[time.year].filled_down().map(_short_year, float)) if time.year else options.year
    if time.month:
        months = table[time.month].map(_month, float)[:, 1]
        main = Column.of(
            main.name, (f"{day:g}/{month:g}" for day, month in zip(main.map(_number, float), months, strict=True))
        )
        return RowTimes(read_dates(table, main, "dmy", years, notes, quiet=True)[0], TimeAxis("day", dated=True))
    if years is None and lacks_years(main):
        years = _year_in_titles(table, main, notes)
        if years is None and not options.every and (numbered := _days_of_any_year(table, main, options, notes)):
            return numbered
    days, order = read_dates(table, main, options.date_order, years, notes)
    return RowTimes(days, TimeAxis("day", dated=True), order)


def _year_in_titles(table: Table, dates: Column, notes: Notes) -> int | None:
    """The one year that the titles or the header name, if the dates stay within a year."""
    named = {int(word) for text in (*table.titles, dates.name) for word in words_of(text) if year_of(word)}
    if len(named) != 1:
        return None
    days = read_dates(table, dates, None, year := named.pop(), Notes(notes.path))[0]
    if date_of(np.nanmax(days, initial=0)).year != year:
        return None
    notes.add("cases-year-from-title", year=year)
    return year


def _days_of_any_year(table: Table, dates: Column, options: Options, notes: Notes) -> RowTimes | None:
    """A spreadsheet saves '3-ene' with no year. The days can be numbered if it is clear whether February had 29."""
    readings: dict[tuple[float, ...], tuple[np.ndarray, Notes]] = {}
    for year in (2001, 2003, 2004):  # no leap year; a leap year next; a leap year first
        said = Notes(notes.path)
        days = read_dates(table, dates, options.date_order, year, said)[0] - datetime.date(year, 1, 1).toordinal() + 1
        gaps = np.diff(np.unique(days[~np.isnan(days)]))
        readings[tuple(gaps)] = readings.get(tuple(gaps), (days, said))
    longest = max(map(len, readings))
    fitting = [gaps for gaps in readings if len(gaps) == longest]
    if len(fitting) > 1:
        fitting = [gaps for gaps in fitting if set(gaps) == {1} or not (np.array(gaps) % 7).any()]
    if len(fitting) != 1 or not longest or min(fitting[0]) >= 28:
        return None
    days, said = readings[fitting[0]]
    notes.told += said.told
    notes.add("cases-days-of-year")
    return RowTimes(days, TimeAxis("day"))


def _check_day_numbers(days: np.ndarray, lines: np.ndarray, notes: Notes) -> None:
    """Days that go 30, 31, 1, 2 are days of a month that the file does not name."""
    known = ~np.isnan(days)
    steps = np.diff(days[known])
    falls = np.flatnonzero(steps < 0)
    is_new_month = len(falls) and len(steps) > 2 and days[known].max() <= 31 and (steps[falls] <= -25).all()
    if is_new_month and days[known][0] > days[known].min():
        raise notes.error("cases-which-month", lines[known][falls[0] + 1])


def _number(cell: Cell) -> float:
    parsed = parse_time(cell)
    return parsed.parts[0] if parsed.kind in ("number", "day") and abs(parsed.parts[0]) < 1e12 else math.nan


def _year(cell: Cell) -> float:
    return year_of(cell) or _number(cell)


def _short_year(cell: Cell) -> float:
    number = _year(cell)
    return full_year(int(number)) if number % 1 == 0 and (0 <= number < 100 or 1000 <= number < 3000) else math.nan


def _week(cell: Cell) -> tuple[float, float, float]:
    """Year (0 if none), week, and whether it is written as an ISO week."""
    parsed = parse_time(cell)
    if parsed.kind in ("week", "pair"):
        return parsed.parts[0], parsed.parts[1], sum(parsed.parts[2:])
    number = _number(cell)
    if not math.isnan(number) and is_year_and_part(number, 99):
        return *divmod(number, 100), 0
    if 190 < number < 210 and number % 1 and is_year_and_part(round(number * 1000, 6)):  # with a thousands mark
        return *divmod(round(number * 1000), 100), 0
    if 19000 < number < 21000 and number % 10:  # 20165, beside 201610
        return *divmod(number, 10), 0
    if parsed.kind == "digits" and parsed.parts[2] < 0:  # 05/16
        return full_year(int(parsed.parts[1])), parsed.parts[0], 0
    if 1800 < number < 2100 and number % 1 and abs(number * 100 - round(number * 100)) < 1e-6:  # 2016.05
        return *divmod(round(number * 100), 100), 0
    return 0, number, 0


def _month(cell: Cell) -> tuple[float, float, float]:
    parsed = parse_time(cell)
    if parsed.kind == "named":
        return full_year(int(parsed.parts[1])), parsed.parts[0], 0
    if parsed.kind == "date" and not parsed.parts[0]:  # '16-ene', where every cell is a month
        return full_year(int(parsed.parts[2])), parsed.parts[1], 0
    return (parsed.parts[0], parsed.parts[1], 0) if parsed.kind == "month" else _week(cell)


def _numbered_in_year(
    table: Table, time: TimeColumns, labels: list[Column], options: Options, notes: Notes
) -> RowTimes:
    unit = time.kind
    years, numbers, iso = table[time.main].map(_week if unit == "week" else _month, float).T
    known = numbers[~np.isnan(numbers)]
    if unit == "week" and ((known > 1000) & (known < 5000) & (known % 100 >= 1) & (known % 100 <= 53)).all():  # 1605
        years, numbers = 2000 + numbers // 100, numbers % 100
    has_years = bool(time.year) or 2 * (years > 0).sum() > (~np.isnan(numbers)).sum()
    first_year = options.year or 0
    if time.year:
        years = np.where(years > 0, years, table[time.year].map(_short_year, float))
    running = not has_years or _runs_on(years, numbers, unit)
    valid = ~np.isnan(numbers)
    if not running:
        first, last = (0, 53) if unit == "week" else (1, 12)
        valid &= (years > 0) & (numbers % 1 == 0) & (numbers >= first) & (numbers <= last)
    positions = np.full(len(table), np.nan)
    if not valid.any():
        return RowTimes(positions, TimeAxis(unit))
    years, numbers, lines = years[valid], numbers[valid], table.lines[valid]
    groups = _series_numbers([column.take(valid) for column in labels if column.name not in time.related], numbers)
    if table.unfolded and running and not time.year:  # each line is a series, whatever its label
        groups = group_numbers([lines], len(lines))
    if running:
        first_year = int(np.nanmin(years)) if has_years else first_year
        years = first_year + count_years(numbers, groups, unit, lines, notes)
    else:
        years = mended_years(years, numbers, groups, unit, lines, notes)
    if not (has_years or first_year):
        positions[valid], axis = place_undated(years, numbers, unit)
    elif unit == "week":
        header = frozenset().union(*(table[name].words for name in time.names))
        is_iso = bool(iso.any()) and not any(word.startswith("epidemiol") for word in header)
        positions[valid], axis = place_weeks(years, numbers, options.weeks or calendar_named(header), is_iso, notes)
    else:
        positions[valid], axis = years * 12 + numbers - 1, TimeAxis("month", dated=True)
    return RowTimes(positions, axis)


def _runs_on(years: np.ndarray, numbers: np.ndarray, unit: str) -> bool:
    """Whether weeks are counted on past New Year, as 52, 53, 54, 55, so that the year beside them adds nothing."""
    limit = 53 if unit == "week" else 12
    known = ~np.isnan(numbers) & (years > 0)
    if not {limit + 1, limit + 2} <= set(numbers[known].tolist()):
        return False
    return bool((np.diff(years[known][np.lexsort((years[known], numbers[known]))]) >= 0).all())


def with_later_years(table: Table, time: TimeColumns, labels: list[Column], path: str) -> Table:
    """A year that is written only on the first row of a series moves on where its weeks pass New Year."""
    column = table[time.year]
    years = column.map(_short_year, float)
    numbers = table[time.main].map(_week if time.kind == "week" else _month, float)[:, 1]
    rows = np.flatnonzero(~np.isnan(years) & ~np.isnan(numbers))
    if len(np.unique(years[rows])) != 1:
        return table
    notes = Notes(path)
    groups = _series_numbers([label.take(rows) for label in labels if label.name not in time.related], numbers[rows])
    passed = count_years(numbers[rows], groups, time.kind, table.lines[rows], notes)
    if passed.any():
        codes = column.codes.copy()
        codes[rows] = len(column.cells) + passed
        later = (float(years[rows[0]] + step - passed[0]) for step in range(passed.max() + 1))
        table = table.with_column(Column(column.name, codes, [*column.cells, *later], column.parts).compacted())
    return replace(table, notes=(*table.notes, *notes.told))


def _series_numbers(labels: list[Column], numbers: np.ndarray) -> np.ndarray:
    """Rows with the same number are one series: they agree in every column that tells rows of one week apart."""
    weeks = np.unique(numbers, return_inverse=True)[1]
    telling = [
        column.codes for column in labels if column.filled().mean() >= 0.5 and varies_within(weeks, column.codes)
    ]
    return group_numbers(telling, len(numbers))
