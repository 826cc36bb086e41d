"""The limits of a reaction file, and a quick look that refuses a file beyond them before it is parsed."""

import re
import sys

from workbench.language.findings import Findings
from workbench.language.syntax.tokens import ARROW, NAME, Token, plain_signs

MEGABYTES = 5
SPECIES = 5_000
REACTIONS = 50_000
NESTING = 100
REPEATS = 300_000  # of all lines with indices together, before their conditions
TERMS = 2_000_000  # names, numbers and signs, once families and sums are written out
CALL_TERMS = 20_000  # the same in one call of a function
STAGES = 100

_SPECIES = re.compile(rf"({NAME})\s*(\[[^\[\]]*\])?")
_LITERAL_INDICES = re.compile(r"[\[\]0-9, ]*")
_VARIABLE = re.compile(rf"\s*(?:({NAME})\s*'|d({NAME})\s*/\s*dt)\s*=")
_BRACKET = re.compile(r"[()\[\]]")
_CHAIN = re.compile(rf"(?:[-+]\s*){{{NESTING + 2}}}|(?:\^[\w.]+){{{NESTING + 1}}}")


def make_room(depth: int) -> None:
    """Each walk of a tree takes several calls a level."""
    if depth > 20 and sys.getrecursionlimit() < 50 * NESTING:
        sys.setrecursionlimit(50 * NESTING)


def refuse_if_too_large(findings: Findings) -> None:
    reactions = depth = 0
    species: set[tuple[str, str]] = set()
    for number, source in enumerate(findings.lines, 1):
        if not source or not (line := plain_signs(source.partition("#")[0])) or line.lstrip().startswith("title"):
            continue
        arrow = ARROW.search(line)
        depth = _depth_after(line, 0 if arrow or "=" in line else depth, number, findings)
        if arrow:
            reactions += 2 if "<->" in line or "↔" in line else 1
            if reactions > REACTIONS:
                token = Token("->", "->", number, arrow.start() + 1, len(arrow[0]))
                raise findings.refuse("too-many-reactions", token, limit=REACTIONS)
            scheme = line.partition("@")[0].partition(";")[0].partition(" if ")[0].rpartition(":")[2]
            named = _SPECIES.findall(scheme.replace("Ø", " "))
            species.update((name, at.replace(" ", "")) for name, at in named if _LITERAL_INDICES.fullmatch(at))
        elif variable := _VARIABLE.match(line):
            species.add((variable[1] or variable[2], ""))
        if len(species) > SPECIES:
            raise findings.refuse("too-many-species", Token("name", "", number, 1, 1), limit=SPECIES)


def _depth_after(line: str, depth: int, number: int, findings: Findings) -> int:
    opened = line.count("(") + line.count("[")
    deepest = _CHAIN.search(line) if len(line) > NESTING else None
    if depth + opened <= NESTING:
        depth += opened - line.count(")") - line.count("]")
    else:
        for bracket in _BRACKET.finditer(line):
            depth += 1 if bracket[0] in "([" else -1
            if depth > NESTING:
                deepest = bracket
                break
    if deepest:
        raise findings.refuse("too-deep", Token("(", "(", number, deepest.start() + 1, 1), limit=NESTING)
    return max(depth, 0)
