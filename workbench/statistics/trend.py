"""Polynomial regression of counts on the number of their interval."""

from collections.abc import Iterable, Mapping
from dataclasses import asdict, dataclass, field
from typing import TYPE_CHECKING

import numpy as np
from numpy.polynomial import Polynomial
from scipy import special

from workbench.cases.case_file import CaseSource
from workbench.cases.cells.table import sentence
from workbench.cases.reading import as_cases
from workbench.cases.series.case_series import CaseSeries
from workbench.model.model import Model
from workbench.statistics.simulated_counts import given_counts, model_among, simulate_counts
from workbench.statistics.two_samples import TwoSamples, two_samples, two_sided
from workbench.support.errors import Problem, error, problem
from workbench.support.files import PathLike
from workbench.support.results import Displayed, Json, as_json

if TYPE_CHECKING:
    import pandas as pd

_HIGHEST_POWER = 12


@dataclass(frozen=True)
class Term:
    """The coefficient of one power, with its two-sided p and its 95% limits."""

    power: int
    estimate: float
    standard_error: float
    t: float
    p: float
    lower: float
    upper: float


@dataclass(frozen=True)
class TurningPoint:
    time: float
    value: float
    kind: str  # maximum or minimum


@dataclass(frozen=True, eq=False)
class Trend(Displayed):
    """`loss` is the sum of squared residuals, and `r_squared` is 1 - loss / (the sum of squares about the mean)."""

    _view = "statistics.trend"

    terms: tuple[Term, ...]
    r_squared: float
    loss: float
    degrees: int
    turning_points: tuple[TurningPoint, ...]
    numbers: np.ndarray = field(repr=False)  # of the intervals, from 1
    counts: np.ndarray = field(repr=False)
    cases: CaseSeries = field(repr=False)
    notes: tuple[Problem, ...] = ()
    simulated: np.ndarray | None = field(default=None, repr=False)
    tests: TwoSamples | None = None  # of the simulated against the fitted cases

    def at(self, numbers: np.ndarray) -> np.ndarray:
        return np.asarray(_polynomial({term.power: term.estimate for term in self.terms})(numbers))

    @property
    def fitted(self) -> np.ndarray:
        return self.at(self.numbers)

    @property
    def table(self) -> "pd.DataFrame":
        import pandas as pd

        return pd.DataFrame(map(asdict, self.terms))

    def to_dict(self) -> Json:
        notes = (*self.cases.notes, *self.notes)
        content = {
            "terms": [asdict(term) for term in self.terms],
            "r_squared": self.r_squared,
            "turning_points": [point.time for point in self.turning_points],
            "extremes": [asdict(point) for point in self.turning_points],
            "loss": self.loss,
            "degrees_of_freedom": self.degrees,
            "interval": self.numbers,
            "count": self.counts,
            "fitted": self.fitted,
            "simulated": self.simulated,
            "tests": self.tests and self.tests.to_dict(),
            "notes": [sentence(note) for note in notes if note.severity == "note"],
            "warnings": [sentence(note) for note in notes if note.severity != "note"],
        }
        return as_json(content)


def trend(
    cases: CaseSource,
    *,
    powers: Iterable[int] = (2, 3, 4),
    rows: int | None = None,
    against: Model | PathLike | Iterable[float] | None = None,
) -> Trend:
    """Least squares of the counts on the chosen powers of the interval's number. Power 0 is the intercept.

    `rows` keeps the first rows only. `against` is a model, or its simulated counts with one for each row: they are
    compared with the fitted counts by t and F tests.
    """
    model = model_among(against)
    series = as_cases(cases, list(model.observations) if model else ()).settled()
    chosen = _checked_powers(powers)
    notes: list[Problem] = []
    used = _used_rows(series, rows)
    numbers, counts, widths = _by_interval(series, used, notes)
    inverse = _pseudoinverse(numbers, chosen)
    coefficients = dict(zip(chosen, (inverse @ counts).tolist(), strict=True))
    fitted = _polynomial(coefficients)(numbers)
    loss, spread = float(np.sum((counts - fitted) ** 2)), float(np.sum((counts - counts.mean()) ** 2))
    degrees = len(numbers) - len(chosen)
    errors = _errors(loss, inverse)
    simulated = None
    if against is not None:
        simulated = (
            simulate_counts(model, series, used, notes) if model else given_counts(against, len(used))
        ) / widths
    return Trend(
        terms=tuple(
            _term(*pair, spread_of, degrees) for pair, spread_of in zip(coefficients.items(), errors, strict=True)
        ),
        r_squared=1 - loss / spread if spread else float("nan"),
        loss=loss,
        degrees=degrees,
        turning_points=turning_points(coefficients, numbers[0], numbers[-1]),
        numbers=numbers,
        counts=counts,
        cases=series,
        notes=(*notes, *_cautions(counts, fitted)),
        simulated=simulated,
        tests=None if simulated is None else two_samples(simulated, fitted),
    )


def standard_errors(loss: float, intervals: int, powers: Iterable[int]) -> tuple[float, ...]:
    """Of a regression on intervals 1 to `intervals`, in order of power. They need its loss, and not its counts."""
    return _errors(loss, _pseudoinverse(np.arange(1.0, intervals + 1), _checked_powers(powers)))


