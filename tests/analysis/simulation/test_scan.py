import math

import numpy as np
import pytest
from scipy.integrate import quad
from scipy.special import lambertw

import workbench as wb
from workbench.analysis.network.dimensions import time_powers
from workbench.analysis.reproduction.hosts import find_hosts

SIR = "S + I -> 2 I @ beta | I -> R @ gamma | beta = 0.5 | gamma = 0.25 | S(0) = 1 - I(0) | I(0) = 0.001"


def model(text):
    return wb.parse(text.replace(" | ", "\n"))


def codes(result):
    return [note.code for note in result.notes]


def sir_peak(beta, gamma=0.25, i0=0.001):
    s0, threshold = 1 - i0, gamma / beta
    return 1 - threshold + threshold * math.log(threshold / s0) if s0 > threshold else i0


def sir_peak_time(beta, gamma=0.25, i0=0.001):
    """The integral of dS/S' along the phase curve, in u = ln(S(0)/S)."""
    s0, threshold = 1 - i0, gamma / beta
    if s0 <= threshold:
        return 0.0

    def slowness(log_u):
        u = math.exp(log_u)
        return u / (beta * (i0 - s0 * math.expm1(-u) - threshold * u))

    return quad(slowness, math.log(i0) - 30, math.log(math.log(s0 / threshold)), epsrel=1e-11, limit=200)[0]


def sir_final_size(beta, gamma=0.25, i0=0.001):
    r0 = beta / gamma
    return 1 + lambertw(-r0 * (1 - i0) * math.exp(-r0)).real / r0


def test_sir_meets_its_closed_forms():
    betas = [0.1, 0.2, 0.3, 0.5, 1, 5, 40]
    found = wb.scan(model(SIR), {"beta": betas}, until=1000)
    table = found.table
    assert table.beta.tolist() == betas
    assert table.peak.tolist() == pytest.approx([sir_peak(b) for b in betas], rel=1e-6)
    assert table.peak_time.tolist() == pytest.approx([sir_peak_time(b) for b in betas], rel=1e-5, abs=0)
    assert table.final_size.tolist() == pytest.approx([sir_final_size(b) for b in betas], rel=1e-6)
    assert table.r0.tolist() == pytest.approx([b / 0.25 for b in betas])
    assert table.ended.all() and not found.notes


@pytest.mark.parametrize("until", [27.1, 60, 1e4, 1e7, 1e11])
def test_the_peak_does_not_depend_on_how_long_the_run_is(until):
    found = wb.scan(model(SIR), "beta=0.5", until=until).measures
    assert found["peak"][0] == pytest.approx(sir_peak(0.5), rel=1e-6)
    assert found["peak_time"][0] == pytest.approx(sir_peak_time(0.5), rel=1e-4)


def test_a_tiny_seed_keeps_its_timing():
    found = wb.scan(model(SIR), {"I(0)": [1e-3, 1e-14]}, until=300).measures
    assert found["peak_time"] == pytest.approx([sir_peak_time(0.5, i0=i0) for i0 in (1e-3, 1e-14)], rel=1e-5)


def test_a_wave_that_returns_from_almost_nothing_keeps_its_timing():
    """ln(I) falls at 1 a day to -150, then climbs at 1 a day: it is back at its start on day 300."""
    text = "I -> 2 I @ r | I -> 0 @ 1 | r = 0 | I = 1 | at time >= 150: r = 2"
    found = wb.scan(model(text), "I(0)=1", until=301, measure="final_value").measures
    assert found["final_value"][0] == pytest.approx(math.e, rel=1e-4)


def test_a_peak_at_an_event_is_its_corner():
    text = "I -> 2 I @ r | I -> 0 @ 0.1 | r = 0.3 | I = 1 | day = 9 | at time >= day: r = 0"
    found = wb.scan(model(text), {"day": [7.3, 12.9]}, measure="peak,peak_time", until=200).measures
    assert found["peak_time"] == pytest.approx([7.3, 12.9], rel=1e-6)
    assert found["peak"] == pytest.approx(np.exp(0.2 * np.array([7.3, 12.9])), rel=1e-6)


