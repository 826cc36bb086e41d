"""A column of measurements, such as temperatures, read as case files are. Nothing is summed, sorted or taken for 0."""

import datetime
import re

import numpy as np

from workbench.cases.assembly import prepare
from workbench.cases.case_file import open_case_file
from workbench.cases.cells.numbers import evident_mark, is_dash, is_missing, is_number, number_of
from workbench.cases.cells.table import Column, Notes, Table, quoted, shortened
from workbench.cases.cells.time_formats import year_of
from workbench.cases.cells.words import Cell, is_prose, is_total, text_of, words_of
from workbench.cases.counts.rows import SUMMARIES
from workbench.cases.options import Options
from workbench.cases.times.axis import DAYS, TimeAxis
from workbench.cases.times.columns import TimeColumns
from workbench.cases.times.row_times import read_times
from workbench.cases.times.units import time_kind
from workbench.model.series import MOST_ROWS, Series
from workbench.support.errors import Place, Problem, WorkbenchError, closest, error, problem

# What weather services write where they have no value.
_FILLERS = (-99.0, -99.9, -99.99, -999.0, -999.9, -9999.0, 999.9, 9999.0, 9999.9)
_LONG_GAP = 10  # times the usual one
_REMEDIES = {
    "cases-which-date-order": "series-which-dates",
    "cases-date-without-year": "series-which-dates",
    "cases-no-time": "series-no-time",
    "cases-which-time": "series-which-time",
    "cases-week-or-month": "series-which-dates",
    "cases-which-sheet": "series-which-sheet",
}


def read_measurements(
    content: bytes, file: str, column: str, time_unit: str | None, start_date: datetime.date | None
) -> tuple[Series, list[Problem]]:
    """The series in model time, and the doubts about it. Problems have no place: theirs is in the model's file."""
    try:
        return _Reader(file, column, time_unit or "day", start_date).read(content)
    except WorkbenchError as failure:
        found = failure.problems[0]
        if found.code.startswith("series-"):
            raise
        code = _REMEDIES.get(found.code, "series-unreadable")  # the reader's own remedies name options of `data`
        raise error(code, where=found.place or file, reason=_Message(found)) from None


class _Message:
    """Worded when it is shown, in the reader's language."""

    def __init__(self, found: Problem) -> None:
        self._found = found

    def __str__(self) -> str:
        return self._found.message


