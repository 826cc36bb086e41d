"""What each identifier of an SBML model means, in amounts, and what it is called in a reaction file."""

import re
import unicodedata
from collections.abc import Iterable, Iterator
from contextlib import contextmanager

import libsbml

from workbench.exchange.sbml.function_calls import unsealed
from workbench.exchange.sbml.identifiers import KEYWORDS, unused_name
from workbench.exchange.sbml.mathml_reader import FormulaReader, Inexpressible, Invalid, number, product
from workbench.exchange.sbml.tidying import cancelled
from workbench.model.calculus import differential
from workbench.model.expression import (
    ONE,
    PI,
    ZERO,
    Expr,
    Number,
    Symbol,
    add,
    divide,
    names,
    negate,
    references,
    scale,
)
from workbench.model.functions import FUNCTIONS, evaluate
from workbench.model.parts import Function

_CALLED_ALREADY = ("log", "new", "pi", "piecewise", "pow", "series", "sum")
_ADDED_NAME = re.compile(r"compartment[_\d]*")
_IMPLICIT_COMPARTMENT = 410  # the SBO term of the one that Antimony adds


class Quantities:
    """With `by_display_name`, things are called as COPASI shows them, and not by their identifiers."""

    def __init__(self, model: libsbml.Model, *, by_display_name: bool) -> None:
        self.model, self._by_display_name = model, by_display_name
        self.compartments = _by_id(model.getListOfCompartments())
        self.species = _by_id(model.getListOfSpecies())
        self.reactions = _by_id(model.getListOfReactions())
        self.stoichiometries = _by_id(part for r in self.reactions.values() for part, _ in participants(r))
        rules = [rule for rule in model.getListOfRules() if rule.isSetMath()]
        self.assigned = {rule.getVariable(): rule for rule in rules if rule.isAssignment()}
        self.rated = {rule.getVariable(): rule for rule in rules if rule.isRate()}
        self.initial = {each.getSymbol(): each for each in model.getListOfInitialAssignments() if each.isSetMath()}
        self.event_targets = {each.getVariable() for event in model.getListOfEvents() for each in assignments(event)}
        formulas = {id_: part for id_, part in self.stoichiometries.items() if self._has_formula(id_)}
        self.elements = {**self.species, **_by_id(model.getListOfParameters()), **self.compartments, **formulas}
        self.unit_sized = {id_ for id_ in self.compartments if self._is_unit_sized(id_)}

        self.taken: set[str] = set(KEYWORDS)
        self.names = self._choose_names(by_display_name)
        self.sizes = {self.names[id_] for id_ in self.compartments}
        self.locals = {id_: self._local_names(id_) for id_ in self.reactions}
        pi = Number(evaluate(PI, {})) if "pi" in self.taken else PI
        self._formulas = FormulaReader(model, self.value_of, self.rate_of, pi)
        self._open: list[str] = []

    def _has_formula(self, id_: str) -> bool:
        return self.is_changed(id_) or (id_ in self.initial and _mentions(self.initial[id_].getMath()))

    def _is_unit_sized(self, id_: str) -> bool:
        compartment = self.compartments[id_]
        is_given = id_ not in self.initial and not self.is_changed(id_)
        return is_given and (not compartment.isSetSize() or compartment.getSize() == 1)

    def _choose_names(self, by_display_name: bool) -> dict[str, str]:
        wanted = {
            id_: (_as_name(element.getName()) if by_display_name else "") or id_
            for id_, element in {**self.elements, **self.reactions}.items()
        }
        shared = [name for id_, name in wanted.items() if id_ in self.species]
        for id_, species in self.species.items():
            if shared.count(wanted[id_]) > 1:  # COPASI tells them apart by their compartments
                wanted[id_] += "_" + wanted[species.getCompartment()]
        first = {name: id_ for id_, name in reversed(wanted.items()) if name not in KEYWORDS}
        self.taken |= first.keys()
        return {
            id_: name if first.get(name) == id_ else unused_name(name + "_" * (name in KEYWORDS), self.taken)
            for id_, name in wanted.items()
        }

    def _local_names(self, reaction: str) -> dict[str, str]:
        parameters = local_parameters(self.reactions[reaction])
        return {id_: unused_name(f"{self.names[reaction]}_{id_}", self.taken) for id_ in parameters}

    def functions(self) -> dict[str, Function]:
        """Those that the formulas read so far call, by names that nothing else has."""
        taken, found = {*self.taken, *FUNCTIONS, *_CALLED_ALREADY}, {}
        for id_, function in self._formulas.kept.items():
            shown = _as_name(self.model.getFunctionDefinition(id_).getName()) if self._by_display_name else ""
            found[unused_name(shown or id_, taken)] = function
        return {name: function for name, function in found.items() if function.arguments}

    def is_changed(self, id_: str) -> bool:
        """By a rule or an event."""
        return id_ in self.assigned or id_ in self.rated or id_ in self.event_targets

    def reacts(self, id_: str) -> bool:
        """Whether reactions may change this."""
        species = self.species.get(id_)
        if species is None or id_ in self.assigned or id_ in self.rated:
            return False
        return not (species.getBoundaryCondition() or species.getConstant())

    def is_container(self, id_: str) -> bool:
        """A compartment of size 1 that is there only because SBML asks for one."""
        if id_ not in self.unit_sized:
            return False
        laws = [law.getMath() for r in self.reactions.values() if (law := r.getKineticLaw()) and law.isSetMath()]
        is_added = self.compartments[id_].getSBOTerm() == _IMPLICIT_COMPARTMENT or _ADDED_NAME.fullmatch(id_)
        return bool(is_added) or any(_mentions(law, id_) for law in laws)

    def size_around(self, id_: str) -> Expr:
        """What the identifier's value is multiplied by to give an amount."""
        species = self.species.get(id_)
        if species is None or species.getHasOnlySubstanceUnits():
            return ONE
        compartment = self.compartments[species.getCompartment()]
        is_point = compartment.getSpatialDimensionsAsDouble() == 0 and not compartment.isSetSize()
        return ONE if is_point else self.value_of(compartment.getId())

    def formula(self, element: libsbml.SBase) -> Expr:
        return cancelled(self._formulas.read(element.getMath()), self.sizes)

    def amount(self, id_: str, element: libsbml.SBase) -> Expr:
        """The formula of a rule or an assignment to `id_`, as an amount."""
        return cancelled(product(self.formula(element), self.size_around(id_)), self.sizes)

    def value_of(self, id_: str) -> Expr:
        if id_ in self.unit_sized:
            return ONE
        if id_ in self.elements:
            return divide(Symbol(self.names[id_]), self.size_around(id_))
        if id_ in self.reactions:
            return self.reaction_rate(id_)
        if id_ in self.stoichiometries:
            return self._stoichiometry(self.stoichiometries[id_])
        raise Invalid(id_)

    def reaction_rate(self, id_: str) -> Expr:
        law = self.reactions[id_].getKineticLaw()
        if law is None or not law.isSetMath():
            raise Inexpressible("kineticLaw")
        with self._working_on(id_):
            local = {key: Symbol(name) for key, name in self.locals[id_].items()}
            return cancelled(self._formulas.read(law.getMath(), local), self.sizes)

    def _stoichiometry(self, part: libsbml.SpeciesReference) -> Expr:
        id_ = part.getId()
        if id_ in self.elements:
            return self.value_of(id_)
        given = part.getStoichiometryMath() if part.isSetStoichiometryMath() else self.initial.get(id_)
        if given is None:
            return number(_plain_stoichiometry(part))
        with self._working_on(f"stoichiometry {id_}"):
            formula = self.formula(given)
        return formula if references(formula) else number(evaluate(formula, {}))

    def coefficient(self, part: libsbml.SpeciesReference) -> tuple[float, Expr]:
        """How many of a species one firing takes or makes: a number, times a formula such as a conversion factor."""
        stoichiometry = self._stoichiometry(part)
        factor = self.species[part.getSpecies()].getConversionFactor() or self.model.getConversionFactor()
        conversion = self.value_of(factor) if factor else ONE
        if references(stoichiometry):
            return 1.0, product(conversion, stoichiometry)
        return evaluate(stoichiometry, {}), conversion

    def rate_of(self, what: str | Expr) -> Expr:
        """SBML's `rateOf`: the rate of change of an identifier's value, or of a formula."""
        if not isinstance(what, str):
            return self._change(what)
        return self.formula(self.rated[what]) if what in self.rated else self._change(self.value_of(what))

    def amount_rate(self, id_: str) -> Expr:
        with self._working_on(f"rateOf {id_}"):
            if id_ in self.rated:  # of a concentration, the rule leaves out what a growing compartment adds
                change = self._change(self.size_around(id_))
                growth = product(self.value_of(id_), change) if change != ZERO else ZERO
                return add([self.amount(id_, self.rated[id_]), growth])
            if id_ in self.assigned:
                return self._change(self.amount(id_, self.assigned[id_]))
            if not self.reacts(id_):
                return ZERO
            terms = [
                (key, sign, *self.coefficient(part))
                for key, reaction in self.reactions.items()
                for part, sign in participants(reaction)
                if part.getSpecies() == id_
            ]
            return add(scale(sign * n, product(factor, self.reaction_rate(key))) for key, sign, n, factor in terms)

    def _change(self, expr: Expr) -> Expr:
        read = names(expr)
        rates = {name: self.amount_rate(id_) for id_, name in self.names.items() if name in read}
        return differential(unsealed(expr), {"time": ONE, **rates})

    def given_value(self, id_: str) -> Expr | None:
        """The starting amount or value, or None where the file gives none."""
        element = self.elements[id_]
        if id_ in self.initial:
            return self.amount(id_, self.initial[id_])
        if id_ in self.compartments:
            return number(element.getSize()) if element.isSetSize() else ONE
        if id_ in self.stoichiometries:
            return number(_plain_stoichiometry(element))
        if id_ not in self.species:
            return number(element.getValue()) if element.isSetValue() else None
        if element.isSetInitialAmount():
            return number(element.getInitialAmount())
        if not element.isSetInitialConcentration():
            return None
        concentration = element.getInitialConcentration()
        amount = product(number(abs(concentration)), self.value_of(element.getCompartment()))
        return ZERO if concentration == 0 else negate(amount) if concentration < 0 else amount

    @contextmanager
    def _working_on(self, what: str) -> Iterator[None]:
        if what in self._open:
            raise Invalid(what)
        self._open.append(what)
        try:
            yield
        finally:
            self._open.pop()


