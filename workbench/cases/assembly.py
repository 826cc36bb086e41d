"""The steps from a laid-out table to a case series."""

from collections.abc import Sequence
from contextlib import suppress
from dataclasses import replace

import numpy as np

from workbench.cases.case_file import CaseFile
from workbench.cases.cells import words
from workbench.cases.cells.numbers import is_numeric, number_of, read_counts
from workbench.cases.cells.table import Column, Notes, Table, quoted, remembered
from workbench.cases.counts.columns import ROWS, CountColumns, choose_counts
from workbench.cases.counts.filtering import conditions, keep_rows, matching_codes
from workbench.cases.counts.rows import (
    check_one_table,
    explain_timeless,
    fill_merged_cells,
    footnotes,
    label_columns,
    without_closing_total,
)
from workbench.cases.counts.summing import Reports, add_up, check_kinds
from workbench.cases.options import Options
from workbench.cases.series.case_series import CaseSeries
from workbench.cases.series.cumulative import new_cases, warn_if_cumulative
from workbench.cases.series.grouping import (
    absent_intervals,
    count_cases,
    fill_absent,
    group_intervals,
    warn_of_far_times,
)
from workbench.cases.series.intervals import Intervals, intervals_of
from workbench.cases.series.saving import stated_intervals, with_own_starts, with_saved_options
from workbench.cases.times.columns import TimeColumns, choose_time
from workbench.cases.times.row_times import read_times, with_later_years
from workbench.cases.times.units import time_kind
from workbench.support.errors import WorkbenchError, listed

_OF_ONE_COLUMN = ("cases-repeated-time", "cases-maybe-total", "cases-total-or-rest", "cases-hidden-totals")


def prepare(file: CaseFile, options: Options) -> tuple[Table, TimeColumns]:
    """The table with its merged cells filled, and its time. All the series of one file share this work."""
    if file.rivals:
        raise Notes(file.path).error("cases-which-sheet", known=quoted((str(file.sheet), *file.rivals), 40))
    return remembered(file.prepared, (options.time, options.count, options.every), lambda: _prepared(file, options))


def _prepared(file: CaseFile, options: Options) -> tuple[Table, TimeColumns]:
    time = choose_time(file.table, options, Notes(file.path))
    table = fill_merged_cells(file.table, time)
    if table.from_1904 and time.kind == "date" and not time.month:  # dates with no format are numbers of days
        for name in {time.main, *(name for name in time.related if time_kind(table[name]) == "date")}:
            cells = [days + 1462 if (days := number_of(cell)) < 100_000 else cell for cell in table[name].cells]
            table = table.with_column(replace(table[name], cells=cells, memo={}))
    if time.year and time.kind != "date" and table[time.year] is not file.table[time.year]:
        table = with_later_years(table, time, label_columns(table, time, ()), file.path)
    return table, time


def assemble(file: CaseFile, options: Options, observed: Sequence[str]) -> CaseSeries:
    if file.table.stated:
        options = with_saved_options(file.table, file.table.stated, options, bool(observed))
    try:
        return _assembled(file, options, observed)
    except WorkbenchError as failure:  # a broken cell may be why no time or count was found
        broken = [note for note in file.table.notes if note.code == "cases-broken-cells"]
        if not broken or "cell" in failure.problems[0].details:
            raise
        raise WorkbenchError([*failure.problems, *broken]) from None


def _assembled(file: CaseFile, options: Options, observed: Sequence[str]) -> CaseSeries:
    table, time = prepare(file, options)
    notes = Notes(file.path, list(table.notes))
    if len(file.sheets) > 1:
        notes.add("cases-sheet", name=file.sheet)
    options = _with_row_as_count(table, options, observed)
    key = (time, options.count, options.cumulative, options.every, tuple(observed))
    said = Notes(file.path)
    counts, said = remembered(file.prepared, key, lambda: (choose_counts(table, time, options, observed, said), said))
    notes.told += said.told
    notes.questions += said.questions
    try:
        return _series(table, time, counts, options, notes)
    except WorkbenchError as failure:
        # A fault of one column among many is no reason to name that column: the choice comes first.
        is_of_one = failure.problems[0].details.get("column") in counts.names or failure.code in _OF_ONE_COLUMN
        if not (counts.undecided and is_of_one):
            raise
        for name in counts.names:  # the first that can be read carries the open question
            with suppress(WorkbenchError):
                asking = Notes(file.path, [], notes.questions[:1])
                return _series(table, time, replace(counts, names=(name,)), options, asking)
        raise WorkbenchError(notes.questions[:1]) from failure


def _with_row_as_count(table: Table, options: Options, observed: Sequence[str]) -> Options:
    """Where time runs across, what would be a column's name is a row's label."""
    wanted = options.count or tuple(observed)
    is_column = options.count and table.find(wanted[0]) and words.fold(wanted[0]) != "cases"
    if not table.unfolded or len(wanted) != 1 or is_column:
        return options
    for column in table.columns[:-1]:
        if not is_numeric(column) and matching_codes(column, wanted[0]):
            return replace(options, count=(), where=(*options.where, f"{column.name}={wanted[0]}"))
    return options


