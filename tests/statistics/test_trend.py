import numpy as np
import pandas as pd
import pytest
from scipy import stats

import workbench as wb
from workbench.statistics.trend import standard_errors, turning_points


def weekly(counts, weeks=None):
    return pd.DataFrame({"week": weeks or range(1, len(counts) + 1), "cases": counts})


def codes(found):
    return {note.code for note in found.notes}


def test_zika_in_the_dominican_republic(cli, shared):
    path = shared / "data/zika_dominican_republic_2016.csv"
    found = cli("trend", path, "--powers", "2,3,4", "--rows", 37, "--json").json()
    assert [term["estimate"] for term in found["terms"]] == pytest.approx([3.887100, -0.2264287, 0.003290100], rel=1e-6)
    assert [term["standard_error"] for term in found["terms"]] == pytest.approx(
        [0.238753, 0.0172337, 0.000304], abs=5e-7
    )
    assert found["r_squared"] == pytest.approx(0.860146, abs=1e-6)
    assert found["turning_points"][0] == pytest.approx(17.13, abs=0.005)
    assert {"trend-correlated", "trend-negative"} <= codes(wb.trend(path, rows=37))


def test_a_straight_line_agrees_with_scipy_when_weeks_are_absent():
    counts, weeks = [5, 9, 8, 20, 17, 30], [11, 12, 13, 17, 18, 22]
    line = stats.linregress(np.array(weeks) - 10, counts)
    found = wb.trend(weekly(counts, weeks), powers=[1, 0])
    intercept, slope = found.terms
    assert (intercept.estimate, intercept.standard_error) == pytest.approx((line.intercept, line.intercept_stderr))
    assert (slope.estimate, slope.p, found.r_squared) == pytest.approx((line.slope, line.pvalue, line.rvalue**2))
    assert (slope.lower, slope.upper) == pytest.approx(stats.t.interval(0.95, 4, line.slope, line.stderr))
    assert found.table["power"].tolist() == [0, 1]


def test_standard_errors_from_the_loss_that_florentino_prints():
    assert standard_errors(48902.67, 37, [2, 3, 4]) == pytest.approx([0.20735, 0.0150, 0.000264], rel=3e-3)


def test_turning_points():
    cubic = {3: 1, 2: -9, 1: 24}  # its slope is 3(x - 2)(x - 4)
    found = turning_points(cubic, 1, 9)
    assert [point.kind for point in found] == ["maximum", "minimum"]
    assert [(point.time, point.value) for point in found] == [pytest.approx((2, 20)), pytest.approx((4, 16))]
    assert len(turning_points(cubic, 3, 9)) == 1
    assert turning_points({3: 1, 2: -6, 1: 12}, 1, 9) == turning_points({0: 4}, 1, 9) == ()


def test_a_widened_interval_counts_as_its_mean():
    totals = wb.read_cases(weekly([2, 6, 20, 30], [1, 2, 4, 5]), cumulative=True)  # 2x new cases in week x
    found = wb.trend(totals, powers=[1])
    assert (found.numbers.tolist(), found.terms[0].estimate) == ([1, 2, 3.5, 5], pytest.approx(2))
    assert {"trend-wide-rows", "trend-exact", "trend-numbering"} <= codes(found)


def test_start_sets_the_first_interval():
    table = weekly([5, 9, 8, 20], [3, 4, 5, 6])
    assert wb.trend(wb.read_cases(table, start=1), powers=[1]).numbers.tolist() == [3, 4, 5, 6]
    assert wb.trend(wb.read_cases(table, start=4), powers=[1]).counts.tolist() == [9, 8, 20]


def test_a_curve_worse_than_the_mean():
    assert "trend-worse-than-mean" in codes(wb.trend(weekly([50, 51, 49, 50, 52]), powers=[3]))


def test_against_a_model(cli, rxn, tmp_path):
    model = rxn("E -> I @ 0.1 | E = 100 | observe cases = new(I)")
    weekly([48, 27, 11, 7, 2]).to_csv(path := tmp_path / "cases.csv", index=False)
    arguments = ("trend", path, "--powers", "0,1,2", "--against", model)
    found = cli(*arguments, "--json").json()
    exact = -np.diff(100 * np.exp(-0.7 * np.arange(6)))
    assert found["simulated"] == pytest.approx(exact, rel=1e-6)
    assert found["tests"]["t_p"] == pytest.approx(stats.ttest_ind(exact, found["fitted"]).pvalue, rel=1e-5)
    assert wb.trend(path, powers=[0, 1, 2], against=exact).tests.t_p == pytest.approx(found["tests"]["t_p"], rel=1e-5)
    assert "do not differ" in cli(*arguments, "--plot", tmp_path / "trend.svg").out
    assert (tmp_path / "trend.svg").stat().st_size > 1000
    assert "trend-nothing-observed" in cli("trend", path, "--against", rxn("E -> I @ 0.1 | E = 100")).err
    assert cli("trend", path, "--powers", "two").status == cli("trend", path, "--set", "k=1").status == 2


@pytest.mark.parametrize(
    ("options", "code"),
    [
        ({"powers": [2, 2]}, "powers"),
        ({"powers": [0.5]}, "powers"),
        ({"rows": 99}, "rows"),
        ({"rows": 3}, "too-few"),
        ({"powers": range(13), "rows": 14}, "collinear"),
        ({"against": [1, 2]}, "simulated-rows"),
    ],
)
def test_refusals(options, code):
    with pytest.raises(wb.WorkbenchError, match=f"trend-{code}"):
        wb.trend(weekly([week * 7 % 11 for week in range(20)]), **options)


def test_one_column_only():
    with pytest.raises(wb.WorkbenchError, match="trend-one-column"):
        wb.trend(wb.read_cases(b"week,A,B\n1,4,1\n2,10,3\n", count=["A", "B"]))