def participants(reaction: libsbml.Reaction) -> list[tuple[libsbml.SpeciesReference, int]]:
    """Each reactant with -1, and each product with 1."""
    sides = ((reaction.getListOfReactants(), -1), (reaction.getListOfProducts(), 1))
    return [(part, sign) for side, sign in sides for part in side]


def assignments(event: libsbml.Event) -> list[libsbml.EventAssignment]:
    """Those that can ever be made."""
    can_fire = event.isSetTrigger() and event.getTrigger().isSetMath()
    return [each for each in event.getListOfEventAssignments() if can_fire and each.isSetMath()]


def local_parameters(reaction: libsbml.Reaction) -> dict[str, libsbml.SBase]:
    law = reaction.getKineticLaw()
    return _by_id(law.getParameter(position) for position in range(law.getNumParameters())) if law else {}


def _by_id(elements: Iterable[libsbml.SBase]) -> dict[str, libsbml.SBase]:
    return {element.getId(): element for element in elements if element.isSetId()}


def _plain_stoichiometry(part: libsbml.SpeciesReference) -> float:
    return float(part.getStoichiometry() / part.getDenominator()) if part.isSetStoichiometry() else 1.0


def _mentions(node: libsbml.ASTNode, id_: str | None = None) -> bool:
    """Without `id_`, whether it mentions time or any identifier."""
    if node.getType() == libsbml.AST_NAME or (id_ is None and node.getType() == libsbml.AST_NAME_TIME):
        return id_ in (None, node.getName())
    return any(_mentions(node.getChild(position), id_) for position in range(node.getNumChildren()))


def _as_name(text: str) -> str:
    """A display name as a reaction file can spell it. A reaction's scheme, such as `I -> R`, is no name."""
    name = re.sub(r"\W+", "_", unicodedata.normalize("NFKC", text).strip())
    name = name if text.isidentifier() else name.strip("_")
    return name if name.isidentifier() and "->" not in text else ""
