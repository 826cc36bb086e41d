"""Following one branch of equilibria along a parameter, round its folds (pseudo-arclength continuation).

A branch keeps the same species present. Its points are the logarithms of those amounts, then the parameter's place in
its range, from 0 to 1. Logarithms make people and mosquitoes weigh alike, and keep an endemic branch from slipping
onto the disease-free one where the two meet.
"""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Protocol

import numpy as np

_MOST_STEPS = 1500
_PLACE_STEP = 0.0125
_AMOUNT_STEP = 0.08  # as a share of a species' largest amount so far
_LONGEST_STEP = 2.5
_SHORTEST_STEP = 1e-8
_STRAIGHT = 0.98  # the cosine of the sharpest turn in one step
_NUDGE = 1e-7


class Family(Protocol):
    """Equations `rates = 0` and `laws @ state = totals` that depend on a place from 0 to 1."""

    laws: np.ndarray

    def rates(self, state: np.ndarray, place: float) -> np.ndarray: ...
    def jacobian(self, state: np.ndarray, place: float) -> np.ndarray: ...
    def totals(self, place: float) -> np.ndarray: ...


@dataclass(frozen=True, eq=False)
class Face:
    """The states in which just the species marked in `present` are above 0."""

    family: Family
    present: np.ndarray

    def point(self, state: np.ndarray, place: float) -> np.ndarray:
        return np.append(np.log(state[self.present]), place)

    def state(self, point: np.ndarray) -> np.ndarray:
        state = np.zeros(len(self.present))
        state[self.present] = np.exp(point[:-1])
        return state

    def corrected(self, guess: np.ndarray, normal: np.ndarray) -> tuple[np.ndarray, np.ndarray] | None:
        """The equilibrium in the plane through `guess` across `normal`, and the branch's direction there."""
        point = guess
        for _ in range(10):
            with np.errstate(all="ignore"):
                misses, partials = self._linearised(point)
            if not (np.isfinite(partials).all() and np.isfinite(misses).all()):
                return None
            wanted = np.zeros((len(misses) + 1, 2))
            wanted[:-1, 0], wanted[-1, 1] = -misses, 1
            step, direction = np.linalg.lstsq(np.vstack([partials, normal]), wanted, rcond=1e-14)[0].T
            point = point + step
            if np.abs(step).max() > _LONGEST_STEP:
                return None
            if np.abs(step).max() < 1e-6 and np.abs(misses + partials @ step).max(initial=0) < 1e-9:
                return point, direction / np.linalg.norm(direction)
        return None

    def _linearised(self, point: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
        """Rates per head and the totals' errors, with their derivatives; each row scaled to size 1."""
        family, present, state, place = self.family, self.present, self.state(point), point[-1]
        amounts = state[present]

        def misses_at(where: float) -> np.ndarray:
            per_head = family.rates(state, where)[present] / amounts
            return np.concatenate([per_head, family.laws @ state - family.totals(where)])

        nudge = _NUDGE if place < 0.5 else -_NUDGE  # inwards: the model may have no meaning outside the range
        misses = misses_at(place)
        by_amount = family.jacobian(state, place)[np.ix_(present, present)] * amounts / amounts[:, None]
        by_amount = np.vstack([by_amount - np.diag(misses[: len(amounts)]), family.laws[:, present] * amounts])
        partials = np.column_stack([by_amount, (misses_at(place + nudge) - misses) / nudge])
        sizes = np.abs(partials).sum(axis=1)
        sizes[sizes == 0] = 1
        return misses / sizes, partials / sizes[:, None]


@dataclass(frozen=True, eq=False)
class Path:
    """A branch's points in order, with its direction at each. It is not `whole` if it was lost on the way."""

    face: Face
    points: np.ndarray
    directions: np.ndarray
    whole: bool

    def passes(self, point: np.ndarray) -> bool:
        return _near_line(self.points, point)

    def fading(self) -> np.ndarray:
        """Which points are so near an end, where species vanish or grow without bound, that signs mean nothing."""
        upright = np.abs(self.directions[:, -1]) < 1e-4
        return np.asarray(np.logical_and.accumulate(upright) | np.logical_and.accumulate(upright[::-1])[::-1])


def follow(face: Face, seed: np.ndarray) -> Path | None:
    """The branch through `seed`, both ways; None if `seed` is not an equilibrium."""
    start = face.corrected(seed, _along_range(seed))
    if start is None:
        return None
    point, direction = start
    ahead, whole, closed = _walk(face, point, direction)
    behind, whole_behind, _ = ([], True, True) if closed else _walk(face, point, -direction)
    steps = [*((where, -way) for where, way in reversed(behind)), start, *ahead]
    points, directions = map(np.array, zip(*steps, strict=True))
    return Path(face, points, directions, whole and whole_behind)


def _walk(
    face: Face, seed: np.ndarray, direction: np.ndarray
) -> tuple[list[tuple[np.ndarray, np.ndarray]], bool, bool]:
    """The steps one way; whether they reached an end; and whether that end is the seed again."""
    steps: list[tuple[np.ndarray, np.ndarray]] = []
    point, largest, length, first_direction = seed, seed[:-1], _PLACE_STEP, direction
    for _ in range(_MOST_STEPS):
        speeds = np.abs(direction) * np.append(np.exp(point[:-1] - largest) / _AMOUNT_STEP, 1 / _PLACE_STEP)
        length = min(2 * length, _LONGEST_STEP, 1 / max(speeds.max(), 1e-9))
        for length in _halvings(length):  # noqa: B020
            if found := _step(face, point, direction, length):
                break
        else:
            return steps, min(point[-1], 1 - point[-1]) < 1e-5, False
        if len(steps) > 5 and direction @ first_direction > 0 and _near_line(np.array([point, found[0]]), seed):
            return [*steps, (seed, first_direction)], True, True
        steps.append(found)
        point, direction = found
        largest = np.maximum(largest, point[:-1])
        travelled = np.abs(point - seed).max()
        if not 1e-12 < point[-1] < 1 - 1e-12 or (abs(direction[-1]) < 1e-8 and travelled > 5) or travelled > 200:
            return steps, True, False
    return steps, False, False


def _halvings(length: float) -> Iterator[float]:
    while length > _SHORTEST_STEP:
        yield length
        length /= 2


def _step(face: Face, point: np.ndarray, direction: np.ndarray, length: float) -> tuple[np.ndarray, np.ndarray] | None:
    guess = point + length * direction
    found = face.corrected(guess, direction) if 0 <= guess[-1] <= 1 else None
    target = guess if found is None else found[0]
    if not 0 <= target[-1] <= 1:  # land on the end of the range
        guess = point + (target - point) * (np.clip(target[-1], 0, 1) - point[-1]) / (target[-1] - point[-1])
        found = face.corrected(guess, _along_range(point) * np.sign(target[-1] - point[-1]))
    if found is None:
        return None
    # A corner, such as `min` makes, stays sharp however short the step.
    straight = found[1] @ direction > _STRAIGHT and np.linalg.norm(found[0] - guess) < 0.2 * length
    return found if straight or (length < 1e-5 and np.linalg.norm(found[0] - guess) < 1e-3) else None


def _along_range(point: np.ndarray) -> np.ndarray:
    return np.append(np.zeros(len(point) - 1), 1.0)


def _near_line(points: np.ndarray, point: np.ndarray) -> bool:
    starts, chords = points[:-1], np.diff(points, axis=0)
    squares = np.maximum((chords**2).sum(axis=1), 1e-30)
    shares = np.clip(((point - starts) * chords).sum(axis=1) / squares, 0, 1)
    distances = np.linalg.norm(starts + shares[:, None] * chords - point, axis=1)
    return bool((distances < 0.05 * np.sqrt(squares) + 1e-6).any())
