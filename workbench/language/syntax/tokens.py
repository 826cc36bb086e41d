"""One line of text as tokens, whatever a word processor or a PDF has done to its signs."""

import re
import unicodedata
from typing import NamedTuple


class Token(NamedTuple):
    """`kind` is `name`, `number`, `text`, `bad`, `end`, or the usual spelling of a sign."""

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
_HEADER = re.compile(r"\s*(title|time[\s_]+units?)\s*:\s*(.*)", re.IGNORECASE)


def plain_signs(text: str) -> str:
    return text if text.isascii() and "\x1a" not in text else text.translate(_PLAIN)


def tokenize(source: str, line: int) -> list[Token]:
    text = plain_signs(source)
    if header := _header(source, text, line):
        return header
    tokens = []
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
        tokens.append(Token(kind, word, line, column, width))
    return tokens


def _header(source: str, text: str, line: int) -> list[Token]:
    """`title:` and `time unit:` are followed by free text."""
    match = _HEADER.match(text)
    if not match:
        return []
    after_arrow = ARROW.split(text.partition("#")[0], maxsplit=1)[1:]
    if any("@" in part or ";" in part for part in after_arrow):  # a reaction may be labelled `title`
        return []
    is_title = match[1].lower() == "title"
    # The sign in "Lab #3" starts no comment.
    words = re.split(r"#(?!\d)" if is_title else "#", source[match.start(2) :], maxsplit=1)[0].strip()
    return [
        Token("header", "title" if is_title else "time unit", line, match.start(1) + 1, len(match[1])),
        Token("text", words, line, match.start(2) + 1, len(words)),
    ]
