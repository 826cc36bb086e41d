"""What the teacher's page can ask of the class."""

import asyncio
import base64
import time
from collections.abc import Awaitable, Callable
from urllib.parse import parse_qs, urlsplit

from workbench.lab import portable
from workbench.lab.classroom import answers, desks, importing, outlines, roster
from workbench.lab.classroom import board as boards
from workbench.lab.classroom.grades import FORMATS
from workbench.lab.classroom.grades import grades as grades_of
from workbench.lab.classroom.outlines import Outline
from workbench.lab.classroom.room import Room
from workbench.lab.classroom.store import Store
from workbench.lab.offer import sheet_name
from workbench.lab.tasks.request import Request
from workbench.support.errors import error
from workbench.support.results import Json

_IDS = range(1, 2**31)
_LONGEST_COMMENT = 1000


def _outline(room: Room, request: Request) -> Outline:
    return outlines.known(room.outlines, request.text("sheet"))


async def board(room: Room, request: Request) -> Json:
    """For the sheet that is asked for; else today's, or the one that was answered last."""
    return await room.stored(_board, room, request.text("sheet"), dict(room.present))


def _board(store: Store, room: Room, asked: str, present: dict[int, boards.Presence]) -> Json:
    answered = [row[0] for row in store.rows("SELECT sheet FROM answers GROUP BY sheet ORDER BY max(at) DESC")]
    likely = [asked, *map(sheet_name, room.offer.sheets), *answered, *room.outlines]
    outline = next(room.outlines[name] for name in likely if name in room.outlines)
    return {
        **boards.board(store, outline, present, time.time()),
        "sheet": outline.name,
        "sheets": [{"name": name, "title": one.title} for name, one in room.outlines.items()],
        "closed": bool(store.get("closed")),
        "handouts": desks.handouts(store),
    }


async def invitation(room: Room, _: Request) -> Json:
    import segno

    def described(link: str) -> Json:
        parts = urlsplit(link)
        picture = segno.make_qr(link, error="m").svg_data_uri(border=2, light="#fff", omitsize=True)
        local = parts.hostname in ("127.0.0.1", "::1")
        return {"address": parts.netloc, "code": parse_qs(parts.query)["code"][0], "qr": picture, "local": local}

    return {"links": [{"link": link, **described(link)} for link in room.links]}


async def admit(room: Room, request: Request) -> Json:
    def change(store: Store) -> None:
        with store.writing():
            store.set("closed", "" if request.fields.get("open") else "yes")

    await room.stored(change)
    return {}


async def student(room: Room, request: Request) -> Json:
    return await room.stored(boards.one_student, _outline(room, request), request.whole("student", _IDS))


async def written(room: Room, request: Request) -> Json:
    return await room.stored(boards.written, _outline(room, request))


async def models(room: Room, request: Request) -> Json:
    return {"models": await room.stored(desks.models_of_class, request.text("sheet") or None)}


async def give_mark(room: Room, request: Request) -> Json:
    mark, comment = request.number("mark"), request.text("comment").strip()
    if (mark is not None and not 0 <= mark <= 1) or len(comment) > _LONGEST_COMMENT:
        raise error("lab-bad-request")
    who, sheet = request.whole("student", _IDS), _outline(room, request).name
    await room.stored(answers.give_mark, who, sheet, request.text("task"), request.text("read"), mark, comment)
    return {}


async def hand_out(room: Room, request: Request) -> Json:
    """A model with errors may be sent too, for the class to mend."""
    name, text = " ".join(request.text("name").split())[:120], request.text("text")
    if not name or not text.strip():
        raise error("class-empty-handout")
    await room.stored(desks.hand_out, name, text)
    return {}


async def reset_code(room: Room, request: Request) -> Json:
    changed = await room.stored(roster.reset_code, request.whole("student", _IDS))
    await room.reread_roster()
    return {"code": changed.code}


async def rename(room: Room, request: Request) -> Json:
    await room.stored(roster.rename, request.whole("student", _IDS), request.text("name"))
    await room.reread_roster()
    return {}


async def erase(room: Room, request: Request) -> Json:
    await room.stored(roster.erase, request.whole("student", _IDS))
    await room.reread_roster()
    return {}


async def grades(room: Room, request: Request) -> Json:
    extension = request.choice("extension", dict(zip(FORMATS, FORMATS, strict=True)))
    found = await room.stored(grades_of)
    content = await asyncio.to_thread(found.file, extension)
    return {"content": base64.b64encode(content).decode(), "reminder": found.reminder if found.to_read else None}


async def import_work(room: Room, request: Request) -> Json:
    saved = await asyncio.to_thread(portable.read_work, *request.upload())
    scripts, notes = await asyncio.to_thread(importing.scripts, saved, room.outlines)
    marked = [
        (script, [await room.marked(script.sheet, script.seed, task, typed) for task, typed in script.typed.items()])
        for script in scripts
    ]
    owner, more = await room.stored(importing.take_in, saved, marked)
    await room.reread_roster()
    statuses = [verdict.status for _, verdicts in marked for verdict in verdicts]
    counts = {"answers": len(statuses), "right": statuses.count("right"), "written": statuses.count("unmarked")}
    return {"student": owner.id, **counts, "warnings": [note.to_dict() for note in notes + more]}


ACTIONS: dict[str, Callable[[Room, Request], Awaitable[Json]]] = {
    action.__name__: action
    for group in (
        (board, invitation, student, written, models, grades),
        (admit, give_mark, hand_out, reset_code, rename, erase, import_work),
    )
    for action in group
}
