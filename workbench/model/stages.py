"""Waits in stages, written out as a chain of species, and the way back.

N stages, each left at N times the rate, make an Erlang wait with the same mean (Hurtado and Kirosingh,
"Generalizations of the 'Linear Chain Trick'"). The species' own name becomes the definition of their total.
"""

from collections.abc import Iterable, Iterator, Mapping
from dataclasses import replace
from itertools import groupby

from workbench.model.expression import (
    ZERO,
    Call,
    Expr,
    New,
    Number,
    Start,
    Symbol,
    add,
    is_call,
    multiply,
    negate,
    references,
    scale,
    substitute,
)
from workbench.model.model import Model
from workbench.model.parts import Event, Reaction, Scenario, Side


def stage_names(species: str, count: int) -> tuple[str, ...]:
    return tuple(f"{species}_stage_{number}" for number in range(1, count + 1))


def waiting_species(reaction: Reaction) -> str | None:
    """The one individual that a reaction takes away, if that is all that it takes."""
    taken = [(name, change) for name, change in reaction.changes.items() if change < 0]
    return taken[0][0] if len(taken) == 1 and taken[0][1] == -1 else None


def with_stages(model: Model) -> Model:
    """The model that runs. `model` must have passed the reader's checks of its stages."""
    counts = {waiting_species(r): r.stages for r in model.reactions if r.stages > 1}
    stages = {name: stage_names(name, counts[name]) for name in model.starts if name in counts}
    if not stages:
        return model
    starts: dict[str, Expr] = {}
    for name, start in model.starts.items():
        first, *later = stages.get(name, (name,))
        starts |= {first: start, **dict.fromkeys(later, ZERO)}
    model = replace(model, stages=stages)
    chain = replace(
        model,
        starts=starts,
        definitions={**{name: add(map(Symbol, parts)) for name, parts in stages.items()}, **model.definitions},
        reactions=tuple(piece for reaction in model.reactions for piece in _pieces(reaction, model)),
        events=_staged_events(model.events, model),
        scenarios={name: replace(s, events=_staged_events(s.events, model)) for name, s in model.scenarios.items()},
        infected=tuple(part for name in model.infected for part in stages.get(name, (name,))),
        free=tuple(replace(f, name=stages[f.name][0], total=f.name) if f.name in stages else f for f in model.free),
    )
    return _substituted(chain, staged_starts(model))


def without_stages(model: Model) -> Model:
    """As it was typed, for writers and views; if a change has left no such form, its stages as species."""
    if not model.stages:
        return model
    if not all(stage in model.starts for stage in model.totals):
        return _stage_by_stage(model)
    back = _substituted(model, {Start(parts[0]).key: Start(name) for name, parts in model.stages.items()})
    wholes = (reaction.whole or reaction for reaction in back.reactions)
    typed = replace(
        back,
        starts={name: back.starts[model.stages.get(name, (name,))[0]] for name in model.species},
        definitions={name: expr for name, expr in back.definitions.items() if name not in model.stages},
        reactions=tuple(next(same) for _, same in groupby(wholes, id)),
        events=_whole_events(back.events),
        scenarios={name: replace(s, events=_whole_events(s.events)) for name, s in back.scenarios.items()},
        infected=tuple(dict.fromkeys(model.totals.get(name, name) for name in model.infected)),
        free=tuple(replace(free, name=free.total or free.name, total="") for free in model.free),
        stages={},
    )
    return typed if with_stages(typed) == model else _stage_by_stage(model)


def _stage_by_stage(model: Model) -> Model:
    """What `new(...)` counted is then counted reaction by reaction, for which each needs a label."""
    counted = {node for expr in model.observations.values() for node in references(expr) if isinstance(node, New)}
    reactions = [
        replace(r, label=f"reaction_{number}_") if not r.label and any(r.counted(node.name) for node in counted) else r
        for number, r in enumerate(model.reactions, 1)
    ]
    sums = {
        node.key: add(scale(count, New(r.label)) for r in reactions if (count := r.counted(node.name)))
        for node in counted
        if node.name not in model.starts
    }
    return replace(
        model,
        reactions=tuple(replace(reaction, whole=None, is_step=False) for reaction in reactions),
        observations={name: substitute(expr, sums) for name, expr in model.observations.items()},
        free=tuple(replace(free, total="") for free in model.free),
        stages={},
    )


def staged_starts(model: Model) -> dict[str, Expr]:
    """`E(0)` is the start of the first stage."""
    return {Start(name).key: Start(parts[0]) for name, parts in model.stages.items()}


def _substituted(model: Model, replacements: Mapping[str, Expr]) -> Model:
    def change(expr: Expr) -> Expr:
        return substitute(expr, replacements)

    def changed(scenario: Scenario) -> Scenario:
        values = tuple((name, change(value)) for name, value in scenario.values)
        return Scenario(values, tuple(event.rewritten(change) for event in scenario.events))

    return replace(
        model.rewritten(change),
        starts={name: change(expr) for name, expr in model.starts.items()},
        observations={name: change(expr) for name, expr in model.observations.items()},
        scenarios={name: changed(scenario) for name, scenario in model.scenarios.items()},
    )


