"""Models of the kinds that the literature uses, as reactions and as equations, against closed forms."""

from dataclasses import replace
from math import sqrt

import pytest

from tests.analysis.textbook import MOSQUITOES, PER_MOSQUITO, model
from workbench.analysis.reproduction.hosts import find_hosts
from workbench.analysis.reproduction.invasion import Invasion
from workbench.analysis.reproduction.r0 import r0, r0_value, r0_warnings
from workbench.model.functions import evaluate
from workbench.model.text import expression_text

pytestmark = pytest.mark.filterwarnings("error::RuntimeWarning")
SEED = " | S = 0.99 | I = 0.01 | b = 0.5 | g = 0.2 | mu = 0.1 | q = 0.6"
COUPLES = (
    "2 X -> P00 ; rh*X*X/(X + Y)/2 | X + Y -> P01 ; rh*X*Y/(X + Y) | 2 Y -> P11 ; rh*Y*Y/(X + Y)/2"
    " | P00 -> 2 X @ sg | P01 -> X + Y @ sg | P11 -> 2 Y @ sg | P01 -> P11 @ b | X = 999 | Y = 1 | rh = 4 | sg = 1"
    " | b = 0.5 | mu = 0.1"
)
MORTAL = (
    " | 0 -> X @ 100 | X -> 0 @ mu | Y -> 0 @ mu | P00 -> X @ 2*mu | P01 -> X @ mu | P01 -> Y @ mu | P11 -> Y @ 2*mu"
)
# A new case is single again, pairs, and infects its partner; or is single again without having done so.
_FREED, _PAIRS, _INFECTS, _PARTS = 1.1 / 1.2, 4 / 4.1, 0.5 / 1.7, 1.1 / 1.7
PER_PARTNER = _FREED * _PAIRS * _INFECTS / (1 - _PAIRS * (_PARTS + _INFECTS * _FREED))

