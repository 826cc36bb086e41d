"""A case series: counts, the interval that each one covers, and what was understood on the way."""

import datetime
from collections.abc import Sequence
from dataclasses import dataclass
from typing import TYPE_CHECKING, ClassVar, Protocol

import numpy as np

from workbench.cases.cells.table import Notes, sentence
from workbench.cases.options import Options
from workbench.cases.series.model_time import Conversion, ModelTimes, position_of
from workbench.cases.times.axis import Span, TimeAxis, date_of
from workbench.support.errors import Place, Problem, WorkbenchError, listed, problem
from workbench.support.results import Displayed, Json, as_json

if TYPE_CHECKING:
    import pandas as pd

_MOST_ROWS_NAMED = 5


class Rereadable(Protocol):
    @property
    def options(self) -> Options: ...

    def series(self, observed: Sequence[str]) -> "CaseSeries": ...


@dataclass(frozen=True, eq=False, repr=False)
class CaseSeries(Displayed):
    """Counts in order of time, with one row for each time that has a report.

    Public: `columns`, `labels`, `values`, `table`, `notes` and `to_dict()`.
    """

    _view: ClassVar[str] = "cases"

    path: str
    time_columns: tuple[str, ...]
    columns: tuple[str, ...]
    axis: TimeAxis
    step: float  # one reporting interval, on the axis
    positions: np.ndarray  # each row's own time, on the axis
    starts: np.ndarray  # rows by columns: a missing cumulative report widens the next interval of its column only
    ends: np.ndarray
    values: np.ndarray  # rows by columns; NaN is missing
    lines: np.ndarray  # where each row is in the file; 0 for a row that is not there
    notes: tuple[Problem, ...] = ()
    questions: tuple[Problem, ...] = ()  # what must be settled before the counts are used
    start: str | None = None
    date_order: str | None = None
    observed: tuple[str, ...] = ()  # the model's name for each column
    request: Rereadable | None = None  # the file and its options, kept until the columns are chosen

    def __post_init__(self) -> None:
        for array in (self.positions, self.starts, self.ends, self.values, self.lines):
            array.flags.writeable = False

    def __len__(self) -> int:
        return len(self.positions)

    def __repr__(self) -> str:
        return f"<CaseSeries {listed(self.columns)}: {len(self)} rows, {self.labels[0]} to {self.labels[-1]}>"

    @property
    def labels(self) -> tuple[str, ...]:
        return tuple(self.axis.label(position) for position in self.positions)

    def select(self, observed: Sequence[str] = ()) -> "CaseSeries":
        """The columns that a model's `observe` names pick; with no names, the file's one count column."""
        if self.request is None or (not observed and len(self.request.options.count) > 1):
            return self
        return self.request.series(observed)

    def settled(self) -> "CaseSeries":
        if self.questions:
            raise WorkbenchError(self.questions)
        return self

    def in_model_time(
        self,
        time_unit: str | None,
        *,
        levels: Sequence[bool] = (),
        start: object = None,
        start_date: datetime.date | None = None,
    ) -> ModelTimes:
        """Each count's interval in model time. `levels` says which columns are levels rather than new cases.

        `start_date` is the model's: dated counts are lined up with it.
        """
        is_level = np.array(list(levels) or [False] * len(self.columns))
        if not is_level.all():  # a level has no interval, so a doubt about intervals does not touch it
            self.settled()
        return _in_model_time(self, time_unit, is_level, self.start if start is None else str(start), start_date)

    def require_whole_counts(self) -> None:
        """Refuse what a Poisson or negative binomial likelihood cannot take."""
        if found := self.not_counts("cases-not-a-count"):
            raise WorkbenchError(found[:_MOST_ROWS_NAMED])

    def not_counts(self, code: str) -> list[Problem]:
        """A problem for each negative or fractional value."""
        wrong = (self.values < 0) | (np.abs(self.values - np.round(self.values)) > 1e-9)
        return [
            problem(
                code,
                Place(self.path, int(self.lines[row])),
                value=f"{self.values[row, column]:.10g}",
                column=self.columns[column],
                time=self.axis.label(self.positions[row]),
                number=int(wrong.sum()),
            )
            for row, column in np.argwhere(wrong)[:_MOST_ROWS_NAMED]
        ]

    def sentences(self) -> list[str]:
        return [sentence(note) for note in self.notes]

    def in_own_time(self) -> ModelTimes:
        """The intervals in the file's own unit of time, with no model to convert to."""
        return _in_model_time(self, self.axis.unit, np.zeros(len(self.columns), bool), self.start, strict=False)

    @property
    def times(self) -> np.ndarray:
        """The file's own numbers, with weeks counted on past New Year; for dates, the end of each interval."""
        if self.axis.unit == "week":
            return self.positions - self.axis.year_offset(self.positions[0])
        return self.in_own_time().ends[:, 0] if self.axis.dated else self.positions

    @property
    def table(self) -> "pd.DataFrame":
        """`time`, `label` and the counts."""
        import pandas as pd

        table = pd.DataFrame(self.values.copy(), columns=list(self.columns))
        table.insert(0, "label", self.labels, allow_duplicates=True)
        table.insert(0, "time", self.times.copy(), allow_duplicates=True)
        return table

    def to_dict(self) -> Json:
        placed = self.settled().in_own_time()
        counts = {name: list(map(_whole, self.values[:, at])) for at, name in enumerate(self.columns)}
        content = {
            "time": list(map(_whole, self.times)),
            "count": counts[self.columns[0]],
            "notes": [*self.sentences(), *map(sentence, placed.notes)],
            "warnings": [sentence(note) for note in (*self.notes, *placed.notes) if note.severity == "warning"],
            "label": self.labels,
            "start": list(map(_whole, placed.starts[:, 0])),
            "end": list(map(_whole, placed.ends[:, 0])),
            "time_unit": self.axis.unit,
            "interval": _whole(self.step),
            "time_columns": self.time_columns,
            "counts": counts,
            "total": _whole(np.nansum(self.values[:, 0])),
        }
        return as_json(content)


