"""Runs of one model with many sets of values.

    kernel = Kernel(model, varied=["beta", "I"], outputs=["I", "R"])    # may raise Declined
    tables = kernel.run(times, rows)            # [run, time, output], for a row of `varied` in each run
    peaks = kernel.summarise(100, rows).highest

`varied` and `outputs` are as for `Simulator`: a species among `varied` is its starting value, and whatever is defined
from them follows. To get anything else, add it to a copy of the model: `with_counters` adds `new(I)`, and
`Sensitivities(model).model` adds the forward sensitivity equations.

A run starts with the explicit method, and goes on with the stiff one if it turns stiff. One that stalls is done by
libroadrunner, and is NaN if that fails too. A run's numbers depend on nothing but its own row.
"""

from collections.abc import Mapping, Sequence
from contextlib import suppress
from functools import cached_property, lru_cache
from typing import Any, Self

import numpy as np
from numpy.typing import ArrayLike

from workbench.engine.kernel.integration import DONE, STIFF, write_program
from workbench.engine.kernel.machine import Declined, Function, Target, compile_code, target
from workbench.engine.kernel.recording import Recording
from workbench.engine.kernel.summaries import Summarising, Summary
from workbench.engine.kernel.system import System, pinned
from workbench.engine.simulator import ABSOLUTE_TOLERANCES, Simulator
from workbench.model.arrays import Floats
from workbench.model.expression import Symbol
from workbench.model.model import Model
from workbench.support.errors import WorkbenchError

MOST_SPECIES = 400
_MOST_INSTRUCTIONS = 50_000  # compiling these takes a second or two, which Ctrl-C cannot cut short


class Program:
    """The machine code of one system and one recording. Each method is compiled when it is first needed."""

    def __init__(self, system: System, recording: Recording, chosen: Target) -> None:
        self.system, self._recording, self._target = system, recording, chosen
        self.saved = 0

    @cached_property
    def explicit(self) -> Function:
        return self._compiled(stiff=False)

    @cached_property
    def stiff(self) -> Function | None:
        with suppress(Declined):
            return self._compiled(stiff=True)
        return None

    def _compiled(self, *, stiff: bool) -> Function:
        try:
            code, self.saved = write_program(self.system, self._recording, self._target.lanes, stiff=stiff)
        except RecursionError:  # a long chain of definitions
            raise Declined("size") from None
        if code.size > _MOST_INSTRUCTIONS:
            raise Declined("size")
        return compile_code(code, self._target)


shared_program = lru_cache(maxsize=64)(Program)


