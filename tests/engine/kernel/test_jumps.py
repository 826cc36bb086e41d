"""What is particular to stochastic runs in the kernel. Those of `tests/engine/test_stochastic.py` run on it too."""

import json
import math
from dataclasses import dataclass, replace
from functools import cache

import numpy as np
import pytest
from scipy import stats

import workbench as wb
from tests.engine.test_stochastic import assert_moments, assert_share, model_of, sample
from workbench.analysis.simulation.extinction import extinction
from workbench.engine.kernel import choice, formulas
from workbench.engine.kernel.lanes import POINTER, WHOLE, Code
from workbench.engine.kernel.machine import compile_code
from workbench.engine.kernel.stochastic import leaping, runs, streams
from workbench.engine.kernel.stochastic.state import State
from workbench.engine.stochastic.chain import to_chain
from workbench.engine.stochastic.ensemble import ensemble
from workbench.model.expression import Number
from workbench.model.parts import Event
from workbench.model.series import Series
from workbench.support.errors import WorkbenchError
from workbench.support.jobs import parallel
from workbench.support.progress import watching_progress
from workbench.support.results import plain
from workbench.views.simulation.ensemble import to_dict

pytest.importorskip("llvmlite")

SIR = "S + I -> 2 I @ {} | I -> R @ 1 | S = {} | I = 1"


@pytest.fixture(autouse=True)
def _in_the_kernel():
    with parallel(workers=1, engine="kernel"):
        yield


@pytest.fixture(params=["1", "4"])
def _lanes(request, monkeypatch):
    monkeypatch.setenv("WORKBENCH_LANES", request.param)


def assert_distribution(values, chances):
    """Pearson's test, with the rare counts pooled."""
    seen, expected = np.bincount(values.astype(int), minlength=len(chances))[: len(chances)], chances * len(values)
    seen, expected = (
        np.append(each[expected > 10], len(values) - each[expected > 10].sum()) for each in (seen, expected)
    )
    assert stats.chi2.sf(((seen - expected) ** 2 / np.maximum(expected, 1)).sum(), len(seen) - 1) > 1e-4


def test_a_stream_is_numpys_sfc64():
    code = Code(1, live=POINTER, drawn=POINTER)
    state = State(code, to_chain(model_of("-> X @ 1"), []), code.arguments["live"])
    for position in range(5):
        code.store(streams.draw(state).bits.to(WHOLE), code.arguments["drawn"], position)
    words, drawn, theirs = streams.seeds(7, range(3, 4))[0], np.zeros(5, np.uint64), np.random.SFC64()
    assert np.array_equal(words, np.random.PCG64(7).random_raw(16)[12:])
    theirs.state |= {"state": {"state": words.copy()}}
    compile_code(code)(words, drawn)
    assert np.array_equal(drawn, theirs.random_raw(5))


def test_leaps_are_poisson_at_every_size():
    levels = [0.02, 1.5, 19.8, 20, 60, 5000]  # a leap is drawn in two halves, and in another way from 10 on
    model = model_of(" | ".join(f"-> X{number} @ {level}" for number, level in enumerate(levels)))
    for level, values in zip(
        levels, ensemble(model, [1], runs=200_000, seed=1, method="leap").values[:, 0].T, strict=True
    ):
        assert_moments(values, level, level)
        assert_distribution(values, stats.poisson.pmf(np.arange(2 * level + 20), level))


@pytest.mark.usefixtures("_lanes")
@pytest.mark.parametrize("method", ["exact", "leap"])
def test_closed_forms(method):
    text = "B -> 2 B @ 2 | B -> 0 @ 1 | B = 1 | D -> 0 @ 1 | D = 300 | -> X ; 30*(1 + sin(time))"
    born, left, arrived = (
        ensemble(model_of(text), [2], ["B", "D", "X"], runs=4000, seed=1, method=method).values[:, 0].T
    )
    growth = math.exp(2)
    assert_moments(born, growth, 3 * growth * (growth - 1))
    assert_share(born == 0, (growth - 1) / (2 * growth - 1))
    assert_distribution(left, stats.binom.pmf(np.arange(301), 300, 1 / growth))
    assert_distribution(arrived, stats.poisson.pmf(np.arange(200), 30 * (3 - math.cos(2))))


