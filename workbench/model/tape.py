"""Many expressions evaluated at once, in a few NumPy calls however large the model is."""

from collections import defaultdict
from collections.abc import Callable, Iterable, Mapping, Sequence

import numpy as np
from numpy.typing import ArrayLike

from workbench.model.arrays import Floats, on_arrays
from workbench.model.expression import Call, Expr, Number

Step = Callable[[Floats], Floats]
_Key = str | float | tuple[str, tuple[int, ...]]  # a name, a number, or an operation on slots
_REDUCTIONS = {"+": np.add, "*": np.multiply}


class Tape:
    """Each distinct subexpression has a slot; those of one depth and one operator are filled together."""

    def __init__(self, expressions: Iterable[Expr], variables: Sequence[str]) -> None:
        expressions = list(expressions)  # kept alive, since nodes are remembered by identity
        self._variables = len(variables)
        self._slots: dict[_Key, int] = {name: slot for slot, name in enumerate(variables)}
        self._depths = [0] * len(variables)
        seen: dict[int, int] = {}
        self._outputs = np.array([self._place(expr, seen) for expr in expressions], dtype=int)
        named = {key: slot for key, slot in self._slots.items() if isinstance(key, str) and slot >= len(variables)}
        self.constants = tuple(named)
        self._constant_slots = np.array(list(named.values()), dtype=int)
        self._blank = np.array([key if isinstance(key, float) else 0.0 for key in self._slots])
        self.functions = {key[0] for key in self._slots if isinstance(key, tuple)}
        self._steps = self._schedule()

    def __call__(
        self, state: ArrayLike, values: Mapping[str, float], varied: Mapping[str, Floats] | None = None
    ) -> Floats:
        """The expressions' values. `state` has a row per variable; any further axes carry over to the result.

        `varied` are constants that differ along those axes.
        """
        state = np.asarray(state, dtype=float)
        slots = self._blank.copy()
        slots[self._constant_slots] = [values[key] for key in self.constants]
        if state.ndim > 1:
            slots = np.multiply.outer(slots, np.ones(state.shape[1:]))
        for key, column in varied.items() if varied else ():
            if key in self._slots:
                slots[self._slots[key]] = column
        slots[: self._variables] = state
        with np.errstate(all="ignore"):
            for targets, step in self._steps:
                slots[targets] = step(slots)
        return slots[self._outputs]

    def _place(self, expr: Expr, seen: dict[int, int]) -> int:
        if id(expr) not in seen:
            key: _Key
            if isinstance(expr, Call):
                children = tuple([self._place(arg, seen) for arg in expr.args])
                key, depth = (expr.function, children), 1 + max((self._depths[c] for c in children), default=0)
            else:
                key, depth = float(expr.value) if isinstance(expr, Number) else expr.key, 0
            if key not in self._slots:
                self._slots[key] = len(self._depths)
                self._depths.append(depth)
            seen[id(expr)] = self._slots[key]
        return seen[id(expr)]

    def _schedule(self) -> list[tuple[np.ndarray, Step]]:
        groups: dict[tuple[int, str, int], dict[int, tuple[int, ...]]] = defaultdict(dict)
        for key, slot in self._slots.items():
            if isinstance(key, tuple):
                function, children = key
                groups[self._depths[slot], function, 0 if function in _REDUCTIONS else len(children)][slot] = children
        return [(np.array(list(group)), _step(key[1], list(group.values()))) for key, group in sorted(groups.items())]


def _step(function: str, children: list[tuple[int, ...]]) -> Step:
    if function in _REDUCTIONS:
        reduceat, sources = _REDUCTIONS[function].reduceat, np.concatenate(children)
        offsets = np.cumsum([0, *map(len, children[:-1])])
        return lambda slots: reduceat(slots[sources], offsets)
    compute, columns = on_arrays(function), [np.array(column) for column in zip(*children, strict=True)]
    return lambda slots: compute(*[slots[column] for column in columns])
