"""A scan as a table, as overlaid curves, and as heat maps."""

import math
from typing import TYPE_CHECKING

import numpy as np

from workbench.analysis.simulation.scan import Scan
from workbench.model.calendar import Calendar
from workbench.support.translation import tr
from workbench.views.blocks import Block, Paragraph, Picture, Table, number
from workbench.views.measures import (
    amount_label,
    make_logarithmic,
    measure_label,
    note_blocks,
    parameter_label,
    what_was_measured,
)
from workbench.views.output.dates import time_axis
from workbench.views.output.figures import COLOURS, literal, new_figure

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from matplotlib.axis import XAxis, YAxis
    from matplotlib.figure import Figure

_MOST_ROWS = 60


def describe(scan: Scan) -> list[Block]:
    blocks = what_was_measured(scan.measures, scan.shown, scan.until, scan.model)
    columns, total = list(scan.columns.values()), len(scan.ended)
    headings = [*scan.axes, *(_label(scan, measure) for measure in scan.measures)]
    headings += [tr("Date of the peak")] * bool(scan.peak_dates) + [tr("Outbreak ended")]
    kept = _thinned(scan) if total > _MOST_ROWS else range(total)
    blocks.append(Table(headings[: len(columns)], [tuple(column[row] for column in columns) for row in kept]))
    if len(kept) < total:
        text = tr("These are {count} of the {total} runs. For all, use -o or --json.", count=len(kept), total=total)
        blocks.append(Paragraph(text))
    return [*blocks, *note_blocks(scan.notes), Picture(figure(scan))]


def _thinned(scan: Scan) -> list[int]:
    """Rows spread evenly along each axis."""
    shape = [len(values) for values in scan.axes.values()]
    most = 21 if len(shape) == 1 else 6
    picks = [np.unique(np.linspace(0, size - 1, most).round().astype(int)) for size in shape]
    return list(np.arange(math.prod(shape)).reshape(shape)[np.ix_(*picks)].ravel())


def _label(scan: Scan, measure: str) -> str:
    return measure_label(measure, scan.shown, scan.model.time_unit)


def figure(scan: Scan) -> "Figure":
    count = len(scan.measures)
    columns = 1 if count == 1 else 2 if count <= 4 else 3
    rows = math.ceil(count / columns)
    if len(scan.axes) == 2:
        drawing, panels = new_figure(rows, columns, size=(max(7.5, 5 * columns), max(5, 3.8 * rows)))
        draw = _heat_map
    elif scan.curves:
        drawing, panels = new_figure(rows + 1, columns, size=(9, 3.8 + 2.4 * rows), height_ratios=[1.6, *[1] * rows])
        _curves(_joined(drawing, panels[:columns]), scan)
        panels, draw = panels[columns:], _measure_line
    else:
        drawing, panels = new_figure(rows, columns)
        draw = _measure_line
    for axes, measure in zip(panels, scan.measures, strict=False):
        draw(axes, scan, measure)
    for spare in panels[count:]:
        spare.remove()
    drawing.suptitle(literal(scan.model.title))
    return drawing


def _joined(drawing: "Figure", panels: list["Axes"]) -> "Axes":
    """The first of a row of panels, widened over the others."""
    panels[0].set_subplotspec(panels[0].get_gridspec()[0, :])  # type: ignore[index]  # panels are on a grid
    for other in panels[1:]:
        drawing.delaxes(other)
    return panels[0]


def _curves(axes: "Axes", scan: Scan) -> None:
    from matplotlib import colormaps

    (key,) = scan.axes
    colours = colormaps["viridis"](np.linspace(0, 0.88, len(scan.curves)))
    for colour, (value, curve) in zip(colours, scan.curves.items(), strict=True):
        axes.plot(scan.times, curve, color=colour, label=number(value, 4))
    axes.set(ylabel=amount_label(scan.shown), xlim=(0, _last_change(scan)))
    time_axis(axes, scan.model.time_unit, Calendar.of(scan.model))
    title = parameter_label(key, scan.model)
    axes.legend(title=title, frameon=False, fontsize="small", ncols=1 + (len(colours) > 6), loc="best")


def _last_change(scan: Scan) -> float:
    """A little after the last time at which a curve can be seen to differ from its end."""
    curves = np.array(list(scan.curves.values()))
    moving = (np.abs(curves - curves[:, -1:]) > 0.01 * np.ptp(curves)).any(axis=0)
    return float(min(1.2 * scan.times[moving].max(initial=0) or np.inf, scan.times[-1]))


