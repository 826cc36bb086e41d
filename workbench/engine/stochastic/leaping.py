"""Many runs advanced side by side, each on its own clock.

In a step, reactions among plentiful species leap, by the weak trapezoidal method of Anderson and Koyama, which gets
means and variances right to second order. The others fire one at a time, at the moment that their changing rates
call for. With no leaps this is an exact method, and the one for models with events or rates that follow time.
"""

import numpy as np

from workbench.engine.stochastic.chain import LARGEST_COUNT, Chain
from workbench.engine.stochastic.discontinuities import stopping_times
from workbench.engine.stochastic.events import Events
from workbench.engine.stochastic.kinetics import Kinetics, tabulate
from workbench.engine.stochastic.limits import FEWEST_TIMED_STEPS, MOST_STEPS
from workbench.engine.stochastic.runs import Runs
from workbench.model.arrays import vectorize
from workbench.support.errors import WorkbenchError, error
from workbench.support.progress import report_progress
from workbench.support.translation import tr

_STEPS_BEFORE_JUDGING = 10_000


def run_together(chain: Chain, times: np.ndarray, leaps: bool, block: tuple[int, np.random.SeedSequence]) -> Runs:
    """`block` is how many runs to make, and their seed."""
    with np.errstate(all="ignore"):
        return _Flock(chain, times, leaps, *block).finish()


