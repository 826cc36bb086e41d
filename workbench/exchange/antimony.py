"""Antimony, Tellurium's language, through libAntimony. It runs in a process of its own."""

import re
from collections.abc import Sequence

import antimony

from workbench.exchange.workarounds import CLIPPED
from workbench.support.errors import Place, error

_COMMENT_OR_TEXT = re.compile(r'/\*.*?(?:\*/|\Z)|(?://|#)[^\n]*|```.*?(?:```|\Z)|"(?:\\.|[^"\\\n])*"', re.DOTALL)
_IMPORT = re.compile(r"(?<![A-Za-z_])import(?![A-Za-z0-9_])", re.IGNORECASE)
_DISGUISE = "_0not0a0keyword"
_ADDED = "// added for the solver: "
_LINE = re.compile(r"Error in model string, line (\d+):\s*")


def antimony_to_sbml(text: str, path: str) -> str:
    code = _COMMENT_OR_TEXT.sub(lambda found: "\n" * found[0].count("\n") or " ", text)
    if found := re.search(r"\bimport\b", code):
        raise error("other-files", _place(path, text, code.count("\n", 0, found.start()) + 1), feature="import")
    antimony.clearPreviousLoads()
    # Where we see a comment, Antimony might not. With the word disguised, it cannot open a file either way.
    if antimony.loadAntimonyString(_IMPORT.sub(rf"\g<0>{_DISGUISE}", text) + "\n") < 0:
        reason = antimony.getLastError()
        line = int(found[1]) if (found := _LINE.search(reason)) else 0
        raise error("antimony-invalid", _place(path, text, line), reason=" ".join(_LINE.sub("", reason).split())[:300])
    sbml = antimony.getSBMLString(antimony.getMainModuleName())
    if not sbml:
        raise error("antimony-invalid", Place(path), reason=" ".join(antimony.getLastError().split())[:300])
    sbml = str(sbml).replace(_DISGUISE, "")
    added = re.search(f"^{_ADDED}(.*)", text, re.MULTILINE)
    return _without(sbml, added[1].split()) if added else sbml


def as_tellurium_reads(text: str) -> str:
    """The SBML of one of our own exports, with its workarounds left in."""
    antimony.clearPreviousLoads()
    if antimony.loadAntimonyString(text) < 0:
        raise RuntimeError(antimony.getLastError())
    return str(antimony.getSBMLString(antimony.getMainModuleName()))


def _without(sbml: str, added: Sequence[str]) -> str:
    """The model as it was before the workarounds, unless the user has built on what was added."""
    import libsbml

    document = libsbml.readSBMLFromString(sbml)
    model = document.getModel()
    for position, event in reversed(list(enumerate(model.getListOfEvents()))):
        if all(each.getVariable() in added for each in event.getListOfEventAssignments()):
            model.removeEvent(position)
    for id_ in added:
        amount = id_.rpartition(CLIPPED)[0]
        rule = model.getAssignmentRule(id_)
        if rule and libsbml.formulaToL3String(rule.getMath()) == f"max({amount}, 0)":
            model.removeRule(id_)
            for element in model.getListOfAllElements():
                element.renameSIdRefs(id_, amount)
        model.removeParameter(id_)
    plain = str(libsbml.writeSBMLToString(document))
    return sbml if any(f"> {id_} <" in plain or f'"{id_}"' in plain for id_ in added) else plain


def _place(path: str, text: str, line: int) -> Place:
    lines = text.split("\n")
    return Place(path, line, source=lines[line - 1] if 0 < line <= len(lines) else "")


def sbml_to_antimony(sbml: str, added: Sequence[str]) -> str:
    """`added` are the ids of what the workarounds put in."""
    antimony.clearPreviousLoads()
    antimony.setRemoveFunctionDefinitions(False)
    text = antimony.getAntimonyString(antimony.getMainModuleName()) if antimony.loadSBMLString(sbml) >= 0 else None
    if not text or antimony.loadAntimonyString(text) < 0:
        raise RuntimeError(antimony.getLastError())
    return f"{text}\n{_ADDED}{' '.join(added)}\n" if added else str(text)
