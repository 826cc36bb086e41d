"""The right answers, computed from the model."""

import math
from collections.abc import Callable
from dataclasses import replace
from functools import lru_cache
from pathlib import Path
from typing import TYPE_CHECKING

from workbench.fitting.settings import noise_named
from workbench.model.expression import Expr, New, Number, Symbol, names, references, substitute
from workbench.model.functions import evaluate
from workbench.model.incidence import with_counters
from workbench.model.model import Model
from workbench.sheets.contents import contents_of
from workbench.sheets.fields import Mistakes
from workbench.sheets.models import R0, blamed_on, defines_r0, prepared_model, subject_expression, value_at_start
from workbench.sheets.parts import Recipe, Sheet
from workbench.support.errors import WorkbenchError, error

if TYPE_CHECKING:
    import numpy as np

    from workbench.fitting.results import Fit

_OUTPUT = "the answer"  # no name in a reaction file has a space
_STRIDE = 1.15
_STRIDES = 150  # about nine powers of ten each way


def answer_key(sheet: Sheet, seed: int) -> dict[str, float]:
    """The value of each numeric answer, by question. Every one that cannot be computed is reported."""
    mistakes, values = Mistakes(), {}
    for task in contents_of(sheet, seed).tasks:
        if task.recipe:
            with mistakes.noted():
                values[task.id] = computed(task.recipe)
    mistakes.stop_if_any()
    return values


@lru_cache(maxsize=2048)
def computed(recipe: Recipe) -> float:
    model = prepared_model(recipe)
    with blamed_on(recipe.subject):
        if recipe.measure in ("lower", "upper"):
            value = _limit(recipe, model)
        else:
            fitted = _fit(model, recipe.cases, recipe.noise, False).model if recipe.noise else model
            value = _MEASURES[recipe.measure](recipe, fitted)
        if not math.isfinite(value):
            raise error("sheet-no-value")
    return float(value)


@lru_cache(maxsize=64)
def _fit(model: Model, cases: Path, noise: str, intervals: bool) -> "Fit":
    from workbench.fitting.fit import fit

    return fit(model, cases, noise=noise_named(noise), intervals=intervals)


def _limit(recipe: Recipe, model: Model) -> float:
    result = _fit(model, recipe.cases, recipe.noise, True)
    estimate = result.parameters.get(recipe.subject.text) or result.r0
    limit = None if estimate is None else estimate.lower if recipe.measure == "lower" else estimate.upper
    return math.nan if limit is None else limit


def _expression(recipe: Recipe, model: Model) -> Expr:
    expr = subject_expression(recipe, model)
    if R0 not in names(expr) or defines_r0(model):
        return expr
    from workbench.analysis.reproduction.r0 import r0_value

    return substitute(expr, {R0: Number(r0_value(model))})


def _curve(expr: Expr, model: Model) -> "Callable[[np.ndarray], np.ndarray]":
    """`expr` at given times, with `new(...)` counted from time 0."""
    from workbench.engine.simulator import Simulator

    counters = {node.key: Symbol(node.key) for node in references(expr) if isinstance(node, New)}
    counting = with_counters(model, [expr])
    definitions = {**counting.definitions, _OUTPUT: substitute(expr, counters)}
    simulator = Simulator(replace(counting, definitions=definitions), [_OUTPUT])
    return lambda times: simulator.run(times)[:, 0]


def _value(recipe: Recipe, model: Model) -> float:
    import numpy as np

    expr = _expression(recipe, model)
    if recipe.time is None:
        return value_at_start(expr, model)
    return float(_curve(expr, model)(np.array([0, recipe.time] if recipe.time else [0.0]))[-1])


def _peak(recipe: Recipe, model: Model) -> float:
    from workbench.analysis.simulation.peaks import refined_peak, switch_dates, times_after
    from workbench.engine.timecourse import natural_span

    until = recipe.time or natural_span(model)
    probes = times_after([evaluate(date, model.values) for date in switch_dates(model)], until)
    height, time = refined_peak(_curve(_expression(recipe, model), model), until, probes)
    if math.isnan(time):
        raise error("sheet-no-peak", until=f"{until:g}")
    return time if recipe.measure == "peak time" else height


def _endemic(recipe: Recipe, model: Model) -> float:
    from workbench.analysis.equilibria.equilibria import equilibria

    states = [found.state for found in equilibria(model, formulas=False).equilibria if found.kind == "endemic"]
    if len(states) != 1:
        raise error("sheet-no-endemic", count=len(states))
    expr = _expression(recipe, model)
    if any(isinstance(node, New) for node in references(expr)):
        return math.nan
    starts = {f"{name}(0)": value for name, value in model.starting_values.items()}
    constants = {name: value for name, value in model.values.items() if name not in model.dynamic_names}
    return evaluate(expr, model.values_with({**constants, **states[0]}) | starts)


def _threshold(recipe: Recipe, model: Model) -> float:
    """The value nearest to the present one at which R0 is 1."""
    from scipy.optimize import brentq

    from workbench.analysis.reproduction.r0 import r0_function

    name, r0_with = model.settable(recipe.subject.text), r0_function(model)

    def excess(value: float) -> float:
        try:
            return r0_with({name: value}) - 1
        except WorkbenchError:
            return math.nan

    present = model.values[name] or 1e-3
    last = dict.fromkeys((_STRIDE, 1 / _STRIDE), (present, excess(present)))
    for _ in range(_STRIDES):
        for factor, (value, before) in last.items():
            after = excess(value * factor)
            if before * after <= 0:
                root = float(brentq(excess, value, value * factor, xtol=abs(value) * 1e-12))
                if abs(excess(root)) < 1e-6:  # not a jump
                    return root
            last[factor] = (value * factor, after)
    raise error("sheet-no-threshold", name=name)


def _count(recipe: Recipe, model: Model) -> float:
    return len(model.species if recipe.subject.text == "species" else model.reactions)


_MEASURES: dict[str, Callable[[Recipe, Model], float]] = {
    "value": _value,
    "peak": _peak,
    "peak time": _peak,
    "endemic": _endemic,
    "threshold": _threshold,
    "count": _count,
}
