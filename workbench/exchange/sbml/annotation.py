"""The reaction file, carried inside an export.

SBML has no place for its `infected`, `observe` and `fit` lines, nor for scenarios, families and comments.
"""

from html import escape
from typing import NamedTuple
from xml.etree import ElementTree

from workbench.exchange.safe_xml import xml_characters
from workbench.exchange.sbml.carried_series import recorded_series, series_record
from workbench.model.series import Series

_NAMESPACE = "urn:reaction-workbench:reaction-file:1"
_COMMENT = "// workbench:"
_SERIES_COMMENT = "// workbench series:"


class Carried(NamedTuple):
    source: str
    added: tuple[str, ...] = ()  # quantities that are there only for another program's solver, or COPASI's fit
    series: tuple[Series, ...] = ()


def annotation_xml(carried: Carried) -> str:
    # Attributes, because programs trim and indent the text between tags.
    lines = [f'<line text="{escape(xml_characters(line).expandtabs(4))}"/>' for line in carried.source.splitlines()]
    added = [f'<added name="{escape(name)}"/>' for name in carried.added]
    series = [f'<series record="{escape(series_record(each))}"/>' for each in carried.series]
    return (
        f'<annotation><reactionFile xmlns="{_NAMESPACE}">{"".join(lines + added + series)}</reactionFile></annotation>'
    )


def carried_in_xml(text: str) -> Carried | None:
    """From SBML or a COPASI file that `checked_xml` has passed."""
    found = ElementTree.fromstring(text).find(f".//{{{_NAMESPACE}}}reactionFile") if _NAMESPACE in text else None
    if found is None:
        return None
    source = "".join(line.get("text", "") + "\n" for line in found.findall(f"{{{_NAMESPACE}}}line"))
    series = recorded_series(each.get("record", "") for each in found.findall(f"{{{_NAMESPACE}}}series"))
    return Carried(source, tuple(added.get("name", "") for added in found.findall(f"{{{_NAMESPACE}}}added")), series)


def annotation_comments(carried: Carried) -> str:
    """The same for Antimony."""
    lines = [f"{_COMMENT} {line}".rstrip() for line in carried.source.splitlines()]
    lines += [f"{_SERIES_COMMENT} {series_record(series)}" for series in carried.series]
    return "".join(f"{line}\n" for line in lines)


def carried_in_comments(text: str) -> Carried | None:
    lines = [line[len(_COMMENT) + 1 :] + "\n" for line in text.splitlines() if line.startswith(_COMMENT)]
    records = [line.removeprefix(_SERIES_COMMENT) for line in text.splitlines() if line.startswith(_SERIES_COMMENT)]
    return Carried("".join(lines), series=recorded_series(records)) if lines else None


def notes_xml(paragraphs: list[str]) -> str:
    body = "".join(f"<p>{escape(xml_characters(paragraph))}</p>" for paragraph in paragraphs)
    return f'<notes><body xmlns="http://www.w3.org/1999/xhtml">{body}</body></notes>'
