"""The look that all plots share. Figures are made without pyplot, so no window or global state is involved."""

import io
import warnings
from collections.abc import Iterable
from pathlib import Path
from typing import TYPE_CHECKING, Any

from workbench.support.errors import error
from workbench.support.files import PathLike, write_file
from workbench.support.translation import tr

if TYPE_CHECKING:
    from matplotlib.figure import Figure

# Okabe and Ito's palette, which readers with any common colour blindness can tell apart, with a darker yellow.
COLOURS = ("#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9", "#000000", "#8c8400")
_DASHES = ("-", "--", ":", "-.")


def line_style(position: int) -> dict[str, Any]:
    return {"color": COLOURS[position % len(COLOURS)], "linestyle": _DASHES[position // len(COLOURS) % len(_DASHES)]}


def new_figure(rows: int = 1, columns: int = 1, *, size: tuple[float, float] = (8, 4.5), **grid: Any) -> Any:
    """A figure and the flat list of its axes."""
    from matplotlib.figure import Figure

    figure = Figure(figsize=size, layout="constrained")
    panels = list(figure.subplots(rows, columns, squeeze=False, **grid).flat)
    for axes in panels:
        axes.spines[["top", "right"]].set_visible(False)
        axes.grid(color="#e3e7eb", linewidth=0.7)
        axes.set_axisbelow(True)
        axes.set_prop_cycle(color=COLOURS)
        axes.ticklabel_format(scilimits=(-4, 8), useOffset=False)
    return figure, panels


def literal(text: str) -> str:
    """Users' text for a title or a legend: Matplotlib would read `$...$` as mathematics, and hide `_name`."""
    return (" " if text.startswith("_") else "") + text.replace("$", r"\$")


def time_label(unit: str | None) -> str:
    return tr("Time ({unit})", unit=unit_plural(unit)) if unit else tr("Time")


def unit_plural(unit: str) -> str:
    return {
        "second": tr("seconds"),
        "minute": tr("minutes"),
        "hour": tr("hours"),
        "day": tr("days"),
        "week": tr("weeks"),
        "month": tr("months"),
        "year": tr("years"),
    }[unit]


def figure_bytes(figure: "Figure", kind: str) -> bytes:
    buffer = io.BytesIO()
    with warnings.catch_warnings():
        warnings.filterwarnings("ignore", message="Glyph .* missing")
        figure.savefig(buffer, format=kind, dpi=130, metadata={"Date": None} if kind == "svg" else None)
    return buffer.getvalue()


def plot_format(path: PathLike) -> str:
    kind = Path(path).suffix.lower().removeprefix(".")
    if kind not in ("png", "svg", "pdf"):
        raise error("plot-format", path=path)
    return kind


def save_figure(figure: "Figure", path: PathLike, *, inputs: Iterable[PathLike | None] = ()) -> Path:
    return write_file(path, figure_bytes(figure, plot_format(path)), inputs=inputs)
