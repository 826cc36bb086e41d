"""`workbench sheet`: lab sheets and their answer keys."""

from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from workbench.cli.options.common import JsonOption
from workbench.support.translation import tr

if TYPE_CHECKING:
    from workbench.sheets.parts import Sheet

HELP = tr("Print a lab sheet or its answer key.")


def command(
    name: Annotated[
        str | None,
        typer.Argument(metavar="SHEET", help=tr("A Markdown file or a bundled lab. Leave it out to list the labs.")),
    ] = None,
    seed: Annotated[
        int, typer.Option("--seed", min=1, max=9999, help=tr("The sheet number; each has its own values."))
    ] = 1,
    students: Annotated[
        int, typer.Option("--students", min=1, max=500, help=tr("This many sheets, numbered from --seed."))
    ] = 1,
    key: Annotated[bool, typer.Option("--key", help=tr("The answers, for the teacher."))] = False,
    starter: Annotated[
        bool, typer.Option("--starter", help=tr("Only the reaction file that the lab starts from."))
    ] = False,
    output: Annotated[
        Path | None,
        typer.Option("-o", "--output", metavar="FILE", help=tr("Write it to this file; .html gives a page to print.")),
    ] = None,
    as_json: JsonOption = False,
) -> None:
    from workbench.cli.copying import refuse_existing
    from workbench.cli.output import check_destinations, tell
    from workbench.sheets.contents import contents_of
    from workbench.sheets.reading import read_sheet
    from workbench.support.files import write_file

    if starter and (key or as_json or students > 1):
        raise typer.BadParameter(tr("it cannot be used with --key, --json or --students"), param_hint="--starter")
    if name is None:
        if key or starter or output:
            raise typer.BadParameter(tr("name a sheet; 'workbench sheet' lists them"), param_hint="SHEET")
        _list(as_json)
        return
    sheet = read_sheet(name)
    contents = contents_of(sheet, seed)
    check_destinations([sheet.path, contents.cases], output)
    if output and output.suffix.lower() in (".doc", ".docx", ".pdf"):
        raise typer.BadParameter(tr("write an .html file, and print that from a browser"), param_hint="-o")
    if output and starter:
        refuse_existing(output)  # it may hold a student's work by now
    form = "json" if as_json else "html" if output and output.suffix.lower() in (".html", ".htm") else "text"
    seeds = range(seed, seed + students)
    text = contents.starter_text if starter else (_key if key else _sheets)(sheet, seeds, form)
    if output:
        tell(tr("Wrote {path}.", path=write_file(output, text.rstrip("\n") + "\n")))
    else:
        print(text.rstrip("\n"))


def _list(as_json: bool) -> None:
    from workbench.cli.output import print_blocks, print_json
    from workbench.sheets.reading import bundled_sheets, read_sheet
    from workbench.views.blocks import Paragraph, Table

    titles = {name: read_sheet(path).title for name, path in bundled_sheets().items()}
    if as_json:
        print_json({"sheets": [{"name": name, "title": title} for name, title in titles.items()]})
    else:
        advice = tr("Open one with 'workbench lab --sheet NAME'. Print it with 'workbench sheet NAME -o sheet.html'.")
        print_blocks([Table([tr("Lab sheet"), tr("What it is")], list(titles.items())), Paragraph(advice)])


def _sheets(sheet: "Sheet", seeds: range, form: str) -> str:
    import json

    from workbench.sheets.pages import sheet_page, sheet_text
    from workbench.sheets.version import student_version

    if form == "json":
        versions = [student_version(sheet, seed).to_dict() for seed in seeds]
        return json.dumps({"title": sheet.title, "sheets": versions}, indent=2)
    return sheet_page(sheet, seeds) if form == "html" else "\n\n".join(sheet_text(sheet, seed) for seed in seeds)


def _key(sheet: "Sheet", seeds: range, form: str) -> str:
    import json

    from workbench.cli.output import progress_bars
    from workbench.sheets.key import key_for
    from workbench.views.blocks import Heading
    from workbench.views.output.html import page
    from workbench.views.output.terminal import to_text

    with progress_bars():
        key = key_for(sheet, seeds)
    if form == "json":
        return json.dumps(key.to_dict(), indent=2)
    return page(key.title, key.blocks()) if form == "html" else to_text([Heading(key.title, 1), *key.blocks()])
