"""Delayed and repeated events against closed forms, in every way that a model is run."""

import math

import numpy as np
import pytest

import workbench as wb
from workbench.engine.simulator import Simulator
from workbench.engine.span import natural_span
from workbench.fitting.problem.sensitivities import Sensitivities, observed_part, sensitivity_name

DECAY = "A -> B @ k\nk = 0.1\nA(0) = 1000\n"  # below 500 from time HALF
HALF = 10 * math.log(2)
PULSE = "sin(2*pi*time) > 0.5"  # from 1/12 to 5/12 of each unit of time
TALLY = "0 -> X @ 0\nX(0) = 1\n"
SIR = "S + I -> 2 I @ b/1000\nI -> R @ 0.25\nb = 1\nS(0) = 1000\nI(0) = 1\n"

# Each with a species, and its amount at time 20.
CASES = {
    "threshold": (DECAY + "at A < 500 wait 3: k = 0", "A", 500 * math.exp(-0.3)),
    "date": (DECAY + "at time >= 2 wait 3: k = 0", "A", 1000 * math.exp(-0.5)),
    "from the start": (DECAY + "at A > 5 wait 3: k = 0", "A", 1000 * math.exp(-0.3)),
    "values at the end": (DECAY + "at A < 500 wait 3: A = 2*A, k = 0", "A", 1000 * math.exp(-0.3)),
    "values from before": (DECAY + "at A < 500 wait 3 with values from before: A = 2*A, k = 0", "A", 1000),
    "cancelled": (DECAY + "at A > 500 wait 8 while it holds: k = 0", "A", 1000 * math.exp(-2)),
    "not cancelled": (DECAY + "at A > 500 wait 6 while it holds: k = 0", "A", 1000 * math.exp(-0.6)),
    "wait that is a formula": (DECAY + "at time >= 2 wait time + 1: k = 0", "A", 1000 * math.exp(-0.5)),
    "several waiting": (TALLY + f"at {PULSE} wait 5.5: X = X + 1", "X", 16),
    "several kept values": (TALLY + f"at {PULSE} wait 5.5 with values from before: X = X + 1", "X", 4),
    "ending together": (DECAY + "at A < 500 wait 3: A = 0\nat A < 500 wait 3: B = B + A", "B", 1000),
    "ending on a date": (DECAY + "at time >= 2 wait 3: B = B + A\nat time >= 5: A = 0", "B", 1000),
    "ending on a turn": (DECAY + "at time >= 2 wait 4: A = 0\nevery 6: B = B + A", "B", 1000),
    "every": (DECAY + "every 6 from 1: A = A/2", "A", 1000 * math.exp(-2) / 16),
    "every from 0 until": (DECAY + "every 3 from 0 until 6: A = 2*A", "A", 8000 * math.exp(-2)),
}


def final(text, name, until=20):
    return wb.simulate(wb.parse(text), until, until, [name])[name].iloc[-1]


@pytest.mark.parametrize("case", CASES)
def test_time_course(case):
    text, name, right = CASES[case]
    assert final(text, name) == pytest.approx(right, rel=1e-7)


@pytest.mark.parametrize("condition", ["time >= 1", "time >= 1 and A >= 1"])
def test_row_at_the_end_of_a_wait_has_the_change(condition):
    table = wb.simulate(wb.parse(DECAY + f"at {condition} wait 2: k = 0"), 4, 1, ["k"])
    assert table["k"].tolist() == [0.1, 0.1, 0.1, 0, 0]


@pytest.mark.parametrize("stochastic", [False, True])
@pytest.mark.parametrize(("period", "step", "turns"), [("0.1", 0.1, 1), ("1 day", 1, 7)])
def test_row_at_a_turn_has_the_change(period, step, turns, stochastic):
    model = wb.parse(f"{TALLY}time unit: week\nevery {period}: X = X + 1")
    assert wb.simulate(model, 15 * step, step, stochastic=stochastic)["X"].tolist() == [
        1 + turns * n for n in range(16)
    ]


def test_run_does_not_inherit_a_wait_from_the_one_before():
    simulator = Simulator(wb.parse(DECAY + "at A < 500 wait d: k = 0\nd = 3"), ["A"])
    simulator.run([8.0])
    assert simulator.run([20.0], {"d": 5})[0, 0] == pytest.approx(500 * math.exp(-0.5))


@pytest.mark.parametrize("stochastic", [False, True])
def test_wait_below_zero_is_an_error(stochastic):
    with pytest.raises(wb.WorkbenchError) as failure:
        wb.simulate(wb.parse(DECAY + "at A < 500 wait 1 - time: k = 0"), 20, stochastic=stochastic)
    assert failure.value.code == "wait-negative"


