"""`workbench equilibria`."""

from workbench.cli.options.common import JsonOption, ModelArgument, PlotOption, ScenarioOption, SetOption, open_model
from workbench.cli.options.formulas import LatexOption, SecondsOption, print_latex
from workbench.support.translation import tr

HELP = tr("The states at which nothing changes, with their eigenvalues and stability.")


def command(
    model: ModelArgument,
    settings: SetOption = None,
    scenario: ScenarioOption = None,
    latex: LatexOption = False,
    seconds: SecondsOption = 4,
    plot: PlotOption = None,
    as_json: JsonOption = False,
) -> None:
    from workbench.analysis.equilibria.equilibria import equilibria
    from workbench.cli.output import check_destinations, print_blocks, print_json, tell
    from workbench.views.equilibria import equilibria as view
    from workbench.views.output.figures import save_figure

    opened = open_model(model, settings, scenario)
    check_destinations([opened.path], plot=plot)
    result = equilibria(opened, seconds=seconds)
    if plot:
        tell(tr("Wrote {path}", path=save_figure(view.figure(result), plot, inputs=[opened.path])))
    if as_json:
        print_json(result.to_dict())
    elif latex:
        print_latex(view.summary(result), result.notes)
    else:
        print_blocks(view.summary(result))
