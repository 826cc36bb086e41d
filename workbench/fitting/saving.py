"""The user's reaction file with the estimates put in."""

from workbench.fitting.results import Fit
from workbench.language.building.timekeeping import Loaded
from workbench.language.editing import with_values_written
from workbench.language.reader import read_text
from workbench.language.writer import to_text
from workbench.model.expression import Number
from workbench.model.model import Model
from workbench.model.parts import Free
from workbench.support.errors import WorkbenchError


def fitted_text(fit: Fit) -> tuple[str, bool]:
    """The fitted model as a reaction file, and whether that is the user's own text, with its comments and layout.

    It cannot be where the model came from another format, or where a scenario brought events or formulas with it.
    """
    model = fit.model
    numbers = {model.key(name): value.value for name, value in model.settings.items() if isinstance(value, Number)}
    numbers |= {free.key: _shortened(numbers[free.key], free, model) for free in model.free}
    try:
        model = model.with_values(numbers)
    except WorkbenchError:  # the estimate lies at the very edge of what the model allows
        numbers |= {free.key: model.values[free.key] for free in model.free}
    if model.source is not None:
        text = with_values_written(model.source, numbers, Loaded(model.series))
        if (written := read_text(text, series=Loaded(model.series)).model) and _runs_alike(written, model):
            return text, True
    return to_text(model), False


def _shortened(value: float, free: Free, model: Model) -> float:
    """Eight digits, in the unit that was typed, are more than any data determine, and few enough to read."""
    if (unit := model.units.get(free.name)) and model.time_unit and value:
        value = unit.converted(float(f"{unit.typed(value, model.time_unit):.8g}"), model.time_unit)
    else:
        value = float(f"{value:.8g}")
    return min(max(value, free.lower), free.upper)


def _runs_alike(first: Model, second: Model) -> bool:
    return first.events == second.events and first.reactions == second.reactions and first.values == second.values
