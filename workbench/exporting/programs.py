"""A written file, run by the program that it is for in a process of its own."""

from collections.abc import Sequence
from contextlib import suppress
from importlib import import_module
from typing import TYPE_CHECKING, NamedTuple

import numpy as np
from numpy.typing import NDArray

from workbench.exchange.isolation import in_copasi, isolated
from workbench.exchange.run_settings import MOST_STEPS, Run

if TYPE_CHECKING:
    from workbench.engine.native import RoadRunner


class Target(NamedTuple):
    program: str
    extension: str
    keeps_settings: bool  # whether the solver's settings reach the user along with the model


TARGETS = {
    ".cps": Target("COPASI", ".cps", True),
    ".omex": Target("COPASI", ".omex", True),
    ".xml": Target("COPASI", ".xml", False),
    ".sbml": Target("COPASI", ".xml", False),
    ".ant": Target("Tellurium", ".ant", False),
    "to_tellurium": Target("Tellurium", ".xml", True),
}


def start(target: Target) -> None:
    """Loading a program can take longer than all its runs, and has a time limit of its own."""
    isolated(
        target.program, "", f"{__name__}.load", "COPASI" if target.program == "COPASI" else "workbench.engine.native"
    )


def load(module: str) -> None:
    import_module(module)


def replayed(
    target: Target, content: bytes, ids: Sequence[str], run: Run, with_settings: bool, seconds: float
) -> NDArray[np.float64]:
    """A row for each time of `run`, with NaN from where the program gave up."""
    arguments = (content, target.extension, ids, run)
    if target.program == "Tellurium":
        work, with_settings = f"{__name__}.run_in_tellurium", with_settings or target.keeps_settings
        rows = isolated("Tellurium", "", work, *arguments, with_settings, seconds=seconds)
    else:
        rows = in_copasi("", "timecourse.replay", *arguments, with_settings, seconds=seconds)
    table = np.full((run.steps + 1, len(ids)), np.nan)
    for time, *amounts in rows:
        position = time / run.until * run.steps
        if abs(position - np.round(position)) < 1e-3 and 0 <= round(position) <= run.steps:
            table[round(position)] = amounts
    return table


def with_solver_set(runner: "RoadRunner", settings: Run) -> "RoadRunner":
    runner.integrator.relative_tolerance = settings.relative_tolerance
    runner.integrator.absolute_tolerance = settings.absolute_tolerance
    runner.integrator.maximum_time_step = settings.longest_step
    runner.integrator.maximum_num_steps = MOST_STEPS
    return runner


def run_in_tellurium(
    content: bytes, extension: str, ids: Sequence[str], run: Run, with_settings: bool
) -> list[list[float]]:
    """Tellurium's runs are libAntimony's and libroadrunner's, which load in a fraction of its time."""
    from workbench.engine.native import load_runner
    from workbench.exchange.antimony import as_tellurium_reads

    sbml = as_tellurium_reads(content.decode()) if extension == ".ant" else content.decode()
    end, steps = run.until, run.steps
    for _ in range(2):  # a failed run gives no rows, so the second goes as far as the last one that was reached
        runner = with_solver_set(load_runner(sbml), run) if with_settings else load_runner(sbml)
        with suppress(RuntimeError, ValueError):
            return list(np.array(runner.simulate(0, end, steps + 1, ["time", *ids])).tolist()) if steps else []
        steps = int(min(runner.model.getTime() / run.until, 1) * run.steps - 1e-6)
        end = run.until * steps / run.steps
    return []
