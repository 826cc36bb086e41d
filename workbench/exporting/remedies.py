"""What is first written for another program, and what is tried when its curves are not ours."""

from collections.abc import Callable
from dataclasses import replace
from typing import NamedTuple

from workbench.engine.span import natural_span
from workbench.engine.switches.clock import Clock
from workbench.engine.switches.times import shortest_spell, turning_times
from workbench.engine.timecourse import output_times
from workbench.exchange.copasi.estimation import Estimation
from workbench.exchange.run_settings import Run
from workbench.exchange.workarounds import with_clipped_bases
from workbench.exchange.writing import ExportPlan
from workbench.exporting.programs import Target
from workbench.model.expression import TIME, Call, Expr, Number
from workbench.model.model import Model
from workbench.model.series import series_in
from workbench.support.errors import WorkbenchError

_STEPS = 500
_SPAN_WITHOUT_A_RUN = 100.0
_STEPS_PER_CYCLE, _MANY_STEPS = 8, 20_000
_BRIEF, _FINEST = 0.02, 1e-6  # of the run
_OFF_BEAT = 0.9973  # keeps our events from meeting the user's at round times


class Remedy(NamedTuple):
    apply: Callable[[ExportPlan], ExportPlan]
    is_setting: bool = False  # of the solver, which some formats cannot hold
    is_safe: bool = False  # worth having even where no replay shows the need


def first_plan(
    model: Model, target: Target, until: float | None, step: float | None, estimation: Estimation | None = None
) -> ExportPlan:
    """A brief spell is guarded from the start: a replay may meet it by luck, and the user's next run miss it."""
    if until is None:
        try:
            until = natural_span(model)
        except WorkbenchError:  # a model that does not run here can still be looked at there
            until = _SPAN_WITHOUT_A_RUN
    output_times(until, step, len(model.starts))  # refuses the same spans as `simulate`
    clock, steps = Clock(model), _STEPS if step is None else max(1, round(until / step))
    # With the finer tolerance, CVODE can stick where a rate jumps while a species is still 0.
    plan = ExportPlan(model, Run(until, steps, 1e-9 if clock.switches else 1e-12), estimation)
    frequency = clock.frequency(model.values)
    if len(_stops(clock)) < 2:  # a single switch cannot be stepped over
        return plan
    spell = shortest_spell(model, until)
    if target.program == "COPASI" and target.keeps_settings:  # its stops would cost it the stochastic methods
        return _with_step(plan, target, max(min(spell / 3, until / 1000), until * _FINEST))
    if target.program == "COPASI" and spell > until * _BRIEF:
        return plan
    plan = _with_stops(plan, target)
    if not frequency:
        return plan
    return _with_step(plan, target, min(1 / frequency / _STEPS_PER_CYCLE, max(spell / 2, until / _MANY_STEPS)))


def remedies(target: Target) -> list[Remedy]:
    """In the order in which they are added to each other, the mildest first."""
    return [
        Remedy(_with_simultaneous_events if target.program == "COPASI" else lambda plan: plan, is_safe=True),
        Remedy(_with_clipped_bases, is_safe=True),
        Remedy(lambda plan: _with_stops(plan, target)),
        Remedy(lambda plan: _with_step(plan, target, plan.run.until / 1000)),
        Remedy(lambda plan: plan if target.keeps_settings else _with_tolerances(plan, 1e-9, 1e-10), True),
        Remedy(lambda plan: _with_tolerances(plan, 1e-11, 1e-30), True),
        Remedy(lambda plan: _with_tolerances(plan, 1e-11, 1e-100), True),
        Remedy(lambda plan: _with_tolerances(plan, 1e-8, 1e-7), True),
        Remedy(lambda plan: _with_step(plan, target, plan.run.until / _MANY_STEPS)),
    ]


def _with_simultaneous_events(plan: ExportPlan) -> ExportPlan:
    return replace(plan, workarounds=replace(plan.workarounds, simultaneous=len(plan.model.events) > 1))


def _with_clipped_bases(plan: ExportPlan) -> ExportPlan:
    return replace(plan, workarounds=replace(plan.workarounds, clipped=with_clipped_bases(plan.model) != plan.model))


def _stops(clock: Clock) -> tuple[Expr, ...]:
    """A series stops the solver at each of its rows already."""
    return tuple(condition for condition in clock.conditions if not series_in([condition]))


def _with_stops(plan: ExportPlan, target: Target) -> ExportPlan:
    if not (stops := _stops(Clock(plan.model))):
        return plan
    times = dict.fromkeys(float(f"{time:.5g}") for time in turning_times(plan.model, plan.run.until))
    stops += tuple(Call(">=", (TIME, Number(time))) for time in times)
    return replace(plan, workarounds=replace(plan.workarounds, stops=stops, restart=target.program == "COPASI"))


def _with_step(plan: ExportPlan, target: Target, step: float) -> ExportPlan:
    step = min(float(f"{step * _OFF_BEAT:.4g}"), plan.run.longest_step or plan.workarounds.tick or step)
    if target.keeps_settings:
        return replace(plan, run=replace(plan.run, longest_step=step))
    return replace(plan, workarounds=replace(plan.workarounds, tick=step, restart=target.program == "COPASI"))


def _with_tolerances(plan: ExportPlan, relative: float, absolute: float) -> ExportPlan:
    return replace(plan, run=replace(plan.run, relative_tolerance=relative, absolute_tolerance=absolute))
