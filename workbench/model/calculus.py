"""Derivatives of expression trees, for work where SymPy would be too slow."""

import math
from collections import defaultdict
from collections.abc import Callable, Container, Mapping

from workbench.model import expression as tree
from workbench.model.expression import ONE, ZERO, Call, Expr, Number, Symbol, add, divide, multiply, negate, power
from workbench.model.series import Series

Gradient = dict[str, Expr]
_TWO = Number(2.0)


def _call(function: str, *args: Expr) -> Expr:
    return Call(function, args)


def _arcsine_derivative(x: Expr) -> Expr:
    return divide(ONE, _call("sqrt", add([ONE, negate(power(x, _TWO))])))


_DERIVATIVES: dict[str, Callable[[Expr], Expr]] = {
    "exp": lambda x: _call("exp", x),
    "ln": lambda x: divide(ONE, x),
    "log10": lambda x: divide(Number(1 / math.log(10)), x),
    "sqrt": lambda x: divide(Number(0.5), _call("sqrt", x)),
    "abs": lambda x: _call("piecewise", negate(ONE), _call("<", x, ZERO), ONE),
    "floor": lambda x: ZERO,
    "ceil": lambda x: ZERO,
    "sin": lambda x: _call("cos", x),
    "cos": lambda x: negate(_call("sin", x)),
    "tan": lambda x: divide(ONE, power(_call("cos", x), _TWO)),
    "asin": _arcsine_derivative,
    "acos": lambda x: negate(_arcsine_derivative(x)),
    "atan": lambda x: divide(ONE, add([ONE, power(x, _TWO)])),
    "sinh": lambda x: _call("cosh", x),
    "cosh": lambda x: _call("sinh", x),
    "tanh": lambda x: add([ONE, negate(power(_call("tanh", x), _TWO))]),
}


def _chain_rule(expr: Call, position: int, change: Expr) -> Expr:
    """How `expr` changes when its argument at `position` changes by `change`."""
    args = expr.args
    if isinstance(expr.function, Series):
        return ZERO if expr.function.is_slope else multiply([Call(expr.function.slope, args), change])
    match expr.function, position:
        case "+", _:
            return change
        case "-", _:
            return negate(change)
        case "*", _:
            return multiply([*args[:position], change, *args[position + 1 :]])
        case "/", 0:
            return divide(change, args[1])
        case "/", 1:
            return negate(divide(multiply([args[0], change]), power(args[1], _TWO)))
        case "^", 0:
            lowered = Number(args[1].value - 1) if isinstance(args[1], Number) else add([args[1], negate(ONE)])
            return multiply([args[1], power(args[0], lowered), change])
        case "^", 1:
            outer = _call("piecewise", ZERO, _call("==", args[0], ZERO), multiply([expr, _call("ln", args[0])]))
            return multiply([outer, change])
    return multiply([_DERIVATIVES[expr.function](args[0]), change])


class Gradients:
    """All the partial derivatives by the `wanted` names in one walk, sharing what they have in common.

    Definitions are not followed, and jumps are ignored. Parts with a factor that `vanishes` are left out.
    """

    def __init__(self, wanted: Container[str], vanishes: Callable[[Expr], bool] | None = None) -> None:
        self._wanted, self._vanishes = wanted, vanishes
        self._known: dict[int, tuple[Expr, Gradient]] = {}

    def __call__(self, expr: Expr) -> Gradient:
        if not isinstance(expr, Call):
            return {} if isinstance(expr, Number) else self._of_reference(expr)
        if id(expr) not in self._known:
            self._known[id(expr)] = expr, {} if tree.is_condition(expr) else self._of_call(expr)
        return self._known[id(expr)][1]

    def _of_reference(self, node: tree.Reference) -> Gradient:
        return {node.name: ONE} if isinstance(node, Symbol) and node.name in self._wanted else {}

    def _of_call(self, expr: Call) -> Gradient:
        if expr.function == "piecewise":
            return self._of_pieces(expr.args)
        if expr.function in ("min", "max"):
            pieces = (part for arg in expr.args[:-1] for part in (arg, _call("==", arg, expr)))
            return self._of_pieces((*pieces, expr.args[-1]))
        parts = defaultdict(list)
        for position, arg in enumerate(expr.args):
            if not self._is_negligible(expr, position) and (inner := self(arg)):
                for name, term in self._chained(expr, position, inner).items():
                    parts[name].append(term)
        return self._summed(parts)

    def _chained(self, expr: Call, position: int, inner: Gradient) -> Gradient:
        outer = _chain_rule(expr, position, ONE)
        return inner if outer is ONE else {name: tree.product([outer, change]) for name, change in inner.items()}

    def _summed(self, parts: Mapping[str, list[Expr]]) -> Gradient:
        return {name: tree.total(terms) for name, terms in parts.items()}

    def _is_negligible(self, expr: Call, position: int) -> bool:
        if self._vanishes is None:
            return False
        if expr.function == "*":
            return any(self._vanishes(arg) for other, arg in enumerate(expr.args) if other != position)
        return expr.function == "/" and position == 1 and self._vanishes(expr.args[0])

    def _of_pieces(self, args: tuple[Expr, ...]) -> Gradient:
        names = dict.fromkeys(name for value in args[::2] for name in self(value))
        return {
            name: _call("piecewise", *(arg if i % 2 else self(arg).get(name, ZERO) for i, arg in enumerate(args)))
            for name in names
        }


class _Directional(Gradients):
    """The same walk in one direction, whose name is empty. Nothing is to be shared, so the result is simplified."""

    def __init__(self, changes: Mapping[str, Expr]) -> None:
        super().__init__(())
        self._changes = changes

    def _of_reference(self, node: tree.Reference) -> Gradient:
        return {} if (change := self._changes.get(node.key, ZERO)) == ZERO else {"": change}

    def _chained(self, expr: Call, position: int, inner: Gradient) -> Gradient:
        return {"": _chain_rule(expr, position, inner[""])}

    def _summed(self, parts: Mapping[str, list[Expr]]) -> Gradient:
        return {name: change for name, terms in parts.items() if (change := add(terms)) != ZERO}


def derivative(expr: Expr, key: str) -> Expr:
    """The partial derivative by one reference."""
    return differential(expr, {key: ONE})


def differential(expr: Expr, changes: Mapping[str, Expr]) -> Expr:
    """How `expr` changes when each reference changes as `changes` says (by 0 if absent)."""
    return _Directional(changes)(expr).get("", ZERO)
