"""A Poisson fit of dengue in Tainan from 16 starts, beside odeint and Tellurium."""

import math
from collections.abc import Callable
from functools import partial

import numpy as np
import pandas as pd
from scipy.integrate import odeint
from scipy.optimize import minimize
from scipy.special import gammaln, xlogy

import workbench as wb
from peers.timing import Disagreement, Row, latin_starts, median_times, require_agreement
from workbench.support.bundled import example_series

BOUNDS = {"b": (0.05, 2.0), "rho": (0.001, 1.0), "I(0)": (0.1, 10_000.0)}
PEOPLE = 1_885_000
SERIES = example_series()["dengue_tainan_2015"]
COUNTS = pd.read_csv(SERIES)["cases"].to_numpy(float)
DAYS = 7.0 * np.arange(len(COUNTS) + 1)
REACHED = 0.01  # of the best log-likelihood

ANTIMONY = f"""
S + Z -> E + Z; b*S*Z/N
E -> I + C; E/6
I -> R; I/5
-> X; 2*N/14
X + I -> Y + I; b*X*I/N
Y -> Z; Y/10
X -> ; X/14
Y -> ; Y/14
Z -> ; Z/14
N = {PEOPLE}; b = 0.5
S = N; E = 0; I = 0; R = 0; X = 2*N; Y = 0; Z = 0; C = 0
"""

Onsets = Callable[[float, float], np.ndarray]


def onsets_by_odeint(b: float, ill: float) -> np.ndarray:
    def slopes(state: np.ndarray, _: float) -> list[float]:
        s, e, i, x, y, z, _ = state.tolist()
        bites, uptake = b * s * z / PEOPLE, b * x * i / PEOPLE
        mosquitoes = [(2 * PEOPLE - x) / 14 - uptake, uptake - y / 10 - y / 14, y / 10 - z / 14]
        return [-bites, bites - e / 6, e / 6 - i / 5, *mosquitoes, e / 6]

    return odeint(slopes, [PEOPLE - ill, 0, ill, 2 * PEOPLE, 0, 0, 0], DAYS)[:, -1]


def onsets_by_tellurium(tolerance: float) -> Onsets:
    import tellurium

    runner = tellurium.loada(ANTIMONY)
    runner.timeCourseSelections = ["C"]
    runner.integrator.relative_tolerance = tolerance

    def onsets(b: float, ill: float) -> np.ndarray:
        runner.reset()  # setting init(I) instead would recompile the model each time
        runner["b"], runner["I"], runner["S"] = b, ill, PEOPLE - ill
        return np.asarray(runner.simulate(0, DAYS[-1], len(DAYS)))[:, 0]

    return onsets


def cost(onsets: Onsets, logarithms: np.ndarray) -> float:
    b, rho, ill = np.exp(logarithms)
    means = np.maximum(rho * np.diff(onsets(b, ill)), 1e-9)
    return float(np.sum(means - xlogy(COUNTS, means) + gammaln(COUNTS + 1)))


def search(onsets: Onsets, method: str, starts: list[dict[str, float]]) -> list[float]:
    bounds = np.log(list(BOUNDS.values()))
    options = {"eps": 1e-6} if method == "L-BFGS-B" else {}  # a step that the solver's noise does not drown
    return [
        -minimize(partial(cost, onsets), np.log([*start.values()]), method=method, bounds=bounds, options=options).fun
        for start in starts
    ]


def measure() -> tuple[list[Row], str]:
    starts = latin_starts(BOUNDS)
    fit = partial(wb.fit, wb.load("tainan"), wb.read_cases(SERIES), starts=starts)
    peers = [
        ("odeint, Powell", onsets_by_odeint, "Powell", 500),
        ("Tellurium, Nelder-Mead", onsets_by_tellurium(1e-6), "Nelder-Mead", 75),
        ("Tellurium, L-BFGS-B", onsets_by_tellurium(1e-9), "L-BFGS-B", 4),
    ]
    best = fit()
    optimum = np.log([best.parameters[name].estimate for name in BOUNDS])
    for name, onsets, *_ in peers:
        require_agreement(name, best.log_likelihood, -cost(onsets, optimum), within=REACHED / -best.log_likelihood)

    def successes(endings: list[float]) -> int:
        if max(endings) > best.log_likelihood + REACHED:
            raise Disagreement(f"a start reached {max(endings)}, better than the workbench's {best.log_likelihood}")
        return sum(ending >= best.log_likelihood - REACHED for ending in endings)

    searches = {name: partial(search, onsets, method, starts) for name, onsets, method, _ in peers}
    reached = {"workbench": successes([attempt.log_likelihood for attempt in best.starts])}
    reached |= {name: successes(run()) for name, run in searches.items()}
    whole = median_times({"workbench": partial(fit, intervals=False), "intervals": fit, **searches}, rounds=5)
    each = {name: whole[name] / count if count else math.inf for name, count in reached.items()}
    job = "Tainan Poisson fit, per start that reaches the best value"
    rows = [Row(job, each["workbench"], name, each[name], faster=target) for name, *_, target in peers]
    job, peer = "the same 16 starts, with all intervals", "Tellurium, 16 Nelder-Mead starts, no intervals"
    rows.append(Row(job, whole["intervals"], peer, whole["Tellurium, Nelder-Mead"], faster=1))
    tally = "; ".join(f"{name} {count}" for name, count in reached.items())
    return rows, f"all give the log-likelihood {best.log_likelihood:.2f} at the optimum. Starts that reach it: {tally}."
