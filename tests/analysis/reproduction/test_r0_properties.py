"""What must hold for any compartment model."""

import random

import numpy as np
import pytest

from tests.analysis.random_epidemics import STYLES, random_epidemic
from workbench.analysis.reproduction.infection import infected_species
from workbench.analysis.reproduction.r0 import r0_value
from workbench.engine.simulator import Simulator
from workbench.language.reader import parse


@pytest.mark.parametrize("seed", range(25))
def test_r0_is_above_one_exactly_when_the_infection_grows(seed):
    epidemic = random_epidemic(seed)
    built = parse(epidemic.text())
    number = r0_value(built)
    simulator = Simulator(built, absolute_tolerance=(1e-40, 1e-25))
    disease_free = dict(zip(built.species, simulator.run([5000])[0].clip(0), strict=True))
    rows = [built.species.index(name) for name in epidemic.infected]
    seeded = simulator.run(np.arange(10, 401, 10), disease_free | dict.fromkeys(epidemic.infected, 1e-20))[:, rows].sum(
        axis=1
    )
    grows = seeded[-1] > max(seeded[-10], 1e-30) or seeded.max() > 1e-12  # or it has already run its course
    assert (number > 1) == grows


@pytest.mark.parametrize("seed", range(100, 130))
def test_names_order_and_way_of_typing_change_nothing(seed):
    epidemic, chance = random_epidemic(seed), random.Random(seed)
    expected = r0_value(parse(epidemic.text()))
    for style in STYLES:
        names = dict(zip(epidemic.species, chance.sample(epidemic.species, len(epidemic.species)), strict=True))
        renamed = parse(epidemic.text(style, names, chance))
        assert set(infected_species(renamed)) == {names[name] for name in epidemic.infected}
        assert r0_value(renamed) == pytest.approx(expected, rel=1e-9)
