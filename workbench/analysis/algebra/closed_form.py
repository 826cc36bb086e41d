"""Formulas for a solution whose numbers are known. The numbers choose among factors and roots."""

import math
from collections.abc import Mapping, Sequence

import sympy
from sympy.polys.rings import PolyElement

from workbench.analysis.algebra.elimination import Branch, Eliminator, UndecidedError, polynomials
from workbench.analysis.algebra.symbols import species_symbols, tidy, value_of

Formulas = dict[str, sympy.Expr]


def closed_form(equations: list[sympy.Expr], unknowns: Sequence[str], values: Mapping[str, float]) -> Formulas | None:
    """`values` has the constants, and the solution. None if it takes more than a quadratic."""
    if not unknowns:
        return None if any(equations) else {}
    try:
        converted, generators = polynomials(equations, species_symbols(unknowns))
        at = [value_of(name, values) for name in generators[0].ring.symbols]
        for branch in Eliminator(lambda polynomial: _vanishes(polynomial, at)).branches(converted, generators):
            formulas = _formulas(branch, values)
            if formulas and all(_agrees(formula, values[name], values) for name, formula in formulas.items()):
                return formulas
    except (UndecidedError, OverflowError):
        pass
    return None


def _vanishes(polynomial: PolyElement, at: list[float]) -> bool:
    terms = [
        float(coefficient) * math.prod(value**power for value, power in zip(at, powers, strict=True) if power)
        for powers, coefficient in polynomial.iterterms()
    ]
    return abs(sum(terms)) <= 1e-8 * sum(map(abs, terms))


def _agrees(formula: sympy.Expr, number: float, values: Mapping[str, float]) -> bool:
    return math.isclose(value_of(formula, values), number, rel_tol=1e-6)


def _formulas(branch: Branch, values: Mapping[str, float]) -> Formulas | None:
    roots = {x.as_expr(): _root(polynomial, x, values) for x, polynomial in branch.roots.items()}
    if None in roots.values():
        return None
    known = {x: x for x in roots}
    for x, top, bottom in branch.steps:
        known[x.as_expr()] = sympy.factor(top.as_expr().xreplace(known)) / sympy.factor(
            bottom.as_expr().xreplace(known)
        )
    return {x.name: tidy(formula).xreplace(roots) for x, formula in known.items()}


def _root(polynomial: PolyElement, x: PolyElement, values: Mapping[str, float]) -> sympy.Expr | None:
    if polynomial.degree(x) != 2:
        return None
    c, b, a = (tidy(polynomial.clear_denoms()[1].coeff_wrt(x, power).as_expr()) for power in range(3))
    options = [(-b + sign * sympy.sqrt(b**2 - 4 * a * c)) / (2 * a) for sign in (1, -1)]
    return next((option for option in options if _agrees(option, values[x.as_expr().name], values)), None)
