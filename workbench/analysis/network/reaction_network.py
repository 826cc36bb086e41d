"""Reactions and equations alike as gains and losses, with where each gain comes from."""

from collections.abc import Iterable, Iterator, Mapping
from functools import cached_property

from workbench.analysis.network.dependencies import Dependencies
from workbench.analysis.network.flow import Flow
from workbench.analysis.network.graphs import components
from workbench.analysis.network.pairing import Pairing, UnpairedTerm
from workbench.analysis.network.partnerships import Pairs, find_pairs, with_pairs_as_sources
from workbench.analysis.network.terms import Term, expand, netted
from workbench.model.expression import Call, Expr, names, substitute
from workbench.model.functions import evaluate
from workbench.model.model import Model
from workbench.model.parts import Reaction


class Network:
    """The structure of a model. Time is held still, so whatever follows no species is a constant."""

    def __init__(self, model: Model, values: Mapping[str, float]) -> None:
        self.model, self.values, self.species = model, values, model.states
        self.dependencies = Dependencies(model.states, values)
        self.multiplied_out: dict[str, list[Term]] = {}  # derived constants, as they are asked for
        self._definitions: dict[str, Expr] = {}
        following = model.following(set(model.states))
        for name in model.order:
            if name in model.definitions and name in following:
                self._definitions[name] = self.written_out(model.definitions[name])

    def written_out(self, expr: Expr) -> Expr:
        """`expr` in species and constants alone."""
        return substitute(expr, self._definitions) if self._definitions else expr

    @cached_property
    def derivatives(self) -> dict[str, Expr]:
        return {name: self.written_out(expr) for name, expr in self.model.derivatives.items()}

    @cached_property
    def flows(self) -> list[Flow]:
        return with_pairs_as_sources(self._typed_flows, self.pairs) if self.pairs else self._typed_flows

    @cached_property
    def pairs(self) -> Pairs:
        """The partners in each species that is a pair."""
        return find_pairs(self._typed_flows, self.dependencies, self.values, self.constant_names)

    @cached_property
    def _typed_flows(self) -> list[Flow]:
        flows: list[Flow] = []
        unpaired = [
            self._unpaired(name, 1, term)
            for name, expr in self.model.equations.items()
            for term in self._terms(self.written_out(expr), {name})
        ]
        summed = set(unpaired)
        for reaction in self.model.reactions:
            rate, changes = self.written_out(reaction.rate), reaction.changes
            if len({change > 0 for change in changes.values()}) == 2:
                flows += self._of_conversion(reaction, rate)
                continue
            terms = self._terms(rate, changes)
            stated = reaction.mass_action or bool(reaction.reactants and reaction.products)
            found = [self._unpaired(name, n, term, stated) for term in terms for name, n in changes.items()]
            unpaired += found
            if not reaction.mass_action and any(term.sign < 0 for term in terms):
                summed.update(found)
        return [flow for flow in [*flows, *self._paired(unpaired, summed)] if frozenset() not in flow.required]

    @cached_property
    def gains(self) -> list[Flow]:
        return [flow for flow in self.flows if flow.amount > 0]

    @cached_property
    def populations(self) -> list[list[str]]:
        """Groups of species between which individuals move: the people, the mosquitoes."""
        return components(self.species, transfers(self.gains), directed=False)

    @cached_property
    def unread(self) -> list[str]:
        """The species on which no rate depends."""
        read = frozenset().union(*map(self.dependencies.reads, self.derivatives.values()))
        return [name for name in self.species if name not in read]

    def constant_names(self, expr: Expr) -> set[str]:
        """The names in a constant, and in the definitions behind them."""
        found, pending = set(), names(expr)
        while pending:
            found.add(name := pending.pop())
            if name in self.model.definitions:
                pending |= names(self.model.definitions[name]) - found
        return found

    def _unpaired(self, name: str, change: float, term: Term, mass_action: bool = False) -> UnpairedTerm:
        size, parameters = abs(change * term.coefficient(self.values)), frozenset(self.constant_names(term.constant))
        return UnpairedTerm(name, term.sign * change, term, size, parameters, mass_action)

    def _terms(self, rate: Expr, own: Iterable[str] = ()) -> list[Term]:
        terms = netted(expand(rate, self.dependencies, keep_pools=True), frozenset(own))
        # A constant that is itself negative, as in r*X with r = -0.1, makes a gain a loss.
        return [
            Term(-term.sign, Call("-", (term.constant,)), term.factors)
            if evaluate(term.constant, self.values) < 0
            else term
            for term in terms
        ]

    def _of_conversion(self, reaction: Reaction, rate: Expr) -> Iterator[Flow]:
        """A rate is split only where its parts differ in kind: one runs backwards, or needs no contact."""
        parts = [(1, rate)]
        if not reaction.mass_action or self.dependencies.reads(self.written_out(reaction.law)):
            terms = netted(expand(rate, self.dependencies, keep_pools=True), frozenset())
            used = {name for name, change in reaction.changes.items() if change < 0}
            alone = {all(n < 0 or self.dependencies.reads(base) <= used for base, n in term.factors) for term in terms}
            if len(alone) > 1 or any(term.sign < 0 for term in terms):
                parts = [(term.sign, term.rate) for term in terms]
        for sign, part in parts:
            required = self.dependencies.required(part)
            changes = {name: sign * change for name, change in reaction.changes.items()}
            yield from (Flow(name, change, part, required) for name, change in changes.items() if change < 0)
            yield from (Flow(name, amount, part, required, sources) for name, amount, sources in _products(changes))

    def _paired(self, unpaired: list[UnpairedTerm], summed: set[UnpairedTerm]) -> Iterator[Flow]:
        pairing = Pairing(unpaired, self.dependencies, lambda name: name in self.unread)
        for item in unpaired:
            sources, rate = pairing.sources.get(item, ()), item.term.rate
            limited = item.amount > 0 and not sources and pairing.is_limited(item)
            inferred = item in summed or bool(sources)
            yield Flow(item.species, item.amount, rate, self.dependencies.required(rate), sources, limited, inferred)


def transfers(gains: list[Flow]) -> list[tuple[str, str]]:
    return [(source, flow.species) for flow in gains for source in flow.sources]


def _products(changes: Mapping[str, float]) -> list[tuple[str, float, tuple[str, ...]]]:
    """Each product with its amount and sources. In `S + I -> E + Q`, they are matched in the order written."""
    used = {name: -change for name, change in changes.items() if change < 0}
    made = {name: change for name, change in changes.items() if change > 0}
    if len(used) > 1 and set(used.values()) == {1} and sum(made.values()) == len(used):
        singles = [name for name, amount in made.items() for _ in range(int(amount))]
        if len(singles) == len(used):
            return [(name, 1.0, (source,)) for name, source in zip(singles, used, strict=True)]
    return [(name, amount, tuple(used)) for name, amount in made.items()]
