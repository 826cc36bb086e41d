"""What each operator and function computes, and the value of an expression on plain numbers. Needs no NumPy."""

import math
import operator
from collections.abc import Callable, Mapping
from typing import NamedTuple

from workbench.model.expression import Call, Expr, Number
from workbench.model.series import Series


class Operation(NamedTuple):
    compute: Callable[..., float]  # on numbers
    numpy: str | Callable[..., float]  # on arrays: NumPy's name for it, or a function that serves them too
    sympy: str = ""
    mathml: str = ""
    variadic: bool = False  # on arrays, it is applied two at a time


def _logarithm(function: Callable[[float], float]) -> Callable[[float], float]:
    return lambda x: -math.inf if x == 0 else function(x)


FUNCTIONS = {
    "exp": Operation(math.exp, "exp", "exp", "exp"),
    "ln": Operation(_logarithm(math.log), "log", "log", "ln"),
    "log10": Operation(_logarithm(math.log10), "log10", "", "log"),
    "sqrt": Operation(math.sqrt, "sqrt", "sqrt", "root"),
    "abs": Operation(abs, "abs", "Abs", "abs"),
    "floor": Operation(math.floor, "floor", "floor", "floor"),
    "ceil": Operation(math.ceil, "ceil", "ceiling", "ceiling"),
    "sin": Operation(math.sin, "sin", "sin", "sin"),
    "cos": Operation(math.cos, "cos", "cos", "cos"),
    "tan": Operation(math.tan, "tan", "tan", "tan"),
    "asin": Operation(math.asin, "arcsin", "asin", "arcsin"),
    "acos": Operation(math.acos, "arccos", "acos", "arccos"),
    "atan": Operation(math.atan, "arctan", "atan", "arctan"),
    "sinh": Operation(math.sinh, "sinh", "sinh", "sinh"),
    "cosh": Operation(math.cosh, "cosh", "cosh", "cosh"),
    "tanh": Operation(math.tanh, "tanh", "tanh", "tanh"),
    "min": Operation(lambda *args: min(args), "minimum", "Min", "min", variadic=True),
    "max": Operation(lambda *args: max(args), "maximum", "Max", "max", variadic=True),
}

COMPARE = {
    "<": operator.lt,
    "<=": operator.le,
    ">": operator.gt,
    ">=": operator.ge,
    "==": operator.eq,
    "!=": operator.ne,
}

OPERATIONS = {
    "+": Operation(lambda *terms: sum(terms), operator.add, variadic=True),
    "*": Operation(lambda *factors: math.prod(factors), operator.mul, variadic=True),
    "-": Operation(operator.neg, operator.neg),
    "/": Operation(lambda top, bottom: top / bottom if bottom else top * math.inf, "divide"),
    "^": Operation(math.pow, "float_power"),
    "and": Operation(lambda *conditions: all(conditions), "logical_and", variadic=True),
    "or": Operation(lambda *conditions: any(conditions), "logical_or", variadic=True),
    "not": Operation(operator.not_, "logical_not"),
    "pi": Operation(lambda: math.pi, lambda: math.pi),
    **{sign: Operation(test, test) for sign, test in COMPARE.items()},
    **FUNCTIONS,
}


def evaluate(expr: Expr, values: Mapping[str, float]) -> float:
    """The value of `expr`, given each reference's by key. What has no value is NaN or infinite, not an exception."""
    if isinstance(expr, Number):
        return expr.value
    if not isinstance(expr, Call):
        return values[expr.key]
    if expr.function == "piecewise":
        for value, condition in zip(expr.args[::2], expr.args[1::2], strict=False):
            if evaluate(condition, values):
                return evaluate(value, values)
        return evaluate(expr.args[-1], values)
    args = [evaluate(arg, values) for arg in expr.args]
    if isinstance(expr.function, Series):
        return expr.function.at(*args)
    try:
        return float(OPERATIONS[expr.function].compute(*args))
    except OverflowError:
        return math.inf
    except ValueError:
        return math.nan
