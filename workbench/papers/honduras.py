"""Enamorado Paredes: the Ross-Macdonald model for Zika in Honduras."""

import math
from collections.abc import Iterator, Mapping
from dataclasses import replace

from workbench.analysis.equilibria.equilibria import equilibria
from workbench.analysis.equilibria.results import Equilibrium
from workbench.analysis.reproduction.r0 import r0, r0_value
from workbench.model.functions import evaluate
from workbench.model.model import Model
from workbench.papers.findings import (
    Finding,
    Printed,
    Quantity,
    amounts_at,
    curves,
    eigenvalue_quantities,
    equal,
    formula,
    judged,
    of_kind,
    rounds_to,
    same_formula,
)
from workbench.support.translation import tr
from workbench.views.blocks import number
from workbench.views.output.charts import Chart, Panel
from workbench.views.output.figures import time_label

_DRAWN_START = 10  # about what the first of the paper's readings implies
_READ_OFF = 0.05  # how far a number read off a graph may be from the curve


def findings(model: Model, printed: Printed) -> Iterator[Finding]:
    found, states = r0(model), of_kind(equilibria(model))
    theirs = formula(printed["r0_formula"], model)
    same = (
        same_formula(theirs, found.expression, model)
        if found.expression
        else equal(evaluate(theirs, model.values), found.r0)
    )
    yield judged(
        "r0",
        tr("R0 and its formula (6)"),
        [Quantity("R0", printed["r0"], found.r0), Quantity(tr("spectral radius"), None, found.spectral_radius)],
        same and rounds_to(printed["r0"], found.r0),
        if_so=tr("The reactions give the printed formula, {formula}.", formula=printed["r0_formula"]),
    )
    yield _endemic_point(model, states["endemic"].state, printed)
    yield _stability(states["endemic"].eigenvalues, printed)
    yield _disease_free(states["disease-free"])
    yield _levels("v", tr("Infected people as mosquitoes die sooner"), model, printed)
    yield _densities(model, printed)
    yield _levels("p", tr("Infected people as bites infect more often"), model, printed)
    yield _northwest(model.with_scenario("northwest"), printed["northwest"])


def _endemic_point(model: Model, state: Mapping[str, float], printed: Printed) -> Finding:
    theirs = {name: evaluate(formula(text, model), model.values) for name, text in printed["endemic"].items()}
    share = equal(theirs["X"], state["X"]) and equal(theirs["Y"], state["X"] / model.values["N"])
    return judged(
        "endemic-point",
        tr("Endemic point (5)"),
        [Quantity(name, value, state[name]) for name, value in theirs.items()],
        all(equal(value, state[name]) for name, value in theirs.items()),
        misprint=share,
        if_not=tr("X is right, but the formula printed for Y is X/N, the share of people infected.") if share else "",
    )


def _stability(eigenvalues: tuple[complex, ...], printed: Printed) -> Finding:
    trace, determinant = sum(eigenvalues).real, math.prod(eigenvalues).real
    spiral = any(value.imag for value in eigenvalues)
    theirs_real = float(printed["trace"]) ** 2 > 4 * float(printed["determinant"])
    reason = tr(
        "The eigenvalues are real, so it is a node. The paper's own trace and determinant say so too, since "
        "trace^2 - 4*determinant is positive."
    )
    return judged(
        "endemic-stability",
        tr("Stability of the endemic point"),
        [
            Quantity(tr("trace"), printed["trace"], trace),
            Quantity(tr("determinant"), printed["determinant"], determinant),
            Quantity(tr("type"), tr("stable spiral"), _type(eigenvalues)),
            *eigenvalue_quantities(eigenvalues),
        ],
        spiral and rounds_to(printed["trace"], trace) and rounds_to(printed["determinant"], determinant),
        if_not=reason if theirs_real and not spiral else "",
    )


def _type(eigenvalues: tuple[complex, ...]) -> str:
    growing = sum(value.real > 0 for value in eigenvalues)
    if growing:
        return tr("saddle") if growing == 1 else tr("unstable")
    return tr("stable spiral") if any(value.imag for value in eigenvalues) else tr("stable node")


def _disease_free(found: Equilibrium) -> Finding:
    return judged(
        "disease-free-stability",
        tr("Stability of the disease-free point"),
        [Quantity(tr("type"), tr("stable"), _type(found.eigenvalues)), *eigenvalue_quantities(found.eigenvalues)],
        bool(found.stable),
        if_not=tr("The paper calls it stable because nothing changes there; with R0 above 1, any infection grows."),
    )


