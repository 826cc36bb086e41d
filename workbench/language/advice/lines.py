"""A line that could not be read, rewritten as its author most likely meant it. It is only ever offered as a fix."""

import re
from collections import Counter
from collections.abc import Sequence

from workbench.language.advice.formulas import arguments, our_formula
from workbench.language.syntax.tokens import ARROW, NAME, plain_signs
from workbench.model.functions import FUNCTIONS

_LONGEST = 400  # characters; the patterns may take quadratic time
_NUMBER = r"[-+]?(?:\d[\d.,]*|\.\d+)(?:[eE][-+]?\d+)?"
_STATE_VECTORS = ("y", "Y", "x", "X", "u", "z", "state", "estado")
_NAMES = rf"{NAME}(?:\s*,\s*{NAME})+"
_SLOT = rf"({NAME})\s*[(\[](\d+)[)\]]"
_COMMENT = re.compile(r"#|//|/\*(?=.*\*/\s*$)|^\s*[%;]|(?:(?<=;)\s*|(?<=\S)\s\s+)%|(?:^|\s)\{(?=[^{}=]+\}\s*$)")

# What surrounds a model in a program, and says nothing about it.
_SCAFFOLDING = re.compile(
    rf"""(?:import|from|def|function|model|method|global|clear|clc|close|figure|hold)\b[^=<]*
    |function\b.*\)|end(?:function)?|[\s(){{}}]+|(?:return|list)\b[\w\s,()\[\]]*
    |(?:library|require|with|plt\.\w+|print|\w*plot|legend|[xy]label)\s*\(.*
    |[^=]+=\s*(?:function|zeros|[\w.]*(?:ode\w*|lsoda|solve_ivp|linspace|arange|seq|data\.frame))\s*\(.*
    |(?:t|times|tspan)\s*=\s*(?:\[[\d\s.,:]+\]|[\d.]+(?::[\d.]+)+)
    |(?:species|var|const)\s+{NAME}(?:\s*,\s*{NAME})*
    |{_NAMES}\s*=\s*{NAME}(?:\.T)?|{NAME}\s*=\s*\[\s*d\w+(?:[\s,;]+d\w+)+\s*\]""",
    re.VERBOSE | re.IGNORECASE,
)
_OPENINGS = [
    (rf"^(?:d\s*/\s*dt|deriv|der|diff)\s*\(?\s*({NAME})(?:\(t\))?\s*(?:,\s*t\s*)?\)?\s*==?", r"d\1/dt ="),
    (rf"^[d∂]\s*[(\[]?({NAME})(?:\(t\))?[)\]]?\s*/\s*[d∂](?:[tT]|\(t\))\s*=", r"d\1/dt ="),
    (rf"^({NAME})'\s*\(t\)\s*=", r"\1' ="),
    (rf"(?i)^(?:init|initial|inicial)\b\s*\(?\s*({NAME})\s*\)?\s*=", r"\1(0) ="),
    (rf"(?i)^({NAME})(?:\s+(?:initial|inicial)|\s*\(t\s*=\s*0\)|\(t_?0\))\s*=", r"\1(0) ="),
    (r"^(?:species|const|var|par|param)\s+(?=[^=]+=)", ""),
    (r"(?i)^t[ií]tulo\s*:", "title:"),
    (r"(?i)^unidad(?:es)?(?: de tiempo)?\s*:", "time unit:"),
    (r"(?i)^fecha (?:de inicio|inicial)\s*:|^start date\s*=", "start date:"),
    (r"(?i)^cada\s+(?=.+:)", "every "),
    (r"^(every [^:]+) desde ", r"\1 from "),
    (r"^(every [^:]+) hasta ", r"\1 until "),
    (r"(?i)\ben (\w+) etapas\b", r"in \1 stages"),
    (r"(?i)^infectados\s*:", "infected:"),
    (r"(?i)^ajustar\s+(.+?)\s+(?:en|in|entre)\s+(\S+?)\s*(?:\.\.|\by\b)\s*", r"fit \1 in \2 .. "),
    (r"(?i)^observar\s+", "observe "),
    (r"(?i)^escenario\s+", "scenario "),
    (r"(?i)^(?:when|cuando)\s+(?=.+:)", "at "),
    (
        r"^at\s+(?:(?:time|t|tiempo)\s*(?:==?|=>)\s*)?(\d{4}-\d\d-\d\d|[\d.]+(?: [^\W\d]+)?)\s*(?=:|wait\b)",
        r"at time >= \1 ",
    ),
    (r"^(at .+?) :", r"\1:"),
    (r"^(at [^:]+) (?:esperar?|espere) ", r"\1 wait "),
]


