"""A phase plane as tables and as a drawing."""

from typing import TYPE_CHECKING

import numpy as np

from workbench.analysis.equilibria.phase import PhasePlane
from workbench.support.translation import tr
from workbench.views.blocks import Block, Heading, Paragraph, Picture, Table
from workbench.views.measures import amount_label, footnote, kind_name, note_blocks, stability_name
from workbench.views.output.figures import COLOURS, literal, new_figure, time_label

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from matplotlib.figure import Figure

_SAMPLED = 5


def describe(plane: PhasePlane) -> list[Block]:
    x, y = plane.x, plane.y
    rows = np.abs(plane.times - np.linspace(0, plane.times[-1], 11)[:, None]).argmin(axis=1)
    path = [(plane.times[row], *plane.path[row]) for row in rows]
    blocks: list[Block] = [Heading(tr("Path")), Table([time_label(plane.model.time_unit), x, y], path)]
    if plane.equilibria:
        states = [
            (kind_name(one.kind), one.amount(x), one.amount(y), stability_name(one.stable)) for one in plane.equilibria
        ]
        blocks += [Heading(tr("Equilibria")), Table([tr("Kind"), x, y, tr("Stability")], states)]
    points = [
        (tr("{name} does not change", name=name) + (f" ({piece})" if len(lines) > 1 else ""), *point)
        for name, lines in plane.nullclines.items()
        for piece, line in enumerate(lines, 1)
        for point in _sampled(plane, line)
    ]
    blocks.append(Heading(tr("Points on the nullclines")))
    blocks.append(Table([tr("Nullcline"), x, y], points) if points else Paragraph(tr("None crosses this window.")))
    return [*blocks, *note_blocks(plane.notes), Picture(figure(plane))]


def _sampled(plane: PhasePlane, line: np.ndarray) -> np.ndarray:
    points = line[np.unique(np.linspace(0, len(line) - 1, _SAMPLED).round().astype(int))]
    return np.where(np.abs(points) < [1e-7 * np.ptp(axis) for axis in plane.grid[:2]], 0.0, points)


def figure(plane: PhasePlane) -> "Figure":
    drawing, (axes,) = new_figure(size=(8.6, 5.6))
    xs, ys, rates = plane.grid
    axes.grid(False)
    if np.nan_to_num(rates).any():
        axes.streamplot(
            xs, ys, *np.ma.masked_invalid(rates), color="#c3cad2", linewidth=0.7, density=1.1, arrowsize=0.9
        )
    for position, (name, lines) in enumerate(plane.nullclines.items()):
        label = literal(tr("{name} does not change", name=name))
        for piece, line in enumerate(lines):
            dashes = ("--", "-.")[position]
            axes.plot(*line.T, dashes, color=COLOURS[1 + position], linewidth=2, label="" if piece else label)
    _draw_path(axes, plane)
    for stable, face in ((True, "black"), (False, "white"), (None, "#9aa5b1")):
        if points := [(one.amount(plane.x), one.amount(plane.y)) for one in plane.equilibria if one.stable is stable]:
            label = tr("equilibrium: {stability}", stability=stability_name(stable))
            axes.plot(*zip(*points, strict=True), "o", color="black", markerfacecolor=face, markersize=8, label=label)
    for limits, values in ((axes.set_xlim, xs), (axes.set_ylim, ys)):
        limits(values[0] - 0.02 * np.ptp(values), values[-1])
    axes.set(xlabel=amount_label(plane.x), ylabel=amount_label(plane.y), title=literal(plane.model.title))
    drawing.legend(loc="outside right upper", frameon=False, fontsize="small")
    if not plane.exact:
        footnote(drawing, tr("The arrows and nullclines are approximate: other species change too."))
    return drawing


def _draw_path(axes: "Axes", plane: PhasePlane) -> None:
    path = plane.path
    axes.plot(*path.T, color=COLOURS[0], linewidth=2, label=tr("path"))
    axes.plot(*path[0], "s", color=COLOURS[0], markersize=7, label=tr("start"))
    travelled = np.cumsum(np.linalg.norm(np.diff(path, axis=0) / [np.ptp(axis) for axis in plane.grid[:2]], axis=1))
    if travelled[-1] > 0.1:
        arrow = {"arrowstyle": "-|>", "color": COLOURS[0], "mutation_scale": 18, "shrinkA": 0, "shrinkB": 0}
        for row in np.searchsorted(travelled, np.array([0.2, 0.6]) * travelled[-1]):
            axes.annotate("", path[row + 1], path[row], arrowprops=arrow)
