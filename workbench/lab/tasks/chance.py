"""Stochastic runs to draw over the live curves: a few of them, the band of all, and how many died out."""

from dataclasses import asdict

import numpy as np

from workbench.analysis.simulation.extinction import extinction
from workbench.analysis.simulation.simulate import stochastic_runs
from workbench.engine.timecourse import round_step
from workbench.lab.tasks.live import shown_names, time_span
from workbench.lab.tasks.replies import packed
from workbench.lab.tasks.request import Request
from workbench.support.errors import listed
from workbench.support.results import Json

_RUNS = range(1, 2001)
_SEEDS = range(1_000_000)
_LEAST_POINTS = 120
_RUNS_DRAWN = 20
_FEWEST_FOR_BAND = 100


def chance(request: Request) -> Json:
    """The table holds the times, and then for each column the band's two edges, if any, and the runs drawn."""
    model = request.moving_model()
    until, runs, seed = time_span(model, request), request.whole("runs", _RUNS), request.whole("seed", _SEEDS)
    step = round_step(until, _LEAST_POINTS) if until > 1e-300 else None
    found = stochastic_runs(model, until, step, shown_names(model, request), runs=runs, seed=seed, method=None)
    has_band = runs >= _FEWEST_FOR_BAND
    lines = np.concatenate([*([found.quantiles(0.025, 0.975)] if has_band else []), found.values[:_RUNS_DRAWN]])
    ending = extinction(found)
    return {
        "until": until,
        "runs": runs,
        "columns": found.columns,
        "has_band": has_band,
        "lines": len(lines),
        "table": packed(np.vstack([found.times, *lines.transpose(2, 0, 1)])),
        "extinction": ending and {**asdict(ending), "infected": listed(ending.infected)},
        "warnings": [note.to_dict() for note in found.notes if note.severity == "warning"],
    }
