"""SBML as the text of a reaction file: the user's own text where one of our exports carries it, and it still holds."""

from collections import Counter
from collections.abc import Callable, Collection, Iterable, Iterator, Mapping, Sequence
from dataclasses import replace

import libsbml

from workbench.exchange.comments import with_comments
from workbench.exchange.copasi.verification import Sample, differences, is_from_copasi
from workbench.exchange.safe_xml import Xml
from workbench.exchange.sbml.annotation import Carried
from workbench.exchange.sbml.carried_series import loader_of
from workbench.exchange.sbml.document import open_document
from workbench.exchange.sbml.event_order import QueuedEvent, in_order
from workbench.exchange.sbml.function_calls import with_functions
from workbench.exchange.sbml.reader import Conversion, convert
from workbench.exchange.sbml.restored_series import with_series_restored
from workbench.exchange.sbml.tidying import canonical
from workbench.exchange.sbml.writer import to_sbml
from workbench.exchange.workarounds import unclipped
from workbench.language.building.timekeeping import Loaded
from workbench.language.editing import with_values_written
from workbench.language.reader import read_text
from workbench.language.writer import to_text
from workbench.model.expression import ZERO, Expr, names, references, rewrite
from workbench.model.model import Model
from workbench.model.parts import Event, Scenario, Schedule
from workbench.support.errors import Place, Problem, WorkbenchError, listed, problem

# libroadrunner would refuse these, or run something else in their place.
_NOT_RUNNABLE = {"sbml-algebraic-rule", "sbml-bad-formula", "sbml-delay", "sbml-fast-reaction", "sbml-huge-formula"}
_NOT_RUNNABLE |= {"no-model", "sbml-no-value", "sbml-stand-in"}


def reaction_file(
    xml: Xml, path: str, carried: Carried | None, samples: Sequence[Sample] | None
) -> tuple[str | None, list[Problem], str | None]:
    """The text, the problems, and the SBML if it can be run as it is. Only a COPASI file has `samples`."""
    document = open_document(xml, path)
    conversion = convert(document.getModel(), path, by_display_name=samples is not None or carried is not None)
    problems = conversion.problems
    runnable = _NOT_RUNNABLE.isdisjoint(found.code for found in problems)
    sbml = libsbml.writeSBMLToString(document) if runnable else None
    if any(found.severity == "error" for found in problems):
        return None, problems, sbml
    if differing := differences(conversion.model, conversion.names, samples or ()):
        problems.append(problem("copasi-differs", Place(path), names=listed(differing)))
    original = read_text(carried.source, series=loader_of(carried.series)).model if carried else None
    conversion = with_series_restored(conversion, original) if original else conversion
    listing = _without(conversion.model, carried.added) if carried and original else conversion.model
    queue = _still_queued(listing, conversion.queued_events)
    model, obstacles, chained = in_order(listing, queue, as_copasi=samples is not None or is_from_copasi(xml.text))
    if carried and original and (text := _original_text(original, carried.source, listing, queue)):
        if chained:
            problems.append(problem("carried-event-order", Place(path), names=listed(chained)))
        return text, problems, sbml
    for queued, feature in obstacles:
        problems.append(problem("sbml-event-order", Place(path, queued.line), name=queued.name, feature=feature))
    if obstacles:
        return None, problems, sbml
    if carried and original:
        renamed = _renamed(original, conversion)
        model = _with_schedules(_with_spellings(model, original, renamed), original, renamed)
        model, lost = _with_carried_lines(model, original, renamed)
        problems += [problem("carried-line-lost", Place(path), line=line) for line in lost]
        text = _described(to_text(model), conversion.descriptions)
        return with_comments(text, carried.source, original.notes, renamed), problems, sbml
    if carried:
        problems.append(problem("carried-file-lost", Place(path)))
    return _described(to_text(model), conversion.descriptions), problems, sbml


