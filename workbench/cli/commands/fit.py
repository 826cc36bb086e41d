from pathlib import Path
from typing import Annotated

import typer

from workbench.cases.options import CaseOptions
from workbench.cli.options.cases import CasesArgument, with_case_options
from workbench.cli.options.common import (
    JsonOption,
    ModelArgument,
    PlotOption,
    ScenarioOption,
    SeedOption,
    SetOption,
    open_model,
)
from workbench.cli.options.fitting import ObserveOption, StartsOption, parse_free, parse_observations
from workbench.cli.options.jobs import EngineOption, SchedulerOption, WorkersOption
from workbench.fitting.settings import Noise, Optimizer
from workbench.support.translation import tr

HELP = tr("Fit a model to case counts, with 95% limits, R0 and warnings.")


@with_case_options
def command(
    model: ModelArgument,
    file: CasesArgument,
    noise: Annotated[Noise, typer.Option(help=tr("How counts scatter around the model."))] = "poisson",
    free: Annotated[
        list[str] | None,
        typer.Option(metavar="NAME=LOW..HIGH", help=tr("Also fit this quantity, or change its bounds. Repeatable.")),
    ] = None,
    fix: Annotated[
        list[str] | None, typer.Option(metavar="NAME", help=tr("Keep a free quantity at its value. Repeatable."))
    ] = None,
    observe: ObserveOption = None,
    settings: SetOption = None,
    scenario: ScenarioOption = None,
    starts: StartsOption = None,
    seed: SeedOption = 0,
    method: Annotated[
        Optimizer, typer.Option(help=tr("The search: a trust region, or Powell's slower method."))
    ] = "trust",
    no_intervals: Annotated[
        bool, typer.Option("--no-intervals", help=tr("Only the estimates, which is quicker."))
    ] = False,
    bootstrap: Annotated[
        int, typer.Option(min=0, metavar="N", help=tr("Also find limits from N simulated refits."))
    ] = 0,
    forecast: Annotated[
        int, typer.Option(min=0, metavar="N", help=tr("Forecast N more reports, the peak and the final size."))
    ] = 0,
    by: Annotated[
        str | None, typer.Option(metavar="COLUMN", help=tr("One fit for each value of this column, such as each town."))
    ] = None,
    keep: Annotated[
        Path | None, typer.Option(metavar="FOLDER", help=tr("With --by: keep finished fits here, to use them again."))
    ] = None,
    output: Annotated[
        Path | None,
        typer.Option("-o", "--output", metavar="FILE", help=tr("Write the fitted model (.rxn), or a table (.csv).")),
    ] = None,
    plot: PlotOption = None,
    profiles: Annotated[
        Path | None, typer.Option("--plot-profiles", metavar="FILE", help=tr("Draw the profile of each quantity."))
    ] = None,
    residuals: Annotated[
        Path | None, typer.Option("--plot-residuals", metavar="FILE", help=tr("Draw the residuals."))
    ] = None,
    as_json: JsonOption = False,
    workers: WorkersOption = None,
    scheduler: SchedulerOption = None,
    engine: EngineOption = "auto",
    *,
    case_options: CaseOptions,
) -> None:
    from workbench.cli.fit_runs import Destinations, FitOptions, run_batch, run_single
    from workbench.support.jobs import parallel

    single = {
        "--bootstrap": bootstrap,
        "--forecast": forecast,
        "--plot-profiles": profiles,
        "--plot-residuals": residuals,
    }
    for flag, value in single.items():
        if value and (by or (no_intervals and flag == "--plot-profiles")):
            raise typer.BadParameter(
                tr("it cannot be used with {flag}", flag="--by" if by else "--no-intervals"), param_hint=flag
            )
    if keep and not by:
        raise typer.BadParameter(tr("it needs {flag}", flag="--by"), param_hint="--keep")
    options = FitOptions(
        noise=noise,
        free=parse_free(free),
        fix=fix or (),
        observe=parse_observations(observe),
        starts=starts,
        seed=seed,
        method=method,
        intervals=not no_intervals,
    )
    opened = open_model(model, settings, scenario)
    destinations = Destinations(opened, file, as_json, output, plot, profiles, residuals)
    destinations.check(is_batch=bool(by))
    with parallel(workers=workers, scheduler=scheduler, engine=engine):
        if by:
            run_batch(by, keep, case_options, options, destinations)
        else:
            run_single(case_options, options, destinations, bootstrap=bootstrap, forecast=forecast)
