"""Checks of an assembled model. Each is a small function, and all of them run."""

import math

from workbench.language import limits
from workbench.language.building.assembly import Assembly
from workbench.language.checks import effects
from workbench.language.checks.intentions import check_starts_typed_as_values
from workbench.language.checks.rates import RateChecks
from workbench.language.checks.stages import check_stages
from workbench.language.syntax.tree import Apply, Changes, Name, ReactionLine, names_in, nodes_in
from workbench.model.expression import ZERO, Call, Expr, New, Symbol, is_call, is_condition, names, references
from workbench.model.functions import evaluate
from workbench.model.incidence import arrival_rate
from workbench.model.model import Model
from workbench.support.errors import WorkbenchError

_GREEK, _CYRILLIC = "ΑΒΕΖΗΙΚΜΝΟΡΤΥΧο", "АВЕКМНОРСТХЅІаеорсухі"
_AS_LATIN = str.maketrans(_GREEK + _CYRILLIC, "ABEZHIKMNOPTYXo" + "ABEKMHOPCTXSIaeopcyxi")


def run_checks(model: Model, assembly: Assembly) -> None:
    _refuse_towers_of_definitions(model, assembly)
    check_starts_typed_as_values(list(assembly.repeats), model.starts, assembly.findings)
    for check in (
        _starts_that_look_like_something_else,
        _equations_for_reacting_species,
        _impossible_values,
        _counts,
        _rates,
        check_stages,
        _equalities_that_last_an_instant,
        _misplaced_indices,
        _repeated_reactions,
        effects.stopped_clocks,
        effects.idle_reactions,
        effects.idle_events,
        effects.unused_values,
        effects.unused_functions,
        effects.nothing_changes,
        _names_that_look_alike,
    ):
        check(model, assembly)


def _refuse_towers_of_definitions(model: Model, assembly: Assembly) -> None:
    """The solver and the analyses write out each definition that changes during a run, so the limits apply to that."""
    written_out: dict[str, tuple[int, int]] = {}

    def depth_and_terms(expr: Expr) -> tuple[int, int]:
        if not isinstance(expr, Call):
            return written_out.get(expr.name, (0, 1)) if isinstance(expr, Symbol) else (0, 1)
        parts = [depth_and_terms(arg) for arg in expr.args]
        return max((depth for depth, _ in parts), default=0), 1 + sum(terms for _, terms in parts)

    for name in model.order:
        if name in model.definitions and name in model.varying and name not in model.counters:
            depth, terms = depth_and_terms(model.definitions[name])
            written_out[name] = depth + 1, terms
            if depth > limits.NESTING or terms > limits.TERMS:
                raise assembly.findings.refuse("definitions-too-deep", assembly.token(name), limit=limits.NESTING)


def _starts_that_look_like_something_else(model: Model, assembly: Assembly) -> None:
    for name, expr in model.starts.items():
        if not (origin := assembly.values.get(name)) or origin.line.kind == "start":
            continue
        if origin.line.kind == ":=":
            assembly.findings.add("rule-for-species", origin.token, name=name)
        elif _is_side(expr, model):
            assembly.findings.add("equals-as-arrow", origin.token)
        elif not model.dynamic_names.isdisjoint(names(expr)):
            assembly.findings.add("start-not-rule", origin.token, name=name)


def _is_side(expr: Expr, model: Model) -> bool:
    if isinstance(expr, Call) and expr.function == "+":
        return all(_is_side(term, model) for term in expr.args)
    return isinstance(expr, Symbol) and expr.name in model.starts


def _equations_for_reacting_species(model: Model, assembly: Assembly) -> None:
    for item in assembly.reactions if model.equations else ():
        for name in item.reaction.changes.keys() & model.equations.keys():
            assembly.findings.add(
                "equation-and-reaction", assembly.equations[name].token, name=name, line=item.token.line
            )


def _impossible_values(model: Model, assembly: Assembly) -> None:
    constants = (item for item in assembly.reactions if item.reaction.mass_action)
    for code, name, value in model.bad_values():
        if code in ("bad-period", "bad-wait") or name in model.counters:  # told at the event's line
            continue
        if code == "bad-constant":  # they come in the order of the reactions
            item = next(i for i in constants if i.reaction.scheme == name and _is_bad(i.reaction.law, model))
            token, written = item.token, item.line.laws
        else:
            token, written = assembly.token(name), [assembly.values[name].line.value]
        if assembly.scope.resolved(written):  # else a stand-in made up the value
            assembly.findings.add(code, token, name=assembly.families.spelling(name), value=f"{value:g}")
    for name in model.equations:
        if model.values[name] < 0:
            assembly.findings.add("negative-variable", assembly.token(name), name=name)


