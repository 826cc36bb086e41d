"""The counts that a model expects, and their gradients by the coordinates of its free quantities."""

from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property

import numpy as np

from workbench.fitting.problem.equations import FINE, ROUGH, Accuracy, Equations, Solver, equations_of
from workbench.fitting.problem.transform import ParameterTransform
from workbench.model.model import Model
from workbench.support.errors import error

# The solver's cost grows with the cube of the number of equations, so beyond this many, separate runs are quicker.
_MOST_SENSITIVITIES = 200
_NODES, _WEIGHTS = np.polynomial.legendre.leggauss(8)


@dataclass(frozen=True, eq=False)
class Rows:
    """What to predict. Row i is observation number `columns[i]`, from `begins[i]` to `ends[i]` in model time."""

    begins: np.ndarray
    ends: np.ndarray
    columns: np.ndarray


@dataclass(frozen=True, eq=False)
class Predictor:
    """Runs a model whose observations are in the order of the rows' columns.

    For one `x`, a failure raises WorkbenchError. The methods named `each_...` take many, and give NaN instead.
    """

    model: Model
    transform: ParameterTransform
    rows: Rows
    may_be_exact: bool = True
    on_kernel: bool = False
    _remembered: dict[bytes, np.ndarray] = field(default_factory=dict, init=False)

    def __reduce__(self) -> tuple[object, ...]:
        return Predictor, (self.model, self.transform, self.rows, self.may_be_exact, self.on_kernel)

    @cached_property
    def equations(self) -> Equations:
        return equations_of(self.model)

    @cached_property
    def exact(self) -> list[int]:
        """The coordinates that have sensitivity equations. The rest have finite differences."""
        sensitivities = self.equations.sensitivities
        pays = sensitivities.equation_count <= _MOST_SENSITIVITIES
        return sensitivities.positions if self.may_be_exact and pays else []

    def for_rows(self, rows: Rows) -> "Predictor":
        return replace(self, rows=rows)

    def compiled(self) -> "Predictor":
        """The same on the kernel, which may decline the model now but not later."""
        for with_gradients in {False, bool(self.exact)}:
            self.equations.solver(with_gradients, FINE, True)
        return replace(self, on_kernel=True)

    def means(self, x: np.ndarray, accuracy: Accuracy = FINE) -> np.ndarray:
        return self._tables(x[None], accuracy, with_gradients=False, explain=True)[0, :, 0]

    def each_means(self, xs: np.ndarray, accuracy: Accuracy = FINE) -> np.ndarray:
        return self._tables(xs, accuracy, with_gradients=False)[..., 0]

    def remembered_means(self, x: np.ndarray) -> np.ndarray:
        """For the points of profiles, at which several things are read off one run."""
        if x.tobytes() not in self._remembered:
            self._remembered[x.tobytes()] = self.means(x)
        return self._remembered[x.tobytes()]

    def means_and_gradients(self, x: np.ndarray, accuracy: Accuracy = FINE) -> tuple[np.ndarray, np.ndarray]:
        (means,), (gradients,) = self.each_with_gradients(x[None], accuracy)
        if np.isnan(means[0]):
            self.means(x, _tightened(accuracy))  # for the reason
        return means, gradients

    def each_with_gradients(self, xs: np.ndarray, accuracy: Accuracy = FINE) -> tuple[np.ndarray, np.ndarray]:
        if self.exact:
            tables = self._tables(xs, accuracy, with_gradients=True)
        else:
            tables = np.full((len(xs), len(self.rows.ends), 1 + xs.shape[1]), np.nan)
        means, gradients = tables[..., 0], tables[..., 1:]
        # A gradient can be infinite where the model runs well, as that of sqrt(I) is at 0.
        for run, has_failed in enumerate(np.isnan(means[:, 0]).tolist()):
            if has_failed:
                means[run], gradients[run] = self.differences(xs[run], accuracy)
            elif len(self.exact) < xs.shape[1]:
                gradients[run] += self.differences(xs[run], accuracy, skip=self.exact)[1]
        return means, gradients

    def differences(
        self, x: np.ndarray, accuracy: Accuracy = FINE, skip: Sequence[int] = ()
    ) -> tuple[np.ndarray, np.ndarray]:
        """Finite differences: central when fine, and one-sided when rough or where one side is barred."""
        transform, tight = self.transform, _tightened(accuracy)
        (means,) = self.each_means(x[None], tight)
        steps = np.diag(np.minimum(accuracy.step, (transform.upper - transform.lower) / 4))
        gradients, sides = np.zeros((len(x), len(means))), np.zeros(len(x))
        wanted = np.isin(range(len(x)), skip, invert=True) & np.isfinite(means[0])
        for side in (1, -1):
            moved = x + side * steps
            is_barred = ((transform.clip(x) == x) & (transform.clip(moved) != moved)).any(axis=1)
            tried = np.flatnonzero(wanted & ~is_barred & ((sides == 0) | (accuracy != ROUGH)))
            found = (self.each_means(moved[tried], tight) - means) / (side * steps[tried, tried, None])
            gradients[tried] += np.nan_to_num(found)
            sides[tried] += np.isfinite(found[:, 0])
        return means, gradients.T / np.maximum(sides, 1)

    @np.errstate(all="ignore")
    def _tables(self, xs: np.ndarray, accuracy: Accuracy, *, with_gradients: bool, explain: bool = False) -> np.ndarray:
        """As [run, row, the mean and then its gradient]."""
        solver = self.equations.solver(with_gradients, accuracy, self.on_kernel)
        tables = np.full((len(xs), len(self.rows.ends), len(solver.formulas[0])), np.nan)
        values = self.transform.values(xs)
        runs = np.flatnonzero(self.equations.is_possible(values, explain=explain))
        if with_gradients:
            values = np.hstack([values, self.transform.derivatives(values)[:, self.exact]])
        grid = self._deep_grid if solver.is_deep else self._grid
        read = self._per_row(solver, grid, solver(grid[0], values[runs], explain=explain))
        for name, rows, formulas in zip(self.model.observations, self._rows_by_column, solver.formulas, strict=True):
            known = {node.key: column for node, column in zip(solver.used, read[:, rows].T, strict=True)}
            known["time"] = grid[0][grid[2][rows], None]
            table = np.empty((len(formulas), len(rows), len(runs)))
            for position, formula in enumerate(formulas):
                table[position] = formula(known)
            # NaN fails too, and so does what cannot be squared.
            is_sound = np.abs(table).max(axis=(0, 1), initial=0) < 1e100
            if explain and not is_sound.all():
                raise error("fit-observation-not-a-number", name=name)
            tables[runs[:, None], rows] = np.where(is_sound, table, np.nan).T
        tables[np.isnan(tables[..., 0]).any(axis=1)] = np.nan
        return tables

    def _per_row(self, solver: Solver, grid: Sequence[np.ndarray], outputs: np.ndarray) -> np.ndarray:
        """Levels at the end of each row's interval, and what each counter gained during it."""
        (_, begins, ends, nodes), used = grid, len(solver.used)
        read, totals = outputs[:, ends, :used], outputs[..., solver.counters]
        gains = totals[:, ends] - totals[:, begins]
        if solver.is_deep:  # a gain that is lost in the rounding of its total is integrated from its rate instead
            integrals = self._lengths / 2 * np.einsum("n,xrnc->xrc", _WEIGHTS, outputs[:, nodes, used:])
            gains = np.where(np.abs(gains) < 1e-7 * np.abs(totals[:, ends]), integrals, gains)
        read[..., solver.counters] = gains
        return read

    @cached_property
    def _rows_by_column(self) -> list[np.ndarray]:
        return [np.flatnonzero(self.rows.columns == column) for column in range(len(self.model.observations))]

    @property
    def _lengths(self) -> np.ndarray:
        return (self.rows.ends - self.rows.begins)[:, None]

    @cached_property
    def _grid(self) -> list[np.ndarray]:
        return _grid(self.rows.begins, self.rows.ends, np.empty(0))

    @cached_property
    def _deep_grid(self) -> list[np.ndarray]:
        return _grid(self.rows.begins, self.rows.ends, self.rows.begins[:, None] + self._lengths * (_NODES + 1) / 2)


def _tightened(accuracy: Accuracy) -> Accuracy:
    return accuracy._replace(relative=accuracy.relative / (100 if accuracy == ROUGH else 10))


def _grid(*wanted: np.ndarray) -> list[np.ndarray]:
    """The output times, and the places in them of each of `wanted`. Times that differ only by rounding are one."""
    times = np.unique(np.concatenate([[0.0], *(some.ravel() for some in wanted)]))
    slack = 1e-11 * times[-1]
    times = times[np.diff(times, prepend=-np.inf) > slack]
    return [times, *(np.searchsorted(times, some - slack) for some in wanted)]
