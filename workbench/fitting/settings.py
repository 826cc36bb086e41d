"""How a fit is to be made, checked before any long work."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from numbers import Integral
from typing import Literal, cast, get_args

from workbench.support.errors import closest, error

Noise = Literal["poisson", "negbin", "normal"]
Optimizer = Literal["trust", "powell"]
Starts = int | Sequence[Mapping[str, float]] | None


def noise_named(name: str) -> Noise:
    if name not in (known := get_args(Noise)):
        raise error("fit-unknown-noise", name=name, suggestion=closest(str(name), known))
    return cast(Noise, name)


@dataclass(frozen=True)
class Settings:
    starts: Starts = None
    seed: int = 0
    method: Optimizer = "trust"
    intervals: bool = True
    bootstrap: int = 0
    forecast: int = 0
    bands: bool = True  # around the curve, with the intervals

    def __post_init__(self) -> None:
        starts = len(self.starts) if isinstance(self.starts, Sequence) else self.starts
        for name, value, least, most in (
            ("starts", 1 if starts is None else starts, 1, 10**4),
            ("seed", self.seed, 0, 2**63),
            ("bootstrap", self.bootstrap, 0, 10**5),
            ("forecast", self.forecast, 0, 2000),
        ):
            if not isinstance(value, Integral) or not least <= value <= most:
                raise error("fit-bad-number", name=name, value=value, least=least, most=most)
        if self.method not in (known := get_args(Optimizer)):
            raise error("fit-unknown-method", name=self.method, suggestion=closest(str(self.method), known))
