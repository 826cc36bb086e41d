"""Expression trees as libSBML's, by walking them."""

from collections.abc import Mapping, Sequence

import libsbml

from workbench.model.expression import ONE, TIME, ZERO, Call, Expr, Number, Symbol, is_call, is_condition, negate
from workbench.model.functions import FUNCTIONS
from workbench.model.parts import Function

NODE_TYPES = {
    "+": libsbml.AST_PLUS,
    "-": libsbml.AST_MINUS,
    "*": libsbml.AST_TIMES,
    "/": libsbml.AST_DIVIDE,
    "^": libsbml.AST_POWER,
    "<": libsbml.AST_RELATIONAL_LT,
    "<=": libsbml.AST_RELATIONAL_LEQ,
    ">": libsbml.AST_RELATIONAL_GT,
    ">=": libsbml.AST_RELATIONAL_GEQ,
    "==": libsbml.AST_RELATIONAL_EQ,
    "!=": libsbml.AST_RELATIONAL_NEQ,
    "and": libsbml.AST_LOGICAL_AND,
    "or": libsbml.AST_LOGICAL_OR,
    "not": libsbml.AST_LOGICAL_NOT,
    "pi": libsbml.AST_CONSTANT_PI,
    "piecewise": libsbml.AST_FUNCTION_PIECEWISE,
    **{name: getattr(libsbml, f"AST_FUNCTION_{function.mathml.upper()}") for name, function in FUNCTIONS.items()},
}
_LONG_SUM = 40


def to_ast(expr: Expr, ids: Mapping[str, str]) -> libsbml.ASTNode:
    """`expr` as a number. `ids` gives each reference's identifier, by key."""
    if isinstance(expr, Number):
        node = libsbml.ASTNode(libsbml.AST_REAL)
        node.setValue(int(expr.value) if expr.value % 1 == 0 and abs(expr.value) < 2**31 else float(expr.value))
        return node
    if not isinstance(expr, Call):
        node = libsbml.ASTNode(libsbml.AST_NAME_TIME if expr == TIME else libsbml.AST_NAME)
        node.setName("time" if expr == TIME else ids[expr.key])
        return node
    if is_condition(expr):
        return to_ast(Call("piecewise", (ONE, expr, ZERO)), ids)
    if expr.function == "-" and is_call(expr.args[0], "-"):  # COPASI and Antimony write `--x`, and cannot read it
        return to_ast(negate(expr.args[0]), ids)
    if expr.function == "^" and is_call(expr.args[0], "^"):  # Antimony writes (a^b)^c as a^b^c, and reads a^(b^c)
        return to_ast(Call("^", (Call("*", (ONE, expr.args[0])), expr.args[1])), ids)
    if expr.function == "+":
        return _sum(expr.args, ids)
    if expr.function == "piecewise":
        return _node("piecewise", [(to_condition if i % 2 else to_ast)(arg, ids) for i, arg in enumerate(expr.args)])
    if expr.function not in NODE_TYPES:  # one of the model's own
        node = _with_children(libsbml.AST_FUNCTION, [to_ast(arg, ids) for arg in expr.args])
        node.setName(ids[expr.function])
        return node
    # MathML's logarithm and root take their base and degree first.
    leading = {"log10": (Number(10.0),), "sqrt": (Number(2.0),)}.get(expr.function, ())
    return _node(expr.function, [to_ast(arg, ids) for arg in (*leading, *expr.args)])


def to_condition(expr: Expr, ids: Mapping[str, str]) -> libsbml.ASTNode:
    """`expr` as true or false: SBML does not mix the two kinds."""
    if not (isinstance(expr, Call) and is_condition(expr)):
        return to_condition(Call("!=", (expr, ZERO)), ids)
    convert = to_condition if expr.function in ("and", "or", "not") else to_ast
    return _node(expr.function, [convert(arg, ids) for arg in expr.args])


def to_lambda(function: Function, ids: Mapping[str, str]) -> libsbml.ASTNode:
    parts = [*map(Symbol, function.arguments), function.body]
    return _with_children(libsbml.AST_LAMBDA, [to_ast(part, ids) for part in parts])


def _node(function: str, children: Sequence[libsbml.ASTNode]) -> libsbml.ASTNode:
    return _with_children(NODE_TYPES[function], children)


def _with_children(kind: int, children: Sequence[libsbml.ASTNode]) -> libsbml.ASTNode:
    node = libsbml.ASTNode(kind)
    for child in children:
        node.addChild(child)
    return node


def _sum(terms: Sequence[Expr], ids: Mapping[str, str]) -> libsbml.ASTNode:
    if len(terms) > _LONG_SUM:
        # Readers turn a flat sum into a chain as deep as it is long, and overflow their stack. They keep a minus.
        middle = len(terms) // 2
        return _node("-", [_sum(terms[:middle], ids), _node("-", [_sum(terms[middle:], ids)])])
    total = to_ast(terms[0], ids)
    for term in terms[1:]:
        sign, size = ("-", negate(term)) if is_call(term, "-") else ("+", term)
        total = _node(sign, [total, to_ast(size, ids)])
    return total
