"""Write, replay, compare, add a workaround and replay again; and say what still differs."""

import math
import time
import warnings
from collections.abc import Sequence
from dataclasses import replace
from functools import reduce
from operator import attrgetter
from typing import TYPE_CHECKING, NamedTuple

from workbench.exchange.copasi.estimation import Estimation
from workbench.exchange.run_settings import Run
from workbench.exchange.writing import WRITERS, ExportPlan, Written
from workbench.exporting.causes import difference_note, stochastic_notes
from workbench.exporting.comparison import Difference, Reference
from workbench.exporting.programs import TARGETS, Target, replayed, start, with_solver_set
from workbench.exporting.remedies import Remedy, first_plan, remedies
from workbench.exporting.results import AGREED, Checked, Document
from workbench.model.model import Model
from workbench.support.errors import Problem, WorkbenchError, problem
from workbench.support.progress import report_progress
from workbench.support.translation import tr

if TYPE_CHECKING:
    from workbench.engine.native import RoadRunner

SECONDS = 40.0  # for all the replays of one export; no one of them gets more than a quarter
_CLOSE = 1e-4  # a larger difference is worth a workaround
_STEPS = (500, 10)  # a solver stops at each row, so a run with few rows can miss what one with many finds


class _Trial(NamedTuple):
    plan: ExportPlan
    written: Written
    difference: Difference
    failure: WorkbenchError | None = None  # the program did not answer


class _Outcome(NamedTuple):
    plan: ExportPlan
    document: Document


def written_for(
    model: Model, extension: str, until: float | None, step: float | None, estimation: Estimation | None, *, check: bool
) -> Document:
    target = TARGETS[extension]
    return (_checked if check else _unchecked)(first_plan(model, target, until, step, estimation), target).document


def for_tellurium(model: Model, until: float | None, check: bool) -> "RoadRunner":
    import tellurium

    target = TARGETS["to_tellurium"]
    plan = _with_safe_remedies(first_plan(model, target, until, None), target)  # its span is not known
    plan, document = (_checked if check else _unchecked)(plan, target)
    for note in document.notes:
        if note.severity == "warning":
            warnings.warn(note.sentence, stacklevel=3)
    return with_solver_set(tellurium.loadSBMLModel(document.content.decode()), plan.run)


def _applied(plan: ExportPlan, chosen: Sequence[Remedy]) -> ExportPlan:
    return reduce(lambda changed, remedy: remedy.apply(changed), chosen, plan)


def _with_safe_remedies(plan: ExportPlan, target: Target) -> ExportPlan:
    return _applied(plan, [remedy for remedy in remedies(target) if remedy.is_safe])


def _unchecked(plan: ExportPlan, target: Target, *notes: Problem) -> _Outcome:
    plan = _with_safe_remedies(plan, target)
    written = WRITERS[target.extension](plan)
    return _Outcome(plan, Document(written.content, (*written.notes, *notes, *stochastic_notes(plan, target))))


def _checked(plan: ExportPlan, target: Target) -> _Outcome:
    try:
        replay = _Replay(plan, target)
    except WorkbenchError as failure:
        note = problem("export-not-run-here", program=target.program, reason=failure.problems[0].message)
        return _unchecked(plan, target, note)
    every = remedies(target)
    best = replay.best(plan, [remedy for remedy in every if target.keeps_settings or not remedy.is_setting])
    if best.failure and best.failure.code == "library-stuck":
        return _unchecked(plan, target, problem("export-out-of-time", program=target.program, seconds=f"{SECONDS:g}"))
    notes = [*best.written.notes, *stochastic_notes(best.plan, target)]
    if best.failure:
        notes.append(problem("export-not-run-there", program=target.program, reason=best.failure.problems[0].message))
    elif best.difference.size > AGREED:
        tuned = best if target.keeps_settings else replay.best(plan, every)
        settings = tuned.plan.run if tuned.difference.size <= AGREED else None
        if settings:
            best = replay.trial(tuned.plan, with_settings=False)
        if best.difference.size > AGREED:
            notes.append(difference_note(plan, target.program, best.difference, settings))
    checked = Checked(target.program, best.difference.size, plan.run.until)
    return _Outcome(best.plan, Document(best.written.content, tuple(notes), checked))


class _Replay:
    def __init__(self, plan: ExportPlan, target: Target) -> None:
        self._target, self._plain = target, plan.run
        self._reference = Reference(_compared(plan), replace(plan.run, steps=_STEPS[0]))
        self._deadline = time.monotonic() + SECONDS
        self._trials: dict[tuple[object, ...], _Trial] = {}

    def best(self, plan: ExportPlan, offered: Sequence[Remedy]) -> _Trial:
        """Add remedies until the curves agree, then leave out those that were not needed."""
        best, kept = self._tried(plan, []), []
        for count in range(1, len(offered) + 1):
            if best.difference.size <= _CLOSE or self._seconds_left() <= 0:
                break
            report_progress(tr("Running the file in {program}", program=self._target.program), count, len(offered))
            trial = self._tried(plan, offered[:count])
            if trial.difference.size < best.difference.size / 2 or (best.failure and not trial.failure):
                best, kept = trial, list(offered[:count])
        for remedy in reversed(kept[:-1]):
            fewer = [other for other in kept if other is not remedy]
            if self._seconds_left() <= 0 or best.difference.size == math.inf:
                break
            if (trial := self._tried(plan, fewer)).difference.size <= max(_CLOSE, best.difference.size):
                best, kept = trial, fewer
        return best

    def _seconds_left(self) -> float:
        return self._deadline - time.monotonic()

    def _tried(self, plan: ExportPlan, chosen: Sequence[Remedy]) -> _Trial:
        plan = _applied(plan, chosen)
        return self.trial(plan, with_settings=not self._target.keeps_settings and plan.run != self._plain)

    def trial(self, plan: ExportPlan, *, with_settings: bool) -> _Trial:
        key = (plan.run, plan.workarounds, with_settings)
        if key not in self._trials:
            written = WRITERS[self._target.extension](plan)
            try:
                runs = [replace(plan.run, steps=steps) for steps in _STEPS]
                found = max((self._difference(written, run, with_settings) for run in runs), key=attrgetter("size"))
                self._trials[key] = _Trial(plan, written, found)
            except WorkbenchError as failure:
                self._trials[key] = _Trial(plan, written, Difference(math.inf), failure)
        return self._trials[key]

    def _difference(self, written: Written, run: Run, with_settings: bool) -> Difference:
        loading = time.monotonic()
        start(self._target)
        self._deadline += time.monotonic() - loading
        ids = [written.ids[name] for name in self._reference.names]
        seconds = min(SECONDS / 4, max(self._seconds_left(), SECONDS / 10))
        return self._reference.difference(replayed(self._target, written.content, ids, run, with_settings, seconds))


def _compared(plan: ExportPlan) -> Model:
    """A parameter estimation starts inside its bounds. Its counters are no part of the model."""
    moved = {free.name: plan.whole.values[free.name] for free in plan.model.free}
    return plan.model.with_values(moved) if plan.estimation else plan.model
