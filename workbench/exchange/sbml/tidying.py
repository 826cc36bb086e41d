"""Rates as a person would write them: sizes cancelled, and mass action recognised."""

from collections import Counter
from collections.abc import Collection, Iterable, Iterator
from dataclasses import replace

from workbench.model.expression import (
    ONE,
    ZERO,
    Call,
    Expr,
    Number,
    Symbol,
    add,
    divide,
    is_call,
    multiply,
    names,
    negate,
    operands,
    power,
)
from workbench.model.parts import Reaction, Side

Powers = dict[Expr, float]


def powers_of(expr: Expr, exponent: float = 1.0) -> Iterator[tuple[Expr, float]]:
    """The factors of a product or quotient, each with its exponent."""
    match expr:
        case Call("*", factors):
            for factor in factors:
                yield from powers_of(factor, exponent)
        case Call("/", (top, bottom)):
            yield from powers_of(top, exponent)
            yield from powers_of(bottom, -exponent)
        case Call("^", (base, Number(value))) if isinstance(base, Symbol) or (value % 1 == 0 and is_call(base, "/")):
            yield from powers_of(base, exponent * value)
        case _:
            yield expr, exponent


def _gathered(expr: Expr) -> Powers:
    """Equal names are merged. Nothing else is cancelled, so that 0/0 stays what it is."""
    powers: Powers = {}
    for base, exponent in powers_of(expr):
        if not isinstance(base, Symbol) and powers.get(base, 0) * exponent < 0:
            return {expr: 1.0}
        powers[base] = powers.get(base, 0.0) + exponent
    return powers


def _product(powers: Powers) -> Expr:
    top = [power(base, Number(exponent)) for base, exponent in powers.items() if exponent > 0]
    bottom = [power(base, Number(-exponent)) for base, exponent in powers.items() if exponent < 0]
    return divide(multiply(top), multiply(bottom))


def cancelled(expr: Expr, sizes: Collection[str]) -> Expr:
    """`expr` with the compartments' sizes gathered: `V*k*(S/V)*(I/V)` is `k*S*I/V`."""
    return expr if names(expr).isdisjoint(sizes) else _product(_gathered(expr))


def one_way(reaction: Reaction, reversible: bool, back_label: str) -> list[Reaction]:
    """A reversible reaction as two, where its rate is plainly a forward part less a backward part."""
    powers = _gathered(reaction.law)
    differences = [base for base in powers if any(is_call(term, "-") for term in operands(base, "+"))]
    if not reversible or len(differences) != 1 or powers.pop(differences[0]) != 1:
        return [reaction]
    terms = operands(differences[0], "+")
    forward = add(term for term in terms if not is_call(term, "-"))
    backward = add(negate(term) for term in terms if is_call(term, "-"))
    # In r*N*(1 - N/K) the minus is no backward reaction.
    is_shared = any(Symbol(name) in powers for name, _ in (*reaction.reactants, *reaction.products))
    is_two_way = _needs(forward, reaction.reactants) and _needs(backward, reaction.products)
    if is_shared or ZERO in (forward, backward) or not is_two_way:
        return [reaction]
    rates = [_product(_gathered(multiply([_product(powers), part]))) for part in (forward, backward)]
    back = Reaction(reaction.products, reaction.reactants, rates[1], mass_action=False, label=back_label)
    return [replace(reaction, law=rates[0]), back]


def _needs(rate: Expr, side: Side) -> bool:
    powers = _gathered(rate)
    return all(powers.get(Symbol(name), 0) > 0 for name, _ in side)


def as_mass_action(reaction: Reaction, reacting: Collection[str]) -> Reaction:
    """The reaction with `@`, if its rate is a constant times its reactants and any other `reacting` species.

    Those others are then written on both sides, as in `S + Z -> E + Z`.
    """
    powers = _gathered(reaction.law)
    if any(powers.pop(Symbol(name), 0) != count for name, count in reaction.reactants):
        return reaction
    catalysts = [base for base in powers if isinstance(base, Symbol) and base.name in reacting and powers[base] == 1]
    constant = _product({base: exponent for base, exponent in powers.items() if base not in catalysts})
    if not names(constant).isdisjoint(reacting) or (catalysts and constant == ONE and not reaction.reactants):
        return reaction
    extra = tuple((catalyst.name, 1.0) for catalyst in catalysts)
    reactants, products = merged((*reaction.reactants, *extra)), merged((*reaction.products, *extra))
    return Reaction(reactants, products, constant, mass_action=True, label=reaction.label)


def merged(side: Iterable[tuple[str, float]]) -> Side:
    counts: dict[str, float] = {}
    for name, count in side:
        counts[name] = counts.get(name, 0.0) + count
    return tuple((name, count) for name, count in counts.items() if count)


def canonical(expr: Expr) -> object:
    """Equal for formulas that differ only in the order of terms and factors, or beyond 14 digits."""
    if isinstance(expr, Number):
        return float(f"{expr.value:.14g}")
    if not isinstance(expr, Call):
        return expr
    factors = list(powers_of(expr))
    if factors != [(expr, 1.0)]:
        exponents: Counter[object] = Counter()
        for base, exponent in factors:
            exponents[canonical(base)] += exponent  # type: ignore[assignment]
        return "*", frozenset(exponents.items())
    parts = [canonical(arg) for arg in expr.args]
    return expr.function, frozenset(Counter(parts).items()) if expr.function in ("+", "and", "or") else tuple(parts)
