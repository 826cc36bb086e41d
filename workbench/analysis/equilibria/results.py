"""What `equilibria` returns."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import TYPE_CHECKING, Literal

from workbench.analysis.equilibria.stability import Shape
from workbench.model.arrays import Floats
from workbench.model.expression import Expr
from workbench.model.model import Model
from workbench.model.text import expression_text
from workbench.support.errors import Problem
from workbench.support.results import Displayed, FrozenMap, Json, as_json, plain

if TYPE_CHECKING:
    import pandas as pd

Kind = Literal["disease-free", "endemic", "other"]


@dataclass(frozen=True)
class Equilibrium:
    """A `state` at which nothing changes. A species that only keeps a tally is NaN in it.

    `eigenvalues` are those of the `jacobian` within the conserved totals, largest real part first. `stable` is None
    where they cannot tell, or the rates follow time. The `type` is `line` for a member of a `Family`.
    """

    state: Mapping[str, float]
    kind: Kind
    stable: bool | None
    type: Shape
    eigenvalues: tuple[complex, ...]
    jacobian: Floats = field(repr=False, compare=False)
    expressions: Mapping[str, Expr] = field(default_factory=FrozenMap, repr=False)
    eigenvalue_expressions: tuple[Expr, ...] = field(default=(), repr=False)
    stages: Mapping[str, float] = field(default_factory=FrozenMap, repr=False)  # `state` has their totals

    def amount(self, name: str) -> float:
        """Of a species, or of one stage."""
        return self.stages[name] if name in self.stages else self.state[name]

    @property
    def formula(self) -> dict[str, str]:
        """Each species' amount in the reaction file's syntax; empty without a closed form."""
        return {name: expression_text(expr) for name, expr in self.expressions.items()}

    @property
    def eigenvalue_formulas(self) -> tuple[str, ...]:
        return tuple(map(expression_text, self.eigenvalue_expressions))

    def to_dict(self) -> Json:
        return {
            "state": plain(self.state),
            "formula": self.formula,
            "kind": self.kind,
            "stable": self.stable,
            "type": self.type,
            "eigenvalues": [[value.real, value.imag] for value in self.eigenvalues],
            "eigenvalue_formulas": list(self.eigenvalue_formulas),
            "jacobian": plain(self.jacobian),
            **({"stages": plain(self.stages)} if self.stages else {}),
        }


@dataclass(frozen=True)
class Family:
    """A line or surface of equilibria. `end_state` is where the run from the starting values ends, if it is here."""

    absent: tuple[str, ...]
    varying: tuple[str, ...]
    dimension: int
    disease_free: bool
    end_state: Mapping[str, float] | None = None
    final_size: Mapping[str, float] = field(default_factory=FrozenMap)  # new infections, by susceptible species

    def to_dict(self) -> Json:
        return as_json(vars(self))


@dataclass(frozen=True)
class Equilibria(Displayed):
    """The isolated `equilibria`, and the `families` that fill a line or surface.

    `complete` is true only when it is proved that there is no other non-negative equilibrium. `species` are the rows
    and columns of the Jacobians: all but the `counters`, which only keep a tally. Each of `totals` is the weights of a
    conserved sum, and its value.
    """

    _view = "equilibria.equilibria"

    complete: bool
    equilibria: tuple[Equilibrium, ...]
    families: tuple[Family, ...]
    species: tuple[str, ...]
    counters: tuple[str, ...]
    totals: tuple[tuple[Mapping[str, float], float], ...]
    notes: tuple[Problem, ...]
    model: Model = field(repr=False)
    jacobian_expressions: tuple[tuple[Expr, ...], ...] = field(default=(), repr=False)

    @property
    def follows_time(self) -> bool:
        """Whether the rates change with time, so that no stability is given."""
        return any(note.code == "time-held-still" for note in self.notes)

    @property
    def table(self) -> "pd.DataFrame":
        """A row for each equilibrium."""
        import pandas as pd

        rows = [[e.kind, e.stable, e.type, *e.state.values()] for e in self.equilibria]
        return pd.DataFrame(rows, columns=["kind", "stable", "type", *self.model.species])

    def to_dict(self) -> Json:
        return {
            "complete": self.complete,
            "equilibria": [equilibrium.to_dict() for equilibrium in self.equilibria],
            "families": [family.to_dict() for family in self.families],
            "species": list(self.species),
            "totals": [{"weights": dict(weights), "value": value} for weights, value in self.totals],
            "jacobian": [list(map(expression_text, row)) for row in self.jacobian_expressions] or None,
            "notes": [note.sentence for note in self.notes],
        }
