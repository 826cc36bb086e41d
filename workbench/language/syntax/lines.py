"""Lines joined into statements. A line goes on where it is plainly unfinished, or ends with a backslash."""

from collections.abc import Iterator, Sequence

from workbench.language.syntax.tokens import Token, tokenize

ARROWS = frozenset({"->", "<->"})
_VERBS = ARROWS | {"=", ":=", "header"}
_OPERATORS = frozenset({"+", "-", "*", "/", "^", "@", "&&", "||", "..", "<", ">", "<=", ">=", "==", "!="})
_KEYWORDS = ("fit", "index", "observe", "scenario", "at", "infected")


class _Statement:
    def __init__(self) -> None:
        self.tokens: list[Token] = []
        self.kinds: set[str] = set()
        self.open_brackets = 0
        self.is_block = False  # `at ...:`, `every ...:` or `scenario ...:` with its assignments indented below

    def extend(self, tokens: list[Token]) -> None:
        kinds = [token.kind for token in tokens]
        if not self.tokens:
            self.is_block = kinds[-1] == ":" and len(tokens) > 2 and _has_changes(tokens)
        elif self.tokens[-1].kind == "\\":
            self.tokens.pop()
        elif self.is_block and "=" in kinds and self.tokens[-1].kind not in (",", ":"):
            self.tokens.append(tokens[0]._replace(kind=",", text=",", width=0))
        self.tokens += tokens
        self.kinds.update(kinds)
        self.open_brackets += kinds.count("(") + kinds.count("[") - kinds.count(")") - kinds.count("]")

    def takes(self, tokens: list[Token]) -> bool:
        first, last, kinds = tokens[0], self.tokens[-1], {token.kind for token in tokens}
        if last.kind == "\\":
            return True
        if "header" in kinds or "header" in self.kinds or _opens_with_keyword(tokens):
            return False
        has_assignments = ":" in self.kinds and _has_changes(self.tokens)
        if has_assignments and not kinds & ARROWS:
            indented = self.is_block and first.column > self.tokens[0].column
            if indented or last.kind in (",", ":"):
                return True
        is_whole = bool(self.kinds & _VERBS) or _opens_with_keyword(self.tokens)
        if is_whole and kinds & _VERBS:
            return False
        # A lone word above `-> S` is a heading, unless the arrow is indented under it.
        is_left_side = not is_whole and (len(self.tokens) > 1 or first.column > last.column)
        return self._is_unfinished() or _carries_on(first) or (first.kind in ARROWS and is_left_side)

    def _is_unfinished(self) -> bool:
        last = self.tokens[-1]
        if last.kind == ";":  # Antimony ends any line with one
            return bool(self.kinds & ARROWS) and sum(token.kind in ("@", ";") for token in self.tokens) == 1
        unfinished = last.kind in _OPERATORS or last.kind in _VERBS or last.kind in (",", ":")
        return unfinished or self.open_brackets > 0 or last.text in ("and", "or", "if")


def _carries_on(first: Token) -> bool:
    return first.kind in _OPERATORS or first.kind == ";" or first.text in ("and", "or", "if")


def opens_event(tokens: list[Token]) -> bool:
    """`at` may also be a name, as in `at + B -> C`, but then no ':' follows."""
    if len(tokens) < 2 or tokens[0].text != "at":
        return False
    is_signed = tokens[1].kind in ("(", "-", "+") and any(token.kind == ":" for token in tokens)
    return is_signed or tokens[1].kind in ("name", "number")


def opens_schedule(tokens: list[Token]) -> bool:
    """`every` may also be a name, but then a sign or a word such as `and` follows it."""
    if len(tokens) < 2 or tokens[0].text != "every" or tokens[1].text in ("and", "or", "if", "for", "in", "after"):
        return False
    return tokens[1].kind in ("name", "number", "(") and any(token.kind == ":" for token in tokens)


def _has_changes(tokens: list[Token]) -> bool:
    return tokens[0].text in ("at", "scenario") or opens_schedule(tokens)


def _opens_with_keyword(tokens: list[Token]) -> bool:
    is_keyword = len(tokens) > 1 and tokens[0].text in _KEYWORDS and tokens[1].kind in ("name", ":")
    return is_keyword or opens_event(tokens) or opens_schedule(tokens)


def statement_tokens(lines: Sequence[str]) -> Iterator[list[Token]]:
    current = _Statement()
    for number, line in enumerate(lines, 1):
        if not line or not (tokens := tokenize(line, number)):
            continue
        if current.tokens and not current.takes(tokens):
            yield current.tokens
            current = _Statement()
        current.extend(tokens)
    if current.tokens:
        yield current.tokens
