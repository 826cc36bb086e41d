"""The flow diagram: a box for each species or family, solid arrows for movement and dashed ones for influence."""

import re
import warnings
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cache, lru_cache
from typing import TYPE_CHECKING, Any

import numpy as np
from matplotlib import rc_context
from matplotlib.figure import Figure
from matplotlib.font_manager import FontProperties, findfont, get_font
from matplotlib.patches import FancyBboxPatch, PathPatch, Polygon
from matplotlib.path import Path as Outline
from matplotlib.textpath import text_to_path

from workbench.model.model import Model
from workbench.support.errors import WorkbenchError
from workbench.support.translation import tr
from workbench.views.diagram.graph import Arrow, Box, Graph, graph_of
from workbench.views.diagram.layout import positions
from workbench.views.diagram.routes import Drawing, routed
from workbench.views.diagram.shapes import STEP, Path, Rectangle
from workbench.views.output.figures import COLOURS, figure_bytes, literal

if TYPE_CHECKING:
    from matplotlib.axes import Axes


_NAME_SIZE, _RATE_SIZE, _NOTE_SIZE, _STAGES_SIZE = 18, 12.5, 9, 7.5
_BOX_WIDTH, _BOX_HEIGHT = 46, 34
_WIDEST_RATE, _LONGEST_NAME = 230, 28
_LEADING, _BORDER, _HEAD = 4, 14, 8
_INK, _GREY, _DASHED = "#1c2530", "#56616d", COLOURS[1]
_HEALTHY = {"facecolor": "#e3f0f9", "edgecolor": COLOURS[0]}
_INFECTED = {"facecolor": "#fde9d9", "edgecolor": COLOURS[1]}
_MATH_FONT = "stix"


@dataclass(frozen=True)
class _Text:
    text: str
    size: float
    width: float
    height: float


@dataclass(frozen=True)
class Diagram:
    graph: Graph
    drawing: Drawing
    names: dict[str, _Text]
    rates: dict[Arrow, list[_Text]]


def laid_out(model: Model) -> Diagram:
    graph = graph_of(model)
    if not graph.boxes:
        return Diagram(graph, Drawing({}), {}, {})
    names = {box.key: _name(box) for box in graph.boxes}
    rates = {arrow: _rates(arrow) for arrow in graph.arrows}
    sizes = {
        arrow: (
            max((line.width for line in lines), default=0),
            sum(line.height + _LEADING for line in lines) - _LEADING,
        )
        for arrow, lines in rates.items()
    }
    widths = {key: max(_BOX_WIDTH, name.width + 20) for key, name in names.items()}
    centres = positions(graph, widths, {arrow: size[0] for arrow, size in sizes.items()})
    boxes = {key: Rectangle(*centre, widths[key], _BOX_HEIGHT) for key, centre in centres.items()}
    return Diagram(graph, routed(boxes, sizes), names, rates)


def diagram_bytes(model: Model, kind: str) -> bytes:
    """`kind` is svg, png or pdf."""
    figure = diagram_figure(model)
    if kind == "svg" and not all(_in_font(text.get_text()) for text in figure.axes[0].texts):
        with rc_context({"svg.fonttype": "none"}):  # the viewer's own fonts may have the missing letters
            return figure_bytes(figure, kind)
    return figure_bytes(figure, kind)


def diagram_figure(model: Model) -> Figure:
    diagram = laid_out(model)
    drawing, infected = diagram.drawing, _infected(model)
    figure = Figure()
    axes = figure.add_axes((0, 0, 1, 1))
    axes.set_axis_off()
    for path in drawing.influences.values():
        _draw_arrow(axes, path, dashed=True)
    for path in drawing.flows.values():
        _draw_arrow(axes, path)
    for box in diagram.graph.boxes:
        place = drawing.boxes[box.key]
        _draw_box(axes, place, infected=not infected.isdisjoint(box.species), stacked=len(box.species) > 1)
        _write(axes, diagram.names[box.key], place.x, place.y - 4 * bool(box.stages), gid=f"species-{box.key}")
        if box.stages:
            note = _measured(tr("{count} stages", count=box.stages), _STAGES_SIZE, False)
            _write(axes, note, place.x, place.y + 11, color=_GREY)
    for arrow, place in drawing.labels.items():
        top = place.y - place.height / 2
        for line in diagram.rates[arrow]:
            _write(axes, line, place.x, top + line.height / 2)
            top += line.height + _LEADING
    (left, top), (right, bottom) = _bounds(drawing)
    right, bottom = np.maximum((right, bottom), _draw_legend(axes, diagram, bool(infected), left, bottom + 24))
    axes.set(xlim=(left - _BORDER, right + _BORDER), ylim=(bottom + _BORDER, top - _BORDER))
    figure.set_size_inches((right - left + 2 * _BORDER) / 72, (bottom - top + 2 * _BORDER) / 72)
    return figure


def _infected(model: Model) -> set[str]:
    from workbench.analysis.reproduction.infection import infected_species

    try:
        return {model.totals.get(name, name) for name in infected_species(model)}
    except WorkbenchError:
        return set()


@cache
def _letters(font: str) -> frozenset[int]:
    return frozenset(get_font(findfont(font)).get_charmap())


def _in_font(text: str, font: str = "DejaVu Sans") -> bool:
    return _letters(font).issuperset(map(ord, text))


