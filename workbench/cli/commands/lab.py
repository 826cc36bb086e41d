"""`workbench lab`."""

import os
import re
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from workbench.cli.options.common import ScenarioOption, SetOption, parse_settings
from workbench.support.translation import current_language, tr

if TYPE_CHECKING:
    from workbench.lab.offer import Offer

HELP = tr("Open the workbench in a browser, for yourself or for a class.")


def command(
    model: Annotated[
        str, typer.Argument(metavar="[MODEL]", help=tr("The model to open with: a file or a library model."))
    ] = "sir",
    settings: SetOption = None,
    scenario: ScenarioOption = None,
    sheets: Annotated[
        list[str] | None,
        typer.Option("--sheet", metavar="SHEET", help=tr("Open with this lab sheet: a name or a file. Repeatable.")),
    ] = None,
    port: Annotated[
        int | None, typer.Option(min=0, max=65535, metavar="P", help=tr("The port; 8765 if that is free."))
    ] = None,
    host: Annotated[
        str | None,
        typer.Option(metavar="ADDRESS", help=tr("Let others in, with an access code; 0.0.0.0 is the whole room.")),
    ] = None,
    code: Annotated[
        str | None, typer.Option("--code", metavar="CODE", help=tr("Your own access code, instead of a new one."))
    ] = None,
    time_limit: Annotated[
        float, typer.Option(min=0.1, metavar="SECONDS", help=tr("The most time for one fit, scan or report."))
    ] = 600,
    memory_limit: Annotated[int, typer.Option(min=300, metavar="MB", help=tr("The most memory for each one."))] = 2000,
    no_browser: Annotated[bool, typer.Option("--no-browser", help=tr("Only print the link."))] = False,
) -> None:
    import threading
    import webbrowser

    from workbench.lab import server, serving
    from workbench.lab.access import Door, new_code
    from workbench.lab.offer import Limits

    if code is not None and not re.fullmatch(r"[A-Za-z0-9-]{6,40}", code):
        raise typer.BadParameter(tr("use 6 to 40 letters and digits, without accents"), param_hint="--code")
    offer = _offer(model, parse_settings(settings), scenario, sheets or [])
    with serving.listen(host or "127.0.0.1", port) as listener:
        address, port = listener.getsockname()[:2]
        door = Door(code or (new_code() if host else None), port)
        limits = Limits(time_limit, memory_limit)
        application = server.application(offer, door=door, limits=limits, language=current_language())
        own, room = serving.links(address, port, door.code)
        _announce(own, room, door.code)
        if not no_browser:  # in a thread, since some systems wait here until the browser closes
            threading.Thread(target=webbrowser.open, args=[own], daemon=True).start()
        serving.serve(application, listener)


def _announce(own: str, room: list[str], code: str | None) -> None:
    lines = [tr("The lab is at {link}", link=own)]
    lines += [tr("For the class: {link}", link=link) for link in room]
    lines += [tr("Access code: {code}", code=code)] if code else []
    print(*lines, tr("Keep this window open. Ctrl-C stops the lab."), sep="\n", flush=True)


def _offer(name: str, values: dict[str, str], scenario: str | None, sheets: list[str]) -> "Offer":
    from workbench.lab.offer import Offer

    text = _starting_text(name, values, scenario)
    scenario = None if values else scenario  # with --set it is written out, since it must not have the last word
    return Offer(Path(name).stem, text, scenario, tuple(map(_checked_sheet, sheets)))


def _starting_text(name: str, values: dict[str, str], scenario: str | None) -> str:
    from workbench.exchange.loading import read_model
    from workbench.language import limits
    from workbench.language.building.timekeeping import Loaded
    from workbench.language.editing import with_values_written
    from workbench.language.writer import to_text
    from workbench.support.files import decode_text, read_bytes

    reading = read_model(name, scenario=scenario, values=values)
    mendable = name.lower().endswith((".rxn", ".txt")) and os.path.isfile(name) and not (values or scenario)
    if reading.model is None and mendable:  # the editor is the place to mend it
        return decode_text(read_bytes(name, megabytes=limits.MEGABYTES), name)
    model = reading.unwrap()
    if model.source is None or (values and scenario):
        return to_text(model)
    numbers = {model.key(name): model.values[name] for name in model.settings}
    return with_values_written(model.source, numbers, Loaded(model.series)) if values else model.source


def _checked_sheet(name: str) -> str:
    """A teacher's mistake is told now, not in front of the class."""
    from workbench.sheets.answers import answer_key
    from workbench.sheets.reading import bundled_sheets, read_sheet

    sheet = read_sheet(name)
    for known, path in bundled_sheets().items():
        if path.samefile(sheet.path):
            return known
    answer_key(sheet, 1)
    return os.path.abspath(name)
