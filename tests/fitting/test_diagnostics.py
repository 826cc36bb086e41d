"""What a fit refuses, and what it warns of without being asked."""

import numpy as np
import pytest
from pytest import approx

import workbench as wb

INFLOW = "-> X @ k | k = 1 | observe cases = new(X) | fit k in 0.1 .. 100"
PRODUCT = "a = 1 | b = 1 | fit a in 0.1 .. 10 | fit b in 0.1 .. 10 | observe cases = new(I)"


def said(fit):
    return {found.code: found for found in (*fit.warnings, *fit.notes)}


@pytest.mark.parametrize(
    ("text", "values", "options", "code"),
    [
        ("-> X @ 1 | observe cases = X", [1, 2, 3], {}, "fit-nothing-free"),
        ("-> X @ k | k = 1 | fit k in 1 .. 2", [1, 2, 3], {}, "fit-nothing-observed"),
        (INFLOW, [0, 0, 0], {}, "fit-all-zero"),
        (INFLOW, [1, 2], {"free": {"X(0)": (0, 1)}, "noise": "negbin"}, "fit-too-few-counts"),
        (INFLOW, [1, 2, 3], {"noise": "poison"}, "fit-unknown-noise"),
        (INFLOW, [1, 2, 3], {"method": "newton"}, "fit-unknown-method"),
        (INFLOW, [1, 2, 3], {"starts": 0}, "fit-bad-number"),
        (INFLOW, [1, 2, 3], {"forecast": 1.5}, "fit-bad-number"),
        (INFLOW, [1, 2, 3], {"fix": ["X"]}, "fit-not-free"),
        (INFLOW, [1, 2, 3], {"free": {"k": (2, 1)}}, "fit-bad-bounds"),
        (INFLOW, [1, 2, 3], {"free": {"kk": (1, 2)}}, "not-in-model"),
        (f"{INFLOW} | c = time", [1, 2, 3], {"free": {"c": (1, 2)}}, "fit-cannot-be-free"),
        (INFLOW, [1, 2, 3], {"starts": [{"X": 1}]}, "fit-start-not-free"),
        (INFLOW, [1, 2, 3], {"starts": [{"k": 500}]}, "fit-start-outside"),
        (INFLOW, [1, 2, 3], {"observe": "ln(-X)"}, "fit-no-start-runs"),
        (
            "S + I -> 2 I @ k | k = 1 | S = 9 | observe cases = new(I) | fit k in 1 .. 2",
            [0, 2, 3],
            {},
            "fit-predicts-zero",
        ),
        (INFLOW, [1, 2, 3], {"observe": "piecewise(0, time < 1.5, X)"}, "fit-predicts-zero"),
        (INFLOW, [1, 2, 3], {"observe": "0*X", "noise": "normal"}, "fit-predicts-zero"),
    ],
)
def test_refusals(rxn, counts, text, values, options, code):
    with pytest.raises(wb.WorkbenchError) as refusal:
        wb.fit(rxn(text), counts(values), **options)
    assert refusal.value.code == code
    assert code != "fit-no-start-runs" or refusal.value.problems[1].code == "fit-observation-not-a-number"


@pytest.mark.parametrize("seed", [0, 1])
def test_a_product_is_named_and_only_what_it_determines_has_limits(rxn, counts, sir, sir_cases, seed):
    data = counts(np.random.default_rng(1).poisson(sir_cases(0.5)))
    fit = wb.fit(rxn(sir(f"beta = a*b | {PRODUCT} | fit I(0) in 1 .. 50")), data, starts=4, seed=seed, bootstrap=3)
    assert said(fit)["fit-inseparable"].details["names"] == "a, b"
    for found in (fit.parameters["a"], fit.parameters["b"], fit.bootstrap["a"]):
        assert (found.lower, found.upper) == (None, None)
    reduced = wb.fit(
        rxn(sir("beta = 1 | fit beta in 0.1 .. 2 | observe cases = new(I) | fit I(0) in 1 .. 50")), data, starts=4
    )
    for found, expected in ((fit.r0, reduced.r0), (fit.parameters["I(0)"], reduced.parameters["I(0)"])):
        assert (found.lower, found.upper) == approx((expected.lower, expected.upper), rel=1e-3)


def test_r0_is_open_when_it_lies_along_the_ridge(rxn, counts, sir, sir_cases):
    lines = "beta = a | a = 0.5 | fit a in 0.3 .. 5 | fit gamma in 0.05 .. 4 | p = 1 | fit p in 0.01 .. 1"
    data = counts(np.random.default_rng(1).poisson(0.5 * sir_cases(0.5)[:10]))
    fit = wb.fit(rxn(sir(f"{lines} | observe cases = p*new(I)")), data, starts=4)
    assert fit.r0.upper is None
    assert "fit-inseparable" in said(fit)


def test_a_quantity_without_effect(rxn, counts):
    fit = wb.fit(rxn(f"{INFLOW} | X -> Y @ c | c = 1 | fit c in 0.1 .. 10"), counts([4, 5, 3]))
    assert said(fit)["fit-no-effect"].details["names"] == "c"
    assert (fit.parameters["c"].lower, fit.parameters["c"].upper) == (None, None)
    assert fit.parameters["k"].estimate == approx(4, rel=1e-4)


@pytest.mark.parametrize(
    ("bounds", "code", "is_open"),
    [
        ((5, 50), "fit-at-lower-bound", (True, False)),
        ((0, 3), "fit-at-upper-bound", (False, True)),
        ((3.5, 50), "fit-open-below", (True, False)),
        ((0, 4.5), "fit-open-above", (False, True)),
        ((3.5, 4.5), "fit-open-both", (True, True)),
    ],
)
def test_bounds_are_never_passed_off_as_limits(rxn, counts, bounds, code, is_open):
    fit = wb.fit(rxn(INFLOW), counts([4, 5, 3]), free={"k": bounds})
    assert [warning.code for warning in fit.warnings] == [code]
    assert (fit.parameters["k"].lower is None, fit.parameters["k"].upper is None) == is_open


