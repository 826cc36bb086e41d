"""The options that say how to read a case file, shared by every command that takes one."""

import functools
import inspect
from collections.abc import Callable, Sequence
from typing import TYPE_CHECKING, Annotated, Any

import typer

from workbench.cases.options import CaseOptions, Covers, DateOrder, DecimalMark, Gap, Period, Revisions, Totals, Weeks
from workbench.support.translation import tr

if TYPE_CHECKING:
    from workbench.cases.series.case_series import CaseSeries

CasesArgument = Annotated[
    str, typer.Argument(metavar="FILE", help=tr("Case counts: CSV, TSV, xlsx, xls or ods, up to 200 MB."))
]


def _flags() -> list[inspect.Parameter]:
    def flag(name: str, kind: Any, words: str, metavar: str | None = None) -> inspect.Parameter:
        option = typer.Option("--" + name.replace("_", "-"), metavar=metavar, help=words)
        return inspect.Parameter(
            f"cases_{name}",
            inspect.Parameter.KEYWORD_ONLY,
            default=False if kind is bool else None,
            annotation=Annotated[kind if kind is bool else kind | None, option],
        )

    return [
        flag("time", str, tr("The column with the time, or the columns with year and week."), "COL[,COL]"),
        flag("count", list[str], tr("The column with the counts; 'rows' counts one case a row. Repeatable."), "COL"),
        flag(
            "where",
            list[str],
            tr("Keep only the rows with this value; also COL>=VALUE and COL<=VALUE. Repeatable."),
            "COL=VALUE",
        ),
        flag("cumulative", bool, tr("The counts are running totals.")),
        flag("absent", Gap, tr("What a week or day with no row means; missing unless said.")),
        flag("blank", Gap, tr("What an empty cell means; missing unless said.")),
        flag("sheet", str, tr("The sheet of a workbook, by name or number."), "NAME"),
        flag("every", Period, tr("Add the rows up by day, week or month.")),
        flag("start", str, tr("The data's date, week or time that is model time 0."), "WHEN"),
        flag("year", int, tr("The year of the first report, where the file gives none."), "YEAR"),
        flag("date_order", DateOrder, tr("Whether dates put the day, month or year first.")),
        flag("decimal", DecimalMark, tr("The decimal mark; the other one marks thousands.")),
        flag(
            "covers",
            Covers,
            tr("Whether a row counts the time that follows its date, or the time that ends with it."),
        ),
        flag("revisions", Revisions, tr("Which report to trust where a running total falls.")),
        flag("weeks", Weeks, tr("The calendar of weeks: epi from Sunday, or iso from Monday.")),
        flag("totals", Totals, tr("Whether rows that may be totals of others are left out or added.")),
    ]


def with_case_options(command: Callable[..., None]) -> Callable[..., None]:
    """Give a command the shared flags. Those that the user typed arrive in its parameter `case_options`."""
    signature, flags = inspect.signature(command), _flags()
    own = [parameter for name, parameter in signature.parameters.items() if name != "case_options"]

    @functools.wraps(command)
    def gathered(**arguments: object) -> None:
        given = {flag.name.removeprefix("cases_"): arguments.pop(flag.name) for flag in flags}
        command(**arguments, case_options={name: value for name, value in given.items() if value})

    gathered.__signature__ = signature.replace(parameters=[*own, *flags])  # type: ignore[attr-defined]
    gathered.__annotations__ = {parameter.name: parameter.annotation for parameter in (*own, *flags)}
    return gathered


def open_cases(file: str, case_options: CaseOptions, observed: Sequence[str] = ()) -> "CaseSeries":
    """The series that a command works on. What was assumed in reading it goes to standard error."""
    from workbench.cases.cells.table import sentence
    from workbench.cases.reading import read_series
    from workbench.cli.output import tell

    series = read_series(file, observed, **case_options)
    for note in series.notes:
        tell(note if note.severity == "warning" else sentence(note))
    return series
