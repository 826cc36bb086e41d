"""What is first written for another program, and what is tried when its curves are not ours."""

from collections.abc import Callable
from dataclasses import replace
from typing import NamedTuple

from workbench.engine.span import natural_span
from workbench.engine.switches.clock import Clock
from workbench.engine.switches.times import shortest_spell, turning_times
from workbench.engine.timecourse import output_times
from workbench.exchange.combine.sedml_writer import Run
from workbench.exchange.copasi.estimation import Estimation
from workbench.exchange.workarounds import with_clipped_bases
from workbench.exchange.writing import Request
from workbench.exporting.programs import TARGETS, Target
from workbench.model.expression import TIME, Call, Number
from workbench.model.model import Model
from workbench.support.errors import WorkbenchError

_STEPS = 500
_SPAN_WITHOUT_A_RUN = 100.0
_STEPS_PER_CYCLE, _MANY_STEPS = 8, 20_000
_BRIEF, _FINEST = 0.02, 1e-6  # of the run
_OFF_BEAT = 0.9973  # keeps our events from meeting the user's at round times


class Remedy(NamedTuple):
    apply: Callable[[Request], Request]
    is_setting: bool = False  # of the solver, which some formats cannot hold
    is_safe: bool = False  # worth having even where no replay shows the need


def first_request(
    model: Model, kind: str, until: float | None, step: float | None, estimation: Estimation | None = None
) -> Request:
    """A brief spell is guarded from the start: a replay may meet it by luck, and the user's next run miss it."""
    if until is None:
        try:
            until = natural_span(model)
        except WorkbenchError:  # a model that does not run here can still be looked at there
            until = _SPAN_WITHOUT_A_RUN
    output_times(until, step, len(model.starts))  # refuses the same spans as `simulate`
    clock, steps = Clock(model), _STEPS if step is None else max(1, round(until / step))
    # With the finer tolerance, CVODE can stick where a rate jumps while a species is still 0.
    request = Request(model, Run(until, steps, 1e-9 if clock.switches else 1e-12), estimation)
    target, frequency = TARGETS[kind], clock.frequency(model.values)
    if len(clock.conditions) < 2:  # a single switch cannot be stepped over
        return request
    spell = shortest_spell(model, until)
    if target.program == "COPASI" and target.keeps_settings:  # its stops would cost it the stochastic methods
        return _with_step(request, target, max(min(spell / 3, until / 1000), until * _FINEST))
    if target.program == "COPASI" and spell > until * _BRIEF:
        return request
    request = _with_stops(request, target)
    if not frequency:
        return request
    return _with_step(request, target, min(1 / frequency / _STEPS_PER_CYCLE, max(spell / 2, until / _MANY_STEPS)))


def remedies(target: Target) -> list[Remedy]:
    """In the order in which they are added to each other, the mildest first."""
    return [
        Remedy(_with_simultaneous_events if target.program == "COPASI" else lambda request: request, is_safe=True),
        Remedy(_with_clipped_bases, is_safe=True),
        Remedy(lambda request: _with_stops(request, target)),
        Remedy(lambda request: _with_step(request, target, request.run.until / 1000)),
        Remedy(lambda request: request if target.keeps_settings else _with_tolerances(request, 1e-9, 1e-10), True),
        Remedy(lambda request: _with_tolerances(request, 1e-11, 1e-30), True),
        Remedy(lambda request: _with_tolerances(request, 1e-11, 1e-100), True),
        Remedy(lambda request: _with_tolerances(request, 1e-8, 1e-7), True),
        Remedy(lambda request: _with_step(request, target, request.run.until / _MANY_STEPS)),
    ]


def _with_simultaneous_events(request: Request) -> Request:
    return replace(request, mends=replace(request.mends, simultaneous=len(request.model.events) > 1))


def _with_clipped_bases(request: Request) -> Request:
    return replace(request, mends=replace(request.mends, clipped=with_clipped_bases(request.model) != request.model))


def _with_stops(request: Request, target: Target) -> Request:
    if not (stops := Clock(request.model).conditions):
        return request
    times = dict.fromkeys(float(f"{time:.5g}") for time in turning_times(request.model, request.run.until))
    stops += tuple(Call(">=", (TIME, Number(time))) for time in times)
    return replace(request, mends=replace(request.mends, stops=stops, restart=target.program == "COPASI"))


def _with_step(request: Request, target: Target, step: float) -> Request:
    step = min(float(f"{step * _OFF_BEAT:.4g}"), request.run.longest_step or request.mends.tick or step)
    if target.keeps_settings:
        return replace(request, run=replace(request.run, longest_step=step))
    return replace(request, mends=replace(request.mends, tick=step, restart=target.program == "COPASI"))


def _with_tolerances(request: Request, relative: float, absolute: float) -> Request:
    return replace(request, run=replace(request.run, relative_tolerance=relative, absolute_tolerance=absolute))
