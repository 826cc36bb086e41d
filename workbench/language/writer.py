"""A model as a tidy reaction file. Families are written out, member by member."""

import math
import re
from collections.abc import Iterable
from decimal import Decimal

from workbench.language.syntax.event_lines import WHILE_IT_HOLDS, WITH_EARLIER_VALUES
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
    is_condition,
    names,
)
from workbench.model.folding import folded, folded_bodies
from workbench.model.model import Model
from workbench.model.parts import Event, Free, Reaction, Side
from workbench.model.stages import without_stages
from workbench.model.text import expression_text, number_text
from workbench.model.units import Unit, date_at

_WIDEST_ALIGNED = 48


def to_text(model: Model) -> str:
    model = without_stages(model)
    writer = Writer(model)
    sections = [
        [f"# {line}".rstrip() for line in model.notes.splitlines()],
        writer.headers(),
        writer.reactions(),
        writer.equations(),
        writer.functions(),
        writer.definitions(),
        writer.starts(),
        [writer.event(event) for event in model.events],
        writer.directives(),
        writer.scenarios(),
    ]
    return "\n\n".join("\n".join(lines) for lines in sections if lines) + "\n"


def value_text(model: Model, name: str, value: float) -> str:
    """A value for `name` in the unit that it was typed in: `2 weeks`. It reads back as exactly that value."""
    unit = model.units.get(name)
    return unit.text(value, model.time_unit, model.start_date) if unit and model.time_unit else number_text(value)


