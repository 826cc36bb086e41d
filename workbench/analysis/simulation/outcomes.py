"""What is measured of an outbreak, in each of many runs."""

from collections.abc import Iterable
from dataclasses import dataclass, field

import numpy as np

from workbench.analysis.reproduction.hosts import find_hosts
from workbench.engine.kernel.choice import Engine
from workbench.engine.timecourse import shown_expressions
from workbench.model.arrays import Floats
from workbench.model.expression import TIME, Expr, New, Symbol, add, references
from workbench.model.model import Model
from workbench.support.errors import Problem, error

# The outputs of a run, in this order; the last two may be absent. No user's name has a space, so these cannot clash.
SHOWN, INFECTED, FINAL_SIZE = "shown quantity", "infected hosts", "final size"

ENDED = "ended"

_FEW_LEFT = 1e-3  # an outbreak has ended once the infected are this share of their most, and falling
_GONE = 1e-25  # too few for the solver to tell a rise from a fall
_NOISE = 1e-10  # below this share of a curve's size, the solver's digits mean nothing


@dataclass
class Outcomes:
    """Each of `values` has an entry for each run; NaN where it is unknown. Those of `ENDED` are 1 or 0."""

    values: dict[str, np.ndarray]
    failures: dict[int, Problem] = field(default_factory=dict)
    engine: Engine = field(default_factory=Engine)

    @classmethod
    def empty(cls, count: int, measures: Iterable[str]) -> "Outcomes":
        return cls({name: np.full(count, np.nan) for name in (*measures, ENDED)})

    @property
    def ended(self) -> np.ndarray:
        return self.values[ENDED]

    @property
    def measures(self) -> dict[str, np.ndarray]:
        return {name: column for name, column in self.values.items() if name != ENDED}

    def insert(self, positions: np.ndarray, part: "Outcomes") -> None:
        for name in part.values.keys() & self.values.keys():
            self.values[name][positions] = part.values[name]
        self.failures |= {int(positions[row]): failure for row, failure in part.failures.items()}
        self.engine += part.engine


def has_ended(infected: Floats, share: float = _FEW_LEFT) -> np.ndarray:
    """For a curve in each row."""
    return is_over(infected[:, -1], infected.max(axis=1), infected[:, -1] <= infected[:, -2], share)


def is_over(last: Floats, most: Floats, is_falling: np.ndarray, share: float = _FEW_LEFT) -> np.ndarray:
    return np.asarray((last <= _GONE) | ((last <= share * most) & is_falling))


def went_negative(least: Floats, most: Floats) -> np.ndarray:
    return least < -1e-6 * most


def without_noise(final: Floats, size: Floats) -> Floats:
    return np.where(np.abs(final) < _NOISE * size, 0, final)


def shown_quantity(model: Model, show: str | None) -> Expr:
    """What the user asks to follow; else the infectious hosts or, with no infection, the first species."""
    if show is None:
        hosts = find_hosts(model)
        return add(map(Symbol, model.by_species(hosts.infectious) if hosts else model.species[:1]))
    shown = TIME if show.strip() == "time" else add(shown_expressions(model, [show]).values())  # a family's sum
    if any(isinstance(node, New) for node in references(shown)):
        raise error("sweep-show-new", text=show)
    return shown