class Kernel:
    """Cheap to make and to pickle: code is compiled on first use, and shared by models that differ only in numbers.

    `absolute_tolerance` is one number, or one for each species by name. Without `fallback`, a stalled run is NaN.
    """

    def __init__(
        self,
        model: Model,
        varied: Sequence[str],
        outputs: Sequence[str] | None = None,
        *,
        relative_tolerance: float = 1e-8,
        absolute_tolerance: float | Mapping[str, float] = ABSOLUTE_TOLERANCES[0],
        fallback: bool = True,
    ) -> None:
        self.model, self.varied = pinned(model, varied), tuple(varied)
        self.outputs = tuple(model.states if outputs is None else outputs)
        if len(model.starts) > MOST_SPECIES:
            raise Declined("size")
        self._system = System.of(self.model, self.varied)
        self._relative, self._fallback = relative_tolerance, fallback
        is_each = isinstance(absolute_tolerance, Mapping)
        self._absolute: Any = absolute_tolerance if is_each else dict.fromkeys(model.states, absolute_tolerance)
        self._table = Recording(tuple(map(Symbol, self.outputs)))
        self._prepared: dict[Recording, tuple[Program, Floats]] = {}

    def __getstate__(self) -> dict[str, object]:
        return vars(self) | {"_prepared": {}}

    @cached_property
    def simulator(self) -> Simulator:
        """The same runs in libroadrunner."""
        absolute = min(self._absolute.values(), default=ABSOLUTE_TOLERANCES[0])
        tried = (absolute, *(coarser for coarser in ABSOLUTE_TOLERANCES if coarser > absolute))
        return Simulator(self.model, self.outputs, relative_tolerance=self._relative, absolute_tolerance=tried)

    @property
    def noise(self) -> float:
        """Differences below this mean nothing."""
        return float(1e3 * max(self._absolute.values(), default=0))

    def run(self, times: ArrayLike, rows: ArrayLike) -> Floats:
        """The outputs, as [run, time, output]. `times` ascend from 0 or later."""
        times, rows = np.asarray(times, float), self.as_rows(rows)
        results, stalled = self.solve(self._table, times, rows, (len(times) + 1, len(self.outputs)))
        tables = results[:, :-1]
        for run in stalled if self._fallback else ():
            with suppress(WorkbenchError):
                tables[run] = self.simulator.run(times, dict(zip(self.varied, rows[run].tolist(), strict=True)))
        return tables

    def summarise(self, until: float, rows: ArrayLike, *, peaks: int | None = None) -> Summary:
        """Each output's extremes and ends; the first `peaks` (by default all) are sought between steps too.

        A run that stalls is NaN, with or without `fallback`.
        """
        shape = (len(self.outputs), len(Summary._fields))
        results, _ = self.solve(self.summarising(peaks), np.array([until], float), self.as_rows(rows), shape)
        return Summary(*np.moveaxis(results, 2, 0))

    def summarising(self, peaks: int | None = None) -> Summarising:
        return Summarising(self._table.formulas, len(self.outputs) if peaks is None else peaks)

    def as_rows(self, rows: ArrayLike) -> Floats:
        rows = np.ascontiguousarray(rows, float)
        if rows.ndim != 2 or rows.shape[1] != len(self.varied):
            raise ValueError("each run needs a row, with a value for each varied name")
        return rows

    def compiled(self, recording: Recording | None = None) -> Self:
        """Compiles now, by default for `run`, so that `Declined` cannot come later."""
        _ = self.program(recording).explicit
        return self

    def program(self, recording: Recording | None = None) -> Program:
        return self._prepare(recording or self._table)[0]

    def _prepare(self, recording: Recording) -> tuple[Program, Floats]:
        if (prepared := self._prepared.get(recording)) is None:
            program = shared_program(self._system, recording, target())
            absolute = [self._absolute[name] for name in program.system.bare.species]
            numbers = np.array([self._relative, *absolute, *program.system.inputs.fixed_values(self.model)], float)
            prepared = self._prepared[recording] = program, numbers
        return prepared

    def solve(
        self, recording: Recording, times: Floats, rows: Floats, shape: tuple[int, ...], data: ArrayLike = ()
    ) -> tuple[Floats, list[int]]:
        """The `shape` numbers that any recording writes for each run, and the runs that stalled, which are NaN."""
        if not (len(times) and times[0] >= 0 and times[-1] < np.inf and (times[1:] >= times[:-1]).all()):
            raise ValueError("times ascend from 0")
        program, numbers = self._prepare(recording)
        explicit, count = program.explicit, len(rows)
        results, states, saved = np.empty((count, *shape)), np.empty(count), np.empty((count, program.saved))
        shared = (numbers, rows, np.concatenate([times, [np.inf], data]), len(times), results, states, saved)
        _in_slices(explicit, count, *shared, 0)
        if not states.any():
            return results, []
        if len(chosen := np.flatnonzero(states == STIFF).astype(np.int64)) and program.stiff:
            _in_slices(program.stiff, len(chosen), *shared, chosen)
        results[states != DONE] = np.nan
        return results, np.flatnonzero(states != DONE).tolist()


def _in_slices(function: Function, count: int, *arguments: np.ndarray | int) -> None:
    """The kernel comes back several times a second, which gives Ctrl-C its turn."""
    done = 0
    while done < count:
        done = function(done, count, *arguments)