def _without(model: Model, added: Collection[str]) -> Model:
    """The model as it was before an export added workarounds or a fit, unless the user has built on that."""
    bare = unclipped(model, added)
    plain = replace(
        bare,
        starts={name: start for name, start in model.starts.items() if name not in added},
        definitions={name: expr for name, expr in bare.definitions.items() if name not in added},
        equations={name: expr for name, expr in bare.equations.items() if name not in added},
        events=tuple(event for event in bare.events if any(name not in added for name, _ in event.assignments)),
    )
    used = {node.name for expr in (*plain.expressions(), *plain.starts.values()) for node in references(expr)}
    used |= plain.event_targets | {name for reaction in plain.reactions for name in reaction.changes}
    return plain if used.isdisjoint(added) else model


def _still_queued(model: Model, queue: Sequence[QueuedEvent]) -> list[QueuedEvent]:
    """Those whose events are left in the model."""
    left = [queued for queued in queue if any(name in model.values for name, _ in queued.event.assignments)]
    return [queued._replace(event=event) for queued, event in zip(left, model.events, strict=True)]


def _original_text(original: Model, source: str, found: Model, queue: Sequence[QueuedEvent]) -> str | None:
    """`source`, with any numbers that were changed elsewhere, if that is all that was changed."""
    if any(queued.priority is not None or queued.persistent != queued.event.persistent for queued in queue):
        return None  # no export writes them so
    expected = _there_and_back(original)
    if _meaning(expected) == _meaning(found):
        return source if _keeps_words(expected, found) else None
    before = {**expected.definitions, **expected.starts}
    changes = {
        f"{name}(0)" if name in original.starts else name: float(f"{found.values[name]:.15g}")
        for name, formula in {**found.definitions, **found.starts}.items()
        if name in original.values and name in before and not references(formula)
        if canonical(formula) != canonical(before[name])
    }
    try:
        text = with_values_written(source, changes, Loaded(original.series))
        changed = _there_and_back(read_text(text, series=Loaded(original.series)).unwrap())
    except WorkbenchError:
        return None
    return text if _meaning(changed) == _meaning(found) and _keeps_words(changed, found) else None


def _there_and_back(model: Model) -> Model:
    document = libsbml.readSBMLFromString(to_sbml(model).text)
    return with_series_restored(convert(document.getModel(), "", by_display_name=True), model).model


def _meaning(model: Model) -> tuple[object, ...]:
    formulas = [
        {name: canonical(expr) for name, expr in table.items()}
        for table in (model.starts, model.definitions, model.equations)
    ]
    reactions = Counter((r.label, frozenset(r.changes.items()), canonical(r.rate)) for r in model.reactions)
    return *formulas, reactions, Counter(map(_event_meaning, model.events)), model.time_unit


def _event_meaning(event: Event) -> tuple[object, ...]:
    changes = frozenset((name, canonical(value)) for name, value in event.assignments)
    timing = event.at_start, canonical(event.delay), event.values_at_trigger, event.persistent
    return canonical(event.condition), changes, timing


def _keeps_words(expected: Model, found: Model) -> bool:
    """Whether the title and notes are as they were. An export may add notes of its own after them."""
    before, after = _letters(expected.notes), _letters(found.notes)
    return _letters(expected.title) == _letters(found.title) and (after.startswith(before) or not after)


def _letters(text: str) -> str:
    """Antimony takes signs for Markdown or for escapes, and does not give them all back."""
    return "".join(filter(str.isalnum, text))


def _renamed(original: Model, conversion: Conversion) -> dict[str, str]:
    """A thing that was renamed in COPASI keeps its identifier."""
    renamed = {name: conversion.names.get(id_, name) for name, id_ in to_sbml(original).ids.items()}
    return renamed | {r.label: conversion.names.get(r.label, r.label) for r in original.reactions}


def _with_spellings(model: Model, original: Model, renamed: Mapping[str, str]) -> Model:
    """The original's date and units, and its functions with their own arguments wherever they still fit."""
    fitting = with_functions(model, original.functions).functions
    model = replace(with_functions(model, {**fitting, **model.functions, **fitting}), start_date=original.start_date)
    units = {renamed.get(name, name): unit for name, unit in original.units.items()}
    return replace(model, units=units) if model.time_unit == original.time_unit else model


