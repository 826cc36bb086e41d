"""Deterministic runs against closed forms and SciPy."""

import math
import pickle
from concurrent.futures import ThreadPoolExecutor

import numpy as np
import pytest
from scipy.integrate import solve_ivp

import workbench as wb
from workbench.engine.simulator import Simulator
from workbench.engine.span import natural_span
from workbench.engine.timecourse import output_times, time_course


def model_of(text):
    return wb.parse(text.replace(" | ", "\n"))


def final(text, until, name):
    return wb.simulate(model_of(text), until, until, [name])[name].iloc[-1]


@pytest.mark.parametrize(
    ("text", "until", "name", "expected"),
    [
        ("-> S @ 5", 2, "S", 10),
        ("2 A -> B @ 0.5 | A = 1", 1, "A", 0.5),
        ("A <-> B @ 2, 3 | A = 1", 1, "A", 0.6 + 0.4 * math.exp(-5)),
        ("S -> 0 @ 0.1 | I -> 0 @ 0.1 | N = S + I | S = 90 | I = 10", 10, "N", 100 / math.e),
        ("V' = -V | V = 1 | V -> V + X @ 1", 2, "X", 1 - math.exp(-2)),
        ("A -> 0 @ 1 | A = 3 | Y' = A(0)", 2, "Y", 6),
        ("-> X ; piecewise(1000, time > 50 and time < 50.01, 0)", 100, "X", 10),
        ("-> X ; 1000*(t > a)*(t < a + 0.01) | t = time | a = 50", 100, "X", 10),
        ("-> X ; 100*(time - floor(time) < 0.01)", 300, "X", 300),
        ("-> X ; exp(-(time - 50)^2/0.02)", 100, "X", math.sqrt(0.02 * math.pi)),
        ("-> X ; max(0, sin(2*pi*time))", 2000, "X", 2000 / math.pi),
        ("-> X ; piecewise(1e6, time > 5000, 0)", 10_000, "X", 5e9),
        ("S -> V @ nu | nu = piecewise(0.01, time >= 365, 0) | S = 1e7", 465, "S", 1e7 / math.e),
        ("T' = 1 | -> X ; piecewise(1e4, T > 50, 0)", 100, "X", 5e5),
        ("-> X ; 1e4*floor(time/50)", 100, "X", 5e5),
        ("-> X ; piecewise(sqrt(50 - time), time < 50, 0)", 100, "X", 50**1.5 / 1.5),
        ("-> X ; piecewise(" + "".join(f"{i}, time < {i + 1}, " for i in range(100)) + "0)", 200, "X", 4950),
        ("-> X ; 1000*(abs(time - 50.037) < 0.005)", 100, "X", 10),
        ("-> X ; max(0, 1 - abs(time - 50.037)/0.01)", 100, "X", 0.01),
        ("-> X ; piecewise(sin(pi*(time - 50.03)/0.01), 50.03 < time < 50.04, 0)", 100, "X", 0.02 / math.pi),
        ("X' = 0 | at sin(2*pi*time/365) > 0.99999: X = X + 1", 3650, "X", 10),
        ("T' = 1 | X' = max(0, sin(T))", 40 * math.pi, "X", 40),
        ("X' = time > a | a = 1 | at time > 2: a = 4", 5, "X", 2),
        ("I -> R ; sqrt(I) | I = 1", 20, "R", 1),
        ("I -> R ; I^p + I | p = 1.5 | I = 1", 2000, "R", 1),
        ("A -> 0 @ k | A -> 2 A @ 1 | k = 2 | A = 1 | at time >= 150: k = 0", 300, "A", 1),
        ("X' = 0 | at time >= 1: X = X + 1 | at X > 0.5: X = X + 2 | at time >= 2: X = 2*X", 3, "X", 6),
        ("R' = 1 | f = 1/R", 4, "f", 0.25),
        ("-> X @ M | M = 2*q | q = 1 | at time >= 5: q = 3", 10, "X", 40),
        ("X' = 0 | X = 8 | at time >= 5 and time < 5.001: X = X/2", 100, "X", 4),
        ("X' = 0 | X = 8 | at time >= 60: X = X/2", 60, "X", 4),
        ("X' = 0 | X = 8 | at time >= 0: X = X/2", 1, "X", 4),
        ("X' = 0 | X = 8 | at time >= 0 after start: X = X/2", 1, "X", 8),
        ("X' = 0 | X = 8 | Y' = 0 | at time >= 0: X = 1 | at X < 2: Y = 5", 1, "Y", 5),
        ("X' = 0 | X = 1 | Y' = 0 | Y = 2 | at time > 1: X = Y, Y = X", 2, "Y", 1),
        ("X' = 0 | X = 1024 | due = 10 | at time >= due: X = X/2, due = due + 10", 95, "X", 2),
        ("X' = k | k = 1 | at X > 2: k = -1 | at X < 1 after start: k = 1", 10.5, "X", 1.5),
    ],
)
def test_closed_forms(text, until, name, expected):
    assert final(text, until, name) == pytest.approx(expected, rel=1e-6)


