"""Equilibria in words, formulas and tables, and their eigenvalues in the complex plane."""

import math
from collections import Counter
from collections.abc import Mapping
from typing import TYPE_CHECKING

from workbench.analysis.equilibria.results import Equilibria, Equilibrium, Family
from workbench.model.expression import ZERO, Symbol, add, scale
from workbench.model.text import expression_text
from workbench.support.errors import listed
from workbench.support.translation import tr
from workbench.views.blocks import Block, Heading, Paragraph, Picture, Table, number
from workbench.views.matrices import equation, matrix, remarks
from workbench.views.output.figures import COLOURS, literal, new_figure, unit_plural
from workbench.views.output.latex import name_latex

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from matplotlib.figure import Figure

_MOST_DETAILED = 6


def describe(result: Equilibria) -> list[Block]:
    caption = tr("An equilibrium is stable when all its eigenvalues are to the left of the vertical line.")
    caption = "" if result.follows_time else caption
    return [*summary(result), *([Picture(figure(result), caption)] if _drawn(result) else [])]


def summary(result: Equilibria) -> list[Block]:
    """Everything but the plot."""
    blocks: list[Block] = [Heading(tr("Equilibria")), Paragraph(_count(result)), *remarks(result.notes, "warning")]
    if result.totals:
        totals = listed((_total(weights, value) for weights, value in result.totals), 8)
        blocks.append(Paragraph(tr("Totals that never change: {totals}.", totals=totals)))
    blocks += [Paragraph(_family(family)) for family in result.families]
    blocks += remarks(result.notes, "note")
    if len(result.equilibria) > 1:
        rows = [[n, _kind(e), _verdict(result, e), _present(e)] for n, e in enumerate(result.equilibria, 1)]
        blocks.append(Table(["#", tr("Kind"), tr("Stability"), tr("Species present")], rows))
    for position, equilibrium in _detailed(result):
        blocks += _details(result, position, equilibrium)
    if len(result.equilibria) > _MOST_DETAILED:
        blocks.append(Paragraph(tr("--json has the amounts and eigenvalues of every equilibrium.")))
    if result.jacobian_expressions:
        blocks += [
            Heading(tr("Jacobian"), 3),
            Paragraph(tr("Rows and columns: {names}.", names=listed(result.species))),
        ]
        blocks.append(matrix("J", result.jacobian_expressions, result.species, result.model))
    return blocks


def _count(result: Equilibria) -> str:
    count = len(result.equilibria)
    if result.families:
        return tr("This model has infinitely many equilibria. Those listed are examples.")
    if not count:
        return tr("This model has no non-negative equilibrium.") if result.complete else tr("No equilibrium was found.")
    if result.complete:
        return tr("Non-negative equilibria: {count}. It is proved that there are no others.", count=count)
    return tr("Non-negative equilibria found: {count}.", count=count)


def _total(weights: Mapping[str, float], value: float) -> str:
    terms = add(scale(float(f"{weight:.6g}"), Symbol(name)) for name, weight in weights.items())
    return f"{expression_text(terms)} = {number(value)}"


def _family(family: Family) -> str:
    names, absent = listed(family.varying), listed(family.absent)
    if family.dimension == 1:
        words = [tr("There is a line of equilibria, along which these vary: {names}.", names=names)]
    else:
        words = [tr("There is a whole surface of equilibria, over which these vary: {names}.", names=names)]
    if family.absent:
        words.append(tr("These are 0 on all of it: {names}.", names=absent))
    if family.disease_free:
        words.append(tr("An outbreak can end anywhere on it where too few susceptible are left to start another."))
    if family.end_state:
        words.append(tr("From the starting values, the model ends at {state}.", state=_amounts(family.end_state)))
    if family.final_size:
        size = _amounts(family.final_size, zeros=True, sign=": ")
        words.append(tr("Final size, as new infections among {sizes}.", sizes=size))
    return " ".join(words)


def _amounts(state: Mapping[str, float], *, zeros: bool = False, sign: str = " = ") -> str:
    return listed((f"{name}{sign}{number(x)}" for name, x in state.items() if x or zeros), 30) or "0"


def _kind(equilibrium: Equilibrium) -> str:
    return {"disease-free": tr("disease-free"), "endemic": tr("endemic"), "other": tr("other")}[equilibrium.kind]


def _verdict(result: Equilibria, equilibrium: Equilibrium) -> str:
    if result.follows_time:
        return tr("not judged, as rates change with time")
    stable = equilibrium.stable
    match equilibrium.type:
        case "node":
            return tr("stable node") if stable else tr("unstable node")
        case "spiral":
            return tr("stable spiral") if stable else tr("unstable spiral")
        case "saddle":
            return tr("saddle (unstable)")
        case "line":
            return tr("one of many, unstable") if stable is False else tr("one of many, neutral")
        case "center" if stable is None:
            return tr("center: the eigenvalues cannot tell")
    return tr("unstable") if stable is False else tr("the eigenvalues cannot tell")


