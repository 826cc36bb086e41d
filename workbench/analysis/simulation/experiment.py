"""A model made ready to be measured with many sets of values, by whichever engine is the quicker."""

from collections.abc import Callable, Sequence
from dataclasses import replace
from functools import partial

import numpy as np

from workbench.analysis.reproduction.hosts import find_hosts, with_final_size
from workbench.analysis.reproduction.r0 import r0_function
from workbench.analysis.reproduction.r0_function import R0Function
from workbench.analysis.simulation.in_lanes import InLanes
from workbench.analysis.simulation.one_by_one import TOLERANCE, OneByOne
from workbench.analysis.simulation.outcomes import ENDED, FINAL_SIZE, INFECTED, SHOWN, Outcomes, shown_quantity
from workbench.engine.kernel.choice import choose, pays
from workbench.engine.kernel.system import pinned
from workbench.model.arrays import Floats, vectorize
from workbench.model.expression import Symbol, add
from workbench.model.model import Model
from workbench.model.text import expression_text
from workbench.support.errors import Problem, WorkbenchError
from workbench.support.jobs import deliver_jobs, wanted_engine
from workbench.support.translation import tr

_CHUNK, _CHUNK_OF_R0, _CHUNK_IN_LANES = 128, 1024, 4096  # runs in one job, at most
_TRIAL = 16


class Experiment:
    """Nothing is simulated if `until` is None."""

    def __init__(
        self,
        model: Model,
        varied: Sequence[str],
        measures: tuple[str, ...],
        show: str | None,
        until: float | None,
        tolerance: float = TOLERANCE,
    ) -> None:
        self._model = model = pinned(model, varied)
        self._varied, self._measures, self._until = tuple(varied), measures, until
        added = {SHOWN: shown_quantity(model, show)}
        self.shown = expression_text(added[SHOWN])
        self._r0_at = r0_function(model) if "r0" in measures else None
        if hosts := find_hosts(model):
            added[INFECTED] = add(map(Symbol, hosts.infected))
        watched, outputs = replace(model, definitions={**model.definitions, **added}), tuple(added)
        if hosts and "final_size" in measures:
            watched, outputs = with_final_size(watched, hosts, FINAL_SIZE), (*outputs, FINAL_SIZE)
        self._reference = OneByOne(watched, hosts, self._varied, outputs, self.shown, until or 0.0, tolerance)
        self.curve = self._reference.curve

    def run(self, rows: Floats) -> Outcomes:
        """The outcomes with the varied names set to each row."""
        outcomes = Outcomes.empty(len(rows), self._measures)
        outcomes.failures = _refusals(self._model, self._varied, rows)
        usable = np.delete(np.arange(len(rows)), list(outcomes.failures))
        if self._until is not None and len(usable):
            left = self._run_in_lanes(rows, usable, outcomes)
            _fill(outcomes, partial(self._reference.measure, self._measures), rows, left, tr("Runs"))
        if self._r0_at:
            _fill(outcomes, partial(_r0_outcomes, self._r0_at, self._varied), rows, usable, "R0", _CHUNK_OF_R0)
        return replace(outcomes, values={name: outcomes.values[name] for name in (*self._measures, ENDED)})

    def _run_in_lanes(self, rows: Floats, positions: np.ndarray, outcomes: Outcomes) -> np.ndarray:
        """Fills in what the kernel can do. Gives the positions that are left: all, if libroadrunner disagrees."""
        lanes = choose(partial(InLanes, self._reference), is_worth_it=pays(self._model, len(positions)))
        if lanes is None:
            return positions
        if wanted_engine() == "auto":  # a run that stalls costs far more than it would in libroadrunner
            trial = lanes.measure(rows[positions[np.linspace(0, len(positions) - 1, _TRIAL).astype(int)]])
            if np.isnan(trial.values["peak"]).mean() > 0.25:
                return positions
        outcomes.values |= {name: np.full(len(rows), np.nan) for name in lanes.measures if name not in self._measures}
        _fill(outcomes, lanes.measure, rows, positions, tr("Runs"), _CHUNK_IN_LANES)
        outcomes.engine = lanes.judge(rows, outcomes)
        return (
            positions[np.isnan(outcomes.values["peak"][positions])] if outcomes.engine.name == "kernel" else positions
        )


def _fill(
    outcomes: Outcomes,
    measure: Callable[[Floats], Outcomes],
    rows: Floats,
    positions: np.ndarray,
    label: str,
    most: int = _CHUNK,
) -> None:
    size = min(max(len(positions) // 8, 8), most)
    if chunks := [positions[first : first + size] for first in range(0, len(positions), size)]:
        items = [rows[chunk] for chunk in chunks]
        deliver_jobs(measure, items, lambda number, part: outcomes.insert(chunks[number], part), label=label)


def _r0_outcomes(r0_at: R0Function, varied: Sequence[str], rows: Floats) -> Outcomes:
    return Outcomes({"r0": r0_at.each(varied, rows)})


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
