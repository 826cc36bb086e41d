"""The expression tree. Users' text is parsed into it once, and never evaluated as code."""

from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass


@dataclass(frozen=True, slots=True)
class Number:
    value: float


@dataclass(frozen=True, slots=True)
class Symbol:
    """A species, parameter or definition, or `time`."""

    name: str

    @property
    def key(self) -> str:
        return self.name


@dataclass(frozen=True, slots=True)
class Start:
    """`I(0)`: the starting value of a species."""

    name: str

    @property
    def key(self) -> str:
        return f"{self.name}(0)"


@dataclass(frozen=True, slots=True)
class New:
    """`new(I)`: arrivals in a species, or firings of a labelled reaction, in a reporting interval."""

    name: str

    @property
    def key(self) -> str:
        return f"new({self.name})"


@dataclass(frozen=True, slots=True)
class Call:
    """An operator, a function of `functions.FUNCTIONS`, or a `series.Series` of its one argument, the time.

    `+`, `*`, `and` and `or` take any number of arguments, so that long sums stay flat. `-` and `not` take one:
    `a - b` is `+(a, -(b))`. `/`, `^` and the comparisons take two. A condition counts as 1 or 0 in arithmetic.
    """

    function: str
    args: tuple["Expr", ...]


Reference = Symbol | Start | New
Expr = Number | Symbol | Start | New | Call

ZERO = Number(0.0)
ONE = Number(1.0)
TIME = Symbol("time")
PI = Call("pi", ())
COMPARISONS = ("<", "<=", ">", ">=", "==", "!=")
CONDITIONS = (*COMPARISONS, "and", "or", "not")


def is_call(expr: Expr, *functions: str) -> bool:
    return isinstance(expr, Call) and expr.function in functions


def is_condition(expr: Expr) -> bool:
    return is_call(expr, *CONDITIONS)


def operands(expr: Expr, function: str) -> tuple[Expr, ...]:
    """The terms of a sum or the factors of a product; anything else is its own only operand."""
    return expr.args if isinstance(expr, Call) and expr.function == function else (expr,)


def total(terms: Sequence[Expr]) -> Expr:
    """Unlike in `add`, the terms stay the same objects, and so stay shared."""
    return Call("+", tuple(terms)) if len(terms) > 1 else terms[0] if terms else ZERO


def product(factors: Sequence[Expr]) -> Expr:
    """Unlike in `multiply`, the factors stay the same objects, and so stay shared."""
    kept = [factor for factor in factors if factor is not ONE]
    return Call("*", tuple(kept)) if len(kept) > 1 else kept[0] if kept else ONE


def add(terms: Iterable[Expr]) -> Expr:
    return total([part for term in terms for part in operands(term, "+") if part != ZERO])


def multiply(factors: Iterable[Expr]) -> Expr:
    kept = [part for factor in factors for part in operands(factor, "*") if part != ONE]
    return ZERO if ZERO in kept else product(kept)


def negate(expr: Expr) -> Expr:
    if isinstance(expr, Call) and expr.function == "-":
        return expr.args[0]
    return ZERO if expr == ZERO else Call("-", (expr,))


def divide(numerator: Expr, denominator: Expr) -> Expr:
    return numerator if numerator == ZERO or denominator == ONE else Call("/", (numerator, denominator))


def power(base: Expr, exponent: Expr) -> Expr:
    return base if exponent == ONE else ONE if exponent == ZERO else Call("^", (base, exponent))


def scale(coefficient: float, expr: Expr) -> Expr:
    size = multiply([Number(abs(float(coefficient))), expr])
    return negate(size) if coefficient < 0 else size


def walk(expr: Expr) -> Iterator[Expr]:
    """Every node, parents first, left to right."""
    pending = [expr]
    while pending:
        node = pending.pop()
        yield node
        if isinstance(node, Call):
            pending.extend(reversed(node.args))


def references(expr: Expr) -> list[Reference]:
    return list(dict.fromkeys(node for node in walk(expr) if not isinstance(node, Number | Call)))


def names(expr: Expr) -> set[str]:
    """The names whose current value `expr` reads, `time` included."""
    return {node.name for node in walk(expr) if isinstance(node, Symbol)}


def rewrite(expr: Expr, change: Callable[[Reference], Expr]) -> Expr:
    """`expr` with `change` applied to each reference."""
    if isinstance(expr, Call):
        return Call(expr.function, tuple([rewrite(arg, change) for arg in expr.args]))
    return expr if isinstance(expr, Number) else change(expr)


def substitute(expr: Expr, replacements: Mapping[str, Expr]) -> Expr:
    """`expr` with references replaced by key: `k`, `I(0)` or `new(I)`."""
    return rewrite(expr, lambda node: replacements.get(node.key, node))
