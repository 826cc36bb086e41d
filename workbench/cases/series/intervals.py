"""The interval that each report covers, from the headers, the other columns and the spacing of the reports."""

from dataclasses import dataclass, replace
from itertools import groupby

import numpy as np

from workbench.cases.cells import words
from workbench.cases.cells.numbers import number_of
from workbench.cases.cells.table import Notes, Table
from workbench.cases.counts.summing import Reports
from workbench.cases.options import Options
from workbench.cases.times.axis import Span, TimeAxis
from workbench.cases.times.columns import TimeColumns
from workbench.cases.times.dates import month_numbers, read_dates
from workbench.cases.times.units import time_kind
from workbench.support.errors import WorkbenchError


@dataclass(frozen=True, eq=False)
class Intervals(Reports):
    starts: np.ndarray
    ends: np.ndarray
    step: float

    def take(self, rows: np.ndarray) -> "Intervals":
        arrays = (self.positions[rows], self.values[rows], self.lines[rows])
        return Intervals(*arrays, self.axis, self.starts[rows], self.ends[rows], self.step)


def intervals_of(
    reports: Reports, positions: np.ndarray, body: Table, time: TimeColumns, options: Options, notes: Notes
) -> Intervals:
    """`reports` are the rows of `body` once they are summed, and `positions` their times before that."""
    header = body[time.main].words if time.main else frozenset()
    lasts = _last_days(body, time, options) if header & words.START and not options.covers else None
    covers = _covers(reports, header, body, time, options)
    rows = _by_spacing(
        reports, covers, bool(header & words.WEEK), options, notes if lasts is None else Notes(notes.path)
    )
    if lasts is None or rows.axis != TimeAxis("day", dated=True):
        return rows
    return _with_stated_ends(rows, positions, lasts, body.lines, notes)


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


def _covers(reports: Reports, header: frozenset[str], body: Table, time: TimeColumns, options: Options) -> str | None:
    """Whether a row's time opens or closes its interval, where anything says so."""
    if options.covers or reports.axis.unit is None:
        return options.covers or "preceding"
    if header & words.END:
        return "preceding"
    if header & words.START and not header & words.ONSET:
        return "following"
    # Days numbered 7, 14, 21 are the ends of weeks.
    first_gap = np.diff(reports.positions[:2]).sum()
    numbered = [body[name] for name in {*time.related, time.main} if name and time_kind(body[name]) == "day"]
    closes = first_gap > 1 and any(np.fmin.reduce(column.map(number_of, float)) == first_gap for column in numbered)
    return "preceding" if closes or (options.cumulative and not header & words.WEEK) else None


def _by_spacing(reports: Reports, covers: str | None, weekly: bool, options: Options, notes: Notes) -> Intervals:
    """`covers` is what the options or the header say of a row's time; `weekly`, that its header speaks of weeks."""
    reports = _by_month(reports)
    positions, axis = reports.positions, reports.axis
    step = _step(positions, axis, weekly, options)
    gaps = np.diff(positions)
    multiples = np.round(gaps / step)
    # Where a report is a day late, or a year has 52 weeks and a day, intervals still meet.
    widths = np.where((multiples == 1) | (gaps < step), gaps, step)
    is_settled = options.cumulative or options.every == "day" or (axis.unit in ("week", "month") and step == 1)
    edge_widths = [step, step]
    if not is_settled and len(gaps):
        long = _long_stretches(gaps, step)
        if long.any() and not (options.absent == "zero" and (long[long > 0] < 7 * step).all()):
            widths = np.where(long > 0, long, widths)
            edge_widths = [long[0] or step, long[-1] or step]
            details: dict[str, object] = {"short": Span(step, axis.unit), "long": Span(long.max(), axis.unit)}
            details["number"] = int((long > 0).sum())
            if covers is None:
                notes.ask("cases-which-intervals", reports.lines[np.argmax(long > 0)], **details)
            notes.add("cases-mixed-preceding" if covers == "preceding" else "cases-mixed-following", **details)
        elif _is_irregular(gaps, step, axis) and not (options.absent == "zero" or options.every):
            widths, edge_widths = gaps, [gaps[0], gaps[-1]]
            _say_irregular(gaps, axis, covers if axis.unit is None else options.covers, notes)
    if covers == "preceding":
        ends = positions + (min(step, 1) if axis.unit else 0)
        starts = ends - np.append(edge_widths[0], widths)
    else:
        starts, ends = positions, positions + np.append(widths, edge_widths[1])
    return Intervals(positions, reports.values, reports.lines, axis, starts, ends, step)


