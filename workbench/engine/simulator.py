"""Many quick runs of one model."""

import contextlib
from collections.abc import Mapping, Sequence
from functools import cached_property

import numpy as np
from numpy.typing import ArrayLike, NDArray

from workbench.engine.compiled import Compiled, compiled, structure
from workbench.engine.failures import explain_failure
from workbench.engine.guards import FIRING_LIMIT
from workbench.engine.switches.clock import after_starting_events
from workbench.engine.waiting import BAD_WAIT, CROWDED, MOST_WAITING, without_waits
from workbench.model.expression import names
from workbench.model.functions import evaluate
from workbench.model.model import Model
from workbench.model.parts import Event
from workbench.support.errors import error

# Between two waves the infected can fall to 1e-20 of a person, and the next wave's date depends on that figure.
# Rounding noise can defeat so small a tolerance, so a failed run is tried again with the next.
ABSOLUTE_TOLERANCES = (1e-30, 1e-12)
# A rate that jumps at a threshold of the amounts, into a species that is still 0, needs a coarser one yet.
# Such a run counts only if its amounts dwarf the tolerance.
_ACROSS_A_JUMP = (1e-9, 1e-6)


class Simulator:
    """Runs a model's SBML in libroadrunner. `outputs` are species or definitions; the species by default."""

    def __init__(
        self,
        model: Model,
        outputs: Sequence[str] | None = None,
        *,
        relative_tolerance: float = 1e-9,
        absolute_tolerance: float | Sequence[float] | None = None,
    ) -> None:
        self.model = model
        self._places = 1  # how many times each event can be waiting at once
        self._plain = without_waits(model)
        self.outputs = tuple(model.states if outputs is None else outputs)
        self._relative = relative_tolerance
        self._absolute = np.atleast_1d(absolute_tolerance or ABSOLUTE_TOLERANCES).tolist()

    def __getstate__(self) -> dict[str, object]:
        return {name: value for name, value in vars(self).items() if name != "_compiled"}

    @cached_property
    def _compiled(self) -> Compiled:
        return compiled(structure(self._plain))

    @cached_property
    def _fixed_waits(self) -> list[Event]:
        return [event for event in self.model.events if self.model.varying.isdisjoint(names(event.delay))]

    def run(self, times: ArrayLike, values: Mapping[str, float] | None = None) -> NDArray[np.float64]:
        """One row for each of `times`, which ascend from 0 or later. `values` are as in `Model.values_with`."""
        while True:
            try:
                return self._run(np.asarray(times, float), values)
            except _Crowded:
                if self._places >= MOST_WAITING:
                    raise error("too-many-waits", limit=MOST_WAITING) from None
                self._places *= 4
                self._plain = without_waits(self.model, self._places)
                vars(self).pop("_compiled", None)

    def _run(self, wanted: NDArray[np.float64], values: Mapping[str, float] | None) -> NDArray[np.float64]:
        numbers = self._plain.values_with(values) if values else dict(self._plain.values)
        if self.model.events:
            if any(evaluate(event.delay, numbers) < 0 for event in self._fixed_waits):
                raise error("wait-negative")
            numbers = after_starting_events(self._plain, numbers)
        if not len(wanted) or wanted[-1] <= 0:
            return np.tile([numbers[name] for name in self.outputs], (len(wanted), 1))
        grid, rows = _solver_times(wanted)
        engine = self._compiled
        if engine.discrete:
            with contextlib.suppress(_Stuck), engine.lock:
                return self._solved(engine, grid, numbers)[rows]
            # The piece that a discrete variable selects is read a little past its end, where it may have no value.
            engine = compiled(structure(self._plain), discretized=False)
        with engine.lock:
            try:
                return self._solved(engine, grid, numbers)[rows]
            except _Stuck as stuck:
                raise explain_failure(self._plain, engine, numbers, stuck.time) from None

    def _solved(self, engine: Compiled, grid: list[float], numbers: Mapping[str, float]) -> NDArray[np.float64]:
        longest_step = engine.clock.longest_step(grid[-1], numbers)
        settings = {"relative_tolerance": self._relative, "maximum_time_step": longest_step}
        stopped_at = 0.0
        for tolerance in (*self._absolute, *(_ACROSS_A_JUMP if engine.clock.has_thresholds else ())):
            engine.prepare(numbers, self.outputs, absolute_tolerance=tolerance, **settings)
            table = engine.simulate(grid)
            if engine.has_flag(CROWDED):
                raise _Crowded
            if engine.has_flag(BAD_WAIT):
                raise error("wait-negative")
            if engine.events_chattered():
                raise error("events-chatter", limit=FIRING_LIMIT)
            if name := engine.lost_update():
                raise error("events-meet", name=name)
            if table is None:
                stopped_at = engine.time()
            elif tolerance in self._absolute or np.nanmax(abs(table), initial=0) > 1e8 * tolerance:
                return table
        raise _Stuck(stopped_at)


class _Crowded(Exception):
    pass


class _Stuck(Exception):
    def __init__(self, time: float) -> None:
        self.time = time


def _solver_times(wanted: NDArray[np.float64]) -> tuple[list[float], slice | NDArray[np.intp]]:
    """Times from 0 with no repeat, as roadrunner needs them, and the rows that answer `wanted`."""
    if wanted[0] >= 0 and (wanted[1:] > wanted[:-1]).all():
        return (wanted.tolist(), slice(None)) if wanted[0] == 0 else ([0.0, *wanted.tolist()], slice(1, None))
    if not (wanted >= 0).all():
        raise ValueError("times start at 0")
    grid, rows = np.unique(np.concatenate([[0.0], wanted]), return_inverse=True)
    return grid.tolist(), rows[1:]
