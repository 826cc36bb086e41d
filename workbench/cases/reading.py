"""Reading case counts, from files as ministries and students save them."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from workbench.cases.assembly import assemble, prepare
from workbench.cases.case_file import CaseFile, open_case_file
from workbench.cases.cells.table import Column, Log
from workbench.cases.cells.words import Cell, fold, indentation, is_total, label_of, text_of
from workbench.cases.counts.columns import COUNT_QUESTIONS, candidates
from workbench.cases.counts.filtering import conditions, keep_rows
from workbench.cases.options import Options
from workbench.cases.series.case_series import CaseSeries
from workbench.support.errors import WorkbenchError

__all__ = ["as_cases", "open_case_file", "read_cases", "read_each", "read_series"]


@dataclass(frozen=True, eq=False)
class Request:
    """A file and what was said about it."""

    file: CaseFile
    options: Options

    def series(self, observed: Sequence[str]) -> CaseSeries:
        """With its columns decided. A doubt about intervals is left for whoever needs them."""
        series = assemble(self.file, self.options, observed)
        if undecided := [question for question in series.questions if question.code in COUNT_QUESTIONS]:
            raise WorkbenchError(undecided)
        return series


def read_cases(
    source: Any,
    *,
    time: str | Sequence[str] | None = None,
    count: str | Sequence[str] | None = None,
    where: Mapping[str, Any] | str | Sequence[str] | None = None,
    cumulative: bool = False,
    absent: str | None = None,
    blank: str | None = None,
    sheet: str | int | None = None,
    every: str | None = None,
    start: object = None,
    year: int | None = None,
    date_order: str | None = None,
    decimal: str | None = None,
    covers: str | None = None,
    revisions: str | None = None,
    weeks: str | None = None,
    totals: str | None = None,
    name: str | None = None,
) -> CaseSeries:
    """The case series in a CSV, TSV, xlsx, xls or ods file, or in a pandas table.

    `source` may also be bytes or an open file, with a `name` for messages. The other keywords are the options of
    `workbench data`. Where several columns could be the counts and `count` is not given, the series holds them all,
    and a model's `observe` names choose among them when it is fitted.
    """
    request = _request(**locals())
    return replace(assemble(request.file, request.options, ()), request=request)


def _request(source: Any, *, name: str | None = None, sheet: str | int | None = None, **given: Any) -> Request:
    if isinstance(source, CaseSeries) and source.request:
        return Request(source.request.file, Options.of(**(vars(source.request.options) | given)))
    options = Options.of(**given)
    return Request(open_case_file(source, name=name, sheet=sheet or None, options=options), options)


def read_series(source: Any, observed: Sequence[str] = (), **options: Any) -> CaseSeries:
    """`read_cases` and the choice of columns for a model's `observe` names, in one step."""
    return _request(source, **options).series(observed)


def as_cases(cases: Any, observed: Sequence[str] = ()) -> CaseSeries:
    """A series, or anything that `read_cases` takes, with the columns that `observed` picks."""
    return cases.select(observed) if isinstance(cases, CaseSeries) else read_series(cases, observed)


def read_each(
    source: Any, by: str, *, observed: Sequence[str] = (), **options: Any
) -> dict[str, CaseSeries | WorkbenchError]:
    """One series for each value of the column `by`, or for each count column if `by` is 'columns'.

    Totals are left out. A series that cannot be read has its error in its place.
    """
    request = _request(source, **options)
    found: dict[str, CaseSeries | WorkbenchError] = {}
    for label, own in _options_by_label(request, by).items():
        try:
            found[label] = Request(request.file, own).series(observed)
        except WorkbenchError as failure:
            found[label] = failure
    return found


def _options_by_label(request: Request, by: str) -> dict[str, Options]:
    options, log = request.options, Log(request.file.path)
    table, time = prepare(request.file, replace(options, count=()))
    if fold(by) in ("columns", "columnas") and not table.find(by):
        names = options.count or [column.name for column in candidates(table, time) if not is_total(column.name)]
        return {name: replace(options, count=(name,)) for name in names}
    asked = conditions(table, options.where, log)
    column = keep_rows(table, asked, time, options, log).require(by, log)
    others = tuple(str(condition) for condition in asked if condition.column != column.name)
    return {
        label_of(cell): replace(options, where=(*others, f"{column.name}={text_of(cell)}")) for cell in _parts(column)
    }


def _parts(column: Column) -> list[Cell]:
    """The column's values, once each, without totals and without the headings of indented rows."""
    depths = column.map(indentation, int)
    headings = set(column.codes[:-1][np.diff(depths) > 1].tolist())
    skipped = {column.cells[code] for code in headings}
    parts: dict[str, Cell] = {}
    for cell in column.distinct():
        if fold(cell) and not is_total(cell) and cell not in skipped:
            parts.setdefault(fold(cell), cell)
    return list(parts.values())
