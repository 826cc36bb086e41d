import pickle

import numpy as np
import pytest
from pytest import approx
from scipy import optimize, stats

import workbench as wb
from workbench.fitting.results import FitInterrupted
from workbench.support.progress import watching_progress

INFLOW = "-> X @ k | k = 1 | observe cases = new(X) | fit k in 0.1 .. 100"
FREE = "beta = 0.4 | observe cases = new(I) | fit beta in 0.1 .. 2"
DROP = stats.chi2(1).ppf(0.95) / 2


def codes(fit):
    return {found.code for found in (*fit.warnings, *fit.notes)}


def poisson_limits(total, intervals):
    def excess(k):
        return total * np.log(total / (intervals * k)) + intervals * k - total - DROP

    return optimize.brentq(excess, 1e-9, total / intervals), optimize.brentq(excess, total / intervals, 1e9)


def test_constant_inflow(rxn, counts):
    fit = wb.fit(rxn(INFLOW), counts([0, 3, 9]))
    found = fit.parameters["k"]
    assert (found.estimate, fit.log_likelihood) == approx((4, -9.95805), abs=1e-4)
    assert (found.lower, found.upper) == approx(poisson_limits(12, 3), rel=1e-4)
    assert fit.model.parameters["k"] == found.estimate
    assert (fit.aic, fit.aicc, fit.bic) == approx((21.9161, 25.9161, 19.9161 + np.log(3)), abs=1e-3)
    assert fit.r0 is None
    assert "fit-no-r0" in codes(fit)


def test_normal_noise_is_linear_regression_with_its_deviation_profiled(rxn, counts):
    values, times = np.array([3.1, 1.2, 0.4, -2.2, -2.9, -5.6, -6.1, -8.7]), np.arange(1, 9)
    model = rxn("X' = b | b = 1 | X(0) = 0 | observe cases = X | fit b in -10 .. 10 | fit X(0) in -20 .. 20")
    fit, line = wb.fit(model, counts(values), noise="normal"), stats.linregress(times, values)
    squares = np.sum((values - line.intercept - line.slope * times) ** 2)
    reach = line.stderr * np.sqrt(6 * np.expm1(2 * DROP / 8))
    slope, deviation = fit.parameters["b"], fit.parameters["sd"]
    assert (slope.lower, slope.estimate, slope.upper) == approx(line.slope + reach * np.array([-1, 0, 1]), rel=1e-4)
    assert deviation.estimate == approx(np.sqrt(squares / 8), rel=1e-6)
    for ratio in (deviation.estimate / deviation.lower, deviation.estimate / deviation.upper):
        assert 8 * (ratio**2 / 2 - 0.5 - np.log(ratio)) == approx(DROP, abs=1e-3)
    assert fit.aic == approx(8 * np.log(2 * np.pi * squares / 8) + 8 + 2 * 3)


def test_limits_of_size_are_scipys(rxn, counts):
    values = np.array([2, 30, 11, 0, 8, 45, 17, 5, 23, 9])
    size = wb.fit(rxn(INFLOW), counts(values), noise="negbin").parameters["size"]
    top, *ends = (stats.nbinom(k, k / (k + 15)).logpmf(values).sum() for k in (size.estimate, size.lower, size.upper))
    assert ends == approx([top - DROP] * 2, abs=1e-3)


def test_limits_of_r0_are_those_of_a_model_that_has_it_as_a_parameter(rxn, counts, sir, sir_cases):
    data = counts(np.random.default_rng(1).poisson(sir_cases(0.5)))
    by_rates = wb.fit(rxn(sir(f"{FREE} | fit gamma in 0.05 .. 1")), data, starts=4)
    lines = "beta = R0*gamma | R0 = 3 | observe cases = new(I) | fit R0 in 1 .. 9 | fit gamma in 0.05 .. 1"
    direct = wb.fit(rxn(sir(lines)), data, starts=4).parameters["R0"]
    assert (by_rates.r0.lower, by_rates.r0.upper) == approx((direct.lower, direct.upper), rel=1e-4)
    assert direct.lower < 2 < direct.upper
    assert not by_rates.warnings


