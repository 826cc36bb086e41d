"""Other ways to write the same model, for programs that get the plain way wrong. None changes its curves."""

from collections.abc import Callable, Collection
from dataclasses import dataclass, replace

from workbench.exchange.sbml.identifiers import unused_name
from workbench.model.expression import ONE, TIME, ZERO, Call, Expr, Number, Symbol, add, names, references, substitute
from workbench.model.functions import evaluate
from workbench.model.model import Model
from workbench.model.parts import Event

CLIPPED = "_clipped"


@dataclass(frozen=True)
class Workarounds:
    stops: tuple[Expr, ...] = ()  # conditions on time, each of which gets an event so that the solver stops there
    tick: float = 0.0  # an event stops the solver this often: a largest step, where a file holds no settings
    restart: bool = False  # those events change a variable with an equation: only then does COPASI's solver heed them
    clipped: bool = False  # roots and fractional powers read an amount below zero as zero
    simultaneous: bool = False  # events get a delay of 0, so that COPASI works them all out before it applies any


def with_workarounds(model: Model, workarounds: Workarounds) -> Model:
    """`simultaneous` has no form in a `Model`, and is left to the writer."""
    model = with_clipped_bases(model) if workarounds.clipped else model
    if not (workarounds.stops or workarounds.tick):
        return model
    taken = {*model.starts, *model.definitions}
    stops = unused_name("solver_stops", taken)
    count = (stops, add([Symbol(stops), ONE]))
    definitions = dict(model.definitions)
    events = [*model.events, *(Event(condition, (count,), False) for condition in workarounds.stops)]
    if workarounds.tick:
        due, tick = Symbol(unused_name("solver_tick", taken)), Number(workarounds.tick)
        definitions[due.name] = tick
        events.append(Event(Call(">=", (TIME, due)), (count, (due.name, add([due, tick]))), False))
    if workarounds.restart:
        model = replace(model, starts={**model.starts, stops: ZERO}, equations={**model.equations, stops: ZERO})
    else:
        definitions[stops] = ZERO
    return replace(model, definitions=definitions, events=tuple(events))


def _floored(name: str) -> Expr:
    return Call("max", (Symbol(name), ZERO))


def with_bases_floored(model: Model, floored: Callable[[str], Expr] = _floored) -> Model:
    """An amount that runs out dips below zero by the solver's error, where `sqrt(I)` and `I^0.9` have no value."""
    amounts = model.starts.keys() - model.equations.keys()

    def safe(expr: Expr) -> Expr:
        if not isinstance(expr, Call):
            return expr
        args = [safe(arg) for arg in expr.args]
        if expr.function == "sqrt" or (expr.function == "^" and (not isinstance(args[1], Number) or args[1].value % 1)):
            args[0] = substitute(args[0], {name: floored(name) for name in sorted(names(args[0]) & amounts)})
        return Call(expr.function, tuple(args))

    reactions = tuple(
        replace(each, law=each.rate, mass_action=False) if any(count % 1 for _, count in each.reactants) else each
        for each in model.reactions
    )
    return replace(model, reactions=reactions).rewritten(safe)


def with_clipped_bases(model: Model) -> Model:
    """As `with_bases_floored`, with a name for each floored amount, so that it can be taken out again."""
    taken, stand_ins = {*model.starts, *model.definitions}, {}

    def stand_in(name: str) -> Symbol:
        if name not in stand_ins:
            stand_ins[name] = Symbol(unused_name(name + CLIPPED, taken))
        return stand_ins[name]

    changed = with_bases_floored(model, stand_in)
    floors = {symbol.name: _floored(name) for name, symbol in stand_ins.items()}
    return replace(changed, definitions={**changed.definitions, **floors}) if floors else model


def unclipped(model: Model, added: Collection[str]) -> Model:
    """The model that reads each amount itself again. `added` are the names that an export made up."""
    amounts: dict[str, Expr] = {}
    for name in model.definitions.keys() & added:
        formula = model.definitions[name]  # COPASI spells `max` in its own way, so it is known by its values
        if len(read := references(formula)) == 1:
            amount = read[0].key
            if all(evaluate(formula, {amount: value}) == max(value, 0) for value in (-1.0, 1e-9, 1e12)):
                amounts[name] = Symbol(amount)
    return model.rewritten(lambda expr: substitute(expr, amounts))
