"""Formulas for equilibria, their eigenvalues and the Jacobian."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass

import sympy

from workbench.analysis.algebra.closed_form import closed_form
from workbench.analysis.algebra.symbols import Symbols, as_expression, tidy, value_of
from workbench.analysis.algebra.wording import readable
from workbench.analysis.equilibria.exact import face_equations
from workbench.analysis.network.conservation import Total
from workbench.analysis.network.graphs import components
from workbench.analysis.network.ode_system import VectorField
from workbench.analysis.network.reaction_network import Network
from workbench.model.expression import ZERO, Expr
from workbench.model.symbolic import symbol


@dataclass(frozen=True)
class SteadyAlgebra:
    network: Network
    field: VectorField
    totals: list[Total]

    def state(self, state: Mapping[str, float]) -> dict[str, sympy.Expr] | None:
        """General in the parameters that are zero, if it can be."""
        species = self.field.variables
        present = [name for name in species if state[name]]
        for drop_zeros in (False, True):
            equations = face_equations(Symbols(self.network, drop_zeros=drop_zeros), species, present, self._plain)
            if (formulas := closed_form(equations, present, {**self.network.values, **state})) is not None:
                return {name: formulas.get(name, sympy.S.Zero) for name in species}
        return None

    @property
    def _plain(self) -> list[Total]:
        """Any other weight is a parameter's value, which has no place in a formula."""
        return [total for total in self.totals if all(weight in (1, 2) for weight in total.values())]

    def jacobian(self) -> tuple[tuple[Expr, ...], ...]:
        symbols, size = Symbols(self.network), range(len(self.field.variables))
        entries = {place: as_expression(symbols.of(entry)) or entry for place, entry in self.field.partials.items()}
        return tuple(tuple(entries.get((row, column), ZERO) for column in size) for row in size)

    def eigenvalues(self, state: dict[str, sympy.Expr], numbers: Sequence[complex]) -> tuple[Expr, ...]:
        """In the order of `numbers`, if they are real and no more than two species are tied together."""
        if any(number.imag for number in numbers):
            return ()
        symbols, at = Symbols(self.network), {symbol(name): formula for name, formula in state.items()}
        entries = {place: symbols.of(entry).xreplace(at) for place, entry in self.field.partials.items()}
        entries = {place: entry for place, entry in entries.items() if entry != 0}
        blocks = components(range(len(state)), entries)
        if any(len(block) > 2 for block in blocks):
            return ()
        left = [root for block in blocks for root in _roots([[entries.get((i, j), 0) for j in block] for i in block])]
        found = []
        for number in numbers:
            near = (r for r in left if math.isclose(value_of(r, self.network.values), number.real, rel_tol=1e-6))
            if (root := next(near, None)) is None:
                return ()
            left.remove(root)
            found.append(root)
        return tuple(readable(dict(enumerate(found)), self.network.values).values())


def _roots(block: list[list[sympy.Expr]]) -> list[sympy.Expr]:
    if len(block) == 1:
        return [tidy(block[0][0])]
    (a, b), (c, d) = block
    if sympy.factor(a * d - b * c) == 0:
        return [sympy.S.Zero, tidy(a + d)]
    spread = sympy.sqrt(tidy(a - d) ** 2 + 4 * tidy(b * c))
    return [sympy.Mul(sympy.S.Half, a + d + sign * spread, evaluate=False) for sign in (1, -1)]
