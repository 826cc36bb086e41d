"""Events that fire together, one after another, as events of a reaction file, which all read the values just before.

SBML orders them by priority. COPASI takes `>=` before `>`, then priorities, and then the order of its list.
"""

import math
from collections.abc import Hashable, Iterator, Mapping, Sequence
from dataclasses import replace
from itertools import permutations
from typing import NamedTuple

from workbench.exchange.sbml.tidying import canonical
from workbench.model.expression import TIME, ZERO, Call, Expr, Number, Symbol, is_call, names, substitute
from workbench.model.functions import evaluate
from workbench.model.model import Model
from workbench.model.parts import Event


class QueuedEvent(NamedTuple):
    """An event, with what SBML says of its place among others."""

    event: Event
    priority: Expr | None
    persistent: bool  # it fires even if one before it has made its condition false
    reads_before: bool  # SBML's useValuesFromTriggerTime
    name: str
    line: int


class Ordered(NamedTuple):
    model: Model
    obstacles: list[tuple[QueuedEvent, str]]  # with the SBML name of what no reaction file can say
    chained: list[str]  # the names that an event sets from what another has just set


def in_order(model: Model, queued_events: Sequence[QueuedEvent], *, as_copasi: bool) -> Ordered:
    """The model with one event for each set of events that always fire together, where their order matters."""
    groups: dict[Hashable, list[QueuedEvent]] = {}
    for queued in queued_events:
        groups.setdefault(_moment(queued.event, model, as_copasi), []).append(queued)
    queues = []
    for group in groups.values():
        matters = any(_affects(*pair, model) for pair in permutations(group, 2))
        queue = _queue(group, model, as_copasi) if matters else None
        queues += [queue] if queue else [[queued] for queued in group]
    queues.sort(key=lambda queue: queued_events.index(queue[0]))
    events = tuple(_as_one(queue, model) for queue in queues)
    typed = {pair for queued in queued_events for pair in queued.event.assignments}
    chained = [name for event in events for name, value in event.assignments if (name, value) not in typed]
    return Ordered(replace(model, events=events), list(_obstacles(queues, model)), chained)


def _sides(test: Expr) -> tuple[Expr, Expr] | None:
    """Of a plain threshold: the side that becomes the larger, and the other."""
    if not (isinstance(test, Call) and test.function in (">", ">=", "<", "<=")):
        return None
    left, right = test.args
    return (left, right) if ">" in test.function else (right, left)


def _moment(event: Event, model: Model, as_copasi: bool) -> Hashable:
    """Equal for events that always fire together."""
    if event.delay != ZERO:
        timing = canonical(event.delay), event.values_at_trigger, event.persistent
        return canonical(event.condition), event.at_start, timing
    sides = _sides(event.condition)
    if sides is None:
        return canonical(event.condition), event.at_start
    starts_on_it = evaluate(sides[0], model.values) == evaluate(sides[1], model.values)
    return *map(canonical, sides), event.at_start, _is_strict(event) and (starts_on_it or not as_copasi)


def _is_strict(event: Event) -> bool:
    return is_call(event.condition, ">", "<")


def _moved(queued: QueuedEvent, model: Model) -> frozenset[str]:
    return model.following({name for name, _ in queued.event.assignments})


def _affects(first: QueuedEvent, second: QueuedEvent, model: Model) -> bool:
    """Whether it matters to `second` that `first` went before."""
    is_later = _is_strict(second.event) and not _is_strict(first.event)
    read = {name for name, _ in second.event.assignments}
    if is_later or not second.reads_before:
        read = read.union(*(names(value) for _, value in second.event.assignments))
    if is_later or not second.persistent:
        read |= names(second.event.condition)
    return not read.isdisjoint(_moved(first, model))


def _queue(group: list[QueuedEvent], model: Model, as_copasi: bool) -> list[QueuedEvent] | None:
    """None where the order is left to chance, or changes during the run among more than two."""
    is_mixed = len({_is_strict(queued.event) for queued in group}) > 1
    if is_mixed and any(_moved(queued, model) & names(queued.event.condition) for queued in group):
        return None  # a jump across the threshold sets off the `>` events out of turn
    if group[0].event.values_at_trigger and (_is_contest(group) or not group[0].persistent):
        return None  # one line cannot read some values before its wait and others after
    if as_copasi and all(queued.priority is None for queued in group):
        return sorted(group, key=lambda queued: _is_strict(queued.event))
    if _is_contest(group):
        return None if is_mixed else group
    ranks = [
        (_is_strict(queued.event), -evaluate(queued.priority, {}))
        for queued in group
        if queued.priority is not None and not names(queued.priority)
    ]
    if len(set(ranks)) < len(group) or any(math.isnan(rank) for _, rank in ranks):
        return None
    return [group[position] for position in sorted(range(len(group)), key=ranks.__getitem__)]


def _is_contest(queue: Sequence[QueuedEvent]) -> bool:
    """Two events whose order is decided when they fire."""
    priorities = [queued.priority for queued in queue if queued.priority is not None]
    return len(queue) == len(set(map(canonical, priorities))) == 2 and any(map(names, priorities))


