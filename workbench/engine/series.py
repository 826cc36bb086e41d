"""How far a model's measured series reach."""

from workbench.model.calendar import When, model_time, time_text
from workbench.model.model import Model
from workbench.model.series import Series, series_in
from workbench.support.errors import Problem, problem, warn


def series_of(model: Model) -> list[Series]:
    return series_in([*model.expressions(), *model.starts.values(), *model.observations.values()])


def last_row(model: Model) -> float | None:
    """The time of the first series to end, among those that reach past time 0."""
    return min((series.times[-1] for series in series_of(model) if series.times[-1] > 0), default=None)


def past_last_row(model: Model, until: float) -> tuple[Problem, ...]:
    """A warning for each series that ends before `until`."""
    return tuple(
        problem(
            "series-ended",
            file=series.file,
            column=series.column,
            last=time_text(model, series.times[-1]),
            value=f"{series.values[-1]:g}",
        )
        for series in series_of(model)
        if until * (1 - 1e-9) > series.times[-1]
    )


def run_end(model: Model, until: When | None) -> float | None:
    """`until` in model time, for work whose result has no notes of a run. It warns if a series ends before that."""
    if until is None:
        return None
    for found in past_last_row(model, end := model_time(model, until)):
        warn(found)
    return end
