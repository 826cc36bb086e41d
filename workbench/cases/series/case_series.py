"""A case series: counts, the interval that each one covers, and what was understood on the way."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import TYPE_CHECKING, ClassVar

import numpy as np

from workbench.cases.cells.table import sentence
from workbench.cases.series.model_time import Timing, place_in_model_time
from workbench.cases.times.axis import Clock
from workbench.support.errors import Place, Problem, WorkbenchError, listed, problem
from workbench.support.results import Displayed, Json, as_json

if TYPE_CHECKING:
    import pandas as pd

    from workbench.cases.reading import Request

_MOST_ROWS_NAMED = 5


@dataclass(frozen=True, eq=False, repr=False)
class CaseSeries(Displayed):
    """Counts in order of time, with one row for each time that has a report.

    Public: `columns`, `labels`, `values`, `table`, `notes` and `to_dict()`.
    """

    _view: ClassVar[str] = "cases"

    path: str
    time_columns: tuple[str, ...]
    columns: tuple[str, ...]
    clock: Clock
    step: float  # one reporting interval, on the clock
    moments: np.ndarray  # each row's own time, on the clock
    starts: np.ndarray  # rows by columns: a missing cumulative report widens the next interval of its column only
    ends: np.ndarray
    values: np.ndarray  # rows by columns; NaN is missing
    lines: np.ndarray  # where each row is in the file; 0 for a row that is not there
    notes: tuple[Problem, ...] = ()
    questions: tuple[Problem, ...] = ()  # what must be settled before the counts are used
    start: str | None = None
    date_order: str | None = None
    observed: tuple[str, ...] = ()  # the model's name for each column
    request: "Request | None" = None  # the file and its options, kept until the columns are chosen

    def __post_init__(self) -> None:
        for array in (self.moments, self.starts, self.ends, self.values, self.lines):
            array.flags.writeable = False

    def __len__(self) -> int:
        return len(self.moments)

    def __repr__(self) -> str:
        return f"<CaseSeries {listed(self.columns)}: {len(self)} rows, {self.labels[0]} to {self.labels[-1]}>"

    @property
    def labels(self) -> tuple[str, ...]:
        return tuple(self.clock.label(moment) for moment in self.moments)

    def select(self, observed: Sequence[str] = ()) -> "CaseSeries":
        """The columns that a model's `observe` names pick; with no names, the file's one count column."""
        if self.request is None or (not observed and len(self.request.options.count) > 1):
            return self
        return self.request.series(observed)

    def settled(self) -> "CaseSeries":
        if self.questions:
            raise WorkbenchError(self.questions)
        return self

    def timing(self, time_unit: str | None, *, levels: Sequence[bool] = (), start: object = None) -> Timing:
        """Each count's interval in model time. `levels` says which columns are levels rather than new cases."""
        is_level = np.array(list(levels) or [False] * len(self.columns))
        if not is_level.all():  # a level has no interval, so a doubt about intervals does not touch it
            self.settled()
        return place_in_model_time(self, time_unit, is_level, self.start if start is None else str(start))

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
                time=self.clock.label(self.moments[row]),
                number=int(wrong.sum()),
            )
            for row, column in np.argwhere(wrong)[:_MOST_ROWS_NAMED]
        ]

    def sentences(self) -> list[str]:
        return [sentence(note) for note in self.notes]

    def own_timing(self) -> Timing:
        """The intervals in the file's own unit of time, with no model to convert to."""
        return place_in_model_time(self, self.clock.unit, np.zeros(len(self.columns), bool), self.start, strict=False)

    @property
    def times(self) -> np.ndarray:
        """The file's own numbers, with weeks counted on past New Year; for dates, the end of each interval."""
        if self.clock.unit == "week":
            return self.moments - self.clock.year_offset(self.moments[0])
        return self.own_timing().ends[:, 0] if self.clock.dated else self.moments

    @property
    def table(self) -> "pd.DataFrame":
        """`time`, `label` and the counts."""
        import pandas as pd

        table = pd.DataFrame(self.values.copy(), columns=list(self.columns))
        table.insert(0, "label", self.labels, allow_duplicates=True)
        table.insert(0, "time", self.times.copy(), allow_duplicates=True)
        return table

    def to_dict(self) -> Json:
        timing = self.settled().own_timing()
        counts = {name: list(map(_whole, self.values[:, at])) for at, name in enumerate(self.columns)}
        content = {
            "time": list(map(_whole, self.times)),
            "count": counts[self.columns[0]],
            "notes": [*self.sentences(), *map(sentence, timing.notes)],
            "warnings": [sentence(note) for note in (*self.notes, *timing.notes) if note.severity == "warning"],
            "label": self.labels,
            "start": list(map(_whole, timing.starts[:, 0])),
            "end": list(map(_whole, timing.ends[:, 0])),
            "time_unit": self.clock.unit,
            "interval": _whole(self.step),
            "time_columns": self.time_columns,
            "counts": counts,
            "total": _whole(np.nansum(self.values[:, 0])),
        }
        return as_json(content)


def _whole(value: float) -> float:
    return int(value) if float(value).is_integer() else float(value)
