"""Any MODEL, by path or by its name in the library."""

import os
from collections.abc import Mapping
from dataclasses import replace

from workbench.exchange.formats import format_of, megabytes_allowed
from workbench.exchange.series_files import Folder
from workbench.language.building.timekeeping import SeriesLoader
from workbench.language.reader import Reading, read_text
from workbench.model.model import Model
from workbench.support.bundled import bundled_content, example_models, library_models, locate_model
from workbench.support.errors import Place, Problem, WorkbenchError, closest, error, listed
from workbench.support.files import PathLike, decode_text, read_bytes


def load(name: PathLike, *, scenario: str | None = None) -> Model:
    """The model in a file, or the library's model of that name, with the changes of its `scenario` if one is named.

    The file may be a reaction file, SBML, a COPASI file, Antimony or a COMBINE archive. Raises `WorkbenchError` with
    all of the file's errors. Doubts about a valid file are Python warnings.
    """
    return read_model(name, scenario=scenario).unwrap()


def check(name: PathLike) -> tuple[Problem, ...]:
    """Every error and warning in what `load` would read. None is raised, and a faultless file gives `()`.

    Each has a `code`, a `severity`, a `place`, a `message` and a `remedy`.
    """
    return read_model(name).problems


def as_model(model: Model | PathLike) -> Model:
    return model if isinstance(model, Model) else load(model)


def read_model(
    name: PathLike, *, scenario: str | None = None, values: Mapping[str, float | str] | None = None
) -> Reading:
    try:
        reading = _read_file(name)
        if (model := reading.model) is None:
            return replace(reading, sbml=None) if scenario else reading  # run as it is, it would ignore the scenario
        model = model.with_scenario(scenario) if scenario else model
        return replace(reading, model=model.with_values(values) if values else model)
    except WorkbenchError as failure:
        return Reading(None, failure.problems)


def _read_file(name: PathLike) -> Reading:
    path = locate_model(name)
    if not os.path.exists(path) and not path.suffix and len(path.parts) == 1:
        known = [*library_models(), *example_models()]
        raise error("unknown-model", name=name, suggestion=closest(os.fspath(name), known), known=listed(known, 30))
    is_by_name = os.path.isfile(path) and not os.path.isfile(name)  # a file given by its path is not translated
    content = bundled_content(path) if is_by_name else read_bytes(path, megabytes=megabytes_allowed(path))
    return read_content(content, os.fspath(path), Folder(path))


def read_content(content: bytes, name: str, series: SeriesLoader | None = None) -> Reading:
    """A model of any format from a file's bytes, reading no other but by `series`. Its `source` is reaction text."""
    try:
        if len(content) > (megabytes := megabytes_allowed(name)) * 1_000_000:
            raise error("file-too-large", Place(name), megabytes=megabytes)
        if (kind := format_of(content, name)) == "reactions":
            return read_text(decode_text(content, name), name, series=series)
        from workbench.exchange.importing import import_model

        try:
            return import_model(content, kind, name)
        except WorkbenchError as failure:
            if failure.code != "antimony-invalid" or not name.lower().endswith(".rxn"):
                raise
        # Half Antimony: our own reader can say how to mend it.
        return read_text(decode_text(content, name), name, series=series)
    except WorkbenchError as failure:
        return Reading(None, failure.problems)
