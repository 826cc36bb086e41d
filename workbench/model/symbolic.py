"""Expression trees to SymPy and back, by walking them."""

from collections.abc import Callable
from fractions import Fraction

import sympy

from workbench.model.expression import ONE, PI, ZERO, Call, Expr, Number, Start, Symbol, is_condition, multiply, negate
from workbench.model.functions import FUNCTIONS
from workbench.model.series import Series

_RELATIONS = {"<": sympy.Lt, "<=": sympy.Le, ">": sympy.Gt, ">=": sympy.Ge, "==": sympy.Eq, "!=": sympy.Ne}
_LOGIC = {"and": sympy.And, "or": sympy.Or, "not": sympy.Not}
_TO_SYMPY: dict[str, Callable[..., sympy.Expr]] = {
    "+": sympy.Add,
    "*": sympy.Mul,
    "-": lambda x: -x,
    "/": lambda top, bottom: top / bottom,
    "^": sympy.Pow,
    "pi": lambda: sympy.pi,
    "log10": lambda x: sympy.log(x, 10),
    **{name: getattr(sympy, function.sympy) for name, function in FUNCTIONS.items() if function.sympy},
}
_FROM_SYMPY = {kind: name for name, kind in (_TO_SYMPY | _RELATIONS | _LOGIC).items() if isinstance(kind, type)}


def symbol(key: str) -> sympy.Symbol:
    """The SymPy symbol of a reference: `k`, `time` or `I(0)`."""
    return sympy.Symbol(key, real=True)


def exact(value: float) -> sympy.Rational:
    """A number as the decimal that the user typed, so that 0.1 is 1/10."""
    return sympy.Rational(*Fraction(repr(float(value))).as_integer_ratio())


def to_sympy(expr: Expr) -> sympy.Expr:
    if isinstance(expr, Number):
        return exact(expr.value)
    if not isinstance(expr, Call):
        return symbol(expr.key)
    if is_condition(expr):
        return sympy.Piecewise((1, _condition(expr)), (0, True))
    if expr.function == "piecewise":
        pairs = zip(expr.args[::2], expr.args[1::2], strict=False)
        pieces = [(to_sympy(value), _condition(test)) for value, test in pairs]
        return sympy.Piecewise(*pieces, (to_sympy(expr.args[-1]), True))
    args = [to_sympy(arg) for arg in expr.args]
    if isinstance(series := expr.function, Series):
        if args[0].is_number:
            return exact(series.at(float(args[0])))
        return sympy.Function(str(series), real=True, measured=series)(*args)
    if expr.function == "^" and args[0].is_number and args[1].is_number and abs(args[1]) > 1000:
        args[0] = args[0].evalf()  # exactly, 9^9^9 would never finish
    return _TO_SYMPY[expr.function](*args)


def _condition(expr: Expr) -> sympy.Basic:
    if isinstance(expr, Call) and expr.function in _RELATIONS:
        return _RELATIONS[expr.function](*map(to_sympy, expr.args))
    if isinstance(expr, Call) and expr.function in _LOGIC:
        return _LOGIC[expr.function](*map(_condition, expr.args))
    return sympy.Ne(to_sympy(expr), 0)


def from_sympy(term: sympy.Expr) -> Expr:
    """The tree of a SymPy expression. Raises `NotImplementedError` for what a reaction file cannot say."""
    if term.is_Symbol:
        return Start(term.name[:-3]) if term.name.endswith("(0)") else Symbol(term.name)
    if term in (sympy.true, sympy.false):
        return Call("==", (ONE, ONE if term else ZERO))
    if term is sympy.pi:
        return PI
    if term is sympy.E:
        return Call("exp", (ONE,))
    if term.is_Integer or term.is_Float:
        return negate(Number(float(-term))) if term < 0 else Number(float(term))
    if term.is_Add:
        ordered = sorted(term.as_ordered_terms(), key=lambda part: bool(part.as_coeff_Mul()[0] < 0))
        return Call("+", tuple(map(from_sympy, ordered)))
    if term.is_Mul or term.is_Rational or term.is_Pow:
        return _product(term)
    if isinstance(term, sympy.Piecewise) and term.args[-1].cond == sympy.true:
        return Call("piecewise", tuple(from_sympy(part) for pair in term.args for part in pair)[:-1])
    if isinstance(series := getattr(term.func, "measured", None), Series):
        return Call(series, (from_sympy(term.args[0]),))
    if term.func in _FROM_SYMPY:
        return Call(_FROM_SYMPY[term.func], tuple(map(from_sympy, term.args)))
    raise NotImplementedError(term.func)


def _product(term: sympy.Expr) -> Expr:
    coefficient, rest = term.as_coeff_Mul()
    size = abs(coefficient)
    numerator, denominator = (size.p, size.q) if size.is_Rational else (size, 1)
    top: list[Expr] = [Number(float(numerator))]
    bottom: list[Expr] = [Number(float(denominator))]
    for factor in rest.as_ordered_factors():
        base, exponent = factor.args if factor.is_Pow else (factor, sympy.S.One)
        side, exponent = (bottom, -exponent) if exponent.is_Number and exponent < 0 else (top, exponent)
        if exponent == sympy.S.Half:
            side.append(Call("sqrt", (from_sympy(base),)))
        else:
            side.append(from_sympy(base) if exponent == 1 else Call("^", (from_sympy(base), from_sympy(exponent))))
    product = multiply(top) if multiply(bottom) == ONE else Call("/", (multiply(top), multiply(bottom)))
    return negate(product) if coefficient < 0 else product
