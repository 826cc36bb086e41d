"""Words and axis labels that scans, sensitivities, bifurcations and phase planes share."""

from collections.abc import Iterable
from typing import TYPE_CHECKING

from workbench.analysis.network.dimensions import time_powers
from workbench.analysis.reproduction.hosts import find_hosts
from workbench.model.model import Model
from workbench.support.errors import Problem, listed
from workbench.support.translation import tr
from workbench.views.blocks import Block, Caution, Paragraph, number
from workbench.views.output.figures import literal, unit_plural

if TYPE_CHECKING:
    from matplotlib.axis import XAxis, YAxis
    from matplotlib.figure import Figure

_LONGEST_NAME = 28


def short_name(shown: str) -> str:
    """A long sum cut to its first and last terms."""
    if len(shown) <= _LONGEST_NAME:
        return shown
    terms = shown.split(" + ")
    return f"{terms[0]} + ... + {terms[-1]}" if len(terms) > 2 else shown[:_LONGEST_NAME] + "..."


def measure_label(measure: str, shown: str, time_unit: str | None) -> str:
    name = short_name(shown)
    return {
        "peak": tr("Peak of {name}", name=name),
        "peak_time": tr("Time of peak") + (f" ({unit_plural(time_unit)})" if time_unit else ""),
        "final_value": tr("{name} at the end", name=name),
        "final_size": tr("Final size"),
        "r0": "R0",
    }[measure]


def amount_label(shown: str) -> str:
    return literal(tr("Amount of {name}", name=short_name(shown)))


def parameter_label(key: str, model: Model) -> str:
    """A parameter's name, with its unit where the formulas leave no doubt."""
    power = time_powers(model).get(key) if model.time_unit else None
    if not power or not model.time_unit:
        return literal(key)
    rates = {
        "second": tr("per second"),
        "minute": tr("per minute"),
        "hour": tr("per hour"),
        "day": tr("per day"),
        "week": tr("per week"),
        "month": tr("per month"),
        "year": tr("per year"),
    }
    return literal(f"{key} ({rates[model.time_unit] if power < 0 else unit_plural(model.time_unit)})")


def make_logarithmic(axis: "XAxis | YAxis") -> None:
    """With plain numbers, and some between the powers of ten where there are few of those."""
    from matplotlib.ticker import FuncFormatter

    def between(value: float, _: int) -> str:
        low, high = axis.get_view_interval()
        digits = "123456789" if high < 5 * low else "25" if high < 300 * low else ""
        return number(value, 3) if f"{value:e}"[0] in digits else ""

    axis.axes.set(**{f"{axis.axis_name}scale": "log"})
    axis.set_major_formatter(FuncFormatter(lambda value, _: number(value, 3)))
    axis.set_minor_formatter(FuncFormatter(between))


def footnote(drawing: "Figure", text: str) -> None:
    drawing.supxlabel(text, fontsize="small", color="#56616d")


def what_was_measured(measures: Iterable[str], shown: str, until: float | None, model: Model) -> list[Block]:
    if until is None:
        return []
    span = number(until) + (f" {unit_plural(model.time_unit)}" if model.time_unit else "")
    text = tr("Each run follows {name} for a time of {span}.", name=shown, span=span)
    if "final_size" in measures and (hosts := find_hosts(model)):
        text += " " + tr(
            "The final size counts the infections that pass through {names}, the starting cases included.",
            names=listed(model.by_species(hosts.infected), 6),
        )
    return [Paragraph(text)]


def note_blocks(notes: Iterable[Problem]) -> list[Block]:
    return [(Paragraph if note.severity == "note" else Caution)(note.sentence) for note in notes]


def kind_name(kind: str) -> str:
    return {"disease-free": tr("disease-free"), "endemic": tr("endemic"), "other": tr("other")}[kind]


def stability_name(stable: bool | None) -> str:
    return tr("undecided") if stable is None else tr("stable") if stable else tr("unstable")
