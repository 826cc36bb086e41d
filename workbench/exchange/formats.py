"""Which format a file has. What it holds counts for more than what it is called."""

import re
from pathlib import PurePath
from typing import Literal

from workbench.language import limits
from workbench.support.files import PathLike, decode_text

Format = Literal["archive", "xml", "antimony", "reactions"]

IMPORT_MEGABYTES = 50
_BY_EXTENSION: dict[str, Format] = {
    ".omex": "archive",
    ".sedx": "archive",
    ".xml": "xml",
    ".sbml": "xml",
    ".cps": "xml",
    ".ant": "antimony",
    ".antimony": "antimony",
}
_ANTIMONY_MODULE = re.compile(r"^[ \t]*(?:model|module)[ \t]+\*?\w+[ \t]*(?:\([^\n()]*\)[ \t]*)?$", re.MULTILINE)


def format_of(content: bytes, name: str) -> Format:
    named = _BY_EXTENSION.get(PurePath(name).suffix.lower())
    if content.startswith(b"PK\x03\x04") or (named == "archive" and not content.startswith(b"<")):
        return "archive"
    text = decode_text(content, name)
    if re.match(r"\s*<[?!\w]", text):
        return "xml"
    return named or ("antimony" if _ANTIMONY_MODULE.search(text) else "reactions")


def megabytes_allowed(name: PathLike) -> int:
    return IMPORT_MEGABYTES if PurePath(name).suffix.lower() in _BY_EXTENSION else limits.MEGABYTES
