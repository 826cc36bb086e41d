"""Florentino Lorenzo: the SIR model, and polynomial trends of Zika and chikungunya in the Dominican Republic."""

from collections.abc import Callable, Iterator, Mapping, Sequence

import numpy as np

from workbench.analysis.reproduction.r0 import r0
from workbench.model.arrays import Floats, vectorize
from workbench.model.functions import evaluate
from workbench.model.model import Model
from workbench.papers.findings import (
    Finding,
    Printed,
    Quantity,
    amounts_at,
    curves,
    equal,
    formula,
    judged,
    peak_of,
    rounds_to,
)
from workbench.statistics.trend import standard_errors, turning_points
from workbench.statistics.two_samples import Summary, two_samples
from workbench.support.translation import tr
from workbench.views.output.charts import Chart, Panel
from workbench.views.output.figures import time_label

_OVER = 400  # days; long after the library's outbreak has ended
_DRAWN = 100
_SIZES = range(10, 105)  # the numbers of weeks that a series could have had
_ROUNDED_INPUTS = 1e-5
_DISEASES = {"zika": "Zika", "chikungunya": "Chikungunya"}


def findings(model: Model, printed: Printed) -> Iterator[Finding]:
    yield _closed_forms(model, printed)
    found, theirs = r0(model), evaluate(formula(printed["r0_formula"], model), model.values)
    yield judged(
        "r0",
        tr("R0, formula (8)"),
        [Quantity("r_start", theirs, found.r_start), Quantity("r0", None, found.r0)],
        equal(theirs, found.r_start),
        if_so=tr(
            "The paper's R0 is our r_start, the number at the start; our r0 is for a wholly susceptible population."
        ),
    )
    for key, disease in _DISEASES.items():
        yield _standard_errors(key, disease, printed[key])
        yield _tests(key, disease, printed[key])
        yield _maxima(key, disease, printed[key])
    yield _last_sign(printed["chikungunya"])


def _closed_forms(model: Model, printed: Printed) -> Finding:
    from scipy.optimize import brentq

    values, infected = dict(model.values), formula(printed["infected"], model)
    left = brentq(lambda s: evaluate(infected, values | {"S": s}), 1e-300, values["gamma"] / values["beta"], xtol=1e-14)
    run = {name: amounts for name, (_, amounts) in curves(model, "SI", _OVER).items()}
    phase_curve = formula(printed["phase_curve"], model)
    constant, along_run = evaluate(phase_curve, values), vectorize(phase_curve)(values | run)
    quantities = [
        Quantity(tr("peak of I"), evaluate(formula(printed["peak"], model), values), peak_of(model, "I", _OVER)[0]),
        Quantity("S(∞)", left, amounts_at(model, "S", _OVER)["S"]),
        Quantity(tr("constant of curve (19)"), constant, along_run[np.abs(along_run - constant).argmax()]),
    ]
    return judged(
        "closed-forms",
        tr("Peak, final size and phase curves"),
        quantities,
        all(one.is_equal for one in quantities),
        if_so=tr("The printed formulas give what our simulation gives, with the library's values."),
    )


def _by_size(
    key: str, subject: str, theirs: Mapping[str, str], size: int, ours: Callable[[int], Sequence[float]]
) -> Finding:
    """Compare at the printed number of weeks and, if that fails, look for the number that was really used."""

    def fits(weeks: int) -> bool:
        pairs = zip(theirs.values(), ours(weeks), strict=True)
        return all(rounds_to(text, value, slack=_ROUNDED_INPUTS) for text, value in pairs)

    used = next(filter(fits, (size, *_SIZES)), None)
    quantities = [Quantity(*item, value) for item, value in zip(theirs.items(), ours(used or size), strict=True)]
    return judged(
        key,
        subject,
        [*quantities, Quantity("N", str(size), used or size)],
        used == size,
        if_so=tr("They follow from the paper's other figures with N = {size} weeks.", size=size),
        misprint=used is not None,
        if_not=tr("They follow from the paper's other figures with N = {used} weeks, not {size}.", used=used, size=size)
        if used
        else "",
    )


