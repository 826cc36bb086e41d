"""Waits, repeated events, functions and the start date, in other programs and back."""

import math
import re

import libsbml
import pytest

import workbench as wb
from tests.engine.test_waiting import CASES
from tests.exchange.programs import copasi_time_course, in_copasi, named
from tests.exporting.random_exports import EXTENSIONS, theirs

FUNCTIONS = """start date: 2015-05-17
time unit: day
A -> 0 @ 2*hump(T, 10, 40)
B -> 0 ; saturating(B)
C -> 0 ; gamma(0.01)*C
hump(x, low, high) = max(0, (x - low)*(high - x))/scale
saturating(n) = n*hump(T, 20, 30)
gamma(e) = e*piecewise(1, time < 2015-05-22, 2)
T = 25
scale = 4500
A(0) = 1000
B(0) = 1000
C(0) = 1000
"""
FUNCTIONS_AT_20 = [1000 * math.exp(-2), 1000 * math.exp(-20 * 25 / 4500), 1000 * math.exp(-0.35)]


def all_cases(shown="ABX"):
    """One model with a copy of each case that is about one of the `shown` species, since an export takes a while."""
    lines, right = [], {}
    for number, (text, name, value) in enumerate(case for case in CASES.values() if case[1] in shown):
        lines.append(re.sub(r"\b([ABXk])\b", rf"\g<1>{number}", text))
        right[f"{name}{number}"] = value
    return "\n".join(lines) + "\n", right


@pytest.mark.parametrize("extension", EXTENSIONS)
@pytest.mark.parametrize("shown", ["AB", "X"])
def test_other_program_gives_the_closed_forms(shown, extension, tmp_path):
    text, right = all_cases(shown)
    if shown == "AB":
        text, right = FUNCTIONS + text, right | dict(zip("ABC", FUNCTIONS_AT_20, strict=True))
    model = wb.parse(text)
    curves, told = theirs(model, extension, tmp_path, 20, 50)
    assert not told
    assert {name: curves[-1, model.species.index(name)] for name in right} == pytest.approx(right, rel=1e-4)


@pytest.mark.parametrize("extension", [".cps", ".xml", ".omex", ".ant"])
def test_comes_back_as_typed(extension, tmp_path):
    text = FUNCTIONS + all_cases()[0]
    assert wb.load(wb.export(wb.parse(text), tmp_path / f"a{extension}", until=20, check=False).paths[0]).source == text


def test_functions_are_real_ones_in_each_format(tmp_path):
    paths = {
        end: wb.export(wb.parse(FUNCTIONS), tmp_path / f"a{end}", check=False).paths[0]
        for end in (".xml", ".ant", ".cps")
    }
    document = libsbml.readSBMLFromFile(str(paths[".xml"]))
    document.checkConsistency()
    assert document.getNumErrors(libsbml.LIBSBML_SEV_ERROR) == 0
    assert libsbml.formulaToL3String(document.getModel().getRule("k_1").getMath()) == "2 * hump(T, 10, 40, scale)"
    assert "function hump(x, low, high, scale)" in paths[".ant"].read_text(encoding="utf-8")
    assert re.search(r'name="hump" type="UserDefined".*2\*hump\(', paths[".cps"].read_text(encoding="utf-8"), re.DOTALL)


def test_edited_in_copasi_keeps_the_date_the_functions_and_the_events(tmp_path):
    events = "D -> 0 @ 0.1\nD(0) = 9\nevery 7 days from 2015-06-01: A = A/2\nat B < 950 wait 2 days: A = A/3\n"
    path = wb.export(wb.parse(FUNCTIONS + events), tmp_path / "a.cps", check=False).paths[0]
    with in_copasi(path) as data:
        named(data.getModel().getMetabolites(), "D").setObjectName("Z")
        assert data.saveModel(str(tmp_path / "b.cps"), True)
        there = copasi_time_course(data, "ABC", 30, 1)[-1]
    model = wb.load(tmp_path / "b.cps")
    lines = [" ".join(line.split()) for line in model.source.splitlines()]
    assert {"start date: 2015-05-17", *events.splitlines()[2:]} <= set(lines)
    assert {line for line in FUNCTIONS.splitlines() if line.startswith(("hump", "gamma"))} <= set(lines)
    assert wb.simulate(model, 30, 30).iloc[-1][["A", "B", "C"]].tolist() == pytest.approx(there, rel=1e-5)
