"""Events whose moment is known before the run."""

from workbench.model.expression import TIME, ZERO, Call, Expr, Number, add, is_call, names
from workbench.model.model import Model
from workbench.model.parts import Event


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
