"""The files that `series(...)` names: finding them, and writing them beside a copy of the model."""

import csv
import datetime
import io
import os
import unicodedata
from collections.abc import Mapping
from dataclasses import dataclass
from functools import lru_cache
from pathlib import Path, PureWindowsPath

from workbench.model.calendar import Calendar
from workbench.model.expression import Expr
from workbench.model.model import Model
from workbench.model.series import Series, series_in
from workbench.model.text import number_text
from workbench.support.errors import Problem, WorkbenchError, closest, error, hearing, problem, warn
from workbench.support.files import PathLike, protect, read_bytes, write_file

MEGABYTES = 20
_TABLES = (".csv", ".tsv", ".txt", ".dat", ".xlsx", ".xls", ".ods")


@dataclass(frozen=True)
class Folder:
    """The loader of a model that is a file. It reads only in and below that file's folder."""

    model_path: PathLike

    def __call__(self, file: str, column: str, start_date: datetime.date | None, time_unit: str) -> Expr:
        path = self.path_of(file)
        if not os.path.isfile(path):
            siblings = os.listdir(path.parent) if os.path.isdir(path.parent) and os.access(path.parent, os.R_OK) else []
            guess = closest(path.name, [name for name in siblings if name.lower().endswith(_TABLES)])
            raise error("series-no-file", file=file, suggestion=guess and file.removesuffix(path.name) + guess)
        protect(path)
        return _told(read_bytes(path, megabytes=MEGABYTES), file, column, start_date, time_unit)

    def path_of(self, file: str) -> Path:
        """Either kind of slash will do, so that a model means the same on every system."""
        typed, folder = PureWindowsPath(file), Path(os.path.realpath(Path(self.model_path).parent))
        if not typed.anchor and "\0" not in file and not _climbs(typed):  # Windows would call on a network path
            path = Path(os.path.realpath(folder.joinpath(*typed.parts)))
            if path.is_relative_to(folder):
                return path
        raise error("series-outside", file=file)


def _climbs(path: PureWindowsPath) -> bool:
    depth = 0
    return any((depth := depth + (-1 if part == ".." else 1)) < 0 for part in path.parts)


@dataclass(frozen=True)
class Uploads:
    """The loader of a model that is only text. It reads no file."""

    files: tuple[tuple[str, bytes], ...] = ()

    def __call__(self, file: str, column: str, start_date: datetime.date | None, time_unit: str) -> Expr:
        for name, content in self.files:
            if _plain(name) == _plain(file):
                return _told(content, file, column, start_date, time_unit)
        raise error("series-not-uploaded", file=file, suggestion=closest(file, [name for name, _ in self.files]))


def _plain(file: str) -> str:
    return unicodedata.normalize("NFC", PureWindowsPath(file).as_posix()).casefold()


def _told(content: bytes, file: str, column: str, start_date: datetime.date | None, time_unit: str) -> Expr:
    series, doubts = _read(content, file, column, start_date, time_unit)
    for doubt in doubts:
        warn(doubt)
    return series.call


@lru_cache(maxsize=16)  # an editor reads the model at every key
def _read(
    content: bytes, file: str, column: str, start_date: datetime.date | None, time_unit: str
) -> tuple[Series, list[Problem]]:
    from workbench.cases.measurements import read_measurements

    series, doubts = read_measurements(content, file, column, time_unit, start_date)
    if (first := series.times[0]) > 0:
        when = Calendar(start_date, time_unit).label(first) if start_date else f"{first:.6g}"
        doubts.append(problem("series-starts-late", file=file, column=column, first=when, value=f"{series.at(0):g}"))
    return series, doubts


def data_files(model: Model) -> dict[str, bytes]:
    """Each file that the model names, as CSV with only the columns that it reads."""
    return {file: _as_csv(model, columns) for file, columns in _columns_by_file(model).items()}


def _columns_by_file(model: Model) -> dict[str, list[Series]]:
    found: dict[str, list[Series]] = {}
    for series in series_in(model.series.values()):
        found.setdefault(series.file, []).append(series)
    return found


def _content(model: Model, file: str, columns: list[Series]) -> bytes:
    """The file itself, if it is at hand."""
    if model.path and all(_holds(Folder(model.path), series, model) for series in columns):
        return read_bytes(Folder(model.path).path_of(file), megabytes=MEGABYTES)
    return _as_csv(model, columns)


def _as_csv(model: Model, columns: list[Series]) -> bytes:
    calendar = Calendar.of(model) if columns[0].is_dated else None
    values: list[Mapping[float, float]] = [dict(zip(series.times, series.values, strict=True)) for series in columns]
    rows = csv.writer(text := io.StringIO(), lineterminator="\n")
    rows.writerow(["date" if calendar else "time", *(_as_text(series.column) for series in columns)])
    for time in sorted({time for series in columns for time in series.times}):
        cells = (number_text(column[time]) if time in column else "" for column in values)
        rows.writerow([(calendar.label(time) or "")[:10] if calendar else number_text(time), *cells])
    return text.getvalue().encode("ascii" if text.getvalue().isascii() else "utf-8-sig")


def _as_text(heading: str) -> str:
    """Or a spreadsheet would run it as a formula."""
    return "'" + heading if heading.lstrip().startswith(("=", "+", "-", "@")) else heading


def _holds(folder: Folder, series: Series, model: Model) -> bool:
    try:
        with hearing():
            return folder(series.file, series.column, model.start_date, model.time_unit or "day") == series.call
    except WorkbenchError:
        return False


def write_series_beside(model: Model, target: PathLike) -> list[Path]:
    """Write what the reaction file `target` needs and lacks. No file is replaced; one that differs is a warning."""
    folder, written = Folder(target), []
    for file, columns in _columns_by_file(model).items():
        if all(_holds(folder, series, model) for series in columns):
            continue
        try:
            path = folder.path_of(file)
            if not os.path.lexists(path) and path.suffix.lower() in _TABLES:
                path.parent.mkdir(parents=True, exist_ok=True)
                written.append(write_file(path, _content(model, file, columns)))
                continue
        except (WorkbenchError, OSError):
            pass
        warn(problem("series-not-written", file=file, path=os.fspath(target)))
    return written
