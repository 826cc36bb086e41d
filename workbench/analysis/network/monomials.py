"""Rates multiplied out down to their parameters, which is the same whether they were factored, expanded or named."""

import math
from collections.abc import Iterable
from dataclasses import dataclass, replace

from workbench.analysis.network.flow import Flow
from workbench.analysis.network.graphs import successors
from workbench.analysis.network.initial_values import is_parameter
from workbench.analysis.network.reaction_network import Network
from workbench.analysis.network.terms import Factors, Term, expand, multiplied_out
from workbench.model.expression import ONE, Call, Expr, Number, Symbol, divide, references, total
from workbench.model.functions import evaluate

_MOST_MONOMIALS = 64


@dataclass(frozen=True)
class Monomial:
    """`number * parameters * shape`, where the shape has the species. `value` leaves the shape out."""

    number: float
    parameters: Factors
    shape: Factors
    value: float

    @property
    def is_gain(self) -> bool:
        return (self.value or self.number) > 0

    @property
    def rate(self) -> Expr:
        factors = sorted(self.parameters | self.shape, key=repr)
        return Term(1, Number(self.number), tuple(factors)).rate

    def negated(self) -> "Monomial":
        return replace(self, number=-self.number, value=-self.value)

    def has(self, rate: Factors) -> bool:
        """Whether `rate` is among its factors, as `mu` is in `q*mu*I`. Plain numbers tell nothing."""
        return bool(rate) and rate <= self.parameters

    def cancels(self, other: "Monomial") -> bool:
        return (self.parameters, self.shape) == (other.parameters, other.shape) and math.isclose(
            self.number, -other.number
        )


def monomials(flows: Iterable[Flow], network: Network) -> list[Monomial]:
    """What `flows` add to their species. Like terms are not collected."""
    found = []
    for flow in flows:
        for term in expand(flow.rate, network.dependencies):
            for part in _parts(term.constant, network):
                number = flow.amount * part.coefficient({}) * term.sign
                value = number * evaluate(Term(1, ONE, part.factors).rate, network.values)
                found.append(Monomial(number, part.shape, term.shape, value))
    return [monomial for monomial in found if monomial.number]


def collected(terms: Iterable[Monomial]) -> list[Monomial]:
    """With like terms added up, but for plain numbers: `0.03*I - 0.26*I` may be births and deaths."""
    found = []
    for group in successors(((m.parameters, m.shape, m.parameters or m.is_gain), m) for m in terms).values():
        number = math.fsum(m.number for m in group)
        if abs(number) > 1e-12 * abs(group[0].number):
            found.append(replace(group[0], number=number, value=math.fsum(m.value for m in group)))
    return found


def rate_of(terms: Iterable[Monomial]) -> Expr:
    return total([term.rate for term in terms])


def in_proportion(terms: Iterable[Monomial], name: str) -> Expr:
    """The sum of `terms` with the species `name` taken out in front."""
    less = Term(1, ONE, ((Symbol(name), -1),))
    rest = (replace(m, shape=Term(1, ONE, tuple(m.shape)).times(less).shape) for m in terms)
    return Call("*", (Symbol(name), rate_of(rest)))


def per_head(name: str) -> Factors:
    return frozenset([(Symbol(name), 1)])


def _parts(expr: Expr, network: Network) -> list[Term]:
    """The terms of a constant, each a number times powers of parameters."""
    model = network.model
    if not references(expr):
        return [Term(1, expr, ())]
    if isinstance(expr, Symbol) and expr.name in model.definitions and not is_parameter(model, expr.name):
        if expr.name not in network.multiplied_out:
            network.multiplied_out[expr.name] = _parts(model.definitions[expr.name], network)
        return network.multiplied_out[expr.name]
    whole = [Term(1, ONE, ((expr, 1),))]
    if not isinstance(expr, Call) or expr.function not in ("+", "-", "*", "/"):
        return whole
    parts = [_parts(arg, network) for arg in expr.args]
    if expr.function == "-":
        return [term.flipped() for term in parts[0]]
    if expr.function == "+":
        return [term for part in parts for term in part] if sum(map(len, parts)) <= _MOST_MONOMIALS else whole
    if expr.function == "/":
        below = parts[1][0] if len(parts[1]) == 1 else Term(1, ONE, ((expr.args[1], 1),))
        parts[1] = [Term(below.sign, divide(ONE, below.constant), tuple((base, -n) for base, n in below.factors))]
    return whole if math.prod(map(len, parts)) > _MOST_MONOMIALS else multiplied_out(parts)
