"""What the commands that explore a model share: their options, and how they hand over a result."""

from importlib import import_module
from pathlib import Path
from typing import Annotated, Any

import typer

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
    float | None,
    typer.Option("--until", metavar="T", help=tr("How long each run lasts. By default, until the outbreak is over.")),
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


def deliver(result: Any, as_json: bool, output: Path | None, plot: Path | None) -> None:
    """Write the table and the plot where asked, and print the result."""
    from workbench.cli.output import print_result
    from workbench.views.output.figures import save_figure

    if plot:
        save_figure(import_module(f"workbench.views.{result._view}").figure(result), plot)
    if output:
        write_table(result, output)
    print_result(result, as_json)


def write_table(result: Any, path: Path) -> None:
    from workbench.support.files import write_file
    from workbench.views.output.spreadsheet import csv_file, to_csv

    columns = result.columns
    write_file(path, csv_file(to_csv(list(columns), zip(*columns.values(), strict=True))))