def test_a_start_follows_its_formula_on_one_loaded_model():
    model = model_of("S + I -> 2 I @ 0.001 | N = 1000 | I0 = 10 | S(0) = N - I0 | I(0) = I0")
    first, second, third = (wb.simulate(model.with_values(I0=seed), 5, 1) for seed in (10, 50, 10))
    assert [run["S"][0] for run in (first, second, third)] == [990, 950, 990]
    assert first.equals(third)


def test_the_output_grid_does_not_change_the_answer():
    model = model_of("S + I -> E + I @ 0.5/1e8 | E -> I @ 0.2 | I -> R @ 0.25 | S = 1e8 - 1 | I = 1")
    ends = [Simulator(model).run(np.linspace(0, 400, points))[-1] for points in (2, 300, 301)]
    assert ends[1] == pytest.approx(ends[0], rel=1e-5)
    assert ends[2] == pytest.approx(ends[0], rel=1e-5)
    assert ends[0][-1] == pytest.approx(0.7968121e8, rel=1e-5)  # the root of z = 1 - exp(-2z)


def test_the_second_wave_comes_on_time_after_a_deep_trough():
    text = "0 -> S @ m | S -> 0 @ m | S + I -> 2 I @ 1 | I -> 0 @ 0.2 | m = 5e-4 | S = 1 | I = 1e-4"

    def in_logarithms(_, y):
        return [5e-4 * (1 - y[0]) - y[0] * math.exp(y[1]), y[0] - 0.2]

    times = np.arange(0, 1001, 50)
    expected = solve_ivp(in_logarithms, (0, 1000), [1, math.log(1e-4)], "LSODA", times, rtol=1e-11, atol=1e-12).y[1]
    assert expected.min() < math.log(1e-17)
    assert np.log(wb.simulate(model_of(text), 1000, 50)["I"]).tolist() == pytest.approx(expected, abs=1e-3)


def test_a_trough_too_deep_to_follow_is_reported():
    with pytest.warns(UserWarning, match="I falls too close to zero"):
        wb.simulate("vaccination", 100_000)


