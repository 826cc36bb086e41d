"""The file's own functions, and series as the reader meets them."""

import pickle

import pytest

import workbench as wb
from workbench.language.reader import read_expression, read_text
from workbench.language.writer import to_text
from workbench.model.expression import TIME, Call, Symbol
from workbench.model.folding import folded
from workbench.support.errors import Place, error, problem, warn

HUMP = "hump(T, low, high) = max(0, (T - low)*(high - T))\nX' = hump(time, 1, 4)\n"


def test_a_function_gives_its_integral():
    assert wb.simulate(wb.parse(HUMP), until=6)["X"].iloc[-1] == pytest.approx(3**3 / 6, rel=1e-6)


@pytest.mark.parametrize(
    ("lines", "value"),
    [
        ("f(k) = 2*k | y = f(5) + k", 13),  # an argument hides the model's name
        ("f(x) = x*k | g(k) = f(k) + k | y = g(5)", 20),  # but not from a function that it calls
        ("f(a, b) = a - b | g(b, a) = f(b, a) | y = g(5, k)", 2),
        ("f(x) = x + k | y = f(0)", 3),
        ("f(x) = x^2 | y = f(1 + k) + f(-1)", 17),
        ("index i in 1..3 | f(i) = i*k | y = sum(f(i + 1) for i)", 27),
        ("above(x) = x > 2 | y = piecewise(7, above(k), 0)", 7),
        ("f(x) = x*k per week | time unit: day | y = f(7)", 3),
    ],
)
def test_a_call_means_its_body(lines, value):
    model = wb.parse(f"X' = y\nk = 3\n{lines}".replace(" | ", "\n"))
    assert model.values["y"] == pytest.approx(value)
    assert wb.parse(to_text(model)) == model


def test_calls_are_found_again_and_can_be_typed_in_options():
    model = wb.parse(HUMP)
    call = folded(read_expression("hump(X, time, X)", model), model.functions)
    assert call == Call("hump", (Symbol("X"), TIME, Symbol("X")))
    assert "X' = hump(time, 1, 4)" in to_text(model)


def test_functions_that_call_each_other_are_told_once():
    [found] = read_text("f(x) = g(x)\ng(x) = 1 + f(x)\nX' = f(1) + g(2)").problems
    assert (found.code, found.place.line, found.details["names"]) == ("recursive-function", 2, "f -> g -> f")


@pytest.mark.parametrize(("body", "order"), [("f{0}(x) + f{0}(x)", 1), ("f{0}(f{0}(x))", 1), ("sin(f{0}(x))", -1)])
def test_a_tower_of_functions_is_refused(body, order):
    lines = ["f0(x) = 2*x", *(f"f{n + 1}(x) = {body.format(n)}" for n in range(300)), "X' = f300(time)"]
    assert {found.code for found in read_text("\n".join(lines[::order])).problems} <= {"call-too-large", "too-deep"}
    assert read_text("\n".join(lines[::order])).model is None


SERIES = "start date: 2015-05-17\nn = 2\nindex i in 1..n\nX[i]' = series(“año #1 – sur.csv”, 'T (°C)') if i > 1  # it"


def test_a_series_is_read_once_and_outlives_resizing():
    asked = []

    def loader(*request):
        asked.append(request)
        return TIME

    model = pickle.loads(pickle.dumps(read_text(SERIES, series=loader).unwrap()))
    assert model.with_values(n=3).equations == {"X_2": TIME, "X_3": TIME}
    assert asked == [("año #1 – sur.csv", "T (°C)", model.start_date, "day")]


def test_a_problem_in_a_series_is_told_at_the_line_that_names_it():
    def loader(file, *_):
        warn(problem("idle-reaction", Place(file, 3)))
        raise error("bad-setting", Place(file, 9), name="T", value="x")

    found = read_text(SERIES, series=loader).problems
    assert [(one.severity, one.place.line) for one in found] == [("warning", 4), ("error", 4)]
    assert "sur.csv:9: 'x' is not a value" in found[1].message
