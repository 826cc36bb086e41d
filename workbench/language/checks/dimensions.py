"""The power of time in a formula, as far as the units that were typed show it."""

import math
from collections.abc import Callable, Iterable, Mapping
from typing import NamedTuple

from workbench.model.expression import COMPARISONS, ONE, TIME, Call, Expr, Number, is_call, operands, walk
from workbench.model.model import Model


class Dimension(NamedTuple):
    """`unknowns` counts the factors that have no unit, each of which may be a rate or a duration all the same."""

    power: float = 0.0
    unknowns: int = 0
    has_unit: bool = False

    @property
    def known(self) -> float | None:
        return self.power if self.has_unit and not self.unknowns else None

    def is_opposite_of(self, power: int) -> bool:
        """A duration where a rate must be, or the reverse. One unknown factor could not put that right."""
        return self.power * power <= -1 and self.unknowns <= 1


class Dimensions:
    """`of_number` gives the power that a number was typed with, and `given` that of names, whatever their formulas."""

    def __init__(self, model: Model, of_number: Callable[[Expr], int | None], given: Mapping[str, int]) -> None:
        self._of_number = of_number
        self.names = {name: Dimension(0, int(name in model.equations)) for name in model.starts}
        for name in (name for name in model.order if name in model.definitions):
            formula = model.definitions[name]
            found = Dimension(given[name], 0, True) if name in given else self.of(formula)
            self.names[name] = Dimension(0, 1) if formula == ONE and not found.has_unit else found

    def of(self, expr: Expr) -> Dimension:
        if isinstance(expr, Number):
            power = self._of_number(expr)
            return Dimension(0, int(expr != ONE)) if power is None else Dimension(power, 0, True)
        if not isinstance(expr, Call):
            return Dimension(0, 2) if expr == TIME else self.names.get(expr.name, Dimension())
        if is_call(expr, "*", "/"):
            parts = [self.of(arg) for arg in expr.args]
            total = parts[0].power - parts[1].power if expr.function == "/" else sum(part.power for part in parts)
            return Dimension(total, sum(part.unknowns for part in parts), any(part.has_unit for part in parts))
        if is_call(expr, "^", "sqrt"):
            base, exponent = self.of(expr.args[0]), _constant(expr.args[1]) if expr.function == "^" else 0.5
            if not abs(exponent) < 100:
                return Dimension(0, 2)
            return Dimension(base.power * exponent, math.ceil(base.unknowns * abs(exponent)), base.has_unit)
        parts = [self.of(arg) for arg in _alike(expr)] if expr.function not in COMPARISONS else []
        if typed := [part for part in parts if part.has_unit]:
            return min(typed, key=lambda part: part.unknowns)
        return Dimension(0, max((part.unknowns for part in parts), default=0))

    def is_mixed(self, expr: Expr) -> bool:
        """Whether a duration is added to a rate, or compared with one."""
        for call in (node for node in walk(expr) if isinstance(node, Call) and len(node.args) > 1):
            powers = {1 if arg == TIME else self.of(arg).known for arg in _alike(call)}
            if {1, -1} <= powers:
                return True
        return False


def rates_in(model: Model) -> Iterable[Expr]:
    """The formulas that must be per unit of time."""
    yield from (reaction.law for reaction in model.reactions)
    yield from (loss for formula in model.equations.values() for loss in losses(formula))


def losses(equation: Expr) -> list[Expr]:
    """A gain is not judged: the species may be a tally of years lost."""
    return [term for term in operands(equation, "+") if is_call(term, "-")]


def _alike(call: Call) -> tuple[Expr, ...]:
    """The arguments that must have one unit."""
    if call.function == "piecewise":
        return call.args[::2]
    return call.args if is_call(call, "+", "-", "min", "max", "abs", *COMPARISONS) else ()


def _constant(expr: Expr) -> float:
    if isinstance(expr, Call) and expr.function == "-":
        return -_constant(expr.args[0])
    return expr.value if isinstance(expr, Number) else math.nan