class _Reader:
    def __init__(self, file: str, column: str, unit: str, start: datetime.date | None) -> None:
        self.file, self.column, self.unit, self.start = file, column, unit, start
        self.doubts: list[Problem] = []

    def read(self, content: bytes) -> tuple[Series, list[Problem]]:
        options = Options(count=(self.column,))
        opened = open_case_file(content, name=self.file, options=options)
        if (found := opened.table.find(self.column)) is None:
            names = opened.table.names
            details = {"column": self.column, "known": quoted(names, 40), "suggestion": closest(self.column, names)}
            raise error("series-no-column", file=self.file, **details)
        table, time = prepare(opened, options)
        if time.kind == "rows":
            raise error("series-no-time", where=self.file)
        notes = Notes(self.file, list(table.notes))
        row_times = read_times(table, time, [], options, notes)
        self.doubts += [
            problem("series-doubt", where=note.place, reason=_Message(note))
            for note in notes.told
            if note.severity == "warning"
        ]
        rows = self._measured_rows(table, time, table[found.name], row_times.positions)
        table = table.take(rows)
        times, is_dated = self._model_times(row_times.positions[rows], row_times.axis, self._new_years(table, time))
        values = self._values(table, table[found.name])
        self._check_order(table, time, times)
        self._doubt(table, times, values)
        return Series(self.file, self.column, (times + 0.0).tolist(), (values + 0.0).tolist(), is_dated), self.doubts

    def _place(self, table: Table, row: int | np.integer) -> Place:
        return Place(self.file, int(table.lines[row]))

    def _measured_rows(self, table: Table, time: TimeColumns, column: Column, positions: np.ndarray) -> np.ndarray:
        is_measured = ~column.map(is_missing) & ~column.map(is_dash)
        for row in np.flatnonzero(is_measured & np.isnan(positions)).tolist():
            cells = [table[name][row] for name in time.names]
            if is_number(column[row]) and not any(map(_is_summary, cells)):
                text = shortened(" ".join(map(text_of, cells)))
                raise error("series-bad-time", where=self._place(table, row), text=text)
        rows = np.flatnonzero(is_measured & ~np.isnan(positions))
        if not 2 <= len(rows) <= MOST_ROWS:
            code = "series-too-short" if len(rows) < 2 else "series-too-long"
            raise error(code, file=self.file, column=self.column, limit=MOST_ROWS)
        return rows

    def _new_years(self, table: Table, time: TimeColumns) -> np.ndarray | None:
        """Each row's 1 January, where a column of years is the time or stands beside days of the year."""
        columns = [table[name] for name in time.related if time_kind(table[name]) == "year"]
        if not self.start or time.kind not in ("day", "year") or len(columns) != 1:
            return None
        years = [year_of(columns[0][row]) for row in range(len(table))]
        return (
            np.array([datetime.date(int(year), 1, 1).toordinal() for year in years if year], float)
            if all(years)
            else None
        )

    def _model_times(
        self, positions: np.ndarray, axis: TimeAxis, new_years: np.ndarray | None
    ) -> tuple[np.ndarray, bool]:
        if axis.dated:
            days = np.array([axis.day(position) for position in positions])
        elif new_years is not None and (axis.unit == "year" or 1 <= positions.min() <= positions.max() <= 366):
            days = new_years + (positions - 1 if axis.unit == "day" else 0)
        else:
            if self.start and axis.unit in ("week", "month"):
                self.doubts.append(problem("series-undated", file=self.file, date=self.start))
            return positions * (DAYS[axis.unit] / DAYS[self.unit] if axis.unit else 1), False
        if self.start is None:
            raise error("series-needs-start", file=self.file, date=datetime.date.fromordinal(int(days.min())))
        return (days - self.start.toordinal()) / DAYS[self.unit], True

    def _values(self, table: Table, column: Column) -> np.ndarray:
        cells = column.distinct()
        if (mark := evident_mark(cells)) is None:  # as in 26.430, which a count would take for thousands
            marked = [cell for cell in cells if isinstance(cell, str) and re.search("[.,]", cell) and is_number(cell)]
            mark = "," if marked and "," in marked[0] else "."
            if marked and mark != ("," if table.separator == ";" else "."):
                value = f"{number_of(marked[0], mark):g}"
                self.doubts.append(problem("series-decimals", file=self.file, text=marked[0], value=value))
        values = np.array([number_of(column[row], mark) for row in range(len(table))], float)
        for row in np.flatnonzero(np.isnan(values))[:1]:
            code = "series-mixed-marks" if is_number(column[row]) else "series-bad-value"
            raise error(code, where=self._place(table, row), text=shortened(text_of(column[row])), column=column.name)
        return values

    def _check_order(self, table: Table, time: TimeColumns, times: np.ndarray) -> None:
        for row in np.flatnonzero(np.diff(times) <= 0)[:1] + 1:
            text, before = (" ".join(text_of(table[name][at]) for name in time.names) for at in (row, row - 1))
            code = "series-repeated" if times[row] in times[:row] else "series-order"
            raise error(code, where=self._place(table, row), text=shortened(text), before=shortened(before))

    def _doubt(self, table: Table, times: np.ndarray, values: np.ndarray) -> None:
        is_filler = np.isin(values, _FILLERS)
        is_filler &= abs(values) > 2 * np.percentile(abs(values[~is_filler]), 99) if not is_filler.all() else True
        for row in np.flatnonzero(is_filler)[:1]:
            self.doubts.append(problem("series-filler", where=self._place(table, row), value=f"{values[row]:g}"))
        gaps, blanks = np.diff(times), np.diff(table.lines) - 1
        # Among evenly spaced rows, absent ones are a lapse too. Other files give just the corners of a curve.
        is_regular = np.mean(np.isclose(gaps, np.median(gaps))) > 0.9
        for row in np.flatnonzero((gaps > _LONG_GAP * np.median(gaps)) & (is_regular | (blanks >= _LONG_GAP)))[:1]:
            lines = {"line": int(table.lines[row]), "next": int(table.lines[row + 1])}
            self.doubts.append(problem("series-gap", file=self.file, column=self.column, **lines))


def _is_summary(cell: Cell) -> bool:
    return is_total(cell) or is_prose(cell) or bool(words_of(cell) & SUMMARIES)