class Translator:
    """Knows what the whole file says of its names."""

    def __init__(self, lines: Sequence[str]) -> None:
        codes = {n: _parts(line)[1] for n, line in enumerate(lines, 1) if len(line) <= _LONGEST}
        self.names: set[str] = set()
        self._mentions = Counter(name for code in codes.values() for name in re.findall(NAME, code))
        self.species: Counter[str] = Counter()
        self._numbers: dict[str, tuple[str, int]] = {}
        self._slots: dict[str, dict[str, str]] = {}  # `S = y(1)` names a place in the vector `y`
        for number, code in codes.items():
            if ARROW.search(code):
                self.species.update(re.findall(NAME, re.split("[@;]", code)[0]))
                continue
            code = _with_our_opening(code)
            self.names.update(re.findall(rf"(?:\bd(?=\w+/dt))?({NAME})(?:/dt|'|\((?:0|t)\))?\s*:?=(?!=)", code))
            if match := re.fullmatch(rf"({NAME})\s*=\s*([1-9]\d*)", code):
                self._numbers[match[1]] = match[2], number
            for name, vector, place in re.findall(rf"(?:^|;)\s*({NAME})\s*=\s*{_SLOT}(?=\s*(?:;|$))", code):
                if place != "0" or f"{vector}[0]" in code:
                    self._slots.setdefault(vector, {})[place] = name
            if match := re.fullmatch(rf"({_NAMES})\s*=\s*({NAME})", code):
                self._slots[match[2]] = {str(n): name for n, name in enumerate(re.findall(NAME, match[1]))}
        families = {
            *self.species,
            *FUNCTIONS,
            "log",
            *re.findall(rf"(?m)^\W*({NAME})\[.*\]\S*\s*=", "\n".join(codes.values())),
        }
        self._slots = {vector: slots for vector, slots in self._slots.items() if vector not in families}
        self.names.update(self.species, *(slots.values() for slots in self._slots.values()))
        self._state = next((self._slots[vector] for vector in _STATE_VECTORS if vector in self._slots), {})

    def translated(self, line: str) -> str:
        if len(line) > _LONGEST:
            return line
        indent, code, comment = _parts(line)
        ours = _with_our_opening(code)
        if code and self._says_nothing(ours):
            return f"# {line}"
        if not ARROW.search(code):
            ours, remark = _table_row(ours)
            comment = comment or remark
        elif not re.search("[@;]", code):  # a table's last column holds the rate
            ours = re.sub(r"((?:->|=>|→)\s*[^\t]*\w) *\t\s*(?=[^\t]+$)", r"\1 @ ", ours)
        ours = f"\n{indent}".join(our_formula(part, self.names) for part in self._statements(ours))
        if ours == code and (not comment or comment in line):
            return line
        return indent + "  ".join(filter(None, (ours, comment)))

    def reads_a_vector(self, line: str) -> bool:
        return bool(self._slots) and any(vector in self._slots for vector, _ in re.findall(_SLOT, line[:_LONGEST]))

    def named_coefficient(self, line: str) -> tuple[re.Match[str], str, int | None] | None:
        """In `I -> b V`: the name, its number, and its own line if nothing else needs that."""
        arrow = ARROW.search(line[:_LONGEST])
        products = re.split("[@;#]", line)[0]
        for match in re.compile(rf"({NAME})(\s*\*\s*|\s+)(?={NAME})").finditer(products, arrow.end()) if arrow else ():
            name = match[1]
            is_like_a_number = "*" in match[2] or name[0].islower() or name == "N"
            if name in self._numbers and self.species[name] == 1 and is_like_a_number:
                value, home = self._numbers[name]
                return match, value, home if self._mentions[name] == 2 else None
        return None

    def _says_nothing(self, code: str) -> bool:
        if re.fullmatch(r"[^\W\d_]+(?:\s+[^\W\d_]+)*:?", code) and self.names.isdisjoint(re.findall(NAME, code)):
            return True  # a heading
        unpacked = [re.fullmatch(rf"\s*{NAME}\s*=\s*{_SLOT}\s*", part) for part in code.split(";")]
        is_unpacking = all(match and match[1] in self._slots for match in unpacked)
        return is_unpacking or (not ARROW.search(code) and bool(_SCAFFOLDING.fullmatch(code)))

    def _statements(self, code: str) -> list[str]:
        """Vectors are taken apart, and so is a line with several statements."""
        if ARROW.search(code) or code.startswith(("at ", "every ", "scenario ", "fit ", "index ", "title:")):
            return [code]
        if (match := re.match(rf"{_SLOT}\s*=", code)) and match[1].startswith("d") and match[2] in self._state:
            code = f"d{self._state[match[2]]}/dt =" + code[match.end() :]
        code = re.sub(_SLOT, lambda slot: self._slots.get(slot[1], {}).get(slot[2], slot[0]), code)
        code = re.sub(rf"^{NAME}\s*=\s*(?:c|list|dict)\((?=\s*{NAME}\s*=)(.*?)[,)]?$", r"\1", code)
        code = re.sub(rf"^((?:{NAME}\s*=\s*[\d.eE/-]+\s*[,)]\s*)+)$", lambda m: m[1].rstrip(" ,)"), code)
        if match := re.fullmatch(rf"({_NAMES}|\w+0|ini\w*)\s*=\s*[(\[]?(.+?)[)\]]?", code):
            targets = re.findall(NAME, match[1]) if "," in match[1] else [f"{n}(0)" for n in self._state.values()]
            values = re.split(r"\s*[,;]\s*|(?<=\w)\s+(?=\w)", match[2].strip())
            if len(targets) == len(values) > 1 and "=" not in match[2] and not re.fullmatch(r"\d+,\d+", match[2]):
                return [f"{target} = {value}" for target, value in zip(targets, values, strict=True)]
        parts = [_with_our_opening(part) for part in arguments(f"{code})", 0)[0]]
        return parts if parts and all(re.match(r"[^=<>]+=", part) for part in parts) else [code]


