"""Stochastic runs of a chain, in the kernel.

    kernel = StochasticKernel(chain, times, leaps=False, seed=1, most_steps=1e6)    # may raise Declined
    values, final, firings = kernel(range(1000))

A run's numbers depend on nothing but the seed and its own number.
"""

import math
from collections.abc import Sequence
from functools import cached_property
from typing import NamedTuple

import numpy as np

from workbench.engine.kernel.machine import Declined, Function, Target, compile_code, target
from workbench.engine.kernel.stochastic.horizon import LONGEST_REACH, REACH
from workbench.engine.kernel.stochastic.program import write_program
from workbench.engine.kernel.stochastic.state import (
    FAULT,
    FAULT_TIME,
    FAULT_VALUE,
    RUN,
    STEPS_LEFT,
    STOPS_PASSED,
    Fault,
    firings_of,
)
from workbench.engine.kernel.stochastic.stops import Stops
from workbench.engine.kernel.stochastic.streams import WORDS, seeds
from workbench.engine.kernel.stochastic.waits import TOO_MANY
from workbench.engine.stochastic.chain import Chain
from workbench.engine.stochastic.limits import FEWEST_TIMED_STEPS
from workbench.engine.stochastic.runs import Runs
from workbench.model.arrays import Floats, vectorize
from workbench.model.expression import names
from workbench.model.functions import evaluate
from workbench.support.errors import error
from workbench.support.progress import report_progress
from workbench.support.translation import tr

_MOST_INSTRUCTIONS = 12_000  # Ctrl-C cannot cut compiling short
_INSTRUCTIONS_PER_CALL = 50_000_000
_FIRINGS_PER_BLOCK = 50_000_000
_NUMBERS_PER_BLOCK = 500_000
_MOST_PROGRAMS = 32
compiled: dict[tuple[str, Target], Function] = {}  # by the text of the code


class Program(NamedTuple):
    function: Function
    lanes: int
    rows: dict[str, int]  # of each field
    starts: dict[str, float]
    faults: list[Fault]
    size: int


def _program(stops: Stops, *, leaps: bool) -> Program:
    if len(stops.chain.jumps) * (60 if leaps else 10) > _MOST_INSTRUCTIONS:  # each needs at least so many
        raise Declined("size")
    chosen = target()
    state = write_program(stops, chosen.lanes, leaps=leaps)
    if state.code.size > _MOST_INSTRUCTIONS:
        raise Declined("size")
    if (function := compiled.get(key := (str(state.code), chosen))) is None:
        if len(compiled) >= _MOST_PROGRAMS:
            compiled.clear()
        function = compiled[key] = compile_code(state.code, chosen)
    return Program(function, chosen.lanes, state.rows, state.starts, state.faults, state.code.size)


