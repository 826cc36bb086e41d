"""libSBML's formulas as expression trees, by walking them."""

import math
import re
from collections.abc import Callable, Mapping
from functools import reduce
from itertools import pairwise

import libsbml

from workbench.exchange.sbml.function_calls import sealed
from workbench.exchange.sbml.identifiers import KEYWORDS, unused_name
from workbench.exchange.sbml.mathml_writer import NODE_TYPES
from workbench.language.writer import as_condition
from workbench.model.expression import (
    COMPARISONS,
    ONE,
    TIME,
    ZERO,
    Call,
    Expr,
    Number,
    Symbol,
    add,
    divide,
    is_call,
    negate,
    operands,
    substitute,
    walk,
)
from workbench.model.functions import FUNCTIONS
from workbench.model.parts import Function

TRUE, FALSE = Call("==", (ONE, ONE)), Call("==", (ONE, ZERO))
_TWO = Number(2.0)
_LARGEST_FORMULA = 50_000
_MADE_BY_COPASI = re.compile(r"Function_for_|function_4_|Rate_Law_for_|Constant_flux_")  # each wraps one rate


class Inexpressible(Exception):
    """A formula uses something, named by the argument, that a reaction file has no word for."""


class StandIn(Exception):
    """A formula calls a function, named by the argument, whose body is not what it means."""


class Invalid(Exception):
    """A formula breaks SBML's own rules; the argument is the name at fault."""


def number(value: float) -> Expr:
    if not math.isfinite(value):
        raise Inexpressible("notanumber" if math.isnan(value) else "infinity")
    return negate(Number(-value)) if value < 0 else Number(value + 0.0)


def product(*factors: Expr) -> Expr:
    """Unlike `multiply`, this keeps a product with 0 as it was written."""
    if factors and is_call(factors[0], "-"):
        return negate(product(negate(factors[0]), *factors[1:]))
    kept = tuple(part for factor in factors for part in operands(factor, "*") if part != ONE)
    return Call("*", kept) if len(kept) > 1 else kept[0] if kept else ONE


def _call(function: str, *args: Expr) -> Expr:
    return Call(function, args)


def _joined(word: str, empty: Expr) -> Callable[..., Expr]:
    def join(*args: Expr) -> Expr:
        parts = tuple(part for arg in args for part in operands(as_condition(arg), word))
        return Call(word, parts) if len(parts) > 1 else parts[0] if parts else empty

    return join


_all, _any = _joined("and", TRUE), _joined("or", FALSE)


def _not(x: Expr) -> Expr:
    return _call("not", as_condition(x))


def _either(a: Expr, b: Expr) -> Expr:
    return _any(_all(a, _not(b)), _all(_not(a), b))


def _piecewise(*args: Expr) -> Expr:
    parts = [as_condition(arg) if position % 2 else arg for position, arg in enumerate(args)]
    if len(parts) % 2 == 0:
        parts.append(_call("/", ZERO, ZERO))  # SBML gives no value where no condition holds
    return Call("piecewise", tuple(parts)) if len(parts) > 1 else parts[0]


def _logarithm(*args: Expr) -> Expr:
    *base, x = args
    return _call("log10", x) if base in ([], [Number(10.0)]) else divide(_call("ln", x), _call("ln", *base))


def _power(base: Expr, exponent: Expr) -> Expr:
    """COPASI writes a square root as the power 1/2."""
    return _call("sqrt", base) if exponent == _call("/", ONE, _TWO) else _call("^", base, exponent)


def _root(*args: Expr) -> Expr:
    *degree, x = args
    return _power(x, _call("/", ONE, *(degree or [_TWO])))


def _quotient(a: Expr, b: Expr) -> Expr:
    ratio = _call("/", a, b)
    return _call("piecewise", _call("ceil", ratio), _call("<", ratio, ZERO), _call("floor", ratio))


def _factorial(x: Expr) -> Expr:
    if not (isinstance(x, Number) and x.value % 1 == 0 and x.value <= 170):
        raise Inexpressible("factorial")
    return Number(float(math.factorial(int(x.value))))


def _inverse(x: Expr) -> Expr:
    return _call("/", ONE, x)


def _arcsinh(x: Expr) -> Expr:
    size = _call("ln", add([_call("abs", x), _call("sqrt", add([_call("^", x, _TWO), ONE]))]))
    return _call("piecewise", negate(size), _call("<", x, ZERO), size)  # the plain formula cancels for x far below 0


def _arccosh(x: Expr) -> Expr:
    return _call("ln", add([x, _call("sqrt", add([_call("^", x, _TWO), negate(ONE)]))]))


def _arctanh(x: Expr) -> Expr:
    return divide(_call("ln", _call("/", add([ONE, x]), add([ONE, negate(x)]))), _TWO)


