"""What the user said about how to read a file."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from typing import Any

from workbench.cases.cells.words import text_of
from workbench.cases.files.workbooks import as_cell
from workbench.support.errors import error, listed

_CHOICES = {
    "absent": ("missing", "zero"),
    "blank": ("missing", "zero"),
    "every": ("day", "week", "month"),
    "date_order": ("dmy", "mdy", "ymd"),
    "decimal": ("point", "comma"),
    "covers": ("following", "preceding"),
    "revisions": ("later", "earlier"),
    "weeks": ("epi", "iso"),
    "totals": ("drop", "add"),
}


@dataclass(frozen=True)
class Options:
    """The keywords of `read_cases`, checked and in one form."""

    time: tuple[str, ...] = ()
    count: tuple[str, ...] = ()
    where: tuple[str, ...] = ()  # each is COL=VALUE
    cumulative: bool = False
    absent: str | None = None
    blank: str | None = None
    every: str | None = None
    start: str | None = None
    year: int | None = None
    date_order: str | None = None
    decimal: str | None = None
    covers: str | None = None
    revisions: str | None = None
    weeks: str | None = None
    totals: str | None = None

    @classmethod
    def of(cls, **given: Any) -> "Options":
        given = {name: value for name, value in given.items() if value is not None and str(value) != ""}
        for name, choices in _CHOICES.items():
            if name in given and given[name] not in choices:
                raise error("cases-bad-option", name=name.replace("_", "-"), value=given[name], known=listed(choices))
        if "year" in given:
            if given["year"] not in range(1000, 3000):
                raise error("cases-bad-option", name="year", value=given["year"], known="1000 ... 2999")
            given["year"] = int(given["year"])
        if isinstance(where := given.get("where"), Mapping):
            given["where"] = [f"{name}={value}" for name, values in where.items() for value in _texts(values)]
        given |= {name: _texts(given[name]) for name in ("time", "count", "where") if name in given}
        if "start" in given:
            given["start"] = text_of(as_cell(given["start"]))
        return cls(**given)


def _texts(value: Any) -> tuple[str, ...]:
    several = isinstance(value, Iterable) and not isinstance(value, str)
    return tuple(text_of(as_cell(item)) for item in (value if several else [value]))
