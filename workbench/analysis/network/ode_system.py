"""A model's right-hand side and Jacobian as numbers, with time held at 0."""

from collections.abc import Mapping, Sequence
from functools import cached_property

import numpy as np
from numpy.typing import NDArray

from workbench.analysis.network.initial_values import initial_values
from workbench.analysis.network.reaction_network import Network
from workbench.model.arrays import Floats
from workbench.model.calculus import Gradients
from workbench.model.expression import Expr
from workbench.model.model import Model
from workbench.model.tape import Tape

Values = Mapping[str, float]


class VectorField:
    """Expressions of some variables, with their Jacobian. A state has a row per variable, and may have more axes."""

    def __init__(self, expressions: Sequence[Expr], variables: Sequence[str]) -> None:
        self.expressions, self.variables = tuple(expressions), tuple(variables)
        self.rates = Tape(self.expressions, self.variables)

    @cached_property
    def partials(self) -> dict[tuple[int, int], Expr]:
        """The entries of the Jacobian that are not plainly zero, by row and column."""
        column = {name: position for position, name in enumerate(self.variables)}
        gradient = Gradients(column)
        rows = enumerate(map(gradient, self.expressions))
        return {(row, column[name]): entry for row, partials in rows for name, entry in partials.items()}

    @cached_property
    def _compiled_partials(self) -> tuple[Tape, NDArray[np.intp]]:
        return Tape(self.partials.values(), self.variables), np.array(list(self.partials), dtype=int).reshape(-1, 2).T

    def jacobian(self, state: Floats, values: Values) -> Floats:
        tape, (rows, columns) = self._compiled_partials
        matrix = np.zeros((len(self.expressions), *np.shape(state)))
        matrix[rows, columns] = tape(state, values)
        return matrix


class OdeSystem:
    """Built once for a model. `values` comes from `values_with`; without it, the model's own are used."""

    def __init__(self, model: Model) -> None:
        self.model, self.species = model, model.states
        self.values = initial_values(model)
        self._field = VectorField(list(Network(model, self.values).derivatives.values()), self.species)

    def values_with(self, changes: Values) -> Values:
        return initial_values(self.model, changes)

    def start(self, values: Values | None = None) -> Floats:
        return np.array([(values or self.values)[name] for name in self.species])

    def rates(self, state: Floats, values: Values | None = None) -> Floats:
        """The derivative of each species; shaped like `state`, which is [species, ...]."""
        return self._field.rates(state, values or self.values)

    def jacobian(self, state: Floats, values: Values | None = None) -> Floats:
        """Shaped [equation, species, ...]."""
        return self._field.jacobian(state, values or self.values)
