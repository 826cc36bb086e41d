"""Waits in stages, against the Erlang distribution and what follows from it."""

import math

import numpy as np
import pytest
from scipy import integrate, stats

import workbench as wb
from workbench.fitting.problem.choices import model_to_fit
from workbench.language.editing import with_values_written
from workbench.language.writer import to_text
from workbench.views.diagram.graph import graph_of

WAIT = "onset: E -> I @ 1/latency in n stages\nlatency = 5\nn = 3\nE(0) = 1000\n"
SEIR = """
S + I -> E + I @ beta/1e6
E -> I @ 1/(5 days) in 3 stages
I -> R @ 1/(4 days) in 2 stages
beta = 0.5
S(0) = 1e6 - E(0)
E(0) = 10
"""
ENDEMIC = """
0 -> S @ mu*1000
S + I -> 2 I @ beta/1000
I -> R ; gamma*I in 3 stages
S -> 0 @ mu
death: I -> 0 @ mu
R -> 0 @ mu
beta = 0.9
gamma = 0.25
mu = 0.05
S(0) = 999
I(0) = 1
"""
ILL_FOR = (1 - (0.75 / 0.8) ** 3) / 0.05  # on average: the share who die of other causes, over that rate


def waiting(times, stages=3, mean=5):
    return stats.gamma.sf(times, stages, scale=mean / stages)


@pytest.mark.parametrize("law", ["@ 1/latency", "; E/latency", "; flow", "; piecewise(E/latency, time >= 0, 0)"])
@pytest.mark.parametrize("stages", [1, 3, 20])
def test_the_wait_is_erlang(law, stages):
    text = WAIT.replace("@ 1/latency", law) + "flow = E/latency"
    table = wb.simulate(wb.parse(text).with_values(n=stages), until=12, step=1)
    assert list(table) == ["time", "E", "I"]
    assert table["E"].to_numpy() == pytest.approx(1000 * waiting(table["time"], stages), rel=1e-6)


def test_the_name_means_the_total():
    model = wb.parse(SEIR).with_values({"E(0)": 50})
    assert model.species == ("S", "E", "I", "R")
    assert model.starting_values == {"S": 1e6 - 50, "E": 50, "I": 0, "R": 0}
    assert model.values["E_stage_1"] == 50
    assert wb.simulate(model, until=9, show=["2*E(0)"])["2*E(0)"].iloc[-1] == 100
    assert "E(0) = 7\n" in with_values_written(SEIR, {"E(0)": 7})


def test_an_epidemic_with_erlang_waits():
    """The growth rate solves Wearing, Rohani and Keeling's equation; the peak is from a separate integration."""
    model = wb.parse(SEIR)
    found = wb.r0(model, formulas=False)
    assert (found.r0, found.growth_rate) == pytest.approx((2, 0.0942684), rel=1e-6)
    assert list(found.disease_free) == ["S", "E", "I", "R"]
    table = wb.simulate(model, until=130, step=0.002, show=["I"])
    assert tuple(table.loc[table["I"].idxmax()]) == pytest.approx((122.436, 76555.6), rel=2e-5)


@pytest.mark.parametrize("line", ["", "infected: I"])
def test_other_exits_compete_in_every_stage(line):
    model = wb.parse(ENDEMIC + line)
    assert wb.r0(model, formulas=False).r0 == pytest.approx(0.9 * ILL_FOR)
    endemic = wb.equilibria(model, formulas=False).equilibria[-1]
    susceptible = 1000 / (0.9 * ILL_FOR)
    ill = 0.05 * (1000 - susceptible) * ILL_FOR
    assert endemic.state == pytest.approx({"S": susceptible, "I": ill, "R": 1000 - susceptible - ill})
    assert endemic.stable


def test_a_threshold_is_where_r0_is_1():
    found = wb.bifurcation(wb.parse(ENDEMIC), "beta=0.1..1")
    assert [point.value for point in found.special_points] == pytest.approx([1 / ILL_FOR])
    assert list(found.table)[-3:] == ["S", "I", "R"]


def test_waits_out_of_one_species_share_its_stages():
    model = wb.parse("E -> I @ 0.3/5 in 3 stages\nE -> A @ 0.7/5 in 3 stages\nE(0) = 1000")
    last = wb.simulate(model, until=4).iloc[-1]
    assert (last["E"], last["I"]) == pytest.approx((1000 * waiting(4), 300 * (1 - waiting(4))))


