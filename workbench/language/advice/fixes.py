"""Advice as edits of the text, and the text with the advice followed."""

from collections.abc import Iterable

from workbench.language.syntax.tokens import Token
from workbench.support.errors import Edit, Problem


def replacing(first: Token, text: str, last: Token | None = None) -> Edit:
    last = last or first
    return Edit(first.line, first.column, last.column + last.width, text)


def commenting_out(first: int, last: int | None = None) -> list[Edit]:
    """A fix never deletes a line: what was typed stays, as a comment."""
    return [Edit(line, 1, 1, "# ") for line in range(first, (last or first) + 1)]


def with_fixes(text: str, problems: Iterable[Problem]) -> str:
    """A fix is applied whole or not at all, and waits for the next reading if an earlier one touched its lines."""
    lines = text.removeprefix("\ufeff").replace("\r\n", "\n").replace("\r", "\n").split("\n")
    touched: set[int] = set()
    for fix in (found.place.fix for found in problems if found.place):
        if touched.isdisjoint(edit.line for edit in fix):
            for edit in sorted(fix, reverse=True):
                lines[edit.line - 1] = edit.applied(lines[edit.line - 1])
                touched.add(edit.line)
    return "\n".join(lines)
