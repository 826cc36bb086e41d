"""Units of time: what a typed value comes to in a model's own unit, and the way back."""

import datetime
import math
from dataclasses import dataclass
from typing import Literal

from workbench.model.parts import DAYS_IN
from workbench.model.text import number_text

SECONDS_IN = {unit: round(days * 86400) for unit, days in DAYS_IN.items()}
_SPANISH = {
    "second": ("segundo", "segundos"),
    "minute": ("minuto", "minutos"),
    "hour": ("hora", "horas"),
    "day": ("día", "días", "dia", "dias"),
    "week": ("semana", "semanas"),
    "month": ("mes", "meses"),
    "year": ("año", "años", "ano", "anos"),
}
UNIT_WORDS = {word: unit for unit, spanish in _SPANISH.items() for word in (unit, f"{unit}s", *spanish)}
SINGULARS = frozenset(word for unit, spanish in _SPANISH.items() for word in (unit, *spanish[::2]))


@dataclass(frozen=True)
class Unit:
    """How a value is typed: `5 days`, `0.1 per day`, `1/(70 years)` or `2015-09-15`. `word` is in either language."""

    word: str
    form: Literal["duration", "rate", "inverse", "date"] = "duration"

    @property
    def power(self) -> int:
        """Of time: 1 for a duration, and -1 for a rate."""
        return 1 if self.form in ("duration", "date") else -1

    @property
    def label(self) -> str:
        """What follows a number: `days` or `per day`."""
        unit = UNIT_WORDS[self.word]
        if self.word.startswith(unit):
            return f"{unit}s" if self.power > 0 else f"per {unit}"
        return _SPANISH[unit][1] if self.power > 0 else f"por {_SPANISH[unit][0]}"

    def ratio(self, time_unit: str) -> tuple[int, int]:
        """A number before `label`, times the first and over the second, is in `time_unit`."""
        typed, own = SECONDS_IN[UNIT_WORDS[self.word]], SECONDS_IN[time_unit]
        common = math.gcd(typed, own)
        return (typed // common, own // common) if self.power > 0 else (own // common, typed // common)

    def converted(self, number: float, time_unit: str) -> float:
        """The value in `time_unit` of the number that is typed in this form. For a date, it is in days."""
        if self.form == "inverse":
            return 1 / Unit(self.word).converted(number, time_unit) if number else math.inf
        times, over = self.ratio(time_unit)
        return number * times / over

    def typed(self, value: float, time_unit: str) -> float:
        """The reverse of `converted`."""
        if self.form == "inverse":
            return Unit(self.word).typed(1 / value, time_unit) if value else math.inf
        times, over = self.ratio(time_unit)
        return value * over / times

    def text(self, value: float, time_unit: str, start: datetime.date | None = None) -> str:
        """What reads back as exactly `value`: in this unit if any number does that, or else in `time_unit`."""
        if self.form == "date" and (day := date_at(value, time_unit, start)):
            return day.isoformat()
        near = self.typed(value, time_unit)
        for number in (float(f"{near:.14g}"), near, math.nextafter(near, math.inf), math.nextafter(near, -math.inf)):
            if math.isfinite(number) and self.converted(number, time_unit) == value:
                return self._around(number)
        return Unit(time_unit, "duration" if self.power > 0 else "rate")._around(value)

    def _around(self, number: float) -> str:
        if self.form == "inverse":
            return f"1/({Unit(self.word)._around(number)})"
        label = self.label
        if number == 1 and self.power > 0:
            label = "mes" if label == "meses" else label.removesuffix("s")
        return f"{number_text(number)} {label}"


def time_at(day: datetime.date, time_unit: str, start: datetime.date) -> float:
    return Unit("day").converted(float((day - start).days), time_unit)


def date_at(time: float, time_unit: str, start: datetime.date | None) -> datetime.date | None:
    """The date that starts at exactly this time, if there is one."""
    try:
        day = start and start + datetime.timedelta(round(Unit("day").typed(time, time_unit)))
    except (OverflowError, ValueError):
        return None
    return day if start and day and day.year >= 1000 and time_at(day, time_unit, start) == time else None
