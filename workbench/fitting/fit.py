"""`fit`: make the problem, and hand it to a method."""

from collections.abc import Sequence

from workbench.cases.case_file import CaseSource
from workbench.fitting.maximum_likelihood.method import maximize
from workbench.fitting.problem.choices import Observations, Ranges, model_to_fit
from workbench.fitting.problem.fit_problem import FitProblem
from workbench.fitting.results import Fit
from workbench.fitting.settings import Noise, Optimizer, Settings, Starts
from workbench.model.model import Model
from workbench.support.files import PathLike


def fit(
    model: Model | PathLike,
    cases: CaseSource,
    *,
    noise: Noise = "poisson",
    free: Ranges | None = None,
    fix: Sequence[str] = (),
    observe: Observations | None = None,
    starts: Starts = None,
    seed: int = 0,
    method: Optimizer = "trust",
    intervals: bool = True,
    bootstrap: int = 0,
    forecast: int = 0,
) -> Fit:
    """Fit a model's free quantities to case counts by maximum likelihood.

    `cases` is a series from `read_cases`, or a file. `noise` is "poisson", "negbin" or "normal". `free` adds to the
    file's `fit` lines, as in `{"I(0)": (1, 100)}`, and `fix` takes names from them; `observe` replaces its `observe`
    lines, as in `{"cases": "rho*new(I)"}`. `starts` is a number, or a list of starting values by name. `method` is
    "trust" or "powell". `bootstrap` is a number of refits, and `forecast` a number of reporting intervals.
    `intervals=False` gives the estimates alone, which is quicker. The same `seed` gives the same result.
    """
    settings = Settings(starts, seed, method, intervals, bootstrap, forecast)
    return maximize(FitProblem.of(model_to_fit(model, free, fix, observe), cases, noise), settings)
