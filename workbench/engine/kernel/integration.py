"""The loop around a method: step sizes, switches, and giving up. Each lane keeps its own time and step."""

import math
from collections.abc import Sequence
from typing import NamedTuple

from workbench.engine.kernel.dormand_prince import dormand_prince
from workbench.engine.kernel.formulas import Scope
from workbench.engine.kernel.lanes import COUNT, MASK, POINTER, REAL, WHOLE, Code, Value, Variable
from workbench.engine.kernel.recording import Recorder, Recording
from workbench.engine.kernel.rodas import rodas
from workbench.engine.kernel.step import INSTANT, Step
from workbench.engine.kernel.switches import Switches
from workbench.engine.kernel.system import Equations, System
from workbench.engine.switches.clock import FEWEST_STEPS, MOST_CYCLES, STEPS_PER_CYCLE

DONE, STIFF, STALLED, _RUNNING = range(4)
ARGUMENTS = {
    "first": COUNT,  # the kernel works from this run towards `count`, and returns how far it came
    "count": COUNT,
    "numbers": POINTER,  # the relative tolerance, each species' absolute one, and then `Inputs.fixed`
    "rows": POINTER,
    "times": POINTER,  # they ascend, and are followed by infinity and by the recording's own data
    "time_count": COUNT,
    "results": POINTER,
    "states": POINTER,  # of each run: DONE, STIFF or STALLED
    "saved": POINTER,  # where the explicit method leaves a run for the stiff one
    "chosen": POINTER,  # the runs for the stiff one
}

_WORK = 4e8  # instructions, a tenth of a second or two: for one group of lanes, and for one call
_MOST_STEPS = 100_000
_STEPS_PER_SEARCH = 20  # what it costs to find a switch inside a step
_STIFF_STEPS = 12  # so many steps near the limit of stability, with `_WORTH_CHANGING` still to go, make a run stiff
_WORTH_CHANGING = 400
_ONE = 1023 << 52


class Written(NamedTuple):
    code: Code
    saved: int  # numbers for each run


def write_program(system: System, recording: Recording, lanes: int, *, stiff: bool) -> Written:
    code = Code(lanes, **ARGUMENTS)
    given, equations = code.arguments, Equations(system)
    outputs = [equations.written(expr) for expr in recording.formulas]
    first, work = Variable(given["first"]), Variable(code.constant(0, COUNT))
    with code.loop(lambda: (first.value < given["count"]) & (work.value < _WORK)):
        run = code.runs(first.value, given["count"])
        run = code.gather(given["chosen"], run, kind=WHOLE) if stiff else run
        group = _Group(system, equations, run)
        recorder = recording.recorder(equations, outputs, run)
        kept = [*group.variables, *recorder.variables]
        for position, variable in enumerate(kept) if stiff else ():
            variable.set(code.gather(given["saved"], run * len(kept), position, variable.kind))
        with code.loop(lambda: group.state.value.equals(_RUNNING)):
            size = code.size
            group.advance(recorder, stiff=stiff)
            size = code.size - size
            group.stall(group.steps.value > min(_MOST_STEPS, _WORK / size))
        steps = code.max(*(code.lane(group.steps.value, lane) for lane in range(lanes)))
        work.set(work.value + (steps + 1).to(COUNT) * size)
        recorder.finish(group.switches.moment(), group.time.value, _values(group.amounts), _values(group.rates))
        code.scatter(group.state.value, given["states"], run)
        if not stiff:
            with code.when(group.state.value.equals(STIFF)):
                for position, variable in enumerate(kept):
                    code.scatter(variable.value, given["saved"], run * len(kept), position)
        first.set(first.value + lanes)
    code.result = first.value
    return Written(code, len(kept))


def _values(variables: Sequence[Variable]) -> list[Value]:
    return [variable.value for variable in variables]


