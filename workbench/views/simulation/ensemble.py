"""Stochastic runs: their spread, and how often the infection dies out."""

import math
from collections.abc import Iterator
from dataclasses import asdict
from typing import TYPE_CHECKING

import numpy as np

from workbench.analysis.simulation.extinction import Chance, Extinction, extinction
from workbench.engine.stochastic.ensemble import Ensemble
from workbench.model.calendar import Calendar
from workbench.support.errors import listed
from workbench.support.results import Json
from workbench.support.translation import tr
from workbench.views.blocks import Block, Caution, Heading, Paragraph, Picture, Table, number
from workbench.views.output.dates import time_axis, with_dates
from workbench.views.output.figures import COLOURS, literal, new_figure

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from matplotlib.figure import Figure

_LEVELS = (0.025, 0.25, 0.5, 0.75, 0.975)
_FEWEST_FOR_BANDS = 20
_RUNS_DRAWN = 8
_MOST_PANELS = 12


def describe(ensemble: Ensemble) -> list[Block]:
    return [*summary(ensemble), Picture(figure(ensemble), tr("Stochastic runs"))]


def summary(ensemble: Ensemble) -> list[Block]:
    """The blocks without the plot, which a terminal would only drop."""
    blocks: list[Block] = [
        Heading(ensemble.model.title or tr("Stochastic runs")),
        Paragraph(tr("Runs: {runs}. Seed: {seed}.", runs=ensemble.runs, seed=ensemble.seed)),
        *((Paragraph if note.severity == "note" else Caution)(note.sentence) for note in ensemble.notes),
        Heading(tr("At time {time}", time=_end(ensemble)), 3),
        _spread(ensemble.columns, ensemble.values[:, -1]),
        Heading(tr("Highest value at the times shown"), 3),
        _spread(ensemble.columns, ensemble.values.max(axis=1)),
    ]
    if ensemble.runs == 1:
        blocks.append(Paragraph(tr("One run is one of many possible stories. Ask for more runs to see their spread.")))
    elif found := extinction(ensemble):
        blocks += _dying_out(found, ensemble)
    return blocks


def _end(ensemble: Ensemble) -> str:
    time, calendar = float(ensemble.times[-1]), Calendar.of(ensemble.model)
    return f"{number(time)} ({date})" if (date := calendar and calendar.label(time)) else number(time)


def to_dict(ensemble: Ensemble) -> Json:
    """What `--json` prints."""
    found, calendar = extinction(ensemble), Calendar.of(ensemble.model)
    mean, deviation = _moments(ensemble.values)
    bands = ensemble.quantiles(*_LEVELS)
    series = {
        name: {
            "mean": mean[:, column],
            "standard_deviation": deviation[:, column],
            "quantiles": {str(level): band[:, column] for level, band in zip(_LEVELS, bands, strict=True)},
        }
        for column, name in enumerate(ensemble.columns)
    }
    return {
        "runs": ensemble.runs,
        "seed": ensemble.seed,
        "method": ensemble.method,
        **ensemble.engine.to_dict(),
        "time": ensemble.times,
        **({"date": calendar.labels(ensemble.times.tolist())} if calendar else {}),
        "series": series,
        "extinction": asdict(found) if found else None,
        "notes": [note.sentence for note in ensemble.notes if note.severity == "note"],
        "warnings": [note.sentence for note in ensemble.notes if note.severity != "note"],
    }


def table(ensemble: Ensemble) -> tuple[list[str], Iterator[list[object]]]:
    """The columns and rows of every run, for `to_csv`. Runs count from 1."""
    times = ensemble.times.tolist()
    rows = (
        [run, time, *values]
        for run, path in enumerate(ensemble.values, 1)
        for time, values in zip(times, path.tolist(), strict=True)
    )
    return with_dates(Calendar.of(ensemble.model), ["run", "time", *ensemble.columns], rows, after=1)


