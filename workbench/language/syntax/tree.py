"""A reaction file as it was written, before families are expanded and names are looked up."""

import datetime
from collections.abc import Iterator
from dataclasses import dataclass, field

from workbench.language.syntax.tokens import Token
from workbench.model.expression import Number
from workbench.model.units import Unit


@dataclass(slots=True)
class Name:
    """`k`, `E[i,j]`, and with `role` `start` or `new`, `I(0)` and `new(I)`. A function's own has `argument`."""

    token: Token
    indices: tuple["Node", ...] = ()
    role: str = ""

    @property
    def text(self) -> str:
        return self.token.text


@dataclass(slots=True)
class Apply:
    function: str
    args: tuple["Node", ...]
    token: Token


@dataclass(slots=True)
class Sum:
    body: "Node"
    over: tuple[Token, ...]
    only_if: "Node | None"
    token: Token


@dataclass(slots=True)
class Use:
    """A call of one of the file's own functions, which `token` names."""

    args: tuple["Node", ...]
    token: Token


@dataclass(slots=True)
class Timed:
    """`5 days` or `0.1 per day`. `token` is the unit's word."""

    amount: "Node"
    unit: Unit
    token: Token


@dataclass(slots=True)
class Date:
    day: datetime.date
    token: Token


@dataclass(slots=True)
class Series:
    file: Token
    column: Token
    token: Token


Node = Number | Name | Apply | Sum | Use | Timed | Date | Series
Term = tuple[Name, float]


def children(node: Node) -> tuple[Node, ...]:
    if isinstance(node, Sum):
        return (node.body,) if node.only_if is None else (node.body, node.only_if)
    if isinstance(node, Timed):
        return (node.amount,)
    return node.indices if isinstance(node, Name) else node.args if isinstance(node, Apply | Use) else ()


def nodes_in(*roots: Node) -> Iterator[Node]:
    pending = list(reversed(roots))
    while pending:
        node = pending.pop()
        yield node
        pending.extend(reversed(children(node)))


@dataclass(eq=False)
class Statement:
    token: Token
    only_if: Node | None = field(default=None, kw_only=True)

    def parts(self) -> list[Node]:
        """The names and expressions in which the line's free indices may stand."""
        return []


@dataclass(eq=False)
class Header(Statement):
    value: str


@dataclass(eq=False)
class Index(Statement):
    """`index i, j in 1..n` has `bounds`; `index a in child, adult` has `members`."""

    names: list[Token]
    bounds: tuple[Node, Node] | None
    members: list[Token]


@dataclass(eq=False)
class ReactionLine(Statement):
    """`mark` is the `@` or `;`, if there is one. A two-way reaction has two `laws`."""

    label: Name | None
    reactants: list[Term]
    products: list[Term]
    arrow: Token
    mark: Token | None
    laws: list[Node]
    stages: Node | None = None

    def species(self) -> list[Name]:
        return [name for name, _ in (*self.reactants, *self.products)]

    def parts(self) -> list[Node]:
        return [*([self.label] if self.label else []), *self.species(), *self.laws, *filter(None, [self.stages])]


@dataclass(eq=False)
class Assignment(Statement):
    """`kind` is `=`, `:=`, `start`, `equation` or `observe`. `span` is the value's first and last token."""

    kind: str
    target: Name
    value: Node
    span: tuple[Token, Token]

    def parts(self) -> list[Node]:
        return [self.target, self.value]


@dataclass(eq=False)
class FunctionLine(Statement):
    """`token` is its name."""

    arguments: list[Token]
    body: Node

    def parts(self) -> list[Node]:
        return [self.body]


@dataclass(eq=False)
class Changes(Statement):
    """An event if it has a `condition`, or the `period` of an `every` line; otherwise the values of a `scenario`."""

    assignments: list[tuple[Name, Node]]
    condition: Node | None = None
    at_start: bool = True
    scenario: str = ""
    delay: Node | None = None
    values_at_trigger: bool = False
    persistent: bool = True
    period: Node | None = None
    first: Node | None = None
    last: Node | None = None

    def parts(self) -> list[Node]:
        assigned = [part for pair in self.assignments for part in pair]
        return [*filter(None, (self.condition, self.delay, self.period, self.first, self.last)), *assigned]


@dataclass(eq=False)
class Infected(Statement):
    names: list[Name]

    def parts(self) -> list[Node]:
        return list(self.names)


@dataclass(eq=False)
class FitLine(Statement):
    targets: list[Name]
    lower: Node
    upper: Node

    def parts(self) -> list[Node]:
        return [*self.targets, self.lower, self.upper]


def names_in(*roots: Node) -> list[Name]:
    return [node for node in nodes_in(*roots) if isinstance(node, Name) and node.role != "argument"]


def read_on(line: Statement) -> list[Node]:
    """All of a line but the name that it defines."""
    return [line.value] if isinstance(line, Assignment) else line.parts()