def _plain(name: str) -> Callable[..., Expr]:
    if name in COMPARISONS:
        return lambda *args: _all(*(_call(name, a, b) for a, b in pairwise(args)))
    if FUNCTIONS[name].variadic:
        return lambda first, *rest: _call(name, first, *rest) if rest else first
    return lambda x: _call(name, x)


_BUILDERS: dict[int, Callable[..., Expr]] = {
    **{NODE_TYPES[name]: _plain(name) for name in (*FUNCTIONS, *COMPARISONS)},
    libsbml.AST_PLUS: lambda *terms: add(terms),
    libsbml.AST_MINUS: lambda a, b=None: negate(a) if b is None else add([a, *map(negate, operands(b, "+"))]),
    libsbml.AST_TIMES: product,
    libsbml.AST_DIVIDE: lambda a, b: a if b == ONE else _call("/", a, b),
    libsbml.AST_POWER: _power,
    libsbml.AST_FUNCTION_POWER: _power,
    libsbml.AST_LOGICAL_AND: _all,
    libsbml.AST_LOGICAL_OR: _any,
    libsbml.AST_LOGICAL_NOT: _not,
    libsbml.AST_LOGICAL_XOR: lambda *args: reduce(_either, map(as_condition, args)) if args else FALSE,
    libsbml.AST_LOGICAL_IMPLIES: lambda a, b: _any(_not(a), b),
    libsbml.AST_CONSTANT_TRUE: lambda: TRUE,
    libsbml.AST_CONSTANT_FALSE: lambda: FALSE,
    libsbml.AST_CONSTANT_E: lambda: _call("exp", ONE),
    libsbml.AST_NAME_TIME: lambda: TIME,
    libsbml.AST_NAME_AVOGADRO: lambda: Number(6.02214179e23),
    libsbml.AST_FUNCTION_PIECEWISE: _piecewise,
    libsbml.AST_FUNCTION_LOG: _logarithm,
    libsbml.AST_FUNCTION_ROOT: _root,
    libsbml.AST_FUNCTION_QUOTIENT: _quotient,
    libsbml.AST_FUNCTION_REM: lambda a, b: add([a, negate(product(b, _quotient(a, b)))]),
    libsbml.AST_FUNCTION_FACTORIAL: _factorial,
    libsbml.AST_FUNCTION_SEC: lambda x: _inverse(_call("cos", x)),
    libsbml.AST_FUNCTION_CSC: lambda x: _inverse(_call("sin", x)),
    libsbml.AST_FUNCTION_COT: lambda x: _inverse(_call("tan", x)),
    libsbml.AST_FUNCTION_SECH: lambda x: _inverse(_call("cosh", x)),
    libsbml.AST_FUNCTION_CSCH: lambda x: _inverse(_call("sinh", x)),
    libsbml.AST_FUNCTION_COTH: lambda x: _inverse(_call("tanh", x)),
    libsbml.AST_FUNCTION_ARCSEC: lambda x: _call("acos", _inverse(x)),
    libsbml.AST_FUNCTION_ARCCSC: lambda x: _call("asin", _inverse(x)),
    libsbml.AST_FUNCTION_ARCCOT: lambda x: _call("atan", _inverse(x)),
    libsbml.AST_FUNCTION_ARCSINH: _arcsinh,
    libsbml.AST_FUNCTION_ARCCOSH: _arccosh,
    libsbml.AST_FUNCTION_ARCTANH: _arctanh,
    libsbml.AST_FUNCTION_ARCCSCH: lambda x: _arcsinh(_inverse(x)),
    libsbml.AST_FUNCTION_ARCSECH: lambda x: _arccosh(_inverse(x)),
    libsbml.AST_FUNCTION_ARCCOTH: lambda x: _arctanh(_inverse(x)),
}


