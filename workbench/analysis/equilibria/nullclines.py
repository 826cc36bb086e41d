"""The rates of two species as functions of those two alone, and the curves on which each is zero."""

from collections.abc import Sequence

import numpy as np

from workbench.analysis.network.conservation import conserved_totals
from workbench.analysis.network.graphs import matrix_edges, predecessors, reached
from workbench.analysis.network.ode_system import OdeSystem
from workbench.model.model import Model

_MOST_SETTLING = 150
_MOST_STEPS = 150
_HALVINGS = 14


def conservation_laws(model: Model) -> np.ndarray:
    """A row of weights for each conserved total."""
    rows = [[total.get(name, 0.0) for name in model.states] for total in conserved_totals(model)]
    return np.array(rows).reshape(-1, len(model.states))


class Plane:
    """Other species follow from the conserved totals; failing that they are `settling` to their steady levels for
    the two, or `held` at their starting values if they have none. With neither, the plane is the whole model."""

    def __init__(self, model: Model, pair: Sequence[str], run: np.ndarray) -> None:
        self._system = OdeSystem(model)
        self._pair = [model.states.index(name) for name in pair]
        self._start, self._highest = self._system.start(), np.abs(run).max(axis=0)
        self._typical = np.where(self._highest > 0, self._highest, 1.0)
        self._signed = run.min(axis=0) < -1e-6 * self._typical
        # A state of no special kind, at which a slope is zero only if it always is.
        general = self._typical * np.random.default_rng(0).uniform(0.3, 0.9, len(self._start))
        jacobian = np.nan_to_num(self._system.jacobian(general))
        self._moves, self._following = self._eliminated(conservation_laws(model), jacobian)
        reduced = jacobian @ self._moves
        matters = np.abs(reduced) > 1e-10 * (np.abs(jacobian) @ np.abs(self._moves))
        others = sorted(reached(predecessors(matrix_edges(matters)), self._pair) - set(self._pair))
        self._settling = [row for row in others if matters[row, row] and len(others) <= _MOST_SETTLING]
        self.settling = tuple(model.states[row] for row in self._settling)
        self.held = tuple(model.states[row] for row in others if row not in self._settling)

    def _eliminated(self, laws: np.ndarray, jacobian: np.ndarray) -> tuple[np.ndarray, list[int]]:
        """How the state moves with each species, when the slowest of the others make up the conserved totals."""
        following: list[int] = []
        for column in np.argsort(np.abs(np.diag(jacobian)), kind="stable").tolist():
            if column not in self._pair and len(following) < len(laws):
                following += [column] * int(np.linalg.matrix_rank(laws[:, [*following, column]]) > len(following))
        moves = np.eye(len(jacobian))
        if following:
            moves[following] -= np.linalg.pinv(laws[:, following]) @ laws
        return np.where(np.abs(moves) < 1e-12, 0.0, moves), following

    @property
    def resolution(self) -> int:
        """Grid points a side: fewer where each needs a large system solved."""
        return int(np.clip(1500 / len(self._start), 15, 121)) if self._settling else 241

    def rates_on_grid(self, xs: np.ndarray, ys: np.ndarray) -> np.ndarray:
        """Shaped [2, len(ys), len(xs)]."""
        return self.rates(np.array(np.meshgrid(xs, ys)).reshape(2, -1)).reshape(2, len(ys), len(xs))

    def rates(self, points: np.ndarray) -> np.ndarray:
        """At columns of x and y. NaN where a total would be overdrawn, or the others find no steady level."""
        states = self._start[:, None] + self._moves[:, self._pair] @ (points - self._start[self._pair, None])
        # What the totals would leave if nobody were anywhere else.
        others = np.setdiff1d(np.arange(len(self._start)), self._pair)
        left = states - np.minimum(self._moves[:, others], 0) @ np.maximum(self._start[others, None], 0)
        possible = (left >= -1e-9 * self._typical[:, None])[self._following].all(axis=0)
        if self._settling:
            with np.errstate(all="ignore"):
                states = self._settled(states)
        rates = self._system.rates(states)[self._pair]
        return np.where(possible & np.isfinite(rates), rates, np.nan)

    def _settled(self, states: np.ndarray) -> np.ndarray:
        """Implicit steps of growing length; one that would pass through zero is tried again shorter."""
        rows, moves = self._settling, self._moves[:, self._settling]
        states = states + moves @ (self._highest - self._start)[rows, None]
        floor = np.where(self._signed, -np.inf, -1e-12 * self._typical)[rows, None]
        moving, lengths = np.arange(states.shape[1]), np.ones(states.shape[1])
        for _ in range(_MOST_STEPS):
            part = states[:, moving]
            jacobian = np.nan_to_num(np.moveaxis(self._system.jacobian(part)[rows], 2, 0)) @ moves
            damping = np.maximum(np.abs(jacobian).max(axis=(1, 2)), 1e-300) / lengths
            try:
                matrices = np.eye(len(rows)) * damping[:, None, None] - jacobian
                steps = np.linalg.solve(matrices, self._system.rates(part)[rows].T[..., None])[..., 0].T
            except np.linalg.LinAlgError:
                break
            taken = (part[rows] + steps >= floor).all(axis=0)
            states[:, moving] += moves @ np.where(taken, steps, 0)
            negligible = 1e-8 * np.abs(part[rows]) + 1e-20 * self._typical[rows, None]
            going = ((np.abs(steps) > negligible).any(axis=0) | (lengths < 1e8)) & np.isfinite(steps).all(axis=0)
            states[:, moving[~np.isfinite(steps).all(axis=0)]] = np.nan
            moving, lengths = moving[going], np.minimum(np.where(taken, 4 * lengths, lengths / 8), 1e12)[going]
            if not len(moving):
                break
        states[:, moving] = np.nan
        return states


