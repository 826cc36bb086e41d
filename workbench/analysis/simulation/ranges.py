"""What a user asks to vary: `beta`, `beta=0.1..0.5`, `beta=0.1,0.2,0.4`, or a mapping from names to numbers."""

import math
import re
from collections.abc import Iterable, Mapping
from dataclasses import dataclass

import numpy as np

from workbench.language.reader import Typed
from workbench.model.model import Model
from workbench.support.errors import WorkbenchError, error

Vary = str | Iterable[str] | Mapping[str, Iterable[float]]


@dataclass(frozen=True)
class Range:
    """The two ends of an interval or, if `listed`, the very values to use. `key` is `k` or `I(0)`."""

    name: str
    key: str
    values: tuple[float, ...]
    listed: bool = False

    def ends(self, *, log: bool = False) -> tuple[float, float]:
        if len(self.values) != 2 or self.values[0] >= self.values[1]:
            raise error("vary-ends", name=self.key)
        if log and self.values[0] <= 0:
            raise error("vary-log", name=self.key)
        return self.values[0], self.values[1]

    def spaced(self, points: int, *, log: bool = False) -> tuple[float, ...]:
        if self.listed:
            return self.values
        spread = (np.geomspace if log else np.linspace)(*self.ends(log=log), points)
        return tuple(float(f"{value:.14g}") for value in spread.tolist())  # so that 0.3 is not 0.30000000000000004


def read_ranges(model: Model, vary: Vary, *, around: tuple[float, float] = (0.5, 2.0)) -> list[Range]:
    """A name given alone runs between the multiples `around` of its value, as far as the model allows."""
    if isinstance(vary, Mapping):
        found = [Range(*_names(model, name), _numbers(name, values), listed=True) for name, values in vary.items()]
    else:
        found = [_read_range(model, str(text), around) for text in ([vary] if isinstance(vary, str) else vary)]
    seen = set()
    for one in found:
        if one.name in seen:
            raise error("vary-twice", name=one.key)
        seen.add(one.name)
    return found


def refuse_sizes(model: Model, ranges: Iterable[Range]) -> None:
    for one in ranges:
        if one.name in model.sizes:
            raise error("vary-size", name=one.key)


def _names(model: Model, spelling: str) -> tuple[str, str]:
    name = model.settable(str(spelling).strip())
    return name, model.key(name)


def _numbers(name: str, values: Iterable[float]) -> tuple[float, ...]:
    try:
        numbers = () if isinstance(values, str) else tuple(map(float, values))
    except (TypeError, ValueError):
        numbers = ()
    if not numbers or not all(map(math.isfinite, numbers)):
        raise error("vary-values", name=name)
    return numbers


def _read_range(model: Model, text: str, around: tuple[float, float]) -> Range:
    spelling, equals, rest = text.partition("=")
    name, key = _names(model, spelling)
    if not equals:
        if model.values[name] == 0:
            raise error("vary-zero", name=key)
        ends = sorted(_allowed(model, name, model.values[name] * factor) for factor in around)
        return Range(name, key, tuple(ends))
    interval = re.split(r"\.{2,}|…", rest)
    parts = interval if len(interval) > 1 else re.split(r",(?![^(]*\))", rest)
    if len(interval) > 2 or ":" in rest or not all(part.strip() for part in parts):
        raise error("vary-values", name=key)
    values = tuple(model.number(name, Typed.at(f"--vary {key}", part)) for part in parts)
    return Range(name, key, values, listed=len(interval) == 1)


def _allowed(model: Model, name: str, wanted: float) -> float:
    """`wanted`, or the nearest value that the model accepts: a share must not pass 1 where `1 - p` is a rate."""
    if name in model.sizes:
        return float(math.ceil(wanted))
    good, bad = model.values[name], wanted
    if _accepts(model, name, wanted):
        return wanted
    for _ in range(30):
        middle = (good + bad) / 2
        good, bad = (middle, bad) if _accepts(model, name, middle) else (good, middle)
    rounded = float(f"{good:.7g}")
    return rounded if _accepts(model, name, rounded) else good


def _accepts(model: Model, name: str, value: float) -> bool:
    try:
        model.with_values({name: value})
    except WorkbenchError:
        return False
    return True