def _rewritten(schedule: Schedule, change: Callable[[Expr], Expr]) -> Schedule:
    last = schedule.last and change(schedule.last)
    return replace(schedule, period=change(schedule.period), first=change(schedule.first), last=last)


def _with_schedules(model: Model, original: Model, renamed: Mapping[str, str]) -> Model:
    """The model with an `every` line again for each event that still keeps the time of one."""

    def formula(expr: Expr) -> Expr:
        return rewrite(expr, lambda node: replace(node, name=renamed.get(node.name, node.name)))

    def timing(event: Event, counter: str, within: Model) -> tuple[object, ...]:
        counting = replace(event, assignments=tuple(pair for pair in event.assignments if pair[0] == counter))
        readers = sum(counter in names(expr) for expr in within.expressions())
        return _event_meaning(counting), canonical(within.definitions.get(counter, ZERO)), readers

    events = list(model.events)
    expected = _there_and_back(original) if original.counters else original
    for schedule in filter(None, (event.schedule for event in original.events)):
        counter = schedule.counter
        [sent] = [event.rewritten(formula) for event in expected.events if counter in dict(event.assignments)]
        for position, event in enumerate(events):
            changes = tuple(pair for pair in event.assignments if pair[0] != counter)
            if changes and timing(event, counter, model) == timing(sent, counter, expected):
                events[position] = _rewritten(schedule, formula).event(changes)
    return replace(model, events=tuple(events))


def _with_carried_lines(model: Model, original: Model, renamed: Mapping[str, str]) -> tuple[Model, list[str]]:
    """The model with those of the original's lines that still make sense, and the others."""
    lost = []
    for line, addition in _carried_lines(original, renamed):
        candidate = replace(
            model,
            infected=model.infected + addition.infected,
            observations={**model.observations, **addition.observations},
            free=model.free + addition.free,
            scenarios={**model.scenarios, **addition.scenarios},
        )
        if read_text(to_text(candidate), series=Loaded(original.series)).model is None:
            lost.append(line)
        else:
            model = candidate
    return model, lost


def _carried_lines(original: Model, renamed: Mapping[str, str]) -> Iterator[tuple[str, Model]]:
    """How each line starts, and a model that holds only that line."""

    def name(old: str) -> str:
        return renamed.get(old, old)

    def formula(expr: Expr) -> Expr:
        return rewrite(expr, lambda node: replace(node, name=name(node.name)))

    def pairs(values: Iterable[tuple[str, Expr]]) -> tuple[tuple[str, Expr], ...]:
        return tuple((name(key), formula(value)) for key, value in values)

    def event(old: Event) -> Event:
        if old.schedule:
            return _rewritten(old.schedule, formula).event(pairs(old.assignments[:-1]))
        return replace(old.rewritten(formula), assignments=pairs(old.assignments))

    if original.infected:
        yield "infected", Model({}, infected=tuple(map(name, original.infected)))
    for key, expr in original.observations.items():
        yield f"observe {key}", Model({}, observations={key: formula(expr)})
    for free in original.free:
        yield f"fit {free.key}", Model({}, free=(replace(free, name=name(free.name)),))
    for key, scenario in original.scenarios.items():
        if key != original.scenario:
            events = tuple(map(event, scenario.events))
            yield f"scenario {key}", Model({}, scenarios={key: Scenario(pairs(scenario.values), events)})


def _described(text: str, descriptions: Mapping[str, str]) -> str:
    """Each display name as a comment beside its quantity's value."""
    lines = []
    for line in text.splitlines():
        description = descriptions.get(line.partition("=")[0].strip().removesuffix("(0)"))
        lines.append(f"{line:<30}  # {description}" if description else line)
    return "\n".join(lines) + "\n"
