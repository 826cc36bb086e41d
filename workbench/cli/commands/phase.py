"""`workbench phase`."""

from typing import Annotated

import typer

from workbench.cli.options.common import (
    JsonOption,
    ModelArgument,
    PlotOption,
    ScenarioOption,
    SetOption,
    open_model,
    split_names,
)
from workbench.cli.options.sweeps import CsvOption, UntilOption, check_files, write_table
from workbench.support.translation import tr

HELP = tr("The phase plane of two species, with its nullclines and equilibria.")


def command(
    model: ModelArgument,
    show: Annotated[
        str | None,
        typer.Option("--show", metavar="X,Y", help=tr("The two species. By default, susceptible and infectious.")),
    ] = None,
    window: Annotated[
        list[str] | None,
        typer.Option("--window", metavar="NAME=LOW..HIGH", help=tr("The ends of one axis. Once or twice.")),
    ] = None,
    until: UntilOption = None,
    settings: SetOption = None,
    scenario: ScenarioOption = None,
    as_json: JsonOption = False,
    output: CsvOption = None,
    plot: PlotOption = None,
) -> None:
    from workbench.analysis.equilibria.phase import phase
    from workbench.cli.output import deliver

    pair = split_names(show or "")
    if show is not None and len(pair) != 2:
        raise typer.BadParameter(tr("name two species, as in S,I"), param_hint="--show")
    opened = open_model(model, settings, scenario)
    check_files(opened.path, output, plot)
    result = phase(opened, *pair, until=until, window=window or ())
    write_table(result.columns, output)
    deliver(result, as_json, plot)
