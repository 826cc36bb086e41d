"""A rate multiplied out into terms, each a constant times a product of species."""

import math
import operator
from collections import Counter
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from functools import cached_property

from workbench.analysis.network.dependencies import Dependencies
from workbench.analysis.network.graphs import successors
from workbench.model.expression import (
    ONE,
    ZERO,
    Call,
    Expr,
    Number,
    Symbol,
    divide,
    is_call,
    operands,
    power,
    product,
    total,
)
from workbench.model.functions import evaluate

_MOST_TERMS = 3000
_SMALL_POWERS = tuple(Number(float(n)) for n in range(1, 5))
Powers = tuple[tuple[Expr, int], ...]
Factors = frozenset[tuple[Expr, int]]


@dataclass(frozen=True)
class Term:
    """`sign * constant * factors`. A factor is a species, or anything that was not multiplied out, to a power."""

    sign: int
    constant: Expr
    factors: Powers

    @cached_property
    def shape(self) -> Factors:
        """Equal for terms that differ only by a constant."""
        return frozenset(self.factors)

    @cached_property
    def rate(self) -> Expr:
        """The term without its sign."""
        top = [power(base, Number(float(n))) for base, n in self.factors if n > 0]
        bottom = [power(base, Number(float(-n))) for base, n in self.factors if n < 0]
        return divide(product([self.constant, *top]), product(bottom))

    @property
    def species(self) -> frozenset[str]:
        """The species that are plain factors of it."""
        return frozenset(base.name for base, n in self.factors if n > 0 and isinstance(base, Symbol))

    def coefficient(self, values: Mapping[str, float]) -> float:
        return self.sign * evaluate(self.constant, values)

    def times(self, other: "Term") -> "Term":
        powers = Counter(dict(self.factors))
        powers.update(dict(other.factors))
        factors = tuple((base, n) for base, n in powers.items() if n)
        return Term(self.sign * other.sign, product([self.constant, other.constant]), factors)

    def flipped(self) -> "Term":
        return Term(-self.sign, self.constant, self.factors)


def expand(expr: Expr, dependencies: Dependencies, *, keep_pools: bool = False) -> list[Term]:
    """The terms of `expr`. A pool is a factor such as `N - X` that stands for those who are left."""
    return _Expander(dependencies, keep_pools).terms(expr)


def multiplied_out(sums: Iterable[list[Term]], sign: int = 1) -> list[Term]:
    found = [Term(sign, ONE, ())]
    for terms in sums:
        found = [first.times(second) for first in found for second in terms]
    return found


def netted(terms: list[Term], own: frozenset[str]) -> list[Term]:
    """With `b*S*I - b*p*S*I` as one term. Births and deaths in proportion to the `own` species alone stay apart."""
    found = []
    for group in successors((term.shape, term) for term in terms).values():
        if len({term.sign for term in group}) == 1 or (len(group[0].factors) == 1 and group[0].species & own):
            found += group
        else:
            constants = [term.constant if term.sign > 0 else Call("-", (term.constant,)) for term in group]
            found.append(Term(1, Call("+", tuple(constants)), group[0].factors))
    return found


def is_pool(expr: Expr) -> bool:
    return is_call(expr, "+") and any(is_call(part, "-") for part in _summands(expr))


def _summands(expr: Expr) -> list[Expr]:
    return [part for term in operands(expr, "+") for part in (_summands(term) if is_call(term, "+") else [term])]