def _with_stated_ends(
    rows: Intervals, firsts: np.ndarray, lasts: np.ndarray, lines: np.ndarray, notes: Notes
) -> Intervals:
    """The intervals of a file that gives the first and last day of each row. Rows must not overlap."""
    spans, at = np.unique(np.column_stack([firsts, lasts]), axis=0, return_index=True)
    starts, ends = spans.T
    includes_last = not (len(starts) > 1 and np.mean(ends[:-1] == starts[1:]) > 0.5)
    ends = ends + includes_last
    for row in np.flatnonzero((ends <= starts) | (ends > np.append(starts[1:], np.inf)))[:1]:
        raise notes.error("cases-overlap", lines[at[row]], time=rows.axis.label(starts[row]))
    own = np.searchsorted(starts, rows.positions)
    widths, counts = np.unique(ends - starts, return_counts=True)
    return replace(rows, starts=starts[own], ends=ends[own], step=float(widths[np.argmax(counts)]))


def _by_month(reports: Reports) -> Reports:
    """Dates that are all the same day of their months are months."""
    gaps = np.diff(reports.positions)
    if reports.axis != TimeAxis("day", dated=True) or not len(gaps) or gaps.min() < 28:
        return reports
    months = month_numbers(reports.positions)
    return reports if months is None else replace(reports, positions=months, axis=TimeAxis("month", dated=True))


def _step(positions: np.ndarray, axis: TimeAxis, weekly: bool, options: Options) -> float:
    gaps = np.diff(positions)
    if options.every == axis.unit is not None and (positions % 1 == 0).all():
        return 1.0
    if not len(gaps):
        return 7.0 if axis.unit == "day" and weekly else 1.0
    sizes, counts = np.unique(np.round(gaps, 9), return_counts=True)
    usual, least = float(sizes[np.argmax(counts)]), float(sizes[0])
    is_steady = counts.max() >= (2 if len(sizes) == 1 and axis.unit != "week" else 3) and 2 * counts.max() > len(gaps)
    if axis.unit in ("week", "month") and (positions % 1 == 0).all():
        return usual if is_steady and not (gaps % usual).any() else 1.0
    if axis.unit == "day" and not (gaps % 7).any() and (weekly or not is_steady):
        return 7.0
    if least > 0.7 * usual and (np.abs(gaps / usual - np.round(gaps / usual)) < 0.3).all():
        is_short = axis.unit is None and len(gaps) < 3 and 0 < positions[0] < usual and usual % positions[0] == 0
        return float(positions[0]) if is_short else usual
    if usual == 7 and least > 1 and counts.max() > 0.7 * len(gaps):
        return usual
    return 1.0 if axis.unit == "day" and (positions % 1 == 0).all() else least or usual


def _long_stretches(gaps: np.ndarray, step: float) -> np.ndarray:
    """For each gap in a stretch of reports at a longer interval, such as weekly among daily, that interval; else 0."""
    long = np.zeros(len(gaps))
    at = 0
    for gap, run in groupby(np.round(gaps / step, 1).tolist()):
        length = len(list(run))
        at_edge = at == 0 or at + length == len(gaps)
        if gap >= 2 and length >= ((2 if at_edge else 3) if gap == 7 else 5):
            long[at : at + length] = gaps[at]
        at += length
    for order in (range(1, len(gaps)), range(len(gaps) - 2, -1, -1)) if long.any() else ():
        for at in order:  # a stretch goes on across a missing report
            beside = long[at - order.step]
            if beside and not long[at] and gaps[at] % beside == 0:
                long[at] = beside
    return long


def _is_irregular(gaps: np.ndarray, step: float, axis: TimeAxis) -> bool:
    if (np.abs(gaps / step - np.round(gaps / step)) >= 0.3).mean() > (0.3 if step == 7 else 0):
        return True
    return axis.unit == "day" and step == 1 and bool((gaps == 1).mean() < 1 / 3)


def _say_irregular(gaps: np.ndarray, axis: TimeAxis, covers: str | None, notes: Notes) -> None:
    details = {"short": Span(gaps.min(), axis.unit), "long": Span(gaps.max(), axis.unit)}
    if covers is None:
        notes.ask("cases-irregular", **details)
    else:
        notes.add("cases-since-last" if covers == "preceding" else "cases-until-next", **details)