def _series(table: Table, time: TimeColumns, counts: CountColumns, options: Options, notes: Notes) -> CaseSeries:
    where = conditions(table, options.where, notes)
    asked = {condition.column for condition in where if condition.sign == "="}
    label_names = [column.name for column in label_columns(table, time, counts.names)]
    table = without_closing_total(keep_rows(table, where, time, options, notes), time, counts.names, notes)
    row_times = read_times(table, time, [table[name] for name in label_names], options, notes)
    timed = ~np.isnan(row_times.positions) & ~footnotes(table, counts.names)
    body = table.take(np.flatnonzero(timed))
    if not len(body):
        raise notes.error("cases-bad-time", table.lines[0], text=words.text_of(table[time.main][0]), column=time.main)
    values = np.column_stack([_values(body, name, options, notes) for name in counts.names] or [np.ones(len(body))])
    if not timed.all():
        timeless = table.take(np.flatnonzero(~timed))
        check_one_table(timeless, time, counts.names, body.lines[~np.isnan(values).all(axis=1)].max(initial=0), notes)
        explain_timeless(timeless, time, counts.names, values[:, 0], notes)
    names = counts.names
    if counts.added:
        names, values = ("+".join(names),), values.sum(axis=1, keepdims=True)
    reports = Reports(row_times.positions[timed], values, body.lines, row_times.axis)
    labels = [body[name] for name in label_names]
    if counts.names and not _has_one_case_a_row(reports, options):
        summed = add_up(reports, labels, asked, options, notes)
        if table.stated:
            rows = _regrouped(stated_intervals(summed, table.stated, notes), options, notes)
        else:
            rows = _regrouped(intervals_of(summed, reports.positions, body, time, options, notes), options, notes)
    else:
        rows = _line_list(reports, labels, asked, options, notes)
    series = _finished(rows, names, table.titles, options, notes)
    if table.stated and not (options.every or options.cumulative):
        series = with_own_starts(series, table.stated, notes)
    for name, column in zip(counts.observed, names, strict=False):
        if words.fold(name) != words.fold(column):
            notes.add("cases-observed-as", column=column, name=name)
    notes.told += series.not_counts("cases-odd-values")[:1]
    return replace(
        series,
        time_columns=time.names,
        notes=tuple(notes.told),
        questions=tuple(notes.questions),
        date_order=row_times.date_order or options.date_order,
        observed=counts.observed,
    )


def _values(body: Table, name: str, options: Options, notes: Notes) -> np.ndarray:
    values = read_counts(body, body[name], options.decimal, notes)
    return np.where(body[name].filled(), values, 0.0) if options.blank == "zero" else values


def _has_one_case_a_row(reports: Reports, options: Options) -> bool:
    """Some line lists have a column of counts, which says 1 nearly everywhere."""
    if not options.every or options.cumulative or reports.values.shape[1] > 1:
        return False
    return bool((reports.values == 1).mean() > 0.95) and len(np.unique(reports.positions)) < len(reports.positions)


def _line_list(cases: Reports, labels: list[Column], asked: set[str], options: Options, notes: Notes) -> Intervals:
    if not options.every or options.cumulative:
        raise notes.error("cases-line-list-options")
    check_kinds(labels, None, asked, notes)
    rows = count_cases(cases, options.every, options.weeks, notes)
    warn_of_far_times(rows, notes)
    return rows if options.absent == "missing" else fill_absent(rows, notes)


def _regrouped(rows: Intervals, options: Options, notes: Notes) -> Intervals:
    warn_of_far_times(rows, notes)
    if options.absent == "zero" and not options.cumulative:
        rows = fill_absent(rows, notes)
    known = np.flatnonzero(rows.reported)
    if len(known) and known[0] and rows.axis.unit and not options.start:
        start = rows.axis.label(rows.starts[0]) if rows.axis.dated else f"{rows.starts[0]:.10g}"
        notes.add("cases-blank-start", rows.lines[0], zero=rows.label(known[0]), start=start)
    if options.every and len(known):
        return group_intervals(rows.take(known), options.every, options, notes)
    return rows


def _finished(
    rows: Intervals, names: tuple[str, ...], titles: Sequence[str], options: Options, notes: Notes
) -> CaseSeries:
    """With running totals differenced, and without the rows that report nothing."""
    reported = rows.reported
    if not reported.any():
        raise notes.error("cases-all-missing", column=names[0])
    if blank := int((~reported).sum()):
        notes.add("cases-blank", number=blank, lines=listed(dict.fromkeys(rows.lines[~reported].tolist()), 5))
    starts = np.repeat(rows.starts[:, None], rows.values.shape[1], axis=1)
    if options.cumulative:
        counts, widened = zip(
            *(new_cases(rows, at, name, options, notes) for at, name in enumerate(names)), strict=True
        )
        rows, starts = replace(rows, values=np.column_stack(counts)), np.column_stack(widened)
        if options.absent == "zero":
            known = np.flatnonzero(rows.reported)
            filled = fill_absent(replace(rows, starts=starts.min(axis=1)).take(known), notes)
            whole = np.repeat(filled.starts[:, None], len(names), axis=1)
            whole[np.isin(filled.positions, rows.positions[known])] = starts[known]
            rows, starts = filled, whole
    else:
        absent = absent_intervals(rows, notes)[0]
        if len(absent):
            shown = absent[:7] + (0 if rows.axis.unit else rows.step)
            notes.add("cases-absent", number=len(absent), labels=listed(map(rows.axis.label, shown), 6))
        for at, name in enumerate(names):
            warn_if_cumulative(rows, at, name, titles, notes)
    kept = rows.reported
    rows, starts = rows.take(kept), starts[kept]
    ends = np.repeat(rows.ends[:, None], rows.values.shape[1], axis=1)
    arrays = (rows.positions, starts, ends, rows.values, rows.lines)
    return CaseSeries(notes.path, (), names or (ROWS,), rows.axis, rows.step, *arrays, start=options.start)