def _pieces(whole: Reaction, model: Model) -> list[Reaction]:
    if model.stages.keys().isdisjoint(name for name, _ in (*whole.reactants, *whole.products)):
        return [whole]
    staged = [name for name, _ in whole.reactants if name in model.stages]
    reaction = replace(whole, stages=1, whole=whole)
    for name in (name for name in staged if not is_taken(name, whole)):
        reaction = _reading_the_total(reaction, name)
    pieces = [reaction]
    for name in (name for name in staged if is_taken(name, whole)):
        pieces = [piece for part in pieces for piece in _by_stage(part, name, whole.stages, model)]
    firsts = {name: model.stages[name][0] for name, _ in whole.products if name in model.stages}
    return [replace(piece, products=_renamed(piece.products, firsts)) for piece in pieces]


def is_taken(name: str, reaction: Reaction) -> bool:
    return reaction.changes.get(name, 0) < 0


def _reading_the_total(reaction: Reaction, name: str) -> Reaction:
    """One who comes out of a reaction unchanged stays in their stage, so only their number matters."""
    return replace(
        reaction,
        reactants=tuple(term for term in reaction.reactants if term[0] != name),
        products=tuple((other, n - (other == name)) for other, n in reaction.products if (other, n) != (name, 1)),
        law=multiply([reaction.law, Symbol(name)]) if reaction.mass_action else reaction.law,
    )


def _by_stage(reaction: Reaction, name: str, speed: int, model: Model) -> Iterator[Reaction]:
    """The reaction from each stage. That of the wait itself, with a `speed` above 1, leads on to the next stage."""
    stages, twin = model.stages[name], _twin(reaction, name, model)
    for place, stage in enumerate(stages):
        law = reaction.law if reaction.mass_action else share(reaction.law, name, stage, model)
        assert law is not None
        reactants = _renamed(reaction.reactants, {name: stage})
        label = reaction.label and f"{reaction.label}_stage_{place + 1}"
        piece = replace(reaction, reactants=reactants, law=_faster(law, speed), label=label)
        if speed == 1:
            yield replace(piece, products=_renamed(piece.products, {twin: model.stages[twin][place]} if twin else {}))
        elif stage == stages[-1]:
            yield replace(piece, label=reaction.label)
        else:
            yield replace(piece, products=_renamed(reactants, {stage: stages[place + 1]}), is_step=True)


def _twin(reaction: Reaction, name: str, model: Model) -> str | None:
    """Who moves within a family, as to another age or town, keeps their stage."""

    def kind(species: str) -> object:
        member = model.members.get(species)
        return member and (member.family, len(member.indices), len(model.stages.get(species, ())))

    twins = [other for other, n in reaction.products if n == 1 and kind(other) and kind(other) == kind(name)]
    return twins[0] if len(twins) == 1 else None


def _renamed(side: Side, names: Mapping[str, str]) -> Side:
    counts: dict[str, float] = {}
    for name, count in side:
        counts[names.get(name, name)] = counts.get(names.get(name, name), 0.0) + count
    return tuple(counts.items())


def _faster(law: Expr, speed: int) -> Expr:
    if speed > 1 and isinstance(law, Call) and law.function == "/":
        return Call("/", (_faster(law.args[0], speed), law.args[1]))
    return multiply([Number(float(speed)), law]) if speed > 1 else law


def share(rate: Expr, name: str, stage: str, model: Model) -> Expr | None:
    """`rate*stage/name` with no division, which has no value in an empty species. None if `name` is no factor."""
    if isinstance(rate, Symbol) and rate.name != name and rate.name in model.definitions:
        return share(model.definitions[rate.name], name, stage, model) if rate.name in model.dynamic_names else None
    if not isinstance(rate, Call):
        return Symbol(stage) if rate == Symbol(name) else ZERO if rate == ZERO else None
    args = list(rate.args)
    if is_call(rate, "*", "/", "-"):
        for place in range(len(args) if rate.function == "*" else 1):
            if part := share(args[place], name, stage, model):
                return Call(rate.function, (*args[:place], part, *args[place + 1 :]))
    elif is_call(rate, "^") and isinstance(args[1], Number) and args[1].value >= 2:
        part = share(args[0], name, stage, model)
        return part and Call("*", (part, Call("^", (args[0], Number(args[1].value - 1)))))
    elif is_call(rate, "+", "piecewise", "min", "max"):
        for place in range(0, len(args), 2 if rate.function == "piecewise" else 1):
            if not (part := share(args[place], name, stage, model)):
                return None
            args[place] = part
        return Call(rate.function, tuple(args))
    return None


def _staged_events(events: Iterable[Event], model: Model) -> tuple[Event, ...]:
    return tuple(
        replace(event, assignments=tuple(_assignments(event, model)), whole=event)
        if any(name in model.stages for name, _ in event.assignments)
        else event
        for event in events
    )


def _assignments(event: Event, model: Model) -> Iterator[tuple[str, Expr]]:
    """A loss is taken from every stage alike. Newcomers start in the first."""
    for name, value in event.assignments:
        if name not in model.stages:
            yield name, value
            continue
        total = Symbol(name)
        is_loss = Call("and", (Call("<", (value, total)), Call(">", (total, ZERO))))
        for place, stage in enumerate(map(Symbol, model.stages[name])):
            otherwise = stage if place else add([stage, value, negate(total)])
            left = Call("/", (Call("*", (stage, value)), total))
            yield stage.name, ZERO if value == ZERO else Call("piecewise", (left, is_loss, otherwise))


def _whole_events(events: Iterable[Event]) -> tuple[Event, ...]:
    return tuple(event.whole or event for event in events)
