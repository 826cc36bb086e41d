"""An SBML model as a Model, or the list of what stands in the way."""

import re
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import replace
from functools import cache
from typing import NamedTuple

import libsbml

from workbench.exchange.sbml import document as sbml_document
from workbench.exchange.sbml import events as sbml_events
from workbench.exchange.sbml.event_order import QueuedEvent
from workbench.exchange.sbml.function_calls import unsealed, with_functions
from workbench.exchange.sbml.identifiers import KEYWORDS, unused_name
from workbench.exchange.sbml.mathml_reader import Inexpressible, Invalid, StandIn, number, product
from workbench.exchange.sbml.quantities import Quantities, assignments, local_parameters, participants
from workbench.exchange.sbml.tidying import as_mass_action, merged, one_way
from workbench.model.expression import ONE, ZERO, Expr, Reference, Start, Symbol, names, references, rewrite, substitute
from workbench.model.functions import evaluate
from workbench.model.model import Model
from workbench.model.parts import Reaction, Side
from workbench.support.errors import Place, Problem, problem

# What has an entry of its own in the catalogue. Anything else is a word of MathML.
_CODES = {
    "algebraicRule": "sbml-algebraic-rule",
    "constraint": "sbml-constraint",
    "delay": "sbml-delay",
    "fast": "sbml-fast-reaction",
    "functionDefinition": "sbml-huge-formula",
    "kineticLaw": "sbml-no-rate",
    "resized compartment": "sbml-resized-compartment",
}
_NUMBERED_REACTION = re.compile(r"_J\d+|reaction_\d+")


class Conversion(NamedTuple):
    model: Model  # incomplete if `problems` has an error
    problems: list[Problem]
    names: dict[str, str]  # of each SBML identifier
    descriptions: dict[str, str]  # display names that say more than the name does
    queued_events: list[QueuedEvent]  # of the events, which `model` has one by one, as if their order did not matter


def convert(source: libsbml.Model, path: str, *, by_display_name: bool) -> Conversion:
    return _Reader(source, path, by_display_name).read()


