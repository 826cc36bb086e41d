import pickle
from dataclasses import replace

import numpy as np
import pytest
from scipy import integrate, stats

import workbench as wb
from tests.engine.kernel.random_models import random_model
from workbench.engine.kernel.machine import Declined
from workbench.engine.kernel.runs import Kernel
from workbench.engine.kernel.scores import LogLikelihood
from workbench.engine.simulator import Simulator
from workbench.engine.span import natural_span
from workbench.fitting.problem.sensitivities import Sensitivities, observed_part, sensitivity_name
from workbench.model.expression import TIME, Call
from workbench.model.incidence import with_counters
from workbench.model.series import Series
from workbench.support.bundled import example_models, library_models

pytest.importorskip("llvmlite")


def parsed(text):
    return wb.parse(text.replace(" | ", "\n"))


def assert_agrees(model, name, values, times, within=2e-6):
    tables = Kernel(model, [name], fallback=False, absolute_tolerance=1e-14).run(times, np.array(values)[:, None])
    for value, table in zip(values, tables, strict=True):
        expected = Simulator(model, relative_tolerance=1e-11).run(times, {name: value})
        size = abs(expected).max(axis=0) + 1e-6
        np.testing.assert_allclose(table / size, expected / size, rtol=0, atol=within)


@pytest.mark.parametrize("name", [*library_models(), *example_models()])
def test_a_library_model_runs_as_in_libroadrunner(name):
    model = wb.load(name)
    varied = next(name for name, value in model.parameters.items() if value and name not in model.sizes)
    assert_agrees(model, varied, model.values[varied] * np.array([0.7, 1]), np.linspace(0, natural_span(model), 21))


@pytest.mark.parametrize("seed", range(8))
def test_a_random_model_with_pulses_events_and_fast_rates_runs_as_in_libroadrunner(seed):
    assert_agrees(random_model(seed), "beta", [0.2, 0.6, 1.5], np.linspace(0, 80, 24))


def test_the_numbers_depend_neither_on_the_lanes_nor_on_the_neighbours(monkeypatch):
    model = parsed("A -> B @ k | B -> 0 @ 0.3*exp(-time/9) | k = 1 | A(0) = 9 | at B > 2: A = A + 1 | 0 -> A @ 0.1")
    rows, times, found = np.geomspace(0.01, 1e5, 11)[:, None], np.linspace(0, 5, 7), []
    for lanes, vectors in (("1", ""), ("4", "avx2"), ("8", "")):
        monkeypatch.setenv("WORKBENCH_LANES", lanes)
        monkeypatch.setenv("WORKBENCH_VECTORS", vectors)
        kernel = Kernel(model, ["k"], fallback=False)
        found += [kernel.run(times, rows), kernel.run(times, rows[::-1])[::-1]]
    assert np.isfinite(found).all()
    assert all(np.array_equal(found[0], other) for other in found[1:])


def test_robertsons_stiff_reactions_reach_the_published_values():
    """The values at time 40 are from Hairer and Wanner, "Solving Ordinary Differential Equations II"."""
    model = parsed("A -> B @ k | 2 B -> B + C @ 3e7 | B + C -> A + C @ 1e4 | k = 0.04 | A(0) = 1")
    [[found]] = Kernel(model, ["k"], fallback=False).run([40], [[0.04]])
    assert found == pytest.approx([0.7158270687, 0.9185534764e-5, 0.2841637457], rel=1e-7)


@pytest.mark.parametrize(
    "events",
    [
        "at time >= 2: A = A + 5",
        "at time > 2: A = A + 5",
        "at time >= 4: A = 1",
        "at A > 3: k = 2*k | at k > 0.6: B = 7",
        "at A > 3 after start: k = 0 | at B > 1 and time > 3: A = B, B = A",
        "at time >= 2: A = 20 | at time > 2: B = A",
        "at time >= 2: A = A + 1 | at time >= 2: B = A",
        "at B > 3 wait 1: A = A + B | every 0.7 from 0.2 until 3: k = 1.2*k",
    ],
)
def test_events_fire_as_in_libroadrunner(events):
    model = parsed(f"A -> B @ k | k = 0.5 | A(0) = 10 | {events}")
    times = [0, 1, 2, 3, 4]
    is_order_in_doubt = "time > 2: B" in events  # libroadrunner decides
    found = Kernel(model, ["k"], fallback=is_order_in_doubt).run(times, [[0.5]])[0]
    np.testing.assert_allclose(found, Simulator(model).run(times), rtol=1e-6)


def test_a_level_that_is_only_just_passed_sets_off_its_event():
    model = parsed("A -> B @ 1 | B -> 0 @ 1 | A(0) = 1 | level = 1 | seen = 0 | at B > level: seen = time")
    [[[below]], [[above]]] = Kernel(model, ["level"], ["seen"], fallback=False).run(
        [9], np.exp([[-1.00001], [-0.9999]])
    )
    assert (below, above) == (pytest.approx(1 - np.sqrt(2e-5), abs=1e-4), 0)


def test_a_run_that_stalls_goes_to_libroadrunner_and_spoils_no_other():
    model = parsed("A' = k*A^2 | k = 1 | A(0) = 1 | B' = 1 | at B > 0.5: B = 3 | at 2*B > 1: B = 3")
    rows = [[0.1], [2]]
    assert np.isnan(Kernel(model, ["k"], ["A"], fallback=False).run([1], rows)).all()
    assert Kernel(model, ["k"], ["A"]).run([1], rows).ravel() == pytest.approx([1 / 0.9, np.nan], nan_ok=True)
    model = replace(model, events=())
    assert Kernel(model, ["k"], ["A"], fallback=False).run([1], rows).ravel() == pytest.approx(
        [1 / 0.9, np.nan], nan_ok=True
    )


