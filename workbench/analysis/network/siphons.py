"""Which species carry an infection, from the structure alone.

A siphon is a set of species that stays empty once it is empty. An infection is a siphon that refills itself by contact:
some flow turns an outsider into a member, at a rate that needs a member. Following each gain back to what it needs, and
never to the outsider that a contact uses up, gives the smallest such sets.
"""

from collections.abc import Iterable
from dataclasses import dataclass

from workbench.analysis.network.dependencies import is_stopped
from workbench.analysis.network.flow import Flow
from workbench.analysis.network.graphs import components, labels, predecessors, reached, successors
from workbench.analysis.network.reaction_network import Network, transfers
from workbench.analysis.network.terms import expand
from workbench.model.expression import Symbol

Edges = list[tuple[str, str]]


@dataclass(frozen=True)
class _Contact:
    """`host` becomes `product`, at a rate that needs one species of each set of `drivers`."""

    host: str
    product: str
    drivers: tuple[frozenset[str], ...]


def carriers(network: Network, gains: list[Flow]) -> set[str]:
    """The species that lead, by `gains`, to new infections."""
    contacts, others = _contacts(network, gains)
    hosts = {contact.host for contact in contacts}
    moves = [edge for flow in others for edge in _feeding(flow, hosts)]
    mating = {contact for contact in contacts if _is_mating(network, contact, others, moves)}
    found = _leading_to(network, contacts, mating, others)
    # What only moves the infected along, as news that sends them into isolation does, is not itself infected.
    secondary = {contact for contact in contacts if contact.host in found}
    return (_leading_to(network, contacts, mating | secondary, others) if secondary else None) or found


def _leading_to(network: Network, meetings: list[_Contact], harmless: set[_Contact], others: list[Flow]) -> set[str]:
    contacts = [contact for contact in meetings if contact not in harmless]
    hosts = {contact.host for contact in contacts}
    moves = [edge for flow in others for edge in _feeding(flow, hosts)]
    moves = _without_spillover(network, contacts, moves + [(contact.host, contact.product) for contact in harmless])
    spread = [(name, c.product) for c in contacts for name in _preferred(c.drivers, hosts)]
    cycle = labels(components(network.species, moves + spread))
    cores = {product for name, product in spread if cycle[name] == cycle[product]}
    cores = cores or _implicit_cores(network, others, cycle)
    downstream = reached(successors(moves + spread), cores)
    return reached(predecessors(edge for edge in moves + spread if edge[0] in downstream), cores)


def _contacts(network: Network, gains: list[Flow]) -> tuple[list[_Contact], list[Flow]]:
    """The gains that take a meeting with something that such gains help to make, and the rest."""
    acts_on = successors((name, flow.species) for flow in gains for name in _all(flow.required).union(flow.sources))
    simple = [flow for flow in gains if len(flow.required) < 2]
    candidates = {}
    for flow in gains:
        host = _host(network, flow, simple) if len(flow.sources) > 1 else next(iter(flow.sources), None)
        if host and (drivers := tuple(group for group in flow.required if host not in group)):
            candidates[flow] = _Contact(host, flow.species, drivers)
    cures = _cures(network, set(candidates.values()))
    candidates = {flow: contact for flow, contact in candidates.items() if contact not in cures}
    affected = reached(acts_on, {contact.product for contact in candidates.values()})
    contacts = {}
    for flow, contact in candidates.items():
        if drivers := tuple(group for group in contact.drivers if not group.isdisjoint(affected)):
            contacts[flow] = _Contact(contact.host, contact.product, drivers)
    return list(dict.fromkeys(contacts.values())), [flow for flow in gains if flow not in contacts]


def _cures(network: Network, contacts: set[_Contact]) -> set[_Contact]:
    """Where two species convert each other, the healthy one is refilled even when empty, or else starts larger."""
    direct = {(c.host, c.product) for c in contacts if c.product in _all(c.drivers)}

    def health(name: str) -> tuple[bool, float]:
        gains = (flow for flow in network.gains if flow.species == name)
        return any(not is_stopped(flow.required, {name}) for flow in gains), network.values[name]

    return {
        c
        for c in contacts
        if {(c.host, c.product), (c.product, c.host)} <= direct and health(c.product) > health(c.host)
    }


