"""`workbench new`: a library model as a file of one's own."""

from pathlib import Path
from typing import Annotated

import typer

from workbench.cli.options.common import OutputOption
from workbench.support.translation import tr

HELP = tr("Copy a library model to a file that you can edit.")


def command(
    name: Annotated[str, typer.Argument(metavar="MODEL", help=tr("A name that 'workbench models' lists."))] = "sir",
    file: Annotated[
        Path | None, typer.Argument(metavar="FILE", help=tr("The new file; by default, the model's name with .rxn."))
    ] = None,
    output: OutputOption = None,
) -> None:
    from workbench.cli.copying import copy_files
    from workbench.exchange.loading import load
    from workbench.exchange.series_files import write_series_beside
    from workbench.support.bundled import example_models, library_models
    from workbench.support.errors import closest, error, listed

    if file and output:
        raise typer.BadParameter(tr("name the new file only once"), param_hint="-o")
    models = library_models() | example_models()
    source = models.get(name.removesuffix(".rxn"))
    if source is None:
        raise error("library-unknown", name=name, known=listed(models, 30), suggestion=closest(name, models))
    target = file or output or Path(source.name)
    if target.is_dir():
        target /= source.name
    elif not target.suffix:
        target = target.with_suffix(".rxn")
    copy_files({target: source})
    for path in write_series_beside(load(source), target):
        print(tr("Wrote {path}.", path=path))
    print(tr("Wrote {path}. Edit it in any text editor, then try 'workbench simulate' on it.", path=target))
