"""Whose outbreak is measured. People and mosquitoes must not be added up, and names cannot tell them apart."""

from dataclasses import dataclass, replace
from functools import lru_cache

from workbench.analysis.network.flow import Flow
from workbench.analysis.network.graphs import components
from workbench.analysis.network.initial_values import initial_values
from workbench.analysis.network.reaction_network import Network
from workbench.analysis.reproduction.infection import Infection, find_infected
from workbench.engine.waiting import without_waits
from workbench.model.expression import ZERO, Call, Expr, Start, Symbol, add, negate, references
from workbench.model.model import Model
from workbench.model.parts import Event


@dataclass(frozen=True)
class Hosts:
    infected: tuple[str, ...]
    infectious: tuple[str, ...]
    susceptible: tuple[str, ...]
    incidence: Expr
    one_strain: bool
    renewed: bool  # the susceptible can come back, and with them the infection


@lru_cache(maxsize=8)
def find_hosts(model: Model) -> Hosts | None:
    """The population that is observed, or else seeded, or else written first, with those that are infected like it."""
    network = Network(model, initial_values(model))
    infection = Infection(network, find_infected(network))
    if not infection.species or not infection.new:
        return None
    members = set().union(*_host_populations(infection))
    infected = tuple(name for name in infection.species if name in members)
    spreading = set().union(*(_infectors(flow, infection) for flow in (*infection.new, *infection.births)))
    arrivals = [flow for flow in (*infection.new, *infection.imports) if flow.species in members]
    gains = [flow for flow in infection.flows if flow.amount > 0]
    leads_to = [(name, flow.species) for flow in gains for name in _infectors(flow, infection)]
    susceptible = tuple(name for name in infection.susceptible if name in members)
    return Hosts(
        infected=infected,
        infectious=tuple(name for name in infected if name in spreading) or infected,
        susceptible=susceptible,
        incidence=add(map(infection.incidence, arrivals)),
        one_strain=len(components(infection.species, leads_to)) == 1,
        renewed=not susceptible or any(flow.species in susceptible for flow in network.gains),
    )


def _infectors(flow: Flow, infection: Infection) -> set[str]:
    return {name for group in flow.required if group <= infection.members for name in group}


def _host_populations(infection: Infection) -> list[frozenset[str]]:
    model = infection.network.model
    population = {name: group for group in map(frozenset, infection.network.populations) for name in group}
    sources: dict[frozenset[str], set[frozenset[str]]] = {}
    for flow in infection.new:
        sources.setdefault(population[flow.species], set()).update(
            map(population.__getitem__, _infectors(flow, infection))
        )
    observed = [node.name for expr in model.observations.values() for node in references(expr)]
    seeded = [name for name in infection.species if model.values[name] > 0]
    candidates = (population[name] for name in (*observed, *seeded, *infection.species) if name in population)
    first = next(group for group in candidates if group in sources)

    def families(group: frozenset[str]) -> set[str]:
        return {model.members[name].family for name in group if name in model.members and model.members[name].indices}

    def is_alike(group: frozenset[str]) -> bool:
        both_direct = group in sources[group] and first in sources[first]
        return both_direct or sources[group] == sources[first] or not families(group).isdisjoint(families(first))

    return list(filter(is_alike, sources))


def with_final_size(model: Model, hosts: Hosts, name: str) -> Model:
    """The model with a species `name` that counts the starting cases, new infections, and cases that events bring."""

    def counting(event: Event) -> Event:
        changes = [add([value, negate(Symbol(key))]) for key, value in event.assignments if key in hosts.infected]
        total = add([Symbol(name), Call("max", (ZERO, add(changes)))])
        return replace(event, assignments=(*event.assignments, (name, total))) if changes else event

    if any(event.values_at_trigger for event in model.events):  # the count must be read when the wait ends
        model = without_waits(model, 16)
    return replace(
        model,
        starts={**model.starts, name: add(map(Start, hosts.infected))},
        equations={**model.equations, name: hosts.incidence},
        events=tuple(map(counting, model.events)),
    )
