import numpy as np
import pytest
from pytest import approx

import workbench as wb
from workbench.fitting.problem.choices import model_to_fit
from workbench.fitting.problem.equations import DEEP
from workbench.fitting.problem.fit_problem import FitProblem

DECAY = "E -> I @ k | k = 0.1 | E = 100 | observe cases = new(I) | fit k in 0.01 .. 1"
FREE = "observe cases = new(I) | fit beta in 0.1 .. 2 | fit I(0) in 1 .. 50"


def predictor_of(path, data):
    predictor = FitProblem.of(model_to_fit(path), data, "poisson").predictor
    return predictor, predictor.transform.coordinates(predictor.transform.guess)


def test_a_count_covers_one_interval_even_after_a_missing_week(rxn, tmp_path):
    data = tmp_path / "weeks.csv"
    data.write_text("week,cases\n1,50\n3,12\n4,6\n5,3\n", encoding="utf-8")
    predictor, x = predictor_of(rxn(DECAY), data)
    assert predictor.means(x)[:2] == approx([50.341, 12.414], abs=1e-3)
    curve = wb.fit(rxn(DECAY), data, intervals=False).curves[0]
    assert curve.times == approx([7, 14, 21, 28, 35])
    assert np.isnan(curve.counts[1])
    assert curve.expected[1] ** 2 == approx(curve.expected[0] * curve.expected[2])


def test_slopes_of_a_decay_are_the_closed_form(rxn, counts):
    predictor, x = predictor_of(rxn(DECAY), counts([1] * 20))
    times = np.arange(21.0)
    assert predictor.means_and_gradients(x)[1][:, 0] == approx(np.diff(10 * times * np.exp(-0.1 * times)), abs=1e-6)


@pytest.mark.parametrize(
    "lines",
    [
        f"beta = 0.5 | {FREE}",
        f"beta = 0.5 | {FREE} | fit N in 5000 .. 20000 | fit gamma in 0 .. 1",
        "beta = R0*gamma | R0 = 2 | observe cases = new(I) | fit R0 in 1 .. 5 | fit gamma in 0.1 .. 1",
        "beta = 2*gamma | observe cases = new(I) | fit beta in 0.1 .. 2 | fit gamma in 0.1 .. 1",
        f"beta = 0.5 | {FREE} | fit S(0) in 5000 .. 20000",
        f"beta = 0.5 | cut = 0.5 | at time >= 20: beta = cut*beta, I = cut*I | {FREE} | fit cut in 0.1 .. 1",
        f"beta = 0.5 | cut = 0.5 | at time >= 0: beta = beta + cut | {FREE} | fit cut in 0.1 .. 1",
        "beta = 0.5*(1 + a*cos(time/9)) | a = -0.2 | observe cases = new(I) | fit a in -1 .. 1",
        "beta = piecewise(b, time < 20.5, b/2) | b = 0.5 | observe cases = new(I) | fit b in 0.1 .. 1",
        "beta = b*exp(-I/(S + I + R)) | b = 0.5 | observe cases = new(I) | fit b in 0.1 .. 1 | fit N in 5000 .. 20000",
        "beta = 0.5 | p = 0.3 | observe cases = p*sqrt(new(R)) + I*time/I(0) | fit p in 0.1 .. 1 | fit I(0) in 1 .. 50",
    ],
)
def test_sensitivity_equations_agree_with_finite_differences(rxn, counts, sir, lines):
    predictor, x = predictor_of(rxn(sir(lines)), counts([1] * 50))
    assert len(predictor.exact) == len(x)
    exact, differences = predictor.means_and_gradients(x)[1], predictor.differences(x)[1]
    assert not np.array_equal(exact, differences)
    assert (np.abs(exact - differences).max(axis=0) < 2e-4 * np.abs(differences).max(axis=0)).all()


@pytest.mark.parametrize(
    "lines",
    [
        "beta = 0.5 | day = 20 | at time >= day: beta = 0.2 | fit day in 5 .. 40",
        "beta = 0.5 | at I > 500: gamma = 0.5 | fit beta in 0.1 .. 1",
        "beta = piecewise(0.5, time < day, 0.2) | day = 20 | fit day in 5 .. 40",
    ],
)
def test_a_jump_that_moves_falls_back_to_finite_differences(rxn, counts, sir, lines):
    predictor, x = predictor_of(rxn(sir(f"{lines} | observe cases = new(I)")), counts([1] * 50))
    assert not predictor.exact
    assert np.abs(predictor.means_and_gradients(x)[1]).max() > 10


def test_only_the_quantity_that_moves_a_jump_loses_its_equations(rxn, counts, sir):
    lines = f"beta = 0.5 | day = 20.5 | at time >= day: beta = beta/2 | fit day in 5 .. 40 | {FREE}"
    predictor, x = predictor_of(rxn(sir(lines)), counts([1] * 50))
    assert [predictor.transform.keys[position] for position in predictor.exact] == ["beta", "I(0)"]
    assert predictor.means_and_gradients(x)[1] == approx(predictor.differences(x)[1], abs=0.05)


def test_the_far_tail_keeps_its_digits(rxn, counts):
    predictor, x = predictor_of(rxn(DECAY.replace("k = 0.1", "k = 1")), counts([1] * 60))
    expected = 100 * np.exp(-np.arange(60.0)) * (1 - np.exp(-1))
    assert predictor.means(x, DEEP) == approx(expected, rel=1e-5, abs=0)
