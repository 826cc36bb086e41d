"""The options of commands that run many independent jobs, used as `with parallel(workers=, scheduler=):`."""

from typing import Annotated

import typer

from workbench.support.translation import tr

WorkersOption = Annotated[
    int | None,
    typer.Option(
        "--workers", min=1, metavar="N", help=tr("How many cores to use. By default all, when the work is long enough.")
    ),
]
SchedulerOption = Annotated[
    str | None,
    typer.Option("--scheduler", metavar="ADDRESS", help=tr("Send the work to the Dask cluster at this address.")),
]
