"""A class, through its routes and its commands."""

import base64
import csv
import json
import shutil
import sqlite3
from contextlib import closing
from pathlib import Path

import pytest

from tests.lab.decay import QUESTIONS, left, write_sheet
from tests.lab.school import School, upload
from workbench.lab.classroom import board, for_students, for_teachers
from workbench.lab.classroom.answers import Answer, Attempt
from workbench.lab.classroom.mistakes import commonest
from workbench.lab.classroom.outlines import Item
from workbench.lab.portable import read_work
from workbench.support.errors import WorkbenchError

SAMPLES = Path(__file__).parents[1] / "released" / "samples"


@pytest.fixture
def school(cli, monkeypatch, tmp_path):
    return School(cli, monkeypatch, tmp_path / "clase 3º")


@pytest.fixture
def lesson(school, tmp_path):
    """Decorates what happens during a lesson on the usual sheet, and runs it."""
    return lambda teach: school.lesson(teach, "--sheet", write_sheet(tmp_path))


def right_answer(student):
    return left(student.do("sheet", sheet="decay")["starter"])


def model(text, key="new:1", **more):
    return {"key": key, "name": "mine", "text": text, "written": text, "original": "", **more}


def marks(school, sheet="decay"):
    students = school.cli("grades", school.folder, "--json").json()["students"]
    return {student["name"]: student["sheets"][sheet] for student in students}


def test_each_door_has_its_own_key(school, lesson):
    @lesson
    def _(teacher):
        ana, outside, unseated = school.student("Ana"), school.browser("/"), school.browser()
        assert outside.refusal("join", name="Eve") == "lab-no-access"
        for browser in (outside, unseated):
            assert {browser.refusal(task) for task in (*for_students.ACTIONS, "curves")} == {"class-signed-out"}
        assert {ana.refusal(f"teacher/{task}") for task in for_teachers.ACTIONS} == {"class-not-teacher"}
        for code in ("", ana.code, school.codes["class"]):
            assert ana.get(f"/teacher?code={code}")[0] == 403
        assert school.codes["teacher"] not in ana.get("/")[1] + teacher.get("/teacher")[1]
        assert ana.refusal("mark", sheet="decay", seed=1, question="left", typed="1") == "lab-bad-request"


def test_a_student_reaches_only_their_own_work_and_numbers(school, lesson):
    @lesson
    def _(teacher):
        ana, eve = school.student("Ana"), school.student("Eve")
        ana.do("sync", changed=[model("# secret")], writer="a")
        ana.do("keep_large", key="cases:new:1", content={"name": "secret"})
        ana.answer("why", "secret")
        anas, eves = ana.do("sheet", sheet="decay"), eve.do("sheet", sheet="decay")
        asked = {"student": 1, "seed": anas["seed"], "sheet": "decay", "key": "cases:new:1"}
        assert "secret" not in json.dumps([eve.do(task, **asked) for task in ("sync", "marks", "sheet", "fetch_large")])
        assert eve.do("sheet", **asked)["seed"] == eves["seed"] != anas["seed"]
        assert eve.refusal("check_answer", question="left", typed="1", **asked) == "class-other-numbers"
        assert eve.refusal("sync?as=1") == "class-signed-out"
        sent = json.dumps([eve.do("check_answer", sheet="decay", question="left", typed="1"), eve.do("sheet", **asked)])
        assert str(left(eves["starter"]))[:6] not in sent
        assert "private" not in sent


def test_wrong_codes_are_limited_without_stopping_those_inside(school, lesson):
    @lesson
    def _(teacher):
        ana, guesser, outside = school.student("Ana"), school.browser(), school.browser("/")
        refusals = [guesser.refusal("come_back", code=code) for code in (*"0123456789", ana.code)]
        assert refusals == ["class-wrong-code"] * 10 + ["lab-too-many-guesses"]
        for page in ("/teacher", "/"):
            assert [outside.get(f"{page}?code={guess}")[0] for guess in range(11)] == [403] * 10 + [429]
        assert ana.answer("rises", 1) == "right"
        assert len(teacher.do("teacher/board")["students"]) == 1


