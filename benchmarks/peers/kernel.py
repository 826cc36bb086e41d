"""One Tainan run among 100,000, in the kernel and in libroadrunner, and the time to compile each library model."""

import os
from functools import partial

import numpy as np

import workbench as wb
from peers.timing import Limit, Row, median_times, timed
from workbench.engine.kernel.runs import Kernel, shared_program
from workbench.engine.native import load_runner
from workbench.engine.simulator import Simulator
from workbench.exchange.sbml.writer import to_sbml
from workbench.model.incidence import with_counters
from workbench.support.bundled import library_models

VALUES = np.linspace(0.2, 0.8, 100_000)
SOME = VALUES[::200]  # libroadrunner runs these, and its time is scaled up
DAYS = 7.0 * np.arange(31)
CASES = "new(I)"
TOLERANCE = 1e-9  # libroadrunner's, as in a fit


def one_run() -> tuple[Row, str]:
    model = wb.load("tainan")
    model = with_counters(model, model.observations.values())
    sbml = to_sbml(model, for_engine=True)
    runner = load_runner(sbml.text)
    runner.timeCourseSelections, runner.integrator.relative_tolerance = [sbml.ids[CASES]], TOLERANCE

    def by_roadrunner() -> np.ndarray:
        tables = []
        for value in SOME.tolist():
            runner.reset()
            runner[sbml.ids["b"]] = value
            tables.append(np.array(runner.simulate(0, DAYS[-1], len(DAYS))))
        return np.array(tables)

    exact = np.array([Simulator(model, [CASES], relative_tolerance=1e-13).run(DAYS, {"b": b}) for b in SOME.tolist()])

    def largest_error(tables: np.ndarray) -> float:
        return float((abs(tables - exact) / exact.max(axis=1, keepdims=True)).max())

    allowed = largest_error(by_roadrunner())
    for tolerance in np.geomspace(1e-5, 1e-11, 25):  # the loosest that is as accurate
        kernel = Kernel(
            model, ["b"], [CASES], relative_tolerance=tolerance, absolute_tolerance=tolerance, fallback=False
        )
        if (reached := largest_error(kernel.run(DAYS, SOME[:, None]))) <= allowed:
            break
    times = median_times({"ours": partial(kernel.run, DAYS, VALUES[:, None]), "theirs": by_roadrunner}, rounds=3)
    ours, theirs = times["ours"] / len(VALUES), times["theirs"] / len(SOME)
    row = Row(
        "one Tainan run among 100,000, held to AVX2", ours, "libroadrunner", theirs, 50, also_met=reached <= allowed
    )
    return (
        row,
        f"the largest error is {reached:.1e} of a run's cases in the kernel, and {allowed:.1e} in libroadrunner.",
    )


def seconds_to_compile(name: str) -> tuple[float, float]:
    """The explicit method, and the stiff one, which is compiled only if a run needs it."""
    model = wb.load(name)
    shared_program.cache_clear()
    explicit, kernel = timed(lambda: Kernel(model, list(model.parameters)[-1:], model.species[:1]).compiled())
    return explicit, timed(lambda: kernel.program().stiff)[0]


def measure() -> tuple[list[Row | Limit], str]:
    seconds_to_compile("sir")  # imports
    seconds = {name: np.median([seconds_to_compile(name) for _ in range(3)], axis=0) for name in library_models()}
    dengue, rows = seconds.pop("dengue"), []
    for method, title in enumerate(("the explicit method", "the stiff method")):
        slowest = max(seconds, key=lambda name: seconds[name][method])
        rows.append(
            Limit(f"compiling {title} for `{slowest}`, the slowest but `dengue`", seconds[slowest][method], 0.5, "s")
        )
    os.environ["WORKBENCH_VECTORS"] = "avx2"
    row, accuracy = one_run()
    return [row, *rows], f"{accuracy} `dengue` compiles in {dengue[0]:.2g} s and {dengue[1]:.2g} s."
