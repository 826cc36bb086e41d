"""Where a chain's rates and conditions change abruptly, so that no step strides over such a place."""

from collections.abc import Iterator, Set

import numpy as np

from workbench.engine.stochastic.chain import Chain
from workbench.engine.switches.times import bracket, root_functions
from workbench.model.arrays import vectorize
from workbench.model.expression import ZERO, Call, Expr, is_call, names, walk
from workbench.model.series import series_in

_SAMPLES = 2**16


def _formulas(chain: Chain) -> list[Expr]:
    return [*(jump.rate for jump in chain.jumps), *(event.condition for event in chain.events)]


def _calls(chain: Chain) -> list[Call]:
    """Every call, inner ones first."""
    nodes = (node for formula in _formulas(chain) for node in reversed(list(walk(formula))))
    return list(dict.fromkeys(node for node in nodes if isinstance(node, Call)))


def margins(chain: Chain) -> list[Expr]:
    """What a leap may change only by a small part of itself, besides the counts."""
    gaps = [gap for call in _calls(chain) for gap in root_functions(call)]
    steep = [factor for jump in chain.jumps for factor in _steep_factors(jump.rate, chain.counts)]
    return [margin for margin in dict.fromkeys([*gaps, *steep]) if names(margin) & chain.counts]


def _steep_factors(expr: Expr, counts: Set[str]) -> Iterator[Expr]:
    """Sums, products and quotients of counts change no faster than the counts do. `K - X` and `X^8` may."""
    if isinstance(expr, Call) and expr.function in ("*", "/"):
        for factor in expr.args:
            yield from _steep_factors(factor, counts)
    elif not all(_is_gentle(node, counts) for node in walk(expr)):
        yield expr


def _is_gentle(node: Expr, counts: Set[str]) -> bool:
    if isinstance(node, Call):
        return is_call(node, "+", "*", "/") or not names(node) & counts
    return getattr(node, "value", 0.0) >= 0


def timed_switches(chain: Chain) -> list[Expr]:
    """Expressions of time that are constant between jumps, inner ones first."""
    found: list[Expr] = []
    for call in _calls(chain):
        if call.function in ("floor", "ceil"):
            found.append(call)
        found += [Call(sign, (gap, ZERO)) for gap in root_functions(call) for sign in (">=", ">")]
    return [switch for switch in found if "time" in names(switch)]


def stopping_times(chain: Chain, end: float) -> np.ndarray:
    """Both sides of each jump that time alone decides, and the top of each pulse and wave, and each row of a series."""
    stops = np.unique([time for series in series_in(_formulas(chain)) for time in series.times if 0 < time < end])
    grid = np.linspace(0, end, _SAMPLES + 1)
    for call in _calls(chain):
        if names(call) == {"time"} and not root_functions(call):
            slopes = np.sign(np.diff(vectorize(call)({"time": grid})))
            stops = np.union1d(stops, grid[1:-1][slopes[1:] * slopes[:-1] < 0])
    for switch in timed_switches(chain):
        if names(switch) == {"time"}:
            samples, function = np.union1d(grid, stops), vectorize(switch)
            values = np.nan_to_num(function({"time": samples}))
            cells = np.flatnonzero(values[1:] != values[:-1])
            sides = bracket(lambda time, f=function: f({"time": time}), samples[cells], samples[cells + 1])
            stops = np.union1d(stops, np.concatenate(sides))
    return stops
