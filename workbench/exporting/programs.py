"""A written file, run by the program that it is for in a process of its own."""

import tempfile
from collections.abc import Sequence
from contextlib import suppress
from importlib import import_module
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from workbench.exchange.combine.sedml_writer import MOST_STEPS, Run
from workbench.exchange.isolation import isolated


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
    isolated(target.program, "", f"{__name__}.load", "COPASI" if target.program == "COPASI" else "tellurium")


def load(module: str) -> None:
    import_module(module)


def replayed(
    target: Target, content: bytes, ids: Sequence[str], run: Run, with_settings: bool, seconds: float
) -> NDArray[np.float64]:
    """A row for each time of `run`, with NaN from where the program gave up."""
    if target.program == "Tellurium":
        arguments = (content, target.extension, ids, run, with_settings or target.keeps_settings)
        rows = isolated("Tellurium", "", f"{__name__}.run_in_tellurium", *arguments, seconds=seconds)
    else:
        with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as folder:
            work, arguments = (
                "workbench.exchange.copasi.writer.replay",
                (content, target.extension, ids, run, with_settings),
            )
            rows = isolated("COPASI", "", work, *arguments, folder, seconds=seconds)
    table = np.full((run.steps + 1, len(ids)), np.nan)
    for time, *amounts in rows:
        position = time / run.until * run.steps
        if abs(position - np.round(position)) < 1e-3 and 0 <= round(position) <= run.steps:
            table[round(position)] = amounts
    return table


def in_tellurium(content: bytes, extension: str, settings: Run | None) -> Any:
    import tellurium

    runner = (tellurium.loada if extension == ".ant" else tellurium.loadSBMLModel)(content.decode())
    if settings:
        runner.integrator.relative_tolerance = settings.relative_tolerance
        runner.integrator.absolute_tolerance = settings.absolute_tolerance
        runner.integrator.maximum_time_step = settings.longest_step
        runner.integrator.maximum_num_steps = MOST_STEPS
    return runner


def run_in_tellurium(
    content: bytes, extension: str, ids: Sequence[str], run: Run, with_settings: bool
) -> list[list[float]]:
    runner = in_tellurium(content, extension, run if with_settings else None)
    with suppress(RuntimeError):
        return list(np.array(runner.simulate(0, run.until, run.steps + 1, ["time", *ids])).tolist())
    # A failed run gives no rows, so go as far as the last one that was reached.
    reached = int(min(runner.model.getTime() / run.until, 1) * run.steps - 1e-6)
    runner = in_tellurium(content, extension, run if with_settings else None)
    with suppress(RuntimeError, ValueError):
        end = run.until * reached / run.steps
        return list(np.array(runner.simulate(0, end, reached + 1, ["time", *ids])).tolist()) if reached else []
    return []
