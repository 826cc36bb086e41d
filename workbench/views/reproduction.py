"""R0 in words, formulas, tables and plots."""

import math
from typing import TYPE_CHECKING

import numpy as np

from workbench.analysis.reproduction.effective import effective_numbers
from workbench.analysis.reproduction.results import Reproduction
from workbench.model.calendar import Calendar
from workbench.support.errors import WorkbenchError, listed
from workbench.support.translation import tr
from workbench.views.blocks import Block, Heading, Paragraph, Picture, Table, number
from workbench.views.matrices import equation, matrix, remarks
from workbench.views.output.dates import time_axis
from workbench.views.output.figures import COLOURS, literal, new_figure, unit_plural

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from matplotlib.figure import Figure

Series = tuple[np.ndarray, np.ndarray]
_LARGEST_MATRIX = 12
_MOST_BARS = 16
_MOST_ROWS = 40
_MOST_SIMULATED = 300  # species; a larger model is not simulated unless a plot is asked for


def describe(result: Reproduction) -> list[Block]:
    series = _series(result) if len(result.model.species) <= _MOST_SIMULATED else None
    caption = tr("The effective number is R0 worked out with the susceptible and the rates of each moment.")
    return [*summary(result), Picture(figure(result, series or ()), caption if series else "")]


def summary(result: Reproduction) -> list[Block]:
    """Everything but the plots."""
    blocks: list[Block] = [Heading(headline(result)), Paragraph(_meaning(result))]
    blocks += remarks(result.notes, "warning")
    if result.expression:
        text, latex = ("R0(time = 0)", "R_0(t = 0)") if result.follows_time else ("R0", "R_0")
        blocks.append(equation(text, latex, result.expression, result.model))
    blocks += [*remarks(result.notes, "note"), Table([tr("Quantity"), tr("Value")], _quantities(result))]
    blocks.append(
        Paragraph(tr("Infected species: {names}.", names=listed(result.model.by_species(result.infected), 40)))
    )
    return [
        *blocks,
        *_disease_free(result),
        *_strains(result),
        *_later(result),
        *_influences(result),
        *_matrices(result),
    ]


def effective_table(series: Series) -> list[Block]:
    rows = list(zip(*series, strict=True))
    return [Heading(tr("Effective number"), 3), Table(["time", "r_effective"], rows)]


def headline(result: Reproduction, digits: int = 7) -> str:
    value = number(result.r0, digits)
    return tr("R0 with the rates of time 0: {value}", value=value) if result.follows_time else f"R0 = {value}"


def _meaning(result: Reproduction) -> str:
    if result.verdict is None:
        return tr("The model changes with time, so this number does not say whether a few cases start an outbreak.")
    if result.verdict == "at":
        return tr("R0 is exactly at the threshold: each case just replaces itself.")
    if result.verdict == "above":
        return tr("R0 is above 1: a few cases brought into the disease-free state start an outbreak.")
    return tr("R0 is below 1: a few cases brought into the disease-free state die out.")


def _quantities(result: Reproduction) -> list[list[object]]:
    rows: list[list[object]] = [
        [tr("R0, per full cycle of transmission"), result.r0],
        [tr("The same number at the starting state"), result.r_start],
        [tr("Spectral radius, per generation"), result.spectral_radius],
        [tr("Generations in a cycle"), result.period],
        [tr("Growth rate of a few cases"), result.growth_rate],
    ]
    if result.growth_rate > 0 and not result.follows_time:
        unit = result.model.time_unit
        label = tr("Doubling time ({unit})", unit=unit_plural(unit)) if unit else tr("Doubling time")
        rows.append([label, math.log(2) / result.growth_rate])
    return rows


def _disease_free(result: Reproduction) -> list[Block]:
    amounts = [f"{name} = {number(x)}" for name, x in result.disease_free.items() if x and not math.isnan(x)]
    if not amounts:
        return [Paragraph(tr("In the disease-free state every species is 0."))]
    return [Paragraph(tr("Disease-free state: {amounts}.", amounts=listed(amounts, 40)))]


def _strains(result: Reproduction) -> list[Block]:
    if len(result.strains) < 2:
        return []
    rows = [[strain.r0, listed(result.model.by_species(strain.infected), 10)] for strain in result.strains]
    words = tr(
        "Each of these can keep going without the others, and R0 is the largest of their numbers. "
        "If one is not an infection, name the infected species on an 'infected:' line."
    )
    return [Heading(tr("Strains or separate groups"), 3), Paragraph(words), Table(["R0", tr("Infected species")], rows)]


def _later(result: Reproduction) -> list[Block]:
    if not result.later:
        return []
    rows = [[0.0, result.r0], *([period.time, period.r0] for period in result.later)]
    return [Heading(tr("R0 with the values after each event"), 3), Table([tr("From time"), "R0"], rows)]


