"""A model's own functions on their way to SBML and back. In a `Model`, every call is written out."""

from collections.abc import Callable, Iterable, Mapping
from dataclasses import replace

from workbench.exchange.sbml.identifiers import unused_name
from workbench.model.expression import Call, Expr, Symbol, is_call, references, substitute, walk
from workbench.model.folding import folded, folded_bodies
from workbench.model.model import Model
from workbench.model.parts import Function
from workbench.model.series import series_in


def closed(functions: Mapping[str, Function]) -> dict[str, Function]:
    """SBML's functions may read only their arguments, so what one takes from the model becomes a further one.

    The keys end in `()`, apart from any quantity's.
    """
    found = {}
    for name, function in functions.items():
        if series_in([function.body]):
            continue  # a measured series has no formula
        taken = {*function.arguments, "time"}
        keys = [node.key for node in references(function.body) if node.key not in function.arguments]
        further = {key: unused_name("t" if key == "time" else key, taken) for key in keys}
        body = substitute(function.body, {key: Symbol(argument) for key, argument in further.items()})
        found[f"{name}()"] = Function((*function.arguments, *further.values()), body)
    return found


def sealed(call: Expr) -> Expr:
    """Keeps a call that is being read from merging with the sum or product around it, so that it can be found again."""
    return Call("max", (call,)) if is_call(call, "+", "-", "*", "/") else call


def unsealed(expr: Expr, wanted: Callable[[Expr], object] = lambda call: True) -> Expr:
    if not isinstance(expr, Call):
        return expr
    if expr.function == "max" and len(expr.args) == 1 and wanted(expr):
        return unsealed(expr.args[0], wanted)
    return Call(expr.function, tuple([unsealed(arg, wanted) for arg in expr.args]))


def with_functions(model: Model, functions: Mapping[str, Function]) -> Model:
    """The model that was read, with those of the file's functions that it can still be seen to call."""
    functions = {name: replace(function, body=unsealed(function.body)) for name, function in functions.items()}
    model = replace(model.rewritten(unsealed), starts={name: unsealed(start) for name, start in model.starts.items()})
    called = _called(folded(expr, functions) for expr in (*model.expressions(), *model.starts.values()))
    for name, function in reversed(folded_bodies(functions).items()):
        if name in called:
            called |= _called([function.body])
    return replace(model, functions={name: function for name, function in functions.items() if name in called})


def _called(formulas: Iterable[Expr]) -> set[str]:
    return {node.function for expr in formulas for node in walk(expr) if isinstance(node, Call)}
