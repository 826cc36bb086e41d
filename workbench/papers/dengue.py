"""Isea: four strains of dengue with second infections."""

from collections.abc import Iterator, Mapping
from dataclasses import replace

import numpy as np

from workbench.analysis.equilibria.equilibria import equilibria
from workbench.analysis.reproduction.r0 import r0
from workbench.model.expression import Symbol
from workbench.model.functions import evaluate
from workbench.model.model import Model
from workbench.papers.findings import (
    Finding,
    Printed,
    Quantity,
    amounts_at,
    curves,
    formula,
    judged,
    ours_only,
)
from workbench.support.translation import tr
from workbench.views.output.charts import Chart, Panel
from workbench.views.output.figures import time_label

# A value of 0 or 1 would hide a missing term or factor, so the relations are also tried with these.
_TELLING = {"beta_v": 0.7, "M": 3, "gamma_v": 0.02}
_TELLING_RHO = 0.5

State = Mapping[str, float]


def findings(model: Model, printed: Printed) -> Iterator[Finding]:
    sizes = [
        Quantity(tr("{count} strains", count=count), text, len(model.with_values(strains=int(count)).species))
        for count, text in printed["equations"].items()
    ]
    yield judged("equations", tr("Number of equations"), sizes, all(str(one.computed) == one.printed for one in sizes))
    two = model.with_values(strains=2)
    yield _relations("one-strain", tr("Equilibrium with one strain"), two, 1, printed["one_strain"], {})
    yield _relations(
        "two-strains", tr("Equilibrium with two strains"), two, 2, printed["two_strains"], printed["constants"]
    )
    yield _second_cases(two.with_values(_TELLING, rho=_TELLING_RHO), printed)
    yield _mosquito_deaths(two, printed)
    yield from _two_or_four(model, two, printed["days"])
    strains = {tr("R0, strain {n}", n=n): strain.r0 for n, strain in enumerate(r0(model).strains, 1)}
    yield ours_only("r0", "R0", strains, tr("The paper gives no R0. These rest on the values that are our choice."))


def _states(model: Model, strains: int) -> list[State]:
    """The equilibria in which the first `strains` strains circulate, and no other."""
    wanted = [True, strains == 2]
    states = [found.state for found in equilibria(model, formulas=False).equilibria]
    return [state for state in states if [state["Iv_1"] > 0, state["Iv_2"] > 0] == wanted]


def _compared(model: Model, state: State, relations: Mapping[str, str], constants: Mapping[str, str]) -> list[Quantity]:
    values = {**model.values, **state}
    return [
        Quantity(name, evaluate(formula(text, model, constants), values), state[name])
        for name, text in relations.items()
    ]


def _broken(quantities: list[Quantity]) -> list[Quantity]:
    return [one for one in quantities if not one.is_equal]


def _relations(
    key: str, subject: str, model: Model, strains: int, relations: Mapping[str, str], constants: Mapping[str, str]
) -> Finding:
    tried = [
        _compared(variant, state, relations, constants)
        for variant in (model, model.with_values(_TELLING))
        for state in _states(variant, strains)
    ]
    wrong = dict.fromkeys(one.name for quantities in tried for one in _broken(quantities))
    return judged(
        key,
        subject,
        tried[0],
        not wrong,
        if_so=tr("Our equilibrium satisfies every printed relation, also with other values of beta_v, M and gamma_v."),
        if_not=tr("These do not follow from the paper's equations: {names}.", names=", ".join(wrong)),
    )


