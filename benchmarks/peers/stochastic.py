"""1,000 exact runs of SEIR beside libroadrunner's Gillespie, and 1,000 leaping runs of chikungunya beside COPASI."""

from collections.abc import Sequence
from functools import partial

import numpy as np
from scipy import stats

import workbench as wb
from peers.timing import Disagreement, Row, median_times, timed
from workbench.engine.kernel.stochastic import runs as kernel
from workbench.engine.native import load_runner
from workbench.exchange.sbml.writer import to_sbml
from workbench.model.model import Model

RUNS, EXACT_RUNS, UNTIL = 1000, 60, 50
DAYS = [4, 8, 20, 50]
SPECIES = ["I", "R", "X", "Z"]
PEOPLE, SEIR_UNTIL, SEIR_DAYS, SEIR_SPECIES = 20_000, 200, [20, 50, 80, 120], ["E", "I", "R"]
# Its exact methods are left out, as is the RK-45 hybrid, which did not finish ten runs in three minutes.
METHODS = {"adaptivesa": "adaptive SSA/tau-leap", "tauleap": "tau-leap", "hybridlsoda": "hybrid", "hybrid": "hybrid"}
SIGNIFICANCE = 0.001  # for all the comparisons together


def by_workbench(model: Model | str, until: int, method: str, species: list[str], days: list[int]) -> np.ndarray:
    """On one core, with compiling, the check and the table."""
    kernel.compiled.clear()
    with wb.parallel(workers=1):
        table = wb.simulate(model, until=until, step=1, stochastic=True, runs=RUNS, seed=1, method=method)
    if table.attrs["engine"] != "kernel":
        raise Disagreement("the kernel did not do the runs")
    return table[species].to_numpy().reshape(RUNS, until + 1, -1)[:, days]


def by_roadrunner(model: Model, seeds: Sequence[int]) -> np.ndarray:
    runner = load_runner(to_sbml(model).text)
    runner.setIntegrator("gillespie")
    runner.integrator.variable_step_size = False
    runner.timeCourseSelections = SEIR_SPECIES
    courses = []
    for seed in seeds:
        runner.reset()
        runner.integrator.seed = seed
        courses.append(np.array(runner.simulate(0, SEIR_UNTIL, SEIR_UNTIL + 1))[SEIR_DAYS])
    return np.array(courses)


def by_copasi(method: str, seeds: Sequence[int]) -> np.ndarray:
    import basico

    options = {"duration": UNTIL, "intervals": UNTIL, "automatic": False, "max_steps": 10**8, "use_seed": True}
    courses = [basico.run_time_course(method=method, seed=seed, use_numbers=True, **options) for seed in seeds]
    return np.array([course.to_numpy()[np.ix_(DAYS, course.columns.get_indexer(SPECIES))] for course in courses])


def least_p(sample: np.ndarray, exact: np.ndarray) -> float:
    """Of the tests of mean, spread and whole distribution, for each species and day, allowing for their number."""
    sample, exact = (runs.reshape(len(runs), -1) for runs in (sample, exact))
    found = [
        (stats.ttest_ind(one, other).pvalue, stats.levene(one, other).pvalue, stats.ks_2samp(one, other).pvalue)
        for one, other in zip(sample.T, exact.T, strict=True)
    ]
    return min(1.0, float(np.min(found) * np.size(found)))


def taking_off(runs: np.ndarray) -> np.ndarray:
    """One run in a hundred dies out at once. Among 60 runs, how many do so would drown every other difference."""
    return runs[runs[:, -1, SPECIES.index("R")] > 1000]


def exact_runs() -> tuple[Row, str]:
    model = wb.load("seir").with_values({"N": PEOPLE})
    ours = partial(by_workbench, model, SEIR_UNTIL, "exact", SEIR_SPECIES, SEIR_DAYS)
    our_runs = ours()
    theirs, their_runs = timed(partial(by_roadrunner, model, range(1, RUNS + 1)))
    if not (agreement := least_p(our_runs, their_runs)) > SIGNIFICANCE:
        raise Disagreement(f"the workbench's exact runs differ from libroadrunner's (p = {agreement:.2g})")
    job, seconds = "1,000 exact stochastic runs of SEIR with 20,000 people", median_times({"ours": ours}, 3)["ours"]
    return Row(job, seconds, "libroadrunner's Gillespie", theirs, faster=15), (
        f"in SEIR, the mean, spread and distribution of {', '.join(SEIR_SPECIES)} on {len(SEIR_DAYS)} days were tested"
        f" against libroadrunner's 1,000 runs. Least adjusted p: {agreement:.2g}."
    )


def leaping_runs() -> tuple[Row, str]:
    import basico

    basico.load_model_from_string(to_sbml(wb.load("chikungunya")).text)
    exact = taking_off(by_copasi("directMethod", range(1, EXACT_RUNS + 1)))
    ours = partial(by_workbench, "chikungunya", UNTIL, "leap", SPECIES, DAYS)
    if not (agreement := least_p(taking_off(ours()), exact)) > SIGNIFICANCE:
        raise Disagreement(f"the workbench's runs differ from COPASI's exact ones (p = {agreement:.2g})")
    fastest = min(METHODS, key=lambda method: timed(partial(by_copasi, method, range(1, 4)))[0])
    theirs, their_runs = timed(partial(by_copasi, fastest, range(1001, 1001 + RUNS)))
    job, seconds = "1,000 leaping runs of `chikungunya` to day 50", median_times({"ours": ours}, 3)["ours"]
    return Row(job, seconds, f"COPASI, {METHODS[fastest]}", theirs, faster=10), (
        f"In `chikungunya`, those of {', '.join(SPECIES)} on {len(DAYS)} days, in the runs that take off,"
        f" were tested against {EXACT_RUNS} runs of COPASI's exact method. Least adjusted p: workbench {agreement:.2g};"
        f" COPASI's {METHODS[fastest]} {least_p(taking_off(their_runs), exact):.2g}."
    )


def measure() -> tuple[list[Row], str]:
    rows, checks = zip(exact_runs(), leaping_runs(), strict=True)
    return list(rows), " ".join(checks)