def _is_bad(constant: Expr, model: Model) -> bool:
    return not 0 <= evaluate(constant, model.values) < math.inf


def _counts(model: Model, assembly: Assembly) -> None:
    if not model.observations:
        return
    fed = {name for reaction in model.reactions for name, change in reaction.changes.items() if change > 0}
    fed.update(reaction.label for reaction in model.reactions)
    for name, expr in model.observations.items():
        token = assembly.observations[name].token
        for counted in (node.name for node in references(expr) if isinstance(node, New) and node.name not in fed):
            try:
                if arrival_rate(model, counted) == ZERO and not assembly.findings.errors:
                    assembly.findings.add("nothing-arrives", token, name=counted)
            except WorkbenchError as failure:
                assembly.findings.add(failure.code, token, name=counted)


def _rates(model: Model, assembly: Assembly) -> None:
    RateChecks(model, assembly).run()


def _equalities_that_last_an_instant(model: Model, assembly: Assembly) -> None:
    if not assembly.scope.equalities:
        return
    flowing = {"time", *(name for name, derivative in model.derivatives.items() if derivative != ZERO)}
    for name in model.order:
        if name in model.definitions and _flows(model.definitions[name], flowing):
            flowing.add(name)
    conditions = [line.condition for line in assembly.repeats if isinstance(line, Changes) and line.condition]
    in_events = {node.token for node in nodes_in(*conditions) if isinstance(node, Apply)}
    for token, test in assembly.scope.equalities.items():
        # In a formula, `N == 0` guards a division.
        if any(_flows(side, flowing) for side in test.args) and (token in in_events or ZERO not in test.args):
            assembly.findings.add("passing-equality", token)


def _flows(expr: Expr, flowing: set[str]) -> bool:
    """Whether `expr` changes smoothly, rather than resting on values."""
    if not isinstance(expr, Call):
        return isinstance(expr, Symbol) and expr.name in flowing
    rests = is_condition(expr) or is_call(expr, "floor", "ceil", "piecewise", "min", "max")
    return not rests and any(_flows(arg, flowing) for arg in expr.args)


def _misplaced_indices(model: Model, assembly: Assembly) -> None:
    families = assembly.families
    first: dict[tuple[str, int], tuple[list[object], int]] = {}
    for line in assembly.repeats if families.sets else ():
        written = names_in(*line.parts())
        if isinstance(line, ReactionLine):
            idle = set(families.free(*line.laws)) - set(families.free(*(i for n in written for i in n.indices)))
            for name in (name for name in written if name.text in idle):
                assembly.findings.add("index-as-value", name.token, name=name.text)
        for name in written:
            sets: list[object] = [families.sets.get(i.text) if isinstance(i, Name) else None for i in name.indices]
            if len(sets) > 1 and None not in sets:
                usual, where = first.setdefault((name.text, len(sets)), (sets, name.token.line))
                if sets != usual and all(sets.count(values) == usual.count(values) for values in sets):
                    assembly.findings.add("indices-swapped", name.token, name=name.text, line=where)


def _repeated_reactions(model: Model, assembly: Assembly) -> None:
    first_lines: dict[object, int] = {}
    for item in assembly.reactions:
        reaction, line = item.reaction, item.token.line
        key = (item.scheme, reaction.law, reaction.mass_action)
        if first_lines.setdefault(key, line) != line and not assembly.findings.errors:
            assembly.findings.add("repeated-reaction", item.line.arrow, line=first_lines[key])


def _names_that_look_alike(model: Model, assembly: Assembly) -> None:
    by_case: dict[str, str] = {}
    by_shape: dict[str, str] = {}
    for name in (name for name in (*model.starts, *model.definitions) if name not in model.counters):
        if (other := by_case.setdefault(name.casefold(), name)) != name:
            assembly.findings.add("differ-in-case", assembly.token(name), name=name, other=other)
        if (other := by_shape.setdefault(name.translate(_AS_LATIN), name)) != name:
            assembly.findings.add("look-alike", assembly.token(name), name=name, other=other)
