"""What the page offers for a model: its sliders, and the curves that can be drawn."""

import math
import re

from workbench.model.expression import ONE, Call, Expr, Start, Symbol, names, negate, operands, references, walk
from workbench.model.model import Model
from workbench.model.stages import without_stages
from workbench.support.results import Json

_MOST_SLIDERS = 200
_MOST_CURVES = 12


def label(model: Model, name: str) -> str:
    return str(model.members.get(name, name))


def sliders(model: Model) -> list[Json]:
    """One for each parameter, and for each starting value that the file gives as a number."""
    source = model.source or ""
    written = set(re.findall(r"^\s*([^\s=#]+)\(0\)\s*=", source, re.MULTILINE))
    starts = [
        name
        for name, start in without_stages(model).starts.items()
        if not references(start) and (model.values[name] or label(model, name) in written)
    ]
    comments = dict(re.findall(r"^[ \t]*([^\s=#]+)[ \t]*=[^#\n]*#[ \t]*(.*)", source, re.MULTILINE))
    fractions, found = _fractions(model), []
    for name in [*model.parameters, *starts][:_MOST_SLIDERS]:
        ending, value = "(0)" * (name in starts), model.values[name]
        fraction = name in fractions and 0 <= value <= 1
        scale, low, high = _range(model, name, fraction)
        shown = label(model, name) + ending
        slider = {"key": name + ending, "label": shown, "comment": comments.get(shown), "value": value}
        # A scenario has the last word, so the slider could change nothing.
        fixed = model.scenario is not None and name in model.settings
        if (unit := model.units.get(name)) and model.time_unit:
            slider |= {"unit": unit.label, "ratio": unit.ratio(model.time_unit)}
        found.append(slider | {"scale": scale, "low": low, "high": high, "fraction": fraction, "fixed": fixed})
    return found


def _range(model: Model, name: str, fraction: bool) -> tuple[str, float, float]:
    """A tenth to ten times the value, unless the model says more about it."""
    value = model.values[name]
    if name in model.sizes:
        return "whole", min(1, value), max(value + 2, 4)
    if fraction and not 0 < value < 0.01:
        return "linear", 0, 1
    if value == 0:
        bounds = [free.upper for free in model.free if (free.total or free.name) == name and 0 < free.upper < math.inf]
        crowd = max(model.starting_values.values()) if name in model.species else 0
        return "linear", 0, bounds[0] if bounds else crowd if crowd > 0 else 1
    return "log", min(value / 10, value * 10), max(value / 10, value * 10)


def _fractions(model: Model) -> set[str]:
    """The names that some formula takes away from 1."""
    formulas = [*model.expressions(), *model.starts.values(), *model.observations.values()]
    sums = [operands(node, "+") for formula in formulas for node in walk(formula) if isinstance(node, Call)]
    taken = [negate(term) for terms in sums if ONE in terms for term in terms]
    return {term.name for term in taken if isinstance(term, Symbol | Start)}


def quantities(model: Model) -> list[Json]:
    """The species, then the definitions that follow them, each with the panel that it belongs in."""
    model = without_stages(model)
    second = _second_population(model)
    inputs = {name: {name} for name in model.species}
    inputs |= {name: names(formula) & set(model.species) for name, formula in model.dynamic_definitions.items()}
    return [
        {"name": name, "label": label(model, name), "panel": int(bool(used) and used <= second)}
        for name, used in inputs.items()
    ]


def _second_population(model: Model) -> set[str]:
    """Where the species fall into two sets that never turn into each other, as people and mosquitoes do."""
    groups = {name: {name} for name in model.species}
    for reaction in model.reactions:
        joined = set().union(*(groups[name] for name in reaction.changes))
        groups.update(dict.fromkeys(joined, joined))
    distinct = list({id(group): group for group in groups.values() if len(group) > 1}.values())
    return distinct[1] if len(distinct) == 2 else set()


def usual_curves(model: Model) -> list[str]:
    """Every species of a small model; of a large one, the totals that its file defines."""
    model = without_stages(model)
    if len(model.species) <= _MOST_CURVES:
        return list(model.species)
    totals = [name for name, formula in model.dynamic_definitions.items() if _is_total(model, formula)]
    return (totals or list(model.species))[:8]


def _is_total(model: Model, formula: Expr) -> bool:
    terms = operands(formula, "+")
    return all(isinstance(term, Symbol) and term.name in model.starts for term in terms)
