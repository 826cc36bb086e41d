"""`workbench grades`."""

from pathlib import Path
from typing import Annotated

import typer

from workbench.cli.options.common import JsonOption
from workbench.support.translation import tr

HELP = tr("Give a class's marks, one row a student.")


def command(
    folder: Annotated[Path, typer.Argument(metavar="FOLDER", help=tr("The folder given to 'workbench lab --class'."))],
    output: Annotated[
        Path | None, typer.Option("-o", "--output", metavar="FILE", help=tr("Write them to a .csv or .xlsx file."))
    ] = None,
    as_json: JsonOption = False,
) -> None:
    from contextlib import closing

    from workbench.cli.output import print_blocks, print_json, tell
    from workbench.lab.classroom.grades import FORMATS, grades
    from workbench.lab.classroom.store import Store
    from workbench.support.files import write_file

    if output and output.suffix.lower() not in FORMATS:
        raise typer.BadParameter(tr("end the name with .csv or .xlsx"), param_hint="-o")
    with closing(Store(folder)) as store:
        found = grades(store)
    if output:
        tell(tr("Wrote {path}.", path=write_file(output, found.file(output.suffix.lower()), inputs=[store.path])))
        if found.to_read:
            tell(found.reminder)
    if as_json:
        print_json(found.to_dict())
    elif not output:
        print_blocks(found.blocks())
