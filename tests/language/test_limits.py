import pickle

import pytest

import workbench as wb
from workbench.language.building import families
from workbench.language.reader import read_text
from workbench.language.writer import to_text

BEYOND = {
    "file-too-large": lambda: "#" * 5_000_001,
    "too-many-species": lambda: "".join(f"A{i} -> 0 @ 1\n" for i in range(5001)),
    "too-many-reactions": lambda: "A -> B @ 1\n" * 50_001,
    "too-deep": lambda: "A -> B @ " + "(" * 101 + "1" + ")" * 101,
    "too-many-repeats": lambda: "index i in 1..1e9\nA[i] -> 0 @ 1",
    "too-many-terms": lambda: "index i, j, k in 1..1000\nA -> 0 @ sum(i*j*k for i, j, k)",
    "too-many-errors": lambda: "?\n" * 1000,
}


@pytest.mark.parametrize("code", BEYOND)
def test_a_file_beyond_a_limit_is_refused(code):
    assert read_text(BEYOND[code]()).problems[-1].code == code


@pytest.mark.parametrize(
    ("text", "code"),
    [
        ("index i in 1..5001\nA[i] -> 0 @ 1", "too-many-species"),
        ("index i, j in 1..300\nA[i] -> A[j] @ 1", "too-many-reactions"),
        ("index i, j in 1..300\nA[i] -> A[j] @ 1 if i != j", "too-many-reactions"),
    ],
)
def test_families_are_refused_before_any_name_is_made(monkeypatch, text, code):
    monkeypatch.setattr(families.Families, "flat", lambda *_, **__: pytest.fail("expanded"))
    assert [found.code for found in read_text(text).problems] == [code]


@pytest.mark.parametrize("formula", ["-" * 200 + "1", "2^" * 200 + "2", "1" + "/2" * 200, "not " * 200 + "1"])
def test_nesting_without_brackets_counts_too(formula):
    assert read_text(f"A -> B ; {formula}").problems[0].code == "too-deep"


def test_the_deepest_nesting_works_throughout():
    model = wb.parse("X' = " + "1 - 1*(" * 100 + "X" + ")" * 100 + "\nX(0) = 1")
    model = pickle.loads(pickle.dumps(wb.parse(to_text(model))))
    assert wb.simulate(model, 1, 1)["X"].iloc[-1] == pytest.approx(2.718281828)


def test_a_flat_sum_of_thousands_of_terms_works_throughout():
    model = wb.parse("-> X ; " + " + ".join(["2*a - a"] * 1500) + "\na = 1")
    assert wb.simulate(wb.parse(to_text(model)), 2, 2)["X"].iloc[-1] == pytest.approx(3000)
