"""Random epidemics have one R0 however they are typed. WORKBENCH_EPIDEMICS=2000 tries that many."""

import os

import numpy as np
import pytest

from tests.analysis.random_births import TYPINGS, random_epidemic
from workbench.analysis.reproduction.invasion import Invasion
from workbench.analysis.reproduction.r0 import r0_value, r0_warnings
from workbench.language.reader import parse
from workbench.model.functions import evaluate


def growth_of_a_few(built, infected):
    """From the model's own equations, by differences. Without infection they are linear, so they can be solved."""
    from scipy.linalg import expm

    def rates(state):
        values = {**built.values, **dict(zip(built.species, state, strict=True))}
        return np.array([evaluate(built.derivatives[name], values) for name in built.species])

    size, ill = len(built.species), np.isin(built.species, infected)
    inflow = rates(np.zeros(size))
    linear = np.array([rates(unit) - inflow for unit in np.eye(size)]).T * ~ill
    joined = np.block([[linear, inflow[:, None]], [np.zeros(size + 1)]])
    disease_free = (expm(joined * 1e4) @ [*built.starting_values.values(), 1])[:-1] * ~ill
    slopes = np.array([rates(disease_free + 1e-6 * unit)[ill] / 1e-6 for unit in np.eye(size)[ill]])
    return np.linalg.eigvals(slopes).real.max()


def is_open(epidemic, typing, built):
    """Once the vectors' births have cancelled their deaths, `Z -> X` at the rate `(1 - q)*mu` is all that is left."""
    offspring = any((used, made) == (["Z"], ["Z", "Z"]) for used, made, _ in epidemic.reactions)
    per_head = any((used, made) == (["X"], ["X", "X"]) for used, made, _ in epidemic.reactions)
    return offspring and per_head and "Y" not in built.species and typing != "term by term"


@pytest.mark.parametrize("seed", range(int(os.environ.get("WORKBENCH_EPIDEMICS", "20"))))
def test_one_r0_in_every_typing_and_above_one_exactly_when_the_infection_grows(seed):
    epidemic = random_epidemic(seed)
    reactions, *equations = (parse(epidemic.text(typing)) for typing in TYPINGS)
    expected = r0_value(reactions)
    assert (expected > 1) == (growth_of_a_few(reactions, epidemic.infected) > 0)
    for typing, built in zip(TYPINGS[1:], equations, strict=True):
        invasion = Invasion(built)
        assert set(invasion.infection.species) == set(epidemic.infected), typing
        number = invasion.linearize(invasion.values).r0
        if is_open(epidemic, typing, built):
            assert (number > 1) == (expected > 1), typing
            assert [note.code for note in r0_warnings(Invasion(built))] == ["r0-split-open"], typing
        else:
            assert number == pytest.approx(expected, rel=1e-8), typing
            assert not r0_warnings(Invasion(built)), typing
