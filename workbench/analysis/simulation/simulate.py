"""`simulate`: one smooth run, an ensemble of stochastic ones, or SBML that only the engine can read."""

import warnings
from collections.abc import Sequence
from dataclasses import asdict, replace
from typing import TYPE_CHECKING, Literal

import numpy as np

from workbench.engine.series import past_last_row
from workbench.engine.timecourse import (
    TimeCourse,
    evaluate_shown,
    output_times,
    run_length,
    shown_expressions,
    time_course,
)
from workbench.exchange.loading import read_model
from workbench.language.reader import Reading, read_number
from workbench.model.calendar import Calendar, When, date_heading, model_time
from workbench.model.expression import references
from workbench.model.incidence import is_level, with_counters
from workbench.model.model import Model
from workbench.support.errors import error
from workbench.support.files import PathLike

if TYPE_CHECKING:
    import pandas as pd

    from workbench.engine.stochastic.ensemble import Ensemble


def simulate(
    model: Model | PathLike,
    until: When | None = None,
    step: float | None = None,
    show: Sequence[str] | None = None,
    *,
    stochastic: bool = False,
    runs: int | None = None,
    seed: int | None = None,
    method: Literal["exact", "leap"] | None = None,
) -> "pd.DataFrame":
    """Run a model, or the file or library model of that name, from time 0.

    Returns a table with `time`, then the species, or the names and expressions in `show`, such as `"new(I)"`. It has a
    row every `step` up to `until`; both are chosen to suit the model if left out. If the model has a start date,
    `until` may be a `datetime.date` or text such as `"2015-12-31"`, and the table has `date` after `time`.

    With `stochastic`, individuals react at random, in as many `runs` as asked for (one by default), and the table has
    `run` first. The same `seed` gives the same runs. `method` is `exact` (Gillespie's) or `leap` (tau-leaping); by
    default it is chosen by the size of the job. The table's `attrs` hold `title` and `time_unit` and, for stochastic
    runs, `method`, `seed`, `engine` and `extinction`.
    """
    import pandas as pd

    reading = Reading(model) if isinstance(model, Model) else read_model(model)
    if stochastic:
        return _runs_table(stochastic_runs(reading.unwrap(), until, step, show, runs=runs, seed=seed, method=method))
    refuse_stochastic_options(runs=runs, method=method)
    course = smooth_run(reading, until, step, show)
    for note in course.notes:
        warnings.warn(note.sentence, stacklevel=2)
    table = pd.DataFrame(np.column_stack([course.times, course.values]), columns=["time", *course.columns])
    table.attrs = {"title": course.title, "time_unit": course.time_unit}
    return _dated(table, course.calendar)


def _dated(table: "pd.DataFrame", calendar: Calendar | None) -> "pd.DataFrame":
    if calendar:
        times, rows = np.unique(table["time"].to_numpy(), return_inverse=True)
        dates = np.array([calendar.moment(time) for time in times.tolist()], "datetime64[s]")[rows]
        table.insert(list(table.columns).index("time") + 1, date_heading(table.columns), dates)
        table.attrs["start_date"] = calendar.start.isoformat()
    return table


def refuse_stochastic_options(**options: object) -> None:
    """Else the smooth curve would pass for the runs that were asked for."""
    for name, value in options.items():
        if value is not None:
            raise error("not-stochastic", name=f"--{name}")


def counts_by_row(model: Model | None, show: Sequence[str] | None) -> bool:
    """Whether a column, such as `new(I)`, would change with the step."""
    return model is not None and not all(map(is_level, shown_expressions(model, show).values()))


def smooth_run(
    reading: Reading,
    until: When | None,
    step: float | None,
    show: Sequence[str] | None,
    values: dict[str, str] | None = None,
) -> TimeCourse:
    """`values` are for SBML that could not become a model; a model has them already."""
    if reading.sbml is not None and _needs_sbml(reading, [show] if isinstance(show, str) else show or ()):
        from workbench.engine.raw_sbml import simulate_sbml

        numbers = {name: read_number(text, origin=f"--set {name}") for name, text in (values or {}).items()}
        return simulate_sbml(reading.sbml, until=model_time(Model(), until), step=step, show=show, values=numbers)
    return time_course(reading.unwrap(), until=until, step=step, show=show)


def _needs_sbml(reading: Reading, show: Sequence[str]) -> bool:
    """Only SBML has a concentration `[S]`, a reaction's rate by its name, and something to show with no species."""
    model = reading.model
    if model is None or (not show and any(found.code == "sbml-no-species" for found in reading.problems)):
        return True
    labels = {reaction.label for reaction in model.reactions} - {"", *model.observations, *model.values}
    return not model.scenario and any(name.strip().startswith("[") or name.strip() in labels for name in show)


def stochastic_runs(
    model: Model,
    until: When | None,
    step: float | None,
    show: Sequence[str] | None,
    *,
    runs: int | None,
    seed: int | None,
    method: str | None,
) -> "Ensemble":
    from workbench.engine.stochastic.ensemble import ensemble

    shown = shown_expressions(model, show)
    times = output_times(run_length(model, until), step, len(shown))
    counted = with_counters(model, shown.values())
    read = dict.fromkeys(node.key for expr in shown.values() for node in references(expr))
    followed = [key for key in read if key in counted.starts or key in model.definitions] or [model.states[0]]
    found = ensemble(counted, times, followed, runs=1 if runs is None else runs, seed=seed, method=method)
    series = {name: found.values[:, :, column] for column, name in enumerate(followed)}
    values = np.stack(evaluate_shown(model, shown, times, series), axis=-1)
    return replace(found, columns=tuple(shown), values=values, notes=(*found.notes, *past_last_row(model, times[-1])))


def _runs_table(found: "Ensemble") -> "pd.DataFrame":
    import pandas as pd

    from workbench.analysis.simulation.extinction import extinction

    table = pd.DataFrame(found.values.reshape(-1, len(found.columns)), columns=list(found.columns))
    table.insert(0, "time", np.tile(found.times, found.runs))
    table.insert(0, "run", np.repeat(np.arange(1, found.runs + 1), len(found.times)), allow_duplicates=True)
    dying_out = extinction(found)
    table.attrs = {"title": found.model.title, "time_unit": found.model.time_unit, "method": found.method}
    table.attrs |= {
        "seed": found.seed,
        "engine": found.engine.name,
        "extinction": asdict(dying_out) if dying_out else None,
    }
    return _dated(table, Calendar.of(found.model))
