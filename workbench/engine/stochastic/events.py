"""Events, for many runs at once."""

import heapq
from collections import defaultdict

import numpy as np

from workbench.engine.stochastic.chain import LARGEST_COUNT
from workbench.engine.stochastic.kinetics import Kinetics, tabulate
from workbench.engine.stochastic.limits import LONGEST_CASCADE
from workbench.model.arrays import vectorize
from workbench.model.expression import ZERO
from workbench.support.errors import error


class Events:
    def __init__(self, kinetics: Kinetics, runs: int) -> None:
        self.kinetics = kinetics
        events = kinetics.chain.events
        self._delays = {number: vectorize(event.delay) for number, event in enumerate(events) if event.delay != ZERO}
        # For each run, a heap of when a wait ends, whose it is, and the state when it began.
        self._waiting: dict[int, list[tuple[float, int, float, list[float]]]] = defaultdict(list)
        self.next_due = np.full(runs, np.inf)
        self._conditions = [vectorize(event.condition) for event in events]
        self._assignments = [{name: vectorize(value) for name, value in event.assignments} for event in events]

    def held_before_start(self, runs: int) -> np.ndarray:
        held = np.array([not event.at_start for event in self.kinetics.chain.events], dtype=bool)
        return np.repeat(held[:, None], runs, axis=1)

    def fire(
        self, ids: np.ndarray, state: np.ndarray, time: np.ndarray, held: np.ndarray, random: np.random.Generator
    ) -> np.ndarray:
        """Change the `state` of the runs `ids` by the events that are due, and say which conditions hold now."""
        if not self._conditions:
            return held
        for _ in range(LONGEST_CASCADE):
            holds = tabulate(self._conditions, self.kinetics.values(state, time)) != 0
            turned, lapsed, held = holds & ~held, held & ~holds, holds
            self._begin_waits(ids, state, time, turned, lapsed)
            earlier = self._end_waits(ids, time, turned)
            if not turned.any():
                return held
            before = state.copy()  # events of one moment all read the values from before it, as in SBML
            for event in np.flatnonzero(turned.any(axis=1)).tolist():
                runs = np.flatnonzero(turned[event])
                values, luck = self.kinetics.values(before[:, runs], time[runs]), random.random(runs.size)
                read = values
                if event in self._delays and self.kinetics.chain.events[event].values_at_trigger:
                    times, states = zip(*(earlier[event, run] for run in runs.tolist()), strict=True)
                    read = self.kinetics.values(np.array(states).T, np.array(times))
                shifted: dict[str, np.ndarray] = {}
                for name, assignment in self._assignments[event].items():
                    value, total = assignment(read), self.kinetics.chain.totals.get(name, name)
                    state[self.kinetics.rows[name], runs] = self._settled(name, value, values, shifted.get(total, luck))
                    # What rounding leaves over goes on to the next stage, so that their total is rounded only once.
                    shifted[total] = (shifted.get(total, luck) + np.abs(value - values[name])) % 1
        raise error("stochastic-event-loop", time=f"{time[turned.any(axis=0)][0]:.6g}")

    def _begin_waits(
        self, ids: np.ndarray, state: np.ndarray, time: np.ndarray, turned: np.ndarray, lapsed: np.ndarray
    ) -> None:
        """Take the delayed events out of `turned`, and drop the waits that a condition's lapse cancels."""
        for event, delay in self._delays.items():
            for run in np.flatnonzero(turned[event]):
                if not (wait := float(delay(self.kinetics.values(state[:, run], time[run])))) >= 0:
                    raise error("wait-negative")
                heapq.heappush(self._waiting[ids[run]], (time[run] + wait, event, time[run], state[:, run].tolist()))
                self.next_due[ids[run]] = self._waiting[ids[run]][0][0]
            turned[event] = False
            for id_ in () if self.kinetics.chain.events[event].persistent else ids[lapsed[event]]:
                self._waiting[id_] = sorted(entry for entry in self._waiting[id_] if entry[1] != event)

    def _end_waits(
        self, ids: np.ndarray, time: np.ndarray, turned: np.ndarray
    ) -> dict[tuple[int, int], tuple[float, list[float]]]:
        """Put the events whose waits are over into `turned`. Gives the time and state at which each began."""
        earlier = {}
        for run in np.flatnonzero(self.next_due[ids] <= time).tolist() if self._delays else ():
            queue = self._waiting[ids[run]]
            while queue and queue[0][0] <= time[run] and not turned[queue[0][1], run]:
                _, event, began, before = heapq.heappop(queue)
                turned[event, run], earlier[event, run] = True, (began, before)
            self.next_due[ids[run]] = queue[0][0] if queue else np.inf
        return earlier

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
