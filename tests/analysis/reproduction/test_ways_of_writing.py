"""Textbook models keep their R0 and equilibria however their rates are typed."""

import pytest

from tests.analysis.textbook import DEATHS, RATES, TOWN, model
from workbench.analysis.equilibria.equilibria import equilibria
from workbench.analysis.equilibria.formulas import SteadyAlgebra
from workbench.analysis.reproduction.formula import R0Algebra
from workbench.analysis.reproduction.infection import infected_species
from workbench.analysis.reproduction.r0 import r0, r0_value

SHARES = RATES + " | S = 0.9 | I = 0.1"
BITES = (
    " | X + I -> Z + I @ 3e-4 | S + Z -> I + Z @ 3e-4 | I -> S @ 0.2 | X -> 0 @ 0.1 | Z -> 0 @ 0.1 | S = 999 | I = 1"
)
PER_MOSQUITO = 3e-4**2 * 1000 / (0.2 * 0.1)
PATCHES = (
    "S' = -beta*S*I + m*(U - S) | U' = -beta*U*J + m*(S - U) | I' = beta*S*I - gamma*I + m*(J - I)"
    " | J' = beta*U*J - gamma*J + m*(I - J) | m = 0.1 | U = 1" + SHARES
)
WAYS = {
    "water as a difference": ("S' = -beta*S*W | I' = beta*S*W - gamma*I | W' = 0.1*(I - W)" + SHARES, "I W", 2),
    "travel as a difference": (PATCHES, "I J", 2),
    "a fraction multiplied out": (
        "S' = -beta*S*I | E' = beta*S*I - p*beta*S*I - E | I' = p*beta*S*I + E - gamma*I | p = 0.1" + SHARES,
        "E I",
        2,
    ),
    "masks multiplied out": ("S -> E ; beta*S*I - 0.4*beta*S*I | E -> I @ 1 | I -> R @ gamma" + SHARES, "E I", 1.2),
    "caution": ("S -> I ; (beta - 0.2*I/(1 + I))*S*I | I -> R @ gamma" + SHARES, "I", 2),
    "caution multiplied out": ("S' = -beta*S*I + 0.2*S*I^2 | I' = beta*S*I - 0.2*S*I^2 - gamma*I" + SHARES, "I", 2),
    "cure by contact": ("S + I -> 2 I @ beta | I + S -> 2 S @ 0.15 | I -> S @ gamma" + SHARES, "I", 0.5 / 0.4),
    "chance of infection": (
        "S -> I @ 1 - exp(-beta*I/N) | I -> R @ gamma | N = S + I + R | S = 990 | I = 10" + RATES,
        "I",
        2,
    ),
    "factors in another order": ("S' = -beta*S*I/(1 + 2*I) | I' = I*S*beta/(I*2 + 1) - gamma*I" + SHARES, "I", 2),
    "rabies with crowding": (
        "S' = 0.5*S - c*S*N - b*S*I | E' = b*S*I - (13.5 + c*N)*E | I' = 13*E - (73.5 + c*N)*I | N = S + E + I"
        " | b = 80 | c = 0.1 | S = 2 | I = 0.1",
        "E I",
        80 * 5 * 13 / (14 * 74),
    ),
    "treatment with lumped exits": (
        "S' = -beta*S*(I + T/10) | I' = beta*S*(I + T/10) + back*T - k1*I | T' = start*I - k2*T"
        " | back = 0.1 | start = 0.3 | k1 = 0.42 | k2 = 0.12" + SHARES,
        "I T",
        0.5 * (0.12 + 0.3 / 10) / (0.42 * 0.12 - 0.3 * 0.1),
    ),
    "latency with a lumped exit": (
        "S' = -beta*S*I | E' = beta*S*I - k*E | I' = onset*E - gamma*I | R' = gamma*I | k = 0.4 | onset = 0.3" + SHARES,
        "E I",
        2 * 0.3 / 0.4,
    ),
    "Ross in plain numbers": ("x' = 0.3*y - 0.3*x*y - 0.05*x | y' = 0.2*x - 0.2*x*y - 0.1*y | x = 0.1", "x y", 12),
    "admissions that replace discharges": (
        "S' = (1 - f)*mu*S + f*mu*S + 0.2*I - mu*S - beta*S*I | I' = beta*S*I - 0.2*I | f = 0.1 | mu = 0.1"
        " | beta = 0.02 | S = 19 | I = 1",
        "I",
        2,
    ),
    "fish that are absent stay absent": (
        "0 -> A ; (X + Z)*(1 - A/4000) | A -> X @ 0.1 | A -> 0 @ 0.4 | A + F -> 2 F @ 1e-3 | F -> 0 @ 0.1"
        " | infected: I, Z" + BITES,
        "Z I",
        2000 * PER_MOSQUITO,
    ),
    "Wolbachia that is absent stays absent": (
        "0 -> X ; 0.5*(X + Z)^2/M | W -> 2 W @ 0.45 | X -> 0 @ c*M | W -> 0 @ 0.12 + c*M | M = X + Z + W"
        " | c = 1e-4 | X = 100" + BITES,
        "Z I",
        4000 * PER_MOSQUITO,
    ),
    "mating with no mosquito at the start": (
        "0 -> A ; 2*(X + Z)*M/(M + sterile)*(1 - A/4000) | A -> X @ 0.05 | A -> M @ 0.05 | A -> 0 @ 0.4"
        " | M -> 0 @ 0.1 | sterile = 0" + BITES,
        "Z I",
        1000 * PER_MOSQUITO,
    ),
}


