"""Write, replay, compare, mend and replay again; and say what still differs."""

import math
import time
import warnings
from collections.abc import Sequence
from dataclasses import replace
from functools import reduce
from operator import attrgetter
from typing import Any, NamedTuple

from workbench.exchange.combine.sedml_writer import Run
from workbench.exchange.writing import WRITERS, Request, Written
from workbench.exporting.causes import difference_note, stochastic_notes
from workbench.exporting.comparison import Difference, Reference
from workbench.exporting.export import AGREED, Checked, Document
from workbench.exporting.programs import TARGETS, Target, in_tellurium, replayed, start
from workbench.exporting.remedies import Remedy, first_request, remedies
from workbench.model.model import Model
from workbench.support.errors import Problem, WorkbenchError, problem
from workbench.support.progress import report_progress
from workbench.support.translation import tr

SECONDS = 40.0  # for all the replays of one export; no one of them gets more than a quarter
_CLOSE = 1e-4  # a larger difference is worth mending
_STEPS = (500, 10)  # a solver stops at each row, so a run with few rows can miss what one with many finds


class _Trial(NamedTuple):
    request: Request
    written: Written
    difference: Difference
    failure: WorkbenchError | None = None  # the program did not answer


class _Outcome(NamedTuple):
    request: Request
    document: Document


def checked_document(request: Request, kind: str) -> Document:
    return _checked(request, TARGETS[kind]).document


def unchecked_document(request: Request, kind: str) -> Document:
    return _unchecked(request, TARGETS[kind]).document


def for_tellurium(model: Model, until: float | None, check: bool) -> Any:
    target = TARGETS["to_tellurium"]
    request = _with_safe_remedies(first_request(model, "to_tellurium", until, None), target)  # its span is not known
    request, document = (_checked if check else _unchecked)(request, target)
    for note in document.notes:
        if note.severity == "warning":
            warnings.warn(note.sentence, stacklevel=3)
    return in_tellurium(document.content, target.extension, request.run)


def _applied(request: Request, chosen: Sequence[Remedy]) -> Request:
    return reduce(lambda mended, remedy: remedy.apply(mended), chosen, request)


def _with_safe_remedies(request: Request, target: Target) -> Request:
    return _applied(request, [remedy for remedy in remedies(target) if remedy.is_safe])


def _unchecked(request: Request, target: Target, *notes: Problem) -> _Outcome:
    request = _with_safe_remedies(request, target)
    written = WRITERS[target.extension](request)
    return _Outcome(request, Document(written.content, (*written.notes, *notes, *stochastic_notes(request, target))))


def _checked(request: Request, target: Target) -> _Outcome:
    try:
        replay = _Replay(request, target)
    except WorkbenchError as failure:
        note = problem("export-not-run-here", program=target.program, reason=failure.problems[0].message)
        return _unchecked(request, target, note)
    every = remedies(target)
    best = replay.best(request, [remedy for remedy in every if target.keeps_settings or not remedy.is_setting])
    if best.failure and best.failure.code == "library-stuck":
        return _unchecked(
            request, target, problem("export-out-of-time", program=target.program, seconds=f"{SECONDS:g}")
        )
    notes = [*best.written.notes, *stochastic_notes(best.request, target)]
    if best.failure:
        notes.append(problem("export-not-run-there", program=target.program, reason=best.failure.problems[0].message))
    elif best.difference.size > AGREED:
        tuned = best if target.keeps_settings else replay.best(request, every)
        settings = tuned.request.run if tuned.difference.size <= AGREED else None
        if settings:
            best = replay.trial(tuned.request, with_settings=False)
        if best.difference.size > AGREED:
            notes.append(difference_note(request, target.program, best.difference, settings))
    checked = Checked(target.program, best.difference.size, request.run.until)
    return _Outcome(best.request, Document(best.written.content, tuple(notes), checked))


class _Replay:
    def __init__(self, request: Request, target: Target) -> None:
        self._target, self._plain = target, request.run
        self._reference = Reference(_compared(request), replace(request.run, steps=_STEPS[0]))
        self._deadline = time.monotonic() + SECONDS
        self._trials: dict[tuple[object, ...], _Trial] = {}

    def best(self, request: Request, offered: Sequence[Remedy]) -> _Trial:
        """Add remedies until the curves agree, then leave out those that were not needed."""
        best, kept = self._tried(request, []), []
        for count in range(1, len(offered) + 1):
            if best.difference.size <= _CLOSE or self._seconds_left() <= 0:
                break
            report_progress(tr("Running the file in {program}", program=self._target.program), count, len(offered))
            trial = self._tried(request, offered[:count])
            if trial.difference.size < best.difference.size / 2 or (best.failure and not trial.failure):
                best, kept = trial, list(offered[:count])
        for remedy in reversed(kept[:-1]):
            fewer = [other for other in kept if other is not remedy]
            if self._seconds_left() <= 0 or best.difference.size == math.inf:
                break
            if (trial := self._tried(request, fewer)).difference.size <= max(_CLOSE, best.difference.size):
                best, kept = trial, fewer
        return best

    def _seconds_left(self) -> float:
        return self._deadline - time.monotonic()

    def _tried(self, request: Request, chosen: Sequence[Remedy]) -> _Trial:
        request = _applied(request, chosen)
        return self.trial(request, with_settings=not self._target.keeps_settings and request.run != self._plain)

    def trial(self, request: Request, *, with_settings: bool) -> _Trial:
        key = (request.run, request.mends, with_settings)
        if key not in self._trials:
            written = WRITERS[self._target.extension](request)
            try:
                runs = [replace(request.run, steps=steps) for steps in _STEPS]
                found = max((self._difference(written, run, with_settings) for run in runs), key=attrgetter("size"))
                self._trials[key] = _Trial(request, written, found)
            except WorkbenchError as failure:
                self._trials[key] = _Trial(request, written, Difference(math.inf), failure)
        return self._trials[key]

    def _difference(self, written: Written, run: Run, with_settings: bool) -> Difference:
        loading = time.monotonic()
        start(self._target)
        self._deadline += time.monotonic() - loading
        ids = [written.ids[name] for name in self._reference.names]
        seconds = min(SECONDS / 4, max(self._seconds_left(), SECONDS / 10))
        return self._reference.difference(replayed(self._target, written.content, ids, run, with_settings, seconds))


def _compared(request: Request) -> Model:
    """A parameter estimation starts inside its bounds. Its counters are no part of the model."""
    moved = {free.name: request.whole.values[free.name] for free in request.model.free}
    return request.model.with_values(moved) if request.estimation else request.model