def test_names_and_lost_codes(school, lesson):
    @lesson
    def _(teacher):
        jose, other = school.student(" José\t Xol\u202e"), school.browser()
        assert other.refusal("join", name="JOSE XOL") == "class-name-taken"
        assert {other.refusal("join", name=name) for name in ("", "\u200b", "a" * 81)} == {"class-name"}
        jose.answer("rises", 1)
        teacher.do("teacher/admit", open=False)
        assert other.refusal("join", name="Late") == "class-closed"
        code = teacher.do("teacher/reset_code", student=1)["code"]
        assert (jose.refusal("sync"), other.refusal("come_back", code=jose.code)) == (
            "class-signed-out",
            "class-wrong-code",
        )
        assert other.do("come_back", code=code)["name"] == "José Xol"
        assert other.do("marks", sheet="decay")["answers"]["rises"]["status"] == "right"
        teacher.do("teacher/rename", student=1, name="José Xol Tzul")
        assert other.do("sync")["name"] == "José Xol Tzul"


def test_an_erased_student_leaves_no_trace_in_the_folder(school, lesson):
    @lesson
    def _(teacher):
        def traces():
            content = b"".join(path.read_bytes() for path in school.folder.glob("class.sqlite*"))
            return [word in content for word in (b"Wilhelmina", b"her words", b"her model", b"Stays")]

        gone, _ = school.student("Wilhelmina"), school.student("Stays")
        gone.answer("why", "her words")
        gone.do("sync", changed=[model("# her model")])
        assert traces() == [True] * 4
        teacher.do("teacher/erase", student=1)
        assert traces() == [False, False, False, True]
        assert gone.refusal("sync") == "class-signed-out"


def test_a_forgotten_computer_does_not_overwrite_newer_work(school, lesson):
    @lesson
    def _(teacher):
        def save(writer, text, revision):
            return ana.do("sync", writer=writer, changed=[model(text)], revisions={"new:1": revision})

        ana = school.student("Ana")
        assert save("school", "first", 0)["saved"] == {"new:1": 1}
        assert save("school", "its reply was lost", 0)["saved"] == {"new:1": 2}
        assert save("home", "newer", 2)["saved"] == {"new:1": 3}
        stale = save("school", "older", 2)
        assert (stale["saved"], stale["newer"]["new:1"]["work"]["text"]) == ({}, "newer")


def test_the_marks_and_their_table(school, lesson, tmp_path):
    @lesson
    def _(teacher):
        ana, sums, _ = map(school.student, ("Ana Núñez", "=1+1", "Absent"))
        assert [ana.answer("left", typed) for typed in (1, 1, "?", right_answer(ana))][-2:] == ["unreadable", "right"]
        for student, number in ((ana, 1), (sums, 2)):
            student.answer("why", "They recover.")
            teacher.do("teacher/give_mark", student=number, sheet="decay", task="why", read="They recover.", mark=0.5)
        sums.answer("why", "=2+2\x01")
        sums.answer("rises", 0)
        overruling = {"student": 2, "sheet": "decay", "task": "rises", "mark": 1}
        assert teacher.refusal("teacher/give_mark", read="1", **overruling) == "class-answer-changed"
        teacher.do("teacher/give_mark", read="0", **overruling)

    outcome = school.cli("grades", school.folder, "-o", tmp_path / "marks.csv")
    rows = list(csv.DictReader((tmp_path / "marks.csv").read_text(encoding="utf-8-sig").splitlines()))
    heads = ("Name", "Points", "Out of", "decay: 1 left", "decay: 2 rises", "decay: wrong tries", "decay: to read")
    assert [[row[head] for head in heads] for row in rows] == [
        ["'=1+1", "1.5", "3", "", "1", "1", "1"],
        ["Absent", "0", "3", "", "", "0", "0"],
        ["Ana Núñez", "1.5", "3", "1", "", "1", "0"],
    ]
    assert "still to be read" in outcome.err
    assert school.cli("grades", school.folder, "-o", tmp_path / "notas.xlsx", "--lang", "es").status == 0
    from python_calamine import CalamineWorkbook

    book = CalamineWorkbook.from_path(tmp_path / "notas.xlsx")
    assert book.get_sheet_by_name("Notas").to_python()[1][:2] == ["=1+1", 1.5]
    assert [row[3] for row in book.get_sheet_by_name("Respuestas").to_python()[1:3]] == ["Yes.", "=2+2 "]


