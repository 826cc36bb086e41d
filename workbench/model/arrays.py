"""The operations of `functions` over NumPy arrays."""

import operator
from collections.abc import Callable, Mapping
from functools import reduce

import numpy as np
from numpy.typing import NDArray

from workbench.model.expression import CONDITIONS, Call, Expr, Number
from workbench.model.functions import OPERATIONS
from workbench.model.series import Series

Floats = NDArray[np.float64]
ArrayFunction = Callable[[Mapping[str, object]], Floats]


def _piecewise(*args: Floats) -> Floats:
    result = args[-1]
    for position in range(len(args) - 3, -1, -2):
        result = np.where(args[position + 1] != 0, args[position], result)
    return result


def _interpolation(series: Series) -> Callable[..., Floats]:
    times, values = np.asarray(series.times), np.asarray(series.values)
    if not series.is_slope:
        return lambda time: np.interp(time, times, values)
    slopes = np.concatenate([[0.0], np.diff(values) / np.diff(times), [0.0]])
    return lambda time: slopes[np.searchsorted(times, time, side="right")]


def on_arrays(function: str) -> Callable[..., Floats]:
    """What an operator or function computes, element by element."""
    if function == "piecewise":
        return _piecewise
    if isinstance(function, Series):
        return _interpolation(function)
    operation = OPERATIONS[function]
    basic: Callable = getattr(np, operation.numpy) if isinstance(operation.numpy, str) else operation.numpy
    compute: Callable = (lambda *args: reduce(basic, args)) if operation.variadic else basic
    return (lambda *args: compute(*args) * 1.0) if function in CONDITIONS else compute


def vectorize(expr: Expr) -> ArrayFunction:
    """A function of the references' values (numbers or arrays, by key). The caller chooses `np.errstate`.

    Where it reads no array, the result is a plain number, which broadcasts as an array does.
    """
    if isinstance(expr, Number):
        number = expr.value
        return lambda _: number  # type: ignore[return-value]
    if not isinstance(expr, Call):
        return operator.itemgetter(expr.key)
    compute, parts = on_arrays(expr.function), [vectorize(arg) for arg in expr.args]
    return lambda values: compute(*[part(values) for part in parts])
