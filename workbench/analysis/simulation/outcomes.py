"""What is measured of an outbreak, for many sets of values at once."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import partial

import numpy as np

from workbench.analysis.reproduction.hosts import Hosts, find_hosts, with_final_size
from workbench.analysis.reproduction.r0 import r0_function
from workbench.analysis.simulation.peaks import (
    exceeds,
    interpolated_peaks,
    output_times,
    refined_peak,
    switch_dates,
    times_after,
)
from workbench.engine.simulator import ABSOLUTE_TOLERANCES, Simulator
from workbench.engine.timecourse import shown_expressions
from workbench.model.arrays import Floats, vectorize
from workbench.model.expression import TIME, Expr, New, Symbol, add, references
from workbench.model.functions import evaluate
from workbench.model.model import Model
from workbench.model.text import expression_text
from workbench.support.errors import Problem, WorkbenchError, error, problem
from workbench.support.jobs import run_jobs
from workbench.support.translation import tr

TOLERANCE = 1e-8

_ENDED = 1e-3  # an outbreak has ended once the infected are this share of their most, and falling
_GONE = 1e-25  # too few for the solver to tell a rise from a fall
_NOISE = 1e-10  # below this share of a curve's size, the solver's digits mean nothing
# No user's name has a space, so these cannot clash.
_SHOWN, _INFECTED, _FINAL_SIZE = "shown quantity", "infected hosts", "final size"


@dataclass
class Outcomes:
    """An entry for each run; NaN where it is unknown. `ended` is 1 or 0."""

    values: dict[str, np.ndarray]
    ended: np.ndarray
    failures: dict[int, Problem] = field(default_factory=dict)

    @classmethod
    def empty(cls, count: int, measures: Iterable[str]) -> "Outcomes":
        return cls({name: np.full(count, np.nan) for name in measures}, np.full(count, np.nan))

    def insert(self, positions: np.ndarray, part: "Outcomes") -> None:
        for name, column in part.values.items():
            self.values[name][positions] = column
        self.ended[positions] = part.ended
        self.failures |= {int(positions[row]): failure for row, failure in part.failures.items()}


@dataclass(frozen=True)
class Experiment:
    """A model made ready to be measured many times."""

    model: Model
    measures: tuple[str, ...]
    shown: str
    until: float
    outputs: tuple[str, ...]
    simulators: tuple[tuple[Simulator, float], ...]  # quickest first, each with the fewest infected it can follow
    r0_at: Callable[[Mapping[str, float]], float] | None

    @classmethod
    def of(
        cls,
        model: Model,
        measures: tuple[str, ...],
        show: str | None,
        until: float | None,
        tolerance: float = TOLERANCE,
    ) -> "Experiment":
        shown = shown_quantity(model, show)
        r0_at = r0_function(model) if "r0" in measures else None
        if until is None:
            return cls(model, measures, expression_text(shown), 0.0, (), (), r0_at)
        added = {_SHOWN: shown}
        if hosts := find_hosts(model):
            added[_INFECTED] = add(map(Symbol, hosts.infected))
        watched = replace(model, definitions={**model.definitions, **added})
        outputs = tuple(added)
        if hosts and "final_size" in measures:
            watched, outputs = with_final_size(watched, hosts, _FINAL_SIZE), (*outputs, _FINAL_SIZE)
        simulators = _simulators(watched, outputs, hosts, tolerance)
        return cls(model, measures, expression_text(shown), until, outputs, simulators, r0_at)

    def run(self, varied: Sequence[str], rows: np.ndarray) -> Outcomes:
        """The outcomes with `varied` set to each row."""
        outcomes = Outcomes.empty(len(rows), self.measures)
        outcomes.failures = _refusals(self.model, varied, rows)
        usable = np.setdiff1d(np.arange(len(rows)), list(outcomes.failures))
        size = min(max(len(usable) // 8, 8), 128)
        chunks = [usable[first : first + size] for first in range(0, len(usable), size)]
        parts = run_jobs(partial(self._run_chunk, tuple(varied)), [rows[chunk] for chunk in chunks], label=tr("Runs"))
        for chunk, part in zip(chunks, parts, strict=True):
            outcomes.insert(chunk, part)
        return outcomes

    def curve(self, values: Mapping[str, float], times: np.ndarray) -> np.ndarray:
        """The shown quantity in one run."""
        return self.simulators[-1][0].run(times, values)[:, 0]

    def _run_chunk(self, varied: tuple[str, ...], rows: np.ndarray) -> Outcomes:
        settings = [dict(zip(varied, row, strict=True)) for row in rows.tolist()]
        outcomes = Outcomes.empty(len(rows), self.measures)
        if self.simulators:
            self._simulate(settings, outcomes)
        if self.r0_at:
            outcomes.values["r0"][:] = [self.r0_at(values) for values in settings]
        return outcomes

    def _simulate(self, settings: list[dict[str, float]], outcomes: Outcomes) -> None:
        times = output_times(self.until)
        runs = np.full((len(settings), len(times), len(self.outputs)), np.nan)
        *quicker, (careful, _) = self.simulators
        for row, values in enumerate(settings):
            run = None
            while quicker and (run := _quick_run(*quicker[0], times, values)) is None:
                del quicker[0]  # the neighbouring runs would fare no better with it
            try:
                runs[row] = careful.run(times, values) if run is None else run
            except WorkbenchError as failure:
                outcomes.failures[row] = failure.problems[0]
        for row in np.flatnonzero(~np.isfinite(runs).all(axis=(1, 2))).tolist():
            outcomes.failures.setdefault(row, problem("sweep-no-value", name=self.shown))
        if _INFECTED in self.outputs:
            for row in np.flatnonzero(runs[..., 1].min(axis=1) < -1e-6 * runs[..., 1].max(axis=1)).tolist():
                outcomes.failures.setdefault(row, problem("sweep-negative"))
        good = np.setdiff1d(np.arange(len(runs)), list(outcomes.failures))
        series = dict(zip(self.outputs, np.moveaxis(runs[good], 2, 0), strict=True))
        curves = series[_SHOWN]
        found = {"final_value": np.where(np.abs(curves[:, -1]) < _NOISE * np.abs(curves).max(axis=1), 0, curves[:, -1])}
        if "peak" in self.measures or "peak_time" in self.measures:
            found["peak"], found["peak_time"] = self._peaks(curves, [settings[row] for row in good])
        if _FINAL_SIZE in series:
            found["final_size"] = series[_FINAL_SIZE][:, -1]
        for name in found.keys() & self.measures:
            outcomes.values[name][good] = found[name]
        if _INFECTED in series:
            outcomes.ended[good] = has_ended(series[_INFECTED])

    def _peaks(self, curves: np.ndarray, settings: list[dict[str, float]]) -> tuple[np.ndarray, np.ndarray]:
        heights, times, trusted = interpolated_peaks(curves, self.until)
        dates = switch_dates(self.model)
        for row in range(len(curves)) if dates else np.flatnonzero(~trusted):
            curve_at, values = partial(self.curve, settings[row]), self.model.values_with(settings[row])
            probes = times_after([evaluate(date, values) for date in dates], self.until)
            try:
                if not trusted[row] or exceeds(curve_at(probes), heights[row]):
                    heights[row], times[row] = refined_peak(curve_at, self.until, probes)
            except WorkbenchError:
                heights[row] = times[row] = np.nan
        return heights, times


def _simulators(
    model: Model, outputs: tuple[str, ...], hosts: Hosts | None, tolerance: float
) -> tuple[tuple[Simulator, float], ...]:
    """Following tiny amounts is slow, and matters only where the infected get that few: it times the next wave."""
    absolute: list[tuple[float, ...]] = [(1e-12,)] if hosts and hosts.one_strain and tolerance == TOLERANCE else []
    if hosts:
        absolute.append(ABSOLUTE_TOLERANCES)
    if not hosts or hosts.renewed or model.events:
        absolute.append((1e-150, *ABSOLUTE_TOLERANCES))
    return tuple(
        (Simulator(model, outputs, relative_tolerance=tolerance, absolute_tolerance=tried), tried[0] / tolerance)
        for tried in absolute
    )


def _quick_run(simulator: Simulator, fewest: float, times: np.ndarray, values: Mapping[str, float]) -> Floats | None:
    """None if the run fails, or its amounts are too small for this simulator."""
    try:
        run = simulator.run(times, values)
    except WorkbenchError:
        return None
    return run if min(run[:, 0].max(), run[:, 1].min()) > fewest else None


def has_ended(infected: np.ndarray, share: float = _ENDED) -> np.ndarray:
    most, before, last = infected.max(axis=1), infected[:, -2], infected[:, -1]
    return np.asarray((last <= _GONE) | ((last <= share * most) & (last <= before)))


def shown_quantity(model: Model, show: str | None) -> Expr:
    """What the user asks to follow; else the infectious hosts or, with no infection, the first species."""
    if show is None:
        hosts = find_hosts(model)
        return add(map(Symbol, hosts.infectious if hosts else model.species[:1]))
    shown = TIME if show.strip() == "time" else add(shown_expressions(model, [show]).values())  # a family's sum
    if any(isinstance(node, New) for node in references(shown)):
        raise error("sweep-show-new", text=show)
    return shown


def _refusals(model: Model, varied: Sequence[str], rows: np.ndarray) -> dict[int, Problem]:
    """The rows that `Model.with_values` refuses. It is too slow for every row, so arrays pick the suspects."""
    values: dict[str, Floats | float] = {"time": 0.0}
    given = dict(zip(varied, rows.T, strict=True))
    suspect = np.zeros(len(rows), dtype=bool)
    with np.errstate(all="ignore"):
        for name in model.order:
            formula = model.starts[name] if name in model.starts else model.definitions[name]
            values[name] = values[f"{name}(0)"] = given[name] if name in given else vectorize(formula)(values)
            suspect |= ~np.isfinite(values[name])
        constants = [vectorize(reaction.law)(values) for reaction in model.reactions if reaction.mass_action]
        for amount in (*constants, *(values[name] for name in model.starts if name not in model.equations)):
            suspect |= ~np.isfinite(amount) | (amount < 0)
    refused = {}
    for row in np.flatnonzero(suspect).tolist():
        try:
            model.with_values(dict(zip(varied, rows[row], strict=True)))
        except WorkbenchError as failure:
            refused[row] = failure.problems[0]
    return refused