def test_too_many_waits_at_once_is_an_error(monkeypatch):
    monkeypatch.setattr("workbench.engine.simulator.MOST_WAITING", 4)
    with pytest.raises(wb.WorkbenchError) as failure:
        final(*CASES["several waiting"][:2])
    assert failure.value.code == "too-many-waits"


@pytest.mark.parametrize(
    ("event", "last"),
    [
        ("at time >= 5 wait 400", 405),
        ("at A < 500 wait 400", 400 + HALF),
        ("every 200", 600),
        ("every 50 until 900", 900),
    ],
)
def test_default_span_reaches_the_event(event, last):
    assert last < natural_span(wb.parse(f"{DECAY}{event}: A = 1000*(time < 100) + 1")) <= 2.5 * last


@pytest.mark.parametrize(("method", "engine"), [("exact", "roadrunner"), ("leap", "roadrunner"), ("leap", "auto")])
@pytest.mark.parametrize(
    "case", ["date", "from the start", "cancelled", "several waiting", "several kept values", "every"]
)
def test_mean_of_stochastic_runs(case, method, engine):
    text, name, right = CASES[case]
    text = text.replace("wait 8", "wait 12")  # by then every run has passed the threshold
    with wb.parallel(engine=engine):
        table = wb.simulate(wb.parse(text), 20, 20, [name], stochastic=True, runs=100, seed=1, method=method)
    ends = table[name][table["time"] == 20]
    assert abs(ends.mean() - right) <= 4 * ends.std() / 10


def test_each_stochastic_run_waits_from_its_own_moment():
    text = "A -> B @ 1\nA(0) = 1\nseen = 0\ndone = 0\nat B > 0: seen = time\nat B > 0 wait 3: done = time"
    table = wb.simulate(wb.parse(text), 30, 30, ["seen", "done"], stochastic=True, runs=50, seed=1)
    ends = table[table["time"] == 30]
    assert ends["seen"].nunique() == 50
    assert np.allclose(ends["done"] - ends["seen"], 3)


def test_sensitivities_cross_a_wait_and_leave_out_what_moves_it():
    text = DECAY + "at time >= 2 wait d: A = f*A\nd = 3\nf = 0.5\nobserve a = A\nfit f in 0 .. 1\nfit d in 1 .. 9"
    found = Sensitivities(observed_part(wb.parse(text)))
    assert found.positions == [0]
    slopes = Simulator(found.model, [sensitivity_name("A", 0)]).run([4.0, 6.0])[:, 0]
    assert slopes == pytest.approx([0, 1000 * math.exp(-0.6)])


def test_fit_finds_a_wait(tmp_path):
    rows = [f"{time},{1000 * math.exp(-0.1 * min(time, HALF + 4.5)):.4f}" for time in range(1, 21)]
    (tmp_path / "simulated.csv").write_text("\n".join(["day,a", *rows]), encoding="utf-8")
    model = wb.parse(DECAY + "time unit: day\nat A < 500 wait d: k = 0\nd = 2\nobserve a = A\nfit d in 1 .. 9")
    assert wb.fit(model, tmp_path / "simulated.csv", noise="normal").model.values["d"] == pytest.approx(4.5, abs=1e-2)


@pytest.mark.parametrize(
    ("events", "periods"),
    [
        ("at time >= 0 wait 7: b = b/2", {7: 2}),
        ("at time >= 10 wait 7: b = b/2\nat time >= 12: b = 2", {12: 8, 17: 4}),
        ("every 30 from 10 until 70: b = b/2", {10: 2, 40: 1, 70: 0.5}),
        ("at I > 0 wait 7: b = b/2", {}),
    ],
)
def test_r0_after_each_event(events, periods):
    result = wb.r0(wb.parse(SIR + events))
    assert result.r0 == pytest.approx(4, rel=2e-3)
    assert {period.time: period.r0 for period in result.later} == pytest.approx(periods, rel=2e-3)


def test_r0_gives_no_verdict_from_the_first_of_endless_turns():
    result = wb.r0(wb.parse(SIR + "every 10 from 0: b = 0.95*b"))
    assert [result.r0, result.later[0].r0] == pytest.approx([4 * 0.95, 4 * 0.95**2], rel=2e-3)
    assert all(period.r0 > 1 for period in result.later)
    assert result.verdict is None
    assert "r0-first-turns" in [note.code for note in result.notes]