def _whole(value: float) -> float:
    return int(value) if float(value).is_integer() else float(value)


def _in_model_time(
    series: CaseSeries,
    unit: str | None,
    levels: np.ndarray,
    start: str | None,
    date: datetime.date | None = None,
    *,
    strict: bool = True,
) -> ModelTimes:
    """`strict` is for a model, which cannot give counts from before its time 0."""
    notes, axis = Notes(series.path), series.axis
    if levels.all():
        first = last = np.repeat(series.positions[:, None], len(levels), axis=1)
    else:  # beside counts, a level is taken when their report closes
        first, last = np.where(levels, series.ends, series.starts), series.ends
    known = ~np.isnan(series.values)
    if start is not None:
        zero = position_of(start, series.axis, series.positions[0], series.date_order, notes)
    else:
        zero = float((first if levels.all() else series.starts)[known].min()) if axis.unit else 0.0
    if date and axis.dated:
        if start is not None and abs(zero - axis.position(date.toordinal())) > 1e-6:
            raise notes.error("cases-start-differs", start=start, date=date)
        return _lined_up(series, Conversion(axis, axis.position(date.toordinal()), unit, True), first, last, date)
    conversion = Conversion(axis, zero, unit)
    _say_reading(series, conversion, start, bool(levels.all()), notes)
    if date and axis.unit and start is None:
        notes.add("cases-undated", date=date)
    starts, ends, step = conversion.times(first), conversion.times(last), series.step * conversion.factor
    early = known & (starts < -1e-3 * step)
    if strict and early.any():
        _leave_out_early(series, early, start is not None, notes)
    elif start is None and starts[known].min() > max(3 * np.ptp(ends), 20 * step):
        notes.add("cases-late-start", first=series.labels[0], start=f"{first[known].min():.10g}")
    if not strict:
        return ModelTimes(starts, ends, series.values, step, conversion, tuple(notes.told))
    values = np.where(early, np.nan, series.values)
    return ModelTimes(np.maximum(starts, 0), np.maximum(ends, 0), values, step, conversion, tuple(notes.told))


def _lined_up(
    series: CaseSeries, conversion: Conversion, first: np.ndarray, last: np.ndarray, date: datetime.date
) -> ModelTimes:
    """For a model whose time 0 is on `date`."""
    notes, known = Notes(series.path), ~np.isnan(series.values)
    notes.add("cases-time-from-model", date=date, unit=Span(1, conversion.unit or "day"))
    starts, ends, step = conversion.times(first), conversion.times(last), series.step * conversion.factor
    early, opening = known & (starts < -1e-3 * step), date_of(series.axis.day(first[known].min()))
    if not (known & ~early).any():
        raise notes.error("cases-before-model", date=date, last=series.labels[-1])
    if early.any():
        notes.add("cases-left-before-model", date=date, number=int(early.any(axis=1).sum()), first=opening)
    elif starts[known].min() > max(np.ptp(ends), 20 * step):
        notes.add("cases-long-after-model", date=date, first=opening)
    values = np.where(early, np.nan, series.values)
    return ModelTimes(np.maximum(starts, 0), np.maximum(ends, 0), values, step, conversion, tuple(notes.told))


def _say_reading(series: CaseSeries, conversion: Conversion, start: str | None, levels: bool, notes: Notes) -> None:
    axis, unit = series.axis, Span(1, conversion.unit or "day")
    if axis.unit is None:
        notes.add("cases-time-is-model-level" if levels else "cases-time-is-model", zero=f"{conversion.zero:.10g}")
    elif start is not None:
        notes.add("cases-time-from-start", zero=axis.label(conversion.zero), unit=unit)
    else:
        code = "cases-time-from-report" if levels else "cases-time-from-interval"
        notes.add(code, zero=axis.label(conversion.zero), unit=unit)


def _leave_out_early(series: CaseSeries, early: np.ndarray, asked: bool, notes: Notes) -> None:
    rows = np.flatnonzero(early.any(axis=1))
    if not asked and (series.values[early].any() or series.positions[rows[0]] < 0):
        start = f"{series.starts[early].min():.10g}"
        raise notes.error("cases-before-zero", series.lines[rows[0]], time=series.labels[rows[0]], start=start)
    if len(rows) == len(series):
        raise notes.error("cases-start-after-end", last=series.labels[-1])
    notes.add("cases-before-start", number=len(rows))
