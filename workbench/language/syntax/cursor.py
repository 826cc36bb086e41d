"""A place in one statement's tokens, and the best explanation of a token that does not belong there."""

import re

from workbench.language.findings import Findings, Mistake
from workbench.language.syntax.tokens import Token
from workbench.support.errors import Edit

_BAD_SIGNS = {"//": "foreign-comment", "/*": "foreign-comment", "$": "boundary-mark", "%": "percent"}
_BAD_SIGNS |= dict.fromkeys('"“”', "quoted-name")


class Cursor:
    def __init__(self, tokens: list[Token], findings: Findings) -> None:
        last = tokens[-1]
        end = Token("end", "", last.line, last.column + last.width, 1)
        self.tokens = [*tokens, end, end, end]
        self.findings, self.vocabulary = findings, findings.vocabulary
        self.closing_words: tuple[str, ...] = ()  # those that may follow a formula in this kind of statement
        self.position = 0
        self.token = tokens[0]
        self.depth = 0

    @property
    def previous(self) -> Token:
        return self.tokens[self.position - 1]

    def peek(self, ahead: int = 1) -> Token:
        return self.tokens[self.position + ahead]

    def upcoming(self, count: int) -> list[Token]:
        return self.tokens[self.position : self.position + count]

    def advance(self) -> Token:
        taken = self.token
        self.position += 1
        self.token = self.tokens[self.position]
        return taken

    def take(self, *kinds: str) -> Token | None:
        return self.advance() if self.token.kind in kinds else None

    def take_word(self, word: str) -> Token | None:
        """Words are keywords only where a name could not stand, so that none is reserved."""
        return self.advance() if self.token.kind == "name" and self.token.text == word else None

    def take_phrase(self, phrase: str) -> bool:
        words = phrase.split()
        return [token.text for token in self.upcoming(len(words))] == words and all(map(self.take_word, words))

    def expect(self, kind: str, code: str) -> Token:
        if self.token.kind != kind:
            raise self.mistake(code)
        return self.advance()

    def mistake(self, code: str) -> Mistake:
        """`code` at the current token, unless the token shows a more telling mistake."""
        token = self.token
        if token.kind == "bad":
            return Mistake(_BAD_SIGNS.get(token.text, "bad-character"), token, text=token.text)
        for position in (self.position, self.position - 1):
            if split := self.comma_in_number(position):
                return split
        return Mistake(code, token, text=token.text)

    def comma_in_number(self, position: int) -> Mistake | None:
        """The mistake, if the token at `position` is a comma with digits tight on both sides."""
        before, comma, after = self.tokens[position - 1], self.tokens[position], self.tokens[position + 1]
        digits = before.kind == after.kind == "number"
        if not (digits and comma.kind == "," and before.touches(comma) and comma.touches(after)):
            return None
        rest = self.findings.lines[before.line - 1][before.column - 1 :]
        found = re.match(r"[\d.,]*\d([eE][-+]?\d+)?", rest)
        typed = found[0] if found else before.text
        readings = []
        if typed.count(",") == 1 and "." not in typed.partition(",")[2]:
            readings.append(typed.replace(".", "").replace(",", "."))
        if re.fullmatch(r"[1-9]\d{0,2}(,\d{3})+(\.\d+)?", typed):
            readings.insert(0, typed.replace(",", ""))
        if len(readings) == 2:
            return Mistake("comma-either-way", comma, text=typed, whole=readings[0], decimal=readings[1])
        fix = [Edit(before.line, before.column, before.column + len(typed), reading) for reading in readings]
        return Mistake("comma-in-number", comma, *fix, text=typed, mended=readings[0] if readings else "1234.5")
