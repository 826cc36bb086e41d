"""All the branches of equilibria over a parameter's range, and the places where their stability changes."""

import math
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from functools import lru_cache
from itertools import pairwise
from typing import Literal

import numpy as np

from workbench.analysis.algebra.budget import Deadline
from workbench.analysis.equilibria.continuation import Face, Path, follow
from workbench.analysis.equilibria.equilibria import equilibria
from workbench.analysis.equilibria.results import Equilibria, Kind
from workbench.analysis.equilibria.stability import eigenvalues, within_totals
from workbench.analysis.network.conservation import total_value
from workbench.analysis.network.initial_values import initial_values
from workbench.analysis.network.ode_system import VectorField
from workbench.analysis.network.reaction_network import Network
from workbench.model.model import Model
from workbench.support.errors import error
from workbench.support.progress import report_progress
from workbench.support.translation import tr

BifurcationKind = Literal["threshold", "fold", "hopf"]
# Inside the range and at no round value, since a rate of exactly 0 or a tie makes a model of another kind.
_SEEDS = (0.3719, 0.9973, 0.0031, 0.6871, 0.1531, 0.8419, 0.5237)
_BESIDE = 0.002
_SAME_PLACE = 1e-5


class ParameterRange:
    """A model's equations at each place, from 0 to 1, of one parameter's range."""

    def __init__(self, model: Model, name: str, ends: tuple[float, float], log: bool) -> None:
        self.model, self.name, self._ends, self._log = model, name, ends, log
        self.values = lru_cache(maxsize=8)(lambda place: initial_values(model, {name: self.value(place)}))
        self.searched: dict[float, Equilibria] = {}
        typical = self._equilibria(_SEEDS[0])
        self.species, self._totals = typical.species, [dict(weights) for weights, _ in typical.totals]
        rows = [[total.get(name, 0.0) for name in self.species] for total in self._totals]
        self.laws = np.array(rows).reshape(-1, len(self.species))
        derivatives = Network(model, self.values(_SEEDS[0])).derivatives
        self._field = VectorField([derivatives[name] for name in self.species], self.species)

    def value(self, place: float) -> float:
        low, high = self._ends
        place = min(max(float(place), 0.0), 1.0)
        return low ** (1 - place) * high**place if self._log else low * (1 - place) + high * place

    def _equilibria(self, place: float) -> Equilibria:
        if place not in self.searched:
            self.searched[place] = equilibria(self.model.with_values({self.name: self.value(place)}), formulas=False)
        return self.searched[place]

    def seeds(self, place: float) -> Iterator[tuple[Kind, np.ndarray]]:
        """The kind and state of each isolated equilibrium at a place."""
        found = self._equilibria(place)
        if found.species != self.species or [dict(weights) for weights, _ in found.totals] != self._totals:
            raise error("bifurcation-totals", name=self.name)
        for one in found.equilibria:
            if one.type != "line":
                yield one.kind, np.array([one.amount(name) for name in self.species])

    def rates(self, state: np.ndarray, place: float) -> np.ndarray:
        return np.asarray(self._field.rates(state, self.values(place)))

    def jacobian(self, state: np.ndarray, place: float) -> np.ndarray:
        return np.asarray(self._field.jacobian(state, self.values(place)))

    def totals(self, place: float) -> np.ndarray:
        values: Mapping[str, float] = self.values(place)
        return np.array([total_value(total, values) for total in self._totals])

    def eigenvalues(self, face: Face, point: np.ndarray) -> tuple[complex, ...]:
        """Largest real part first; none where the Jacobian has no value."""
        jacobian = self.jacobian(face.state(point), point[-1])
        return eigenvalues(within_totals(jacobian, self.species, self._totals)) if np.isfinite(jacobian).all() else ()


def growing(values: tuple[complex, ...]) -> int:
    return sum(value.real > 0 for value in values)


@dataclass(frozen=True, eq=False)
class Change:
    """A point, after the path's point `after`, at which eigenvalues cross the imaginary axis."""

    kind: BifurcationKind
    point: np.ndarray
    after: int
    eigenvalue: complex
    stable_side: int  # -1 or 1 if the branch is stable just below or just above this place; else 0


