"""The values with which a run opens, which are those that R0 and the equilibria refer to."""

from collections.abc import Iterable, Iterator, Mapping

from workbench.model.expression import is_call, names, references, walk
from workbench.model.functions import evaluate
from workbench.model.model import Model
from workbench.model.parts import Event
from workbench.support.errors import Problem, problem


def initial_values(model: Model, changes: Mapping[str, float] | None = None) -> Mapping[str, float]:
    """`model.values_with(changes)`, after the events that fire at time 0."""
    values = model.values_with(changes) if changes else model.values
    due = [event for event in model.events if event.at_start and evaluate(event.condition, values)]
    for event in [event for event in due if evaluate(event.delay, values) == 0]:
        values = after_event(model, event, values, changes or ())
    return values


def after_event(model: Model, event: Event, values: Mapping[str, float], fixed: Iterable[str] = ()) -> dict[str, float]:
    assigned = {name: evaluate(expr, values) for name, expr in event.assignments}
    return followed(model, {**values, **assigned}, fixed)


def followed(model: Model, values: dict[str, float], fixed: Iterable[str] = ()) -> dict[str, float]:
    """`values`, with the definitions brought up to date. Those that events set, or that are `fixed`, stay."""
    held = model.event_targets.union(fixed)
    for name in model.order:
        if name in model.definitions and name in model.varying and name not in held:
            values[name] = evaluate(model.definitions[name], values)
    return values


def timing_notes(model: Model, timed: bool) -> Iterator[Problem]:
    """What a reader must know when the model changes with time. `timed` if the rates behind a result do."""
    if model.events:
        yield problem("events-left-out")
    if timed:
        yield problem("time-held-still")


def follows_time(model: Model, species: Iterable[str]) -> bool:
    """Whether the rates of `species` do. Those of time 0 then say nothing about stability."""
    timed = model.following({"time"})
    return any(not timed.isdisjoint(names(model.derivatives[name])) for name in species)


def is_parameter(model: Model, name: str) -> bool:
    """Whether a definition stands for itself in formulas: a number, an event's target, or a choice between values."""
    formula = model.definitions[name]
    if name in model.event_targets or not references(formula):
        return True
    return name not in model.dynamic_names and any(is_call(part, "piecewise") for part in walk(formula))
