"""Students' answers, their attempts, and the teacher's marks."""

import json
import time
from collections import defaultdict
from dataclasses import dataclass, field

from workbench.lab.classroom.roster import with_id
from workbench.lab.classroom.store import Store
from workbench.support.errors import error
from workbench.support.results import Json


@dataclass(frozen=True)
class Marked:
    """What the marker makes of one answer. `expected` never leaves the server."""

    task: str
    typed: str
    status: str
    said: dict[str, str]
    expected: float | None


@dataclass(frozen=True)
class Attempt:
    student: int
    typed: str
    status: str
    expected: float | None
    at: float


@dataclass(frozen=True)
class Answer:
    typed: str
    status: str
    said: dict[str, str]
    at: float
    mark: float | None
    marked: str | None
    comment: str
    attempts: list[Attempt]

    @property
    def points(self) -> float:
        return float(self.status == "right") if self.mark is None else self.mark

    @property
    def wrong_tries(self) -> list[Attempt]:
        return [attempt for attempt in self.attempts if attempt.status == "wrong"]

    @property
    def unread(self) -> bool:
        """In words, and not marked as it now stands."""
        return self.status == "unmarked" and bool(self.typed) and (self.mark is None or self.marked != self.typed)

    def for_student(self) -> Json:
        return {name: getattr(self, name) for name in ("typed", "status", "said", "mark", "comment")}


@dataclass(frozen=True)
class Paper:
    seed: int
    handed_in: float | None
    answers: dict[str, Answer] = field(default_factory=dict)


def papers(store: Store, sheet: str, student: int | None = None) -> dict[int, Paper]:
    """Everyone's copy of a sheet, or one student's, by student."""
    which, values = ("sheet = ?", [sheet]) if student is None else ("sheet = ? AND student = ?", [sheet, student])
    found = {
        row["student"]: Paper(row["seed"], row["handed_in"])
        for row in store.rows(f"SELECT * FROM papers WHERE {which}", *values)
    }
    tried = defaultdict(list)
    for task, *row in store.rows(
        f"SELECT task, student, typed, status, expected, at FROM attempts WHERE {which} ORDER BY id", *values
    ):
        tried[row[0], task].append(Attempt(*row))
    for who, task, typed, status, said, at, mark, marked, comment in store.rows(
        f"SELECT student, task, typed, status, said, at, mark, marked, comment FROM answers WHERE {which}", *values
    ):
        found[who].answers[task] = Answer(typed, status, json.loads(said), at, mark, marked, comment, tried[who, task])
    return found


def paper_of(store: Store, student: int, sheet: str) -> Paper:
    """Begun now, with the student's own numbers, if they have not opened the sheet before."""
    if paper := papers(store, sheet, student).get(student):
        return paper
    with store.writing():
        store.run("INSERT INTO papers VALUES (?, ?, ?, NULL)", student, sheet, with_id(store, student).seed)
    return paper_of(store, student, sheet)


def record(store: Store, student: int, sheet: str, answer: Marked) -> Answer:
    """Sending the same answer again, as a browser does when a reply is lost, changes nothing."""
    key, now = (student, sheet, answer.task), time.time()
    with store.writing():
        before = paper_of(store, student, sheet).answers.get(answer.task)
        changed = before is None or before.typed != answer.typed
        if changed and answer.status in ("right", "wrong"):
            sql = "INSERT INTO attempts VALUES (NULL, ?, ?, ?, ?, ?, ?, ?)"
            store.run(sql, *key, answer.typed, answer.status, answer.expected, now)
        # The teacher's mark for a number was for that number. One for words stands until they have read them again.
        kept = before if before and (not changed or (answer.status == "unmarked" and answer.typed)) else None
        store.run(
            "INSERT OR REPLACE INTO answers VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?, ?)",
            *(*key, answer.typed, answer.status, json.dumps(answer.said), before.at if before and not changed else now),
            *((kept.mark, kept.marked, kept.comment) if kept else (None, None, "")),
        )
        return paper_of(store, student, sheet).answers[answer.task]


def hand_in(store: Store, student: int, sheet: str) -> float:
    with store.writing():
        paper_of(store, student, sheet)
        store.run("UPDATE papers SET handed_in = ? WHERE student = ? AND sheet = ?", now := time.time(), student, sheet)
    return now


def give_mark(store: Store, student: int, sheet: str, task: str, read: str, mark: float | None, comment: str) -> None:
    """`read` is the answer that the teacher saw, which the student may since have changed."""
    with store.writing():
        paper = papers(store, sheet, student).get(student)
        answer = paper.answers.get(task) if paper else None
        if answer is None or (answer.status != "unmarked" and answer.typed != read):
            raise error("class-answer-changed")
        sql = "UPDATE answers SET mark = ?, marked = ?, comment = ? WHERE student = ? AND sheet = ? AND task = ?"
        store.run(sql, mark, read, comment, student, sheet, task)
        tell_student(store, student)


def tell_student(store: Store, student: int) -> None:
    store.run("UPDATE students SET news = news + 1 WHERE id = ?", student)