@pytest.mark.parametrize("seed", range(6))
def test_a_random_network_with_a_campaign_agrees_with_scipy(seed):
    chance = np.random.default_rng(seed)
    size, (begin, end) = 10.0 ** chance.integers(-3, 9), np.sort(chance.uniform(1, 19, 2)).tolist()
    moves = [(*chance.permutation(5)[:3], chance.uniform(0.1, 2), chance.random() < 0.4) for _ in range(8)]
    lines = [
        f"X{a} + X{c} -> X{b} + X{c} @ {k}/{size}*(0.01 + {'on' if timed else 0.5})" for a, b, c, k, timed in moves
    ]
    lines += [f"on = {begin} < time < {end}", "X0 -> V @ on/5", *(f"X{i}(0) = {size}" for i in range(5))]
    model = wb.parse("\n".join([*lines, *(f"X{i} -> 0 @ 0.01" for i in range(5))]))

    def slopes(_, x, on):
        change = np.append(-0.01 * x[:5], on / 5 * x[0])
        change[0] -= change[5]
        for a, b, c, k, timed in moves:
            change[[a, b]] += np.array([-1, 1]) * k * (0.01 + (on if timed else 0.5)) * x[a] * x[c]
        return change

    state = [1.0] * 5 + [0.0]
    for span, on in (((0, begin), 0), ((begin, end), 1), ((end, 20), 0)):
        state = solve_ivp(slopes, span, state, "DOP853", args=(on,), rtol=1e-11, atol=1e-16).y[:, -1]
    found = wb.simulate(model, 20, 20, ["X0", "X1", "X2", "X3", "X4", "V"]).iloc[-1, 1:] / size
    assert found.tolist() == pytest.approx(state, rel=1e-6, abs=1e-12)


def test_new_counts_arrivals_since_the_row_before():
    table = wb.simulate(
        model_of("on: E -> I @ 0.1 | I -> 0 @ 1 | E = 100 | observe c = new(on)/2"), 21, 7, ["new(I)", "c"]
    )
    assert table["new(I)"].tolist() == pytest.approx([0, 50.341, 24.999, 12.414], abs=5e-4)
    assert table["c"].tolist() == pytest.approx((table["new(I)"] / 2).tolist())


def test_show_takes_families_of_definitions_and_of_observations():
    model = model_of("index i in 1..2 | A[i] -> 0 @ 0 | A[i] = i | twice[i] = 2*A[i] | observe half[i] = A[i]/2")
    table = wb.simulate(model, 1, 1, ["twice", "half"])
    assert table.iloc[-1].to_dict() == {"time": 1, "twice_1": 2, "twice_2": 4, "half_1": 0.5, "half_2": 1}
    with pytest.raises(wb.WorkbenchError, match=r"Did you mean 'A\[1\]'"):
        model.with_values(A=3)


def test_show_takes_families_members_and_formulas():
    model = model_of("index i in 1..2 | A[i] -> 0 @ 0 | A[i] = i | k = 4")
    table = wb.simulate(model, 1, 1, ["A", "k", "sum(A[i] for i)", "A[2](0)/2"])
    assert table.iloc[-1].to_dict() == {"time": 1, "A_1": 1, "A_2": 2, "k": 4, "sum(A[i] for i)": 3, "A[2](0)/2": 1}


@pytest.mark.parametrize(
    ("text", "code", "words"),
    [
        ("X -> 2 X ; X^2 | X = 1", "blow-up", "near time 1:"),
        ("S -> I ; S*I/N | N = S + I | S = 0 | I = 0", "rate-has-no-value", "S -> I"),
        ("X' = -sqrt(X) | X = 0.25", "rate-has-no-value", "near time 1"),
        ("X' = piecewise(1, X < 1, -1)", "solver-failed", "past time 1"),
        ("X' = k | k = 1 | at X > 1: k = -1 | at X < 1: k = 1", "events-chatter", "undo each other"),
        ("X' = 0 | d = 0.5 | at time >= d: X = X + 1, d = d + 0.5 | at time >= 1: X = X + 9", "events-meet", "'X'"),
        ("X' = sin(1e7*time)", "too-many-cycles", "repeats"),
    ],
)
def test_a_failure_is_one_plain_message_and_no_log(capfd, text, code, words):
    with pytest.raises(wb.WorkbenchError, match=words) as caught:
        wb.simulate(model_of(text), 2)
    assert caught.value.code == code
    assert capfd.readouterr() == ("", "")


def test_an_amount_that_goes_negative_is_reported():
    with pytest.warns(UserWarning, match="S is below zero at time 2"):
        wb.simulate(model_of("S -> 0 ; 1 | S = 1.5"), 3, 1)


