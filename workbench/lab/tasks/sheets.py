"""Lab sheets. Only `student_version`, a verdict and the hand-in page ever leave the worker; none holds the key."""

from pathlib import Path

from workbench.lab.offer import Offer
from workbench.lab.tasks.replies import as_file
from workbench.lab.tasks.request import Request
from workbench.sheets import marking, pages
from workbench.sheets.parts import Sheet
from workbench.sheets.reading import bundled_sheets, read_sheet
from workbench.sheets.version import student_version
from workbench.support.errors import error
from workbench.support.results import Json

_SEEDS = range(1, 10_000)


def _offered(offer: Offer) -> dict[str, str]:
    """From the name that a browser knows to what `read_sheet` takes. The teacher's sheets come first."""
    own = {Path(source).name.removesuffix(".md"): source for source in offer.sheets}
    return own | {name: str(path) for name, path in bundled_sheets().items() if name not in own}


def sheet_titles(offer: Offer) -> list[dict[str, str]]:
    return [{"name": name, "title": read_sheet(source).title} for name, source in _offered(offer).items()]


def _sheet(request: Request) -> Sheet:
    return read_sheet(request.choice("sheet", _offered(request.offer)))


def sheet(request: Request) -> Json:
    return student_version(_sheet(request), request.whole("seed", _SEEDS)).to_dict()


def cases_of_sheet(request: Request) -> Path:
    path = student_version(_sheet(request), request.whole("seed", _SEEDS)).cases
    if path is None:
        raise error("lab-not-offered", name=request.text("sheet"))
    return path


def check_answer(request: Request) -> Json:
    seed = request.whole("seed", _SEEDS)
    verdict = marking.check(_sheet(request), seed, request.text("question"), request.text("typed"))
    return {"status": verdict.status, "message": verdict.message}


def hand_in(request: Request) -> Json:
    given = request.part("answers")
    answers = {question: given.text(question) for question in given.fields}
    seed, student = request.whole("seed", _SEEDS), request.text("student")
    return as_file(pages.hand_in(_sheet(request), seed, student, answers, request.written()).encode())
