"""`export` and `to_tellurium`. They sit above `exchange` because a file is checked against a simulation."""

import math
import os
from pathlib import Path
from typing import TYPE_CHECKING

from workbench.engine.series import run_end
from workbench.exchange.copasi.estimation import Estimation, Report, prepare_estimation
from workbench.exchange.loading import as_model
from workbench.exchange.series_files import write_series_beside
from workbench.exchange.writing import WRITERS, reaction_text
from workbench.exporting.results import Document, Exported
from workbench.model.calendar import When
from workbench.model.incidence import is_level
from workbench.model.model import Model
from workbench.support.errors import Problem, error
from workbench.support.files import PathLike, check_output, write_file

if TYPE_CHECKING:
    from workbench.cases.series.case_series import CaseSeries
    from workbench.engine.native import RoadRunner


def export(
    model: Model | PathLike,
    path: PathLike,
    *,
    cases: "CaseSeries | PathLike | None" = None,
    until: When | None = None,
    step: float | None = None,
    check: bool = True,
) -> Exported:
    """Write the model in the format that the extension names: .xml (SBML), .cps, .ant, .omex or .rxn.

    `until` and `step` set up the time course of a .cps or .omex. With `cases`, a .cps also gets a parameter estimation
    over the model's `fit` lines, and the counts are written beside it. With `check`, the file is run to `until` in the
    program that it is for, and given workarounds if its curves differ; `checked` and `notes` tell the outcome.

    Without `until`, the run lasts as long as that of `simulate`, or to the last count. Raises `WorkbenchError` for an
    unknown extension, and rather than write over the model or the counts.
    """
    model, target = as_model(model), Path(path)
    if (extension := target.suffix.lower()) not in (*WRITERS, ".rxn"):
        raise error("export-format", path=os.fspath(path))
    check_output(target, [model.path])
    until = run_end(model, until)
    if cases is None:
        made = document(model, extension, until=until, step=step, check=check)
        path = write_file(target, made.content)
        return Exported(
            (path, *(write_series_beside(model, path) if extension == ".rxn" else ())), made.notes, made.checked
        )
    if extension != ".cps":
        raise error("export-cases-format")
    series, table = _series(model, cases), target.with_name(f"{target.stem}_counts.txt")
    estimation, last, notes = _estimation(model, series, table.name)
    check_output(target, [series.path])
    check_output(table, [model.path, series.path])
    if table.exists() and not target.exists() and table.read_bytes() != estimation.table.encode():
        raise error("export-table-exists", path=os.fspath(table))  # nobody named this file, so it may be their own
    until = last if until is None else until
    made = document(model, extension, until=until, step=step, check=check, estimation=estimation)
    paths = write_file(target, made.content), write_file(table, estimation.table)
    return Exported(paths, (*notes, *made.notes), made.checked)


def document(
    model: Model,
    extension: str,
    *,
    until: float | None = None,
    step: float | None = None,
    check: bool = True,
    estimation: Estimation | None = None,
) -> Document:
    """What `export` would write to a file with this extension."""
    if extension == ".rxn":
        return Document(reaction_text(model).encode())
    from workbench.exporting.checking import written_for

    return written_for(model, extension, until, step, estimation, check=check)


def to_tellurium(model: Model | PathLike, *, until: When | None = None, check: bool = True) -> "RoadRunner":
    """The model loaded in Tellurium, as `tellurium.loadSBMLModel` gives it, and set to give the curves of `simulate`.

    With `check` that is tried first, up to `until`, and any difference that remains is a Python warning.
    The result is a `roadrunner.RoadRunner`: call its `simulate(start, end, points)`.
    """
    from workbench.exporting.checking import for_tellurium

    return for_tellurium(model := as_model(model), run_end(model, until), check)


def _series(model: Model, cases: "CaseSeries | PathLike") -> "CaseSeries":
    from workbench.cases.reading import read_cases

    if not (model.observations and model.free):
        raise error("export-nothing-to-fit")
    series = read_cases(cases) if isinstance(cases, str | os.PathLike) else cases
    return series.select(tuple(model.observations))


def _estimation(model: Model, series: "CaseSeries", file_name: str) -> tuple[Estimation, float, tuple[Problem, ...]]:
    """Also the time of the last report, and how the file's times were read."""
    levels = [is_level(model.observations[name]) for name in series.observed]
    timing = series.in_model_time(model.time_unit, levels=levels, start_date=model.start_date)
    reports = {}
    for column, name in enumerate(series.observed):
        rows = zip(*(array[:, column].tolist() for array in (timing.starts, timing.ends, timing.values)), strict=True)
        reports[name] = [Report(*row) for row in rows if not math.isnan(row[2])]
    return prepare_estimation(model, reports, file_name), float(timing.ends.max()), timing.notes
