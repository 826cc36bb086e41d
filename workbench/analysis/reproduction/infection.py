"""The infected species of a model, and which of its flows are new infections."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, replace
from functools import cached_property

from workbench.analysis.network.dependencies import is_stopped
from workbench.analysis.network.flow import Flow
from workbench.analysis.network.graphs import components, distances, labels, predecessors, reached, successors
from workbench.analysis.network.initial_values import initial_values
from workbench.analysis.network.partnerships import among_individuals, change_within, individuals
from workbench.analysis.network.reaction_network import Network, transfers
from workbench.analysis.network.siphons import carriers
from workbench.analysis.network.terms import expand
from workbench.analysis.reproduction.vertical_transmission import Births, Doubt
from workbench.model.expression import Expr, names, scale
from workbench.model.functions import evaluate
from workbench.model.model import Model
from workbench.support.errors import error


def infected_species(model: Model) -> tuple[str, ...]:
    """Those of the `infected:` line, or else those that lead to new infections. Empty if there is no infection."""
    return find_infected(Network(model, initial_values(model)))


def find_infected(network: Network) -> tuple[str, ...]:
    if network.model.infected:
        return tuple(name for name in network.species if name in network.model.infected)
    # With relapse switched off, the recovered are not infected; with onset switched off, the exposed still are.
    gains = list(among_individuals(network.gains, network.pairs)) if network.pairs else network.gains
    timed = network.model.following({"time"})
    running = [flow for flow in gains if not _is_off(flow, network) or names(flow.rate) & timed]
    found = carriers(network, running)
    if not found and len(running) < len(gains):
        found = carriers(network, gains)
    if not found and network.pairs:  # two that join and part may also be a virus on its cell
        parting = {(pair, one) for pair, partners in network.pairs.items() for one in partners}
        return _in_order(network, carriers(network, [f for f in network.gains if parting.isdisjoint(transfers([f]))]))
    return _in_order(network, found)


def _in_order(network: Network, found: set[str]) -> tuple[str, ...]:
    """With the pairs that hold any of them."""
    return tuple(name for name in network.species if name in found or found.intersection(network.pairs.get(name, ())))


def _is_off(flow: Flow, network: Network) -> bool:
    """Whether a constant of zero switches off a move between stages."""
    if len(flow.required) > 1 or flow.limited:
        return False
    return not any(term.coefficient(network.values) for term in expand(flow.rate, network.dependencies))


@dataclass(frozen=True)
class Infection:
    network: Network
    species: tuple[str, ...]
    reversed_doubt: Doubt | None = None

    @classmethod
    def of(cls, network: Network, reversed_doubt: Doubt | None = None) -> "Infection":
        species = find_infected(network)
        if not species:
            raise error("no-infection")
        return cls(network, species, reversed_doubt)

    @cached_property
    def members(self) -> frozenset[str]:
        return frozenset(self.species)

    @cached_property
    def imports(self) -> list[Flow]:
        """Gains of the infected that go on when nobody is infected."""
        gains = self.network.gains
        return [flow for flow in gains if flow.species in self.members and not is_stopped(flow.required, self.members)]

    def running_imports(self, state: Mapping[str, float]) -> list[str]:
        """The infected species that imports fill at a state."""
        values = {**self.network.values, **state}
        return list(dict.fromkeys(flow.species for flow in self.imports if evaluate(flow.rate, values)))

    @cached_property
    def flows(self) -> list[Flow]:
        """The gains and losses of the infected, imports aside."""
        return [part for flow in self._births.flows for part in self._by_partner(flow)]

    @property
    def doubts(self) -> list[Doubt]:
        """The terms of which the equations do not say whether they are new infections."""
        return self._births.doubts

    @cached_property
    def _births(self) -> Births:
        imports = set(self.imports)
        flows = [flow for flow in self.network.flows if flow.species in self.members and flow not in imports]
        return Births(self.network, self.members, flows, self.reversed_doubt)

    @cached_property
    def pairs(self) -> Mapping[str, tuple[str, ...]]:
        """The pairs, if the infection passes between partners."""
        pairs = self.network.pairs
        changes = filter(None, (change_within(flow, pairs) for flow in self.network.gains))
        return pairs if any(old not in self.members and new in self.members for old, new, _ in changes) else {}

    @cached_property
    def _bound(self) -> Mapping[str, tuple[str, ...]]:
        """The pairs, if they are a germ on its host and the only way in. The host is infected as the germ enters."""
        direct = any(flow.sources and self.members.isdisjoint(flow.sources) for flow in self._births.flows)
        return {} if self.pairs or direct else self.network.pairs

    def cases_in(self, name: str) -> int:
        return len([one for one in individuals((name,), self.pairs).elements() if one in self.members])

    def incidence(self, flow: Flow) -> Expr:
        """The individuals that a flow infects in a unit of time."""
        return scale(flow.amount * self.cases_in(flow.species), flow.rate)

    def _by_partner(self, flow: Flow) -> Iterator[Flow]:
        """A gain of pairs, in the share of each partner who is infected: as a move, or as a new infection."""
        if flow.species in self._bound:
            yield replace(flow, sources=tuple(name for name in flow.sources if name in self.members))
        elif flow.sources and (partners := self._bound.get(flow.sources[0])) and flow.species not in partners:
            yield replace(flow, sources=tuple(name for name in partners if name not in self.members))
        elif flow.species not in self.pairs or not flow.sources:
            yield flow
        elif (change := change_within(flow, self.pairs)) and change[0] not in self.members:
            share = flow.amount / self.cases_in(flow.species)
            yield replace(flow, amount=share, sources=change[:1])
            if share < flow.amount:
                yield replace(flow, amount=flow.amount - share)
        else:
            yield replace(flow, sources=tuple(name for name in flow.sources if name in self.members) or flow.sources)

    @cached_property
    def moves(self) -> list[Flow]:
        """Gains that only take the infected from one stage to another."""
        return [flow for flow in self.flows if flow.sources and self.members.issuperset(flow.sources)]

    @cached_property
    def births(self) -> list[Flow]:
        """Gains made from nothing: infected offspring, shed germs, or hosts from a pool that is not a species."""
        return [flow for flow in self.flows if flow.amount > 0 and not flow.sources]

    @cached_property
    def new(self) -> list[Flow]:
        """The flows in which a host is infected, by contact or at birth. Shedding into a reservoir is not one."""
        stages = successors(transfers(self.moves))
        plain = {flow for flow in self.flows if flow.sources and self.members.isdisjoint(flow.sources)}
        plain |= {flow for flow in self.births if flow.limited or self._needs_uninfected(flow)}
        hosts = reached(stages, {flow.species for flow in plain})
        # `cell + virus -> infected` is an infection; `infected + dose -> treated` is not.
        plain |= {
            flow for flow in self.flows if not self.members.issuperset(flow.sources) and hosts.isdisjoint(flow.sources)
        }
        hosts = reached(stages, {flow.species for flow in plain})
        future_hosts = reached(predecessors(transfers(self.moves)), hosts)
        plain |= {flow for flow in self.births if flow.species in future_hosts}
        plain |= self._unaccounted_births(plain)
        return [flow for flow in self.flows if flow in plain]

    def _needs_uninfected(self, flow: Flow) -> bool:
        return any(group.isdisjoint(self.members) for group in flow.required)

    def _unaccounted_births(self, new: set[Flow]) -> set[Flow]:
        """Where a cycle has no contact at all, its births are what keeps it going."""
        gains = [flow for flow in self.flows if flow.amount > 0]
        edges = [(name, f.species) for f in gains for group in f.required if group <= self.members for name in group]
        cycle = labels(components(self.species, edges))
        accounted = {cycle[flow.species] for flow in new}
        return {flow for flow in self.births if cycle[flow.species] not in accounted}

    @cached_property
    def susceptible(self) -> tuple[str, ...]:
        """The species that new infections use up."""
        sources = {name for flow in self.new for name in flow.sources} - self.members
        return tuple(name for name in self.network.species if name in sources)

    def origins(self, name: str, values: Mapping[str, float]) -> list[str]:
        """Where one of an infected species is put back: a pair as two single individuals."""
        found = [self.origin(one, values) if one in self.members else one for one in self.pairs.get(name, (name,))]
        return list(filter(None, found))

    @cached_property
    def fixed_origins(self) -> dict[str, list[str]] | None:
        """`origins` of each infected species, unless the values decide one."""
        if any(len({source for source, _ in self._nearest_entries(name)}) > 1 for name in self.species):
            return None
        return {name: self.origins(name, self.network.values) for name in self.species}

    def origin(self, name: str, values: Mapping[str, float]) -> str | None:
        """The species that an infected one came from: the nearest, and of those the most easily infected."""
        entries = self._nearest_entries(name)
        sources = list(dict.fromkeys(source for source, _ in entries))
        if len(sources) < 2:
            return sources[0] if sources else None
        level = {**values, **dict.fromkeys(self.network.species, 1.0)}
        risk = {s: sum(evaluate(flow.rate, level) for source, flow in entries if source == s) for s in sources}
        return max(sources, key=lambda source: (float(f"{risk[source]:.9g}"), values[source]))

    def _nearest_entries(self, name: str) -> list[tuple[str, Flow]]:
        earlier = distances(self._earlier_stages, [name])
        steps = min((steps for stage, steps in earlier.items() if stage in self._entries), default=None)
        return [entry for stage in earlier if earlier[stage] == steps for entry in self._entries.get(stage, ())]

    @cached_property
    def _earlier_stages(self) -> dict[str, list[str]]:
        """Germs that burst from a host were never susceptible."""
        return predecessors(transfers([flow for flow in self.moves if flow.amount <= 1]))

    @cached_property
    def _entries(self) -> dict[str, list[tuple[str, Flow]]]:
        found: dict[str, list[tuple[str, Flow]]] = {}
        for flow in self.new:
            for source in flow.sources:
                if source not in self.members:
                    found.setdefault(flow.species, []).append((source, flow))
        return found

    def put_back(self, values: Mapping[str, float]) -> dict[str, float]:
        """The starting state with its infected back among the susceptible."""
        state = {name: 0.0 if name in self.members else values[name] for name in self.network.species}
        for name in self.species:
            for origin in self.origins(name, values) if values[name] else ():
                state[origin] += values[name]
        return state