def test_several_columns_with_a_level_and_a_blank(rxn, tmp_path):
    data = tmp_path / "two.csv"
    data.write_text("t,stock,flow\n1,3,5\n2,,2\n3,14,4\n", encoding="utf-8")
    fit = wb.fit(rxn("-> X @ k | k = 1 | observe flow = new(X) | observe stock = X | fit k in 0.1 .. 100"), data)
    assert fit.rows == 5
    assert fit.parameters["k"].estimate == approx((11 + 17) / (3 + 1 + 3), rel=1e-4)


def test_the_day_of_an_intervention_can_be_fitted(rxn, counts, sir, sir_cases):
    data = counts(sir_cases(lambda time: 0.5 if time < 21.3 else 0.2))
    lines = f"{FREE} | day = 10 | at time >= day: beta = 0.2 | fit day in 0 .. 50"
    fit = wb.fit(rxn(sir(lines)), data, noise="normal", starts=6, intervals=False)
    assert [fit.parameters[name].estimate for name in ("beta", "day")] == approx([0.5, 21.3], rel=1e-4)
    assert not fit.exact_gradients
    assert "fit-r0-before-events" in codes(fit)


def test_options_change_what_is_free_and_observed(rxn, counts):
    model = rxn("-> X @ k*c | k = 1 | c = 2 | observe other = X | fit c in 1 .. 3")
    fit = wb.fit(model, counts([0, 3, 9]), free={"k": (0, 50)}, fix=["c"], observe="new(X)/2", intervals=False)
    assert {name: found.estimate for name, found in fit.parameters.items()} == approx({"k": 4}, rel=1e-4)


def test_a_stray_late_case_is_weighed_exactly(rxn, counts):
    values = np.array([6321, 2325, 855, 315, 116, 43, 16, 6, 2, 1, *[0] * 39, 1])
    model = rxn("E -> I @ k | k = 0.3 | E = 10000 | observe cases = new(I) | fit k in 0.1 .. 3")
    fit = wb.fit(model, counts(values), starts=2, intervals=False)
    exact = optimize.minimize_scalar(
        lambda k: -stats.poisson(-np.diff(1e4 * np.exp(-k * np.arange(51)))).logpmf(values).sum(), bounds=(0.5, 2)
    )
    assert (fit.parameters["k"].estimate, fit.log_likelihood) == approx((exact.x, -exact.fun), rel=1e-4)
    assert "fit-expects-almost-nothing" in codes(fit)


def test_a_start_that_cannot_run_costs_only_that_start(rxn, counts, capfd):
    model = rxn("X -> 2 X ; k*X^2 | k = 0.01 | X = 10 | observe cases = X | fit k in 0.001 .. 1")
    data = counts([10 / (1 - 0.1 * time) for time in range(1, 6)])
    fit = wb.fit(model, data, noise="normal", starts=[{"k": 0.5}, {"k": 0.005}], intervals=False)
    assert [attempt.start["k"] for attempt in fit.starts] == approx([0.5, 0.005])
    assert fit.starts[0].log_likelihood == -np.inf
    assert fit.parameters["k"].estimate == approx(0.01, rel=1e-5)
    assert capfd.readouterr() == ("", "")


def test_an_estimate_never_makes_a_start_negative(rxn, counts):
    model = rxn("S -> I @ 0.1 | S(0) = 50 - I(0) | I(0) = 1 | observe cases = I | fit I(0) in 1 .. 1000")
    assert wb.fit(model, counts([80, 75, 70]), starts=4).parameters["I(0)"].estimate == approx(50, rel=1e-3)


def test_the_result_depends_on_the_seed_and_not_on_the_workers(rxn, counts, sir, sir_cases):
    model, data = rxn(sir(FREE)), counts(np.random.default_rng(2).poisson(sir_cases(0.5)))
    alone = wb.fit(model, data, starts=4, seed=5, bootstrap=6)
    with wb.parallel(workers=2):
        shared_out = wb.fit(model, data, starts=4, seed=5, bootstrap=6)
    assert shared_out.to_dict() == alone.to_dict() == pickle.loads(pickle.dumps(alone)).to_dict()
    assert wb.fit(model, data, starts=4, seed=6, intervals=False).starts[1:] != alone.starts[1:]


