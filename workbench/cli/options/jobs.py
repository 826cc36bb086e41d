"""The options of commands with many runs, used as `with parallel(workers=, scheduler=, engine=):`."""

from typing import Annotated, Literal

import typer

from workbench.support.translation import tr

WorkersOption = Annotated[
    int | None,
    typer.Option(
        "--workers", min=1, metavar="N", help=tr("How many cores to use. By default all, when the work is long enough.")
    ),
]
EngineOption = Annotated[
    Literal["auto", "kernel", "roadrunner"],
    typer.Option(
        "--engine", help=tr("What does the runs. By default the compiled kernel, when there are enough of them.")
    ),
]
SchedulerOption = Annotated[
    str | None,
    typer.Option("--scheduler", metavar="ADDRESS", help=tr("Send the work to the Dask cluster at this address.")),
]