@dataclass(frozen=True)
class _Expander:
    dependencies: Dependencies
    keep_pools: bool

    def terms(self, expr: Expr) -> list[Term]:
        if expr == ZERO:
            return []
        if isinstance(expr, Call) and expr.function == "-":
            return [term.flipped() for term in self.terms(expr.args[0])]
        if isinstance(expr, Call) and expr.function in ("*", "/"):
            return self._of_product(expr)
        if isinstance(expr, Number) and expr.value < 0:
            return [Term(-1, Number(-expr.value), ())]
        if not self.dependencies.reads(expr):
            return [Term(1, expr, ())]
        if isinstance(expr, Call) and expr.function == "+":
            return [term for arg in expr.args for term in self.terms(arg)]
        if isinstance(expr, Call) and expr.function == "^" and expr.args[1] in _SMALL_POWERS:
            return self._of_product(Call("*", (expr.args[0],) * int(evaluate(expr.args[1], {}))))
        return [_whole(expr)]

    def _of_product(self, expr: Expr) -> list[Term]:
        sign, top, bottom = _factors(expr)
        below = [self._reciprocal(factor) for factor in bottom]
        parts = [self.terms(factor) for factor in top]
        for position, factor in enumerate(top):
            crowded = len(parts[position]) > 1 and math.prod(map(len, parts)) > _MOST_TERMS
            cancels = (
                is_pool(factor) and self.dependencies.required(factor) and not all(t.factors for t in parts[position])
            )
            others = top[:position] + top[position + 1 :]
            one_flow = self.keep_pools and self._is_one_flow(factor, parts[position], others)
            if crowded or cancels or one_flow or factor in bottom:
                parts[position] = [_whole(factor)] if self.dependencies.reads(factor) else parts[position]
        return multiplied_out([*parts, *([term] for term in below)], sign)

    def _is_one_flow(self, factor: Expr, terms: list[Term], others: list[Expr]) -> bool:
        """Whether a difference scales one flow, as in `(N - X)*Y` and `(b - c*I)*S*I`, and unlike in `k*(I - W)`."""
        if not is_pool(factor):
            return False
        varying = set(filter(None, map(self.dependencies.reads, others)))
        if len(varying) > 1 and self.dependencies.when_empty(factor) > 0:
            return True
        return _counts_heads(terms) and bool(varying or not all(term.factors for term in terms))

    def _reciprocal(self, expr: Expr) -> Term:
        """With the constants that a sum has in common taken out, so that `2*X + 2*Y` has the shape of `X + Y`."""
        if not self.dependencies.reads(expr):
            return Term(1, divide(ONE, expr), ())
        summands = [list(operands(part, "*")) for part in operands(expr, "+")]
        common = []
        for factor in list(summands[0]):
            if not self.dependencies.reads(factor) and all(factor in factors for factors in summands):
                common.append(factor)
                for factors in summands:
                    factors.remove(factor)
        rest = total(list(map(product, summands))) if common else expr
        return Term(1, divide(ONE, product(common)), ((_ordered(rest), -1),))


def _whole(expr: Expr) -> Term:
    return Term(1, ONE, ((_ordered(expr), 1),))


def _ordered(expr: Expr) -> Expr:
    """`1 + a*I` and `I*a + 1` as one. What is in order already stays the same object."""
    if not isinstance(expr, Call):
        return expr
    if expr.function in ("+", "*"):
        parts = sorted(map(_ordered, operands(expr, expr.function)), key=_spelling)
    else:
        parts = list(map(_ordered, expr.args))
    same = len(parts) == len(expr.args) and all(map(operator.is_, parts, expr.args))
    return expr if same else Call(expr.function, tuple(parts))


def _spelling(expr: Expr) -> tuple[bool, str]:
    return is_call(expr, "-"), expr.name if isinstance(expr, Symbol) else repr(expr)


def _counts_heads(terms: Iterable[Term]) -> bool:
    """True for `N - X - R` and `1 - X/K`; false for `beta*S - gamma` and `gamma - beta*S`, which are net rates."""
    gains, losses = ([term for term in terms if term.sign == sign] for sign in (1, -1))
    if not gains or not losses or any(term.factors and term.constant is not ONE for term in gains):
        return False
    if all(term.constant is ONE for term in losses if term.factors):
        return any(term.factors for term in losses)
    return any(term.constant == ONE for term in gains) and any(term.factors for term in losses)


def _factors(expr: Expr) -> tuple[int, list[Expr], list[Expr]]:
    """The sign of a product, and its factors above and below the line."""
    if not isinstance(expr, Call) or expr.function not in ("*", "/", "-"):
        return 1, [expr], []
    sign, top, bottom = -1 if expr.function == "-" else 1, [], []
    for position, arg in enumerate(expr.args):
        inner, above, below = _factors(arg)
        if expr.function == "/" and position == 1:
            above, below = below, above
        sign *= inner
        top += above
        bottom += below
    return sign, top, bottom
