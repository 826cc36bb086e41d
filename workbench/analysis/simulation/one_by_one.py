"""Outbreaks measured in libroadrunner, a run at a time."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property, partial

import numpy as np

from workbench.analysis.reproduction.hosts import Hosts
from workbench.analysis.simulation.outcomes import (
    FINAL_SIZE,
    INFECTED,
    SHOWN,
    Outcomes,
    has_ended,
    went_negative,
    without_noise,
)
from workbench.analysis.simulation.peaks import (
    exceeds,
    interpolated_peaks,
    output_times,
    refined_peak,
    switch_dates,
    times_after,
)
from workbench.engine.simulator import ABSOLUTE_TOLERANCES, Simulator
from workbench.model.arrays import Floats
from workbench.model.functions import evaluate
from workbench.model.model import Model
from workbench.support.errors import WorkbenchError, problem

TOLERANCE = 1e-8


@dataclass(frozen=True)
class OneByOne:
    """`model` has the `outputs` that `outcomes` names, and `shown` is the first of them as the user would write it."""

    model: Model
    hosts: Hosts | None
    varied: tuple[str, ...]
    outputs: tuple[str, ...]
    shown: str
    until: float
    tolerance: float

    @cached_property
    def absolute_tolerances(self) -> list[tuple[float, ...]]:
        """Quickest first. Following tiny amounts is slow, and matters only where it times the next wave."""
        hosts = self.hosts
        absolute: list[tuple[float, ...]] = []
        if hosts and hosts.one_strain and self.tolerance == TOLERANCE:
            absolute.append((1e-12,))
        if hosts:
            absolute.append(ABSOLUTE_TOLERANCES)
        if not hosts or hosts.renewed or self.model.events:
            absolute.append((1e-150, *ABSOLUTE_TOLERANCES))
        return absolute

    @cached_property
    def _simulators(self) -> list[tuple[Simulator, float]]:
        """Each with the fewest infected that it can follow."""
        make = partial(Simulator, self.model, self.outputs, relative_tolerance=self.tolerance)
        return [(make(absolute_tolerance=tried), tried[0] / self.tolerance) for tried in self.absolute_tolerances]

    def curve(self, row: Sequence[float], times: Floats) -> Floats:
        """The shown quantity in one run."""
        return self._simulators[-1][0].run(times, dict(zip(self.varied, row, strict=True)))[:, 0]

    def measure(self, measures: Sequence[str], rows: Floats) -> Outcomes:
        outcomes, times = Outcomes.empty(len(rows), measures), output_times(self.until)
        runs = np.full((len(rows), len(times), len(self.outputs)), np.nan)
        *quicker, (careful, _) = self._simulators
        for row, numbers in enumerate(rows.tolist()):
            run, values = None, dict(zip(self.varied, numbers, strict=True))
            while quicker and (run := _quick_run(*quicker[0], times, values)) is None:
                del quicker[0]  # the neighbouring runs would fare no better with it
            try:
                runs[row] = careful.run(times, values) if run is None else run
            except WorkbenchError as failure:
                outcomes.failures[row] = failure.problems[0]
        for row in np.flatnonzero(~np.isfinite(runs).all(axis=(1, 2))).tolist():
            outcomes.failures.setdefault(row, problem("sweep-no-value", name=self.shown))
        if INFECTED in self.outputs:
            for row in np.flatnonzero(went_negative(runs[..., 1].min(axis=1), runs[..., 1].max(axis=1))).tolist():
                outcomes.failures.setdefault(row, problem("sweep-negative"))
        good = np.setdiff1d(np.arange(len(runs)), list(outcomes.failures))
        series = dict(zip(self.outputs, np.moveaxis(runs[good], 2, 0), strict=True))
        curves = series[SHOWN]
        found = {"final_value": without_noise(curves[:, -1], np.abs(curves).max(axis=1))}
        if "peak" in measures or "peak_time" in measures:
            found["peak"], found["peak_time"] = self._peaks(curves, rows[good].tolist())
        if FINAL_SIZE in series:
            found["final_size"] = series[FINAL_SIZE][:, -1]
        for name in found.keys() & measures:
            outcomes.values[name][good] = found[name]
        if INFECTED in series:
            outcomes.ended[good] = has_ended(series[INFECTED])
        return outcomes

    def _peaks(self, curves: np.ndarray, rows: list[list[float]]) -> tuple[np.ndarray, np.ndarray]:
        heights, times, trusted = interpolated_peaks(curves, self.until)
        dates = switch_dates(self.model)
        for row in range(len(curves)) if dates else np.flatnonzero(~trusted):
            curve_at = partial(self.curve, rows[row])
            values = self.model.values_with(dict(zip(self.varied, rows[row], strict=True)))
            probes = times_after([evaluate(date, values) for date in dates], self.until)
            try:
                if not trusted[row] or exceeds(curve_at(probes), heights[row]):
                    heights[row], times[row] = refined_peak(curve_at, self.until, probes)
            except WorkbenchError:
                heights[row] = times[row] = np.nan
        return heights, times


def _quick_run(simulator: Simulator, fewest: float, times: np.ndarray, values: Mapping[str, float]) -> Floats | None:
    """None if the run fails, or its amounts are too small for this simulator."""
    try:
        run = simulator.run(times, values)
    except WorkbenchError:
        return None
    return run if min(run[:, 0].max(), run[:, 1].min()) > fewest else None
