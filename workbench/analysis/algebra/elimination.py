"""Polynomial equations solved as by hand: factor, solve one that is linear in some unknown, substitute, repeat."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass

import sympy
from sympy.polys.rings import PolyElement, sring

Steps = tuple[tuple[PolyElement, PolyElement, PolyElement], ...]


class UndecidedError(Exception):
    """The equations are not polynomial, or their solutions are not isolated."""


@dataclass(frozen=True)
class Branch:
    """Each of `roots` is a polynomial in one unknown. Each step (x, top, bottom) gives x from the later unknowns."""

    steps: Steps
    roots: dict[PolyElement, PolyElement]


def polynomials(
    equations: Sequence[sympy.Expr], unknowns: Sequence[sympy.Expr]
) -> tuple[list[PolyElement], list[PolyElement]]:
    """The numerators of the equations, and the unknowns, in one ring."""
    numerators = [sympy.together(equation).as_numer_denom()[0] for equation in equations]
    if any(top.has(sympy.nan, sympy.zoo, sympy.oo) or not top.is_polynomial(*unknowns) for top in numerators):
        raise UndecidedError
    try:
        _, converted = sring([*numerators, *unknowns], domain=sympy.QQ)
    except sympy.polys.polyerrors.BasePolynomialError:
        raise UndecidedError from None
    return converted[: len(numerators)], converted[len(numerators) :]


@dataclass(frozen=True)
class Eliminator:
    """`may_vanish` says which polynomials can be zero at the solutions that are wanted."""

    may_vanish: Callable[[PolyElement], bool]

    def branches(self, equations: list[PolyElement], unknowns: list[PolyElement]) -> Iterator[Branch]:
        return self._solve([], equations, unknowns, ())

    def _solve(
        self, ready: list[PolyElement], fresh: list[PolyElement], unknowns: list[PolyElement], steps: Steps
    ) -> Iterator[Branch]:
        """`ready` equations are known not to factor."""
        ready = list(ready)
        fresh = sorted(filter(None, fresh), key=len)
        for position, equation in enumerate(fresh):
            factors = [f for f in _factors(equation) if _involved(f, unknowns) and self.may_vanish(f)]
            if len(factors) != 1:
                for factor in factors:
                    yield from self._solve([*ready, factor], fresh[position + 1 :], unknowns, steps)
                return
            ready.append(factors[0])
        ready = list(dict.fromkeys(equation.monic() for equation in ready))
        pivots = [(equation, x) for equation in ready for x in unknowns if equation.degree(x) == 1]
        if pivots:
            equation, x = min(pivots, key=lambda pivot: self._cost(pivot[0], pivot[1], unknowns))
            yield from self._substituted(equation, x, [other for other in ready if other != equation], unknowns, steps)
        else:
            yield from self._nonlinear(ready, unknowns, steps)

    def _cost(self, equation: PolyElement, x: PolyElement, unknowns: list[PolyElement]) -> tuple[int, ...]:
        coefficient = equation.diff(x)
        involved = _involved(equation, unknowns)
        return (
            self.may_vanish(coefficient),
            len(_involved(coefficient, unknowns)) > 0,
            len(involved),
            len(coefficient),
            len(equation),
        )

    def _substituted(
        self,
        equation: PolyElement,
        x: PolyElement,
        others: list[PolyElement],
        unknowns: list[PolyElement],
        steps: Steps,
    ) -> Iterator[Branch]:
        bottom = equation.diff(x)
        top = bottom * x - equation
        untouched = [other for other in others if other.degree(x) < 1]
        changed = [_with_fraction(other, x, top, bottom) for other in others if other.degree(x) >= 1]
        yield from self._solve(untouched, changed, [u for u in unknowns if u != x], ((x, top, bottom), *steps))
        if self.may_vanish(bottom):
            yield from self._solve(others, [top, bottom], unknowns, steps)

    def _nonlinear(self, equations: list[PolyElement], unknowns: list[PolyElement], steps: Steps) -> Iterator[Branch]:
        involved = [_involved(equation, unknowns) for equation in equations]
        if all(len(names) == 1 for names in involved):
            roots = {names[0]: equation for names, equation in zip(involved, equations, strict=True)}
            if len(roots) < len(equations):
                return  # different irreducible polynomials share no root
            if len(roots) < len(unknowns):
                raise UndecidedError
            yield Branch(steps, roots)
            return
        basis = sympy.groebner([e.as_expr() for e in equations], *(x.as_expr() for x in unknowns), order="lex")
        reduced = [equations[0].ring(sympy.together(e).as_numer_denom()[0].expand()).monic() for e in basis.exprs]
        if set(reduced) == set(equations):
            raise UndecidedError
        yield from self._solve([], reduced, unknowns, steps)


def _involved(polynomial: PolyElement, unknowns: list[PolyElement]) -> list[PolyElement]:
    return [x for x in unknowns if polynomial.degree(x) > 0]


def _with_fraction(polynomial: PolyElement, x: PolyElement, top: PolyElement, bottom: PolyElement) -> PolyElement:
    """The numerator of `polynomial` at x = top/bottom, by Horner's rule."""
    degree = polynomial.degree(x)
    result = polynomial.ring.zero
    for power in range(degree, -1, -1):
        result = result * top + polynomial.coeff_wrt(x, power) * bottom ** (degree - power)
    while result and len(bottom) > 1:
        quotient, remainder = divmod(result, bottom)
        if remainder:
            break
        result = quotient
    return result


def _factors(polynomial: PolyElement) -> list[PolyElement]:
    """In a ring of only the names that it has, since SymPy's factoring is dense in all of a ring's."""
    ring = polynomial.ring
    used = [name for name, degree in zip(ring.symbols, polynomial.degrees(), strict=True) if degree > 0]
    if not used:
        return []
    if max(map(sum, polynomial.itermonoms())) == 1:
        return [polynomial]
    _, factors = polynomial.set_ring(ring.clone(symbols=tuple(used))).factor_list()
    return [factor.set_ring(ring) for factor, _ in factors]
