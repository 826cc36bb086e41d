"""Weighted sums of species that never change."""

import math
from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from itertools import combinations

import numpy as np

from workbench.analysis.network.initial_values import initial_values
from workbench.analysis.network.reaction_network import Network
from workbench.analysis.network.terms import Factors, expand
from workbench.model.arrays import Floats
from workbench.model.expression import ONE, ZERO
from workbench.model.model import Model

Total = dict[str, float]
_ROUNDING = 1e-12
_MOST_RAYS = 200


def conserved_totals(model: Model) -> list[Total]:
    """A basis of the totals that the rates keep at the model's values, with positive weights where possible.

    Births that exactly replace deaths count, as in `0 -> S ; mu*N`. Events are not looked at.
    """
    # Time counts as one more species, or a rate that is 0 at the start would pass for no rate at all.
    clocked = replace(model, starts={**model.starts, "time": ZERO}, equations={**model.equations, "time": ONE})
    return ConservationLaws(Network(clocked, initial_values(model))).totals(model.states)


class ConservationLaws:
    """For each kind of term, such as `S*I`, how much it adds to each species."""

    def __init__(self, network: Network) -> None:
        self._network = network
        parts: dict[Factors, dict[str, list[float]]] = defaultdict(lambda: defaultdict(list))
        for name, expr in network.derivatives.items():
            for term in expand(expr, network.dependencies):
                parts[term.shape][name].append(term.coefficient(network.values))
        # Each entry keeps the size of what was added up, which says how much rounding to forgive.
        self._columns = [
            {name: (sum(amounts), sum(map(abs, amounts))) for name, amounts in column.items()}
            for column in parts.values()
        ]

    def is_conserved(self, members: set[str]) -> bool:
        for column in self._columns:
            entries = [entry for name, entry in column.items() if name in members]
            if not abs(sum(net for net, _ in entries)) <= _ROUNDING * sum(size for _, size in entries):
                return False
        return True

    def head_counts(self) -> Iterator[list[str]]:
        """The populations whose plain sum is constant, once any counters among them are left out."""
        unread = set(self._network.unread)
        for members in self._network.populations:
            ends = [name for name in reversed(members) if name in unread]
            sizes = range(len(ends) + 1) if len(ends) <= 8 else (0, 1, 2, len(ends))
            for left_out in (chosen for size in sizes for chosen in combinations(ends, size)):
                if (kept := set(members).difference(left_out)) and self.is_conserved(kept):
                    yield [name for name in members if name in kept]
                    break

    def counters(self) -> list[str]:
        """Species that only keep a tally: no rate reads them, and no closed population includes them."""
        counted = {name for members in self.head_counts() for name in members}
        return [name for name in self._network.unread if name not in counted]

    def totals(self, species: Sequence[str]) -> list[Total]:
        basis = self._null_space(species)
        heads = [
            np.isin(species, members).astype(float) for members in self.head_counts() if set(members) <= set(species)
        ]
        chosen: list[Floats] = []
        for vector in [*heads, *_positive_rays(basis), *basis]:
            if len(chosen) < len(basis) and np.linalg.matrix_rank([*chosen, vector], tol=1e-10) > len(chosen):
                chosen.append(vector)
        return [_named(vector, species) for vector in chosen]

    def _null_space(self, species: Sequence[str]) -> Floats:
        """By elimination, so that each vector has a species of its own, with weight 1."""
        position = {name: index for index, name in enumerate(species)}
        basis = np.eye(len(species))
        for column in sorted(self._columns, key=len):
            rows = [position[name] for name in column if name in position]
            net, size = np.array([column[species[row]] for row in rows]).reshape(-1, 2).T
            with np.errstate(invalid="ignore"):
                change = basis[:, rows] @ net
                moved = np.flatnonzero(~(np.abs(change) <= _ROUNDING * (np.abs(basis[:, rows]) @ size)))
            if not np.isfinite(change).all():
                basis[np.any(basis[:, rows], axis=1)] = 0
            elif len(moved):
                pivot = moved[np.argmax(np.abs(change[moved]))]
                basis[moved] = _difference(basis[moved], np.outer(change[moved] / change[pivot], basis[pivot]))
        return basis[np.any(basis, axis=1)]


def _difference(first: Floats, second: Floats) -> Floats:
    result = first - second
    return np.where(np.abs(result) <= _ROUNDING * np.abs(first), 0.0, result)


def _positive_rays(basis: Floats) -> list[Floats]:
    """The combinations without a negative weight that have fewest species (Fourier and Motzkin's elimination)."""
    rays = list(basis)
    for column in np.flatnonzero(np.any(basis < 0, axis=0)):
        ups, downs = ([ray for ray in rays if sign * ray[column] > 0] for sign in (1, -1))
        mixed = [_difference(down, up * (down[column] / up[column])) for up in ups for down in downs]
        rays = sorted([ray for ray in rays if ray[column] >= 0] + mixed, key=np.count_nonzero)[:_MOST_RAYS]
    return sorted(rays, key=np.count_nonzero)


def _named(vector: Floats, species: Sequence[str]) -> Total:
    weights = vector / np.abs(vector[vector != 0]).min()
    return {name: _tidy(weight) for name, weight in zip(species, weights.tolist(), strict=True) if weight}


def _tidy(weight: float) -> float:
    return float(round(weight)) if math.isclose(weight, round(weight), rel_tol=1e-11) else weight


def total_value(total: Total, values: Mapping[str, float]) -> float:
    return math.fsum(weight * values[name] for name, weight in total.items())
