import math

import numpy as np
import pytest
import sympy
from scipy.special import lambertw

from tests.analysis.random_epidemics import random_epidemic
from tests.analysis.textbook import BACKWARD, DEATHS, DIRECT_AND_MOSQUITO, KNOWN, SIR, SIS, TOWN, TWO_STRAINS, model
from workbench.analysis.equilibria.equilibria import equilibria
from workbench.engine.simulator import Simulator
from workbench.exchange.loading import load
from workbench.language.reader import parse, read_expression
from workbench.model.functions import evaluate
from workbench.model.symbolic import to_sympy
from workbench.support.errors import WorkbenchError


def verdicts(result):
    return [(found.kind, found.stable, found.type) for found in result.equilibria]


def amounts(result, name):
    return [found.state[name] for found in result.equilibria]


def codes(result):
    return [note.code for note in result.notes]


@pytest.fixture(scope="module")
def guatemala():
    return equilibria(load("chikungunya_guatemala", scenario="san_jose"), seconds=60)


def as_sympy(text, result):
    return to_sympy(read_expression(text, result.model, origin="test"))


def test_the_guatemala_papers_equilibria_are_derived(guatemala):
    disease_free, endemic = guatemala.equilibria
    assert disease_free.formula == {"Sh": "nu_h/mu_h", "Ih": "0", "Rh": "0", "Sm": "nu_m/mu_m", "Im": "0"}
    excess = "(beta_mh*beta_hm*nu_m*nu_h - mu_h*mu_m^2*(gamma_h + mu_h))"
    printed = {  # its (12) to (15)
        "Sh": "(mu_m^2*(gamma_h + mu_h) + mu_m*nu_h*beta_mh)/(beta_mh*(mu_h*mu_m + beta_hm*nu_m))",
        "Ih": excess + "/(beta_mh*(gamma_h + mu_h)*(mu_h*mu_m + beta_hm*nu_m))",
        "Sm": "(gamma_h + mu_h)*(mu_h*mu_m + beta_hm*nu_m)/(beta_hm*(gamma_h + mu_h)*mu_m + beta_mh*beta_hm*nu_h)",
        "Im": excess + "/(beta_hm*mu_m*(beta_mh*nu_h + mu_m*(gamma_h + mu_h)))",
    }
    for name, text in printed.items():
        assert sympy.cancel(as_sympy(endemic.formula[name], guatemala) - as_sympy(text, guatemala)) == 0


def test_the_guatemala_papers_eigenvalues_are_derived(guatemala):
    number, total = "beta_hm*beta_mh*nu_h*nu_m/(mu_h*mu_m^2*(gamma_h + mu_h))", "(gamma_h + mu_h + mu_m)"
    root = f"sqrt({total}^2 + 4*({number} - 1)*mu_m*(gamma_h + mu_h))"
    printed = [f"(-{total} + {root})/2", "-mu_h", "-mu_h", "-mu_m", f"(-{total} - {root})/2"]  # its (20), and Rh's
    for ours, theirs in zip(guatemala.equilibria[0].eigenvalue_formulas, printed, strict=True):
        difference = as_sympy(ours, guatemala) - as_sympy(theirs, guatemala)
        assert sympy.expand(difference.replace(sympy.Pow, lambda base, power: sympy.cancel(base) ** power)) == 0


def test_san_jose(guatemala):
    assert guatemala.complete
    assert verdicts(guatemala) == [("disease-free", False, "saddle"), ("endemic", True, "spiral")]
    endemic = guatemala.equilibria[1]
    state = [endemic.state[name] for name in ("Sh", "Ih", "Sm", "Im")]
    assert state == pytest.approx([0.4935001, 0.0322412, 95973.11, 169.7439], rel=2e-6)  # its input has six figures
    expected = [-0.000301, -0.030773 + 0.057612j, -0.030773 - 0.057612j, -0.07, -1.074531]
    assert endemic.eigenvalues == pytest.approx(expected, abs=1e-6)


@pytest.mark.parametrize("town", ["escuintla", "la_gomera", "palin"])
def test_towns_below_the_threshold_have_only_the_disease_free_state(town):
    result = equilibria(load("chikungunya_guatemala", scenario=town))
    assert (result.complete, verdicts(result)) == (True, [("disease-free", True, "node")])