def _influences(result: Reproduction) -> list[Block]:
    if not result.influences or result.follows_time:  # a threshold of frozen rates would be a verdict
        return []
    rows = [[i.name, i.value, round(i.elasticity, 5) + 0.0, i.threshold] for i in result.influences[:_MOST_ROWS]]
    words = tr(
        "An elasticity of 0.5 means that R0 rises by 0.5% when the parameter rises by 1%. "
        "The last column changes one parameter at a time; a dash means that no such value was found."
    )
    rest = [Paragraph(tr("--json has the other parameters."))] if len(result.influences) > _MOST_ROWS else []
    columns = [tr("Parameter"), tr("Value"), tr("Elasticity"), tr("R0 is 1 at")]
    return [Heading(tr("What changes R0"), 3), Paragraph(words), Table(columns, rows), *rest]


def _matrices(result: Reproduction) -> list[Block]:
    heading, names = Heading(tr("Next-generation matrix"), 3), result.infected
    if len(names) > _LARGEST_MATRIX:
        return [heading, Paragraph(tr("F, V and the next-generation matrix K are too large to show; --json has them."))]
    words = tr(
        "F has the new infections and V the moves out of and between stages, at the disease-free state. "
        "In K = F V^-1, a column gives the new infections caused by one individual who enters that species. "
        "Rows and columns: {names}.",
        names=listed(names),
    )
    blocks: list[Block] = [heading, Paragraph(words)]
    blocks += [matrix(n, rows, names, result.model) for n, rows in zip("FV", result.matrix_expressions, strict=False)]
    numeric = {"K": result.K} if result.matrix_expressions else {"F": result.F, "V": result.V, "K": result.K}
    for title, values in numeric.items():
        if values is not None:
            blocks.append(Table([title, *names], [[n, *row] for n, row in zip(names, values.tolist(), strict=True)]))
    return blocks


def figure(result: Reproduction, series: Series | tuple[()] | None = None) -> "Figure":
    """The elasticities, beside the effective number. `series` is that number if known, or empty to leave it out."""
    series = _series(result) if series is None else series
    both = bool(series) and not result.follows_time
    picture, panels = new_figure(1, 2 if both else 1, size=(10, 4.5) if both else (7, 4.5))
    if both or not series:
        _draw_elasticities(panels[0], result)
    if series:
        _draw_effective(panels[-1], result, *series)
    picture.suptitle(literal(" · ".join(filter(None, [result.model.title, headline(result, 5)]))))
    return picture


def _series(result: Reproduction) -> Series | None:
    from workbench.engine.span import natural_span

    try:
        span = natural_span(result.model)
        return effective_numbers(result.model, span, span / 300)
    except WorkbenchError:
        return None


def _draw_elasticities(axes: "Axes", result: Reproduction) -> None:
    shown = [influence for influence in result.influences if abs(influence.elasticity) > 0][:_MOST_BARS]
    sizes = [influence.elasticity for influence in shown]
    bars = axes.barh(range(len(shown)), sizes, 0.65, color=[COLOURS[size > 0] for size in sizes])
    axes.bar_label(bars, [f"{size:+.3g}" for size in sizes], padding=3, fontsize="small")
    axes.set_yticks(range(len(shown)), [literal(influence.name) for influence in shown])
    reach = 1.3 * max(map(abs, sizes), default=1)
    spare = max(0, 5 - len(shown)) / 2
    axes.set(xlim=(-reach, reach), ylim=(len(shown) - 0.4 + spare, -0.6 - spare))
    axes.set_xlabel(tr("Change in R0 (%) when the parameter rises by 1%"))
    axes.set_title(tr("Elasticity of R0"))
    axes.axvline(0, color="#52606d", linewidth=0.8)
    axes.grid(visible=False, axis="y")


def _draw_effective(axes: "Axes", result: Reproduction, times: np.ndarray, numbers: np.ndarray) -> None:
    axes.plot(times, numbers, color=COLOURS[0], linewidth=2, clip_on=False, zorder=3)
    axes.axhline(1, color="#52606d", linestyle="--", linewidth=1, label=tr("Threshold: 1"))
    top = max((value for value in numbers if math.isfinite(value)), default=1)
    if top > 30:
        axes.set_yscale("symlog", linthresh=1)
    axes.set_ylim(0, max(top, 1) * (2 if top > 30 else 1.1))
    axes.set(ylabel=tr("New cases per case"), xlim=(0, times[-1]))
    time_axis(axes, result.model.time_unit, Calendar.of(result.model), most=5)
    axes.set_title(tr("Effective number"))
    axes.legend(frameon=False)
