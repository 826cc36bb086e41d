"""COPASI's own files to SBML, through COPASI. It runs in a process of its own."""

import random
import re
from collections.abc import Callable, Iterator
from xml.etree import ElementTree

import COPASI

from workbench.exchange.copasi.session import complaints, data_model
from workbench.exchange.copasi.verification import Sample
from workbench.support.errors import Place, error

# COPASI's export refuses these, or mistakes amounts for concentrations in them where a volume changes.
_AWKWARD = re.compile(
    r"<(CN=(?:\\.|[^\\>])*),Reference=(Rate|ParticleNumberRate|ParticleFlux|InitialConcentration|InitialParticleNumber)>"
)
# For each kind of reference: its formula where the SBML's species is a concentration, and where it is an amount.
_FORMULAS = {
    "Rate": ("rateOf({x})", "(rateOf({x}) - {x}/{size}*rateOf({size}))/{size}"),
    "ParticleNumberRate": ("{factor}*(rateOf({x})*{size} + {x}*rateOf({size}))", "{factor}*rateOf({x})"),
    "ParticleFlux": ("{factor}*{x}", ""),
    "InitialConcentration": ("{x}", "{x}/{size}"),
    "InitialParticleNumber": ("{factor}*{x}*{size}", "{factor}*{x}"),
}
_StandIns = dict[tuple[str, str], COPASI.CModelValue]
_Priorities = list[tuple[COPASI.CEvent, COPASI.CModelValue]]


def copasi_to_sbml(text: str, path: str, folder: str) -> tuple[str, list[Sample]]:
    """The SBML, and what COPASI itself makes of the model, to check it by.

    `folder` is an empty one, where COPASI may look for the files that this one mentions.
    """
    if (noisy := ElementTree.fromstring(text).find(".//*[@addNoise='true']")) is not None:
        raise error("copasi-noise", Place(path), name=noisy.get("name", ""))
    with data_model() as data:
        if not data.loadModelFromString(text, folder) or not data.getModel().compileIfNecessary():
            raise error("copasi-unreadable", Place(path), reason=complaints() or "-")
        model = data.getModel()
        if model.getInitialTime() != 0 and not model.isAutonomous():
            raise error("copasi-initial-time", Place(path), time=f"{model.getInitialTime():g}")
        entities = _entities(model)
        stand_ins = _with_stand_ins(model, entities)
        priorities = _priorities(model)
        model.compileIfNecessary()
        complaints()  # of tasks and plots, which are not read
        sbml = data.exportSBMLToString(3, 2)
        if (reason := complaints()) or not sbml:
            raise error("copasi-unreadable", Place(path), reason=reason or "-")
        ids = [each.getSBMLId() for each in entities]
        sbml = _mended(str(sbml), model, stand_ins, priorities)
    with data_model() as data:  # afresh, without the stand-ins
        data.loadModelFromString(text, folder)
        return sbml, [dict(zip(ids, rows, strict=True)) for rows in _states(data.getModel())]


def _entities(model: COPASI.CModel) -> list[COPASI.CModelEntity]:
    return [*model.getCompartments(), *model.getMetabolites(), *model.getModelValues()]


def _states(model: COPASI.CModel) -> Iterator[list[tuple[float, float]]]:
    """Each entity's amount and its rate: at the start, and at another start where no term is hidden by a 0."""
    model.compileIfNecessary()
    entities, container, chance = _entities(model), model.getMathContainer(), random.Random(0)
    factors = [model.getQuantity2NumberFactor() if isinstance(each, COPASI.CMetab) else 1.0 for each in entities]
    for is_moved in (False, True):
        for each, factor in zip(entities, factors, strict=True):
            if is_moved and each.getStatus() in (COPASI.CModelEntity.Status_REACTIONS, COPASI.CModelEntity.Status_ODE):
                each.setInitialValue((each.getInitialValue() or factor) * chance.uniform(0.5, 1))
        container.fetchInitialState()
        container.updateInitialValues(COPASI.CCore.Framework_ParticleNumbers)
        container.pushInitialState()
        container.applyInitialValues()
        container.updateSimulatedValues(False)
        container.updateTransientDataValues()
        container.pushAllTransientValues()
        yield [(e.getValue() / f, e.getRate() / f) for e, f in zip(entities, factors, strict=True)]


