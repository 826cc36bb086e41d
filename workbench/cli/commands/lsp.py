"""`workbench lsp`."""

from typing import Annotated

import typer

from workbench.support.translation import tr

HELP = tr("Serve an editor with errors, completion and renaming, over the Language Server Protocol.")


def command(
    stdio: Annotated[bool, typer.Option("--stdio", hidden=True)] = True,  # many editors pass it unasked
) -> None:
    from workbench.editor.lsp.server import serve

    serve()
