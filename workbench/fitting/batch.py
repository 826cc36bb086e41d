"""One fit for each town of a file."""

from collections.abc import Mapping, Sequence
from dataclasses import asdict, dataclass
from functools import partial
from typing import TYPE_CHECKING, Unpack

from workbench.cases.case_file import CaseSource
from workbench.cases.options import CaseOptions
from workbench.cases.reading import read_each
from workbench.cases.series.case_series import CaseSeries
from workbench.fitting.kept_fits import KeptFits, TownFit
from workbench.fitting.maximum_likelihood.method import maximize
from workbench.fitting.problem.choices import Observations, Ranges, model_to_fit
from workbench.fitting.problem.fit_problem import FitProblem
from workbench.fitting.settings import Noise, Optimizer, Settings, Starts, noise_named
from workbench.model.model import Model
from workbench.support.errors import WorkbenchError, sentences
from workbench.support.files import PathLike
from workbench.support.jobs import each_finished
from workbench.support.progress import report_progress
from workbench.support.results import Displayed, FrozenMap, Json, as_json
from workbench.support.translation import tr

if TYPE_CHECKING:
    import pandas as pd


@dataclass(frozen=True, eq=False, repr=False)
class Batch(Displayed):
    """The fit of each value of the column `by`, in the file's order. `resumed` of them came from an earlier run."""

    _view = "fitting.batch"

    by: str
    towns: Mapping[str, TownFit]
    resumed: int = 0
    unfinished: int = 0

    def __repr__(self) -> str:
        return f"<Batch by {self.by!r}: {len(self.fitted)} of {len(self.towns)} fitted>"

    @property
    def fitted(self) -> dict[str, TownFit]:
        return {name: town for name, town in self.towns.items() if town.parameters}

    def records(self) -> list[Json]:
        """One flat row for each town, all with the same keys."""
        keys = list(next(iter(self.fitted.values())).parameters) if self.fitted else []
        rows = []
        for name, town in self.towns.items():
            row: Json = {self.by: name}
            for key, found in [*((key, town.parameters.get(key)) for key in keys), ("r0", town.r0)]:
                numbers = (found.estimate, found.lower, found.upper) if found else (None,) * 3
                label = f"{key} (2)" if key in row else key
                row |= zip((label, f"{label}_lower", f"{label}_upper"), numbers, strict=True)
            row |= {"log_likelihood": town.log_likelihood, "aic": town.aic}
            rows.append(row | {kind: " ".join(sentences(getattr(town, kind))) for kind in ("warnings", "errors")})
        return rows

    @property
    def table(self) -> "pd.DataFrame":
        import pandas as pd

        return pd.DataFrame(self.records())

    def to_dict(self) -> Json:
        fits = [
            {
                "name": name,
                "parameters": {key: asdict(found) for key, found in town.parameters.items()},
                "log_likelihood": town.log_likelihood,
                "aic": town.aic,
                "r0": asdict(town.r0) if town.r0 else dict.fromkeys(("estimate", "lower", "upper")),
                "warnings": sentences(town.warnings),
                "engine": town.engine,
                "notes": sentences(town.notes),
                "error": " ".join(sentences(town.errors)) or None,
            }
            for name, town in self.towns.items()
        ]
        return as_json({"by": self.by, "fits": fits, "resumed": self.resumed, "unfinished": self.unfinished})


class BatchInterrupted(KeyboardInterrupt):
    """Ctrl-C during a batch. `batch` has the towns that were finished."""

    def __init__(self, batch: Batch) -> None:
        super().__init__(repr(batch))
        self.batch = batch


def fit_by(
    model: Model | PathLike,
    cases: CaseSource,
    by: str,
    *,
    noise: Noise = "poisson",
    free: Ranges | None = None,
    fix: Sequence[str] = (),
    observe: Observations | None = None,
    starts: Starts = None,
    seed: int = 0,
    method: Optimizer = "trust",
    intervals: bool = True,
    keep: PathLike | None = None,
    **reading: Unpack[CaseOptions],
) -> Batch:
    """Fit the model separately for each value of the column `by`. A town that fails is reported, and the rest go on.

    The options are those of `fit` and of `read_cases`. Finished towns are kept in the folder `keep`, and a later call
    with the same model, counts and options takes them from there.
    """
    settings = Settings(starts, seed, method, intervals, bands=False)
    noise_named(noise)
    chosen = model_to_fit(model, free, fix, observe)
    series = read_each(cases, by, observed=list(chosen.observations), **reading)
    kept = KeptFits(keep, chosen, noise, settings)
    readable = {name: one for name, one in series.items() if isinstance(one, CaseSeries)}
    towns = {name: town for name, one in readable.items() if (town := kept.take(one))}
    resumed, pending = len(towns), [name for name in readable if name not in towns]
    towns |= {name: TownFit(errors=one.problems) for name, one in series.items() if isinstance(one, WorkbenchError)}

    def gathered() -> Batch:
        return Batch(
            by, FrozenMap({name: towns[name] for name in series if name in towns}), resumed, len(series) - len(towns)
        )

    try:
        report_progress(tr("Fitting each one"), len(towns), len(series))
        for position, town in each_finished(
            partial(_fit_town, chosen, noise, settings, len(series)), [readable[name] for name in pending]
        ):
            towns[pending[position]] = town
            kept.put(readable[pending[position]], town)
            report_progress(tr("Fitting each one"), len(towns), len(series))
    except KeyboardInterrupt:
        raise BatchInterrupted(gathered()) from None
    return gathered()


def _fit_town(model: Model, noise: Noise, settings: Settings, fits: int, series: CaseSeries) -> TownFit:
    try:
        return TownFit.of(maximize(FitProblem.of(model, series, noise), settings, fits))
    except WorkbenchError as failure:
        return TownFit(errors=failure.problems)
