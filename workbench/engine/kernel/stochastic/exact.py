"""One firing at a time: the direct method of Gillespie, "Exact stochastic simulation of coupled chemical reactions".

Rates that follow time run in a straight line during a step, and the firing comes when their integral reaches an
exponential number. A step that ends sooner costs no accuracy, since the wait has no memory.
"""

import math
from collections.abc import Sequence
from itertools import accumulate, pairwise

from workbench.engine.kernel import maths
from workbench.engine.kernel.lanes import REAL, Value
from workbench.engine.kernel.stochastic.horizon import horizon
from workbench.engine.kernel.stochastic.state import State, total
from workbench.engine.kernel.stochastic.streams import draw

HAZARD = "next hazard"  # drawn a step ahead, so that no step waits for its logarithm; a run's first step has no length


def exact_step(state: State, rates: Sequence[Value], end: Value) -> None:
    end, late = horizon(state, rates, end, total(rates))
    state.advance(*single_firing(state, rates, late, end))


def single_firing(
    state: State, early: Sequence[Value], late: Sequence[Value] | None, end: Value
) -> tuple[list[Value], Value]:
    """Each reaction's firings, 0 or 1, and when the step ends. `late` are the rates at `end`, if they differ."""
    code, time, luck = state.code, state.get("time"), draw(state)
    span, first, hazard = end - time, total(early), state.get(HAZARD)
    state.set(HAZARD, luck.exponential)
    if late is None:
        fires, wait, rates = hazard < first * span, hazard / first, early
    else:
        last = total(late)
        fires = hazard < (first + last) * span * 0.5
        wait = hazard * 2 / (first + maths.sqrt(abs(first * first + hazard * 2 * (last - first) / span)))
        part = code.min(wait / span, 1)
        rates = [code.fma(then - now, part, now) for now, then in zip(early, late, strict=True)]
    shares = list(accumulate(rates))
    chosen = code.select(fires, luck.uniform * shares[-1], math.inf)
    passed = [(share > chosen).to(REAL) for share in shares]
    firings = [passed[0], *(this - previous for previous, this in pairwise(passed))]
    return firings, code.select(fires, code.min(end, time + wait), end)
