"""The models and examples that ship with the package, in the reader's language."""

import os
import re
import tomllib
from functools import cache
from pathlib import Path

from workbench.support.files import PathLike
from workbench.support.translation import current_language

_PACKAGE = Path(__file__).resolve().parent.parent
# A wheel carries the folders inside the package; a checkout has them beside it.
_ROOT = _PACKAGE / "_bundled" if (_PACKAGE / "_bundled").is_dir() else _PACKAGE.parent

LIBRARY = _ROOT / "reactions"
EXAMPLES = _ROOT / "examples"

_TITLE = re.compile(r"^title: *(.*\S)", re.MULTILINE)
_PROSE = re.compile(r"(^title: *|# *)(.*\S)", re.MULTILINE)


def library_models() -> dict[str, Path]:
    return {path.stem: path for path in sorted(LIBRARY.glob("*.rxn"))}


def example_models() -> dict[str, Path]:
    return {path.stem: path for path in sorted(EXAMPLES.glob("*.rxn"))}


def example_series() -> dict[str, Path]:
    return {path.stem: path for path in sorted(EXAMPLES.glob("*.csv"))}


def bundled_content(path: Path) -> bytes:
    """A file that ships with the package, as the reader is to get it."""
    content = path.read_bytes()
    return translated(content.decode()).encode() if path.suffix == ".rxn" else content


def bundled_title(path: Path) -> str:
    title = _TITLE.search(bundled_content(path).decode())
    return title[1] if title else path.stem


def is_bundled(path: str | None) -> bool:
    return path is not None and Path(path).parent in (LIBRARY, EXAMPLES)


def translated(text: str, language: str | None = None) -> str:
    """A bundled model, even an edited one, with its title and comments in the reader's language.

    Nothing else is touched, so it is the same model on the same lines. A text with any other title stays as it is.
    """
    spanish = spanish_prose()
    if (title := _TITLE.search(text)) is None or title[1] not in (*spanish, *spanish.values()):
        return text
    english = {line: original for original, line in spanish.items()}
    words = spanish if (language or current_language()) == "es" else english
    return _PROSE.sub(lambda found: found[1] + words.get(found[2], found[2]), text)


@cache
def spanish_prose() -> dict[str, str]:
    return tomllib.loads((LIBRARY / "spanish.toml").read_text(encoding="utf-8"))


def locate_model(name: PathLike) -> Path:
    return _locate(name, example_models() | library_models())


def locate_cases(name: PathLike) -> Path:
    return _locate(name, example_series())


def _locate(name: PathLike, shipped: dict[str, Path]) -> Path:
    """The user's file if there is one; else what ships under that bare name, or as `examples/NAME.EXT`."""
    given = Path(name)
    if os.path.isfile(given):
        return given
    for stem, path in shipped.items():
        if os.fspath(name) == stem or given == path.relative_to(_ROOT):
            return path
    return given
