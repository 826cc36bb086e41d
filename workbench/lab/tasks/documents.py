"""Models coming in, and files going out."""

from functools import cache
from pathlib import Path

from workbench.exchange.loading import read_content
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
    return {"text": bundled_content(request.choice("name", _shipped())).decode().replace("\r\n", "\n")}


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
    return {"text": model.source or to_text(model), "warnings": [found.to_dict() for found in reading.problems]}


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

    course = run(model, request)
    rows = ([time, *row] for time, row in zip(course.times.tolist(), course.values.tolist(), strict=True))
    return as_file(csv_file(to_csv(["time", *course.columns], rows)))


def _picture(model: Model, request: Request) -> Json:
    from workbench.views.output.figures import figure_bytes
    from workbench.views.simulation.curves import figure

    return as_file(figure_bytes(figure(run(model, request)), "png"))
