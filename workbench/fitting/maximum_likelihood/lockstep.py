"""Searches that advance side by side, so that their runs fill the kernel's lanes.

A search is a generator: it yields each `Trial` that it needs, is sent the `Point`, and returns its result. That result
does not depend on which other searches went beside it.
"""

from collections.abc import Callable, Generator, Iterator, Sequence
from functools import partial
from typing import TypeVar

import numpy as np

from workbench.fitting.maximum_likelihood.objective import Objective, Point, Trial
from workbench.support.jobs import each_finished
from workbench.support.progress import report_progress

Item = TypeVar("Item")
Found = TypeVar("Found")
Search = Generator[Trial, Point | None, Found]

_SMALL = 40  # sensitivity equations; a larger model's searches are long enough to be worth other cores


def evaluated(x: np.ndarray, held: tuple[int, float] | None = None) -> Search[Point | None]:
    return (yield Trial(x, held))


def alone(objective: Objective, search: Search[Found]) -> Found:
    return _side_by_side(objective, lambda _: search, [None])[0]


def each_search(
    objective: Objective, search: Callable[[Item], Search[Found]], items: Sequence[Item]
) -> Iterator[tuple[int, Found]]:
    """`(position, result)` as the searches finish, on all cores."""
    predictor = objective.predictor
    width = 1 if not predictor.on_kernel else 16 if predictor.equations.sensitivities.equation_count <= _SMALL else 4
    groups = [items[first : first + width] for first in range(0, len(items), width)]
    for group, results in each_finished(partial(_side_by_side, objective, search), groups):
        yield from enumerate(results, group * width)


def all_searches(
    objective: Objective, search: Callable[[Item], Search[Found]], items: Sequence[Item], label: str
) -> list[Found]:
    results: dict[int, Found] = {}
    report_progress(label, 0, len(items))
    for position, result in each_search(objective, search, items):
        results[position] = result
        report_progress(label, len(results), len(items))
    return [results[position] for position in range(len(items))]


def _side_by_side(objective: Objective, search: Callable[[Item], Search[Found]], items: Sequence[Item]) -> list[Found]:
    searches, results = list(map(search, items)), {}
    points: dict[int, Point | None] = dict.fromkeys(range(len(items)))
    while points:
        trials = {}
        for position, point in points.items():
            try:
                trials[position] = searches[position].send(point)
            except StopIteration as end:
                results[position] = end.value
        points = dict(zip(trials, objective.at_each([*trials.values()]), strict=True)) if trials else {}
    return [results[position] for position in range(len(items))]
