"""`workbench show`: what a model says."""

from pathlib import Path
from typing import Annotated

import typer

from workbench.cli.options.common import JsonOption, ModelArgument, ScenarioOption, SetOption, open_model
from workbench.support.translation import tr

HELP = tr("Show a model's reactions, equations and conserved totals, and draw its flow diagram.")


def command(
    name: ModelArgument,
    settings: SetOption = None,
    scenario: ScenarioOption = None,
    latex: Annotated[bool, typer.Option("--latex", help=tr("Print only the equations, as LaTeX."))] = False,
    plot: Annotated[
        Path | None,
        typer.Option("--plot", "--diagram", metavar="FILE", help=tr("Draw the flow diagram: .svg, .png or .pdf.")),
    ] = None,
    as_json: JsonOption = False,
) -> None:
    from workbench.cli.output import check_destinations, print_blocks, print_json
    from workbench.views import model as view

    model = open_model(name, settings, scenario)
    check_destinations([model.path], plot=plot)
    if plot:
        from workbench.support.files import write_file
        from workbench.views.diagram.drawing import diagram_bytes
        from workbench.views.output.figures import plot_format

        write_file(plot, diagram_bytes(model, plot_format(plot)))
    if as_json:
        print_json(view.to_dict(model))
    elif latex:
        print(view.equations_latex(model))
    else:
        print_blocks(view.listing(model))
