"""The plain table that `data -o` writes, and the columns that it adds where times and counts alone would be misread."""

from dataclasses import replace

import numpy as np

from workbench.cases.cells.numbers import number_of
from workbench.cases.cells.table import Notes, Table
from workbench.cases.cells.words import Cell, text_of
from workbench.cases.counts.summing import Reports
from workbench.cases.options import Options
from workbench.cases.series.case_series import CaseSeries
from workbench.cases.series.intervals import Intervals

# The number is the format's version. The first two are counted from the row's own time, in its unit.
_FROM, _TO, _STEP, _ZERO = "wb1_from", "wb1_to", "wb1_interval", "wb1_start"


def as_columns(series: CaseSeries, *, stated: bool) -> list[tuple[str, list[Cell]]]:
    axis = series.axis
    header = axis.unit or "time"
    if axis.dated:
        header = {"day": "date", "week": "iso_week" if axis.system == "iso" else "epi_week"}.get(header, header)
    numbers = series.positions - [axis.year_offset(position) if axis.new_years else 0 for position in series.positions]
    columns = [(header, list(series.labels) if axis.dated or axis.first_year else numbers.tolist())]
    columns += zip(series.columns, series.values.T.tolist(), strict=True)
    if stated:
        starts = series.starts - series.positions[:, None]
        own = [(f"{_FROM} {name}", starts[:, at].tolist()) for at, name in enumerate(series.columns)]
        columns += own if np.ptp(starts, axis=1).any() else [(_FROM, starts[:, 0].tolist())]
        columns += [(_TO, (series.ends[:, 0] - series.positions).tolist()), (_STEP, [float(series.step)] * len(series))]
        columns += [(_ZERO, [series.start] * len(series))] if series.start else []
    return columns


def is_same(one: CaseSeries, other: CaseSeries) -> bool:
    if one.values.shape != other.values.shape or one.labels != other.labels:
        return False
    both = [series.in_own_time() for series in (one, other)]
    numbers = [np.concatenate([t.values, t.starts, t.ends, [[t.step] * len(one.columns)]]) for t in both]
    calendars = [(series.axis.unit, series.axis.dated and series.axis.system) for series in (one, other)]
    return calendars[0] == calendars[1] and np.allclose(numbers[0], numbers[1], rtol=1e-9, atol=1e-9, equal_nan=True)


def split_stated(table: Table) -> tuple[Table, Table | None]:
    """The table without the columns that state its intervals, and those columns."""
    stated = tuple(column for column in table.columns if column.name.split(" ")[0] in (_FROM, _TO, _STEP, _ZERO))
    if not {_FROM, _TO, _STEP} <= {column.name.split(" ")[0] for column in stated}:
        return table, None
    rest = tuple(column for column in table.columns if column not in stated)
    return replace(table, columns=rest), replace(table, columns=stated)


def with_saved_options(table: Table, stated: Table, options: Options, is_observed: bool) -> Options:
    """Such a table has its time first and then its counts, with decimal points unless a spreadsheet saved it again."""
    counts = () if is_observed and len(table.columns) > 2 else tuple(table.names[1:])
    return replace(
        options,
        time=options.time or tuple(table.names[:1]),
        count=options.count or counts,
        decimal=options.decimal or ("point" if table.separator == "," else None),
        start=options.start or (text_of(stated[_ZERO][0]).lstrip("'") if _ZERO in stated.names else None),
    )


def _numbers(stated: Table, name: str, lines: np.ndarray, notes: Notes) -> np.ndarray:
    rows = np.searchsorted(stated.lines, lines)
    numbers = np.array([number_of(text_of(stated[name][row]).replace(",", ".")) for row in rows])
    for row in rows[np.isnan(numbers)][:1]:
        raise notes.error("cases-bad-count", stated.lines[row], text=text_of(stated[name][row]), column=name)
    return numbers


def stated_intervals(reports: Reports, stated: Table, notes: Notes) -> Intervals:
    froms = [_numbers(stated, name, reports.lines, notes) for name in stated.names if name.startswith(_FROM)]
    starts, ends = (
        reports.positions + np.max(froms, axis=0),
        reports.positions + _numbers(stated, _TO, reports.lines, notes),
    )
    step = float(_numbers(stated, _STEP, reports.lines, notes).min())
    for row in np.flatnonzero((ends <= starts) | (step <= 0))[:1]:
        raise notes.error("cases-overlap", reports.lines[row], time=reports.label(row))
    return Intervals(reports.positions, reports.values, reports.lines, reports.axis, starts, ends, step)


def with_own_starts(series: CaseSeries, stated: Table, notes: Notes) -> CaseSeries:
    """Running totals with blanks in different rows leave each column its own intervals."""
    starts, rows = series.starts.copy(), series.lines > 0
    for at, name in enumerate(series.columns):
        if f"{_FROM} {name}" in stated.names:
            starts[rows, at] = series.positions[rows] + _numbers(stated, f"{_FROM} {name}", series.lines[rows], notes)
    return replace(series, starts=starts)
