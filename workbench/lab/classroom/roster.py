"""Who is in the class."""

import secrets
import sqlite3
import time
import unicodedata
from dataclasses import dataclass

from workbench.lab.access import new_code, tidy_code
from workbench.lab.classroom.store import Store
from workbench.lab.offer import SEEDS
from workbench.support.errors import error

_MOST_STUDENTS = 500
_LONGEST_NAME = 80
_CODE_LENGTH = 6


@dataclass(frozen=True)
class Student:
    id: int
    name: str
    code: str
    token: str
    seed: int


def _student(row: sqlite3.Row) -> Student:
    return Student(row["id"], row["name"], row["code"], row["token"], row["seed"])


def everyone(store: Store) -> list[Student]:
    return [_student(row) for row in store.rows("SELECT * FROM students ORDER BY folded_name")]


def with_id(store: Store, student: int) -> Student:
    if row := store.row("SELECT * FROM students WHERE id = ?", student):
        return _student(row)
    raise error("class-no-student")


def with_code(store: Store, code: str) -> Student | None:
    row = store.row("SELECT * FROM students WHERE code = ?", tidy_code(code))
    return _student(row) if row else None


def named(store: Store, name: str) -> Student | None:
    row = store.row("SELECT * FROM students WHERE folded_name = ?", _folded(tidy_name(name)))
    return _student(row) if row else None


def tidy_name(typed: str) -> str:
    """On one line, and without characters that cannot be seen."""
    spaced = " ".join(unicodedata.normalize("NFC", typed[: 10 * _LONGEST_NAME]).split())
    name = " ".join("".join(filter(str.isprintable, spaced)).split())
    if not _folded(name) or len(name) > _LONGEST_NAME:
        raise error("class-name", most=_LONGEST_NAME)
    return name


def _folded(name: str) -> str:
    """José who comes back as Jose is told that he has joined already."""
    return "".join(c for c in unicodedata.normalize("NFKD", name).casefold() if not unicodedata.combining(c))


def add(store: Store, typed: str) -> Student:
    name = tidy_name(typed)
    with store.writing():
        if named(store, name):
            raise error("class-name-taken", name=name)
        if len(everyone(store)) >= _MOST_STUDENTS:
            raise error("class-full", most=_MOST_STUDENTS)
        taken = {row[0] for row in store.rows("SELECT seed FROM students UNION SELECT seed FROM papers")}
        seed = secrets.choice([seed for seed in SEEDS if seed not in taken])
        sql = "INSERT INTO students (name, folded_name, code, token, seed, joined) VALUES (?, ?, ?, ?, ?, ?)"
        return with_id(store, store.run(sql, name, _folded(name), *_secrets(store), seed, time.time()))


def join(store: Store, typed: str) -> Student:
    if store.get("closed"):
        raise error("class-closed")
    return add(store, typed)


def rename(store: Store, student: int, typed: str) -> None:
    name = tidy_name(typed)
    with store.writing():
        if (other := named(store, name)) and other.id != student:
            raise error("class-name-taken", name=name)
        store.run("UPDATE students SET name = ?, folded_name = ? WHERE id = ?", name, _folded(name), student)


def reset_code(store: Store, student: int) -> Student:
    """Also signs out every browser, since someone else may have the old code."""
    with store.writing():
        store.run("UPDATE students SET code = ?, token = ? WHERE id = ?", *_secrets(store), student)
        return with_id(store, student)


def erase(store: Store, student: int) -> None:
    with store.writing():
        store.run("DELETE FROM students WHERE id = ?", student)
    store.scrub()


def _secrets(store: Store) -> tuple[str, str]:
    code = new_code(_CODE_LENGTH)
    return _secrets(store) if with_code(store, code) else (code, secrets.token_urlsafe())
