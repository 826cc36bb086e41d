"""A model as a kernel sees it: equations that are smooth between switches, and the numbers that a run starts from."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, fields, replace
from functools import cached_property

from workbench.engine.compiled import structure
from workbench.engine.kernel.formulas import Scope, is_known
from workbench.engine.kernel.lanes import REAL, Code, Value
from workbench.engine.kernel.lookup import Piece
from workbench.engine.kernel.machine import Declined
from workbench.engine.switches.clock import Clock
from workbench.exchange.workarounds import with_bases_floored
from workbench.model.expression import (
    COMPARISONS,
    TIME,
    ZERO,
    Call,
    Expr,
    New,
    Number,
    Symbol,
    add,
    is_call,
    multiply,
    negate,
    references,
    walk,
)
from workbench.model.model import Model
from workbench.model.parts import Event
from workbench.model.series import Series

_KNOWN_OF_EVENTS = (
    "condition",
    "assignments",
    "at_start",
    "delay",
    "values_at_trigger",
    "persistent",
    "schedule",
    "whole",
)


def pinned(model: Model, varied: Sequence[str]) -> Model:
    """The model in which no definition among `varied` follows anything during a run, as after `with_values`."""
    following = model.varying - model.event_targets
    numbers = {name: Number(model.values[name]) for name in varied if name in model.definitions and name in following}
    return replace(model, definitions={**model.definitions, **numbers}) if numbers else model


@dataclass(frozen=True)
class Inputs:
    """Where the numbers of time 0 come from. Models that differ only in `fixed` numbers have equal `Inputs`."""

    varied: tuple[str, ...]  # a row of these for each run
    derived: tuple[tuple[str, Expr], ...]  # what follows them
    fixed: tuple[str, ...]  # the rest, the same in all runs

    @classmethod
    def of(cls, model: Model, varied: Sequence[str]) -> "Inputs":
        derived: dict[str, Expr] = {}
        for name in model.order:
            formula = model.starts[name] if name in model.starts else model.definitions[name]
            if name not in varied and any(node.name in derived or node.name in varied for node in references(formula)):
                derived[name] = formula
        fixed = tuple(name for name in model.order if name not in derived and name not in varied)
        return cls(tuple(varied), tuple(derived.items()), fixed)

    def fixed_values(self, model: Model) -> list[float]:
        return [model.values[name] for name in self.fixed]

    def read(self, code: Code, rows: Value, fixed: Value, run: Value) -> dict[str, Value]:
        """Like `Model.values`, for each lane's `run`. `rows` and `fixed` point to arrays."""
        values = {name: code.load(fixed, at, fixed=True).to(REAL) for at, name in enumerate(self.fixed)}
        values |= {name: code.gather(rows, run * len(self.varied), at) for at, name in enumerate(self.varied)}
        values["time"] = code.constant(0)
        scope = Scope(code, lambda key: values[key.removesuffix("(0)")])
        for name, formula in self.derived:
            values[name] = scope(formula)
        return values | {f"{name}(0)": value for name, value in values.items()}


@dataclass(frozen=True)
class System:
    """Equal for models that can share their compiled code."""

    bare: Model
    inputs: Inputs

    @classmethod
    def of(cls, model: Model, varied: Sequence[str]) -> "System":
        """Raises `Declined` if the model has anything that the kernel does not know."""
        for event in model.events:
            for part in fields(event):
                if part.name not in _KNOWN_OF_EVENTS and getattr(event, part.name) != part.default:
                    raise Declined(part.name)
        for node in (node for expr in (*model.expressions(), *model.starts.values()) for node in walk(expr)):
            if isinstance(node, Call) and not is_known(node):
                raise Declined(node.function)
        return cls(structure(model), Inputs.of(model, varied))

    @cached_property
    def clock(self) -> Clock:
        return Clock(self.bare)


