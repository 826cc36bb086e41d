"""Each estimate must lie within four standard errors of its closed form."""

import math
from dataclasses import replace

import numpy as np
import pytest
from scipy import linalg, stats

from workbench.engine.stochastic import leaping
from workbench.engine.stochastic.ensemble import ensemble
from workbench.language.reader import parse
from workbench.model.expression import New
from workbench.model.incidence import with_counters
from workbench.support.errors import WorkbenchError
from workbench.support.jobs import parallel, wanted_engine

both_methods = pytest.mark.parametrize("method", ["exact", "leap"])


@pytest.fixture(autouse=True, params=["kernel", "roadrunner"])
def _engine(request):
    if request.param == "kernel":
        pytest.importorskip("llvmlite")
    with parallel(workers=1, engine=request.param):
        yield


def model_of(text):
    return parse(text.replace(" | ", "\n"))


def sample(text, time, name="X", *, runs=2000, method="leap", seed=1):
    result = ensemble(model_of(text), [0, time], [name], runs=runs, seed=seed, method=method)
    assert result.engine.name == wanted_engine()
    return result.values[:, -1, 0]


def assert_moments(values, mean, variance):
    assert values.mean() == pytest.approx(mean, abs=4 * math.sqrt(variance / len(values)))
    assert values.var(ddof=1) == pytest.approx(variance, abs=4 * stats.sem((values - values.mean()) ** 2))


def assert_share(happened, probability):
    assert happened.mean() == pytest.approx(
        probability, abs=4 * math.sqrt(probability * (1 - probability) / happened.size)
    )


@pytest.mark.parametrize(("method", "start", "time"), [("exact", 5, 2), ("leap", 1, 8), ("leap", 500, 6)])
def test_birth_and_death_moments(method, start, time):
    growth = math.exp((1.5 - 0.5) * time)
    values = sample(f"X -> 2 X @ 1.5 | X -> 0 @ 0.5 | X = {start}", time, method=method)
    assert_moments(values, start * growth, start * (1.5 + 0.5) / (1.5 - 0.5) * growth * (growth - 1))


def test_the_error_of_leaps_is_under_a_thousandth_after_a_hundredfold_growth():
    assert sample("X -> 2 X @ 1 | X = 1e10", math.log(100), runs=3) == pytest.approx(1e12, rel=1e-3)


@both_methods
def test_extinction_by_a_given_time(method):
    growth = math.exp(3)  # Kendall's formula
    assert_share(sample("X -> 2 X @ 2 | X -> 0 @ 1 | X = 1", 3, method=method) == 0, (growth - 1) / (2 * growth - 1))


@pytest.mark.parametrize("level", [3, 25, 1_000_000])
def test_arrivals_and_deaths_settle_on_a_poisson_distribution(level):
    assert_moments(sample(f"0 -> X @ {level} | X -> 0 @ 1 | X = {level}", 10), level, level)


def test_a_rate_that_is_steep_in_a_large_count_keeps_its_variance():
    values = sample("0 -> X ; 2*(1000000 - X) | X -> 0 ; 2*(X - 999000) | X = 999500", 3)
    assert_moments(values, 999_500, 250)  # binomial, with 1,000 places


def test_decay_is_binomial_and_never_negative():
    result = ensemble(model_of("X -> Y @ 1 | X = 100000"), [2, 10, 30], runs=1000, seed=1, method="leap")
    assert result.values.min() == 0
    assert np.all(result.values.sum(axis=2) == 100_000)
    assert np.all(result.values == np.round(result.values))
    assert_moments(result.values[:, 1, 0], 1e5 * math.exp(-10), 1e5 * math.exp(-10) * (1 - math.exp(-10)))


def test_a_rare_reaction_follows_a_rate_that_leaps():
    values = sample("0 -> Y @ 100000 | Y -> Y + X @ 1e-5 | Y = 1000", 2, runs=4000)
    assert_moments(values, 2.02, 2.02)


@both_methods
def test_an_epidemic_matches_its_master_equation(method):
    people, infection, recovery = 120, 1.0, 0.4
    ill = np.arange(people + 1)
    generator = np.diag((infection * ill * (people - ill) / people)[:-1], 1) + np.diag(recovery * ill[1:], -1)
    chances = linalg.expm(7 * (generator - np.diag(generator.sum(axis=1))))[1]
    text = "S -> X ; S*X/N | X -> S @ 0.4 | N = S + X | S = 119 | X = 1"
    values = sample(text, 7, method=method)
    assert_moments(values, chances @ ill, chances @ ill**2 - (chances @ ill) ** 2)
    assert_share(values == 0, chances[0])


