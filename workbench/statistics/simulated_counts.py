"""The counts that a model, as it stands, gives for the rows of a case series."""

from collections.abc import Iterable
from dataclasses import replace
from os import PathLike

import numpy as np

from workbench.cases.series.case_series import CaseSeries
from workbench.exchange.loading import as_model
from workbench.model.model import Model
from workbench.support.errors import Problem, error


def model_among(against: object) -> Model | None:
    """The model, if `against` is one or names one rather than being numbers."""
    if not isinstance(against, Model | str | PathLike):
        return None
    model = as_model(against)
    if not model.observations:
        raise error("trend-nothing-observed")
    return model


def simulate_counts(model: Model, series: CaseSeries, rows: np.ndarray, notes: list[Problem]) -> np.ndarray:
    from workbench.engine.series import past_last_row
    from workbench.fitting.problem.prediction import Predictor, Rows
    from workbench.fitting.problem.transform import ParameterTransform
    from workbench.model.incidence import is_level

    name = series.observed[0] if series.observed else next(iter(model.observations))
    model = replace(model, free=(), observations={name: model.observations[name]})
    timing = series.in_model_time(
        model.time_unit, levels=[is_level(model.observations[name])], start_date=model.start_date
    )
    notes += [*timing.notes, *past_last_row(model, timing.ends[rows, 0].max())]
    if np.isnan(timing.values[rows, 0]).any():  # a trend cannot leave rows out of only one side
        raise error("trend-before-model", date=model.start_date)
    wanted = Rows(timing.starts[rows, 0], timing.ends[rows, 0], np.zeros(len(rows), int))
    return Predictor(model, ParameterTransform(model), wanted, may_be_exact=False).means(np.zeros(0))


def given_counts(numbers: object, size: int) -> np.ndarray:
    try:
        counts = np.array(list(numbers) if isinstance(numbers, Iterable) else [], float)
    except (TypeError, ValueError):
        counts = np.zeros(0)
    if counts.shape != (size,) or not np.isfinite(counts).all():
        raise error("trend-simulated-rows", rows=size)
    return counts