def _standard_errors(key: str, disease: str, printed: Printed) -> Finding:
    return _by_size(
        f"{key}-standard-errors",
        tr("{disease}: standard errors, table {table}", disease=disease, table=printed["tables"][0]),
        {f"x^{power}": text for power, text in zip(printed["powers"], printed["standard_errors"], strict=True)},
        printed["weeks"],
        lambda weeks: standard_errors(printed["loss"], weeks, printed["powers"]),
    )


def _tests(key: str, disease: str, printed: Printed) -> Finding:
    def ours(size: int) -> list[float]:
        found = two_samples(*(Summary(size=size, **printed[sample]) for sample in ("simulated", "fitted")))
        return [getattr(found, name) for name in printed["tests"]]

    labels = {"t": "t", "t_p": "p (t)", "f": "F", "f_p": "p (F)"}
    subject = tr("{disease}: t and F tests, table {table}", disease=disease, table=printed["tables"][1])
    theirs = {labels[name]: text for name, text in printed["tests"].items()}
    return _by_size(f"{key}-tests", subject, theirs, printed["compared"], ours)


def _maxima(key: str, disease: str, printed: Printed) -> Finding:
    terms = dict(zip(printed["powers"], printed["coefficients"], strict=True))
    weeks = [point.time for point in turning_points(terms, 1, printed["weeks"]) if point.kind == "maximum"]
    pairs = list(zip(printed["maxima"], weeks, strict=True))
    return judged(
        f"{key}-maxima",
        tr("{disease}: weeks of the maxima", disease=disease),
        [Quantity(tr("maximum {n}", n=n), text, week) for n, (text, week) in enumerate(pairs, 1)],
        all(rounds_to(text, week) for text, week in pairs),
        if_not=tr(
            "The polynomial of table {table} has its maxima at the weeks computed here.", table=printed["tables"][0]
        ),
    )


def _polynomial(printed: Printed, weeks: Floats, coefficients: str = "coefficients") -> Floats:
    terms = zip(printed["powers"], printed[coefficients], strict=True)
    return sum((value * weeks**power for power, value in terms), np.zeros_like(weeks))


def _last_sign(printed: Printed) -> Finding:
    """The mean of the fitted cases is printed too, and tells which of the two signs was used."""
    weeks, mean = np.arange(1.0, printed["weeks"] + 1), printed["fitted"]["mean"]
    by_equation, by_table = (
        _polynomial(printed, weeks, which).mean() for which in ("coefficients_in_22", "coefficients")
    )
    return judged(
        "equation-22",
        tr("The last sign in equation (22)"),
        [
            Quantity(tr("mean of the fit, by (22)"), str(mean), by_equation),
            Quantity(tr("mean of the fit, by table 5"), str(mean), by_table),
        ],
        abs(by_equation / mean - 1) < 0.1,
        misprint=abs(by_table / mean - 1) < 0.1,
        if_not=tr("It has + where table 5 has -. Only the table's sign gives a mean near the one printed in table 6."),
    )


def charts(model: Model, printed: Printed) -> Iterator[Chart]:
    for figure, (key, disease) in enumerate(_DISEASES.items(), 1):
        weeks = np.linspace(1, printed[key]["weeks"], 300)
        line = {tr("fitted polynomial"): (weeks, _polynomial(printed[key], weeks))}
        marks = {tr("printed maximum"): [float(week) for week in printed[key]["maxima"]]}
        caption = tr(
            "Figure {figure}: the fitted polynomial. The paper prints neither its weekly cases nor the values of its "
            "simulation, so those cannot be drawn.",
            figure=figure,
        )
        yield Chart(caption, [Panel(tr("Epidemiological week"), tr("Cases per week"), line, disease, marks)])
    paths = {}
    for start in (0.999, 0.85, 0.7, 0.4):
        run = curves(model.with_values(S=start, I=0.001 if start > 0.9 else 0.02), "SI", _OVER)
        paths[f"S(0) = {start}"] = run["S"][1], run["I"][1]
    threshold = {"S = gamma/beta": [model.values["gamma"] / model.values["beta"]]}
    yield Chart(
        tr("System (6) and its phase curves (19), with values of our choice."),
        [
            Panel(time_label(model.time_unit), tr("Share of the population"), curves(model, "SIR", _DRAWN)),
            Panel(tr("Susceptible share, S"), tr("Infectious share, I"), paths, marks=threshold),
        ],
    )
