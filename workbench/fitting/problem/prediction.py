"""The counts that a model expects, and their gradients by the coordinates of its free quantities."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import NamedTuple

import numpy as np

from workbench.engine.simulator import Simulator
from workbench.fitting.problem.sensitivities import Sensitivities, observed_part, sensitivity_name
from workbench.fitting.problem.transform import ParameterTransform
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
from workbench.model.functions import evaluate
from workbench.model.model import Model
from workbench.support.errors import WorkbenchError, error

# The solver's cost grows with the cube of the number of equations, so beyond this many, separate runs are quicker.
_MOST_SENSITIVITIES = 200
_NODES, _WEIGHTS = np.polynomial.legendre.leggauss(8)


class Accuracy(NamedTuple):
    """The solver's tolerances, and the step of a finite difference that they allow."""

    relative: float
    absolute: float
    step: float


ROUGH = Accuracy(1e-5, 1e-7, 2e-3)
FINE = Accuracy(1e-9, 1e-13, 2e-4)
DEEP = Accuracy(1e-9, 1e-40, 2e-4)  # where far less than one case matters: late reports, or the trough before a wave


@dataclass(frozen=True, eq=False)
class Rows:
    """What to predict. Row i is observation number `columns[i]`, from `begins[i]` to `ends[i]` in model time."""

    begins: np.ndarray
    ends: np.ndarray
    columns: np.ndarray


class Predictor:
    """Runs a model whose observations are in the order of the rows' columns. Failure raises WorkbenchError."""

    def __init__(self, model: Model, transform: ParameterTransform, rows: Rows, *, exact: bool = True) -> None:
        self.model, self.transform, self.rows = model, transform, rows
        self._part = observed_part(model)
        self._sensitivities = Sensitivities(self._part)
        pays = self._sensitivities.equation_count <= _MOST_SENSITIVITIES
        self.exact = self._sensitivities.positions if exact and pays else []  # the rest have finite differences
        self._runs: dict[tuple[bool, Accuracy], _Run] = {}
        self._remembered: dict[bytes, np.ndarray] = {}
        self._names = [free.name for free in model.free]
        self._sensitivity_names = [sensitivity_name(name, position) for position, name in enumerate(self._names)]
        self._amounts = _amounts(model)

    def __getstate__(self) -> dict[str, object]:
        return {**self.__dict__, "_runs": {}, "_remembered": {}}

    def for_rows(self, rows: Rows) -> "Predictor":
        return Predictor(self.model, self.transform, rows, exact=bool(self.exact))

    def by_differences(self) -> "Predictor":
        return Predictor(self.model, self.transform, self.rows, exact=False)

    def means(self, x: np.ndarray, accuracy: Accuracy = FINE) -> np.ndarray:
        return self._run(False, accuracy)(self._checked(self.transform.values(x)))[:, 0]

    def remembered_means(self, x: np.ndarray) -> np.ndarray:
        """For the points of profiles, at which several things are read off one run."""
        if x.tobytes() not in self._remembered:
            self._remembered[x.tobytes()] = self.means(x)
        return self._remembered[x.tobytes()]

    def means_and_gradients(self, x: np.ndarray, accuracy: Accuracy = FINE) -> tuple[np.ndarray, np.ndarray]:
        if not self.exact:
            return self.differences(x, accuracy)
        values = self.transform.values(x)
        seeds = dict(zip(self._sensitivity_names, self.transform.derivatives(values).tolist(), strict=True))
        try:
            table = self._run(True, accuracy)(self._checked(values) | seeds)
        except WorkbenchError:  # a gradient can be infinite where the model runs well, as that of sqrt(I) is at 0
            return self.differences(x, accuracy)
        if len(self.exact) == len(x):
            return table[:, 0], table[:, 1:]
        return table[:, 0], table[:, 1:] + self.differences(x, accuracy, skip=self.exact)[1]

    def differences(
        self, x: np.ndarray, accuracy: Accuracy = FINE, skip: Sequence[int] = ()
    ) -> tuple[np.ndarray, np.ndarray]:
        """Slopes by finite differences: central when fine, and one-sided when rough or where one side is barred."""
        sides = (1,) if accuracy == ROUGH else (1, -1)
        tight = accuracy._replace(relative=accuracy.relative / (100 if accuracy == ROUGH else 10))
        means = self.means(x, tight)
        gradients = np.zeros((len(means), len(x)))
        steps = np.diag(np.minimum(accuracy.step, (self.transform.upper - self.transform.lower) / 4))
        for position in set(range(len(x))) - set(skip):
            step = steps[position]
            found = [
                gradient for side in sides if (gradient := self._one_sided(x, side * step, means, tight)) is not None
            ]
            if not found and (gradient := self._one_sided(x, -step, means, tight)) is not None:
                found = [gradient]
            gradients[:, position] = np.mean(found, axis=0) if found else 0
        return means, gradients

    def _one_sided(self, x: np.ndarray, step: np.ndarray, means: np.ndarray, accuracy: Accuracy) -> np.ndarray | None:
        moved = x + step
        if ((self.transform.clip(x) == x) & (self.transform.clip(moved) != moved)).any():
            return None
        try:
            return (self.means(moved, accuracy) - means) / step.sum()
        except WorkbenchError:
            return None

    def _checked(self, values: np.ndarray) -> dict[str, float]:
        """The values by name, unless they make a start or a constant negative, as `S(0) = N - I(0)` can be."""
        given = dict(zip(self._names, values.tolist(), strict=True))
        for code, name, formula in self._amounts:
            if (value := evaluate(formula, given)) < 0:
                raise error(code, name=name, value=f"{value:g}")
        return given

    def _run(self, with_sensitivities: bool, accuracy: Accuracy) -> "_Run":
        if (with_sensitivities, accuracy) not in self._runs:
            model, formulas = self._part, [[expr] for expr in self._part.observations.values()]
            if with_sensitivities:
                model = self._sensitivities.model
                formulas = [
                    [expr, *(self._sensitivities.of(expr, at) for at in range(len(self._names)))]
                    for (expr,) in formulas
                ]
            self._runs[with_sensitivities, accuracy] = _Run(model, formulas, self.rows, accuracy)
        return self._runs[with_sensitivities, accuracy]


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


