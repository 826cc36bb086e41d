"""Line charts kept as plain data, and drawn only when someone looks."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import TYPE_CHECKING

from workbench.views.output.figures import line_style, literal, new_figure

if TYPE_CHECKING:
    from matplotlib.figure import Figure
    from numpy.typing import ArrayLike


@dataclass(frozen=True, eq=False)
class Panel:
    """`lines` and `marks` map a legend's text to x and y values, and to x values for upright dotted lines."""

    x_label: str
    y_label: str
    lines: Mapping[str, tuple["ArrayLike", "ArrayLike"]]
    title: str = ""
    marks: Mapping[str, Sequence[float]] = field(default_factory=dict)


@dataclass(frozen=True, eq=False)
class Chart:
    caption: str
    panels: Sequence[Panel]


def draw_chart(chart: Chart) -> "Figure":
    drawing, grid = new_figure(1, len(chart.panels), size=(9, 3.9))
    for axes, panel in zip(grid, chart.panels, strict=True):
        for position, (label, (x, y)) in enumerate(panel.lines.items()):
            axes.plot(x, y, label=literal(label), **line_style(position))
        for label, places in panel.marks.items():
            axes.vlines(places, 0, 1, transform=axes.get_xaxis_transform(), colors="#56616d", ls=":", label=label)
        axes.set(xlabel=panel.x_label, ylabel=panel.y_label)
        axes.set_title(literal(panel.title), fontsize="medium")
        if len(panel.lines) + len(panel.marks) > 1:
            axes.legend(
                frameon=False,
                fontsize="small",
                loc="upper center",
                bbox_to_anchor=(0.5, -0.2),
                ncols=6 if len(grid) == 1 else 2,
            )
    return drawing
