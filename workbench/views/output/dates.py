"""Dates on the time axis of a plot, and beside the times of a table."""

import datetime
from collections.abc import Iterable, Iterator, Sequence
from typing import TYPE_CHECKING

from workbench.model.calendar import Calendar, date_heading
from workbench.support.translation import tr
from workbench.views.output.figures import time_label

if TYPE_CHECKING:
    from matplotlib.axes import Axes

_DAY_STEPS, _MONTH_STEPS = (1, 2, 7, 14), (1, 2, 3, 6, 12, 24, 60, 120, 240, 600, 1200, 2400, 6000, 12000, 24000)


def time_axis(axes: "Axes", unit: str | None, calendar: Calendar | None, *, most: int = 7, named: bool = True) -> None:
    """Name the axis and, with a calendar, mark it with at `most` so many dates. Call it when all is drawn."""
    ticks = date_ticks(calendar, *axes.get_xlim(), most) if calendar else {}
    if ticks:
        axes.set_xticks(list(ticks), list(ticks.values()))
    if named:
        axes.set_xlabel(tr("Date") if ticks else time_label(unit))


def date_ticks(calendar: Calendar, low: float, high: float, most: int) -> dict[float, str]:
    """The starts of years, months or days, in digits that read alike in any language. Empty for less than two."""
    if not ((first := calendar.moment(low)) and (last := calendar.moment(high))):
        return {}
    for dates, letters in _round_dates(first.date(), last.date(), most):
        ticks = {time: date.isoformat()[:letters] for date in dates if low <= (time := calendar.time(date)) <= high}
        if len(ticks) <= (most if letters < 10 else max(most - 1, 3)):
            return ticks if len(ticks) > 1 else {}
    return {}


def _round_dates(first: datetime.date, last: datetime.date, most: int) -> Iterator[tuple[list[datetime.date], int]]:
    """Ever wider spacings, each with the length of its labels."""
    for step in _DAY_STEPS:
        if len(days := range(first.toordinal(), last.toordinal() + 1, step)) <= most + 1:
            yield [datetime.date.fromordinal(day) for day in days], 10
    for step in _MONTH_STEPS:
        months = range(12 * first.year // step * step, 12 * last.year + 12, step)
        if len(months) <= most + 25:
            yield [datetime.date(at // 12, at % 12 + 1, 1) for at in months if at >= 12], 7 if step < 12 else 4


def with_dates(
    calendar: Calendar | None, columns: Sequence[str], rows: Iterable[list[object]], after: int = 0
) -> tuple[list[str], Iterator[list[object]]]:
    """A table with a column of dates after its column of times, which is number `after`."""
    if calendar is None:
        return list(columns), iter(rows)
    headings = [*columns[: after + 1], date_heading(columns), *columns[after + 1 :]]
    return headings, ([*row[: after + 1], calendar.label(row[after]), *row[after + 1 :]] for row in rows)  # type: ignore[arg-type]
