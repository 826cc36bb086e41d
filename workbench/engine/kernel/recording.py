"""What a kernel keeps of a run: here, outputs at given times. `summaries.py` and `scores.py` keep less."""

from collections.abc import Sequence
from dataclasses import dataclass

from workbench.engine.kernel.lanes import REAL, WHOLE, Value, Variable
from workbench.engine.kernel.step import Step
from workbench.engine.kernel.system import Equations, Moment
from workbench.model.expression import Expr


class Recorder:
    """Writes the code that watches one group of lanes. Its `variables` follow a run from one method to the other."""

    variables: Sequence[Variable] = ()

    def restart(
        self, moment: Moment, time: Value, amounts: Sequence[Value], rates: Sequence[Value], where: Value
    ) -> None:
        """At time 0, and after each switch."""

    def record(self, step: Step, end: Value, after: Sequence[Value], where: Value, jumps: Value) -> None:
        """After a step that is accepted `where`, as far as `end`. In the lanes of `jumps` a switch comes then."""

    def finish(self, moment: Moment, time: Value, amounts: Sequence[Value], rates: Sequence[Value]) -> None:
        """When no lane runs any longer."""


@dataclass(frozen=True)
class Recording:
    """Which recorder, of which formulas. It is part of the key under which compiled code is kept."""

    formulas: tuple[Expr, ...]

    def recorder(self, equations: Equations, formulas: Sequence[Expr], run: Value) -> Recorder:
        """`formulas` are this recording's, as `equations` writes them."""
        return _Table(formulas, run)


class AtTimes(Recorder):
    """Calls `visit` at each of the kernel's `times`. At the very moment of a switch, it sees what follows."""

    def __init__(self, run: Value) -> None:
        self._code = code = run.code
        self._row = Variable(code.constant(0, WHOLE))
        self._due = Variable(code.load(code.arguments["times"], 0, fixed=True).to(REAL))
        self.variables = [self._row, self._due]

    def record(self, step: Step, end: Value, after: Sequence[Value], where: Value, jumps: Value) -> None:
        code = self._code

        def is_due() -> Value:
            due = self._due.value
            return where & ((due < end) | (due.equals(end) & ~jumps))

        with code.when(is_due()), code.loop(is_due):
            lanes, row = is_due(), self._row.value
            self.visit(step, self._due.value, row, lanes)
            row += lanes.to(WHOLE)
            self._row.set(row)
            self._due.set(code.gather(code.arguments["times"], row))

    def visit(self, step: Step, time: Value, row: Value, where: Value) -> None:
        raise NotImplementedError


class _Table(AtTimes):
    """Each run has a spare last row, to which a lane writes when only others are due."""

    def __init__(self, formulas: Sequence[Expr], run: Value) -> None:
        super().__init__(run)
        self._formulas, self._first_row = formulas, run * (run.code.arguments["time_count"] + 1)

    def visit(self, step: Step, time: Value, row: Value, where: Value) -> None:
        code, scope = self._code, step.at(time)
        place = (self._first_row + code.select(where, row, code.arguments["time_count"])) * len(self._formulas)
        for column, formula in enumerate(self._formulas):
            code.scatter(scope(formula), code.arguments["results"], place, column)
