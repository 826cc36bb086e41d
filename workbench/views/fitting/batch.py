"""The fits of many towns, in one table."""

import math
from collections import defaultdict
from typing import TYPE_CHECKING

from workbench.fitting.batch import Batch
from workbench.fitting.results import Estimate
from workbench.support.errors import listed, sentences
from workbench.support.translation import tr
from workbench.views.blocks import Block, Caution, Paragraph, Picture, Table, number
from workbench.views.fitting.plots import draw_counts
from workbench.views.output.figures import line_style, literal, new_figure

if TYPE_CHECKING:
    from matplotlib.figure import Figure

_MOST_PANELS = 36


def describe(batch: Batch) -> list[Block]:
    return [*summary(batch), *([Picture(figure(batch), tr("The fit over the data"))] if batch.fitted else [])]


def summary(batch: Batch) -> list[Block]:
    fitted = batch.fitted
    blocks: list[Block] = [
        Paragraph(tr("Fitted {done} of {total}.", done=len(fitted), total=len(batch.towns) + batch.unfinished))
    ]
    if batch.resumed:
        blocks.append(Paragraph(tr("Taken from an earlier run: {count}.", count=batch.resumed)))
    if fitted:
        keys = list(next(iter(fitted.values())).parameters)
        rows = [
            [
                name,
                *(_cell(town.parameters.get(key)) for key in keys),
                _cell(town.r0),
                round(town.log_likelihood or 0, 2),
            ]
            for name, town in fitted.items()
        ]
        blocks.append(Table([batch.by, *keys, "R0", tr("log-likelihood")], rows))
    said = defaultdict(list)
    for name, town in batch.towns.items():
        for warning in town.warnings:
            said[warning.code, warning.remedy].append((name, warning))
    for (_, remedy), cases in said.items():  # the advice once, after what was found in each town
        towns = defaultdict(list)
        for name, warning in cases:
            towns[warning.message].append(name)
        blocks += [Caution(f"{listed(names, 30)}: {message}.") for message, names in towns.items()]
        blocks += [Paragraph(remedy)] if remedy else []
    for name, town in batch.towns.items():
        if town.errors:
            blocks.append(Caution(tr("{name} was not fitted.", name=name) + " " + " ".join(sentences(town.errors))))
    return blocks + [Paragraph(words) for words in _common_notes(batch)]


def _common_notes(batch: Batch) -> list[str]:
    notes = [sentences(town.notes) for town in batch.fitted.values()]
    return [words for words in notes[0] if all(words in others for others in notes)] if notes else []


def _cell(found: Estimate | None) -> str:
    if found is None or (found.lower is None and found.upper is None):
        return number(found.estimate, 4) if found else "-"
    lower, upper = (tr("open") if limit is None else number(limit, 4) for limit in (found.lower, found.upper))
    return f"{number(found.estimate, 4)} ({lower} .. {upper})"


def figure(batch: Batch) -> "Figure":
    shown = list(batch.fitted.items())[:_MOST_PANELS]
    columns = max(1, math.ceil(math.sqrt(len(shown))))
    rows = max(1, math.ceil(len(shown) / columns))
    figure, panels = new_figure(rows, columns, size=(max(3 * columns, 6), 0.6 + 2.2 * rows))
    for axes, (name, town) in zip(panels, shown, strict=False):
        for position, curve in enumerate(town.curves):
            draw_counts(axes, curve)
            axes.plot(curve.times, curve.expected, **line_style(position))
        axes.set_title(literal(name) + (f"\nR0 = {_cell(town.r0)}" if town.r0 else ""), fontsize="medium")
    for axes in panels[len(shown) :]:
        axes.set_visible(False)
    figure.supxlabel(tr("Model time"), fontsize="medium")
    if len(shown) < len(batch.fitted):
        figure.suptitle(tr("The first {shown} of {total}", shown=len(shown), total=len(batch.fitted)))
    return figure