def _second_cases(model: Model, printed: Printed) -> Finding:
    state, relations = _states(model, 2)[0], printed["two_strains"]
    compared = _compared(model, state, relations, printed["constants"])
    weighted = {
        name: text.replace("+ I_1_2", "+ rho*I_1_2").replace("+ I_2_1", "+ rho*I_2_1")
        for name, text in relations.items()
    }
    mended = not _broken(_compared(model, state, weighted, printed["constants"]))
    reason = tr(
        "The relations for {names} lack the factor rho on second cases: I_1 + I_1_2 should be I_1 + rho*I_1_2, and "
        "likewise for strain 2. As printed they hold only for rho = 1; with the factor, all hold.",
        names=", ".join(one.name for one in _broken(compared)),
    )
    return judged(
        "two-strains-rho",
        tr("Two strains, with rho = {rho}", rho=_TELLING_RHO),
        _broken(compared) or compared,
        not _broken(compared),
        misprint=mended,
        if_not=reason if mended else "",
    )


def _mosquito_deaths(model: Model, printed: Printed) -> Finding:
    """Equation (8) as printed, against the paper's own relation for Sv."""
    reactions = [replace(one, law=Symbol("mu")) if one.changes == {"Sv": -1} else one for one in model.reactions]
    relation = {"Sv": printed["one_strain"]["Sv"]}
    as_printed, as_meant = (
        _compared(variant, _states(variant, 1)[0], relation, {})[0]
        for variant in (replace(model, reactions=tuple(reactions)), model)
    )
    return judged(
        "equation-8",
        tr("Mosquito deaths in equation (8)"),
        [replace(as_printed, name=tr("Sv with mu in (8)")), replace(as_meant, name=tr("Sv with mu_v in (8)"))],
        not _broken([as_printed]),
        misprint=not _broken([as_meant]),
        if_not=tr("It prints the people's death rate, mu. The paper's own equilibrium holds only with mu_v."),
    )


def _two_or_four(four: Model, two: Model, days: float) -> Iterator[Finding]:
    shown = ["S", "I_1", "S_1", "Iv_1"]
    runs = [np.array([amounts for _, amounts in curves(variant, shown, days).values()]) for variant in (four, two)]
    alike = bool(np.allclose(runs[0], runs[1], rtol=1e-6, atol=1e-7))
    last = [
        Quantity(tr("{name} on day {day}", name=name, day=days), None, x)
        for name, x in zip(shown, runs[0][:, -1], strict=True)
    ]
    yield judged(
        "look-alike",
        tr("Two and four strains look alike"),
        [Quantity(tr("same curves"), tr("yes"), tr("yes") if alike else tr("no")), *last],
        alike,
        if_so=tr("They are identical, because only strain 1 is present at the start and the others never appear."),
    )
    second = amounts_at(four.with_values(I_2=1), ["R", "I_1_2", "I_2_1"], days)
    yield ours_only("second-strain", tr("Day {day}, starting with I_2 = 1 as well", day=days), second)
    with_two = amounts_at(two.with_values(I_2=3), "R", days)["R"]
    with_four = amounts_at(four.with_values(I_2=1, I_3=1, I_4=1), "R", days)["R"]
    yield Finding(
        "two-suffice",
        tr("Two strains suffice"),
        tuple(
            Quantity(tr("R on day {day}, {count} strains", day=days, count=count), None, recovered)
            for count, recovered in ((2, with_two), (4, with_four))
        ),
        "no-check" if alike else "differs",
        tr(
            "The paper's comparison cannot show this, since it never brings in the other strains. With three more "
            "cases, all of strain 2 or one of each other strain, R differs by {percent}%.",
            percent=round(100 * abs(with_four / with_two - 1)),
        ),
    )


def charts(model: Model, printed: Printed) -> Iterator[Chart]:
    panels = []
    for count in printed["equations"]:
        run = curves(model.with_values(strains=int(count)), ["S", "first_cases", "S_1", "Sv"], printed["days"])
        lines = {"I" if name == "first_cases" else name: line for name, line in run.items()}
        panels.append(
            Panel(time_label(model.time_unit), tr("People or mosquitoes"), lines, tr("{count} strains", count=count))
        )
    yield Chart(
        tr("Figure 2: I is the sum of the first infections. Values that the paper omits are our choice."), panels
    )
