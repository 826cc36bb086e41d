import math
import pickle
import subprocess
import sys

import numpy as np
import pytest
import sympy

from tests.analysis.textbook import DEATHS, KNOWN, MOSQUITOES, RATES, SIR, SIS, TOWN, TWO_STRAINS, model
from workbench.analysis.reproduction.r0 import r0, r0_function, r0_value
from workbench.engine.simulator import Simulator
from workbench.exchange.loading import load
from workbench.language.reader import read_expression
from workbench.model.functions import evaluate
from workbench.model.symbolic import to_sympy
from workbench.support.errors import WorkbenchError

PREDATOR = MOSQUITOES + " | 0 -> L @ 300 | L -> X @ 0.1 | L + P -> 2 P @ 0.0001 | P -> 0 @ 0.1 | P = 1"


def known(name):
    return model(KNOWN[name][0])


def codes(result):
    return [note.code for note in result.notes]


def same(formula, expected, of):
    first, second = (to_sympy(read_expression(text, of, origin="test")) for text in (formula, expected))
    return sympy.simplify(first - second) == 0


@pytest.mark.parametrize("name", KNOWN)
def test_textbook_number_and_formula(name):
    text, infected, expected = KNOWN[name]
    result = r0(model(text))
    assert set(result.infected) == set(infected.split())
    assert result.r0 == pytest.approx(expected, rel=1e-9)
    assert (result.growth_rate > 1e-12) == (expected > 1)
    formula = read_expression(result.formula, result.model, origin="test")
    values = {**result.model.values, **({"beta": 0.75} if name == "event at the start" else {})}
    assert evaluate(formula, values) == pytest.approx(expected, rel=1e-9)


@pytest.mark.parametrize(
    ("name", "scenario", "expected", "radius"),
    [
        ("chikungunya", None, "53879.31", "232.119"),
        ("chikungunya_guatemala", "escuintla", "0.95", None),
        ("chikungunya_guatemala", "la_gomera", "0.97", None),
        ("chikungunya_guatemala", "palin", "0.04", None),
        ("chikungunya_guatemala", "san_jose", "218.5", None),
        ("zika_honduras", None, "2.132805", "1.460413"),  # the square root of 2.13280487 is 1.46041257
        ("dengue", None, "42.07734", None),
        ("sir", None, "2.000000", "2.000000"),
    ],
)
def test_the_papers_numbers(name, scenario, expected, radius):
    result = r0(load(name, scenario=scenario), formulas=False)
    for value, printed in ((result.r0, expected), (result.spectral_radius, radius)):
        assert printed is None or f"{value:.{len(printed.partition('.')[2])}f}" == printed


@pytest.mark.parametrize(
    ("name", "expected"),
    [
        ("chikungunya_guatemala", "beta_hm*beta_mh*nu_h*nu_m/(mu_h*mu_m^2*(gamma_h + mu_h))"),  # its (18)
        ("zika_honduras", "q*a^2*c*p/(v*g)"),  # its (6)
    ],
)
def test_the_papers_formulas(name, expected):
    result = r0(name)
    assert same(result.formula, expected, result.model)


def test_formulas_read_as_a_modeller_writes_them():
    assert r0(known("vaccinated at birth")).formula == "beta*(1 - p)/(gamma + mu)"
    assert r0(known("relapse")).formula == "beta*(mu + 0.02)/(mu*(gamma + mu + 0.02))"


def test_a_formula_keeps_a_parameter_of_zero_only_where_it_stays_right():
    assert same(r0(known("no transmission")).formula, "beta*(S(0) + I(0))/(N*gamma)", known("no transmission"))
    switched_off = r0(known("direct route off"))
    assert "d" not in switched_off.formula
    assert codes(switched_off) == ["formula-assumes-zero"]


def test_each_strain_has_its_number_and_its_species():
    result = r0(model(TWO_STRAINS))
    assert [(strain.infected, strain.r0) for strain in result.strains] == [
        (("A",), pytest.approx(2)),
        (("B",), pytest.approx(3)),
    ]
    dengue = r0(load("dengue").with_values(strains=2), formulas=False)
    assert set(dengue.strains[0].infected) == {"E_1", "I_1", "Ev_1", "Iv_1", "E_1_2", "I_1_2"}
    assert [strain.r0 for strain in dengue.strains] == pytest.approx([42.07734] * 2)


def test_matrices_of_a_model_with_a_latent_stage():
    result = r0(model("S + I -> E + I @ beta/N | E -> I @ 0.2 | I -> R @ gamma" + TOWN))
    order = np.ix_(*[[result.infected.index(name) for name in "EI"]] * 2)
    assert result.F[order] == pytest.approx(np.array([[0, 0.5], [0, 0]]))
    assert result.V[order] == pytest.approx(np.array([[0.2, 0], [-0.2, 0.25]]))
    assert result.K[order] == pytest.approx(np.array([[2, 2], [0, 0]]))
    assert result.growth_rate == pytest.approx((-0.45 + math.sqrt(0.05**2 + 0.4)) / 2)


