"""The steps from a laid-out table to a case series."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from workbench.cases.case_file import CaseFile
from workbench.cases.cells import words
from workbench.cases.cells.numbers import is_numeric, number_of, read_counts
from workbench.cases.cells.table import Column, Log, Table, quoted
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
from workbench.cases.series.coverage import intervals_of
from workbench.cases.series.cumulative import new_cases, warn_if_cumulative
from workbench.cases.series.grouping import (
    absent_intervals,
    count_cases,
    fill_absent,
    group_intervals,
    warn_of_far_times,
)
from workbench.cases.series.intervals import Intervals
from workbench.cases.series.saving import stated_intervals, with_own_starts, with_saved_options
from workbench.cases.times.columns import TimeColumns, choose_time
from workbench.cases.times.row_times import read_moments, with_later_years
from workbench.cases.times.units import time_kind
from workbench.support.errors import WorkbenchError, listed


def prepare(file: CaseFile, options: Options) -> tuple[Table, TimeColumns]:
    """The table with its merged cells filled, and its time. All the series of one file share this work."""
    log = Log(file.path)
    if file.rivals:
        raise log.error("cases-which-sheet", known=quoted((str(file.sheet), *file.rivals), 40))
    key = (options.time, options.count, options.every)
    if key not in file.prepared:
        time = choose_time(file.table, options, log)
        table = fill_merged_cells(file.table, time)
        if table.from_1904 and time.kind == "date" and not time.month:
            table = _from_1900(
                table,
                [name for name in {time.main, *time.related} if name == time.main or time_kind(table[name]) == "date"],
            )
        if time.year and time.kind != "date" and table[time.year] is not file.table[time.year]:
            table = with_later_years(table, time, label_columns(table, time, ()), file.path)
        file.prepared[key] = table, time
    table, time = file.prepared[key]
    return table, time


def _from_1900(table: Table, dates: list[str]) -> Table:
    """Dates with no format are numbers of days, which some workbooks count from 1904."""
    for column in (table[name] for name in dates):
        cells = [days + 1462 if (days := number_of(cell)) < 100_000 else cell for cell in column.cells]
        table = table.with_column(replace(column, cells=cells, memo={}))
    return table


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
    log = Log(file.path, list(table.notes))
    if len(file.sheets) > 1:
        log.add("cases-sheet", name=file.sheet)
    options = _with_row_as_count(table, options, observed)
    key = (time, options.count, options.cumulative, options.every, tuple(observed))
    if key not in file.prepared:
        said = Log(file.path)
        file.prepared[key] = choose_counts(table, time, options, observed, said), said
    counts, said = file.prepared[key]
    log.notes += said.notes
    log.questions += said.questions
    try:
        return _series(table, time, counts, options, log)
    except WorkbenchError as failure:
        # A fault of one column among many is no reason to name that column: the choice comes first.
        if counts.undecided and failure.problems[0].details.get("column") in counts.names:
            return _without(table, time, counts, options, log, failure)
        if counts.undecided and failure.code in ("cases-repeated-time", "cases-maybe-total", "cases-total-or-rest"):
            return _without(table, time, counts, options, log, failure)
        raise


def _without(
    table: Table, time: TimeColumns, counts: CountColumns, options: Options, log: Log, failure: WorkbenchError
) -> CaseSeries:
    """A series of the first column that can be read, which carries the open question."""
    for name in counts.names:
        try:
            return _series(table, time, replace(counts, names=(name,)), options, Log(log.path, [], log.questions[:1]))
        except WorkbenchError:
            continue
    raise WorkbenchError(log.questions[:1]) from failure


def _with_row_as_count(table: Table, options: Options, observed: Sequence[str]) -> Options:
    """Where time runs across, what would be a column's name is a row's label."""
    wanted = options.count or tuple(observed)
    if (
        not table.unfolded
        or len(wanted) != 1
        or (options.count and table.find(wanted[0]) and words.fold(wanted[0]) != "cases")
    ):
        return options
    for column in table.columns[:-1]:
        if not is_numeric(column) and matching_codes(column, wanted[0]):
            return replace(options, count=(), where=(*options.where, f"{column.name}={wanted[0]}"))
    return options


def _series(table: Table, time: TimeColumns, counts: CountColumns, options: Options, log: Log) -> CaseSeries:
    where = conditions(table, options.where, log)
    asked = {condition.column for condition in where if condition.sign == "="}
    label_names = [column.name for column in label_columns(table, time, counts.names)]
    table = without_closing_total(keep_rows(table, where, time, options, log), time, counts.names, log)
    moments = read_moments(table, time, [table[name] for name in label_names], options, log)
    timed = ~np.isnan(moments.positions) & ~footnotes(table, counts.names)
    body = table.take(np.flatnonzero(timed))
    if not len(body):
        raise log.error("cases-bad-time", table.lines[0], text=words.text_of(table[time.main][0]), column=time.main)
    values = np.column_stack([_values(body, name, options, log) for name in counts.names] or [np.ones(len(body))])
    if not timed.all():
        timeless = table.take(np.flatnonzero(~timed))
        check_one_table(timeless, time, counts.names, body.lines[~np.isnan(values).all(axis=1)].max(initial=0), log)
        explain_timeless(timeless, time, counts.names, values[:, 0], log)
    names = counts.names
    if counts.added:
        names, values = ("+".join(names),), values.sum(axis=1, keepdims=True)
    reports = Reports(moments.positions[timed], values, body.lines, moments.clock)
    labels = [body[name] for name in label_names]
    if counts.names and not _has_one_case_a_row(reports, options):
        summed = add_up(reports, labels, asked, options, log)
        if table.stated:
            rows = _regrouped(stated_intervals(summed, table.stated, log), options, log)
        else:
            rows = _regrouped(intervals_of(summed, reports.moments, body, time, options, log), options, log)
    else:
        rows = _line_list(reports, labels, asked, options, log)
    series = _finished(rows, names, table.titles, options, log)
    if table.stated and not (options.every or options.cumulative):
        series = with_own_starts(series, table.stated, log)
    for name, column in zip(counts.observed, names, strict=False):
        if words.fold(name) != words.fold(column):
            log.add("cases-observed-as", column=column, name=name)
    log.notes += series.not_counts("cases-odd-values")[:1]
    return replace(
        series,
        time_columns=time.names,
        notes=tuple(log.notes),
        questions=tuple(log.questions),
        date_order=moments.date_order or options.date_order,
        observed=counts.observed,
    )


def _values(body: Table, name: str, options: Options, log: Log) -> np.ndarray:
    values = read_counts(body, body[name], options.decimal, log)
    return np.where(body[name].filled(), values, 0.0) if options.blank == "zero" else values


def _has_one_case_a_row(reports: Reports, options: Options) -> bool:
    """Some line lists have a column of counts, which says 1 nearly everywhere."""
    if not options.every or options.cumulative or reports.values.shape[1] > 1:
        return False
    return bool((reports.values == 1).mean() > 0.95) and len(np.unique(reports.moments)) < len(reports.moments)


def _line_list(cases: Reports, labels: list[Column], asked: set[str], options: Options, log: Log) -> Intervals:
    if not options.every or options.cumulative:
        raise log.error("cases-line-list-options")
    check_kinds(labels, None, asked, log)
    rows = count_cases(cases, options.every, options.weeks, log)
    warn_of_far_times(rows, log)
    return rows if options.absent == "missing" else fill_absent(rows, log)


def _regrouped(rows: Intervals, options: Options, log: Log) -> Intervals:
    warn_of_far_times(rows, log)
    if options.absent == "zero" and not options.cumulative:
        rows = fill_absent(rows, log)
    known = np.flatnonzero(~np.isnan(rows.values).all(axis=1))
    if len(known) and known[0] and rows.clock.unit and not options.start:
        start = rows.clock.label(rows.starts[0]) if rows.clock.dated else f"{rows.starts[0]:.10g}"
        log.add("cases-blank-start", rows.lines[0], zero=rows.clock.label(rows.moments[known[0]]), start=start)
    if options.every and len(known):
        return group_intervals(rows.take(known), options.every, options, log)
    return rows


def _finished(rows: Intervals, names: tuple[str, ...], titles: Sequence[str], options: Options, log: Log) -> CaseSeries:
    """With running totals differenced, and without the rows that report nothing."""
    reported = ~np.isnan(rows.values).all(axis=1)
    if not reported.any():
        raise log.error("cases-all-missing", column=names[0])
    if blank := int((~reported).sum()):
        log.add("cases-blank", number=blank, lines=listed(dict.fromkeys(rows.lines[~reported].tolist()), 5))
    starts = np.repeat(rows.starts[:, None], rows.values.shape[1], axis=1)
    if options.cumulative:
        counts, widened = zip(*(new_cases(rows, at, name, options, log) for at, name in enumerate(names)), strict=True)
        rows, starts = replace(rows, values=np.column_stack(counts)), np.column_stack(widened)
        if options.absent == "zero":
            known = np.flatnonzero(~np.isnan(rows.values).all(axis=1))
            filled = fill_absent(replace(rows, starts=starts.min(axis=1)).take(known), log)
            whole = np.repeat(filled.starts[:, None], len(names), axis=1)
            whole[np.isin(filled.moments, rows.moments[known])] = starts[known]
            rows, starts = filled, whole
    else:
        absent = absent_intervals(rows, log)[0]
        if len(absent):
            shown = absent[:7] + (0 if rows.clock.unit else rows.step)
            log.add("cases-absent", number=len(absent), labels=listed(map(rows.clock.label, shown), 6))
        for at, name in enumerate(names):
            warn_if_cumulative(rows, at, name, titles, log)
    kept = ~np.isnan(rows.values).all(axis=1)
    rows, starts = rows.take(kept), starts[kept]
    ends = np.repeat(rows.ends[:, None], rows.values.shape[1], axis=1)
    return CaseSeries(
        log.path,
        (),
        names or (ROWS,),
        rows.clock,
        rows.step,
        rows.moments,
        starts,
        ends,
        rows.values,
        rows.lines,
        start=options.start,
    )
