"""A deterministic run as people ask for it: an end, a step, and what to show."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from decimal import Decimal

import numpy as np
from numpy.typing import NDArray

from workbench.engine.series import past_last_row
from workbench.engine.simulator import ABSOLUTE_TOLERANCES, Simulator
from workbench.engine.simultaneous_events import NEVER, with_conflicts_watched
from workbench.engine.span import natural_span
from workbench.language.reader import read_expression
from workbench.model.arrays import vectorize
from workbench.model.calendar import Calendar, When, date_heading, model_time
from workbench.model.expression import Expr, New, Symbol, references
from workbench.model.incidence import with_counters
from workbench.model.model import Model
from workbench.model.parts import flat_name
from workbench.support.errors import Problem, WorkbenchError, error, problem
from workbench.support.results import Displayed, Json

MOST_CELLS = 20_000_000
_SMALL, _SMALLEST = 1e-60, 1e-150  # absolute tolerances; the solver squares their inverse, which must stay finite
_ROWS_WATCHED = 100
_LATEST = 1e30


@dataclass(frozen=True, eq=False)
class TimeCourse(Displayed):
    _view = "simulation.curves"

    times: NDArray[np.float64]
    columns: tuple[str, ...]
    values: NDArray[np.float64]  # a row for each time
    time_unit: str | None = None
    title: str = ""
    notes: tuple[Problem, ...] = ()
    calendar: Calendar | None = None

    def to_dict(self) -> Json:
        dates = {date_heading(self.columns): self.calendar.labels(self.times.tolist())} if self.calendar else {}
        return {"time": self.times, **dates, **dict(zip(self.columns, self.values.T, strict=True))}


def time_course(
    model: Model, *, until: When | None = None, step: float | None = None, show: Sequence[str] | None = None
) -> TimeCourse:
    shown = shown_expressions(model, show)
    times = output_times(run_length(model, until), step, len(shown) + len(model.starts))
    counted = with_counters(model, shown.values())
    read = {node.key: node for expr in shown.values() for node in references(expr)}
    followed = list(dict.fromkeys([*model.starts, *(k for k in read if k in counted.starts or k in model.definitions)]))
    counted, conflicts = with_conflicts_watched(counted)
    followed += conflicts.values()
    table, notes = _run_through_troughs(counted, followed, times)
    series = dict(zip(followed, table.T, strict=True))
    negatives = _settle_negatives(model, times, series)
    met = {name: series[key][-1] for name, key in conflicts.items() if series[key][-1] != NEVER}
    notes = (
        *(notes or negatives),
        *past_last_row(model, times[-1]),
        *(problem("events-overwrite", name=name, time=f"{at:.6g}") for name, at in met.items()),
    )
    columns = evaluate_shown(model, shown, times, series)
    return TimeCourse(
        times, tuple(shown), np.column_stack(columns), model.time_unit, model.title, notes, Calendar.of(model)
    )


def run_length(model: Model, until: When | None) -> float:
    return natural_span(model) if until is None else model_time(model, until)


def amounts_at(model: Model, times: NDArray[np.float64]) -> NDArray[np.float64]:
    """The species as `time_course` gives them, at any times that ascend from 0."""
    return _run_through_troughs(model, model.states, times)[0]


def _run_through_troughs(
    model: Model, outputs: Sequence[str], times: NDArray[np.float64]
) -> tuple[NDArray[np.float64], tuple[Problem, ...]]:
    """Run again with a finer tolerance if an amount sinks into the solver's noise, from where it may grow back.

    `outputs` start with the species.
    """
    parts = math.ceil(_ROWS_WATCHED / (len(times) - 1))
    grid = np.append(np.linspace(times[:-1], times[1:], parts, endpoint=False).T, times[-1])

    def run(tolerance: float) -> NDArray[np.float64]:
        absolute = (tolerance, *ABSOLUTE_TOLERANCES)
        table = Simulator(model, outputs, relative_tolerance=1e-10, absolute_tolerance=absolute).run(grid)
        table[1:][abs(table[1:]) < 1e3 * tolerance] = 0.0
        return table

    def sunk(table: NDArray[np.float64]) -> NDArray[np.bool_]:
        amounts = table[:, : len(model.starts)]
        is_gone = np.logical_or.accumulate(amounts > 0) & (amounts == 0)
        return np.asarray(np.logical_or.accumulate(is_gone))

    try:
        first = run(_SMALL)
    except WorkbenchError as failure:
        if failure.code != "blow-up":  # which noise below zero can set off
            raise
        first = None
    if first is not None and not sunk(first).any() and first[:, : len(model.starts)].min() >= 0:
        return first[::parts], ()
    table = run(_SMALLEST)
    back = sunk(table) & (abs(table[:, : len(model.starts)]) > _SMALL)
    if back.any() and (first is None or not np.allclose(first, table, rtol=1e-4, atol=1e-9, equal_nan=True)):
        row, column = np.argwhere(back)[0]
        return table[::parts], (problem("trough-too-deep", name=outputs[column], time=f"{grid[row]:g}"),)
    return table[::parts], ()


def shown_expressions(model: Model, show: Sequence[str] | None) -> dict[str, Expr]:
    """What `--show` may name: species, definitions, whole families, `observe` names, or any expression."""
    shown: dict[str, Expr] = {}
    showable = {**model.observations, **{name: Symbol(name) for name in (*model.starts, *model.definitions)}}
    for text in [show] if isinstance(show, str) else show or model.species:
        name = text if text in model.starts else flat_name(text)
        if name in showable and not (text.endswith("(0)") and model.key(name) != name):
            shown[name] = showable[name]
        elif family := {flat for flat, member in model.members.items() if member.family == name} & showable.keys():
            shown |= {flat: expr for flat, expr in showable.items() if flat in family}
        elif name.isidentifier() and name != "time":
            model.resolve(text)
        elif name != "time":
            shown[text.strip()] = read_expression(text, model, origin="--show")
    return shown or shown_expressions(model, None)


def evaluate_shown(
    model: Model, shown: dict[str, Expr], times: NDArray[np.float64], series: dict[str, NDArray[np.float64]]
) -> list[NDArray[np.float64]]:
    """Each column from the series that it reads. `new(...)` counts since the row before. Time is the last axis."""
    counts = {node.key for expr in shown.values() for node in references(expr) if isinstance(node, New)}
    values = {**model.values, **series, "time": times}
    values |= {key: np.diff(series[key], prepend=0.0) for key in counts}
    shape = np.broadcast_shapes(times.shape, *(column.shape for column in series.values()))
    with np.errstate(all="ignore"):
        return [np.broadcast_to(vectorize(expr)(values), shape) for expr in shown.values()]


def _settle_negatives(
    model: Model, times: NDArray[np.float64], series: dict[str, NDArray[np.float64]]
) -> tuple[Problem, ...]:
    """Amounts that dip below zero within the solver's error become zero. A real dip is reported."""
    notes = []
    for name in model.starts:
        column = series[name]
        if name in model.equations or column.min() >= 0:
            continue
        below = column < -1e-8 * max(column.max(), 1e-3)
        if below.any():
            notes.append(problem("went-negative", name=name, time=f"{times[below.argmax()]:g}"))
        else:
            series[name] = np.maximum(column, 0.0)
    return tuple(notes[:3])


def output_times(until: float, step: float | None, columns: int = 1) -> NDArray[np.float64]:
    """From 0 in whole steps, ending exactly at `until`."""
    for name, value in (("--until", until), ("--step", step)):
        if value is not None and not 0 < value < math.inf:
            raise error("bad-time", name=name, value=f"{value:g}")
    if until > _LATEST:
        raise error("run-too-long", value=f"{until:g}", limit=f"{_LATEST:g}")
    step = step or round_step(until, 100)
    if until / step * (columns + 1) > MOST_CELLS:
        raise error("too-many-rows", limit=MOST_CELLS)
    times = np.arange(math.floor(until / step * (1 + 1e-12)) + 1) * float(step)
    decimals = -int(Decimal(repr(float(step))).as_tuple().exponent)
    times = times.round(decimals) if 0 < decimals < 12 else times  # 0.3, not 0.30000000000000004
    return np.append(times[times < until * (1 - 1e-12)], until)


def round_step(until: float, rows: int) -> float:
    """1, 2 or 5 times a power of ten, giving at least `rows` rows."""
    power = 10.0 ** math.floor(math.log10(until / rows))
    return max(float(f"{size * power:.3g}") for size in (1, 2, 5) if size * power <= until / rows * 1.0001)
