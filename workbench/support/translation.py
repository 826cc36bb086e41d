"""The reader's language, and phrases in it."""

import os
import sys
import tomllib
from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from functools import cache
from pathlib import Path

from workbench.support.results import Json

LANGUAGES = ("en", "es")
_WINDOWS_SPANISH = 0x0A

# A context variable, because one lab serves students in both languages at once.
_chosen: ContextVar[str | None] = ContextVar("language", default=None)


def current_language() -> str:
    return _chosen.get() or _language_of_environment()


def _language_of_environment() -> str:
    for variable in ("WORKBENCH_LANG", "LC_ALL", "LC_MESSAGES", "LANG"):
        if value := os.environ.get(variable):
            return "es" if value.lower().startswith(("es", "spanish")) else "en"
    return _language_of_windows()


def _language_of_windows() -> str:
    """Windows sets none of those variables."""
    if sys.platform == "win32":
        import ctypes

        return "es" if ctypes.windll.kernel32.GetUserDefaultUILanguage() & 0x3FF == _WINDOWS_SPANISH else "en"
    return "en"


@contextmanager
def speaking(language: str) -> Iterator[None]:
    token = _chosen.set(language)
    try:
        yield
    finally:
        _chosen.reset(token)


@cache
def read_tables(folder: str) -> dict[str, Json]:
    """Each TOML file of a folder beside this module, by the area it is named for."""
    files = sorted((Path(__file__).parent / folder).glob("*.toml"))
    return {file.stem: tomllib.loads(file.read_text(encoding="utf-8")) for file in files}


@cache
def spanish_phrases() -> dict[str, str]:
    return {english: spanish for table in read_tables("spanish").values() for english, spanish in table.items()}


def tr(phrase: str, /, **details: object) -> str:
    """An English phrase in the reader's language, with its `{placeholders}` filled.

    Pass a literal, so that the tests can see that it has a translation.
    """
    if current_language() == "es":
        phrase = spanish_phrases().get(phrase, phrase)
    return phrase.format(**details) if details else phrase
