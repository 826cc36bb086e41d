"""Reading users' files as they are really saved, and writing without losing anything."""

import codecs
import os
import re
import shutil
import uuid
from collections.abc import Iterable
from pathlib import Path

from workbench.support.errors import Place, error

PathLike = str | os.PathLike[str]

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8-sig"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
# An accented letter, dash, arrow or minus in UTF-8. In Windows-1252 these bytes spell no word.
_SURELY_UTF8 = re.compile(rb"\xc3[\x81\x89\x8d\x91\x93\x9a\xa1-\xba\xbc]|\xe2[\x80\x86\x88][\x80-\xbf]")
_STRAY_BYTES = re.compile("[\udc80-\udcff]+")
_protected: set[str] = set()


def read_bytes(path: PathLike, *, megabytes: int) -> bytes:
    """A file's content, refused unread when it is over the limit."""
    limit = megabytes * 1_000_000
    try:
        with open(path, "rb") as file:
            too_large = os.fstat(file.fileno()).st_size > limit
            content = b"" if too_large else file.read(limit + 1)
    except FileNotFoundError:
        raise error("file-missing", path=os.fspath(path)) from None
    except OSError as failure:
        raise error("file-unreadable", path=os.fspath(path), reason=failure.strerror) from None
    if too_large or len(content) > limit:
        raise error("file-too-large", Place(os.fspath(path)), megabytes=megabytes)
    return content


def detect_encoding(content: bytes) -> str:
    """UTF-8, UTF-16 (with or without its mark) or, failing those, Windows-1252."""
    for mark, encoding in _MARKS:
        if content.startswith(mark):
            return encoding
    head = content[:2000]
    if head.count(0) > len(head) / 4:
        return "utf-16-le" if head[1::2].count(0) > head[::2].count(0) else "utf-16-be"
    try:
        content.decode("utf-8")
    except UnicodeDecodeError:
        return "cp1252"
    return "utf-8"


def decode_text(content: bytes, path: str) -> str:
    """The text of a file, with every kind of line end turned into a newline."""
    encoding = detect_encoding(content)
    try:
        text = _legacy_text(content) if encoding == "cp1252" else content.decode(encoding)
    except UnicodeDecodeError:
        raise error("file-not-text", Place(path)) from None
    if "\0" in text:
        raise error("file-not-text", Place(path))
    return text.replace("\r\r\n", "\n").replace("\r\n", "\n").replace("\r", "\n")


def _legacy_text(content: bytes) -> str:
    """Windows-1252, or a mix of it and UTF-8, as when two files are joined."""
    if not _SURELY_UTF8.search(content):
        return _from_windows(content)
    text = content.decode("utf-8", "surrogateescape")
    return _STRAY_BYTES.sub(lambda stray: _from_windows(stray[0].encode("utf-8", "surrogateescape")), text)


def _from_windows(content: bytes) -> str:
    # Five bytes mean nothing in Windows-1252; one of them in a comment should not stop the reading.
    return content.decode("cp1252", "replace")


def protect(path: PathLike) -> None:
    """Refuse from now on to write over a file that a model reads. Nobody named it, so no command lists it as input."""
    _protected.add(os.path.realpath(path))


def check_output(path: PathLike, inputs: Iterable[PathLike | None] = ()) -> None:
    """Refuse, before any long work, a destination that is an input or cannot be written."""
    target = Path(path)
    for source in (*inputs, *_protected):
        if source and os.path.exists(target) and os.path.exists(source) and target.samefile(source):
            raise error("output-is-input", path=os.fspath(path))
    if os.path.isdir(target) or not os.path.isdir(target.parent):
        raise error("output-folder", path=os.fspath(path))


def write_file(path: PathLike, content: str | bytes, *, inputs: Iterable[PathLike | None] = ()) -> Path:
    """Write all of a file or none of it, and never over one of `inputs`. Text is UTF-8."""
    check_output(path, inputs)
    data = content.encode("utf-8") if isinstance(content, str) else content
    target = Path(os.path.realpath(path))
    draft = target.with_name(f".{uuid.uuid4().hex[:12]}.part")
    try:
        if os.path.exists(path) and not os.path.isfile(path):  # a device or a pipe must not be replaced
            Path(path).write_bytes(data)
            return Path(path)
        try:
            with open(draft, "wb") as file:
                file.write(data)
                file.flush()
                os.fsync(file.fileno())
            if target.exists():
                shutil.copymode(target, draft)
            os.replace(draft, target)
        finally:
            draft.unlink(missing_ok=True)
    except OSError as failure:
        raise error("output-unwritable", path=os.fspath(path), reason=failure.strerror) from None
    return Path(path)