def turning_points(coefficients: Mapping[int, float], first: float, last: float) -> tuple[TurningPoint, ...]:
    """The maxima and minima of a polynomial, given by power, from `first` to `last`."""
    curve = _polynomial(coefficients)
    slope = curve.deriv()
    real = {root.real for root in slope.roots().astype(complex).tolist() if abs(root.imag) < 1e-9}
    roots = sorted(root for root in real if first <= root <= last)
    reach, found = 1e-4 * (last - first), []
    for root in roots:
        before, after = slope(root - reach), slope(root + reach)
        is_real_turn = abs(before - after) * reach > 1e-14 * np.abs(curve(np.array([first, root, last]))).max()
        if before * after < 0 and is_real_turn:
            found.append(TurningPoint(root, float(curve(root)), "maximum" if before > 0 else "minimum"))
    return tuple(found)


def _polynomial(coefficients: Mapping[int, float]) -> Polynomial:
    return Polynomial([coefficients.get(power, 0.0) for power in range(max(coefficients) + 1)])


def _checked_powers(powers: Iterable[int]) -> list[int]:
    given = list(powers) if isinstance(powers, Iterable) else [powers]
    if not given or any(power not in range(_HIGHEST_POWER + 1) for power in given) or len(set(given)) < len(given):
        raise error("trend-powers", powers=",".join(map(str, given)), highest=_HIGHEST_POWER)
    return sorted(map(int, given))


def _used_rows(series: CaseSeries, rows: int | None) -> np.ndarray:
    if len(series.columns) > 1:
        raise error("trend-one-column", column=series.columns[0])
    timing = series.in_own_time() if series.start is None else series.in_model_time(series.axis.unit)
    known = np.flatnonzero(~np.isnan(timing.values[:, 0]))
    if rows is not None and rows not in range(1, len(known) + 1):
        raise error("trend-rows", rows=rows, most=len(known))
    return known[: rows and int(rows)]


def _by_interval(series: CaseSeries, rows: np.ndarray, notes: list[Problem]) -> tuple[np.ndarray, ...]:
    """Each row's interval number, its count for one interval, and how many intervals it covers."""
    timing = series.in_own_time()
    starts, ends = timing.starts[rows, 0], timing.ends[rows, 0]
    origin = starts[0] if series.start is None else 0.0
    # A report that is a day late, or a month that is a day longer, is still one interval.
    widths = np.where(np.abs((ends - starts) / timing.step - 1) < 0.4, 1.0, (ends - starts) / timing.step)
    holes = np.round((starts - np.append(origin, ends[:-1])) / timing.step)
    if (widths != 1).any():
        notes.append(problem("trend-wide-rows", number=int((widths != 1).sum())))
    numbers = np.cumsum(holes + widths) - (widths - 1) / 2
    notes.append(problem("trend-numbering", label=series.labels[rows[0]], number=f"{numbers[0]:g}"))
    return numbers, timing.values[rows, 0] / widths, widths


def _pseudoinverse(numbers: np.ndarray, powers: list[int]) -> np.ndarray:
    """The matrix that takes counts to coefficients. Columns are scaled first, since powers differ vastly in size."""
    if len(numbers) <= len(powers):
        raise error("trend-too-few", rows=len(numbers), terms=len(powers))
    design = numbers[:, None] ** np.array(powers)
    sizes = np.linalg.norm(design, axis=0)
    if np.linalg.cond(design / sizes) > 1e8:
        raise error("trend-collinear")
    return np.asarray(np.linalg.pinv(design / sizes) / sizes[:, None])


def _errors(loss: float, inverse: np.ndarray) -> tuple[float, ...]:
    terms, rows = inverse.shape
    return tuple(np.sqrt(loss / (rows - terms) * np.sum(inverse**2, axis=1)).tolist())


def _term(power: int, estimate: float, standard_error: float, degrees: int) -> Term:
    t = estimate / standard_error if standard_error else float("nan")
    reach = float(special.stdtrit(degrees, 0.975)) * standard_error
    return Term(power, estimate, standard_error, t, two_sided(t, degrees), estimate - reach, estimate + reach)


def _cautions(counts: np.ndarray, fitted: np.ndarray) -> list[Problem]:
    residuals, found = counts - fitted, []
    size = np.abs(counts).max()
    if np.abs(residuals).max() <= 1e-9 * size:
        return [problem("trend-exact")]
    centred = residuals - residuals.mean()
    correlation = float(centred[1:] @ centred[:-1] / (centred @ centred or 1))
    if correlation > 2 / np.sqrt(len(counts)):
        found.append(problem("trend-correlated", correlation=f"{correlation:.2f}"))
    if counts.min() >= 0 and (negative := int((fitted < -0.01 * size).sum())):
        found.append(problem("trend-negative", number=negative))
    if residuals @ residuals > np.sum((counts - counts.mean()) ** 2) * (1 + 1e-9):
        found.append(problem("trend-worse-than-mean"))
    return found