def test_the_disease_free_state():
    assert r0(known("vaccination")).disease_free == pytest.approx({"S": 250, "I": 0, "R": 0, "V": 750})
    assert r0(known("starting immunity")).disease_free == {"S": 600, "I": 0, "R": 400}
    assert r0(known("logistic mosquitoes")).disease_free["X"] == pytest.approx(4000)
    tallied = r0(known("counters")).disease_free
    assert tallied["C"] == 0
    assert math.isnan(tallied["D"])


@pytest.mark.parametrize(
    ("name", "expected"),
    [
        ("proportions", 1.998),
        ("force of infection", 1.98),
        ("vaccination", 1.98),
        ("saturating", 0.99),
        ("exponential", 990 * -math.expm1(-0.005) / 10 / 0.25),
    ],
)
def test_the_number_at_the_start(name, expected):
    assert r0(known(name), formulas=False).r_start == pytest.approx(expected)


def test_elasticities_and_thresholds():
    result = r0("zika_honduras", formulas=False)
    powers = {"a": 2, "p": 1, "c": 1, "q": 1, "g": -1, "v": -1}
    assert {i.name: i.elasticity for i in result.influences} == pytest.approx(powers)
    crossings = {name: result.model.values[name] * 2.13280487 ** (-1 / power) for name, power in powers.items()}
    assert dict(zip(result.table.name, result.table.threshold, strict=True)) == pytest.approx(crossings)


@pytest.mark.parametrize("coverage", [0, 0.4])
def test_the_coverage_that_stops_an_outbreak(coverage):
    result = r0(known("vaccinated at birth").with_values(p=coverage), formulas=False)
    assert {i.name: i.threshold for i in result.influences}["p"] == pytest.approx(1 - 0.26 / 0.5)


def test_no_elasticity_is_given_where_two_strains_tie():
    result = r0(model(TWO_STRAINS).with_values(b1=0.6), formulas=False)
    elasticities = {i.name: i.elasticity for i in result.influences}
    assert math.isnan(elasticities["b1"])
    assert elasticities["g"] == pytest.approx(-1)


def test_the_effective_number_follows_the_susceptible_and_the_events():
    changing = model(SIR + " | at time >= 10: beta = 0.3")
    table = r0(changing, formulas=False).effective(until=21, step=3)
    susceptible = Simulator(changing, ["S"]).run(table.time)[:, 0]
    assert table.r_effective.to_numpy() == pytest.approx(np.where(table.time < 10, 2, 1.2) * susceptible / 1000)


@pytest.mark.parametrize(
    "text",
    [
        KNOWN["Ross-Macdonald"][0],
        TWO_STRAINS + " | A + B -> 2 B @ 0.3/N | R -> S @ 0.1",
        SIS + " | I -> S ; min(0.1*I, 5)",
        "S -> I ; S*(1 - exp(-0.001*(I + J))) | I -> J @ 0.5 | J -> S @ 0.5 | S = 999 | I = 1",
    ],
)
def test_the_effective_number_is_one_at_an_endemic_equilibrium(text):
    endemic = model(text)
    assert r0(endemic, formulas=False).effective(until=4000, step=4000).r_effective[1] == pytest.approx(1)


def test_r0_after_each_dated_event():
    result = r0(load("zika_honduras", scenario="northwest"), formulas=False)
    assert [(period.time, round(period.r0, 3)) for period in result.later] == [(60, 1.706)]
    assert r0(model(SIR + " | at I > 50: beta = 0.1"), formulas=False).later == ()


@pytest.mark.parametrize(
    ("text", "code"),
    [
        (KNOWN["event later"][0], "events-left-out"),
        (KNOWN["season"][0], "time-held-still"),
        (KNOWN["spillover"][0], "imports-left-out"),
        (KNOWN["mosquitoes die out"][0], "susceptible-die-out"),
        (KNOWN["mosquitoes not there yet"][0], "population-established"),
        (KNOWN["growing population"][0], "population-drifts"),
        (KNOWN["one equation"][0], "taken-as-infection"),
        (KNOWN["direct and mosquito"][0], "routes-of-two-lengths"),
        (MOSQUITOES, "nobody-susceptible"),
        (PREDATOR, "unlike-strains"),
        ("S + 2 I -> 3 I @ beta/N | I -> S @ gamma" + TOWN, "too-few-to-spread"),
        (
            "index i, j in 1..3 | S[i] + I[j] -> I[i] + I[j] @ b/(i + j - 1)^2 | I[i] -> 0 @ 1 | S[i](0) = 9 | b = 1",
            "no-r0-formula",
        ),
        (
            SIR + " | 0 -> S ; a + b*S - c*S^2 | a = 1 | b = 0.1 | c = 1e-4 | S -> 0 @ d | d = 0.01",
            "formula-names-state",
        ),
    ],
)
def test_a_note_says_what_the_number_refers_to(text, code):
    assert codes(r0(model(text))) == [code]


