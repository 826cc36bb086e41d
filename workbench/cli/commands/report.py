"""`workbench report`."""

from pathlib import Path
from typing import Annotated

import typer

from workbench.cases.options import CaseOptions
from workbench.cli.options.cases import with_case_options
from workbench.cli.options.common import (
    JsonOption,
    ModelArgument,
    ScenarioOption,
    SeedOption,
    SetOption,
    open_model,
    until_option,
)
from workbench.cli.options.fitting import ObserveOption, StartsOption, parse_free, parse_observations
from workbench.cli.options.jobs import EngineOption, SchedulerOption, WorkersOption
from workbench.fitting.settings import Noise
from workbench.support.translation import tr

HELP = tr("Write one page with the curves, R0, stability and, given case counts, the fit.")


@with_case_options
def command(
    model: ModelArgument,
    file: Annotated[str | None, typer.Argument(metavar="[FILE]", help=tr("Case counts to fit, if any."))] = None,
    output: Annotated[Path, typer.Option("-o", "--output", metavar="FILE", help=tr("The page to write."))] = Path(
        "report.html"
    ),
    until: Annotated[str | None, until_option(tr("Where the curves end."))] = None,
    settings: SetOption = None,
    scenario: ScenarioOption = None,
    noise: Annotated[Noise, typer.Option(help=tr("How counts scatter around the model."))] = "poisson",
    free: Annotated[
        list[str] | None,
        typer.Option(metavar="NAME=LOW..HIGH", help=tr("Also fit this quantity, or change its bounds. Repeatable.")),
    ] = None,
    observe: ObserveOption = None,
    starts: StartsOption = None,
    forecast: Annotated[
        int, typer.Option(min=0, metavar="N", help=tr("Forecast N more reports, the peak and the final size."))
    ] = 0,
    seed: SeedOption = 0,
    as_json: JsonOption = False,
    workers: WorkersOption = None,
    scheduler: SchedulerOption = None,
    engine: EngineOption = "auto",
    *,
    case_options: CaseOptions,
) -> None:
    from workbench.cases.reading import read_series
    from workbench.cli.output import check_destinations, print_blocks, print_json, progress_bars
    from workbench.fitting.fit import fit
    from workbench.fitting.problem.choices import model_to_fit
    from workbench.model.calendar import model_time
    from workbench.support.bundled import locate_cases
    from workbench.support.files import write_file
    from workbench.support.jobs import parallel
    from workbench.views.blocks import Paragraph
    from workbench.views.report import gather_report

    if not file and (case_options or free or observe or forecast):
        raise typer.BadParameter(tr("the options for fitting need a file of case counts"), param_hint="FILE")
    opened, series, fitted = open_model(model, settings, scenario), None, None
    end = model_time(opened, until)
    inputs = [opened.path, file and locate_cases(file)]
    check_destinations(inputs, output)
    with parallel(workers=workers, scheduler=scheduler, engine=engine), progress_bars():
        if file:
            opened = model_to_fit(opened, parse_free(free), (), parse_observations(observe))
            series = read_series(file, tuple(opened.observations), **case_options)
            fitted = fit(opened, series, noise=noise, starts=starts, seed=seed, forecast=forecast)
        results = gather_report(opened, series, fitted, end)
    write_file(output, results.html(), inputs=inputs)
    if as_json:
        print_json({**results.to_dict(), "output": str(output)})
    else:
        print_blocks([*results.headline(), Paragraph(tr("The report is in {path}", path=output.resolve()))])