@cache
def final_sizes(people, infection):
    """The chance of each number of further cases, by walking the chain of infections and recoveries."""
    chances, ended = {1: 1.0}, []
    for left in range(people, -1, -1):
        infects, following = infection * left / (infection * left + 1), {}
        for ill in range(people - left + 1, 0, -1):
            following[ill + 1] = chances.get(ill, 0) * infects
            chances[ill - 1] = chances.get(ill - 1, 0) + chances.get(ill, 0) * (1 - infects)
        ended.append(chances[0])
        chances = following
    return np.array(ended)


@pytest.mark.usefixtures("_lanes")
@pytest.mark.parametrize("method", ["exact", "leap"])
def test_the_final_size_of_an_epidemic_and_its_chance_of_dying_out(method):
    result = ensemble(model_of(SIR.format(0.01, 250)), [100], runs=4000, seed=1, method=method)
    chances, found = final_sizes(250, 0.01), extinction(result)
    assert_distribution(250 - result.final["S"], chances)
    assert found.early.probability == pytest.approx(chances[: found.threshold + 1].sum(), abs=4 * 0.5 / math.sqrt(4000))


@pytest.mark.parametrize("method", ["exact", "leap"])
def test_a_run_is_the_same_in_any_lane_and_in_a_job_of_any_size(method, monkeypatch):
    model = model_of(SIR.format("(1 + cos(time)/2)/400", 1000) + " | at I > 30 wait 0.5: S = 0.7*S, R = R + 0.3*S")
    results = []
    for lanes, count in (("1", 30), ("4", 101)):
        monkeypatch.setenv("WORKBENCH_LANES", lanes)
        results.append(ensemble(model, [2, 5, 20], runs=count, seed=5, method=method).values)
    assert np.array_equal(results[0], results[1][:30])
    assert len(np.unique(results[0][:, -1, 0])) > 10


@pytest.mark.parametrize("method", ["exact", "leap"])
def test_a_rate_follows_a_series(method):
    rain = Series("rain.csv", "mm", [1, 3, 3.001, 3.002, 9], [2, 0, 4000, 0, 0])
    model = model_of("-> X ; 1")
    model = replace(model, reactions=(replace(model.reactions[0], law=rain.call),))
    result = ensemble(model, [10], runs=2000, seed=1, method=method)
    assert result.engine.name == "kernel"
    assert_moments(result.values.ravel(), 8, 8)


def test_stages_and_repeated_events():
    alive = stats.gamma.sf(1.5, 3, scale=2 / 3)
    model = model_of("X -> Y @ 1/2 in 3 stages | X = 50 | -> Z @ k | k = 0 | every 0.5 from 0.5: k = k + 4")
    left, arrived = ensemble(model, [1.5], ["X", "Z"], runs=2000, seed=1).values[:, 0].T
    assert_moments(left, 50 * alive, 50 * alive * (1 - alive))
    assert_moments(arrived, 6, 6)


QUEUE = "-> A @ {} | -> X @ 0 | seen = 0 | at A > seen: seen = A | at A > seen wait 2: X = X + 1"


def test_many_waits_overlap():
    assert_moments(sample(QUEUE.format(10), 5, method="exact"), 30, 30)  # the arrivals of the first 3 days


def test_a_wait_may_keep_its_values_or_be_cancelled():
    model = model_of("X -> 0 @ 1 | X = 1 | -> Y @ 0 | at X > 0 wait 0.7: Y = 5 + X + 10*time")

    def ends(**how):
        changed = replace(model, events=(replace(model.events[0], **how),))
        return ensemble(changed, [1], ["Y"], runs=1000, seed=1).values.ravel()

    assert set(ends()) == {12, 13}
    assert set(ends(values_at_trigger=True)) == {6}
    assert set(ends(persistent=False)) == {0, 13}
    assert_share(ends(persistent=False) == 13, math.exp(-0.7))


