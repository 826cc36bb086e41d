"""Other ways to write the same model, for programs that get the plain way wrong. None changes its curves."""

from collections.abc import Collection
from dataclasses import dataclass, replace

from workbench.exchange.sbml.identifiers import unused_name
from workbench.model.expression import ONE, TIME, ZERO, Call, Expr, Number, Symbol, add, names, references, substitute
from workbench.model.functions import evaluate
from workbench.model.model import Model
from workbench.model.parts import Event

CLIPPED = "_clipped"


@dataclass(frozen=True)
class Mends:
    stops: tuple[Expr, ...] = ()  # conditions on time, each of which gets an event so that the solver stops there
    tick: float = 0.0  # an event stops the solver this often: a largest step, where a file holds no settings
    restart: bool = False  # those events change a variable with an equation: only then does COPASI's solver heed them
    clipped: bool = False  # roots and fractional powers read an amount below zero as zero
    simultaneous: bool = False  # events get a delay of 0, so that COPASI works them all out before it applies any


def mended(model: Model, mends: Mends) -> Model:
    """`simultaneous` has no form in a `Model`, and is left to the writer."""
    model = with_clipped_bases(model) if mends.clipped else model
    if not (mends.stops or mends.tick):
        return model
    taken = {*model.starts, *model.definitions}
    stops = unused_name("solver_stops", taken)
    count = (stops, add([Symbol(stops), ONE]))
    definitions = dict(model.definitions)
    events = [*model.events, *(Event(condition, (count,), False) for condition in mends.stops)]
    if mends.tick:
        due, tick = Symbol(unused_name("solver_tick", taken)), Number(mends.tick)
        definitions[due.name] = tick
        events.append(Event(Call(">=", (TIME, due)), (count, (due.name, add([due, tick]))), False))
    if mends.restart:
        model = replace(model, starts={**model.starts, stops: ZERO}, equations={**model.equations, stops: ZERO})
    else:
        definitions[stops] = ZERO
    return replace(model, definitions=definitions, events=tuple(events))


def with_clipped_bases(model: Model) -> Model:
    """An amount that runs out dips below zero by the solver's error, where `sqrt(I)` and `I^0.9` have no value."""
    taken, amounts = {*model.starts, *model.definitions}, model.starts.keys() - model.equations.keys()
    stand_ins: dict[str, Symbol] = {}

    def clipped(expr: Expr) -> Expr:
        if not isinstance(expr, Call):
            return expr
        args = [clipped(arg) for arg in expr.args]
        if expr.function == "sqrt" or (expr.function == "^" and (not isinstance(args[1], Number) or args[1].value % 1)):
            for name in sorted((names(args[0]) & amounts) - stand_ins.keys()):
                stand_ins[name] = Symbol(unused_name(name + CLIPPED, taken))
            args[0] = substitute(args[0], stand_ins)
        return Call(expr.function, tuple(args))

    reactions = tuple(
        replace(each, law=each.rate, mass_action=False) if any(count % 1 for _, count in each.reactants) else each
        for each in model.reactions
    )
    changed = replace(model, reactions=reactions).rewritten(clipped)
    floors = {stand_in.name: Call("max", (Symbol(name), ZERO)) for name, stand_in in stand_ins.items()}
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
