"""Waits that end together, in a form whose result does not depend on the order in which a program takes them."""

import math
from dataclasses import replace

from workbench.model.dated_events import date_of, dated
from workbench.model.expression import ZERO, names
from workbench.model.functions import evaluate
from workbench.model.model import Model
from workbench.model.parts import Event


def with_waits_in_no_order(model: Model) -> Model:
    """A dated wait that ends on another event's date loses its delay, and the same wait twice becomes one event."""
    if all(event.delay == ZERO for event in model.events):
        return model
    events: list[Event] = []
    for event in model.events:
        rivals = (other for other in model.events if other is not event and _interact(event, other, model))
        if event.delay != ZERO and any(_ends_at(event, other, model) for other in rivals):
            event = dated(event, model)
        for position, other in enumerate(events if event.delay != ZERO else ()):
            is_twin = replace(other, assignments=event.assignments) == event and _interact(event, other, model)
            if is_twin and not dict(other.assignments).keys() & dict(event.assignments):
                events[position] = replace(other, assignments=other.assignments + event.assignments)
                break
        else:
            events.append(event)
    return replace(model, events=tuple(events))


def _interact(one: Event, other: Event, model: Model) -> bool:
    return any(
        model.following(set(dict(writer.assignments))) & names(value)
        for writer, reader in ((one, other), (other, one))
        for _, value in reader.assignments
    )


def _ends_at(event: Event, other: Event, model: Model) -> bool:
    end = _moment(event, model)
    if schedule := other.schedule:
        turns = (end - evaluate(schedule.first, model.values)) / evaluate(schedule.period, model.values)
        return turns > -0.5 and math.isclose(turns, round(turns), abs_tol=1e-9)
    return math.isclose(end, _moment(other, model))


def _moment(event: Event, model: Model) -> float:
    event = dated(event, model)
    date = date_of(event, model)
    return math.nan if date is None or event.delay != ZERO else evaluate(date, model.values)
