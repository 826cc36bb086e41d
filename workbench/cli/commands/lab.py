"""`workbench lab`."""

import base64
import os
import re
from contextlib import ExitStack
from dataclasses import replace
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from workbench.cli.options.common import ScenarioOption, SetOption, parse_settings
from workbench.support.translation import current_language, tr

if TYPE_CHECKING:
    from workbench.lab.classroom.store import Store
    from workbench.lab.offer import Offer

HELP = tr("Open the workbench in a browser, for yourself or for a class.")


def command(
    context: typer.Context,
    model: Annotated[
        str | None, typer.Argument(metavar="[MODEL]", help=tr("The model to open with: a file or a library model."))
    ] = None,
    settings: SetOption = None,
    scenario: ScenarioOption = None,
    sheets: Annotated[
        list[str] | None,
        typer.Option("--sheet", metavar="SHEET", help=tr("Open with this lab sheet: a name or a file. Repeatable.")),
    ] = None,
    folder: Annotated[
        Path | None,
        typer.Option(
            "--class", metavar="FOLDER", help=tr("Keep a class's work in this folder, with a teacher's page.")
        ),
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
    new_teacher_code: Annotated[
        bool, typer.Option("--new-teacher-code", help=tr("Replace the teacher's code, if students have seen it."))
    ] = False,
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

    if code is not None and not (re.fullmatch(r"[A-Za-z0-9-]{6,40}", code) and code.strip("-")):
        raise typer.BadParameter(tr("use 6 to 40 letters and digits, without accents"), param_hint="--code")
    if new_teacher_code and not folder:
        raise typer.BadParameter(tr("it goes with --class"), param_hint="--new-teacher-code")
    offer = _offer(model or "sir", parse_settings(settings), scenario, sheets or [])
    with ExitStack() as closing:
        listener = closing.enter_context(serving.listen(host or "127.0.0.1", port))
        address, port = listener.getsockname()[:2]
        store = None
        if folder:
            store = _class(folder, code, new_teacher_code, closing)
            offer, code = _lesson(store, offer, bool(model or settings or scenario or sheets)), store.get("class code")
        door = Door(code or (new_code() if host else None), port)
        own, room = serving.links(address, port, door.code)
        application = server.application(
            offer,
            door=door,
            limits=Limits(time_limit, memory_limit),
            language=current_language(),
            follow_browser=not context.obj["language_given"],
            store=store,
            links=room or [own],
        )
        lines = [tr("The lab is at {link}", link=own), *(tr("For the class: {link}", link=link) for link in room)]
        if store:
            own = f"{own.partition('?')[0]}teacher?code={store.get('teacher code')}"
            lines += _about_class(store, own, shared=host is not None)
        elif door.code:
            lines.append(tr("Access code: {code}", code=door.code))
        print(*lines, tr("Keep this window open. Ctrl-C stops the lab."), sep="\n", flush=True)
        if not no_browser:  # in a thread, since some systems wait here until the browser closes
            threading.Thread(target=webbrowser.open, args=[own], daemon=True).start()
        serving.serve(application, listener)


def _class(folder: Path, code: str | None, new_teacher_code: bool, closing: ExitStack) -> "Store":
    from workbench.lab.classroom.store import Store

    store = Store(folder, create=True)
    closing.callback(store.close)
    with store.writing():
        if code:
            store.set("class code", code)
        if new_teacher_code:
            store.new_teacher_code()
    return store


def _lesson(store: "Store", offer: "Offer", chosen: bool) -> "Offer":
    """With no model or sheet `chosen`, the class goes on with its last lesson."""
    from workbench.cli.output import progress_bars
    from workbench.lab.classroom.preparing import last_offer, prepare

    if not chosen and (last := last_offer(store)):
        offer = replace(last, sheets=tuple(map(_checked_sheet, last.sheets)))
    with progress_bars():
        return prepare(store, offer)


def _about_class(store: "Store", teachers_link: str, *, shared: bool) -> list[str]:
    return [
        tr("Class code: {code}", code=store.get("class code")),
        tr("The teacher's page, for you alone: {link}", link=teachers_link),
        tr("The class is kept in {path}", path=store.path),
        *([] if shared else [tr("Only this computer can connect. To let the room in, add --host 0.0.0.0.")]),
    ]


def _offer(name: str, values: dict[str, str], scenario: str | None, sheets: list[str]) -> "Offer":
    from workbench.exchange.loading import read_model
    from workbench.exchange.series_files import data_files
    from workbench.lab.offer import Offer

    text = _starting_text(name, values, scenario)
    model = read_model(name).model if "series" in text else None
    files = [(file, base64.b64encode(content).decode()) for file, content in data_files(model).items()] if model else []
    scenario = None if values else scenario  # with --set it is written out, since it must not have the last word
    return Offer(Path(name).stem, text, scenario, tuple(map(_checked_sheet, sheets)), tuple(files))


def _starting_text(name: str, values: dict[str, str], scenario: str | None) -> str:
    from workbench.exchange.loading import read_model
    from workbench.language import limits
    from workbench.language.building.timekeeping import Loaded
    from workbench.language.editing import with_values_written
    from workbench.language.writer import to_text
    from workbench.support.bundled import locate_model
    from workbench.support.files import decode_text, read_bytes

    # By its path, so untranslated: browsers file their work under this text, and the page translates it.
    reading = read_model(locate_model(name), scenario=scenario, values=values)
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
