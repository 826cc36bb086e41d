"""`workbench data`: how a case file is read."""

from workbench.cases.options import CaseOptions
from workbench.cli.options.cases import CasesArgument, with_case_options
from workbench.cli.options.common import JsonOption, OutputOption, PlotOption
from workbench.support.errors import Place, problem
from workbench.support.translation import tr

HELP = tr("Show how a file of case counts is read, and draw its epidemic curve.")


@with_case_options
def command(
    file: CasesArgument,
    as_json: JsonOption = False,
    plot: PlotOption = None,
    output: OutputOption = None,
    *,
    case_options: CaseOptions,
) -> None:
    from workbench.cases.reading import read_series
    from workbench.cli.output import check_destinations, print_blocks, print_json, tell
    from workbench.support.files import write_file
    from workbench.views import cases as view
    from workbench.views.output.figures import save_figure
    from workbench.views.output.spreadsheet import csv_file

    check_destinations([file], output, plot)
    series = read_series(file, **case_options).settled()
    content = series.to_dict()
    if plot:
        save_figure(view.figure(series), plot, inputs=[file])
    if output:
        text, reads_back = view.as_csv(series)
        write_file(output, csv_file(text), inputs=[file])
        if not reads_back:
            tell(problem("cases-saved-differs", Place(str(output))))
    if as_json:
        print_json(content)
    else:
        print_blocks(view.in_words(series))