class Equations:
    """A system's formulas, written out in time, species, constants, `discrete` variables and `switches`.

    A switch stands for a comparison, a floor or a ceiling that can change during a run. It keeps its value during a
    step, which so never meets a jump. Each switch's formula reads only earlier switches. A series is the straight
    line of the present piece, whose numbers are named in `pieces`, with a switch at its end.
    """

    def __init__(self, system: System) -> None:
        model = with_bases_floored(system.bare)
        self.species = model.states
        self.discrete = tuple(name for name in model.definitions if name in model.event_targets)
        self._definitions = {name: model.definitions[name] for name in model.varying - {"time", *model.starts}}
        self._written: dict[str, tuple[Expr, frozenset[str]]] = {}
        self._switch_of: dict[Expr, str] = {}
        self.switches: dict[str, Call] = {}
        self.pieces: dict[Series, list[str]] = {}
        self.on_species: set[str] = set()  # the switches that read a species
        self.rates = [self.written(model.derivatives[name]) for name in self.species]
        self.events: list[Event] = [event.rewritten(self.written) for event in model.events]
        # The name of the time at which each event with a delay is due, by its number.
        self.waits = {number: f"due {number}" for number, event in enumerate(self.events) if event.delay != ZERO}
        for due in self.waits.values():
            self.written(Call(">=", (TIME, Symbol(due))))
        for turn in system.clock.turning_points:
            self.written(turn)
        self.has_roots = any(is_call(node, "sqrt", "^") for expr in model.expressions() for node in walk(expr))

    def written(self, expr: Expr) -> Expr:
        return self._with_reads(expr)[0]

    def moves(self, expr: Expr) -> bool:
        """Whether a written formula changes during a step."""
        return bool(self._with_reads(expr)[1])

    def _with_reads(self, expr: Expr) -> tuple[Expr, frozenset[str]]:
        """The written formula, and which of `time`, `species` and an `interval` it reads outside switches."""
        if isinstance(expr, Call) and isinstance(series := expr.function, Series) and expr.args == (TIME,):
            # A series and its slope have the same pieces.
            names = self.pieces.setdefault(series.slope, [f"{part} of {series.slope}" for part in Piece._fields])
            start, end, value, slope = map(Symbol, names)
            self.written(Call(">=", (TIME, end)))
            return self._with_reads(
                slope if series.is_slope else add([value, multiply([slope, add([TIME, negate(start)])])])
            )
        if isinstance(expr, Call):
            parts = [self._with_reads(arg) for arg in expr.args]
            call = replace(expr, args=tuple(part for part, _ in parts))
            reads = frozenset[str]().union(*(read for _, read in parts))
            if not reads or "interval" in reads or expr.function not in (*COMPARISONS, "floor", "ceil"):
                return call, reads
            name = self._switch_of.setdefault(call, f"switch {len(self.switches)}")
            self.switches[name] = call
            self.on_species |= {name} if "species" in reads else set()
            return Symbol(name), frozenset()
        if not isinstance(expr, Symbol):
            return expr, frozenset(["interval"] if isinstance(expr, New) else [])
        if expr.name in self._definitions and expr.name not in self.discrete:
            if expr.name not in self._written:
                self._written[expr.name] = self._with_reads(self._definitions[expr.name])
            return self._written[expr.name]
        return expr, frozenset(["time"] if expr.name == "time" else ["species"] if expr.name in self.species else [])


class Moment:
    """Makes scopes in which only time and the species are still to be given."""

    def __init__(self, code: Code, equations: Equations, held: Mapping[str, Value]) -> None:
        self.code, self.equations, self.held = code, equations, held
        self._positions = {name: position for position, name in enumerate(equations.species)}

    def at(self, time: Value, amount: Callable[[int], Value], more: Mapping[str, Value] | None = None) -> Scope:
        given = {"time": time, **(more or {})}

        def read(key: str) -> Value:
            return (
                given[key]
                if key in given
                else amount(self._positions[key])
                if key in self._positions
                else self.held[key]
            )

        return Scope(self.code, read)

    def rates(self, time: Value, amounts: Sequence[Value]) -> list[Value]:
        return list(map(self.at(time, amounts.__getitem__), self.equations.rates))
