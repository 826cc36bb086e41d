"""The axis that a file's times lie on, and its calendar."""

import datetime
import math
from bisect import bisect_right
from dataclasses import dataclass

from epiweeks import Week

from workbench.support.translation import tr

DAYS = {"second": 1 / 86400, "minute": 1 / 1440, "hour": 1 / 24, "day": 1, "week": 7, "month": 30.4375, "year": 365.25}
_LAST_DAY = datetime.date(9998, 1, 1).toordinal()


@dataclass(frozen=True)
class TimeAxis:
    """A position is a number of `unit`s; with no unit it is model time.

    On a `dated` axis, days are ordinals of the calendar, and months count from January of year 0. Weeks count from
    the first year's week 1, which is position 1.
    """

    unit: str | None
    dated: bool = False
    first_year: int = 0  # of weeks; 0 where the file gives none
    system: str = "cdc"  # weeks start on Sunday, as in the Americas; "iso" weeks start on Monday
    new_years: tuple[int, ...] = ()  # on an axis with no dates, the position of each later year's week or month 1

    def day(self, position: float) -> float:
        """The calendar's ordinal at a position of a dated axis."""
        if self.unit == "week":
            return Week(self.first_year, 1, self.system).startdate().toordinal() + 7 * (position - 1)
        if self.unit == "month":
            whole = math.floor(position)
            return _month_start(whole) + (position - whole) * (_month_start(whole + 1) - _month_start(whole))
        return position

    def position(self, day: float) -> float:
        """The inverse of `day`."""
        if self.unit == "month":
            date = date_of(day)
            whole = date.year * 12 + date.month - 1
            return whole + (day - _month_start(whole)) / (_month_start(whole + 1) - _month_start(whole))
        return (day - self.day(0)) / (7 if self.unit == "week" else 1)

    def year_offset(self, position: float) -> float:
        """What to take from a position on an axis of weeks, to get the week's number in its year."""
        if self.dated:
            return math.floor(position) - Week.fromdate(date_of(self.day(position)), self.system).week
        return (1, *self.new_years)[bisect_right(self.new_years, position)] - 1

    def label(self, position: float) -> str:
        """The day, week or month that holds a position."""
        if self.dated:
            date = date_of(self.day(position))
            if self.unit == "week":
                week = Week.fromdate(date, self.system)
                return f"{week.year}-W{week.week:02}"
            return date.isoformat()[: 7 if self.unit == "month" else 10]
        years = bisect_right(self.new_years, position)
        number = f"{position - self.new_years[years - 1] + 1 if years else position:.10g}"
        if self.first_year:
            return f"{self.first_year + years}-W{number:0>2}"
        named = {
            "day": tr("day {number}", number=number),
            "week": tr("week {number}", number=number),
            "month": tr("month {number}", number=number),
        }.get(self.unit or "", number)
        return tr("{time} of year {number}", time=named, number=years + 1) if years else named


def date_of(day: float) -> datetime.date:
    return datetime.date.fromordinal(min(max(math.floor(day + 1e-6), 400), _LAST_DAY))


def _month_start(month: int) -> int:
    return datetime.date(min(max(month // 12, 1), 9999), month % 12 + 1, 1).toordinal()


@dataclass(frozen=True)
class Span:
    """A length of time, worded when it is shown."""

    amount: float
    unit: str | None

    def __str__(self) -> str:
        one, several = {
            "second": (tr("second"), tr("seconds")),
            "minute": (tr("minute"), tr("minutes")),
            "hour": (tr("hour"), tr("hours")),
            "day": (tr("day"), tr("days")),
            "week": (tr("week"), tr("weeks")),
            "month": (tr("month"), tr("months")),
            "year": (tr("year"), tr("years")),
            None: (tr("unit of model time"), tr("units of model time")),
        }[self.unit]
        return f"{self.amount:.6g} {one if self.amount == 1 else several}"
