"""Results go to standard output; messages and progress go to standard error."""

import json
import sys
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from pathlib import Path

from workbench.support.files import PathLike, check_output
from workbench.support.progress import watching_progress
from workbench.support.results import Result, plain
from workbench.views.blocks import Block, summary, view_of
from workbench.views.output.figures import plot_format, save_figure
from workbench.views.output.terminal import to_text


def tell(message: object) -> None:
    print(message, file=sys.stderr)


def print_json(content: object) -> None:
    print(json.dumps(plain(content), indent=2, allow_nan=False))


def print_blocks(blocks: Iterable[Block]) -> None:
    print(to_text(blocks))


def deliver(result: Result, as_json: bool, plot: Path | None = None) -> None:
    """Print the result, and draw it if asked. `check_destinations` has seen to it that the plot is no input."""
    if plot:
        save_figure(view_of(result).figure(result), plot)
    if as_json:
        print_json(result.to_dict())
    else:
        print_blocks(summary(result))


def check_destinations(inputs: Iterable[PathLike | None], output: Path | None = None, plot: Path | None = None) -> None:
    """Refuse bad destinations before the work, so that a failure leaves no file changed."""
    inputs = list(inputs)
    if plot:
        plot_format(plot)
    for path in filter(None, (output, plot)):
        check_output(path, inputs)


@contextmanager
def progress_bars() -> Iterator[None]:
    """Show the progress of the work inside, when someone is there to see it."""
    if not sys.stderr.isatty():
        yield
        return
    from rich.console import Console
    from rich.markup import escape
    from rich.progress import Progress

    with Progress(console=Console(stderr=True), transient=True, redirect_stdout=False) as bars:
        task = bars.add_task("", visible=False)

        def update(label: str, done: int, total: int) -> None:
            bars.update(task, description=escape(label), completed=done, total=total, visible=True)

        with watching_progress(update):
            yield