def codes(result):
    return [note.code for note in result.notes]


@pytest.mark.parametrize(("text", "infected", "expected"), WAYS.values(), ids=WAYS)
def test_r0_does_not_depend_on_the_spelling(text, infected, expected):
    assert set(infected_species(model(text))) == set(infected.split())
    assert r0_value(model(text)) == pytest.approx(expected)


def test_a_stage_that_could_be_shedding_is_said_to_be_read_so():
    text = "S' = -beta*S*I | E' = beta*S*I - k*E | I' = onset*E - gamma*I | k = 0.3 | onset = 0.3" + SHARES
    result = r0(model(text), formulas=False)
    assert (result.r0, codes(result)) == (pytest.approx(1.8), ["start-read-as-germs"])
    assert codes(r0(model(text.replace("I = 0.1", "E = 0.1")), formulas=False)) == []


def test_twin_patches_have_a_formula_without_a_root():
    assert r0(model(PATCHES)).formula == "beta*(I(0) + S(0) + U(0))/(2*gamma)"


@pytest.mark.parametrize("formulas", [True, False])
def test_an_invader_exactly_at_its_threshold_makes_no_line_of_equilibria(formulas):
    # Strain B grows at 0.9*S - 0.3 - 0.6*A, which is 0 at strain A's equilibrium, S = 0.6 and A = 0.4.
    text = (
        "0 -> S @ 0.1 | S + A -> 2 A @ 0.5 | S + B -> 2 B @ 0.9 | A -> S @ 0.2 | B -> S @ 0.2 | B + A -> 2 A @ 0.6"
        " | S -> 0 @ 0.1 | A -> 0 @ 0.1 | B -> 0 @ 0.1 | S = 0.98 | A = 0.01 | B = 0.01"
    )
    result = equilibria(model(text), formulas=formulas)
    assert not result.families
    assert [e.state["S"] for e in result.equilibria] == pytest.approx([1, 0.6, 1 / 3])
    assert result.equilibria[1].stable is None


def test_an_endemic_state_just_above_the_threshold_is_listed_once():
    text = (
        "S -> E ; b*S*I/N | E -> I @ 0.3 | I -> R @ 1/7 | R -> S @ 0.01 | b = 1.000001/7 | N = S + E + I + R"
        " | S = 1e8 | I = 1"
    )
    assert [e.kind for e in equilibria(model(text), formulas=False).equilibria] == ["disease-free", "endemic"]


def test_the_disease_free_state_is_listed_when_cases_end_in_different_ways():
    text = (
        "S -> E ; beta*S*(I + A)/N | E -> I @ 0.1 | E -> A @ 0.1 | I -> R @ gamma | A -> R @ gamma | I -> D @ 0.01"
        + TOWN
    )
    result = equilibria(model(text), formulas=False)
    assert (result.equilibria[0].state["S"], result.equilibria[0].stable) == (1000, False)
    assert [value for _, value in result.totals] == [1000]


def test_a_failure_of_the_algebra_is_reported(monkeypatch):
    def fail(*_):
        raise NotImplementedError

    monkeypatch.setattr(R0Algebra, "formula", fail)
    monkeypatch.setattr(SteadyAlgebra, "state", fail)
    town = model("S + I -> 2 I @ beta/N | I -> R @ gamma" + TOWN + DEATHS)
    assert codes(r0(town)) == ["no-r0-formula"]
    assert codes(equilibria(town)) == ["no-equilibrium-formula"]