class _Group:
    """The runs that are in the lanes together."""

    def __init__(self, system: System, equations: Equations, run: Value) -> None:
        self._code = code = run.code
        self._equations, self._clock = equations, system.clock
        given, count = code.arguments, len(equations.species)
        self._relative, *self._absolute = (
            code.load(given["numbers"], at, fixed=True).to(REAL) for at in range(count + 1)
        )
        self._until = code.load(given["times"], given["time_count"] - 1, fixed=True).to(REAL)
        starting = system.inputs.read(code, given["rows"], code.address(given["numbers"], count + 1), run)
        self._starting = starting
        sizes = [abs(starting[name]) for name in equations.species]
        self._seed = code.min(code.constant(1), *(code.select(size > 0, size, 1) for size in sizes)) * 1e-3
        self.switches = Switches(equations, starting)
        self.amounts = [Variable(starting[name]) for name in equations.species]
        self.rates = [Variable(code.constant(0)) for _ in equations.species]
        self.time, self._length = Variable(code.constant(0)), Variable(self._until * 0.003)
        self.state, self.steps, self._stiff_steps = (Variable(code.constant(start)) for start in (_RUNNING, 0, 0))
        self._has_jumped = Variable(code.constant(1, MASK))
        self.variables = [self.time, self._length, *self.amounts, *self.switches.variables]

    def stall(self, where: Value) -> None:
        self.state.set(STALLED, where & self.state.value.equals(_RUNNING))

    def advance(self, recorder: Recorder, *, stiff: bool) -> None:
        """Try one step in each lane that is still running."""
        code, time = self._code, self.time.value
        self._restart(recorder, time)
        moment, proposed = self.switches.moment(), self._length.value
        longest = self._longest_step()
        is_running, stop = self.state.value.equals(_RUNNING), self.switches.next_stop(moment, time, self._until)
        end = code.min(time + code.min(proposed, longest), stop)
        length = code.max(end - time, INSTANT)
        step = (rodas if stiff else dormand_prince)(moment, time, length, _values(self.amounts), _values(self.rates))
        weights = self._weights(step)
        scaled = [error * weight for error, weight in zip(step.errors, weights, strict=True)]
        error = code.dot(scaled, scaled) * (1 / max(len(scaled), 1))
        is_accepted = is_running & (error <= 1)
        following = length * _growth(error)
        following = code.select(is_accepted & end.equals(stop), code.max(following, proposed), following)
        self._length.set(following, is_running)
        self.steps.set(self.steps.value + 1, is_running)

        jumps, after = code.constant(0, MASK), step.after
        if self._equations.switches:
            jumps, cut = self.switches.first(step, end, is_accepted)
            is_cut, end = jumps & (cut < end), code.select(jumps, cut, end)
            after = self._cut_short(step, end, is_cut)
            self.steps.set(self.steps.value + _STEPS_PER_SEARCH, is_cut)
        recorder.record(step, end, after, is_accepted, jumps)
        for variable, value in zip((self.time, *self.amounts, *self.rates), (end, *after, *step.rates), strict=True):
            variable.set(value, is_accepted)
        self._has_jumped.set(jumps)
        self.state.set(DONE, is_accepted & ~jumps & (end >= self._until))
        self.stall(~is_accepted & ~(following > code.max(time * 4e-16, INSTANT)))
        if step.stiffness:
            count = code.max(self._stiff_steps.value + code.select(step.stiffness(weights) > 0.8, 1, -0.5), 0)
            self._stiff_steps.set(count, is_accepted)
            pays = (length * _WORTH_CHANGING < self._until - end) & (length * 3 < longest)
            self.state.set(STIFF, is_accepted & (count >= _STIFF_STEPS) & pays)

    def _restart(self, recorder: Recorder, time: Value) -> None:
        """At the start, and after each switch."""
        where = self._has_jumped.value & self.state.value.equals(_RUNNING)
        with self._code.when(where):
            if self._equations.switches or self._equations.events:
                self.stall(self.switches.settle(time, self.amounts, where))
            moment, amounts = self.switches.moment(), _values(self.amounts)
            rates = moment.rates(time, amounts)
            for variable, rate in zip(self.rates, rates, strict=True):
                variable.set(rate, where)
            recorder.restart(moment, time, amounts, rates, where)

    def _longest_step(self) -> Value:
        """As `Clock.longest_step` has it."""
        code, scope = self._code, Scope(self._code, self._starting.__getitem__)
        if not self._clock.is_forced:
            return code.constant(math.inf)
        speeds = [abs(scope(formula)) for formula in self._clock.frequencies]
        cycles = self._until * code.max(code.constant(0), *(code.select(each < math.inf, each, 0) for each in speeds))
        self.stall(cycles > MOST_CYCLES)
        return self._until / code.max(cycles * STEPS_PER_CYCLE, FEWEST_STEPS)

    def _weights(self, step: Step) -> list[Value]:
        """The inverse of the error allowed in each species.

        One that is still 0 grows as a power of time, which no step follows to a share of itself.
        """
        code, weights = self._code, []
        for before, after, absolute in zip(step.before, step.after, self._absolute, strict=True):
            size = code.max(abs(after), code.select(before.equals(0), self._seed, abs(before)))
            weights.append(1 / code.fma(size, self._relative, absolute))
        return weights

    def _cut_short(self, step: Step, end: Value, where: Value) -> list[Value]:
        amounts = [Variable(amount) for amount in step.after]
        with self._code.when(where):
            for species, amount in enumerate(amounts):
                amount.set(step.amount(species, end), where)
        return _values(amounts)


def _growth(squared_error: Value) -> Value:
    """The factor for the next step, about 0.87 error^(-1/5). A float's bits are nearly its logarithm."""
    code = squared_error.code
    bits = code.max(code.min(code.constant(1e7), squared_error), 1e-9).bits()
    shifts = (4, 5, 7)  # 1/16 + 1/32 + 1/128 is near enough a tenth
    root = (
        _ONE
        + sum(_ONE >> shift for shift in shifts)
        - ((bits >> shifts[0]) + (bits >> shifts[1]) + (bits >> shifts[2]))
    )
    return root.bits() * 0.85
