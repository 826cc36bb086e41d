"""The reproduction number as the epidemic goes on, and after each dated event."""

import math
from collections import defaultdict
from dataclasses import dataclass

import numpy as np

from workbench.analysis.network.initial_values import after_event, followed
from workbench.analysis.reproduction.invasion import Invasion
from workbench.engine.series import run_end
from workbench.model.arrays import Floats
from workbench.model.calendar import When
from workbench.model.dated_events import date_of, dated
from workbench.model.expression import ONE, ZERO, Expr, names
from workbench.model.functions import evaluate
from workbench.model.model import Model
from workbench.model.parts import Event
from workbench.support.errors import WorkbenchError

_MOST_TURNS = 12


@dataclass(frozen=True)
class Period:
    """R0 with the values in force from `time` on; NaN if there is none."""

    time: float
    r0: float


def effective_numbers(model: Model, until: When | None, step: float | None) -> tuple[Floats, Floats]:
    """The times of a simulation, and the number that its state and rates give at each."""
    from workbench.engine.timecourse import time_course

    invasion = Invasion(model)
    following = model.following(set(model.states))
    changing = [name for name in model.definitions if name in model.varying and name not in following]
    course = time_course(model, until=run_end(model, until), step=step, show=[*model.states, *changing])
    numbers = []
    for time, row in zip(course.times.tolist(), course.values, strict=True):
        values = {**invasion.values, **dict(zip(course.columns, row.tolist(), strict=True)), "time": time}
        state = np.array([values[name] for name in model.states])
        numbers.append(invasion.number_at(state, values))
    return course.times, np.array(numbers)


def later_periods(invasion: Invasion) -> list[Period]:
    """Empty unless every event has a date and changes only parameters. The list ends at `listed_until`."""
    model, values = invasion.model, dict(invasion.values)
    firings = [(date, event) for event in model.events for date in _dates(event, invasion)]
    if any(math.isnan(date) for date, _ in firings):
        return []
    end = listed_until(invasion)
    by_date: dict[float, list[tuple[str, Expr]]] = defaultdict(list)
    for date, event in firings:
        if date <= end and not (date <= 0 and _holds_at_start(event, invasion)):
            by_date[date] += event.assignments
    periods = []
    for date, assignments in sorted(by_date.items()):
        values = after_event(model, Event(ONE, tuple(assignments)), followed(model, {**values, "time": date}))
        periods.append(Period(date, _r0(model, values)))
    return periods


def listed_until(invasion: Invasion) -> float:
    """Infinite, unless an `every` line has too many turns to list."""
    turns = [_dates(event, invasion) for event in invasion.model.events]
    return min((dates[-2] for dates in turns if len(dates) > _MOST_TURNS), default=math.inf)


def fires_at_start(event: Event, invasion: Invasion) -> bool:
    """Whether an event is dated, and over by the time that the run opens."""
    return all(date <= 0 for date in _dates(event, invasion)) and _holds_at_start(event, invasion)


def _holds_at_start(event: Event, invasion: Invasion) -> bool:
    """A schedule's counter has moved on by the time that the run opens."""
    return bool(evaluate(event.condition, invasion.model.values if event.schedule else invasion.values))


def _dates(event: Event, invasion: Invasion) -> list[float]:
    """When an event fires, up to one turn more than is listed; NaN if that is not known, or it touches species."""
    model, values = invasion.model, invasion.values
    touched = {name for target, expr in event.assignments for name in (target, *names(expr))}
    if touched & model.following(set(model.states)):
        return [math.nan]
    if schedule := event.schedule:
        first, period = evaluate(schedule.first, values), evaluate(schedule.period, values)
        last = evaluate(schedule.last, values) + 1e-9 * period if schedule.last else math.inf
        turns = (first + (model.values[schedule.counter] + turn) * period for turn in range(_MOST_TURNS + 1))
        return [float(f"{date:.14g}") for date in turns if date <= last]
    event = dated(event, model)
    date = date_of(event, model)
    return [math.nan if date is None or event.delay != ZERO else evaluate(date, values)]


def _r0(model: Model, values: dict[str, float]) -> float:
    try:
        return Invasion(model, values).linearize(values).r0
    except WorkbenchError:
        return math.nan
