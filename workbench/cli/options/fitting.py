"""The options that `fit` and `compare` share."""

from typing import Annotated

import typer

from workbench.support.translation import tr

ObserveOption = Annotated[
    list[str] | None,
    typer.Option(
        "--observe",
        metavar="NAME=FORMULA",
        help=tr("What the counts are, such as 'cases=rho*new(I)', in place of the file's 'observe' lines. Repeatable."),
    ),
]
StartsOption = Annotated[
    int | None,
    typer.Option(
        "--starts", min=1, metavar="N", help=tr("How many searches to start. By default 16 or more, as needed.")
    ),
]


def parse_observations(texts: list[str] | None) -> dict[str, str]:
    """A formula without a name is called `cases`."""
    observations: dict[str, str] = {}
    for text in texts or ():
        name, equals, formula = (part.strip() for part in text.partition("="))
        if not equals or "(" in name:  # the sign belongs to a comparison inside the formula
            name, formula = "cases", text
        if not name or name in observations:
            raise typer.BadParameter(tr("give each formula a name of its own: NAME=FORMULA"), param_hint="--observe")
        observations[name] = formula
    return observations


def parse_free(texts: list[str] | None) -> dict[str, tuple[str, str]]:
    from workbench.language.reader import Typed

    ranges: dict[str, tuple[str, str]] = {}
    for text in texts or ():
        name, _, bounds = (part.strip() for part in text.partition("="))
        low, dots, high = bounds.partition("..")
        if not (name and dots):
            raise typer.BadParameter(tr("write NAME=LOW..HIGH, not '{text}'", text=text), param_hint="--free")
        first, last = (Typed.at(f"--free {name}", end) for end in (low, high))
        ranges[name] = first, last
    return ranges
