"""Models that read a series: where it may be, and what runs give."""

import datetime
import math
import os

import numpy as np
import pytest

import workbench as wb
from workbench.support.errors import WorkbenchError

DAYS = np.arange(401)
NOISY = (25 + 3 * np.sin(DAYS / 58) + np.random.default_rng(0).normal(size=len(DAYS))).round(1)
SPIKE = "time,v\n0,0\n500,0\n500.001,1000\n500.002,0\n1000,0\n"  # its area is 1


@pytest.fixture
def model(tmp_path):
    def write(text, rows=None, file="w.csv"):
        rows = rows or "time,v\n" + "".join(f"{day},{value}\n" for day, value in zip(DAYS, NOISY, strict=True))
        (tmp_path / "w.csv").write_text(rows, encoding="utf-8")
        (tmp_path / "m.rxn").write_text(f'v = series("{file}", "v")\n' + text.replace(" | ", "\n"), encoding="utf-8")
        return tmp_path / "m.rxn"

    return write


def last(path, name="X", **options):
    return wb.simulate(path, **options)[name].iloc[-1]


def test_decay_follows_the_area_under_the_lines(model):
    table = wb.simulate(model("X -> 0 @ v/1e4 | X(0) = 100"), step=0.5, show=["X", "v"])
    assert table["time"].iloc[-1] == 400  # as long as the series
    assert table["v"].to_numpy() == pytest.approx(np.interp(table["time"], DAYS, NOISY), rel=1e-12)
    assert table["X"].iloc[-1] == pytest.approx(100 * math.exp(-np.trapezoid(NOISY) / 1e4), rel=1e-7)


def test_no_spike_is_stepped_over(model):
    path = model("0 -> X @ 50*v", SPIKE)
    assert last(path, step=1000) == pytest.approx(50, rel=1e-6)
    for method in ("exact", "leap"):
        runs = wb.simulate(path, step=1000, stochastic=True, runs=400, seed=1, method=method)
        assert runs["X"][1::2].mean() == pytest.approx(50, abs=4 * math.sqrt(50 / 400))


@pytest.mark.parametrize(("sign", "holds"), [(">", np.greater), (">=", np.greater_equal)])
def test_an_event_sees_each_crossing_and_a_row_that_just_touches(model, sign, holds):
    hot = holds(NOISY, 27)
    assert last(model(f"X' = 0 | X(0) = 0 | at v {sign} 27: X = X + 1")) == (hot[1:] & ~hot[:-1]).sum()


def test_time_above_a_threshold(model):
    low, high = np.sort([NOISY[:-1], NOISY[1:]], axis=0)
    expected = sum(min(max((b - 27) / (b - a), 0), 1) if b > a else a > 27 for a, b in zip(low, high, strict=True))
    assert last(model("0 -> X @ piecewise(1, v > 27, 0)")) == pytest.approx(expected, rel=1e-6)


def test_a_root_of_rain_that_stops(model):
    assert last(model("0 -> X @ sqrt(v)", "time,v\n0,9\n1,0\n2,0\n3,9\n")) == pytest.approx(4, rel=1e-5)


def test_a_run_beyond_either_end_is_told_and_holds_the_value(model, cli):
    path = model("0 -> X @ v", "time,v\n2,1\n4,3\n")
    assert [(found.code, found.place.line) for found in wb.check(path)] == [("series-starts-late", 1)]
    assert "series-ended" not in cli("simulate", path, "--until", "4").err
    assert cli("simulate", path, "--until", "5", "--json").json()["X"][-1] == pytest.approx(2 + 4 + 3)
    for command in (["simulate"], ["simulate", "--stochastic"], ["scan", "--vary", "X(0)=0,1"]):
        assert "series-ended" in cli(command[0], path, *command[1:], "--until", "5").err


def test_a_fit_recovers_the_factor(model, tmp_path):
    path = model("0 -> X @ k*v | k = 1 | observe cases = new(X) | fit k in 0.1 .. 10", "time,v\n0,0\n2,20\n4,0\n")
    (tmp_path / "c.csv").write_text("time,cases\n1,10\n2,30\n3,30\n4,10\n", encoding="utf-8")
    found = wb.fit(path, tmp_path / "c.csv", starts=1, forecast=1, intervals=False)
    assert found.parameters["k"].estimate == pytest.approx(2, rel=1e-5)
    assert "series-ended" in [warning.code for warning in found.warnings]  # for the forecast


@pytest.mark.parametrize("file", ["../w.csv", "sub/../../w.csv", "..\\w.csv", "C:\\w.csv", "{outside}", "link.csv"])
def test_only_the_models_folder_is_read(model, tmp_path, file):
    model("0 -> X @ v")
    (folder := tmp_path / "inner").mkdir()
    if file == "link.csv":
        try:
            os.symlink(tmp_path / "w.csv", folder / file)
        except OSError:
            pytest.skip("this account may not make links")
    (path := folder / "m.rxn").write_text(f'\n0 -> X @ series("{file.format(outside=tmp_path / "w.csv")}", "v")')
    assert [(found.code, found.place.line) for found in wb.check(path)] == [("series-outside", 2)]


