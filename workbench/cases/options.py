"""What the user said about how to read a file."""

import datetime
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, replace
from typing import Literal, TypedDict, get_args, get_origin, get_type_hints

from workbench.cases.cells.words import as_cell, text_of
from workbench.support.errors import error, listed

Gap = Literal["missing", "zero"]
Period = Literal["day", "week", "month"]
DateOrder = Literal["dmy", "mdy", "ymd"]
DecimalMark = Literal["point", "comma"]
Covers = Literal["following", "preceding"]
Revisions = Literal["later", "earlier"]
Weeks = Literal["epi", "iso"]
Totals = Literal["drop", "add"]
Value = str | float | datetime.date
Where = Mapping[str, Value | Iterable[Value]] | str | Sequence[str]


class CaseOptions(TypedDict, total=False):
    """The keywords of `read_cases`, for a function that passes them on."""

    time: str | Sequence[str] | None
    count: str | Sequence[str] | None
    where: Where | None
    cumulative: bool
    absent: Gap | None
    blank: Gap | None
    sheet: str | int | None
    every: Period | None
    start: Value | None
    year: int | None
    date_order: DateOrder | None
    decimal: DecimalMark | None
    covers: Covers | None
    revisions: Revisions | None
    weeks: Weeks | None
    totals: Totals | None
    name: str | None


@dataclass(frozen=True)
class Options:
    """The keywords of `read_cases`, checked and in one form."""

    time: tuple[str, ...] = ()
    count: tuple[str, ...] = ()
    where: tuple[str, ...] = ()  # each is COL=VALUE
    cumulative: bool = False
    absent: Gap | None = None
    blank: Gap | None = None
    every: Period | None = None
    start: str | None = None
    year: int | None = None
    date_order: DateOrder | None = None
    decimal: DecimalMark | None = None
    covers: Covers | None = None
    revisions: Revisions | None = None
    weeks: Weeks | None = None
    totals: Totals | None = None

    def updated(self, given: Mapping[str, object]) -> "Options":
        checked = {name: _checked(name, value) for name, value in given.items() if value is not None and str(value)}
        return replace(self, **checked)  # type: ignore[arg-type]


_CHOICES = {
    name: get_args(kind)
    for name, hint in get_type_hints(Options).items()
    for kind in get_args(hint)
    if get_origin(kind) is Literal
}


def _checked(name: str, value: object) -> object:
    if name in _CHOICES and value not in _CHOICES[name]:
        raise error("cases-bad-option", name=name.replace("_", "-"), value=value, known=listed(_CHOICES[name]))
    if name == "year":
        if value not in range(1000, 3000):
            raise error("cases-bad-option", name="year", value=value, known="1000 ... 2999")
        return int(float(str(value)))
    if name == "where" and isinstance(value, Mapping):
        value = [f"{column}={text}" for column, values in value.items() for text in _texts(values)]
    if name in ("time", "count", "where"):
        return _texts(value)
    return text_of(as_cell(value)) if name == "start" else value


def _texts(value: object) -> tuple[str, ...]:
    items = value if isinstance(value, Iterable) and not isinstance(value, str) else [value]
    return tuple(text_of(as_cell(item)) for item in items)
