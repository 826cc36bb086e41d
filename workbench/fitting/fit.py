"""Maximum-likelihood fitting of a model to case counts."""

from collections.abc import Sequence
from dataclasses import replace
from numbers import Integral
from typing import Any

from workbench.fitting.maximum_likelihood.inference import Inference
from workbench.fitting.maximum_likelihood.multistart import Starts
from workbench.fitting.maximum_likelihood.optimum import Optimum
from workbench.fitting.problem.fit_problem import Observations, Ranges, model_to_fit, prepare
from workbench.fitting.results import Fit
from workbench.support.errors import error, problem


class FitInterrupted(KeyboardInterrupt):
    """Ctrl-C during a fit. `fit` is the best found so far, without intervals."""

    def __init__(self, fit: Fit) -> None:
        super().__init__(repr(fit))
        self.fit = fit


def fit(
    model: Any,
    cases: Any,
    *,
    noise: str = "poisson",
    free: Ranges | None = None,
    fix: Sequence[str] = (),
    observe: Observations | None = None,
    starts: Starts = None,
    seed: int = 0,
    method: str = "trust",
    intervals: bool = True,
    bootstrap: int = 0,
    forecast: int = 0,
) -> Fit:
    """Fit a model's free quantities to case counts by maximum likelihood.

    `cases` is a series from `read_cases`, or a file. `noise` is "poisson", "negbin" or "normal". `free` adds to the
    file's `fit` lines, as in `{"I(0)": (1, 100)}`, and `fix` takes names from them; `observe` replaces its `observe`
    lines, as in `{"cases": "rho*new(I)"}`. `starts` is a number, or a list of starting values by name. `method` is
    "trust" or "powell". `bootstrap` is a number of refits, and `forecast` a number of reporting intervals.
    """
    check_numbers(starts, seed=seed, bootstrap=bootstrap, forecast=forecast)
    task = prepare(model_to_fit(model, free, fix, observe), cases, noise)
    optimum = Optimum(task, method)
    try:
        inference = Inference(optimum, optimum.find(starts, seed), forecast, seed)
        if intervals:
            inference.find_limits()
        if bootstrap:
            inference.bootstrap(bootstrap)
        return inference.result()
    except KeyboardInterrupt:
        best = optimum.so_far()
        if best is None:
            raise
        found = Inference(optimum, best, 0, seed).result()
        raise FitInterrupted(replace(found, warnings=(problem("fit-interrupted"), *found.warnings))) from None


def check_numbers(starts: Starts, *, seed: int, bootstrap: int = 0, forecast: int = 0) -> None:
    count = 1 if starts is None else len(starts) if isinstance(starts, Sequence) else starts
    ranges = {"starts": (count, 1, 10**4), "seed": (seed, 0, 2**63), "bootstrap": (bootstrap, 0, 10**5)}
    for name, (value, least, most) in (ranges | {"forecast": (forecast, 0, 2000)}).items():
        if not isinstance(value, Integral) or not least <= value <= most:
            raise error("fit-bad-number", name=name, value=value, least=least, most=most)
