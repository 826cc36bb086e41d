"""`workbench sensitivity`."""

from typing import Annotated, Literal

import typer

from workbench.cli.options.common import (
    JsonOption,
    ModelArgument,
    PlotOption,
    ScenarioOption,
    SeedOption,
    SetOption,
    open_model,
)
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

HELP = tr("Which parameters matter: elasticities, PRCC and Sobol indices.")


def command(
    model: ModelArgument,
    vary: Annotated[
        list[str] | None,
        typer.Option(
            "--vary",
            metavar="NAME[=LOW..HIGH]",
            help=tr("A parameter or starting value, and its range. Repeatable. By default every parameter."),
        ),
    ] = None,
    method: Annotated[
        Literal["local", "prcc", "sobol", "all"],
        typer.Option("--method", help=tr("local gives elasticities; prcc and sobol vary everything at once.")),
    ] = "local",
    samples: Annotated[
        int, typer.Option("--samples", metavar="N", help=tr("More samples give narrower limits, and take longer."))
    ] = 512,
    spread: Annotated[
        float,
        typer.Option("--spread", metavar="SHARE", help=tr("How far a name with no range moves: 0.25 is 25% each way.")),
    ] = 0.25,
    log: LogOption = False,
    measure: MeasureOption = None,
    show: ShowOption = None,
    until: UntilOption = None,
    seed: SeedOption = 0,
    settings: SetOption = None,
    scenario: ScenarioOption = None,
    as_json: JsonOption = False,
    output: CsvOption = None,
    plot: PlotOption = None,
    workers: WorkersOption = None,
    scheduler: SchedulerOption = None,
    engine: EngineOption = "auto",
) -> None:
    from workbench.analysis.simulation.sensitivity import sensitivity
    from workbench.cli.output import deliver, progress_bars
    from workbench.support.jobs import parallel

    opened = open_model(model, settings, scenario)
    check_files(opened.path, output, plot)
    with progress_bars(), parallel(workers=workers, scheduler=scheduler, engine=engine):
        result = sensitivity(
            opened,
            vary,
            method=method,
            measure=measure,
            show=show,
            until=until,
            samples=samples,
            spread=spread,
            log=log,
            seed=seed,
        )
    write_table(result.columns, output)
    deliver(result, as_json, plot)
