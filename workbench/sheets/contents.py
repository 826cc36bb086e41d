"""A sheet's text, with one student's numbers, as its header, prose, model and questions."""

import re
from collections.abc import Iterator, Sequence
from functools import lru_cache
from pathlib import Path
from typing import NamedTuple

from workbench.sheets.fields import Fields, Mistakes, number_in, numbered_lines
from workbench.sheets.parts import Contents, Field, Sheet, Task
from workbench.sheets.prose import plain_text, tokens_of
from workbench.sheets.questions import read_task, with_names
from workbench.sheets.variation import drawn_numbers, filled
from workbench.support.bundled import example_series
from workbench.support.errors import Place, closest, error, listed

FORMAT = "1"
_HEADER_KEYS = ("format", "vary", "cases", "until", "show")
_BLOCKS = ("model", "solution", "question")
_SECRET = re.compile(r"^[ >\t]*(answer|right) *:", re.MULTILINE)


class _Block(NamedTuple):
    kind: str  # one of _BLOCKS, or "title"
    start: int
    end: int
    text: str = ""


@lru_cache(maxsize=256)
def contents_of(sheet: Sheet, seed: int) -> Contents:
    mistakes = Mistakes()
    head, written = _split(numbered_lines(sheet.text, sheet.path))
    header = Fields(head, _HEADER_KEYS, ("vary",), mistakes)
    numbers = drawn_numbers((field for key, field in header.entries if key == "vary"), seed, mistakes)
    body = [filled(line, numbers, mistakes) for line in written]
    cases = until = None
    with mistakes.noted():
        until = number_in(field) if (field := header.get("until")) else None
    with mistakes.noted():
        cases = _case_file(field, sheet.folder) if (field := header.get("cases")) else None
    blocks = list(_blocks(body, mistakes))
    title, model = (_only(kind, blocks, body, sheet.path, mistakes) for kind in ("title", "model"))
    mistakes.stop_if_any()
    starter = tuple(body[model.start + 1 : model.end - 1])
    parts = tuple(_parts(body, blocks, starter, cases, mistakes))
    mistakes.stop_if_any()
    questions = [written[block.start + 1 : block.end - 1] for block in blocks if block.kind == "question"]
    named = iter(with_names([part for part in parts if isinstance(part, Task)], questions, sheet.names))
    parts = tuple(part if isinstance(part, str) else next(named) for part in parts)
    return Contents(title.text, starter, parts, cases, until, header.get("show"))


def _split(lines: list[Field]) -> tuple[list[Field], list[Field]]:
    """The lines between the two `---`, and the rest. The format comes first, since another may differ in anything."""
    first = next((line for line in lines if line.text.strip()), lines[0])
    rules = [position for position, line in enumerate(lines) if line.text.strip() == "---"]
    if len(rules) < 2 or lines[rules[0]] is not first:
        raise error("sheet-header", first.place)
    head = lines[rules[0] + 1 : rules[1]]
    for line in head:
        if stated := re.fullmatch(r"format *: *(.*)", line.text.strip(), re.IGNORECASE):
            if stated[1] != FORMAT:
                raise error("sheet-format", line.place, given=stated[1], known=FORMAT)
            return head, lines[rules[1] + 1 :]
    raise error("sheet-header", first.place)


def _case_file(field: Field, folder: Path | None) -> Path:
    shipped = example_series()
    if folder and Path(field.text).name == field.text and len(field.text) < 100 and (folder / field.text).is_file():
        return folder / field.text
    if found := shipped.get(field.text.removesuffix(".csv")):
        return found
    raise error("sheet-cases", field.place, name=field.text, known=listed(shipped))


def _blocks(body: Sequence[Field], mistakes: Mistakes) -> Iterator[_Block]:
    tokens = tokens_of("\n".join(line.text for line in body))
    for position, token in enumerate(tokens):
        if not token.map:
            continue
        start, end = token.map
        kind = token.info.strip().lower()
        if token.type == "heading_open" and token.tag == "h1" and token.level == 0:
            yield _Block("title", start, end, plain_text(tokens[position + 1].content))
        elif token.type == "fence" and kind in _BLOCKS and token.level == 0:
            closed = end - start > 1 and body[end - 1].text.strip().startswith(token.markup)
            if not closed or re.search(rf"^ *{token.markup}", token.content, re.MULTILINE):
                mistakes.add("sheet-unclosed", body[start].place)
            yield _Block(kind, start, end)
        # Shown as ordinary text, a mistyped or indented block would give the answer away.
        elif (token.type == "fence" and closest(kind, _BLOCKS)) or _SECRET.search(token.content):
            mistakes.add("sheet-block", body[start].place)


def _only(kind: str, blocks: Sequence[_Block], body: Sequence[Field], path: str, mistakes: Mistakes) -> _Block:
    found = [block for block in blocks if block.kind == kind]
    if len(found) != 1:
        mistakes.add(
            "sheet-title" if kind == "title" else "sheet-model", body[found[1].start].place if found else Place(path)
        )
    return found[0] if found else _Block(kind, 0, 0)


def _parts(
    body: Sequence[Field], blocks: Sequence[_Block], starter: tuple[Field, ...], cases: Path | None, mistakes: Mistakes
) -> Iterator[str | Task]:
    prose: list[Field] = []
    model, done, number = starter, 0, 0
    for block in blocks:
        prose += body[done : block.start]
        done, inside = block.end, tuple(body[block.start + 1 : block.end - 1])
        if block.kind == "solution":
            model = starter + inside
        elif block.kind == "question":
            yield from _prose(prose)
            prose, number = [], number + 1
            with mistakes.noted():
                yield read_task(number, body[block.start].place, inside, model, cases)
    yield from _prose([*prose, *body[done:]])


def _prose(lines: Sequence[Field]) -> Iterator[str]:
    if (text := "\n".join(line.text for line in lines).strip("\n")).strip():
        yield text
