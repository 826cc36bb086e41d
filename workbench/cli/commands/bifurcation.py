"""`workbench bifurcation`."""

from typing import Annotated

import typer

from workbench.cli.options.common import JsonOption, ModelArgument, PlotOption, ScenarioOption, SetOption, open_model
from workbench.cli.options.sweeps import CsvOption, LogOption, ShowOption, check_files, write_table
from workbench.support.translation import tr

HELP = tr("Stable and unstable equilibria along a parameter, with thresholds, folds and Hopf points.")


def command(
    model: ModelArgument,
    vary: Annotated[
        str,
        typer.Option(
            "--vary",
            metavar="NAME=LOW..HIGH",
            help=tr("The parameter and its range. A name alone gets a range that takes in R0 = 1."),
        ),
    ],
    log: LogOption = False,
    show: ShowOption = None,
    settings: SetOption = None,
    scenario: ScenarioOption = None,
    as_json: JsonOption = False,
    output: CsvOption = None,
    plot: PlotOption = None,
) -> None:
    from workbench.analysis.equilibria.bifurcation import bifurcation
    from workbench.cli.output import deliver, progress_bars

    opened = open_model(model, settings, scenario)
    check_files(opened.path, output, plot)
    with progress_bars():
        result = bifurcation(opened, vary, log=log, show=show)
    write_table(result.columns, output)
    deliver(result, as_json, plot)
