"""What a fit gives."""

from collections.abc import Mapping
from dataclasses import asdict, dataclass, field
from typing import TYPE_CHECKING

import numpy as np

from workbench.cases.series.model_time import ModelTimes
from workbench.engine.kernel.choice import Engine
from workbench.model.model import Model
from workbench.support.errors import Problem, sentences
from workbench.support.results import Displayed, FrozenMap, Json, as_json

if TYPE_CHECKING:
    import pandas as pd


@dataclass(frozen=True)
class Estimate:
    """A best value and its 95% limits. A limit is None where the data leave it open, or it was not asked for."""

    estimate: float
    lower: float | None = None
    upper: float | None = None


@dataclass(frozen=True)
class Attempt:
    """Where one search began and ended. `log_likelihood` is minus infinity if the model could not be run."""

    start: Mapping[str, float]
    values: Mapping[str, float]
    log_likelihood: float


@dataclass(frozen=True, eq=False)
class Profile:
    """How far the log-likelihood drops below its best when a quantity is held at each of `values`."""

    values: np.ndarray
    drops: np.ndarray


@dataclass(frozen=True, eq=False)
class Curve:
    """One observed column: a row for each reporting interval, in model time, gaps and forecast included.

    `counts` and `residuals` are NaN where nothing was reported. A band is its lower and upper 95% edge.
    """

    name: str
    is_level: bool
    times: np.ndarray
    counts: np.ndarray
    expected: np.ndarray
    residuals: np.ndarray
    confidence: tuple[np.ndarray, np.ndarray] | None = None
    prediction: tuple[np.ndarray, np.ndarray] | None = None

    @property
    def is_forecast(self) -> np.ndarray:
        return self.times > self.times[np.isfinite(self.counts)][-1]

    def columns(self) -> dict[str, np.ndarray]:
        columns = {"time": self.times, "count": self.counts, "expected": self.expected, "residual": self.residuals}
        for name, band in (("confidence", self.confidence), ("prediction", self.prediction)):
            if band:
                columns[f"{name}_lower"], columns[f"{name}_upper"] = band
        return columns


@dataclass(frozen=True)
class Forecast:
    """The whole outbreak of one observed column. What the model never comes to, a peak or an end, is None."""

    peak: Estimate | None
    peak_time: Estimate | None
    final_size: Estimate | None


@dataclass(frozen=True, eq=False, repr=False)
class Fit(Displayed):
    """A maximum-likelihood fit. `model` has the estimates put in; `parameters` ends with the noise's own."""

    _view = "fitting.fit"

    model: Model
    timing: ModelTimes
    noise: str
    method: str
    parameters: Mapping[str, Estimate]
    log_likelihood: float
    curves: tuple[Curve, ...]
    starts: tuple[Attempt, ...]
    reached_best: int
    exact_gradients: bool
    r0: Estimate | None = None
    profiles: Mapping[str, Profile] = field(default_factory=FrozenMap)
    r0_profile: Profile | None = None
    bootstrap: Mapping[str, Estimate] = field(default_factory=FrozenMap)
    r0_bootstrap: Estimate | None = None
    outlook: Mapping[str, Forecast] = field(default_factory=FrozenMap)
    warnings: tuple[Problem, ...] = ()
    notes: tuple[Problem, ...] = ()
    engine: Engine = field(default_factory=Engine)

    def __repr__(self) -> str:
        values = ", ".join(f"{key} = {found.estimate:.6g}" for key, found in self.parameters.items())
        return f"<Fit: {values}; log-likelihood {self.log_likelihood:.4f}; {len(self.warnings)} warnings>"

    @property
    def time_unit(self) -> str | None:
        """The model's own, or days where it has none and the data have a calendar."""
        return self.model.time_unit or ("day" if self.timing.conversion.axis.unit else None)

    @property
    def rows(self) -> int:
        """How many counts were fitted."""
        return sum(int(np.isfinite(curve.counts).sum()) for curve in self.curves)

    @property
    def sum_of_squares(self) -> float:
        return float(sum(np.nansum((curve.counts - curve.expected) ** 2) for curve in self.curves))

    @property
    def aic(self) -> float:
        return 2 * len(self.parameters) - 2 * self.log_likelihood

    @property
    def aicc(self) -> float | None:
        """None when there are too few counts for the correction to exist."""
        unknowns = len(self.parameters)
        spare = self.rows - unknowns - 1
        return self.aic + 2 * unknowns * (unknowns + 1) / spare if spare > 0 else None

    @property
    def bic(self) -> float:
        return float(len(self.parameters) * np.log(self.rows) - 2 * self.log_likelihood)

    @property
    def table(self) -> "pd.DataFrame":
        """Estimates and limits, one row for each quantity and one for R0."""
        import pandas as pd

        rows = [*self.parameters.items(), *([("R0", self.r0)] if self.r0 else [])]
        return pd.DataFrame([asdict(found) for _, found in rows], [name for name, _ in rows], dtype=float)

    @property
    def fitted(self) -> "pd.DataFrame":
        """Counts, expected counts, residuals and bands, one row for each column and reporting interval."""
        import pandas as pd

        tables = [pd.DataFrame({"observed": curve.name, **curve.columns()}) for curve in self.curves]
        return pd.concat(tables, ignore_index=True)

    def to_dict(self) -> Json:
        content = {
            "parameters": _each_as_dict(self.parameters),
            "log_likelihood": self.log_likelihood,
            "aic": self.aic,
            "aicc": self.aicc,
            "bic": self.bic,
            "sum_of_squares": self.sum_of_squares,
            "r0": asdict(self.r0) if self.r0 else dict.fromkeys(("estimate", "lower", "upper")),
            "noise": self.noise,
            "method": self.method,
            "exact_gradients": self.exact_gradients,
            "rows": self.rows,
            "starts": len(self.starts),
            "reached_best": self.reached_best,
            "warnings": sentences(self.warnings),
            "warning_codes": [warning.code for warning in self.warnings],
            "notes": sentences(self.notes),
            "curves": {curve.name: curve.columns() for curve in self.curves},
            **self.engine.to_dict(),
        }
        if self.outlook:
            content["forecast"] = _each_as_dict(self.outlook)
        if self.bootstrap:
            r0 = self.r0_bootstrap and asdict(self.r0_bootstrap)
            content["bootstrap"] = {"parameters": _each_as_dict(self.bootstrap), "r0": r0}
        return as_json(content)


class FitInterrupted(KeyboardInterrupt):
    """Ctrl-C during a fit. `fit` is the best found so far, without intervals."""

    def __init__(self, fit: Fit) -> None:
        super().__init__(repr(fit))
        self.fit = fit


def _each_as_dict(results: Mapping[str, Estimate | Forecast]) -> Json:
    return {name: asdict(result) for name, result in results.items()}