class _Run:
    """One compiled model, and the formulas that make each column's table from its output."""

    def __init__(self, model: Model, formulas: Sequence[Sequence[Expr]], rows: Rows, accuracy: Accuracy) -> None:
        used = dict.fromkeys(node for column in formulas for expr in column for node in references(expr))
        self._used = [node for node in used if node != TIME]
        outputs = [_output(node) for node in self._used]
        self._counters = np.flatnonzero([name.endswith(")") for name in outputs])
        self._is_deep = accuracy.absolute == DEEP.absolute
        starts = {_output(node): node for node in self._used if isinstance(node, Start)}
        rates = {f"rate {at}": model.equations[outputs[at]] for at in self._counters if self._is_deep}
        self._simulator = Simulator(
            replace(model, definitions={**model.definitions, **starts, **rates}),
            [*outputs, *rates],
            relative_tolerance=accuracy.relative,
            absolute_tolerance=accuracy.absolute,
        )
        self._lengths = (rows.ends - rows.begins)[:, None]
        nodes = rows.begins[:, None] + self._lengths * (_NODES + 1) / 2 if self._is_deep else np.empty(0)
        self._times, self._begins, self._ends, self._nodes = _grid(rows.begins, rows.ends, nodes)
        self._columns = [
            (name, np.flatnonzero(rows.columns == column), [vectorize(expr) for expr in formulas[column]])
            for column, name in enumerate(model.observations)
        ]

    def __call__(self, values: dict[str, float]) -> np.ndarray:
        read = self._per_row(self._simulator.run(self._times, values))
        table = np.empty((len(read), len(self._columns[0][2])))
        for name, rows, formulas in self._columns:
            known = {node.key: column for node, column in zip(self._used, read[rows].T, strict=True)}
            known["time"] = self._times[self._ends[rows]]
            with np.errstate(all="ignore"):
                for position, formula in enumerate(formulas):
                    table[rows, position] = formula(known)
            if not np.abs(table[rows]).max(initial=0) < 1e100:  # NaN fails too, and so does what cannot be squared
                raise error("fit-observation-not-a-number", name=name)
        return table

    def _per_row(self, output: np.ndarray) -> np.ndarray:
        """Levels at the end of each row's interval, and what each counter gained during it."""
        read, totals = output[self._ends, : len(self._used)], output[:, self._counters]
        gains = totals[self._ends] - totals[self._begins]
        if self._is_deep:  # a gain that is lost in the rounding of its total is integrated from its rate instead
            integrals = self._lengths / 2 * np.einsum("n,rnc->rc", _WEIGHTS, output[self._nodes, len(self._used) :])
            gains = np.where(np.abs(gains) < 1e-7 * np.abs(totals[self._ends]), integrals, gains)
        read[:, self._counters] = gains
        return read


def _output(node: Reference) -> str:
    """Only the names of counters, and of their gradients, end in a bracket."""
    return f"start of {node.name}" if isinstance(node, Start) else node.key if isinstance(node, New) else node.name


def _grid(*wanted: np.ndarray) -> list[np.ndarray]:
    """The output times, and the places in them of each of `wanted`. Times that differ only by rounding are one."""
    times = np.unique(np.concatenate([[0.0], *(some.ravel() for some in wanted)]))
    slack = 1e-11 * times[-1]
    times = times[np.diff(times, prepend=-np.inf) > slack]
    return [times, *(np.searchsorted(times, some - slack) for some in wanted)]
