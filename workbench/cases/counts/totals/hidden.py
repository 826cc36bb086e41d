"""Totals among more series than there are times, where their parts cannot be picked out.

A total repeats the noise of its parts. So take from every series what the largest ones explain, by least squares. If
the series are separate, what is left of them adds up as random steps do; if totals are among the largest, it cancels.
This assumes no law for the counts, and what places share, such as a weekly pattern, only makes them cancel less.
"""

import math
from typing import NamedTuple

import numpy as np

MOST_TIMES = 64  # more are pooled
ENOUGH_TIMES = 20  # with fewer, a dozen totals often go unseen
_MOST_SERIES = 400
_MOST_PICKED = 4  # small totals, which are not among the largest series
_FEWEST_FREE = 4  # times left over after the least squares


class HiddenTotals(NamedTuple):
    bits: float  # how unlikely the cancelling is for separate series
    totals: list[int]  # series that the rest seem to add up to


def hidden_totals(series: np.ndarray) -> HiddenTotals:
    """`series` is groups by times, with the largest first."""
    if len(series) > _MOST_SERIES:  # sums of separate series are separate too
        half = _MOST_SERIES // 2
        series = np.vstack([series[:half], *(series[half + at :: half].sum(axis=0) for at in range(half))])
    series = series[:, series.any(axis=0)] / np.sqrt(np.abs(series).sum(axis=0)[series.any(axis=0)])
    free = series.shape[1] - _FEWEST_FREE
    best: tuple[float, list[int]] = (0.0, [])
    residuals = series
    for number in range(1, min(free, len(series) // 2) + 1):
        residuals = _without(residuals, number - 1)
        if number > 24 and number % 8:
            continue
        left, used, cost = residuals, list(range(number)), 0.0
        for _ in range(min(_MOST_PICKED, free - number) + 1):
            best = max(best, (_cancelling(left) - cost, used))
            pick = int(np.argmax(np.abs(left @ left.sum(axis=0)) / (np.linalg.norm(left, axis=1) + 1e-6)))
            left, used, cost = _without(left, pick), [*used, pick], cost + math.log2(len(series))
    bits, used = best
    shares = np.linalg.lstsq(series[used].T, np.delete(series, used, axis=0).sum(axis=0), rcond=None)[0]
    return HiddenTotals(bits, [row for row, share in zip(used, shares, strict=True) if share > 0.3])


def _without(residuals: np.ndarray, row: int) -> np.ndarray:
    own = residuals[row]
    return residuals - np.outer(residuals @ own, own / (own @ own)) if own @ own > 1e-12 else residuals


def _cancelling(residuals: np.ndarray) -> float:
    """Chernoff's bound, in bits, on a sum as small as theirs if each row had a random normal weight."""
    variances = np.linalg.eigvalsh(residuals.T @ residuals).clip(0)
    if variances.sum() < 1e-9:
        return 0.0
    observed = (residuals.sum(axis=0) ** 2).sum() / variances.sum()
    tilts = np.geomspace(0.1, 1e6, 40)
    exponents = np.log1p(2 * np.outer(tilts, variances / variances.sum())).sum(axis=1) / 2 - tilts * observed
    return float(exponents.max() / math.log(2))
