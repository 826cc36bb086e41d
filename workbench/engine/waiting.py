"""Delayed events as ordinary ones, so that every guard sees them, and those that end together read the same values.

libroadrunner's own queue would apply those one after another, in an order left to chance.
"""

from collections.abc import Iterator
from dataclasses import replace

from workbench.model.dated_events import dated, on_time
from workbench.model.expression import (
    ONE,
    TIME,
    ZERO,
    Call,
    Expr,
    Number,
    Symbol,
    add,
    is_call,
    multiply,
    walk,
)
from workbench.model.model import Model
from workbench.model.parts import Event

MOST_WAITING = 256
# Names with a space cannot be a user's. A name that starts with one of these turns 1 when its trouble is met.
CROWDED, BAD_WAIT = "waits crowded", "wait negative"
_EARLY = Number(1 - 1e-12)  # a solver finds a moment a little late, and the row at the wait's end would miss the change


def without_waits(model: Model, places: int = 1) -> Model:
    """The model in which each event can be waiting `places` times at once. One more sets `CROWDED`."""
    if all(event.delay == ZERO and not event.schedule for event in model.events):
        return model
    events: list[Event] = []
    for number, event in enumerate(dated(on_time(event), model) for event in model.events):
        events += [event] if event.delay == ZERO else _queue(event, f"wait {number}", places if event.persistent else 1)
    added = {name: ZERO for event in events for name, _ in event.assignments if name not in model.values}
    return replace(model, events=tuple(events), definitions={**model.definitions, **added})


def _queue(event: Event, name: str, places: int) -> Iterator[Event]:
    """One event takes the places in turn, and one for each place ends its wait. No name is set by both kinds."""
    turn = Symbol(f"{name} turn")
    end = add([TIME, event.delay])
    if not any(is_call(node, ">", "<") for node in walk(event.condition)):
        end = multiply([_EARLY, end])
    booking: dict[str, Expr] = {turn.name: _choice(Call("<", (turn, Number(places - 1.0))), add([turn, ONE]), ZERO)}
    clashes = []
    for place in range(places):
        due, begun, ended = (Symbol(f"{name} {word} {place}") for word in ("due", "begun", "ended"))
        notes: dict[Symbol, Expr] = {due: end, begun: add([begun, ONE])}
        assignments = event.assignments
        if event.values_at_trigger:
            kept = {target: Symbol(f"{name} value {place} {target}") for target, _ in assignments}
            notes |= {kept[target]: value for target, value in assignments}
            assignments = tuple(kept.items())
        is_next, is_waiting = Call("==", (turn, Number(float(place)))), Call(">", (begun, ended))
        booking |= {note.name: _choice(is_next, value, note) for note, value in notes.items()}
        clashes.append(Call("and", (is_next, is_waiting)))
        yield Event(Call("and", (Call(">=", (TIME, due)), is_waiting)), (*assignments, (ended.name, begun)))
        if not event.persistent:
            yield Event(Call("not", (event.condition,)), ((ended.name, begun),), at_start=False)
    is_full = Call("or", tuple(clashes)) if places > 1 else clashes[0]
    booking[f"{CROWDED} {name}"] = _choice(is_full, ONE, Symbol(f"{CROWDED} {name}"))
    booking[f"{BAD_WAIT} {name}"] = _choice(Call(">=", (event.delay, ZERO)), Symbol(f"{BAD_WAIT} {name}"), ONE)
    yield Event(event.condition, tuple(booking.items()), event.at_start)


def _choice(condition: Expr, then: Expr, otherwise: Expr) -> Expr:
    return Call("piecewise", (then, condition, otherwise))
