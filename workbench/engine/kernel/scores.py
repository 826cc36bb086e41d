"""Log-likelihoods of observed counts, summed inside the kernel, so that many runs need no tables."""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from workbench.engine.kernel import maths
from workbench.engine.kernel.formulas import Scope
from workbench.engine.kernel.lanes import Value, Variable
from workbench.engine.kernel.recording import AtTimes, Recorder, Recording
from workbench.engine.kernel.runs import Kernel
from workbench.engine.kernel.step import Step
from workbench.engine.kernel.system import Equations, Moment
from workbench.model.arrays import Floats
from workbench.model.expression import ONE, Expr, New, Symbol, references

_BEGINS, _COUNT, _CONSTANT = range(3)  # the data of one observation at one time


def poisson(count: Value, mean: Value, _: Value) -> Value:
    return count.code.select(count > 0, count * maths.log(mean), 0) - mean


def negative_binomial(count: Value, mean: Value, size: Value) -> Value:
    """The variance is mean + mean²/size. Written so that nothing large cancels: a huge size gives Poisson's."""
    code, size = count.code, count.code.min(size, 1e100)
    # ln(Γ(count + size) / Γ(size) / size^count), by Stirling's series once size has been raised past 8.
    is_small = size < 8
    raised, ratio = code.select(is_small, size + 8, size), code.constant(1)
    for step in range(8):
        ratio *= (size + step) / (size + step + count)
    rising = (count + raised - 0.5) * maths.log1p(count / raised) - count
    rising += maths.stirling_error(count + raised) - maths.stirling_error(raised)
    rising += code.select(is_small, maths.log(ratio) + count * maths.log(raised / size), 0)
    return rising + code.select(count > 0, count * maths.log(mean), 0) - (count + size) * maths.log1p(mean / size)


def normal(count: Value, mean: Value, deviation: Value) -> Value:
    score = (count - mean) * (1 / deviation)
    return score * score * -0.5 - maths.log(deviation)


# Each without the term that depends on the count alone, and that term.
DENSITIES: dict[str, tuple[Callable[[Value, Value, Value], Value], Callable[[float], float]]] = {
    "poisson": (poisson, lambda count: -math.lgamma(count + 1)),
    "negbin": (negative_binomial, lambda count: -math.lgamma(count + 1)),
    "normal": (normal, lambda _: -math.log(2 * math.pi) / 2),
}


class LogLikelihood:
    """`LogLikelihood(kernel, ...)(rows)` has a number for each run; NaN for one that stalls.

    Count i is of observation number `columns[i]` of the kernel's model, which has its counters (`with_counters`), from
    `begins[i]` to `ends[i]`. The intervals of one observation do not overlap. `dispersions` are the names of each
    observation's size or standard deviation, which may be among the varied. Means below `least_mean` count as that.
    """

    def __init__(
        self,
        kernel: Kernel,
        noise: str,
        counts: ArrayLike,
        *,
        begins: ArrayLike,
        ends: ArrayLike,
        columns: ArrayLike,
        dispersions: Sequence[str] = (),
        least_mean: float = 0.0,
    ) -> None:
        observations = tuple(kernel.model.observations.values())
        formulas = (*observations, *(map(Symbol, dispersions) if dispersions else [ONE] * len(observations)))
        self._kernel, self.recording = kernel, Scoring(formulas, noise, -math.inf if noise == "normal" else least_mean)
        self._times = np.union1d(np.asarray(begins, float), np.asarray(ends, float))
        first, last = np.searchsorted(self._times, begins), np.searchsorted(self._times, ends)
        counts, columns = np.asarray(counts, float), np.asarray(columns, int)
        if len(set(zip(last.tolist(), columns.tolist(), strict=True))) < len(counts):
            raise ValueError("two counts of one observation end at one time")
        data = np.zeros((len(self._times) + 1, len(observations), 3))
        data[..., _COUNT] = np.nan
        data[first, columns, _BEGINS], data[last, columns, _COUNT] = 1, counts
        data[last, columns, _CONSTANT] = list(map(DENSITIES[noise][1], counts.tolist()))
        self._data = data.ravel()

    def __call__(self, rows: ArrayLike) -> Floats:
        return self._kernel.solve(self.recording, self._times, self._kernel.as_rows(rows), (), self._data)[0]


@dataclass(frozen=True)
class Scoring(Recording):
    """The formulas are the observations, and then the dispersion of each."""

    noise: str
    least_mean: float

    def recorder(self, equations: Equations, formulas: Sequence[Expr], run: Value) -> Recorder:
        return _Score(self, formulas, run)


class _Score(AtTimes):
    def __init__(self, scoring: Scoring, formulas: Sequence[Expr], run: Value) -> None:
        super().__init__(run)
        self._scoring, self._run, half = scoring, run, len(formulas) // 2
        self._observations = list(zip(formulas[:half], formulas[half:], strict=True))
        self._total = Variable(run.code.constant(0))
        self._at_beginning = [
            {node.key: Variable(run.code.constant(0)) for node in references(formula) if isinstance(node, New)}
            for formula in formulas[:half]
        ]
        counters = [variable for each in self._at_beginning for variable in each.values()]
        self.variables = [*self.variables, self._total, *counters]

    def visit(self, step: Step, time: Value, row: Value, where: Value) -> None:
        code, now = self._code, step.at(time)
        data = code.address(code.arguments["times"], code.arguments["time_count"] + 1)
        for column, (formula, dispersion) in enumerate(self._observations):
            begins, count, constant = (
                code.gather(data, row * (3 * len(self._observations)), 3 * column + part) for part in range(3)
            )
            counters = self._at_beginning[column]
            gains = {key: now[key] - earlier.value for key, earlier in counters.items()}
            scope = Scope(code, lambda key, gains=gains: gains[key] if key in gains else now[key])  # type: ignore[misc]
            mean = code.max(scope(formula), self._scoring.least_mean)
            term = DENSITIES[self._scoring.noise][0](count, mean, now(dispersion)) + constant
            self._total.set(self._total.value + term, where & count.equals(count))
            for key, earlier in counters.items():
                earlier.set(now[key], where & (begins > 0))

    def finish(self, moment: Moment, time: Value, amounts: Sequence[Value], rates: Sequence[Value]) -> None:
        self._code.scatter(self._total.value, self._code.arguments["results"], self._run)
