"""Each student's models, uploads and fits, kept so that they can go on at another computer."""

import json
import time
from collections.abc import Mapping

from workbench.lab.classroom.store import Store
from workbench.support.errors import error
from workbench.support.results import Json

_MEGABYTES = 100
_MOST_ITEMS = 1000


def exchange(store: Store, student: int, writer: str, revisions: Mapping[str, float], changed: list[Json]) -> Json:
    """Take a browser's changed models, and give it those that it lacks. `revisions` are the ones that it last saw.

    A model that another browser has saved since is not overwritten: that browser's version is sent back.
    """
    sql = "SELECT substr(key, 6) AS name, revision, writer FROM work WHERE student = ? AND key LIKE 'work:%'"
    held, saved = {row["name"]: row for row in store.rows(sql, student)}, {}
    for work in changed:
        last = held.get(key := work["key"])
        if last is None or last["revision"] == revisions.get(key) or last["writer"] == writer:
            saved[key] = put(store, student, f"work:{key}", work, writer)
    stale = [key for key, last in held.items() if key not in saved and last["revision"] != revisions.get(key)]
    newer = {key: {"revision": held[key]["revision"], "work": get(store, student, f"work:{key}")} for key in stale}
    return {"saved": saved, "newer": newer}


def put(store: Store, student: int, key: str, content: Json, writer: str = "") -> int:
    """Gives the new revision."""
    text = json.dumps(content, separators=(",", ":"))
    with store.writing(to_disk=False):
        sql = "SELECT count(*), total(size) FROM work WHERE student = ? AND key != ?"
        count, size = store.rows(sql, student, key)[0]
        if count >= _MOST_ITEMS or size + len(text) > _MEGABYTES * 1e6:
            raise error("class-desk-full", megabytes=_MEGABYTES, most=_MOST_ITEMS)
        last = store.row("SELECT revision FROM work WHERE student = ? AND key = ?", student, key)
        revision = last[0] + 1 if last else 1
        store.run(
            "INSERT OR REPLACE INTO work VALUES (?, ?, ?, ?, ?, ?)", student, key, revision, writer, len(text), text
        )
    return revision


def get(store: Store, student: int, key: str) -> Json | None:
    row = store.row("SELECT content FROM work WHERE student = ? AND key = ?", student, key)
    return json.loads(row[0]) if row else None


def models(store: Store, student: int) -> list[Json]:
    """What the teacher sees of each of a student's models. The one that they have open comes first."""
    sql = """SELECT content FROM work JOIN students ON id = student WHERE student = ? AND key LIKE 'work:%'
        ORDER BY key IS NOT 'work:' || opened, work.rowid DESC"""
    return [_model(row[0]) for row in store.rows(sql, student)]


def models_of_class(store: Store, sheet: str | None) -> list[Json]:
    """Each student's model for a sheet, or else the one that they have open."""
    if sheet is None:
        rows = store.rows("SELECT id, content FROM work JOIN students ON id = student AND key = 'work:' || opened")
    else:
        sql = """SELECT student, content FROM work JOIN papers USING (student)
            WHERE sheet = ? AND key = 'work:sheet:' || sheet || ':' || seed"""
        rows = store.rows(sql, sheet)
    return [{"student": student, **_model(content)} for student, content in rows]


def _model(content: str) -> Json:
    work = json.loads(content)
    return {name: work.get(name) for name in ("key", "name", "text", "values", "written", "scenario", "until", "show")}


def hand_out(store: Store, name: str, text: str) -> None:
    with store.writing():
        store.run("INSERT INTO handouts VALUES (NULL, ?, ?, ?)", name, text, time.time())


def handouts(store: Store) -> list[Json]:
    return [dict(row) for row in store.rows("SELECT id, name, at FROM handouts ORDER BY id DESC")]


def handout(store: Store, number: int) -> Json:
    if row := store.row("SELECT name, text FROM handouts WHERE id = ?", number):
        return dict(row)
    raise error("lab-not-offered", name=number)
