"""Before a lesson: the class takes a copy of the teacher's sheets, and its answers follow whatever was edited."""

import hashlib
import json
import os
from dataclasses import replace
from pathlib import Path

from workbench.lab.classroom import outlines
from workbench.lab.classroom.marker import marked
from workbench.lab.classroom.outlines import Outline
from workbench.lab.classroom.store import Store
from workbench.lab.offer import Offer, sheet_name
from workbench.sheets.contents import contents_of
from workbench.sheets.names import renamed, same_choice
from workbench.sheets.parts import Sheet
from workbench.sheets.reading import bundled_sheets, read_sheet, unchecked_sheet
from workbench.support.errors import WorkbenchError, error, problem, warn
from workbench.support.files import write_file
from workbench.support.progress import report_progress
from workbench.support.translation import LANGUAGES, speaking, tr

_COPIES = "sheet-copies"


def last_offer(store: Store) -> Offer | None:
    """The previous lesson. Each sheet is the teacher's file if that is still there, and else the class's copy."""
    if not (text := store.get("offer")):
        return None
    offer, origins = Offer.from_json(text.encode()), dict(map(tuple, store.rows("SELECT name, origin FROM sheets")))
    return replace(offer, sheets=tuple(_source(store, name, origins.get(name)) for name in offer.sheets))


def _source(store: Store, name: str, origin: str | None) -> str:
    if origin is None:
        return name
    try:
        unchecked_sheet(origin)
    except WorkbenchError as failure:
        if failure.code == "sheet-unknown":
            return _copy_of(store, name)
    return origin


def _copy_of(store: Store, name: str) -> str:
    return os.path.abspath(store.folder / _COPIES / name / name)


def prepare(store: Store, offer: Offer) -> Offer:
    """The offer to serve. It names the copies, so that no edit during the lesson can part a mark from its question."""
    own = {sheet_name(source): source for source in offer.sheets if os.path.isabs(source)}
    served = {name: name for name in bundled_sheets()} | {name: _copy(store, name, path) for name, path in own.items()}
    for name, source in served.items():
        _follow(store, name, _versions(source, bundled=name not in own), own.get(name))
    names = tuple(dict.fromkeys(map(sheet_name, offer.sheets)))
    with store.writing():
        store.set("offer", replace(offer, sheets=names).to_json().decode())
    return replace(offer, sheets=tuple(served[name] for name in names))


def _versions(source: str, *, bundled: bool) -> dict[str, Sheet]:
    found = {}
    for language in LANGUAGES:
        with speaking(language):
            found[language] = unchecked_sheet(bundled_sheets()[source]) if bundled else read_sheet(source)
    return found


def _copy(store: Store, name: str, source: str) -> str:
    copy = Path(_copy_of(store, name))
    versions = _versions(source, bundled=False)
    if Path(source).parent != copy.parent:
        try:
            copy.parent.mkdir(parents=True, exist_ok=True)
        except OSError as failure:
            raise error("class-unwritable", reason=failure.strerror) from None
        for language, sheet in versions.items():
            write_file(f"{copy}.{language}.md", sheet.text)
            if (cases := contents_of(sheet, 1).cases) and cases.parent == sheet.folder:
                write_file(copy.with_name(cases.name), cases.read_bytes())
    return str(copy)


def _fingerprint(versions: dict[str, Sheet]) -> str:
    digest = hashlib.sha256()
    for sheet in versions.values():
        cases = contents_of(sheet, 1).cases
        digest.update(sheet.text.encode() + (cases.read_bytes() if cases else b""))
    return digest.hexdigest()


def _follow(store: Store, name: str, versions: dict[str, Sheet], origin: str | None) -> None:
    outline, fingerprint = outlines.outline_of(name, versions), _fingerprint(versions)
    with store.writing():
        before = store.row("SELECT fingerprint FROM sheets WHERE name = ?", name)
        if before and before[0] != fingerprint:
            _move_answers(store, outlines.stored(store)[name], outline)
            _mark_again(store, outline, versions)
        store.run("INSERT OR REPLACE INTO sheets VALUES (?, ?, ?, ?)", name, origin, fingerprint, outline.to_json())


def _move_answers(store: Store, before: Outline, now: Outline) -> None:
    """Answers to a question that was removed stay stored, and count again if it comes back."""
    old, new = ({item.name: item for item in outline.items} for outline in (before, now))
    moved = renamed(*({name: item.ask for name, item in items.items()} for items in (old, new)))
    for name, item in old.items():
        if (target := new.get(moved.get(name, name))) is None:
            continue
        for table in ("answers", "attempts"):
            sql = f"SELECT rowid, typed FROM {table} WHERE sheet = ? AND task = ?"
            for row, typed in store.rows(sql, now.name, name):
                same = same_choice(typed, item.shown(typed), target.choices) if item.choices else typed
                store.run(f"UPDATE OR REPLACE {table} SET task = ?, typed = ? WHERE rowid = ?", target.name, same, row)


def _mark_again(store: Store, outline: Outline, versions: dict[str, Sheet]) -> None:
    languages = {item.name: language for language in reversed(LANGUAGES) for item in outline.questions[language]}
    changed = 0
    for table in ("attempts", "answers"):
        sql = f"SELECT {table}.rowid, task, typed, status, seed FROM {table} JOIN papers USING (student, sheet)"
        rows = [row for row in store.rows(f"{sql} WHERE sheet = ?", outline.name) if row["task"] in languages]
        for done, (row, task, typed, status, seed) in enumerate(rows):
            report_progress(tr("Marking the answers again"), done, len(rows))
            with speaking(languages[task]):
                now = marked(versions[languages[task]], seed, task, typed)
            if table == "attempts":
                store.run("UPDATE attempts SET status = ?, expected = ? WHERE id = ?", now.status, now.expected, row)
            elif now.status != status:
                store.run(
                    "UPDATE answers SET status = ?, said = ? WHERE rowid = ?", now.status, json.dumps(now.said), row
                )
                changed += 1
    store.run("UPDATE students SET news = news + 1")
    if changed:
        warn(problem("class-marked-again", title=outline.title, count=changed))