class FormulaReader:
    """`value_of` says what an identifier means, and `rate_of` how fast an identifier or a formula changes.

    Calls of the model's own functions are written out and `sealed`. `kept` has those functions by identifier, each
    after those that it calls.
    """

    def __init__(
        self,
        model: libsbml.Model,
        value_of: Callable[[str], Expr],
        rate_of: Callable[[str | Expr], Expr] | None,
        pi: Expr,
    ) -> None:
        self._functions = {function.getId(): function for function in model.getListOfFunctionDefinitions()}
        self._rates = {id_ for id_, function in self._functions.items() if stands_for_rate(function)}
        self._value_of, self._rate_of, self._pi = value_of, rate_of, pi
        self._steps = 0
        self.kept: dict[str, Function] = {}
        self._written_out = {id_ for id_ in self._functions if _MADE_BY_COPASI.match(id_)}
        self._is_abstract = False  # a body is being read with no values for its arguments

    def read(self, node: libsbml.ASTNode, local: Mapping[str, Expr] | None = None) -> Expr:
        self._steps = 0
        return self._counted(self._read(node, local or {}, ()))

    def _counted(self, expr: Expr) -> Expr:
        for _ in walk(expr):  # arguments are shared, so a tree can be far larger than the work of making it
            self._step()
        return expr

    def _step(self) -> None:
        self._steps += 1
        if self._steps > _LARGEST_FORMULA:
            raise Inexpressible("functionDefinition")

    def _read(self, node: libsbml.ASTNode, local: Mapping[str, Expr], calling: tuple[str, ...]) -> Expr:
        if calling:
            self._step()
        else:  # what the file spells out, such as the table of a series, may be as long as the file
            self._steps -= 1
        kind, name = node.getType(), node.getName() or ""
        if node.isNumber():
            return number(_value(node))
        if kind == libsbml.AST_NAME:
            if name not in local and self._is_abstract:
                raise Inexpressible(name)
            return local[name] if name in local else self._value_of(name)
        if kind == libsbml.AST_CONSTANT_PI:
            return self._pi
        children = [node.getChild(position) for position in range(node.getNumChildren())]
        args = [self._read(child, local, calling) for child in children]
        is_rate = kind == libsbml.AST_FUNCTION_RATE_OF or (kind == libsbml.AST_FUNCTION and name in self._rates)
        if is_rate and self._is_abstract:
            raise Inexpressible("rateOf")
        if is_rate and len(args) == 1 and self._rate_of:
            is_global = children[0].getType() == libsbml.AST_NAME and children[0].getName() not in local
            return self._rate_of(children[0].getName() if is_global else args[0])
        if kind == libsbml.AST_FUNCTION:
            return self._called(name, args, calling)
        if kind not in _BUILDERS:
            raise Inexpressible(
                {libsbml.AST_FUNCTION_DELAY: "delay", libsbml.AST_FUNCTION_RATE_OF: "rateOf"}.get(kind, name)
            )
        try:
            return _BUILDERS[kind](*args)
        except (TypeError, ValueError):  # the wrong number of arguments
            raise Invalid(name or node.getOperatorName()) from None

    def _called(self, name: str, args: list[Expr], calling: tuple[str, ...]) -> Expr:
        function = self._functions.get(name)
        if function is None or name in calling or function.getBody() is None or function.getNumArguments() != len(args):
            raise Invalid(name)
        # Programs write random draws as functions with a stand-in body, and say so in an annotation.
        if function.isSetAnnotation() and "sbml.org/annotations/" in function.getAnnotationString():
            raise StandIn(name)
        ids = [function.getArgument(position).getName() for position in range(len(args))]
        if name not in self.kept and name not in self._written_out:
            self._keep(name, ids, (*calling, name))
        if kept := self.kept.get(name):
            return sealed(substitute(self._counted(kept.body), dict(zip(kept.arguments, args, strict=True))))
        return self._read(function.getBody(), dict(zip(ids, args, strict=True)), (*calling, name))

    def _keep(self, name: str, ids: list[str], calling: tuple[str, ...]) -> None:
        """A function that has a meaning only once its arguments are known, as with `rateOf`, is not kept."""
        taken = {*KEYWORDS, "pi"}
        arguments = {id_: Symbol(unused_name(id_, taken)) for id_ in ids}
        was_abstract, self._is_abstract = self._is_abstract, True
        try:
            body = self._counted(self._read(self._functions[name].getBody(), arguments, calling))
            self.kept[name] = Function(tuple(symbol.name for symbol in arguments.values()), body)
        except Inexpressible:
            self._written_out.add(name)
        finally:
            self._is_abstract = was_abstract


def stands_for_rate(function: libsbml.FunctionDefinition) -> bool:
    """Before SBML had `rateOf`, programs wrote it as a function with no value, known by its annotation or name."""
    body, annotation = function.getBody(), function.getAnnotationString()
    has_no_value = body is None or (body.isNumber() and math.isnan(body.getValue()))
    is_named_so = function.getId().lower() in ("rateof", "rate")
    return "wikipedia.org/wiki/Derivative" in annotation or (has_no_value and is_named_so)


def _value(node: libsbml.ASTNode) -> float:
    if node.getType() == libsbml.AST_REAL_E:  # libSBML's own product makes 3e-5 into 3.0000000000000004e-05
        mantissa, _, exponent = f"{node.getMantissa():.15e}".partition("e")
        return float(f"{mantissa}e{int(exponent) + node.getExponent()}") if exponent else math.nan
    return float(node.getValue())
