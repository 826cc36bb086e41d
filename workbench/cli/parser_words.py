"""Typer's own words, in the reader's language and without programmers' shorthand. It has no translations."""

import io
import re
from typing import Any

from typer.core import TyperCommand, TyperGroup

from workbench.language.checks.pasted import point_for_thousands
from workbench.support.errors import Place, warn
from workbench.support.translation import tr


class Command(TyperCommand):
    def parse_args(self, ctx: Any, args: list[str]) -> list[str]:
        """Every numeric option is looked at as it was typed, since `20.000` is 20 by the time a command has it."""
        typed = self.make_parser(ctx).parse_args(list(args))[0] if any("." in arg for arg in args) else {}
        rest = super().parse_args(ctx, args)
        for option in self.params:
            texts, values = (_flat(given.get(option.name or "")) for given in (typed, ctx.params))
            for text, value in zip(texts, values, strict=False):
                is_number = isinstance(text, str) and (isinstance(value, int | float) or option.name == "until")
                if is_number and (doubt := point_for_thousands(str(text), Place(option.opts[-1]))):
                    warn(doubt)
        return rest

    def get_help(self, ctx: Any) -> str:
        return _reworded(super().get_help(ctx))


class Group(TyperGroup):
    def get_help(self, ctx: Any) -> str:
        return _reworded(super().get_help(ctx))


def _flat(value: object) -> list[object]:
    return [part for item in value for part in _flat(item)] if isinstance(value, list | tuple) else [value]


def usage_error(failure: Any) -> str:
    failure.show(text := io.StringIO())
    return _reworded(text.getvalue()).rstrip()


def _reworded(text: str) -> str:
    text = re.sub(r"\{(\[?[A-Z.]+\]?)\}", r"\1", text)
    text = re.sub(r"<(?:(str|path)|(int|float)( range)?)>", lambda m: ("" if m[1] else "N").ljust(len(m[0])), text)
    for pattern, words in {
        r"^Usage:": tr("Usage:"),
        r"^Arguments:": tr("Arguments:"),
        r"^Options:": tr("Options:"),
        r"^Commands:": tr("Commands:"),
        r"\[OPTIONS\]": tr("[OPTIONS]"),
        r"COMMAND \[ARGS\]\.\.\.": tr("COMMAND ..."),
        r"Show this message and exit\.": tr("Show this help."),
        r"\s+\[required\]": "",
        r"\[default:": tr("[default:"),
        r"Try ('.*') for help\.": tr("For help, run {command}.", command=r"\1"),
        r"Missing argument": tr("This is missing:"),
        r"Missing option": tr("This option is missing:"),
        r"Missing command\.": tr("A command is missing."),
        r"No such option:": tr("There is no such option:"),
        r"No such command": tr("There is no command"),
        r"Did you mean (.*)\?": tr("Did you mean {names}?", names=r"\1"),
        r"Possible options:": tr("Possible options:"),
        r"Option ('.*') requires an argument\.": tr("{option} needs a value.", option=r"\1"),
        r"Got unexpected extra argument(?:s|\(s\))?": tr("This is too much; put names with spaces in quotation marks:"),
        r"Invalid value for": tr("Wrong value for"),
        r"Input should be a valid number.*": tr("give a number, with a point for decimals"),
        r"Input should be a valid integer.*": tr("give a whole number"),
        r"Input should be greater than or equal to": tr("it must be at least"),
        r"Input should be less than or equal to": tr("it must be at most"),
        r"Value error, (.*) is not one of": tr("{value} is not one of", value=r"\1"),
    }.items():
        text = re.sub(pattern, words, text, flags=re.MULTILINE)
    return text