def test_overdispersion_and_its_absence(rxn, counts):
    assert said(wb.fit(rxn(INFLOW), counts([10, 90] * 5 + [50])))["fit-overdispersion"].details["ratio"] == "32"
    calm = wb.fit(rxn(INFLOW), counts([48, 52] * 5), noise="negbin")
    assert not calm.warnings
    assert calm.parameters["size"].upper is None
    assert "fit-as-poisson" in said(calm)


def test_correlated_residuals(rxn, counts):
    assert "fit-correlated" in said(wb.fit(rxn(INFLOW), counts([44] * 10 + [56] * 10), intervals=False))
    assert "fit-correlated" not in said(wb.fit(rxn(INFLOW), counts([44, 56] * 10), intervals=False))


def test_limits_take_in_a_rival_solution(rxn, counts):
    fit = wb.fit(rxn("-> X @ k^2 | k = 1 | observe cases = new(X) | fit k in -20 .. 20"), counts([98, 102]))
    assert "fit-rival" in said(fit)
    assert fit.parameters["k"].lower == approx(-fit.parameters["k"].upper, rel=1e-3)


def test_starts_that_disagree(rxn, counts):
    model = rxn("-> X @ 50 + k + 9*sin(k) | k = 1 | observe cases = new(X) | fit k in 0 .. 22")
    fit = wb.fit(model, counts([90, 90]), starts=[{"k": 1}, {"k": 8}, {"k": 20}], intervals=False)
    assert said(fit)["fit-starts-disagree"].details == {"reached": 1, "starts": 3}


def test_a_profile_that_finds_a_better_fit_is_followed(rxn, counts):
    model = rxn("-> X @ 50 + k + 1.5*sin(k) | k = 1 | observe cases = new(X) | fit k in 0 .. 100")
    fit = wb.fit(model, counts([70, 70]), starts=[{"k": np.arccos(-1 / 1.5)}])  # a local summit
    assert fit.curves[0].expected == approx([70, 70], rel=1e-3)
    assert "fit-better-than-starts" in said(fit)


def test_r0_that_the_counts_do_not_inform(rxn, counts, sir, sir_cases):
    fit = wb.fit(
        rxn(sir("beta = 0.5 | observe cases = new(I) | fit I(0) in 1 .. 50")), counts(sir_cases(0.5).round()), starts=2
    )
    assert (fit.r0.lower, fit.r0.estimate, fit.r0.upper) == approx((2, 2, 2))
    assert "fit-r0-not-estimated" in said(fit)


def test_cases_beyond_anything_that_the_best_fit_can_give(rxn, counts):
    model = rxn("E -> I @ k | k = 0.3 | E = 10000 | observe cases = new(I) | fit k in 0.1 .. 9")
    fit = wb.fit(model, counts([9500, 475, 24, 1, *[0] * 45, 1]), starts=2, intervals=False)
    assert said(fit)["fit-expects-nothing"].details["when"] == "50"


def test_before_the_peak_an_unknown_reporting_rate_leaves_the_forecast_open(rxn, counts, sir, sir_cases):
    model = rxn(sir("beta = 0.5 | p = 0.5 | observe cases = p*new(I) | fit p in 0.01 .. 1 | fit I(0) in 0.1 .. 500"))
    fit = wb.fit(model, counts((0.5 * sir_cases(0.5)[:8]).round()), starts=2, forecast=1)
    assert fit.outlook["cases"].final_size.upper is None
    assert "fit-forecast-open" in said(fit)


def test_r0_that_is_not_a_number(rxn, counts):
    model = rxn("S -> I ; b*S*sqrt(I) | I -> R @ 1 | S = 99 | I = 1 | b = 0.1 | observe cases = I | fit b in 0.01 .. 1")
    fit = wb.fit(model, counts([10, 20, 15]), starts=2)
    assert fit.r0 is None
    assert said(fit).keys() & {"fit-r0-not-a-number", "fit-no-r0"}


def test_a_column_left_empty_by_the_start(rxn, tmp_path):
    data = tmp_path / "two.csv"
    data.write_text("t,a,cases\n1,3,5\n2,,2\n3,,4\n", encoding="utf-8")
    with pytest.raises(wb.WorkbenchError, match="fit-empty-column"):
        wb.fit(rxn(f"{INFLOW} | observe a = new(X)"), wb.read_cases(data, start=1))


def test_a_profile_that_runs_out_of_steps_gives_no_limit(rxn, counts, monkeypatch):
    monkeypatch.setattr("workbench.fitting.maximum_likelihood.profiles._MOST_STEPS", 0)
    fit = wb.fit(rxn(INFLOW), counts([4, 5, 3]), starts=1)
    assert [warning.code for warning in fit.warnings] == ["fit-limit-lost"]
    assert (fit.parameters["k"].lower, fit.parameters["k"].upper) == (None, None)


def test_the_r0_of_a_seasonal_fit_comes_with_its_warning(rxn, counts, sir, sir_cases):
    text = sir("beta = b*(1 + 0.5*cos(time/9)) | b = 0.4 | observe cases = new(I) | fit b in 0.1 .. 2")
    data = counts(np.round(sir_cases(lambda time: 0.5 * (1 + 0.5 * np.cos(time / 9)))))
    assert "time-held-still" in [warning.code for warning in wb.fit(rxn(text), data, starts=2).warnings]
