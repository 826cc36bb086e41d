"""A model as SBML Level 3, in the form that COPASI shows as its own mass action and counts in particles."""

from collections.abc import Collection, Mapping, Sequence
from dataclasses import replace
from typing import NamedTuple

import libsbml

from workbench.exchange.safe_xml import xml_characters
from workbench.exchange.sbml.annotation import Carried, annotation_xml, notes_xml
from workbench.exchange.sbml.function_calls import closed
from workbench.exchange.sbml.identifiers import RESERVED, RESERVED_FOR_FUNCTIONS, safe_ids, unused_name
from workbench.exchange.sbml.mathml_writer import to_ast, to_condition, to_lambda
from workbench.exchange.sbml.meeting_waits import with_waits_in_no_order
from workbench.exchange.sbml.series import with_series_as_events
from workbench.model.expression import (
    PI,
    ZERO,
    Call,
    Expr,
    Start,
    Symbol,
    is_call,
    is_condition,
    names,
    operands,
    references,
    rewrite,
    walk,
)
from workbench.model.folding import folded, folded_bodies
from workbench.model.model import Model
from workbench.model.parts import DAYS_IN, Event, Function, Reaction

_COMPARTMENT = Symbol(" ")  # apart from any name of the user's


class Sbml(NamedTuple):
    text: str
    ids: Mapping[str, str]  # of each species and definition


def to_sbml(
    model: Model,
    *,
    for_engine: bool = False,
    reserved: Collection[str] = RESERVED,
    carried: Carried | None = None,
    remarks: Sequence[str] = (),
    simultaneous: bool = False,
) -> Sbml:
    """The engine's copy has numbered ids, since roadrunner makes each id an attribute, and nothing for display.

    Any other avoids the `reserved` ids, has `remarks` after the model's own notes, and `carried` as its annotation.
    `simultaneous` is as in `Workarounds`.
    """
    model = with_series_as_events(model)
    if for_engine:
        ids = {name: f"x{position}" for position, name in enumerate([*model.starts, *model.definitions])}
    else:
        model = _with_named_constants(with_waits_in_no_order(model))
        ids = safe_ids([*model.starts, *model.definitions], reserved)
    document = libsbml.SBMLDocument(3, 2)
    writer = _Writer(document.createModel(), model, ids, reserved)
    writer.write()
    if simultaneous:
        for event in writer.target.getListOfEvents():
            if not event.isSetDelay():
                event.createDelay().setMath(to_ast(ZERO, {}))
    if not for_engine:
        writer.describe(remarks, carried)
    return Sbml(libsbml.writeSBMLToString(document), ids)


def _with_named_constants(model: Model) -> Model:
    """COPASI sees mass action only where the constant is one name, and SBML has no word for `S(0)`."""
    definitions, taken = dict(model.definitions), {*model.starts, *model.definitions}

    functions = closed(model.functions)

    def named(expr: Expr, stem: str) -> Expr:
        name = unused_name(stem, taken)
        definitions[name] = expr
        return Symbol(name)

    def smooth(expr: Expr, stem: str) -> Expr:
        """COPASI 4.49 can give NaN for a jump inside a rate law, but not for the same jump in a rule."""
        if _is_jump(expr) or (is_call(folded(expr, functions), *functions) and any(map(_is_jump, walk(expr)))):
            return named(expr, stem)
        return Call(expr.function, tuple(smooth(arg, stem) for arg in expr.args)) if isinstance(expr, Call) else expr

    reactions = []
    for number, reaction in enumerate(model.reactions, 1):
        law, tag = reaction.law, reaction.label or number
        if any(count % 1 for _, count in reaction.reactants):
            # COPASI would take it for its own mass action, which rounds the orders down.
            law, reaction = named(reaction.rate, f"rate_{tag}"), replace(reaction, mass_action=False)
        elif not reaction.mass_action:
            law = smooth(law, f"switch_{tag}")
        elif not (isinstance(law, Symbol) and law.name in model.definitions):
            law = named(law, f"k_{tag}")
        reactions.append(replace(reaction, law=law))
    model = replace(model, definitions=definitions, reactions=tuple(reactions))
    read = dict.fromkeys(node for expr in model.expressions() for node in references(expr) if isinstance(node, Start))
    kept = {node.key: unused_name(f"{node.name}_start", taken) for node in read}
    model = model.rewritten(lambda expr: rewrite(expr, lambda node: Symbol(kept.get(node.key, node.key))))
    return replace(model, definitions={**model.definitions, **{kept[node.key]: node for node in read}})


def _is_jump(expr: Expr) -> bool:
    return is_condition(expr) or is_call(expr, "piecewise", "floor", "ceil")


