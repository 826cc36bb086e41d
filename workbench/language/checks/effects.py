"""Checks of the model as a whole: that something can change, and that each line has an effect."""

import math
import re
from collections.abc import Iterable

from workbench.language.advice.fixes import commenting_out, replacing
from workbench.language.building.assembly import Assembly
from workbench.language.checks.intentions import CLOCKS
from workbench.language.checks.rates import chosen_later, family_of
from workbench.language.syntax.tree import Changes, ReactionLine, Use, nodes_in
from workbench.model.expression import (
    COMPARISONS,
    ONE,
    PI,
    TIME,
    ZERO,
    Call,
    Expr,
    Number,
    Symbol,
    is_call,
    names,
    operands,
    references,
    walk,
)
from workbench.model.functions import evaluate
from workbench.model.model import Model
from workbench.support.errors import closest

_RUN_SETTING = re.compile(r"(stop|end|final)_?time|t_?(max|end|final)|dt(out|min|max)?|tolerance", re.IGNORECASE)
_CALENDAR = ("day", "dia", "día", "week", "semana")
_MOST_TOLD = 300


def is_at_rest(model: Model) -> bool:
    """Whether every curve is sure to be flat: each derivative is 0 at the start, at whatever time."""
    timed = model.following({"time", *model.event_targets})
    zeros: set[str] = set()

    def is_zero(expr: Expr) -> bool:
        if isinstance(expr, Symbol) and expr.name in model.definitions and expr.name in timed:
            return expr.name in zeros
        if is_call(expr, "*", "/", "-") and isinstance(expr, Call):
            if any(map(is_zero, expr.args if expr.function == "*" else expr.args[:1])):
                return True
        elif is_call(expr, "+") and all(map(is_zero, operands(expr, "+"))):
            return True
        return timed.isdisjoint(names(expr)) and evaluate(expr, model.values) == 0

    for name in model.order:
        if name in timed and name not in model.event_targets and is_zero(model.definitions[name]):
            zeros.add(name)
    rates = (reaction.rate for reaction in model.reactions if reaction.changes)
    is_still = model.event_targets.isdisjoint(model.starts) and all(map(is_zero, model.equations.values()))
    return is_still and all(map(is_zero, rates))


def nothing_changes(model: Model, assembly: Assembly) -> None:
    """The last resort, where no other message has named a cause."""
    findings = assembly.findings
    if findings.errors or findings.explained or not is_at_rest(model):
        return
    if any(model.values[name] == 0 for name in chosen_later(model)):  # the file is a frame for its scenarios
        return
    code = "nothing-changes" if any(model.starting_values.values()) else "nothing-starts"
    zeros = [name for name in (*model.starts, *model.parameters) if model.values[name] == 0]
    read = {name for expr in model.derivatives.values() for name in names(expr)}
    first = next((name for name in zeros if name in read and name in assembly.values), model.species[0])
    findings.add(code, assembly.token(first))


def idle_reactions(model: Model, assembly: Assembly) -> None:
    counted = {node.name for expr in model.observations.values() for node in references(expr)}
    acts: dict[ReactionLine, bool] = {}
    for item in assembly.reactions:
        acts[item.line] = acts.get(item.line) or bool(item.reaction.changes) or item.reaction.label in counted
    for line in (line for line, does in acts.items() if not does):
        assembly.findings.add("idle-reaction", line.arrow)


def idle_events(model: Model, assembly: Assembly) -> None:
    if not model.events or assembly.findings.errors:
        return
    chosen = model.following(chosen_later(model))
    set_to: dict[str, set[Expr]] = {}
    for event in model.events:
        for name, value in event.assignments:
            set_to.setdefault(name, {model.definitions.get(name, Symbol(name))}).add(value)
    for line, bindings in assembly.repeats.items():
        if not isinstance(line, Changes) or not line.condition or line.scenario or bindings != [{}]:
            continue
        condition = assembly.scope.expression(line.condition, {})
        reads = names(condition)
        is_settled = model.varying.isdisjoint(reads - {"time"}) and chosen.isdisjoint(reads)
        if is_settled and _never_holds(condition, model) and assembly.findings.explained.isdisjoint(reads):
            assembly.findings.add("event-never-fires", line.token)
        for target, node in line.assignments:
            name, value = assembly.families.flat(target, {}), assembly.scope.expression(node, {})
            is_same = isinstance(value, Number) and set_to.get(name) == {value} and name not in chosen
            if is_same or value == Symbol(name):
                assembly.findings.add("idle-change", target.token, name=target.text)


def _never_holds(condition: Expr, model: Model) -> bool:
    """Of time and constants. It can only turn at the dates that it names; `flag == 1` is a switch for `--set`."""
    dates = [0.0]
    for test in (test for part in operands(condition, "or") for test in operands(part, "and")):
        if not isinstance(test, Call) or not is_call(test, "<", "<=", ">", ">="):
            return False
        sides = [side for side in test.args if side != TIME]
        if any("time" in names(side) for side in sides) or (len(sides) == 2 and "time" in names(condition)):
            return False
        if TIME in test.args and not all(isinstance(side, Number) for side in sides):
            return False  # a date with a name is there to be changed
        dates += [evaluate(side, model.values) for side in sides]
    values = {node.key: model.values[node.key] for node in references(condition)}
    times = [time for date in dates for time in (date, math.nextafter(date, math.inf)) if time >= 0]
    return not any(evaluate(condition, {**values, "time": time}) for time in times)