class Writer:
    def __init__(self, model: Model) -> None:
        self.model = model
        self.reacting = {name for r in model.reactions for name, _ in (*r.reactants, *r.products)}
        # A model that was built from another may have lost what a function reads, or have taken its name.
        known = {*model.starts, *model.definitions, *(f"{name}(0)" for name in model.starts), "time"}
        self._functions = {name: f for name, f in model.functions.items() if f.reads <= known and name not in known}
        self._scheduled = {event.schedule.counter for event in model.events if event.schedule and _is_as_typed(event)}

    def text(self, expr: Expr) -> str:
        return expression_text(self._sayable(folded(expr, self._functions)))

    def value(self, name: str, expr: Expr) -> str:
        """A number is written in the unit that its name was typed in."""
        return value_text(self.model, name, expr.value) if isinstance(expr, Number) else self.text(expr)

    def _duration(self, expr: Expr) -> str:
        unit = self.model.time_unit
        return Unit(unit).text(expr.value, unit) if unit and isinstance(expr, Number) else self.text(expr)

    def _moment(self, expr: Expr) -> Expr:
        """A date, where the model has them."""
        day = isinstance(expr, Number) and date_at(expr.value, self.model.time_unit or "day", self.model.start_date)
        return Symbol(day.isoformat()) if day else expr

    def _sayable(self, expr: Expr) -> Expr:
        """The same value, without what the reader would take another way or refuse as a likely mistake."""
        if expr == PI and ("pi" in self.model.definitions or "pi" in self.model.starts):
            return Number(math.pi)
        if not isinstance(expr, Call):
            return expr
        args = [self._sayable(arg) for arg in expr.args]
        if expr.function in COMPARISONS and TIME in args:
            args = [self._moment(arg) for arg in args]
        if expr.function == "/" and self.model.start_date and is_call(args[0], "/") and isinstance(args[1], Number):
            args[0] = Symbol(f"({expression_text(args[0])})")  # 1/7/2000 would be a date
        if expr.function == "piecewise":
            args[1::2] = map(self._condition, args[1::2])
        lone = len(args) == 1 and expr.function in ("min", "max", "piecewise")
        return args[0] if lone else Call(expr.function, tuple(args))

    def _condition(self, expr: Expr) -> Expr:
        """A name or a call may stand for a condition."""
        meaning = self.model.definitions.get(expr.name, ZERO) if isinstance(expr, Symbol) else expr
        if isinstance(expr, Call) and expr.function in self._functions:
            meaning = self._functions[expr.function].body
        return expr if is_condition(meaning) else as_condition(expr)

    def headers(self) -> list[str]:
        title = " ".join(self.model.title.split())
        # These signs would make the title a comment or a reaction.
        title = re.sub(r"#(?!\d)", "No.", title)
        title = title.replace(";", ",").replace("@", "at") if "->" in title or "=>" in title or "→" in title else title
        fields = (("title", title), ("time unit", self.model.time_unit), ("start date", self.model.start_date))
        return [f"{keyword}: {value}" for keyword, value in fields if value]

    def reactions(self) -> list[str]:
        reactions = self.model.reactions
        labels = _aligned(f"{reaction.label}: " if reaction.label else "" for reaction in reactions)
        schemes = _aligned(f"{_side(reaction.reactants)} -> {_side(reaction.products)}" for reaction in reactions)
        return [f"{label}{scheme}  {self._law(r)}" for label, scheme, r in zip(labels, schemes, reactions, strict=True)]

    def _law(self, reaction: Reaction) -> str:
        law, stages = reaction.law, f" in {reaction.stages} stages" * (reaction.stages > 1)
        if reaction.mass_action:
            return f"@ {self.text(law)}{stages}"
        if isinstance(law, Symbol) and law.name in self.model.starts:  # alone, it would read as COPASI's modifier
            law = Call("*", (ONE, law))
        return f"; {self.text(law)}{stages}"

    def equations(self) -> list[str]:
        read = self.model.event_targets.union(*map(names, self.model.expressions()))
        idle = [name for name in self.model.starts if name not in self.reacting and name not in read]
        equations = {**dict.fromkeys(idle, ZERO), **self.model.equations}
        return [f"{name}' = {self.text(expr)}" for name, expr in equations.items()]

    def functions(self) -> list[str]:
        return [
            f"{name}({', '.join(function.arguments)}) = {expression_text(self._sayable(function.body))}"
            for name, function in folded_bodies(self._functions).items()
        ]

    def definitions(self) -> list[str]:
        definitions = self.model.definitions.items()
        return [f"{name} = {self.value(name, expr)}" for name, expr in definitions if name not in self._scheduled]

    def starts(self) -> list[str]:
        return [f"{name}(0) = {self.text(expr)}" for name, expr in self.model.starts.items()]

    def event(self, event: Event) -> str:
        changes = event.assignments
        if (schedule := event.schedule) and _is_as_typed(event):
            words = ["every", self._duration(schedule.period), "from", self.text(self._moment(schedule.first))]
            words += ["until", self.text(self._moment(schedule.last))] if schedule.last else []
            changes = changes[:-1]
        else:
            words = ["at", self.text(self._condition(event.condition)), *["after start"] * (not event.at_start)]
        if event.delay != ZERO or event.values_at_trigger or not event.persistent:
            words += ["wait", self._duration(event.delay), *[WHILE_IT_HOLDS] * (not event.persistent)]
            words += [WITH_EARLIER_VALUES] * event.values_at_trigger
        return " ".join(words) + ": " + ", ".join(f"{name} = {self.value(name, value)}" for name, value in changes)

    def directives(self) -> list[str]:
        model = self.model
        return [
            *([f"infected: {', '.join(model.infected)}"] if model.infected else []),
            *(f"observe {name} = {self.text(expr)}" for name, expr in model.observations.items()),
            *(f"fit {free.key} in {self._bounds(free)}" for free in model.free),
        ]

    def _bounds(self, free: Free) -> str:
        return " .. ".join(self.value(free.name, Number(bound)) for bound in (free.lower, free.upper))

    def scenarios(self) -> list[str]:
        """Once one is chosen its values are the model's own, and the others no longer mean what they did."""
        lines = []
        for name, scenario in self.model.scenarios.items() if not self.model.scenario else ():
            if not self.model.sizes.isdisjoint(key for key, _ in scenario.values):
                continue
            keys = [f"{key}(0)" if key in self.model.starts else key for key, _ in scenario.values]
            values = ", ".join(f"{key} = {self.value(*pair)}" for key, pair in zip(keys, scenario.values, strict=True))
            lines += [f"scenario {name}: {part}" for part in (values, *map(self.event, scenario.events)) if part]
        return lines


def _is_as_typed(event: Event) -> bool:
    """Whether an `every` line still says all that the event does."""
    return event.schedule is not None and event.schedule.event(event.assignments[:-1]) == event


def as_condition(expr: Expr) -> Expr:
    return expr if is_condition(expr) else Call("!=", (expr, ZERO))


def _side(side: Side) -> str:
    return " + ".join(name if n == 1 else f"{Decimal(number_text(n)):f} {name}" for name, n in side) or "0"


def _aligned(cells: Iterable[str]) -> list[str]:
    cells = list(cells)
    width = max((len(cell) for cell in cells if len(cell) <= _WIDEST_ALIGNED), default=0)
    return [cell.ljust(width) for cell in cells]
