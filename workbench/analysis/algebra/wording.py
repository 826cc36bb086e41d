"""Formulas as a modeller would write them."""

from collections.abc import Mapping
from typing import TypeVar

import sympy

from workbench.analysis.algebra.symbols import as_expression, has_root, value_of
from workbench.model.expression import Expr, walk

_LONGEST = 400  # nodes; a longer formula tells a reader nothing

Key = TypeVar("Key")


def readable(formulas: Mapping[Key, sympy.Expr], values: Mapping[str, float]) -> dict[Key, Expr]:
    """All of the formulas as expressions, or none if any cannot be written or is too long to read."""
    found = {}
    for key, formula in formulas.items():
        expr = as_expression(formula) and as_expression(_polished(formula, values))
        if expr is None or sum(1 for _ in walk(expr)) > _LONGEST:
            return {}
        found[key] = expr
    return found


def _polished(term: sympy.Expr, values: Mapping[str, float]) -> sympy.Expr:
    """`beta*(1 - p)/(gamma + 0.25)` where SymPy has `-4*beta*(p - 1)/(4*gamma + 1)`."""
    if term.is_Add:
        pairs = (_polished(part, values).as_coeff_Mul() for part in term.args)
        return sympy.Add(*(_scaled(_decimal(coefficient), rest) for coefficient, rest in pairs))
    if not (term.is_Mul or term.is_Pow):
        return term
    coefficient, factors = sympy.S.One, []
    for factor in sympy.Mul.make_args(term):
        base, exponent = factor.args if factor.is_Pow else (factor, sympy.S.One)
        if base.is_Add and exponent.is_Integer:
            size = _natural_size(base, values)
            coefficient *= size**exponent
            base = sympy.Add(*(part / size for part in base.args))
        if factor.is_Number:
            coefficient *= factor
        else:
            factors.append(_polished(base, values) ** exponent)
    return _scaled(coefficient, sympy.Mul(*factors))


def _scaled(coefficient: sympy.Expr, rest: sympy.Expr) -> sympy.Expr:
    """Without multiplying out a sum."""
    return sympy.Mul(coefficient, rest, evaluate=False) if rest.is_Add and coefficient != 1 else coefficient * rest


def _natural_size(total: sympy.Expr, values: Mapping[str, float]) -> sympy.Expr:
    """What to divide a sum by, so that it is positive and its numbers are short decimals."""
    pairs = [part.as_coeff_Mul() for part in total.args]
    size = max((abs(coefficient) for coefficient, rest in pairs if rest != 1), default=sympy.S.One)
    counts = size <= 4 and all(rest != 1 and coefficient.is_Integer for coefficient, rest in pairs)  # g + 2*m
    if counts or has_root(total) or not all(_is_decimal(coefficient / size) for coefficient, _ in pairs):
        size = sympy.Integer(10) ** len(str(int(size))) if size >= 100 else sympy.S.One
    return -size if value_of(total, values) < 0 else size


def _is_decimal(number: sympy.Expr) -> bool:
    return bool(number.is_Rational and 10**9 % number.q == 0)


def _decimal(number: sympy.Expr) -> sympy.Expr:
    return sympy.Float(number, 17) if _is_decimal(number) and not number.is_Integer else number
