"""Many firings in a step, for reactions among the plentiful; the others fire one at a time.

The step is chosen after Cao, Gillespie and Petzold, "Efficient step size selection for the tau-leaping simulation
method", and taken by the weak trapezoidal method of Anderson and Koyama, "Weak error analysis of tau-leaping methods
for multi-scale stochastic chemical kinetic systems".
"""

import math
from collections.abc import Mapping, Sequence

from workbench.engine.kernel.lanes import Value
from workbench.engine.kernel.stochastic.exact import single_firing
from workbench.engine.kernel.stochastic.horizon import horizon
from workbench.engine.kernel.stochastic.poisson import poisson
from workbench.engine.kernel.stochastic.state import State, not_negative, total
from workbench.engine.stochastic.chain import LARGEST_COUNT
from workbench.engine.stochastic.discontinuities import margins
from workbench.engine.stochastic.limits import DRIFT, FEW, SCATTER, TURNOVER
from workbench.model.calculus import derivative
from workbench.model.expression import names


def leap_step(state: State, rates: Sequence[Value], end: Value) -> None:
    code, time = state.code, state.get("time")
    room = _room(state, time)
    is_single = [
        code.either(room[name] < FEW * abs(change) for name, change in jump.changes.items() if change and name in room)
        for jump in state.chain.jumps
    ]

    def leaping(rates: Sequence[Value]) -> list[Value]:
        return [code.select(single, 0, rate) for single, rate in zip(is_single, rates, strict=True)]

    def singles(rates: Sequence[Value]) -> list[Value]:
        return [code.select(single, rate, 0) for single, rate in zip(is_single, rates, strict=True)]

    fast, slow, is_moving = leaping(rates), singles(rates), end > time
    end, late = horizon(state, rates, code.min(end, time + _longest(state, fast, room)), total(slow))
    if late is not None:
        end = code.min(end, time + _longest(state, leaping(late), room))
    state.fail([(("stochastic-runaway", ""), is_moving & end.equals(time))])  # too short for the clock to show
    drifted = {name: code.fma(drift, end - time, state.get(name)) for name, drift in state.changes(fast).items()}
    fired, end = single_firing(state, slow, singles(state.rates(end, drifted)), end)

    half = (end - time) * 0.5
    first = poisson(state, [rate * half for rate in fast])
    middle = leaping(state.rates(time + half, state.after(first)))
    second = poisson(state, [not_negative(then + then - now) * half for now, then in zip(fast, middle, strict=True)])
    _advance(state, [total(parts) for parts in zip(fired, first, second, strict=True)], end)


def _room(state: State, time: Value) -> dict[str, Value]:
    """How far each count that matters is from zero, or from anything else that changes the rates sharply."""
    chain, scope = state.chain, state.at(time)
    read = {name for jump in chain.jumps for name in names(jump.guarded_rate)}
    room = {name: scope[name] for name in sorted(read & chain.counts)}
    for margin in margins(chain):
        for name in sorted(names(margin) & chain.counts):
            distance = abs(scope(margin) / scope(derivative(margin, name)))
            room[name] = state.code.min(room.get(name, state.code.constant(math.inf)), distance)
    return room


def _longest(state: State, rates: Sequence[Value], room: Mapping[str, Value]) -> Value:
    code, drifts = state.code, state.changes(rates)
    haste = code.constant(0)
    for name in (name for name in room if name in drifts):
        sizes = [abs(jump.changes.get(name, 0.0)) for jump in state.chain.jumps]
        per_room = 1 / code.max(room[name], 1)
        scatter = code.dot([size**2 for size in sizes], rates) * per_room * SCATTER**-2
        most = code.max(abs(drifts[name]) * (1 / DRIFT), code.dot(sizes, rates) * (1 / TURNOVER), scatter)
        haste = code.max(haste, most * per_room)
    return 1 / haste


def _advance(state: State, firings: Sequence[Value], end: Value) -> None:
    code, counts = state.code, state.after(firings)
    state.fail([(("stochastic-runaway", name), ~(count <= LARGEST_COUNT)) for name, count in counts.items()])
    is_freak = code.either(count < 0 for count in counts.values())  # such a leap is drawn again
    kept = [code.select(is_freak, 0, fired) for fired in firings]
    state.advance(kept, code.select(is_freak, state.get("time"), end))
