"""`workbench simulate`."""

import sys
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, replace
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Literal

import typer

from workbench.cli.options.common import (
    JsonOption,
    ModelArgument,
    OutputOption,
    PlotOption,
    ScenarioOption,
    SetOption,
    parse_settings,
    split_names,
    until_option,
)
from workbench.cli.options.jobs import EngineOption, SchedulerOption, WorkersOption
from workbench.support.errors import error
from workbench.support.results import Json
from workbench.support.translation import tr
from workbench.views.blocks import Block

if TYPE_CHECKING:
    from matplotlib.figure import Figure

    from workbench.engine.stochastic.ensemble import Ensemble
    from workbench.engine.timecourse import TimeCourse


HELP = tr("Run a model: a table, CSV when piped, or a plot.")

_NOT_CSV = (".xlsx", ".xls", ".ods", ".png", ".svg", ".pdf", ".html", ".xml", ".rxn", ".cps")


@dataclass
class _Presentation:
    """The forms of one result, each made only if it is wanted."""

    table: Callable[[], tuple[Sequence[str], Iterable[Sequence[object]]]]
    json: Callable[[], Json]
    figure: Callable[[], "Figure"]
    blocks: Callable[[], list[Block]]


def command(
    model: ModelArgument,
    until: Annotated[str | None, until_option(tr("When to stop. By default, once the outbreak is over."))] = None,
    step: Annotated[float | None, typer.Option(metavar="DT", help=tr("The time between rows."))] = None,
    show: Annotated[
        list[str] | None,
        typer.Option(metavar="A,B", help=tr("Species, definitions, 'observe' names or formulas such as new(I).")),
    ] = None,
    settings: SetOption = None,
    scenario: ScenarioOption = None,
    output: OutputOption = None,
    plot: PlotOption = None,
    as_json: JsonOption = False,
    watch: Annotated[bool, typer.Option("--watch", help=tr("Run again whenever the file is saved."))] = False,
    stochastic: Annotated[bool, typer.Option("--stochastic", help=tr("Use whole individuals and chance."))] = False,
    runs: Annotated[int | None, typer.Option(min=1, metavar="N", help=tr("How many stochastic runs."))] = None,
    seed: Annotated[int | None, typer.Option(min=0, help=tr("The same seed gives the same result."))] = None,
    method: Annotated[
        Literal["exact", "leap"] | None,
        typer.Option(help=tr("Every event in turn, or many at a leap. By default, by population.")),
    ] = None,
    workers: WorkersOption = None,
    scheduler: SchedulerOption = None,
    engine: EngineOption = "auto",
) -> None:
    from workbench.analysis.simulation.simulate import (
        counts_by_row,
        refuse_stochastic_options,
        smooth_run,
        stochastic_runs,
    )
    from workbench.cli.output import check_destinations, progress_bars, tell
    from workbench.engine.timecourse import TimeCourse
    from workbench.exchange.loading import read_model
    from workbench.support.bundled import locate_model

    source, values = locate_model(model), parse_settings(settings)
    names = [name for text in show or () for name in split_names(text)] or None
    check_destinations([source], output, plot)
    if output and output.suffix.lower() in _NOT_CSV:
        raise error("table-format", path=output)
    if not stochastic:
        refuse_stochastic_options(runs=runs, method=method, engine=engine if engine == "kernel" else None)

    def run() -> None:
        reading = read_model(model, scenario=scenario, values=values)
        for warning in reading.problems if reading.model else ():
            tell(warning)
        reading = replace(reading, problems=()) if reading.model else reading  # told anew at each run of --watch
        if stochastic:
            from workbench.support.jobs import parallel

            with parallel(workers=workers, scheduler=scheduler, engine=engine), progress_bars():
                result: Ensemble | TimeCourse = stochastic_runs(
                    reading.unwrap(), until, step, names, runs=runs, seed=seed, method=method
                )
        else:
            result = smooth_run(reading, until, step, names, values)
        shown = (
            _of_course(result, brief=bool(watch or plot or output))
            if isinstance(result, TimeCourse)
            else _of_runs(result)
        )
        if plot and not (stochastic or step or counts_by_row(reading.model, names)):  # more points than a table wants
            end = result.times[-1]
            shown.figure = _of_course(smooth_run(reading, end, end / 1000, names, values), brief=True).figure
        if not (stochastic and sys.stdout.isatty() and not as_json):  # where the description has them
            for note in result.notes:
                tell(note.sentence if note.severity == "note" else note)
        _present(shown, source, output, plot, as_json)

    if watch and source.is_file():
        from workbench.cli.watching import watch as watch_file

        watch_file(source, run)
    else:
        run()


def _of_course(course: "TimeCourse", *, brief: bool) -> _Presentation:
    from workbench.views.simulation import curves

    def table() -> tuple[Sequence[str], Iterable[Sequence[object]]]:
        whole = curves.table(course)
        return whole.columns, whole.rows

    def blocks() -> list[Block]:
        return [curves.sketch(course) if brief else curves.table(course)]

    return _Presentation(table, course.to_dict, lambda: curves.figure(course), blocks)


def _of_runs(runs: "Ensemble") -> _Presentation:
    from workbench.views.simulation import ensemble

    return _Presentation(
        lambda: ensemble.table(runs),
        lambda: ensemble.to_dict(runs),
        lambda: ensemble.figure(runs),
        lambda: ensemble.summary(runs),
    )


def _present(shown: _Presentation, source: Path, output: Path | None, plot: Path | None, as_json: bool) -> None:
    from workbench.cli.output import print_blocks, print_json, tell
    from workbench.support.files import write_file
    from workbench.views.output.figures import save_figure
    from workbench.views.output.spreadsheet import csv_file, to_csv

    if plot:
        tell(tr("Wrote {path}", path=save_figure(shown.figure(), plot, inputs=[source])))
    if output:
        tell(tr("Wrote {path}", path=write_file(output, csv_file(to_csv(*shown.table())), inputs=[source])))
    if as_json:
        print_json(shown.json())
    elif sys.stdout.isatty():
        print_blocks(shown.blocks())
    elif not output:
        print(to_csv(*shown.table()), end="", flush=True)
