"""The work of the `fit` command: one fit or a batch, what Ctrl-C leaves, and the files written."""

import hashlib
import os
import shutil
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import TypedDict

import typer

from workbench.cases.options import CaseOptions
from workbench.cases.reading import read_cases
from workbench.cli.output import check_destinations, deliver, progress_bars, tell
from workbench.exchange.series_files import write_series_beside
from workbench.fitting.batch import BatchInterrupted, fit_by
from workbench.fitting.fit import fit
from workbench.fitting.problem.choices import Observations, Ranges
from workbench.fitting.results import Fit, FitInterrupted
from workbench.fitting.saving import fitted_text
from workbench.fitting.settings import Noise, Optimizer, Starts
from workbench.model.model import Model
from workbench.support.bundled import locate_cases
from workbench.support.errors import error, problem
from workbench.support.files import PathLike, write_file
from workbench.support.results import Json
from workbench.support.translation import tr
from workbench.views.fitting import batch as batch_view
from workbench.views.fitting import plots as fit_plots
from workbench.views.output.figures import save_figure
from workbench.views.output.spreadsheet import csv_file, to_csv

_INTERRUPTED = 130


class FitOptions(TypedDict):
    noise: Noise
    free: Ranges
    fix: Sequence[str]
    observe: Observations
    starts: Starts
    seed: int
    method: Optimizer
    intervals: bool


@dataclass(frozen=True)
class Destinations:
    model: Model
    file: str
    as_json: bool
    output: Path | None
    plot: Path | None
    profiles: Path | None
    residuals: Path | None

    @property
    def inputs(self) -> list[PathLike | None]:
        return [self.model.path, locate_cases(self.file)]

    def check(self, *, is_batch: bool) -> None:
        for plot in (self.plot, self.profiles, self.residuals):
            check_destinations(self.inputs, self.output, plot)
        if self.output and self.output.suffix.lower() not in ((".csv",) if is_batch else (".csv", ".rxn", ".txt")):
            raise error("fit-batch-output" if is_batch else "fit-output", path=self.output)

    def write_table(self, records: list[Json]) -> None:
        if self.output:
            text = to_csv(list(records[0]), [list(record.values()) for record in records])
            write_file(self.output, csv_file(text), inputs=self.inputs)


def run_single(reading: CaseOptions, options: FitOptions, to: Destinations, *, bootstrap: int, forecast: int) -> None:
    try:
        with progress_bars():
            found = fit(to.model, read_cases(to.file, **reading), **options, bootstrap=bootstrap, forecast=forecast)
    except FitInterrupted as stop:
        deliver(stop.fit, to.as_json)
        raise typer.Exit(_INTERRUPTED) from None
    except KeyboardInterrupt:
        tell(tr("Stopped before any search had finished."))
        raise typer.Exit(_INTERRUPTED) from None
    deliver(found, to.as_json)
    _write_fit(found, to)
    for path, draw in (
        (to.plot, fit_plots.over_data),
        (to.profiles, fit_plots.profiles),
        (to.residuals, fit_plots.residuals),
    ):
        if path:
            save_figure(draw(found), path, inputs=to.inputs)


def _write_fit(found: Fit, to: Destinations) -> None:
    if to.output and to.output.suffix.lower() == ".csv":
        to.write_table(found.fitted.to_dict("records"))
    elif to.output:
        text, is_own = fitted_text(found)
        write_file(to.output, text, inputs=to.inputs)
        write_series_beside(found.model, to.output)
        if not is_own and found.model.source is not None:
            tell(problem("fit-layout-lost", path=to.output))


def run_batch(by: str, keep: Path | None, reading: CaseOptions, options: FitOptions, to: Destinations) -> None:
    folder = keep or _waiting_room(to.file, to.model.path, by, {**options, **reading})
    try:
        with progress_bars():
            batch = fit_by(to.model, to.file, by, keep=folder, **options, **reading)
    except BatchInterrupted as stop:
        deliver(stop.batch, to.as_json)
        tell(tr("Stopped. Run the same command again to go on from here.") if folder else tr("Stopped."))
        raise typer.Exit(_INTERRUPTED) from None
    deliver(batch, to.as_json)
    if batch.fitted:
        to.write_table(batch.records())
        if to.plot:
            save_figure(batch_view.figure(batch), to.plot, inputs=to.inputs)
    if folder and not keep:
        shutil.rmtree(folder, ignore_errors=True)
    if not batch.fitted:
        raise error("fit-none-fitted", column=by)


def _waiting_room(file: str, *command: object) -> Path | None:
    """A folder of this command's own in the user's cache, or None where there is no cache to write in."""
    name = hashlib.sha256(ascii((os.path.abspath(file), command)).encode("ascii")).hexdigest()[:16]
    try:
        cache = os.environ.get("XDG_CACHE_HOME") or os.environ.get("LOCALAPPDATA") or Path.home() / ".cache"
        folder = Path(cache, "reaction-workbench", "fits", name)
        folder.mkdir(parents=True, exist_ok=True)
    except (OSError, RuntimeError):
        return None
    return folder
