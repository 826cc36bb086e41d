"""The changes that an archive's experiment (SED-ML) makes to its model. It runs in a process of its own."""

import math
import posixpath
import re
from collections.abc import Iterator, Mapping, Sequence
from copy import deepcopy
from urllib.parse import unquote

import libsbml
from lxml import etree
from lxml.etree import _Element as Element

from workbench.exchange.sbml.mathml_reader import FormulaReader, Inexpressible, Invalid, number
from workbench.model.expression import PI, Expr
from workbench.model.functions import evaluate
from workbench.support.errors import Place, Problem, listed, problem

_VALUES = ("value", "size", "volume", "initialAmount", "initialConcentration")
_MATHML = "http://www.w3.org/1998/Math/MathML"


class _Unusable(Exception):
    """A change cannot be made."""


def changed_sbml(sbml: str, name: str, plans: Sequence[str], path: str) -> tuple[str, list[Problem]]:
    """The SBML in the archive's file `name` as the first task runs it, and what was and was not changed.

    All the XML has passed `checked_xml`.
    """
    original = etree.fromstring(sbml.encode())
    runs: dict[bytes, _Run] = {}
    dropped: list[str] = []
    for text in plans:
        plan = _Plan(etree.fromstring(text.encode()), original, name)
        for run in plan.runs():
            runs.setdefault(etree.tostring(run.model), run)
        dropped += plan.dropped()
    problems = [problem("archive-changes", Place(path), changes=listed(dict.fromkeys(dropped)))] if dropped else []
    if not runs:
        return sbml, problems
    first, *others = runs.values()
    if first.changes:
        problems.append(problem("archive-changed", Place(path), changes=listed(first.changes)))
    if others:
        tasks = listed(f"{run.task} ({listed(run.changes) or name})" for run in others)
        problems.append(problem("archive-other-tasks", Place(path), first=first.task, tasks=tasks))
    return etree.tostring(first.model, encoding="unicode") if first.changes else sbml, problems


class _Run:
    def __init__(self, model: Element) -> None:
        self.model, self.task = deepcopy(model), ""
        self.changes: list[str] = []


