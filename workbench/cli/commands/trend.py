"""`workbench trend`: polynomial regression of case counts."""

from typing import Annotated

import typer

from workbench.cases.options import CaseOptions
from workbench.cli.options.cases import CasesArgument, with_case_options
from workbench.cli.options.common import JsonOption, PlotOption, ScenarioOption, SetOption, open_model
from workbench.support.translation import tr

HELP = tr("Fit a polynomial to case counts, with its standard errors, R² and turning points.")


@with_case_options
def command(
    file: CasesArgument,
    powers: Annotated[str, typer.Option(metavar="2,3,4", help=tr("The powers of x; 0 is the intercept."))] = "2,3,4",
    rows: Annotated[int | None, typer.Option(metavar="N", min=1, help=tr("Use only the first N rows."))] = None,
    against: Annotated[
        str | None, typer.Option(metavar="MODEL", help=tr("Test this model's simulated cases against the fitted ones."))
    ] = None,
    settings: SetOption = None,
    scenario: ScenarioOption = None,
    as_json: JsonOption = False,
    plot: PlotOption = None,
    *,
    case_options: CaseOptions,
) -> None:
    from workbench.cases.reading import read_series
    from workbench.cli.output import check_destinations, deliver
    from workbench.statistics.trend import trend

    try:
        chosen = [int(power) for power in powers.replace(",", " ").split()]
    except ValueError:
        raise typer.BadParameter(tr("write whole numbers, as in 2,3,4"), param_hint="--powers") from None
    if (settings or scenario) and not against:
        raise typer.BadParameter(tr("this needs a model: give --against MODEL"), param_hint="--set, --scenario")
    check_destinations([file, against], plot=plot)
    model = open_model(against, settings, scenario) if against else None
    cases = read_series(file, list(model.observations) if model else (), **case_options)
    deliver(trend(cases, powers=chosen, rows=rows, against=model), as_json, plot)
