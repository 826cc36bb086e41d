"""SBML's events, and which of them a reaction file can say."""

from collections.abc import Iterator

import libsbml

from workbench.exchange.sbml.event_order import QueuedEvent
from workbench.exchange.sbml.quantities import Quantities, assignments
from workbench.language.writer import as_condition
from workbench.model.expression import TIME, ZERO, Call, Expr, Number, names
from workbench.model.functions import evaluate
from workbench.model.model import Model
from workbench.model.parts import Event


def read_event(event: libsbml.Event, quantities: Quantities) -> Event:
    test = _reachable(as_condition(quantities.formula(event.getTrigger())))
    changes = tuple(
        (quantities.names.get(id_ := each.getVariable(), id_), quantities.amount(id_, each))
        for each in assignments(event)
    )
    # Where it can make no difference, the plainer form is kept.
    is_later = names(test) == {"time"} and not any(evaluate(test, {"time": time}) for time in (0.0, 1e-300))
    return Event(test, changes, at_start=is_later or not event.getTrigger().getInitialValue())


def _reachable(test: Expr) -> Expr:
    """A solver steps over `time == 5`. It turns true at the same moment as `time >= 5`."""
    match test:
        case Call("==", (left, Number(value) as moment)) | Call("==", (Number(value) as moment, left)):
            return Call(">=", (TIME, moment)) if left == TIME and value >= 0 else test
    return test


def read_queued(source: libsbml.Event, event: Event, quantities: Quantities) -> QueuedEvent:
    has_priority = source.isSetPriority() and source.getPriority().isSetMath()
    priority = quantities.formula(source.getPriority()) if has_priority else None
    persistent, reads_before = source.getTrigger().getPersistent(), source.getUseValuesFromTriggerTime()
    return QueuedEvent(event, priority, persistent, reads_before, source.getId() or "event", source.getLine())


def obstacles(source: libsbml.Event, model: Model, quantities: Quantities) -> Iterator[str]:
    """The SBML names of what this event has, and a reaction file's events lack."""
    if source.isSetDelay() and source.getDelay().isSetMath() and quantities.formula(source.getDelay()) != ZERO:
        yield "event delay"
    others = (event for event in quantities.model.getListOfEvents() if event != source)
    set_by_others = {quantities.names.get(each.getVariable(), "") for event in others for each in assignments(event)}
    resized = model.following(set_by_others)
    if any(resized & names(quantities.size_around(each.getVariable())) for each in assignments(source)):
        yield "resized compartment"
