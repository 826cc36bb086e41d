"""The `workbench` command."""

import io
import os
import pkgutil
import sys
from collections.abc import Callable
from importlib import import_module
from typing import Annotated

import typer

from workbench.cli import commands
from workbench.cli.parser_words import Command, Group, usage_error
from workbench.support.errors import Problem, WorkbenchError, error, hearing
from workbench.support.translation import LANGUAGES, current_language, speaking, tr

# The order of a user's work; a command that is not here comes last.
_ORDER = """lab models new examples check format show simulate r0 equilibria scan sensitivity bifurcation phase
data fit compare trend ttest report export lsp"""


def main() -> None:
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(encoding="utf-8", errors="backslashreplace")
    try:
        status = run(sys.argv[1:])
        sys.stdout.flush()
    except BrokenPipeError:  # the reader, such as `head`, has seen enough
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        status = 0
    except KeyboardInterrupt:  # Typer catches it only once a command runs
        status = 130
    except Exception as failure:
        if os.environ.get("WORKBENCH_DEBUG"):
            raise
        code = "out-of-room" if isinstance(failure, MemoryError | RecursionError) else "internal"
        print(error(code, reason=f"{type(failure).__name__}: {failure}"), file=sys.stderr)
        status = 1
    sys.exit(status)


def run(arguments: list[str]) -> int:
    """Run one command line and give its exit status."""
    given = len(arguments)
    language, arguments = _take_language(arguments)
    shared = {"language_given": len(arguments) < given}
    if language not in LANGUAGES:
        print(tr("--lang takes 'en' or 'es'."), file=sys.stderr)
        return 2
    with speaking(language), hearing(_teller()):
        command = typer.main.get_command(_application(arguments))
        try:
            # Typer would expand wildcards on Windows, and `--set k=2*3` is not a file name.
            status = command.main(arguments, "workbench", standalone_mode=False, windows_expand_args=False, obj=shared)
            return int(status or 0)
        except WorkbenchError as failure:
            print(failure, file=sys.stderr)
            return 1
        except typer.TyperException as failure:
            print(usage_error(failure), file=sys.stderr)
            return failure.exit_code
        except SystemExit as stop:
            return int(stop.code or 0)


def _teller() -> Callable[[Problem], None]:
    """Prints each warning once, however often the command reads its input."""
    told: set[str] = set()

    def tell(found: Problem) -> None:
        if (text := str(found)) not in told:
            told.add(text)
            print(text, file=sys.stderr)

    return tell


def _take_language(arguments: list[str]) -> tuple[str, list[str]]:
    """`--lang` may stand anywhere, and must be known before the help texts are made."""
    language, rest = current_language(), []
    remaining = iter(arguments)
    for argument in remaining:
        if argument == "--lang":
            language = next(remaining, "")
        elif argument.startswith("--lang="):
            language = argument.removeprefix("--lang=")
        else:
            rest.append(argument)
    return language, rest


def _application(arguments: list[str]) -> typer.Typer:
    app = typer.Typer(
        help=tr("Write an epidemic as a list of reactions; simulate it, fit it, and derive R0 and stability."),
        cls=Group,
        no_args_is_help=True,
        add_completion=False,
        rich_markup_mode=None,
        context_settings={"help_option_names": ["-h", "--help"], "max_content_width": 120},
    )

    @app.callback()
    def options(
        lang: Annotated[str, typer.Option(metavar="en|es", help=tr("The language; also WORKBENCH_LANG."))] = "",
        version: Annotated[
            bool, typer.Option("--version", callback=_print_version, is_eager=True, help=tr("Show the version."))
        ] = False,
    ) -> None:
        """Listed here for the help; `--lang` has already been taken."""

    available = [module.name for module in pkgutil.iter_modules(commands.__path__)]
    ordered = [name for name in dict.fromkeys([*_ORDER.split(), *available]) if name in available]
    for name in arguments[:1] if arguments and arguments[0] in available else ordered:
        module = import_module(f"{commands.__name__}.{name}")
        app.command(name, cls=Command, help=module.HELP)(module.command)
    return app


def _print_version(asked: bool) -> None:
    if asked:
        from importlib.metadata import version

        print(version("reaction-workbench"))
        raise typer.Exit
