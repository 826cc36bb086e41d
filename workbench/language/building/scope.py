"""Written expressions as the model's own, with every name looked up."""

import re
import unicodedata
from collections import defaultdict
from collections.abc import Collection, Iterable, Sequence

from workbench.language.advice.fixes import replacing
from workbench.language.building.families import Binding, Families
from workbench.language.building.inlining import Inliner, placeholder
from workbench.language.building.timekeeping import Timekeeping
from workbench.language.checks.intentions import CLOCKS
from workbench.language.findings import Findings, Mistake
from workbench.language.syntax.tokens import Token
from workbench.language.syntax.tree import Apply, Date, Name, Node, Series, Statement, Sum, Timed, Use, names_in
from workbench.model.expression import ONE, PI, TIME, ZERO, Call, Expr, New, Number, Start, Symbol, add
from workbench.model.functions import COMPARE, FUNCTIONS

_OUR_WORDS = {**dict.fromkeys(CLOCKS, "time"), "PI": "pi", "Pi": "pi"}
_UNKNOWN = ("unknown-name", "no-such-member", "other-word", "glued-names")


class Scope:
    """A name that is not known is reported and read as 1, so that the rest of the file can still be checked."""

    def __init__(
        self,
        families: Families,
        findings: Findings,
        species: Collection[str],
        definitions: Collection[str],
        times: Timekeeping,
        statements: Sequence[Statement] = (),
    ) -> None:
        self.families, self.findings = families, findings
        self.species, self.definitions = species, definitions
        self.times, self.inliner = times, Inliner(statements, findings, self._body)
        self.labels: dict[str, list[str]] = defaultdict(list)  # the reactions that `new(label)` counts
        self.used: set[str] = set()
        self.equalities: dict[Token, Call] = {}
        self._unknown: set[str] = set()

    def knows(self, flat: str) -> bool:
        return flat in self.species or flat in self.definitions

    def resolved(self, nodes: Iterable[Node]) -> bool:
        """Whether no name in these expressions needed a stand-in."""
        return not self._unknown or self._unknown.isdisjoint(name.text for name in names_in(*nodes))

    def expression(self, node: Node, binding: Binding, *, counting: bool = False) -> Expr:
        if isinstance(node, Number):
            return node
        if isinstance(node, Name):
            return self._count(node, binding, counting) if node.role == "new" else self._name(node, binding)
        if isinstance(node, Sum):
            return self._sum(node, binding, counting)
        if isinstance(node, Date):
            return self.times.date(node)
        if isinstance(node, Series):
            return self.times.column(node)
        if isinstance(node, Timed):
            return self.times.timed(node, self.expression(node.amount, binding, counting=counting))
        if isinstance(node, Apply) and self._compares_labels(node, binding):
            return Call("==", (ONE, ONE if self.families.value(node, binding) else ZERO))
        args = tuple([self.expression(arg, binding, counting=counting) for arg in node.args])
        if isinstance(node, Use):
            return self.inliner.call(node, args)
        if node.function == "/":
            return self.times.quotient(*args)
        call = Call(node.function, args)
        if node.function == "==":
            self.equalities.setdefault(node.token, call)
        return call

    def _body(self, node: Node) -> Expr:
        free = self.families.free(node)
        for name in names_in(node):
            if name.text in free:
                raise Mistake("index-in-function", name.token, name=name.text)
        return self.expression(node, {})

    def _compares_labels(self, node: Apply, binding: Binding) -> bool:
        return node.function in COMPARE and any(
            isinstance(arg, Name) and isinstance(binding.get(arg.text), str) for arg in node.args
        )

    def _sum(self, node: Sum, binding: Binding, counting: bool) -> Expr:
        for token in node.over:
            if token.text not in self.families.sets:
                guess = self.findings.suggest(token.text, self.families.sets)
                raise Mistake("unknown-index", token, name=token.text, suggestion=guess)
            if token.text in binding or sum(other.text == token.text for other in node.over) > 1:
                raise Mistake("index-reused", token, name=token.text)
        repeats = self.families.bindings([token.text for token in node.over], node.only_if, binding)
        return add(self.expression(node.body, inner, counting=counting) for inner in repeats)

    def _name(self, node: Name, binding: Binding) -> Expr:
        if node.role == "argument":
            return placeholder(node.text)
        if node.text in binding and not node.indices and not node.role:
            if isinstance(value := binding[node.text], str):
                raise Mistake("label-as-number", node.token, name=value)
            return Number(float(value))
        flat = self.families.flat(node, binding)
        self.used.add(flat)
        if node.role == "start" and flat in self.species:
            return Start(flat)
        if node.role == "start" and flat in (*FUNCTIONS, "log") and flat not in ("min", "max"):
            return Call("ln" if flat == "log" else flat, (ZERO,))
        if node.role == "start" and flat in self.definitions:
            self.findings.add("start-of-parameter", node.token, name=self.families.spelling(flat))
            return ONE
        if self.knows(flat):
            return Symbol(flat)
        if flat in ("time", "pi", "π") and not node.role:
            return TIME if flat == "time" else PI
        self.report_unknown(node, flat)
        return ONE

    def _count(self, node: Name, binding: Binding, counting: bool) -> Expr:
        if not counting:
            raise Mistake("new-outside-observe", node.token)
        flat = self.families.flat(node, binding)
        if flat in self.species and flat in self.labels:
            raise Mistake("new-of-both", node.token, name=flat)
        if flat in self.species:
            return New(flat)
        if flat in self.labels:
            return add(map(New, self.labels[flat]))
        if node.text not in self.findings.doubtful:
            guess = self.findings.suggest(flat, [*self.species, *self.labels])
            self.findings.add("new-of-unknown", node.token, name=self.families.spelling(flat), suggestion=guess)
        return ONE

    def report_unknown(self, node: Name, flat: str, code: str = "unknown-name") -> None:
        token, findings = node.token, self.findings
        self._unknown.add(node.text)
        if node.text in findings.doubtful or any(findings.has(kind, token) for kind in _UNKNOWN):
            return
        if line := self.inliner.lines.get(node.text):
            form = f"{node.text}({', '.join(argument.text for argument in line.arguments)})"
            fix = [replacing(token, f"{node.text}(time)")] * (form[len(node.text) + 1 : -1] in CLOCKS)
            findings.add("function-as-value", token, *fix, name=node.text, form=form)
            self.inliner.called.add(node.text)
            return
        relatives = [m for name, m in self.families.members.items() if m.family == node.text and self.knows(name)]
        if any(len(member.indices) == len(node.indices) for member in relatives):
            findings.add("no-such-member", token, name=self.families.spelling(flat), example=relatives[0])
        elif relatives:
            findings.add("wrong-indices", token, name=node.text, example=relatives[0])
        else:
            names = [*self.species, *self.definitions]
            known = {self.families.members[name].family if name in self.families.members else name for name in names}
            following = findings.lines[token.line - 1][token.column - 1 + token.width :].lstrip()
            if ours := "exp(1)" if flat == "e" and following.startswith(("^", "**")) else _OUR_WORDS.get(flat):
                findings.add("other-word", token, replacing(token, ours), name=flat, ours=ours)
            elif len(same := [name for name in known if _spelt_out(name) == _spelt_out(flat)]) == 1:
                findings.add(code, token, replacing(token, same[0]), name=flat)
                self.used.update(same)
            elif not node.role and (factors := _as_product(flat, known)):
                is_divisor = findings.lines[token.line - 1][: token.column - 1].rstrip().endswith(("/", "^"))
                product = f"({'*'.join(factors)})" if is_divisor else "*".join(factors)
                findings.add("glued-names", token, replacing(token, product), name=flat)
                self.used.update(factors)
            else:
                guess = self.findings.suggest(node.text, sorted(known))
                findings.add(code, token, name=self.families.spelling(flat), suggestion=guess)
                self.used.add(guess or "")


def _spelt_out(name: str) -> str:
    """`β_h` and `beta_h` are one name to a reader, and so are `Gamma` and `gamma`; `n` and `N` are not."""
    if not name.isascii():
        name = re.sub("[α-ω]", lambda letter: unicodedata.name(letter[0]).split()[-1].lower(), name)
    return name.lower().replace("lamda", "lambda").replace("_", "") if len(name) > 2 else name


def _as_product(glued: str, known: set[str]) -> list[str]:
    """The one way to cut `βSI` into different known names, if there is just one."""
    ways: list[list[list[str]]] = [[[]]]
    for end in range(1, min(len(glued), 40) + 1):
        cuts = [(start, glued[start:end]) for start in range(end) if glued[start:end] in known]
        ways.append([[*way, name] for start, name in cuts for way in ways[start] if name not in way][:2])
    return ways[-1][0] if len(ways[-1]) == 1 and len(glued) <= 40 else []
