"""The lines that act on a model's names: events, scenarios, `infected` and `fit`."""

import math
from dataclasses import replace
from itertools import islice

from workbench.language.building.assembly import Assembly
from workbench.language.building.families import Binding
from workbench.language.findings import Mistake
from workbench.language.syntax.tokens import Token
from workbench.language.syntax.tree import Changes, FitLine, Infected, Name
from workbench.model.expression import TIME, ZERO, Call, Expr, Number, Symbol, is_call, is_condition, names, operands
from workbench.model.functions import evaluate
from workbench.model.model import Model
from workbench.model.parts import Event, Free, Scenario, Schedule, is_period
from workbench.model.text import expression_text
from workbench.support.errors import WorkbenchError

_MOST_FORMULAS_TRIED = 50_000


class Directives:
    def __init__(self, assembly: Assembly, model: Model) -> None:
        self.assembly, self.model = assembly, model
        self.scope, self.families, self.findings = assembly.scope, assembly.families, assembly.findings
        self._timed = model.following({"time"})
        self._members: dict[str, list[str]] = {}  # of each family of species
        for name, member in model.members.items():
            if name in model.starts:
                self._members.setdefault(member.family, []).append(name)
        self._events: dict[tuple[Changes, Event | Schedule], dict[str, Expr]] = {}  # by line and trigger
        self._scenario_values: dict[str, dict[str, dict[int, Expr]]] = {}
        self._scenario_tokens: dict[str, Token] = {}
        self._targets: dict[str, Token] = {}
        self._infected: dict[str, None] = {}
        self._free: dict[str, dict[int, tuple[Free, Token]]] = {}

    def applied(self) -> Model:
        self.assembly.each(Changes, self._changes)
        self.assembly.each(Infected, self._infected_line)
        self.assembly.each(FitLine, self._fit_line)
        self._check_targets()
        self._check_clashes()
        self._check_timing()
        events = self._events_of("")
        scenarios = {
            name: Scenario(
                tuple((key, by_rank[min(by_rank)]) for key, by_rank in values.items()),
                self._events_of(name, len(events)),
            )
            for name, values in self._scenario_values.items()
        }
        free = tuple(by_rank[min(by_rank)][0] for by_rank in self._free.values())
        counters = {event.schedule.counter: event.schedule.counter_start for event in events if event.schedule}
        definitions = {**self.model.definitions, **counters}
        model = replace(self.model, events=events, definitions=definitions, infected=tuple(self._infected))
        return replace(model, free=free, scenarios=scenarios)

    def _known(self, name: Name, binding: Binding) -> str | None:
        flat = self.families.flat(name, binding)
        if not self.scope.knows(flat):
            self.scope.report_unknown(name, flat)
            return None
        if name.role == "start" and flat not in self.model.starts:
            raise Mistake("start-of-parameter", name.token, name=flat)
        return flat

    def _changes(self, line: Changes, binding: Binding) -> None:
        if line.scenario:
            self._scenario_values.setdefault(line.scenario, {})
            self._scenario_tokens.setdefault(line.scenario, line.token)
        trigger = self._trigger(line, binding)
        for target, node in line.assignments:
            value = self.scope.expression(node, binding)
            if not (name := self._known(target, binding)):
                continue
            if trigger is None:
                self._check_scenario_value(name, value, target.token)
                by_rank = self._scenario_values[line.scenario].setdefault(name, {})
                kept = by_rank.setdefault(len(self.families.free(target)), value)
            else:
                if target.role:
                    raise Mistake("event-on-start", target.token, name=target.text)
                self._targets.setdefault(name, target.token)
                kept = self._events.setdefault((line, trigger), {}).setdefault(name, value)
            if kept != value:
                raise Mistake("assigned-twice", target.token, name=self.families.spelling(name))

    def _trigger(self, line: Changes, binding: Binding) -> Event | Schedule | None:
        """When the line's changes are made. An event here has none yet."""
        delay, period, first, last = (
            self.scope.expression(node, binding) if node else None
            for node in (line.delay, line.period, line.first, line.last)
        )
        if period:
            return Schedule(period, first or period, last)
        if line.condition is None:
            return None
        condition = self._condition(line, binding)
        return Event(condition, (), line.at_start, delay or ZERO, line.values_at_trigger, line.persistent)

    def _condition(self, line: Changes, binding: Binding) -> Expr:
        assert line.condition is not None
        errors = self.findings.errors
        condition = meaning = self.scope.expression(line.condition, binding)
        while isinstance(meaning, Symbol) and meaning.name in self.model.definitions:
            meaning = self.model.definitions[meaning.name]
        if self.findings.errors > errors:
            return condition
        tests = [test for part in operands(meaning, "or") for test in operands(part, "and")]
        # The solver steps over an instant, so such an event would never fire.
        if not is_condition(meaning) or any(is_call(t, "==") and TIME in getattr(t, "args", ()) for t in tests):
            raise Mistake("event-condition", line.token)
        reads = names(condition)
        on_state = self._timed.isdisjoint(reads) and not self.model.dynamic_names.isdisjoint(reads)
        if line.at_start and on_state and evaluate(condition, self.model.values):
            self.findings.add("fires-at-start", line.token)
        elif line.at_start and (end := _deadline(meaning, "<", "<=")) and evaluate(end, self.model.values) > 0:
            self.findings.add("event-as-period", line.token)
        return condition

    def _check_scenario_value(self, name: str, value: Expr, token: Token) -> None:
        if name in self.families.sizes and not isinstance(value, Number):
            raise Mistake("size-changes", token, name=name)

    def _events_of(self, scenario: str, earlier: int = 0) -> tuple[Event, ...]:
        events: list[Event] = []
        for (line, trigger), assignments in self._events.items():
            if line.scenario != scenario:
                continue
            if isinstance(trigger, Event):
                events.append(replace(trigger, assignments=tuple(assignments.items())))
                continue
            counter = f"turns_of_event_{earlier + len(events) + 1}"
            while counter in self.model.values or counter in self.model.observations:
                counter += "_"
            events.append(replace(trigger, counter=counter).event(tuple(assignments.items())))
        return tuple(events)

    def _check_timing(self) -> None:
        varying = self.model.following({"time", *self.model.starts, *self._targets})
        for line, trigger in self._events:
            if not self.scope.resolved(line.parts()):
                continue
            if isinstance(trigger, Event):
                wait = evaluate(trigger.delay, self.model.values)
                if varying.isdisjoint(names(trigger.delay)) and not 0 <= wait < math.inf:
                    self.findings.add("bad-wait", line.token, name=expression_text(trigger.delay), value=f"{wait:g}")
                continue
            parts = trigger.period, trigger.first, trigger.last or Number(math.inf)
            period, first, last = (evaluate(part, self.model.values) for part in parts)
            if moving := varying & set().union(*map(names, parts)):
                self.findings.add("schedule-changes", line.token, name=min(moving))
            elif not is_period(period):
                self.findings.add("bad-period", line.token, name=expression_text(trigger.period), value=f"{period:g}")
            elif not max(first, 0) <= last:
                self.findings.add("event-never-fires", line.token)

    def _check_targets(self) -> None:
        varying = self.model.following({"time", *self.model.starts, *self._targets})
        for name, token in self._targets.items():
            if name in self.families.sizes:
                self.findings.add("size-changes", token, name=name)
            elif name in self.model.definitions and (moving := names(self.model.definitions[name]) & varying):
                self.findings.add("event-on-definition", token, name=name, other=min(moving))

    def _check_clashes(self) -> None:
        """Events that fire together all start from the values just before, so only one can set a name."""
        varying = self.model.following({"time", *self.model.starts, *self._targets})
        first: dict[object, tuple[Expr, Changes]] = {}
        for (line, trigger), assignments in sorted(self._events.items(), key=lambda item: item[0][0].scenario):
            moment = self._moment(trigger, varying)
            for name, value in assignments.items():
                rival = first.get(("", moment, name)) or first.get((line.scenario, moment, name))
                if not rival:
                    first[line.scenario, moment, name] = value, line
                elif rival[0] != value or name in names(value):
                    spelling = self.families.spelling(name)
                    self.findings.add("events-clash", line.token, name=spelling, line=rival[1].token.line)

    def _moment(self, trigger: Event | Schedule, varying: frozenset[str]) -> object:
        """Equal for events that are sure to meet. Of a schedule, only the first turn is looked at."""
        if isinstance(trigger, Schedule):
            return False, evaluate(trigger.first, self.model.values)
        date = _deadline(trigger.condition, ">", ">=")
        if not date or not varying.isdisjoint(names(date) | names(trigger.delay)):
            return trigger.condition, trigger.delay
        return is_call(trigger.condition, ">"), sum(evaluate(part, self.model.values) for part in (date, trigger.delay))

    def _infected_line(self, line: Infected, binding: Binding) -> None:
        for name in line.names:
            flat = self.families.flat(name, binding)
            if flat in self.model.starts:
                self._infected[flat] = None
            elif flat in self._members:
                self._infected.update(dict.fromkeys(self._members[flat]))
            elif flat in self.model.definitions:
                self.findings.add("not-a-species", name.token, name=name.text)
            elif not (self.families.free(name) and name.text in self._members):
                self.scope.report_unknown(name, flat)

    def _fit_line(self, line: FitLine, binding: Binding) -> None:
        errors = self.findings.errors
        bounds = [self.scope.expression(node, binding) for node in (line.lower, line.upper)]
        lower, upper = (evaluate(bound, self.model.values) for bound in bounds)
        if self.findings.errors == errors and not (lower < upper and math.isfinite(upper - lower)):
            raise Mistake("fit-bounds", line.token, lower=f"{lower:g}", upper=f"{upper:g}")
        for target in line.targets:
            if not (name := self._known(target, binding)):
                continue
            if name in self.families.sizes:
                raise Mistake("size-changes", target.token, name=name)
            if name in self.model.definitions and name in self.model.dynamic_names:
                raise Mistake("fit-of-definition", target.token, name=name)
            free = (Free(name, lower, upper, name in self.model.starts), target.token)
            kept = self._free.setdefault(name, {}).setdefault(len(self.families.free(target)), free)
            if kept != free:
                raise Mistake("defined-twice", target.token, name=f"fit {target.text}", line=kept[1].line)

    def check_scenarios(self, model: Model) -> None:
        """Try scenarios that need no new expansion, so that their mistakes are told with the file's.

        In a large file the later ones are left until they are chosen.
        """
        affordable = _MOST_FORMULAS_TRIED // (len(model.order) + len(model.reactions))
        for name, scenario in islice(model.scenarios.items(), affordable):
            if model.sizes.isdisjoint(key for key, _ in scenario.values):
                try:
                    model.with_scenario(name)
                except WorkbenchError as failure:
                    self.findings.add(failure.code, self._scenario_tokens[name], **failure.problems[0].details)


def _deadline(condition: Expr, *signs: str) -> Expr | None:
    """The T of a test such as `time >= T`."""
    if isinstance(condition, Call) and condition.function in signs and condition.args[0] == TIME:
        return condition.args[1]
    return None
