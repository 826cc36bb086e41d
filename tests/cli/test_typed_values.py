"""Warnings about what was typed reach the user of every command, once."""

import pytest

import workbench as wb

SIR = "S + I -> 2 I @ beta/N | I -> R @ 0.25 | beta = 0.5 | N = 1000 | S(0) = 990 | I(0) = 10"


@pytest.mark.parametrize(
    "arguments",
    [
        "check --set N=20.000",
        "simulate --until 20.000",
        "simulate --until 40 --step=20.000",
        "simulate --until 1 --stochastic --seed 20.000",
        "scan --vary N=20.000,30000 --measure r0",
        "scan --vary N=10..20.000 --measure r0 --points 2",
    ],
)
def test_a_point_for_thousands_is_told_in_any_option(cli, rxn, arguments):
    command, *options = arguments.split()
    outcome = cli(command, rxn(SIR), *options)
    assert (outcome.status, outcome.err.count("'20.000' is read as 20")) == (0, 1)


def test_a_point_for_thousands_is_told_in_a_scenario_and_in_python(rxn):
    assert [found.code for found in wb.check(rxn(f"{SIR} | scenario city: N = 20.000"))] == ["point-for-thousands"]
    with pytest.warns(UserWarning, match="If you mean 20000"):
        wb.scan(rxn(SIR), "N=20.000,30000", measure="r0")


@pytest.mark.parametrize("command", ["check", "simulate --until 1", "show"])
def test_a_model_at_rest_is_told_until_a_setting_wakes_it(cli, rxn, command):
    command, *options = command.split()
    path = rxn(SIR.replace("I(0) = 10", "I(0) = 0"))
    assert cli(command, path, *options).err.count("[nothing-changes]") == 1
    assert cli(command, path, *options, "--set", "I=1").err == ""


def test_json_carries_the_fix(cli, rxn):
    (found,) = cli("check", rxn("S0 = 5 | S -> 0 @ 1"), "--json").json()["problems"]
    assert found["fix"] == [{"line": 1, "column": 1, "end_column": 3, "text": "S(0)"}]


def test_check_writes_a_mended_copy_and_never_over_the_file(cli, rxn, tmp_path):
    path, copy = rxn("dS <- -0,5*S | S0 <- 5"), tmp_path / "mended.rxn"
    assert cli("check", path, "-o", path).status == 1
    assert cli("check", path, "-o", copy).status == 0
    assert copy.read_text(encoding="utf-8").splitlines() == ["dS/dt = -0.5*S", "S(0) = 5"]
    assert path.read_text(encoding="utf-8").startswith("dS <- ")
