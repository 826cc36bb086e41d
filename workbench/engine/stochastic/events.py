"""Events, for many runs at once."""

import numpy as np

from workbench.engine.stochastic.chain import LARGEST_COUNT
from workbench.engine.stochastic.kinetics import Kinetics, tabulate
from workbench.model.arrays import vectorize
from workbench.support.errors import error

_LONGEST_CASCADE = 100


class Events:
    def __init__(self, kinetics: Kinetics) -> None:
        self.kinetics = kinetics
        events = kinetics.chain.events
        self._conditions = [vectorize(event.condition) for event in events]
        self._assignments = [{name: vectorize(value) for name, value in event.assignments} for event in events]

    def held_before_start(self, runs: int) -> np.ndarray:
        held = np.array([not event.at_start for event in self.kinetics.chain.events], dtype=bool)
        return np.repeat(held[:, None], runs, axis=1)

    def fire(self, state: np.ndarray, time: np.ndarray, held: np.ndarray, random: np.random.Generator) -> np.ndarray:
        """Change `state` by the events whose conditions have turned true since `held`, and say which hold now."""
        if not self._conditions:
            return held
        for _ in range(_LONGEST_CASCADE):
            holds = tabulate(self._conditions, self.kinetics.values(state, time)) != 0
            turned, held = holds & ~held, holds
            if not turned.any():
                return held
            before = state.copy()  # events of one moment all read the values from before it, as in SBML
            for event in np.flatnonzero(turned.any(axis=1)):
                runs = np.flatnonzero(turned[event])
                values, luck = self.kinetics.values(before[:, runs], time[runs]), random.random(runs.size)
                for name, assignment in self._assignments[event].items():
                    state[self.kinetics.rows[name], runs] = self._settled(name, assignment(values), values, luck)
        raise error("stochastic-event-loop", time=f"{time[turned.any(axis=0)][0]:.6g}")

    def _settled(self, name: str, value: np.ndarray, values: dict[str, np.ndarray], luck: np.ndarray) -> np.ndarray:
        value = np.broadcast_to(value, luck.shape)
        is_count = name in self.kinetics.chain.counts
        valid = (value > -1e-9) & (value <= LARGEST_COUNT) if is_count else np.isfinite(value)
        if not valid.all():
            run = np.argmin(valid)
            raise error("stochastic-event-value", name=name, value=f"{value[run]:g}", time=f"{values['time'][run]:.6g}")
        if not is_count:
            return value
        # Rounding the change by chance is right on average. With one draw for the whole event, those who leave one
        # species all arrive in the other.
        change = np.round(value - values[name], 6)
        return np.asarray(values[name] + np.sign(change) * np.floor(np.abs(change) + luck))