def _endemic_levels(model: Model, name: str, printed: Printed) -> list[Quantity]:
    return [
        Quantity(
            tr("endemic X, {name} = {value}", name=name, value=value),
            reading or None,
            of_kind(equilibria(model.with_values({name: value}), formulas=False))["endemic"].state["X"],
        )
        for value, reading in printed["trials"][name]
    ]


def _near(quantities: list[Quantity]) -> bool:
    read = [(float(one.printed), float(one.computed)) for one in quantities if one.printed]
    return all(math.isclose(theirs, ours, rel_tol=_READ_OFF) for theirs, ours in read)


def _levels(name: str, subject: str, model: Model, printed: Printed) -> Finding:
    levels = _endemic_levels(model, name, printed)
    above = all(float(one.printed) > float(one.computed) for one in levels if one.printed)
    reason = tr("The printed numbers lie above the endemic levels, which an outbreak that starts small never passes.")
    return judged(f"vary-{name}", subject, levels, _near(levels), if_not=reason if above else "")


def _densities(model: Model, printed: Printed) -> Finding:
    """The start is not printed: take the one that gives the first printed number, and see if it gives the others."""
    from scipy.optimize import brentq

    def last(density: float, start: float) -> float:
        return amounts_at(model.with_values(q=density, X=start), "X", printed["days"])["X"]

    trials = printed["trials"]["q"]
    start = brentq(lambda start: last(trials[0][0], start) - float(trials[0][1]), 1e-3, model.values["N"], rtol=1e-7)
    reached = [
        Quantity(tr("X on day {day}, q = {q}", day=printed["days"], q=q), reading, last(q, start))
        for q, reading in trials
    ]
    return judged(
        "vary-q",
        tr("Infected people with more mosquitoes"),
        [*reached, *(replace(level, printed=None) for level in _endemic_levels(model, "q", printed))],
        _near(reached),
        if_not=tr(
            "The paper does not give its start. X(0) = {start} gives its first number, but not the others.",
            start=number(start, 3),
        ),
    )


def _northwest(model: Model, printed: Printed) -> Finding:
    days = printed["change_day"], 2 * printed["change_day"]
    before, after = (amounts_at(model, "X", day)["X"] for day in days)
    later = r0_value(replace(model, events=()).with_values(q=printed["density_after"]))
    return judged(
        "northwest",
        tr("North-west Honduras"),
        [
            Quantity(
                tr("cases fall after day {day}", day=days[0]), tr("yes"), tr("yes") if after < before else tr("no")
            ),
            *(Quantity(tr("X on day {day}", day=day), None, x) for day, x in zip(days, (before, after), strict=True)),
            Quantity(f"R0, q = {printed['density_after']}", None, later),
        ],
        after < before,
        if_not=tr("With fewer mosquitoes R0 is still above 1, so the model cannot show the observed decline.")
        if later > 1
        else "",
    )


def charts(model: Model, printed: Printed) -> Iterator[Chart]:
    def panels(variants: Mapping[str, Model], days: float) -> list[Panel]:
        runs = {label: curves(variant, "XY", days) for label, variant in variants.items()}
        return [
            Panel(time_label(model.time_unit), label, {legend: run[name] for legend, run in runs.items()})
            for name, label in (("X", tr("Infected people, X")), ("Y", tr("Infected mosquitoes, Y")))
        ]

    northwest, change = model.with_scenario("northwest"), printed["northwest"]
    model = model.with_values(X=_DRAWN_START)
    start = tr("The start, X(0) = {start}, is our choice.", start=number(model.values["X"]))
    yield Chart(tr("Graph 2: the standard values.") + f" {start}", panels({"": model}, printed["days"]))
    for graph, (name, trials) in enumerate(printed["trials"].items(), 3):
        variants = {f"{name} = {value}": model.with_values({name: value}) for value, _ in trials}
        caption = tr("Graph {graph}: four values of {name}.", graph=graph, name=name)
        yield Chart(f"{caption} {start}", panels(variants, printed["days"]))
    variants = {
        f"q = {northwest.values['q']:g}": replace(northwest, events=()),
        tr("q = {q} from day {day}", q=change["density_after"], day=change["change_day"]): northwest,
    }
    caption = tr(
        "Graph 6: north-west Honduras. The paper's weekly cases, which it does not print, fell in weeks 5 to 11."
    )
    yield Chart(caption, panels(variants, 2 * change["change_day"]))
