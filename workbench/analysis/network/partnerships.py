"""Species that are pairs of others, as in the pair-formation models of Dietz and Hadeler."""

import math
from collections import Counter, defaultdict
from collections.abc import Callable, Iterator, Mapping
from dataclasses import replace

from workbench.analysis.network.dependencies import Dependencies
from workbench.analysis.network.flow import Flow
from workbench.analysis.network.graphs import successors
from workbench.analysis.network.terms import expand
from workbench.model.expression import Expr, Symbol

Pairs = Mapping[str, tuple[str, ...]]


def find_pairs(
    flows: list[Flow], dependencies: Dependencies, values: Mapping[str, float], names_in: Callable[[Expr], set[str]]
) -> Pairs:
    """Each species that two individuals form together, and that gives both back as it breaks up."""
    if not any(len(flow.required) > 1 and len(flow.sources) > 1 for flow in flows):
        return {}
    columns = successors(
        (term.shape, (flow.species, flow.amount * term.coefficient(values), names_in(term.constant)))
        for flow in flows
        for term in expand(flow.rate, dependencies)
    )
    pairs = {}
    for shape, column in columns.items():
        net: dict[str, float] = defaultdict(float)
        for name, amount, _ in column:
            net[name] += amount
        made = [name for name in net if net[name] > 0]
        if len(made) != 1:
            continue
        pair, used = made[0], sorted(name for name in net if net[name] < 0)
        partners = tuple(used * 2 if len(used) == 1 else used)
        is_formed = len(partners) == 2 and all(math.isclose(-net[n], partners.count(n) * net[pair]) for n in used)
        if is_formed and all((Symbol(name), partners.count(name)) in shape for name in used):
            ends = columns.get(frozenset([(Symbol(pair), 1)]), [])
            if _breaks_up(pair, partners, ends):
                pairs[pair] = partners
    return pairs


def _breaks_up(pair: str, partners: tuple[str, ...], column: list[tuple[str, float, set[str]]]) -> bool:
    """Both come back at a rate that they share, and no faster than the pair ends."""
    ending = -sum(amount for name, amount, _ in column if name == pair) * (1 + 1e-9)
    back = [[(amount, names) for name, amount, names in column if name == one and amount > 0] for one in partners]
    if not all(0 < sum(x for x, _ in b) <= ending * partners.count(n) for n, b in zip(partners, back, strict=True)):
        return False
    return any(first & second or not (first or second) for _, first in back[0] for _, second in back[1])


def individuals(names: tuple[str, ...], pairs: Pairs) -> Counter[str]:
    return Counter(one for name in names for one in pairs.get(name, (name,)))


def with_pairs_as_sources(flows: list[Flow], pairs: Pairs) -> list[Flow]:
    """What a pair gives at a steady rate comes out of it, though two may leave for each pair that ends."""

    def sourced(flow: Flow) -> Flow:
        donors = [name for group in flow.required for name in group]
        from_pair = flow.amount > 0 and len(donors) == 1 and donors[0] in pairs and donors[0] != flow.species
        return replace(flow, sources=(donors[0],)) if from_pair and not flow.sources else flow

    return list(map(sourced, flows))


def change_within(flow: Flow, pairs: Pairs) -> tuple[str, str, str] | None:
    """What one partner was, what it becomes, and the other partner, for a flow from one pair to another."""
    if flow.species not in pairs or len(flow.sources) != 1 or flow.sources[0] not in pairs:
        return None
    before, after = individuals(flow.sources, pairs), individuals((flow.species,), pairs)
    if (before & after).total() != 1:
        return None
    return next(iter(before - after)), next(iter(after - before)), next(iter(before & after))


def among_individuals(gains: list[Flow], pairs: Pairs) -> Iterator[Flow]:
    """The gains without the pairs. A change that happens only beside a partner is a contact with that partner."""
    singles = [flow for flow in gains if pairs.keys().isdisjoint([flow.species, *flow.sources])]
    alone = {(flow.sources, flow.species) for flow in singles if len(flow.required) < 2}
    for flow in singles:
        yield replace(flow, required=tuple(group.difference(pairs) or group for group in flow.required))
    for flow in gains:
        if (change := change_within(flow, pairs)) and len(flow.required) < 2 and (change[:1], change[1]) not in alone:
            old, new, partner = change
            yield replace(flow, species=new, sources=(old,), required=(frozenset([old]), frozenset([partner])))
