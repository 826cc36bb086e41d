"""What the commands that derive formulas share."""

from collections.abc import Iterable
from typing import Annotated

import typer

from workbench.support.errors import Problem
from workbench.support.translation import tr
from workbench.views.blocks import Block

LatexOption = Annotated[bool, typer.Option("--latex", help=tr("Print only the formulas, as LaTeX."))]
SecondsOption = Annotated[
    float, typer.Option(metavar="S", help=tr("Time for the algebra; after it, numbers come without formulas."))
]


def print_latex(blocks: Iterable[Block], notes: Iterable[Problem]) -> None:
    from workbench.cli.output import tell
    from workbench.views.matrices import latex_of

    for note in notes:
        tell(note.sentence)
    print(latex_of(blocks))