class _Reader:
    def __init__(self, source: libsbml.Model, path: str, by_display_name: bool) -> None:
        self.source, self.path = source, path
        self.quantities = Quantities(source, by_display_name=by_display_name)
        self.states = _states(self.quantities)
        self.problems: list[Problem] = []
        self.starts: dict[str, Expr] = {}
        self.definitions: dict[str, Expr] = {}
        self.equations: dict[str, Expr] = {}

    def read(self) -> Conversion:
        quantities = self.quantities
        self._refuse_what_has_no_line()
        for id_, element in quantities.elements.items():
            with self._reading(element):
                self._quantity(id_)
            if id_ in KEYWORDS:
                self._report("sbml-renamed", element, new=quantities.names[id_])
        reactions = []
        for id_, element in quantities.reactions.items():
            with self._reading(element):
                reactions += self._reaction(id_)
        events = []
        for element in filter(assignments, self.source.getListOfEvents()):
            with self._reading(element):
                event = sbml_events.read_event(element, quantities)
                events.append((element, sbml_events.read_queued(element, event, quantities)))
        if not quantities.elements and not self._is_refused():
            self._report("no-model", self.source)
        elif not self.starts and not self._is_refused():
            clock = unused_name("elapsed", quantities.taken)
            self.starts[clock], self.equations[clock] = ZERO, ONE
            self._report("sbml-no-species", self.source, new=clock)
        title = " ".join(self.source.getName().split())
        title = "" if title == "NoName" else title  # COPASI's word for none
        model = Model(
            self.starts,
            self.definitions,
            tuple(reactions),
            self.equations,
            tuple(queued.event for _, queued in events),
            title=title,
            time_unit=self._time_unit(),
            notes=sbml_document.plain_notes(self.source, title),
        )
        for position, (element, queued) in enumerate(events):
            with self._reading(element):
                events[position] = element, sbml_events.settled(element, queued, model, quantities)
        model = replace(model, events=tuple(queued.event for _, queued in events))
        if not self._is_refused():
            model = _with_mass_action(_without_aliases(self._with_frozen_values(model), self._aliases()))
            model = with_functions(model, quantities.functions())
        queued_events = [queued._replace(event=event) for (_, queued), event in zip(events, model.events, strict=True)]
        return Conversion(model, self.problems, quantities.names, self._descriptions(), queued_events)

    def _is_refused(self) -> bool:
        return any(found.severity == "error" for found in self.problems)

    @contextmanager
    def _reading(self, element: libsbml.SBase) -> Iterator[None]:
        try:
            yield
        except Inexpressible as feature:
            self._refuse(str(feature), element)
        except StandIn as name:
            self._report("sbml-stand-in", element, feature=str(name))
        except Invalid as name:
            self._report("sbml-bad-formula", element, culprit=str(name))

    def _refuse(self, feature: str, element: libsbml.SBase) -> None:
        self._report(_CODES.get(feature, "sbml-function"), element, feature=feature)

    def _report(self, code: str, element: libsbml.SBase, **details: object) -> None:
        name = element.getId() or element.getElementName()
        self.problems.append(problem(code, Place(self.path, element.getLine()), name=name, **details))

    def _refuse_what_has_no_line(self) -> None:
        source = self.source
        found = {
            "algebraicRule": [rule for rule in source.getListOfRules() if rule.isAlgebraic() and rule.isSetMath()],
            "constraint": [constraint for constraint in source.getListOfConstraints() if constraint.isSetMath()],
            "fast": [reaction for reaction in source.getListOfReactions() if reaction.getFast()],
        }
        for feature, elements in found.items():
            for element in elements:
                self._refuse(feature, element)

    def _quantity(self, id_: str) -> None:
        quantities, name = self.quantities, self.quantities.names[id_]
        if id_ in quantities.assigned:
            self.definitions[name] = quantities.amount(id_, quantities.assigned[id_])
            return
        if quantities.is_container(id_):
            return
        value = quantities.given_value(id_)
        if value is None:
            self._report("sbml-no-start" if id_ in quantities.species else "sbml-no-value", quantities.elements[id_])
        (self.starts if id_ in self.states else self.definitions)[name] = value or ZERO
        if id_ in quantities.rated:
            self.equations[name] = quantities.amount_rate(id_)

    def _reaction(self, id_: str) -> list[Reaction]:
        quantities, element = self.quantities, self.quantities.reactions[id_]
        for key, parameter in local_parameters(element).items():
            if not parameter.isSetValue():
                self._report("sbml-no-value", parameter)
                return []
            self.definitions[quantities.locals[id_][key]] = number(parameter.getValue())
        rate, name = quantities.reaction_rate(id_), quantities.names[id_]
        groups = self._sides_by_factor(element)
        if not groups:  # it changes nothing, but its rate can still be shown
            self.definitions[name] = rate
        if len(groups) > 1:
            self._report("sbml-split-reaction", element)
        is_unnamed = _NUMBERED_REACTION.fullmatch(name) or " -> " in element.getName()
        reactions: list[Reaction] = []
        for factor, (reactants, products) in groups.items():
            first, _ = (*reactants, *products)[0]
            label = "" if is_unnamed else unused_name(f"{name}_{first}", quantities.taken) if reactions else name
            back_label = unused_name(f"{label}_back", quantities.taken) if label else ""
            whole = Reaction(reactants, products, rate if factor == ONE else product(factor, rate), False, label)
            parts = one_way(replace(whole, law=unsealed(whole.law)), element.getReversible(), back_label)
            reactions += parts if len(parts) > 1 else [whole]
        return reactions

    def _sides_by_factor(self, element: libsbml.Reaction) -> dict[Expr, tuple[Side, Side]]:
        """A coefficient is a number, so the species that share a formula get a reaction with it in its rate."""
        quantities = self.quantities
        groups: dict[Expr, list[tuple[str, float]]] = {}
        for part, sign in participants(element):
            if quantities.reacts(part.getSpecies()):
                count, factor = quantities.coefficient(part)
                groups.setdefault(factor, []).append((quantities.names[part.getSpecies()], sign * count))
        sides = {
            factor: (merged((name, -n) for name, n in counts if n < 0), merged(pair for pair in counts if pair[1] > 0))
            for factor, counts in groups.items()
        }
        return {factor: pair for factor, pair in sides.items() if any(pair)}

    def _with_frozen_values(self, model: Model) -> Model:
        """An initial assignment is worked out once, but a definition would follow what it mentions."""
        quantities, definitions = self.quantities, dict(model.definitions)
        ruled = {quantities.names[id_] for id_ in quantities.assigned if id_ in quantities.names}
        ruled |= {quantities.names[id_] for id_ in quantities.reactions}
        varying = model.varying

        @cache
        def at_start(node: Reference) -> Expr:
            if node.name in model.starts:
                return Start(node.name)
            if node.name not in varying:
                return node
            if node.name == "time":
                return ZERO
            if node.name in ruled:
                return rewrite(model.definitions[node.name], at_start)
            if node.name not in model.event_targets:
                return node
            kept = unused_name(f"{node.name}_start", quantities.taken)
            definitions[kept], definitions[node.name] = rewrite(model.definitions[node.name], at_start), Symbol(kept)
            return Symbol(kept)

        for name, formula in model.definitions.items():
            if name not in ruled and references(formula) and definitions[name] is formula:
                definitions[name] = rewrite(formula, at_start)
        starts = {name: rewrite(formula, at_start) for name, formula in model.starts.items()}
        return replace(model, starts=starts, definitions=definitions)

    def _time_unit(self) -> str | None:
        seconds = sbml_document.seconds_in_time_unit(self.source)
        unit = sbml_document.time_unit_of(seconds) if seconds else None
        if seconds and not unit:
            self._report("sbml-time-unit", self.source, seconds=f"{seconds:g}")
        return unit

    def _aliases(self) -> set[str]:
        """COPASI exports each mention of an initial value as a parameter of its own."""
        quantities = self.quantities
        named = {id_ for id_, each in quantities.elements.items() if each.getName().startswith("Initial for ")}
        return {quantities.names[id_] for id_ in named if id_ in quantities.initial and not quantities.is_changed(id_)}

    def _descriptions(self) -> dict[str, str]:
        quantities = self.quantities
        shown = {quantities.names[id_]: " ".join(each.getName().split()) for id_, each in quantities.elements.items()}
        return {name: text for name, text in shown.items() if re.sub(r"[\W_]", "", text) not in name.replace("_", "")}


