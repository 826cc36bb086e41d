"""Maximum likelihood, step by step: the search, the limits, the bootstrap, and what Ctrl-C leaves."""

from collections.abc import Sequence
from dataclasses import replace

from workbench.engine.kernel.choice import choose, pays
from workbench.fitting.maximum_likelihood.inference import Inference
from workbench.fitting.maximum_likelihood.optimum import Optimum
from workbench.fitting.problem.fit_problem import FitProblem
from workbench.fitting.results import Fit, FitInterrupted
from workbench.fitting.settings import Settings
from workbench.support.errors import WorkbenchError, problem

_RUNS_PER_SEARCH = 30


def maximize(fit_problem: FitProblem, settings: Settings, fits: int = 1) -> Fit:
    """`fits` is how many fits of this model share the cost of compiling it."""
    predictor, free = fit_problem.predictor, len(fit_problem.transform.keys)
    starts = len(settings.starts) if isinstance(settings.starts, Sequence) else settings.starts or 16
    searches = (
        starts * (1 if settings.method == "trust" else 10) + 2 * free * settings.intervals + settings.bootstrap / 5
    )
    solved = predictor.equations.sensitivities.model if predictor.exact else predictor.equations.part
    runs = fits * searches * _RUNS_PER_SEARCH * (1 + free - len(predictor.exact))
    if not (compiled := choose(predictor.compiled, is_worth_it=pays(solved, runs))):
        return _fit(fit_problem, settings)
    try:
        found = _fit(replace(fit_problem, predictor=compiled), settings)
    except WorkbenchError:  # a refusal needs the judge's word too
        return _fit(fit_problem, settings)
    if not found.engine.notes:
        return found
    again = _fit(fit_problem, settings)
    return replace(again, engine=found.engine, warnings=(*found.engine.notes, *again.warnings))


def _fit(fit_problem: FitProblem, settings: Settings) -> Fit:
    optimum = Optimum(fit_problem, settings)
    try:
        inference = Inference(optimum, optimum.find(), settings.forecast)
        if settings.intervals:
            inference.find_limits()
        if settings.bootstrap:
            inference.bootstrap(settings.bootstrap)
        return inference.result()
    except KeyboardInterrupt:
        best = optimum.so_far()
        if best is None:
            raise
        found = Inference(optimum, best, 0).result()
        raise FitInterrupted(replace(found, warnings=(problem("fit-interrupted"), *found.warnings))) from None
