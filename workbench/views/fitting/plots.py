"""The pictures of a fit: over the data, its residuals, and its profiles."""

import math
from typing import TYPE_CHECKING

import numpy as np

from workbench.fitting.maximum_likelihood.profiles import DEPTH, DROP
from workbench.fitting.results import Curve, Estimate, Fit, Profile
from workbench.support.translation import tr
from workbench.views.blocks import number
from workbench.views.cases import calendar_axis
from workbench.views.output.figures import COLOURS, literal, new_figure, time_label

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from matplotlib.figure import Figure

_BLUE, _RED, _GREY = COLOURS[0], COLOURS[1], "#6b7480"


def over_data(fit: Fit) -> "Figure":
    figure, panels = new_figure(len(fit.curves), size=(8, 2 + 3 * len(fit.curves)), sharex=True)
    for axes, curve in zip(panels, fit.curves, strict=True):
        draw_counts(axes, curve)
        axes.plot(curve.times, curve.expected, color=_BLUE, linewidth=1.8, label=tr("fitted"))
        if curve.confidence and curve.prediction:
            shade = {"color": _BLUE, "linewidth": 0}
            axes.fill_between(
                curve.times, *curve.confidence, alpha=0.35, label=tr("95% for the expected count"), **shade
            )
            axes.fill_between(curve.times, *curve.prediction, alpha=0.13, label=tr("95% for the report"), **shade)
        if curve.is_forecast.any():
            axes.axvline(curve.times[~curve.is_forecast][-1], color=_GREY, linestyle=":", label=tr("forecast begins"))
        _scale(axes, curve)
        axes.set_ylabel(literal(curve.name))
    figure.legend(
        *panels[0].get_legend_handles_labels(), loc="outside lower center", ncols=3, frameon=False, fontsize="small"
    )
    panels[-1].set_xlabel(time_label(fit.time_unit))
    calendar_axis(panels[0], fit.timing)
    if fit.model.title:
        figure.suptitle(literal(fit.model.title))
    return figure


def _scale(axes: "Axes", curve: Curve) -> None:
    """A forecast or a band far above the counts must not flatten them."""
    lowest, highest = np.nanmin(curve.counts), np.nanmax(curve.counts)
    if lowest >= 0 and axes.get_ylim()[1] > 10 * highest > 0:
        axes.set_yscale("symlog", linthresh=min(1, highest / 100))
        axes.set_ylim(0, 2 * axes.dataLim.y1)
    elif lowest >= 0:
        axes.set_ylim(bottom=-0.02 * axes.get_ylim()[1])


def draw_counts(axes: "Axes", curve: Curve) -> None:
    size = 4 if len(curve.times) < 100 else 2.5
    axes.plot(curve.times, curve.counts, "o", color="black", markersize=size, zorder=3, label=tr("reported"))


def residuals(fit: Fit) -> "Figure":
    from scipy.special import ndtri

    figure, panels = new_figure(
        len(fit.curves), 3, size=(10, 3.2 * len(fit.curves)), width_ratios=(3, 2, 2), sharey="row"
    )
    for row, curve in enumerate(fit.curves):
        in_time, by_size, by_rank = panels[3 * row : 3 * row + 3]
        seen = np.isfinite(curve.residuals)
        found = curve.residuals[seen]
        quantiles = ndtri((np.arange(len(found)) + 0.5) / len(found))
        in_time.vlines(curve.times[seen], 0, found, color=_BLUE, linewidth=0.8)
        for axes, across, up in (
            (in_time, curve.times[seen], found),
            (by_size, curve.expected[seen], found),
            (by_rank, quantiles, np.sort(found)),
        ):
            axes.plot(across, up, "o", color=_BLUE, markersize=3.5)
            axes.axhspan(-DEPTH, DEPTH, color=_GREY, alpha=0.15, linewidth=0)
        by_rank.plot(quantiles, quantiles, color=_GREY, linestyle="--", linewidth=1)
        in_time.set(xlabel=time_label(fit.time_unit), ylabel=tr("Residual of {name}", name=literal(curve.name)))
        by_size.set_xlabel(tr("Expected count"))
        by_rank.set_xlabel(tr("Normal quantile"))
    return figure


def profiles(fit: Fit) -> "Figure":
    entries = [(name, profile, fit.parameters[name]) for name, profile in fit.profiles.items()]
    if fit.r0 and fit.r0_profile:
        entries.append(("R0", fit.r0_profile, fit.r0))
    rows = math.ceil(len(entries) / 4)
    columns = math.ceil(len(entries) / rows)
    figure, panels = new_figure(rows, columns, size=(0.8 + 2.6 * columns, 2.7 * rows), sharey=True)
    for axes, entry in zip(panels, entries, strict=False):
        _draw_profile(axes, *entry)
    for axes in panels[::columns]:
        axes.set_ylabel(tr("Drop in log-likelihood"))
    for axes in panels[len(entries) :]:
        axes.set_visible(False)
    return figure


def _draw_profile(axes: "Axes", name: str, profile: Profile, found: Estimate) -> None:
    from matplotlib.ticker import FuncFormatter, LogLocator, MaxNLocator, NullLocator

    axes.plot(profile.values, profile.drops, "o-", color=_BLUE, markersize=2.5)
    axes.axhline(DROP, color=_GREY, linestyle="--", linewidth=1)
    axes.plot([found.estimate], [0], "D", color=_RED, markersize=5)
    for limit in (found.lower, found.upper):
        if limit is not None:
            axes.vlines(limit, 0, DROP, color=_RED, linewidth=1)
    rises = [drop >= DROP for drop in profile.drops[[0, -1]]]
    if (rises[0] and found.lower is None) or (rises[1] and found.upper is None):
        axes.set_title(tr("open: it rises only at another's bound"), fontsize="small", color=_GREY)
    if 0 < 100 * profile.values[0] < profile.values[-1]:
        axes.set_xscale("log")
        axes.xaxis.set(major_locator=LogLocator(numticks=4), minor_locator=NullLocator())
    else:
        axes.xaxis.set(major_locator=MaxNLocator(3), major_formatter=FuncFormatter(lambda value, _: number(value)))
    axes.set(xlabel=literal(name), ylim=(-0.15, 3.5))