def test_answers_stay_with_their_questions_when_the_sheet_is_edited(school, tmp_path):
    def answer(_):
        ana = school.student("Ana")
        assert [ana.answer(*pair) for pair in (("1", right_answer(ana) * 1.05), ("2", 1))] == ["wrong", "right"]

    school.lesson(answer, "--sheet", write_sheet(tmp_path, *QUESTIONS.values()))
    reworded = QUESTIONS["left"].replace("are left", "are still left") + "\nwithin: 10%"
    write_sheet(tmp_path, "ask: New", "name: rises\nask: Does the curve rise?\nright: No.\nwrong: Yes.", reworded)
    assert "changed the verdict on 1 " in school.lesson(lambda _: None).err
    assert list(marks(school)["Ana"]["marks"].values()) == [None, 1, 1]

    def answer_from_the_copy(_):
        assert school.student("Eve").answer("rises", 0) == "right"

    (tmp_path / "decay.md").unlink()
    school.folder = school.folder.rename(tmp_path / "moved")
    for _ in range(2):
        assert school.lesson(lambda _: None).err == ""
    school.lesson(answer_from_the_copy)


def work_file(name, seed, **answers):
    given = {task: {"typed": str(typed), "status": "right", "mark": 1} for task, typed in answers.items()}
    works = [model("I -> R @ 1", f"sheet:decay:{seed}", sheet="decay", seed=seed, answers=given)]
    return {
        "format": "reaction-workbench-work",
        "version": 1,
        "student": name,
        "opened": "",
        "uploads": {},
        "works": works,
    }


def test_a_file_handed_in_is_marked_afresh_and_takes_nothing_away(school, lesson):
    @lesson
    def _(teacher):
        def take(*about, **answers):
            result = teacher.do("teacher/import_work", upload=upload(work_file(*about, **answers)))
            return result["right"], [note["code"] for note in result["warnings"]]

        ana = school.student("Ana")
        seed = ana.do("sheet", sheet="decay")["seed"]
        ana.answer("rises", 1)
        assert take("ana", seed, left=right_answer(ana), rises=0, gone="x") == (1, ["class-work-questions"])
        assert take("Eve", seed, left=5, rises=0, why="Mine.") == (0, ["class-work-same-numbers"])
        assert take("Ana", seed % 9999 + 1, rises=1) == (1, ["class-work-apart"])
        assert teacher.refusal("teacher/import_work", upload=upload(work_file("", 1))) == "class-work-unnamed"

    assert {name: score["points"] for name, score in marks(school).items()} == {"Ana": 2, "Ana (2)": 1, "Eve": 0}


def test_the_page_handed_in_holds_the_work_but_no_mark(task):
    work = work_file("Ana", 7, r0=9)
    page = task(
        "hand_in", sheet="1-sir", seed=7, student="Ana", answers={"r0": "9"}, text="A -> 0 @ 1\nA = 1", work=work
    )
    [opened] = read_work(base64.b64decode(page["content"]), "Ana.html").works
    assert opened["answers"] == {"r0": {"typed": "9", "pending": True}}


