"""Other programs' files as a MODEL. Each becomes SBML, and that becomes the text of a reaction file.

Nothing here reads any file but the one given, and no native library is imported into this process.
"""

import tempfile
from dataclasses import replace

from workbench.exchange import archive
from workbench.exchange.annotation import Carried, carried_in_comments, carried_in_xml
from workbench.exchange.formats import FOREIGN_MEGABYTES, Format, format_of
from workbench.exchange.isolation import isolated
from workbench.exchange.safe_xml import Xml, checked_xml
from workbench.language.reader import Reading, read_text
from workbench.support.errors import Place, error, problem
from workbench.support.files import decode_text

# Warnings of a slip of the keyboard, which a program does not make.
_OF_TYPING = ("unused-parameter", "differ-in-case", "repeated-reaction")


def read_foreign(content: bytes, kind: Format, path: str) -> Reading:
    if kind != "archive":
        return _read_text(decode_text(content, path), kind, path)
    name, inner, is_changed = archive.model_in(content, path, megabytes=FOREIGN_MEGABYTES)
    place = f"{path}/{name}"
    reading = _read_text(decode_text(inner, place), format_of(inner, place), place)
    warnings = (problem("archive-changes", Place(path)),) if is_changed else ()
    model = reading.model and replace(reading.model, path=path)
    return replace(reading, model=model, problems=(*reading.problems, *warnings))


def _read_text(text: str, kind: Format, path: str) -> Reading:
    if kind == "antimony":
        sbml = isolated("Antimony", path, "workbench.exchange.antimony_text.antimony_to_sbml", text, path)
        return _without_lines(_read_sbml(checked_xml(sbml, path), path, carried_in_comments(text)), path)
    xml = checked_xml(text, path)
    if xml.root == "sbml":
        return _read_sbml(xml, path, carried_in_xml(xml.text))
    if xml.root != "COPASI":
        raise error("xml-not-a-model", Place(path), root=xml.root)
    with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as folder:
        sbml = isolated("COPASI", path, "workbench.exchange.copasi_reader.copasi_to_sbml", xml.text, path, folder)
    return _without_lines(_read_sbml(checked_xml(sbml, path), path, carried_in_xml(xml.text), from_copasi=True), path)


def _read_sbml(xml: Xml, path: str, carried: Carried | None, *, from_copasi: bool = False) -> Reading:
    work, by_display_name = "workbench.exchange.restoring.reaction_file", from_copasi or carried is not None
    text, problems, sbml = isolated("libSBML", path, work, xml, path, carried, by_display_name)
    if text is None:
        return Reading(None, tuple(problems), sbml)
    reading = _without_lines(read_text(text, path), path)
    return Reading(reading.model, (*problems, *(p for p in reading.problems if p.code not in _OF_TYPING)), sbml)


def _without_lines(reading: Reading, path: str) -> Reading:
    """The lines of a text that the user never sees would mislead."""
    return replace(reading, problems=tuple(replace(found, place=Place(path)) for found in reading.problems))
