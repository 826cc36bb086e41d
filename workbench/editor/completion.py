"""What may be typed at the caret. The line is unfinished, so its tokens are looked at rather than its tree."""

import re
from collections.abc import Iterable
from pathlib import Path
from typing import NamedTuple

from workbench.editor import vocabulary
from workbench.editor.document import Document
from workbench.editor.hover import comment_on, definition_text, kind_of
from workbench.editor.names import Entity, Kind, Mention, names_of
from workbench.editor.units import spoken
from workbench.editor.vocabulary import Word
from workbench.language.syntax.lines import ARROWS
from workbench.language.syntax.tokens import Token
from workbench.language.syntax.vocabulary import PER, opens_function
from workbench.model.parts import DAYS_IN

_ASKING_FOR_A_VALUE = ("at", "and", "or", "not", "if", "in", "wait", "every", "from", "until")
_LIKELIEST_UNITS = ("day", "week", "month", "year", "hour")
_WITH_FORMULAS = ("at", "every", "scenario", "fit", "index")
_FILE_OF_SERIES = re.compile(r'\bseries\s*\(\s*"([^"]*)$')
_TABLES = (".csv", ".tsv", ".xlsx", ".xls", ".ods")
_ENDS_OF_VALUES = ("name", "number", ")", "]")


class Suggestion(NamedTuple):
    """`kind` is an entity's, or `keyword`, `function`, `unit` or `file`."""

    text: str
    kind: str
    detail: str = ""
    meaning: str = ""


class Completion(NamedTuple):
    """A suggestion replaces the line's characters from `column` to the caret. The likeliest kinds come first."""

    column: int
    suggestions: list[Suggestion]


def complete(document: Document, line: int, column: int) -> Completion:
    if named := _FILE_OF_SERIES.search(document.line(line)[: column - 1]):
        return Completion(named.start(1) + 1, _tables(document.folder))
    comment = document.comment(line)
    if comment and column > len(document.line(line).rstrip()) - len(comment) + 1:
        return Completion(column, [])
    statement = next((tokens for tokens in document.statement_tokens if tokens[0].line <= line <= tokens[-1].line), [])
    before = [token for token in statement if (token.line, token.column) < (line, column)]
    if before and before[0].kind == "header":
        return _in_header(statement, column)
    last = before[-1] if before else None
    is_in_word = last and last.line == line and column <= last.column + last.width
    if last and is_in_word and (last.kind == "number" or (last.kind == "string" and column < last.column + last.width)):
        return Completion(column, [])
    word = before.pop() if last and is_in_word and last.kind == "name" else None
    return Completion(word.column if word else column, _suggestions(document, before, word))


def _tables(folder: Path | None) -> list[Suggestion]:
    files = sorted(folder.glob("*.*")) if folder else []
    return [Suggestion(path.name, "file") for path in files if path.suffix.lower() in _TABLES]


def _in_header(statement: list[Token], column: int) -> Completion:
    keyword, value = statement[:2]
    if keyword.text != "time unit" or column < value.column:
        return Completion(column, [])
    return Completion(value.column, [Suggestion(unit, "unit") for unit in dict.fromkeys([*_LIKELIEST_UNITS, *DAYS_IN])])


def _suggestions(document: Document, before: list[Token], word: Token | None) -> list[Suggestion]:
    def own(*kinds: Kind) -> list[Suggestion]:
        return _own_names(document, kinds, word)

    if not before:
        return own("species", "value") + _words(vocabulary.openings(), "keyword")
    first, last, kinds = before[0].text, before[-1], [token.kind for token in before]
    is_reaction = not ARROWS.isdisjoint(kinds)
    has_formula = not {"=", ":=", "@", ";"}.isdisjoint(kinds)
    if len(before) == 1 and first in ("observe", "index", "scenario"):
        return []  # a new name is due
    if len(before) == 1 and first == "fit":
        return own("value", "species")
    if last.text in PER and before[-2:-1] and before[-2].kind in _ENDS_OF_VALUES:
        return [Suggestion(spoken(unit, -1).split()[-1], "unit") for unit in _LIKELIEST_UNITS]
    if last.kind in _ENDS_OF_VALUES and last.text not in (*_ASKING_FOR_A_VALUE, "for"):
        if has_formula or first in _WITH_FORMULAS:
            return _after_a_value(before, is_reaction)
        return own("species") if last.kind == "number" else []
    if kinds.count("[") > kinds.count("]") or last.text == "for":
        return own("index", "member")
    if [token.text for token in before[-2:]] == ["new", "("]:
        return own("species", "reaction")
    if not has_formula and first not in _WITH_FORMULAS:
        return own("species")
    functions = [word for word in vocabulary.functions() if word.text != "new" or first == "observe"]
    arguments = before[2 : kinds.index(")") : 2] if opens_function(before) else []
    names = [Suggestion(token.text, "argument", kind_of(Entity("argument", token.text))) for token in arguments]
    names += own("value", "species", "function", "index", "member")
    return names + _words(vocabulary.constants(), "keyword") + _words(functions, "function")


def _after_a_value(before: list[Token], is_reaction: bool) -> list[Suggestion]:
    marks = [token.text for token in before if token.text in ("at", "every", "wait", ":")]
    clause = marks[-1] if marks and before[0].text in ("at", "every", "scenario") and not is_reaction else ""
    if is_reaction and [token.text for token in before[-2:-1]] == ["in"]:
        return [Suggestion("stages", "keyword")]
    following = {
        "at": vocabulary.after_a_condition,
        "wait": vocabulary.after_a_wait,
        "every": vocabulary.after_a_period,
    }
    words = vocabulary.after_a_rate() if is_reaction else following.get(clause, list)()
    units = [Suggestion(spoken(unit, power), "unit") for power in (1, -1) for unit in _LIKELIEST_UNITS]
    return units * (before[-1].kind in ("number", ")")) + _words(words, "keyword")


def _words(words: Iterable[Word], kind: str) -> list[Suggestion]:
    return [Suggestion(word.text, kind, word.example, word.meaning) for word in words]


def _own_names(document: Document, kinds: tuple[Kind, ...], word: Token | None) -> list[Suggestion]:
    """A half-typed word in a reaction is a species for the moment, but it is not offered to itself."""
    names, found = names_of(document), dict[str, Suggestion]()
    for kind in kinds:
        for entity, mentions in names.definitions.items():
            if entity.kind == kind and any(mention.token != word for mention in mentions):
                suggestion = _suggestion(document, entity, names.defining(entity)[0])
                found.setdefault(suggestion.text, suggestion)
    return list(found.values())


def _suggestion(document: Document, entity: Entity, defining: Mention) -> Suggestion:
    detail = kind_of(entity) if entity.kind == "species" else definition_text(document, defining)
    return Suggestion(entity.name, entity.kind, detail, comment_on(document, defining))