def _measure_line(axes: "Axes", scan: Scan, measure: str) -> None:
    ((key, listed),) = scan.axes.items()
    order = np.argsort(listed)
    values, measured = np.array(listed)[order], scan.measures[measure][order]
    axes.plot(values, measured, marker="o" if len(values) <= 41 else "", markersize=4)
    unfinished = _unfinished(scan, measure)[order]
    if unfinished.any():
        label = tr("outbreak not ended")
        axes.plot(values[unfinished], measured[unfinished], "o", mfc="white", ms=5, color=COLOURS[1], label=label)
        axes.legend(frameon=False, fontsize="small")
    if measure == "r0" and np.nanmin(measured, initial=np.inf) <= 1 <= np.nanmax(measured, initial=0):
        axes.axhline(1, color="#56616d", linestyle=":", linewidth=1)
    if not _mark_if_empty(axes, measured) and _is_level(measured):
        level = np.nanmax(measured)
        axes.set_ylim(*sorted((0, 1.15 * level or 1)))  # or the solver's last digits would fill the panel
    axes.set(xlabel=parameter_label(key, scan.model), ylabel=literal(_label(scan, measure)))
    _set_scale(axes.xaxis, scan, values)


def _heat_map(axes: "Axes", scan: Scan, measure: str) -> None:
    (x_key, x_listed), (y_key, y_listed) = scan.axes.items()
    (xs, x_order), (ys, y_order) = (np.unique(listed, return_index=True) for listed in (x_listed, y_listed))

    def grid(column: np.ndarray) -> np.ndarray:
        return column.reshape(len(x_listed), len(y_listed))[np.ix_(x_order, y_order)].T

    measured = grid(scan.measures[measure])
    x_edges, y_edges = _edges(axes.xaxis, scan, xs), _edges(axes.yaxis, scan, ys)
    axes.grid(False)
    axes.set(facecolor="#d5dbe1", xlabel=parameter_label(x_key, scan.model), ylabel=parameter_label(y_key, scan.model))
    axes.set_title(literal(_label(scan, measure)), fontsize="medium")
    if _mark_if_empty(axes, measured):
        return
    level = {"vmin": min(0, np.nanmin(measured)), "vmax": max(0, np.nanmax(measured))} if _is_level(measured) else {}
    norm = "log" if measure == "r0" and np.nanmax(measured) > 100 * np.nanmin(measured) > 0 else "linear"
    mesh = axes.pcolormesh(x_edges, y_edges, measured, cmap="viridis", norm=norm, rasterized=True, **level)
    axes.figure.colorbar(mesh, ax=axes, format=lambda value, _: number(value, 6))
    rows, columns = np.nonzero(grid(_unfinished(scan, measure)))
    if len(rows):
        size = min(5, 60 / max(len(xs), len(ys)))
        axes.plot(xs[columns], ys[rows], "x", color=COLOURS[1], markersize=size, label=tr("outbreak not ended"))
        axes.figure.legend(loc="outside lower center", frameon=False, markerscale=7 / size)
    r0 = grid(scan.measures["r0"]) if "r0" in scan.measures else np.zeros(0)
    timed = any(note.code == "time-held-still" for note in scan.notes)
    if min(len(xs), len(ys)) > 1 and not timed and (r0 < 1).any() and (r0 > 1).any():
        axes.clabel(axes.contour(xs, ys, r0, levels=[1], colors="white", linewidths=1.5), fmt={1: "R0 = 1"})


def _unfinished(scan: Scan, measure: str) -> np.ndarray:
    return np.array([measure == "final_size" and ended is False for ended in scan.ended])


def _is_level(measured: np.ndarray) -> bool:
    return bool(np.nanmax(measured) - np.nanmin(measured) <= 1e-5 * np.nanmax(np.abs(measured)))


def _mark_if_empty(axes: "Axes", measured: np.ndarray) -> bool:
    if empty := not np.isfinite(measured).any():
        axes.text(0.5, 0.5, tr("none in these runs"), transform=axes.transAxes, ha="center", va="center")
        axes.set(xticks=[], yticks=[])
    return empty


def _set_scale(axis: "XAxis | YAxis", scan: Scan, values: np.ndarray) -> bool:
    if log := bool(scan.log and values[0] > 0):
        make_logarithmic(axis)
    return log


def _edges(axis: "XAxis | YAxis", scan: Scan, values: np.ndarray) -> np.ndarray:
    """Where each cell of a heat map begins and ends: half way to its neighbours, on the axis's own scale."""
    log = _set_scale(axis, scan, values)
    centres = np.log(values) if log else values
    steps = np.diff(centres) if len(values) > 1 else np.abs(centres) + (centres == 0)
    edges = np.concatenate([centres - np.r_[steps[0], steps[: len(values) - 1]] / 2, [centres[-1] + steps[-1] / 2]])
    return np.exp(edges) if log else edges