REACTIONS = {
    "Busenberg and Cooke": (
        "S + I -> 2 I @ b | I -> R @ g | S -> 2 S @ mu | R -> R + S @ mu | I -> I + S @ (1 - q)*mu | I -> 2 I @ q*mu"
        " | S -> 0 @ mu | I -> 0 @ mu | R -> 0 @ mu" + SEED,
        0.56 / 0.3,
    ),
    "Li, Smith and Wang": (
        "0 -> S ; mu*(1 - p*E - q*I) | S + I -> E + I @ b | E -> 2 E @ p*mu | I -> I + E @ q*mu | E -> I @ k"
        " | I -> 0 @ g + mu | E -> 0 @ mu | S -> 0 @ mu | p = 0.3 | k = 0.4" + SEED,
        0.03 / 0.5 + 0.8 * 0.56 / 0.3,
    ),
    "hepatitis B carriers": (
        "0 -> S ; mu*w*(1 - v*C) | 0 -> R @ mu*(1 - w) | C -> 2 C @ mu*w*v | S + I -> E + I @ b | S + C -> E + C @ a*b"
        " | E -> I @ 6 | I -> C @ q*g | I -> R @ (1 - q)*g | C -> R @ 0.02 | S -> 0 @ mu | E -> 0 @ mu | I -> 0 @ mu"
        " | C -> 0 @ mu | R -> 0 @ mu | w = 0.5 | v = 0.2 | a = 0.16" + SEED,
        (lambda a, b, c, d: (a + d + sqrt((a - d) ** 2 + 4 * b * c)) / 2)(
            6 / 6.1 * (0.25 + 0.04) / 0.3, 0.04 / 0.12, 6 / 6.1 * 0.01 / 0.3, 0.01 / 0.12
        ),
    ),
    "staged HIV": (
        "0 -> S @ mu | S -> I @ (b*I + 0.1*J + 0.3*K)/(S + I + J + K) | I -> J @ g | J -> K @ 0.3 | K -> A @ 0.4"
        " | S -> 0 @ mu | I -> 0 @ mu | J -> 0 @ mu | K -> 0 @ mu | A -> 0 @ 1" + SEED,
        (0.5 + 0.2 / 0.4 * (0.1 + 0.3 * 0.3 / 0.5)) / 0.3,
    ),
    "tuberculosis with treatment that fails": (
        "0 -> S @ mu | S + I -> E + I @ b | T + I -> E + I @ 0.2 | E -> I @ k | E -> T @ r | I -> E @ q*g"
        " | I -> T @ (1 - q)*g | S -> 0 @ mu | E -> 0 @ mu | I -> 0 @ mu | T -> 0 @ mu | k = 0.3 | r = 0.1" + SEED,
        0.5 * 0.3 / (0.5 * 0.3 - 0.3 * 0.12),
    ),
    "herpes with relapse": (
        "0 -> S @ mu | S + I -> 2 I @ b | I -> R @ g | R -> I @ q | S -> 0 @ mu | I -> 0 @ mu | R -> 0 @ mu" + SEED,
        0.5 * 0.7 / (0.1 * 0.9),
    ),
    "ageing at the rate of birth": (
        "0 -> S @ a | S -> U @ a | I -> J @ a | U -> 0 @ a | J -> 0 @ a | S -> I @ b*(I + J) | U -> J @ b*(I + J)"
        " | I -> 0 @ g | J -> 0 @ g | a = 0.1" + SEED,
        0.5 * (1 + 0.1 / 0.3) / 0.3 + 0.5 / 0.3,
    ),
    "the ill travel less": (
        "S + I -> 2 I @ b | U + J -> 2 J @ b | S <-> U @ m, m | I <-> J @ q*m, q*m | I -> S @ g | J -> U @ g"
        " | m = 0.1 | U = 1" + SEED,
        2.5,
    ),
    "virus that its cell absorbs": (
        "0 -> S @ mu | S -> 0 @ mu | S + V -> I @ b | I -> I + V @ n*g | I -> 0 @ g | V -> 0 @ 3 | n = 50" + SEED,
        50 * 0.5 / 3.5,
    ),
    "hepatitis B cells that are cured": (
        "0 -> S @ mu | S -> 0 @ mu | S + V -> I @ b | I -> I + V @ p | I -> 0 @ g | I -> S @ q | V -> 0 @ 3 | p = 50"
        + SEED,
        50 / 0.8 * 0.5 / 3.5,
    ),
    "the susceptible by difference": (
        "0 -> E ; b*(1 - E - I - R)*I | E -> I @ 1 | I -> R @ g | R = 0.4 | I = 0.01 | b = 0.5 | g = 0.2",
        0.6 * 2.5,
    ),
    "Gao and Hethcote, with deaths from crowding": (
        "S -> 2 S @ 1 | S + I -> 2 I @ b | S -> 0 @ mu + c*(S + I) | I -> 0 @ g + mu + c*(S + I) | c = 0.3" + SEED,
        0.5 * 3 / 1.2,
    ),
    "virus that binds and may let go": (
        "0 -> T @ 10 | T -> 0 @ 0.1 | T + V <-> C @ on, off | C -> I @ k | I -> I + V @ 20 | I -> 0 @ 1 | V -> 0 @ 3"
        " | V = 1 | T = 100 | on = 0.01 | off = 1 | k = 2",
        20 * (2 / 3) / (3 + 2 / 3),
    ),
    "Kretzschmar and Dietz": (COUPLES + MORTAL, PER_PARTNER),
    "pairs by mass action": ((COUPLES + MORTAL).replace("/(X + Y)", "/(3000/13)"), PER_PARTNER),
}


def as_equations(built):
    lines = [f"{name}' = {expression_text(rate)}" for name, rate in built.derivatives.items()]
    lines += [f"{name} = {expression_text(expr)}" for name, expr in {**built.starts, **built.definitions}.items()]
    return model(" | ".join(lines))


def multiplied_out(built):
    import sympy

    from workbench.model.symbolic import from_sympy, to_sympy

    rates = {name: from_sympy(sympy.expand(to_sympy(rate))) for name, rate in built.derivatives.items()}
    return replace(built, reactions=(), equations=rates)


@pytest.mark.parametrize("retyped", [lambda built: built, as_equations, multiplied_out])
@pytest.mark.parametrize(("text", "expected"), REACTIONS.values(), ids=REACTIONS)
def test_the_closed_form_in_every_typing(text, expected, retyped):
    built = retyped(model(text))
    assert (r0_value(built), r0_warnings(Invasion(built))) == (pytest.approx(expected, rel=1e-6), [])


