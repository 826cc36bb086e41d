"""What was understood of a case file, and its epidemic curve."""

from contextlib import suppress
from typing import TYPE_CHECKING

import numpy as np

from workbench.cases.cells.table import quoted, sentence
from workbench.cases.reading import read_series
from workbench.cases.series.case_series import CaseSeries
from workbench.cases.series.model_time import ModelTimes
from workbench.cases.series.saving import as_columns, is_same
from workbench.cases.times.axis import Span
from workbench.support.errors import WorkbenchError
from workbench.support.translation import tr
from workbench.views.blocks import Block, Caution, Paragraph, Picture, Table, number
from workbench.views.output.figures import COLOURS, line_style, literal, new_figure
from workbench.views.output.spreadsheet import to_csv

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from matplotlib.figure import Figure

_MOST_ROWS = 60
_MOST_CURVES = 8


def describe(series: CaseSeries) -> list[Block]:
    *words, counts = in_words(series)
    return [*words, Picture(figure(series), tr("Epidemic curve")), counts]


def in_words(series: CaseSeries) -> list[Block]:
    notes = [*series.questions, *series.notes, *series.in_own_time().notes]
    return [
        _summary(series),
        *(Caution(sentence(note)) for note in notes if note.severity != "note"),
        *(Paragraph(sentence(note)) for note in notes if note.severity == "note"),
        _counts(series),
    ]


def as_csv(series: CaseSeries) -> tuple[str, bool]:
    """The plainest table that reads back as the same series, and whether one does."""
    for stated in (False, True):
        names, columns = zip(*as_columns(series, stated=stated), strict=True)
        text = to_csv(names, zip(*columns, strict=True))
        with suppress(WorkbenchError):
            if is_same(series, read_series(text.encode()).settled()):
                return text, True
    return text, False


def _summary(series: CaseSeries) -> Table:
    labels = series.labels
    widths = (series.ends - series.starts)[~np.isnan(series.values)]
    interval = str(Span(series.step, series.axis.unit))
    if widths.max() > 1.5 * series.step:
        interval = tr(
            "from {short} to {long}",
            short=Span(widths.min(), series.axis.unit),
            long=Span(widths.max(), series.axis.unit),
        )
    rows = [
        [tr("Time"), quoted(series.time_columns) or "-"],
        [tr("Counts"), quoted(series.columns)],
        [tr("Interval"), interval],
        [tr("Span"), tr("from {short} to {long}", short=labels[0], long=labels[-1])],
        [tr("Reports"), str(len(series))],
    ]
    for name, values in zip(series.columns[:_MOST_CURVES], series.values.T, strict=False):
        if not np.isnan(values).all():
            which = f" ({name})" if len(series.columns) > 1 else ""
            peak = tr("{count} in {time}", count=number(np.nanmax(values)), time=labels[np.nanargmax(values)])
            rows += [[tr("Total") + which, number(np.nansum(values))], [tr("Peak") + which, peak]]
    return Table([tr("File"), series.path], rows)


def _counts(series: CaseSeries) -> Table:
    rows: list[list[str | float | None]] = [
        [label, *values] for label, values in zip(series.labels, series.values[:, :_MOST_CURVES].tolist(), strict=True)
    ]
    if len(rows) > _MOST_ROWS:
        rows[10:-10] = [["...", *[None] * (len(rows[0]) - 1)]]
    return Table([tr("Time"), *series.columns[:_MOST_CURVES]], rows)


def figure(series: CaseSeries) -> "Figure":
    """Bars whose areas are the counts, so that a week among days, or a widened interval, does not look like a peak."""
    drawing, (axes,) = new_figure()
    placed = series.in_own_time()
    widths = placed.ends - placed.starts
    is_uneven = np.abs(widths / placed.step - 1) > 0.4
    heights = np.where(is_uneven, placed.values * placed.step / widths, placed.values)
    for at, name in enumerate(series.columns[:_MOST_CURVES]):
        known = ~np.isnan(heights[:, at])
        starts, ends, tops = placed.starts[known, at], placed.ends[known, at], heights[known, at]
        if len(series.columns) == 1:
            _draw_bars(axes, starts, ends, tops, placed.step)
        else:
            axes.plot((starts + ends) / 2, tops, marker=".", label=literal(name), **line_style(at))
    interval = Span(series.step, series.axis.unit)
    axes.set_ylabel(
        tr("Mean count in {interval}", interval=interval)
        if is_uneven.any()
        else tr("Count in {interval}", interval=interval)
    )
    axes.set_title(literal(series.columns[0]) if len(series.columns) == 1 else "", loc="left")
    axes.set_xlabel(literal(", ".join(series.time_columns)))
    axes.set_ylim(bottom=min(0, np.nanmin(heights)))
    axes.grid(axis="x", visible=False)
    _label_ticks(axes, placed)
    if axes.get_legend_handles_labels()[0]:
        axes.legend(frameon=False)
    return drawing


def _draw_bars(axes: "Axes", starts: np.ndarray, ends: np.ndarray, heights: np.ndarray, step: float) -> None:
    from matplotlib.collections import PolyCollection

    def boxes(lefts: np.ndarray, rights: np.ndarray, tops: np.ndarray) -> list[np.ndarray]:
        return list(np.stack([[lefts, 0 * tops], [lefts, tops], [rights, tops], [rights, 0 * tops]]).transpose(2, 0, 1))

    is_roomy = ends[-1] - starts[0] < 150 * step
    edge, width = ("white", 0.5) if is_roomy else (COLOURS[0], 0.2)
    axes.add_collection(
        PolyCollection(boxes(starts, ends, heights), facecolor=COLOURS[0], edgecolor=edge, lw=width, zorder=2)
    )
    holes = np.flatnonzero(starts[1:] - ends[:-1] > 0.4 * step)
    if len(holes):
        shade = PolyCollection(
            boxes(ends[holes], starts[holes + 1], np.ones(len(holes))),
            facecolor="#eeeeee",
            label=tr("no report"),
            zorder=0,
        )
        shade.set_transform(axes.get_xaxis_transform())
        axes.add_collection(shade, autolim=False)
    axes.autoscale_view()


def _label_ticks(axes: "Axes", placed: ModelTimes) -> None:
    if placed.conversion.axis.unit:
        ticks = _ticks(placed, float(placed.starts.min()), float(placed.ends.max()) - placed.step / 2)
        middle = placed.conversion.factor / 2 if placed.step <= placed.conversion.factor else 0
        axes.set_xticks(ticks + middle, [placed.label(tick + middle) for tick in ticks])


def _ticks(placed: ModelTimes, left: float, right: float) -> np.ndarray:
    """A few of the times at which an interval starts."""
    origin = float(placed.starts.min())
    stride = placed.step * max(1, np.ceil((right - left) / placed.step / 6))
    return np.asarray(origin + stride * np.arange(np.ceil((left - origin) / stride), (right - origin) / stride + 1e-9))


def calendar_axis(axes: "Axes", placed: ModelTimes) -> None:
    """The data's dates or weeks along the top of a plot in model time. Call it when all is drawn."""
    if placed.conversion.axis.unit:
        ticks = _ticks(placed, *axes.get_xlim())
        top = axes.secondary_xaxis("top")
        top.set_xticks(ticks, [placed.label(tick + placed.conversion.factor / 2) for tick in ticks])
        top.tick_params(labelsize="small", colors="#555555")
        top.spines["top"].set_color("#bbbbbb")
