"""Marking for a class. It runs in a worker, and only the server can ask for it, since its reply holds the key."""

from dataclasses import asdict

from workbench.lab.classroom.answers import Marked
from workbench.lab.offer import SEEDS
from workbench.lab.tasks.request import Request
from workbench.lab.tasks.sheets import requested_sheet
from workbench.sheets.answers import computed
from workbench.sheets.contents import contents_of
from workbench.sheets.marking import verdict
from workbench.sheets.parts import Sheet
from workbench.support.errors import error
from workbench.support.results import Json
from workbench.support.translation import current_language


def marked(sheet: Sheet, seed: int, question: str, typed: str) -> Marked:
    task = contents_of(sheet, seed).task(question)
    if task is None:
        raise error("sheet-question", id=question[:80])
    found = verdict(task, typed)
    expected = computed(task.recipe) if task.recipe and found.status != "unreadable" else None
    return Marked(task.name, typed, found.status, {current_language(): found.message}, expected)


def mark(request: Request) -> Json:
    seed = request.whole("seed", SEEDS)
    return asdict(marked(requested_sheet(request), seed, request.text("question"), request.text("typed")))
