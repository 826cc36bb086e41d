"""Named formulas and matrices of formulas, as blocks."""

from collections.abc import Iterable, Sequence

from workbench.model.expression import Expr
from workbench.model.model import Model
from workbench.model.text import expression_text
from workbench.support.errors import Problem
from workbench.views.blocks import Block, Caution, Formula, Heading, Paragraph
from workbench.views.output.latex import expression_latex

_WIDEST = 110  # characters; a wider matrix is listed entry by entry in the terminal


def equation(text: str, latex: str, expr: Expr, model: Model) -> Formula:
    return Formula(f"{text} = {expression_text(expr)}", f"{latex} = {expression_latex(expr, model)}")


def matrix(name: str, rows: Sequence[Sequence[Expr]], labels: Sequence[str], model: Model) -> Formula:
    cells = [list(map(expression_text, row)) for row in rows]
    widths = [max(map(len, column)) for column in zip(*cells, strict=True)]
    if sum(widths) + 3 * len(widths) <= _WIDEST:
        lines = [f"{name} =", *("  [ " + "   ".join(map(str.ljust, row, widths)) + " ]" for row in cells)]
    else:
        places = [(i, j) for i, row in enumerate(cells) for j, cell in enumerate(row) if cell != "0"]
        lines = [f"{name}[{labels[i]}, {labels[j]}] = {cells[i][j]}" for i, j in places]
    body = r" \\ ".join(" & ".join(expression_latex(expr, model) for expr in row) for row in rows)
    return Formula("\n".join(lines), rf"{name} = \begin{{pmatrix}} {body} \end{{pmatrix}}")


def remarks(notes: Iterable[Problem], severity: str) -> list[Block]:
    """Warnings as cautions, or notes as plain paragraphs."""
    kind = Caution if severity == "warning" else Paragraph
    return [kind(note.sentence) for note in notes if note.severity == severity]


def latex_of(blocks: Iterable[Block]) -> str:
    """The formulas among `blocks`, each group under its heading as a comment."""
    lines, heading = [], ""
    for block in blocks:
        if isinstance(block, Heading):
            heading = block.text
        elif isinstance(block, Formula):
            lines += [f"% {heading}"] * bool(heading) + [rf"\[ {block.latex} \]"]
            heading = ""
    return "\n".join(lines)
