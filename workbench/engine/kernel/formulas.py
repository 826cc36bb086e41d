"""A model's expressions as code in lanes."""

import math
import operator
from collections.abc import Callable, Mapping
from functools import reduce

from workbench.engine.kernel import maths
from workbench.engine.kernel.lanes import MASK, REAL, Code, Value
from workbench.engine.kernel.lookup import look_up
from workbench.engine.kernel.machine import Declined
from workbench.model.expression import Call, Expr, Number, is_call
from workbench.model.series import Series

_OF_NUMBERS: dict[str, Callable[..., Value]] = {
    "-": operator.neg,
    "/": operator.truediv,
    "<": operator.lt,
    "<=": operator.le,
    ">": operator.gt,
    ">=": operator.ge,
    "==": Value.equals,
    "!=": Value.differs,
    "abs": abs,
    "ln": maths.log,
    "tan": lambda x: maths.sin(x) / maths.cos(x),
    "asin": lambda x: maths.atan(x / maths.sqrt((1 - x) * (1 + x))),
    "acos": lambda x: 2 * maths.atan(maths.sqrt((1 - x) / (1 + x))),
    "min": lambda first, *others: first.code.min(first, *others),
    "max": lambda first, *others: first.code.max(first, *others),
    **{
        name: getattr(maths, name)
        for name in ("exp", "log10", "sqrt", "floor", "ceil", "sin", "cos", "atan", "sinh", "cosh", "tanh")
    },
}
FUNCTIONS = frozenset({*_OF_NUMBERS, "+", "*", "^", "and", "or", "not", "pi", "piecewise"})


def is_known(call: Call) -> bool:
    return call.function in FUNCTIONS or isinstance(call.function, Series)


class Scope:
    """The values of expressions at one moment. A name is given by `formulas` if it is there, and else by `read(key)`.

    It remembers what it has written, so it must not be used again once a loop or a branch that used it has ended.
    """

    def __init__(self, code: Code, read: Callable[[str], Value], formulas: Mapping[str, Expr] | None = None) -> None:
        self.code, self._read, self._formulas = code, read, formulas or {}
        self._named: dict[str, Value] = {}
        self._written: dict[int, tuple[Expr, Value]] = {}  # the node is kept alive, since it is known by identity

    def __call__(self, expr: Expr) -> Value:
        return self._value(expr).to(REAL)

    def __getitem__(self, key: str) -> Value:
        if key not in self._named:
            self._named[key] = self(self._formulas[key]) if key in self._formulas else self._read(key)
        return self._named[key]

    def holds(self, condition: Expr) -> Value:
        """The lanes in which it is true."""
        return self._value(condition).to(MASK)

    def _value(self, expr: Expr) -> Value:
        if isinstance(expr, Number):
            return self.code.constant(expr.value)
        if not isinstance(expr, Call):
            return self[expr.key]
        if not is_known(expr):
            raise Declined(expr.function)
        if id(expr) not in self._written:
            self._written[id(expr)] = expr, self._call(expr)
        return self._written[id(expr)][1]

    def _call(self, expr: Call) -> Value:
        args = expr.args
        if isinstance(expr.function, Series):
            return look_up(expr.function, self(args[0]))
        match expr.function:
            case "pi":
                return self.code.constant(math.pi)
            case "+":
                return reduce(self._plus, args[1:], self(args[0]))
            case "*":
                return reduce(operator.mul, map(self, args))
            case "^":
                return self._power(self(args[0]), args[1])
            case "and" | "or":
                return reduce(operator.and_ if expr.function == "and" else operator.or_, map(self.holds, args))
            case "not":
                return ~self.holds(args[0])
            case "piecewise":
                result = self(args[-1])
                for position in range(len(args) - 3, -1, -2):
                    result = self.code.select(self.holds(args[position + 1]), self(args[position]), result)
                return result
        return _OF_NUMBERS[expr.function](*map(self, args))

    def _plus(self, total: Value, term: Expr) -> Value:
        return total - self(term.args[0]) if isinstance(term, Call) and is_call(term, "-") else total + self(term)

    def _power(self, base: Value, exponent: Expr) -> Value:
        if isinstance(exponent, Number) and abs(exponent.value) <= 64 and exponent.value % 1 == 0:
            return maths.whole_power(base, int(exponent.value))
        return maths.power(base, self(exponent))
