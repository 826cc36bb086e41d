"""The changes that an editor offers beside a problem."""

from typing import NamedTuple

from workbench.editor.document import Document
from workbench.support.errors import Edit, Problem
from workbench.support.translation import tr


class QuickFix(NamedTuple):
    title: str
    edits: tuple[Edit, ...]


def quick_fixes(document: Document, found: Problem) -> list[QuickFix]:
    if not (place := found.place):
        return []
    if place.fix:
        mended = tr("', then '").join(place.mended())
        return [QuickFix(tr("Change to '{text}'", text=mended) if mended else tr("Mend this line"), place.fix)]
    start, end = place.column, place.column + place.width
    guesses = [found.details.get("suggestion")]
    if found.code in ("comma-either-way", "point-for-thousands"):
        guesses = [found.details.get(reading) for reading in ("whole", "decimal")]
        typed = str(found.details["text"])
        start = document.line(place.line).rfind(typed, 0, place.column - 1 + len(typed)) + 1
        end = start + len(typed)
    edits = [Edit(place.line, start, end, str(guess)) for guess in guesses if guess and start]
    strings = [token for token in document.tokens(place.line) if token.kind == "string" and token.column >= start]
    if guesses[0] and strings and strings[0].column == start:  # told at a series' file, it may be about its column
        edits = [Edit(place.line, one.column + 1, one.column + one.width - 1, str(guesses[0])) for one in strings[:2]]
    return [QuickFix(tr("Change to '{text}'", text=edit.text), (edit,)) for edit in edits if _helps(document, edit)]


def _helps(document: Document, edit: Edit) -> bool:
    """A "did you mean" is not always a word to put in that very place. It is if the line is the better for it."""
    lines = list(document.lines)
    lines[edit.line - 1] = edit.applied(lines[edit.line - 1])

    def gravity(text: Document) -> tuple[int, int]:
        here = [other.severity for other in text.reading.problems if other.place and other.place.line == edit.line]
        return here.count("error"), len(here)

    return gravity(document.changed(lines)) < gravity(document)
