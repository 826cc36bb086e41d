"""A gain or a loss of one species."""

from dataclasses import dataclass

from workbench.analysis.network.dependencies import RequiredSpecies
from workbench.model.expression import Expr


@dataclass(frozen=True, eq=False)
class Flow:
    """`species` changes by `amount * rate`."""

    species: str
    amount: float
    rate: Expr
    required: RequiredSpecies
    sources: tuple[str, ...] = ()  # what a gain is made from; nothing for a birth
    limited: bool = False  # a gain that slows as the species fills a pool, as in (N - X)*Y
    inferred: bool = False  # read from a sum of terms, not stated by a reaction
