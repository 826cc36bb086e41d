"""`workbench examples`: the case series, labs and scripts that ship with the workbench."""

from pathlib import Path
from typing import Annotated

import typer

from workbench.cli.options.common import JsonOption
from workbench.support.translation import tr

HELP = tr("List the bundled examples, or copy them.")


def command(
    names: Annotated[
        list[str] | None, typer.Argument(metavar="NAME...", help=tr("Files or folders of the list to copy."))
    ] = None,
    folder: Annotated[
        Path | None,
        typer.Option("-o", "--output", metavar="FOLDER", help=tr("Copy into this folder; with no NAME, everything.")),
    ] = None,
    as_json: JsonOption = False,
) -> None:
    from workbench.cli.copying import copy_files
    from workbench.cli.output import print_blocks, print_json
    from workbench.exchange.loading import load
    from workbench.exchange.series_files import write_series_beside
    from workbench.views.blocks import Paragraph, Table
    from workbench.views.library import example_files, example_summary

    files = example_files()
    if names or folder:
        copies = {(folder or Path()) / name: files[name] for name in _chosen(names, list(files))}
        copy_files(copies, make_folders=True)
        written = list(copies)
        for target, source in copies.items():
            written += write_series_beside(load(source), target) if source.suffix == ".rxn" else []
        if as_json:
            print_json({"copied": [str(path) for path in written]})
        else:
            print("\n".join(tr("Wrote {path}.", path=path) for path in written))
    elif as_json:
        print_json({"examples": [{"name": name, "about": example_summary(path)} for name, path in files.items()]})
    else:
        rows = [[name, example_summary(path)] for name, path in files.items()]
        advice = tr("Copy one with 'workbench examples NAME', or all with 'workbench examples -o FOLDER'.")
        print_blocks([Table([tr("File"), tr("What it is")], rows), Paragraph(advice)])


def _chosen(names: list[str] | None, files: list[str]) -> list[str]:
    """A name may leave out the file's ending or folder, or be a folder."""
    from workbench.support.errors import closest, error, listed

    chosen = []
    for typed in names or ():
        name = typed.replace("\\", "/").removeprefix("examples/").rstrip("/")
        found = [file for file in files if any(f"/{name}{after}" in f"/{file}/" for after in "./")]
        if not found:
            raise error("example-unknown", name=typed, known=listed(files, 30), suggestion=closest(name, files))
        chosen += found
    return chosen or files
