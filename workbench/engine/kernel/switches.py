"""Finds the moment at which a switch changes, and fires the events that this sets off."""

import math
from collections.abc import Mapping, Sequence

from workbench.engine.kernel.formulas import Scope
from workbench.engine.kernel.lanes import MASK, REAL, Value, Variable
from workbench.engine.kernel.lookup import piece_at
from workbench.engine.kernel.step import INSTANT, Step, bisect
from workbench.engine.kernel.system import Equations, Moment
from workbench.model.expression import COMPARISONS, TIME, Call, Expr, names

_TOGETHER = 1e-8  # of the time: between events as near as this, a solver's error decides the order
_MIRRORED = {"<": ">", "<=": ">=", ">": "<", ">=": "<="}


class Switches:
    """The switches, the discrete variables and the events of the runs in the lanes."""

    def __init__(self, equations: Equations, starting: Mapping[str, Value]) -> None:
        self._equations, self._starting = equations, starting
        self._code = code = starting["time"].code
        self._held = {name: Variable(starting[name]) for name in equations.discrete}
        self._held |= {name: Variable(code.constant(0)) for name in equations.switches}
        self._held |= {name: Variable(code.constant(0)) for parts in equations.pieces.values() for name in parts}
        # What holds at time 0 fires then, unless the event waits for its condition to have been false.
        self._was_true = [Variable(code.constant(not event.at_start)) for event in equations.events]
        self._fired_at = [Variable(code.constant(-math.inf)) for _ in equations.events]
        self._held |= {due: Variable(code.constant(math.inf)) for due in equations.waits.values()}
        self._kept = {  # what a waiting event will assign
            (number, name): Variable(code.constant(0))
            for number in equations.waits
            for name, _ in equations.events[number].assignments
            if equations.events[number].values_at_trigger
        }
        self.variables = [*self._held.values(), *self._was_true, *self._fired_at, *self._kept.values()]

    def moment(self) -> Moment:
        held = {name: variable.value for name, variable in self._held.items()}
        return Moment(self._code, self._equations, {**self._starting, **held})

    def next_stop(self, moment: Moment, time: Value, until: Value) -> Value:
        """The first date ahead at which a test such as `time >= 30` changes. Other switches are found by `first`."""
        code, scope = self._code, Scope(self._code, moment.held.__getitem__)
        for switch in self._equations.switches.values():
            if switch.function in _MIRRORED and TIME in switch.args:
                is_first = switch.args[0] == TIME
                test, other = (
                    (switch.function, switch.args[1]) if is_first else (_MIRRORED[switch.function], switch.args[0])
                )
                if not self._equations.moves(other):
                    date = scope(other)
                    date = date + code.max(abs(date) * 1.2e-16, INSTANT) if test in (">", "<=") else date
                    until = code.select((date > time) & (date < until), date, until)
        return until

    def first(self, step: Step, end: Value, where: Value) -> tuple[Value, Value]:
        """The lanes in which a switch changes during the step, and when the step then ends."""
        code, switches, held = self._code, self._equations.switches, step.moment.held

        def changed(scope: Scope) -> Value:
            return code.either(scope(formula).differs(held[name]) for name, formula in switches.items())

        found = changed(step.moment.at(end, step.after.__getitem__))
        for name, switch in switches.items():
            if name in self._equations.on_species and switch.function in COMPARISONS:
                turn = _turn(step, switch)
                is_brief = (turn > step.time) & (turn < end) & step.at(turn)(switch).differs(held[name])
                found, end = found | is_brief, code.select(is_brief, turn, end)
        found, ending = found & where, Variable(end)
        with code.when(found):
            just_before = code.max(end - code.max(end * 1.2e-16, INSTANT), step.time)
            is_inside = found & changed(step.at(just_before))  # not so where the step was aimed at the switch
            ending.set(bisect(step.time, end, is_inside, lambda time: changed(step.at(time)), INSTANT))
        return found, ending.value

    def settle(self, time: Value, amounts: Sequence[Variable], where: Value) -> Value:
        """Bring the switches up to date and fire events, until none is left. Gives the lanes that cannot be settled."""
        code, events = self._code, self._equations.events
        targets = {**self._held, **dict(zip(self._equations.species, amounts, strict=True))}
        for series, parts in self._equations.pieces.items():
            for name, part in zip(parts, piece_at(series, time), strict=True):
                self._held[name].set(part, where)
        unsettled, doubtful = Variable(where), Variable(code.constant(0, MASK))
        with code.loop(lambda: unsettled.value):
            lanes, now = unsettled.value, [amount.value for amount in amounts]
            switched: dict[str, Value] = {}
            moment = self.moment()
            for name, formula in self._equations.switches.items():
                switched[name] = moment.at(time, now.__getitem__, switched)(formula)
                self._held[name].set(switched[name], lanes)
            scope = moment.at(time, now.__getitem__, switched)
            holds = [scope.holds(event.condition) for event in events]
            set_off = [lanes & true & was.value.equals(0) for true, was in zip(holds, self._was_true, strict=True)]
            firing, kept = list(set_off), {key: variable.value for key, variable in self._kept.items()}
            for number in self._equations.waits:
                firing[number], is_lost = self._wait(number, scope, lanes, set_off[number])
                doubtful.set(doubtful.value | is_lost)
            doubtful.set(doubtful.value | self._clashes(time, firing))
            for number, event in enumerate(events):
                self._was_true[number].set(holds[number].to(REAL), lanes)
                self._fired_at[number].set(time, firing[number])
                for name, value in event.assignments:
                    targets[name].set(kept[number, name] if (number, name) in kept else scope(value), firing[number])
            unsettled.set(code.either([*firing, *set_off]) & ~doubtful.value)
        return doubtful.value

    def _wait(self, number: int, scope: Scope, where: Value, set_off: Value) -> tuple[Value, Value]:
        """The lanes in which an event's wait is over, and those in which a second one would have to be remembered."""
        event, due = self._equations.events[number], self._held[self._equations.waits[number]]
        if not event.persistent:
            due.set(math.inf, where & ~scope.holds(event.condition))
        is_over = where & (scope["time"] >= due.value)
        due.set(math.inf, is_over)
        is_lost = set_off & ((due.value < math.inf) | ~(scope(event.delay) >= 0))
        due.set(scope["time"] + scope(event.delay), set_off)
        for name, value in event.assignments if event.values_at_trigger else ():
            self._kept[number, name].set(scope(value), set_off)
        return is_over, is_lost

    def _clashes(self, time: Value, firing: Sequence[Value]) -> Value:
        """Where events chatter, or the result hangs on their order. libroadrunner has the words for those."""
        events, clashes = self._equations.events, []
        written = [{name for name, _ in event.assignments} for event in events]
        read = [set[str]().union(*(names(value) for _, value in event.assignments)) for event in events]
        for one, fires in enumerate(firing):
            for other, fired_at in enumerate(self._fired_at):
                is_shared = bool(written[one] & written[other])
                if one == other or is_shared or written[one] & read[other] or written[other] & read[one]:
                    since = time - fired_at.value
                    is_recent = fires & (since < (time + 1) * _TOGETHER)
                    clashes.append(is_recent if one == other else is_recent & (since > 0))
                if is_shared and other < one:
                    clashes.append(fires & firing[other])
        return self._code.either(clashes)


def _turn(step: Step, comparison: Call) -> Value:
    """When the gap between two sides turns round, by a parabola. A level that is only just passed is passed then."""

    def gap(scope: Scope, sides: Sequence[Expr] = comparison.args) -> Value:
        return scope(sides[0]) - scope(sides[1])

    first = gap(step.moment.at(step.time, step.before.__getitem__))
    middle = gap(step.at(step.time + step.length * 0.5))
    last = gap(step.moment.at(step.time + step.length, step.after.__getitem__))
    return step.time + step.length * (0.5 + (first - last) / ((first + last - middle * 2) * 4))
