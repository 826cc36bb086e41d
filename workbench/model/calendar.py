"""From model time to dates and back, for a model that has a start date."""

import datetime
import re
from collections.abc import Collection, Iterable
from dataclasses import dataclass
from typing import overload

from workbench.model.model import Model
from workbench.model.parts import DAYS_IN
from workbench.support.errors import error

When = float | datetime.date | str  # a model time or a date, or either as text


@dataclass(frozen=True)
class Calendar:
    start: datetime.date
    time_unit: str | None

    @classmethod
    def of(cls, model: Model) -> "Calendar | None":
        return cls(model.start_date, model.time_unit) if model.start_date else None

    @property
    def days_in_unit(self) -> float:
        return DAYS_IN[self.time_unit or "day"]

    @property
    def _zero(self) -> datetime.datetime:
        return datetime.datetime.combine(self.start, datetime.time())

    def time(self, date: datetime.date) -> float:
        """A date with no hour is the moment that it begins."""
        clock = date.time() if isinstance(date, datetime.datetime) else datetime.time()
        return (datetime.datetime.combine(date, clock) - self._zero) / datetime.timedelta(days=1) / self.days_in_unit

    def moment(self, time: float) -> datetime.datetime | None:
        """To the second. None for NaN, and outside the years 1 to 9999."""
        try:
            return self._zero + datetime.timedelta(seconds=round(time * self.days_in_unit * 86400))
        except (OverflowError, ValueError):
            return None

    def label(self, time: float) -> str | None:
        """The day that holds a time, with the hour where the model counts in less than days."""
        if (moment := self.moment(time)) is None:
            return None
        return moment.date().isoformat() if self.days_in_unit >= 1 else moment.isoformat(" ")

    def labels(self, times: Iterable[float]) -> list[str | None]:
        return [self.label(time) for time in times]


def date_heading(columns: Collection[str]) -> str:
    """A user's own name has no space."""
    return "calendar date" if "date" in columns else "date"


def time_text(model: Model, time: float) -> str:
    """For a message: the date if the model has one, and else the number."""
    calendar = Calendar.of(model)
    return (calendar and calendar.label(time)) or f"{time:.6g}"


@overload
def model_time(model: Model, when: When, name: str = ...) -> float: ...
@overload
def model_time(model: Model, when: None, name: str = ...) -> None: ...
def model_time(model: Model, when: When | None, name: str = "--until") -> float | None:
    """What was given for the option `name`, as a time of the model."""
    when = parsed_time(when, name) if isinstance(when, str) else when
    if not isinstance(when, datetime.date):
        return when
    if (calendar := Calendar.of(model)) is None:
        raise error("until-needs-start", name=name)
    if (time := calendar.time(when)) <= 0:
        raise error("until-before-start", name=name, date=when, start=calendar.start)
    return time


def parsed_time(text: str, name: str = "--until") -> float | datetime.date:
    try:
        if date := re.fullmatch(r"\s*(\d{4})[-/](\d\d?)[-/](\d\d?)\s*", text):
            return datetime.date(*map(int, date.groups()))
        return float(text)
    except ValueError:
        raise error("not-time-or-date", name=name, text=text) from None