def _present(equilibrium: Equilibrium) -> str:
    return listed((name for name, amount in equilibrium.state.items() if amount > 0), 8) or "-"


def _detailed(result: Equilibria) -> list[tuple[int, Equilibrium]]:
    """All of a few; of many, the stable ones and the first."""
    numbered = list(enumerate(result.equilibria, 1))
    chosen = sorted(numbered, key=lambda pair: (pair[0] > 1, not pair[1].stable))
    return sorted(chosen[: 3 if len(numbered) > _MOST_DETAILED else None], key=lambda pair: pair[0])


def _title(result: Equilibria, position: int, equilibrium: Equilibrium) -> str:
    return f"{position}. {_kind(equilibrium).capitalize()}: {_verdict(result, equilibrium)}"


def _details(result: Equilibria, position: int, equilibrium: Equilibrium) -> list[Block]:
    model, many = result.model, len(result.species) > 12
    rows = [[name, x] for name, x in equilibrium.state.items() if not math.isnan(x) and (x or not many)]
    blocks: list[Block] = [
        Heading(_title(result, position, equilibrium), 3),
        Table([tr("Species"), tr("Amount")], rows),
    ]
    formulas = equilibrium.expressions.items()
    blocks += [equation(name, name_latex(name, model) + "^*", expr, model) for name, expr in formulas if expr != ZERO]
    if equilibrium.eigenvalues:
        blocks.append(Paragraph(tr("Eigenvalues: {values}.", values=_eigenvalues(equilibrium))))
    for count, expr in enumerate(dict.fromkeys(equilibrium.eigenvalue_expressions), 1):
        blocks.append(equation(f"λ{count}", rf"\lambda_{{{count}}}", expr, model))
    return blocks


def _eigenvalues(equilibrium: Equilibrium) -> str:
    texts = Counter(
        number(value.real) + (f" ± {number(value.imag)}i" if value.imag else "")
        for value in equilibrium.eigenvalues
        if value.imag >= 0
    )
    return listed((text if count == 1 else f"{text} (×{count})" for text, count in texts.items()), 24)


def _drawn(result: Equilibria) -> list[tuple[int, Equilibrium]]:
    return [pair for pair in _detailed(result) if pair[1].eigenvalues]


def figure(result: Equilibria) -> "Figure":
    drawn = _drawn(result)
    rows, columns = (2, math.ceil(len(drawn) / 2)) if len(drawn) > 3 else (1, max(len(drawn), 1))
    picture, panels = new_figure(rows, columns, size=(max(6, 4.2 * columns), 3.8 * rows))
    for axes, (position, equilibrium) in zip(panels, drawn, strict=False):
        _draw_eigenvalues(axes, equilibrium, result.model.time_unit)
        axes.set_title(_title(result, position, equilibrium), fontsize="medium")
    for axes in panels[len(drawn) :]:
        axes.set_axis_off()
    if not drawn:
        panels[0].text(0.5, 0.5, tr("There are no eigenvalues to draw."), ha="center")
    picture.suptitle(literal(" · ".join(filter(None, [result.model.title, tr("Eigenvalues")]))))
    return picture


def _draw_eigenvalues(axes: "Axes", equilibrium: Equilibrium, unit: str | None) -> None:
    values = equilibrium.eigenvalues
    colours = [COLOURS[1] if value.real > 0 else COLOURS[0] if value.real else "#52606d" for value in values]
    axes.scatter([value.real for value in values], [value.imag for value in values], c=colours, zorder=3)
    sizes = [abs(value.real) for value in values if value.real] or [1.0]
    left, right = min(values[-1].real, -0.2 * max(sizes)), max(values[0].real, 0.2 * max(sizes))
    stretch = 1.15
    if max(sizes) > 50 * min(sizes):  # or the slow ones would sit on the line
        axes.set_xscale("symlog", linthresh=10 ** math.floor(math.log10(min(sizes))))
        axes.locator_params("x", numticks=5)
        axes.minorticks_off()
        right, stretch = max(values[0].real, min(sizes)), 3
    height = max(abs(value.imag) for value in values) or 1
    axes.set(xlim=(left * stretch, right * stretch), ylim=(-1.25 * height, 1.25 * height))
    axes.axvspan(0, right * stretch, color=COLOURS[1], alpha=0.07, linewidth=0)
    axes.axvline(0, color="#52606d", linewidth=1)
    per = f" (1/{unit_plural(unit)})" if unit else ""
    axes.set(xlabel=tr("Real part") + per, ylabel=tr("Imaginary part") + per)
