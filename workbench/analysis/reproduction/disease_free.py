"""Where a model settles when nobody is infected."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from functools import cached_property

import numpy as np
from numpy.typing import NDArray

from workbench.analysis.network.dependencies import is_stopped
from workbench.analysis.network.graphs import reached, successors
from workbench.analysis.network.long_run import LongRun
from workbench.analysis.network.ode_system import Values, VectorField
from workbench.analysis.reproduction.infection import Infection
from workbench.model.arrays import Floats
from workbench.model.expression import Call, Expr, Number, product, total
from workbench.model.tape import Tape

_ZERO_RATE = 1e-12  # an eigenvalue this small beside the largest is a conserved total's
_CANCELLED = 2e-15
_SEED = 1e4  # how many times the largest amount is enough to see whether a population can persist


@dataclass(frozen=True)
class Settled:
    """`state` is None if there is nowhere to settle. `seeded` species persist only if enough of them are added."""

    state: Floats | None
    seeded: tuple[str, ...] = ()


def _disease_free_terms(infection: Infection) -> dict[str, list[Expr]]:
    """The gains and losses of the uninfected when nobody is infected, and nobody leaves to be an imported case."""
    network, members = infection.network, infection.members
    parts: dict[str, list[Expr]] = {name: [] for name in network.species if name not in members}
    for flow in network.flows:
        if flow.species in parts and not is_stopped(flow.required, members):
            parts[flow.species].append(product([Number(float(flow.amount)), flow.rate]))
    for flow in infection.imports:
        for source in parts.keys() & flow.sources:
            parts[source].append(product([Number(float(flow.amount)), flow.rate]))
    return parts


class DiseaseFreeSystem:
    """The disease-free dynamics of the `wanted` species, and of all that they depend on."""

    def __init__(self, infection: Infection, wanted: Iterable[str]) -> None:
        self._infection = infection
        dependencies, terms = infection.network.dependencies, _disease_free_terms(infection)
        equations = {name: total(parts) for name, parts in terms.items()}
        needed = reached({name: dependencies.reads(expr) for name, expr in equations.items()}, wanted)
        self.equations = {name: expr for name, expr in equations.items() if name in needed}
        self.species = tuple(self.equations)
        self._absent = dict.fromkeys(needed & infection.members, 0.0)
        self._field = VectorField(list(self.equations.values()), self.species)
        self._turnover = Tape([total([Call("abs", (x,)) for x in terms[name]]) for name in self.species], self.species)
        self.constants = self._field.rates.constants
        self.is_linear = all(dependencies.reads(entry) <= infection.members for entry in self._field.partials.values())
        self._last: tuple[tuple[bytes, list[float]], Settled] | None = None

    def settle(self, start: Mapping[str, float], values: Values) -> Settled:
        values = {**values, **self._absent}
        state = np.array([start[name] for name in self.species])
        key = state.tobytes(), [values[name] for name in self.constants]
        last = self._last
        if last is None or last[0] != key:
            with np.errstate(all="ignore"):
                last = self._last = key, self._settled(state, values)
        return last[1]

    def is_at_rest(self, states: Floats, values: Values, varied: Mapping[str, Floats]) -> NDArray[np.bool_]:
        """For each column of `states`, whether it is where it would settle."""
        values, varied = {**values, **self._absent}, {key: varied[key] for key in varied.keys() - self._absent.keys()}
        rates, turnover = (tape(states, values, varied) for tape in (self._field.rates, self._turnover))
        return ((rates == 0) | (np.abs(rates) < _CANCELLED * turnover)).all(axis=0) & self.is_linear

    def late_states(self, start: Mapping[str, float], values: Values) -> list[Floats]:
        """Two states far along the way of a population that grows or shrinks exponentially; none for any other."""
        from scipy.linalg import expm

        values = {**values, **self._absent}
        state = np.array([start[name] for name in self.species])
        matrix, inflow = self._field.jacobian(state, values), self._field.rates(0 * state, values)
        if not (self.is_linear and len(state) and np.isfinite(matrix).all() and np.isfinite(inflow).all()):
            return []
        growth = np.linalg.eigvals(matrix).real
        growth = growth[np.abs(growth) > _ZERO_RATE * np.abs(matrix).max()]
        if not len(growth):
            return []
        joined = np.block([[matrix, inflow[:, None]], [np.zeros(len(state) + 1)]])
        return [(expm(joined * folds / abs(growth.max())) @ [*state, 1])[:-1] for folds in (40, 60)]

    def _rates(self, state: Floats, values: Values) -> Floats:
        """Without the rounding that is left when births just replace deaths."""
        rates = self._field.rates(state, values)
        return np.where(np.abs(rates) < _CANCELLED * self._turnover(state, values), 0.0, rates)

    def _settled(self, start: Floats, values: Values) -> Settled:
        if self.is_linear:
            return Settled(self._linear_limit(start, values))
        state = self._simulated_limit(start, values)
        before = start if state is None else state  # a rate such as M/(M + sterile) has no value without M
        empty = (before == 0) & self._breeders
        if empty.any():
            seeds = np.where(empty, _SEED * max(1, start.max(), before.max()), before)
            revived = self._simulated_limit(seeds, values)
            if revived is not None and revived[empty].any() and (state is None or revived[state > 0].all()):
                return Settled(revived, tuple(np.array(self.species)[empty & (revived > 0)].tolist()))
        return Settled(state)

    @cached_property
    def _breeders(self) -> NDArray[np.bool_]:
        """The species of populations that are born from themselves, and that the infection needs: not their rivals."""
        infection, network = self._infection, self._infection.network
        gains = [flow for flow in network.gains if not is_stopped(flow.required, infection.members)]
        born = {flow.species for flow in gains if flow.required and not flow.sources}
        supports = successors((flow.species, name) for flow in gains for group in flow.required for name in group)
        needed = reached(supports, {name for flow in infection.new for name in network.dependencies.reads(flow.rate)})
        groups = [group for group in network.populations if born.intersection(group)]
        return np.isin(self.species, [name for group in groups for name in group if name in needed])

    def _linear_limit(self, state: Floats, values: Values) -> Floats | None:
        """Where the linearisation at `state` settles, within its conserved totals."""
        rates = self._rates(state, values)
        if not rates.any():
            return state
        matrix = self._field.jacobian(state, values)
        if not (np.isfinite(matrix).all() and np.isfinite(rates).all()):
            return None
        size = np.abs(matrix).max()
        eigenvalues = np.linalg.eigvals(matrix)
        neutral = np.abs(eigenvalues) <= _ZERO_RATE * size
        noise = 1e-13 * (np.abs(matrix) @ np.abs(state))
        if (np.abs(rates) <= noise).all():
            return state
        if (eigenvalues.real[~neutral] >= -_ZERO_RATE * size).any():
            return None
        if count := int(neutral.sum()):
            left, _, right = np.linalg.svd(matrix)
            conserved = left[:, -count:].T
            if np.abs(conserved @ rates).max() > 1e-10 * np.abs(rates).max() + noise.max():
                return None
            matrix = matrix - size * right[-count:].T @ conserved
        try:
            limit = state - np.linalg.solve(matrix, rates)
        except np.linalg.LinAlgError:
            return None
        if not np.abs(self._field.rates(limit, values)).max() <= 1e-6 * np.abs(rates).max() + 1e3 * noise.max():
            return None
        return self._cleaned(limit, state, values)

    def _cleaned(self, limit: Floats, start: Floats, values: Values) -> Floats:
        """Without the rounding that is left of a species that has gone."""
        faint = np.abs(limit) <= 1e-9 * max(np.abs(start).max(), np.abs(limit).max())
        while faint.any():
            refilled = faint & (self._field.rates(np.where(faint, 0.0, limit), values) > 0)
            if not refilled.any():
                break
            faint &= ~refilled
        return np.where(faint & ~((start == limit) & (start != 0)), 0.0, limit)

    def _simulated_limit(self, start: Floats, values: Values) -> Floats | None:
        if not self._rates(start, values).any():
            return start
        state = self._long_run.limit(start, values)
        if state is None:
            return None
        state = self._cleaned(state, start, values)
        polished = self._linear_limit(state, values)
        return polished if polished is not None and np.allclose(polished, state, 1e-4, 0) else state

    @cached_property
    def _long_run(self) -> LongRun:
        return LongRun(self.equations)
