"""Opening an SBML document of any level, and what it says of itself."""

import math
import textwrap
from xml.etree import ElementTree

import libsbml

from workbench.exchange.safe_xml import Xml
from workbench.model.parts import DAYS_IN
from workbench.support.errors import Place, WorkbenchError, error, problem

_OTHER_KINDS_OF_MODEL = ("arrays", "dyn", "fbc", "multi", "qual", "spatial")
# libSBML's rules, by number. Faults in notes, annotations and their ids change no result.
_HARMLESS = {*range(10307, 10310), *range(10401, 10405), *range(10801, 10806), *range(99401, 99408)}
# Undefined, repeated or circular names, and quantities that two things set. Many files in use break the other rules.
_MEANINGLESS = {10214, 10215, 10216, 10301, 10303, 10304, 10305, 10306, 20303, 20304, 20601, 20610, 20611}
_MEANINGLESS |= {20801, 20802, 20803, 20901, 20902, 20903, 20904, 20906, 21111, 21211, 21212}
_UNCHECKED = ("UNITS_CONSISTENCY", "SBO_CONSISTENCY", "MODELING_PRACTICE", "OVERDETERMINED_MODEL")
_BLOCKS = {"p", "div", "br", "li", "tr", "pre", "h1", "h2", "h3", "h4", "title"}


def open_document(xml: Xml, path: str) -> libsbml.SBMLDocument:
    """The document, with submodels flattened. No other file is read."""
    if "externalModelDefinition" in xml.elements:
        raise error("other-files", Place(path), feature="externalModelDefinition")
    document = libsbml.readSBMLFromString(xml.text)
    _refuse([fault for fault in _faults(document) if fault.getErrorId() not in _HARMLESS], path)
    if document.getModel() is None:
        raise error("no-model", Place(path))
    for package in _OTHER_KINDS_OF_MODEL:
        plugin = document.getModel().getPlugin(package)
        if plugin is not None and plugin.getListOfAllElements().getSize():
            raise error("sbml-package", Place(path), package=package)
    if document.isPackageEnabled("comp"):
        _flatten(document, path)
    for category in _UNCHECKED:
        document.setConsistencyChecks(getattr(libsbml, f"LIBSBML_CAT_{category}"), False)
    document.getErrorLog().clearLog()
    document.checkConsistency()
    _refuse([fault for fault in _faults(document) if fault.getErrorId() in _MEANINGLESS], path)
    return document


def _faults(document: libsbml.SBMLDocument) -> list[libsbml.SBMLError]:
    found = (document.getError(position) for position in range(document.getNumErrors()))
    return [fault for fault in found if fault.getSeverity() >= libsbml.LIBSBML_SEV_ERROR and not _is_drawing(fault)]


def _is_drawing(fault: libsbml.SBMLError) -> bool:
    return fault.getPackage() in ("layout", "render")


def _refuse(faults: list[libsbml.SBMLError], path: str) -> None:
    if faults:
        raise WorkbenchError(
            problem("sbml-invalid", Place(path, fault.getLine()), reason=_reason(fault)) for fault in faults[:10]
        )


def _reason(fault: libsbml.SBMLError) -> str:
    """libSBML quotes the rule at length, and says what broke it on the last line."""
    last = fault.getMessage().strip().rpartition("\n")[2].strip()
    return fault.getShortMessage() if last.startswith("Reference:") else textwrap.shorten(last, 300).rstrip(".")


def _flatten(document: libsbml.SBMLDocument, path: str) -> None:
    options = libsbml.ConversionProperties()
    options.addOption("flatten comp", True)
    options.addOption("performValidation", False)
    if document.convert(options) != libsbml.LIBSBML_OPERATION_SUCCESS:
        _refuse(_faults(document), path)
        raise error("sbml-package", Place(path), package="comp")


def seconds_in_time_unit(model: libsbml.Model) -> float | None:
    """None where the file states no unit of time. The seconds that Levels 1 and 2 assume are no statement."""
    name = model.getTimeUnits() if model.getLevel() > 2 else "time"
    definition = model.getUnitDefinition(name)
    if definition is None:
        return 1.0 if name == "second" else None
    units = [unit for unit in definition.getListOfUnits() if not unit.isDimensionless()]
    if len(units) != 1 or not units[0].isSecond():
        return None
    return float(units[0].getMultiplier() * 10.0 ** units[0].getScale())


def time_unit_of(seconds: float) -> str | None:
    """Programs differ on the length of a month and of a year."""
    slack = {"month": 0.02, "year": 0.001}
    fitting = (u for u, days in DAYS_IN.items() if math.isclose(seconds, days * 86400, rel_tol=slack.get(u, 1e-9)))
    return next(fitting, None)


def plain_notes(model: libsbml.Model, title: str) -> str:
    """The model's notes without their markup, in lines that fit an editor."""
    try:
        root = ElementTree.fromstring(model.getNotesString() or "<notes/>")
    except ElementTree.ParseError:  # a prefix declared further out
        return ""
    paragraphs = (" ".join(part.split()) for part in _text(root).split("\0"))
    kept = (paragraph for paragraph in paragraphs if paragraph not in ("", title))
    return "\n".join(
        textwrap.fill(paragraph, 118, break_long_words=False, break_on_hyphens=False) for paragraph in kept
    )


def _text(element: ElementTree.Element) -> str:
    tag = element.tag.rpartition("}")[2]
    if tag in ("style", "script"):
        return ""
    inside = (element.text or "") + "".join(_text(child) + (child.tail or "") for child in element)
    inside = inside.replace("\n", "\0") if tag == "pre" else inside
    return f"\0{inside}\0" if tag in _BLOCKS else inside
