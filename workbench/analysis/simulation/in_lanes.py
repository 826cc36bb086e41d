"""Outbreaks measured inside the kernel, and held against libroadrunner's."""

from contextlib import suppress

import numpy as np

from workbench.analysis.simulation.one_by_one import OneByOne
from workbench.analysis.simulation.outcomes import (
    FINAL_SIZE,
    INFECTED,
    SHOWN,
    Outcomes,
    is_over,
    went_negative,
    without_noise,
)
from workbench.analysis.simulation.peaks import peak_times
from workbench.engine.kernel.choice import Engine
from workbench.engine.kernel.judge import difference, sample, verdict
from workbench.engine.kernel.machine import Declined
from workbench.engine.kernel.runs import Kernel
from workbench.model.arrays import Floats
from workbench.model.expression import names, substitute
from workbench.support.errors import WorkbenchError

_SPENT = 1e-16  # of the susceptible at the start: following fewer is slow, and they infect nobody


class InLanes:
    """Does what `reference` does. A run whose `peak` is NaN is left to it: it stalled, or there is something to say."""

    def __init__(self, reference: OneByOne) -> None:
        """Compiles the kernel, or raises `Declined`."""
        self._reference, model, hosts = reference, reference.model, reference.hosts
        absolute = dict.fromkeys(model.states, reference.absolute_tolerances[-1][0])
        if hosts and not hosts.renewed and not model.events:
            shown = names(substitute(model.definitions[SHOWN], model.dynamic_definitions))
            absolute |= {name: _SPENT * model.values[name] or absolute[name] for name in {*hosts.susceptible} - shown}
        self._kernel = Kernel(
            model,
            reference.varied,
            reference.outputs,
            relative_tolerance=reference.tolerance,
            absolute_tolerance=absolute,
        )
        self._kernel.compiled(self._kernel.summarising(peaks=1))
        self.measures = ("peak", "peak_time", "final_value", *["final_size"] * (FINAL_SIZE in reference.outputs))

    @np.errstate(invalid="ignore")
    def measure(self, rows: Floats) -> Outcomes:
        outcomes, outputs = Outcomes.empty(len(rows), self.measures), self._reference.outputs
        try:
            summary = self._kernel.summarise(self._reference.until, rows, peaks=1)
        except Declined:  # on a machine of a cluster that has no llvmlite
            return outcomes
        start, final, slope, lowest, highest, when = (part.T for part in summary)
        good = np.isfinite([final, lowest, highest]).all(axis=(0, 1))
        size = np.maximum(abs(lowest[0]), abs(highest[0]))
        times = peak_times(start[0], final[0], size, highest[0], when[0])
        found = np.where(times == 0, start[0], highest[0]), times, without_noise(final[0], size), final[-1]
        if INFECTED in outputs:
            good &= ~went_negative(lowest[1], highest[1])
            outcomes.ended[good] = is_over(final[1], highest[1], slope[1] <= 0)[good]
        for name, column in zip(self.measures, found, strict=False):
            outcomes.values[name][good] = column[good]
        return outcomes

    def judge(self, rows: Floats, outcomes: Outcomes) -> Engine:
        """`outcomes` are those that `measure` gave for `rows`."""
        done = np.flatnonzero(~np.isnan(outcomes.values["peak"]))
        if not len(done):
            return Engine()
        columns = (outcomes.values[name][done, None] for name in self.measures)
        picked = done[sorted({run for column in columns for run in sample(rows[done], column)})]
        ours = {name: outcomes.values[name][picked] for name in self.measures}
        theirs = self._reference.measure(self.measures, rows[picked]).values
        # A curve that never leaves 0 has only the solvers' noise.
        size = np.maximum(abs(theirs["peak"]), abs(theirs["final_value"])) + 1e-25
        sizes = {"peak": size, "final_value": size, "final_size": abs(theirs.get("final_size", size))}
        gaps = [difference(ours[name], theirs[name], sizes[name]) for name in self.measures if name in sizes]
        for at, row in enumerate(rows[picked].tolist()):
            times = np.nan_to_num([ours["peak_time"][at], theirs["peak_time"][at]], nan=self._reference.until)
            gap = difference(times[0], times[1], self._reference.until)
            # Of two equal humps, or on a plateau, either time is right.
            with suppress(WorkbenchError):
                if gap > 1e-6:
                    first, second = self._reference.curve(row, np.sort(times))
                    gap = min(gap, difference(first, second, size[at] / 10))
            gaps.append(gap)
        return verdict(max(gaps), len(picked))
