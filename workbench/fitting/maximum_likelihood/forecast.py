"""The peak and the final size of the whole outbreak, as quantities that can be profiled."""

from collections.abc import Callable, Hashable, Mapping
from functools import partial

import numpy as np

from workbench.fitting.maximum_likelihood.bands import Bands
from workbench.fitting.maximum_likelihood.objective import Objective, Point
from workbench.fitting.maximum_likelihood.quantities import Measure
from workbench.fitting.problem.prediction import Predictor, Rows
from workbench.fitting.results import Estimate, Forecast
from workbench.model.incidence import is_level
from workbench.support.errors import WorkbenchError

_SPANS = (4, 16, 64)  # how far to look for the end, in lengths of the data
_MOST_INTERVALS = 10_000
_PARTS = ("peak", "peak_time", "final_size")


def forecast_measures(objective: Objective, best: Point, bands: Bands, step: float) -> dict[Hashable, Measure]:
    """Each column's peak, its time and the final size; and a few forecast counts, whose profiles shape the band."""
    measures: dict[Hashable, Measure] = {}
    for column, name in enumerate(objective.predictor.model.observations):
        measures |= _whole_outbreak(objective, best, column, step)
        last = objective.predictor.rows.ends[objective.predictor.rows.columns == column][-1]
        ahead = np.flatnonzero((bands.rows.columns == column) & (bands.rows.ends > last))
        for row in {int(ahead[(len(ahead) - 1) * third // 3]) for third in (1, 2, 3)}:
            measures[name, row] = Measure(objective, bands.predictor, partial(_one_row, row))
    return {key: measure for key, measure in measures.items() if np.isfinite(measure.position(best))}


def forecasts(names: list[str], estimates: Mapping[Hashable, Estimate]) -> dict[str, Forecast]:
    return {name: Forecast(*(estimates.get((name, part)) for part in _PARTS)) for name in names}


def _whole_outbreak(objective: Objective, best: Point, column: int, step: float) -> dict[Hashable, Measure]:
    name, observation = list(objective.predictor.model.observations.items())[column]
    looks: list[tuple[Predictor, np.ndarray]] = []
    ended = False
    for span in _SPANS:
        predictor = _regular(objective.predictor, column, step, span)
        try:
            means = predictor.means(best.x)
        except WorkbenchError:
            break
        looks.append((predictor, means))
        # The quiet half is room for plausible outbreaks that last longer than the best one.
        if ended := bool(np.abs(means[len(means) // 2 :]).sum() < 1e-3 * means.sum()):
            break
    if not looks:
        return {}
    predictor, means = looks[-1 if ended else 0]
    reads: dict[str, Callable[[np.ndarray], float]] = {}
    if means[-1] < 0.99 * means.max():
        reads |= {"peak": np.max, "peak_time": partial(_peak_time, predictor.rows.ends)}
    if ended and not is_level(observation):
        reads["final_size"] = np.sum
    return {(name, part): Measure(objective, predictor, read) for part, read in reads.items()}


def _regular(data: Predictor, column: int, step: float, span: int) -> Predictor:
    """Intervals in step with the column's last report, from model time 0 to `span` times the length of the data."""
    last = data.rows.ends[data.rows.columns == column][-1]
    first = last - step * np.floor(last / step + 1e-9)
    edges = first + step * np.arange(min(span * max(round(last / step), 4), _MOST_INTERVALS) + 1)
    edges = np.concatenate([[0.0], edges[edges > 1e-6 * step]])
    level = is_level(list(data.model.observations.values())[column])
    begins, ends = (edges, edges) if level else (edges[:-1], edges[1:])
    return data.for_rows(Rows(begins, ends, np.full(len(ends), column)))


def _one_row(row: int, means: np.ndarray) -> float:
    return float(means[row])


def _peak_time(times: np.ndarray, means: np.ndarray) -> float:
    """The top of the parabola through the highest three, so that it moves smoothly."""
    top = int(np.argmax(means))
    if not 0 < top < len(means) - 1:
        return float(times[top])
    before, here, after = means[top - 1 : top + 2]
    return float(times[top] + (times[top + 1] - times[top]) * (before - after) / (2 * (before - 2 * here + after)))