def nullclines(plane: Plane, xs: np.ndarray, ys: np.ndarray, rates: np.ndarray) -> list[list[np.ndarray]]:
    """For each of the two rates on the grid, the lines (rows of x and y) on which it is zero."""
    from contourpy import contour_generator

    found = []
    for which, grid in enumerate(rates):
        lines = [
            np.asarray(line)
            for line in contour_generator(xs, ys, np.ma.masked_invalid(grid), corner_mask=False).lines(0.0)
        ]
        if lines:
            sharp = _sharpened(plane, which, np.vstack(lines), (xs, ys))
            lines = np.split(sharp, np.cumsum([len(line) for line in lines[:-1]]))
        found.append(lines + _null_axes(plane, which, (xs, ys), np.nanmax(np.abs(grid), initial=0)))
    return found


def _sharpened(plane: Plane, which: int, points: np.ndarray, axes: Sequence[np.ndarray]) -> np.ndarray:
    """A contour's points lie on the sides of the grid's cells; bisect each side for the true zero."""
    low, high = points.T.copy(), points.T.copy()
    for row, axis in enumerate(axes):
        places = np.interp(points[:, row], axis, np.arange(len(axis)))
        low[row], high[row] = axis[np.floor(places + 1e-11).astype(int)], axis[np.ceil(places - 1e-11).astype(int)]
    at_low, at_high = plane.rates(low)[which], plane.rates(high)[which]
    crossed = at_low * at_high < 0
    for _ in range(_HALVINGS):
        middle = (low + high) / 2
        at_middle = plane.rates(middle)[which]
        beyond = at_middle * at_low > 0
        low, at_low = np.where(beyond, middle, low), np.where(beyond, at_middle, at_low)
        high, at_high = np.where(beyond, high, middle), np.where(beyond, at_high, at_middle)
    with np.errstate(all="ignore"):
        zeros = low + (high - low) * at_low / (at_low - at_high)
    return np.where(crossed & np.isfinite(zeros).all(axis=0), zeros, points.T).T


def _null_axes(plane: Plane, which: int, axes: Sequence[np.ndarray], size: float) -> list[np.ndarray]:
    """A rate that is zero all along an axis need not change sign there, so no contour would find it."""
    lines = []
    for row, axis in enumerate(axes):
        if size and abs(axis[0]) < 1e-6 * axis[-1]:
            points = np.zeros((2, len(axes[1 - row])))
            points[1 - row] = axes[1 - row]
            along = plane.rates(points)[which]
            known = np.isfinite(along)
            if known.sum() > 1 and np.abs(along[known]).max() <= 1e-11 * size:
                lines.append(points.T[known][[0, -1]])
    return lines
