"""`workbench scan`."""

from typing import Annotated

import typer

from workbench.cli.options.common import JsonOption, ModelArgument, PlotOption, ScenarioOption, SetOption, open_model
from workbench.cli.options.jobs import EngineOption, SchedulerOption, WorkersOption
from workbench.cli.options.sweeps import (
    CsvOption,
    LogOption,
    MeasureOption,
    ShowOption,
    UntilOption,
    check_files,
    write_table,
)
from workbench.support.translation import tr

HELP = tr("Vary one or two parameters: peak, time of peak, final size and R0.")


def command(
    model: ModelArgument,
    vary: Annotated[
        list[str],
        typer.Option(
            "--vary",
            metavar="NAME=LOW..HIGH",
            help=tr("A range, a list such as q=5,7,9, or a name alone for half to twice its value. Once or twice."),
        ),
    ],
    points: Annotated[
        int | None, typer.Option("--points", metavar="N", help=tr("How many values to take from each range."))
    ] = None,
    log: LogOption = False,
    measure: MeasureOption = None,
    show: ShowOption = None,
    until: UntilOption = None,
    settings: SetOption = None,
    scenario: ScenarioOption = None,
    as_json: JsonOption = False,
    output: CsvOption = None,
    plot: PlotOption = None,
    workers: WorkersOption = None,
    scheduler: SchedulerOption = None,
    engine: EngineOption = "auto",
) -> None:
    from workbench.analysis.simulation.scan import scan
    from workbench.cli.output import deliver, progress_bars
    from workbench.support.jobs import parallel

    opened = open_model(model, settings, scenario)
    check_files(opened.path, output, plot)
    with progress_bars(), parallel(workers=workers, scheduler=scheduler, engine=engine):
        result = scan(opened, vary, points=points, log=log, measure=measure, show=show, until=until)
    write_table(result.columns, output)
    deliver(result, as_json, plot)
