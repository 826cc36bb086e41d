"""Eigenvalues within the conserved totals, and what they say."""

from collections.abc import Sequence
from typing import Literal

import numpy as np

from workbench.analysis.network.conservation import Total
from workbench.analysis.network.graphs import components, matrix_edges
from workbench.analysis.network.ode_system import Values, VectorField
from workbench.model.arrays import Floats

Shape = Literal["node", "spiral", "saddle", "center", "degenerate", "line"]
_HAIR = 1e-100


@np.errstate(all="ignore")
def inner_jacobian(field: VectorField, state: Floats, values: Values) -> Floats:
    """From the side where amounts are positive; NaN where that has no limit, as for `S*I/N` with nobody there."""
    nudges = _HAIR * np.random.default_rng(0).uniform(1, 9, (len(state), 2)) * [1, 1e-20]
    first, second = np.moveaxis(field.jacobian(np.maximum(state[:, None], nudges), values), 2, 0)
    jacobian = np.where(np.isclose(first, second, rtol=1e-6, atol=1e-70), first, np.nan)
    jumps = (state == 0) & ~(np.abs(field.rates(np.maximum(state, nudges[:, 0]), values)) < 1e-30)
    jacobian[jumps] = np.nan
    # What is left of terms that cancel, as beta*S - gamma does at an endemic state, is rounding.
    moved = field.jacobian(np.maximum(state * (1 + 1e-6), nudges[:, 0]), values)
    return np.where(np.abs(jacobian) <= 1e-70 + 1e-7 * np.abs(moved - first), 0.0, jacobian)


def within_totals(jacobian: Floats, species: Sequence[str], totals: Sequence[Total]) -> Floats:
    """The Jacobian once each total has replaced one species, which removes the zero that it adds."""
    weights = np.array([[total.get(name, 0.0) for name in species] for total in totals]).reshape(-1, len(species))
    readers = np.count_nonzero(jacobian, axis=0)
    replaced = []
    for row in range(len(weights)):
        # The species that fewest others read keeps the matrix in separate blocks.
        sizable = np.flatnonzero(np.abs(weights[row]) > 1e-3 * np.abs(weights[row]).max())
        replaced.append(column := min(sizable, key=lambda column: (readers[column], -column)))
        weights[row] /= weights[row, column]
        others = np.arange(len(weights)) != row
        weights[others] -= np.outer(weights[others, column], weights[row])
    kept = np.setdiff1d(np.arange(len(species)), replaced)
    direct, indirect = jacobian[np.ix_(kept, kept)], jacobian[np.ix_(kept, replaced)] @ weights[:, kept]
    return np.where(np.abs(direct - indirect) <= 1e-12 * np.abs(direct), 0.0, direct - indirect)


def eigenvalues(matrix: Floats) -> tuple[complex, ...]:
    """Largest real part first. Block by block, since repeated ones would otherwise come out slightly complex."""
    found = []
    for block in components(range(len(matrix)), matrix_edges(matrix)):
        values = np.linalg.eigvals(matrix[np.ix_(block, block)])
        noise = 1e-11 * np.abs(values).max()
        for value in values:
            real = value.real if abs(value.real) > noise else 0.0
            found.append(complex(real, value.imag if abs(value.imag) > max(noise, 1e-6 * abs(value)) else 0.0))
    return tuple(sorted(found, key=lambda value: (-value.real, -value.imag)))


def classify(values: Sequence[complex]) -> tuple[bool | None, Shape]:
    """Whether the equilibrium is stable (None if the eigenvalues cannot tell), and its type."""
    signs = {(value.real > 0) - (value.real < 0) for value in values}
    stable = False if 1 in signs else True if signs == {-1} else None
    if {1, -1} <= signs:
        return stable, "saddle"
    if 0 in values or not values:
        return stable, "degenerate"
    if 0 in signs:
        return stable, "center"
    return stable, "spiral" if any(value.imag for value in values) else "node"
