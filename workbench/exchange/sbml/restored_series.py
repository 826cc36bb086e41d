"""The series of one of our exports, known again by what their events and formulas compute."""

import math
from collections.abc import Collection, Mapping
from dataclasses import replace

from workbench.exchange.sbml.reader import Conversion
from workbench.exchange.sbml.series import Lines
from workbench.model.expression import Expr, Symbol, names, substitute
from workbench.model.functions import evaluate
from workbench.model.model import Model
from workbench.model.parts import Event


def with_series_restored(conversion: Conversion, original: Model) -> Conversion:
    """With `series(...)` in place of what stood for it, unless that was edited or built on in the other program."""
    lines = Lines(original)
    if not (own := lines.definitions.keys()):
        return conversion
    model = _thawed(conversion.model, own)
    is_own = [any(name in own for name, _ in event.assignments) for event in model.events]
    events = [event for event, is_moved in zip(model.events, is_own, strict=True) if is_moved]
    if not own <= model.definitions.keys() or not _computes_alike(lines, model.definitions, events):
        return conversion
    calls: dict[str, Expr] = {symbol.name: series.call for series, symbol in lines.symbols.items()}
    bare = replace(
        model,
        starts={name: substitute(start, calls) for name, start in model.starts.items()},
        definitions={name: formula for name, formula in model.definitions.items() if name not in own},
        events=tuple(event for event, is_moved in zip(model.events, is_own, strict=True) if not is_moved),
        start_date=original.start_date,
        series=original.series,
    ).rewritten(lambda expr: substitute(expr, calls))
    if any(names(expr) & own for expr in (*bare.expressions(), *bare.starts.values())):
        return conversion
    kept = [queued for queued, is_moved in zip(conversion.queued_events, is_own, strict=True) if not is_moved]
    queue = [queued._replace(event=event) for queued, event in zip(kept, bare.events, strict=True)]
    return conversion._replace(model=bare, queued_events=queue)


def _thawed(model: Model, own: Collection[str]) -> Model:
    """Where a starting value reads a series, the reader of SBML has given the first row's numbers names."""
    named = [formula.name for name in own if isinstance(formula := model.definitions.get(name), Symbol)]
    numbers = {name: model.definitions[name] for name in named if name in model.definitions}
    return replace(
        model,
        starts={name: substitute(start, numbers) for name, start in model.starts.items()},
        definitions={name: formula for name, formula in model.definitions.items() if name not in numbers},
    ).rewritten(lambda expr: substitute(expr, numbers))


def _computes_alike(lines: Lines, definitions: Mapping[str, Expr], events: list[Event]) -> bool:
    """Each program spells a formula in its own way, so both forms are taken through every row."""
    formulas = {symbol.name for symbol in lines.symbols.values()}
    try:
        start = {name: evaluate(expr, {}) for name, expr in lines.definitions.items() if name not in formulas}
        pairs = [(lines.definitions[name], definitions[name]) for name in lines.definitions]
        if len(events) != len(lines.events) or not _agree(pairs, start | {"time": 0.0}):
            return False
        return all(_moves_alike(ours, theirs, start, pairs) for ours, theirs in zip(lines.events, events, strict=True))
    except KeyError:  # it now reads something else
        return False


def _moves_alike(ours: Event, theirs: Event, start: Mapping[str, float], pairs: list[tuple[Expr, Expr]]) -> bool:
    moves, found, state = dict(ours.assignments), dict(theirs.assignments), dict(start)
    if moves.keys() != found.keys():
        return False
    _, begin, end, *_ = moves
    formulas = [pair for pair in pairs if begin in names(pair[0])] + [(ours.condition, theirs.condition)]
    while _agree([(moves[name], found[name]) for name in moves], state):
        times = (state[begin] + part * (state[end] - state[begin]) for part in (-0.3, 0.3, 1.3))
        if not all(_agree(formulas, state | {"time": time}) for time in times):
            return False
        following = state | {name: evaluate(formula, state) for name, formula in moves.items()}
        if moves[begin] != Symbol(end) or following[end] <= state[end]:
            return True
        state = following
    return False


def _agree(pairs: list[tuple[Expr, Expr]], values: Mapping[str, float]) -> bool:
    numbers = ((evaluate(ours, values), evaluate(theirs, values)) for ours, theirs in pairs)
    return all(math.isclose(ours, theirs, rel_tol=1e-9, abs_tol=1e-12) for ours, theirs in numbers)
