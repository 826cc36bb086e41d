import numpy as np
import pytest
from scipy import stats

from workbench.analysis.simulation.extinction import chance, extinction
from workbench.engine.stochastic.ensemble import ensemble
from workbench.language.reader import parse


def outcome(text, until, **options):
    model = parse(text.replace(" | ", "\n"))
    return extinction(ensemble(model, [until], model.species[:1], **{"runs": 1000, "seed": 1} | options))


@pytest.mark.parametrize(
    ("method", "people", "cases"), [("exact", 600, 1), ("leap", 1_000_000, 1), ("leap", 50_000, 2)]
)
def test_early_extinction_is_one_over_r0_for_each_first_case(method, people, cases):
    text = f"S + I -> 2 I @ 2.5/{people} | I -> R @ 1 | S = {people} | I = {cases}"
    found = outcome(text, 100, method=method)
    expected = (1 / 2.5) ** cases
    assert found.early.probability == pytest.approx(expected, abs=4 * np.sqrt(expected * (1 - expected) / 1000))
    assert (found.infected, found.ended.probability, found.undecided) == (("I",), 1, 0)


def test_host_and_vector_die_out_as_bartlett_found():
    text = "S + Z -> I + Z @ 3/1e5 | X + I -> Z + I @ 2/1e5 | I -> R @ 1 | Z -> X @ 1 | S = 1e5 | X = 1e5 | I = 1"
    expected = (1 + 3) / (3 * (1 + 2))  # with 2 mosquitoes infected per person, and 3 people per mosquito
    assert outcome(text, 15).early.probability == pytest.approx(expected, abs=4 * np.sqrt(0.25 / 1000))


def test_a_short_simulation_leaves_runs_undecided():
    found = outcome("S + I -> 2 I @ 2/100000 | I -> R @ 1 | S = 100000 | I = 1", 1)
    assert found.undecided == 1000 - found.early.runs > 500


def test_a_model_with_no_infection():
    assert outcome("A -> B @ 1 | A = 10", 5, runs=5) is None
    assert outcome("S + I -> 2 I @ 0.1 | I -> R @ 1 | S = 10", 5, runs=5) is None


@pytest.mark.parametrize(("count", "total"), [(0, 50), (7, 50), (50, 50), (1, 2)])
def test_limits_are_wilsons(count, total):
    found = chance(np.arange(total) < count)
    assert (found.lower, found.upper) == pytest.approx(stats.binomtest(count, total).proportion_ci(method="wilson"))
