"""What a student's page can ask of the class. Each function is given the student; no request names one."""

import time
from collections.abc import Awaitable, Callable

from workbench.lab.classroom import answers, desks, outlines
from workbench.lab.classroom.board import Presence
from workbench.lab.classroom.room import Room
from workbench.lab.classroom.roster import Student, with_id
from workbench.lab.classroom.store import Store
from workbench.lab.portable import LONGEST_ANSWER, checked_work
from workbench.lab.tasks.request import Request
from workbench.support.errors import error
from workbench.support.results import Json

_LONGEST_KEY = 300


async def _paper(room: Room, student: Student, request: Request) -> tuple[str, answers.Paper]:
    name = outlines.known(room.outlines, request.text("sheet")).name
    return name, await room.stored(answers.paper_of, student.id, name)


async def sheet(room: Room, student: Student, request: Request) -> Json:
    """With the numbers that the server drew, whichever the browser asks for."""
    _, paper = await _paper(room, student, request)
    version = await room.computed("sheet", {**request.fields, "seed": paper.seed})
    return {**version, **await marks(room, student, request)}


async def marks(room: Room, student: Student, request: Request) -> Json:
    _, paper = await _paper(room, student, request)
    return {"answers": {task: one.for_student() for task, one in paper.answers.items()}, "handed_in": paper.handed_in}


async def check_answer(room: Room, student: Student, request: Request) -> Json:
    """The reply is sent only once the answer is on the disk."""
    question, typed = request.text("question"), request.text("typed").strip()
    if len(typed) > LONGEST_ANSWER:
        raise error("lab-bad-request")
    async with room.turn(student.id, request.text("sheet"), question):
        name, paper = await _paper(room, student, request)
        if request.number("seed") not in (None, paper.seed):
            raise error("class-other-numbers")
        marked = await room.marked(name, paper.seed, question, typed)
        answer = await room.stored(answers.record, student.id, name, marked)
    return {**answer.for_student(), "message": next(iter(marked.said.values()))}


async def hand_in(room: Room, student: Student, request: Request) -> Json:
    name, _ = await _paper(room, student, request)
    return {"handed_in": await room.stored(answers.hand_in, student.id, name)}


async def sync(room: Room, student: Student, request: Request) -> Json:
    """Every few seconds: the page's changed models for its news."""
    before, now = room.present.get(student.id), time.time()
    broken_since = (before and before.broken_since) or now
    room.present[student.id] = Presence(now, broken_since if request.fields.get("broken") else None)
    return await room.stored(_sync, student.id, request)


def _sync(store: Store, student: int, request: Request) -> Json:
    changed = [checked_work(part.fields) for part in request.parts("changed")]
    if None in changed:
        raise error("lab-bad-request")
    known = request.part("revisions")
    revisions = {key: known.number(key) or 0 for key in known.fields}
    opened, offer, writer = (request.text(name)[:_LONGEST_KEY] for name in ("opened", "offer", "writer"))
    with store.writing(to_disk=False):
        with_id(store, student)
        exchanged = desks.exchange(store, student, writer, revisions, [work for work in changed if work])
        if opened:
            sql = "UPDATE students SET opened = ?, offer = ? WHERE id = ? AND (opened IS NOT ? OR offer IS NOT ?)"
            store.run(sql, opened, offer, student, opened, offer)
        own = store.rows("SELECT name, news, opened, offer FROM students WHERE id = ?", student)[0]
    return {**exchanged, **dict(own), "handouts": desks.handouts(store)}


async def keep_large(room: Room, student: Student, request: Request) -> Json:
    key = f"large:{request.text('key')[:_LONGEST_KEY]}"
    await room.stored(desks.put, student.id, key, dict(request.part("content").fields))
    return {}


async def fetch_large(room: Room, student: Student, request: Request) -> Json:
    return {"content": await room.stored(desks.get, student.id, f"large:{request.text('key')[:_LONGEST_KEY]}") or None}


async def handout(room: Room, _: Student, request: Request) -> Json:
    return await room.stored(desks.handout, request.whole("id", range(1, 2**31)))


# These take the place of the lab's tasks of the same name.
ACTIONS: dict[str, Callable[[Room, Student, Request], Awaitable[Json]]] = {
    action.__name__: action for action in (sheet, marks, check_answer, hand_in, sync, keep_large, fetch_large, handout)
}
