"""Clocks, checks and rows."""

import os
import statistics
import time
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from typing import Any

import numpy as np


class Disagreement(Exception):
    """The programs did not compute the same thing, so their times mean nothing."""


def now() -> float:
    if os.environ.get("BENCHMARK_CLOCK") != "cpu":
        return time.perf_counter()
    spent = os.times()
    return time.process_time() + spent.children_user + spent.children_system


def timed(work: Callable[[], Any]) -> tuple[float, Any]:
    began = now()
    result = work()
    return now() - began, result


def median_times(works: Mapping[str, Callable[[], Any]], rounds: int) -> dict[str, float]:
    """The programs take turns, so that a change in the machine's speed touches them all."""
    turns = [[timed(work)[0] for work in works.values()] for _ in range(rounds)]
    return dict(zip(works, map(statistics.median, zip(*turns, strict=True)), strict=True))


def require_agreement(what: str, ours: Any, theirs: Any, *, within: float) -> None:
    """`within` is a part of the largest value in each column."""
    ours, theirs = np.asarray(ours, float), np.asarray(theirs, float)
    if ours.shape != theirs.shape:
        raise Disagreement(f"{what}: shapes {ours.shape} and {theirs.shape}")
    scale = np.maximum(np.abs(np.atleast_1d(theirs)).max(axis=0), 1e-9)
    if not (difference := np.max(np.abs(ours - theirs) / scale)) <= within:
        raise Disagreement(f"{what}: they differ by {difference:.2g}, more than {within:g}")


def latin_starts(bounds: Mapping[str, tuple[float, float]], count: int = 16) -> list[dict[str, float]]:
    """Spread evenly over the logarithms of the ranges."""
    random = np.random.default_rng(0)
    places = {name: (random.permutation(count) + random.random(count)) / count for name in bounds}
    return [
        {name: float(low * (high / low) ** places[name][start]) for name, (low, high) in bounds.items()}
        for start in range(count)
    ]


@dataclass(frozen=True)
class Row:
    """The target is to be `faster` times as fast as the peer, or to take `within` times as long at most."""

    job: str
    ours: float
    peer: str
    theirs: float
    faster: float | None = None
    within: float | None = None
    also_met: bool = True

    def __str__(self) -> str:
        if self.faster:
            reached, target = f"{self.theirs / self.ours:.3g}× as fast", f"{self.faster:g}× or more"
        else:
            reached = f"{self.ours / self.theirs:.2f} of the time"
            target = f"{self.within:g} or less" if self.within else "none"
        limit = 1 / self.faster if self.faster else self.within
        met = "" if limit is None else "yes" if self.ours <= limit * self.theirs and self.also_met else "no"
        return f"| {' | '.join([self.job, _time(self.ours), self.peer, _time(self.theirs), reached, target, met])} |"


@dataclass(frozen=True)
class Limit:
    """A row with no peer."""

    job: str
    ours: float
    most: float
    unit: str

    def __str__(self) -> str:
        met = "yes" if self.ours <= self.most else "no"
        return f"| {self.job} | {self.ours:.3g} {self.unit} | | | | {self.most:g} {self.unit} or less | {met} |"


def _time(seconds: float) -> str:
    if seconds < 0.0009995:
        return f"{seconds * 1e6:.3g} µs"
    return f"{seconds * 1000:.3g} ms" if seconds < 0.9995 else f"{seconds:.3g} s"
