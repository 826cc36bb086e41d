"""The plain table that `data -o` writes, and the columns that it adds where times and counts alone would be misread."""

from dataclasses import replace

import numpy as np

from workbench.cases.cells.numbers import number_of
from workbench.cases.cells.table import Log, Table
from workbench.cases.cells.words import Cell, text_of
from workbench.cases.counts.summing import Reports
from workbench.cases.options import Options
from workbench.cases.series.case_series import CaseSeries
from workbench.cases.series.intervals import Intervals

# The number is the format's version. The first two are counted from the row's own time, in its unit.
_FROM, _TO, _STEP, _ZERO = "wb1_from", "wb1_to", "wb1_interval", "wb1_start"


def as_columns(series: CaseSeries, *, stated: bool) -> list[tuple[str, list[Cell]]]:
    clock = series.clock
    header = clock.unit or "time"
    if clock.dated:
        header = {"day": "date", "week": "iso_week" if clock.system == "iso" else "epi_week"}.get(header, header)
    numbers = series.moments - [clock.year_offset(moment) if clock.new_years else 0 for moment in series.moments]
    columns = [(header, list(series.labels) if clock.dated or clock.first_year else numbers.tolist())]
    columns += zip(series.columns, series.values.T.tolist(), strict=True)
    if stated:
        starts = series.starts - series.moments[:, None]
        own = [(f"{_FROM} {name}", starts[:, at].tolist()) for at, name in enumerate(series.columns)]
        columns += own if np.ptp(starts, axis=1).any() else [(_FROM, starts[:, 0].tolist())]
        columns += [(_TO, (series.ends[:, 0] - series.moments).tolist()), (_STEP, [float(series.step)] * len(series))]
        columns += [(_ZERO, [series.start] * len(series))] if series.start else []
    return columns


def is_same(one: CaseSeries, other: CaseSeries) -> bool:
    if one.values.shape != other.values.shape or one.labels != other.labels:
        return False
    timings = [series.own_timing() for series in (one, other)]
    numbers = [np.concatenate([t.values, t.starts, t.ends, [[t.step] * len(one.columns)]]) for t in timings]
    calendars = [(series.clock.unit, series.clock.dated and series.clock.system) for series in (one, other)]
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


def _numbers(stated: Table, name: str, lines: np.ndarray, log: Log) -> np.ndarray:
    rows = np.searchsorted(stated.lines, lines)
    numbers = np.array([number_of(text_of(stated[name][row]).replace(",", ".")) for row in rows])
    for row in rows[np.isnan(numbers)][:1]:
        raise log.error("cases-bad-count", stated.lines[row], text=text_of(stated[name][row]), column=name)
    return numbers


def stated_intervals(reports: Reports, stated: Table, log: Log) -> Intervals:
    froms = [_numbers(stated, name, reports.lines, log) for name in stated.names if name.startswith(_FROM)]
    starts, ends = reports.moments + np.max(froms, axis=0), reports.moments + _numbers(stated, _TO, reports.lines, log)
    step = float(_numbers(stated, _STEP, reports.lines, log).min())
    for row in np.flatnonzero((ends <= starts) | (step <= 0))[:1]:
        raise log.error("cases-overlap", reports.lines[row], time=reports.clock.label(reports.moments[row]))
    return Intervals(reports.moments, reports.values, reports.lines, reports.clock, starts, ends, step)


def with_own_starts(series: CaseSeries, stated: Table, log: Log) -> CaseSeries:
    """Running totals with blanks in different rows leave each column its own intervals."""
    starts, rows = series.starts.copy(), series.lines > 0
    for at, name in enumerate(series.columns):
        if f"{_FROM} {name}" in stated.names:
            starts[rows, at] = series.moments[rows] + _numbers(stated, f"{_FROM} {name}", series.lines[rows], log)
    return replace(series, starts=starts)
