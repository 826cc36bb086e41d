"""What a fit solves, by either engine. Fits of one model share it, whatever their counts."""

from collections.abc import Sequence
from contextlib import suppress
from dataclasses import replace
from functools import lru_cache
from typing import NamedTuple

import numpy as np

from workbench.engine.kernel.runs import Kernel
from workbench.engine.simulator import Simulator
from workbench.fitting.problem.sensitivities import Sensitivities, observed_part, sensitivity_name
from workbench.model.arrays import vectorize
from workbench.model.expression import (
    TIME,
    ZERO,
    Call,
    Expr,
    New,
    Number,
    Reference,
    Start,
    Symbol,
    names,
    references,
    substitute,
    walk,
)
from workbench.model.model import Model
from workbench.support.errors import WorkbenchError, error


class Accuracy(NamedTuple):
    """The solver's tolerances, and the step of a finite difference that they allow."""

    relative: float
    absolute: float
    step: float


ROUGH = Accuracy(1e-5, 1e-7, 2e-3)
FINE = Accuracy(1e-9, 1e-13, 2e-4)
DEEP = Accuracy(1e-9, 1e-40, 2e-4)  # where far less than one case matters: late reports, or the trough before a wave


class Solver:
    """One compiled model. `formulas` make each observation, and then its gradient, from the outputs for `used`."""

    def __init__(
        self,
        model: Model,
        varied: Sequence[str],
        formulas: Sequence[Sequence[Expr]],
        accuracy: Accuracy,
        on_kernel: bool,
    ) -> None:
        used = dict.fromkeys(node for column in formulas for expr in column for node in references(expr))
        self.used = [node for node in used if node != TIME]
        self.formulas = [[vectorize(expr) for expr in column] for column in formulas]
        outputs = [_output(node) for node in self.used]
        self.counters = np.flatnonzero([name.endswith(")") for name in outputs])
        self.is_deep = accuracy.absolute == DEEP.absolute
        starts = {_output(node): node for node in self.used if isinstance(node, Start)}
        rates = {f"rate {at}": model.equations[outputs[at]] for at in self.counters if self.is_deep}
        model, self._outputs = replace(model, definitions={**model.definitions, **starts, **rates}), [*outputs, *rates]
        relative, absolute, _ = accuracy
        self._varied, self._kernel = varied, None
        self._simulator = Simulator(model, self._outputs, relative_tolerance=relative, absolute_tolerance=absolute)
        if on_kernel and not self.is_deep:
            self._kernel = Kernel(
                model, varied, self._outputs, relative_tolerance=relative, absolute_tolerance=absolute, fallback=False
            ).compiled()

    def __call__(self, times: np.ndarray, rows: np.ndarray, *, explain: bool) -> np.ndarray:
        """The outputs, as [run, time, output]. A run that fails is NaN, or raises the reason if `explain`."""
        if self._kernel:
            outputs = self._kernel.run(times, rows)
            left = np.flatnonzero(np.isnan(outputs[:, -1]).any(axis=1)).tolist()
        else:
            outputs, left = np.full((len(rows), len(times), len(self._outputs)), np.nan), [*range(len(rows))]
        for run in left:
            with suppress(*[] if explain else [WorkbenchError]):
                outputs[run] = self._simulator.run(times, dict(zip(self._varied, rows[run].tolist(), strict=True)))
        return outputs


class Equations:
    def __init__(self, model: Model) -> None:
        self.part = observed_part(model)
        self.sensitivities = Sensitivities(self.part)
        self._names = [free.name for free in model.free]
        self._amounts = [(code, name, vectorize(formula)) for code, name, formula in _amounts(model)]
        self._solvers: dict[tuple[bool, Accuracy, bool], Solver] = {}

    def solver(self, with_gradients: bool, accuracy: Accuracy, on_kernel: bool) -> Solver:
        """Its rows have the free quantities and, with gradients, the seeds of their sensitivities."""
        if (key := (with_gradients, accuracy, on_kernel)) not in self._solvers:
            model, varied = self.part, self._names
            formulas = [[expr] for expr in model.observations.values()]
            if with_gradients:
                model, everywhere = self.sensitivities.model, range(len(varied))
                formulas = [[expr, *(self.sensitivities.of(expr, at) for at in everywhere)] for (expr,) in formulas]
                varied = [*varied, *(sensitivity_name(varied[at], at) for at in self.sensitivities.positions)]
            self._solvers[key] = Solver(model, varied, formulas, accuracy, on_kernel)
        return self._solvers[key]

    def is_possible(self, rows: np.ndarray, *, explain: bool) -> np.ndarray:
        """False where the values make a start or a constant negative, as `S(0) = N - I(0)` can be."""
        given, possible = dict(zip(self._names, rows.T, strict=True)), np.ones(len(rows), bool)
        for code, name, formula in self._amounts:
            possible &= ~np.less(value := formula(given), 0)
            if explain and not possible.all():
                raise error(code, name=name, value=f"{np.min(value):g}")
        return possible


equations_of = lru_cache(maxsize=16)(Equations)


def _amounts(model: Model) -> list[tuple[str, str, Expr]]:
    """The starts and constants that the free quantities could make negative, as formulas in those alone."""
    free = {found.name for found in model.free}
    formulas: dict[str, Expr] = {"time": ZERO}
    for name in model.order:
        formula = (
            Symbol(name) if name in free else substitute(model.starts.get(name) or model.definitions[name], formulas)
        )
        formulas[name] = formulas[f"{name}(0)"] = formula if references(formula) else Number(model.values[name])
    amounts = [("negative-start", name, formulas[name]) for name in model.starts if name not in model.equations]
    amounts += [
        ("bad-constant", reaction.scheme, substitute(reaction.law, formulas))
        for reaction in model.reactions
        if reaction.mass_action and model.dynamic_names.isdisjoint(names(reaction.law))
    ]
    signed = {Symbol(found.name) for found in model.free if found.lower < 0}

    def keeps_sign(node: Expr) -> bool:
        if isinstance(node, Call):
            return node.function in ("+", "*", "/", "^", "exp")
        return node.value >= 0 if isinstance(node, Number) else node not in signed

    return [amount for amount in amounts if not all(map(keeps_sign, walk(amount[2])))]


def _output(node: Reference) -> str:
    """Only the names of counters, and of their gradients, end in a bracket."""
    return f"start of {node.name}" if isinstance(node, Start) else node.key if isinstance(node, New) else node.name
