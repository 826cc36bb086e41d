"""A name changed wherever it means the same thing. The result is read, and must be the same model."""

import re
from collections.abc import Iterator, Mapping
from dataclasses import fields, is_dataclass

from workbench.editor.document import Document
from workbench.editor.names import Entity, Mention, names_of
from workbench.language.syntax.tokens import tokenize
from workbench.support.errors import Edit, error

_SEPARATE = ("reaction", "observation")  # these may share a name with a thing of another kind


def to_rename(document: Document, line: int, column: int) -> Mention:
    """Raises `WorkbenchError` where nothing can be renamed."""
    if not document.reading.model:
        raise error("rename-with-errors")
    if not (mention := names_of(document).at(line, column)):
        raise error("rename-what")
    return mention


def renaming(document: Document, line: int, column: int, wanted: str) -> list[Edit]:
    """Raises `WorkbenchError` if the name is taken, or if the model would change."""
    entity, names, wanted = to_rename(document, line, column).entity, names_of(document), wanted.strip()
    tokens = tokenize(wanted, 1)
    if [(token.kind, token.width) for token in tokens] != [("name", len(wanted))]:
        raise error("rename-not-a-name", name=wanted[:80])
    new = tokens[0].text
    for other, mentions in names.definitions.items():
        if other.name == new and other != entity and _clash(entity, other):
            raise error("rename-taken", name=new, line=mentions[0].token.line)
    texts = {found.token: new + found.token.text[len(entity.name) :] for found in names.of(entity)}
    if entity.kind == "member":  # `S_child` is `S[child]`
        for found in names.mentions:
            family, indices = found.entity.name, found.token.text[len(found.entity.name) :]
            if (changed := re.sub(rf"(?<=_){re.escape(entity.name)}(?=_|$)", new, indices)) != indices:
                texts[found.token] = family + changed
    edits = sorted(Edit(token.line, token.column, token.column + token.width, text) for token, text in texts.items())
    lines = list(document.lines)
    for edit in reversed(edits):
        lines[edit.line - 1] = edit.applied(lines[edit.line - 1])
    _check(document, document.changed(lines), entity.name, new)
    return edits


def _clash(entity: Entity, other: Entity) -> bool:
    if "argument" in (entity.kind, other.kind):  # it may hide a name, if the function does not read that name
        return entity.function == other.function
    if entity.kind in _SEPARATE or other.kind in _SEPARATE:
        return entity.kind == other.kind
    return entity.is_family == other.is_family


def _check(before: Document, after: Document, old: str, new: str) -> None:
    first, second = before.reading.model, after.reading.model
    if not (first and second):
        reason = next(found for found in after.reading.problems if found.severity == "error").message
        raise error("rename-breaks", name=new, reason=reason)
    differences = set(_differences(first, second))
    only_the_name = all(isinstance(a, str) and isinstance(b, str) and old in a and new in b for a, b in differences)
    # Each old name has one new one: otherwise a formula now reads something else.
    if not only_the_name or len(dict(differences)) != len(differences) or _shape(before) != _shape(after):
        raise error("rename-changes", name=new)


def _shape(document: Document) -> list[int]:
    """Which mentions are of the same thing."""
    numbers: dict[Entity, int] = {}
    return [numbers.setdefault(found.entity, len(numbers)) for found in names_of(document).mentions]


def _differences(first: object, second: object) -> Iterator[tuple[object, object]]:
    """The parts in which two models differ. Where their shapes do, that is (None, None)."""
    if first == second:
        return
    if isinstance(first, Mapping) and isinstance(second, Mapping):
        yield from _differences(tuple(first.items()), tuple(second.items()))
    elif isinstance(first, tuple) and isinstance(second, tuple) and len(first) == len(second):
        for pair in zip(first, second, strict=True):
            yield from _differences(*pair)
    elif is_dataclass(first) and type(first) is type(second):
        for part in (part.name for part in fields(first) if part.compare):
            yield from _differences(getattr(first, part), getattr(second, part))
    else:
        yield (first, second) if isinstance(first, str) and isinstance(second, str) else (None, None)
