"""A model's expressions in SymPy, written in the user's own parameters."""

import math
from collections.abc import Iterable, Mapping

import sympy

from workbench.analysis.network.initial_values import is_parameter
from workbench.analysis.network.reaction_network import Network
from workbench.model.expression import ZERO, Expr, Reference, Start, Symbol, references, rewrite
from workbench.model.functions import evaluate
from workbench.model.symbolic import exact, from_sympy, symbol, to_sympy


class Symbols:
    """Derived constants and starting values are written out. With `drop_zeros`, a parameter of 0 is left out."""

    def __init__(self, network: Network, *, drop_zeros: bool = False) -> None:
        self.network, self._model, self._drop_zeros = network, network.model, drop_zeros
        self._meanings: dict[str, Expr] = {}

    def of(self, expr: Expr) -> sympy.Expr:
        return to_sympy(rewrite(expr, self._meaning))

    def start(self, name: str) -> sympy.Expr:
        """The amount with which a run opens: a plain number if an event at time 0 has changed it."""
        values = self.network.values
        return self.of(Start(name)) if values[name] == values[Start(name).key] else exact(values[name])

    def _meaning(self, node: Reference) -> Expr:
        if node.key not in self._meanings:
            self._meanings[node.key] = self._written_out(node)
        return self._meanings[node.key]

    def _written_out(self, node: Reference) -> Expr:
        model, is_zero = self._model, self.network.values[node.key] == 0
        if isinstance(node, Start):
            formula = model.starts[node.name]
            if not references(formula):
                return ZERO if is_zero else node
            return rewrite(rewrite(self.network.written_out(formula), self._at_start), self._meaning)
        if node.name in model.starts:
            return node
        if node.name == "time" or (is_zero and self._drop_zeros):
            return ZERO
        return node if is_parameter(model, node.name) else rewrite(model.definitions[node.name], self._meaning)

    def _at_start(self, node: Reference) -> Expr:
        return Start(node.name) if isinstance(node, Symbol) and node.name in self._model.starts else node

    def with_numbers(self, term: sympy.Expr) -> sympy.Expr:
        """`term` with each constant replaced by its value, as an exact fraction."""
        constants = [s for s in term.free_symbols if s.name not in self._model.starts]
        return term.xreplace({s: self._fraction(s.name) for s in constants})

    def _fraction(self, key: str) -> sympy.Expr:
        formula, value = self._model.definitions.get(key), self.network.values[key]
        if formula and not references(formula) and evaluate(formula, {}) == value:
            typed = to_sympy(formula)
            if typed.is_Rational:
                return typed
        return exact(value)


def species_symbols(names: Iterable[str]) -> list[sympy.Expr]:
    return [symbol(name) for name in names]


def as_expression(term: sympy.Expr) -> Expr | None:
    """None if a reaction file cannot say it."""
    try:
        return from_sympy(term)
    except (NotImplementedError, OverflowError):
        return None


def value_of(term: sympy.Expr, values: Mapping[str, float]) -> float:
    expr = as_expression(term)
    return evaluate(expr, values) if expr else math.nan


def tidy(term: sympy.Expr) -> sympy.Expr:
    """The shorter of the fully factored form and the form with only common factors taken out."""
    return min(sympy.factor_terms(term), sympy.factor(term), key=sympy.count_ops)


def has_root(term: sympy.Expr) -> bool:
    return any(not power.exp.is_Integer for power in term.atoms(sympy.Pow))
