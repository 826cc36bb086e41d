"""Choosing among the shapes of arrows and labels, so that nothing runs over anything else.

A grid records what is drawn where. Each thing in turn takes its cheapest shape; then each is lifted and placed again,
now that it can see all the others.
"""

import math
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field

import numpy as np

from workbench.views.diagram import shapes
from workbench.views.diagram.graph import Arrow
from workbench.views.diagram.shapes import Option, Path, Rectangle

_CELL = 2.0
_MARGIN = 260.0
_THROUGH_BOX, _THROUGH_LABEL, _OVER_LINE, _NEAR_BOX = 100.0, 12.0, 1.6, 0.4
_SHARPNESS = 14.0
_MOST_TO_REVISE = 90


@dataclass
class Drawing:
    boxes: Mapping[str, Rectangle]
    flows: dict[Arrow, Path] = field(default_factory=dict)
    influences: dict[tuple[str, Arrow], Path] = field(default_factory=dict)
    labels: dict[Arrow, Rectangle] = field(default_factory=dict)


class _Grid:
    def __init__(self, boxes: Iterable[Rectangle]) -> None:
        boxes = list(boxes)
        self.origin = np.min([box.centre - box.half for box in boxes], axis=0) - _MARGIN
        extent = np.max([box.centre + box.half for box in boxes], axis=0) + _MARGIN - self.origin
        self.shape = (extent / _CELL).astype(int)
        self.boxes, self.halos, self.labels, self.lines = np.zeros((4, *self.shape), dtype=np.int16)
        for box in boxes:
            self.boxes[self._area(box, -2)] = 1
            self.halos[self._area(box, 9)] = 1

    def _cells(self, points: np.ndarray) -> np.ndarray:
        return np.clip(((points - self.origin) / _CELL).astype(int), 1, self.shape - 2)

    def _area(self, box: Rectangle, margin: float) -> tuple[slice, slice]:
        (left, top), (right, bottom) = self._cells(box.centre + np.outer((-1, 1), box.half + margin))
        return slice(left, right + 1), slice(top, bottom + 1)

    def mark_path(self, path: Path, count: int) -> None:
        around = np.array([(x, y) for x in (-1, 0, 1) for y in (-1, 0, 1)])
        self.lines[tuple((self._cells(path)[:, None] + around).reshape(-1, 2).T)] += count

    def mark_label(self, label: Rectangle, count: int) -> None:
        self.labels[self._area(label, 2)] += count

    def cheapest_path(self, options: Iterable[Option]) -> Path:
        def cost(option: Option) -> float:
            price, path = option
            cells = tuple(self._cells(path).T)
            price += _THROUGH_BOX * self.boxes[cells].sum() + _NEAR_BOX * self.halos[cells].sum()
            price += _THROUGH_LABEL * self.labels[cells].sum() + _OVER_LINE * self.lines[cells].sum()
            return float(price + _SHARPNESS * shapes.sharpness(path) + len(path) * shapes.STEP * shapes.LENGTH_PRICE)

        return min(options, key=cost)[1]

    def clashes(self, label: Rectangle) -> float:
        wide, tight = self._area(label, 3), self._area(label, -1)
        return float(4 * self.boxes[wide].sum() + 4 * self.labels[tight].sum() + self.lines[tight].sum())


def routed(boxes: Mapping[str, Rectangle], sizes: Mapping[Arrow, tuple[float, float]]) -> Drawing:
    """`sizes` has each arrow with the size of its label. A label that finds no free place is left out."""
    router = _Router(boxes, sizes)
    links = sorted((a for a in sizes if a.source and a.target), key=router.length)
    stubs = sorted((a for a in sizes if not (a.source and a.target)), key=lambda arrow: arrow.source is not None)
    dashed = [(key, arrow) for arrow in sizes for key in arrow.influences]
    for arrow in [*links, *stubs]:
        router.place_flow(arrow)
    for _ in range(3 if len(sizes) + len(dashed) <= _MOST_TO_REVISE else 1):
        for key, arrow in dashed:
            router.place_influence(key, arrow)
        for arrow in links:
            router.place_label(arrow)
        for arrow in stubs:
            if not arrow.influences:
                router.place_flow(arrow)
            router.place_label(arrow)
    router.drop_clashing_labels()
    return router.drawing


