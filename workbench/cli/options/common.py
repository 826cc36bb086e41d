"""Arguments and options that commands share, and the model that they name."""

from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from workbench.support.translation import tr

if TYPE_CHECKING:
    from workbench.model.model import Model

ModelArgument = Annotated[
    str,
    typer.Argument(
        metavar="MODEL", help=tr("A reaction, SBML, COPASI or Antimony file, or the name of a library model.")
    ),
]
SetOption = Annotated[
    list[str] | None,
    typer.Option("--set", metavar="NAME=VALUE", help=tr("Change a parameter or a starting value. Repeatable.")),
]
ScenarioOption = Annotated[
    str | None, typer.Option("--scenario", metavar="NAME", help=tr("Use one of the file's named sets of values."))
]
JsonOption = Annotated[bool, typer.Option("--json", help=tr("Print one JSON object."))]
PlotOption = Annotated[
    Path | None, typer.Option("--plot", metavar="FILE", help=tr("Draw the result: .png, .svg or .pdf."))
]
OutputOption = Annotated[
    Path | None, typer.Option("-o", "--output", metavar="FILE", help=tr("Write the result to this file."))
]
SeedOption = Annotated[int, typer.Option("--seed", min=0, help=tr("The same seed gives the same result."))]


def until_option(help: str) -> typer.models.OptionInfo:
    """`--until`, as text: only the model can turn a date into a time."""
    option: typer.models.OptionInfo = typer.Option("--until", metavar="T|DATE", help=help)
    return option


def open_model(name: str, settings: list[str] | None = None, scenario: str | None = None) -> "Model":
    """The model that a command works on. Its warnings go to standard error."""
    from workbench.exchange.loading import read_model

    return read_model(name, scenario=scenario, values=parse_settings(settings)).unwrap()


def parse_settings(settings: list[str] | None) -> dict[str, str]:
    """The values stay text until the model, which knows its unit of time, reads them."""
    from workbench.language.reader import Typed

    values: dict[str, str] = {}
    for setting in settings or ():
        name, equals, value = setting.partition("=")
        if not equals or not name.strip():
            raise typer.BadParameter(tr("write NAME=VALUE, not '{text}'", text=setting), param_hint="--set")
        values[name.strip()] = Typed.at(f"--set {name.strip()}", value)
    return values


def split_names(text: str) -> list[str]:
    """`I,E[1,2]` as its two names: a comma inside brackets does not separate."""
    parts, depth = [""], 0
    for character in text:
        depth += (character in "[(") - (character in "])")
        if character == "," and depth == 0:
            parts.append("")
        else:
            parts[-1] += character
    return [part.strip() for part in parts if part.strip()]
