"""Models coming in, and files going out."""

from functools import cache
from pathlib import Path

from workbench.exchange.loading import load, read_content
from workbench.exchange.series_files import data_files
from workbench.lab.offer import Offer
from workbench.lab.tasks.live import run
from workbench.lab.tasks.replies import as_file
from workbench.lab.tasks.request import Request
from workbench.lab.tasks.sheets import sheet_titles
from workbench.language.writer import to_text
from workbench.model.model import Model
from workbench.support.bundled import (
    bundled_content,
    bundled_title,
    example_models,
    example_series,
    library_models,
    translated,
)
from workbench.support.files import decode_text
from workbench.support.results import Json
from workbench.support.translation import current_language, tr

_BLANK = """title: {title}
time unit: day

S + I -> 2 I  @ beta/N
I -> R        @ gamma

beta = 0.4
gamma = 0.2
N = 1000

S(0) = N - I(0)
I(0) = 1
"""


def menu(request: Request) -> Json:
    return _menu(request.offer, current_language())


@cache
def _menu(offer: Offer, _language: str) -> Json:
    return {
        "models": [{"name": name, "title": bundled_title(path)} for name, path in _shipped().items()],
        "series": list(example_series()),
        "sheets": sheet_titles(offer),
        "blank": _BLANK.format(title=tr("My model")),
    }


def _shipped() -> dict[str, Path]:
    return library_models() | example_models()


def open_model(request: Request) -> Json:
    path = request.choice("name", _shipped())
    return {"text": bundled_content(path).decode().replace("\r\n", "\n"), "files": _files(load(path))}


def _files(model: Model) -> list[Json]:
    return [{"name": name, **as_file(content)} for name, content in data_files(model).items()]


def translate(request: Request) -> Json:
    """The versions of a library model that the page holds, in the page's language."""
    return {name: translated(request.text(name)) for name in ("original", "text", "written")}


def import_model(request: Request) -> Json:
    """The text of an uploaded model. A reaction file opens even with errors, since the editor is where to mend them."""
    content, name = request.upload()
    if name.lower().endswith((".rxn", ".txt")):
        return {"text": decode_text(content, name), "warnings": []}
    reading = read_content(content, name)
    model = reading.unwrap()
    warnings = [found.to_dict() for found in reading.problems]
    return {"text": model.source or to_text(model), "files": _files(model), "warnings": warnings}


def download(request: Request) -> Json:
    make = request.choice("extension", {".xml": _exported, ".cps": _exported, ".csv": _table, ".png": _picture})
    return make(request.model(), request)


def _exported(model: Model, request: Request) -> Json:
    from workbench.exporting.export import document
    from workbench.views.exported import agreement

    made = document(model, request.text("extension"), until=request.number("until"))
    told = [*agreement(made.checked), *made.notes]
    return {**as_file(made.content), "warnings": [note.to_dict() for note in told]}


def _table(model: Model, request: Request) -> Json:
    from workbench.views.output.spreadsheet import csv_file, to_csv
    from workbench.views.simulation.curves import table

    whole = table(run(model, request))
    return as_file(csv_file(to_csv(whole.columns, whole.rows)))


def _picture(model: Model, request: Request) -> Json:
    from workbench.views.output.figures import figure_bytes
    from workbench.views.simulation.curves import figure

    return as_file(figure_bytes(figure(run(model, request)), "png"))
