"""What is added to a model so that the solver neither fails needlessly nor goes wrong without a word."""

from collections.abc import Mapping
from dataclasses import replace

from workbench.engine.simultaneous_events import shared_updates
from workbench.engine.switches.clock import Clock
from workbench.model.expression import ONE, TIME, ZERO, Call, Expr, Number, Symbol, add, multiply
from workbench.model.model import Model
from workbench.model.parts import Event

FIRING_LIMIT = 2_000_000  # a published model may have an event as its clock, a thousand times a second
# Names with a space cannot be a user's.
_SWITCHED = "time switched"
_INSTANT = 1e-8


def with_guards(model: Model, clock: Clock, discrete: Mapping[str, Expr]) -> Model:
    """The model's events with a count of their firings, and one that stops the solver at each switch in time."""
    events = [_counted(event, f"firings {number}", f"fired at {number}") for number, event in enumerate(model.events)]
    for name, numbers in shared_updates(model).items():
        tally = (f"updates of {name}", add([Symbol(f"updates of {name}"), ONE]))
        for number in numbers:
            events[number] = replace(events[number], assignments=(*events[number].assignments, tally))
    tracked = set(discrete.values())
    stops = [condition for condition in clock.conditions if condition not in tracked]
    events += [Event(condition, ((_SWITCHED, ONE),), False) for condition in stops]
    events += [Event(Call("!=", (expr, Symbol(name))), ((name, expr),), False) for name, expr in discrete.items()]
    targets = {name: ZERO for event in events for name, _ in event.assignments if name not in model.starts}
    return replace(model, events=tuple(events), definitions={**targets, **model.definitions})


def _counted(event: Event, count: str, last: str) -> Event:
    """Where events undo each other at once, roadrunner drops them without a word. Then the count hits its limit."""
    limit = Number(FIRING_LIMIT)
    just_fired = Call("<", (TIME, add([multiply([Number(1 + _INSTANT), Symbol(last)]), Number(_INSTANT)])))
    again = Call("and", (Call(">", (Symbol(count), ZERO)), just_fired))
    tally = (count, Call("piecewise", (limit, again, add([Symbol(count), ONE]))))
    condition = Call("and", (event.condition, Call("<", (Symbol(count), limit))))
    # What holds at time 0 has been applied to the numbers already.
    return Event(condition, (*event.assignments, tally, (last, TIME)), at_start=False)
