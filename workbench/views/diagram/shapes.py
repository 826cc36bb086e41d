"""The ways in which an arrow or a label could be drawn, each with a price for looking worse than the plainest."""

import math
from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

STEP = 2.0  # points between the samples of a path
LENGTH_PRICE = 0.03  # of each point of a path's length
_SIDES = np.array([(0, -1), (0, 1), (-1, 0), (1, 0)], dtype=float)
_STUB = 30.0


@dataclass(frozen=True)
class Rectangle:
    x: float
    y: float
    width: float
    height: float

    @property
    def centre(self) -> np.ndarray:
        return np.array([self.x, self.y])

    @property
    def half(self) -> np.ndarray:
        return np.array([self.width, self.height]) / 2

    def holds(self, points: np.ndarray, margin: float = 0) -> np.ndarray:
        return np.asarray((np.abs(points - self.centre) < self.half + margin).all(axis=-1))

    def edge(self, direction: np.ndarray) -> np.ndarray:
        """Where a ray from the centre leaves."""
        return self.centre + direction / np.max(np.abs(direction) / self.half)


Path = np.ndarray  # evenly spaced points
Option = tuple[float, Path]


def _curve(*controls: np.ndarray) -> Path:
    """A Bézier curve."""
    degree, t = len(controls) - 1, np.linspace(0, 1, 48)[:, None]
    points = sum(math.comb(degree, k) * t**k * (1 - t) ** (degree - k) * point for k, point in enumerate(controls))
    along = np.concatenate([[0], np.cumsum(np.hypot(*np.diff(points, axis=0).T))])
    even = np.linspace(0, along[-1], max(int(along[-1] / STEP), 2) + 1)
    return np.column_stack([np.interp(even, along, values) for values in np.transpose(points)])


def _unit(vector: np.ndarray) -> np.ndarray:
    return vector / (np.hypot(*vector) or 1)


def _across(vector: np.ndarray) -> np.ndarray:
    """The unit vector at right angles that points up the page."""
    normal = _unit(np.array([vector[1], -vector[0]]))
    return normal if normal[1] <= 0 else -normal


def sharpness(path: Path) -> float:
    """How much a path turns, with tight turns counting most."""
    steps = np.diff(path[:, 0] + 1j * path[:, 1])
    return float((np.angle(steps[1:] * steps[:-1].conj()) ** 2).sum())


def links(source: Rectangle, target: Rectangle, *, two_way: bool) -> Iterator[Option]:
    """From one box to another: straight, bowed, or arching over whatever lies between."""
    span = target.centre - source.centre
    if two_way and span[1]:
        aside = np.array([np.sign(span[1]) * 7, 0])
        yield -4, _curve(source.edge(span) + aside, target.edge(-span) + aside)
    for bow in (0, 44, -44):
        middle = (source.centre + target.centre) / 2 + bow * _across(span)
        ends = source.edge(middle - source.centre), target.edge(middle - target.centre)
        yield (8 if bow else 0), _curve(ends[0], middle if bow else (ends[0] + ends[1]) / 2, ends[1])
    for reach in (44, 66, 100, 150):
        for side in _SIDES:
            lean = _unit(span) * np.abs(side[::-1]) * 0.25
            start, end = source.edge(side + lean), target.edge(side - lean)
            yield 2 + reach / 20, _curve(start, start + side * reach, end + side * reach, end)


def loops(box: Rectangle) -> Iterator[Option]:
    """From one member of a family to another."""
    for price, side in enumerate(_SIDES):
        start, end = (box.edge(side + sign * 0.5 * side[::-1]) for sign in (-1, 1))
        spread = (end - start) * 0.7
        yield price, _curve(start, start + side * 38 - spread, end + side * 38 + spread, end)


def stubs(box: Rectangle, liked: np.ndarray, label_width: float, *, inward: bool) -> Iterator[Option]:
    """Between a box and the outside, for choice in the direction `liked`."""
    diagonals = [np.array([x, y]) for x in (-0.75, 0.75) for y in (-1.0, 1.0)]
    for direction in [*_SIDES, *diagonals]:
        length = max(_STUB + 12, label_width + 22) if direction[1] == 0 else _STUB
        start = box.edge(direction)
        path = _curve(start, start + _unit(direction) * length)
        price = 3 * (1 - _unit(direction) @ liked) + (5 if direction.all() else 0) - len(path) * STEP * LENGTH_PRICE
        yield price, path[::-1] if inward else path


def influences(box: Rectangle, flow: Path) -> Iterator[Option]:
    """From a box to the middle of an arrow, meeting it squarely."""
    for price, share in ((0, 0.48), (3, 0.3), (3, 0.64)):
        point, normal = _station(flow, share)
        for arrival in (normal, -normal):
            end = point + arrival * 2.5
            for side in _SIDES:
                for lean in (0, 0.6, -0.6):
                    start = box.edge(side + lean * side[::-1])
                    distance = float(np.hypot(*(end - start)))
                    for reach in (max(distance * 0.4, 30), distance * 0.75) if not lean else (max(distance * 0.4, 30),):
                        reach = min(reach, 130)
                        yield price + abs(lean) * 2, _curve(start, start + side * reach, end + arrival * reach, end)


def _station(path: Path, share: float) -> tuple[np.ndarray, np.ndarray]:
    position = min(int(len(path) * share), len(path) - 2)
    return path[position], _across(path[position + 1] - path[position])


def labels(path: Path, width: float, height: float, free_end: int | None) -> Iterator[tuple[float, Rectangle]]:
    """Beside an arrow, or beyond its free end."""
    half = np.array([width, height]) / 2
    for price, share in ((0, 0.48), (3, 0.36), (3, 0.6), (6, 0.22), (6, 0.72), (9, 0.14), (9, 0.84)):
        point, normal = _station(path, share)
        for extra, side in enumerate((normal, -normal)):
            x, y = point + side * (np.abs(side) @ half + 6)
            yield price + extra, Rectangle(x, y, width, height)
    if free_end is not None:
        outward = _unit(path[free_end] - path[len(path) // 2])
        x, y = path[free_end] + outward * (np.abs(outward) @ half + 4)
        yield (-1 if abs(outward[1]) > 0.5 else 4), Rectangle(x, y, width, height)
