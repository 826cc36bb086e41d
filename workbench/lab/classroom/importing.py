"""Work that a student hands in as a file. Only what they typed is believed: every answer is marked afresh."""

from collections.abc import Mapping
from dataclasses import dataclass
from itertools import count

from workbench.lab.classroom import answers, desks, roster
from workbench.lab.classroom.answers import Marked
from workbench.lab.classroom.outlines import Outline
from workbench.lab.classroom.roster import Student
from workbench.lab.classroom.store import Store
from workbench.lab.portable import SavedWork
from workbench.sheets.names import renamed, same_choice
from workbench.support.errors import Problem, error, problem
from workbench.support.results import Json


@dataclass(frozen=True)
class Script:
    """The answers on one sheet of a file, under their questions' present names."""

    sheet: str
    seed: int
    typed: dict[str, str]


def scripts(saved: SavedWork, outlines: Mapping[str, Outline]) -> tuple[list[Script], list[Problem]]:
    """One for each sheet: of several sheet numbers, the one with most answers."""
    if not saved.student.strip():
        raise error("class-work-unnamed")
    roster.tidy_name(saved.student)
    found: dict[str, Script] = {}
    notes = []
    for work in saved.works:
        if not (sheet := work.get("sheet")) or not any(one["typed"].strip() for one in work["answers"].values()):
            continue
        if sheet not in outlines:
            notes.append(problem("class-work-sheet", name=sheet[:80]))
            continue
        typed, strays = _present_answers(work["answers"], outlines[sheet])
        notes += [problem("class-work-questions", title=outlines[sheet].title, count=strays)] if strays else []
        if sheet not in found or len(typed) > len(found[sheet].typed):
            found[sheet] = Script(sheet, work["seed"], typed)
    return list(found.values()), notes


def _present_answers(given: Mapping[str, Json], outline: Outline) -> tuple[dict[str, str], int]:
    """With the count of those whose question is gone. The student may have read the sheet in either language."""
    typed: dict[str, str] = {}
    taken = set()
    before = {name: answer.get("ask", "") for name, answer in given.items()}
    for questions in outline.questions.values():
        items = {item.name: item for item in questions}
        moved = renamed(before, {name: item.ask for name, item in items.items()})
        for name, answer in given.items():
            if answer["typed"].strip() and (item := items.get(moved.get(name, name))):
                so_far = typed.get(item.name, answer["typed"].strip())
                typed[item.name] = same_choice(so_far, answer.get("choice", ""), item.choices)
                taken.add(name)
    return typed, sum(bool(answer["typed"].strip()) for name, answer in given.items() if name not in taken)


def take_in(store: Store, saved: SavedWork, marked: list[tuple[Script, list[Marked]]]) -> tuple[Student, list[Problem]]:
    """Nothing that the class holds is made worse: a right answer stays, and so does a model."""
    with store.writing():
        student = _owner(store, saved.student, [script for script, _ in marked])
        notes = (
            [] if roster.named(store, saved.student) == student else [problem("class-work-apart", name=student.name)]
        )
        for script, verdicts in marked:
            held = answers.paper_of(store, student.id, script.sheet).answers
            store.run(
                "UPDATE papers SET seed = ? WHERE student = ? AND sheet = ?", script.seed, student.id, script.sheet
            )
            for verdict in verdicts:
                if verdict.task not in held or held[verdict.task].status != "right":
                    answers.record(store, student.id, script.sheet, verdict)
            answers.hand_in(store, student.id, script.sheet)
            sql = (
                "SELECT name FROM papers JOIN students ON id = student WHERE sheet = ? AND papers.seed = ? AND id != ?"
            )
            for (other,) in store.rows(sql, script.sheet, script.seed, student.id):
                notes.append(problem("class-work-same-numbers", name=other, seed=script.seed))
        for work in saved.works:
            _keep_model(store, student.id, work, saved.uploads.get(work["key"]))
        answers.tell_student(store, student.id)
    return student, notes


def _owner(store: Store, name: str, found: list[Script]) -> Student:
    """The student of that name, unless they answered one of these sheets with other numbers: that needs its own row."""
    for number in count(1):
        candidate = name if number == 1 else f"{roster.tidy_name(name)[:70]} ({number})"
        student = roster.named(store, candidate) or roster.add(store, candidate)
        held = [(script, answers.papers(store, script.sheet, student.id).get(student.id)) for script in found]
        if all(paper is None or not paper.answers or paper.seed == script.seed for script, paper in held):
            break
    return student


def _keep_model(store: Store, student: int, work: Json, upload: Json | None) -> None:
    work = {**work, "answers": {}}
    held = desks.get(store, student, f"work:{work['key']}")
    if held and held["written"] == work["written"]:
        return
    if held and held["written"] != held["original"]:
        work |= {
            "key": f"handed-in:{work['key']}",
            "sheet": None,
            "series": "" if upload is None else work.get("series"),
        }
    desks.put(store, student, f"work:{work['key']}", work)
    if upload:
        desks.put(store, student, f"large:cases:{work['key']}", upload)
