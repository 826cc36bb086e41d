"""The highest point of a simulated curve, found between the output times.

A polynomial through the nearest outputs gives it at no further cost. Where two polynomials of different degree
disagree, or another hump could be higher, the curve is simulated again on finer and finer times.
"""

from collections.abc import Callable, Iterable

import numpy as np
from numpy.polynomial import polynomial

from workbench.model.expression import COMPARISONS, TIME, Call, Expr, walk
from workbench.model.model import Model
from workbench.support.errors import error

_POINTS = 161
_FINER = 32
_ZOOMS = 3
_ZOOM_POINTS = 129
_MOST_HUMPS = 60
_AGREEMENT = 1e-7  # of a height, as a share of the curve's size
_STEP_AGREEMENT = 1e-3  # of a time, as a share of a step
_LEVEL = 1e-6  # a curve that ends this near its top has not come down


def check_until(until: float | None) -> None:
    if until is not None and not 0 < until < np.inf:
        raise error("bad-time", name="--until", value=f"{until:g}")


def output_times(until: float, points: int = _POINTS) -> np.ndarray:
    """Times that crowd towards 0, since the earlier an outbreak peaks, the sharper it is."""
    return until * np.linspace(0, 1, points) ** 2


def switch_dates(model: Model) -> list[Expr]:
    """Each T in a test such as `time >= T`. What happens then can be over before the next output."""
    nodes = (node for expr in model.expressions() for node in walk(expr) if isinstance(node, Call))
    tests = [node for node in nodes if node.function in COMPARISONS and TIME in node.args]
    return list(dict.fromkeys(side for test in tests for side in test.args if side != TIME))


def interpolated_peaks(curves: np.ndarray, until: float) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
    """For each row, taken at `output_times`: the height, its time, and whether both can be trusted."""
    top = curves.argmax(axis=1)
    heights, places = _polynomial_peaks(curves, top, 4)
    rough_heights, rough_places = _polynomial_peaks(curves, top, 3)
    times = _times_of_rows(curves, heights, until * (places / (curves.shape[1] - 1)) ** 2)
    trusted = np.abs(heights - rough_heights) <= _AGREEMENT * np.abs(curves).max(axis=1)
    trusted &= (np.abs(places - rough_places) <= _STEP_AGREEMENT) | ~(times > 0)
    trusted &= np.abs(curves[:, 1] - curves[:, 0]) <= 0.01 * np.abs(curves).max(axis=1)  # or it is over in one step
    rivals = _humps(curves)
    rivals[np.arange(len(curves)), top] = False
    return np.where(times == 0, curves[:, 0], heights), times, trusted & ~rivals.any(axis=1)


def times_after(dates: Iterable[float], until: float) -> np.ndarray:
    """Times at every scale of nearness after each date."""
    times = np.unique([date + until * np.geomspace(1e-11, 0.02, 60) for date in dates])
    return np.asarray(times[(times > 0) & (times < until)])


def exceeds(curve: np.ndarray, height: float) -> bool:
    return bool((curve > height + _AGREEMENT * abs(height)).any())


def refined_peak(curve_at: Callable[[np.ndarray], np.ndarray], until: float, probes: np.ndarray) -> tuple[float, float]:
    """The height and time of the peak of a curve with corners, jumps or narrow humps, which may lie at `probes`."""
    grid = output_times(until, _POINTS * _FINER)
    times = np.union1d(grid, np.append(probes, times_after([0], grid[50])))
    curve = curve_at(times)
    whole = curve[np.searchsorted(times, grid)]
    heights, moments, trusted = interpolated_peaks(whole[None], until)
    if trusted[0] and not exceeds(curve, heights[0]):
        return heights[0], moments[0]
    for _ in range(_ZOOMS):
        humps = np.flatnonzero(_humps(curve[None])[0])
        places = {int(curve.argmax()), *humps[np.argsort(curve[humps])[-_MOST_HUMPS:]]}
        brackets = [(times[max(place - 1, 0)], times[min(place + 1, len(times) - 1)]) for place in places]
        times = np.unique([np.linspace(*bracket, _ZOOM_POINTS) for bracket in brackets])
        curve = curve_at(times)
    return curve.max(), _times_of_rows(whole[None], curve.max(keepdims=True), times[[curve.argmax()]])[0]


def _times_of_rows(curves: np.ndarray, heights: np.ndarray, times: np.ndarray) -> np.ndarray:
    return peak_times(curves[:, 0], curves[:, -1], np.abs(curves).max(axis=1), heights, times)


def peak_times(
    start: np.ndarray, final: np.ndarray, size: np.ndarray, heights: np.ndarray, times: np.ndarray
) -> np.ndarray:
    """0 for a curve that never rises above its start, and NaN for one that is still at its highest at the end."""
    at_end = final >= heights - _LEVEL * size
    at_start = start >= heights - np.where(at_end, _LEVEL, _AGREEMENT) * size
    return np.where(at_start, 0.0, np.where(at_end, np.nan, times))


def _polynomial_peaks(curves: np.ndarray, top: np.ndarray, reach: int) -> tuple[np.ndarray, np.ndarray]:
    """The top of the polynomial through `reach` outputs on each side of `top`, and its place counted in outputs."""
    offsets = np.arange(-reach, reach + 1)
    centre = np.clip(top, reach, curves.shape[1] - 1 - reach)
    window = np.take_along_axis(curves, centre[:, None] + offsets, axis=1)
    highest = curves.max(axis=1)
    terms = np.linalg.solve(polynomial.polyvander(offsets, 2 * reach), window.T - highest)
    slopes, bends = polynomial.polyder(terms), polynomial.polyder(terms, 2)
    place = (top - centre).astype(float)
    first, last = np.maximum(place - 1, -reach), np.minimum(place + 1, reach)
    for _ in range(5):
        slope, bend = (polynomial.polyval(place, part, tensor=False) for part in (slopes, bends))
        place = np.clip(place - np.divide(slope, bend, out=np.zeros_like(slope), where=bend < 0), first, last)
    return highest + np.maximum(polynomial.polyval(place, terms, tensor=False), 0), centre + place


def _humps(curves: np.ndarray) -> np.ndarray:
    """Which outputs stand on a hump that could be the highest: it is nearly so, or too narrow to be seen whole."""
    middle = curves[:, 1:-1]
    rise, fall = middle - curves[:, :-2], middle - curves[:, 2:]
    bend = rise + fall
    visible = (rise > 0) & (fall >= 0) & (bend > _AGREEMENT * np.abs(curves).max(axis=1, keepdims=True))
    humps = np.zeros(curves.shape, dtype=bool)
    humps[:, 1:-1] = visible & ((middle + bend >= curves.max(axis=1, keepdims=True)) | (bend > np.abs(middle) / 2))
    return humps
