"""A batch of 100 fits on two cores, beside the same on one; and on the kernel, beside libroadrunner."""

import time
from typing import Literal

import numpy as np
import pandas as pd

import workbench as wb
from peers.timing import Disagreement, Row, require_agreement

TOWNS, WEEKS = 100, 30


def simulated_towns() -> pd.DataFrame:
    """Poisson counts around the Tainan model, each town with values of its own."""
    random, model, towns = np.random.default_rng(0), wb.load("tainan"), []
    for town in range(TOWNS):
        values = {"b": random.uniform(0.25, 0.4), "rho": random.uniform(0.005, 0.05), "I": random.uniform(20, 400)}
        course = wb.simulate(model.with_values(values), until=7 * WEEKS, step=7, show=["cases"])
        counts = random.poisson(course["cases"].to_numpy()[1:])
        towns.append(pd.DataFrame({"town": f"town {town + 1}", "week": range(1, WEEKS + 1), "cases": counts}))
    return pd.concat(towns, ignore_index=True)


def fitted(
    towns: pd.DataFrame, workers: int, engine: Literal["auto", "roadrunner"] = "auto"
) -> tuple[float, pd.DataFrame]:
    began = time.perf_counter()
    with wb.parallel(workers=workers, engine=engine):
        batch = wb.fit_by("tainan", towns, "town")
    return time.perf_counter() - began, batch.table


def measure() -> tuple[list[Row], str]:
    towns = simulated_towns()
    for engine in ("auto", "roadrunner"):
        fitted(towns[: 2 * WEEKS], 1, engine)
    (alone, expected), (shared, found) = fitted(towns, 1), fitted(towns, 2)
    if not found.equals(expected) or found["log_likelihood"].count() != TOWNS:
        raise Disagreement("the two batches differ, or a town was not fitted")
    slow, theirs = fitted(towns, 1, "roadrunner")
    require_agreement("the engines", *(table.select_dtypes("number") for table in (found, theirs)), within=1e-3)
    rows = [
        Row("100 fits with intervals", alone, "the same on libroadrunner", slow, faster=8),
        Row("100 fits with intervals, on two cores", shared, "one core", alone, faster=1.7),
    ]
    return rows, (
        "the tables of simulated towns are identical on one core and two, and agree with libroadrunner's to 0.1%. "
        "The worker's start, with its compiling, is in the time."
    )