class _Flock:
    """The runs that have not reached the last time yet."""

    def __init__(self, chain: Chain, times: np.ndarray, leaps: bool, runs: int, seed: np.random.SeedSequence) -> None:
        self.chain, self.times, self.leaps, self.timed = chain, times, leaps, chain.has_timed_rates
        self.kinetics = Kinetics(chain)
        self.events = Events(self.kinetics, runs)
        self.outputs = [vectorize(output) for output in chain.outputs]
        self.stops = np.union1d(times, stopping_times(chain, times[-1]))
        self.random = np.random.default_rng(seed)
        self.result = Runs.empty(chain, runs, len(times))
        self.counted = [self.kinetics.rows[name] for name in chain.start if name in chain.counts]
        self.part_judged = 0.0

        self.run = np.arange(runs)
        self.time = np.zeros(runs)
        self.due = np.zeros(runs, dtype=int)  # the next of `times`
        self.reach = np.full(runs, times[-1] / FEWEST_TIMED_STEPS)  # a guess at how long the rates stay straight
        self.state = np.repeat(np.array(list(chain.start.values()))[:, None], runs, axis=1)
        self.firings = np.zeros((len(chain.jumps), runs))
        self.held = self.events.held_before_start(runs)

    def finish(self) -> Runs:
        steps = 0
        while True:
            self.held = self.events.fire(self.run, self.state, self.time, self.held, self.random)
            self._record()
            if not self.run.size:
                return self.result
            self._step()
            steps += 1
            if steps % 500 == 0:
                self._review(steps)

    def _record(self) -> None:
        here = np.flatnonzero(self.time == self.times[self.due])
        if not here.size:
            return
        values = self.kinetics.values(self.state[:, here], self.time[here])
        self.result.values[self.run[here], self.due[here]] = tabulate(self.outputs, values).T
        self.due[here] += 1
        if (done := self.due == len(self.times)).any():
            self.result.final[self.run[done]] = self.state[:, done].T
            self.result.firings[self.run[done]] = self.firings[:, done].T
            for name in ("run", "time", "due", "reach", "state", "firings", "held"):
                setattr(self, name, getattr(self, name).compress(~done, axis=-1))

    def _review(self, steps: int) -> None:
        """Show progress, and give up early on what would take hours."""
        slowest = np.argmin(self.time)
        part = self.time[slowest] / self.times[-1]
        report_progress(tr("Stochastic runs"), int(100 * part), 100)
        if steps % _STEPS_BEFORE_JUDGING:
            return
        pace, self.part_judged = (part - self.part_judged) / _STEPS_BEFORE_JUDGING, part
        # The pace of the moment is allowed more, since it may be that of an outbreak's peak.
        if steps > part * MOST_STEPS + len(self.stops) or 1 - part > pace * (30 * MOST_STEPS + len(self.stops)):
            code = "stochastic-leap-stalls" if self.leaps else "stochastic-exact-stalls"
            raise error(code, reaction=self._busiest(slowest), time=f"{self.time[slowest]:.6g}")

    def _busiest(self, run: np.intp) -> str:
        return self.chain.jumps[np.argmax(self.kinetics.rates(self.state, self.time)[:, run])].scheme

    def _step(self) -> None:
        kinetics, state, time = self.kinetics, self.state, self.time
        rates = kinetics.checked_rates(state, time)
        end, late = self._horizon(rates)
        if self.leaps:
            room = kinetics.room(state, time)
            leaping = kinetics.may_leap(room)
            fast = rates * leaping
            longest = kinetics.longest_leap(fast, room)
            if self.timed:
                longest = np.minimum(longest, kinetics.longest_leap(late * leaping, room))
            end = np.minimum(end, time + longest)
            if (frozen := end == time).any():  # the leap is too short for the clock to show
                raise self._runaway(self._busiest(np.argmax(frozen)), np.argmax(frozen))
            late = kinetics.rates(state + kinetics.changes @ fast * (end - time), end) * ~leaping
            end, firings = self._single_firing(rates - fast, late, end)
            firings += self._leap(fast, leaping, end - time)
        else:
            end, firings = self._single_firing(rates, late, end)
        self._advance(firings, end)

    def _horizon(self, rates: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
        """How far the step may go for all that time alone does, and the rates there if no count changed."""
        end = self.stops[np.searchsorted(self.stops, self.time, side="right")]
        end = np.minimum(end, self.events.next_due[self.run])
        if self.timed:
            end = np.minimum(end, self.time + self.reach)
        end = self.kinetics.before_switch(self.state, self.time, end)
        if not self.timed:
            return end, rates
        sooner, late = self.kinetics.straight_until(self.state, self.time, end, rates)
        grown = np.minimum(self.reach * 1.2, self.times[-1] / FEWEST_TIMED_STEPS)
        self.reach = np.where(sooner < end, sooner - self.time, grown)
        return sooner, late

    def _single_firing(self, early: np.ndarray, late: np.ndarray, end: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
        """When the step ends, and what fires then, if rates run in a straight line from `early` to `late`."""
        span, first, last = end - self.time, early.sum(axis=0), late.sum(axis=0)
        hazard = self.random.standard_exponential(span.size)
        wait = 2 * hazard / (first + np.sqrt(first**2 + 2 * hazard * (last - first) / span))
        fires = np.flatnonzero(hazard < (first + last) / 2 * span)
        firings = np.zeros_like(early)
        if fires.size:
            early, late = early.take(fires, axis=1), late.take(fires, axis=1)
            shares = np.cumsum(early + (late - early) * (wait / span)[fires], axis=0)
            firings[np.argmax(shares > self.random.random(fires.size) * shares[-1], axis=0), fires] = 1
            end = end.copy()
            end[fires] = np.fmin(self.time[fires] + wait[fires], end[fires])
        return end, firings

    def _leap(self, rates: np.ndarray, leaping: np.ndarray, span: np.ndarray) -> np.ndarray:
        half = span / 2
        first = self._poisson(rates * half)
        middle = self.kinetics.rates(self.state + self.kinetics.changes @ first, self.time + half)
        return first + self._poisson(np.maximum(2 * middle * leaping - rates, 0) * half)

    def _poisson(self, means: np.ndarray) -> np.ndarray:
        if not means.max() <= LARGEST_COUNT:
            jump, run = np.argwhere(~(means <= LARGEST_COUNT))[0]
            raise self._runaway(self.chain.jumps[jump].scheme, run)
        return self.random.poisson(means).astype(float)

    def _advance(self, firings: np.ndarray, end: np.ndarray) -> None:
        state = self.state + self.kinetics.changes @ firings
        counts = state[self.counted]
        if counts.min(initial=0) < 0:  # a freak leap, which is drawn again
            freak = (counts < 0).any(axis=0)
            state[:, freak], firings[:, freak], end = self.state[:, freak], 0, np.where(freak, self.time, end)
        if counts.max(initial=0) > LARGEST_COUNT:
            row, run = np.argwhere(counts > LARGEST_COUNT)[0]
            raise self._runaway(list(self.chain.start)[self.counted[row]], run)
        self.state, self.time = state, end
        self.firings += firings

    def _runaway(self, name: str, run: np.intp) -> WorkbenchError:
        return error("stochastic-runaway", name=name, time=f"{self.time[run]:.6g}")
