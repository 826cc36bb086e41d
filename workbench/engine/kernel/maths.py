"""Elementary functions in lanes, to within a few units of the last place. LLVM's own would call C once for each lane.

Each reduces its argument and sums a series, as in Cody and Waite, "Software Manual for the Elementary Functions".
"""

import math
from collections.abc import Sequence

from workbench.engine.kernel.lanes import Operand, Value

_ROUNDER = 1.5 * 2.0**52  # adding it leaves the nearest whole number in the lowest bits
_ONE = 1023 << 52
_ROOT_OF_HALF = 0x3FE6A09E667F3BCD


def _in_parts(number: float, beyond: float) -> tuple[float, float]:
    """A part short enough to be multiplied exactly, and the rest. `beyond` is what the float `number` lacks."""
    short = round(number * 2**30) / 2**30
    return short, number - short + beyond


_LN2 = _in_parts(math.log(2), 2.3190468138462996e-17)
_HALF_PI = _in_parts(math.pi / 2, math.cos(math.pi / 2))


def polynomial(x: Value, coefficients: Sequence[Operand]) -> Value:
    """The constant term comes first."""
    total = x.code.constant(coefficients[-1])
    for coefficient in reversed(coefficients[:-1]):
        total = x.code.fma(total, x, coefficient)
    return total


def _reduced(x: Value, unit: tuple[float, float]) -> tuple[Value, Value]:
    """The nearest whole number of units, and what is left."""
    count = x.code.fma(x, 1 / sum(unit), _ROUNDER) - _ROUNDER
    return count, x.code.fma(count, -unit[1], x.code.fma(count, -unit[0], x))


def floor(x: Value) -> Value:
    return x.code.intrinsic("floor", x)


def ceil(x: Value) -> Value:
    return x.code.intrinsic("ceil", x)


def sqrt(x: Value) -> Value:
    return x.code.intrinsic("sqrt", x)


def exp(x: Value) -> Value:
    count, rest = _reduced(x.code.min(x.code.max(x, -746), 710), _LN2)
    result = polynomial(rest, [1 / math.factorial(order) for order in range(14)])
    half = floor(count * 0.5)
    for part in (half, count - half):  # in two, so that the result can overflow and underflow
        result *= (((part + _ROUNDER).bits() << 52) + _ONE).bits()
    return result


def log_of_normal(x: Value, terms: int = 11) -> Value:
    """`log`, but only between 1e-307 and 1e308. Five `terms` are right to 1e-9."""
    shifted = x.bits() + (_ONE - _ROOT_OF_HALF)
    exponent = ((shifted >> 52) | (1075 << 52)).bits() - (2.0**52 + 1023)
    mantissa = ((shifted & (2**52 - 1)) + _ROOT_OF_HALF).bits()
    ratio = (mantissa - 1) / (mantissa + 1)
    series = polynomial(ratio * ratio, [2 / order for order in range(1, 2 * terms, 2)])
    return x.code.fma(exponent, math.log(2), ratio * series)


def log(x: Value) -> Value:
    select, is_tiny = x.code.select, x < 1e-300
    result = log_of_normal(select(is_tiny, x * 2.0**100, x)) - select(is_tiny, 100 * math.log(2), 0)
    return select(x > 0, select(x < math.inf, result, x), select(x.equals(0), -math.inf, math.nan))


def log1p(x: Value) -> Value:
    rounded = x + 1
    return x.code.select(rounded.equals(1), x, log(rounded) * (x / (rounded - 1)))


def log10(x: Value) -> Value:
    result = log(x) * (1 / math.log(10))
    whole = floor(result + 0.5)
    return x.code.select(abs(result - whole) < abs(whole) * 5e-16, whole, result)  # so that log10(1000) is 3


def whole_power(x: Value, exponent: int) -> Value:
    if exponent <= 0:
        return 1 / whole_power(x, -exponent) if exponent else x.code.constant(1)
    if exponent == 1:
        return x
    half = whole_power(x, exponent // 2)
    return half * half * x if exponent % 2 else half * half


def power(x: Value, y: Value) -> Value:
    select = x.code.select
    size, is_whole = exp(y * log(abs(x))), floor(y).equals(y)
    is_exact = is_whole & (y > 0) & floor(x).equals(x) & (size < 1e13)  # so that 2^3 is 8
    size = select(is_exact, floor(size + 0.5), size)
    negative = select(is_whole, select(floor(y * 0.5).equals(y * 0.5), size, -size), math.nan)
    return select(y.equals(0) | x.equals(1), 1, select(y.equals(1), x, select(x < 0, negative, size)))


def sin(x: Value, quarter_turns: int = 0) -> Value:
    count, rest = _reduced(x, _HALF_PI)
    quadrant, square = (count + (_ROUNDER + quarter_turns)).bits(), rest * rest
    sine = rest * polynomial(square, [(-1) ** order / math.factorial(2 * order + 1) for order in range(9)])
    cosine = polynomial(square, [(-1) ** order / math.factorial(2 * order) for order in range(9)])
    size = x.code.select((quadrant & 1).equals(0), sine, cosine)
    return (size.bits() ^ ((quadrant & 2) << 62)).bits()


def cos(x: Value) -> Value:
    return sin(x, 1)


def atan(x: Value) -> Value:
    is_steep = abs(x) > 1
    small = x.code.select(is_steep, 1 / abs(x), abs(x))
    for _ in range(2):  # each halves the angle
        small /= 1 + sqrt(x.code.fma(small, small, 1))
    angle = small * polynomial(small * small, [4 * (-1) ** order / (2 * order + 1) for order in range(12)])
    return x.code.intrinsic("copysign", x.code.select(is_steep, math.pi / 2 - angle, angle), x)


def cosh(x: Value) -> Value:
    return (exp(abs(x)) + 1 / exp(abs(x))) * 0.5


def sinh(x: Value) -> Value:
    series = x * polynomial(x * x, [1 / math.factorial(2 * order + 1) for order in range(9)])
    return x.code.select(abs(x) < 1, series, x.code.intrinsic("copysign", (exp(abs(x)) - 1 / exp(abs(x))) * 0.5, x))


def tanh(x: Value) -> Value:
    x = x.code.min(x.code.max(x, -30), 30)
    return sinh(x) / cosh(x)


def stirling_error(x: Value) -> Value:
    """What `(x - 1/2) ln x - x + ln(2 pi)/2` lacks of `lgamma(x)`, from 8 on."""
    return polynomial(1 / (x * x), [1 / 12, -1 / 360, 1 / 1260, -1 / 1680, 1 / 1188, -691 / 360360]) / x


def lgamma(x: Value) -> Value:
    """Of a positive number."""
    is_small, rising = x < 8, x
    for step in range(1, 8):
        rising *= x + step
    large = x.code.select(is_small, x + 8, x)
    result = (large - 0.5) * log_of_normal(large) - large + math.log(2 * math.pi) / 2 + stirling_error(large)
    return result - log_of_normal(x.code.select(is_small, rising, 1))
