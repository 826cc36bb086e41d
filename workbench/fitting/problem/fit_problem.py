"""From what the user gave to a likelihood, refusing what cannot be fitted."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from workbench.cases.reading import as_cases
from workbench.cases.series import CaseSeries
from workbench.cases.timing import Timing
from workbench.exchange.loading import as_model
from workbench.fitting.likelihoods.base import noise_kind
from workbench.fitting.maximum_likelihood.objective import Objective
from workbench.fitting.problem.prediction import Predictor, Rows
from workbench.fitting.problem.transform import Space
from workbench.language.reader import read_expression
from workbench.model.expression import Expr, New, Number, references
from workbench.model.model import Model
from workbench.model.parts import Free, flat_name
from workbench.support.errors import closest, error, listed

Ranges = Mapping[str, tuple[float, float]]
Observations = Mapping[str, str] | str


def model_to_fit(
    model: Any, free: Ranges | None = None, fix: Sequence[str] = (), observe: Observations | None = None
) -> Model:
    """The model with `free` added to its own free quantities, `fix` taken from them, and `observe` for its own."""
    model = as_model(model)
    chosen = {found.name: found for found in model.free}
    for spelling in [fix] if isinstance(fix, str) else fix:
        if chosen.pop(flat_name(spelling), None) is None:
            keys = [found.key for found in model.free]
            raise error("fit-not-free", name=spelling, suggestion=closest(spelling, keys), known=listed(keys) or "-")
    chosen |= {found.name: found for found in (_free(model, *pair) for pair in (free or {}).items())}
    for found in chosen.values():
        if found.name in model.sizes or (not found.is_start and found.name in model.dynamic_names):
            raise error("fit-cannot-be-free", name=found.name)
    if not chosen:
        raise error("fit-nothing-free", name=next(iter(model.parameters), "k"))
    texts = {"cases": observe} if isinstance(observe, str) else observe or {}
    observations = {name: read_expression(text, model, origin=f"--observe {name}") for name, text in texts.items()}
    if not (observations or model.observations):
        raise error("fit-nothing-observed", name=_likely_observed(model))
    return replace(model, free=tuple(chosen.values()), observations=observations or model.observations)


def _free(model: Model, spelling: str, bounds: Any) -> Free:
    name = model.settable(spelling)
    try:
        lower, upper = map(float, bounds)
    except (TypeError, ValueError):
        lower = upper = math.nan
    if not 0 < upper - lower < math.inf:
        raise error("fit-bad-bounds", name=spelling)
    return Free(name, lower, upper, is_start=name in model.starts)


def _likely_observed(model: Model) -> str:
    """For an example in a message."""
    return "I" if "I" in model.starts else next(iter(model.infected or model.species), "I")


def is_level(observation: Expr) -> bool:
    return not any(isinstance(node, New) for node in references(observation))


@dataclass(frozen=True, eq=False)
class Task:
    """`model` is the user's; the objective's own has only the observations that the series has columns for."""

    model: Model
    series: CaseSeries
    timing: Timing
    objective: Objective

    @property
    def observed(self) -> list[str]:
        return list(self.series.observed)

    @property
    def spread_names(self) -> list[str]:
        """The noise's parameters, under names that the model's free quantities do not have."""
        taken = self.objective.predictor.space.keys
        return [f"noise {name}" if name in taken else name for name in self.objective.noise.spread_names(self.observed)]


def prepare(model: Model, cases: Any, noise: str) -> Task:
    kind = noise_kind(noise)
    series = as_cases(cases, list(model.observations))
    observations = {name: model.observations[name] for name in series.observed}
    timing = series.timing(model.time_unit, levels=[is_level(expr) for expr in observations.values()])
    if kind.is_for_counts:
        series.require_whole_counts()
    columns, rows = np.nonzero(np.isfinite(timing.values).T)
    counts = timing.values[rows, columns]
    for column, name in enumerate(series.columns):
        if not (columns == column).any():
            raise error("fit-empty-column", column=name)
    if not counts.any():
        raise error("fit-all-zero", column=listed(series.columns))
    scatter = kind(counts, columns)
    unknowns = len(model.free) + len(scatter.spread_names(list(observations)))
    if len(counts) < unknowns:
        raise error("fit-too-few-counts", counts=len(counts), unknowns=unknowns)
    intervals = Rows(timing.starts[rows, columns], timing.ends[rows, columns], columns)
    predictor = Predictor(replace(_cut_loose(model), observations=observations), Space(model), intervals)
    return Task(model, series, timing, Objective(predictor, scatter))


def _cut_loose(model: Model) -> Model:
    """A free quantity no longer follows the formula that the file gave it."""
    numbers = {free.name: Number(model.values[free.name]) for free in model.free}
    return replace(
        model,
        starts={name: numbers.get(name, start) for name, start in model.starts.items()},
        definitions={name: numbers.get(name, formula) for name, formula in model.definitions.items()},
    )
