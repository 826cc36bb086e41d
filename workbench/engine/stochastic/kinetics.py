"""A chain's rates and step limits, for many runs at once. Arrays have a column for each run."""

from collections.abc import Mapping, Sequence

import numpy as np
from scipy.sparse import csr_array

from workbench.engine.stochastic.chain import ROUNDING_ERROR, Chain
from workbench.engine.stochastic.discontinuities import margins, timed_switches
from workbench.engine.stochastic.limits import BEND, DRIFT, FEW, NEGLIGIBLE, PROBE, SCATTER, TURNOVER
from workbench.engine.switches.times import bracket
from workbench.model.arrays import ArrayFunction, vectorize
from workbench.model.calculus import derivative
from workbench.model.expression import names
from workbench.support.errors import WorkbenchError, error


class Kinetics:
    def __init__(self, chain: Chain) -> None:
        self.chain = chain
        self.rows = {name: row for row, name in enumerate(chain.start)}
        self._rates = [vectorize(jump.guarded_rate) for jump in chain.jumps]
        self._switches = [vectorize(switch) for switch in timed_switches(chain) if names(switch) != {"time"}]
        dense = np.zeros((len(self.rows), len(chain.jumps)))
        for column, jump in enumerate(chain.jumps):
            dense[[self.rows[name] for name in jump.changes], column] = list(jump.changes.values())
        # Sparse products are quick on large networks, and round the same way on any number of threads.
        self.changes = csr_array(dense)
        self._prepare_limits(dense)

    def _prepare_limits(self, dense: np.ndarray) -> None:
        chain = self.chain
        read = {name for jump in chain.jumps for name in names(jump.guarded_rate)}
        sharp = margins(chain)
        watched = sorted(read.union(*map(names, sharp)) & chain.counts)
        self._watched = [self.rows[name] for name in watched]
        self._unread = [row for row, name in enumerate(watched) if name not in read]
        self._margins = [
            (
                vectorize(margin),
                {watched.index(x): vectorize(derivative(margin, x)) for x in names(margin) & chain.counts},
            )
            for margin in sharp
        ]
        part = dense[self._watched]
        self._net, self._gross, self._squared = csr_array(part), csr_array(abs(part)), csr_array(part**2)
        self._by_size = [(size, csr_array((abs(part) == size).T * 1.0)) for size in np.unique(abs(part[part != 0]))]

    def values(self, state: np.ndarray, time: np.ndarray) -> dict[str, np.ndarray]:
        return dict(zip(self.rows, state, strict=True), time=time)

    def checked_rates(self, state: np.ndarray, time: np.ndarray) -> np.ndarray:
        rates = tabulate(self._rates, self.values(state, time))
        if not (rates.min() >= -ROUNDING_ERROR and rates.max() < np.inf):
            raise self._bad_rate(~((rates >= -ROUNDING_ERROR) & (rates < np.inf)), time)
        return np.maximum(rates, 0, out=rates)

    def _bad_rate(self, is_bad: np.ndarray, time: np.ndarray) -> WorkbenchError:
        jump, run = np.argwhere(is_bad)[0]
        return error("stochastic-bad-rate", reaction=self.chain.jumps[jump].scheme, time=f"{time[run]:.6g}")

    def rates(self, state: np.ndarray, time: np.ndarray) -> np.ndarray:
        """At a point that the run may never reach, so a senseless rate there is no error."""
        rates = tabulate(self._rates, self.values(state, time))
        return np.fmax(rates, 0, out=rates)

    def room(self, state: np.ndarray, time: np.ndarray) -> np.ndarray:
        room = state[self._watched]
        room[self._unread] = np.inf
        values = self.values(state, time)
        for margin, gradient in self._margins:
            size = margin(values)
            for row, partial in gradient.items():
                np.fmin(room[row], np.abs(np.divide(size, partial(values))), out=room[row])
        return room

    def may_leap(self, room: np.ndarray) -> np.ndarray:
        """Which reactions change only counts that have plenty of room."""
        free = np.ones((len(self._rates), room.shape[1]), dtype=bool)
        for size, touches in self._by_size:
            free &= touches @ (room < FEW * size).astype(float) == 0
        return free

    def longest_leap(self, rates: np.ndarray, room: np.ndarray) -> np.ndarray:
        """After Cao, Gillespie and Petzold, with a bound on turnover that keeps the variance right at equilibrium."""
        per_room = 1 / np.maximum(room, 1)
        haste = np.maximum(np.abs(self._net @ rates) / DRIFT, self._gross @ rates / TURNOVER)
        haste = np.maximum(haste, self._squared @ rates * per_room / SCATTER**2) * per_room
        return np.asarray(1 / haste.max(axis=0, initial=0.0))

    def before_switch(self, state: np.ndarray, time: np.ndarray, end: np.ndarray) -> np.ndarray:
        """`end`, or the moment before it when a test of both time and state changes its answer."""
        for switch in self._switches:
            changed = np.flatnonzero(switch(self.values(state, time)) != switch(self.values(state, end)))
            if changed.size:
                values = self.values(state[:, changed], time[changed])
                before, after = bracket(lambda t, f=switch, v=values: f(v | {"time": t}), time[changed], end[changed])
                end = end.copy()
                end[changed] = np.where(before > time[changed], before, after)
        return end

    def straight_until(
        self, state: np.ndarray, time: np.ndarray, end: np.ndarray, rates: np.ndarray
    ) -> tuple[np.ndarray, np.ndarray]:
        """A time, `end` at the latest, up to which the rates are straight lines; and the rates then."""
        while True:
            span, late = end - time, self.rates(state, end)
            chord = rates + PROBE * (late - rates)
            stray = np.abs(self.rates(state, time + PROBE * span) - chord) - BEND * chord
            bent, instant = ~(stray * span <= NEGLIGIBLE).all(axis=0), span <= 1e-13 * end
            if (endless := bent & instant & ~(stray * span < 1)).any():  # as tan(time) is at its poles
                raise self._bad_rate(endless, time)
            bent &= ~instant
            if not bent.any():
                return end, late
            end = np.where(bent, time + span / 2, end)


def tabulate(functions: Sequence[ArrayFunction], values: Mapping[str, np.ndarray]) -> np.ndarray:
    table = np.empty((len(functions), len(values["time"])))
    for row, function in zip(table, functions, strict=True):
        row[:] = function(values)
    return table
