"""R0 as a number: the structure is worked out once, and each set of values then costs a few small matrices."""

import math
from collections.abc import Mapping
from dataclasses import dataclass
from typing import NoReturn

import numpy as np

from workbench.analysis.network.initial_values import initial_values
from workbench.analysis.network.ode_system import Values
from workbench.analysis.network.reaction_network import Network
from workbench.analysis.reproduction.disease_free import DiseaseFreeSystem
from workbench.analysis.reproduction.infection import Infection
from workbench.analysis.reproduction.next_generation import Cycle, NextGeneration
from workbench.analysis.reproduction.vertical_transmission import Doubt
from workbench.model.arrays import Floats
from workbench.model.model import Model
from workbench.support.errors import WorkbenchError, error, listed


@dataclass(frozen=True)
class Linearization:
    """The infection's prospects at the disease-free state."""

    state: Floats  # of all the species; those that do not bear on R0 are still at their starting values
    entries: Floats
    cycles: list[Cycle]
    seeded: tuple[str, ...] = ()
    died_out: tuple[str, ...] = ()
    drifting: bool = False  # the population grows or shrinks for ever, but its proportions settle

    @property
    def r0(self) -> float:
        return largest(self.cycles)


def largest(cycles: list[Cycle]) -> float:
    return max((cycle.number for cycle in cycles), default=0.0)


class Invasion:
    def __init__(self, model: Model, values: Values | None = None, reversed_doubt: Doubt | None = None) -> None:
        self.model, self.values = model, values or initial_values(model)
        self.network = Network(model, self.values)
        self.infection = Infection.of(self.network, reversed_doubt)
        self.generation = NextGeneration(self.infection)
        if model.infected and not self.generation.has_cycle():
            raise error("r0-no-cycle", names=listed(self.infection.species))
        self.disease_free = DiseaseFreeSystem(self.infection, self.generation.reads)
        position = {name: index for index, name in enumerate(model.states)}
        self._settling = np.array([position[name] for name in self.disease_free.species], dtype=int)
        self._may_be_negative = np.array([name in model.equations for name in self.disease_free.species], dtype=bool)
        susceptible = set(self.infection.susceptible)
        self._hosts = [[name for name in group if name in susceptible] for group in self.network.populations]

    def linearize(self, values: Values, *, check: bool = True) -> Linearization:
        start = self.infection.put_back(values)
        with np.errstate(all="ignore"):  # what is not finite is refused by name
            linear = self._linearize(start, values)
            if check or not self.generation.is_rational:
                self.generation.check(linear.state, values, linear.entries)
        return linear

    def number_at(self, state: Floats, values: Values) -> float:
        """The reproduction number at any state; NaN where it has none."""
        try:
            with np.errstate(all="ignore"):
                return largest(self.generation.cycles(self.generation.entries_at(state, values)))
        except WorkbenchError:
            return math.nan

    def numbers(self, values: Values, varied: Mapping[str, Floats], count: int, like: Floats) -> Floats:
        """R0 for `count` sets of values at once. NaN where a set needs more than its start, with nobody infected."""
        origins = self.infection.fixed_origins
        if origins is None or not self.generation.is_rational:
            return np.full(count, np.nan)
        states = np.empty((len(self.model.states), count))
        rows = dict(zip(self.model.states, states, strict=True))
        for name, row in rows.items():
            row[:] = varied.get(name, values[name])
        is_plain = (np.isfinite(states) & (states >= 0)).all(axis=0)
        for name, sources in origins.items():
            for source in sources:
                rows[source] += rows[name]
            rows[name][:] = 0
        is_plain &= self.disease_free.is_at_rest(states[self._settling], values, varied)
        return np.where(is_plain, self.generation.numbers(states, values, varied, like), np.nan)

    def _linearize(self, start: Mapping[str, float], values: Values) -> Linearization:
        settled = self.disease_free.settle(start, values)
        if settled.state is None:
            return self._drifting(start, values) or self._refuse_unsettled(values)
        if (negative := (settled.state < 0) & ~self._may_be_negative).any():
            raise error("r0-negative-state", names=listed(np.array(self.disease_free.species)[negative]))
        gone = self._died_out(start, settled.state)
        if gone and (drifting := self._drifting(start, values)):
            return drifting
        state = self.whole(start, settled.state)
        entries = self.generation.entries_at(state, values)
        return Linearization(state, entries, self.generation.cycles(entries), settled.seeded, gone)

    def _refuse_unsettled(self, values: Values) -> NoReturn:
        number = self.number_at(np.array([values[name] for name in self.model.states]), values)
        raise error("r0-unsettled", names=listed(self.disease_free.species), start=f"{number:.6g}")

    def _died_out(self, start: Mapping[str, float], state: Floats) -> tuple[str, ...]:
        """The susceptible of each population that had some, and is left with none."""
        left = dict(zip(self.disease_free.species, state.tolist(), strict=True))
        emptied = [names for names in self._hosts if not any(left.get(name, 1) for name in names)]
        return tuple(name for names in emptied for name in names if start[name])

    def _drifting(self, start: Mapping[str, float], values: Values) -> Linearization | None:
        """With contacts in proportion, as in `S*I/N`, R0 has a limit though the population has none."""
        late = [self.whole(start, state) for state in self.disease_free.late_states(start, values)]
        numbers = [self.number_at(state, values) for state in late]
        if not late or not numbers[1] > 1e-9 * numbers[0]:
            return None
        if not math.isclose(*numbers, rel_tol=1e-7):
            return self._refuse_unsettled(values) if numbers[1] > numbers[0] else None
        first, state = np.array(list(start.values())), late[1].copy()
        moving = ~np.isclose(late[0], late[1], rtol=1e-6, atol=0)
        if not state[moving].sum() > 0:
            return None
        state[moving] *= first[moving].sum() / state[moving].sum()
        if not math.isclose(self.number_at(state, values), numbers[1], rel_tol=1e-7):
            return None
        entries = self.generation.entries_at(state, values)
        return Linearization(state, entries, self.generation.cycles(entries), drifting=True)

    def whole(self, start: Mapping[str, float], settled: Floats) -> Floats:
        state = np.array(list(start.values()))
        state[self._settling] = settled
        return state