class _Router:
    def __init__(self, boxes: Mapping[str, Rectangle], sizes: Mapping[Arrow, tuple[float, float]]) -> None:
        self.boxes, self.sizes = boxes, sizes
        self.grid, self.drawing = _Grid(boxes.values()), Drawing(boxes)
        self.middle = (min(box.y for box in boxes.values()) + max(box.y for box in boxes.values())) / 2

    def length(self, arrow: Arrow) -> float:
        return float(np.hypot(*(self.boxes[arrow.target or ""].centre - self.boxes[arrow.source or ""].centre)))

    def place_flow(self, arrow: Arrow) -> None:
        self._lift_label(arrow)
        if arrow in self.drawing.flows:
            self.grid.mark_path(self.drawing.flows[arrow], -1)
        self.drawing.flows[arrow] = self.grid.cheapest_path(self._options(arrow))
        self.grid.mark_path(self.drawing.flows[arrow], 1)

    def _options(self, arrow: Arrow) -> Iterable[Option]:
        key = arrow.source or arrow.target or ""
        box = self.boxes[key]
        if arrow.source == arrow.target:
            return shapes.loops(box)
        if arrow.source and arrow.target:
            two_way = any((a.target, a.source) == (arrow.source, arrow.target) for a in self.sizes)
            return shapes.links(box, self.boxes[arrow.target], two_way=two_way)
        onward = [self.boxes[a.target].x - box.x for a in self.sizes if a.source == key and a.target]
        if not arrow.source:  # births come from behind
            liked = (1.0 if onward and onward[0] < 0 else -1.0, 0.0)
        elif not any(a.source and a.target and key in (a.source, a.target) for a in self.sizes):
            liked = (1.0, 0.0)
        else:  # deaths point away from the other population
            acts_below = any(self.boxes[k].y > box.y + 100 for a in self.sizes for k in a.influences)
            liked = (0.0, -1.0 if acts_below and box.y < self.middle else 1.0)
        options = shapes.stubs(box, np.array(liked), self.sizes[arrow][0], inward=not arrow.source)
        return [(price + min(self._best_label(arrow, path)[0], 30), path) for price, path in options]

    def place_influence(self, key: str, arrow: Arrow) -> None:
        if (key, arrow) in self.drawing.influences:
            self.grid.mark_path(self.drawing.influences[key, arrow], -1)
        path = self.grid.cheapest_path(shapes.influences(self.boxes[key], self.drawing.flows[arrow]))
        self.drawing.influences[key, arrow] = path
        self.grid.mark_path(path, 1)

    def place_label(self, arrow: Arrow) -> None:
        self._lift_label(arrow)
        if self.sizes[arrow][0]:
            _, self.drawing.labels[arrow] = self._best_label(arrow, self.drawing.flows[arrow])
            self.grid.mark_label(self.drawing.labels[arrow], 1)

    def _best_label(self, arrow: Arrow, path: Path) -> tuple[float, Rectangle]:
        free_end = 0 if not arrow.source else -1 if not arrow.target else None
        options = sorted(shapes.labels(path, *self.sizes[arrow], free_end), key=lambda option: option[0])
        best = (math.inf, options[0][1])
        for price, label in options:
            if price < best[0] and (cost := price + 3 * self.grid.clashes(label)) < best[0]:
                best = (cost, label)
        return best

    def _lift_label(self, arrow: Arrow) -> None:
        if arrow in self.drawing.labels:
            self.grid.mark_label(self.drawing.labels.pop(arrow), -1)

    def drop_clashing_labels(self) -> None:
        for arrow, label in reversed(list(self.drawing.labels.items())):
            self._lift_label(arrow)
            if self.grid.clashes(label) <= 3:  # a corner of a label's rectangle is blank
                self.drawing.labels[arrow] = label
                self.grid.mark_label(label, 1)
