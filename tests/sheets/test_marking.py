import math

import pytest

from workbench import WorkbenchError, parse
from workbench.sheets.answers import answer_key
from workbench.sheets.marking import check
from workbench.sheets.pages import hand_in
from workbench.sheets.reading import parse_sheet
from workbench.sheets.typed_numbers import readings
from workbench.sheets.version import student_version

CHAIN = "A -> B @ 1 | B -> 0 @ 2 | A(0) = 100"


@pytest.mark.parametrize(
    ("typed", "values"),
    [
        ("0,25", [0.25]),
        (" .25 ", [0.25]),
        ("0,250", [0.25]),
        ("1,250", [1.25, 1250]),
        ("1.250", [1.25, 1250]),
        ("1.234,5", [1234.5]),
        ("1,234.5", [1234.5]),
        ("1.234.567", [1234567]),
        ("15\u00a0617", [15617]),
        ("−3", [-3]),
        ("3E-4", [3e-4]),
        ("1,5 × 10⁻⁴", [1.5e-4]),
        ("10^3", [1000]),
        ("1/4", [0.25]),
        ("25 %", [0.25]),
        ("≈ 12", [12]),
        *((typed, []) for typed in ("", ",", "1,2,3", "1 2", "12 mil", "nan", "inf", "1e999", "1/0", "2+2", "9" * 500)),
    ],
)
def test_numbers_as_students_type_them(typed, values):
    assert sorted(readings(typed)) == values


def test_the_questions_own_unit_may_be_typed():
    assert readings("12 Dias", "días") == [12]
    assert readings("25%", "%") == [25]
    assert readings("12 semanas", "días") == []


@pytest.mark.parametrize(
    ("lines", "expected"),
    [
        ("answer: value 1 - 1/R0", 0.5),
        ("answer: value R0 | set: beta = 3*beta, gamma = 1/2", 3),
        ("answer: value I | at: 20", 500 / (1 + 499 * math.exp(-5))),
        ("answer: value I | at: 0", 1),
        ("answer: value new(I) | at: 4 | set: gamma = 0", 1000 / (1 + 999 * math.exp(-2)) - 1),
        ("answer: endemic 100 * I / N", 50),
        ("answer: threshold gamma", 0.5),
        ("answer: count reactions", 2),
    ],
)
def test_measures_agree_with_closed_forms(sheet, lines, expected):
    assert answer_key(sheet(f"ask: A | {lines}"), 1) == {"1": pytest.approx(expected, rel=1e-6)}


def test_peaks_agree_with_closed_forms(sheet):
    assert answer_key(sheet("ask: A | answer: peak B", model=CHAIN), 1)["1"] == pytest.approx(25, rel=1e-6)
    assert answer_key(sheet("ask: A | answer: peak time B", model=CHAIN), 1)["1"] == pytest.approx(
        math.log(2), rel=1e-4
    )


def test_a_solution_holds_until_the_next(sheet):
    count = "```question | ask: A | answer: count reactions | ```"
    prose = f"```solution | I -> 0 @ 1 | ``` | {count} | {count} | ```solution | ``` | {count}"
    assert answer_key(sheet("ask: A | answer: count reactions", prose=prose), 1) == {"1": 2, "2": 3, "3": 3, "4": 2}


@pytest.mark.parametrize(
    ("lines", "code"),
    [
        ("answer: value 1 / (I - 1)", "sheet-no-value"),
        ("answer: peak I", "sheet-no-peak"),
        ("answer: endemic I | set: beta = 0.1", "sheet-no-endemic"),
        ("answer: threshold N", "sheet-no-threshold"),
    ],
)
def test_an_answer_that_does_not_exist_is_an_error_at_its_line(sheet, lines, code):
    with pytest.raises(WorkbenchError) as failure:
        answer_key(sheet(f"ask: A | {lines}"), 1)
    assert (failure.value.code, failure.value.problems[0].place.line) == (code, 17)


@pytest.mark.parametrize(
    ("typed", "status", "words"),
    [
        ("0,25", "right", "Right"),
        ("0.252", "right", "Right"),
        ("0.254", "wrong", "Close"),
        ("25", "wrong", "scale"),
        ("7", "wrong", "Not yet. Look at gamma."),
        ("about a quarter", "unreadable", "only a number"),
    ],
)
def test_verdicts(sheet, typed, status, words):
    verdict = check(sheet("ask: A | answer: value gamma | hint: Look at `gamma`."), 1, "1", typed)
    assert verdict.status == status and words in verdict.message


def test_tolerances_include_their_ends(sheet):
    near = sheet("ask: A | answer: value gamma | within: 0.1")
    assert [check(near, 1, "1", typed).status for typed in ("0.15", "0.35", "0.36")] == ["right", "right", "wrong"]


def test_choices_words_and_unknown_questions(sheet):
    choice = sheet("ask: A | wrong: B | right: C")
    assert [check(choice, 1, "1", typed).status for typed in "012"] == ["wrong", "right", "unreadable"]
    assert check(sheet(), 1, "1", "Because.").status == "unmarked"
    with pytest.raises(WorkbenchError, match="sheet-question"):
        check(choice, 1, "2", "0")


def test_the_hand_in_page_is_marked_keeps_text_as_text_and_holds_no_key(sheet):
    prose = "```question | ask: B | answer: value 123456 | key: unseen | ``` | ```question | ask: C | ```"
    lab = sheet("ask: A | answer: value gamma", prose=prose)
    page = hand_in(lab, 5, "<b>Ana</b>", {"1": "0,25", "2": "1", "3": "<script>"}, "title: <u>\nA -> B @ 1\nA = 1")
    assert "Right: 1 of the 2" in page and "Sheet number 5" in page and "<img" in page
    text = page.partition("<img")[0]
    assert not any(part in text for part in ("<b>Ana", "<script>", "<u>", "123456", "unseen"))
    assert "does not run" in hand_in(lab, 5, "", {}, "A -> ")


def test_the_manuals_sheet_gives_the_peak_of_sir(root):
    text = (
        (root / "docs/reference/lab-sheets.md").read_text(encoding="utf-8").split("````")[1].removeprefix("markdown\n")
    )
    lab = parse_sheet(text)
    r0 = parse(student_version(lab, 1).starter).parameters["beta"] / 0.25
    assert answer_key(lab, 1) == {"1": pytest.approx(800 - 800 / r0 * (1 + math.log(r0 * 799 / 800)))}
