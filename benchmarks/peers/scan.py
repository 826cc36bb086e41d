"""A scan of 1,000 deterministic runs, beside a bare libroadrunner loop and COPASI through basico."""

from functools import partial
from typing import Any

import numpy as np

import workbench as wb
from peers.timing import Row, median_times, require_agreement
from workbench.analysis.simulation.outcomes import TOLERANCE
from workbench.engine.native import load_runner
from workbench.exchange.sbml.writer import to_sbml

VALUES = np.geomspace(1e-5, 1e-3, 1000).tolist()
UNTIL = 50
POINTS = 501  # enough to read a peak off the output to 1e-4
TOLERANCES = {"default": 1e-6, "the scan's": TOLERANCE}


def by_workbench(model: Any) -> np.ndarray:
    return wb.scan(model, {"k1": VALUES}, measure="peak", show="I", until=UNTIL).measures["peak"]


def by_roadrunner(runner: Any, tolerance: float) -> list[float]:
    runner.timeCourseSelections = ["I"]
    runner.integrator.relative_tolerance = tolerance
    peaks = []
    for value in VALUES:
        runner.reset()
        runner["k1"] = value
        peaks.append(np.asarray(runner.simulate(0, UNTIL, POINTS)).max())
    return peaks


def by_basico() -> list[float]:
    import basico

    peaks = []
    for value in VALUES:
        basico.set_parameters("k1", exact=True, initial_value=value)
        course = basico.run_time_course_with_output(["[I]"], duration=UNTIL, intervals=POINTS - 1, automatic=False)
        peaks.append(course["[I]"].max())
    return peaks


def measure() -> tuple[list[Row], str]:
    import basico

    model = wb.load("chikungunya")
    sbml = to_sbml(model).text
    basico.load_model_from_string(sbml)
    loops = {
        f"a bare libroadrunner loop, {name} tolerance": partial(by_roadrunner, load_runner(sbml), tolerance)
        for name, tolerance in TOLERANCES.items()
    }
    peers, peaks = loops | {"COPASI through basico": by_basico}, by_workbench(model)
    for name, peer in peers.items():
        require_agreement(name, peaks, peer(), within=2e-4)
    times = median_times({"ours": partial(by_workbench, model), **peers}, rounds=3)
    row = partial(Row, "1,000 deterministic runs in a scan", times["ours"])
    rows = [row(name, times[name], **({"within": 1.2} if name in loops else {"faster": 2})) for name in peers]
    return rows, "the 1,000 peaks of I in `chikungunya`, for k1 from 1e-5 to 1e-3, agree to 0.02%."
