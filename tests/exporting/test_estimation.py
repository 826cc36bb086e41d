"""COPASI's parameter estimation, as `export MODEL FILE` sets it up."""

import COPASI
import numpy as np
import pytest

import workbench as wb
from tests.exchange.programs import in_copasi


def estimate(data, *, fit=True):
    task = data.getTask("Parameter Estimation")
    if not fit:
        task.setMethodType(COPASI.CTaskEnum.Method_Statistics)
    assert task.process(True), task.getProcessError()
    return task.getProblem().getSolutionValue()


def test_copasi_reaches_the_published_fit_and_it_comes_back(shared, cli, tmp_path):
    model, series = shared / "cases" / "bombay.rxn", shared / "data" / "plague_bombay_1905.csv"
    (tmp_path / "first").mkdir()
    outcome = cli("export", model, series, "-o", tmp_path / "first" / "bombay.cps")
    assert "minimises the sum of squares" in outcome.err
    assert "'mort' holds the count of the last whole interval" in outcome.err
    folder = (tmp_path / "first").rename(tmp_path / "moved")
    with in_copasi(folder / "bombay.cps") as data:
        assert "sum of squares" in data.getModel().getNotes()
        assert estimate(data) == pytest.approx(105_393.1, rel=1e-4)  # Earn, Park and Bolker
        data.saveModel(str(folder / "fitted.cps"), True)
    fitted = wb.load(folder / "fitted.cps")
    assert fitted.species == ("S", "I", "R")
    assert fitted.observations == wb.load(model).observations
    assert (fitted.values["beta"], fitted.values["S"]) == pytest.approx((8.568e-5, 52_619), rel=5e-3)


DECAY = "time unit: day | E -> I @ k | k = 0.1 | E = 100 | fit k in 0.01 .. 1 | observe cases = new(I)"


def left(days):
    return 100 * np.exp(-0.1 * np.asarray(days))


@pytest.mark.parametrize(
    "table",
    [
        {"week": [1, 3, 4], "cases": left([0, 14, 21]) - left([7, 21, 28])},
        {"month": ["2021-01", "2021-02", "2021-03"], "cases": left([0, 31, 59]) - left([31, 59, 90])},
        {"week": [1, 2, 3], "cases": left([0, 7, 14]) - left([7, 14, 21]), "waiting": left([7, 14, 21])},
    ],
    ids=["missing week", "unequal months", "count and level"],
)
def test_exact_counts_leave_no_residual(table, rxn, tmp_path):
    rows = [table, *zip(*table.values(), strict=True)]
    (tmp_path / "exact.csv").write_text("".join(",".join(map(str, row)) + "\n" for row in rows), encoding="utf-8")
    model = rxn(DECAY + " | observe waiting = E" * ("waiting" in table))
    with in_copasi(
        wb.export(model, tmp_path / "año 1.cps", cases=tmp_path / "exact.csv", check=False).paths[0]
    ) as data:
        assert estimate(data, fit=False) < 1e-6


@pytest.mark.parametrize(
    ("model", "output", "code"),
    [
        (DECAY, "fit.xml", "export-cases-format"),
        ("E -> I @ 0.1 | E = 100", "fit.cps", "export-nothing-to-fit"),
        (DECAY, "weekly.cps", "output-is-input"),
        (DECAY, "own.cps", "export-table-exists"),
    ],
)
def test_refusal_changes_no_file(model, output, code, cli, rxn, tmp_path):
    (tmp_path / "weekly_counts.txt").write_text("week,cases\n1,50\n2,25\n3,12\n", encoding="utf-8")
    (tmp_path / "own_counts.txt").write_text("my notes", encoding="utf-8")
    path = rxn(model)
    before = {file: file.read_bytes() for file in tmp_path.iterdir()}
    outcome = cli("export", path, tmp_path / "weekly_counts.txt", "-o", tmp_path / output)
    assert (outcome.status, f"[{code}]" in outcome.err) == (1, True)
    assert {file: file.read_bytes() for file in tmp_path.iterdir()} == before
