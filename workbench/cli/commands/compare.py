from typing import Annotated

import typer

from workbench.cases.options import CaseOptions
from workbench.cli.options.cases import with_case_options
from workbench.cli.options.common import JsonOption, PlotOption, ScenarioOption, SeedOption, SetOption, open_model
from workbench.cli.options.fitting import ObserveOption, StartsOption, parse_observations
from workbench.cli.options.jobs import EngineOption, SchedulerOption, WorkersOption
from workbench.fitting.settings import noise_named
from workbench.support.translation import tr

HELP = tr("Fit several models to the same counts, and rank them by AIC, AICc and BIC.")


@with_case_options
def command(
    models: Annotated[list[str], typer.Argument(metavar="MODEL...", help=tr("The models: files, or library names."))],
    data: Annotated[str, typer.Option("--data", metavar="FILE", help=tr("The case counts."))],
    noise: Annotated[
        list[str] | None,
        typer.Option(
            metavar="poisson|negbin|normal", help=tr("How counts scatter. Repeat it to compare kinds of noise.")
        ),
    ] = None,
    observe: ObserveOption = None,
    settings: SetOption = None,
    scenario: ScenarioOption = None,
    starts: StartsOption = None,
    seed: SeedOption = 0,
    plot: PlotOption = None,
    as_json: JsonOption = False,
    workers: WorkersOption = None,
    scheduler: SchedulerOption = None,
    engine: EngineOption = "auto",
    *,
    case_options: CaseOptions,
) -> None:
    from workbench.cases.reading import read_cases
    from workbench.cli.output import check_destinations, deliver, progress_bars
    from workbench.fitting.comparison import compare
    from workbench.support.bundled import locate_cases
    from workbench.support.jobs import parallel

    observations = parse_observations(observe)
    opened = [open_model(name, settings, scenario) for name in models]
    inputs = [locate_cases(data), *(model.path for model in opened)]
    check_destinations(inputs, plot=plot)
    noises = [noise_named(name) for name in noise or ["poisson"]]
    cases = read_cases(data, **case_options)
    with parallel(workers=workers, scheduler=scheduler, engine=engine), progress_bars():
        found = compare(opened, cases, noise=noises, observe=observations, starts=starts, seed=seed)
    deliver(found, as_json, plot)
