"""How often the infection dies out in an ensemble of stochastic runs."""

import math
from dataclasses import dataclass
from statistics import NormalDist

import numpy as np

from workbench.analysis.reproduction.infection import infected_species
from workbench.engine.stochastic.ensemble import Ensemble
from workbench.support.errors import WorkbenchError

_LARGEST_SMALL_OUTBREAK = 1000


@dataclass(frozen=True)
class Chance:
    """A share of the runs, with Wilson's 95% limits for the probability behind it."""

    runs: int
    probability: float
    lower: float
    upper: float


@dataclass(frozen=True)
class Extinction:
    """Every outbreak in a closed population ends some day, so dying out `early` is told apart from having `ended`."""

    infected: tuple[str, ...]
    early: Chance  # nobody is infected at the end, and there were at most `threshold` new infections
    ended: Chance  # nobody is infected at the end
    threshold: int
    undecided: int  # runs that still have infected, and have not passed the threshold


def extinction(ensemble: Ensemble) -> Extinction | None:
    """None where the model has no infection to follow."""
    model = ensemble.model
    try:
        infected = tuple(infected_species(model))
    except WorkbenchError:
        return None
    gains = [max(sum(reaction.changes.get(name, 0.0) for name in infected), 0.0) for reaction in model.reactions]
    infections = ensemble.firings @ np.array(gains)
    ended = np.all([ensemble.final[name] == 0 for name in infected], axis=0)
    if not infected or (ended.all() and not ensemble.firings.any()):
        return None
    disease_free = sum(model.values[name] for name in model.states if name not in infected)
    threshold = _threshold(disease_free or infections.max())  # a model of the infected alone sets no limit
    small = infections <= threshold
    return Extinction(infected, chance(ended & small), chance(ended), threshold, int(np.sum(small & ~ended)))


def _threshold(population: float) -> int:
    """At R0 = 1 the largest outbreaks have about N^(2/3) cases: small ones have fewer, large ones more."""
    return int(float(f"{min(max(population, 1) ** (2 / 3), _LARGEST_SMALL_OUTBREAK):.1g}"))


def chance(happened: np.ndarray) -> Chance:
    total, count = len(happened), int(happened.sum())
    z = NormalDist().inv_cdf(0.975)
    centre = (count + z**2 / 2) / (total + z**2)
    spread = z * math.sqrt(count * (total - count) / total + z**2 / 4) / (total + z**2)
    return Chance(count, count / total, centre - spread if count else 0.0, centre + spread if count < total else 1.0)
