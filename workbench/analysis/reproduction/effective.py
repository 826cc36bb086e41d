"""The reproduction number as the epidemic goes on, and after each dated event."""

import math
from dataclasses import dataclass

import numpy as np

from workbench.analysis.network.initial_values import after_event, followed
from workbench.analysis.reproduction.invasion import Invasion
from workbench.engine.series import run_end
from workbench.model.arrays import Floats
from workbench.model.calendar import When
from workbench.model.expression import TIME, Call, names
from workbench.model.functions import evaluate
from workbench.model.model import Model
from workbench.model.parts import Event
from workbench.support.errors import WorkbenchError


@dataclass(frozen=True)
class Period:
    """R0 with the values in force from `time` on; NaN if there is none."""

    time: float
    r0: float


def effective_numbers(model: Model, until: When | None, step: float | None) -> tuple[Floats, Floats]:
    """The times of a simulation, and the number that its state and rates give at each."""
    from workbench.engine.timecourse import time_course

    invasion = Invasion(model)
    following = model.following(set(model.species))
    changing = [name for name in model.definitions if name in model.varying and name not in following]
    course = time_course(model, until=run_end(model, until), step=step, show=[*model.species, *changing])
    numbers = []
    for time, row in zip(course.times.tolist(), course.values, strict=True):
        values = {**invasion.values, **dict(zip(course.columns, row.tolist(), strict=True)), "time": time}
        state = np.array([values[name] for name in model.species])
        numbers.append(invasion.number_at(state, values))
    return course.times, np.array(numbers)


def later_periods(invasion: Invasion) -> list[Period]:
    """Empty unless every event has a date and changes only parameters."""
    model, values = invasion.model, dict(invasion.values)
    dated = [(_date(event, invasion), event) for event in model.events]
    if any(math.isnan(date) for date, _ in dated):
        return []
    periods = {}
    for date, event in sorted(dated, key=lambda pair: pair[0]):
        if not fires_at_start(event, invasion):
            values = after_event(model, event, followed(model, {**values, "time": date}))
            periods[date] = Period(date, _r0(model, values))
    return list(periods.values())


def fires_at_start(event: Event, invasion: Invasion) -> bool:
    """Whether an event is dated, and over by the time that the run opens."""
    return _date(event, invasion) <= 0 and bool(evaluate(event.condition, invasion.values))


def _date(event: Event, invasion: Invasion) -> float:
    model, condition = invasion.model, event.condition
    touched = {name for target, expr in event.assignments for name in (target, *names(expr))}
    if not isinstance(condition, Call) or touched & model.following(set(model.species)):
        return math.nan
    for functions, args in (((">", ">="), condition.args), (("<", "<="), condition.args[::-1])):
        if condition.function in functions and args[0] == TIME and model.varying.isdisjoint(names(args[1])):
            return evaluate(args[1], invasion.values)
    return math.nan


def _r0(model: Model, values: dict[str, float]) -> float:
    try:
        return Invasion(model, values).linearize(values).r0
    except WorkbenchError:
        return math.nan
