"""What a batch keeps of each fit, and the folder in which it waits for an interrupted batch to resume."""

import hashlib
import json
import os
from collections.abc import Mapping
from dataclasses import asdict, dataclass, field, replace
from numbers import Real
from pathlib import Path

import numpy as np

from workbench.cases.series.case_series import CaseSeries
from workbench.engine.series import series_of
from workbench.fitting.results import Curve, Estimate, Fit
from workbench.fitting.settings import Settings
from workbench.language.writer import to_text
from workbench.model.incidence import is_level
from workbench.model.model import Model
from workbench.support.bundled import is_bundled, translated
from workbench.support.errors import Place, Problem, error
from workbench.support.files import PathLike, write_file
from workbench.support.results import FrozenMap, Json
from workbench.support.translation import LANGUAGES, current_language, speaking

_FORMAT = "0.1.0"  # part of each file's name, so it changes only with the files' form


@dataclass(frozen=True, eq=False)
class TownFit:
    """One fit of a batch. If it failed, `errors` says why and there are no `parameters`."""

    parameters: Mapping[str, Estimate] = field(default_factory=FrozenMap)
    r0: Estimate | None = None
    log_likelihood: float | None = None
    aic: float | None = None
    curves: tuple[Curve, ...] = ()
    warnings: tuple[Problem, ...] = ()
    notes: tuple[Problem, ...] = ()
    errors: tuple[Problem, ...] = ()
    engine: str | None = None

    @classmethod
    def of(cls, fit: Fit) -> "TownFit":
        return cls(
            fit.parameters,
            fit.r0,
            fit.log_likelihood,
            fit.aic,
            fit.curves,
            fit.warnings,
            fit.notes,
            engine=fit.engine.name,
        )


class KeptFits:
    """A JSON file for each finished town, named after everything that its fit depends on."""

    def __init__(self, folder: PathLike | None, model: Model, noise: str, settings: Settings) -> None:
        self._folder, self._model = Path(folder) if folder else None, model
        if self._folder:
            options = {"noise": noise} | {
                key: getattr(settings, key) for key in ("starts", "seed", "method", "intervals")
            }
            # A library model is the same in either language.
            text = translated(to_text(model), "en") if is_bundled(model.path) else to_text(model)
            self._common = repr((_FORMAT, text, sorted(options.items()), *series_of(model)))
            try:
                self._folder.mkdir(parents=True, exist_ok=True)
            except OSError as failure:
                raise error("output-unwritable", path=os.fspath(self._folder), reason=failure.strerror) from None

    def put(self, series: CaseSeries, town: TownFit) -> None:
        if town.parameters and (path := self._path(series)):
            content = asdict(replace(town, warnings=(), notes=()))
            content |= {kind: list(map(_flattened, getattr(town, kind))) for kind in ("warnings", "notes")}
            write_file(path, json.dumps(content, default=lambda array: array.tolist()))

    def take(self, series: CaseSeries) -> TownFit | None:
        """None if the town is not there, or its file is damaged."""
        try:
            path = self._path(series)
            return _town(json.loads(path.read_text(encoding="utf-8"))) if path else None
        except (OSError, ValueError, KeyError, TypeError, AttributeError):
            return None

    def _path(self, series: CaseSeries) -> Path | None:
        if not self._folder:
            return None
        levels = [is_level(self._model.observations[name]) for name in series.observed]
        timing = series.in_model_time(self._model.time_unit, levels=levels, start_date=self._model.start_date)
        rows = np.array([timing.starts, timing.ends, timing.values]).tolist()
        content = repr((self._common, series.observed, series.labels, series.lines.tolist(), rows))
        return self._folder / f"{hashlib.sha256(content.encode('utf-8')).hexdigest()[:32]}.json"


def _flattened(found: Problem) -> Json:
    """A detail may word itself when it is shown, so it is kept in every language."""
    details: Json = {name: value if isinstance(value, Real) else {} for name, value in found.details.items()}
    for language in LANGUAGES:
        with speaking(language):
            for name, wordings in details.items():
                if isinstance(wordings, dict):
                    wordings[language] = str(found.details[name])
    return {"code": found.code, "place": found.place and asdict(found.place), "details": details}


class _Wordings(dict[str, str]):
    def __str__(self) -> str:
        return self[current_language()]


def _town(kept: Json) -> TownFit:
    arrays = ("times", "counts", "expected", "residuals")
    return TownFit(
        FrozenMap({name: Estimate(**found) for name, found in kept["parameters"].items()}),
        kept["r0"] and Estimate(**kept["r0"]),
        float(kept["log_likelihood"]),
        float(kept["aic"]),
        tuple(Curve(**curve | {key: np.array(curve[key], float) for key in arrays}) for curve in kept["curves"]),
        tuple(map(_problem, kept["warnings"])),
        tuple(map(_problem, kept["notes"])),
        engine=kept.get("engine", "roadrunner"),
    )


def _problem(kept: Json) -> Problem:
    details = {name: _Wordings(value) if isinstance(value, dict) else value for name, value in kept["details"].items()}
    found = Problem(kept["code"], kept["place"] and Place(**kept["place"]), details)
    str(found)  # a message that can no longer be worded fails here, and its town is fitted again
    return found
