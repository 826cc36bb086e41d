"""A reaction file tidied. Only white space changes, and the result is read again to be sure that it means the same."""

import unicodedata
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import groupby

from workbench.editor.document import Document
from workbench.editor.spacing import spaces
from workbench.language.syntax.lines import ARROWS
from workbench.language.syntax.tokens import Token, plain_signs, tokenize
from workbench.support.errors import Place, Problem, problem, warn

_INDENT = "    "
_MOST_PADDING = 40  # one long line must not push its neighbours' rates and comments out of sight


@dataclass
class _Row:
    """A line. Neighbours of one `kind` have their cells in columns; a reaction's are label, scheme, rate and `if`."""

    kind: str
    cells: list[str]
    comment: str = ""


def format_text(text: str) -> str:
    """A reaction file's text with even spacing, and its reactions and comments in columns.

    Only white space changes, and the line ends are kept. A line that cannot be read is left as it is, with a warning.
    """
    result, left_alone = tidied(Document(text))
    for found in left_alone:
        warn(found)
    return result.text


def tidied(document: Document, path: str = "<text>") -> tuple[Document, list[Problem]]:
    """The tidy text, and a warning for whatever was left alone."""
    if document.syntax:
        rows, left_alone = _rows(document)
        result = document.changed(_without_spare_lines(list(_lines(rows))))
        if result.text == document.text or _meaning(result) == _meaning(document):
            places = (Place(path, line, source=document.line(line)) for line in left_alone)
            return result, [problem("line-not-tidied", place) for place in places]
    return document, [problem("file-not-tidied", Place(path))]


def _meaning(document: Document) -> tuple[object, ...]:
    model = document.reading.model
    return (
        "".join(plain_signs(document.text).split()),
        [_words(tokens) for tokens in document.statement_tokens],
        list(filter(None, map(document.comment, range(1, len(document.lines) + 1)))),
        model and (model, model.notes),
        sorted(found.code for found in document.reading.problems),
    )


def _words(tokens: list[Token]) -> list[tuple[str, str]]:
    return [(token.kind, token.text) for token in tokens]


def _rows(document: Document) -> tuple[list[_Row], list[int]]:
    assert document.syntax
    faulty = {found.place.line for found in document.syntax[1].problems() if found.place and found.severity == "error"}
    rows = [_comment_row(document, number) for number in range(1, len(document.lines) + 1)]
    left_alone = []
    for statement in document.statement_tokens:
        numbers = range(statement[0].line, statement[-1].line + 1)
        made = list(_statement_rows(document, numbers)) if faulty.isdisjoint(numbers) else []
        written = [token for row in made for token in tokenize(" ".join(row.cells), 0)]
        if _words(written) != _words([token for number in numbers for token in document.tokens(number)]):
            made = [_Row("as typed", [document.line(number)]) for number in numbers]
            left_alone.append(numbers[0])
        rows[numbers[0] - 1 : numbers[-1]] = made
    for number, row in enumerate(rows[1:], 2):
        above = rows[number - 2]
        is_indented = document.line(number)[:1].isspace()
        if row.kind == "comment" and is_indented and above.comment and above.kind not in ("comment", "long"):
            row.kind = above.kind  # it carries on the comment beside the line above
        elif row.kind == "reaction" and is_indented and above.kind == "labelled":
            row.kind = above.kind
    return rows, left_alone


def _comment_row(document: Document, number: int) -> _Row:
    if document.tokens(number):  # its statement will replace it, unless it is a lone backslash
        return _Row("as typed", [document.line(number)])
    comment = document.comment(number)
    return _Row("comment" if comment else "blank", [], comment)


def _statement_rows(document: Document, numbers: range) -> Iterator[_Row]:
    by_line = [document.tokens(number) for number in numbers]
    tokens = [token for line in by_line for token in line]
    spaced = dict(zip(tokens, spaces(tokens), strict=True))

    def text(part: list[Token]) -> str:
        return "".join(" " * spaced[token] + document.typed(token) for token in part).strip(" ")

    comment = document.comment(numbers[0])
    if tokens[0].kind == "header" and len(numbers) == 1:
        yield _Row("other", [f"{' '.join(document.typed(tokens[0]).split())}: {text(tokens[1:])}".rstrip()], comment)
    elif len(numbers) > 1:
        for number, line in zip(numbers, by_line, strict=True):
            code, comment = _INDENT * (number > numbers[0]) + text(line), document.comment(number)
            yield _Row("long", [code], comment) if line else _Row("long", [(_INDENT + comment).rstrip()])
    elif any(token.kind in ARROWS for token in tokens):
        cells = [text(part) for part in _parts_of_reaction(tokens)]
        yield _Row("labelled" if cells[0] else "reaction", cells, comment)
    else:
        yield _Row("other", [text(tokens)], comment)


def _parts_of_reaction(tokens: list[Token]) -> list[list[Token]]:
    arrow = next(at for at, token in enumerate(tokens) if token.kind in ARROWS)
    scheme = next((at + 1 for at in range(arrow) if tokens[at].kind == ":"), 0)
    rate = next((at for at in range(arrow, len(tokens) - 1) if tokens[at].kind in ("@", ";")), len(tokens))
    depth, condition = 0, len(tokens)
    for at in range(rate + 1, len(tokens)):
        depth += (tokens[at].kind == "(") - (tokens[at].kind == ")")
        if tokens[at].text == "if" and not depth and tokens[at - 1].kind in ("name", "number", ")", "]"):
            condition = at
            break
    return [tokens[:scheme], tokens[scheme:rate], tokens[rate:condition], tokens[condition:]]


def _lines(rows: list[_Row]) -> Iterator[str]:
    for kind, group in groupby(rows, key=lambda row: row.kind):
        run = list(group)
        if kind in ("comment", "blank", "as typed"):
            yield from ("".join(row.cells) + row.comment for row in run)
            continue
        lines = [""] * len(run)
        for column in range(max(len(row.cells) for row in run)):
            cells = ["".join(row.cells[column : column + 1]) for row in run]
            lines = _with_column(lines, cells, (0, 1, 2, 2)[column])
        yield from _with_column(lines, [row.comment for row in run], 2)


def _with_column(lines: list[str], cells: list[str], gap: int) -> list[str]:
    widths = [_width(line) for line in lines]
    beside = [width for width, cell in zip(widths, cells, strict=True) if cell and width]
    fitting = [width for width in beside if width <= min(beside) + _MOST_PADDING]
    start = max(fitting) + gap if fitting else 0
    return [
        line + " " * max(start - width, gap if line else 0) + cell if cell else line
        for line, width, cell in zip(lines, widths, cells, strict=True)
    ]


def _width(text: str) -> int:
    """On the screen, where an accent typed apart takes no room and a Chinese character takes two places."""
    if text.isascii():
        return len(text)
    return sum(1 + (unicodedata.east_asian_width(c) in "WF") for c in text if not unicodedata.combining(c))


def _without_spare_lines(lines: list[str]) -> list[str]:
    """No blank line at the start, never two together, and one line end at the end."""
    kept = [line for above, line in zip(["", *lines], lines, strict=False) if line or above]
    return [*kept, ""] if kept and kept[-1] else kept or [""]
