"""Series that are sums of other series, found by arithmetic alone.

Small counts agree by chance, and among many series some subset fits almost anything. So each sum carries its evidence,
in bits: how unlikely its agreement is for Poisson counts, less what it cost to pick its parts from all the others.
"""

import math
from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

SURE = 7.0
_MOST_SUBSETS = 24  # up to so many possible parts, every subset is tried; a few more in a short table
_MOST_SOLVED = 400
_MOST_WORK = 200_000_000  # comparisons of cells


class Sum(NamedTuple):
    total: int
    parts: np.ndarray
    bits: float
    exact: bool


def evidence(own: np.ndarray, parts: np.ndarray) -> float:
    misses = np.abs(own - parts)
    return float((np.log2((1 + 2 * np.sqrt(np.abs(own))) / (1 + 2 * misses)) - (misses > 1e-6)).sum())


def same(one: np.ndarray, other: np.ndarray) -> bool:
    return bool(np.allclose(one, other, rtol=1e-9, atol=1e-6))


class Sums:
    """`series` is groups by times, in the file's order, with 0 where a group has no report.

    `hints` are the bits that each group's label adds, and `usable` the groups that may be parts of others.
    """

    def __init__(self, series: np.ndarray, reported: np.ndarray, hints: np.ndarray, usable: np.ndarray) -> None:
        self.series, self.reported, self.hints = series, reported, hints
        self.sizes = series.sum(axis=1)
        self.leaves = usable & series.any(axis=1)
        self.covered = np.zeros(len(series), bool)
        self._roots = self.leaves.copy()
        self._plain = (series >= 0).all(axis=0)  # where a correction is negative, a part may exceed its total
        self._weights: np.ndarray = np.random.default_rng(0).integers(1, 2**62, size=series.shape[1:])
        self._beside = self._neighbours()

    def candidates(self) -> list[int]:
        """Smallest first, so that a region is known before its country. In a vast table, only the likeliest."""
        most = min(_MOST_SOLVED, _MOST_WORK // self.series.size)
        likeliest = {*np.lexsort((-self.sizes, -self.hints))[:most].tolist(), *np.argsort(-self.sizes)[:most].tolist()}
        groups = (group for group in likeliest | set(self._beside) if self.sizes[group] > 0)
        return sorted(groups, key=lambda group: (self.sizes[group], -self.hints[group], group))

    def accept(self, found: Sum) -> None:
        self.leaves[found.total] = self._roots[found.parts] = False
        self.covered[found.parts] = True

    def best(self, total: int) -> Sum | None:
        """The most convincing parts for one group. A group that merely equals another comes last."""
        found = []
        for parts, cost in self._proposals(total):
            found.append(self._judged(total, parts, cost))
            if found[-1].exact and found[-1].bits >= SURE and len(parts) > 1:
                return found[-1]
        found = [one for one in found if one.exact or one.bits - self.hints[total] >= SURE]
        return max(found, key=lambda one: (one.exact, one.bits), default=None)

    def _judged(self, total: int, parts: np.ndarray, cost: float) -> Sum:
        when = self.reported[total]
        own, rows = self.series[total, when], self.series[parts][:, when]
        bits = evidence(own, rows.sum(axis=0)) - cost
        if len(parts) > 1 and same(rows * own.sum(), np.outer(rows.sum(axis=1), own)):
            bits = min(bits, SURE - 1)  # fixed shares of one curve agree at every time if they agree at one
        return Sum(total, parts, bits + self.hints[total], same(own, rows.sum(axis=0)))

    def _proposals(self, total: int) -> Iterator[tuple[np.ndarray, float]]:
        cost = math.log2(len(self.series))
        for parts in self._beside.get(total, ()):
            if self.leaves[parts].all():
                yield parts, cost + 1
        own, when = self.series[total], self.reported[total]
        sizes = self.series @ when
        cost += 0 if when.all() else math.log2(len(when))
        fits = ((self.series <= own + 1e-6) | ~(when & self._plain)).all(axis=1) & (sizes != 0)
        fits[total] = False
        twins = fits & (np.abs(sizes - self.sizes[total]) < 1e-6)
        # Totals in place of their parts keep the search small; the parts themselves allow groupings that overlap.
        for pool in (self._roots, self.leaves) if self.covered.any() else (self.leaves,):
            members = np.flatnonzero(pool & fits & ~twins)
            parts = members[self._subset(self.series[members][:, when], own[when])]
            if len(parts) > 1:
                choices = max(len(parts), int((pool & (sizes < self.sizes[total]) & (sizes != 0)).sum()))
                yield parts, cost + math.log2(math.comb(choices, len(parts)))
        for twin in np.flatnonzero(twins & self.leaves)[:1]:
            yield np.array([twin]), 2 * cost - 1

    def _subset(self, rows: np.ndarray, own: np.ndarray) -> np.ndarray:
        """Which rows add up to `own`, or come nearest."""
        whole = rows.sum(axis=0)
        if len(rows) < 2 or whole.sum() <= own.sum() + 1e-6:
            return np.arange(len(rows))
        if len(rows) > _MOST_SOLVED or np.maximum(own - whole, 0).sum() > 0.1 * own.sum():
            return np.arange(0)
        if len(rows) <= _MOST_SUBSETS + 6 * (len(own) < 8) and len(exact := self._meet_in_the_middle(rows, own)):
            return exact
        if len(rows) > 10 * len(own):
            return np.arange(0)
        from scipy.optimize import nnls

        times = np.argsort(-own)[:: max(1, len(own) // (len(rows) + 20))]
        scale = np.sqrt(np.abs(own[times]) + 1)
        try:
            return np.flatnonzero(nnls((rows[:, times] / scale).T, own[times] / scale)[0] > 0.5)
        except RuntimeError:  # it did not converge
            return np.arange(0)

    def _meet_in_the_middle(self, rows: np.ndarray, own: np.ndarray) -> np.ndarray:
        prints, half = self._prints(rows), len(rows) // 2
        sums = [np.zeros(1, np.int64), np.zeros(1, np.int64)]
        for at, value in enumerate(prints.tolist()):
            sums[at >= half] = np.append(sums[at >= half], sums[at >= half] + value)
        _, low, high = np.intersect1d(sums[0], self._prints(own[None]) - sums[1], return_indices=True)
        chosen = min((low + (high << half)).tolist(), key=int.bit_count, default=0)
        return np.flatnonzero(chosen >> np.arange(len(rows)) & 1)

    def _prints(self, rows: np.ndarray) -> np.ndarray:
        """One number for each series, such that the number of a sum is the sum of the numbers."""
        return np.asarray(np.round(np.clip(rows, -1e12, 1e12) * 1000).astype(np.int64) @ self._weights[: rows.shape[1]])

    def _neighbours(self) -> dict[int, list[np.ndarray]]:
        """For each group, the runs of groups just below or above it that add up to it."""
        prints = self._prints(self.series)
        running = np.cumsum(np.append(0, prints))
        place = {value: at for at, value in enumerate(running.tolist())}
        found: dict[int, list[np.ndarray]] = {}
        for ends, edge in ((running[1:] + prints, 1), (running[:-1] - prints, 0)):
            for group in np.flatnonzero(np.isin(ends, running) & (prints != 0)).tolist():
                run = np.arange(*sorted((group + edge, place[int(ends[group])])))
                if group not in run:
                    found.setdefault(group, []).append(run[prints[run] != 0])
        return found
