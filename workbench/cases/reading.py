"""Reading case counts, from files as ministries and students save them."""

from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from typing import Unpack

import numpy as np

from workbench.cases.assembly import assemble, prepare
from workbench.cases.case_file import CaseFile, CaseSource, open_case_file
from workbench.cases.cells.table import Column, Notes
from workbench.cases.cells.words import Cell, fold, indentation, is_total, label_of, text_of
from workbench.cases.counts.columns import COUNT_QUESTIONS, candidates
from workbench.cases.counts.filtering import conditions, keep_rows
from workbench.cases.options import (
    CaseOptions,
    Covers,
    DateOrder,
    DecimalMark,
    Gap,
    Options,
    Period,
    Revisions,
    Totals,
    Value,
    Weeks,
    Where,
)
from workbench.cases.series.case_series import CaseSeries
from workbench.support.errors import WorkbenchError


@dataclass(frozen=True, eq=False)
class Request:
    """A file and what was said about it."""

    file: CaseFile
    options: Options
    _assembled: dict[tuple[str, ...], CaseSeries] = field(default_factory=dict, repr=False)

    def series(self, observed: Sequence[str]) -> CaseSeries:
        """With its columns decided. A doubt about intervals is left for whoever needs them."""
        if (series := self._assembled.get(tuple(observed))) is None:  # each fit of a series asks again
            series = self._assembled[tuple(observed)] = assemble(self.file, self.options, observed)
        if undecided := [question for question in series.questions if question.code in COUNT_QUESTIONS]:
            raise WorkbenchError(undecided)
        return series


def read_cases(
    source: CaseSource,
    *,
    time: str | Sequence[str] | None = None,
    count: str | Sequence[str] | None = None,
    where: Where | None = None,
    cumulative: bool = False,
    absent: Gap | None = None,
    blank: Gap | None = None,
    sheet: str | int | None = None,
    every: Period | None = None,
    start: Value | None = None,
    year: int | None = None,
    date_order: DateOrder | None = None,
    decimal: DecimalMark | None = None,
    covers: Covers | None = None,
    revisions: Revisions | None = None,
    weeks: Weeks | None = None,
    totals: Totals | None = None,
    name: str | None = None,
) -> CaseSeries:
    """The case series in a CSV, TSV, xlsx, xls or ods file, or in a pandas table.

    `source` may also be bytes or an open file, with a `name` for messages. The other keywords are the options of
    `workbench data`. Where several columns could be the counts and `count` is not given, the series holds them all,
    and a model's `observe` names choose among them when it is fitted.
    """
    request = _request(**locals())
    return replace(assemble(request.file, request.options, ()), request=request)


def _request(source: CaseSource, **keywords: Unpack[CaseOptions]) -> Request:
    given = {name: value for name, value in keywords.items() if name not in ("name", "sheet")}
    if isinstance(source, CaseSeries) and isinstance(source.request, Request):
        return Request(source.request.file, Options().updated(vars(source.request.options) | given))
    options, sheet = Options().updated(given), keywords.get("sheet") or None
    return Request(open_case_file(source, name=keywords.get("name"), sheet=sheet, options=options), options)


def read_series(source: CaseSource, observed: Sequence[str] = (), **options: Unpack[CaseOptions]) -> CaseSeries:
    """`read_cases` and the choice of columns for a model's `observe` names, in one step."""
    return _request(source, **options).series(observed)


def as_cases(cases: CaseSource, observed: Sequence[str] = ()) -> CaseSeries:
    """A series, or anything that `read_cases` takes, with the columns that `observed` picks."""
    return cases.select(observed) if isinstance(cases, CaseSeries) else read_series(cases, observed)


def read_each(
    source: CaseSource, by: str, *, observed: Sequence[str] = (), **options: Unpack[CaseOptions]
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
    options, notes = request.options, Notes(request.file.path)
    table, time = prepare(request.file, replace(options, count=()))
    if fold(by) in ("columns", "columnas") and not table.find(by):
        names = options.count or [column.name for column in candidates(table, time) if not is_total(column.name)]
        return {name: replace(options, count=(name,)) for name in names}
    asked = conditions(table, options.where, notes)
    column = keep_rows(table, asked, time, options, notes).require(by, notes)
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
