"""libroadrunner judges a stochastic kernel. Random runs cannot be compared one by one, so their steps are.

A few runs are halted along their way. At each halt, the kernel's rates must be libroadrunner's. Then many copies of the
run take one step: each reaction must fire as often as libroadrunner's rate calls for, with a Poisson's spread, and must
change the counts as it says. The seed is fixed, so a model gets the same verdict whatever the job's seed is.
"""

from typing import NamedTuple

import numpy as np

from workbench.engine.kernel.choice import Engine
from workbench.engine.kernel.judge import difference
from workbench.engine.kernel.stochastic.exact import HAZARD
from workbench.engine.kernel.stochastic.runs import StochasticKernel
from workbench.engine.kernel.stochastic.state import FAULT, STEPS_LEFT, STOPS_PASSED, rate_of
from workbench.engine.kernel.stochastic.stops import with_series_as
from workbench.engine.kernel.stochastic.streams import WORDS
from workbench.engine.stochastic.chain import ROUNDING_ERROR, Chain
from workbench.model.arrays import Floats
from workbench.model.expression import ONE, Symbol
from workbench.model.model import Model
from workbench.model.parts import Reaction
from workbench.model.series import series_in
from workbench.support.errors import problem

_SEED = 0
_HALTS = 3.0 ** np.arange(10)  # in steps
_COPIES = 1000
_AGREEMENT = 1e-6
_DEVIATIONS = 6  # a sound kernel fails a count less than once in a hundred million
_CHANGE_IN_A_LEAP = 0.1  # the part by which a rate may differ, on average, from what it was when the leap began


class _Step(NamedTuple):
    """For each reaction, the firings in all copies, and the least and most that were to be expected."""

    firings: Floats
    least: Floats
    most: Floats
    difference: float  # of the rates; infinite if the spread or the counts were wrong


def judge(kernel: StochasticKernel) -> Engine:
    """If its name is not `kernel`, the job is for the other engine, and its notes are to be shown."""
    runs = kernel.starting(range(len(_HALTS) + _COPIES), _SEED)
    halted, copies = runs[: len(_HALTS)], runs[len(_HALTS) :]
    runs[:, kernel.program.rows[STEPS_LEFT]] = np.concatenate([_HALTS, np.ones(_COPIES)])
    kernel.advance(runs)
    fault, passed = kernel.fields(halted, [FAULT, STOPS_PASSED]).T
    rates = _Rates(kernel.chain)
    steps = [_step(kernel, rates, run, copies) for run in halted[(fault == 0) & (passed < len(kernel.stops))]]
    if not (taken := [step for step in steps if step]):
        return Engine("kernel")
    firings, least, most = np.sum([step[:3] for step in taken], axis=0)
    too_few = firings < least - _DEVIATIONS * np.sqrt(least)
    too_many = firings > most + _DEVIATIONS * np.sqrt(most) + _DEVIATIONS**2 / 3
    largest = max(step.difference for step in taken)
    if largest <= _AGREEMENT and not (too_few | too_many).any():
        return Engine("kernel", len(taken), largest)
    return Engine("roadrunner", len(taken), largest, (problem("stochastic-kernel-disagrees"),))


def _step(kernel: StochasticKernel, rates: "_Rates", run: Floats, copies: Floats) -> _Step | None:
    """None where the model itself fails, which the job will put into words."""
    chain = kernel.chain
    shared = [row for name, row in kernel.program.rows.items() if name not in (*WORDS, HAZARD)]
    copies[:, shared] = run[shared]  # each keeps its own luck
    copies[:, kernel.program.rows[STEPS_LEFT]] = 1
    kernel.advance(copies)
    amounts, time = kernel.fields(run, list(chain.start)), run[kernel.program.rows["time"]]
    # A run often halts at the very moment of a switch, where rounding decides the side.
    theirs = np.array([rates.at(amounts, time * near) for near in (1, 1 - 1e-12, 1 + 1e-12)])
    if kernel.fields(copies, [FAULT]).any() and not ((theirs[0] >= -ROUNDING_ERROR) & (theirs[0] < np.inf)).all():
        return None
    theirs = np.fmax(theirs, 0)
    ours = kernel.fields(copies[0], [rate_of(jump) for jump in range(len(chain.jumps))])
    nearest = np.clip(ours, theirs.min(axis=0), theirs.max(axis=0))
    largest = difference(ours, nearest, theirs[0] + ROUNDING_ERROR / _AGREEMENT)
    if kernel.fields(copies, [FAULT]).any():
        return _Step(0 * ours, 0 * ours, 0 * ours, largest)

    ends, firings = copies[:, kernel.program.rows["time"]], kernel.firings(copies) - kernel.firings(run)
    seen = np.vstack([theirs, np.fmax(rates.at(amounts, ends.max()), 0)]) * (ends - time).sum()
    slack = _CHANGE_IN_A_LEAP if kernel.leaps else 0.001
    changes = kernel.fields(copies, list(chain.start)) - amounts
    is_sound = _has_right_changes(chain, firings, changes) and _has_right_spread(firings[ends == ends.max()])
    least, most = seen.min(axis=0) * (1 - slack), seen.max(axis=0) * (1 + slack)
    return _Step(firings.sum(axis=0), least, most, largest if is_sound else np.inf)


def _has_right_changes(chain: Chain, firings: Floats, changes: Floats) -> bool:
    assigned = {name for event in chain.events for name, _ in event.assignments}
    each = np.array([[jump.changes.get(name, 0.0) for name in chain.start] for jump in chain.jumps])
    is_right = np.einsum("rj,jn->rn", firings, each) == changes
    return bool(is_right[:, [name not in assigned for name in chain.start]].all())


def _has_right_spread(firings: Floats) -> bool:
    """Of leaps of one length. Their rates scatter too, which counts where firings are many."""
    if len(firings) < _COPIES / 2:
        return True
    many = firings[:, firings.mean(axis=0) > 2]
    mean, variance = many.mean(axis=0), many.var(axis=0)
    return bool(((variance > mean / 3) & (variance < 2 * mean + (3 * _CHANGE_IN_A_LEAP * mean) ** 2)).all())


class _Rates:
    """The chain's rates, by libroadrunner."""

    def __init__(self, chain: Chain) -> None:
        from workbench.engine.native import load_runner
        from workbench.exchange.sbml.writer import to_sbml

        # In SBML a series is followed by events, which do not fire when the time is set.
        self._series = series_in(jump.rate for jump in chain.jumps)
        laws = [with_series_as(lambda series: Symbol(str(series)), jump.guarded_rate) for jump in chain.jumps]
        reactions = tuple(Reaction((), (("the firings", 1.0),), law, mass_action=False) for law in laws)
        given = [*chain.start, *map(str, self._series)]
        sbml = to_sbml(Model(starts=dict.fromkeys([*given, "the firings"], ONE), reactions=reactions), for_engine=True)
        self._runner, self._ids = load_runner(sbml.text), [sbml.ids[name] for name in given]

    def at(self, amounts: Floats, time: float) -> Floats:
        model, values = self._runner.model, [*amounts.tolist(), *(series.at(float(time)) for series in self._series)]
        model.setTime(float(time))
        for identifier, value in zip(self._ids, values, strict=True):
            model.setValue(identifier, value)
        return np.array(model.getReactionRates(), float)
