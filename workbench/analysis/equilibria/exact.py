"""Every equilibrium of a face, in exact arithmetic. This is what lets the answer be called complete."""

from collections.abc import Iterator, Sequence
from itertools import product

import sympy
from sympy.external.gmpy import MPQ
from sympy.polys.rings import PolyElement

from workbench.analysis.algebra.elimination import Branch, Eliminator, UndecidedError, polynomials
from workbench.analysis.algebra.symbols import Symbols, species_symbols
from workbench.analysis.network.conservation import Total
from workbench.analysis.network.dependencies import is_stopped
from workbench.analysis.network.terms import expand
from workbench.model.expression import ZERO, substitute
from workbench.model.symbolic import exact, symbol

_PRECISION = sympy.Rational(1, 10**60)
_NEGLIGIBLE = sympy.QQ(1, 10**35)  # what a rounded root leaves of an exact zero


def face_equations(
    symbols: Symbols, species: Sequence[str], present: Sequence[str], totals: list[Total]
) -> list[sympy.Expr]:
    """What must be zero when only the `present` species are there."""
    network = symbols.network
    absent = set(network.species).difference(present)
    zeros = dict.fromkeys(absent, ZERO)
    equations = []
    for name in species:
        terms = expand(network.derivatives[name], network.dependencies)
        running = [term for term in terms if not is_stopped(network.dependencies.required(term.rate), absent)]
        equations.append(sympy.Add(*(term.sign * symbols.of(substitute(term.rate, zeros)) for term in running)))
    for weights in totals:
        changes = {name: (symbol(name) if name in present else 0) - symbols.start(name) for name in weights}
        equations.append(sympy.Add(*(exact(weights[name]) * change for name, change in changes.items())))
    return equations


def positive_solutions(
    symbols: Symbols, equations: list[sympy.Expr], present: Sequence[str]
) -> list[dict[str, float]] | None:
    """All the solutions with every species above zero, and perhaps spurious ones. None if they cannot be listed."""
    numeric = [_rational(symbols.with_numbers(equation)) for equation in equations]
    if not present:
        return [{}]
    try:
        equations, unknowns = polynomials(numeric, species_symbols(present))
        branches = Eliminator(_has_both_signs).branches(equations, unknowns)
        return [point for branch in branches for point in _points(branch)]
    except UndecidedError:
        return None


def _rational(term: sympy.Expr) -> sympy.Expr:
    """Constants such as exp(-1/2) as fractions."""
    irrational = [part for part in term.atoms(sympy.Function, sympy.Pow, sympy.NumberSymbol) if part.is_number]
    return term.xreplace({part: exact(float(part)) for part in irrational if part.is_real})


def _has_both_signs(polynomial: PolyElement) -> bool:
    return len({coefficient > 0 for coefficient in polynomial.itercoeffs()}) == 2


def _points(branch: Branch) -> Iterator[dict[str, float]]:
    for roots in product(*map(_positive_roots, branch.roots.values())):
        point = dict(zip(branch.roots, roots, strict=True))
        for x, top, bottom in branch.steps:
            at = [point.get(generator, 0) for generator in x.ring.gens]
            below = _value(bottom, at)
            point[x] = _value(top, at) / below if below else 0
            if point[x] <= (_NEGLIGIBLE if roots else 0):
                break
        else:
            yield {x.as_expr().name: float(value) for x, value in point.items()}


def _value(polynomial: PolyElement, at: list[MPQ]) -> MPQ:
    total = sympy.QQ(0)
    for powers, coefficient in polynomial.iterterms():
        for value, power in zip(at, powers, strict=True):
            coefficient *= value**power if power else 1
        total += coefficient
    return total


def _positive_roots(polynomial: PolyElement) -> list[MPQ]:
    intervals = sympy.Poly(polynomial.as_expr()).intervals(inf=0, eps=_PRECISION, fast=True)
    return [sympy.QQ.from_sympy(upper) for (_, upper), _ in intervals]
