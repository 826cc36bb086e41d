"""Runs of a model over the values of one or two parameters."""

import itertools
import math
from collections.abc import Iterable, Mapping
from contextlib import suppress
from dataclasses import dataclass, field
from functools import cached_property

import numpy as np

from workbench.analysis.simulation.experiment import Experiment
from workbench.analysis.simulation.measures import Measure, default_until, run_notes, to_measure
from workbench.analysis.simulation.outcomes import Outcomes
from workbench.analysis.simulation.peaks import check_until, output_times
from workbench.analysis.simulation.ranges import Range, Vary, read_ranges
from workbench.analysis.tables import Columns, Tabulated
from workbench.engine.kernel.choice import Engine
from workbench.engine.series import run_end
from workbench.exchange.loading import as_model
from workbench.model.arrays import Floats
from workbench.model.calendar import Calendar, When
from workbench.model.model import Model
from workbench.support.errors import Problem, WorkbenchError, error, sentences
from workbench.support.files import PathLike
from workbench.support.results import FrozenMap, Json, as_json

_DEFAULT_POINTS = {1: 11, 2: 21}
_MOST_RUNS = 1_000_000
_MOST_CURVES = 12
_CURVE_POINTS = 801


@dataclass(frozen=True, eq=False)
class Scan(Tabulated):
    """One run for each combination of the values in `axes`, the last axis changing fastest.

    `measures` has a value for each run, NaN where it is unknown, and `ended` says whether each outbreak was over by
    `until`, which is None if nothing was simulated. `shown` is the quantity whose peak and final value are measured.
    With a single axis, `curves` has it at `times` for some of the values. `engine.name` says what did the runs.
    """

    _view = "simulation.scan"

    axes: Mapping[str, tuple[float, ...]]
    measures: Mapping[str, Floats]
    ended: tuple[bool | None, ...]
    shown: str
    until: float | None
    notes: tuple[Problem, ...]
    model: Model
    log: bool
    times: Floats = field(repr=False)
    curves: Mapping[float, Floats] = field(repr=False)
    engine: Engine = field(default_factory=Engine)

    @cached_property
    def peak_dates(self) -> list[str | None]:
        """Empty unless the model has a start date, and `peak_time` was measured."""
        calendar = Calendar.of(self.model)
        return calendar.labels(self.measures["peak_time"].tolist()) if calendar and "peak_time" in self.measures else []

    @property
    def columns(self) -> Columns:
        columns: Columns = {}
        for key, values in zip(self.axes, _grid(self.axes).T, strict=True):
            # A parameter may well be called `r0` or `peak`.
            columns[
                f"{key} (set)" if key in (*self.measures, "ended", *["peak_date"] * bool(self.peak_dates)) else key
            ] = values.tolist()
        columns |= {name: values.tolist() for name, values in self.measures.items()}
        columns |= {"peak_date": self.peak_dates} if self.peak_dates else {}
        return columns | ({"ended": list(self.ended)} if any(one is not None for one in self.ended) else {})

    def to_dict(self) -> Json:
        runs = [
            {"values": dict(zip(self.axes, values, strict=True))}
            | {name: column[row] for name, column in self.measures.items()}
            | ({"peak_date": self.peak_dates[row]} if self.peak_dates else {})
            | {"ended": self.ended[row]}
            for row, values in enumerate(itertools.product(*self.axes.values()))
        ]
        about = {"vary": self.axes, "show": self.shown, "until": self.until, "time_unit": self.model.time_unit}
        return as_json(about | self.engine.to_dict() | {"runs": runs, "notes": sentences(self.notes)})


