"""Answers stay with their questions."""

import pytest

from workbench.sheets.contents import contents_of
from workbench.sheets.marking import check
from workbench.sheets.names import renamed, same_choice
from workbench.sheets.reading import bundled_sheets, read_sheet
from workbench.support.errors import WorkbenchError
from workbench.support.translation import speaking


def more(*questions):
    return "".join(f"```question | {question} | ``` | " for question in questions)


def texts(sheet, seed=1):
    return {task.name: task.ask for task in contents_of(sheet, seed).tasks}


def test_a_question_is_marked_by_its_name_or_its_number(sheet):
    lab = sheet("name: tasa-de-recuperación | ask: A | answer: value gamma")
    assert [check(lab, 1, which, "0.25").status for which in ("tasa-de-recuperación", "1")] == ["right", "right"]


@pytest.mark.parametrize("name", ["12", "two words", "_x", "a" * 61, "day-{{k}}"])
def test_a_bad_name_is_refused_at_its_line(sheet, name):
    with pytest.raises(WorkbenchError) as failure:
        sheet(f"name: {name} | ask: A", header="vary: k in 1, 2")
    assert (failure.value.code, failure.value.problems[0].place.line) == ("sheet-name", 16)


def test_a_name_is_used_once(sheet):
    with pytest.raises(WorkbenchError, match="sheet-name-twice"):
        sheet("name: a | ask: A", prose=more("name: a | ask: B"))


def test_an_unnamed_question_keeps_its_name_wherever_it_stands_and_whoever_reads_it(sheet):
    header = "vary: k in 1 .. 1000 step 1"
    [name] = texts(sheet("ask: Why {{k}}?", header=header))
    assert list(texts(sheet("ask: New", header=header, prose=more("ask: Why {{k}}?")), seed=2))[1] == name


def test_questions_with_the_same_words_are_told_apart(sheet):
    beta, gamma = "ask: And now? | answer: value beta", "ask: And now? | answer: value gamma"
    first, second = (list(texts(sheet(a, prose=more(b, b)))) for a, b in ((beta, gamma), (gamma, beta)))
    assert len(set(first)) == 3
    assert first[:2] == second[1::-1]


def test_an_unnamed_translation_shares_its_names(tmp_path, sheet_text):
    for language, ask in (("en", "Why?"), ("es", "¿Por qué?")):
        (tmp_path / f"lab.{language}.md").write_text(sheet_text(f"ask: {ask}"), encoding="utf-8")
    [name] = texts(read_sheet(tmp_path / "lab"))
    with speaking("es"):
        assert texts(read_sheet(tmp_path / "lab")) == {name: "¿Por qué?"}


@pytest.mark.parametrize(
    ("before", "now", "expected"),
    [
        ({"1": "", "2": "", "3": ""}, {"a": "A", "b": "B"}, {"1": "a", "2": "b"}),
        ({"_1": "How hihg is the peak?"}, {"_0": "On which day?", "_2": "How high is the peak?"}, {"_1": "_2"}),
        ({"_1": "How high is the peak?"}, {"peak": "How high is the peak?"}, {"_1": "peak"}),
        ({"_1": "How high is the peak?"}, {"_2": "What is R0?"}, {}),
        ({"_1": "The peak with 2 strains?", "_2": "The peak with 4 strains?"}, {"_2": "The peak with 4 strains?"}, {}),
        ({"two": "The peak with 2 strains?"}, {"four": "The peak with 4 strains?"}, {}),
    ],
    ids=["numbered", "reworded", "given a name", "replaced", "removed beside its like", "named and replaced"],
)
def test_answers_follow_their_questions(before, now, expected):
    assert renamed(before, now) == expected


def test_a_choice_follows_its_text():
    assert [same_choice("0", text, ["No.", "Yes."]) for text in ("Yes.", "Sí.")] == ["1", "0"]


@pytest.mark.parametrize("name", bundled_sheets())
def test_the_bundled_labs_name_every_question_alike_in_both_languages(name):
    def names(language):
        with speaking(language):
            return [line for line in read_sheet(name).text.splitlines() if line.startswith("name:")]

    assert names("en") == names("es") == [f"name: {known}" for known in texts(read_sheet(name))]
