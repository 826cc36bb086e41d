"""The file's own functions, found again in formulas where their calls were written out."""

from collections.abc import Mapping

from workbench.model.expression import Call, Expr, Symbol, names, walk
from workbench.model.parts import Function


def folded(expr: Expr, functions: Mapping[str, Function]) -> Expr:
    """`expr` with `Call(name, values)` wherever it has the form of a function's body. Only writers can read that."""
    usable = [
        (name, function)
        for name, function in functions.items()
        if isinstance(function.body, Call) and names(function.body).issuperset(function.arguments)
    ]
    usable.sort(key=lambda pair: -sum(1 for _ in walk(pair[1].body)))

    def fold(node: Expr) -> Expr:
        if not isinstance(node, Call):
            return node
        for name, function in usable:
            given: dict[str, Expr] = {}
            if _matches(function.body, node, function.arguments, given):
                return Call(name, tuple([fold(given[argument]) for argument in function.arguments]))
        return Call(node.function, tuple([fold(arg) for arg in node.args]))

    return fold(expr) if usable else expr


def folded_bodies(functions: Mapping[str, Function]) -> dict[str, Function]:
    """Each function with its calls of those before it folded."""
    found: dict[str, Function] = {}
    for name, function in functions.items():
        # Inside this body, an argument hides the model's name that is spelt like it.
        earlier = {other: functions[other] for other in found if functions[other].reads.isdisjoint(function.arguments)}
        found[name] = Function(function.arguments, folded(function.body, earlier))
    return found


def _matches(pattern: Expr, expr: Expr, arguments: tuple[str, ...], given: dict[str, Expr]) -> bool:
    if isinstance(pattern, Symbol) and pattern.name in arguments:
        return given.setdefault(pattern.name, expr) == expr
    if not (isinstance(pattern, Call) and isinstance(expr, Call)):
        return pattern == expr
    if pattern.function != expr.function or len(pattern.args) != len(expr.args):
        return False
    return all(_matches(part, arg, arguments, given) for part, arg in zip(pattern.args, expr.args, strict=True))
