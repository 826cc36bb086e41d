"""Measured series in the terms that SBML has: a straight line, which an event moves on at each row.

The table is read only when that event fires, and the solver stops at every row. As one formula of time, a thousand rows
took COPASI 25 times as long, and a solver could step over a spike.
"""

import math
from bisect import bisect_right
from collections.abc import Mapping, Sequence
from dataclasses import replace
from itertools import pairwise

from workbench.exchange.sbml.identifiers import safe_ids, unused_name
from workbench.model.expression import ONE, TIME, ZERO, Call, Expr, Number, Symbol, add, divide, multiply, negate
from workbench.model.model import Model
from workbench.model.parts import Event
from workbench.model.series import Series, series_in

_NEVER = 1e40
# Of the shortest gap. The event comes this early, since a solver finds it late, and the line would overshoot its row.
_EARLY = 1e-7
_BRANCHES = 4  # COPASI's parser gives up on more than 32 choices inside each other


def with_series_as_events(model: Model) -> Model:
    """The model with no series. What it gains comes after its own definitions and events."""
    if not series_in([*model.expressions(), *model.starts.values()]):
        return model
    lines = Lines(model)
    model = model.rewritten(lines.read)
    return replace(
        model,
        starts={name: lines.read(start) for name, start in model.starts.items()},
        definitions={**model.definitions, **lines.definitions},
        events=(*model.events, *lines.events),
    )


class Lines:
    """The definitions and events that stand for a model's series. Those with the same times share their events."""

    def __init__(self, model: Model) -> None:
        self.definitions: dict[str, Expr] = {}
        self.events: list[Event] = []
        self.symbols: dict[Series, Symbol] = {}
        self._taken = {*model.starts, *model.definitions}
        # Tellurium tests conditions at time 0 whenever a wait ends, which would pass for a reset.
        self._rewinds = all(event.delay == ZERO for event in model.events)
        groups: dict[bytes, list[Series]] = {}
        for series in series_in([*model.expressions(), *model.starts.values()]):
            groups.setdefault(series.times.tobytes(), []).append(series)
        for group in groups.values():
            self._add(group)

    def read(self, expr: Expr) -> Expr:
        if not isinstance(expr, Call):
            return expr
        if not isinstance(series := expr.function, Series):
            return Call(expr.function, tuple(map(self.read, expr.args)))
        return self.symbols[series] if expr.args == (TIME,) else _joined(series, self.read(expr.args[0]))

    def _named(self, series: Series, role: str, formula: Expr) -> Symbol:
        stem = f"{series.column}_{role}"
        name = unused_name(safe_ids([stem])[stem], self._taken)
        self.definitions[name] = formula
        return Symbol(name)

    def _add(self, group: Sequence[Series]) -> None:
        first = group[0]
        passed = bisect_right(first.times, 0)
        times = [first.times[passed - 1] if passed else 0.0, *first.times[passed:], _NEVER]
        row = self._named(first, "row", ZERO)
        begin, end = (self._named(first, role, Number(time)) for role, time in (("from", times[0]), ("to", times[1])))
        width = add([end, negate(begin)])
        part = divide(Call("max", (add([TIME, negate(begin)]), ZERO)), width)
        moves: dict[str, Expr] = {row.name: add([row, ONE]), begin.name: end, end.name: _times(row, times[2:])}
        for series in group:
            values = [series.values[max(passed - 1, 0)], *series.values[passed:], series.values[-1]]
            left, right = (self._named(series, role, Number(values[at])) for at, role in enumerate(("left", "right")))
            moves |= {left.name: right, right.name: _values(row, values[2:])}
            rise = add([right, negate(left)])
            line = divide(rise, width) if series.is_slope else add([left, multiply([rise, part])])
            if not series.is_slope and min(values) >= 0:  # a solver looks past the row, where sqrt(rain) needs a value
                line = Call("abs", (line,))
            self.symbols[series] = self._named(series, "series", line)
        if len(times) > 2:
            early = float(f"{_EARLY * min(later - time for time, later in pairwise(times)):.0e}")
            self.events.append(Event(Call(">=", (TIME, add([end, Number(-early)]))), tuple(moves.items())))
            # Tellurium's reset() puts back the time, but not what events have set.
            rewound = Call("<", (TIME, add([begin, Number(-10 * early)])))
            if self._rewinds:
                self.events.append(Event(rewound, tuple((name, self.definitions[name]) for name in moves)))


def _values(row: Expr, values: Sequence[float]) -> Expr:
    changes = {at - 0.5: Number(value) for at, value in enumerate(values) if not at or value != values[at - 1]}
    return _lookup(row, changes)


def _times(row: Expr, times: Sequence[float]) -> Expr:
    """Each stretch of evenly spaced times is one formula."""
    pieces: dict[float, Expr] = {}
    first = 0
    while first < len(times):
        last = min(first + 1, len(times) - 1)
        gap = times[last] - times[first]
        while last + 1 < len(times) and math.isclose(times[last + 1] - times[last], gap, rel_tol=1e-10):
            last += 1
        last = last if last - first > 2 else first
        gap = (times[last] - times[first]) / max(last - first, 1)
        pieces[first - 0.5] = add([Number(times[first]), multiply([Number(gap), add([row, Number(-first)])])])
        first = last + 1
    return _lookup(row, pieces)


def _joined(series: Series, time: Expr) -> Expr:
    """The whole series in one formula, for an analysis that reads it at something other than the time."""
    pieces: dict[float, Expr] = {-math.inf: Number(series.at(-math.inf))}
    for knot in series.times:
        slope = ZERO if series.is_slope else Number(series.slope.at(knot))
        pieces[knot] = add([Number(series.at(knot)), multiply([slope, add([time, Number(-knot)])])])
    return _lookup(time, pieces)


def _lookup(key: Expr, pieces: Mapping[float, Expr]) -> Expr:
    """The last piece that starts at or below `key`. It is a tree, since readers turn a flat list into a deep one."""
    starts, formulas = list(pieces), list(pieces.values())
    while len(formulas) > 1:
        pairs = [
            part for start, formula in zip(starts, formulas, strict=True) for part in (_below(key, start), formula)
        ]
        chunks = [pairs[at + 1 : at + 2 * _BRANCHES] for at in range(0, len(pairs), 2 * _BRANCHES)]
        starts = starts[::_BRANCHES]
        formulas = [Call("piecewise", tuple(chunk)) if len(chunk) > 1 else chunk[0] for chunk in chunks]
    return formulas[0] if formulas else ZERO


def _below(key: Expr, limit: float) -> Expr:
    return Call("<", (key, Number(limit)))
