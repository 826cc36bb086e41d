"""What a file's headers and other columns say about the interval that a row covers."""

import numpy as np

from workbench.cases.cells import words
from workbench.cases.cells.numbers import number_of
from workbench.cases.cells.table import Notes, Table
from workbench.cases.counts.summing import Reports
from workbench.cases.options import Options
from workbench.cases.series.intervals import Intervals, find_intervals, with_stated_ends
from workbench.cases.times.axis import TimeAxis
from workbench.cases.times.columns import TimeColumns
from workbench.cases.times.dates import read_dates
from workbench.cases.times.units import time_kind
from workbench.support.errors import WorkbenchError


def intervals_of(
    reports: Reports, positions: np.ndarray, body: Table, time: TimeColumns, options: Options, notes: Notes
) -> Intervals:
    """`reports` are the rows of `body` once they are summed, and `positions` their times before that."""
    header = body[time.main].words if time.main else frozenset()
    lasts = _last_days(body, time, options) if header & words.START and not options.covers else None
    covers = _covers(reports, body, time, options)
    rows = find_intervals(
        reports, covers, bool(header & words.WEEK), options, notes if lasts is None else Notes(notes.path)
    )
    if lasts is None or rows.axis != TimeAxis("day", dated=True):
        return rows
    return with_stated_ends(rows, positions, lasts, body.lines, notes)


def _last_days(body: Table, time: TimeColumns, options: Options) -> np.ndarray | None:
    """Where a column of first days has one of last days beside it."""
    ends = [body[name] for name in time.related if body[name].words & words.END and time_kind(body[name]) == "date"]
    if time.kind != "date" or len(ends) != 1 or ends[0].name == time.main or body[time.main].words & words.ONSET:
        return None
    try:
        days = read_dates(body, ends[0], options.date_order, options.year, Notes(""))[0]
    except WorkbenchError:
        return None
    return None if np.isnan(days).any() else days


def _covers(reports: Reports, body: Table, time: TimeColumns, options: Options) -> str | None:
    """Whether a row's time opens or closes its interval, where anything says so."""
    if options.covers or reports.axis.unit is None:
        return options.covers or "preceding"
    header = body[time.main].words if time.main else frozenset()
    if header & words.END:
        return "preceding"
    if header & words.START and not header & words.ONSET:
        return "following"
    # Days numbered 7, 14, 21 are the ends of weeks.
    first_gap = np.diff(reports.positions[:2]).sum()
    numbered = [body[name] for name in {*time.related, time.main} if name and time_kind(body[name]) == "day"]
    closes = first_gap > 1 and any(np.fmin.reduce(column.map(number_of, float)) == first_gap for column in numbered)
    return "preceding" if closes or (options.cumulative and not header & words.WEEK) else None
