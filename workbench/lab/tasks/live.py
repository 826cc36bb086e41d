"""What follows the keyboard and the sliders."""

import math
import re
from contextlib import suppress
from functools import cache, lru_cache, partial

import numpy as np

from workbench.analysis.reproduction.r0 import r0_verdict
from workbench.analysis.reproduction.r0_function import R0Function
from workbench.analysis.reproduction.verdict import Side
from workbench.analysis.simulation.peaks import refined_peak
from workbench.engine.simulator import Simulator
from workbench.engine.timecourse import TimeCourse, natural_span, output_times, time_course
from workbench.lab.tasks import controls
from workbench.lab.tasks.replies import packed
from workbench.lab.tasks.request import Request, reading_of
from workbench.language.checks.pasted import point_for_thousands
from workbench.language.reader import mended, read_expression
from workbench.model.calendar import Calendar
from workbench.model.functions import evaluate
from workbench.model.incidence import is_level
from workbench.model.model import Model
from workbench.sheets.typed_numbers import readings
from workbench.support.errors import WorkbenchError, problem
from workbench.support.results import Json
from workbench.support.translation import tr
from workbench.views.output.figures import time_label

_LEAST_POINTS = 400
_r0_function = lru_cache(maxsize=512)(R0Function)


def warm_up() -> None:
    model = reading_of("S + I -> 2 I @ 2\nI -> R @ 1\nS(0) = 1\nI(0) = 0.001").unwrap()
    time_course(model)
    r0_verdict(model)


def read(request: Request) -> Json:
    model = request.moving_model()
    calendar = Calendar.of(model)
    counts = {"species": len(model.species), "reactions": len(model.reactions), "parameters": len(model.parameters)}
    return {
        "title": model.title,
        "summary": tr("Species: {species}. Reactions: {reactions}. Parameters: {parameters}.", **counts),
        "warnings": [warning.to_dict() for warning in request.reading(request.text("text")).problems],
        "scenarios": model.scenario_names,
        "sliders": controls.sliders(model),
        "species": len(model.species),
        "quantities": controls.quantities(model),
        "usual": controls.usual_curves(model),
        "observed": list(model.observations),
        # What else decides where case counts lie in the model's time.
        "timing": [model.time_unit, str(model.start_date), *map(is_level, model.observations.values())],
        "calendar": calendar and {"start": calendar.start.isoformat(), "days": calendar.days_in_unit},
        "time_label": time_label(model.time_unit),
    }


def number(request: Request) -> Json:
    """The doubts about what was typed into a box."""
    typed = request.text("typed").strip()
    doubt = point_for_thousands(typed)
    if re.fullmatch(r"[-+]?[1-9][0-9]{0,2},[0-9]{3}", typed):
        decimal = f"{float(typed.replace(',', '.')):g}"
        doubt = problem("comma-either-way", text=typed, whole=typed.replace(",", ""), decimal=decimal)
    elif re.fullmatch(r"[-+]?[0-9]+([.,][0-9]+){2,}", typed) and len(meant := readings(typed)) == 1:
        doubt = problem("live-thousands", text=typed, value=f"{meant[0]:.15g}")
    return {"warnings": [doubt.to_dict()] if doubt else []}


def mend(request: Request) -> Json:
    return {"text": mended(request.written(), request.data_files)}


def curves(request: Request) -> Json:
    request.tell({"written": request.written()})  # the editor follows the slider even if the run then fails
    course = run(request.moving_model(), request)
    return {
        "until": course.times[-1],
        "asked": request.texts("show"),
        "warnings": [note.to_dict() for note in course.notes],
        "columns": course.columns,
        "table": packed(np.vstack([course.times, course.values.T])),
    }


def run(model: Model, request: Request) -> TimeCourse:
    """The run that the page draws, at round times."""
    until = time_span(model, request)
    return time_course(model, until=until, step=_round_step(until), show=shown_names(model, request))


def peaks(request: Request) -> Json:
    """For each curve: its highest value, when that is reached, and its last value."""
    model = request.moving_model()
    until, shown = time_span(model, request), shown_names(model, request)
    simulator, drawn = Simulator(model, shown), output_times(until, _round_step(until))
    last = simulator.run(drawn)[-1]
    run_at = cache(lambda times: simulator.run(np.frombuffer(times)))  # every search begins with the same run

    def curve(column: int, times: np.ndarray) -> np.ndarray:
        return run_at(times.tobytes())[:, column]

    return {name: [*refined_peak(partial(curve, n), until, drawn), last[n]] for n, name in enumerate(shown)}


def threshold(request: Request) -> Json:
    """R0, and whether the formula that the page shows still gives it."""
    model = request.moving_model()
    value, side = _verdict(request, model)
    verdicts = {
        "at": tr("At the threshold."),
        "above": tr("Above 1: the infection can spread."),
        "below": tr("Below 1: a few cases die out."),
    }
    verdict = verdicts[side] if side else tr("The model changes with time: see the R0 tab.")
    holds = None
    if request.has("formula"):
        holds = math.isclose(
            evaluate(read_expression(request.text("formula"), model), model.values), value, rel_tol=1e-6
        )
    return {"r0": value, "side": side, "verdict": verdict, "formula_holds": holds}


def _verdict(request: Request, moved: Model) -> tuple[float, Side | None]:
    """Most of the work is the infection's structure, which a slider seldom changes."""
    text, values = request.text("text"), request.values()
    if not (moved.scenario or moved.events) and moved.sizes.isdisjoint(values):
        with suppress(WorkbenchError):  # the file's own values may have no R0, and any reason is told below
            return _r0_function(request.reading(text).unwrap()).verdict_at(values)
    return r0_verdict(moved)


def time_span(model: Model, request: Request) -> float:
    until = request.number("until")
    return natural_span(model) if until is None else until


def shown_names(model: Model, request: Request) -> list[str]:
    """A pinned run may be of an earlier file, which lacks some of the names."""
    known = [name for name in request.texts("show") if name in model.starts or name in model.definitions]
    return known or controls.usual_curves(model)


def _round_step(until: float) -> float | None:
    if until < 1e-300:
        return None
    decade = 10.0 ** math.floor(math.log10(until / _LEAST_POINTS))
    return max(factor * decade for factor in (1, 2, 5) if factor == 1 or factor * decade * _LEAST_POINTS <= until)
