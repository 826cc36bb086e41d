"""Compare the kernel, with no fallback, with libroadrunner on the SBML Test Suite and on seeded random models.

    python benchmarks/kernel_agreement.py [suite] [random] [CASE ...]

The exit status is 1 if the kernel finishes a run with other values. A run that it gives up is counted, and is no fault.
"""

import sys
import tempfile
import warnings
from collections import Counter
from pathlib import Path

import numpy as np
from sbml_suite import SUITE, read_suite

import workbench as wb
from workbench.engine.kernel.judge import difference
from workbench.engine.kernel.machine import Declined
from workbench.engine.kernel.runs import Kernel
from workbench.engine.simulator import Simulator

RANDOM_MODELS = 100
WITHIN = 1e-5  # of each output's largest value


def verdict(model: wb.Model, times: np.ndarray, varied: dict[str, float]) -> str:
    outputs = [*model.starts, *model.definitions]
    try:
        theirs = Simulator(model, outputs, relative_tolerance=1e-11).run(times, varied)
        kernel = Kernel(model, list(varied), outputs, absolute_tolerance=1e-20, fallback=False)
        [ours] = kernel.run(times, [list(varied.values())])
    except wb.WorkbenchError as failure:
        return f"not run by libroadrunner: {failure.code}"
    except Declined as declined:
        return f"declined: {declined}"
    if np.isnan(ours).all() and not np.isnan(theirs).all():
        return "given up"
    gap = difference(ours, theirs, np.fmax.reduce(abs(theirs), axis=0, initial=1e-12))
    return "agrees" if gap <= WITHIN else f"differs: by {gap:.1g}"


def suite(numbers: list[str]) -> dict[str, str]:
    cases, verdicts = read_suite(SUITE), {}
    with tempfile.TemporaryDirectory() as folder:
        for number in numbers or cases:
            (path := Path(folder) / "case.xml").write_bytes(cases[number].sbml)
            settings = cases[number].settings
            times = np.linspace(0, float(settings["duration"]), int(settings["steps"]) + 1)
            try:
                verdicts[number] = verdict(wb.load(path), times, {})
            except wb.WorkbenchError:
                verdicts[number] = "not imported"
    return verdicts


def random(_: list[str]) -> dict[str, str]:
    sys.path.insert(0, str(Path(__file__).resolve().parents[1]))
    from tests.engine.kernel.random_models import random_model

    models, times = map(random_model, range(RANDOM_MODELS)), np.linspace(0, 80, 24)
    runs = ((seed, model, beta) for seed, model in enumerate(models) for beta in (0.2, 0.6, 1.5))
    return {f"seed {seed}, beta {beta}": verdict(model, times, {"beta": beta}) for seed, model, beta in runs}


def main() -> int:
    warnings.simplefilter("ignore")
    numbers = [argument for argument in sys.argv[1:] if argument.isdigit()]
    faults = 0
    for check in [check for check in (suite, random) if check.__name__ in sys.argv] or (suite, random):
        verdicts = check(numbers)
        print(f"{check.__name__}: {dict(Counter(found.partition(':')[0] for found in verdicts.values()))}")
        for name, found in verdicts.items():
            if found.startswith(("differs", "declined", "given up")):
                print(f"  {name} {found}", flush=True)
        faults += sum(found.startswith("differs") for found in verdicts.values())
    return int(faults > 0)


if __name__ == "__main__":
    sys.exit(main())