@pytest.mark.parametrize(
    ("change", "code"),
    [
        ({"version": 2}, "work-version"),
        ({"format": "other"}, "work-unreadable"),
        ({"student": "\ud800"}, "work-unreadable"),
        ({"works": [model(3)]}, "work-unreadable"),
        ({"works": [model("", sheet="decay", seed=0)]}, "work-unreadable"),
        ({"works": [model("", answers={"a": "b"})]}, "work-unreadable"),
        ({"works": [model("", values={"k": float("nan")})]}, "work-unreadable"),
    ],
)
def test_a_damaged_file_is_refused(change, code):
    with pytest.raises(WorkbenchError, match=code):
        read_work(json.dumps(work_file("Ana", 1) | change).encode(), "ana.labwork")


def test_a_folder_that_cannot_be_read_is_left_as_it_is(school, cli, tmp_path):
    assert "[class-missing]" in cli("grades", school.folder).err
    school.lesson(lambda _: None)
    assert cli("grades", school.folder, "-o", tmp_path / "marks.pdf").status == 2
    path = school.folder / "class.sqlite"
    with closing(sqlite3.connect(path)) as database:
        database.execute("PRAGMA user_version = 2")
    for content, code in ((path.read_bytes(), "[class-format]"), (b"not a database" * 20, "[class-damaged]")):
        path.write_bytes(content)
        for command in (["grades"], ["lab", "--no-browser", "--port", 0, "--class"]):
            assert code in cli(*command, school.folder).err
        assert path.read_bytes() == content
    assert "[class-unwritable]" in cli("lab", "--no-browser", "--port", 0, "--class", path).err


def test_the_codes_last_until_they_are_replaced(school):
    codes = [(school.lesson(lambda _: None, *more), school.codes)[1] for more in ([], [], ["--new-teacher-code"])]
    assert codes[0] == codes[1]
    assert (codes[2]["class"] == codes[0]["class"], codes[2]["teacher"] == codes[0]["teacher"]) == (True, False)


def test_wrong_answers_are_grouped_across_different_numbers():
    tries = [(1, "0,25", 4), (2, "0.2", 5), (3, "1/8", 8), (1, "7", 4), (2, "7.0", 5), (4, "12", 6), (4, "12.0", 6)]
    wrong = [Attempt(student, typed, "wrong", expected, 0) for student, typed, expected in tries]
    found = [(one["what"], one["students"]) for one in commonest(Item("a", "number", "", "", [], ""), wrong)]
    assert found == [("1 divided by the right answer", 3), ("7", 2), ("12", 1)]


@pytest.mark.parametrize(
    ("ages", "moved_on", "stuck"),
    [
        ([30, 20], False, False),
        ([30, 20, 10], False, True),
        ([301], False, True),
        ([301], True, False),
        ([9e4], False, False),
    ],
)
def test_who_is_stuck(ages, moved_on, stuck):
    wrong = Answer("1", "wrong", {}, -ages[-1], None, None, "", [Attempt(1, "1", "wrong", 2, -age) for age in ages])
    later = Answer("2", "right", {}, -1, None, None, "", []) if moved_on else None
    assert bool(board._stuck([wrong, later], board.Presence(0), 0)) == stuck


@pytest.mark.parametrize("folder", sorted(SAMPLES.glob("*/class")), ids=lambda folder: folder.parent.name)
def test_a_released_class_and_saved_work_open(school, folder):
    """Both students are simulated."""
    shutil.copytree(folder, school.folder)
    assert marks(school)["Luis Xol"]["marks"] == {"left": 1, "rises": 0, "why": 0.5}

    def teach(teacher):
        luis = school.browser()
        luis.do("come_back", code=school.store.rows("SELECT code FROM students")[0][0])
        assert luis.answer("left", right_answer(luis)) == "right"
        assert luis.do("sync")["newer"]["new:1"]["work"]["text"] == "A -> B @ 1\nA(0) = 5\n"
        assert luis.do("handout", id=1)["name"] == "Decay"
        result = teacher.do("teacher/import_work", upload=upload((folder.parent / "ana.labwork").read_bytes()))
        assert (result["answers"], result["right"], result["written"], result["warnings"]) == (4, 2, 1, [])

    school.lesson(teach)
