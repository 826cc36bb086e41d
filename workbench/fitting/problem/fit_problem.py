"""The fit as a problem, made once and handed to a method. What cannot be fitted is refused here."""

from dataclasses import dataclass, replace

import numpy as np

from workbench.cases.case_file import CaseSource
from workbench.cases.reading import as_cases
from workbench.cases.series.model_time import ModelTimes
from workbench.engine.series import past_last_row
from workbench.fitting.likelihoods import Likelihood, likelihood_named
from workbench.fitting.problem.prediction import Predictor, Rows
from workbench.fitting.problem.transform import ParameterTransform
from workbench.model.expression import Number
from workbench.model.incidence import is_level
from workbench.model.model import Model
from workbench.support.errors import Problem, error, listed


@dataclass(frozen=True, eq=False)
class FitProblem:
    """A model, counts, a likelihood and free quantities. It can be sent to a worker.

    A method moves coordinates `x`, which `transform` turns into values; `predictor.means(x)` are then the expected
    counts, and `likelihood` scores them.
    """

    model: Model  # the user's; the predictor's own observes only what the series has columns for
    predictor: Predictor
    likelihood: Likelihood  # it holds the counts, column after column
    timing: ModelTimes
    labels: tuple[str, ...]  # the day or week of each count
    notes: tuple[Problem, ...]  # how the counts were read

    @classmethod
    def of(cls, model: Model, cases: CaseSource, noise: str) -> "FitProblem":
        kind, series = likelihood_named(noise), as_cases(cases, list(model.observations))
        observations = {name: model.observations[name] for name in series.observed}
        levels = [is_level(expr) for expr in observations.values()]
        timing = series.in_model_time(model.time_unit, levels=levels, start_date=model.start_date)
        if kind.is_for_counts:
            series.require_whole_counts()
        columns, rows = np.nonzero(np.isfinite(timing.values).T)
        counts = timing.values[rows, columns]
        for column, name in enumerate(series.columns):
            if not (columns == column).any():
                raise error("fit-empty-column", column=name)
        if not counts.any():
            raise error("fit-all-zero", column=listed(series.columns))
        likelihood = kind(counts, columns)
        unknowns = len(model.free) + len(likelihood.dispersion_names(list(observations)))
        if len(counts) < unknowns:
            raise error("fit-too-few-counts", counts=len(counts), unknowns=unknowns)
        intervals = Rows(timing.starts[rows, columns], timing.ends[rows, columns], columns)
        predictor = Predictor(
            replace(_cut_loose(model), observations=observations), ParameterTransform(model), intervals
        )
        notes = (*timing.notes, *series.notes, *past_last_row(model, intervals.ends.max()))
        return cls(model, predictor, likelihood, timing, tuple(np.array(series.labels)[rows].tolist()), notes)

    @property
    def transform(self) -> ParameterTransform:
        return self.predictor.transform

    @property
    def observed(self) -> list[str]:
        return list(self.predictor.model.observations)

    @property
    def names(self) -> list[str]:
        """The free quantities, then the likelihood's own parameters under names that those do not have."""
        free, own = self.transform.keys, self.likelihood.dispersion_names(self.observed)
        return [*free, *(f"noise {name}" if name in free else name for name in own)]


def _cut_loose(model: Model) -> Model:
    """A free quantity no longer follows the formula that the file gave it."""
    numbers = {free.name: Number(model.values[free.name]) for free in model.free}
    return replace(
        model,
        starts={name: numbers.get(name, start) for name, start in model.starts.items()},
        definitions={name: numbers.get(name, formula) for name, formula in model.definitions.items()},
    )