def test_a_late_narrow_spike_beats_an_early_broad_hump():
    text = "X -> 0 @ k | k = 1 | X = 5 | at time >= 700.3: X = 6"
    found = wb.scan(model(text), {"k": [0.1, 1, 50]}, until=1000).measures
    assert found["peak"] == pytest.approx([6] * 3, rel=1e-5)
    assert found["peak_time"] == pytest.approx([700.3] * 3, rel=1e-7)


def test_the_highest_of_many_waves_is_found():
    text = "X' = 0*X | X = 1 | w = 1 | wave = X*sin(w*time)^2*exp(-((time - 100.5*pi)/200)^2)"
    found = wb.scan(model(text), "w=1", show="wave", until=500).measures
    assert (found["peak"][0], found["peak_time"][0]) == pytest.approx((1, 100.5 * math.pi), rel=1e-6)


def test_an_outbreak_that_has_not_ended_is_said_so():
    found = wb.scan(model(SIR), {"beta": [0.3, 0.5, 4]}, until=40)
    assert found.ended == (False, False, True)
    assert np.isnan(found.measures["peak_time"]).tolist() == [True, False, False]
    assert codes(found) == ["sweep-not-ended", "sweep-no-peak"]
    assert "2 of 3 runs" in found.to_dict()["notes"][0]


def test_an_endemic_level_has_no_time_of_peak():
    found = wb.scan("sis", {"beta": [0.5, 1]}, until=2000)
    assert found.measures["peak"] == pytest.approx([500, 750], rel=1e-6)
    assert np.isnan(found.measures["peak_time"]).all() and found.ended == (False, False)
    assert "sweep-renewed" in codes(found)


def test_by_default_the_slowest_outbreak_has_time_to_end():
    found = wb.scan(model(SIR), "beta=0.27..1", points=3)
    assert all(found.ended)
    assert found.measures["final_size"][0] == pytest.approx(sir_final_size(0.27), rel=1e-6)


def test_two_parameters_make_a_grid():
    found = wb.scan(model(SIR), ["beta=0.1..10", "gamma=0.1,1/4"], points=3, log=True, measure="r0")
    assert dict(found.axes) == {"beta": (0.1, 1, 10), "gamma": (0.1, 0.25)}
    assert found.measures["r0"] == pytest.approx([1, 0.4, 10, 4, 100, 40])
    assert found.until is None


def test_a_failed_run_costs_one_cell():
    found = wb.scan(model(SIR), {"I(0)": [0.001, 2]}, until=300)  # 2 leaves S below zero
    assert found.measures["peak"][0] == pytest.approx(sir_peak(0.5), rel=1e-6)
    assert found.to_dict()["runs"][1]["peak"] is None and found.ended == (True, None)
    assert codes(found) == ["sweep-failed"] and "I(0) = 2" in found.notes[0].message
    blown = wb.scan(model("X -> 2 X ; k*X^2 | k = 1 | X = 1"), {"k": [0.25, 1]}, until=2, measure="final_value")
    assert blown.measures["final_value"] == pytest.approx([2, math.nan], rel=1e-6, nan_ok=True)
    assert codes(blown) == ["sweep-failed"]


def test_a_run_whose_infected_go_below_zero_is_not_measured():
    culled = model(SIR + " | cull = 0 | at time >= 1: I = I - cull")
    found = wb.scan(culled, "cull=0,0.01", until=3, measure="peak")
    assert np.isnan(found.measures["peak"]).tolist() == [False, True] and "below zero" in found.notes[0].message


def test_a_size_makes_a_model_for_each_value():
    text = "n = 2 | index i in 1..n | X[i] -> X[i+1] @ 1 if i < n | X[n] -> 0 @ 1 | X[1](0) = 1"
    found = wb.scan(model(text), "n=1..3", show="X", until=2).measures
    assert found["final_value"] == pytest.approx(np.exp(-2) * np.array([1, 3, 5]), rel=1e-6)  # Erlang survival


def test_the_final_size_counts_cases_that_events_bring():
    late = model(SIR.replace("I(0) = 0.001", "I(0) = 0 | at time >= 5: I = 0.001, S = 0.999"))
    found = wb.scan(late, "beta=0.5", until=400)
    assert found.measures["final_size"][0] == pytest.approx(sir_final_size(0.5), rel=1e-6)
    assert codes(found) == ["sweep-r0-at-start"]