def _states(quantities: Quantities) -> set[str]:
    """What becomes a species. A boundary species is a parameter, unless the reaction file would be left with none."""
    changing = {id_ for id_ in quantities.elements if id_ in quantities.rated or quantities.reacts(id_)}
    return changing or (quantities.species.keys() | quantities.event_targets) - quantities.assigned.keys()


def _without_aliases(model: Model, candidates: set[str]) -> Model:
    aliases = {
        name: formula
        for name, formula in model.definitions.items()
        if name in candidates and isinstance(formula, Start | Symbol) and formula.name not in candidates
    }
    model = model.rewritten(lambda expr: substitute(expr, aliases))
    starts = {name: substitute(start, aliases) for name, start in model.starts.items()}
    return replace(model, starts=starts, definitions={k: v for k, v in model.definitions.items() if k not in aliases})


def _with_mass_action(model: Model) -> Model:
    reacting = {name for reaction in model.reactions for name, _ in (*reaction.reactants, *reaction.products)}

    def tidied(reaction: Reaction) -> Reaction:
        opened = unsealed(reaction.law, lambda call: names(call) & reacting)
        candidate = as_mass_action(replace(reaction, law=opened), reacting)
        if not candidate.mass_action:
            return reaction
        is_fixed = model.dynamic_names.isdisjoint(names(candidate.law))
        return reaction if is_fixed and not evaluate(candidate.law, model.values) >= 0 else candidate

    return replace(model, reactions=tuple(map(tidied, model.reactions)))