def test_a_move_within_a_family_keeps_the_stage():
    text = "index i in 1..2\nE[i] -> I @ 0.2 in 3 stages\nE[1] -> E[2] @ 1\nE[1](0) = 1000"
    last = wb.simulate(wb.parse(text), until=4, step=4, show=["I", "E_1", "E_2", "new(E[2])"]).iloc[-1]
    assert (last["I"], last["E_1"]) == pytest.approx((1000 * (1 - waiting(4)), 1000 * waiting(4) * math.exp(-4)))
    moved = integrate.quad(lambda time: 1000 * waiting(time) * math.exp(-time), 0, 4)[0]
    assert last["new(E[2])"] == pytest.approx(moved)


@pytest.mark.parametrize("stochastic", [False, True])
def test_new_counts_no_step_between_stages(stochastic):
    model = wb.parse(WAIT + "S -> E @ 1\nS(0) = 300\ndeath: E -> D @ 0.1")
    shown = ["S", "I", "D", "new(E)", "new(onset)", "new(death)", "new(I)"]
    last = wb.simulate(model, until=6, step=6, show=shown, stochastic=stochastic, seed=1 if stochastic else None).iloc[
        -1
    ]
    assert list(last[shown[3:]]) == pytest.approx([300 - last["S"], last["I"], last["D"], last["I"]])


def test_stochastic_waits_are_erlang():
    table = wb.simulate(wb.parse(WAIT), until=8, step=2, stochastic=True, runs=40, seed=2)
    means = table.groupby("time")["E"].mean()
    assert means.to_numpy() == pytest.approx(1000 * waiting(means.index), abs=4 * math.sqrt(250 / 40))


def test_an_event_takes_from_every_stage_and_adds_to_the_first():
    model = wb.parse(WAIT + "at time >= 2: E = E/4\nat time >= 3: E = E + 100")
    assert wb.simulate(model, until=7)["E"].iloc[-1] == pytest.approx(250 * waiting(7) + 100 * waiting(4))


def test_a_stochastic_event_loses_nobody():
    model = wb.parse(WAIT + "every 1 from 1: E = 0.9*E, Q = Q + 0.1*E\nQ -> I @ 0.1")
    table = wb.simulate(model, until=6, step=1, stochastic=True, runs=10, seed=3)
    assert set(table["E"] + table["I"] + table["Q"]) == {1000}


def test_a_start_and_a_wait_are_fitted(tmp_path):
    times = np.arange(16)
    counts = -np.diff(waiting(times, mean=6.5)) * 40000  # simulated
    path = tmp_path / "cases.csv"
    path.write_text("day,cases\n" + "".join(f"{day},{round(count)}\n" for day, count in enumerate(counts, 1)))
    model = wb.parse(WAIT + "observe cases = new(onset)\nfit E(0) in 100 .. 1e6\nfit latency in 1 .. 20")
    fitted = wb.fit(model, path, noise="poisson", starts=2).model
    assert (fitted.starting_values["E"], fitted.parameters["latency"]) == pytest.approx((40000, 6.5), rel=2e-3)
    assert [free.key for free in model_to_fit(model, fix=["E(0)"]).free] == ["latency"]
    assert model_to_fit(wb.parse(WAIT), {"E(0)": (1, 9)}, observe="I").free[0].key == "E(0)"


def test_the_diagram_has_one_box_for_a_species():
    graph = graph_of(wb.parse(SEIR))
    assert [(box.key, box.stages) for box in graph.boxes] == [("S", 0), ("E", 3), ("I", 2), ("R", 0)]
    assert [(arrow.source, arrow.target) for arrow in graph.arrows] == [("S", "E"), ("E", "I"), ("I", "R")]


def test_a_model_that_stages_cannot_say_is_written_stage_by_stage():
    model = wb.parse(ENDEMIC + "observe cases = new(I) + new(death)").with_values(I_stage_2=5)
    again = wb.parse(to_text(model))
    shown = ["I", "cases"]
    assert wb.simulate(again, 9, show=shown).to_numpy() == pytest.approx(wb.simulate(model, 9, show=shown).to_numpy())
