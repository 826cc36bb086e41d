"""Which of several models the same counts favour."""

from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from dataclasses import asdict, dataclass
from pathlib import Path
from typing import TYPE_CHECKING

import numpy as np

from workbench.cases.case_file import CaseSource
from workbench.cases.series.model_time import ModelTimes
from workbench.fitting.likelihoods import likelihood_named
from workbench.fitting.maximum_likelihood.method import maximize
from workbench.fitting.problem.choices import Observations, model_to_fit
from workbench.fitting.problem.fit_problem import FitProblem
from workbench.fitting.results import Fit
from workbench.fitting.settings import Noise, Settings, Starts
from workbench.model.model import Model
from workbench.support.errors import Problem, WorkbenchError, error, listed, problem, sentences
from workbench.support.files import PathLike
from workbench.support.results import Displayed, FrozenMap, Json, as_json

if TYPE_CHECKING:
    import pandas as pd

Candidate = Model | PathLike | Fit

# What a fit may warn of, and what that means for a comparison.
_CONSEQUENCES = {
    "fit-starts-disagree": "compare-unsure-optimum",
    "fit-inseparable": "compare-idle-quantities",
    "fit-no-effect": "compare-idle-quantities",
    "fit-at-lower-bound": "compare-at-bound",
    "fit-at-upper-bound": "compare-at-bound",
    "fit-expects-nothing": "compare-expects-nothing",
}


@dataclass(frozen=True)
class Standing:
    """`weight` is Akaike's, from AIC. `aicc_weight` is None unless every model has an AICc."""

    name: str
    noise: str
    unknowns: int
    log_likelihood: float
    aic: float
    aicc: float | None
    bic: float
    delta_aic: float
    weight: float
    aicc_weight: float | None
    bic_weight: float


@dataclass(frozen=True, eq=False, repr=False)
class Comparison(Displayed):
    """Models in order of AIC, the best first, and the fit of each by name."""

    _view = "fitting.comparison"

    models: tuple[Standing, ...]
    fits: Mapping[str, Fit]
    warnings: tuple[Problem, ...]

    def __repr__(self) -> str:
        return f"<Comparison: {listed(f'{one.name} (weight {one.weight:.3f})' for one in self.models)}>"

    @property
    def data_notes(self) -> list[Problem]:
        """How the counts were read. The notes about a file, unlike those about a fit, have a place."""
        best = self.fits[self.models[0].name]
        return [note for note in (*best.warnings, *best.notes) if note.place]

    @property
    def table(self) -> "pd.DataFrame":
        import pandas as pd

        return pd.DataFrame(map(asdict, self.models)).set_index("name")

    def to_dict(self) -> Json:
        first = self.fits[self.models[0].name]
        models = [
            asdict(one) | {key: self.fits[one.name].to_dict()[key] for key in ("parameters", "r0", "warnings")}
            for one in self.models
        ]
        warnings, notes = sentences(self.warnings), sentences(self.data_notes)
        return as_json(
            {
                "models": models,
                "best": self.models[0].name,
                "rows": first.rows,
                "warnings": warnings,
                "notes": notes,
            }
        )


def compare(
    models: Sequence[Candidate] | Mapping[str, Candidate],
    cases: CaseSource | None = None,
    *,
    noise: Noise | Sequence[Noise] = "poisson",
    observe: Observations | None = None,
    starts: Starts = None,
    seed: int = 0,
) -> Comparison:
    """Fit each model to the same cases, with each kind of `noise`, and rank them by AIC, AICc and BIC.

    `models` is a list, or a dictionary by name. A finished Fit may stand in it for a model, and is not fitted again.
    """
    settings = Settings(starts, seed, intervals=False)
    noises = [noise] if isinstance(noise, str) else list(dict.fromkeys(noise))
    entries: dict[str, tuple[Candidate, str]] = {}
    for name, model in _named(models).items():
        if isinstance(model, Fit):
            entries[name] = model, model.noise
        elif cases is None:
            raise error("compare-no-data")
        else:
            entries |= {f"{name} ({kind})" if len(noises) > 1 else name: (model, kind) for kind in noises}
    if len(entries) < 2:
        raise error("compare-needs-two")
    if len({likelihood_named(kind).is_for_counts for _, kind in entries.values()}) > 1:
        raise error("compare-density-and-probability")
    problems: dict[str, Fit | FitProblem] = {}
    for name, (model, kind) in entries.items():
        with _naming(name):
            if isinstance(model, Fit):
                problems[name] = model
            elif cases is not None:
                problems[name] = FitProblem.of(model_to_fit(model, observe=observe), cases, kind)
    _require_same_counts({name: _counts(one.timing) for name, one in problems.items()})
    fits = {}
    for name, one in problems.items():
        with _naming(name):
            fits[name] = one if isinstance(one, Fit) else maximize(one, settings)
    standings = _standings(fits)
    return Comparison(standings, FrozenMap(fits), tuple(_warnings(standings, fits)))