class _Writer:
    def __init__(self, target: libsbml.Model, model: Model, ids: Mapping[str, str], reserved: Collection[str]) -> None:
        self.target, self.model, self.reserved = target, model, reserved
        # `S(0)` is left only in initial assignments, where it is plain `S`.
        self.ids = {**{f"{name}(0)": ids[name] for name in model.starts}, **ids}
        self.taken = set(ids.values())
        self.compartment = self._new_id("compartment")
        self.ids[_COMPARTMENT.key] = self.compartment
        self.functions = closed(model.functions)
        ids = safe_ids([key.removesuffix("()") for key in self.functions], RESERVED_FOR_FUNCTIONS)
        self.ids |= {f"{name}()": unused_name(id_, self.taken) for name, id_ in ids.items()}

    def _new_id(self, name: str) -> str:
        return unused_name(safe_ids([name], self.reserved)[name], self.taken)

    def _with_calls(self, expr: Expr) -> Expr:
        return folded(expr, self.functions)

    def _math(self, expr: Expr) -> libsbml.ASTNode:
        return to_ast(self._with_calls(expr), self.ids)

    def write(self) -> None:
        self.target.setId(self._new_id("epidemic"))
        self._units()
        for name, function in folded_bodies(self.functions).items():
            self._function(name, function)
        self._species()
        for name, expr in self.model.definitions.items():
            self._definition(name, expr)
        for name, expr in self.model.equations.items():
            self._rule(self.target.createRateRule(), name, expr)
        for number, reaction in enumerate(self.model.reactions, 1):
            self._reaction(number, reaction)
        for number, event in enumerate(self.model.events, 1):
            self._event(number, event)

    def describe(self, remarks: Sequence[str], carried: Carried | None) -> None:
        title = " ".join(xml_characters(self.model.title).split())
        self.target.setName(title)
        if paragraphs := [line for line in (title, *self.model.notes.splitlines(), *remarks) if line.strip()]:
            self.target.setNotes(notes_xml(paragraphs))
        if carried:
            self.target.setAnnotation(annotation_xml(carried))

    def _units(self) -> None:
        time_unit = self.model.time_unit or "day"
        if time_unit != "second":
            self._unit(time_unit, libsbml.UNIT_KIND_SECOND, multiplier=DAYS_IN[time_unit] * 86400)
        self._unit("area", libsbml.UNIT_KIND_METRE, exponent=2)
        self.target.setTimeUnits(time_unit)
        self.target.setSubstanceUnits("item")
        self.target.setExtentUnits("item")
        self.target.setVolumeUnits("litre")
        self.target.setAreaUnits("area")
        self.target.setLengthUnits("metre")

    def _unit(self, name: str, kind: int, *, multiplier: float = 1, exponent: int = 1) -> None:
        definition = self.target.createUnitDefinition()
        definition.setId(name)
        unit = definition.createUnit()
        unit.setKind(kind)
        unit.setMultiplier(multiplier)
        unit.setExponent(exponent)
        unit.setScale(0)

    def _function(self, key: str, function: Function) -> None:
        definition = self.target.createFunctionDefinition()
        definition.setId(self.ids[key])
        calls = {key: self.ids[key] for key in self.functions}
        reserved = {*RESERVED_FOR_FUNCTIONS, *(id_.lower() for id_ in calls.values())}
        definition.setMath(to_lambda(function, {**calls, **safe_ids(function.arguments, reserved)}))

    def _species(self) -> None:
        compartment = self.target.createCompartment()
        compartment.setId(self.compartment)
        compartment.setSize(1)
        compartment.setSpatialDimensions(3)
        compartment.setConstant(True)
        in_reactions = {name for r in self.model.reactions for name, _ in (*r.reactants, *r.products)}
        for name, start in self.model.starts.items():
            species = self.target.createSpecies()
            species.setId(self.ids[name])
            species.setName(name)
            species.setCompartment(self.compartment)
            species.setInitialConcentration(self.model.values[name])
            species.setHasOnlySubstanceUnits(False)
            species.setBoundaryCondition(name in self.model.equations and name in in_reactions)
            species.setConstant(False)
            if references(start):
                self._initial_assignment(name, start)

    def _definition(self, name: str, expr: Expr) -> None:
        parameter = self.target.createParameter()
        parameter.setId(self.ids[name])
        parameter.setName(name)
        parameter.setValue(self.model.values[name])
        changed_by_event = name in self.model.event_targets
        follows = bool(references(expr)) and not changed_by_event and not isinstance(expr, Start)
        parameter.setConstant(not follows and not changed_by_event)
        if follows:
            self._rule(self.target.createAssignmentRule(), name, expr)
        elif references(expr) or expr == PI:  # libSBML writes only 15 digits
            self._initial_assignment(name, expr)

    def _initial_assignment(self, name: str, expr: Expr) -> None:
        assignment = self.target.createInitialAssignment()
        assignment.setSymbol(self.ids[name])
        assignment.setMath(self._math(expr))

    def _rule(self, rule: libsbml.Rule, name: str, expr: Expr) -> None:
        rule.setVariable(self.ids[name])
        rule.setMath(self._math(expr))

    def _reaction(self, number: int, reaction: Reaction) -> None:
        target = self.target.createReaction()
        target.setId(self._new_id(reaction.label or f"reaction_{number}"))
        target.setName(reaction.label or reaction.scheme)
        target.setReversible(False)
        for side, create in ((reaction.reactants, target.createReactant), (reaction.products, target.createProduct)):
            for name, count in side:
                reference = create()
                reference.setSpecies(self.ids[name])
                reference.setStoichiometry(count)
                reference.setConstant(True)
        taking_part = {name for name, _ in (*reaction.reactants, *reaction.products)}
        for name in sorted(names(reaction.rate) - taking_part):
            if name in self.model.starts:
                target.createModifier().setSpecies(self.ids[name])
        rate = reaction.rate if reaction.mass_action else self._with_calls(reaction.rate)
        rate = Call("*", (_COMPARTMENT, *operands(rate, "*")))
        target.createKineticLaw().setMath(to_ast(rate, self.ids))

    def _event(self, number: int, event: Event) -> None:
        target = self.target.createEvent()
        target.setId(self._new_id(f"event_{number}"))
        target.setUseValuesFromTriggerTime(event.delay == ZERO or event.values_at_trigger)
        trigger = target.createTrigger()
        trigger.setInitialValue(not event.at_start)
        trigger.setPersistent(event.delay == ZERO or event.persistent)
        trigger.setMath(to_condition(self._with_calls(event.condition), self.ids))
        if event.delay != ZERO:
            target.createDelay().setMath(self._math(event.delay))
        for name, value in event.assignments:
            assignment = target.createEventAssignment()
            assignment.setVariable(self.ids[name])
            assignment.setMath(self._math(value))
