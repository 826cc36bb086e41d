import numpy as np
import pytest
import sympy

from tests.analysis.textbook import KNOWN, SIR, model
from workbench.analysis.network.conservation import conserved_totals
from workbench.analysis.network.ode_system import OdeSystem
from workbench.model.expression import substitute
from workbench.model.symbolic import symbol, to_sympy


def test_rates_and_jacobian_agree_with_sympy():
    built = model(
        "A' = exp(-k*B)*A^1.5/(1 + T) - min(A, B) + ln(B) | B' = piecewise(A*B, A > 1, sqrt(B)) - sin(T)^2 + B^A"
        " | T = A + k*B | k = 0.3 | A = 1 | B = 1"
    )
    rates = sympy.Matrix([to_sympy(substitute(rate, built.dynamic_definitions)) for rate in built.derivatives.values()])
    system, states = OdeSystem(built), np.array([[0.5, 2.0], [1.5, 0.7]])
    values = system.values_with({"k": 0.8})
    for column, (a, b) in enumerate(states.T):
        at = {symbol("A"): a, symbol("B"): b, symbol("k"): 0.8}
        assert system.rates(states, values)[:, column] == pytest.approx(np.array(rates.subs(at), float)[:, 0])
        expected = np.array(rates.jacobian([symbol("A"), symbol("B")]).subs(at), float)
        assert system.jacobian(states, values)[..., column] == pytest.approx(expected)
        assert system.jacobian(states[:, column], values) == pytest.approx(expected)


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        (SIR, [{"S": 1, "I": 1, "R": 1}]),
        (KNOWN["equations"][0], [{"S": 1, "I": 1, "R": 1}]),
        (KNOWN["births replace deaths"][0], [{"S": 1, "I": 1, "R": 1}]),
        (KNOWN["mosquitoes"][0], [{"S": 1, "I": 1, "R": 1}]),
        (KNOWN["immunity that dies"][0], []),
        ("2 A <-> B @ 1, 2 | A = 6", [{"A": 1, "B": 2}]),
        ("E + S <-> C @ 1, 1 | C -> E + P @ 1 | E = 1", [{"E": 1, "C": 1}, {"S": 1, "C": 1, "P": 1}]),
        ("A' = -0.3*A | B' = 0.1*A + 0.2*A | A = 1", [{"A": 1, "B": 1}]),
    ],
)
def test_conserved_totals(text, expected):
    assert conserved_totals(model(text)) == expected


def test_a_total_may_need_a_negative_weight():
    (total,) = conserved_totals(model("0 -> A + B @ 1"))
    assert total["A"] == -total["B"]


@pytest.mark.parametrize("rate", ["time", "sqrt(rain) | rain = piecewise(4, time > 9, 0)"])
def test_a_rate_that_is_zero_only_at_the_start_conserves_nothing(rate):
    assert conserved_totals(model(f"A -> B @ sin(time) | 0 -> W @ {rate}")) == [{"A": 1, "B": 1}]
