"""What moves where in a model, read from its reactions and from the terms of its equations."""

from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import islice, product

from workbench.model.expression import ONE, ZERO, Call, Expr, add, divide, multiply, negate, operands
from workbench.model.model import Model

_MOST_TERMS = 64
_MOST_PAIRS = 12


@dataclass(frozen=True)
class Flow:
    """A source or target of None is the outside: births and deaths. `name` stands in for a rate that is too long."""

    source: str | None
    target: str | None
    rate: Expr
    name: str = ""
    catalysts: tuple[str, ...] = ()


@dataclass(frozen=True)
class _Term:
    """A product over a product, with a sign."""

    sign: int
    top: tuple[Expr, ...] = ()
    bottom: tuple[Expr, ...] = ()

    @property
    def key(self) -> object:
        return frozenset(Counter(self.top).items()), frozenset(Counter(self.bottom).items())

    @property
    def size(self) -> Expr:
        return divide(multiply(self.top), multiply(self.bottom))


def flows_of(model: Model) -> list[Flow]:
    return [*_of_reactions(model), *_of_equations(model)]


def _of_reactions(model: Model) -> Iterator[Flow]:
    for position, reaction in enumerate(model.reactions, 1):
        if not reaction.changes:
            continue
        used = [name for name, change in reaction.changes.items() if change < 0]
        made = [name for name, _ in reaction.products if reaction.changes.get(name, 0) > 0]
        catalysts = tuple(name for name, _ in reaction.reactants if name not in used)
        member = model.members.get(reaction.label)
        name = member.family if member else reaction.label or f"({position})"
        for source, target in islice(_pairs(used, made), _MOST_PAIRS):
            yield Flow(source, target, reaction.rate, name, catalysts)


def _pairs(used: Sequence[str | None], made: Sequence[str | None]) -> Iterator[tuple[str | None, str | None]]:
    return zip(used, made, strict=True) if len(used) == len(made) else product(used or [None], made or [None])


def _of_equations(model: Model) -> Iterator[Flow]:
    """A term that one equation loses and another gains is a flow between the two."""
    written = [(name, term, _expanded(term)) for name, expr in model.equations.items() for term in operands(expr, "+")]
    sides: dict[object, dict[int, list[str]]] = defaultdict(lambda: {1: [], -1: []})
    for name, _, terms in written:
        for term in terms:
            sides[term.key][term.sign].append(name)

    def partner(name: str, term: _Term) -> str | None:
        ours, theirs = sides[term.key][term.sign], sides[term.key][-term.sign]
        found = theirs[position] if (position := ours.index(name)) < len(theirs) else None
        return found if found != name else None

    for name, whole, terms in written:
        alone = [term for term in terms if not partner(name, term)]
        yield from (Flow(name, other, t.size) for t in terms if t.sign < 0 and (other := partner(name, t)))
        if len(alone) == len(terms) and whole != ZERO:  # as the user wrote it: mu*(N - S) stays one arrow
            is_loss = terms[0].sign < 0
            yield Flow(name, None, _opposite(whole)) if is_loss else Flow(None, name, whole)
            continue
        if gains := [term.size for term in alone if term.sign > 0 and term.size != ZERO]:
            yield Flow(None, name, add(gains))
        if losses := [term.size for term in alone if term.sign < 0]:
            yield Flow(name, None, add(losses))


def _opposite(expr: Expr) -> Expr:
    """`-beta*S` may carry its sign on its first factor."""
    if isinstance(expr, Call) and expr.function in ("*", "/"):
        return Call(expr.function, (_opposite(expr.args[0]), *expr.args[1:]))
    return negate(expr)


def _expanded(expr: Expr) -> list[_Term]:
    whole = [_Term(1, () if expr == ONE else (expr,))]
    if not isinstance(expr, Call) or expr.function not in ("+", "-", "*", "/"):
        return whole
    if expr.function == "/":
        bottom = operands(expr.args[1], "*")
        return [_Term(term.sign, term.top, term.bottom + bottom) for term in _expanded(expr.args[0])]
    parts = [_expanded(arg) for arg in expr.args]
    if expr.function == "-":
        return [_Term(-term.sign, term.top, term.bottom) for term in parts[0]]
    if expr.function == "+":
        terms = [term for part in parts for term in part]
        return terms if len(terms) <= _MOST_TERMS else whole
    terms = [_Term(1)]
    for part in parts:
        if len(terms) * len(part) > _MOST_TERMS:
            return whole
        terms = [_Term(a.sign * b.sign, a.top + b.top, a.bottom + b.bottom) for a in terms for b in part]
    return terms
