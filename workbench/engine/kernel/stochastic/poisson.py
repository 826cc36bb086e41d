"""Poisson numbers, each from one draw, so that no lane waits for another's rejections.

A small mean is inverted term by term. A large one takes the normal expansion in Giles, "Algorithm 955: approximation of
the inverse Poisson cumulative distribution function", of a normal number made as by Box and Muller.
"""

import math
from collections.abc import Sequence

import numpy as np

from workbench.engine.kernel import maths
from workbench.engine.kernel.lanes import COUNT, REAL, Operand, Value, Variable
from workbench.engine.kernel.stochastic.state import State, not_negative
from workbench.engine.kernel.stochastic.streams import Draw, draw

_LARGE = 10  # from this mean on, the expansion misplaces less than 2e-4 of the probability
_TERMS_AT_ONCE = 4
_MOST_TERMS = 60


def poisson(state: State, means: Sequence[Value]) -> list[Value]:
    """In a loop over `means`, which keeps the code short."""
    code = state.code
    numbers, position = code.reserve(REAL, len(means)), Variable(code.constant(0, COUNT))
    for at, mean in enumerate(means):
        code.store(mean, numbers, at)
    with code.loop(lambda: position.value < len(means)):
        here = position.value
        mean, luck = code.load(numbers, here, REAL), draw(state)
        is_large = mean >= _LARGE
        count = Variable(code.constant(0))
        with code.when(is_large):
            count.set(code.select(is_large, _by_expansion(mean, _normal(luck)), 0))
        small = code.select(is_large, 0, mean)
        with code.when(luck.uniform > 1 - small):  # else it is 0, since exp(-x) > 1 - x
            count.set(count.value + _by_terms(small, luck.uniform))
        code.store(count.value, numbers, here)
        position.set(here + 1)
    return [code.load(numbers, at, REAL) for at in range(len(means))]


def _normal(luck: Draw) -> Value:
    angle = (luck.uniform - 0.5) * math.pi
    sine = _in_pairs(angle * angle, [(-1) ** order / math.factorial(2 * order + 1) for order in range(8)])
    return maths.sqrt(luck.exponential * 2) * (angle * sine)


def _by_expansion(mean: Value, normal: Value) -> Value:
    root, square = maths.sqrt(mean), normal * normal
    terms = [
        maths.polynomial(square, [1 / 3, 1 / 6]),
        maths.polynomial(square, [-1 / 36, -1 / 72]) * normal,
        maths.polynomial(square, [-8 / 405, 7 / 810, 1 / 270]),
    ]
    return not_negative(maths.floor(mean.code.fma(root, normal, mean) + maths.polynomial(1 / root, terms)))


def _by_terms(mean: Value, uniform: Value) -> Value:
    """How many of the partial sums of `exp(mean)` are below `uniform` times the whole."""
    code = mean.code
    level = uniform * maths.whole_power(_in_pairs(mean, [8.0**-k / math.factorial(k) for k in range(16)]), 8)
    reciprocals = code.table((1 / np.arange(1.0, _MOST_TERMS + 1)).tobytes())
    partial, term, count = (Variable(code.constant(first)) for first in (1, 1, 0))
    order = Variable(code.constant(0, COUNT))

    def add_terms() -> None:
        for ahead in range(_TERMS_AT_ONCE):
            count.set(count.value + (level > partial.value).to(REAL))
            term.set(term.value * (mean * code.load(reciprocals, order.value + ahead)))
            partial.set(partial.value + term.value)
        order.set(order.value + _TERMS_AT_ONCE)

    add_terms()
    with code.loop(lambda: code.any(level > partial.value) & (order.value < _MOST_TERMS)):
        add_terms()
    return count.value


def _in_pairs(x: Value, coefficients: Sequence[Operand]) -> Value:
    """A polynomial of 2, 4, 8... terms by Estrin's scheme, in which few instructions wait for each other."""
    pairs = [x.code.fma(high, x, low) for low, high in zip(coefficients[::2], coefficients[1::2], strict=True)]
    return pairs[0] if len(pairs) == 1 else _in_pairs(x * x, pairs)
