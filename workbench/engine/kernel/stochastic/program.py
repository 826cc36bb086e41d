"""The whole of a stochastic kernel: steps in all lanes, and between them the care of each lane that has come to a stop.

Every lane takes a step in every turn, and one whose run has ended takes up the next run. So no lane waits, and a run
draws the same random numbers whichever runs are beside it.
"""

import math
from collections.abc import Iterator, Sequence
from contextlib import contextmanager

from workbench.engine.kernel.lanes import COUNT, FLAG, NUMBER, POINTER, Code, Operand, Value, Variable
from workbench.engine.kernel.stochastic.events import Events
from workbench.engine.kernel.stochastic.exact import exact_step
from workbench.engine.kernel.stochastic.leaping import leap_step
from workbench.engine.kernel.stochastic.state import (
    FAULT,
    RUN,
    STEPS_LEFT,
    STOP,
    STOPS_PASSED,
    State,
    not_negative,
    rate_of,
)
from workbench.engine.kernel.stochastic.stops import ROW, Stops
from workbench.engine.stochastic.chain import ROUNDING_ERROR

_ARGUMENTS = {
    "begun": COUNT,  # how many runs have had a lane; the kernel returns the new number
    "turns": COUNT,  # after so many it returns, for Ctrl-C, and can be called again
    "live": POINTER,  # [field, lane]
    "runs": POINTER,  # [run, field]: each run as it starts, and later as it ends
    "run_count": COUNT,
    "stops": POINTER,  # [stop, field of `Stops`]
    "stop_count": COUNT,
    "table": POINTER,  # [run, time, kept field]
    "time_count": COUNT,
    "kept": POINTER,
    "kept_count": COUNT,
    "keeps_rates": COUNT,  # 1 for the judge, who wants those at the start of the last step
}


def write_program(stops: Stops, lanes: int, *, leaps: bool) -> State:
    """Its `code` is the program. Raises `Declined` if the chain has anything that the kernel does not know."""
    code = Code(lanes, **_ARGUMENTS)
    state = State(code, stops.chain, code.arguments["live"])
    for name in (*stops.fields, *stops.chain.start, RUN, STOPS_PASSED, FAULT):
        state.row(name)
    begun, turns = Variable(code.arguments["begun"]), Variable(code.arguments["turns"])
    goes_on = Variable(code.constant(1, FLAG))
    with code.loop(lambda: goes_on.value):
        is_busy = state.get(RUN) > 0
        is_calm = Variable(code.any(is_busy))
        with code.loop(lambda: is_calm.value):
            _step(state, is_busy, leaps=leaps)
            turns.set(turns.value - 1)
            has_halted = (state.get("time") >= state.get(STOP)) | (state.get(STEPS_LEFT) <= 0)
            is_calm.set(~code.any(is_busy & has_halted) & (turns.value > 0))
        with _each(code, lanes) as lane:
            _Lane(state, lane).tend(stops.fields, begun)
        goes_on.set(code.any(state.get(RUN) > 0) & (turns.value > 0))
    code.result = begun.value
    return state


def _step(state: State, is_busy: Value, *, leaps: bool) -> None:
    code, events = state.code, Events(state)
    time, end = state.get("time"), events.sooner(state.get(STOP))
    state.set(STEPS_LEFT, state.get(STEPS_LEFT) - 1)
    scope, rates, faults = state.at(time), [], []
    for jump in state.chain.jumps:
        rate = scope(jump.guarded_rate)
        rates.append(rate if jump.is_safe else not_negative(rate))
        if not jump.is_safe:
            is_sound = (rate >= -ROUNDING_ERROR) & (rate < math.inf)
            faults.append((("stochastic-bad-rate", jump.scheme), (end > time) & ~is_sound))
    state.fail(faults)
    with code.when(code.arguments["keeps_rates"] > 0):
        for number, rate in enumerate(rates):
            state.set(rate_of(number), rate)
    (leap_step if leaps else exact_step)(state, rates, end)
    if state.chain.events:
        events.fire(is_busy)


@contextmanager
def _each(code: Code, count: Operand) -> Iterator[Value]:
    position = Variable(code.constant(0, COUNT))
    with code.loop(lambda: position.value < count):
        here = position.value
        yield here
        position.set(here + 1)


class _Lane:
    """One lane's fields, as plain numbers."""

    def __init__(self, state: State, lane: Value) -> None:
        self.state, self.code, self.lane = state, state.code, lane

    def _place(self, field: str | Value) -> Value:
        return self.lane + (self.state.row(field) if isinstance(field, str) else field) * self.code.lanes

    def __getitem__(self, field: str | Value) -> Value:
        return self.code.load(self.state.live, self._place(field))

    def __setitem__(self, field: str | Value, value: Operand) -> None:
        self.code.store(self.code.constant(value, NUMBER), self.state.live, self._place(field))

    def tend(self, of_a_stop: Sequence[str], begun: Variable) -> None:
        code, given, width = self.code, self.code.arguments, len(self.state.rows)
        with code.when(self[RUN] > 0):
            run = self[RUN].to(COUNT) - 1
            with code.when(self["time"] >= self[STOP]):
                self._pass_stop(run, of_a_stop)
            with code.when(self[STOPS_PASSED].to(COUNT).equals(given["stop_count"]) | (self[STEPS_LEFT] <= 0)):
                self[RUN] = 0
                with _each(code, width) as field:
                    code.store(self[field], given["runs"], run * width + field)
                self[STOP] = self["time"]  # where it stays while it is idle
        with code.when(self[RUN].equals(0) & (begun.value < given["run_count"])):
            run = begun.value
            with _each(code, width) as field:
                self[field] = code.load(given["runs"], run * width + field)
            self[RUN] = (run + 1).to(NUMBER)
            begun.set(run + 1)

    def _pass_stop(self, run: Value, of_a_stop: Sequence[str]) -> None:
        code, given = self.code, self.code.arguments
        with code.when(self[ROW] >= 0):
            first = (run * given["time_count"] + self[ROW].to(COUNT)) * given["kept_count"]
            with _each(code, given["kept_count"]) as column:
                code.store(self[code.load(given["kept"], column, COUNT)], given["table"], first + column)
        self[STOPS_PASSED] += 1
        stop = self[STOPS_PASSED].to(COUNT)
        with code.when(stop < given["stop_count"]):
            for position, name in enumerate(of_a_stop):
                self[name] = code.load(given["stops"], stop * len(of_a_stop) + position)