def _as_one(queue: Sequence[QueuedEvent], model: Model) -> Event:
    event = _merged(queue, model)
    if not _is_contest(queue):
        return event
    keeps_order = Call(">=", tuple(queued.priority for queued in queue if queued.priority is not None))
    swapped = dict(_merged(queue[::-1], model).assignments)
    assignments = tuple(
        (name, value if value == swapped[name] else Call("piecewise", (value, keeps_order, swapped[name])))
        for name, value in event.assignments
    )
    return replace(event, assignments=assignments)


def _merged(queue: Sequence[QueuedEvent], model: Model) -> Event:
    done: dict[str, Expr] = {}
    at_trigger: dict[str, Expr] = {}
    for before, queued in zip((queue[0], *queue), queue, strict=False):
        event = queued.event
        if _is_strict(event) != _is_strict(before.event):  # an instant later
            at_trigger = dict(done)
        values = {
            name: _after(value, at_trigger if queued.reads_before else done, model) for name, value in event.assignments
        }
        still_holds = _after(event.condition, at_trigger if queued.persistent else done, model)
        for name, value in values.items():
            unchanged = done.get(name, Symbol(name))
            done[name] = value if still_holds == event.condition else Call("piecewise", (value, still_holds, unchanged))
    return replace(queue[0].event, assignments=tuple(done.items()))


def _after(expr: Expr, changes: Mapping[str, Expr], model: Model) -> Expr:
    """What `expr` will be once `changes` are made, in terms of the values before them."""
    if not changes:
        return expr
    written, moved = dict(changes), model.following(set(changes)) - model.event_targets
    for name in model.order:
        if name in moved:
            written[name] = substitute(model.definitions[name], written)
    return substitute(expr, written)


def _obstacles(queues: Sequence[Sequence[QueuedEvent]], model: Model) -> Iterator[tuple[QueuedEvent, str]]:
    jumping = model.following(set(model.event_targets))
    smooth = model.following(set(model.starts)) - jumping
    for queue in queues:
        others = (queued for other in queues if other is not queue for queued in other)
        others = (queued for queued in others if not _wait_apart(queue[0], queued, model))
        rivals = [queued for queued in others if _may_meet(queue[0].event, queued.event, model, smooth, jumping)]
        moved = model.following({name for rival in rivals for name, _ in rival.event.assignments})
        for queued in queue:
            if rivals and queued.priority is not None and _interfere(queue, rivals, queues, model):
                yield queued, "event priority"
            if not queued.persistent and moved & names(queued.event.condition):
                yield queued, "persistent=false"
            if not queued.reads_before and any(moved & names(value) for _, value in queued.event.assignments):
                yield queued, "useValuesFromTriggerTime=false"


def _interfere(
    queue: Sequence[QueuedEvent], rivals: Sequence[QueuedEvent], queues: Sequence[Sequence[QueuedEvent]], model: Model
) -> bool:
    """Whether it can matter which goes first: to one of them, or to an event that they set off."""
    if any(_affects(a, b, model) or _affects(b, a, model) for a in queue for b in rivals):
        return True
    meeting = [other for other in queues if other is queue or other[0] in rivals]
    moved = [frozenset().union(*(_moved(queued, model) for queued in other)) for other in meeting]
    for condition in {queued.event.condition for other in queues for queued in other}:
        movers = [other for other, changed in zip(meeting, moved, strict=True) if changed & names(condition)]
        if len(movers) > 1 or any(other[0].event.condition != condition for other in movers):
            return True
    return False


def _wait_apart(one: QueuedEvent, other: QueuedEvent, model: Model) -> bool:
    """Different waits after a level of the amounts end together by sheer chance, and then have no order to keep."""
    events = one.event, other.event
    if one.priority is not None or other.priority is not None:
        return False
    are_dated = all("time" in names(event.condition) for event in events)
    return not are_dated and len({evaluate(event.delay, model.values) for event in events}) > 1


def _date(event: Event) -> float | None:
    match _sides(event.condition), event.delay:
        case (clock, Number(date)), Number(delay) if clock == TIME:
            return date + delay
    return None


def _may_meet(one: Event, other: Event, model: Model, smooth: frozenset[str], jumping: frozenset[str]) -> bool:
    """False for two dates, two levels of one smooth curve, or a date and such a level, but for sheer chance."""
    if one.delay != other.delay:
        dates = [_date(event) for event in (one, other)]
        if dates[0] is not None and dates[1] is not None:
            return math.isclose(dates[0], dates[1])
        are_fixed = isinstance(one.delay, Number) and isinstance(other.delay, Number)
        if are_fixed and one.condition == other.condition:
            return False
        if all("time" in names(event.condition) for event in (one, other)):
            return True
    if all(event.at_start and evaluate(event.condition, model.values) for event in (one, other)):
        return True
    levels = []
    for event in (one, other):
        sides = _sides(event.condition)
        if sides is None or not jumping.isdisjoint(names(event.condition)):
            return True
        curve, level = sides if isinstance(sides[1], Number) or sides[0] == TIME else sides[::-1]
        if not model.varying.isdisjoint(names(level)) or (curve != TIME and smooth.isdisjoint(names(curve))):
            return True
        levels.append((curve, level))
    (curve, level), (other_curve, other_level) = levels
    if curve != other_curve:
        return TIME not in (curve, other_curve)
    return level == other_level or not (isinstance(level, Number) and isinstance(other_level, Number))