def _moments(values: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    with np.errstate(all="ignore"):
        mean = values.mean(axis=0)
        return mean, values.std(axis=0, ddof=1) if len(values) > 1 else np.full_like(mean, np.nan)


def _spread(columns: tuple[str, ...], values: np.ndarray) -> Table:
    if len(values) == 1:
        return Table([tr("Name"), tr("Value")], list(zip(columns, values[0].tolist(), strict=True)))
    tail, low, high = (0.025, "2.5%", "97.5%") if len(values) >= _FEWEST_FOR_BANDS else (0, tr("Lowest"), tr("Highest"))
    with np.errstate(all="ignore"):
        figures = [*_moments(values), *np.quantile(values, (tail, 0.5, 1 - tail), axis=0)]
    rows = [[name, *(_rounded(x[column]) for x in figures)] for column, name in enumerate(columns)]
    return Table([tr("Name"), tr("Mean"), tr("Standard deviation"), low, tr("Median"), high], rows)


def _rounded(value: float) -> float:
    """Further digits would be chance."""
    return round(float(value), 0) if abs(value) >= 1000 else float(f"{value:.4g}")


def _dying_out(found: Extinction, ensemble: Ensemble) -> list[Block]:
    def row(outcome: str, chance: Chance) -> list[object]:
        limits = tr("{lower} to {upper}", lower=number(chance.lower, 3), upper=number(chance.upper, 3))
        return [outcome, chance.runs, round(chance.probability, 4), limits]

    end = _end(ensemble)
    rows = [row(tr("Died out early"), found.early), row(tr("Over by time {time}", time=end), found.ended)]
    meaning = tr(
        "An outbreak is over when nobody is left in {infected}. It died out early if it also had no more than "
        "{threshold} new infections. More runs narrow the limits.",
        infected=listed(found.infected),
        threshold=found.threshold,
    )
    blocks: list[Block] = [
        Heading(tr("Does the outbreak die out?"), 3),
        Table([tr("Outcome"), tr("Runs"), tr("Probability"), tr("95% limits")], rows),
        Paragraph(meaning),
    ]
    if 0.05 <= found.early.probability <= 0.95:
        blocks.append(
            Paragraph(tr("Means and medians mix the runs that died out with the others, and may resemble neither."))
        )
    if found.undecided:
        waiting = tr(
            "Runs that have neither died out nor taken off by time {time}: {runs}. Simulate for longer to settle them.",
            time=end,
            runs=found.undecided,
        )
        blocks.append(Caution(waiting))
    return blocks


def figure(ensemble: Ensemble) -> "Figure":
    """A panel for each column: a few of the runs and, when there are enough, the median and two bands."""
    shown = _drawn_columns(ensemble)
    across = len(shown) if len(shown) < 4 else 2 if len(shown) == 4 else 3 if len(shown) < 10 else 4
    down = math.ceil(len(shown) / across)
    drawing, panels = new_figure(down, across, size=(max(8, 3.1 * across), max(4.2, 2.3 * down + 0.9)))
    for axes in panels[len(shown) :]:
        axes.remove()
    for place, (column, axes) in enumerate(zip(shown, panels, strict=False)):
        _draw(axes, ensemble.times, ensemble.values[:, :, column])
        axes.set_title(literal(ensemble.columns[column]), loc="left", fontsize="medium", fontweight="bold")
        most, is_lowest = 7 if across == 1 else 4, place >= len(shown) - across
        time_axis(axes, ensemble.model.time_unit, Calendar.of(ensemble.model), most=most, named=is_lowest)
    title = [literal(ensemble.model.title), tr("Runs: {runs}. Seed: {seed}.", runs=ensemble.runs, seed=ensemble.seed)]
    if len(shown) < len(ensemble.columns):
        title[1] += " " + tr("{shown} of {total} names are drawn.", shown=len(shown), total=len(ensemble.columns))
    drawing.suptitle("\n".join(filter(None, title)), fontsize="medium")
    if ensemble.runs > 1:
        drawing.legend(*panels[0].get_legend_handles_labels(), loc="outside lower center", ncols=4, frameon=False)
    return drawing


def _drawn_columns(ensemble: Ensemble) -> list[int]:
    """When there are too many, those that stay at zero are the first to be left out."""
    columns = list(range(len(ensemble.columns)))
    if len(columns) > _MOST_PANELS:
        columns = np.flatnonzero(ensemble.values.any(axis=(0, 1))).tolist() or columns
    return columns[:_MOST_PANELS]


def _draw(axes: "Axes", times: np.ndarray, values: np.ndarray) -> None:
    axes.margins(x=0)
    if len(values) < _FEWEST_FOR_BANDS:
        lines = axes.plot(times, values.T, color=COLOURS[0], linewidth=1.2, alpha=1 if len(values) == 1 else 0.55)
    else:
        with np.errstate(all="ignore"):
            lowest, low, median, high, highest = np.quantile(values, _LEVELS, axis=0)
        axes.fill_between(times, lowest, highest, color="#cfe5f3", linewidth=0, label=tr("95% of runs"))
        axes.fill_between(times, low, high, color="#85bbdd", linewidth=0, label=tr("Half of the runs"))
        axes.plot(times, median, color="#004a75", linewidth=1.8, zorder=3, label=tr("Median"))
        lines = axes.plot(times, values[:_RUNS_DRAWN].T, color=COLOURS[1], linewidth=0.5, alpha=0.6)
    lines[0].set_label(tr("Single runs"))
