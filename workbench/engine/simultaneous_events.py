"""Simultaneous events that give one name different values, so that only one of the changes stays."""

from collections.abc import Mapping
from dataclasses import replace

from workbench.model.dated_events import dated
from workbench.model.expression import ONE, TIME, ZERO, Call, Number, Symbol, add, multiply, names, negate
from workbench.model.model import Model
from workbench.model.parts import Event

NEVER = -1.0
_INSTANT = Number(1e-7)  # of the time: closer than this, the solver's error decides which event is the later


def with_conflicts_watched(model: Model) -> tuple[Model, Mapping[str, str]]:
    """The model and, for each name at risk, a quantity that holds the time of the first such conflict, or `NEVER`."""
    events, watchers, watched = list(model.events), [], {}
    for name, numbers in _rivals(model).items():
        last_time, last_value, met = (Symbol(f"{word} {name}") for word in ("time of", "value of", "conflict at"))
        clashes = []
        for number in numbers:  # each notes when it fired and what it wrote, in a place of its own and a shared one
            time, value = Symbol(f"time of {name} {number}"), Symbol(f"value of {name} {number}")
            written = dict(events[number].assignments)[name]
            notes = ((time.name, TIME), (last_time.name, TIME), (value.name, written), (last_value.name, written))
            events[number] = replace(events[number], assignments=(*events[number].assignments, *notes))
            is_recent = Call(">=", (time, add([last_time, negate(multiply([_INSTANT, last_time]))])))
            clashes.append(Call("and", (Call(">", (time, negate(ONE))), is_recent, Call("!=", (value, last_value)))))
        first_clash = Call("and", (Call("<", (met, Number(NEVER / 2))), Call("or", tuple(clashes))))
        watchers.append(Event(first_clash, ((met.name, TIME),)))
        watched[name] = met.name
    if not watched:
        return model, {}
    events += watchers
    added = {name: Number(NEVER) for event in events for name, _ in event.assignments if name not in model.values}
    return replace(model, events=tuple(events), definitions={**model.definitions, **added}), watched


def _shared_targets(model: Model) -> dict[str, list[int]]:
    """Each name that several events set, with the numbers of those events."""
    setters: dict[str, list[int]] = {}
    for number, event in enumerate(model.events):
        for name, _ in event.assignments:
            setters.setdefault(name, []).append(number)
    return {name: numbers for name, numbers in setters.items() if len(numbers) > 1}


def shared_updates(model: Model) -> dict[str, list[int]]:
    """The same for the events that build on the value before, as in `X = X + 1`."""
    updates = {
        name: [number for number in numbers if name in names(dict(model.events[number].assignments)[name])]
        for name, numbers in _shared_targets(model).items()
    }
    return {name: numbers for name, numbers in updates.items() if len(numbers) > 1}


def _rivals(model: Model) -> dict[str, list[int]]:
    """The events that set each name, but for one that another sets off: that is a sequence, and meant."""
    rivals, updates = {}, shared_updates(model)
    for name, numbers in _shared_targets(model).items():
        moved = model.following({name})
        numbers = [number for number in numbers if moved.isdisjoint(names(model.events[number].condition))]
        numbers = [number for number in numbers if not model.events[number].values_at_trigger]  # its notes would be old
        are_updates = set(numbers) <= set(updates.get(name, ()))  # the simulator itself refuses to lose one of those
        dates = {_date(dated(model.events[number], model)) for number in numbers}
        if len(numbers) > 1 and not are_updates and (None in dates or len(dates) < len(numbers)):
            rivals[name] = numbers
    return rivals


def _date(event: Event) -> float | None:
    match event.condition:
        case Call(">" | ">=", (left, Number(value))) if left == TIME and event.delay == ZERO:
            return max(value, 0.0)
    return None