class StochasticKernel:
    """`times` are distinct and ascend. It pickles, and compiles again where it arrives."""

    def __init__(self, chain: Chain, times: Floats, *, leaps: bool, seed: int, most_steps: float) -> None:
        self.chain, self.times, self.leaps, self.seed = chain, times, leaps, seed
        self._stops = Stops(chain)
        _ = self.program
        self.stops = self._stops.table(times)
        self.most_steps = most_steps + len(self.stops)
        read = set[str]().union(*map(names, chain.outputs))
        self.kept = [name for name in chain.start if name in read]

    def __getstate__(self) -> dict[str, object]:
        return {name: value for name, value in vars(self).items() if name != "program"}

    @cached_property
    def program(self) -> Program:
        return _program(self._stops, leaps=self.leaps)

    def __call__(self, numbers: range) -> Runs:
        runs = self.starting(numbers, self.seed)
        table = self.advance(runs, self.kept, must_finish=True)
        read = dict(zip(self.kept, np.moveaxis(table, 2, 0), strict=True), time=self.times)
        values = np.empty((len(runs), len(self.times), len(self.chain.outputs)))
        with np.errstate(all="ignore"):
            for column, output in enumerate(self.chain.outputs):
                values[:, :, column] = vectorize(output)(read)
        return Runs(values, self.fields(runs, list(self.chain.start)), self.firings(runs))

    def blocks(self, runs: int, firings: float) -> list[range]:
        """Jobs for the cores: enough to share out, each short and small, and with work for every lane."""
        numbers = len(self.program.rows) + len(self.times) * len(self.kept)
        size = min(runs / 8, _FIRINGS_PER_BLOCK / (firings + 1), _NUMBERS_PER_BLOCK / numbers)
        size = math.ceil(size / self.program.lanes) * self.program.lanes
        return [range(first, min(first + size, runs)) for first in range(0, runs, size)]

    def fields(self, runs: Floats, names: Sequence[str]) -> Floats:
        return runs[..., [self.program.rows[name] for name in names]]

    def firings(self, runs: Floats) -> Floats:
        return self.fields(runs, [firings_of(number) for number in range(len(self.chain.jumps))])

    def starting(self, numbers: range, seed: int) -> Floats:
        """[run, field] at time 0."""
        values = {**self.program.starts, **dict(zip(self._stops.fields, self.stops[0], strict=True))}
        values |= dict.fromkeys([REACH, LONGEST_REACH], self.times[-1] / FEWEST_TIMED_STEPS)
        values[STEPS_LEFT] = self.most_steps
        runs = np.tile(np.array([values.get(name, 0) for name in self.program.rows], float), (len(numbers), 1))
        runs.view(np.uint64)[:, [self.program.rows[word] for word in WORDS]] = seeds(seed, numbers)
        return runs

    def advance(self, runs: Floats, kept: Sequence[str] = (), *, must_finish: bool = False) -> Floats:
        """Takes each of `runs` to the last time, or as far as its steps last. Gives [run, time, kept field]."""
        function, lanes, rows, *_, size = self.program
        live, table = _aligned(len(rows), lanes), np.empty((len(runs), len(self.times), len(kept)))
        columns = np.array([rows[name] for name in kept], np.int64)
        arguments = (live, runs, len(runs), self.stops, len(self.stops), table, len(self.times), columns, len(kept))
        begun = 0
        while True:
            begun = function(begun, _INSTRUCTIONS_PER_CALL // size, *arguments, int(not must_finish))
            if must_finish:
                self._raise_any_fault(runs)
            if not (is_busy := live[rows[RUN]] > 0).any():
                return table
            if must_finish:
                done = begun - np.sum(1 - live[rows["time"], is_busy] / (self.times[-1] or 1))
                report_progress(tr("Stochastic runs"), int(100 * done / len(runs)), 100)

    def _raise_any_fault(self, runs: Floats) -> None:
        fault, steps_left, passed = self.fields(runs, [FAULT, STEPS_LEFT, STOPS_PASSED]).T
        if (failed := (fault > 0) | ((steps_left <= 0) & (passed < len(self.stops)))).any():
            raise self._failure(dict(zip(self.program.rows, runs[np.argmax(failed)].tolist(), strict=True)))

    def _failure(self, run: dict[str, float]) -> Exception:
        rates = np.nan_to_num([evaluate(jump.guarded_rate, run) for jump in self.chain.jumps])
        busiest = self.chain.jumps[np.argmax(rates)].scheme
        if not run[FAULT]:
            code = "stochastic-leap-stalls" if self.leaps else "stochastic-exact-stalls"
            return error(code, reaction=busiest, time=f"{run['time']:.6g}")
        code, name = self.program.faults[int(run[FAULT]) - 1]
        if code == TOO_MANY:
            return Declined("wait")
        name, value = name or busiest, f"{run[FAULT_VALUE]:g}"
        return error(code, name=name, reaction=name, value=value, time=f"{run[FAULT_TIME]:.6g}")


def _aligned(rows: int, lanes: int) -> Floats:
    """Zeros that begin on a line of the cache: a vector that lies across two is slow to store."""
    room = np.zeros(rows * lanes + 8)
    first = -room.ctypes.data % 64 // 8
    return room[first : first + rows * lanes].reshape(rows, lanes)