def _with_stand_ins(model: COPASI.CModel, entities: list[COPASI.CModelEntity]) -> _StandIns:
    """Put a new global quantity in place of each awkward reference."""
    stand_ins: _StandIns = {}
    owners = {each.getCN().getString(): each for each in (*entities, *model.getReactions())}

    def stand_in(found: re.Match[str]) -> str:
        key = owner, kind = found[1], found[2]
        if owner not in owners:
            return found[0]
        name = owners[owner].getObjectName()
        name = f"Initial for {name}" if kind == "InitialConcentration" else f"{name} {kind}"
        if key not in stand_ins:
            stand_ins[key] = _new_quantity(model, name)
        return f"<{stand_ins[key].getValueReference().getCN().getString()}>"

    for formula, put in list(_formulas(model, entities)):
        if _AWKWARD.search(formula):
            put(_AWKWARD.sub(stand_in, formula))
    return stand_ins


def _priorities(model: COPASI.CModel) -> _Priorities:
    """COPASI's export leaves priorities out, so each travels as the formula of a new global quantity."""
    found = []
    for event in model.getEvents():
        if event.getPriorityExpression():
            carrier = _new_quantity(model, f"priority of {event.getObjectName()}")
            carrier.setStatus(COPASI.CModelEntity.Status_ASSIGNMENT)
            carrier.setExpression(event.getPriorityExpression())
            found.append((event, carrier))
    return found


def _new_quantity(model: COPASI.CModel, name: str) -> COPASI.CModelValue:
    while (created := model.createModelValue(name, 1.0)) is None:
        name += "_"
    return created


def _formulas(model: COPASI.CModel, entities: list[COPASI.CModelEntity]) -> Iterator[tuple[str, Callable[[str], bool]]]:
    for event in model.getEvents():
        yield event.getTriggerExpression(), event.setTriggerExpression
        yield event.getDelayExpression(), event.setDelayExpression
        yield event.getPriorityExpression(), event.setPriorityExpression
        yield from ((each.getExpression(), each.setExpression) for each in event.getAssignments())
    yield from ((each.getExpression(), each.setExpression) for each in entities)


def _mended(sbml: str, model: COPASI.CModel, stand_ins: _StandIns, priorities: _Priorities) -> str:
    """The SBML with a formula for each stand-in, and with the priorities."""
    # COPASI leaves this attribute out where a formula mentions a reaction's own parameter.
    sbml = re.sub(r"<parameter (?![^>]*\bconstant=)", '<parameter constant="true" ', sbml)
    if not (stand_ins or priorities):
        return sbml
    import libsbml

    document = libsbml.readSBMLFromString(sbml)
    target = document.getModel()
    owners = (*model.getCompartments(), *model.getMetabolites(), *model.getModelValues(), *model.getReactions())
    ids = {each.getCN().getString(): each.getSBMLId() for each in owners}
    for (owner, kind), stand_in in stand_ins.items():
        species, id_ = target.getSpecies(ids[owner]), stand_in.getSBMLId()
        formula = _FORMULAS[kind][bool(species and species.getHasOnlySubstanceUnits())].format(
            x=ids[owner], size=species and species.getCompartment(), factor=repr(model.getQuantity2NumberFactor())
        )
        if kind.startswith("Initial"):
            (rule := target.createInitialAssignment()).setSymbol(id_)
        else:
            (rule := target.createAssignmentRule()).setVariable(id_)
            target.getParameter(id_).setConstant(False)
        rule.setMath(libsbml.parseL3FormulaWithModel(formula, target))
    for event, carrier in priorities:
        rule = target.removeRule(carrier.getSBMLId())
        target.removeParameter(carrier.getSBMLId())
        if (written := target.getEvent(event.getSBMLId())) is not None:
            written.createPriority().setMath(rule.getMath())
    return str(libsbml.writeSBMLToString(document))