def _host(network: Network, flow: Flow, simple: list[Flow]) -> str | None:
    """Of two things used up together, the one that the product does not multiply.

    That is the cell in `cell + virus -> infected`, and the bed, which comes back, in `ill + bed -> patient`.
    """
    made = reached(successors(edge for other in simple for edge in _feeding(other, set())), [flow.species])
    returned = reached(successors(transfers([other for other in simple if other.amount <= 1])), [flow.species])
    if returned.issuperset(flow.sources):
        return None
    return max(flow.sources, key=lambda name: (name in returned, name not in made, network.values[name]))


def _all(groups: Iterable[frozenset[str]]) -> frozenset[str]:
    return frozenset().union(*groups)


def _preferred(groups: tuple[frozenset[str], ...], hosts: set[str]) -> frozenset[str]:
    """A factor such as the number of all mosquitoes is needed too, but is not what infects."""
    return _all([group for group in groups if group.isdisjoint(hosts)] or groups)


def _feeding(flow: Flow, hosts: set[str]) -> Edges:
    return [(name, flow.species) for name in flow.sources or _preferred(flow.required, hosts)]


def _is_mating(network: Network, contact: _Contact, others: list[Flow], moves: Edges) -> bool:
    """In `female + male -> mother + male`, both partners are the product's offspring, and neither is the product."""
    if contact.product in _all(contact.drivers):
        return False
    offspring = reached(successors(moves), [contact.product])
    if contact.host not in offspring or offspring.isdisjoint(_all(contact.drivers)):
        return False
    later_stages = reached(successors(transfers(others)), [contact.product])
    if contact.host in later_stages or not later_stages.isdisjoint(_all(contact.drivers)):
        return False
    # Hosts that are born without the product's help do not depend on the meeting.
    earlier_stages = reached(predecessors(transfers(others)), [contact.host])
    births = [flow for flow in others if flow.species in earlier_stages and not flow.sources]
    mothers = reached(successors(transfers(network.gains)), [contact.product])
    return all(any(group <= mothers for group in flow.required) for flow in births)


def _without_spillover(network: Network, contacts: list[_Contact], moves: Edges) -> Edges:
    """Cases from outside, as in `S -> I @ k`, do not make the susceptible a stage of the infection."""
    start, products = network.values, {contact.product for contact in contacts}
    population = labels(network.populations)
    hosts = successors((population[contact.host], contact.host) for contact in contacts)
    chief = {max(names, key=lambda name: (name not in products, start[name])) for names in hosts.values()} - products
    parallel = {
        (contact.host, contact.product)
        for contact in contacts
        if contact.host not in products and start[contact.host] > sum(start[name] for name in _all(contact.drivers))
    }
    return [edge for edge in moves if edge[0] not in chief and edge not in parallel]


def _implicit_cores(network: Network, gains: list[Flow], cycle: dict[str, int]) -> set[str]:
    """Infections whose susceptible are not species that they use up, as in Ross and Macdonald's `(N - X)*Y`."""
    births = [flow for flow in gains if not flow.sources]
    own = [flow for flow in births if any(cycle[name] == cycle[flow.species] for name in _all(flow.required))]
    drawn = [flow for flow in own if flow.limited or _needs_outsider(flow, cycle)]
    final_state = {cycle[flow.species] for flow in network.flows if flow.amount < 0 and _is_plain_loss(network, flow)}
    found = [flow for flow in drawn if cycle[flow.species] in final_state]
    # A population that grows logistically has the same form, but another cycle draws on it.
    reads = {(cycle[name], cycle[flow.species]) for flow in found for name in network.dependencies.reads(flow.rate)}
    supports = {first for first, second in reads if (second, first) not in reads}
    return {flow.species for flow in found if cycle[flow.species] not in supports}


def _needs_outsider(flow: Flow, cycle: dict[str, int]) -> bool:
    return any(all(cycle[name] != cycle[flow.species] for name in group) for group in flow.required)


def _is_plain_loss(network: Network, flow: Flow) -> bool:
    """A loss that goes on when the species is rare: recovery or death, not crowding."""
    return any((Symbol(flow.species), 1) in term.factors for term in expand(flow.rate, network.dependencies))
