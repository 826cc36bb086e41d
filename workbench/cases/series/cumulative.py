"""Running totals: recognising them, and turning them into new cases."""

from collections.abc import Sequence

import numpy as np

from workbench.cases.cells import words
from workbench.cases.cells.table import Notes
from workbench.cases.cells.words import words_of
from workbench.cases.options import Options
from workbench.cases.series.intervals import Intervals
from workbench.cases.times.axis import date_of


def warn_if_cumulative(rows: Intervals, column: int, name: str, titles: Sequence[str], notes: Notes) -> None:
    known = ~np.isnan(rows.values[:, column])
    values = rows.values[known, column]
    steps = np.diff(values)[np.diff(_years(rows)[known]) == 0] if len(values) > 30 else np.diff(values)
    is_said = any(words_of(text) & words.CUMULATIVE for text in (name, *titles))
    # Totals may be revised a little; new cases that rise for long are rare, and do not rise without a single fall.
    falls, rises = (steps < 0).sum(), (steps > 0).sum()
    hardly_falls = falls <= len(steps) / 10 and -steps[steps < 0].sum() <= 0.2 * steps[steps > 0].sum()
    # New cases that have just passed their peak fall only at the end.
    has_peaked = falls and (steps[-falls:] < 0).all() and (steps[:-falls] > 0).all()
    is_denied = not is_said and (has_peaked or words_of(name) & words.NEW)
    if (
        hardly_falls and not is_denied and rises >= (1 if is_said else 3) and len(steps) >= (1 if is_said else 5)
    ) or words_of(name) & words.CUMULATIVE:
        notes.add("cases-looks-cumulative", column=name)


def _years(rows: Intervals) -> np.ndarray:
    """A number that grows by one at each New Year."""
    axis = rows.axis
    if axis.dated:  # a week belongs to the year that holds its middle
        middles = (rows.starts + rows.ends) / 2
        return np.array([date_of(axis.day(middle)).year for middle in middles])
    return np.searchsorted(axis.new_years, rows.positions, side="right")


def new_cases(rows: Intervals, column: int, name: str, options: Options, notes: Notes) -> tuple[np.ndarray, np.ndarray]:
    """The differences of one column, and where each one's interval starts: at the last report before it."""
    counts, starts = np.full(len(rows.positions), np.nan), rows.starts.copy()
    known = np.flatnonzero(~np.isnan(rows.values[:, column]))
    totals = rows.values[known, column]
    restarts = np.flatnonzero((np.diff(_years(rows)[known]) > 0) & (totals[1:] < totals[:-1] / 2)) + 1
    notes.add("cases-differenced", column=name)
    if len(restarts):
        notes.add("cases-yearly-totals", column=name)
    widened = 0
    for stretch in np.split(known, restarts) if len(known) else ():
        stretch = _rising(rows, stretch, column, name, options.revisions, notes)
        counts[stretch] = np.diff(rows.values[stretch, column], prepend=0)
        if options.absent != "zero":
            widened += int((rows.ends[stretch[:-1]] < starts[stretch[1:]] - 0.3 * rows.step).sum())
            starts[stretch[1:]] = rows.ends[stretch[:-1]]
        else:
            skipped = np.diff(stretch) > 1  # a blank report is missing even where an absent one is 0
            starts[stretch[1:][skipped]] = rows.ends[stretch[:-1][skipped]]
        _judge_first(rows, stretch, counts, notes)
    if widened:
        notes.add("cases-widened", number=widened, column=name)
    _warn_of_stale_totals(rows, counts, name, notes)
    return counts, starts


def _warn_of_stale_totals(rows: Intervals, counts: np.ndarray, name: str, notes: Notes) -> None:
    """A bulletin repeats the last total of a place that has not reported, and that reads as no cases."""
    known = np.flatnonzero(~np.isnan(counts))
    moving = np.flatnonzero(counts[known] > 0)
    is_busy = np.minimum(counts[known][moving[:-1]], counts[known][moving[1:]]) >= 20
    stills = (np.diff(moving) - 1) * is_busy
    if stills.any():
        row = known[moving[np.argmax(stills > 0)] + 1]
        details = {"column": name, "number": int(stills.sum()), "time": rows.label(row)}
        notes.add("cases-stale-totals", rows.lines[row], **details)


def _rising(
    rows: Intervals, stretch: np.ndarray, column: int, name: str, trust: str | None, notes: Notes
) -> np.ndarray:
    """The reports that are left when those that contradict the trusted ones are set aside."""
    totals = rows.values[stretch, column]
    falls = np.flatnonzero(np.diff(totals) < 0)
    if not len(falls):
        return stretch
    row = stretch[falls[0] + 1]
    details = {
        "column": name,
        "time": rows.label(row),
        "before": f"{totals[falls[0]]:.10g}",
        "after": f"{totals[falls[0] + 1]:.10g}",
    }
    if trust is None:
        is_new_cases = len(falls) > max(2, len(totals) / 4)
        raise notes.error("cases-not-cumulative" if is_new_cases else "cases-total-falls", rows.lines[row], **details)
    bound = np.minimum.accumulate(totals[::-1])[::-1] if trust == "later" else np.maximum.accumulate(totals)
    notes.add("cases-revised", rows.lines[row], number=int((totals != bound).sum()), **details)
    return np.asarray(stretch[totals == bound])


def _judge_first(rows: Intervals, stretch: np.ndarray, counts: np.ndarray, notes: Notes) -> None:
    """The first total may hold all the cases from before the file begins."""
    first, later = stretch[0], counts[stretch[1:]]
    opens_year = rows.axis.unit == "week" and rows.label(first).endswith(("W01", " 1"))
    if opens_year or len(later) < 2 or counts[first] < 10 or counts[first] <= 3 * later[:4].max():
        return
    is_backlog = counts[first] > 3 * later.max() > 0
    details = {"value": f"{counts[first]:.10g}", "time": rows.label(first)}
    notes.add("cases-first-total-left-out" if is_backlog else "cases-first-total-large", rows.lines[first], **details)
    if is_backlog:
        counts[first] = np.nan
