"""Martínez and others: SEIR with mosquitoes, in COPASI."""

from collections.abc import Iterator
from dataclasses import replace

from workbench.analysis.reproduction.r0 import r0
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
    peak_of,
    rounds_to,
)
from workbench.support.translation import tr
from workbench.views.blocks import number
from workbench.views.output.charts import Chart, Panel
from workbench.views.output.figures import time_label


def findings(model: Model, printed: Printed) -> Iterator[Finding]:
    days = printed["days"]
    yield _peak("mosquito-peak", tr("Peak of infectious mosquitoes"), model, "Z", printed["mosquito_peak_day"], days)
    yield _peak("case-peak", tr("Peak of cases"), model, "I", printed["case_peak_day"], days)
    yield _equation(model, printed)
    yield ours_only("last-day", tr("State on day {day}", day=days), amounts_at(model, "RXYZ", days))
    found = r0(model)
    yield ours_only("r0", "R0", {"R0": found.r0, tr("spectral radius"): found.spectral_radius})


def _peak(key: str, subject: str, model: Model, name: str, printed_day: str, days: float) -> Finding:
    height, day = peak_of(model, name, days)
    return judged(
        key,
        subject,
        [Quantity(tr("day"), printed_day, day), Quantity(name, None, height)],
        rounds_to(printed_day, day),
        if_not=tr(
            "The paper's reactions and constants put it {days} days away from the day that it reads off its figure.",
            days=number(abs(day - float(printed_day)), 2),
        ),
    )


def _equation(model: Model, printed: Printed) -> Finding:
    """Run the printed equation of Y in place of what the reactions give."""
    equations = {**model.derivatives, "Y": formula(printed["exposed_mosquitoes"], model)}
    as_printed = replace(model, reactions=(), equations=equations)
    by_equation, by_list = (peak_of(variant, "Z", printed["days"])[1] for variant in (as_printed, model))
    return judged(
        "equation-of-y",
        tr("The equation of Y"),
        [Quantity(tr("day of the peak of Z"), by_equation, by_list)],
        rounds_to(printed["mosquito_peak_day"], by_equation),
        misprint=rounds_to(printed["mosquito_peak_day"], by_list),
        if_not=tr(
            "The printed dY/dt lacks -k9*Y, which the list of reactions has. With it as printed, Z would peak on day "
            "{day}; the paper reports day {reported}, so its authors ran the list.",
            day=number(by_equation, 3),
            reported=printed["mosquito_peak_day"],
        ),
    )


def charts(model: Model, printed: Printed) -> Iterator[Chart]:
    def panel(label: str, names: list[str], day: str) -> Panel:
        marks = {tr("printed peak"): [float(day)]}
        return Panel(time_label(model.time_unit), label, curves(model, names, printed["days"]), marks=marks)

    yield Chart(
        tr("Figure 2: susceptible (X), exposed (Y) and infectious (Z) mosquitoes."),
        [panel(tr("Mosquitoes"), ["X", "Y", "Z"], printed["mosquito_peak_day"])],
    )
    yield Chart(
        tr("Figure 3: susceptible (S), exposed (E), ill (I), symptomless (Ia) and recovered (R) people."),
        [panel(tr("People"), ["S", "E", "I", "Ia", "R"], printed["case_peak_day"])],
    )
