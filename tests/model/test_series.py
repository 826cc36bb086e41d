"""A series in an expression tree."""

import pickle

import numpy as np
import pytest

from workbench.model.arrays import vectorize
from workbench.model.calculus import derivative
from workbench.model.expression import TIME, Number, Symbol, multiply, names, substitute
from workbench.model.functions import evaluate
from workbench.model.series import Series, series_in
from workbench.model.symbolic import from_sympy, to_sympy
from workbench.model.tape import Tape
from workbench.model.text import expression_text
from workbench.views.output.latex import expression_latex

RAIN = Series("weather.csv", "rain mm", [1, 3, 7], [10, 20, 0])
RATE = multiply([Symbol("k"), RAIN.call])
TIMES = [-5.0, 1.0, 2.0, 3.0, 6.0, 7.0, 50.0]


@pytest.mark.parametrize(
    ("expr", "expected"),
    [
        (RATE, [20, 20, 30, 40, 10, 0, 0]),
        (derivative(RATE, "k"), [10, 10, 15, 20, 5, 0, 0]),
        (derivative(RATE, "time"), [0, 10, 10, -10, -10, 0, 0]),
    ],
)
def test_every_evaluator_joins_the_rows_by_straight_lines(expr, expected):
    assert [evaluate(expr, {"k": 2, "time": time}) for time in TIMES] == expected
    assert vectorize(expr)({"k": 2, "time": np.array(TIMES)}).tolist() == expected
    assert Tape([expr], ["time"])([TIMES], {"k": 2})[0].tolist() == expected


def test_copies_keep_the_series():
    copies = substitute(RATE, {"other": TIME}), pickle.loads(pickle.dumps(RATE)), from_sympy(to_sympy(RATE))
    for copy in copies:
        assert copy == RATE
        assert hash(copy) == hash(RATE)
        assert names(copy) == {"k", "time"}
        assert list(series_in([copy])[0].values) == [10, 20, 0]


def test_other_values_make_another_series():
    assert Series("weather.csv", "rain mm", [1, 3, 7], [10, 20, 1]).call != RAIN.call


def test_written_forms():
    assert expression_text(RATE) == 'k*series("weather.csv", "rain mm")'
    assert expression_latex(RAIN.call) == r"{\text{rain}\_\text{mm}}\left( t \right)"
    at_two = substitute(RAIN.call, {"time": Number(2)})
    assert (expression_text(at_two), to_sympy(at_two)) == ("15", 15)
