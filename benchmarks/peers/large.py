"""Dengue with 4, 14 and 22 strains: read, compile, simulate and find R0, beside libroadrunner's load and run."""

import sys
from collections.abc import Callable
from concurrent.futures import ProcessPoolExecutor
from multiprocessing import get_context
from typing import Any

import numpy as np
import psutil

from peers.timing import Row, require_agreement, timed
from workbench.analysis.reproduction.r0 import r0_value
from workbench.engine.native import load_runner
from workbench.engine.timecourse import time_course
from workbench.exchange.loading import read_model
from workbench.exchange.sbml.writer import to_sbml

STRAINS = {4: None, 14: 2, 22: 2}  # and the target
UNTIL = 100
R0 = 42.07734  # of each strain, from the paper's equations
MOST_MEGABYTES = 1000


def read(strains: int) -> Any:
    return read_model("dengue", values={"strains": strains}).unwrap()


def by_workbench(strains: int) -> tuple[np.ndarray, float]:
    model = read(strains)
    return time_course(model, until=UNTIL, step=1).values, r0_value(model)


def by_roadrunner(sbml: str, species: list[str]) -> np.ndarray:
    return np.array(load_runner(sbml).simulate(0, UNTIL, UNTIL + 1, species))


def _watched(work: Callable[..., Any], *arguments: Any) -> tuple[float, Any, float]:
    """Seconds, result, and the process's peak megabytes."""
    seconds, result = timed(lambda: work(*arguments))
    if sys.platform == "win32":
        return seconds, result, psutil.Process().memory_info().peak_wset / 1e6
    import resource

    return (
        seconds,
        result,
        resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / (1e6 if sys.platform == "darwin" else 1e3),
    )


def afresh(work: Callable[..., Any], *arguments: Any) -> tuple[float, Any, float]:
    """In a new process, where nothing has been compiled yet."""
    with ProcessPoolExecutor(1, get_context("spawn")) as process:
        return process.submit(_watched, work, *arguments).result()


def measure() -> tuple[list[Row], str]:
    rows = []
    for strains, target in STRAINS.items():
        model = read(strains)
        sbml = to_sbml(model)
        ours, (course, r0), megabytes = afresh(by_workbench, strains)
        theirs, expected, _ = afresh(by_roadrunner, sbml.text, [sbml.ids[name] for name in model.species])
        require_agreement("the time course", course, expected, within=1e-3)
        require_agreement("R0", r0, R0, within=1e-6)
        job = f"`dengue`, {len(model.species):,} species: read, compile, simulate, R0 ({megabytes:.0f} MB)"
        small = megabytes < MOST_MEGABYTES
        rows.append(Row(job, ours, "libroadrunner's load and run", theirs, within=target, also_met=small))
    return rows, f"the time courses agree to 0.1%, and R0 is {R0}. The target includes a peak under 1 GB."
