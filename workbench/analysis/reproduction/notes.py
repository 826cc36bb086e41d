"""What a reader must be told beside R0 and its formula."""

import math
from collections.abc import Iterator, Sequence
from contextlib import suppress
from itertools import combinations

from workbench.analysis.network.graphs import labels, successors
from workbench.analysis.network.initial_values import timing_notes
from workbench.analysis.reproduction.elasticity import parameters_behind
from workbench.analysis.reproduction.invasion import Invasion, Linearization
from workbench.analysis.reproduction.other_states import OtherState
from workbench.analysis.reproduction.results import Reproduction
from workbench.analysis.reproduction.verdict import moves_with
from workbench.model.expression import names
from workbench.model.text import expression_text
from workbench.support.errors import Problem, WorkbenchError, listed, problem

_MOST_STATES = 3
_MOST_DOUBTS = 4


def linearization_notes(invasion: Invasion, linear: Linearization, others: Sequence[OtherState]) -> Iterator[Problem]:
    infection, model = invasion.infection, invasion.model
    state = dict(zip(model.states, linear.state.tolist(), strict=True))
    timed = moves_with(invasion, {"time"})
    yield from timing_notes(model, timed)
    if imported := infection.running_imports(state):
        yield problem("imports-left-out", names=listed(imported))
    if not timed:
        yield from _why_nobody(invasion, linear, state)
    for other in others[:_MOST_STATES]:
        amounts = listed((f"{name} = {x:.7g}" for name, x in other.state.items() if x or state[name]), 12)
        yield problem("other-stable-state", state=amounts, number=f"{other.r0:.7g}" if other.r0 >= 0 else "-")
    yield from _open_split(invasion, linear)
    if any(len(set(pair)) > 1 for name, pair in infection.pairs.items() if _is_filled_by_infection(name, invasion)):
        yield problem("partners-counted-alike")
    yield from _doubtful_starts(invasion, linear)
    if linear.seeded:
        yield problem("population-established", names=listed(linear.seeded))
    if linear.drifting:
        yield problem("population-drifts")
    if not model.infected and not infection.susceptible and len(infection.species) == 1:
        yield problem("taken-as-infection", names=listed(infection.species))
    if any(_mixes_routes(invasion, cycle.members) and len(cycle.classes) == 1 for cycle in linear.cycles):
        yield problem("routes-of-two-lengths")
    if not model.infected and (unlike := _unlike_rivals(invasion, linear)):
        yield problem("unlike-strains", groups="; ".join(listed(group, 4) for group in unlike))


def _why_nobody(invasion: Invasion, linear: Linearization, state: dict[str, float]) -> Iterator[Problem]:
    """A population with births that a rival displaces needs no advice, as long as the infection has other hosts."""
    network = invasion.network
    born = {flow.species for flow in network.gains if not flow.sources}
    breeding = {name for group in network.populations if born.intersection(group) for name in group}
    if gone := [name for name in linear.died_out if not (linear.cycles and name in breeding)]:
        yield problem("susceptible-die-out", names=listed(gone))
    elif not linear.cycles and not invasion.generation.has_cycle():
        yield problem("too-few-to-spread")
    elif not linear.cycles and (nobody := [n for n in invasion.infection.susceptible if not state[n]]):
        yield problem("nobody-susceptible", names=listed(nobody))


def _open_split(invasion: Invasion, linear: Linearization) -> Iterator[Problem]:
    """The first term whose other reading gives another R0. Those that enter where new cases do come first."""
    entries = {flow.species for flow in invasion.infection.new}
    for doubt in sorted(invasion.infection.doubts, key=lambda doubt: doubt.species not in entries)[:_MOST_DOUBTS]:
        with suppress(WorkbenchError):
            number = Invasion(invasion.model, invasion.values, doubt).linearize(invasion.values).r0
            if not math.isclose(number, linear.r0, rel_tol=1e-6):
                term = expression_text(doubt.term)
                yield problem("r0-split-open", term=term, name=doubt.species, donor=doubt.donor, number=f"{number:.7g}")
                return


def _is_filled_by_infection(pair: str, invasion: Invasion) -> bool:
    infection = invasion.infection
    return infection.cases_in(pair) == 2 and any(flow.species == pair for flow in infection.new)


def _doubtful_starts(invasion: Invasion, linear: Linearization) -> Iterator[Problem]:
    """In equations, a stage of the illness can look just like shedding. That matters if it does not start empty."""
    infection, values = invasion.infection, dict(invasion.values)
    gains = [
        flow for flow in infection.births if flow.species in invasion.model.equations and flow not in infection.new
    ]
    doubtful = {}
    for flow in gains:
        origins = (infection.origin(name, values) for group in flow.required for name in sorted(group))
        if values[flow.species] and not infection.origin(flow.species, values) and (host := next(origins, None)):
            doubtful[flow.species] = host
    for name, host in doubtful.items():
        values[host] += values[name]
    with suppress(WorkbenchError):
        if doubtful and not math.isclose(number := invasion.linearize(values).r0, linear.r0, rel_tol=1e-6):
            yield problem("start-read-as-germs", names=listed(doubtful), number=f"{number:.7g}")


def _unlike_rivals(invasion: Invasion, linear: Linearization) -> list[list[str]]:
    """Two cycles that draw on one population through different species, as a disease and a predator of larvae do."""
    infection, population = invasion.infection, labels(invasion.network.populations)
    sources = successors((flow.species, name) for flow in infection.new for name in flow.sources)
    present = {name for name, amount in zip(invasion.model.states, linear.state, strict=True) if amount}
    groups = [[infection.species[member] for member in cycle.members] for cycle in linear.cycles]
    hosts = [present.intersection(host for name in group for host in sources.get(name, ())) for group in groups]
    for first, second in combinations(range(len(groups)), 2):
        used = [{population[name] for name in hosts[which]} for which in (first, second)]
        if used[0] & used[1] and (used[0] != used[1] or hosts[first].isdisjoint(hosts[second])):
            return [groups[first], groups[second]]
    return []


def _mixes_routes(invasion: Invasion, members: tuple[int, ...]) -> bool:
    """Whether a cycle has new infections both within a population and between populations of different kinds."""
    inside = {invasion.infection.species[member] for member in members}
    receivers = inside.intersection(flow.species for flow in invasion.infection.new)
    groups = [inside.intersection(group) for group in invasion.network.populations if receivers.intersection(group)]
    within = [
        any(need & group for flow in invasion.infection.new if flow.species in group for need in flow.required)
        for group in groups
    ]
    return any(within) and not all(within)


def formula_notes(result: Reproduction, invasion: Invasion, finished: bool) -> Iterator[Problem]:
    if not finished:
        yield problem("algebra-out-of-time")
    elif not result.expression:
        yield problem("no-r0-formula")
    if not result.expression:
        return
    mentioned = names(result.expression)
    if named := [name for name in result.model.states if name in mentioned]:
        yield problem("formula-names-state", names=listed(named))
    zeros = [name for name in parameters_behind(invasion) if not invasion.values[name] and name not in mentioned]
    if zeros:
        yield problem("formula-assumes-zero", names=listed(zeros))
