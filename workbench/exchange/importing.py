"""Other programs' files as a MODEL. Each becomes SBML, and that becomes the text of a reaction file.

Nothing here reads any file but the one given, and no native library is imported into this process.
"""

from collections.abc import Sequence
from dataclasses import replace
from typing import NamedTuple

from workbench.exchange.combine import archive
from workbench.exchange.copasi.verification import Sample
from workbench.exchange.formats import IMPORT_MEGABYTES, Format, format_of
from workbench.exchange.isolation import in_copasi, isolated
from workbench.exchange.safe_xml import Xml, checked_xml
from workbench.exchange.sbml.annotation import Carried, carried_in_comments, carried_in_xml
from workbench.exchange.sbml.carried_series import loader_of
from workbench.language.reader import Reading, read_text
from workbench.support.errors import Place, WorkbenchError, error, problem
from workbench.support.files import decode_text

# Warnings of a slip of the keyboard, which a program does not make.
_OF_TYPING = ("unused-parameter", "differ-in-case", "repeated-reaction")


class _Source(NamedTuple):
    sbml: Xml
    carried: Carried | None
    samples: Sequence[Sample] | None = None  # of a COPASI file
    has_lines: bool = False  # whether the SBML's lines are those of the user's file


def import_model(content: bytes, kind: Format, path: str) -> Reading:
    if kind != "archive":
        return _read(_source(decode_text(content, path), kind, path), path)
    name, inner, plans = archive.model_in(content, path, megabytes=IMPORT_MEGABYTES)
    place = f"{path}/{name}"
    source = _source(decode_text(inner, place), format_of(inner, place), place)
    texts, warnings = [], []
    for plan, text in plans.items():
        try:
            texts.append(checked_xml(decode_text(text, plan), plan).text)
        except WorkbenchError:
            warnings.append(problem("archive-changes", Place(path), changes=plan))
    work = "workbench.exchange.combine.sedml_reader.changed_sbml"
    sbml, told = isolated("libSBML", path, work, source.sbml.text, name, texts, path)
    is_changed = sbml != source.sbml.text
    changed = _Source(checked_xml(sbml, place), source.carried, source.samples and ()) if is_changed else source
    try:
        reading = _read(changed, place)
    except WorkbenchError:
        if not is_changed:
            raise
        reading = _read(source, place)  # the changes leave no valid model, so none is made
        told = [replace(found, code="archive-changes") if found.code == "archive-changed" else found for found in told]
    model = reading.model and replace(reading.model, path=path)
    return replace(reading, model=model, problems=(*reading.problems, *warnings, *told))


def _source(text: str, kind: Format, path: str) -> _Source:
    if kind == "antimony":
        sbml = isolated("Antimony", path, "workbench.exchange.antimony.antimony_to_sbml", text, path)
        return _Source(checked_xml(sbml, path), carried_in_comments(text))
    xml = checked_xml(text, path)
    if xml.root == "sbml":
        return _Source(xml, carried_in_xml(xml.text), has_lines=True)
    if xml.root != "COPASI":
        raise error("xml-not-a-model", Place(path), root=xml.root)
    sbml, samples = in_copasi(path, "reader.copasi_to_sbml", xml.text, path)
    return _Source(checked_xml(sbml, path), carried_in_xml(xml.text), samples)


def _read(source: _Source, path: str) -> Reading:
    reading = _read_sbml(source, path)
    return reading if source.has_lines else _without_lines(reading, path)


def _read_sbml(source: _Source, path: str) -> Reading:
    work = "workbench.exchange.restoring.reaction_file"
    text, problems, sbml = isolated("libSBML", path, work, source.sbml, path, source.carried, source.samples)
    if text is None:
        return Reading(None, tuple(problems), sbml)
    series = loader_of(source.carried.series if source.carried else ())
    reading = _without_lines(read_text(text, path, series=series), path)
    return Reading(reading.model, (*problems, *(p for p in reading.problems if p.code not in _OF_TYPING)), sbml)


def _without_lines(reading: Reading, path: str) -> Reading:
    """The lines of a text that the user never sees would mislead."""
    return replace(reading, problems=tuple(replace(found, place=Place(path)) for found in reading.problems))