@pytest.mark.parametrize(
    "text",
    [
        "S' = -beta*S*I | I' = beta*S*I - 0.25*I | beta = 0 | S = 0.999 | I = 0.001",
        "S -> I ; beta*S*I/N | I -> R @ 0.25 | N = S + I + R | beta = 0 | S = 0.999 | I = 0.001",
        "S + I -> 2 I @ beta | I -> R @ 0.25 | beta = 0 | S = 0.999 | I = 0.001",
    ],
)
def test_any_way_of_writing_sir_gives_its_final_size_even_from_a_rate_of_zero(text):
    found = wb.scan(model(text), "beta=0,0.5", until=400).measures
    assert found["final_size"] == pytest.approx([0.001, sir_final_size(0.5)], rel=1e-6)


def test_people_and_mosquitoes_are_not_added_up():
    assert find_hosts(wb.load("chikungunya")).infectious == ("I", "Ia")
    assert find_hosts(wb.load("zika_honduras")).infectious == ("X",)
    both_ways = "m + H -> M + H @ 1 | M -> m @ 1 | h + M -> H + M @ 1 | h + H -> 2 H @ 1 | H -> h @ 1 | h = 9 | m = 9"
    assert find_hosts(model(both_ways + " | H = 1")).infected == ("H",)
    groups = (
        "a + A -> 2 A @ 1 | b + A -> B + A @ 1 | b + B -> 2 B @ 1 | A -> 0 @ 1 | B -> 0 @ 1 | a = 9 | b = 9 | A = 1"
    )
    assert set(find_hosts(model(groups)).infected) == {"A", "B"}


def test_a_model_without_r0_is_still_scanned():
    growing = model("0 -> S @ b | S + I -> 2 I @ 0.1 | I -> 0 @ 1 | S -> 0 @ mu | b = 1 | mu = 0 | S = 20 | I = 1")
    assert "sweep-no-r0" in codes(wb.scan(growing, "b=1,2", until=5))
    found = wb.scan(growing.with_values(mu=0.1), "mu=0,0.1", measure="r0")
    assert found.measures["r0"] == pytest.approx([math.nan, 1], nan_ok=True)
    assert codes(found) == ["sweep-r0-missing"]


def test_a_name_alone_stops_where_the_model_would():
    shares = model("E -> I @ p | E -> A @ 1 - p | p = 0.8 | E = 1")
    assert wb.scan(shares, "p", points=2, until=1).axes["p"] == (0.4, 1)


def test_units_follow_from_the_rates():
    text = "S -> I ; b*S*I*(1 + c*I) | I -> R @ 1/d | R -> S @ u*w | b = 1 | c = 1 | d = 4 | u = 1 | w = 1 | S = 1"
    assert time_powers(model(text)) == {"b": -1, "d": 1}


@pytest.mark.parametrize(
    ("vary", "options", "code"),
    [
        ("beta=", {}, "vary-values"),
        ("beta=0.1:0.5", {}, "vary-values"),
        ({"beta": 0.5}, {}, "vary-values"),
        ("beta=0.5..0.1", {}, "vary-ends"),
        ("beta=0..1", {"log": True}, "vary-log"),
        ("R", {}, "vary-zero"),
        (["beta", "beta=1,2"], {}, "vary-twice"),
        ("bta", {}, "not-in-model"),
        (["beta", "gamma", "I"], {}, "scan-count"),
        ("beta", {"points": 1}, "scan-points"),
        (["beta", "gamma"], {"points": 10**6}, "scan-points"),
        ("beta", {"until": math.inf}, "bad-time"),
        ("beta", {"measure": "peek"}, "sweep-measure"),
        ("beta", {"show": "new(I)"}, "sweep-show-new"),
        ("beta", {"show": "1/R", "measure": "peak"}, "sweep-no-value"),
        ("beta=-2..-1", {}, "bad-constant"),
    ],
)
def test_bad_requests_are_refused(vary, options, code):
    with pytest.raises(wb.WorkbenchError) as refusal:
        wb.scan(model(SIR), vary, **options)
    assert refusal.value.code == code


def test_a_model_with_no_infection_has_no_final_size():
    with pytest.raises(wb.WorkbenchError) as refusal:
        wb.scan(model("A -> B @ k | k = 1 | A = 1"), "k", measure="final_size")
    assert refusal.value.code == "sweep-no-infection"