def test_leaps_agree_with_exact_runs_from_one_case():
    model = model_of("S + I -> E + I @ 1/2000 | E -> I @ 0.5 | I -> R @ 0.3 | S = 1999 | I = 1")
    exact, leap = (ensemble(model, [10, 20, 30, 60], runs=600, seed=2, method=m).values for m in ("exact", "leap"))
    assert stats.ks_2samp(exact, leap, method="asymp").pvalue.min() > 0.001


@both_methods
@pytest.mark.parametrize(
    ("rate", "time", "expected"),
    [
        ("2*time", 3, 9),
        ("piecewise(1000, time > 50 and time < 50.01, 0)", 100, 10),
        ("piecewise(1e5, abs(time - 31.41) < 1e-5, 0)", 100, 2),
        ("100*exp(-((time - 37.3)/0.02)^2)", 100, 2 * math.sqrt(math.pi)),
        ("1 + cos(2*pi*time)", 4.25, 4.25 + 1 / (2 * math.pi)),
        ("floor(time)", 4.5, 8),
    ],
)
def test_rates_that_follow_time(method, rate, time, expected):
    assert_moments(sample(f"-> X ; {rate}", time, runs=500, method=method), expected, expected)


def test_leaps_follow_a_rate_that_starts_at_zero():
    alive = math.exp(-(2**2))
    assert_moments(sample("X -> 0 @ 2*time | X = 10000", 2, runs=500), 1e4 * alive, 1e4 * alive * (1 - alive))


@both_methods
def test_nobody_meets_themselves(method):
    assert set(sample("2 X -> Y @ 1 | X = 9", 100, runs=50, method=method)) == {1}
    assert_share(sample("2 X -> Y @ 1 | X = 3", 0.1, method=method) == 3, math.exp(-3 * 2 * 0.1))


@both_methods
def test_a_reaction_waits_when_nobody_is_left(method):
    result = ensemble(model_of("X -> Y ; 50 | X = 100"), [20], runs=20, seed=1, method=method)
    assert np.all(result.values == [0, 100])
    assert "stochastic-unstoppable" in [note.code for note in result.notes]


@both_methods
def test_an_emptied_population_is_no_division_by_zero(method):
    text = "S + X -> 2 X @ 2/N | X -> 0 @ 1 | S -> 0 @ 1 | N = S + X | S = 5 | X = 1"
    assert not sample(text, 50, runs=20, method=method).any()


@both_methods
def test_logistic_growth_stops_at_its_ceiling(method):
    assert set(sample("X -> 2 X ; X*(1 - X/3000) | X = 10", 40, runs=10, method=method)) == {3000}


@both_methods
def test_counters_and_definitions_as_outputs(method):
    model = model_of("onset: E -> 2 I @ 0.1 | I -> R @ 1 | E = 100 | total = 2*E + I + R + time")
    counting = with_counters(model, [New("I"), New("onset")])
    outputs = ["E", "new(onset)", "new(I)", "total"]
    left, onsets, arrivals, total = ensemble(counting, [3, 7], outputs, runs=30, seed=1, method=method).values.T
    assert np.array_equal(onsets, 100 - left)
    assert np.array_equal(arrivals, 2 * onsets)
    assert np.all(total.T == [203, 207])


@both_methods
def test_events_in_time_change_rates_and_what_follows_them(method):
    text = "-> X @ rate | rate = 2*k | k = 0 | at time >= 1.5: k = 2 | at time > 2.5: k = 0"
    assert_moments(sample(text, 10, runs=500, method=method), 4, 4)


@both_methods
def test_an_event_fires_at_the_very_count_and_may_set_a_timer(method):
    text = (
        "-> X @ k | -> Y @ piecewise(5, time > seen and time < seen + 0.5, 0) | k = 100 | seen = 1e9"
        " | at X >= 300: k = 0, seen = time"
    )
    result = ensemble(model_of(text), [20], ["X", "Y", "seen"], runs=300, seed=1, method=method)
    counts, later, seen = result.values[:, 0].T
    assert set(counts) == {300}
    assert_moments(later, 2.5, 2.5)
    assert_moments(seen, 3, 0.03)  # the sum of 300 exponential waits


def test_an_event_moves_whole_people_and_loses_none():
    model = model_of("S -> V @ 0 | S = 5 | at time >= 1: S = 0.7*S, V = V + 0.3*S")
    moved = ensemble(model, [0.5, 1], runs=1000, seed=1).values
    assert np.all(moved[:, 0] == [5, 0])
    assert np.all(moved.sum(axis=2) == 5)
    assert_moments(moved[:, 1, 1], 1.5, 0.25)


def test_events_at_the_start_and_one_after_another():
    model = model_of(
        "X -> 0 @ 0 | Y -> 0 @ 0 | X = 1 | at X > 0: X = 7 | at X > 5: Y = 2 | at X > 0 after start: Y = 9"
    )
    assert ensemble(model, [0], seed=1).values.tolist() == [[[7, 2]]]


