"""Scans and sensitivity in the kernel, and the choice of an engine."""

import signal
import threading

import numpy as np
import pytest
from scipy.special import lambertw

import workbench as wb
from workbench.engine.kernel import choice, dormand_prince, machine, runs
from workbench.support.jobs import wanted_engine
from workbench.support.jobs.batches import pack, run_batch

pytest.importorskip("llvmlite")

SIR = wb.parse("S + I -> 2 I @ beta/1000\nI -> R @ 1\nbeta = 2\nS(0) = 999\nI(0) = 1")
OUTBREAK = ["peak", "peak_time", "final_size"]


def sir_peak(beta):
    return 1000 - 1000 / beta * (1 + np.log(0.999 * beta))


def with_engine(engine, *arguments, **options):
    with wb.parallel(workers=1, engine=engine):
        return wb.scan(*arguments, **options)


def test_many_runs_go_to_the_kernel_and_match_the_closed_forms():
    beta = np.linspace(1.5, 9, 2000)
    found = wb.scan(SIR, {"beta": beta}, measure=OUTBREAK, until=100)
    assert found.engine.name == "kernel"
    assert found.measures["peak"] == pytest.approx(sir_peak(beta), rel=1e-7)
    left = -lambertw(-0.999 * beta * np.exp(-beta)).real / beta
    assert found.measures["final_size"] == pytest.approx(1000 * (1 - left), rel=1e-7)
    assert all(found.ended)
    assert wb.scan(SIR, "beta").engine.name == "roadrunner"


@pytest.mark.parametrize(
    ("model", "vary", "options"),
    [
        (SIR, "beta=0,0.5,1.2,3,-1", {"until": 8, "measure": OUTBREAK}),
        ("chikungunya", "k1=1e-6..1e-3", {"log": True}),
        (wb.parse("A' = k*A^2\nk = 1\nA(0) = 1"), "k=-1,0.5,3", {"until": 1}),
    ],
)
def test_both_engines_give_the_same_measures_and_notes(model, vary, options):
    ours, theirs = (with_engine(engine, model, vary, **options) for engine in ("kernel", "roadrunner"))
    assert (ours.engine.name, theirs.engine.name) == ("kernel", "roadrunner")
    assert (ours.ended, ours.notes) == (theirs.ended, theirs.notes)
    for name, column in theirs.measures.items():
        assert ours.measures[name] == pytest.approx(column, rel=2e-5, nan_ok=True)


@pytest.mark.parametrize("engine", ["kernel", "roadrunner"])
def test_a_definition_that_follows_time_is_held_at_each_value(engine):
    model = wb.parse("A -> 0 @ k\nk = 1 + sin(time)\nA(0) = 1")
    found = with_engine(engine, model, "k=1,2", until=1, measure="final_value")
    assert found.measures["final_value"] == pytest.approx(np.exp([-1, -2]), rel=1e-6)


def test_a_wrong_kernel_is_caught_and_libroadrunner_takes_over(monkeypatch):
    """Each step is a thousandth too long, which the method's own estimate of its error cannot see."""
    wrong = tuple(tuple(1.001 * weight for weight in stage) for stage in dormand_prince._STAGES)
    monkeypatch.setattr(dormand_prince, "_STAGES", wrong)
    monkeypatch.setattr(runs, "shared_program", runs.Program)
    found = with_engine("kernel", SIR, "beta=2,3,4", until=4, measure=OUTBREAK)
    assert found.engine.name == "roadrunner"
    assert found.notes[0].code == "kernel-disagrees"
    assert found.measures["peak"][1:] == pytest.approx(sir_peak(np.array([3, 4])), rel=1e-6)
    assert found.to_dict()["engine_check"]["largest_difference"] > 1e-4


def test_without_llvmlite_the_runs_are_libroadrunners(monkeypatch):
    def missing():
        raise machine.Declined("llvmlite")

    monkeypatch.setattr(machine, "_host", missing)
    monkeypatch.setattr("workbench.analysis.simulation.experiment.pays", lambda *_: True)
    assert with_engine("auto", SIR, "beta=2,3", until=9).engine == choice.Engine("roadrunner")
    with pytest.raises(wb.WorkbenchError, match="kernel-not-installed"):
        with_engine("kernel", SIR, "beta=2,3", until=9)


def test_the_choice_travels_with_a_job():
    with wb.parallel(engine="roadrunner"):
        packed = pack(lambda _: wanted_engine())
    assert (run_batch(packed, [0]), wanted_engine()) == (["roadrunner"], "auto")


def test_ctrl_c_stops_the_kernel_long_before_its_runs_are_done():
    kernel = runs.Kernel(wb.parse("x' = k*y\ny' = -k*x\nk = 1\nx(0) = 1"), ["k"]).compiled()
    threading.Timer(0.05, signal.raise_signal, [signal.SIGINT]).start()
    with pytest.raises(KeyboardInterrupt):
        kernel.run([5000], np.ones((2_000_000, 1)))  # longer than a test may last


def test_the_commands_show_and_obey_the_engine(cli, rxn, monkeypatch):
    command = ("sensitivity", rxn(SIR.source), "--measure", "peak,final_size", "--json")
    forced, chosen = cli(*command, "--engine", "kernel").json(), cli(*command).json()
    assert (forced["engine"], chosen["engine"], chosen["engine_check"]) == ("kernel", "roadrunner", None)
    assert forced["engine_check"]["runs"] > 0
    assert forced["elasticity"]["peak"]["beta"] == pytest.approx(500 * np.log(1.998) / sir_peak(2), rel=1e-7)
    monkeypatch.setenv("WORKBENCH_LANES", "3")
    assert "WORKBENCH_LANES" in cli("scan", "sir", "--vary", "beta", "--engine", "kernel").err
    with pytest.raises(wb.WorkbenchError, match="bad-engine"), wb.parallel(engine="copasi"):
        pass
