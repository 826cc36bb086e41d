"""A result described once, as blocks that the terminal, pages, the lab and Jupyter each draw their own way.

All text in a block is plain text: whoever draws it escapes it.
"""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from importlib import import_module
from numbers import Integral, Real
from types import ModuleType
from typing import TYPE_CHECKING

from workbench.support.results import Displayed, Result
from workbench.support.translation import tr

if TYPE_CHECKING:
    from matplotlib.figure import Figure


@dataclass(frozen=True)
class Heading:
    text: str
    level: int = 2


@dataclass(frozen=True)
class Paragraph:
    text: str


@dataclass(frozen=True)
class Caution:
    """A warning or a limit that the reader must not miss."""

    text: str


@dataclass(frozen=True)
class Code:
    text: str


@dataclass(frozen=True)
class Formula:
    """`text` is for the terminal, `latex` for pages."""

    text: str
    latex: str


@dataclass(frozen=True)
class Table:
    """Cells are text, numbers or None; `cell_text` words them."""

    columns: Sequence[str]
    rows: Sequence[Sequence[object]]

    def is_numeric(self, column: int) -> bool:
        return not any(isinstance(row[column], str | bool) for row in self.rows)


@dataclass(frozen=True)
class Picture:
    """A Matplotlib figure, or SVG text of our own making. The terminal leaves it out."""

    figure: "Figure | str"
    caption: str = ""


Block = Heading | Paragraph | Caution | Code | Formula | Table | Picture


def view_of(result: Displayed | Result) -> ModuleType:
    return import_module(f"workbench.views.{result._view}")


def describe(result: Displayed | Result) -> list[Block]:
    return list(view_of(result).describe(result))


def summary(result: Result) -> list[Block]:
    """For the terminal. A view has a `summary` of its own where `describe` would draw pictures in vain."""
    return list(getattr(view_of(result), "summary", describe)(result))


def number(value: float, digits: int = 7) -> str:
    """A number for people. It has no thousands mark, which Spanish and English readers take in opposite ways."""
    if math.isnan(value):
        return "-"
    if 10**digits <= abs(value) < 1e12:
        return f"{value:.0f}"
    return f"{value + 0.0:.{digits}g}".replace("e-0", "e-").replace("e+", "e")


def cell_text(cell: object) -> str:
    if cell is None:
        return "-"
    if isinstance(cell, bool):
        return tr("yes") if cell else tr("no")
    return number(float(cell)) if isinstance(cell, Real) and not isinstance(cell, Integral) else str(cell)
