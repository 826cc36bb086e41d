"""Blocks as text for a console."""

import shutil
import sys
import textwrap
from collections.abc import Iterable

from workbench.views.blocks import Block, Caution, Heading, Paragraph, Picture, Table, cell_text


def to_text(blocks: Iterable[Block]) -> str:
    # Piped text is left unwrapped, so that it can be searched.
    width = min(shutil.get_terminal_size().columns, 120) - 1 if sys.stdout.isatty() else sys.maxsize
    return "\n\n".join(_block(block, width) for block in blocks if not isinstance(block, Picture))


def _block(block: Block, width: int) -> str:
    match block:
        case Heading(text, level):
            return f"{text}\n{('=' if level == 1 else '-') * min(len(text), width)}"
        case Paragraph(text):
            return _wrapped(text, width, "")
        case Caution(text):
            return _wrapped(text, width, "! ")
        case Table():
            return _table(block, width)
    return textwrap.indent(getattr(block, "text", ""), "  ")


def _wrapped(text: str, width: int, mark: str) -> str:
    wrapper = textwrap.TextWrapper(width, mark, " " * len(mark), break_long_words=False, break_on_hyphens=False)
    return wrapper.fill(text)


def _table(table: Table, width: int) -> str:
    """Aligned columns. Only the last one wraps, and only if it is text: a number is never cut."""
    rows = [list(table.columns), *([cell_text(cell) for cell in row] for row in table.rows)]
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    numeric = [table.is_numeric(column) for column in range(len(widths))]
    indent = sum(widths[:-1]) + 2 * (len(widths) - 1)
    if not numeric[-1]:
        widths[-1] = min(widths[-1], max(width - indent, 30))
    rows.insert(1, ["-" * size for size in widths])
    lines = []
    for row in rows:
        if len(row[-1]) > widths[-1]:
            row[-1] = _wrapped(row[-1], widths[-1], "").replace("\n", "\n" + " " * indent)
        cells = zip(row, widths, numeric, strict=True)
        lines.append("  ".join(cell.rjust(size) if right else cell.ljust(size) for cell, size, right in cells).rstrip())
    return "\n".join(lines)
