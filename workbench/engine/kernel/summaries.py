"""A few numbers for each curve, found on the solver's own steps, so that many runs need no tables."""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from workbench.engine.kernel.formulas import Scope
from workbench.engine.kernel.lanes import Value, Variable
from workbench.engine.kernel.recording import Recorder, Recording
from workbench.engine.kernel.step import Step, bisect
from workbench.engine.kernel.system import Equations, Moment
from workbench.model.calculus import Gradients
from workbench.model.expression import Expr


class Summary(NamedTuple):
    """Each has a row for each run and a column for each output. NaN in a curve shows in `lowest`."""

    start: np.ndarray
    final: np.ndarray
    final_slope: np.ndarray
    lowest: np.ndarray  # at the ends of steps
    highest: np.ndarray  # between them too, for the outputs whose peaks were asked for
    time_of_highest: np.ndarray


@dataclass(frozen=True)
class Summarising(Recording):
    peaks: int  # of so many of the first formulas

    def recorder(self, equations: Equations, formulas: Sequence[Expr], run: Value) -> Recorder:
        curves = [_Curve(equations, formula, run, at < self.peaks) for at, formula in enumerate(formulas)]
        return _Summaries(curves, run)


class _Curve:
    def __init__(self, equations: Equations, formula: Expr, run: Value, has_peak: bool) -> None:
        self.formula, self.has_peak, self._code = formula, has_peak, run.code
        self._species, self._gradient = equations.species, Gradients({*equations.species, "time"})(formula)
        starts = (math.nan, math.inf, -math.inf, 0, 0)
        self.variables = [Variable(run.code.constant(start)) for start in starts]
        self.start, self.lowest, self.highest, self.time_of_highest, self.last_slope = self.variables

    def slope(self, scope: Scope, rate: Callable[[int], Value]) -> Value:
        rates = [1 if name == "time" else rate(self._species.index(name)) for name in self._gradient]
        return self._code.dot(rates, map(scope, self._gradient.values()))

    def see(self, value: Value, time: Value, where: Value) -> None:
        lowest, is_higher = self.lowest.value, where & (value > self.highest.value)
        self.lowest.set(value, where & ((value < lowest) | value.differs(value)))
        self.highest.set(value, is_higher)
        if self.has_peak:
            self.time_of_highest.set(time, is_higher)

    def seek_peak(self, step: Step, end: Value, scope: Scope, where: Value, jumps: Value) -> None:
        """Where the curve rose at the start of the step and falls at its end."""
        code, before, slope = self._code, self.last_slope.value, self.slope(scope, step.rates.__getitem__)
        self.last_slope.set(slope, where)
        reach = scope(self.formula) + (abs(before) + abs(slope)) * step.length
        may_turn = where & (before >= 0) & ((slope < 0) | jumps) & (reach > self.highest.value)
        with code.when(may_turn):

            def is_falling(time: Value) -> Value:
                return self.slope(step.at(time), lambda species: step.rate(species, time)) < 0

            time = bisect(step.time, end, may_turn, is_falling, step.length * 1e-9)
            self.see(step.at(time)(self.formula), time, may_turn)


class _Summaries(Recorder):
    def __init__(self, curves: Sequence[_Curve], run: Value) -> None:
        self._curves, self._run = curves, run
        self.variables = [variable for curve in curves for variable in curve.variables]

    def restart(
        self, moment: Moment, time: Value, amounts: Sequence[Value], rates: Sequence[Value], where: Value
    ) -> None:
        scope = moment.at(time, amounts.__getitem__)
        for curve in self._curves:
            curve.start.set(scope(curve.formula), where & time.equals(0))
            curve.see(scope(curve.formula), time, where)
            curve.last_slope.set(curve.slope(scope, rates.__getitem__), where)

    def record(self, step: Step, end: Value, after: Sequence[Value], where: Value, jumps: Value) -> None:
        for curve in self._curves:
            scope = step.moment.at(end, after.__getitem__)
            curve.see(scope(curve.formula), end, where)
            if curve.has_peak:
                curve.seek_peak(step, end, scope, where, jumps)

    def finish(self, moment: Moment, time: Value, amounts: Sequence[Value], rates: Sequence[Value]) -> None:
        code, scope = moment.code, moment.at(time, amounts.__getitem__)
        found = []
        for curve in self._curves:
            found += [curve.start.value, scope(curve.formula), curve.slope(scope, rates.__getitem__)]
            found += [curve.lowest.value, curve.highest.value, curve.time_of_highest.value]
        for position, value in enumerate(found):
            code.scatter(value, code.arguments["results"], self._run * len(found), position)
