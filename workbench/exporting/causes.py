"""What will differ in the other program, and why, in the model's own terms."""

import math
from contextlib import suppress

import numpy as np

from workbench.engine.switches.clock import Clock
from workbench.engine.timecourse import time_course
from workbench.exchange.run_settings import Run
from workbench.exchange.writing import ExportPlan
from workbench.exporting.comparison import Difference
from workbench.exporting.programs import Target
from workbench.model.arrays import vectorize
from workbench.model.expression import substitute
from workbench.model.model import Model
from workbench.support.errors import Problem, WorkbenchError, listed, problem
from workbench.support.translation import tr

_TROUGH = 1e-12  # of a curve's later peak


def difference_note(plan: ExportPlan, program: str, found: Difference, settings: Run | None) -> Problem:
    """`settings` are those with which the program does agree, if there are any."""
    when = {"program": program, "time": f"{found.time:.4g}"}
    if math.isfinite(found.size):
        numbers = {"name": found.name, "theirs": f"{found.theirs:.6g}", "ours": f"{found.ours:.6g}"}
        what = tr(
            "{program} gives {name} = {theirs} at time {time}, where the workbench gives {ours}", **when, **numbers
        )
    else:
        what = tr("{program} cannot run this file as far as time {time}", **when)
    if settings:
        tolerances = {"relative": f"{settings.relative_tolerance:g}", "absolute": f"{settings.absolute_tolerance:g}"}
        return problem("export-needs-settings", what=what, program=program, **tolerances)
    return problem("export-differs", what=what, why=_likely_cause(plan.model, plan.run.until))


def _likely_cause(model: Model, until: float) -> str:
    with suppress(WorkbenchError):
        course = time_course(model, until=until)
        if course.notes:
            return course.notes[0].sentence
        amounts = abs(course.values)
        before, after = np.maximum.accumulate(amounts), np.maximum.accumulate(amounts[::-1])[::-1]
        if (sunk := ((amounts > 0) & (amounts < _TROUGH * np.minimum(before, after))).any(axis=0)).any():
            return tr(
                "{name} falls almost to zero and grows back, which that solver cannot follow. Add a small inflow.",
                name=course.columns[sunk.argmax()],
            )
    clock = Clock(model)
    if clock.has_thresholds:
        return tr("The likely cause is a rate that jumps at a threshold of the amounts. Write the jump as an event.")
    if model.events or clock.switches:
        return tr(
            "The likely cause is a switch or an event that it handles otherwise, such as one that meets another or "
            "barely reaches its threshold. Move it a little."
        )
    return tr("The likely cause is that small errors grow in this model. Compare a shorter run, with --until.")


def stochastic_notes(plan: ExportPlan, target: Target) -> list[Problem]:
    """Our stochastic runs hold a reaction back when its reactants have run out. COPASI's follow the rate alone."""
    model = plan.whole
    if target.program != "COPASI" or model.equations:  # with which it makes none
        return []
    if plan.workarounds.restart:
        return [problem("export-solver-stops")]
    plenty = {name: max(model.values[name], 10.0) for name in model.starts}
    # An event may turn on a parameter that starts at 0.
    turned_on = {name: model.values[name] or 1.0 for name in model.event_targets}
    values = {**model.values, **turned_on, **plenty, "time": np.linspace(0, plan.run.until, 1009)}
    unguarded = []
    for reaction in model.reactions:
        if not reaction.mass_action:
            rate = vectorize(substitute(reaction.rate, model.dynamic_definitions))
            empty = [{name: 0.0} for name, change in reaction.changes.items() if change < 0]
            with np.errstate(all="ignore"):
                if any(np.any(rate(values | none) > 0) for none in empty):
                    unguarded.append(f"'{reaction.scheme}'")
    return [problem("export-goes-negative", reactions=listed(unguarded, 5))] if unguarded else []
