"""Lines that read well and do nothing, and what they were probably meant to do."""

import re
import unicodedata
from collections import Counter
from collections.abc import Collection, Iterable, Iterator, Sequence
from itertools import islice

from workbench.language.advice.fixes import replacing
from workbench.language.findings import Findings
from workbench.language.syntax.tokens import plain_signs
from workbench.language.syntax.tree import (
    Apply,
    Assignment,
    Name,
    Node,
    ReactionLine,
    Statement,
    children,
    names_in,
    read_on,
)
from workbench.model.expression import ZERO, Number
from workbench.support.errors import Edit

CLOCKS = ("t", "tiempo", "Time", "TIME", "Tiempo", "times")
_OF_A_DERIVATIVE = re.compile(
    r"d?_?\*_?(dt|dot|prime|prima|punto|\u0307)|(der|deriv|derivada|dot|ddt)_?\*", re.IGNORECASE
)
_OF_A_CHANGE = re.compile(r"(d|Δ|delta)_?\*")
_OF_A_START = re.compile(r"\*_?(0|o|t0|ini\w*|start)|(ini\w*|start)_?\*", re.IGNORECASE)
_OF_VALUES = ("=", ":=", "start")
_MOST_NAMES = 300


def _forms(name: str, known: Collection[str] | None = None) -> Iterator[tuple[str, str]]:
    """The names inside `name`, longest first, each with what surrounds it: `dSdt` has `S` in `d*dt`."""
    name = unicodedata.normalize("NFD", name) if len(name) < 30 else ""
    for size in range(len(name) - 1, 0, -1):
        for start in range(len(name) - size + 1):
            inner = unicodedata.normalize("NFC", name[start : start + size])
            if inner in known if known is not None else inner.isidentifier():
                yield inner, f"{name[:start]}*{name[start + size :]}"


def _names(nodes: Iterable[Node]) -> set[str]:
    return {node.text for node in names_in(*nodes)}


def _values(statements: Sequence[Statement], *kinds: str) -> dict[str, Assignment]:
    return {line.target.text: line for line in statements if isinstance(line, Assignment) and line.kind in kinds}


def names_outside_sums(node: Node) -> Iterator[Name]:
    """Amounts get added up, as in `N = S + I + R`. Constants get multiplied."""
    if isinstance(node, Name):
        yield node
    for child in children(node):
        term = child.args[0] if isinstance(child, Apply) and child.function == "-" else child
        if not (isinstance(node, Apply) and node.function == "+" and isinstance(term, Name)):
            yield from names_outside_sums(child)


def check_equations_typed_as_values(statements: Sequence[Statement], findings: Findings) -> None:
    """A formula that nothing reads, named after something that nothing changes."""
    read = _names(part for line in statements for part in read_on(line))
    formulas = _values(statements, "=", ":=")
    if not (idle := [name for name, line in formulas.items() if name not in read and _names([line.value])]):
        return
    values, starts = _values(statements, "=", ":=", "start"), _values(statements, "start")
    moved = {name.text for line in statements if isinstance(line, ReactionLine) for name in line.species()}
    moved |= _values(statements, "equation").keys()
    still = {name for name in {*read, *values} - moved if name not in CLOCKS and name != "time"}
    still -= {name for name, line in formulas.items() if name in still and _names([line.value]) & moved}
    # With `dt` in it, a formula is a step of Euler's method and not the derivative.
    idle = [name for name in idle[:_MOST_NAMES] if name not in moved and "dt" not in _names([formulas[name].value])]
    shared = Counter(form for name in idle for _, form in _forms(name, still))

    def is_derivative(inner: str, form: str) -> bool:
        if inner not in still:  # such as the recovered, whom no rate reads
            is_new = inner not in moved and inner not in values and (len(inner) < 3 or inner[0].isupper())
            return (
                is_new and shared[form] > 0 and not moved and bool(shared[form] > 1 or _OF_A_DERIVATIVE.fullmatch(form))
            )
        if _OF_A_CHANGE.fullmatch(form):
            return not moved or inner in starts
        is_habit = not moved and not findings.errors and shared[form] > 1 and not _OF_A_START.fullmatch(form)
        return is_habit or bool(_OF_A_DERIVATIVE.fullmatch(form))

    for name in idle:
        line = formulas[name]
        terms = line.value.args if isinstance(line.value, Apply) and line.value.function == "+" else ()
        kept = {term.text for term in terms if isinstance(term, Name)}  # `S_next = S - ...` is a step, not a derivative
        for inner in (inner for inner, form in _forms(name) if is_derivative(inner, form) and inner not in kept):
            code = "equation-as-value" if inner in values or inner not in read else "equation-without-start"
            fix = replacing(line.target.token, f"d{inner}")
            end = _end_of_target(line, findings)
            findings.add(code, line.target.token, fix, Edit(fix.line, end, end, "/dt"), name=name, species=inner)
            findings.explained.update((name, inner))
            if code == "equation-without-start":
                findings.doubtful.add(inner)
            break


