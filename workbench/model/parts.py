"""The parts of a model."""

import math
import re
import unicodedata
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field, replace
from functools import cached_property

from workbench.model.expression import ONE, TIME, ZERO, Call, Expr, Number, Symbol, multiply, power, references
from workbench.model.text import number_text

DAYS_IN = {"second": 1 / 86400, "minute": 1 / 1440, "hour": 1 / 24, "day": 1.0, "week": 7.0}
DAYS_IN |= {"month": 365.25 / 12, "year": 365.25}

Side = tuple[tuple[str, float], ...]


@dataclass(frozen=True)
class Reaction:
    """A one-way reaction. `law` is the constant after `@` if `mass_action`, else the whole rate after `;`.

    Each side names a species once, with its coefficient. `label` is empty where the user gave none.
    A model that runs has no `stages`: they are written out, and each piece remembers the `whole` reaction as typed.
    """

    reactants: Side
    products: Side
    law: Expr
    mass_action: bool = True
    label: str = ""
    stages: int = 1
    whole: "Reaction | None" = field(default=None, compare=False, repr=False)
    is_step: bool = field(default=False, compare=False, repr=False)  # from one stage to the next

    @cached_property
    def rate(self) -> Expr:
        if not self.mass_action:
            return self.law
        return multiply([self.law, *(power(Symbol(name), Number(count)) for name, count in self.reactants)])

    @cached_property
    def changes(self) -> Mapping[str, float]:
        """The net change per firing, of the species that do change."""
        net = {name: -count for name, count in self.reactants}
        for name, count in self.products:
            net[name] = net.get(name, 0.0) + count
        return {name: change for name, change in net.items() if change}

    def arrivals(self, species: str) -> float:
        """Of one firing. The name may be that of a stage, or of their total."""
        typed = self.whole.changes.get(species, 0.0) if self.whole and not self.is_step else 0.0
        return max(typed, self.changes.get(species, 0.0), 0.0)

    def is_called(self, label: str) -> bool:
        return label == self.label or (self.whole is not None and not self.is_step and label == self.whole.label)

    def counted(self, name: str) -> float:
        """What one firing adds to `new(name)`."""
        return 1.0 if self.is_called(name) else self.arrivals(name)

    @property
    def scheme(self) -> str:
        """`S + Z -> E + Z`."""
        return f"{_side_text(self.reactants)} -> {_side_text(self.products)}"


def _side_text(side: Side) -> str:
    return " + ".join(name if count == 1 else f"{number_text(count)} {name}" for name, count in side) or "0"


def is_period(time: float) -> bool:
    """A solver could not tell the turns of a shorter one apart."""
    return 1e-9 < time < math.inf


@dataclass(frozen=True)
class Schedule:
    """`every period from first until last`. The definition `counter` holds the number of periods to the next turn."""

    period: Expr
    first: Expr
    last: Expr | None = None
    counter: str = ""

    @property
    def counter_start(self) -> Expr:
        """Turns before time 0 are skipped."""
        if isinstance(self.first, Number) and self.first.value >= 0:
            return ZERO
        return Call("max", (ZERO, Call("ceil", (self._periods_until(ZERO, -1e-9),))))

    def event(self, assignments: tuple[tuple[str, Expr], ...]) -> "Event":
        """An ordinary event that does it."""
        turn = Symbol(self.counter)
        due = Call(">=", (TIME, Call("+", (self.first, Call("*", (turn, self.period))))))
        if self.last is not None:
            due = Call("and", (due, Call("<=", (turn, self._periods_until(self.last, 1e-9)))))
        return Event(due, (*assignments, (self.counter, Call("+", (turn, ONE)))), schedule=self)

    def _periods_until(self, time: Expr, slack: float) -> Expr:
        """Rounding must not lose a turn that falls on the very end."""
        span = Call("+", (time, Call("-", (self.first,))))
        margin = Number(slack) if slack > 0 else Call("-", (Number(-slack),))
        return Call("+", (Call("/", (span, self.period)), margin))


@dataclass(frozen=True)
class Event:
    """Assignments made all at once, a `delay` after the condition turns true or, if `at_start`, holds at time 0.

    The new values are worked out when the wait ends, or if `values_at_trigger` when it begins. Unless `persistent`,
    the event is cancelled if its condition stops holding during the wait.
    """

    condition: Expr
    assignments: tuple[tuple[str, Expr], ...]
    at_start: bool = True
    delay: Expr = ZERO
    values_at_trigger: bool = False
    persistent: bool = True
    # How it was typed, for writers and views. The fields above say all that a run needs.
    schedule: Schedule | None = field(default=None, compare=False, repr=False)
    whole: "Event | None" = field(default=None, compare=False, repr=False)  # if it sets a species that has stages

    def rewritten(self, change: Callable[[Expr], Expr]) -> "Event":
        assignments = tuple((name, change(value)) for name, value in self.assignments)
        delay = ZERO if self.delay == ZERO else change(self.delay)
        return replace(self, condition=change(self.condition), assignments=assignments, delay=delay)


@dataclass(frozen=True)
class Function:
    """One of the file's own. In `body`, each argument is a `Symbol`, and calls of other functions are written out."""

    arguments: tuple[str, ...]
    body: Expr

    @cached_property
    def reads(self) -> frozenset[str]:
        """The keys of what it takes from the model, `time` included. An SBML function may take nothing."""
        return frozenset(node.key for node in references(self.body)).difference(self.arguments)


@dataclass(frozen=True)
class Free:
    """A quantity that a fit may move: a parameter or, if `is_start`, the starting value of a species."""

    name: str
    lower: float
    upper: float
    is_start: bool = False
    total: str = ""  # the species as it was typed, where `name` is its first stage

    @property
    def key(self) -> str:
        return f"{self.total or self.name}(0)" if self.is_start else self.name


@dataclass(frozen=True)
class Scenario:
    """A named set of values, and the events that come with it."""

    values: tuple[tuple[str, Expr], ...] = ()
    events: tuple[Event, ...] = ()


@dataclass(frozen=True)
class Member:
    """Where a flat name came from: `E_1_2` is `Member("E", ("1", "2"))`."""

    family: str
    indices: tuple[str, ...]

    def __str__(self) -> str:
        return f"{self.family}[{','.join(self.indices)}]" if self.indices else self.family

    @property
    def flat(self) -> str:
        return "_".join([self.family, *self.indices])


def flat_name(spelling: str) -> str:
    """The model's name for what a user typed: `E[1, 2]` and `E[1,2](0)` are `E_1_2`."""
    name = "".join(unicodedata.normalize("NFKC", spelling).split()).removesuffix("(0)")
    return re.sub(r"[\[,]", "_", name[:-1]) if name.endswith("]") else name
