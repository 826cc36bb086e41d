"""Finding lab sheets, and reading them with every mistake located."""

import os
import unicodedata
from contextlib import suppress
from dataclasses import replace
from pathlib import Path

from workbench.sheets.contents import contents_of
from workbench.sheets.fields import Mistakes, items
from workbench.sheets.models import blamed_on, check_recipe, model_of
from workbench.sheets.parts import Sheet
from workbench.support.bundled import EXAMPLES
from workbench.support.errors import WorkbenchError, closest, error, listed
from workbench.support.files import PathLike, decode_text, read_bytes
from workbench.support.translation import LANGUAGES, current_language

_MEGABYTES = 5


def bundled_sheets() -> dict[str, Path]:
    """The labs that ship with the workbench, in teaching order and in the reader's language."""
    ending = f".{current_language()}.md"
    return {path.name.removesuffix(ending): path for path in sorted((EXAMPLES / "labs").glob(f"*{ending}"))}


def read_sheet(name: PathLike) -> Sheet:
    return _checked(unchecked_sheet(name))


def unchecked_sheet(name: PathLike) -> Sheet:
    """Enough to list a sheet's questions, without reading its models."""
    path = _locate(os.fspath(name))
    text = _tidied(decode_text(read_bytes(path, megabytes=_MEGABYTES), str(path)))
    return Sheet("", text, str(path), path.resolve().parent, _english_names(path))


def _english_names(path: Path) -> tuple[str, ...]:
    """Unnamed questions are known by their wording, and a student's answers must outlast a change of language."""
    english = path.with_name(path.name.removesuffix(".es.md") + ".en.md")
    if path.name.endswith(".es.md") and os.path.isfile(english):
        with suppress(WorkbenchError):
            return tuple(task.name for task in contents_of(unchecked_sheet(english), 1).tasks)
    return ()


def parse_sheet(text: str, path: str | None = None) -> Sheet:
    """A sheet from its text. No file beside it is read, so it can name only a bundled case series."""
    text = text.removeprefix("\ufeff").replace("\r\n", "\n").replace("\r", "\n")
    return _checked(Sheet("", _tidied(text), path or "<sheet>"))


def _locate(name: str) -> Path:
    """A file; `mylab` for `mylab.es.md` or `mylab.en.md`; or a bundled lab by its name, number or word."""
    for ending in ("", f".{current_language()}.md", ".md", *(f".{language}.md" for language in LANGUAGES)):
        if os.path.isfile(name + ending):
            return Path(name + ending)
    shipped = bundled_sheets()
    for known, path in shipped.items():
        if name in (known, *known.split("-", 1)):
            return path
    if Path(name).parent in (Path(), Path("examples/labs")) and os.path.isfile(EXAMPLES / "labs" / Path(name).name):
        return EXAMPLES / "labs" / Path(name).name
    raise error("sheet-unknown", name=name, known=listed(shipped), suggestion=closest(name, shipped))


def _tidied(text: str) -> str:
    """Text pasted from a word processor has unbreakable spaces, which Markdown does not take for spaces."""
    return unicodedata.normalize("NFC", text).replace("\u00a0", " ")


def _checked(sheet: Sheet) -> Sheet:
    contents = contents_of(sheet, 1)
    starter = model_of(contents.starter, sheet.path)
    mistakes = Mistakes()
    for name in items(contents.show) if contents.show else ():
        with mistakes.noted(), blamed_on(name):
            starter.resolve(name.text)
    for task in contents.tasks:
        if task.recipe:
            with mistakes.noted():
                check_recipe(task.recipe)
    mistakes.stop_if_any()
    return replace(sheet, title=contents.title)
