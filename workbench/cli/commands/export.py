"""`workbench export`."""

from pathlib import Path
from typing import Annotated

import typer

from workbench.cases.options import CaseOptions
from workbench.cli.options.cases import open_cases, with_case_options
from workbench.cli.options.common import JsonOption, ModelArgument, ScenarioOption, SetOption, open_model, until_option
from workbench.support.translation import tr

HELP = tr("Write the model for COPASI, Tellurium or another program, or turn their file into a reaction file.")


@with_case_options
def command(
    model: ModelArgument,
    output: Annotated[
        Path,
        typer.Option(
            "-o", "--output", metavar="FILE", help=tr("By its ending: .xml (SBML), .cps, .ant, .omex or .rxn.")
        ),
    ],
    file: Annotated[
        str | None,
        typer.Argument(metavar="[FILE]", help=tr("Case counts, to set up COPASI's parameter estimation in a .cps.")),
    ] = None,
    until: Annotated[
        str | None, until_option(tr("Where the check ends, and the time course of a .cps or .omex."))
    ] = None,
    step: Annotated[float | None, typer.Option(help=tr("The time between its points."))] = None,
    settings: SetOption = None,
    scenario: ScenarioOption = None,
    as_json: JsonOption = False,
    no_check: Annotated[
        bool, typer.Option("--no-check", help=tr("Do not run the file in COPASI or Tellurium to compare the curves."))
    ] = False,
    *,
    case_options: CaseOptions,
) -> None:
    from workbench.cli.output import print_json, progress_bars, tell
    from workbench.exporting.export import export
    from workbench.views.blocks import describe
    from workbench.views.output.terminal import to_text

    if case_options and not file:
        raise typer.BadParameter(tr("this option needs a case file"), param_hint=f"--{next(iter(case_options))}")
    opened = open_model(model, settings, scenario)
    cases = open_cases(file, case_options, tuple(opened.observations)) if file else None
    with progress_bars():
        exported = export(opened, output, cases=cases, until=until, step=step, check=not no_check)
    if as_json:
        print_json(exported.to_dict())
    else:
        tell(to_text(describe(exported)))