@both_methods
def test_a_seed_gives_the_same_runs_on_any_number_of_workers(method):
    model = model_of("S + I -> 2 I @ 0.005 | I -> R @ 0.25 | S = 99 | I = 1")
    first = ensemble(model, [0, 5, 5, 10], runs=1100, method=method)
    with parallel(workers=2):
        again = ensemble(model, [0, 5, 5, 10], runs=1100, method=method, seed=first.seed)
    other = ensemble(model, [0, 5, 5, 10], runs=1100, method=method, seed=first.seed + 1)
    assert str(first.seed) in first.notes[1].message
    assert np.array_equal(first.values, again.values)
    assert not np.array_equal(first.values, other.values)
    assert not np.array_equal(first.values[:500], first.values[500:1000])


@pytest.mark.parametrize(
    ("text", "method", "code"),
    [
        ("X -> 0 @ 1 | X = 100", "exact", "stochastic-picked-exact"),
        ("X -> 0 @ 1 | X = 1e6", "leap", "stochastic-picked-leap"),
        ("X -> 2 X @ 4 | X = 1", "leap", "stochastic-picked-leap-busy"),
    ],
)
def test_the_default_method_says_why(text, method, code):
    result = ensemble(model_of(text), [5], seed=1)
    assert (result.method, [note.code for note in result.notes]) == (method, [code])
    assert f"'{method}'" in result.notes[0].message


def test_large_starts_are_rounded_with_a_warning():
    result = ensemble(model_of("X -> 0 @ 1 | X = 189.6"), [0], seed=1)
    assert result.values.item() == 190
    assert "X = 190" in result.notes[-1].message


@pytest.mark.parametrize(
    ("text", "options", "code"),
    [
        ("2 X -> Y @ 1 | X = 0.3", {}, "stochastic-whole"),
        ("2 X -> 2 X + Y @ 1 | X = 0.5", {}, "stochastic-whole"),
        ("X -> 0 @ 1 | X = 1e20", {}, "stochastic-too-many"),
        ("X -> 0.5 Y @ 1 | X = 3", {}, "stochastic-coefficient"),
        ("X -> 0 @ V | V' = -V | V(0) = 1 | X = 3", {}, "stochastic-equations"),
        ("X -> Y ; X - Y - 0.5 | X = 10", {"method": "exact"}, "stochastic-bad-rate"),
        ("X -> Y ; X - Y - 0.5 | X = 10", {"method": "leap"}, "stochastic-bad-rate"),
        ("X -> 0 @ 1 | -> Y ; 1/X | X = 2", {"method": "exact"}, "stochastic-bad-rate"),
        ("-> X ; tan(time)^2", {}, "stochastic-bad-rate"),
        ("-> X ; sin(time)", {}, "stochastic-bad-rate"),
        ("X -> 2 X ; X^2 | X = 1", {}, "stochastic-runaway"),
        ("X -> 2 X @ 10 | X = 1", {}, "stochastic-runaway"),
        ("-> X @ 1e30", {}, "stochastic-runaway"),
        ("X -> 2 X @ 3 | X = 1", {"method": "exact"}, "stochastic-exact-too-long"),
        ("X -> 2 X ; X^2 | X = 1", {"method": "exact"}, "stochastic-exact-stalls"),
        ("X <-> Y @ 1e8, 1e8 | X = 3", {}, "stochastic-leap-stalls"),
        ("X -> 0 @ 1 | X = 3 | at time > 1: X = X - 10", {}, "stochastic-event-value"),
        ("X -> 0 @ 0 | X = 1 | at X > 0: X = 0 | at X < 1: X = 1", {"method": "leap"}, "stochastic-event-loop"),
        ("X -> 0 @ 1 | X = 3", {"runs": 0}, "stochastic-runs"),
        ("X -> 0 @ 1 | X = 3", {"runs": 10**12}, "stochastic-too-large"),
        ("X -> 0 @ 1 | X = 3", {"seed": -1}, "stochastic-bad-seed"),
        ("X -> 0 @ 1 | X = 3", {"method": "tau"}, "stochastic-method"),
    ],
)
def test_what_cannot_be_run_says_why(text, options, code, capfd, monkeypatch):
    if code == "stochastic-leap-stalls":
        monkeypatch.setattr(leaping, "_STEPS_BEFORE_JUDGING", 1000)
    with pytest.raises(WorkbenchError) as caught:
        ensemble(model_of(text), [0, 10], **{"seed": 1} | options)
    assert caught.value.code == code
    assert caught.value.problems[0].remedy in str(caught.value)
    assert capfd.readouterr() == ("", "")


def test_a_model_with_no_reactions():
    with pytest.raises(WorkbenchError, match="stochastic-no-reactions"):
        ensemble(replace(model_of("X -> 0 @ 1 | X = 3"), reactions=()), [1])
