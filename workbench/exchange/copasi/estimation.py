"""A model and its case counts, in the form that COPASI's parameter estimation needs."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from itertools import pairwise
from typing import NamedTuple

from workbench.exchange.sbml.identifiers import unused_name
from workbench.model.expression import TIME, ZERO, Call, Expr, New, Number, Symbol, add, negate, references, substitute
from workbench.model.incidence import arrival_rate, is_level
from workbench.model.model import Model
from workbench.model.parts import Event
from workbench.model.text import number_text

# An interval closes this share of its length early, so that COPASI has its count when it meets the report.
_EARLY = 1e-6


class Report(NamedTuple):
    """One count, and its interval in model time."""

    start: float
    end: float
    value: float


@dataclass(frozen=True)
class Estimation:
    model: Model  # with a quantity for each column of the table
    columns: tuple[str, ...]
    table: str  # tab-separated: time, then the columns
    file_name: str


def prepare_estimation(model: Model, reports: Mapping[str, Sequence[Report]], file_name: str) -> Estimation:
    """`reports` holds the counts of each `observe` name."""
    starting = {free.name: min(max(model.values[free.name], free.lower), free.upper) for free in model.free}
    # COPASI can move only plain numbers, from inside their bounds.
    model = replace(model.with_values(starting), resize=None)
    taken = {*model.starts, *model.definitions}
    columns = {unused_name(name, taken): name for name in reports}
    for column, name in columns.items():
        observation = model.observations[name]
        if not is_level(observation):
            model = _with_interval_count(model, column, observation, reports[name], taken)
        else:
            model = replace(model, definitions={**model.definitions, column: observation})
    return Estimation(model, tuple(columns), _table({c: reports[name] for c, name in columns.items()}), file_name)


def _with_interval_count(model: Model, name: str, observation: Expr, rows: Sequence[Report], taken: set[str]) -> Model:
    """COPASI compares levels, so an event ends each interval: it keeps the count in `name` and empties the counters."""
    counted = [node for node in references(observation) if isinstance(node, New)]
    counters = {node: unused_name(f"new_{node.name}", taken) for node in counted}
    limits = sorted({round(time, 9) for row in rows for time in (row.start, row.end)})
    shortest = min(row.end - row.start for row in rows)
    limits = [time for time in limits if time > shortest * _EARLY]
    due = Symbol(unused_name(f"{name}_due", taken))
    count = substitute(observation, {node.key: Symbol(counter) for node, counter in counters.items()})
    event = Event(
        Call(">=", (TIME, add([due, negate(Number(shortest * _EARLY))]))),
        ((name, count), (due.name, _following(due, limits)), *((counter, ZERO) for counter in counters.values())),
    )
    return replace(
        model,
        starts={**model.starts, **dict.fromkeys(counters.values(), ZERO)},
        equations={**model.equations, **{c: arrival_rate(model, node.name) for node, c in counters.items()}},
        definitions={**model.definitions, name: ZERO, due.name: Number(limits[0])},
        events=(*model.events, event),
    )


def _following(due: Symbol, limits: list[float]) -> Expr:
    """The limit after `due`."""
    gaps = [(earlier, later - earlier) for earlier, later in pairwise(limits)] or [(limits[0], limits[0])]
    pieces: list[Expr] = []
    for (earlier, gap), (_, next_gap) in pairwise(gaps):
        if not math.isclose(gap, next_gap, rel_tol=1e-7):
            pieces += [Number(gap), Call("<", (due, Number(earlier + gap / 2)))]
    last = Number(gaps[-1][1])
    return add([due, Call("piecewise", (*pieces, last)) if pieces else last])


def _table(columns: Mapping[str, Sequence[Report]]) -> str:
    values = [{row.end: number_text(row.value) for row in rows} for rows in columns.values()]
    times = sorted({time for column in values for time in column})
    rows = [[number_text(time), *(column.get(time, "") for column in values)] for time in times]
    return "".join("\t".join(row) + "\n" for row in [["time", *columns], *rows])
