"""Time courses as a table and as curves."""

from typing import TYPE_CHECKING

from workbench.support.translation import tr
from workbench.views.blocks import Block, Caution, Picture, Table
from workbench.views.output.dates import time_axis, with_dates
from workbench.views.output.figures import line_style, literal, new_figure

if TYPE_CHECKING:
    from matplotlib.figure import Figure

    from workbench.engine.timecourse import TimeCourse

_MOST_IN_LEGEND = 32
# A curve starts a new panel when it is this many times lower than the next one up, or than the panel's highest.
_GAP, _DWARFED = 5, 12
_MOST_PANELS = 3
_BARS = "▁▂▃▄▅▆▇█"


def describe(course: "TimeCourse") -> list[Block]:
    return [*(Caution(note.sentence) for note in course.notes), Picture(figure(course)), extremes(course)]


def table(course: "TimeCourse") -> Table:
    rows = ([time, *row] for time, row in zip(course.times.tolist(), course.values.tolist(), strict=True))
    columns, dated = with_dates(course.calendar, ["time", *course.columns], rows)
    return Table(columns, list(dated))


def extremes(course: "TimeCourse") -> Table:
    columns = ["", tr("start"), tr("highest"), tr("at time"), tr("end")]
    rows = [
        [name, values[0], values.max(), course.times[values.argmax()], values[-1]]
        for name, values in zip(course.columns, course.values.T, strict=True)
    ]
    if course.calendar:
        columns.insert(4, tr("on date"))
        for row, peak in zip(rows, course.times[course.values.argmax(axis=0)].tolist(), strict=True):
            row.insert(4, course.calendar.label(peak))
    return Table(columns, rows)


def sketch(course: "TimeCourse") -> Table:
    """The summary with each curve drawn in block characters, for a terminal."""
    import numpy as np

    def drawn(values: "np.ndarray") -> str:
        sampled = np.interp(np.linspace(0, course.times[-1], 40), course.times, np.nan_to_num(values))
        heights = (sampled - min(sampled.min(), 0)) / (np.ptp(np.append(sampled, 0)) or 1)
        return "".join(_BARS[round(height * (len(_BARS) - 1))] for height in heights)

    figures = extremes(course)
    rows = [[*row, drawn(values)] for row, values in zip(figures.rows, course.values.T, strict=True)]
    return Table([*figures.columns, f"0 .. {course.times[-1]:g}"], rows)


def figure(course: "TimeCourse") -> "Figure":
    """Curves of very different heights, such as people and mosquitoes, get a panel each."""
    groups = _by_height(course)
    drawing, panels = new_figure(len(groups), size=(8, 2.2 + 2.1 * len(groups)), sharex=True)
    for axes, group in zip(panels, groups, strict=True):
        for place, position in enumerate(group):
            style = line_style(position if len(course.columns) <= 8 else place)
            axes.plot(course.times, course.values[:, position], label=literal(course.columns[position]), **style)
        axes.set_ylabel(literal(course.columns[group[0]]) if len(group) == 1 else tr("Amount"))
        axes.margins(x=0)
        if len(course.columns) > 1 and len(group) <= _MOST_IN_LEGEND:
            columns = 1 + (len(group) - 1) // 8
            axes.legend(loc="upper left", bbox_to_anchor=(1, 1), frameon=False, ncols=columns, fontsize="small")
    panels[0].set_title(literal(course.title), loc="left")
    time_axis(panels[-1], course.time_unit, course.calendar)
    return drawing


def _by_height(course: "TimeCourse") -> list[list[int]]:
    import numpy as np

    heights = np.nan_to_num(abs(course.values), posinf=0.0).max(axis=0)
    groups: list[list[int]] = []
    for position in np.argsort(-heights, kind="stable").tolist():
        lowest = max(heights[groups[-1][-1]] / _GAP, heights[groups[-1][0]] / _DWARFED) if groups else 0
        if not groups or (0 < heights[position] < lowest and len(groups) < _MOST_PANELS):
            groups.append([])
        groups[-1].append(position)
    if len(groups) > 1 and len(groups[-1]) == 1 and heights[groups[-1][0]] * 2 * _DWARFED > heights[groups[-2][0]]:
        groups[-2:] = [groups[-2] + groups[-1]]  # a lone curve that can still be seen needs no panel
    return sorted(sorted(group) for group in groups)
