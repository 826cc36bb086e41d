"""`workbench format`."""

import io
import sys
from pathlib import Path
from typing import Annotated

import typer

from workbench.cli.options.common import ModelArgument
from workbench.support.translation import tr

HELP = tr("Tidy a reaction file's spacing, keeping its comments and its meaning.")


def command(
    model: ModelArgument,
    output: Annotated[
        Path | None, typer.Option("-o", "--output", metavar="FILE", help=tr("Write the tidy copy to this file."))
    ] = None,
) -> None:
    from workbench.cli.output import check_destinations, tell
    from workbench.editor.files import open_document
    from workbench.editor.formatting import tidied
    from workbench.support.bundled import locate_model
    from workbench.support.files import write_file

    path = locate_model(model)
    check_destinations([path], output)
    document = open_document(model)
    # Read before writing, so that the files of its series count as inputs too.
    errors = [found for found in document.reading.problems if found.severity == "error"]
    result, left_alone = tidied(document, str(path))
    if output:
        write_file(output, result.text)
    else:
        if isinstance(sys.stdout, io.TextIOWrapper):
            sys.stdout.reconfigure(newline="")  # or Windows would double the file's own line ends
        sys.stdout.write(result.text)
    for found in (*errors, *left_alone):
        tell(found)
    if errors:
        raise typer.Exit(1)
