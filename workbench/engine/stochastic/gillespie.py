"""Exact runs by libroadrunner's Gillespie solver.

It holds the rates still between firings and sees events only after one, so it is given no model with either. It would
run a negative rate backwards, take an undefined one for zero, and follow a runaway for ever (its limit on steps cannot
be set from Python). So the model that it is given has an alarm, which stops every reaction and tells why.
"""

import math
from collections.abc import Sequence
from functools import cached_property
from itertools import pairwise
from typing import TYPE_CHECKING

import numpy as np

from workbench.engine.stochastic.chain import ROUNDING_ERROR, Chain, Jump
from workbench.engine.stochastic.limits import most_firings
from workbench.engine.stochastic.runs import Runs
from workbench.model.arrays import vectorize
from workbench.model.expression import ZERO, Call, Expr, Number, Symbol, add
from workbench.model.model import Model
from workbench.model.parts import Reaction
from workbench.support.errors import WorkbenchError, error

if TYPE_CHECKING:
    from workbench.engine.native import RoadRunner

_ALARM = "the alarm"  # no name of the user's has a space
_IS_QUIET = Call("==", (Symbol(_ALARM), ZERO))
_AT_ONCE = Number(1e30)
_FIRINGS_PER_CALL = 300_000  # Ctrl-C is heard only between calls


class Gillespie:
    """Call it with one seed, below 2^31, for each run. It compiles in the process where it is first called."""

    def __init__(self, chain: Chain, times: np.ndarray, expected_firings: float) -> None:
        self.chain, self.times = chain, times
        self.most_firings = most_firings(expected_firings)
        cuts = np.linspace(0, times[-1], math.ceil(expected_firings / _FIRINGS_PER_CALL + 1e-9) + 1)
        self.grid = np.union1d(cuts, times)
        self.legs = [self.grid[start : end + 1].tolist() for start, end in pairwise(np.searchsorted(self.grid, cuts))]

    @cached_property
    def _runner(self) -> "RoadRunner":
        from workbench.engine.native import load_runner
        from workbench.exchange.sbml.writer import to_sbml

        model = _guarded(self.chain, self.most_firings)
        sbml = to_sbml(model, for_engine=True)
        runner = load_runner(sbml.text)
        runner.setIntegrator("gillespie")
        runner.integrator.variable_step_size = False
        runner.timeCourseSelections = [sbml.ids[name] for name in model.states]
        return runner

    def __call__(self, seeds: Sequence[int]) -> Runs:
        chain, variables = self.chain, len(self.chain.start)
        runs = Runs.empty(chain, len(seeds), len(self.times))
        outputs = [vectorize(output) for output in chain.outputs]
        asked = np.searchsorted(self.grid, self.times)
        for run, seed in enumerate(seeds):
            path = self._path(seed)
            values = dict(zip(chain.start, path[asked].T, strict=False), time=self.times)
            with np.errstate(all="ignore"):
                for column, output in enumerate(outputs):
                    runs.values[run, :, column] = output(values)
            runs.final[run], runs.firings[run] = path[-1, :variables], path[-1, variables:-1]
        return runs

    def _path(self, seed: int) -> np.ndarray:
        runner = self._runner
        runner.reset()
        runner.integrator.seed = seed
        path = np.vstack([np.array(runner.simulate(times=leg))[min(i, 1) :] for i, leg in enumerate(self.legs)])
        if path[-1, -1]:
            raise self._failure(path)
        return path

    def _failure(self, path: np.ndarray) -> WorkbenchError:
        jumps, time = self.chain.jumps, f"{self.grid[np.argmax(path[:, -1] > 0)]:.6g}"
        if (alarm := int(path[-1, -1])) <= len(jumps):
            return error("stochastic-bad-rate", reaction=jumps[alarm - 1].scheme, time=time)
        busiest = jumps[np.argmax(path[-1, len(self.chain.start) : -1])]
        return error("stochastic-exact-stalls", reaction=busiest.scheme, time=time)


def _guarded(chain: Chain, limit: float) -> Model:
    """The chain as a model. Its last species count each reaction's firings, and hold the number of the alarm."""
    tallies = [f"firings of {number}" for number in range(len(chain.jumps))]
    reactions = [_reaction(jump, tally) for jump, tally in zip(chain.jumps, tallies, strict=True)]
    for number, jump in enumerate(chain.jumps, 1):
        if not jump.is_safe:
            reactions.append(_alarm(number, _between(jump.guarded_rate, -ROUNDING_ERROR)))
    reactions.append(_alarm(len(tallies) + 1, Call("<", (add(map(Symbol, tallies)), Number(limit)))))
    starts = {name: Number(value) for name, value in chain.start.items()} | dict.fromkeys([*tallies, _ALARM], ZERO)
    return Model(starts=starts, reactions=tuple(reactions))


def _reaction(jump: Jump, tally: str) -> Reaction:
    taken = tuple((name, -change) for name, change in jump.changes.items() if change < 0)
    made = tuple((name, change) for name, change in jump.changes.items() if change > 0)
    rate = jump.guarded_rate if jump.is_safe else _when(_between(jump.guarded_rate, 0.0), jump.guarded_rate)
    return Reaction(taken, (*made, (tally, 1.0)), _when(_IS_QUIET, rate), mass_action=False)


def _alarm(number: int, all_is_well: Expr) -> Reaction:
    rate = _when(_IS_QUIET, Call("piecewise", (ZERO, all_is_well, _AT_ONCE)))
    return Reaction((), ((_ALARM, float(number)),), rate, mass_action=False)


def _when(condition: Expr, rate: Expr) -> Expr:
    return Call("piecewise", (rate, condition, ZERO))


def _between(rate: Expr, least: float) -> Expr:
    return Call("and", (Call(">=", (rate, Number(least))), Call("<", (rate, Number(1e300)))))