def test_honduras():
    result = equilibria("zika_honduras")
    assert verdicts(result) == [("disease-free", False, "saddle"), ("endemic", True, "node")]
    disease_free, endemic = result.equilibria
    assert endemic.state == pytest.approx({"X": 3854.907, "Y": 11850.362}, abs=5e-4)
    assert disease_free.eigenvalues == pytest.approx([0.026600, -0.202791], abs=1e-6)
    assert endemic.eigenvalues == pytest.approx([-0.021154, -0.255008], abs=1e-6)
    assert (endemic.jacobian.trace(), np.linalg.det(endemic.jacobian)) == pytest.approx((-0.276161, 0.0053943), 1e-5)


@pytest.mark.parametrize(
    ("name", "values", "expected"),
    [
        ("v", [0.01, 0.02, 0.03, 0.04], [6236.99, 5216.10, 4195.20, 3174.31]),
        ("q", [5, 7, 9, 10], [3854.91, 5237.53, 6112.25, 6439.25]),
        ("p", [0.20, 0.22, 0.24, 0.26], [3276.99, 3716.81, 4102.62, 4443.79]),
    ],
)
def test_honduras_endemic_levels(name, values, expected):
    results = [equilibria(load("zika_honduras").with_values({name: value}), formulas=False) for value in values]
    assert [amounts(result, "X")[1] for result in results] == pytest.approx(expected, abs=0.005)


def test_dengue_has_a_state_for_each_set_of_strains():
    result = equilibria("dengue", formulas=False)
    present = [frozenset(i for i in range(1, 5) if found.state[f"Iv_{i}"]) for found in result.equilibria]
    assert len(present) == len(set(present)) == 16
    assert not result.complete
    v = result.model.values
    for found in result.equilibria:  # Isea's relation for the susceptible
        infectious = sum(found.state[f"Iv_{i}"] for i in range(1, 5))
        assert found.state["S"] == pytest.approx(v["mu"] * v["N"] ** 2 / (v["mu"] * v["N"] + v["beta"] * infectious))


def test_closed_sis_leaves_out_the_zero_of_its_total():
    result = equilibria(model(SIS))
    assert result.complete
    assert amounts(result, "I") == pytest.approx([0, 500])
    assert [found.eigenvalues for found in result.equilibria] == [pytest.approx([0.25]), pytest.approx([-0.25])]
    assert list(result.table.stable) == [False, True]


def test_closed_sir_has_a_line_and_a_final_size():
    result = equilibria("sir")
    (line,) = result.families
    left = -lambertw(-2 * 0.999 * math.exp(-2)).real / 2
    assert (result.complete, line.dimension, line.absent, line.varying) == (False, 1, ("I",), ("S", "R"))
    assert line.end_state == pytest.approx({"S": left, "I": 0, "R": 1 - left})
    assert line.final_size == pytest.approx({"S": 0.999 - left})
    assert verdicts(result) == [("disease-free", False, "line"), ("disease-free", None, "line")]


def test_a_backward_bifurcation_has_two_endemic_states_below_the_threshold():
    result = equilibria(model(BACKWARD))
    assert result.complete
    assert verdicts(result) == [("disease-free", True, "node"), ("endemic", False, "saddle"), ("endemic", True, "node")]
    # Eliminating S and V by hand leaves 1.6 I^2 - 1.08 I + 0.09 = 0.
    assert amounts(result, "I") == pytest.approx([0, *sorted(np.roots([1.6, -1.08, 0.09]))])
    for found in result.equilibria:
        assert evaluate(found.expressions["I"], result.model.values) == pytest.approx(found.state["I"])


def test_direct_and_mosquito_transmission_settles_where_a_simulation_does():
    both = model(DIRECT_AND_MOSQUITO + " | R -> S @ 0.01")
    result = equilibria(both)
    assert (result.complete, [found.stable for found in result.equilibria]) == (True, [False, True])
    assert list(result.equilibria[1].state.values()) == pytest.approx(Simulator(both).run([1e4])[0])


@pytest.mark.parametrize("seed", range(200, 212))
def test_random_models_end_at_a_listed_equilibrium(seed):
    epidemic = random_epidemic(seed)
    built = parse(epidemic.text()).with_values(dict.fromkeys(epidemic.infected, 1))
    result = equilibria(built, formulas=False)
    end = dict(zip(built.species, Simulator(built).run([1e5])[0], strict=True))
    expected = pytest.approx([end[name] for name in result.species], rel=1e-5, abs=1e-5)
    assert any([found.state[name] for name in result.species] == expected for found in result.equilibria)


