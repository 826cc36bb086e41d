"""`workbench r0`."""

from typing import Annotated

import typer

from workbench.cli.options.common import (
    JsonOption,
    ModelArgument,
    PlotOption,
    ScenarioOption,
    SetOption,
    open_model,
    until_option,
)
from workbench.cli.options.formulas import LatexOption, SecondsOption, print_latex
from workbench.support.translation import tr

HELP = tr("The basic reproduction number, its formula, and what changes it.")


def command(
    model: ModelArgument,
    settings: SetOption = None,
    scenario: ScenarioOption = None,
    effective: Annotated[
        bool, typer.Option("--effective", help=tr("Add the effective number along a simulation."))
    ] = False,
    until: Annotated[str | None, until_option(tr("When that simulation stops."))] = None,
    step: Annotated[float | None, typer.Option(metavar="DT", help=tr("The time between its rows."))] = None,
    latex: LatexOption = False,
    seconds: SecondsOption = 4,
    plot: PlotOption = None,
    as_json: JsonOption = False,
) -> None:
    from workbench.analysis.reproduction.effective import effective_numbers
    from workbench.analysis.reproduction.r0 import r0
    from workbench.cli.output import check_destinations, print_blocks, print_json, tell
    from workbench.views import reproduction as view
    from workbench.views.output.figures import save_figure
    from workbench.views.output.latex import expression_latex

    opened = open_model(model, settings, scenario)
    check_destinations([opened.path], plot=plot)
    result = r0(opened, seconds=seconds)
    timed = until is not None or step is not None
    series = effective_numbers(opened, until, step) if effective or timed else None
    listing = series if effective or not plot else None
    if plot:
        tell(tr("Wrote {path}", path=save_figure(view.figure(result, series), plot, inputs=[opened.path])))
    if as_json:
        more = {"effective": {"time": listing[0], "r_effective": listing[1]}} if listing else {}
        print_json(
            result.to_dict() | {"latex": result.expression and expression_latex(result.expression, opened)} | more
        )
    elif latex:
        print_latex(view.summary(result), result.notes)
    else:
        print_blocks([*view.summary(result), *(view.effective_table(listing) if listing else [])])
