"""`workbench reproduce`."""

from pathlib import Path
from typing import Annotated

import typer

from workbench.cli.options.common import JsonOption
from workbench.support.translation import tr

HELP = tr("Each paper's printed results beside ours, with its figures redrawn.")


def command(
    paper: Annotated[
        str | None,
        typer.Argument(
            metavar="[PAPER]",
            help=tr("chikungunya, chikungunya_guatemala, zika_honduras, dengue or sir. By default all five."),
        ),
    ] = None,
    output: Annotated[
        Path | None,
        typer.Option(
            "-o", "--output", metavar="FILE", help=tr("Write a page with the figures (.html), or a .csv table.")
        ),
    ] = None,
    as_json: JsonOption = False,
) -> None:
    from workbench.cli.options.sweeps import write_table
    from workbench.cli.output import check_destinations, print_blocks, print_json, progress_bars, tell
    from workbench.papers.reproduce import reproduce
    from workbench.support.errors import error
    from workbench.support.files import write_file
    from workbench.views.output.html import page
    from workbench.views.papers import describe, describe_narrow

    if output and output.suffix.lower() not in (".html", ".htm", ".csv"):
        raise error("reproduce-format", path=output)
    check_destinations([], output)
    with progress_bars():
        result = reproduce(paper)
    if output and output.suffix.lower() == ".csv":
        write_table(result.columns, output)
    elif output:
        write_file(output, page(tr("The papers' results beside ours"), describe(result)))
    if as_json:
        print_json(result.to_dict())
    else:
        print_blocks(describe_narrow(result))
        if not output:
            tell(tr("To see the figures, add: -o papers.html"))
