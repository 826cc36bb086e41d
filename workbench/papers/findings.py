"""A printed result beside ours, and the ways to compare the two."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field, replace
from decimal import Decimal
from typing import Literal

import numpy as np
from numpy.typing import ArrayLike

from workbench.analysis.equilibria.results import Equilibria, Equilibrium
from workbench.analysis.simulation.scan import scan
from workbench.engine.simulator import Simulator
from workbench.language.reader import read_expression
from workbench.model.expression import Expr, substitute
from workbench.model.model import Model
from workbench.support.results import Json
from workbench.support.translation import tr
from workbench.views.blocks import number
from workbench.views.output.charts import Chart

Printed = Json  # a paper's part of printed.toml
Verdict = Literal["agrees", "differs", "misprint", "no-check", "not-printed"]


@dataclass(frozen=True)
class Quantity:
    """`printed` is the paper's own text, the value of its formula, or None where it gives nothing."""

    name: str
    printed: str | float | None
    computed: str | float

    @property
    def is_equal(self) -> bool:
        return self.printed is not None and equal(self.printed, self.computed)


@dataclass(frozen=True)
class Finding:
    """`verdict` is `agrees`, `differs`, `misprint`, `no-check` (a match would prove nothing) or `not-printed`."""

    key: str
    subject: str
    quantities: tuple[Quantity, ...]
    verdict: Verdict
    reason: str


@dataclass(frozen=True)
class Paper:
    name: str
    authors: str
    title: str
    findings: tuple[Finding, ...]
    charts: tuple[Chart, ...] = field(repr=False)


def judged(
    key: str,
    subject: str,
    quantities: Iterable[Quantity],
    agrees: bool,
    *,
    if_so: str = "",
    if_not: str = "",
    misprint: bool = False,
) -> Finding:
    """A finding whose verdict and reason follow from the comparison just made."""
    verdict: Verdict = "agrees" if agrees else "misprint" if misprint else "differs"
    if agrees:
        reason = if_so or tr("The same to the digits printed.")
    else:
        reason = if_not or tr("The printed result does not follow from the paper's model and values.")
    return Finding(key, subject, tuple(quantities), verdict, reason)


def ours_only(key: str, subject: str, values: Mapping[str, float], reason: str = "") -> Finding:
    quantities = tuple(Quantity(name, None, float(value)) for name, value in values.items())
    return Finding(key, subject, quantities, "not-printed", reason or tr("The paper does not give these."))


def rounds_to(printed: str, value: float, *, slack: float = 0.0) -> bool:
    """Whether `value` could be printed so. `slack` is a share of it, for results that come from rounded inputs."""
    last_digit = 10.0 ** int(Decimal(printed).as_tuple().exponent)
    return bool(abs(value - float(printed)) <= last_digit / 2 + slack * abs(value))


def equal(first: ArrayLike, second: ArrayLike) -> bool:
    """Whether two computations of the same numbers agree as closely as the solvers allow."""
    return bool(np.allclose(first, second, rtol=1e-6, atol=1e-14))


def formula(text: str, model: Model, shorthands: Mapping[str, str] | None = None) -> Expr:
    """A printed formula in the model's names, with the paper's own abbreviations written out."""
    written = {name: formula(meaning, model) for name, meaning in (shorthands or {}).items()}
    wider = replace(model, definitions={**model.definitions, **written})
    return substitute(read_expression(text, wider, origin="printed.toml"), written)


def same_formula(first: Expr, second: Expr, model: Model) -> bool:
    """Whether two formulas in the model's parameters are algebraically the same."""
    import sympy

    from workbench.model.symbolic import to_sympy

    derived = {name: expr for name, expr in model.definitions.items() if name not in model.parameters}
    return bool(sympy.cancel(to_sympy(substitute(first, derived)) - to_sympy(substitute(second, derived))) == 0)


def peak_of(model: Model, name: str, until: float) -> tuple[float, float]:
    """The height and the time of a species' peak."""
    unchanged = {name: [model.starting_values[name]]}
    found = scan(model, unchanged, measure=("peak", "peak_time"), show=name, until=until).measures
    return float(found["peak"][0]), float(found["peak_time"][0])


def curves(model: Model, names: Iterable[str], until: float) -> dict[str, tuple[np.ndarray, np.ndarray]]:
    """The times and amounts of each name."""
    names, times = list(names), np.linspace(0, until, 601)
    return {name: (times, y) for name, y in zip(names, Simulator(model, names).run(times).T, strict=True)}


def amounts_at(model: Model, names: Iterable[str], time: float) -> dict[str, float]:
    return {name: float(amounts[-1]) for name, (_, amounts) in curves(model, names, time).items()}


def of_kind(found: Equilibria) -> dict[str, Equilibrium]:
    """By kind, for a model that has one of each."""
    return {one.kind: one for one in found.equilibria}


def eigenvalue_quantities(eigenvalues: Iterable[complex]) -> list[Quantity]:
    """Real ones as numbers; a complex pair once, as text."""
    kept = sorted((value for value in eigenvalues if value.imag >= 0), key=lambda value: value.real)
    shown = [f"{number(value.real, 5)} ± {number(value.imag, 5)}i" if value.imag else value.real for value in kept]
    return [Quantity(f"λ{position}", None, value) for position, value in enumerate(shown, 1)]
