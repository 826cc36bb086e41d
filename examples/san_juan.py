"""How much of San Juan's dengue does temperature explain? The model beside the plain average of earlier seasons.

Both learn from the first 13 seasons, and are judged on the last 10. The model is given those years' real temperatures,
which a forecast would not have. Run `python san_juan.py`, which draws san_juan.png. With `--fit` it first repeats
the fit whose estimates are in san_juan.rxn, which takes about a minute.
"""

import sys
from pathlib import Path

import numpy as np
import pandas as pd
from matplotlib.figure import Figure

import workbench as wb

HERE = Path(__file__).parent
WEEKS, LEARNT = 52, 13  # in a season, which opens about 30 April; seasons to learn from


def weekly_cases(model: wb.Model, weeks: pd.Series) -> np.ndarray:
    daily = wb.simulate(model, step=1, show=["cases"]).set_index("date")["cases"]
    total = daily.cumsum().reindex(weeks).to_numpy()
    counts = np.diff(total)
    return np.append(counts, counts[-1])  # the temperatures end as the last week begins


def scores(reported: np.ndarray, expected: np.ndarray) -> dict[str, float]:
    """Each has a row for a season. R² is 0 for a level line at these seasons' own mean, and below 0 for worse."""

    def explained(real: np.ndarray, guess: np.ndarray) -> float:
        return 1 - ((real - guess) ** 2).sum() / ((real - real.mean()) ** 2).sum()

    apart = abs(reported.argmax(axis=1) - expected.argmax(axis=1))
    return {
        "R2": explained(reported, expected),
        "R2 of logs": explained(np.log1p(reported), np.log1p(expected)),
        "R2 of season totals": explained(reported.sum(axis=1), expected.sum(axis=1)),
        "peak missed by, weeks": float(np.median(apart)),
    }


def draw(data: pd.DataFrame, guesses: dict[str, np.ndarray], path: Path) -> None:
    figure = Figure(figsize=(9, 4), layout="constrained")
    axes, weeks = figure.subplots(), data["week_start"]
    axes.axvspan(weeks[LEARNT * WEEKS], weeks.iloc[-1], color="#eef1f4", label="not used in the fit")
    axes.plot(weeks, data["cases"], color="black", linewidth=0.7, label="reported")
    for (name, counts), colour in zip(guesses.items(), ("#0072b2", "#d55e00"), strict=True):
        axes.plot(weeks, counts.ravel(), color=colour, linewidth=1.3, label=name)
    axes.set(title="Dengue in San Juan, Puerto Rico", ylabel="Cases a week", ylim=(0, None), xmargin=0)
    axes.spines[["top", "right"]].set_visible(False)
    figure.legend(loc="outside lower center", ncols=4, frameon=False)
    figure.savefig(path, dpi=110)


def main(*, fit: bool = False, picture: Path = Path("san_juan.png")) -> pd.DataFrame:
    data = pd.read_csv(HERE / "dengue_san_juan_weather.csv", parse_dates=["week_start"])
    model = wb.load(HERE / "san_juan.rxn")
    if fit:
        earlier = wb.read_cases(data[: LEARNT * WEEKS], count="cases")
        fitted = wb.fit(model, earlier, noise="negbin", starts=12, intervals=False)
        print(fitted.table)
        model = fitted.model
    reported = data["cases"].to_numpy(float).reshape(-1, WEEKS)
    guesses = {
        "temperature model": weekly_cases(model, data["week_start"]).reshape(-1, WEEKS),
        "seasonal average": np.tile(reported[:LEARNT].mean(axis=0), (len(reported), 1)),
    }
    draw(data, guesses, picture)
    parts = {"1990-2003, fitted": slice(LEARNT), "2003-2013, unseen": slice(LEARNT, None)}
    rows = {(part, name): scores(reported[at], guesses[name][at]) for part, at in parts.items() for name in guesses}
    return pd.DataFrame(rows).T


if __name__ == "__main__":
    print(main(fit="--fit" in sys.argv).round(2).to_string())
