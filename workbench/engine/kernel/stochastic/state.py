"""All that a run is at one moment, as named numbers in memory, so that a run can leave its lane and come back."""

from collections.abc import Mapping, Sequence

from workbench.engine.kernel.formulas import Scope
from workbench.engine.kernel.lanes import REAL, Code, Operand, Value
from workbench.engine.stochastic.chain import Chain

# No name of the user's has a space.
RUN = "the run"  # from 1; an idle lane has 0
STEPS_LEFT = "steps left"
STOPS_PASSED = "stops passed"
STOP = "next stop"
FAULT, FAULT_TIME, FAULT_VALUE = "the fault", "fault time", "fault value"  # faults count from 1

Fault = tuple[str, str]  # an error's code, and the reaction or name at fault; if that is empty, the busiest reaction


def firings_of(jump: int) -> str:
    return f"firings of {jump}"


def rate_of(jump: int) -> str:
    return f"rate of {jump}"


class State:
    """The runs in the lanes. `live` points to [field, lane]; a field gets its row when it is first named."""

    def __init__(self, code: Code, chain: Chain, live: Value) -> None:
        self.code, self.chain, self.live = code, chain, live
        self.rows: dict[str, int] = {}
        self.starts: dict[str, float] = dict(chain.start)  # other fields start at 0
        self.faults: list[Fault] = []

    def row(self, name: str) -> int:
        return self.rows.setdefault(name, len(self.rows))

    def get(self, name: str, kind: str = REAL) -> Value:
        return self.code.load(self.live, self.row(name), kind)

    def set(self, name: str, value: Operand, where: Value | None = None) -> None:
        value = self.code.constant(value)
        value = value if where is None else self.code.select(where, value, self.get(name, value.kind))
        self.code.store(value, self.live, self.row(name))

    def at(self, time: Value, amounts: Mapping[str, Value] | None = None) -> Scope:
        """Formulas at `time`, with `amounts` in place of the runs' own."""
        given = {"time": time, **(amounts or {})}
        return Scope(self.code, lambda name: given[name] if name in given else self.get(name))

    def rates(self, time: Value, amounts: Mapping[str, Value] | None = None) -> list[Value]:
        """At a point that the run may never reach, so a senseless rate there is no error, but 0."""
        scope = self.at(time, amounts)
        rates = [(jump, scope(jump.guarded_rate)) for jump in self.chain.jumps]
        return [rate if jump.is_safe and not amounts else not_negative(rate) for jump, rate in rates]

    def changes(self, firings: Sequence[Value]) -> dict[str, Value]:
        """What so many firings of each reaction add to each count that they change."""
        changes: dict[str, Value] = {}
        for jump, fired in zip(self.chain.jumps, firings, strict=True):
            for name, change in jump.changes.items():
                if change:
                    changes[name] = self.code.dot([change], [fired], changes.get(name))
        return changes

    def after(self, firings: Sequence[Value]) -> dict[str, Value]:
        return {name: self.get(name) + change for name, change in self.changes(firings).items()}

    def advance(self, firings: Sequence[Value], end: Value) -> None:
        for name, amount in self.after(firings).items():
            self.set(name, amount)
        for number, fired in enumerate(firings):
            self.set(firings_of(number), self.get(firings_of(number)) + fired)
        self.set("time", end)

    def fail(self, faults: Sequence[tuple[Fault, Value]], value: Operand = 0) -> None:
        """Ends the runs in each mask. A run keeps its first fault."""
        if not faults:
            return
        code, failing = self.code, self.code.either(mask for _, mask in faults)
        with code.when(failing):
            first = code.constant(0)
            for fault, mask in reversed(faults):
                self.faults.append(fault)
                first = code.select(mask, len(self.faults), first)
            is_new = failing & self.get(FAULT).equals(0)
            for name, each in ((FAULT, first), (FAULT_TIME, self.get("time")), (FAULT_VALUE, value), (STEPS_LEFT, 0)):
                self.set(name, each, is_new)


def not_negative(value: Value) -> Value:
    """NaN too becomes 0."""
    return value.code.select(value > 0, value, 0)


def total(values: Sequence[Value]) -> Value:
    return sum(values[1:], values[0])