@pytest.mark.parametrize(
    ("text", "name", "expected", "kinds"),
    [
        ("X' = -(X - 1)*(X - 2)*(X - 3) | X = 1", "X", [1, 2, 3], [(True, "node"), (False, "node"), (True, "node")]),
        ("X' = -(X - 1)^2 | X = 2", "X", [1], [(None, "degenerate")]),
        ("X' = Y - X | Y' = 2 - X^2 - Y^2 | X = 3", "X", [1], [(True, "spiral")]),
        ("0 -> X @ 1 | 2 X + Y -> 3 X @ 1 | X -> Y @ 3 | X -> 0 @ 1", "Y", [3], [(False, "spiral")]),
        (
            "X -> 2 X @ 1 | X + Y -> 2 Y @ 0.1 | Y -> 0 @ 0.5 | X = 3",
            "X",
            [5, 0],
            [(None, "center"), (False, "saddle")],
        ),
        ("2 A <-> B @ 1, 2 | A = 6", "A", [2], [(True, "node")]),
        ("A -> B @ 1 | A = 3", "B", [3], [(True, "node")]),
        ("0 -> A @ 1", "A", [], []),
        (SIS.replace("beta = 0.5", "beta = 0.25"), "I", [0], [(None, "degenerate")]),
        (
            TWO_STRAINS.replace("-> R", "-> S"),
            "S",
            [1000, 500, 1000 / 3],
            [(False, "node"), (False, "saddle"), (True, "node")],
        ),
    ],
)
def test_complete_lists(text, name, expected, kinds):
    result = equilibria(model(text))
    assert result.complete
    assert amounts(result, name) == pytest.approx(expected)
    assert [(found.stable, found.type) for found in result.equilibria] == kinds


@pytest.mark.parametrize(("people", "unit"), [(1, 1), (8e9, 1), (1000, 86400)])
def test_scale_does_not_matter(people, unit):
    values = {"N": people, "S": people, "I": 0, "beta": 0.5 / unit, "gamma": 0.25 / unit, "mu": 3e-5 / unit}
    result = equilibria(model(SIR + DEATHS).with_values(values), formulas=False)
    assert verdicts(result) == [("disease-free", False, "saddle"), ("endemic", True, "spiral")]
    assert amounts(result, "I")[1] == pytest.approx(people * 3e-5 * (1 / 0.25003 - 2), rel=1e-9)


def test_equal_strains_coexist_along_a_line():
    result = equilibria(model(TWO_STRAINS.replace("-> R", "-> S")).with_values(b2=0.4))
    (line,) = result.families
    assert (result.complete, line.varying, line.disease_free) == (False, ("A", "B"), False)
    assert line.end_state == pytest.approx({"S": 500, "A": 250, "B": 250})


def test_a_tally_does_not_hide_the_endemic_state():
    result = equilibria(model(SIS.replace("2 I", "2 I + C")))
    assert (result.counters, codes(result)) == (("C",), ["counters-left-out"])
    assert amounts(result, "I") == pytest.approx([0, 500])


def test_rates_that_are_not_rational_are_solved_but_not_called_complete():
    result = equilibria(model("X' = X*ln(5/X) | X = 1"))
    assert amounts(result, "X") == pytest.approx([0, 5])
    assert (result.complete, codes(result)) == (False, ["equilibria-unproved", "no-jacobian", "no-equilibrium-formula"])


def test_a_jump_at_zero_gives_no_verdict():
    result = equilibria(model(SIS + " | I -> S ; piecewise(5, I > 0, 0)"), formulas=False)
    assert amounts(result, "I") == pytest.approx([0, *sorted(np.roots([0.0005, -0.25, 5]))])
    assert [found.stable for found in result.equilibria] == [None, False, True]


def test_without_time_for_algebra_the_numbers_come_with_a_note():
    result = equilibria(model(SIS), seconds=0)
    assert amounts(result, "I") == pytest.approx([0, 500])
    assert (result.complete, codes(result)) == (False, ["equilibria-unproved", "algebra-out-of-time"])


def test_a_search_that_is_cut_short_still_has_the_emptiest_and_fullest_states(monkeypatch):
    monkeypatch.setattr("workbench.analysis.equilibria.search._MOST_FACES", 2)
    result = equilibria(load("dengue").with_values(strains=2), formulas=False)
    assert codes(result) == ["equilibria-cut-short"]
    assert [all(found.state.values()) for found in result.equilibria] == [False, True]


def test_events_and_seasons_are_named():
    assert codes(equilibria(model(KNOWN["event later"][0]))) == ["events-left-out"]
    assert codes(equilibria(model(KNOWN["season"][0]))) == ["time-held-still"]


def test_refusals():
    with pytest.raises(WorkbenchError, match="rate-undefined"):
        equilibria(model("S -> I ; beta*S*I/time | I -> S @ gamma" + TOWN))
    with pytest.raises(WorkbenchError, match="bad-seconds"):
        equilibria(model(SIS), seconds=-1)