def _parts(line: str) -> tuple[str, str, str]:
    """The indentation, the statement, and the remark as a comment of ours."""
    text, comment = plain_signs(line), ""
    if mark := _COMMENT.search(text):
        words = line[mark.end() :].strip().removesuffix("*/").removesuffix("}").strip()
        text, comment = text[: mark.start()], line[mark.start() :] if mark[0] == "#" else f"# {words}"
    return text[: len(text) - len(text.lstrip())], text.strip().removesuffix(";").rstrip(), comment


def _with_our_opening(code: str) -> str:
    if "@" not in code:
        code = re.sub(r"^([\w.()\[\]]+)\s*(?:<<?-(?!>)|←)\s*", r"\1 = ", code)
    for pattern, replacement in _OPENINGS:
        code = re.sub(pattern, replacement, code)
    return code


def _table_row(code: str) -> tuple[str, str]:
    """A name, one number, and words about them."""
    cells = re.split(r"\s*\t\s*|\s\s+|:\s+", code) if "=" not in code else []
    cells = code.split() if len(cells) == 1 and len(code.split()) == 2 else cells
    numbers = [cell for cell in cells[1:] if re.fullmatch(rf"{_NUMBER}(?:/{_NUMBER})?", cell)]
    if len(numbers) != 1 or not re.fullmatch(rf"{NAME}(?:\(0\))?", cells[0]):
        return code, ""
    words = ", ".join(cell for cell in cells[1:] if cell not in numbers)
    return f"{cells[0]} = {numbers[0]}", words and f"# {words}"