def _named(models: Sequence[Candidate] | Mapping[str, Candidate]) -> dict[str, Candidate]:
    if isinstance(models, Mapping):
        return {str(name): model for name, model in models.items()}
    models = [models] if isinstance(models, str) or not isinstance(models, Sequence) else models
    names = [_name_of(model) for model in models]
    repeated = Counter(names)
    return {
        name if repeated[name] == 1 else f"{name} #{at}": model
        for at, (name, model) in enumerate(zip(names, models, strict=True), 1)
    }


def _name_of(model: Candidate) -> str:
    model = model.model if isinstance(model, Fit) else model
    if isinstance(model, Model):
        return Path(model.path).stem if model.path else model.title or "model"
    return Path(str(model)).stem


@contextmanager
def _naming(name: str) -> Iterator[None]:
    """Says which model a failure belongs to."""
    try:
        yield
    except WorkbenchError as failure:
        raise WorkbenchError([*failure.problems, problem("compare-model-failed", name=name)]) from None


def _counts(timing: ModelTimes) -> list[tuple[float, ...]]:
    """The columns of counts that a fit uses, in an order that does not depend on the model."""
    return sorted(tuple(column[np.isfinite(column)]) for column in timing.values.T)


def _require_same_counts(counts: Mapping[str, object]) -> None:
    first, *others = counts
    for other in others:
        if counts[other] != counts[first]:
            raise error("compare-different-counts", first=first, other=other)


def _weights(scores: Sequence[float]) -> list[float]:
    likelihoods = np.exp((min(scores) - np.array(scores)) / 2)
    return list((likelihoods / likelihoods.sum()).tolist())


def _standings(fits: Mapping[str, Fit]) -> tuple[Standing, ...]:
    ranked = sorted(fits.items(), key=lambda pair: pair[1].aic)
    corrected = [found.aicc for _, found in ranked if found.aicc is not None]
    weights = zip(
        _weights([found.aic for _, found in ranked]),
        _weights(corrected) if len(corrected) == len(ranked) else [None] * len(ranked),
        _weights([found.bic for _, found in ranked]),
        strict=True,
    )
    least = ranked[0][1].aic
    return tuple(
        Standing(name, f.noise, len(f.parameters), f.log_likelihood, f.aic, f.aicc, f.bic, f.aic - least, *shares)
        for (name, f), shares in zip(ranked, weights, strict=True)
    )


def _warnings(standings: Sequence[Standing], fits: Mapping[str, Fit]) -> Iterator[Problem]:
    best = standings[0]
    codes = {name: {warning.code for warning in found.warnings} for name, found in fits.items()}
    if "fit-overdispersion" in codes[best.name]:
        yield problem("compare-overdispersion")
    elif "fit-correlated" in codes[best.name]:
        yield problem("compare-correlated", name=best.name)
    for consequence in dict.fromkeys(_CONSEQUENCES.values()):
        if names := [name for name in fits if consequence in map(_CONSEQUENCES.get, codes[name])]:
            yield problem(consequence, names=listed(names))
    for criterion, score in (("AICc", lambda one: -(one.aicc_weight or 0)), ("BIC", lambda one: one.bic)):
        if (other := min(standings, key=score)) is not best:
            yield problem("compare-criteria-disagree", criterion=criterion, name=other.name, best=best.name)