def test_the_bootstrap_of_a_poisson_mean(rxn, counts):
    fit = wb.fit(rxn(INFLOW), counts([20, 30, 22, 28]), bootstrap=600)
    found = fit.bootstrap["k"]
    assert (found.lower, found.upper) == approx(stats.poisson(100).ppf([0.025, 0.975]) / 4, rel=0.04)
    assert "fit-bootstrap" in codes(fit)


def test_bands_of_a_poisson_mean(rxn, counts):
    curve = wb.fit(rxn(INFLOW), counts([90, 110, 95, 105] * 5), forecast=2).curves[0]
    assert curve.is_forecast.tolist() == [False] * 20 + [True] * 2
    assert [edge[-1] for edge in curve.confidence] == approx(poisson_limits(2000, 20), rel=1e-3)
    assert [edge[-1] for edge in curve.prediction] == approx(stats.nbinom(2000, 20 / 21).ppf([0.025, 0.975]), abs=2)


def test_the_forecast_finds_the_peak_and_final_size_beyond_the_data(rxn, counts, sir, sir_cases):
    fit = wb.fit(rxn(sir(FREE)), counts(np.random.default_rng(3).poisson(sir_cases(0.5)[:15])), forecast=5, starts=2)
    beta, outlook = fit.parameters["beta"], fit.outlook["cases"]
    # With one free quantity, the limits of the final size are the final sizes at its limits.
    whole = [sir_cases(value, length=300) for value in (beta.lower, beta.estimate, beta.upper)]
    for found, read in ((outlook.final_size, np.sum), (outlook.peak, np.max)):
        assert (found.lower, found.estimate, found.upper) == approx([read(cases) for cases in whole], rel=1e-3)
    assert outlook.peak_time.estimate == approx(np.argmax(whole[1]) + 1, abs=0.5)
    assert fit.curves[0].expected == approx(whole[1][:20], rel=1e-6)


def test_what_never_ends_has_no_peak_and_no_final_size(rxn, counts):
    forecast = wb.fit(rxn(INFLOW), counts([4, 5, 3]), forecast=1).to_dict()["forecast"]
    assert forecast == {"cases": {"peak": None, "peak_time": None, "final_size": None}}


def test_an_interrupted_fit_has_the_best_so_far(rxn, counts):
    def press_control_c(label, done, total):
        if done == 2:
            raise KeyboardInterrupt

    with pytest.raises(FitInterrupted) as stop, watching_progress(press_control_c):
        wb.fit(rxn(INFLOW), counts([0, 3, 9]))
    assert stop.value.fit.parameters["k"].estimate == approx(4, rel=0.02)
    assert (len(stop.value.fit.starts), stop.value.fit.warnings[0].code) == (2, "fit-interrupted")


def test_slopes_that_fail_their_check_give_way_to_finite_differences(rxn, counts):
    # The equations see no slope in so fine a staircase, which for the likelihood is a straight line.
    model = rxn(INFLOW.replace("@ k", "@ floor(1e9*k)/1e9"))
    fit = wb.fit(model, counts([0, 3, 9]), starts=2, intervals=False)
    assert not fit.exact_gradients
    assert fit.parameters["k"].estimate == approx(4, rel=1e-4)


def test_a_second_wave_after_a_deep_trough(rxn, counts):
    times = np.arange(78.0, 84)
    model = rxn("X' = piecewise(-1, time < 40, r)*X | r = 0.95 | X(0) = 10 | observe cases = X | fit r in 0.9 .. 1.1")
    fit = wb.fit(model, counts(10 * np.exp(times - 80), times), noise="normal", starts=2, intervals=False)
    assert fit.curves[0].expected[-len(times) :] == approx(10 * np.exp(times - 80), rel=1e-5)
    assert fit.parameters["r"].estimate == approx(1, rel=1e-6)
