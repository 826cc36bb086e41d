"""Fitting by hand. A case file is read once, into a few numbers a report, which the page sends with each move."""

import hashlib
from dataclasses import replace
from typing import TYPE_CHECKING

import numpy as np

from workbench.fitting.likelihoods import likelihood_named
from workbench.fitting.problem.equations import DEEP
from workbench.fitting.problem.prediction import Predictor, Rows
from workbench.fitting.problem.transform import ParameterTransform
from workbench.lab.tasks.request import Request
from workbench.support.errors import error
from workbench.support.results import Json

if TYPE_CHECKING:
    from workbench.fitting.problem.fit_problem import FitProblem

_MOST_COUNTS = 5000
_FIELDS = ("begins", "ends", "columns", "counts")
_RESOLVED = 1e-9  # of all the cases; a smaller difference of running totals is partly rounding
_LEAST_MEAN = 1e-33


def reports(problem: "FitProblem") -> Json:
    """The counts in model time. Log-likelihoods can be compared only while `digest` stays the same."""
    rows, counts = problem.predictor.rows, problem.likelihood.counts
    if len(counts) > _MOST_COUNTS:
        raise error("live-too-many-counts", counts=len(counts), limit=_MOST_COUNTS)
    table = np.array([rows.begins, rows.ends, rows.columns, counts], dtype=float)
    return {
        "reports": {"observed": problem.observed, **dict(zip(_FIELDS, table, strict=True))},
        "labels": problem.labels,
        "digest": hashlib.sha256(table.tobytes()).hexdigest()[:16],
        "clock": problem.timing.sentence,
        "warnings": [note.to_dict() for note in problem.notes if note.severity == "warning"],
    }


def likelihood(request: Request) -> Json:
    """The expected counts, and the number that a fit makes as large as it can."""
    model, given = request.moving_model(), request.part("reports")
    observed = given.texts("observed")
    if not set(observed) <= set(model.observations):
        raise error("live-nothing-observed")
    rows, counts = _rows(given, len(observed))
    model = replace(model, free=(), observations={name: model.observations[name] for name in observed})
    noise = likelihood_named(request.text("noise") or "poisson")(counts, rows.columns)
    predictor, nothing_free = Predictor(model, ParameterTransform(model), rows, may_be_exact=False), np.empty(0)
    means = predictor.means(nothing_free)
    reported = (counts > 0) & noise.is_for_counts
    if (means[reported] < _RESOLVED * max(counts.sum(), means.sum(), 1e3)).any():
        means = predictor.means(nothing_free, DEEP)
    scored = np.maximum(means, _LEAST_MEAN) if noise.is_for_counts else means
    dispersion = noise.best_dispersion(scored)
    return {
        "expected": means,
        "log_likelihood": noise.log_likelihood(scored, dispersion),
        # Where cases were reported and the model expects none, the true value is lower still.
        "is_ceiling": bool((means[reported] < _LEAST_MEAN).any()),
        "dispersion": dict(zip(noise.dispersion_names(observed), dispersion.tolist(), strict=True)),
        "written": request.written(),
    }


def _rows(given: Request, observations: int) -> tuple[Rows, np.ndarray]:
    begins, ends, columns, counts = (np.array(given.numbers(name)) for name in _FIELDS)
    if not (
        0 < len(begins) == len(ends) == len(columns) == len(counts) <= _MOST_COUNTS
        and set(columns) == set(range(observations))
        and ((begins >= 0) & (ends >= begins)).all()
    ):
        raise error("lab-bad-request")
    return Rows(begins, ends, columns.astype(int)), counts