def _end_of_target(line: Assignment, findings: Findings) -> int:
    token = line.target.token
    source, end = plain_signs(findings.lines[token.line - 1]), token.column + token.width
    return len(source[: source.find("=", end - 1)].rstrip(": \t")) + 1 if line.target.indices else end


def _spelling(line: Assignment) -> str:
    return f"{line.target.text}_0" if line.target.indices == (ZERO,) else line.target.text


def _as_start(line: Assignment, unstarted: Collection[str]) -> tuple[str, str] | None:
    """The species and the form, for `S0`, `S_init`, `S[0]` or `s`."""
    name = line.target.text
    if line.target.indices:
        return (name, "*[0]") if line.target.indices == (ZERO,) and name in unstarted else None
    found = (pair for pair in _forms(name, unstarted) if _OF_A_START.fullmatch(pair[1]))
    return (name, "*") if name in unstarted else next(found, None)


def _is_like_r0(value: Node) -> bool:
    return not isinstance(value, Number) or 0.5 < value.value < 20


def check_starts_typed_as_values(statements: Sequence[Statement], species: Collection[str], findings: Findings) -> None:
    """A value named after a species that has no start."""
    values = {_spelling(line): line for line in statements if isinstance(line, Assignment) and line.kind in _OF_VALUES}
    bare = [name for name in species if name not in values]
    unstarted = {name.lower(): name for name in bare if name.lower() not in species} | {name: name for name in bare}
    forms = {
        name: found
        for name, line in islice(values.items(), _MOST_NAMES)
        if unstarted and name not in species
        if (found := _as_start(line, unstarted))
    }
    if not forms:
        return
    parts = [part for line in statements for part in read_on(line)]
    read, scaling = _names(parts), {name.text for part in parts for name in names_outside_sums(part)}
    is_empty = not any(name in values for name in species)
    # A bare `s` beside `S` is its start only if nothing reads it.
    forms = {name: found for name, found in forms.items() if found[1] != "*" or name not in read}
    meant = {name for name, (inner, _) in forms.items() if inner not in "Rr" and (is_empty or name not in scaling)}
    # `R0` is an amount only in the company of `S0` or `I0`, and only if it is no likely reproduction number.
    amounts = {name for name in forms if name not in scaling and (name in read or not _is_like_r0(values[name].value))}
    meant |= {name for name in amounts if forms[name][1] in {forms[other][1] for other in meant}}
    for name in meant:
        line, inner = values[name], unstarted[forms[name][0]]
        token = line.target.token
        end = len(findings.lines[line.span[1].line - 1]) + 1
        added = Edit(line.span[1].line, end, end, f"\n{inner}(0) = {name}")
        fix = added if name in read else Edit(token.line, token.column, _end_of_target(line, findings), f"{inner}(0)")
        findings.add("start-as-value", token, fix, name=name, species=inner)
        findings.explained.update((name, inner))
