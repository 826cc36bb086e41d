"""Where a run ends, when that is one of infinitely many equilibria."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from workbench.analysis.network.long_run import LongRun
from workbench.analysis.network.reaction_network import Network
from workbench.analysis.reproduction.infection import Infection
from workbench.model.expression import Number, product, total


@dataclass(frozen=True)
class FinalState:
    state: dict[str, float]
    infections: dict[str, float]  # by the susceptible species that they came from


def final_state(network: Network, species: Sequence[str], infection: Infection | None) -> FinalState | None:
    """With time held still and without events. None if the run does not settle."""
    equations = {name: network.derivatives[name] for name in species}
    sources, new = (infection.susceptible, infection.new) if infection else ((), [])
    tallies = {}
    for name in sources:
        flows = [flow for flow in new if name in flow.sources]
        tallies[f"infections of {name}"] = total([product([Number(float(f.amount)), f.rate]) for f in flows])
    start = np.array([network.values[name] for name in species])
    end = LongRun(equations, tallies).limit(start, network.values)
    if end is None:
        return None
    amounts, counts = end[: len(species)].tolist(), end[len(species) :].tolist()
    return FinalState(dict(zip(species, amounts, strict=True)), dict(zip(sources, counts, strict=True)))