@lru_cache(maxsize=1024)
def _measured(text: str, size: float, is_math: bool) -> _Text:
    font = FontProperties(family="DejaVu Sans", size=size, math_fontfamily=_MATH_FONT)
    with warnings.catch_warnings():
        warnings.filterwarnings("ignore", message="Glyph .* missing")
        width, height, _ = text_to_path.get_text_width_height_descent(text, font, is_math)
    return _Text(text if is_math else literal(text), size, width, max(height, size))


def _mathematics(latex: str, size: float) -> _Text | None:
    """None for what Matplotlib cannot typeset, such as `piecewise` or letters that its font lacks."""
    latex = re.sub(r"\\([lg]e)\b", r"\\\1q", latex.replace(r"\frac", r"\dfrac"))
    try:
        return _measured(f"${latex}$", size, True) if _in_font(latex, "STIXGeneral") else None
    except ValueError:
        return None


def _words(text: str, size: float) -> _Text:
    printable = "".join(c if c.isprintable() else " " for c in text)
    return _measured(
        printable if len(text) <= _LONGEST_NAME else printable[: _LONGEST_NAME - 1] + "…", size * 0.8, False
    )


def _name(box: Box) -> _Text:
    typeset = _mathematics(box.latex, _NAME_SIZE) if len(box.key) <= _LONGEST_NAME else None
    return typeset or _words(box.key, _NAME_SIZE)


def _rates(arrow: Arrow) -> list[_Text]:
    """The rates; failing that, the reactions' names or numbers."""
    lines = [_mathematics(rate, _RATE_SIZE) for rate in arrow.rates]
    fitting = [line for line in lines if line and line.width <= _WIDEST_RATE]
    if fitting and len(fitting) == len(lines):
        return fitting
    return [_words(", ".join(arrow.names[:_LONGEST_NAME]), _RATE_SIZE)] if arrow.names else []


def _write(axes: "Axes", text: _Text, x: float, y: float, **style: Any) -> None:
    style = {"color": _INK, "ha": "center", "va": "center", "family": "DejaVu Sans", "zorder": 5, **style}
    axes.text(x, y, text.text, size=text.size, math_fontfamily=_MATH_FONT, **style)


def _draw_box(axes: "Axes", box: Rectangle, *, infected: bool, stacked: bool = False) -> None:
    for offset in (3.5, 0) if stacked else (0,):
        # A family is a pile of cards that together fill the box.
        corner = box.centre - box.half + (offset, 3.5 - offset if stacked else 0)
        width, height = 2 * box.half - (3.5 if stacked else 0)
        style: dict[str, Any] = _INFECTED if infected else _HEALTHY
        rounding = f"round,pad=0,rounding_size={box.height / 7}"
        axes.add_artist(
            FancyBboxPatch(tuple(corner), width, height, boxstyle=rounding, linewidth=1.3, zorder=4, **style)
        )


def _draw_arrow(axes: "Axes", path: Path, *, dashed: bool = False) -> None:
    colour, head = (_DASHED, _HEAD - 1.5) if dashed else (_INK, _HEAD)
    neck = max(len(path) - 1 - int(head / STEP), 0)
    along = (path[-1] - path[neck]) / np.hypot(*(path[-1] - path[neck])) * head
    across = along[::-1] * (0.38, -0.38)
    style = {"linestyle": (0, (4, 2.6)), "linewidth": 1.1} if dashed else {"linewidth": 1.3}
    axes.add_artist(PathPatch(Outline(path[: neck + 1]), fill=False, edgecolor=colour, snap=False, **style))
    axes.add_artist(Polygon([path[-1], path[-1] - along + across, path[-1] - along - across], color=colour, lw=0))


def _bounds(drawing: Drawing) -> tuple[np.ndarray, np.ndarray]:
    corners = [box.centre + np.outer((-1, 1), box.half) for box in [*drawing.boxes.values(), *drawing.labels.values()]]
    points = np.concatenate([*corners, *drawing.flows.values(), *drawing.influences.values()] or [np.zeros((1, 2))])
    return points.min(axis=0), points.max(axis=0)


def _legend(diagram: Diagram, any_infected: bool) -> Iterator[tuple[str, str]]:
    if diagram.drawing.flows:
        yield "solid", tr("movement")
    if diagram.drawing.influences:
        yield "dashed", tr("influence")
    if any_infected:
        yield "infected", tr("infected")
    if any(len(box.species) > 1 for box in diagram.graph.boxes):
        yield "family", tr("a whole family")


def _draw_legend(axes: "Axes", diagram: Diagram, any_infected: bool, left: float, y: float) -> tuple[float, float]:
    """Gives the lower right corner of what was drawn."""
    x = left
    for kind, words in _legend(diagram, any_infected):
        if kind in ("solid", "dashed"):
            _draw_arrow(axes, np.linspace((x, y), (x + 24, y), 13), dashed=kind == "dashed")
        else:
            _draw_box(axes, Rectangle(x + 15, y, 18, 13), infected=kind == "infected", stacked=kind == "family")
        text = _measured(words, _NOTE_SIZE, False)
        _write(axes, text, x + 29, y, ha="left", color=_GREY)
        x += 29 + text.width + 14
    if not diagram.graph.complete:
        text = _measured(tr("Too large to draw whole: some boxes or arrows are left out."), _NOTE_SIZE, False)
        y += 18
        _write(axes, text, left, y, ha="left", color=_GREY)
        x = max(x, left + text.width)
    return x, y + _NOTE_SIZE / 2
