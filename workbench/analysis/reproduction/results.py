"""What `r0` returns."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import TYPE_CHECKING

from workbench.analysis.reproduction.effective import Period, effective_numbers
from workbench.analysis.reproduction.elasticity import Elasticity
from workbench.analysis.reproduction.other_states import OtherState
from workbench.analysis.reproduction.verdict import Side
from workbench.model.arrays import Floats
from workbench.model.calendar import When
from workbench.model.expression import Expr
from workbench.model.model import Model
from workbench.model.text import expression_text
from workbench.support.errors import Problem
from workbench.support.results import Displayed, Json, as_json

if TYPE_CHECKING:
    import pandas as pd

Matrix = tuple[tuple[Expr, ...], ...]


@dataclass(frozen=True)
class Strain:
    """Infected species that can keep an infection going without the others."""

    infected: tuple[str, ...]
    r0: float
    expression: Expr | None = field(default=None, repr=False)

    @property
    def formula(self) -> str | None:
        return expression_text(self.expression) if self.expression else None


@dataclass(frozen=True, eq=False)
class Reproduction(Displayed):
    """R0 and what follows from it. Read the `notes`: they say what limits the answer.

    `r0` is per full cycle of transmission, which takes `period` generations; `spectral_radius` is per generation.
    `r_start` is the number at the starting values instead of the `disease_free` state. `growth_rate` is that of a few
    infected, per unit of time. `verdict` is R0's side of 1, or None where the rates of time 0 cannot say.

    `influences` has the parameters that matter, the strongest first; `later` has R0 after each dated event; and
    `other_states` has it at any other stable state without infection.

    Rows and columns of `F` (new infections), `V` (transitions) and `K` (the next-generation matrix) are the `infected`.
    `K` is None if a stage outside every cycle never ends.
    """

    _view = "reproduction"

    r0: float
    r_start: float
    spectral_radius: float
    period: int
    growth_rate: float
    infected: tuple[str, ...]
    disease_free: Mapping[str, float]
    strains: tuple[Strain, ...]
    influences: tuple[Elasticity, ...] = field(repr=False)
    later: tuple[Period, ...] = field(repr=False)
    notes: tuple[Problem, ...] = field(repr=False)
    F: Floats = field(repr=False)
    V: Floats = field(repr=False)
    K: Floats | None = field(repr=False)
    model: Model = field(repr=False)
    verdict: Side | None = None
    other_states: tuple[OtherState, ...] = field(default=(), repr=False)
    expression: Expr | None = field(default=None, repr=False)
    matrix_expressions: tuple[Matrix, ...] = field(default=(), repr=False)  # F and V, for a small model

    @property
    def formula(self) -> str | None:
        """In the reaction file's own syntax."""
        return expression_text(self.expression) if self.expression else None

    @property
    def follows_time(self) -> bool:
        """Whether the rates change with time, so that every number here is only that of time 0."""
        return any(note.code == "time-held-still" for note in self.notes)

    @property
    def table(self) -> "pd.DataFrame":
        """Each parameter's value, the elasticity of R0 to it, and the value at which R0 is 1."""
        import pandas as pd

        rows = [vars(one) for one in self.influences]
        return pd.DataFrame(rows, columns=["name", "value", "elasticity", "threshold"])

    def effective(self, *, until: When | None = None, step: float | None = None) -> "pd.DataFrame":
        """The effective number along a simulation: columns `time` and `r_effective`."""
        import pandas as pd

        times, numbers = effective_numbers(self.model, until, step)
        table = pd.DataFrame({"time": times, "r_effective": numbers})
        table.attrs.update(title=self.model.title, time_unit=self.model.time_unit)
        return table

    def to_dict(self) -> Json:
        written = [[list(map(expression_text, row)) for row in matrix] for matrix in self.matrix_expressions]
        content = {
            "r0": self.r0,
            "verdict": self.verdict,
            "r_start": self.r_start,
            "spectral_radius": self.spectral_radius,
            "period": self.period,
            "growth_rate": self.growth_rate,
            "formula": self.formula,
            "infected": self.infected,
            "disease_free": self.disease_free,
            "other_states": [vars(other) for other in self.other_states],
            "strains": [{"infected": s.infected, "r0": s.r0, "formula": s.formula} for s in self.strains],
            "elasticities": {one.name: one.elasticity for one in self.influences},
            "thresholds": {one.name: one.threshold for one in self.influences},
            "later": [vars(period) for period in self.later],
            "F": self.F,
            "V": self.V,
            "K": self.K,
            "matrix_formulas": dict(zip("FV", written, strict=False)),
            "notes": [note.sentence for note in self.notes],
        }
        return as_json(content)
