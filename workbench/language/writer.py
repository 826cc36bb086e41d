"""A model as a tidy reaction file. Families are written out, member by member."""

import math
import re
from collections.abc import Iterable
from decimal import Decimal

from workbench.model.expression import ONE, PI, ZERO, Call, Expr, Number, Symbol, is_condition, names
from workbench.model.model import Model
from workbench.model.parts import Event, Reaction, Side
from workbench.model.text import expression_text, number_text

_WIDEST_ALIGNED = 48


def to_text(model: Model) -> str:
    writer = _Writer(model)
    sections = [
        [f"# {line}".rstrip() for line in model.notes.splitlines()],
        writer.headers(),
        writer.reactions(),
        writer.equations(),
        [f"{name} = {writer.text(expr)}" for name, expr in model.definitions.items()],
        writer.starts(),
        [writer.event(event) for event in model.events],
        writer.directives(),
        writer.scenarios(),
    ]
    return "\n\n".join("\n".join(lines) for lines in sections if lines) + "\n"


class _Writer:
    def __init__(self, model: Model) -> None:
        self.model = model
        self.reacting = {name for r in model.reactions for name, _ in (*r.reactants, *r.products)}

    def text(self, expr: Expr) -> str:
        return expression_text(self._sayable(expr))

    def _sayable(self, expr: Expr) -> Expr:
        """The same value, without what the reader would take another way or refuse as a likely mistake."""
        if expr == PI and ("pi" in self.model.definitions or "pi" in self.model.starts):
            return Number(math.pi)
        if not isinstance(expr, Call):
            return expr
        args = [self._sayable(arg) for arg in expr.args]
        if expr.function == "piecewise":
            args[1::2] = map(as_condition, args[1::2])
        lone = len(args) == 1 and expr.function in ("min", "max", "piecewise")
        return args[0] if lone else Call(expr.function, tuple(args))

    def headers(self) -> list[str]:
        title = " ".join(self.model.title.split())
        # These signs would make the title a comment or a reaction.
        title = re.sub(r"#(?!\d)", "No.", title)
        title = title.replace(";", ",").replace("@", "at") if "->" in title or "=>" in title or "→" in title else title
        fields = (("title", title), ("time unit", self.model.time_unit))
        return [f"{keyword}: {value}" for keyword, value in fields if value]

    def reactions(self) -> list[str]:
        reactions = self.model.reactions
        labels = _aligned(f"{reaction.label}: " if reaction.label else "" for reaction in reactions)
        schemes = _aligned(f"{_side(reaction.reactants)} -> {_side(reaction.products)}" for reaction in reactions)
        return [f"{label}{scheme}  {self._law(r)}" for label, scheme, r in zip(labels, schemes, reactions, strict=True)]

    def _law(self, reaction: Reaction) -> str:
        law = reaction.law
        if reaction.mass_action:
            return f"@ {self.text(law)}"
        if isinstance(law, Symbol) and law.name in self.model.starts:  # alone, it would read as COPASI's modifier
            law = Call("*", (ONE, law))
        return f"; {self.text(law)}"

    def equations(self) -> list[str]:
        read = self.model.event_targets.union(*map(names, self.model.expressions()))
        idle = [name for name in self.model.starts if name not in self.reacting and name not in read]
        equations = {**dict.fromkeys(idle, ZERO), **self.model.equations}
        return [f"{name}' = {self.text(expr)}" for name, expr in equations.items()]

    def starts(self) -> list[str]:
        return [f"{name}(0) = {self.text(expr)}" for name, expr in self.model.starts.items()]

    def event(self, event: Event) -> str:
        condition = self.text(as_condition(event.condition)) + ("" if event.at_start else " after start")
        return f"at {condition}: " + ", ".join(f"{name} = {self.text(value)}" for name, value in event.assignments)

    def directives(self) -> list[str]:
        model = self.model
        return [
            *([f"infected: {', '.join(model.infected)}"] if model.infected else []),
            *(f"observe {name} = {self.text(expr)}" for name, expr in model.observations.items()),
            *(f"fit {free.key} in {number_text(free.lower)} .. {number_text(free.upper)}" for free in model.free),
        ]

    def scenarios(self) -> list[str]:
        """Once one is chosen its values are the model's own, and the others no longer mean what they did."""
        lines = []
        for name, scenario in self.model.scenarios.items() if not self.model.scenario else ():
            if not self.model.sizes.isdisjoint(key for key, _ in scenario.values):
                continue
            keys = [f"{key}(0)" if key in self.model.starts else key for key, _ in scenario.values]
            values = ", ".join(f"{key} = {self.text(v)}" for key, (_, v) in zip(keys, scenario.values, strict=True))
            lines += [f"scenario {name}: {part}" for part in (values, *map(self.event, scenario.events)) if part]
        return lines


def as_condition(expr: Expr) -> Expr:
    return expr if is_condition(expr) else Call("!=", (expr, ZERO))


def _side(side: Side) -> str:
    return " + ".join(name if n == 1 else f"{Decimal(number_text(n)):f} {name}" for name, n in side) or "0"


def _aligned(cells: Iterable[str]) -> list[str]:
    cells = list(cells)
    width = max((len(cell) for cell in cells if len(cell) <= _WIDEST_ALIGNED), default=0)
    return [cell.ljust(width) for cell in cells]
