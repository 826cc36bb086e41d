"""How long to simulate when nobody says."""

import math
from collections.abc import Iterator, Mapping

import numpy as np
from numpy.typing import NDArray

from workbench.engine.series import last_row
from workbench.engine.simulator import Simulator
from workbench.engine.switches.clock import Clock
from workbench.engine.switches.times import last_switch
from workbench.engine.waiting import without_waits
from workbench.model.expression import names, references
from workbench.model.functions import evaluate
from workbench.model.model import Model
from workbench.support.errors import WorkbenchError

_MOST_TURNS = 100
_PLACES = 16
_ROUND = (1, 1.5, 2, 3, 4, 5, 6, 8, 10)


def natural_span(model: Model) -> float:
    """A round time by which the first outbreak has played out, and every known switch in time has come.

    A model that reads measurements runs for as long as they last.
    """
    if end_of_data := last_row(model):
        return end_of_data
    times = np.geomspace(1e-3, 1e5, 321)
    simulator = Simulator(model, relative_tolerance=1e-6)
    span = 100.0
    is_forced = bool(model.counters) or not model.following({"time"}).isdisjoint(_names_in_rates(model))
    for end in (201, 241, 281, 321):  # 100, 1000, 10,000 and 100,000: far is slow where there are seasons
        try:
            span, is_over = _active_until(times[:end], simulator.run(times[:end]))
        except WorkbenchError:
            break
        if is_over or (end > 201 and is_forced):
            break
    plain = without_waits(model, _PLACES)
    span = max([span, 1.5 * last_switch(plain, plain.values), *_turns(model)])
    span = max([span, *(1.5 * last_switch(plain, values) for values in _after_events(plain, span))])
    power = 10.0 ** math.floor(math.log10(span))
    return next(float(f"{size * power:.3g}") for size in _ROUND if size * power >= span * 0.999)


def _turns(model: Model) -> Iterator[float]:
    """A little past the last turn of each `every` line, or its third if it goes on for long."""
    for schedule in filter(None, (event.schedule for event in model.events)):
        period, first = evaluate(schedule.period, model.values), max(evaluate(schedule.first, model.values), 0)
        last = evaluate(schedule.last, model.values) if schedule.last else math.inf
        yield 1.1 * (last if last <= first + _MOST_TURNS * period else first + 2 * period)


def _names_in_rates(model: Model) -> set[str]:
    return {node.key for expr in model.derivatives.values() for node in references(expr)}


def _active_until(times: NDArray[np.float64], table: NDArray[np.float64]) -> tuple[float, bool]:
    """When the last species has slowed to a small part of its greatest speed, and whether that was seen."""
    speeds = abs(np.diff(table, axis=0)) / np.diff(times)[:, None]
    speeds = speeds[:, np.ptp(table, axis=0) > 1e-7 * abs(table).max(axis=0)]
    if not speeds.size:
        return 100.0, True
    active = (speeds > 0.02 * np.maximum.accumulate(speeds)).any(axis=1)
    if not active.all():
        return 1.25 * float(times[1:][np.argmin(active)]), True
    endless = (abs(speeds[-1] - speeds[0]) <= 0.02 * speeds[0]).all() or abs(table[-1]).max() > 1e15
    return 100.0 if endless else min(float(times[-1]), 1000.0), False


def _after_events(model: Model, span: float) -> list[Mapping[str, float]]:
    """The values at `span`, if events have moved a switch by then. One that schedules itself again has no last time."""
    repeating = {name for event in model.events for name, _ in event.assignments if name in names(event.condition)}
    moved = sorted(model.event_targets - repeating - model.starts.keys())
    if not moved or not any(names(switch).intersection(moved) for switch in Clock(model).conditions):
        return []
    try:
        [last] = Simulator(model, moved, relative_tolerance=1e-6).run([span]).tolist()
    except WorkbenchError:
        return []
    return [{**model.values, **dict(zip(moved, last, strict=True))}]
