"""A series inside an export."""

import pytest

import workbench as wb
from workbench.exchange.copasi.timecourse import time_course
from workbench.exchange.sbml.series import with_series_as_events
from workbench.model.expression import is_call
from workbench.model.model import Model
from workbench.model.series import MOST_ROWS, Series

TEXT = """title: Rain
start date: 2016-01-02
rain = series("data/w.csv", "lluvia (mm)")   # as measured
0 -> X @ k*rain
Y -> 0 @ series("data/w.csv", "temp")/1000
k = 2
Y(0) = 1 + rain
"""
ROWS = "fecha;lluvia (mm);temp\n2016-01-01;0;-5\n2016-01-03;0;\n2016-03-01;0;5\n2016-03-02;40,5;5\n2016-03-03;0;\n"
ROWS += "2016-12-31;0;5\n"


@pytest.fixture
def path(tmp_path):
    (tmp_path / "data").mkdir()
    (tmp_path / "away").mkdir()
    (tmp_path / "data" / "w.csv").write_text(ROWS, encoding="utf-8")
    (tmp_path / "m.rxn").write_text(TEXT, encoding="utf-8")
    return tmp_path / "m.rxn"


@pytest.mark.parametrize("extension", [".xml", ".cps", ".ant", ".omex"])
def test_it_runs_there_and_comes_back_away_from_its_file(path, extension):
    exported = wb.export(path, target := path.parent / "away" / f"m{extension}")
    assert exported.checked.largest_difference < 1e-3
    back = wb.load(target)
    assert (back.source, back) == (TEXT, wb.load(path))


def test_copasi_finds_the_area_of_one_rainy_day(path):
    wb.export(path, target := path.with_suffix(".xml"), check=False)
    assert time_course(target.read_text(encoding="utf-8"), [0, 364], ["X"])[-1] == pytest.approx([81], rel=1e-6)


def test_tellurium_starts_the_series_again_after_a_reset(path):
    runner = wb.to_tellurium(path, check=False)
    for _ in range(2):
        assert runner.simulate(0, 364, 2)["[X]"][-1] == pytest.approx(81, rel=1e-5)
        runner.reset()


def test_a_reaction_file_gets_its_data_beside_it_and_replaces_none(path):
    wb.export(path, sbml := path.parent / "away" / "m.xml", check=False)
    again, data = wb.export(sbml, sbml.with_suffix(".rxn")).paths
    assert wb.load(again) == wb.load(path)
    data.write_text("mine", encoding="utf-8")
    with pytest.warns(UserWarning, match="a different file"):
        wb.export(sbml, again)
    assert data.read_text(encoding="utf-8") == "mine"


def test_edits_made_elsewhere_are_kept(path):
    wb.export(path, sbml := path.parent / "away" / "m.xml", check=False)
    text = sbml.read_text(encoding="utf-8")
    sbml.write_text(text.replace('species="X" stoichiometry="1"', 'species="X" stoichiometry="3"'), encoding="utf-8")
    assert 'series("data/w.csv", "lluvia (mm)")' in wb.load(sbml).source
    assert wb.simulate(sbml, 364)["X"].iloc[-1] == pytest.approx(243)
    sbml.write_text(text.replace("> 40.5 <", "> 10 <"), encoding="utf-8")
    assert wb.simulate(sbml, 364)["X"].iloc[-1] == pytest.approx(20)


def test_the_longest_table_is_shallow_enough_for_copasi():
    """It reads a choice among n as n - 1 nested ones, and fails beyond 32."""

    def depth(expr):
        return (
            max(min(at, len(expr.args) // 2 - 1) + 1 + depth(arg) for at, arg in enumerate(expr.args[::2]))
            if is_call(expr, "piecewise")
            else 0
        )

    series = Series("w.csv", "v", range(MOST_ROWS), range(MOST_ROWS))
    [event, _] = with_series_as_events(Model(definitions={"v": series.call})).events
    assert max(depth(formula) for _, formula in event.assignments) <= 30


def test_the_end_of_a_wait_does_not_rewind_the_series_in_tellurium(path):
    path.write_text(path.read_text(encoding="utf-8") + "\nW' = 1\nat W > 2 wait 3: W = -400\n", encoding="utf-8")
    runner = wb.to_tellurium(path, check=False)
    for _ in range(2):
        assert runner.simulate(0, 364, 2)["[X]"][-1] == pytest.approx(81, rel=1e-5)
        runner.resetAll()
