"""One version of a text that is being edited. Each way of reading it is done once, when it is first needed."""

import contextlib
import re
from collections import Counter
from collections.abc import Callable
from functools import cached_property
from pathlib import Path

from workbench.language import limits
from workbench.language.findings import Findings, Refusal
from workbench.language.reader import Reading, read_text
from workbench.language.syntax.lines import statement_tokens
from workbench.language.syntax.statements import parse_statements
from workbench.language.syntax.tokens import Token, plain_signs, tokenize
from workbench.language.syntax.tree import Statement

_LINE_END = re.compile("\r\n|\r|\n")


def line_end(text: str) -> str:
    """The one that most lines have."""
    return next(iter(Counter(_LINE_END.findall(text)).most_common(1)), ("\n", 0))[0]


class Document:
    """Lines and columns count characters from 1, as in messages. `read` knows where the text's series are."""

    def __init__(self, text: str, read: Callable[[str], Reading] = read_text, folder: Path | None = None) -> None:
        self.text, self.read, self.folder = text, read, folder
        # The reader would drop a byte order mark, and with it a column that the editor counts.
        self.lines = _LINE_END.split(" " + text[1:] if text.startswith("\ufeff") else text)
        self.line_end = line_end(text)

    def changed(self, lines: list[str]) -> "Document":
        return Document(self.line_end.join(lines), self.read, self.folder)

    @cached_property
    def reading(self) -> Reading:
        return self.read("\n".join(self.lines))

    @cached_property
    def syntax(self) -> tuple[list[Statement], Findings] | None:
        """The statements that parse, and what is wrong with the rest. None for a text beyond the limits."""
        findings = Findings("\n".join(self.lines), "")
        if len(self.text) <= limits.MEGABYTES * 1_000_000:
            with contextlib.suppress(Refusal):
                limits.refuse_if_too_large(findings)
                return parse_statements(findings), findings
        return None

    @cached_property
    def statement_tokens(self) -> list[list[Token]]:
        return list(statement_tokens(self.lines)) if self.syntax else []

    def line(self, number: int) -> str:
        return self.lines[number - 1] if 0 < number <= len(self.lines) else ""

    def tokens(self, line: int) -> list[Token]:
        return tokenize(self.line(line), line)

    def typed(self, first: Token, last: Token | None = None) -> str:
        """The characters of a token, or of one line's tokens from `first` to `last`."""
        last = last or first
        return self.line(first.line)[first.column - 1 : last.column - 1 + last.width]

    def comment(self, line: int) -> str:
        """With its `#`. It is whatever follows the tokens, since a title or a file's name may hold that sign too."""
        end = max((token.column - 1 + token.width for token in self.tokens(line)), default=0)
        rest = self.line(line)[end:]
        start = plain_signs(rest).find("#")
        return rest[start:].rstrip() if start >= 0 else ""


def touching(token: Token, line: int, column: int) -> bool:
    """A caret at either end of a word is on it."""
    return token.line == line and token.column <= column <= token.column + token.width
