"""The file's own functions. Each call is written out, so that the rest of the program never meets one."""

from collections.abc import Callable, Mapping, Sequence

from workbench.language import limits
from workbench.language.findings import Findings, Mistake
from workbench.language.syntax.tree import FunctionLine, Node, Statement, Use
from workbench.model.expression import ONE, Call, Expr, Symbol, names, substitute
from workbench.model.parts import Function
from workbench.support.errors import listed


def placeholder(argument: str) -> Symbol:
    """Stands for an argument while its body is built. No name of the model has a space."""
    return Symbol(f"argument {argument}")


class Inliner:
    def __init__(self, statements: Sequence[Statement], findings: Findings, build: Callable[[Node], Expr]) -> None:
        self.findings, self._build = findings, build
        self.lines: dict[str, FunctionLine] = {}
        self.functions: dict[str, Function] = {}
        self.called: set[str] = set()
        self._failed: set[str] = set()
        self._pending: list[str] = []
        self._callees: dict[str, set[str]] = {}
        self._terms = 0
        for line in statements:
            if isinstance(line, FunctionLine) and (first := self.lines.setdefault(line.token.text, line)) is not line:
                findings.add("defined-twice", line.token, name=line.token.text, line=first.token.line)

    def call(self, node: Use, values: Sequence[Expr]) -> Expr:
        name = node.token.text
        self.called.add(name)
        for caller in self._pending[-1:]:
            self._callees.setdefault(caller, set()).add(name)
        if name in self._pending:
            circle = [*self._pending[self._pending.index(name) :], name]
            raise Mistake("recursive-function", node.token, names=" -> ".join(circle))
        if not (function := self.function(name)):
            return ONE  # its own line has been told of
        if len(values) != len(function.arguments):
            form = f"{name}({listed(function.arguments)})"
            raise Mistake("argument-count", node.token, form=form, wanted=len(function.arguments), given=len(values))
        given = dict(zip(function.arguments, values, strict=True))
        depth, terms = _size(function.body, {argument: _size(value, {}) for argument, value in given.items()})
        if depth > limits.NESTING or terms > limits.CALL_TERMS:
            raise Mistake("call-too-large", node.token, name=name, limit=limits.CALL_TERMS, depth=limits.NESTING)
        self._terms += terms
        if self._terms > limits.TERMS:
            raise self.findings.refuse("too-many-terms", node.token, limit=limits.TERMS)
        limits.make_room(depth)
        return substitute(function.body, given)

    def function(self, name: str) -> Function | None:
        if name in self.functions or name in self._failed or name not in self.lines:
            return self.functions.get(name)
        line = self.lines[name]
        if len(self._pending) > limits.NESTING // 4:
            raise self.findings.refuse("too-deep", line.token, limit=limits.NESTING // 4)
        limits.make_room(limits.NESTING if self._pending else 0)
        self._pending.append(name)
        with self.findings.catching():
            self.functions[name] = _named([token.text for token in line.arguments], self._build(line.body))
        self._pending.pop()
        if name not in self.functions or self._failed.intersection(self._callees.pop(name, ())):
            self.functions.pop(name, None)  # or a tower would grow again from each failure
            self._failed.add(name)
        return self.functions.get(name)


def _named(arguments: list[str], body: Expr) -> Function:
    """An argument gets another name if a function that the body calls reads the model's name that is spelt like it."""
    read, chosen = names(body), {}
    for argument in arguments:
        name = argument
        while name in read or (name != argument and name in arguments):
            name += "_"
        read.add(name)
        chosen[placeholder(argument).name] = Symbol(name)
    return Function(tuple(symbol.name for symbol in chosen.values()), substitute(body, chosen))


def _size(expr: Expr, given: Mapping[str, tuple[int, int]]) -> tuple[int, int]:
    """The depth and the number of terms, with those of the `given` names counted in."""
    if not isinstance(expr, Call):
        return given.get(expr.name, (0, 1)) if isinstance(expr, Symbol) else (0, 1)
    parts = [_size(arg, given) for arg in expr.args]
    return 1 + max((depth for depth, _ in parts), default=0), 1 + sum(terms for _, terms in parts)
