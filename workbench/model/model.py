"""The immutable model."""

import datetime
import math
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from graphlib import CycleError, TopologicalSorter

from workbench.model.expression import ZERO, Expr, Number, add, names, references, scale, substitute
from workbench.model.functions import evaluate
from workbench.model.parts import Event, Free, Function, Member, Reaction, Scenario, flat_name, is_period
from workbench.model.text import expression_text
from workbench.model.units import Unit
from workbench.support.errors import closest, error, listed
from workbench.support.results import Displayed, FrozenMap


@dataclass(frozen=True, repr=False)
class Model(Displayed):
    """An epidemic model. `with_values` and `with_scenario` give changed copies.

    Public: `title`, `time_unit`, `start_date`, `species`, `parameters`, `starting_values`, `scenario_names`, and those
    two methods. The rest is the package's own, and may change.
    """

    _view = "model"

    starts: Mapping[str, Expr] = field(default_factory=FrozenMap)  # every state, in order
    definitions: Mapping[str, Expr] = field(default_factory=FrozenMap)  # parameters too
    reactions: tuple[Reaction, ...] = ()
    equations: Mapping[str, Expr] = field(default_factory=FrozenMap)
    events: tuple[Event, ...] = ()
    infected: tuple[str, ...] = ()  # empty unless the file says
    observations: Mapping[str, Expr] = field(default_factory=FrozenMap)
    free: tuple[Free, ...] = ()
    scenarios: Mapping[str, Scenario] = field(default_factory=FrozenMap)
    title: str = ""
    time_unit: str | None = None
    start_date: datetime.date | None = None  # of time 0

    # How the file said it. Formulas have their calls written out, and their numbers in `time_unit`.
    functions: Mapping[str, Function] = field(default_factory=FrozenMap, compare=False)  # each after those it calls
    series: Mapping[tuple[str, str], Expr] = field(default_factory=FrozenMap, compare=False)  # by file and column
    units: Mapping[str, Unit] = field(default_factory=FrozenMap, compare=False)  # typed, or following from those
    stages: Mapping[str, tuple[str, ...]] = field(default_factory=FrozenMap, compare=False)  # by their total
    notes: str = field(default="", compare=False)  # the file's opening comments, such as its citation
    members: Mapping[str, Member] = field(default_factory=FrozenMap, compare=False)
    path: str | None = field(default=None, compare=False)
    source: str | None = field(default=None, compare=False)  # the reaction file's text, before any change
    settings: Mapping[str, Expr] = field(default_factory=FrozenMap, compare=False)  # changes since then
    scenario: str | None = field(default=None, compare=False)
    sizes: frozenset[str] = field(default=frozenset(), compare=False)  # parameters that shape the families
    resize: Callable[[Mapping[str, Expr]], "Model"] | None = field(default=None, compare=False)
    read_value: Callable[["Model", str, str], float] | None = field(default=None, compare=False)  # of a name, from text

    def __post_init__(self) -> None:
        for name, value in list(vars(self).items()):
            if isinstance(value, Mapping) and not isinstance(value, FrozenMap):
                object.__setattr__(self, name, FrozenMap(value))

    def __repr__(self) -> str:
        return f"<Model {self.title!r}: {len(self.starts)} species, {len(self.reactions)} reactions>"

    @cached_property
    def species(self) -> tuple[str, ...]:
        """As the file names them. One that has stages is their total: a run follows the `states`."""
        return tuple(dict.fromkeys(self.totals.get(name, name) for name in self.starts))

    @cached_property
    def states(self) -> tuple[str, ...]:
        """What has a differential equation: the species, with stages in place of their totals."""
        return tuple(self.starts)

    @cached_property
    def totals(self) -> Mapping[str, str]:
        """The species that each stage is part of."""
        return FrozenMap({stage: name for name, stages in self.stages.items() for stage in stages})

    def totalled(self, amounts: Mapping[str, float]) -> Mapping[str, float]:
        """Amounts of states as amounts of species."""
        found: dict[str, float] = {}
        for name, amount in amounts.items():
            total = self.totals.get(name, name)
            found[total] = found[total] + amount if total in found else amount
        return FrozenMap(found)

    def weights_by_species(self, weights: Mapping[str, float]) -> dict[str, float]:
        """A weighted sum of states, with a total in place of its stages where they all weigh the same."""
        alike = {name for name, stages in self.stages.items() if len({weights.get(stage) for stage in stages}) == 1}
        return {self.totals[name] if self.totals.get(name) in alike else name: w for name, w in weights.items()}

    def by_species(self, states: Iterable[str]) -> list[str]:
        """Some states, with a total in place of its stages where all of them are there."""
        return list(self.weights_by_species(dict.fromkeys(states, 1.0)))

    def key(self, name: str) -> str:
        """How a user gives a value to a definition or a state: `k`, `I(0)`, and `E(0)` for the first stage of E."""
        if (total := self.totals.get(name)) and self.stages[total][0] == name:
            name = total
        return f"{name}(0)" if name in self.starts or name in self.stages else name

    @cached_property
    def parameters(self) -> Mapping[str, float]:
        """The values of the definitions that mention no other name."""
        plain = {name: expr for name, expr in self.definitions.items() if not references(expr)}
        return FrozenMap({name: evaluate(expr, {}) for name, expr in plain.items() if name not in self.counters})

    @cached_property
    def counters(self) -> frozenset[str]:
        """The definitions that only count the turns of an `every` line. Users are not shown them."""
        return frozenset(event.schedule.counter for event in self.events if event.schedule)

    @cached_property
    def starting_values(self) -> Mapping[str, float]:
        return FrozenMap({name: self.values[name] for name in self.species})

    @property
    def scenario_names(self) -> tuple[str, ...]:
        return tuple(self.scenarios)

    @cached_property
    def order(self) -> tuple[str, ...]:
        """Species and definitions, each after those that its value at time 0 needs."""
        formulas = {**self.definitions, **self.starts}
        needs = {name: [node.name for node in references(expr)] for name, expr in formulas.items()}
        try:
            return tuple(name for name in TopologicalSorter(needs).static_order() if name in formulas)
        except CycleError as cycle:
            raise error("circular", names=" -> ".join(reversed(cycle.args[1]))) from None

    @cached_property
    def values(self) -> Mapping[str, float]:
        """Everything at time 0, before any event, by key: definitions, `S`, `S(0)` and `time`."""
        return FrozenMap(self._worked_out(self.order, {"time": 0.0}, {}))

    def values_with(self, changes: Mapping[str, float]) -> dict[str, float]:
        """`values` with some names given; whatever mentions them follows. Nothing is checked."""
        return self._worked_out(self.moved_by(changes), dict(self.values), changes)

    def moved_by(self, changed: Iterable[str]) -> list[str]:
        """`changed` and the names whose values at time 0 follow them, each after those that it needs."""
        given = frozenset(changed)
        if given not in self._moved_by:  # a fit or a scan asks about the same names thousands of times
            moved = set(given)
            for name in self.order:
                if any(node.name in moved for node in references(self._formula(name))):
                    moved.add(name)
            self._moved_by[given] = [name for name in self.order if name in moved]
        return self._moved_by[given]

    @cached_property
    def _moved_by(self) -> dict[frozenset[str], list[str]]:
        return {}

    def _formula(self, name: str) -> Expr:
        return self.starts[name] if name in self.starts else self.definitions[name]

    def _worked_out(
        self, order: Sequence[str], values: dict[str, float], given: Mapping[str, float]
    ) -> dict[str, float]:
        for name in order:
            values[name] = float(given[name]) if name in given else evaluate(self._formula(name), values)
            if name in self.starts or name in self.stages:
                values[f"{name}(0)"] = values[name]
        return values

    @cached_property
    def event_targets(self) -> frozenset[str]:
        return frozenset(name for event in self.events for name, _ in event.assignments)

    @cached_property
    def varying(self) -> frozenset[str]:
        """What can change during a run: time, species, events' targets, and the definitions that follow them."""
        return self.following({"time", *self.starts, *self.event_targets})

    def following(self, sources: set[str]) -> frozenset[str]:
        """`sources` and every definition that reads one of them, directly or not."""
        found = set(sources)
        for name in self.order:
            if name in self.definitions and not found.isdisjoint(names(self.definitions[name])):
                found.add(name)
        return frozenset(found)

    @cached_property
    def derivatives(self) -> Mapping[str, Expr]:
        """The right-hand side of each species' differential equation, with definitions left as names."""
        terms: dict[str, list[Expr]] = {name: [] for name in self.starts}
        for reaction in self.reactions:
            for name, change in reaction.changes.items():
                terms[name].append(scale(change, reaction.rate))
        return FrozenMap({name: self.equations.get(name) or add(parts) for name, parts in terms.items()})

    @cached_property
    def dynamic_definitions(self) -> Mapping[str, Expr]:
        """The definitions that follow species or time, written out in those and in constants."""
        written: dict[str, Expr] = {}
        for name in self.order:
            if name in self.definitions and name in self.dynamic_names:
                written[name] = substitute(self.definitions[name], written)
        return FrozenMap(written)

    def expressions(self) -> Iterator[Expr]:
        """Every formula that acts during a run: all but starting values and observations."""
        yield from self.definitions.values()
        yield from (reaction.law for reaction in self.reactions)
        yield from self.equations.values()
        for event in self.events:
            yield event.condition
            if event.delay != ZERO:
                yield event.delay
            yield from (value for _, value in event.assignments)

    def rewritten(self, change: Callable[[Expr], Expr]) -> "Model":
        """The model with `change` applied to each of `expressions()`."""
        return replace(
            self,
            definitions={name: change(expr) for name, expr in self.definitions.items()},
            reactions=tuple(replace(reaction, law=change(reaction.law)) for reaction in self.reactions),
            equations={name: change(expr) for name, expr in self.equations.items()},
            events=tuple(event.rewritten(change) for event in self.events),
        )

    def resolve(self, spelling: str) -> str:
        """The species or definition that a user means by `k`, `I(0)` or `E[1,2]`."""
        name = flat_name(spelling)
        if name not in self.starts and name not in self.definitions:
            known = [name for name in dict.fromkeys([*self.definitions, *self.species]) if name not in self.counters]
            members = (str(member) for flat, member in self.members.items() if member.family == name and flat in known)
            guess = next(members, None) or closest(name, known)
            raise error("not-in-model", name=spelling, suggestion=guess, known=listed(known, 30))
        return name

    def settable(self, spelling: str) -> str:
        """Like `resolve`, for a name that is about to be given a value."""
        name = self.resolve(spelling)
        if name in self.stages:
            return self.stages[name][0]
        if name in self.definitions and name in self.following(set(self.starts)):
            raise error("set-definition", name=name)
        return name

    def with_values(self, values: Mapping[str, float | str] | None = None, /, **more: float | str) -> "Model":
        """A copy with other values of parameters or, for species, other starting values.

        A number is in the model's unit of time. Text is read as in a file: `"2 weeks"`, `"0.1 per day"`.
        """
        given = {**(values or {}), **more}
        return self._changed({name: Number(self.number(name, value)) for name, value in given.items()}, self.scenario)

    def number(self, name: str, value: float | str) -> float:
        """A value for `name`, in the model's unit of time."""
        if isinstance(value, str) and self.read_value:
            value = self.read_value(self, name, value)
        try:
            number = float(value)
        except (TypeError, ValueError, OverflowError):
            number = math.nan
        if not math.isfinite(number):
            raise error("bad-setting", name=name, value=value)
        return number

    def with_scenario(self, name: str) -> "Model":
        """A copy with one of the file's named sets of values."""
        if name not in self.scenarios:
            known = listed(self.scenarios) or "-"
            raise error("unknown-scenario", name=name, suggestion=closest(name, self.scenarios), known=known)
        if self.scenario not in (None, name):
            raise error("second-scenario", name=name, first=self.scenario)
        return self._changed(dict(self.scenarios[name].values), name)

    def _changed(self, changes: Mapping[str, Expr], scenario: str | None) -> "Model":
        settings = {**self.settings, **{flat_name(self.key(name)): value for name, value in changes.items()}}
        base = self
        if self.resize and not self.sizes.isdisjoint(map(flat_name, changes)):
            base = self.resize({name: settings[name] for name in self.sizes & settings.keys()})
            gone = self.members.keys() - base.members.keys() - set(map(flat_name, changes))
            changes = settings = {name: value for name, value in settings.items() if name not in gone}
        starts, definitions = dict(base.starts), dict(base.definitions)
        for spelling, value in changes.items():
            name = base.settable(spelling)
            (starts if name in starts else definitions)[name] = value
        events = base.events + (base.scenarios[scenario].events if scenario and scenario != base.scenario else ())
        definitions |= {e.schedule.counter: e.schedule.counter_start for e in events[len(base.events) :] if e.schedule}
        model = replace(base, starts=starts, definitions=definitions, events=events)
        model = replace(model, settings=settings, scenario=scenario)
        for code, name, number in model.bad_values():
            raise error(code, name=name, value=f"{number:g}")
        return model

    def bad_values(self) -> Iterator[tuple[str, str, float]]:
        """The catalogue code, name and value of whatever makes a run meaningless before it starts."""
        for event in self.events:
            if event.schedule and not is_period(value := evaluate(event.schedule.period, self.values)):
                yield "bad-period", expression_text(event.schedule.period), value
                return
            is_fixed = self.varying.isdisjoint(names(event.delay))
            if is_fixed and not 0 <= (value := evaluate(event.delay, self.values)) < math.inf:
                yield "bad-wait", expression_text(event.delay), value
        for name in self.order:
            value = self.values[name]
            if not math.isfinite(value) and (name in self.starts or name not in self.dynamic_names):
                yield "not-a-number", name, value
                return  # whatever follows it would only repeat the news
            if name in self.starts and name not in self.equations and value < 0:
                yield "negative-start", self.totals.get(name, name), value
        for reaction in self.reactions:
            if reaction.mass_action and self.dynamic_names.isdisjoint(names(reaction.law)):
                value = evaluate(reaction.law, self.values)
                if not 0 <= value < math.inf:
                    yield "bad-constant", (reaction.whole or reaction).scheme, value

    @cached_property
    def dynamic_names(self) -> frozenset[str]:
        """Time, the species, and the definitions that follow them."""
        return self.following({"time", *self.starts})
