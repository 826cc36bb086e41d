"""`--every`: cases and short intervals gathered into days, weeks or months; and intervals that have no row."""

from dataclasses import replace

import numpy as np

from workbench.cases.cells.table import Notes
from workbench.cases.counts.summing import Reports
from workbench.cases.options import Options
from workbench.cases.series.intervals import Intervals
from workbench.cases.times.axis import DAYS, Span, TimeAxis
from workbench.support.errors import listed

_MOST_INTERVALS = 200_000
_MONTHS = TimeAxis("month", dated=True)


def _bins(
    positions: np.ndarray, axis: TimeAxis, every: str, anchor: float | None, notes: Notes
) -> tuple[np.ndarray, TimeAxis, float]:
    """Where the day, week or month of each position starts; the axis of those starts; and their step."""
    if every == axis.unit:
        return np.floor(positions), axis, 1.0
    if axis.unit == "day" and every == "week":
        # The calendar's ordinals are multiples of 7 on Sundays, when epidemiological weeks start.
        anchor = anchor if anchor is not None else 0.0 if axis.dated else positions.min()
        return anchor + (positions - anchor) // 7 * 7, axis, 7.0
    if axis.unit == "day" and axis.dated:
        days, inverse = np.unique(positions, return_inverse=True)
        return np.floor([_MONTHS.position(day) for day in days])[inverse], _MONTHS, 1.0
    raise notes.error("cases-cannot-group", every=every, interval=Span(1, axis.unit))


def _first_weekday(axis: TimeAxis, weeks: str | None) -> float | None:
    return float(weeks == "iso") if weeks and axis.dated else None


def count_cases(cases: Reports, every: str, weeks: str | None, notes: Notes) -> Intervals:
    """A line list as counts."""
    bins, axis, step = _bins(cases.positions, cases.axis, every, _first_weekday(cases.axis, weeks), notes)
    positions, first, groups = np.unique(bins, return_index=True, return_inverse=True)
    counts = np.bincount(groups, np.nan_to_num(cases.values[:, 0]))
    notes.add("cases-line-list", number=f"{counts.sum():.10g}")
    if cases.axis.unit == "day" != every:
        day = axis.day if axis.dated else float
        for at, last in ((0, cases.positions.min()), (-1, cases.positions.max() + 1)):
            whole = day(positions[at] + step) - day(positions[at])
            unseen = last - day(positions[at]) if at == 0 else day(positions[at] + step) - last
            if unseen and (around := counts[:2] if at == 0 else counts[-2:]).max() * unseen / whole >= 5:
                code = "cases-list-cut" if around.max() * unseen / whole >= 20 else "cases-list-may-be-cut"
                notes.add(code, time=axis.label(positions[at]), days=f"{whole - unseen:g}", whole=f"{whole:g}")
    return Intervals(positions, counts[:, None], cases.lines[first], axis, positions, positions + step, step)


def group_intervals(rows: Intervals, every: str, options: Options, notes: Notes) -> Intervals:
    if rows.step * DAYS[rows.axis.unit or every] == DAYS[every]:
        return rows
    widths = rows.ends - rows.starts
    anchor = rows.starts[np.argmax(widths)] if widths.max() == 7 else _first_weekday(rows.axis, options.weeks)
    bins, axis, step = _bins(rows.ends - 1, rows.axis, every, anchor, notes)
    if not options.cumulative and (_bins(rows.starts, rows.axis, every, anchor, notes)[0] != bins).any():
        raise notes.error("cases-cannot-group", every=every, interval=Span(widths.max(), rows.axis.unit))
    notes.add("cases-grouped", interval=Span(1, every))
    positions, first, groups = np.unique(bins, return_index=True, return_inverse=True)
    last = np.append(first[1:], len(bins)) - 1
    placed = np.vectorize(axis.position if axis != rows.axis else float)
    # The first and last intervals reach only as far as the file does.
    starts = np.append(placed(rows.starts[0]), positions[1:])
    day = axis.day if axis.dated else float
    for at in sorted({0, len(positions) - 1}):
        opens, closes = day(positions[at]), day(positions[at] + step)
        seen = min(closes, day(placed(rows.ends[-1]))) - max(opens, day(starts[0]))
        if seen < closes - opens - 1e-6:
            notes.add(
                "cases-partial-interval", time=axis.label(positions[at]), days=f"{seen:g}", whole=f"{closes - opens:g}"
            )
    if options.cumulative:
        return Intervals(positions, rows.values[last], rows.lines[last], axis, starts, placed(rows.ends[last]), step)
    ends = np.append(positions[:-1] + step, placed(rows.ends[-1]))
    short = np.bincount(groups, placed(rows.ends) - placed(rows.starts)) < ends - starts - 1e-6
    if short.any():
        notes.add("cases-short-groups", number=int(short.sum()), labels=listed(map(axis.label, positions[short]), 4))
    return Intervals(positions, np.add.reduceat(rows.values, first), rows.lines[first], axis, starts, ends, step)


def absent_intervals(rows: Intervals, notes: Notes) -> tuple[np.ndarray, np.ndarray]:
    """The start and end of each interval that lies between two rows."""
    holes = rows.starts[1:] - rows.ends[:-1]
    widths = np.minimum((rows.ends - rows.starts)[1:], (rows.ends - rows.starts)[:-1])
    steps = np.where(widths > 1.5 * rows.step, widths, rows.step)
    numbers = np.maximum(np.round(holes / steps), 0)
    if numbers.sum() > _MOST_INTERVALS:
        row = int(np.argmax(numbers))
        row += 2 * row >= len(holes) - 1
        raise notes.error("cases-far-time", rows.lines[row], time=rows.label(row))
    after = np.repeat(np.arange(len(holes)), numbers.astype(int))
    within = np.arange(len(after)) - np.searchsorted(after, after)
    width = holes[after] / numbers[after]
    starts = rows.ends[after] + within * width
    return starts, starts + width


def fill_absent(rows: Intervals, notes: Notes) -> Intervals:
    """With a count of 0 for each interval that has no row."""
    starts, ends = absent_intervals(rows, notes)
    if not len(starts):
        return rows
    notes.add("cases-absent-zero", number=len(starts))
    is_start = np.abs(rows.positions - rows.starts).sum() <= np.abs(rows.positions - rows.ends).sum()
    positions = starts if is_start else ends - (rows.ends - rows.positions)[0]
    whole = replace(
        rows,
        positions=np.append(rows.positions, positions),
        values=np.vstack([rows.values, np.zeros((len(starts), rows.values.shape[1]))]),
        lines=np.append(rows.lines, np.zeros(len(starts), int)),
        starts=np.append(rows.starts, starts),
        ends=np.append(rows.ends, ends),
    )
    return whole.take(np.argsort(whole.positions))


def warn_of_far_times(rows: Intervals, notes: Notes) -> None:
    """A mistyped year puts one row far from all the others."""
    if len(rows.positions) < 6:
        return
    gaps = np.diff(rows.positions)
    at = int(np.argmax(gaps))
    is_few = min(at + 1, len(gaps) - at) <= 2
    is_long = gaps[at] * DAYS[rows.axis.unit or "year"] > (270 if rows.axis.unit == "week" else 120)
    if is_few and is_long and gaps[at] > max(gaps.sum() - gaps[at], 20 * rows.step) / 2:
        row = at + (2 * at >= len(gaps))
        notes.add("cases-outlying-time", rows.lines[row], time=rows.label(row))
