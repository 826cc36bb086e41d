"""Documents that are files, and so have a folder for their series."""

import os
from functools import partial
from pathlib import Path

from workbench.editor.document import Document, line_end
from workbench.exchange.formats import format_of, megabytes_allowed
from workbench.exchange.loading import read_model
from workbench.exchange.series_files import Folder
from workbench.language.reader import read_text
from workbench.support.bundled import locate_model
from workbench.support.errors import Place, WorkbenchError, error
from workbench.support.files import decode_text, detect_encoding, read_bytes


def document_at(text: str, path: str | None) -> Document:
    """`text` need not have been saved yet. With no `path`, it has no series."""
    if not path:
        return Document(text)
    return Document(text, partial(read_text, path=path, series=Folder(path)), Path(path).parent)


def open_document(name: str) -> Document:
    """A MODEL's text, with the line ends that it has in its file."""
    path = locate_model(name)
    if not os.path.exists(path):
        raise WorkbenchError(read_model(name).problems)
    content = read_bytes(path, megabytes=megabytes_allowed(path))
    if format_of(content, os.fspath(path)) != "reactions":
        raise error("not-a-reaction-file", Place(name))
    ending = line_end(content.decode(detect_encoding(content), "replace").replace("\r\r\n", "\r\n"))
    return document_at(decode_text(content, name).replace("\n", ending), os.fspath(path))