def test_an_unknown_function_is_declined():
    model = parsed("A -> 0 @ k | k = 1 | A(0) = 1")
    with pytest.raises(Declined, match="bessel"):
        Kernel(replace(model, definitions={"k": Call("bessel", (TIME,))}), [])


def test_peaks_are_found_between_steps_and_at_jumps():
    model = parsed("A -> B @ k | B -> 0 @ 1 | k = 2 | A(0) = 1 | C' = -C | C(0) = 1 | at time >= 3: C = 4")
    rates = np.array([0.2, 2, 30, 1e6])
    found = pickle.loads(pickle.dumps(Kernel(model, ["k"], ["B", "C"]))).summarise(10, rates[:, None])
    assert found.time_of_highest[:, 0] == pytest.approx(np.log(rates) / (rates - 1), rel=1e-4)
    assert found.highest[:, 0] == pytest.approx(rates ** (1 / (1 - rates)), rel=1e-7)
    assert found.highest[:, 1].tolist() == [4] * 4
    assert found.time_of_highest[:, 1].tolist() == [3] * 4
    assert found.final[:, 1] == pytest.approx(4 * np.exp(-7), rel=1e-6)
    assert found.final_slope[:, 1] == pytest.approx(-4 * np.exp(-7), rel=1e-6)


def test_sensitivities_match_the_closed_form_in_both_methods():
    model = parsed("A -> B @ k | B -> 0 @ 1 | k = 2 | A(0) = 1 | observe seen = B | fit k in 0.1 .. 1e6")
    kernel = Kernel(Sensitivities(observed_part(model)).model, ["k"], [sensitivity_name("B", 0)], fallback=False)
    t, k = np.array([0.5, 1, 4]), np.array([[2], [1e4]])
    expected = -(np.exp(-t) - np.exp(-k * t)) / (k - 1) ** 2 + k / (k - 1) * t * np.exp(-k * t)
    np.testing.assert_allclose(kernel.run(t, k)[..., 0], expected, rtol=1e-5)


@pytest.mark.parametrize("noise", ["poisson", "negbin", "normal"])
def test_a_log_likelihood_is_scipys(noise):
    model = parsed("A -> B @ k | k = 1 | A(0) = 90 | d = 3 | observe cases = 0.5*new(B) | observe left = A")
    kernel = Kernel(with_counters(model, model.observations.values()), ["k", "d"])
    begins, ends, counts = np.array([0, 1, 3, 1.5]), np.array([1, 2, 5, 1.5]), np.array([14, 0, 5, 50])
    score = LogLikelihood(kernel, noise, counts, begins=begins, ends=ends, columns=[0, 0, 0, 1], dispersions=["d", "d"])
    k, d = np.array([[0.3], [0.6], [0.1]]), np.array([[2], [40], [0.5]])
    means = np.where([1, 1, 1, 0], 45 * (np.exp(-k * begins) - np.exp(-k * ends)), 90 * np.exp(-k * ends))
    expected = {
        "poisson": stats.poisson.logpmf(counts, means),
        "negbin": stats.nbinom.logpmf(counts, d, d / (d + means)),
        "normal": stats.norm.logpdf(counts, means, d),
    }
    assert score(np.hstack([k, d])) == pytest.approx(expected[noise].sum(axis=1), rel=1e-6)


def test_a_series_is_followed_row_by_row():
    days = np.arange(3.0, 7300)
    rain = Series("weather.csv", "rain", days, np.where(days == 5000, 900, np.random.default_rng(0).random(len(days))))
    model = parsed("W' = k*rain | W(0) = 1 | rain = 1 | k = 1 | flood = 0 | at rain > 899: flood = time")
    model = replace(model, definitions={**model.definitions, "rain": rain.call})
    times = np.array([0, 1.5, 3, 77.25, 5000, 7299, 8000])
    [found] = Kernel(model, ["k"], ["W", "rain", "flood"], fallback=False).run(times, [[2]])
    grid = np.union1d(times, days)
    areas = integrate.cumulative_trapezoid(np.interp(grid, days, rain.values), grid, initial=0)
    assert found[:, 0] == pytest.approx(1 + 2 * areas[np.searchsorted(grid, times)], rel=1e-10)
    assert found[:, 1] == pytest.approx(np.interp(times, days, rain.values), rel=1e-10)
    assert found[-1, 2] == pytest.approx(5000 - 1 / (900 - rain.at(4999)), rel=1e-12)


@pytest.mark.parametrize(
    ("change", "seen"),
    [({}, [1.5, 4, 1]), ({"values_at_trigger": True}, [1, 1, 1]), ({"persistent": False}, [1.5, 0, 1])],
)
def test_an_event_waits(change, seen):
    model = parsed("A' = 1 | seen = 0 | d = 1 | at A > 1 and A < 2 wait d: seen = A")
    model = replace(model, events=(replace(model.events[0], **change),))
    assert Kernel(model, ["d"], ["seen"], fallback=False).run([9], [[0.5], [3], [0]]).ravel() == pytest.approx(seen)


def test_an_event_repeats_and_one_that_is_set_off_during_its_wait_is_handed_over():
    model = parsed("A' = 0 | B' = 0 | p = 1 | every p from 2: A = A + 1 | at sin(pi*A/2) > 0.5 wait 5: B = B + 1")
    [often], [seldom] = Kernel(model, ["p"], fallback=False).run([20], [[0.1], [3]])
    assert np.isnan(often).all()
    assert seldom.tolist() == [7, 2]