def test_a_folder_below_is_read_from_anywhere(model, tmp_path):
    path = model("0 -> X @ v", SPIKE, file="data\\w.csv")
    assert wb.check(path)[0].code == "series-no-file"
    (tmp_path / "data").mkdir()
    (tmp_path / "w.csv").rename(tmp_path / "data" / "w.csv")
    assert last(path) == pytest.approx(1)


def test_a_changed_file_is_read_again(model):
    assert [last(model("0 -> X @ v", f"time,v\n0,{value}\n1,{value}\n")) for value in (1, 2)] == pytest.approx([1, 2])


def test_the_file_is_never_written_over(model, cli, tmp_path):
    path = model("0 -> X @ v", SPIKE)
    for command in (["simulate"], ["scan", "--vary", "X(0)=0,1"], ["report"]):
        assert "output-is-input" in cli(command[0], path, *command[1:], "-o", tmp_path / "w.csv").err
    assert (tmp_path / "w.csv").read_text(encoding="utf-8") == SPIKE


DATED = "start date: 2016-02-27 | time unit: week | 0 -> X @ k | k = 70 | observe cases = new(X) | fit k in 1 .. 1000"


@pytest.fixture
def dated(tmp_path):
    (path := tmp_path / "dated.rxn").write_text(DATED.replace(" | ", "\n"), encoding="utf-8")
    return path


def test_dates_in_options_and_tables(dated, cli):
    options = ("simulate", dated, "--until", "2016-03-12", "--step", "1")
    assert cli(*options).out.split() == ["time,date,X", "0,2016-02-27,0", "1,2016-03-05,70", "2,2016-03-12,140"]
    for more in ((), ("--stochastic",)):
        assert cli(*options, *more, "--json").json()["date"] == ["2016-02-27", "2016-03-05", "2016-03-12"]
    assert cli(*options, "--stochastic").out.startswith("run,time,date,X\n1,0,2016-02-27,0")


@pytest.mark.parametrize("stochastic", [False, True])
def test_dates_in_python_and_on_the_axis(dated, stochastic):
    table = wb.simulate(dated, datetime.date(2016, 7, 2), stochastic=stochastic)
    assert (table["time"].iloc[-1], table["date"].iloc[-1].date()) == (18, datetime.date(2016, 7, 2))
    axes = wb.plot(table).axes[0]
    assert (axes.get_xticks()[0], axes.get_xticklabels()[0].get_text()) == (pytest.approx(3 / 7), "2016-03")


@pytest.mark.parametrize(
    ("until", "code"),
    [("2016-02-30", "not-time-or-date"), ("1/3/2016", "not-time-or-date"), ("2016-02-27", "until-before-start")],
)
def test_bad_dates(dated, until, code):
    with pytest.raises(WorkbenchError, match=code):
        wb.simulate(dated, until)


def test_a_date_needs_a_start_date():
    with pytest.raises(WorkbenchError, match="until-needs-start"):
        wb.simulate("sir", "2016-03-01")


def test_a_scan_dates_its_peaks(tmp_path):
    text = "start date: 2016-01-01\nX' = top + 0.5 - time\nX(0) = 0\ntop = 1"
    found = wb.scan(wb.parse(text), {"top": [10, 40]}, measure="peak_time", until="2016-03-01")
    assert [run["peak_date"] for run in found.to_dict()["runs"]] == ["2016-01-11", "2016-02-10"]


def test_counts_are_lined_up_with_the_start_date(tmp_path, cli):
    """k*time gives k*(t + 1/2) on day t, and the counts begin on day 10."""
    path, counts = tmp_path / "m.rxn", tmp_path / "c.csv"
    text = "start date: {}\n0 -> X @ k*time\nk = 2\nobserve cases = new(X)\nfit k in 0.1 .. 99"
    path.write_text(text.format("2016-01-01"), encoding="utf-8")
    counts.write_text("date,cases\n" + "".join(f"2016-01-{t + 1},{2 * t + 1}\n" for t in range(10, 16)), "utf-8")
    assert wb.fit(path, counts, starts=1).parameters["k"].estimate == pytest.approx(2, rel=1e-5)
    wb.export(path, tmp_path / "m.cps", cases=counts, check=False)
    assert (tmp_path / "m_counts.txt").read_text(encoding="utf-8").splitlines()[1] == "11\t21"
    assert "cases-start-differs" in cli("fit", path, counts, "--start", "2016-01-05").err
    path.write_text(text.format("2016-01-13"), encoding="utf-8")
    assert "start date: 2016-01-11" in cli("export", path, counts, "-o", tmp_path / "m.cps", "--no-check").err
    assert "trend-before-model" in cli("trend", counts, "--against", path).err