@pytest.mark.parametrize(
    "text",
    [
        "S' = mu*(1 - q*I) - b*S*I - mu*S | I' = (b*S + q*mu - g - mu)*I",
        "S' = mu*(1 - q*I) - b*S*I - mu*S | I' = b*S*I - g*I - (1 - q)*mu*I",
        "S' = mu - v*I - b*S*I - mu*S | I' = b*S*I - k*I | k = g + mu - v | v = q*mu",
        "S' = mu*(S + R) + p*mu*I - b*S*I - mu*S | I' = b*S*I - p*mu*I - g*I | R' = g*I - mu*R | p = 0.4",
        "S' = mu*(S + R) + p*mu*I - b*S*I - mu*S | I' = b*S*I + (1 - p)*mu*I - (g + mu)*I | R' = g*I - mu*R | p = 0.4",
        "S' = 0.1 - 0.06*I - 0.5*S*I - 0.1*S | I' = 0.5*S*I + 0.06*I - 0.3*I",
        "0 -> S ; mu*(1 - q*I) - mu*S | S -> I ; b*S*I | 0 -> I ; (q*mu - g - mu)*I",
    ],
)
def test_vertical_transmission_by_hand(text):
    assert (r0_value(model(text + SEED)), r0_warnings(Invasion(model(text + SEED)))) == (pytest.approx(0.56 / 0.3), [])


LOGISTIC = "S' = r*S*(1 - (S + I)/K) - mu*S - b*S*I | r = 0.4 | K = 2 | I' = b*S*I - g*I + "


@pytest.mark.parametrize(
    ("text", "expected", "other"),
    [
        (LOGISTIC + "q*r*I - q*r*I*S/K - q*r*I*I/K", (0.75 + 0.06) / 0.2, (0.75 + 0.24) / (0.2 + 0.18)),
        ("S' = -b*S*I + (1 - q)*g*I | I' = b*S*I - (1 - q)*g*I", 0.5 / 0.08, 0.62 / 0.2),
        ("S' = -b*S*I | E' = b*S*I + mu*I - k*E | I' = k*E - g*I | k = 1", 0.5 / 0.1, 0.6 / 0.2),
    ],
)
def test_an_open_split_is_told_with_the_other_number(text, expected, other):
    (warning,) = r0_warnings(Invasion(model(text + SEED)))
    assert (r0_value(model(text + SEED)), warning.code) == (pytest.approx(expected), "r0-split-open")
    assert f"R0 is {other:.7g}" in warning.sentence


def test_logistic_births_are_the_same_factored():
    assert r0_value(model(LOGISTIC + "q*r*I*(1 - (S + I)/K)" + SEED)) == pytest.approx((0.75 + 0.06) / 0.2)


def test_an_infection_within_a_pair_is_one_case():
    built = model(COUPLES + MORTAL + " | P01 = 10")
    assert evaluate(find_hosts(built).incidence, built.values) == pytest.approx(5)


def test_infected_pairs_are_put_back_as_two_people():
    cured = model(COUPLES + " | Y -> X @ mu | P01 -> P00 @ mu | P11 -> P01 @ 2*mu | P11 = 50")
    state = r0(cured, formulas=False).disease_free
    assert state["X"] + 2 * state["P00"] == pytest.approx(1100)


def test_mosquitoes_that_need_mates_may_also_stay_away():
    # Births equal deaths at X = 1000 and at X = 4000.
    allee = MOSQUITOES + " | 0 -> X ; 0.1*(X + Z)^2*(5000 - X - Z)/4e6 | X = 2000"
    result = r0(model(allee), formulas=False)
    assert result.r0 == pytest.approx(4000 * PER_MOSQUITO)
    assert [(other.state["X"], other.r0) for other in result.other_states] == [(0, 0)]


def test_an_outbreak_state_of_the_vector_is_named():
    # X' is -(X - 1000)*(X - 2000)*(X - 5000)/1e8.
    text = MOSQUITOES + " | 0 -> X ; 0.1*X - (X - 1000)*(X - 2000)*(X - 5000)/1e8 | X = 1500"
    result = r0(model(text), formulas=False)
    assert [result.r0, *(other.r0 for other in result.other_states)] == pytest.approx(
        [1000 * PER_MOSQUITO, 5000 * PER_MOSQUITO]
    )
