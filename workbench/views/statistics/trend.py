"""A polynomial trend: its terms, its turning points, and the curve over the counts."""

from typing import TYPE_CHECKING

import numpy as np

from workbench.cases.cells.table import sentence
from workbench.cases.times.axis import Span
from workbench.statistics.trend import Trend
from workbench.support.translation import tr
from workbench.views.blocks import Block, Caution, Formula, Heading, Paragraph, Picture, Table, number
from workbench.views.output.figures import COLOURS, literal, new_figure
from workbench.views.statistics import two_samples

if TYPE_CHECKING:
    from matplotlib.figure import Figure


def describe(trend: Trend) -> list[Block]:
    return [*summary(trend), Picture(figure(trend), tr("The trend over the counts"))]


def summary(trend: Trend) -> list[Block]:
    columns = [tr("Power"), tr("Estimate"), tr("Standard error"), "t", "p", tr("Lower 95%"), tr("Upper 95%")]
    terms = [[t.power, t.estimate, t.standard_error, t.t, float(f"{t.p:.3g}"), t.lower, t.upper] for t in trend.terms]
    fit = tr(
        "R² = {r_squared}; sum of squared residuals {loss}; {rows} counts.",
        r_squared=number(trend.r_squared, 6),
        loss=number(trend.loss),
        rows=len(trend.counts),
    )
    blocks: list[Block] = [_formula(trend), Table(columns, terms), Paragraph(fit), _turning_points(trend)]
    if trend.tests:
        blocks += [
            Heading(tr("Simulated against fitted cases")),
            *two_samples.describe(trend.tests, (tr("simulated"), tr("fitted"))),
            Caution(
                tr("These tests ignore the order of the counts: two curves can pass them and peak at different times.")
            ),
        ]
    notes = (*trend.cases.notes, *trend.notes)
    return blocks + [(Paragraph if note.severity == "note" else Caution)(sentence(note)) for note in notes]


def _formula(trend: Trend) -> Formula:
    text = latex = ""
    for term in trend.terms:
        sign = (" - " if term.estimate < 0 else " + ") if text else "-" * (term.estimate < 0)
        size = number(abs(term.estimate))
        digits, _, exponent = size.partition("e")
        text += sign + size + {0: "", 1: " x"}.get(term.power, f" x^{term.power}")
        latex += sign + digits + (rf" \times 10^{{{exponent}}}" if exponent else "")
        latex += {0: "", 1: r"\,x"}.get(term.power, rf"\,x^{{{term.power}}}")
    return Formula(f"y = {text}", f"y = {latex}")


def _turning_points(trend: Trend) -> Block:
    if not trend.turning_points:
        return Paragraph(tr("The curve has no maximum or minimum within the data."))
    kinds = {"maximum": tr("maximum"), "minimum": tr("minimum")}
    rows = [[kinds[point.kind], round(point.time, 2), float(f"{point.value:.6g}")] for point in trend.turning_points]
    return Table([tr("Turning point"), "x", "y"], rows)


def figure(trend: Trend) -> "Figure":
    drawing, (axes,) = new_figure()
    smooth = np.linspace(trend.numbers[0], trend.numbers[-1], 400)
    axes.plot(trend.numbers, trend.counts, "o", color="black", markersize=3.5, label=tr("reported"), zorder=3)
    axes.plot(smooth, trend.at(smooth), color=COLOURS[0], label=f"{tr('fitted')}, R² = {number(trend.r_squared, 3)}")
    if trend.simulated is not None:
        axes.plot(trend.numbers, trend.simulated, "--", color=COLOURS[1], label=tr("simulated"))
    for point in trend.turning_points:
        axes.plot(point.time, point.value, "D", color=COLOURS[0], markerfacecolor="white", zorder=4)
        offset = (0, 9 if point.kind == "maximum" else -15)
        box = {"facecolor": "white", "edgecolor": "none", "alpha": 0.8, "pad": 1}
        axes.annotate(
            f"x = {point.time:.2f}",
            (point.time, point.value),
            offset,
            textcoords="offset points",
            ha="center",
            color=COLOURS[0],
            bbox=box,
        )
    axes.margins(y=0.1)
    axes.set_xlabel(tr("x, in intervals of {interval}", interval=Span(trend.cases.step, trend.cases.axis.unit)))
    axes.set_ylabel(literal(trend.cases.columns[0]))
    axes.legend(frameon=False)
    return drawing
