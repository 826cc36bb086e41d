"""SBML that no reaction file can express, handed as it is to libroadrunner, or to COPASI if it needs that."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from typing import TYPE_CHECKING

import numpy as np
from numpy.typing import ArrayLike, NDArray

from workbench.engine.timecourse import TimeCourse, output_times
from workbench.exchange.copasi.verification import is_from_copasi
from workbench.exchange.isolation import isolated
from workbench.support.errors import closest, error, listed, problem

if TYPE_CHECKING:
    import libsbml

_UNTIL = 100.0
_SECONDS = 120.0


def simulate_sbml(
    sbml: str,
    *,
    until: float | None = None,
    step: float | None = None,
    show: Sequence[str] | None = None,
    values: Mapping[str, float] | None = None,
) -> TimeCourse:
    """Species are amounts; `[S]` in `show` is a concentration. Names are the SBML's identifiers or display names."""
    times = output_times(_UNTIL if until is None else until, step, len(show) if show else sbml.count("<species "))
    shown = [name.strip() for name in ([show] if isinstance(show, str) else show or ())]
    # Events can fire each other for ever, and only another process can be stopped then.
    work = f"{__name__}.run_raw_sbml"
    run = isolated("libroadrunner", "", work, sbml, times, shown, values, seconds=_SECONDS)
    notes = (problem("foreign-span", until=f"{_UNTIL:g}"),) if until is None else ()
    return replace(run, notes=(*run.notes, *notes))


def run_raw_sbml(
    sbml: str, times: NDArray[np.float64], show: Sequence[str], values: Mapping[str, float] | None
) -> TimeCourse:
    import libsbml

    from workbench.exchange.sbml.document import seconds_in_time_unit, time_unit_of

    document = libsbml.readSBMLFromString(sbml)
    model = document.getModel()
    _rename(model, "time", "time_")
    show = ["time_" if name == "time" else name for name in show if name != "time" or model.getElementBySId("time_")]
    for name, value in (values or {}).items():
        _set(model, _element(model, name.removesuffix("(0)")), value)
    everything = model.getListOfSpecies() or [*model.getListOfParameters(), *model.getListOfCompartments()]
    columns = {name: _selection(model, name) for name in show} or {each.getId(): each.getId() for each in everything}
    try:
        run = _in_copasi if _needs_copasi(sbml, model) else _in_roadrunner
        table = np.array(run(document, times.tolist(), list(columns.values())))
    except RuntimeError as failure:
        raise error("foreign-failed", reason=_reason(str(failure))) from None
    seconds = seconds_in_time_unit(model)
    idle = [
        r.getId() for r in model.getListOfReactions() if not (r.isSetKineticLaw() and r.getKineticLaw().isSetMath())
    ]
    notes = (problem("foreign-no-rate", names=listed(idle)),) if idle else ()
    return TimeCourse(times, tuple(columns), table, time_unit_of(seconds) if seconds else None, model.getName(), notes)


def _needs_copasi(sbml: str, model: "libsbml.Model") -> bool:
    """Only COPASI has its order of events, and knows its function for `rateOf`."""
    from workbench.exchange.sbml.mathml_reader import stands_for_rate

    has_order = is_from_copasi(sbml) and model.getNumEvents() > 1
    return has_order or any(map(stands_for_rate, model.getListOfFunctionDefinitions()))


def _in_copasi(document: "libsbml.SBMLDocument", times: list[float], selections: list[str]) -> ArrayLike:
    from workbench.exchange.copasi.timecourse import time_course

    return time_course(document.toSBML(), times, selections)


def _in_roadrunner(document: "libsbml.SBMLDocument", times: list[float], selections: list[str]) -> ArrayLike:
    import libsbml

    from workbench.engine.native import load_runner

    if "symbols/rateOf" in document.toSBML():  # for which libroadrunner cannot find a reaction's own parameters
        options = libsbml.ConversionProperties()
        options.addOption("promoteLocalParameters", True)
        document.convert(options)
    runner = load_runner(libsbml.writeSBMLToString(document))
    runner.integrator.relative_tolerance, runner.integrator.absolute_tolerance = 1e-10, 1e-14
    runner.integrator.maximum_num_steps = 200_000
    return runner.simulate(times=times, selections=selections)


def _rename(model: "libsbml.Model", old: str, new: str) -> None:
    """libroadrunner would give the clock for a quantity called `time`."""
    if (element := model.getElementBySId(old)) and not model.getElementBySId(new):
        element.setId(new)
        for each in model.getListOfAllElements():
            each.renameSIdRefs(old, new)


def _reason(message: str) -> str:
    """libroadrunner's message without the place in its own code."""
    return " ".join(message.partition("; In ")[0].partition(", at ")[0].split())[:200].rstrip(".")


def _element(model: "libsbml.Model", name: str) -> "libsbml.SBase":
    kinds = model.getListOfReactions(), model.getListOfCompartments(), model.getListOfParameters()
    elements = [each for kind in (*kinds, model.getListOfSpecies()) for each in kind]
    by_id = {each.getId(): each for each in elements}
    shown_so = [each for each in elements if each.getName() == name]
    if name not in by_id and len(shown_so) != 1:
        raise error("not-in-model", name=name, suggestion=closest(name, by_id), known=listed(reversed(by_id), 30))
    return by_id.get(name) or shown_so[0]


def _selection(model: "libsbml.Model", name: str) -> str:
    if not (name.startswith("[") and name.endswith("]")):
        return str(_element(model, name).getId())
    element = _element(model, name[1:-1])
    return f"[{element.getId()}]" if element.getElementName() == "species" else str(element.getId())


def _set(model: "libsbml.Model", element: "libsbml.SBase", value: float) -> None:
    id_, kind = element.getId(), element.getElementName()
    if kind == "reaction" or model.getAssignmentRule(id_):
        raise error("set-definition", name=id_)
    model.removeInitialAssignment(id_)
    if kind == "parameter":
        element.setValue(value)
    elif kind == "compartment":
        element.setSize(value)
    elif value < 0 and not model.getRateRule(id_):
        raise error("negative-start", name=id_, value=f"{value:g}")
    else:
        element.unsetInitialConcentration()
        element.setInitialAmount(value)
