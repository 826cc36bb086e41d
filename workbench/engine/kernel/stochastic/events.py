"""Fires the events whose conditions have turned true or whose waits are over, and those that they set off."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import fields

from workbench.engine.kernel import maths
from workbench.engine.kernel.lanes import REAL, Value, Variable
from workbench.engine.kernel.machine import Declined
from workbench.engine.kernel.stochastic.state import State
from workbench.engine.kernel.stochastic.streams import draw
from workbench.engine.kernel.stochastic.waits import Waits
from workbench.engine.stochastic.chain import LARGEST_COUNT
from workbench.engine.stochastic.limits import LONGEST_CASCADE
from workbench.model.expression import ZERO

_KNOWN = ("condition", "assignments", "at_start", "delay", "values_at_trigger", "persistent")


class Events:
    def __init__(self, state: State) -> None:
        self._state, self._events = state, state.chain.events
        self._waits: dict[int, Waits] = {}
        for number, event in enumerate(self._events):
            for part in fields(event):
                if part.compare and part.name not in _KNOWN and getattr(event, part.name) != part.default:
                    raise Declined(part.name)
            state.starts[f"held {number}"] = not event.at_start
            if event.delay != ZERO:
                self._waits[number] = Waits(state, number, len(event.assignments) if event.values_at_trigger else 0)

    def sooner(self, end: Value) -> Value:
        """`end`, or the end of a wait."""
        return self._state.code.min(end, *(waits.next_end for waits in self._waits.values()))

    def fire(self, where: Value) -> None:
        state, code = self._state, self._state.code
        unsettled, rounds = Variable(where), Variable(code.constant(0))
        with code.loop(lambda: unsettled.value):
            firing = [self._is_due(number, unsettled.value) for number in range(len(self._events))]
            unsettled.set(code.either(firing))
            with code.when(unsettled.value):
                self._assign(firing)
                rounds.set(rounds.value + 1)
                is_endless = unsettled.value & (rounds.value >= LONGEST_CASCADE)
                state.fail([(("stochastic-event-loop", ""), is_endless)])
                unsettled.set(unsettled.value & ~is_endless)

    def _is_due(self, number: int, where: Value) -> Value:
        state, event, time = self._state, self._events[number], self._state.get("time")
        holds, held = state.at(time).holds(event.condition), state.get(f"held {number}") > 0
        state.set(f"held {number}", holds.to(REAL), where)
        has_turned = where & holds & ~held
        if not (waits := self._waits.get(number)):
            return has_turned
        with state.code.when(has_turned):
            scope = state.at(time)
            delay = scope(event.delay)
            state.fail([(("wait-negative", ""), has_turned & ~(delay >= 0))])
            values = [scope(value) for _, value in event.assignments if event.values_at_trigger]
            waits.begin(time + delay, values, has_turned & (delay >= 0))
        if not event.persistent:
            waits.cancel(where & held & ~holds)
        return where & (waits.next_end <= time)

    def _assign(self, firing: Sequence[Value]) -> None:
        """Events of one moment all read the values from before it, as in SBML."""
        state, scope = self._state, self._state.at(self._state.get("time"))
        before = {name: scope[name] for event in self._events for name, _ in event.assignments}
        now = [[scope(value) for _, value in event.assignments] for event in self._events]
        for number, (event, where) in enumerate(zip(self._events, firing, strict=True)):
            with state.code.when(where):
                kept = self._waits[number].end(where) if number in self._waits else []
                names = [name for name, _ in event.assignments]
                self._set(dict(zip(names, kept or now[number], strict=True)), before, where)

    def _set(self, values: Mapping[str, Value], before: Mapping[str, Value], where: Value) -> None:
        state = self._state
        luck = draw(state, where).uniform
        shifted: dict[str, Value] = {}
        for name, value in values.items():
            is_count = name in state.chain.counts
            is_valid = (value > -1e-9) & (value <= LARGEST_COUNT) if is_count else abs(value) < math.inf
            state.fail([(("stochastic-event-value", name), where & ~is_valid)], value)
            change, total = value - before[name], state.chain.totals.get(name, name)
            settled = before[name] + _whole(change, shifted.get(total, luck)) if is_count else value
            state.set(name, settled, where & is_valid)
            # What rounding leaves over goes on to the next stage, so that their total is rounded only once.
            moved = shifted.get(total, luck) + abs(change)
            shifted[total] = moved - maths.floor(moved)


def _whole(change: Value, luck: Value) -> Value:
    """Rounded by chance. With one `luck` for a whole event, those who leave one species all arrive in the other."""
    whole = maths.floor(abs(change))
    size = whole + maths.floor(maths.floor((abs(change) - whole) * 1e6 + 0.5) / 1e6 + luck)
    return change.code.select(change < 0, -size, size)
