"""Labs 6 and 7: their answers against closed forms, and what their prose claims."""

import math
import re

import numpy as np
import pytest
from scipy.special import lambertw

import workbench as wb
from tests.sheets.test_labs import SEEDS
from workbench.sheets.answers import computed
from workbench.sheets.contents import contents_of
from workbench.sheets.models import prepared_model
from workbench.sheets.reading import read_sheet
from workbench.support.jobs import parallel


def lab(name, seed):
    """The models and the numeric answers by question, and all the words of the questions."""
    tasks = contents_of(read_sheet(name), seed).tasks
    recipes = {task.name: task.recipe for task in tasks if task.recipe}
    models = {name: prepared_model(recipe) for name, recipe in recipes.items()}
    return models, {name: computed(recipe) for name, recipe in recipes.items()}, " ".join(task.ask for task in tasks)


def final_size(values):
    """Kermack and McKendrick's relation, with the first cases included."""
    rate, present = values["beta"] / values["gamma"] / values["N"], values["S"] + values["I"]
    return present + lambertw(-rate * values["S"] * math.exp(-rate * present)).real / rate


@pytest.mark.parametrize("seed", SEEDS)
def test_chance(seed):
    models, answers, words = lab("chance", seed)
    values, low = models["first-wait"].values, models["small-chains"].values["beta"]
    beta, gamma, travellers = values["beta"], values["gamma"], int(re.search(r"brings (\d)", words)[1])
    recovers = gamma / (beta + gamma)
    dies_out = min(np.roots([1 - recovers, -1, recovers]))
    expected = {
        "first-wait": 1 / (beta + gamma),
        "infects-nobody": 100 * recovers,
        "simulated-extinction": 100 * dies_out,
        "exact-extinction": dies_out,
        "large-outbreak": final_size(values),
        "mean-outbreak": (1 - dies_out) * final_size(values),
        "several-travellers": 100 * dies_out**travellers,
        "isolation": 150 * gamma / beta,
        "small-chains": sum((low / gamma) ** generation for generation in range(200)),
    }
    assert answers == pytest.approx(expected, rel=1e-4)
    assert answers["isolation"] < 100
    # The hint says that the curve gives it too.
    assert final_size(models["small-chains"].values) == pytest.approx(answers["small-chains"], rel=0.05)


def test_the_runs_that_a_student_sees_agree_with_the_key():
    models, answers, _ = lab("chance", 1)
    with parallel(workers=1):
        runs = wb.simulate(models["first-wait"], until=120, step=120, stochastic=True, runs=1000, seed=1)
    ending, sizes = runs.attrs["extinction"], runs.R[runs.time == 120]
    assert 100 * ending["early"]["probability"] == pytest.approx(answers["simulated-extinction"], abs=5)
    assert sizes[sizes > 100].mean() == pytest.approx(answers["large-outbreak"], rel=0.01)
    assert ending["undecided"] == 0
    assert (abs(sizes / answers["mean-outbreak"] - 1) < 0.1).mean() < 0.01


@pytest.mark.parametrize("seed", SEEDS)
def test_vaccination(seed):
    models, answers, _ = lab("vaccination", seed)
    before, after = models["no-vaccine"].values, models["with-vaccine"].values
    r0, people, e, p = before["beta"] / before["gamma"], before["N"], after["e"], after["p"]
    mu, omega = 1 / (70 * 365), models["waning"].values["omega"]
    with_deaths = before["beta"] / (before["gamma"] + mu)
    expected = {
        "herd-immunity": 100 * (1 - 1 / r0),
        "critical-coverage": 100 * (1 - 1 / r0) / e,
        "no-vaccine": 100 * final_size(before) / people,
        "with-vaccine": final_size(after),
        "risk-unvaccinated": 100 * final_size(after) / (people - after["V"]),
        "vaccinated-cases": 100 * p * (1 - e) / (p * (1 - e) + 1 - p),
        "endemic-susceptible": people / with_deaths,
        "age-at-infection": 70 / (with_deaths * (1 - e * p)),
        "waning": 100 * e * mu / (mu + omega),
    }
    assert answers == pytest.approx(expected, rel=1e-3)
    assert 100 * p < answers["critical-coverage"] < 100
    assert answers["risk-unvaccinated"] < answers["no-vaccine"] - 5
    assert answers["waning"] < answers["herd-immunity"] / 2
    assert 0.98 * (1 - e) / (1 - 0.98 * e) > 0.5  # the newspaper's headline
    # With protection that fades, the screen's R0 is that of the equilibrium with no infection.
    assert wb.r0(models["waning"], formulas=False).r0 == pytest.approx(with_deaths * (1 - answers["waning"] / 100))
