"""One step of any method, and the curve that it draws between its ends."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass

from workbench.engine.kernel.formulas import Scope
from workbench.engine.kernel.lanes import Value, Variable
from workbench.engine.kernel.maths import polynomial
from workbench.engine.kernel.system import Moment

INSTANT = 1e-30  # no step is shorter


@dataclass(frozen=True)
class Step:
    """At the share s of the step, a species is `before + s (after - before + (1 - s) bulge(s))`."""

    moment: Moment
    time: Value
    length: Value
    before: Sequence[Value]
    after: Sequence[Value]
    rates: Sequence[Value]  # at the end
    errors: Sequence[Value]
    bulge: Callable[[int], Sequence[Value]]  # a species' three coefficients
    stiffness: Callable[[Sequence[Value]], Value] | None = None  # (length x fastest rate)^2, given a norm's weights

    def amount(self, species: int, time: Value) -> Value:
        fma, share = time.code.fma, (time - self.time) * (1 / self.length)
        change = self.after[species] - self.before[species]
        return fma(share, fma(1 - share, polynomial(share, self.bulge(species)), change), self.before[species])

    def rate(self, species: int, time: Value) -> Value:
        share, (a, b, c) = (time - self.time) * (1 / self.length), self.bulge(species)
        change = self.after[species] - self.before[species]
        return polynomial(share, [change + a, (b - a) * 2, (c - b) * 3, c * -4]) * (1 / self.length)

    def at(self, time: Value) -> Scope:
        return self.moment.at(time, lambda species: self.amount(species, time))


def bisect(low: Value, high: Value, where: Value, is_past: Callable[[Value], Value], within: Value | float) -> Value:
    """The first time at which `is_past`, which holds at `high` and not at `low`; to the last digit, or `within`."""
    code, lower, upper = low.code, Variable(low), Variable(high)

    def middle() -> tuple[Value, Value]:
        left, right = lower.value, upper.value
        centre = (left + right) * 0.5
        return centre, where & (left < centre) & (centre < right) & (right - left > within)

    with code.loop(lambda: middle()[1]):
        centre, is_open = middle()
        past = is_past(centre)
        upper.set(centre, is_open & past)
        lower.set(centre, is_open & ~past)
    return upper.value
