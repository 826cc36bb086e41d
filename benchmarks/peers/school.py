"""A least-squares fit of SIR to influenza in a boarding school from 16 starts, beside COPASI."""

import tempfile
from functools import partial
from typing import Any

import numpy as np
import pandas as pd

import workbench as wb
from peers.timing import Row, latin_starts, median_times, require_agreement
from workbench.exchange.sbml.writer import to_sbml

# Boys in bed each day from 22 January 1978 (British Medical Journal, "Influenza in a boarding school", 1978).
IN_BED = [3, 8, 26, 76, 225, 298, 258, 233, 189, 128, 68, 29, 14, 4]
BOUNDS = {"beta": (1e-4, 0.02), "gamma": (0.05, 2.0)}
MODEL = """
S + I -> 2 I @ beta
I -> R @ gamma
beta = 0.002
gamma = 0.5
S(0) = 760
I(0) = 3
observe in_bed = I
"""


def copasi_task(sbml: str, folder: str) -> Any:
    import basico

    model = basico.load_model_from_string(sbml)
    basico.add_experiment("school", pd.DataFrame({"Time": range(len(IN_BED)), "[I]": IN_BED}), data_dir=folder)
    items = [
        {"name": f"Values[{name}].InitialValue", "lower": low, "upper": high} for name, (low, high) in BOUNDS.items()
    ]
    basico.set_fit_parameters(items)
    basico.run_parameter_estimation(method="Levenberg - Marquardt", calculate_statistics=False, write_report=False)
    return model.getTask("Parameter Estimation")


def copasi_search(task: Any, starts: list[dict[str, float]]) -> list[list[float]]:
    """Where each start ends. The task is called directly, which spares COPASI the time of basico's tables."""
    import COPASI

    problem, endings = task.getProblem(), []
    for start in starts:
        for position, value in enumerate(start.values()):
            problem.getOptItem(position).setStartValue(value)
        task.initializeRaw(COPASI.CCopasiTask.NO_OUTPUT)
        task.processRaw(True)
        found = problem.getSolutionVariables()
        endings.append([problem.getSolutionValue(), *(found.get(position) for position in range(len(start)))])
        task.restore()
    return endings


def measure() -> tuple[list[Row], str]:
    model, starts = wb.parse(MODEL), latin_starts(BOUNDS)
    cases = wb.read_cases(pd.DataFrame({"day": range(len(IN_BED)), "in_bed": IN_BED}))
    fit = partial(wb.fit, model, cases, noise="normal", free=BOUNDS, starts=starts, intervals=False)
    with tempfile.TemporaryDirectory() as folder:
        search = partial(copasi_search, copasi_task(to_sbml(model).text, folder), starts)
        best, endings = fit(), np.array(search())
        estimates = [[best.parameters[name].estimate for name in BOUNDS]]
        require_agreement("the estimates", estimates, [endings[endings[:, 0].argmin(), 1:]], within=1e-3)
        times = median_times({"ours": fit, "COPASI": search}, rounds=7)
    reached = np.sum(endings[:, 0] <= 1.001 * endings[:, 0].min())
    job = "least-squares fit of SIR to the boarding school, 16 starts"
    return [Row(job, times["ours"], "COPASI, Levenberg-Marquardt", times["COPASI"], faster=1)], (
        f"the estimates agree to 0.1%. Starts that reach them: workbench {best.reached_best}; COPASI {reached}."
    )