class _Plan:
    def __init__(self, root: Element, original: Element, name: str) -> None:
        self.root, self.original, self.name = root, original, name
        self.models = {each.get("id"): each for each in root.iterfind("{*}listOfModels/{*}model")}
        self.tasks = {each.get("id"): each for each in root.iterfind("{*}listOfTasks/{*}*")}
        self.made: set[Element] = set()

    def runs(self) -> Iterator[_Run]:
        """The model as each task runs it, those whose results are shown first. With no task, the last model."""
        shown = {each.get("taskReference") for each in self.root.iterfind(".//{*}dataGenerator//{*}variable")}
        inner = {each.get("task") for each in self.root.iterfind(".//{*}subTask")} - shown
        tasks = sorted((id_ for id_ in self.tasks if id_ not in inner), key=lambda id_: id_ not in shown)
        for id_ in tasks or list(self.models)[-1:]:
            try:
                run = self._task(id_, ()) if tasks else self._model(id_, ())
            except _Unusable:
                continue
            run.task = id_
            yield run

    def dropped(self) -> Iterator[str]:
        """Whatever was to change a model, of any kind, and did not."""
        kinds = ("changeAttribute", "changeXML", "addXML", "removeXML", "computeChange", "setValue")
        for each in self.root.iter("{*}*"):
            if (_tag(each) in kinds or _tag(each.getparent()) == "listOfChanges") and each not in self.made:
                yield _described(each)
            elif _tag(each) == "uniformTimeCourse" and re.search("[1-9]", each.get("initialTime", "")):
                yield f"initialTime = {each.get('initialTime')}"

    def _model(self, id_: str, open_: tuple[str, ...]) -> _Run:
        if id_ not in self.models or id_ in open_:
            raise _Unusable
        source = unquote(self.models[id_].get("source", "")).replace("\\", "/")
        if source.removeprefix("#") in self.models.keys() - {id_}:
            run = self._model(source.removeprefix("#"), (*open_, id_))
        elif posixpath.basename(source) == posixpath.basename(self.name):
            run = _Run(self.original)
        else:
            raise _Unusable
        self._change(run, self.models[id_], (*open_, id_), {})
        return run

    def _task(self, id_: str, open_: tuple[str, ...], outer: Sequence[Element] = ()) -> _Run:
        if id_ not in self.tasks or id_ in open_:
            raise _Unusable
        task = self.tasks[id_]
        if steps := task.findall("{*}listOfSubTasks/{*}subTask"):
            step = min(steps, key=lambda each: _number(each.get("order", "0")))
            return self._task(step.get("task"), (*open_, id_), (*outer, task, step))
        run = self._model(task.get("modelReference"), ())
        ranges: dict[str, float] = {}
        for holder in outer:
            ranges |= _single_values(holder)
            self._change(run, holder, (task.get("modelReference"),), ranges)
        return run

    def _change(self, run: _Run, holder: Element, open_: tuple[str, ...], ranges: Mapping[str, float]) -> None:
        for change in holder.iterfind("{*}listOfChanges/{*}*"):
            try:
                if change.get("modelReference", open_[-1]) != open_[-1] or change.get("symbol"):
                    raise _Unusable
                run.changes.append(self._make(change, run.model, open_, ranges))
                self.made.add(change)
            except _Unusable:
                continue

    def _make(self, change: Element, model: Element, open_: tuple[str, ...], ranges: Mapping[str, float]) -> str:
        kind = _tag(change)
        element, attribute = _target(model, change.get("target", ""))
        if kind in ("changeXML", "addXML", "removeXML") and not attribute and element is not model:
            _change_xml(kind, element, change)
            return _described(change)
        if kind == "changeAttribute":
            value = change.get("newValue", "")
        elif kind in ("computeChange", "setValue"):
            value = repr(self._computed(change, model, open_, ranges))
        else:
            raise _Unusable
        attribute = attribute or _value_attribute(element)
        if attribute in _VALUES:
            _number(value)
            for formula in _formulas_of(element):
                if _tag(formula) == "assignmentRule" or kind == "changeAttribute":  # the number would be overruled
                    raise _Unusable
                _remove(formula)
            for other in _VALUES:
                element.attrib.pop(other, None)
        element.set(attribute, value)
        name = element.get("id") or _tag(element)
        return f"{name} = {value}" if attribute in _VALUES else f"{name}/@{attribute} = {value}"

    def _computed(self, change: Element, model: Element, open_: tuple[str, ...], ranges: Mapping[str, float]) -> float:
        known = dict(ranges)
        for each in change.iterfind("{*}listOfParameters/{*}parameter"):
            known[each.get("id")] = _number(each.get("value", ""))
        for each in change.iterfind("{*}listOfVariables/{*}variable"):
            other = each.get("modelReference", open_[-1]).removeprefix("#")
            source = model if other == open_[-1] else self._model(other, open_).model
            known[each.get("id")] = _value(*_target(source, each.get("target", "")))

        def value_of(name: str) -> Expr:
            if name not in known:  # such as a range of several values
                raise _Unusable
            return number(known[name])

        written = change.find("{*}math")
        formula = None if written is None else libsbml.readMathMLFromString(etree.tostring(written).decode().strip())
        if formula is None:
            raise _Unusable
        try:
            return _number(evaluate(FormulaReader(libsbml.Model(3, 2), value_of, None, PI).read(formula), {}))
        except (Inexpressible, Invalid, KeyError):
            raise _Unusable from None


def _tag(element: Element | None) -> str:
    return "" if element is None else str(etree.QName(element).localname)


def _described(change: Element) -> str:
    target = change.get("target", "")
    names = re.findall(r"""=\s*['"]([^'"]*)""", target)
    return f"{_tag(change)} {'.'.join(names) or re.split('[:/]', target)[-1]}".strip()


