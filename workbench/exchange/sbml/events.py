"""SBML's events, and which of them a reaction file can say."""

from dataclasses import replace

import libsbml

from workbench.exchange.sbml.event_order import QueuedEvent
from workbench.exchange.sbml.function_calls import unsealed
from workbench.exchange.sbml.mathml_reader import Inexpressible
from workbench.exchange.sbml.quantities import Quantities, assignments
from workbench.language.writer import as_condition
from workbench.model.expression import TIME, ZERO, Call, Expr, Number, names
from workbench.model.functions import evaluate
from workbench.model.model import Model
from workbench.model.parts import Event


def read_event(event: libsbml.Event, quantities: Quantities) -> Event:
    test = as_condition(quantities.formula(event.getTrigger()))
    test = _reachable(test) if event.getTrigger().getPersistent() or not event.isSetDelay() else test
    changes = tuple(
        (quantities.names.get(id_ := each.getVariable(), id_), quantities.amount(id_, each))
        for each in assignments(event)
    )
    # Where it can make no difference, the plainer form is kept.
    is_later = names(test) == {"time"} and not any(evaluate(test, {"time": time}) for time in (0.0, 1e-300))
    plain = Event(test, changes, at_start=is_later or not event.getTrigger().getInitialValue())
    has_delay = event.isSetDelay() and event.getDelay().isSetMath()
    if not has_delay or (delay := quantities.formula(event.getDelay())) == ZERO:
        return plain
    early, persistent = event.getUseValuesFromTriggerTime(), event.getTrigger().getPersistent()
    return replace(plain, delay=delay, values_at_trigger=early, persistent=persistent)


def _reachable(test: Expr) -> Expr:
    """A solver steps over `time == 5`. It turns true at the same moment as `time >= 5`."""
    match test:
        case Call("==", (left, Number(value) as moment)) | Call("==", (Number(value) as moment, left)):
            return Call(">=", (TIME, moment)) if left == TIME and value >= 0 else test
    return test


def read_queued(source: libsbml.Event, event: Event, quantities: Quantities) -> QueuedEvent:
    has_priority = source.isSetPriority() and source.getPriority().isSetMath()
    priority = unsealed(quantities.formula(source.getPriority())) if has_priority else None
    persistent, reads_before = source.getTrigger().getPersistent(), source.getUseValuesFromTriggerTime()
    return QueuedEvent(event, priority, persistent, reads_before, source.getId() or "event", source.getLine())


def settled(source: libsbml.Event, queued: QueuedEvent, model: Model, quantities: Quantities) -> QueuedEvent:
    """The event in its plainest form, now that it is known what can change.

    A concentration becomes an amount by its compartment's size at the moment when it is set, and not before.
    """
    event = queued.event
    if event.values_at_trigger and not any(model.varying & names(quantities.formula(a)) for a in assignments(source)):
        event = replace(event, values_at_trigger=False)
        queued = queued._replace(event=event, reads_before=False)
    others = (other for other in quantities.model.getListOfEvents() if other != source)
    set_by_others = {quantities.names.get(each.getVariable(), "") for other in others for each in assignments(other)}
    resized = model.varying if event.values_at_trigger else model.following(set_by_others)
    if any(resized & names(quantities.size_around(each.getVariable())) for each in assignments(source)):
        raise Inexpressible("resized compartment")
    return queued
