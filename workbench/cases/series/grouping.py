"""`--every`: cases and short intervals gathered into days, weeks or months; and intervals that have no row."""

from dataclasses import replace

import numpy as np

from workbench.cases.cells.table import Log
from workbench.cases.counts.summing import Reports
from workbench.cases.options import Options
from workbench.cases.series.intervals import Intervals
from workbench.cases.times.axis import DAYS, Clock, Span
from workbench.support.errors import listed

_MOST_INTERVALS = 200_000
_MONTHS = Clock("month", dated=True)


def _bins(
    positions: np.ndarray, clock: Clock, every: str, anchor: float | None, log: Log
) -> tuple[np.ndarray, Clock, float]:
    """Where the day, week or month of each position starts; the clock of those starts; and their step."""
    if every == clock.unit:
        return np.floor(positions), clock, 1.0
    if clock.unit == "day" and every == "week":
        # The calendar's ordinals are multiples of 7 on Sundays, when epidemiological weeks start.
        anchor = anchor if anchor is not None else 0.0 if clock.dated else positions.min()
        return anchor + (positions - anchor) // 7 * 7, clock, 7.0
    if clock.unit == "day" and clock.dated:
        days, inverse = np.unique(positions, return_inverse=True)
        return np.floor([_MONTHS.position(day) for day in days])[inverse], _MONTHS, 1.0
    raise log.error("cases-cannot-group", every=every, interval=Span(1, clock.unit))


def _first_weekday(clock: Clock, weeks: str | None) -> float | None:
    return float(weeks == "iso") if weeks and clock.dated else None


def count_cases(cases: Reports, every: str, weeks: str | None, log: Log) -> Intervals:
    """A line list as counts."""
    bins, clock, step = _bins(cases.moments, cases.clock, every, _first_weekday(cases.clock, weeks), log)
    moments, first, groups = np.unique(bins, return_index=True, return_inverse=True)
    counts = np.bincount(groups, np.nan_to_num(cases.values[:, 0]))
    log.add("cases-line-list", number=f"{counts.sum():.10g}")
    if cases.clock.unit == "day" != every:
        day = clock.day if clock.dated else float
        for at, last in ((0, cases.moments.min()), (-1, cases.moments.max() + 1)):
            whole = day(moments[at] + step) - day(moments[at])
            unseen = last - day(moments[at]) if at == 0 else day(moments[at] + step) - last
            if unseen and (around := counts[:2] if at == 0 else counts[-2:]).max() * unseen / whole >= 5:
                code = "cases-list-cut" if around.max() * unseen / whole >= 20 else "cases-list-may-be-cut"
                log.add(code, time=clock.label(moments[at]), days=f"{whole - unseen:g}", whole=f"{whole:g}")
    return Intervals(moments, counts[:, None], cases.lines[first], clock, moments, moments + step, step)


def group_intervals(rows: Intervals, every: str, options: Options, log: Log) -> Intervals:
    if rows.step * DAYS[rows.clock.unit or every] == DAYS[every]:
        return rows
    widths = rows.ends - rows.starts
    anchor = rows.starts[np.argmax(widths)] if widths.max() == 7 else _first_weekday(rows.clock, options.weeks)
    bins, clock, step = _bins(rows.ends - 1, rows.clock, every, anchor, log)
    if not options.cumulative and (_bins(rows.starts, rows.clock, every, anchor, log)[0] != bins).any():
        raise log.error("cases-cannot-group", every=every, interval=Span(widths.max(), rows.clock.unit))
    log.add("cases-grouped", interval=Span(1, every))
    moments, first, groups = np.unique(bins, return_index=True, return_inverse=True)
    last = np.append(first[1:], len(bins)) - 1
    placed = np.vectorize(clock.position if clock != rows.clock else float)
    # The first and last intervals reach only as far as the file does.
    starts = np.append(placed(rows.starts[0]), moments[1:])
    day = clock.day if clock.dated else float
    for at in sorted({0, len(moments) - 1}):
        opens, closes = day(moments[at]), day(moments[at] + step)
        seen = min(closes, day(placed(rows.ends[-1]))) - max(opens, day(starts[0]))
        if seen < closes - opens - 1e-6:
            log.add(
                "cases-partial-interval", time=clock.label(moments[at]), days=f"{seen:g}", whole=f"{closes - opens:g}"
            )
    if options.cumulative:
        return Intervals(moments, rows.values[last], rows.lines[last], clock, starts, placed(rows.ends[last]), step)
    ends = np.append(moments[:-1] + step, placed(rows.ends[-1]))
    short = np.bincount(groups, placed(rows.ends) - placed(rows.starts)) < ends - starts - 1e-6
    if short.any():
        log.add("cases-short-groups", number=int(short.sum()), labels=listed(map(clock.label, moments[short]), 4))
    return Intervals(moments, np.add.reduceat(rows.values, first), rows.lines[first], clock, starts, ends, step)


def absent_intervals(rows: Intervals, log: Log) -> tuple[np.ndarray, np.ndarray]:
    """The start and end of each interval that lies between two rows."""
    holes = rows.starts[1:] - rows.ends[:-1]
    widths = np.minimum((rows.ends - rows.starts)[1:], (rows.ends - rows.starts)[:-1])
    steps = np.where(widths > 1.5 * rows.step, widths, rows.step)
    numbers = np.maximum(np.round(holes / steps), 0)
    if numbers.sum() > _MOST_INTERVALS:
        row = int(np.argmax(numbers))
        row += 2 * row >= len(holes) - 1
        raise log.error("cases-far-time", rows.lines[row], time=rows.clock.label(rows.moments[row]))
    after = np.repeat(np.arange(len(holes)), numbers.astype(int))
    within = np.arange(len(after)) - np.searchsorted(after, after)
    width = holes[after] / numbers[after]
    starts = rows.ends[after] + within * width
    return starts, starts + width


def fill_absent(rows: Intervals, log: Log) -> Intervals:
    """With a count of 0 for each interval that has no row."""
    starts, ends = absent_intervals(rows, log)
    if not len(starts):
        return rows
    log.add("cases-absent-zero", number=len(starts))
    is_start = np.abs(rows.moments - rows.starts).sum() <= np.abs(rows.moments - rows.ends).sum()
    moments = starts if is_start else ends - (rows.ends - rows.moments)[0]
    whole = replace(
        rows,
        moments=np.append(rows.moments, moments),
        values=np.vstack([rows.values, np.zeros((len(starts), rows.values.shape[1]))]),
        lines=np.append(rows.lines, np.zeros(len(starts), int)),
        starts=np.append(rows.starts, starts),
        ends=np.append(rows.ends, ends),
    )
    return whole.take(np.argsort(whole.moments))


def warn_of_far_times(rows: Intervals, log: Log) -> None:
    """A mistyped year puts one row far from all the others."""
    if len(rows.moments) < 6:
        return
    gaps = np.diff(rows.moments)
    at = int(np.argmax(gaps))
    is_few = min(at + 1, len(gaps) - at) <= 2
    if (
        is_few
        and gaps[at] > max(gaps.sum() - gaps[at], 20 * rows.step) / 2
        and gaps[at] * DAYS[rows.clock.unit or "year"] > (270 if rows.clock.unit == "week" else 120)
    ):
        row = at + (2 * at >= len(gaps))
        log.add("cases-outlying-time", rows.lines[row], time=rows.clock.label(rows.moments[row]))