def test_what_the_kernel_cannot_take_is_declined():
    @dataclass(frozen=True)
    class Ranked(Event):
        priority: float = 0

    model = model_of("-> X @ 1")
    ranked = replace(model, events=(Ranked(Number(1.0), (("X", Number(2.0)),), priority=3),))
    for declined in (ranked, model_of(QUEUE.format(1000))):
        with pytest.raises(WorkbenchError, match="kernel-declines"):
            ensemble(declined, [1], seed=1, method="exact")
    with parallel(engine="auto"):
        assert ensemble(ranked, [1], seed=1).engine.name == "roadrunner"


def _plant(monkeypatch, fault):
    if fault == "rate":
        monkeypatch.setitem(formulas._OF_NUMBERS, "sqrt", lambda x: formulas.maths.sqrt(x) * 1.0001)
    elif fault == "wait":
        right = streams.Draw.exponential.fget
        monkeypatch.setattr(streams.Draw, "exponential", property(lambda luck: right(luck) * 1.2))
    elif fault == "choice":
        right = streams.Draw.uniform.fget
        monkeypatch.setattr(streams.Draw, "uniform", property(lambda luck: right(luck) * 0.8))
    elif fault == "no chance":
        monkeypatch.setattr(leaping, "poisson", lambda _, means: [formulas.maths.floor(mean + 0.5) for mean in means])
    else:
        right = State.changes
        monkeypatch.setattr(State, "changes", lambda *given: (found := right(*given)) | {"R": found["R"] * 2})


@pytest.mark.parametrize(
    ("fault", "method"),
    [("rate", "exact"), ("wait", "exact"), ("choice", "exact"), ("no chance", "leap"), ("R", "leap")],
)
def test_a_wrong_kernel_is_caught(fault, method, monkeypatch):
    def run():
        model = model_of("S -> I ; S*sqrt(I)/20 | I -> R @ 1 | S = 3000 | I = 200")
        return ensemble(model, [1], runs=3, seed=1, method=method)

    assert run().engine.name == "kernel"
    _plant(monkeypatch, fault)
    caught = run()
    assert (caught.engine.name, caught.notes[-1].code) == ("roadrunner", "stochastic-kernel-disagrees")
    with parallel(engine="roadrunner"):
        assert np.array_equal(caught.values, run().values)


def test_a_count_that_is_made_fast_by_a_few_is_no_false_alarm():
    values = sample("-> I @ 100 | I -> 0 @ 1 | I = 100 | I -> I + X @ 1e6", 5, runs=500)
    assert values.mean() == pytest.approx(5e8, abs=4 * stats.sem(values))


def test_the_choice_counts_compiling_and_is_the_same_once_code_is_at_hand(monkeypatch):
    def run(count):
        return ensemble(model_of(SIR.format(0.01, 250)), [30], runs=count, seed=1)

    with parallel(engine="auto"):
        before, many, after = run(5), run(3000), run(5)
        assert [each.engine.name for each in (before, many, after)] == ["roadrunner", "kernel", "roadrunner"]
        assert np.array_equal(before.values, after.values)
        told = json.loads(json.dumps(plain(to_dict(many))))
        assert (told["engine"], told["engine_check"]["runs"] > 0) == ("kernel", True)
        monkeypatch.setattr(choice, "is_installed", lambda: False)
        assert wb.simulate("sis", until=1, stochastic=True, seed=1, method="leap").attrs["engine"] == "roadrunner"


def test_a_long_run_comes_back_for_ctrl_c_and_goes_on_unchanged(monkeypatch):
    def run():
        return ensemble(model_of("X <-> Y @ 1, 1 | X = 1000"), [20], seed=1, method="exact").values

    whole, shown = run(), []
    monkeypatch.setattr(runs, "_INSTRUCTIONS_PER_CALL", 200_000)
    with watching_progress(lambda _, done, total: shown.append(done / total)):
        assert np.array_equal(run(), whole)
    assert len(set(shown)) > 10
