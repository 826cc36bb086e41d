"""Stable states without infection other than the one that the starting values lead to."""

from collections.abc import Mapping
from dataclasses import dataclass

import numpy as np

from workbench.analysis.equilibria.search import Search
from workbench.analysis.equilibria.stability import classify, eigenvalues, inner_jacobian, within_totals
from workbench.analysis.network.conservation import ConservationLaws
from workbench.analysis.network.ode_system import VectorField
from workbench.analysis.network.reaction_network import Network
from workbench.analysis.reproduction.invasion import Invasion, Linearization
from workbench.model.expression import ZERO, Expr, Number, Reference, rewrite
from workbench.model.model import Model
from workbench.support.errors import WorkbenchError
from workbench.support.results import FrozenMap


@dataclass(frozen=True)
class OtherState:
    """`state` has the uninfected species that bear on R0. `r0` is NaN if there is none at that state."""

    state: Mapping[str, float]
    r0: float


def other_states(invasion: Invasion, linear: Linearization, seconds: float) -> list[OtherState]:
    """The highest R0 first. Stable means without infection, and within the conserved totals."""
    if invasion.disease_free.is_linear or linear.drifting:
        return []
    here = dict(zip(invasion.model.states, linear.state.tolist(), strict=True))
    network = _uninfected(invasion, here)
    species = list(network.species)
    totals = ConservationLaws(network).totals(species)
    try:
        search = Search(network, species, totals, frozenset())
    except WorkbenchError:
        return []
    search.run(seconds)
    field, found = VectorField(list(network.derivatives.values()), species), []
    for solution in search.solutions:
        amounts = np.array([solution.state.get(name, 0.0) for name in species])
        if solution.dimension or np.allclose(amounts, [here[name] for name in species], 1e-4, 1e-9 * amounts.max()):
            continue
        jacobian = inner_jacobian(field, amounts, network.values)
        if np.isfinite(jacobian).all() and classify(eigenvalues(within_totals(jacobian, species, totals)))[0]:
            number = invasion.number_at(invasion.whole(here, amounts), invasion.values)
            found.append(OtherState(FrozenMap(dict(zip(species, amounts.tolist(), strict=True))), number))
    return sorted(found, key=lambda other: -np.nan_to_num(other.r0))


def _uninfected(invasion: Invasion, state: Mapping[str, float]) -> Network:
    """The disease-free equations as a model of their own, with numbers for their constants."""
    equations = invasion.disease_free.equations

    def known(node: Reference) -> Expr:
        if node.key in equations:
            return node
        return ZERO if node.key in invasion.infection.members else Number(invasion.values[node.key])

    starts = {name: Number(state[name]) for name in equations}
    model = Model(starts, equations={name: rewrite(rate, known) for name, rate in equations.items()})
    return Network(model, model.values)
