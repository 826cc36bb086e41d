"""Several models on the same counts."""

from typing import TYPE_CHECKING

import numpy as np

from workbench.fitting.comparison import Comparison
from workbench.support.translation import tr
from workbench.views.blocks import Block, Caution, Paragraph, Picture, Table
from workbench.views.fitting.plots import draw_counts
from workbench.views.output.figures import line_style, literal, new_figure, time_label

if TYPE_CHECKING:
    from matplotlib.figure import Figure

    from workbench.fitting.results import Curve


def describe(comparison: Comparison) -> list[Block]:
    return [*summary(comparison), Picture(figure(comparison), tr("The fit over the data"))]


def summary(comparison: Comparison) -> list[Block]:
    columns = [
        tr("model"),
        tr("unknowns"),
        tr("log-likelihood"),
        "AIC",
        "AICc",
        "BIC",
        tr("AIC above best"),
        tr("weight"),
    ]
    rows = [
        [
            one.name,
            one.unknowns,
            *(
                None if score is None else round(score, 2)
                for score in (one.log_likelihood, one.aic, one.aicc, one.bic, one.delta_aic)
            ),
            round(one.weight, 3),
        ]
        for one in comparison.models
    ]
    best, second = comparison.models[:2]
    if second.delta_aic < 2:
        verdict = tr("These counts cannot choose between {best} and {second}.", best=best.name, second=second.name)
    else:
        verdict = tr("Of these models, the counts favour {best}.", best=best.name)
    guide = tr("A lower AIC is better: a difference under 2 means little, and one over 10 is decisive.")
    guide += " " + tr("The best of several models can still be wrong, so look at its fit.")
    return [
        Table(columns, rows),
        Paragraph(f"{verdict} {guide}"),
        *(Caution(warning.sentence) for warning in comparison.warnings),
        *(Paragraph(note.sentence) for note in comparison.data_notes),
    ]


def figure(comparison: Comparison) -> "Figure":
    """Every curve is put on the best model's clock, by the counts that they share."""
    best = comparison.fits[comparison.models[0].name]
    figure, panels = new_figure(len(best.curves), size=(8, 1.6 + 3 * len(best.curves)), sharex=True)
    for axes, data in zip(panels, best.curves, strict=True):
        draw_counts(axes, data)
        for position, one in enumerate(comparison.models):
            curve = next(
                c
                for c in comparison.fits[one.name].curves
                if np.array_equal(_at_reports(c, c.counts), _at_reports(data, data.counts))
            )
            label = tr("{name}, weight {weight}", name=literal(one.name), weight=f"{one.weight:.3f}")
            axes.plot(
                _at_reports(data, data.times), _at_reports(curve, curve.expected), label=label, **line_style(position)
            )
        axes.set_ylabel(literal(data.name))
    panels[0].legend(frameon=False, fontsize="small")
    panels[-1].set_xlabel(time_label(best.time_unit))
    return figure


def _at_reports(curve: "Curve", values: np.ndarray) -> np.ndarray:
    return values[np.isfinite(curve.counts)]