def _number(text: str | float) -> float:
    try:
        if math.isfinite(value := float(text)):
            return value
    except ValueError:
        pass
    raise _Unusable


def _single_values(task: Element) -> dict[str, float]:
    """The ranges of a repeated task that have one value only."""
    found = {}
    for each in task.iterfind("{*}listOfRanges/{*}*"):
        texts = [value.text or "" for value in each.iterfind("{*}value")] or [each.get("start"), each.get("end")]
        if None not in texts and len(values := set(map(_number, texts))) == 1:
            found[each.get("id")] = values.pop()
    return found


def _target(model: Element, xpath: str) -> tuple[Element, str]:
    """The one element that a path leads to, and the attribute if it names one."""
    path, attribute = found.groups() if (found := re.fullmatch(r"(.*)/@(\w+)\s*", xpath)) else (xpath, "")
    # Files in use often declare another level of SBML than their model's, or none.
    spaces = dict.fromkeys(re.findall(r"(\w+):(?!:)", path), etree.QName(model).namespace)
    spaces |= {"math": _MATHML, "mathml": _MATHML, **{key: uri for key, uri in model.nsmap.items() if key}}
    try:
        elements = model.xpath(path, namespaces=spaces, regexp=False)
    except (etree.XPathError, TypeError, ValueError):
        raise _Unusable from None
    if not (isinstance(elements, list) and len(elements) == 1 and isinstance(getattr(elements[0], "tag", 0), str)):
        raise _Unusable
    return elements[0], attribute


def _value_attribute(element: Element) -> str:
    if _tag(element) == "species":
        return "initialAmount" if element.get("hasOnlySubstanceUnits") in ("true", "1") else "initialConcentration"
    if _tag(element) not in ("parameter", "localParameter", "compartment"):
        raise _Unusable
    return "size" if _tag(element) == "compartment" else "value"


def _formulas_of(element: Element) -> list[Element]:
    """The rule or initial assignment that overrules the element's own number."""
    model, id_ = element.getparent().getparent(), element.get("id")
    found = (
        *model.iterfind("{*}listOfRules/{*}assignmentRule"),
        *model.iterfind("{*}listOfInitialAssignments/{*}initialAssignment"),
    )
    return [each for each in found if id_ == each.get("variable", each.get("symbol"))]


def _value(element: Element, attribute: str) -> float:
    if attribute:
        return _number(element.get(attribute, ""))
    attribute = _value_attribute(element)
    if _formulas_of(element):
        raise _Unusable
    if attribute in element.attrib or _tag(element) != "species":
        return _number(element.get(attribute, ""))
    size = _value(*_target(element, f"//*[local-name()='compartment'][@id='{element.get('compartment')}']"))
    if attribute == "initialAmount":
        return _value(element, "initialConcentration") * size
    return _value(element, "initialAmount") / size if size else math.nan


def _change_xml(kind: str, element: Element, change: Element) -> None:
    additions = [deepcopy(each) for each in change.iterfind("{*}newXML/{*}*")]
    if not additions and kind != "removeXML":
        raise _Unusable
    for each in (inner for addition in additions for inner in addition.iter("{*}*")):
        if re.search(r"^$|sed-ml\.org|sbml\.org/sbml/level\d(/version\d(/core)?)?$", etree.QName(each).namespace or ""):
            each.tag = etree.QName(etree.QName(element.getroottree().getroot()).namespace, _tag(each)).text
    for addition in additions:
        if kind == "addXML":
            element.append(addition)
        else:
            element.addprevious(addition)
        etree.cleanup_namespaces(addition)
    if kind != "addXML":
        _remove(element)


def _remove(element: Element) -> None:
    """Most levels of SBML allow no empty list."""
    parent = element.getparent()
    parent.remove(element)
    if _tag(parent).startswith("listOf") and parent.find("{*}*") is None:
        parent.getparent().remove(parent)
