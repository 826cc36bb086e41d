"""Ponciano, Chang and Quiroa: hosts and vectors in four towns of Guatemala."""

from collections.abc import Iterator

import numpy as np

from workbench.analysis.equilibria.equilibria import equilibria
from workbench.analysis.equilibria.results import Equilibrium
from workbench.analysis.reproduction.r0 import r0, r0_value
from workbench.model.functions import evaluate
from workbench.model.model import Model
from workbench.papers.findings import (
    Finding,
    Printed,
    Quantity,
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


def findings(model: Model, printed: Printed) -> Iterator[Finding]:
    san_jose = model.with_scenario("san_jose")
    states = of_kind(equilibria(san_jose))
    yield _formulas(san_jose, states, printed)
    yield _disease_free_eigenvalues(san_jose, states["disease-free"].eigenvalues, printed)
    yield _towns(model, printed)
    endemic = states["endemic"]
    percent = 100 * endemic.state["Ih"] / endemic.state["Sh"]
    yield judged(
        "infected-share",
        tr("San José: infected against susceptible"),
        [
            Quantity("100*Ih/Sh", printed["infected_percent"], percent),
            *(Quantity(name, None, endemic.state[name]) for name in ("Sh", "Ih", "Sm", "Im")),
        ],
        rounds_to(printed["infected_percent"], percent),
        if_so=tr("The same to the digits printed. No value was chosen to match it, so this is a real check."),
    )
    spirals = any(value.imag for value in endemic.eigenvalues)
    yield judged(
        "endemic-eigenvalues",
        tr("San José: stability of the endemic state"),
        [
            Quantity(tr("stable"), tr("yes"), tr("yes") if endemic.stable else tr("no")),
            Quantity(tr("all eigenvalues real"), tr("yes"), tr("no") if spirals else tr("yes")),
            *eigenvalue_quantities(endemic.eigenvalues),
        ],
        bool(endemic.stable) and not spirals,
        if_not=tr("It is stable, but a spiral: a pair of eigenvalues is complex. The paper's Jacobian leaves out Rh.")
        if endemic.stable
        else "",
    )
    yield _free_quantities(san_jose, printed)


def _formulas(model: Model, states: dict[str, Equilibrium], printed: Printed) -> Finding:
    quantities, wrong = [], []
    derived = r0(model)
    compared = [
        (f"({equation}) {name}", text, states[kind].formula.get(name), states[kind].state[name])
        for equation, kind, name, text in printed["equilibria"]
    ]
    for label, text, ours, value in [*compared, ("(18) R0", printed["r0_formula"], derived.formula, derived.r0)]:
        theirs = formula(text, model, {"R0": printed["r0_formula"]})
        quantities.append(Quantity(label, evaluate(theirs, model.values), value))
        if not quantities[-1].is_equal or (ours and not same_formula(theirs, formula(ours, model), model)):
            wrong.append(label)
    symbolic = derived.formula and all(ours for _, _, ours, _ in compared)
    return judged(
        "formulas",
        tr("Formulas (9) to (18), at San José's values"),
        quantities,
        not wrong,
        if_so=tr("Derived from the reactions alone, and algebraically the same as those printed.")
        if symbolic
        else tr("The printed formulas give the numbers that we compute."),
        if_not=tr("These do not follow from the paper's equations: {names}.", names=", ".join(wrong)),
    )


def _disease_free_eigenvalues(model: Model, eigenvalues: tuple[complex, ...], printed: Printed) -> Finding:
    shorthands = {"R0": printed["r0_formula"]}
    theirs = [evaluate(formula(text, model, shorthands), model.values) for text in printed["eigenvalues"]]
    ours = [min(eigenvalues, key=lambda value: abs(value - wanted)) for wanted in theirs]
    return judged(
        "disease-free-eigenvalues",
        tr("Eigenvalues (20), at San José's values"),
        [Quantity(f"λ{n}", wanted, value.real) for n, (wanted, value) in enumerate(zip(theirs, ours, strict=True), 1)],
        equal(theirs, ours),
        if_so=tr("The printed formulas give the numbers that we compute."),
    )


def _towns(model: Model, printed: Printed) -> Finding:
    """R0 is proportional to nu_h, so each printed R0 says what the unprinted nu_h was."""
    numbers, implied = [], []
    for scenario, town in printed["towns"].items():
        chosen = model.with_scenario(scenario)
        value, theirs = r0_value(chosen), printed["r0"][scenario]
        numbers.append(Quantity(f"R0, {town}", theirs, value))
        implied.append(Quantity(f"nu_h, {town}", None, chosen.values["nu_h"] * float(theirs) / value))
    matched = all(rounds_to(str(one.printed), float(one.computed)) for one in numbers)
    reason = tr(
        "The paper does not print the recruitment of people, nu_h. The library takes the values that these R0 imply, "
        "so matching them proves nothing."
    )
    return Finding("r0", tr("R0 in the four towns"), (*numbers, *implied), "no-check" if matched else "differs", reason)


def _free_quantities(model: Model, printed: Printed) -> Finding:
    """Twice the mosquitoes, each half as dangerous, should give the very same cases."""
    factors = {"Sm": 2, "Im": 2, "nu_m": 2, "beta_hm": 0.5}
    twin = model.with_values({name: factor * model.values[name] for name, factor in factors.items()})
    cases, twin_cases = (curves(variant, ["Ih"], printed["weeks"])["Ih"][1] for variant in (model, twin))
    gap = float(np.abs(cases - twin_cases).max() / cases.max())
    return judged(
        "free-quantities",
        tr("Quantities estimated from one curve"),
        [
            Quantity(tr("free in the fit"), printed["free_quantities"], len(model.free)),
            Quantity(tr("relative change in Ih"), None, float(number(gap, 1))),
        ],
        gap > 1e-6,
        if_not=tr(
            "The cases cannot determine them all. Doubling Sm(0), Im(0) and nu_m while halving beta_hm leaves the "
            "curve of Ih unchanged, so the printed estimates are one choice among endless others."
        ),
    )


def charts(model: Model, printed: Printed) -> Iterator[Chart]:
    def panel(scenario: str, weeks: float) -> Panel:
        times, cases = curves(model.with_scenario(scenario), ["Ih"], weeks)["Ih"]
        line = {"Ih": (times, cases / cases.max())}
        return Panel(time_label(model.time_unit), tr("Ih as a share of its peak"), line, printed["towns"][scenario])

    yield Chart(
        tr("Figure 3: an outbreak that dies out, and one that becomes endemic. The towns and starts are our choice."),
        [panel("escuintla", 200), panel("san_jose", 200)],
    )
    for figure, towns in ((4, ("escuintla", "palin")), (5, ("la_gomera", "san_jose"))):
        caption = tr(
            "Figure {figure}: the model with the printed estimates. The paper prints neither its cases nor its "
            "starting values, so these curves start from ours and need not match its own.",
            figure=figure,
        )
        yield Chart(caption, [panel(town, printed["weeks"]) for town in towns])
