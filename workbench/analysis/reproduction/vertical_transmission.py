"""Births of infected, told apart from moves between stages where equations give only their sum.

`q*mu*I` in the equation of E may be newborns or a relapse, and R0 counts only the first as new cases. The equations
of the uninfected decide: a term is a birth if it goes at a rate at which they are born or die, or if it is taken out
of their births. It is a move if its donor loses it. What neither settles is a `Doubt`.
"""

import math
from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import cached_property

from workbench.analysis.network.dependencies import is_stopped
from workbench.analysis.network.flow import Flow
from workbench.analysis.network.graphs import predecessors, reached, successors
from workbench.analysis.network.monomials import (
    Monomial,
    collected,
    in_proportion,
    monomials,
    per_head,
    rate_of,
)
from workbench.analysis.network.reaction_network import Network, transfers
from workbench.analysis.network.terms import Factors
from workbench.model.expression import Expr


@dataclass(frozen=True)
class Doubt:
    """A term in the equation of `species` that could be read the other way."""

    species: str
    donor: str
    term: Expr


class Births:
    """`flows` are those of the infected, with their births apart. A `reversed_doubt` gets its other reading."""

    def __init__(
        self, network: Network, infected: frozenset[str], flows: list[Flow], reversed_doubt: Doubt | None = None
    ) -> None:
        self._network, self._infected, self._reversed, self._typed = network, infected, reversed_doubt, flows
        self._own = successors((flow.species, flow) for flow in network.flows)
        self._columns: dict[str, dict[Factors, list[Monomial]]] = {}
        self.doubts: list[Doubt] = []
        self.flows = [part for flow in flows for part in self._without_deaths(flow)]
        linear = ((flow, self._donor(flow)) for flow in flows if flow.inferred)
        for (name, donor), group in successors(((f.species, donor), f) for f, donor in linear if donor).items():
            self._read(name, donor, group)

    def _without_deaths(self, flow: Flow) -> list[Flow]:
        """In `(b - c)*S*I`, `c` is deaths from crowding unless it spares the susceptible too."""
        if not (flow.inferred and flow.amount > 0 and frozenset([flow.species]) in flow.required and flow.sources):
            return [flow]
        terms = collected(monomials([flow], self._network))
        unrelated = [m for m in terms if m.parameters and not any(m.has(x.parameters) for x in terms if x.is_gain)]
        if not unrelated:
            return [flow]
        hosts = monomials((other for name in flow.sources for other in self._own[name]), self._network)
        deaths = [m for m in unrelated if not any(map(m.cancels, hosts))]
        if not deaths:
            return [flow]
        gain = replace(flow, amount=1, rate=rate_of(m for m in terms if m not in deaths))
        return [gain, replace(flow, amount=-1, rate=rate_of(m.negated() for m in deaths), sources=())]

    def _donor(self, flow: Flow) -> str | None:
        """The infected species to which alone a flow is in proportion."""
        reads = self._network.dependencies.reads(flow.rate)
        if len(reads) != 1 or not reads <= self._infected or reads & self._network.pairs.keys():
            return None
        (name,) = reads
        return name if all(m.shape == per_head(name) for m in monomials([flow], self._network)) else None

    def _column(self, name: str, donor: str) -> list[Monomial]:
        """The terms of the equation of `name` that are in proportion to `donor`."""
        if name not in self._columns:
            self._columns[name] = successors((m.shape, m) for m in monomials(self._own.get(name, ()), self._network))
        return self._columns[name].get(per_head(donor), [])

    def _read(self, name: str, donor: str, group: list[Flow]) -> None:
        terms = collected(monomials(group, self._network))
        limited = [flow for flow in group if flow.limited]
        read = self._own_births if name == donor else self._births_into
        born = collected(monomials(limited, self._network)) or read(name, donor, group, terms)
        crowded, crowding = self._crowding(name, donor, born)
        rest = collected([*terms, *(m.negated() for m in born)]) if any(m.parameters for m in born) else None
        rest = [m for m in terms if m not in born] if rest is None else rest
        as_typed = [flow for flow in group if flow.amount > 0 and not flow.sources]
        if not crowding and (limited or _is_same(born, monomials(as_typed, self._network))):
            return
        if name != donor and not born and not as_typed:
            return
        required = (frozenset([donor]),)
        flows = (
            [Flow(name, 1, in_proportion([*born, *crowding], donor), required, limited=bool(limited))] if born else []
        )
        if rest and name == donor:
            flows.append(Flow(name, -1, rate_of(m.negated() for m in rest), required))
        elif rest:
            flows.append(Flow(name, 1, rate_of(rest), required, (donor,)))
        self.flows = [*(flow for flow in self.flows if flow not in group and flow not in crowded), *flows]

    def _births_into(self, name: str, donor: str, group: list[Flow], terms: list[Monomial]) -> list[Monomial]:
        losses = [m for m in self._column(donor, donor) if not m.is_gain]
        born = [m for m in terms if self._is_birth(m, donor)]
        rest = [m for m in terms if m not in born]
        if not sum(m.value for m in born) >= 0:
            born, rest = [], terms
        if not rest:
            return born
        size = sum(m.value for m in rest)
        fits = 0 <= size <= -sum(m.value for m in losses) * (1 + 1e-12)
        if fits and (
            all(any(m.has(loss.parameters) for loss in losses) for m in rest)
            or any(not loss.parameters and math.isclose(size, -loss.value) for loss in losses)
        ):
            return born if born or any(flow.sources for flow in group) or self._returns(name, donor) else terms
        moves = any(flow.sources for flow in group)
        if fits and size and self._returns(name, donor) and self._is_reversed(name, donor, rest):
            moves = not moves
        return born if moves or size < 0 else terms

    def _own_births(self, name: str, _donor: str, group: list[Flow], terms: list[Monomial]) -> list[Monomial]:
        """A gain in proportion to the species itself is a birth, unless it only lessens a loss: `-(1 - p)*g*I`."""
        typed = [flow for flow in group if flow.amount > 0]
        born = [m for m in terms if m.is_gain and self._is_birth(m, name)]
        lessened = [m for m in terms if not m.is_gain and any(m.has(b.parameters) for b in born)]
        born += [m for m in lessened if all(m.parameters != b.parameters for b in born)]
        if not born:
            born = self._hidden_by_deaths(name, typed, terms)
        others = [m for m in terms if m.is_gain and m not in born]
        losses = [m for m in terms if not m.is_gain]
        for gain in others:
            fed = [other for other in self._fed_by(name) if any(map(gain.cancels, self._column(other, name)))]
            fed = fed if gain.parameters else []
            if not fed and not any(gain.has(loss.parameters) for loss in losses):
                born += [gain, *(m for m in losses if m.has(gain.parameters) and m not in born)]
            # A return to the susceptible is also what is left of births that replace deaths.
            elif (self._is_immortal(fed[0]) if fed else typed) and self._is_reversed(name, name, [gain]):
                born.append(gain)
        return born if sum(m.value for m in born) >= 0 else []

    def _hidden_by_deaths(self, name: str, typed: list[Flow], terms: list[Monomial]) -> list[Monomial]:
        """`(1 - p)*mu*I - mu*I` is `-p*mu*I`, and `p*mu*I` is then among the births of the uninfected."""
        gains = collected(monomials(typed, self._network))
        for death in self._deaths:
            if any(m.is_gain and m.parameters == death.parameters for m in gains):
                return [m for m in gains if m.has(death.parameters)]
            spared = [m for m in terms if m.has(death.parameters)]
            newborn = [m for host in self._nurseries for m in collected(self._column(host, name))]
            if spared and all(m.parameters != death.parameters and any(map(m.cancels, newborn)) for m in spared):
                return [replace(death.negated(), shape=per_head(name)), *spared]
        return []

    def _crowding(self, name: str, donor: str, born: list[Monomial]) -> tuple[list[Flow], list[Monomial]]:
        """The rest of `r*I*(1 - N/K)`, where that was multiplied out. It could also be deaths from crowding."""
        rates = [m.parameters for m in born if m.is_gain]
        flows, terms = [], []
        for flow in self.flows if rates else ():
            if flow.species == name and flow.inferred and frozenset([donor]) in flow.required and not self._donor(flow):
                parts = monomials([flow], self._network)
                if flow.amount < 0 and all(any(map(m.has, rates)) for m in parts):
                    flows.append(flow)
                    terms += parts
        if all(self._network.dependencies.reads(flow.rate) <= self._infected for flow in flows):
            return [], []  # nothing, while the infected are few
        is_deaths = name == donor and self._hosts and self._is_reversed(name, donor, terms)
        return ([], []) if is_deaths else (flows, terms)

    def _is_reversed(self, name: str, donor: str, terms: list[Monomial]) -> bool:
        self.doubts.append(Doubt(name, donor, rate_of(terms)))
        return self.doubts[-1] == self._reversed

    def _is_birth(self, term: Monomial, donor: str) -> bool:
        for host in self._nurseries:
            column = collected(self._column(host, donor))
            if sum(m.value for m in column) < 0 and any(map(term.cancels, column)):
                return True
        if any(map(term.has, self._birth_rates)):
            return True
        return any(term.has(death.parameters) and term.parameters != death.parameters for death in self._deaths)

    def _is_immortal(self, name: str) -> bool:
        return name in self._hosts and name not in self._nurseries and not self._column(name, name)

    def _fed_by(self, donor: str) -> list[str]:
        return sorted({flow.species for flow in self._gains_from.get(donor, ())} - {donor})

    def _returns(self, name: str, donor: str) -> bool:
        """Whether `name` leads back to `donor` without a contact. Only such a loop leaves the split open."""
        return donor in reached(self._stages, [name])

    @cached_property
    def _stages(self) -> dict[str, list[str]]:
        gains = ((self._donor(flow), flow.species) for flow in self._typed if flow.amount > 0)
        return successors([*transfers(self._typed), *((donor, name) for donor, name in gains if donor)])

    @cached_property
    def _gains_from(self) -> dict[str, list[Flow]]:
        reads = self._network.dependencies.reads
        return successors((name, flow) for flow in self._network.gains for name in reads(flow.rate))

    @cached_property
    def _uninfected(self) -> list[Flow]:
        """The flows of the uninfected that go on without infection."""
        flows, infected = self._network.flows, self._infected
        return [flow for flow in flows if flow.species not in infected and not is_stopped(flow.required, infected)]

    @cached_property
    def _hosts(self) -> set[str]:
        """The susceptible, and their earlier stages."""
        susceptible = {name for flow in self._typed for name in flow.sources} - self._infected
        return reached(predecessors(transfers(self._uninfected)), susceptible) - self._infected

    @cached_property
    def _inflows(self) -> list[Flow]:
        return [
            flow for flow in self._uninfected if flow.species in self._hosts and flow.amount > 0 and not flow.sources
        ]

    @cached_property
    def _turnover(self) -> dict[Factors, list[str]]:
        """Rates at which a host gains from everyone else: births that replace deaths, its own having cancelled."""
        found: dict[Factors, list[str]] = {}
        for population in self._network.populations:
            ill = self._infected.intersection(population)
            for host in self._hosts.intersection(population):
                gains = ((m, name) for name in population for m in self._column(host, name) if m.is_gain)
                for rate, donors in successors((m.parameters, name) for m, name in gains if m.parameters).items():
                    if len(set(donors)) > 1 and not ill.isdisjoint(donors) and not set(donors) < ill:
                        found.setdefault(rate, []).append(host)
        return found

    @cached_property
    def _nurseries(self) -> list[str]:
        return sorted({flow.species for flow in self._inflows}.union(*self._turnover.values()))

    @cached_property
    def _move_rates(self) -> set[Factors]:
        """Of ageing, travel or vaccination; not of deaths that come back as births."""
        born = successors((flow.species, m) for flow in self._inflows for m in monomials([flow], self._network))
        return {
            m.parameters
            for flow in self._uninfected
            if flow.sources
            for m in monomials([flow], self._network)
            if not any(birth.has(m.parameters) or m.has(birth.parameters) for birth in born.get(flow.species, ()))
        }

    @cached_property
    def _birth_rates(self) -> set[Factors]:
        rates = {m.parameters for m in monomials(self._inflows, self._network) if m.is_gain}
        return (rates - self._move_rates).union(self._turnover)

    @cached_property
    def _deaths(self) -> list[Monomial]:
        return list(self._host_losses())

    def _host_losses(self) -> Iterator[Monomial]:
        for host in sorted(self._hosts):
            for m in self._column(host, host):
                if not m.is_gain and m.parameters and m.parameters not in self._move_rates:
                    yield m


def _is_same(first: list[Monomial], second: list[Monomial]) -> bool:
    if not any(m.parameters for m in [*first, *second]):
        return math.isclose(sum(m.value for m in first), sum(m.value for m in second))
    return not collected([*first, *(m.negated() for m in second)])
