"""1,000 stochastic runs of chikungunya to day 50, beside COPASI's fastest stochastic method."""

from collections.abc import Sequence
from functools import partial

import numpy as np
from scipy import stats

import workbench as wb
from peers.timing import Disagreement, Row, timed
from workbench.exchange.sbml.writer import to_sbml

RUNS, EXACT_RUNS, UNTIL = 1000, 60, 50
DAYS = [4, 8, 20, 50]
SPECIES = ["I", "R", "X", "Z"]
# Its exact methods are left out, as is the RK-45 hybrid, which did not finish ten runs in three minutes.
METHODS = {"adaptivesa": "adaptive SSA/tau-leap", "tauleap": "tau-leap", "hybridlsoda": "hybrid", "hybrid": "hybrid"}
SIGNIFICANCE = 0.001  # for all the comparisons together


def by_workbench(runs: int) -> np.ndarray:
    table = wb.simulate("chikungunya", until=UNTIL, step=1, stochastic=True, runs=runs, seed=1)
    return table[SPECIES].to_numpy().reshape(runs, UNTIL + 1, -1)[:, DAYS]


def by_copasi(method: str, seeds: Sequence[int]) -> np.ndarray:
    import basico

    options = {"duration": UNTIL, "intervals": UNTIL, "automatic": False, "max_steps": 10**8, "use_seed": True}
    courses = [basico.run_time_course(method=method, seed=seed, use_numbers=True, **options) for seed in seeds]
    return np.array([course.to_numpy()[np.ix_(DAYS, course.columns.get_indexer(SPECIES))] for course in courses])


def least_p(sample: np.ndarray, exact: np.ndarray) -> float:
    """Of the tests of mean, spread and whole distribution, for each species and day, allowing for their number."""
    # One run in a hundred dies out at once. Among 60 runs, how many do so would drown every other difference.
    sample, exact = (runs[runs[:, -1, SPECIES.index("R")] > 1000].reshape(-1, runs[0].size) for runs in (sample, exact))
    found = [
        (stats.ttest_ind(one, other).pvalue, stats.levene(one, other).pvalue, stats.ks_2samp(one, other).pvalue)
        for one, other in zip(sample.T, exact.T, strict=True)
    ]
    return min(1.0, float(np.min(found) * np.size(found)))


def measure() -> tuple[list[Row], str]:
    import basico

    basico.load_model_from_string(to_sbml(wb.load("chikungunya")).text)
    exact = by_copasi("directMethod", range(1, EXACT_RUNS + 1))
    if not (agreement := least_p(by_workbench(RUNS), exact)) > SIGNIFICANCE:
        raise Disagreement(f"the workbench's runs differ from COPASI's exact ones (p = {agreement:.2g})")
    fastest = min(METHODS, key=lambda method: timed(partial(by_copasi, method, range(1, 4)))[0])
    ours, _ = timed(partial(by_workbench, RUNS))
    theirs, their_runs = timed(partial(by_copasi, fastest, range(1001, 1001 + RUNS)))
    row = Row("1,000 stochastic runs of `chikungunya` to day 50", ours, f"COPASI, {METHODS[fastest]}", theirs, faster=1)
    return [row], (
        f"the mean, spread and distribution of {', '.join(SPECIES)} on {len(DAYS)} days, in the runs that take off,"
        f" were tested against {EXACT_RUNS} runs of COPASI's exact method. Least adjusted p: workbench {agreement:.2g};"
        f" COPASI's {METHODS[fastest]} {least_p(their_runs, exact):.2g}."
    )
