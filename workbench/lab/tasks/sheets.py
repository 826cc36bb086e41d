"""Lab sheets. Only `student_version`, a verdict and the hand-in page ever leave the worker; none holds the key."""

from pathlib import Path

from workbench.lab.offer import SEEDS, Offer, sheet_name
from workbench.lab.portable import checked, read_work
from workbench.lab.tasks.replies import as_file
from workbench.lab.tasks.request import Request
from workbench.sheets import marking, pages
from workbench.sheets.contents import contents_of
from workbench.sheets.names import renamed
from workbench.sheets.parts import Sheet
from workbench.sheets.prose import plain_text
from workbench.sheets.reading import bundled_sheets, read_sheet
from workbench.sheets.version import student_version
from workbench.support.errors import error
from workbench.support.results import Json


def _offered(offer: Offer) -> dict[str, str]:
    """From the name that a browser knows to what `read_sheet` takes. The teacher's sheets come first."""
    own = {sheet_name(source): source for source in offer.sheets}
    return own | {name: str(path) for name, path in bundled_sheets().items() if name not in own}


def sheet_titles(offer: Offer) -> list[dict[str, str]]:
    return [{"name": name, "title": read_sheet(source).title} for name, source in _offered(offer).items()]


def requested_sheet(request: Request) -> Sheet:
    return read_sheet(request.choice("sheet", _offered(request.offer)))


def sheet(request: Request) -> Json:
    """`known` holds the questions as the browser last saw them, and `renamed` says what each is called now."""
    found, seed, known = requested_sheet(request), request.whole("seed", SEEDS), request.part("known")
    now = {task.name: plain_text(task.ask) for task in contents_of(found, seed).tasks}
    moved = renamed({name: known.text(name) for name in known.fields}, now)
    return {**student_version(found, seed).to_dict(), "renamed": moved}


def cases_of_sheet(request: Request) -> Path:
    path = student_version(requested_sheet(request), request.whole("seed", SEEDS)).cases
    if path is None:
        raise error("lab-not-offered", name=request.text("sheet"))
    return path


def check_answer(request: Request) -> Json:
    seed = request.whole("seed", SEEDS)
    verdict = marking.check(requested_sheet(request), seed, request.text("question"), request.text("typed"))
    return {"status": verdict.status, "message": verdict.message}


def hand_in(request: Request) -> Json:
    given = request.part("answers")
    answers = {question: given.text(question) for question in given.fields}
    seed, student = request.whole("seed", SEEDS), request.text("student")
    page = pages.hand_in(requested_sheet(request), seed, student, answers, request.written())
    saved = checked(request.part("work").fields)
    return as_file((saved.inside(page) if saved else page).encode())


def open_work(request: Request) -> Json:
    return read_work(*request.upload()).to_dict()
