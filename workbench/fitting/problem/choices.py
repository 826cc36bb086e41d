"""What the user chose to free and to observe, put into the model."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import replace

from workbench.exchange.loading import as_model
from workbench.language.reader import read_expression
from workbench.model.model import Model
from workbench.model.parts import Free, flat_name
from workbench.support.errors import WorkbenchError, closest, error, listed
from workbench.support.files import PathLike

Ranges = Mapping[str, tuple[float | str, float | str]]
Observations = Mapping[str, str] | str


def model_to_fit(
    model: Model | PathLike, free: Ranges | None = None, fix: Sequence[str] = (), observe: Observations | None = None
) -> Model:
    """The model with `free` added to its own free quantities, `fix` taken from them, and `observe` for its own."""
    model = as_model(model)
    chosen = {found.name: found for found in model.free}
    for spelling in [fix] if isinstance(fix, str) else fix:
        name = flat_name(spelling)
        if chosen.pop(model.stages.get(name, (name,))[0], None) is None:
            keys = [found.key for found in model.free]
            raise error("fit-not-free", name=spelling, suggestion=closest(spelling, keys), known=listed(keys) or "-")
    chosen |= {found.name: found for found in (_free(model, *pair) for pair in (free or {}).items())}
    for found in chosen.values():
        if found.name in model.sizes or (not found.is_start and found.name in model.dynamic_names):
            raise error("fit-cannot-be-free", name=found.name)
    if not chosen:
        raise error("fit-nothing-free", name=next(iter(model.parameters), "k"))
    texts = {"cases": observe} if isinstance(observe, str) else observe or {}
    observations = {name: read_expression(text, model, origin=f"--observe {name}") for name, text in texts.items()}
    if not (observations or model.observations):
        raise error("fit-nothing-observed", name=_likely_observed(model))
    return replace(model, free=tuple(chosen.values()), observations=observations or model.observations)


def _free(model: Model, spelling: str, bounds: tuple[float | str, float | str]) -> Free:
    name = model.settable(spelling)
    try:
        lower, upper = (model.number(name, end) if isinstance(end, str) else float(end) for end in bounds)
    except WorkbenchError:
        raise
    except (TypeError, ValueError):
        lower = upper = math.nan
    if not 0 < upper - lower < math.inf:
        raise error("fit-bad-bounds", name=spelling)
    total = flat_name(spelling) if flat_name(spelling) in model.stages else ""
    return Free(name, lower, upper, is_start=name in model.starts, total=total)


def _likely_observed(model: Model) -> str:
    """For an example in a message."""
    return "I" if "I" in model.species else next((model.totals.get(n, n) for n in model.infected or model.species), "I")
