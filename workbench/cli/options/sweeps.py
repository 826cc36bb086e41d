"""What the commands that explore a model share: their options, and the table that they write."""

from collections.abc import Iterable, Mapping
from pathlib import Path
from typing import Annotated

import typer

from workbench.cli.options.common import until_option
from workbench.support.translation import tr

ShowOption = Annotated[
    str | None,
    typer.Option(
        "--show", metavar="NAME", help=tr("The species, or a sum such as I+Ia, to follow. By default the infectious.")
    ),
]
MeasureOption = Annotated[
    list[str] | None,
    typer.Option(
        "--measure", metavar="NAME", help=tr("What to measure: peak, peak_time, final_value, final_size or r0.")
    ),
]
UntilOption = Annotated[
    str | None,
    until_option(tr("How long each run lasts. By default, until the outbreak is over.")),
]
LogOption = Annotated[bool, typer.Option("--log", help=tr("Spread the values by equal factors, not equal steps."))]
CsvOption = Annotated[
    Path | None, typer.Option("-o", "--output", metavar="FILE", help=tr("Write the whole table to this CSV file."))
]


def check_files(model_path: str | None, output: Path | None, plot: Path | None) -> None:
    """Before the work: a table goes only into a text file, and nothing goes over the model."""
    from workbench.cli.output import check_destinations
    from workbench.support.errors import error

    check_destinations([model_path], output, plot)
    if output and output.suffix.lower() not in ("", ".csv", ".txt"):
        raise error("table-format", path=output)


def write_table(columns: Mapping[str, Iterable[object]], path: Path | None) -> None:
    from workbench.support.files import write_file
    from workbench.views.output.spreadsheet import csv_file, to_csv

    if path:
        write_file(path, csv_file(to_csv(list(columns), zip(*columns.values(), strict=True))))
