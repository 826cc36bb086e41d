"""Expressions in the reaction file's own syntax."""

from workbench.model.expression import COMPARISONS, TIME, Call, Expr, Number
from workbench.model.series import Series

OR, AND, NOT, COMPARISON, SUM, NEGATION, PRODUCT, POWER, ATOM = range(9)
_PRECEDENCE = {"or": OR, "and": AND, "not": NOT, "+": SUM, "-": NEGATION, "*": PRODUCT, "/": PRODUCT, "^": POWER}
_PRECEDENCE |= dict.fromkeys(COMPARISONS, COMPARISON)


def precedence(expr: Expr) -> int:
    if isinstance(expr, Number):
        return NEGATION if expr.value < 0 else ATOM
    return _PRECEDENCE.get(expr.function, ATOM) if isinstance(expr, Call) else ATOM


def number_text(value: float) -> str:
    """The shortest text that reads back as exactly `value`."""
    value = float(value)
    if value.is_integer() and abs(value) < 1e15:
        return str(int(value))
    return repr(value).replace("e-0", "e-").replace("e+", "e")


def expression_text(expr: Expr) -> str:
    if isinstance(expr, Number):
        return number_text(expr.value)
    if not isinstance(expr, Call):
        return expr.key
    function, args = expr.function, expr.args
    if isinstance(function, Series):
        if isinstance(args[0], Number):
            return _operand(Number(function.at(args[0].value)), ATOM)
        # Only derived formulas hold a slope or another time, and those are shown but never read back.
        return function.spelling + "'" * function.is_slope + ("" if args == (TIME,) else f"({_operand(args[0], OR)})")
    match function:
        case "pi":
            return "pi"
        case "+":
            return _operand(args[0], SUM) + "".join(map(_signed_term, args[1:]))
        case "-":
            return "-" + _operand(args[0], PRODUCT)
        case "*":
            return "*".join(_operand(arg, PRODUCT) for arg in args)
        case "/":
            return f"{_operand(args[0], PRODUCT)}/{_operand(args[1], POWER)}"
        case "^":
            return f"{_operand(args[0], ATOM)}^{_operand(args[1], ATOM)}"
        case "not":
            return "not " + _operand(args[0], COMPARISON)
    if function in _PRECEDENCE:
        return f" {function} ".join(_operand(arg, _PRECEDENCE[function] + 1) for arg in args)
    return f"{function}({', '.join(map(expression_text, args))})"


def _operand(expr: Expr, least: int) -> str:
    text = expression_text(expr)
    return text if precedence(expr) >= least else f"({text})"


def _signed_term(term: Expr) -> str:
    if isinstance(term, Call) and term.function == "-":
        return " - " + _operand(term.args[0], PRODUCT)
    return " + " + _operand(term, PRODUCT)
