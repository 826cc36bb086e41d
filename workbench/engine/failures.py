"""Why the solver stopped, in the model's own terms."""

import math
from collections.abc import Mapping

from workbench.engine.compiled import Compiled
from workbench.model.functions import evaluate
from workbench.model.model import Model
from workbench.support.errors import WorkbenchError, error


def explain_failure(model: Model, engine: Compiled, start: Mapping[str, float], time: float) -> WorkbenchError:
    when = f"{time:.3g}"
    if undefined := _undefined_rate(model, start):
        return error("rate-has-no-value", name=undefined, time="0")
    # roadrunner keeps no state from a failed step, so run again to just before it.
    engine.prepare(start, model.states)
    approach = engine.simulate([0.0, time * 0.98, time * 0.9999]) if 0 < time < math.inf else None
    if approach is None:
        return error("solver-failed", time=when)
    for name, early, late in zip(model.states, abs(approach[1]), abs(approach[2]), strict=True):
        if late > 1e100 or late > 3 * early > 3e-3:
            return error("blow-up", name=name, time=when)
    onward = approach[2] + (approach[2] - approach[1]) * 0.1
    values = {**start, **{name: engine.value(name) for name in model.event_targets}, "time": time * 1.002}
    values |= dict(zip(model.states, onward.tolist(), strict=True))
    values |= {name: evaluate(expr, values) for name, expr in model.dynamic_definitions.items()}
    if undefined := _undefined_rate(model, values):
        return error("rate-has-no-value", name=undefined, time=when)
    return error("solver-failed", time=when)


def _undefined_rate(model: Model, values: Mapping[str, float]) -> str | None:
    rates = [(reaction.scheme, reaction.rate) for reaction in model.reactions]
    rates += [(f"{name}'", expr) for name, expr in model.equations.items()]
    return next((name for name, rate in rates if not math.isfinite(evaluate(rate, values))), None)