@dataclass(frozen=True, eq=False)
class TracedBranch:
    kind: Kind
    path: Path
    spectra: list[tuple[complex, ...]]
    changes: list[Change]

    def end_at(self, state: np.ndarray, place: float) -> int | None:
        """Which end of the branch, 0 or -1, is at a state that has fewer species present, if either is."""
        face, points = self.path.face, self.path.points
        for end in (0, -1):
            if abs(points[end, -1] - place) < _SAME_PLACE and (face.present > (state > 0)).any():
                sizes = face.state(points.max(axis=0))
                if (np.abs(face.state(points[end]) - state) <= 0.01 * sizes).all():
                    return end
        return None

    def side_leaving(self, state: np.ndarray, place: float) -> int:
        """-1 or 1 if the branch ends at this state and goes on below or above it; else 0."""
        end = self.end_at(state, place)
        gaps = self.path.points[:: 1 if end == 0 else -1, -1] - place
        away = gaps[np.abs(gaps) > 1e-7]
        return int(np.sign(away[0])) if end is not None and len(away) else 0


def trace_branches(along: ParameterRange, seconds: float) -> tuple[list[TracedBranch], bool]:
    """The branches through the equilibria at several places, and beside each threshold; and whether time sufficed."""
    deadline, places, found = Deadline(seconds), list(_SEEDS), list[TracedBranch]()
    for done, place in enumerate(places, 1):
        for kind, state in along.seeds(place):
            face = Face(along, state > 0)
            seed = face.point(state, place)
            if any((known.path.face.present == face.present).all() and known.path.passes(seed) for known in found):
                continue
            if deadline.passed:
                return found, False
            if path := follow(face, seed):
                found.append(_examined(along, kind, path))
        if done == len(places):
            places += _unexplained(found, places)
        report_progress(tr("Branches"), done, len(places))
        if deadline.passed and done < len(places):
            return found, False
    return found, True


def _unexplained(found: list[TracedBranch], tried: list[float]) -> list[float]:
    """Places beside the thresholds from which no known branch leaves: one must, however short it is."""
    places: list[float] = []
    for traced in found:
        for change in traced.changes:
            state, place = traced.path.face.state(change.point), change.point[-1]
            if change.kind == "threshold" and not any(other.side_leaving(state, place) for other in found):
                beside = [place + sign * gap for gap in (_BESIDE, _BESIDE / 100) for sign in (-1, 1)]
                places += [
                    new for new in beside if 0 < new < 1 and all(abs(new - old) > 1e-6 for old in tried + places)
                ]
    return places


def _examined(along: ParameterRange, kind: Kind, path: Path) -> TracedBranch:
    spectra = [along.eigenvalues(path.face, point) for point in path.points]
    clear = np.flatnonzero(~path.fading()).tolist() or [len(spectra) // 2]
    # At the very ends of the range a rate may be 0, which gives an eigenvalue of 0 that is no crossing.
    clear = [row for row in clear if all(value.real for value in spectra[row])] or clear
    spectra = [spectra[min(clear, key=lambda known: abs(known - row))] for row in range(len(spectra))]
    changes = [
        change
        for before, after in pairwise(clear)
        if spectra[before] and spectra[after]
        for change in _changes(along, path, before, after, (growing(spectra[before]), growing(spectra[after])))
    ]
    return TracedBranch(kind, path, spectra, changes)


def _changes(along: ParameterRange, path: Path, before: int, after: int, counts: tuple[int, int]) -> Iterator[Change]:
    """Bisect between two points for each change in the number of growing directions."""
    near, count = (path.points[before], path.directions[before]), counts[0]
    for _ in range(20):
        if count == counts[1]:
            return
        start, far, far_count = near, (path.points[after], path.directions[after]), counts[1]
        turned = False
        while (gap := np.linalg.norm(chord := far[0] - near[0])) > 1e-11:
            turned = near[1][-1] * far[1][-1] < 0 if gap > 1e-4 or near is start else turned
            middle = path.face.corrected(near[0] + chord / 2, chord / gap)
            if middle is None or np.linalg.norm(middle[0] - near[0] - chord / 2) > gap / 2:
                break
            if (middle_count := growing(along.eigenvalues(path.face, middle[0]))) == count:
                near = middle
            else:
                far, far_count = middle, middle_count
        values = along.eigenvalues(path.face, far[0])
        crossing = values[min(count, far_count)] if values else complex(math.nan)
        is_hopf = crossing.imag and (far_count - count) % 2 == 0
        kind: BifurcationKind = "hopf" if is_hopf else "fold" if turned else "threshold"
        side = int(np.sign(start[1][-1])) * ((far_count == 0) - (count == 0))
        yield Change(kind, far[0], before, crossing, side)
        near, count = far, far_count
