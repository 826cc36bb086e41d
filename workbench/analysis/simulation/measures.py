"""What to measure in a set of runs, for how long, and what the reader must know of them."""

from collections.abc import Iterable, Sequence
from typing import Literal, get_args

import numpy as np

from workbench.analysis.reproduction.hosts import find_hosts
from workbench.analysis.reproduction.invasion import Invasion
from workbench.analysis.reproduction.r0 import r0_value
from workbench.analysis.reproduction.verdict import moves_with
from workbench.analysis.simulation.outcomes import Outcomes, has_ended
from workbench.analysis.simulation.peaks import output_times
from workbench.engine.series import last_row
from workbench.engine.simulator import Simulator
from workbench.engine.timecourse import natural_span
from workbench.model.model import Model
from workbench.support.errors import Problem, WorkbenchError, closest, error, listed, problem

Measure = Literal["peak", "peak_time", "final_value", "final_size", "r0"]
MEASURES = get_args(Measure)


def to_measure(
    model: Model, measure: str | Iterable[str] | None, show: str | None
) -> tuple[tuple[str, ...], list[Problem]]:
    """The measures asked for, or all that the model has, with notes on what they mean for it."""
    words = [measure] if isinstance(measure, str) else list(measure or ())
    asked = [word.strip().lower().replace("-", "_") for text in words for word in text.split(",")]
    for name in asked:
        if name not in MEASURES:
            raise error("sweep-measure", name=name, suggestion=closest(name, MEASURES), known=listed(MEASURES))
    hosts, notes = find_hosts(model), []
    if not hosts and (lacking := {"final_size", "r0"}.intersection(asked)):
        raise error("sweep-no-infection", name=min(lacking))
    usual = ["peak", "peak_time", *["final_value"] * bool(show or not hosts), *["final_size", "r0"] * bool(hosts)]
    measures = list(dict.fromkeys(asked or usual))
    if "r0" in measures:
        try:
            r0_value(model)
        except WorkbenchError as failure:
            if asked:
                raise
            measures.remove("r0")
            notes.append(problem("sweep-no-r0", reason=failure.problems[0].message))
    if "r0" in measures and moves_with(Invasion(model), {"time"}):
        notes.append(problem("time-held-still"))
    elif "r0" in measures and model.events:
        notes.append(problem("sweep-r0-at-start"))
    if "final_size" in measures and hosts and hosts.renewed:
        notes.append(problem("sweep-renewed"))
    return tuple(measures), notes


def default_until(model: Model, varied: Sequence[str], rows: np.ndarray) -> float:
    """The longest that any of a few of the rows needs: the slowest outbreak should have time to end."""
    spans = []
    for row in rows[np.unique(np.linspace(0, len(rows) - 1, 5).round().astype(int))]:
        try:
            spans.append(_time_to_end(model.with_values(dict(zip(varied, row, strict=True)))))
        except WorkbenchError:
            continue  # the run itself will say why
    return max(spans) if spans else natural_span(model)


def _time_to_end(model: Model) -> float:
    """The natural span, or the first of its doublings by which the outbreak has ended, if there is one."""
    span, hosts = natural_span(model), find_hosts(model)
    if not hosts or last_row(model):
        return span
    simulator = Simulator(model, hosts.infected, relative_tolerance=1e-6)
    spans = (span * 2.0 ** np.arange(4)).tolist()
    try:
        infected = simulator.run(np.ravel([output_times(until) for until in spans])).sum(axis=1).reshape(len(spans), -1)
    except WorkbenchError:
        return span
    # An outbreak that cannot return is given time for the last digits of its final size.
    choices = [has_ended(infected)] if hosts.renewed else [has_ended(infected, 1e-7), has_ended(infected)]
    return next((float(spans[ended.argmax()]) for ended in choices if ended.any()), span)


def run_notes(outcomes: Outcomes, keys: Sequence[str], rows: np.ndarray, until: float | None) -> list[Problem]:
    """What the reader must know of the runs. With no run at all to show, the first failure is the error."""
    notes, total = list(outcomes.engine.notes), len(rows)
    if outcomes.failures:
        first = min(outcomes.failures)
        if len(outcomes.failures) == total and np.isnan(list(outcomes.measures.values())).all():
            raise WorkbenchError([outcomes.failures[first]])
        values = ", ".join(f"{key} = {value:.7g}" for key, value in zip(keys, rows[first], strict=True))
        reason = outcomes.failures[first].message
        notes.append(problem("sweep-failed", count=len(outcomes.failures), total=total, values=values, reason=reason))
    if count := int((outcomes.ended == 0).sum()):
        notes.append(problem("sweep-not-ended", count=count, total=total, until=f"{until:g}"))
    for name, code in (("peak_time", "sweep-no-peak"), ("r0", "sweep-r0-missing")):
        missing = np.flatnonzero(np.isnan(outcomes.values.get(name, np.zeros(0))))
        if count := int(np.isin(missing, list(outcomes.failures), invert=True).sum()):
            notes.append(problem(code, count=count, total=total))
    return notes
