"""Small models on which R0 was once wrong, or said too much or too little."""

import json
import re

import pytest

from tests.analysis.reproduction.test_reproduction import codes, same
from tests.analysis.textbook import DEATHS, KNOWN, SIR, model
from workbench.analysis.equilibria.bifurcation import bifurcation
from workbench.analysis.equilibria.equilibria import equilibria
from workbench.analysis.reproduction.invasion import Invasion
from workbench.analysis.reproduction.r0 import r0, r0_verdict, r0_warnings
from workbench.analysis.simulation.scan import scan
from workbench.support.errors import WorkbenchError

pytestmark = pytest.mark.filterwarnings("error::RuntimeWarning")
TROUGH = SIR.replace("beta/N", "beta*(1 - cos(time/58))/N") + DEATHS


@pytest.fixture
def faults(shared):
    return shared / "faults" / "r0"


def test_infected_births_as_equations(faults):
    result = r0(faults / "infected_births.rxn")
    assert (result.r0, codes(result)) == (pytest.approx(4.469697), [])
    assert same(result.formula, "sg*(b + q*mu)/((sg + mu)*(g + mu))", result.model)


def test_pairs(faults):
    result = r0(faults / "pairs.rxn", formulas=False)
    assert set(result.infected) == {"Y", "P01", "P11"}
    assert {i.name: i.threshold for i in result.influences}["b"] == pytest.approx(0.160825, abs=1e-6)


def test_a_season_that_starts_at_its_trough(faults, cli):
    printed = cli("r0", faults / "trough_first.rxn").out
    assert "does not say whether" in printed
    assert not re.search("R0 = 0|die out|R0 is 1 at", printed)
    assert json.loads(cli("r0", faults / "trough_first.rxn", "--json").out)["verdict"] is None


def test_wolbachia(faults):
    result = r0(faults / "wolbachia.rxn", formulas=False)
    assert result.r0 == pytest.approx(1.314283)
    (other,) = result.to_dict()["other_states"]
    assert (other["r0"], other["state"]["Sw"]) == (pytest.approx(7.08926), 0)
    (warning,) = (note for note in result.notes if note.severity == "warning")
    assert warning.code == "other-stable-state"
    assert "7.08926" in warning.sentence


def test_west_nile_is_quiet(faults):
    assert r0(faults / "west_nile.rxn").r0 == pytest.approx(6.054686)


def test_ebola_has_the_formula_of_legrand(faults):
    result = r0(faults / "ebola.rxn")
    leaving, staying = "(gh*th + gd*(1 - th)*d1 + gi*(1 - th)*(1 - d1))", "(gdh*d2 + gih*(1 - d2))"
    dying = f"(gd*(1 - th)*d1 + gh*th*gdh*d2/{staying})"
    assert same(result.formula, f"(bI + bH*gh*th/{staying} + bF*{dying}/gf)/{leaving}", result.model)
    assert "N" not in result.formula


def test_hiv_has_the_formula_of_perelson(faults):
    result = r0(faults / "hiv.rxn")
    assert result.formula == "T*k*p/(c*de)"


def test_seeds_that_are_taken_from_the_total_cancel_in_a_small_town():
    town = "S + I -> E + I @ b/N | E -> I @ 1 | I -> R @ g | S = N - 5 | E = 2 | I = 3 | N = 50 | b = 1 | g = 0.5"
    assert r0(model(town)).formula == "b/g"


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        (SIR, "above"),
        (SIR.replace("beta = 0.5", "beta = 0.25"), "at"),
        (TROUGH, None),
        (SIR + DEATHS.replace("@ mu*N", "@ mu*N*(1 + sin(time))"), None),
        (SIR + DEATHS + " | R -> I @ 0.1*sin(time)^2", None),
        (SIR + " | at time >= 5: beta = 0.1", None),
        (SIR + " | at I > 50: beta = 0.1", None),
        (SIR + " | at time >= 5: S = S/10", None),
        (SIR + " | at time >= 5: beta = 0.4", "above"),
        (SIR + " | at time >= 0: beta = 0.1", "below"),
        (SIR + " | at time >= 5: I = I + 1, S = S - 1", "above"),
        (SIR + " | 0 -> I @ piecewise(1, time > 5, 0)", "above"),
        (SIR + " | cost' = exp(-time/100)*I", "above"),
    ],
)
def test_a_verdict_needs_rates_that_stay(text, expected):
    assert r0_verdict(model(text))[1] == expected


def test_frozen_rates_give_no_stability_and_no_advice(cli, rxn):
    seasonal = model(TROUGH)
    assert {found.stable for found in equilibria(seasonal, formulas=False).equilibria} == {None}
    assert {p.stable for branch in bifurcation(seasonal, ["mu=0.01..0.1"]).branches for p in branch.points} == {None}
    assert "time-held-still" in codes(scan(seasonal, ["beta=0.1,0.5"], measure="r0"))
    assert "stable node" not in cli("equilibria", rxn(seasonal.source)).out
    dry = KNOWN["mosquitoes"][0].replace("@ 300", "@ 300*sin(time/58)^2") + " | X = 100"
    assert [note.code for note in r0_warnings(Invasion(model(dry)))] == ["time-held-still"]


def test_a_refusal_says_that_it_is_about_time_0():
    with pytest.raises(WorkbenchError) as refusal:
        r0(model(SIR.replace("@ gamma", "@ gamma*sin(time)^2")))
    assert [found.code for found in refusal.value.problems] == ["r0-no-exit", "time-held-still"]
