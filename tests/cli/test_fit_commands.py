import csv
import importlib
import json

import pytest
from pytest import approx

import workbench as wb

INFLOW = "# My notes | -> X @ k*c |  | k   =  1   # per day | c = 1 | observe cases = new(X) | fit k in 0.1 .. 100"
QUICK = ("--starts", 2, "--workers", 1)


@pytest.fixture
def data(tmp_path):
    path = tmp_path / "cases.csv"
    path.write_text("t,cases\n1,0\n2,3\n3,9\n", encoding="utf-8")
    return path


@pytest.fixture
def towns(tmp_path, monkeypatch):
    monkeypatch.setenv("XDG_CACHE_HOME", str(tmp_path / "cache"))
    path = tmp_path / "towns.csv"
    path.write_text("town,t,cases\n=A1,1,1\n=A1,2,39\nB,1,0\nB,2,0\nC,1,5\nC,2,7\n", encoding="utf-8")
    return path


def read_rows(path):
    return list(csv.DictReader(path.read_text(encoding="utf-8-sig").splitlines()))


def test_json(cli, rxn, data):
    found = cli("fit", rxn(INFLOW), data, "--json", *QUICK).json()
    assert found["parameters"]["k"]["estimate"] == approx(4, rel=1e-4)
    assert (found["log_likelihood"], found["aic"]) == approx((-9.95805, 21.9161), abs=1e-4)
    assert found["r0"] == {"estimate": None, "lower": None, "upper": None}
    assert "--noise negbin" in found["warnings"][0]


def test_everything_at_once_in_spanish(cli, data, tmp_path):
    plots = {flag: tmp_path / f"{flag[2:]}.svg" for flag in ("--plot", "--plot-profiles", "--plot-residuals")}
    model = ("sir", "--set", "S=990", "--set", "I=10", "--free", "beta=1e-5..1e-2", "--observe", "new(I)")
    extras = ("--forecast", 2, "--bootstrap", 5, "-o", tmp_path / "curve.csv", *sum(plots.items(), ()))
    outcome = cli("fit", *model, data, *extras, *QUICK, "--lang", "es")
    assert outcome.status == 0, outcome.err
    assert "tamaño final" in outcome.out
    assert all("<svg" in path.read_text(encoding="utf-8") for path in plots.values())
    assert [row["count"] for row in read_rows(tmp_path / "curve.csv")] == ["0", "3", "9", "", ""]


def test_the_saved_model_is_the_users_file_with_the_values_used(cli, rxn, data, tmp_path):
    model, saved = rxn(INFLOW), tmp_path / "fitted.rxn"
    assert cli("fit", model, data, "--set", "c=2", "--free", "k=0.1..1.5", "-o", saved, *QUICK).status == 0
    expected = model.read_text(encoding="utf-8").replace("=  1 ", "=  1.5 ").replace("c = 1", "c = 2")
    assert [line.split() for line in saved.read_text(encoding="utf-8").split("\n")] == [
        line.split() for line in expected.split("\n")
    ]


def test_a_scenarios_event_is_not_lost_in_saving(cli, rxn, data, tmp_path):
    model, saved = rxn(f"{INFLOW} | scenario more: at time >= 1: c = 2"), tmp_path / "fitted.rxn"
    assert "fit-layout-lost" in cli("fit", model, data, "--scenario", "more", "-o", saved, *QUICK).err
    assert wb.simulate(saved, until=3, step=3).X.iloc[-1] == approx(12, rel=1e-4)


@pytest.mark.parametrize(
    ("arguments", "status", "words"),
    [
        (("--count", "deaths"), 1, "deaths"),
        (("--observe", "cases=new(Y)"), 1, "Y"),
        (("--observe", "X", "--observe", "2*X"), 2, "NAME=FORMULA"),
        (("--free", "k=1"), 2, "LOW..HIGH"),
        (("--free", "k=0,5..2"), 1, "--free k"),
        (("-o", "fit.xlsx"), 1, "fit-output"),
        (("--by", "t", "-o", "fit.rxn"), 1, "fit-batch-output"),
        (("--by", "t", "--forecast", 3), 2, "--by"),
        (("--keep", "folder"), 2, "--by"),
    ],
)
def test_mistakes(cli, rxn, data, arguments, status, words):
    outcome = cli("fit", rxn(INFLOW), data, *arguments)
    assert (outcome.status, outcome.out) == (status, "")
    assert words in outcome.err


def test_inputs_are_never_overwritten(cli, rxn, data):
    for target in (rxn(INFLOW), data):
        assert "output-is-input" in cli("fit", rxn(INFLOW), data, "-o", target).err


def test_control_c_prints_the_best_so_far_and_writes_nothing(cli, rxn, data, tmp_path, monkeypatch):
    def press_control_c(*_):
        raise KeyboardInterrupt

    monkeypatch.setattr(
        importlib.import_module("workbench.fitting.maximum_likelihood.profiles"), "walk", press_control_c
    )
    outcome = cli("fit", rxn(INFLOW), data, "--json", "-o", tmp_path / "fitted.rxn", *QUICK)
    assert outcome.status == 130
    assert json.loads(outcome.out)["parameters"]["k"] == {"estimate": approx(4, rel=1e-4), "lower": None, "upper": None}
    assert not (tmp_path / "fitted.rxn").exists()


def test_by_town(cli, rxn, towns, tmp_path):
    outcome = cli(
        "fit", rxn(INFLOW), towns, "--by", "town", "-o", tmp_path / "all.csv", "--plot", tmp_path / "all.svg", *QUICK
    )
    assert outcome.status == 0, outcome.err
    assert "B was not fitted" in outcome.out
    rows = read_rows(tmp_path / "all.csv")
    assert [row["town"] for row in rows] == ["'=A1", "B", "C"]
    assert [float(rows[at]["k"]) for at in (0, 2)] == approx([20, 6], rel=1e-4)
    assert not list((tmp_path / "cache").rglob("*.json"))


def test_by_town_fails_when_every_town_does(cli, rxn, towns):
    outcome = cli("fit", rxn(INFLOW), towns, "--by", "town", "--where", "town=B", *QUICK)
    assert outcome.status == 1
    assert "fit-none-fitted" in outcome.err


def test_compare(cli, rxn, data, tmp_path):
    models = rxn(INFLOW, "flat.rxn"), rxn(INFLOW.replace("@ k*c", "; k*time^2"), "rising.rxn")
    assert cli("compare", *models, "--data", data, "--json", *QUICK).json()["best"] == "rising"
    assert (
        "the counts favour rising"
        in cli("compare", *models, "--data", data, "--plot", tmp_path / "both.svg", *QUICK).out
    )
    assert "flat, weight" in (tmp_path / "both.svg").read_text(encoding="utf-8")


def test_a_notebook_shows_the_three_pictures(rxn, data):
    assert wb.fit(rxn(INFLOW), data, starts=2)._repr_html_().count("<img") == 3


def test_a_monthly_forecast_follows_the_calendar(cli, rxn, tmp_path):
    data = tmp_path / "months.csv"
    data.write_text("month,cases\n2021-10,62\n2021-12,62\n", encoding="utf-8")
    lines = cli("fit", rxn(INFLOW), data, "--forecast", 2, "--no-intervals", *QUICK).out.splitlines()
    assert [line.split() for line in lines if "2022-" in line] == [["123", "2022-01", "62"], ["151", "2022-02", "56"]]