def test_naming_the_infected_leaves_a_predator_in_the_disease_free_state():
    assert r0_value(model(PREDATOR + " | infected: I, Z")) == pytest.approx(0.3**2 * 1000 / (1000 * 0.2 * 0.1))


def test_numbers_come_when_there_is_no_time_for_more(monkeypatch):
    result = r0(model(SIR), seconds=0)
    assert (result.r0, result.formula, codes(result)) == (pytest.approx(2), None, ["algebra-out-of-time"])
    monkeypatch.setattr("workbench.analysis.reproduction.elasticity.Deadline.passed", True)
    assert codes(r0(model(SIR), formulas=False)) == ["influences-out-of-time"]


@pytest.mark.parametrize(
    ("text", "code"),
    [
        ("A -> B @ 1 | A = 1", "no-infection"),
        ("X' = X*(1 - X/10) | X = 1", "no-infection"),
        ("X -> 2 X @ 1 | 2 X -> X @ 0.1 | X -> 0 @ 0.2 | X = 1", "no-infection"),
        ("E + S <-> C @ 1, 1 | C -> E + P @ 1 | E = 1 | S = 10", "no-infection"),
        ("S + I -> 2 I @ 0.1 | S = 9 | I = 1", "r0-no-exit"),
        ("S + I -> 2 I @ 0.1 | I <-> J @ 0.3, 0.7 | S = 9 | I = 1", "r0-no-exit"),
        (SIR + " | 0 -> S @ 5", "r0-unsettled"),
        (SIR + " | 0 -> S ; 0.001*S^2", "r0-unsettled"),
        (SIR + DEATHS + " | S -> R ; 50", "r0-negative-state"),
        ("S -> I ; beta*S*I^0.9/N | I -> S @ gamma" + TOWN, "r0-not-proportional"),
        (SIS + " | I -> S ; piecewise(5, I > 0, 0)", "r0-not-proportional"),
        ("S -> I ; beta*S*I/R | I -> R @ gamma | S = 9 | I = 1" + RATES, "r0-undefined"),
        (KNOWN["two ways in"][0].replace("p = 0.6", "p = 1.6"), "r0-negative-flow"),
        (SIR + " | infected: R", "r0-no-cycle"),
    ],
)
def test_it_refuses_with_the_reason(text, code):
    with pytest.raises(WorkbenchError) as refusal:
        r0_value(model(text))
    assert refusal.value.code == code
    assert "{" not in str(refusal.value)


def test_the_function_follows_whatever_changes_the_disease_free_state():
    function = pickle.loads(pickle.dumps(r0_function(known("logistic mosquitoes"))))
    for r, capacity, people in [(0.5, 5000, 999), (0.2, 800, 499), (0.05, 5000, 999), (0.5, 5000, 999)]:
        expected = 0.3**2 * (people + 1) * capacity * max(1 - 0.1 / r, 0) / (1000**2 * 0.2 * 0.1)
        assert function({"r": r, "K": capacity, "S(0)": people}) == pytest.approx(expected, rel=1e-10)


def test_the_function_notices_a_route_that_is_switched_on():
    function = r0_function(model(SIR + DEATHS + " | R -> I @ k | k = 0"))
    assert function({}) == pytest.approx(0.5 / 0.26)
    assert function({"k": 0.02}) == pytest.approx(KNOWN["relapse"][2])


def test_the_function_gives_nan_where_there_is_no_number_and_refuses_unknown_names():
    function = r0_function(model(SIR))
    assert all(math.isnan(function(values)) for values in ({"gamma": 0}, {"beta": -1}, {"S": -5}, {"N": 0}))
    with pytest.raises(WorkbenchError, match="not-in-model"):
        function({"betta": 1})
    assert r0_function(load("dengue"))({"strains": 2, "beta": 1.8}) == pytest.approx(2 * 42.07734)


def test_the_number_alone_needs_no_sympy():
    script = (
        "import sys, workbench as wb; from workbench.analysis.reproduction.r0 import r0_value;"
        "print(r0_value(wb.load('sir')), 'sympy' in sys.modules)"
    )
    printed = subprocess.run([sys.executable, "-c", script], capture_output=True, text=True, check=True).stdout
    assert printed.split() == ["2.0", "False"]