def stopped_clocks(model: Model, assembly: Assembly) -> None:
    """A season, a decay or a date that is worked out from a constant."""
    constants = model.parameters.keys() - model.varying - chosen_later(model)
    has_clock = not constants.isdisjoint((*CLOCKS, *_CALENDAR))
    for expr in model.expressions():
        for call in (node for node in walk(expr) if isinstance(node, Call)):
            if not (has_clock or is_call(call, "sin", "cos")) or not model.varying.isdisjoint(reads := names(call)):
                continue
            found = _clocks_in(call, reads & constants, model)
            if len(found) == 1 and not (origin := assembly.values[name := found.pop()]).binding:
                first, last = origin.line.span
                fix = [replacing(first, "time", last)] if first.line == last.line else []
                assembly.findings.add("stopped-clock", origin.token, *fix, name=name)
                assembly.findings.explained.add(name)


def _clocks_in(call: Call, constants: set[str], model: Model) -> set[str]:
    named = constants.intersection(CLOCKS)
    zeros = {name for name in constants if model.values[name] == 0}
    if call.function in COMPARISONS:
        return named | constants.intersection(_CALENDAR)
    if is_call(call, "sin", "cos") and not named:
        parts = set(walk(call))
        if PI not in parts or Number(180.0) in parts:  # an angle, perhaps in degrees
            return zeros if is_call(call.args[0], "*") and PI not in parts else set()
        return constants - {n for part in parts if is_call(part, "/") for n in names(operands(part, "/")[1])}
    if is_call(call, "sin", "cos", "exp", "tanh"):
        return named
    # `t` in a product, or in `1 - t`, may be a rate or a share of treatment.
    is_line = is_call(call, "+") and ONE not in call.args and Symbol("t") not in call.args
    return named & zeros if is_line or is_call(call, "^", "min", "max") else set()


def unused_values(model: Model, assembly: Assembly) -> None:
    """A formula of the species is a result. So is one of constants that act elsewhere, such as `R0 = beta/gamma`."""
    findings = assembly.findings
    # What an event notes down, as in `at I > 100: alarm = time`, is a result too.
    changes = [change for event in model.events for change in event.assignments]
    records = {
        name for name, value in changes if not model.varying.isdisjoint(names(value)) and not is_call(value, "*", "/")
    }
    results = model.following({*model.starts, *records})
    used = {
        family_of(model, name) for name in (*assembly.scope.used, *assembly.families.sizes, *results, *model.counters)
    }
    used |= assembly.mentioned_by_empty_lines()
    unread = [name for name in model.definitions if family_of(model, name) not in used]
    formulas = [name for name in unread if name not in model.parameters]
    seen: set[str] = set()  # what acts, and then what has been told of
    if formulas:
        _needed_by(_acting(model, results, assembly), model, seen)
    for count, name in enumerate(unread[:_MOST_TOLD]):
        token = assembly.token(name)
        spelling = name if token.text in model.starts else token.text
        if token.text in findings.doubtful or spelling in findings.explained or token.text == "time":
            continue
        if name not in model.parameters:
            needs = _needed_by([name], model, seen)
            if findings.errors or (name not in model.dynamic_names and needs.isdisjoint(model.parameters)):
                continue
        line = assembly.values[name].line
        if _RUN_SETTING.fullmatch(name) or (name.lower() == "starttime" and model.values[name] == 0):
            findings.add("run-setting", token, *commenting_out(token.line, line.span[1].line), name=name)
        else:
            guess = closest(name, model.starts) if count < 20 else None
            findings.add("unused-parameter", token, name=token.text, suggestion=guess)


def unused_functions(model: Model, assembly: Assembly) -> None:
    inliner, findings = assembly.scope.inliner, assembly.findings
    mentioned = (node for line in assembly.repeats for node in nodes_in(*line.parts()) if isinstance(node, Use))
    called = inliner.called | {node.token.text for node in mentioned} if inliner.lines else set()
    for name, line in inliner.lines.items():
        if name not in called and name not in findings.doubtful and not findings.errors:
            findings.add("unused-function", line.token, name=name)


def _acting(model: Model, results: Iterable[str], assembly: Assembly) -> set[str]:
    events = [*model.events, *(event for scenario in model.scenarios.values() for event in scenario.events)]
    formulas = [*(reaction.law for reaction in model.reactions), *model.equations.values()]
    formulas += [*model.observations.values(), *(part for event in events for part in (event.condition, event.delay))]
    formulas += [value for event in events for _, value in event.assignments]
    formulas += [value for scenario in model.scenarios.values() for _, value in scenario.values]
    return {*results, *assembly.families.sizes, *(node.name for expr in formulas for node in references(expr))}


def _needed_by(roots: Iterable[str], model: Model, seen: set[str]) -> set[str]:
    """The names that `roots` rest on and that are not yet in `seen`, to which they are added."""
    found, pending = set(roots), list(roots)
    seen |= found
    while pending:
        name = pending.pop()
        more = {node.name for node in references(model.definitions.get(name) or model.starts.get(name, ZERO))} - seen
        found |= more
        seen |= more
        pending += more
    return found
