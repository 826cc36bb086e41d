"""Which parameters are rates and which are durations, worked out from where they stand in the formulas."""

from collections import Counter

import numpy as np

from workbench.model.expression import COMPARISONS, ONE, ZERO, Call, Expr, Number, Symbol
from workbench.model.model import Model

Power = Counter[str]  # a power of time, as a sum of unknown powers; the key `time` is the known part

_MOST_UNKNOWNS = 300


def time_powers(model: Model) -> dict[str, int]:
    """-1 for a parameter that must be per unit of time, 1 for a duration. The rest, and any doubt, are left out."""
    rules = _Rules(model)
    per_time = Counter({"time": -1})
    for rate in (*(reaction.law for reaction in model.reactions), *model.equations.values()):
        rules.equal(rules.power(rate), per_time)
    for name, formula in (*model.definitions.items(), *model.starts.items()):
        rules.equal(rules.power(formula), rules.power(Symbol(name)))
    for event in model.events:
        rules.power(event.condition)
        if event.delay != ZERO:
            rules.equal(rules.power(event.delay), Counter({"time": 1}))
    unknowns = sorted({name for rule in rules.zero for name, _ in rule} - {"time"})
    if not 0 < len(unknowns) <= _MOST_UNKNOWNS:
        return {}
    table = np.array([[dict(rule).get(name, 0) for name in (*unknowns, "time")] for rule in rules.zero], dtype=float)
    matrix, inverse = table[:, :-1], np.linalg.pinv(table[:, :-1])
    powers = -inverse @ table[:, -1]
    if not np.allclose(matrix @ powers, -table[:, -1]):
        return {}
    settled = np.isclose(np.diag(inverse @ matrix), 1) & np.isclose(np.abs(powers), 1)
    return {name: round(power) for name, power, known in zip(unknowns, powers, settled, strict=True) if known}


class _Rules:
    def __init__(self, model: Model) -> None:
        self.model = model
        self.zero: set[frozenset[tuple[str, int]]] = set()

    def equal(self, first: Power | None, second: Power | None) -> None:
        if first is not None and second is not None:
            difference = first.copy()
            difference.subtract(second)
            self.zero.add(frozenset(item for item in difference.items() if item[1]))

    def power(self, expr: Expr) -> Power | None:
        """None where a bare number could carry any unit."""
        if isinstance(expr, Number):
            return None
        if not isinstance(expr, Call):
            return Counter() if expr.name in self.model.starts else Counter({expr.name: 1})
        powers = [self.power(arg) for arg in expr.args]
        if expr.function in ("*", "/"):
            return self._product(expr, powers)
        if expr.function in ("+", "-", "min", "max", "abs", *COMPARISONS):
            if expr.function == "+" and ONE in expr.args:
                powers.append(Counter())
            known = [power for power in powers if power is not None]
            for power in known[1:]:
                self.equal(power, known[0])
            return known[0] if known and expr.function not in COMPARISONS else None
        return None

    def _product(self, expr: Call, powers: list[Power | None]) -> Power | None:
        if expr.function == "/" and expr.args[0] == ONE and powers[1] is not None:
            powers[0] = Counter()
        total: Power = Counter()
        for position, power in enumerate(powers):
            if power is None:
                return None
            (total.subtract if expr.function == "/" and position else total.update)(power)
        return total