def scan(
    model: Model | PathLike,
    vary: Vary,
    *,
    points: int | None = None,
    log: bool = False,
    measure: Measure | Iterable[Measure] | list[str] | None = None,
    show: str | None = None,
    until: When | None = None,
) -> Scan:
    """Measure the outbreak for each value of one name, or each pair of values of two.

    `vary` maps names to values, or is text such as `"beta=0.1..0.5"`, which takes `points` values, spaced by equal
    factors if `log`. `measure` picks among `peak`, `peak_time`, `final_value`, `final_size` and `r0`. The first three
    are those of `show`: a name or an expression, by default the infectious hosts. Each run lasts `until`, by default
    long enough for the slowest outbreak of a few that are tried.
    """
    model = as_model(model)
    until = run_end(model, until)
    ranges = read_ranges(model, vary)
    axes = _axes(model, ranges, points, log)
    names, rows = [one.name for one in ranges], _grid(axes)
    measures, notes = to_measure(model, measure, show)
    groups = list(_by_size(model, names, rows))
    if measures == ("r0",):
        until = None
    elif until is None:
        until = max(default_until(sized, others, part) for sized, _, others, part in groups)
    check_until(until)
    drawn = _drawn_rows(len(rows)) if len(axes) == 1 and until else []
    times, curves = output_times(until or 0.0, _CURVE_POINTS), {}
    outcomes, shown = Outcomes.empty(len(rows), measures), []
    for sized, positions, others, part in groups:
        experiment = Experiment(sized, others, measures, show, until)
        outcomes.insert(positions, experiment.run(part))
        shown.append(experiment.shown)
        for row in np.flatnonzero(np.isin(positions, drawn) & ~np.isin(positions, list(outcomes.failures))):
            with suppress(WorkbenchError):  # other output times can defeat the solver: that costs only the curve
                curves[float(rows[positions[row], 0])] = experiment.curve(part[row], times)
    notes += run_notes(outcomes, list(axes), rows, until)
    return Scan(
        axes=FrozenMap(axes),
        measures=FrozenMap(outcomes.measures),
        ended=tuple(np.array([False, True, None])[np.nan_to_num(outcomes.ended, nan=2).astype(int)].tolist()),
        shown=max(shown, key=len),
        until=until,
        notes=tuple(notes),
        model=model,
        log=log,
        times=times,
        curves=FrozenMap(curves),
        engine=outcomes.engine,
    )


def _axes(model: Model, ranges: list[Range], points: int | None, log: bool) -> dict[str, tuple[float, ...]]:
    if len(ranges) not in _DEFAULT_POINTS:
        raise error("scan-count", count=len(ranges))
    points = _DEFAULT_POINTS[len(ranges)] if points is None else points
    runs = math.prod(len(one.values) if one.listed else points for one in ranges)
    if points < 2 or runs > _MOST_RUNS:
        raise error("scan-points", most=_MOST_RUNS)
    axes = {}
    for one in ranges:
        values = one.spaced(int(points), log=log)
        whole = one.name in model.sizes and not one.listed
        axes[one.key] = tuple(dict.fromkeys(float(round(value)) for value in values)) if whole else values
    return axes


def _grid(axes: Mapping[str, tuple[float, ...]]) -> Floats:
    return np.column_stack([column.ravel() for column in np.meshgrid(*axes.values(), indexing="ij")])


def _by_size(
    model: Model, names: list[str], rows: np.ndarray
) -> Iterable[tuple[Model, np.ndarray, list[str], np.ndarray]]:
    """A parameter that shapes a family makes a model for each value: each with its rows, and their other columns."""
    sizing = np.array([name in model.sizes for name in names])
    others = [name for name in names if name not in model.sizes]
    for sizes in dict.fromkeys(map(tuple, rows[:, sizing])) if sizing.any() else [()]:
        positions = np.flatnonzero((rows[:, sizing] == sizes).all(axis=1))
        changes = dict(zip(itertools.compress(names, sizing), sizes, strict=True))
        yield model.with_values(changes) if changes else model, positions, others, rows[np.ix_(positions, ~sizing)]


def _drawn_rows(count: int) -> list[int]:
    return sorted({round(place) for place in np.linspace(0, count - 1, min(count, _MOST_CURVES))})
