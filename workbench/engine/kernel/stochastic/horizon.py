"""How far a step may go for all that time alone does."""

from collections.abc import Sequence

from workbench.engine.kernel.lanes import MASK, Value, Variable
from workbench.engine.kernel.stochastic.state import State
from workbench.engine.stochastic.discontinuities import timed_switches
from workbench.engine.stochastic.limits import BEND, NEGLIGIBLE, PROBE
from workbench.model.expression import COMPARISONS, Call, Expr, names, walk

REACH, LONGEST_REACH = "the reach", "longest reach"  # a guess at how long the rates stay straight, and its limit
_WAITS = 5  # a step seldom outlasts so many mean waits, so it is a waste to look further


def horizon(state: State, rates: Sequence[Value], end: Value, haste: Value) -> tuple[Value, list[Value] | None]:
    """`end` or sooner and, if they follow time, the rates then. `haste` is the rate of the firings that end a step."""
    code, time, is_timed = state.code, state.get("time"), state.chain.has_timed_rates
    switches = [switch for switch in timed_switches(state.chain) if not _is_among_stops(switch)]
    if is_timed or switches:
        end = code.min(end, time + code.max(_WAITS / abs(haste), time * 1e-12))
    if is_timed:
        end = code.min(end, time + state.get(REACH))
    for switch in switches:
        end = _before_switch(state, switch, time, end)
    return _straight_until(state, rates, time, end) if is_timed else (end, None)


def _is_among_stops(switch: Expr) -> bool:
    """NumPy found the stops. Where its last digit may differ from the kernel's, a stop may fall short of the switch."""
    functions = {node.function for node in walk(switch) if isinstance(node, Call)}
    return names(switch) == {"time"} and functions <= {"+", "-", "*", "/", "abs", "floor", "ceil", *COMPARISONS}


def _before_switch(state: State, switch: Expr, time: Value, end: Value) -> Value:
    """The last moment at which the switch has its value or, if that is now, the first at which it has another."""
    code, first = state.code, state.at(time)(switch)
    changes = state.at(end)(switch).differs(first) & (end > time) & first.equals(first)
    before, after, narrowing = Variable(time), Variable(end), Variable(changes)
    with code.loop(lambda: narrowing.value):
        middle = (before.value + after.value) * 0.5
        narrowing.set(narrowing.value & (middle > before.value) & (middle < after.value))
        is_same = state.at(middle)(switch).equals(first)
        before.set(middle, narrowing.value & is_same)
        after.set(middle, narrowing.value & ~is_same)
    return code.select(before.value > time, before.value, after.value)


def _straight_until(state: State, rates: Sequence[Value], time: Value, end: Value) -> tuple[Value, list[Value]]:
    """Halves the step until the rates are straight lines in it."""
    code, jumps = state.code, state.chain.jumps
    timed = [number for number, jump in enumerate(jumps) if "time" in names(jump.rate)]
    late = {number: Variable(rates[number]) for number in timed}
    sooner, is_bent = Variable(end), Variable(code.constant(1, MASK))
    with code.loop(lambda: is_bent.value):
        until = sooner.value
        span = until - time
        at_end, at_probe = state.rates(until), state.rates(code.fma(span, PROBE, time))
        strays = {}
        for number in timed:
            late[number].set(at_end[number])
            chord = code.fma(at_end[number] - rates[number], PROBE, rates[number])
            strays[number] = (abs(at_probe[number] - chord) - chord * BEND) * span
        is_instant = ~(span > code.max(until * 1e-13, 1e-300))
        is_last = is_instant & (span > 0)  # and still bent, as tan(time) is at its poles
        state.fail([(("stochastic-bad-rate", jumps[n].scheme), is_last & ~(stray < 1)) for n, stray in strays.items()])
        is_bent.set(code.either(~(stray <= NEGLIGIBLE) for stray in strays.values()) & ~is_instant)
        sooner.set(code.fma(span, 0.5, time), is_bent.value)
    grown = code.min(state.get(REACH) * 1.2, state.get(LONGEST_REACH))
    state.set(REACH, code.select(sooner.value < end, sooner.value - time, grown))
    return sooner.value, [late[number].value if number in late else rate for number, rate in enumerate(rates)]
