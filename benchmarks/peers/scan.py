"""Scans of SEIR and of the stiff `chikungunya`, beside a bare libroadrunner loop and COPASI through basico."""

import subprocess
import sys
from collections.abc import Sequence
from functools import partial
from typing import Any

import numpy as np

import workbench as wb
from peers.timing import Disagreement, Limit, Row, median_times, require_agreement
from workbench.engine.compiled import compiled
from workbench.engine.kernel.runs import shared_program
from workbench.engine.native import load_runner
from workbench.exchange.sbml.writer import to_sbml

POINTS = 501  # enough to read a peak off the output to 2e-4
PEER_RUNS = 500  # spread evenly over the values; the peers' times are scaled up from these
MOST_MEGABYTES = 500
MILLION = """
import sys, psutil, workbench as wb
with wb.parallel(workers=1):
    assert wb.scan("seir", "beta=0.1..1", points=1_000_000, measure="peak,peak_time,final_size").engine.name == "kernel"
if sys.platform == "win32":
    print(psutil.Process().memory_info().peak_wset)
elif sys.platform == "darwin":
    import resource
    print(resource.getrusage(resource.RUSAGE_SELF).ru_maxrss)
else:  # where getrusage would count the parent's peak
    print(1024 * int(open("/proc/self/status").read().split("VmHWM:")[1].split()[0]))
"""


def by_workbench(model: wb.Model, name: str, values: Sequence[float], until: float) -> np.ndarray:
    shared_program.cache_clear()
    compiled.cache_clear()
    found = wb.scan(model, {name: values}, measure="peak", show="I", until=until)
    if found.engine.name != "kernel":
        raise Disagreement("the scan was not the kernel's")
    return found.measures["peak"]


def by_roadrunner(runner: Any, name: str, values: Sequence[float], until: float) -> list[float]:
    runner.timeCourseSelections = ["I"]
    peaks = []
    for value in values:
        runner.reset()
        runner[name] = value
        peaks.append(np.asarray(runner.simulate(0, until, POINTS)).max())
    return peaks


def by_basico(name: str, values: Sequence[float], until: float) -> list[float]:
    import basico

    peaks = []
    for value in values:
        basico.set_parameters(name, exact=True, initial_value=value)
        course = basico.run_time_course_with_output(["[I]"], duration=until, intervals=POINTS - 1, automatic=False)
        peaks.append(course["[I]"].max())
    return peaks


def measure() -> tuple[list[Row | Limit], str]:
    import basico

    seir, chikungunya = wb.load("seir"), wb.load("chikungunya")
    basico.load_model_from_string(to_sbml(chikungunya).text)
    loop = partial(by_roadrunner, load_runner(to_sbml(seir).text))
    jobs = [
        ("`seir`", seir, "beta", np.linspace(0.1, 1, 100_000), 200, "a bare libroadrunner loop", loop, 25),
        (
            "`chikungunya`",
            chikungunya,
            "k1",
            np.geomspace(1e-5, 1e-3, 10_000),
            50,
            "COPASI through basico",
            by_basico,
            30,
        ),
    ]
    rows: list[Row | Limit] = []
    for title, model, name, values, until, peer, by_peer, target in jobs:
        every = len(values) // PEER_RUNS
        ours = partial(by_workbench, model, name, values.tolist(), until)
        theirs = partial(by_peer, name, values[::every].tolist(), until)
        require_agreement(peer, ours()[::every], theirs(), within=4e-4)
        times = median_times({"ours": ours, "theirs": theirs}, rounds=3)
        job = f"a scan of {title} with {len(values):,} values, compiling and checking included"
        rows.append(Row(job, times["ours"], peer, times["theirs"] * every, faster=target))
    megabytes = int(subprocess.run([sys.executable, "-c", MILLION], capture_output=True, check=True).stdout) / 1e6
    rows.append(Limit("a scan of `seir` with a million values", megabytes, MOST_MEGABYTES, "MB"))
    return rows, f"the peaks of I agree to 0.04% at the {PEER_RUNS} values that the peers run."
