"""Sensitivities as tables, and as bars with their limits."""

import math
from typing import TYPE_CHECKING

import numpy as np

from workbench.analysis.simulation.sensitivity import Index, Sensitivity
from workbench.support.translation import tr
from workbench.views.blocks import Block, Heading, Paragraph, Picture, Table
from workbench.views.measures import measure_label, note_blocks, what_was_measured
from workbench.views.output.figures import COLOURS, literal, new_figure

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from matplotlib.figure import Figure

_KINDS = {"local": ("elasticity",), "prcc": ("prcc",), "sobol": ("sobol_first", "sobol_total")}
_MOST_BARS = 20


def describe(result: Sensitivity) -> list[Block]:
    blocks = what_was_measured(result.baseline, result.shown, result.until, result.model)
    if "local" in result.runs:
        blocks += _elasticities(result)
    if result.ranges:
        spread = tr("evenly over the logarithm of each range") if result.log else tr("evenly over each range")
        rows = [(name, result.values[name], *ends) for name, ends in result.ranges.items()]
        blocks += [Heading(tr("Ranges")), Paragraph(tr("Values are drawn independently, {how}.", how=spread))]
        blocks.append(Table([tr("Parameter"), tr("Value"), tr("Lowest"), tr("Highest")], rows))
    else:
        blocks.append(Paragraph(tr("For larger changes of all the parameters at once, use --method prcc or sobol.")))
    if "prcc" in result.runs:
        text = tr(
            "From {runs} runs. Near 1 or -1, the measure rises or falls steadily with the parameter, once the others "
            "are allowed for. In brackets, 95% limits.",
            runs=result.runs["prcc"],
        )
        blocks += [Heading(tr("Partial rank correlations (PRCC)")), Paragraph(text), _with_limits(result, "prcc")]
    if "sobol" in result.runs:
        text = tr(
            "From {runs} runs. The first-order index is the share of the variance that a parameter causes alone; the "
            "total index adds what it causes together with others. In brackets, 95% limits.",
            runs=result.runs["sobol"],
        )
        blocks += [Heading(tr("Sobol indices")), Paragraph(text)]
        for kind in _KINDS["sobol"]:
            blocks += [Heading(_kind_name(kind), 3), _with_limits(result, kind)]
    return [*blocks, *note_blocks(result.notes), Picture(figure(result))]


def _kind_name(kind: str) -> str:
    return {
        "elasticity": tr("Elasticity (% per 1%)"),
        "prcc": "PRCC",
        "sobol_first": tr("First-order index"),
        "sobol_total": tr("Total index"),
    }[kind]


def _labels(result: Sensitivity) -> list[str]:
    return [measure_label(measure, result.shown, result.model.time_unit) for measure in result.baseline]


def _of_kind(result: Sensitivity, kind: str) -> dict[str, list[Index]]:
    """For each parameter, its index of each measure."""
    found: dict[str, list[Index]] = {name: [] for name in result.values}
    for index in result.indices:
        if index.kind == kind:
            found[index.name].append(index)
    return found


def _elasticities(result: Sensitivity) -> list[Block]:
    rows = [
        (name, result.values[name], *(round(index.estimate, 4) for index in found))
        for name, found in _of_kind(result, "elasticity").items()
    ]
    return [
        Table(_labels(result), [list(result.baseline.values())]),
        Heading(tr("Elasticities")),
        Paragraph(tr("By what percentage each measure changes when one parameter rises by 1%.")),
        Table([tr("Parameter"), tr("Value"), *_labels(result)], rows),
    ]


def _with_limits(result: Sensitivity, kind: str) -> Table:
    def cell(index: Index) -> str | None:
        estimate, lower, upper = (round(value, 2) + 0.0 for value in (index.estimate, index.lower, index.upper))
        return None if math.isnan(estimate) else f"{estimate: .2f} [{lower:.2f}, {upper:.2f}]"

    rows = [(name, *map(cell, found)) for name, found in _of_kind(result, kind).items()]
    return Table([tr("Parameter"), *_labels(result)], rows)


def figure(result: Sensitivity) -> "Figure":
    names = _most_important(result)
    rows, columns = len(result.runs), len(result.baseline)
    size = (max(6, 1 + 2.7 * columns), 0.5 + rows * max(2.2, 1.1 + 0.24 * len(names)))
    drawing, panels = new_figure(rows, columns, size=size, sharey=True, sharex="row")
    for row, method in enumerate(result.runs):
        for column, label in enumerate(_labels(result)):
            axes = panels[row * columns + column]
            _draw_bars(axes, result, _KINDS[method], names, column)
            axes.set_title(literal(label), fontsize="medium")
            axes.set_xlabel(tr("Sobol index") if method == "sobol" else _kind_name(_KINDS[method][0]))
        if method == "sobol":
            drawing.legend(*axes.get_legend_handles_labels(), loc="outside lower center", ncols=2, frameon=False)
        panels[row * columns].set_ylabel(tr("Parameter"))
    panels[0].set_yticks(range(len(names)), [literal(name) for name in names])
    panels[0].set_ylim(len(names) - 0.4, -0.6)
    drawing.suptitle(literal(result.model.title))
    return drawing


def _most_important(result: Sensitivity) -> list[str]:
    sizes = dict.fromkeys(result.values, 0.0)
    for index in result.indices:
        sizes[index.name] += 0.0 if math.isnan(index.estimate) else abs(index.estimate)
    return sorted(sizes, key=lambda name: -round(sizes[name], 4))[:_MOST_BARS]


def _draw_bars(axes: "Axes", result: Sensitivity, kinds: tuple[str, ...], names: list[str], column: int) -> None:
    height = 0.76 / len(kinds)
    for position, kind in enumerate(kinds):
        by_name = _of_kind(result, kind)
        found = [by_name[name][column] for name in names]
        estimates, lower, upper = np.array([(index.estimate, index.lower, index.upper) for index in found]).T
        places = np.arange(len(names)) + height * (position - (len(kinds) - 1) / 2)
        by_sign = [COLOURS[int(estimate < 0)] for estimate in estimates]
        colour = by_sign if len(kinds) == 1 else (COLOURS[5], COLOURS[0])[position]
        axes.barh(places, np.nan_to_num(estimates), height, color=colour, label=_kind_name(kind))
        axes.hlines(places, lower, upper, color="black", linewidth=1)
        for place in np.flatnonzero(np.isnan(estimates)) if position == 0 else ():
            axes.annotate(" ?", (0, place), va="center", color="#56616d")
    axes.axvline(0, color="#56616d", linewidth=0.8)
    axes.grid(axis="y", visible=False)
