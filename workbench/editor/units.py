"""Values with their units, in the reader's language."""

import math
from collections.abc import Mapping

from workbench.analysis.network.dimensions import time_powers
from workbench.language.syntax.tree import Date, Timed
from workbench.model.expression import Number
from workbench.model.model import Model
from workbench.model.units import UNIT_WORDS, Unit, date_at, time_at
from workbench.support.translation import current_language, tr


def spoken(unit: str, power: int) -> str:
    """`days` or `per day`."""
    if current_language() == "es":
        unit = next(word for word, meant in UNIT_WORDS.items() if meant == unit and not word.startswith(unit))
    return Unit(unit, "duration" if power > 0 else "rate").label


def quantities(model: Model, names: list[str]) -> Mapping[str, str]:
    """A unit is the one that was typed or, failing that, the one that a name's place in the formulas demands."""
    powers = time_powers(model) if model.time_unit and not model.definitions.keys().isdisjoint(names) else {}
    powers |= {name: unit.power for name, unit in model.units.items()}
    texts = {name: _in_own_unit(model, model.values[name], powers.get(name, 0)) for name in names}
    for name in names:
        is_date = name in model.units and model.units[name].form == "date"
        if is_date and (day := date_at(model.values[name], model.time_unit or "day", model.start_date)):
            texts[name] += f" ({day.isoformat()})"
    return texts


def converted(model: Model, node: Date | Timed) -> str | None:
    unit = model.time_unit or "day"
    if isinstance(node, Date):
        time = time_at(node.day, unit, model.start_date) if model.start_date else math.nan
        return tr("{time} after the start date", time=_in_own_unit(model, time, 1))
    if not isinstance(node.amount, Number):
        return None
    value = node.unit.converted(node.amount.value, unit)
    return tr("In the model's unit of time: {value}", value=_in_own_unit(model, value, node.unit.power))


def _in_own_unit(model: Model, value: float, power: int) -> str:
    return f"{value:.6g} {spoken(model.time_unit, power)}" if power and model.time_unit else f"{value:.6g}"
