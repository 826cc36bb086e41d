"""The waits of an event with a delay. A count that hovers at a threshold sets off many, so each run has a list."""

import math
from collections.abc import Iterator, Sequence
from contextlib import contextmanager

from workbench.engine.kernel.lanes import COUNT, REAL, Value, Variable
from workbench.engine.kernel.stochastic.state import State

MOST_WAITS = 256
TOO_MANY = "too many waits"  # a fault, which hands the job to the other engine


class Waits:
    """A place in the list holds when a wait ends, which is never if it is free, and then `values` more numbers."""

    def __init__(self, state: State, event: int, values: int) -> None:
        self._state, self._width, self._next = state, 1 + values, f"next wait of {event}"
        fields = [f"wait {place} of {event}, {part}" for place in range(MOST_WAITS) for part in range(self._width)]
        self._first = min(map(state.row, fields))
        state.starts |= dict.fromkeys([self._next, *fields[:: self._width]], math.inf)

    @property
    def next_end(self) -> Value:
        return self._state.get(self._next)

    @contextmanager
    def _places(self) -> Iterator[list[Value]]:
        code = self._state.code
        row = Variable(code.constant(self._first, COUNT))
        with code.loop(lambda: row.value < self._first + MOST_WAITS * self._width):
            yield [row.value + part for part in range(self._width)]
            row.set(row.value + self._width)

    def _get(self, row: Value) -> Value:
        return self._state.code.load(self._state.live, row, REAL)

    def _set(self, row: Value, value: Value | float, where: Value) -> None:
        code = self._state.code
        code.store(code.select(where, value, self._get(row)), self._state.live, row)

    def begin(self, end: Value, values: Sequence[Value], where: Value) -> None:
        unplaced = Variable(where)
        with self._places() as rows:
            here = unplaced.value & self._get(rows[0]).equals(math.inf)
            for row, value in zip(rows, (end, *values), strict=True):
                self._set(row, value, here)
            unplaced.set(unplaced.value & ~here)
        self._state.fail([((TOO_MANY, ""), unplaced.value)])
        self._state.set(self._next, self._state.code.min(self.next_end, end), where)

    def cancel(self, where: Value) -> None:
        with self._state.code.when(where):
            with self._places() as rows:
                self._set(rows[0], math.inf, where)
            self._state.set(self._next, math.inf, where)

    def end(self, where: Value) -> list[Value]:
        """Takes out the wait that ends first, and gives its values."""
        code, first = self._state.code, self.next_end
        values = [Variable(code.constant(0)) for _ in range(self._width - 1)]
        unfound, following = Variable(where), Variable(code.constant(math.inf))
        with code.when(where):
            with self._places() as rows:
                here = unfound.value & self._get(rows[0]).equals(first)
                self._set(rows[0], math.inf, here)
                for value, row in zip(values, rows[1:], strict=True):
                    value.set(self._get(row), here)
                unfound.set(unfound.value & ~here)
                following.set(code.min(following.value, self._get(rows[0])))
            self._state.set(self._next, following.value, where)
        return [value.value for value in values]
