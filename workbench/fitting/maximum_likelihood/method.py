"""Maximum likelihood, step by step: the search, the limits, the bootstrap, and what Ctrl-C leaves."""

from dataclasses import replace

from workbench.fitting.maximum_likelihood.inference import Inference
from workbench.fitting.maximum_likelihood.optimum import Optimum
from workbench.fitting.problem.fit_problem import FitProblem
from workbench.fitting.results import Fit, FitInterrupted
from workbench.fitting.settings import Settings
from workbench.support.errors import problem


def maximize(fit_problem: FitProblem, settings: Settings) -> Fit:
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
