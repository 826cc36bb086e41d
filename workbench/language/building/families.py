"""Indices: their values, the repeats of a line, and the flat names of a family's members."""

import itertools
import math
from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence

from workbench.language import limits
from workbench.language.findings import Findings, Mistake
from workbench.language.syntax.tokens import Token
from workbench.language.syntax.tree import Apply, Assignment, Index, Name, Node, Statement, Sum, children, names_in
from workbench.model.expression import Call, Number
from workbench.model.functions import COMPARE, evaluate
from workbench.model.parts import Member
from workbench.support.errors import listed

Value = int | str
Binding = Mapping[str, Value]
Slot = tuple[str, int, int]  # a family, its number of indices, and a position among them


class Families:
    def __init__(self, statements: Sequence[Statement], findings: Findings, sizes: Mapping[str, float]) -> None:
        self.findings = findings
        self.sets: dict[str, Sequence[Value]] = {}
        self.declared_at: dict[str, Token] = {}
        self.labels: dict[str, int] = {}
        self.sizes: dict[str, float] = {}  # the parameters that were needed to expand the file
        self.members: dict[str, Member] = {}
        self._given_sizes = sizes
        self._pending: list[str] = []
        self._formulas = {
            line.target.text: line.value
            for line in statements
            if isinstance(line, Assignment) and line.kind in ("=", ":=") and not line.target.indices
        }
        self._ranges: dict[Slot, set[Value]] = defaultdict(set)
        self._written: dict[Slot, dict[bool, dict[Value, Token]]] = defaultdict(lambda: {True: {}, False: {}})
        self._ranged_by: set[tuple[Slot, str]] = set()
        for line in statements:
            if isinstance(line, Index):
                self._declare(line)

    def _declare(self, line: Index) -> None:
        values: Sequence[Value] = ()
        with self.findings.catching():
            values = self._values(line)
        for name in line.names:
            if name.text in self.sets:
                self.findings.add("defined-twice", name, name=name.text, line=self.declared_at[name.text].line)
            self.sets[name.text], self.declared_at[name.text] = values, name

    def _values(self, line: Index) -> Sequence[Value]:
        if line.bounds:
            first, last = (self.value(bound, {}) for bound in line.bounds)
            if isinstance(first, str) or isinstance(last, str) or first % 1 or last % 1 or not 0 <= first <= last + 1:
                raise Mistake("index-bounds", line.names[0], first=_text(first), last=_text(last))
            if last - first >= limits.REPEATS:
                raise self.findings.refuse("too-many-repeats", line.names[0], limit=limits.REPEATS)
            return range(int(first), int(last) + 1)
        values: dict[Value, Token] = {}
        for token in line.members:
            value = int(token.text[:18]) if token.kind == "number" else token.text
            if value in values:
                self.findings.add("defined-twice", token, name=token.text, line=token.line)
            values[value] = token
            if isinstance(value, str):
                self.labels.setdefault(value, len(self.labels))
        return list(values)

    def value(self, node: Node, binding: Binding) -> float | str:
        """What an index, a bound or a line's condition works out to."""
        if isinstance(node, Number):
            return node.value
        if isinstance(node, Name):
            if node.text in binding and not node.indices:
                return binding[node.text]
            return node.text if node.text in self.labels and not node.indices else self._size(node)
        if not isinstance(node, Apply):
            raise Mistake("not-a-size", node.token, name=node.token.text)
        args = [self.value(arg, binding) for arg in node.args]
        if node.function in ("==", "!="):
            return COMPARE[node.function](*args)
        if node.function in COMPARE and all(isinstance(arg, str) for arg in args):
            args = [self.labels[str(arg)] for arg in args]
        if label := next((arg for arg in args if isinstance(arg, str)), None):
            raise Mistake("label-as-number", node.token, name=label)
        return evaluate(Call(node.function, tuple(Number(float(arg)) for arg in args)), {})

    def _size(self, node: Name) -> float:
        name = node.text
        if name in self.sizes and not node.indices:
            return self.sizes[name]
        if node.indices or node.role or name in self.sets or name == "time" or name in self._pending:
            raise Mistake("not-a-size", node.token, name=name)
        if name not in self._formulas:
            guess = self.findings.suggest(name, [*self.sets, *self.labels, *self._formulas])
            raise Mistake("unknown-index", node.token, name=name, suggestion=guess)
        if len(self._pending) > limits.NESTING:
            raise self.findings.refuse("too-deep", node.token, limit=limits.NESTING)
        self._pending.append(name)
        try:
            value = self._given_sizes[name] if name in self._given_sizes else self.value(self._formulas[name], {})
        finally:
            self._pending.pop()
        if isinstance(value, str) or not math.isfinite(value):
            raise Mistake("not-a-size", node.token, name=name)
        self.sizes[name] = float(value)
        return value

    def free(self, *roots: Node) -> list[str]:
        """The indices that no sum binds, in order of appearance."""
        found: dict[str, None] = {}
        pending = list(reversed(roots)) if self.sets else []
        while pending:
            node = pending.pop()
            if isinstance(node, Sum):
                bound = {token.text for token in node.over}
                found.update((name, None) for name in self.free(*children(node)) if name not in bound)
                continue
            if isinstance(node, Name) and node.text in self.sets and not node.indices and node.role != "argument":
                found[node.text] = None
            pending.extend(reversed(children(node)))
        return list(found)

    def count(self, indices: Sequence[str]) -> int:
        return math.prod(len(self.sets.get(name, ())) for name in indices)

    def terms(self, node: Node) -> int:
        """The most nodes that an expression can have once its sums are written out."""
        inside = sum(map(self.terms, children(node)))
        return 1 + inside * (self.count([token.text for token in node.over]) if isinstance(node, Sum) else 1)

    def bindings(self, indices: Sequence[str], only_if: Node | None, outer: Binding) -> Iterator[Binding]:
        for values in itertools.product(*(self.sets[name] for name in indices)):
            binding = {**outer, **dict(zip(indices, values, strict=True))}
            if only_if is None or self.value(only_if, binding):
                yield binding

    def flat(self, name: Name, binding: Binding, *, declares: bool = False) -> str:
        """`E_1_2` for `E[i,j]`. Where the name `declares` something, its indices are kept for `check_ranges`."""
        if not name.indices:
            return name.text
        values = []
        for position, node in enumerate(name.indices):
            value = self.value(node, binding)
            if not isinstance(value, str):
                if not 0 <= value < 1e15 or value % 1:
                    raise Mistake("index-value", name.token, name=name.text, value=_text(value))
                value = int(value)
            values.append(value)
            self._note((name.text, len(name.indices), position), node, value, binding, name.token if declares else None)
        member = Member(name.text, tuple(map(str, values)))
        flat = member.flat
        if self.members.setdefault(flat, member) != member:
            raise Mistake("same-flat-name", name.token, name=member, other=self.members[flat], flat=flat)
        return flat

    def _note(self, slot: Slot, node: Node, value: Value, binding: Binding, declaring: Token | None) -> None:
        if isinstance(node, Name) and node.text in binding:
            if (slot, node.text) not in self._ranged_by:
                self._ranged_by.add((slot, node.text))
                self._ranges[slot].update(self.sets[node.text])
        elif declaring:
            computed = isinstance(node, Apply) and any(name.text in binding for name in names_in(node))
            self._written[slot][computed].setdefault(value, declaring)

    def check_ranges(self) -> None:
        """A value outside the range of a family's indices is meant only if `E[i+1]` and `E[n]` agree on it."""
        for slot, written in self._written.items():
            allowed = self._ranges.get(slot)
            for computed, values in written.items():
                for value, token in values.items():
                    if allowed and value not in allowed and value not in written[not computed]:
                        known = listed(sorted(allowed, key=lambda item: self.rank(str(item))))
                        self.findings.add("index-range", token, name=slot[0], value=value, known=known)

    def rank(self, index: str) -> tuple[int, int]:
        return (1, self.labels[index]) if index in self.labels else (0, int(index))

    def spelling(self, flat: str) -> str:
        return str(self.members.get(flat, flat))


def _text(value: float | str) -> str:
    return value if isinstance(value, str) else f"{value:g}"
