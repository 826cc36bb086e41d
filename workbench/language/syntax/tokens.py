"""One line of text as tokens, whatever a word processor or a PDF has done to its signs."""

import re
import unicodedata
from typing import NamedTuple


class Token(NamedTuple):
    """`kind` is `name`, `number`, `text`, `string`, `bad`, `end`, or the usual spelling of a sign."""

    kind: str
    text: str
    line: int
    column: int
    width: int

    def touches(self, following: "Token") -> bool:
        return self.line == following.line and self.column + self.width == following.column


# One character for another, so that columns stay true.
_PLAIN = {0xFF01 + offset: 0x21 + offset for offset in range(94)}
for _plain, _others in {
    "-": "−–—‐‑‒",
    "*": "×·⋅∗•∙",
    "/": "÷⁄∕",
    "'": "′’‘´ʼ",
    "^": "ˆ",
    "→": "⟶⇒⟹➔➝➞➜⭢\uf0e0\uf0ae",  # the last two are Word's arrows, in its symbol fonts
    "↔": "⇌⇄⇆⇋⟷⇔",
    " ": "\u200b\u200e\u200f\u2060\ufeff\u00ad\x1a",
}.items():
    _PLAIN |= dict.fromkeys(map(ord, _others), ord(_plain))

_SPELLINGS = {"=>": "->", "-->": "->", "→": "->", "<=>": "<->", "<-->": "<->", "↔": "<->", "**": "^"}
_SPELLINGS |= {"≤": "<=", "≥": ">=", "≠": "!=", "…": "..", "...": "..", "⌀": "∅"}
_RAISED = "⁰¹²³⁴⁵⁶⁷⁸⁹"
NAME = rf"(?![0-9])(?:[A-Za-z0-9_]|[^\x00-\x7f\s→↔≤≥≠…∅⌀⁻⁺{_RAISED}])+"
_TOKEN = re.compile(
    rf"""(?P<name>{NAME})
    |(?P<number>(?:[0-9]+(?:\.(?!\.)[0-9]*)?|\.[0-9]+)(?:[eE][+-]?[0-9]+)?)
    |(?P<sign><-->|<->|<=>|-->|->|=>|:=|\*\*|<=|>=|==|!=|&&|\|\||\.\.\.?|[-+*^()\[\],:;@=<>'\\→↔≤≥≠…∅⌀]|/(?![/*]))
    |(?P<raised>[⁻⁺]?[{_RAISED}]+)
    |(?P<bad>/[/*]|\S)""",
    re.VERBOSE,
)
ARROW = re.compile("->|=>|→|↔")
_HEADER = re.compile(r"\s*(title|time[\s_]+units?|start[\s_]+date(?=\s*:[^=>→↔#]*(?:#|$)))\s*:\s*(.*)", re.IGNORECASE)
_STRING = r"""(["“”][^"“”]*["“”]|'[^']*')"""
_SERIES = re.compile(rf"#|\bseries\s*\(\s*{_STRING}(?:\s*,\s*{_STRING})?")


def plain_signs(text: str) -> str:
    return text if text.isascii() and "\x1a" not in text else text.translate(_PLAIN)


def tokenize(source: str, line: int) -> list[Token]:
    text = plain_signs(source)
    if header := _header(source, text, line):
        return header
    tokens = []
    strings = _strings(source, text, line) if "series" in text else {}
    for string in strings.values():
        text = text[: string.column - 1] + '"'.ljust(string.width) + text[string.column - 1 + string.width :]
    for match in _TOKEN.finditer(text.partition("#")[0]):
        kind, word = match.lastgroup or "bad", match.group()
        column, width = match.start() + 1, len(word)
        if kind == "sign":
            kind = _SPELLINGS.get(word, word)
        elif kind == "name" and not word.isascii():
            word = unicodedata.normalize("NFKC", word)
            kind = "∅" if word in ("Ø", "ø") else "name" if word.isidentifier() else "bad"
        elif kind == "raised":
            tokens.append(Token("^", word, line, column, 0))
            kind, word = "number", unicodedata.normalize("NFKC", word).replace("−", "-")
        tokens.append(strings.get(column) or Token(kind, word, line, column, width))
    return tokens


def _strings(source: str, text: str, line: int) -> dict[int, Token]:
    """By column. Quotation marks have a meaning only in `series(...)`; a token's text is what stands between them."""
    found = {}
    for match in _SERIES.finditer(text):
        if match[0] == "#":
            break
        for start, end in (match.span(group) for group in (1, 2) if match[group]):
            found[start + 1] = Token("string", source[start + 1 : end - 1], line, start + 1, end - start)
    return found


def _header(source: str, text: str, line: int) -> list[Token]:
    """`title:`, `time unit:` and `start date:` are followed by free text."""
    match = _HEADER.match(text)
    if not match:
        return []
    after_arrow = ARROW.split(text.partition("#")[0], maxsplit=1)[1:]
    if any("@" in part or ";" in part for part in after_arrow):  # a reaction may be labelled `title`
        return []
    keyword = {"tit": "title", "tim": "time unit", "sta": "start date"}.get(match[1][:3].lower(), "time unit")
    is_title = keyword == "title"
    # The sign in "Lab #3" starts no comment.
    words = re.split(r"#(?!\d)" if is_title else "#", source[match.start(2) :], maxsplit=1)[0].strip()
    return [
        Token("header", keyword, line, match.start(1) + 1, len(match[1])),
        Token("text", words, line, match.start(2) + 1, len(words)),
    ]
