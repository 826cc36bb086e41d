"""Events whose moment is known before the run."""

from dataclasses import replace

from workbench.model.expression import TIME, ZERO, Call, Expr, Number, add, divide, is_call, multiply, names
from workbench.model.model import Model
from workbench.model.parts import Event

_TICKS = Number(1e10)  # in a unit of time


def on_time(event: Event) -> Event:
    """An `every` line with its turns rounded: 3*0.1 is a little over 0.3, and the row at 0.3 would miss the change."""
    if not (schedule := event.schedule):
        return event
    if all(isinstance(part, Number) and part.value % 1 == 0 for part in (schedule.first, schedule.period)):
        return event

    def rounded(test: Expr) -> Expr:
        match test:
            case Call(">=", (clock, Call("+", _) as due)) if clock == TIME:
                ticks = Call("floor", (add([multiply([_TICKS, due]), Number(0.5)]),))
                return Call(">=", (TIME, divide(ticks, _TICKS)))
            case Call("and", tests):
                return Call("and", tuple(map(rounded, tests)))
        return test

    return replace(event, condition=rounded(event.condition))


def date_of(event: Event, model: Model) -> Expr | None:
    """When the condition turns true, if it is as plain as `time >= 30`."""
    match event.condition:
        case Call(">" | ">=", (clock, date)) | Call("<" | "<=", (date, clock)) if clock == TIME:
            return date if model.varying.isdisjoint(names(date)) else None
    return None


def dated(event: Event, model: Model) -> Event:
    """`at time >= 30 wait 7` as `at time >= 37`. An event that cannot be put so stays as it is."""
    if event.delay == ZERO or (date := date_of(event, model)) is None:
        return event
    read_early = [event.delay, *(value for _, value in event.assignments if event.values_at_trigger)]
    if not event.at_start or any(model.varying & names(expr) for expr in read_early):
        return event
    end = add([Call("max", (date, ZERO)), event.delay])
    if isinstance(date, Number) and isinstance(event.delay, Number):
        end = Number(float(f"{max(date.value, 0) + event.delay.value:.15g}"))
    return Event(Call(">" if is_call(event.condition, ">", "<") else ">=", (TIME, end)), event.assignments)