def test_a_run_does_not_depend_on_those_before_it_or_beside_it():
    model = model_of("X -> 2 X ; r*X^2 | r = 0.1 | X = 1 | at time > 1: r = r/2")
    simulator = pickle.loads(pickle.dumps(Simulator(model)))
    expected = simulator.run([1, 2])
    with pytest.raises(wb.WorkbenchError):
        Simulator(model, relative_tolerance=1e-4, absolute_tolerance=1e-3).run([2], {"X": 1e6})
    with ThreadPoolExecutor(4) as pool:
        runs = list(pool.map(lambda r: simulator.run([1, 2], {"r": r}), [0.1, 0.2] * 20))
    assert all((run == expected).all() for run in runs[::2])
    assert expected[:, 0] == pytest.approx([1 / 0.9, 1 / 0.85])


def test_output_times_are_round_and_end_at_the_end():
    assert output_times(0.5, 0.1).tolist() == [0, 0.1, 0.2, 0.3, 0.4, 0.5]
    assert output_times(10, 4).tolist() == [0, 4, 8, 10]
    assert output_times(1, 5).tolist() == [0, 1]


@pytest.mark.parametrize(
    ("until", "step", "code"),
    [
        (1e300, 1e300, "run-too-long"),
        (0, 1, "bad-time"),
        (5, -1, "bad-time"),
        (math.nan, 1, "bad-time"),
        (1e9, 1e-9, "too-many-rows"),
    ],
)
def test_impossible_times_are_refused(until, step, code):
    with pytest.raises(wb.WorkbenchError) as caught:
        output_times(until, step)
    assert caught.value.code == code


@pytest.mark.parametrize("speed", [1e-3, 1, 100])
def test_the_default_end_follows_the_outbreak(speed):
    model = model_of(f"S + I -> 2 I @ 0.5*{speed} | I -> R @ 0.25*{speed} | S = 0.999 | I = 0.001")
    assert 55 < natural_span(model) * speed < 130  # the peak is at 27, and the outbreak over by 55


@pytest.mark.parametrize(
    ("text", "switch"),
    [
        ("0 -> X ; exp(-((time - 200)/3)^2)", 206),
        ("0 -> X ; max(0, 1 - abs(time - 700))", 701),
        ("0 -> X ; time - 300 > 0", 300),
        ("0 -> X ; 1/(1 + exp(500 - time))", 500),
        ("0 -> X ; time - 365*floor(time/365) > 300", 365),
        ("0 -> X ; piecewise(1, year > 2, 0) | year = time/365", 730),
        ("0 -> X ; time > t0 + 400 | t0 = 1e9 | at time > 5: t0 = time", 405),
    ],
)
def test_the_default_end_comes_after_each_known_switch(text, switch):
    assert switch < natural_span(model_of(f"{text} | A -> B @ 1 | A = 1")) < 3 * switch


@pytest.mark.parametrize(
    ("events", "is_told"),
    [
        ("at time >= 10: k = 2 | at C >= 10: k = 3", True),
        ("at time >= 10: k = 2 | at C >= 10: k = k + 3", True),
        ("at C >= 0: k = 2 | at X < 1: k = 3", True),
        ("at time >= d: k = 2, d = d + 4 | d = 2 | at time >= 10: k = 3", True),
        ("at time >= 10: k = 2 | at C >= 10: k = 2", False),
        ("at time >= 10: k = 2 | at C >= 10.001: k = 3", False),
        ("at C >= 10: k = 9 | at k > 5: k = 5", False),
    ],
)
def test_events_that_meet_and_set_one_name_are_told(events, is_told):
    course = time_course(model_of(f"0 -> C @ 1 | 0 -> X @ k | k = 1 | {events}"), until=20)
    assert [note.code for note in course.notes] == ["events-overwrite"] * is_told
