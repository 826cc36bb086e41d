"""Which columns hold the time."""

from dataclasses import dataclass

import numpy as np

from workbench.cases.cells import words
from workbench.cases.cells.table import Column, Notes, Table, group_numbers, quoted
from workbench.cases.cells.time_formats import parse_time, year_of
from workbench.cases.cells.words import fold
from workbench.cases.options import Options
from workbench.cases.times.dates import ordinals_of
from workbench.cases.times.units import time_kind, unnamed_kind


@dataclass(frozen=True)
class TimeColumns:
    """`kind` is date, week, month, day, hour, year, time (model time) or rows (none but the order of the rows)."""

    kind: str
    main: str = ""
    year: str = ""
    month: str = ""  # for a date in three columns
    related: tuple[str, ...] = ()  # every column that tells time, used or not

    @property
    def names(self) -> tuple[str, ...]:
        return tuple(filter(None, (self.year, self.month, self.main)))


def choose_time(table: Table, options: Options, notes: Notes) -> TimeColumns:
    excluded = [table.find(name) for name in options.count]
    kinds = {column: time_kind(column) for column in table.columns if column not in excluded}
    kinds = {column: kind for column, kind in kinds.items() if kind and not column.words & words.PERSONAL}
    if options.time:
        named = _asked_columns(table, options.time, notes)
        main = _main_of(named)
        given = {column: _kind_when_asked(column, main, named) for column in named}
        kind = given[main]
        pool = given if len(named) > 1 else {column: found for column, found in kinds.items() if column is not main}
    else:
        found = _find_main(table, kinds, notes)
        if found is None:
            return TimeColumns("rows")
        main, kind, pool = found, kinds.get(found) or unnamed_kind(found), kinds
    if kind == "pair":
        if options.every not in ("week", "month"):
            raise notes.error("cases-week-or-month", column=main.name, text=words.text_of(main.sample()[0]))
        kind = options.every
    month = _companion(main, pool, "month", notes) if kind == "day" and _is_day_of_month(main) else ""
    needs_year = kind in ("week", "month") or month or kind == "date"
    year = _companion(main, pool, "year", notes if kind != "date" else None) if needs_year else ""
    if kind == "date" and not lacks_years(main):
        year = ""
    if kind in ("week", "month") and not year and not _has_years(main):
        year = next((c.name for c in table.columns if c not in (main, *excluded) and _holds_only_years(c)), "")
    related = tuple(column.name for column in kinds if column is main or not _counts_of_week(column))
    return TimeColumns("date" if month else kind, main.name, year, month, related)


def _asked_columns(table: Table, asked: tuple[str, ...], notes: Notes) -> list[Column]:
    names = [part for name in asked for part in ([name] if table.find(name) else name.split(",")) if part.strip()]
    columns = list(dict.fromkeys(table.require(name.strip(), notes) for name in names or asked))
    is_part = [_is_years(column) or time_kind(column) == "month" for column in columns]
    if len(columns) > 3 or sum(is_part) < len(columns) - 1:
        raise notes.error("cases-time-columns", names=quoted(column.name for column in columns))
    return columns


def _is_years(column: Column) -> bool:
    sample = column.sample()
    return time_kind(column) == "year" or 2 * sum(bool(year_of(cell)) for cell in sample) > len(sample)


def _counts_of_week(column: Column) -> bool:
    """Beside the time, 'Sem.' or 'En la semana' may be the week's cases, whose numbers are not those of weeks."""
    if time_kind(column) != "week":
        return False
    numbers = sorted({parsed.parts[0] for cell in column.sample() if (parsed := parse_time(cell)).kind == "number"})
    is_scattered = len(numbers) > 3 and numbers[-1] > 53 and np.median(np.diff(numbers)) > 1 and numbers[0] < 1000
    return bool(is_scattered) and not _ascends(column)


def _holds_only_years(column: Column) -> bool:
    """Years that follow one another, each on many rows, under a header that is garbled or not known."""
    known = words.CASES | words.DEATHS | words.OTHER_COUNTS | words.CODES | words.PERSONAL | words.NEVER_ADDED
    if column.words & known or len(column.cells) > max(1, len(column.codes) / 3):
        return False
    years = {year_of(cell) for cell in column.sample() if not words.is_total(cell)}
    return len(years) > 1 and min(years) > 1900 and max(years) - min(years) < len(years)


def _main_of(named: list[Column]) -> Column:
    rest = [column for column in named if not _is_years(column)] or named
    return next((column for column in reversed(rest) if time_kind(column) != "month"), rest[0])


def _kind_when_asked(column: Column, main: Column, named: list[Column]) -> str:
    if len(named) == 1:
        return time_kind(column) or unnamed_kind(column)
    if column is not main:
        return "year" if _is_years(column) else "month"
    return time_kind(column) if time_kind(column) in ("month", "date", "day") else "day" if len(named) == 3 else "week"


def _find_main(table: Table, kinds: dict[Column, str], notes: Notes) -> Column | None:
    varied = {column: kind for column, kind in kinds.items() if _variety(column) > 1} or kinds
    of_kind = {kind: [column for column in varied if varied[column] == kind] for kind in set(varied.values())}
    dates, weeks = of_kind.get("date", []), of_kind.get("week", [])
    if dates and weeks:
        days_seen, weeks_seen = max(map(_variety, dates)), max(map(_variety, weeks))
        dates = dates if days_seen > weeks_seen else list(filter(_dates_weeks, dates))
        finer = days_seen >= 0.9 * weeks_seen
        onset_week_only = _with(weeks, words.ONSET) and not _with(dates, words.ONSET)
        dates = dates if finer and not onset_week_only else []
    days = [column for column in of_kind.get("day", []) if _counts_on(column, weeks, of_kind.get("month", []))]
    later = (of_kind.get(kind, []) for kind in ("pair", "month", "hour", "time", "year"))
    group = next(filter(None, (dates, days, weeks, *later)), [])
    if group and kinds[group[0]] == "year":  # weeks under a header that is not known must not be summed into years
        for column in filter(_may_be_weeks, table.columns):
            raise notes.error("cases-which-time", known=quoted([group[0].name, f"{group[0].name},{column.name}"]))
    if group:
        return _one_of(group, notes)
    if len(table.columns) == 1:
        return None
    for column in table.columns[:2]:
        is_row_number = len(table.columns) > 2 and (not column.parts or column.words & words.CODES)
        is_other = column.words & (words.CASES | words.PERSONAL) or (
            len(table.columns) > 2 and fold(column.name) in words.ROW_NUMBERS
        )
        if not is_row_number and not is_other and _ascends(column):
            return column
    raise notes.error("cases-no-time", known=quoted(table.names, 40))


def _dates_weeks(column: Column) -> bool:
    """Whether dates are whole weeks apart, as a week's first day is and a bulletin's day of issue may not be."""
    times = [parse_time(cell) for cell in column.sample()]
    readings = (ordinals_of(times, order) for order in ("dmy", "mdy"))
    known = [days[~np.isnan(days)] for days in readings]
    return any(
        len(days) > 0.8 * len(times) and np.mean(np.diff(days) % 7 == 0) > 0.8 for days in known if len(days) > 1
    )


def _may_be_weeks(column: Column) -> bool:
    numbers = {parsed.parts[0] for cell in column.cells[:60] if (parsed := parse_time(cell)).kind == "number"}
    is_run = (
        len(numbers) > 3 and numbers <= set(range(1, 54)) and sum(n + 1 in numbers for n in numbers) >= len(numbers) - 2
    )
    return is_run and not column.words & (words.CASES | words.PERSONAL | words.CODES)


def _variety(column: Column) -> int:
    return int(np.count_nonzero(np.bincount(column.codes, column.map(_is_time))))


def _is_time(cell: words.Cell) -> bool:
    return bool(parse_time(cell).kind)


def _counts_on(day: Column, weeks: list[Column], months: list[Column]) -> bool:
    """Whether numbered days are finer than the weeks beside them, rather than days of the week or of illness."""
    if not weeks or (months and _is_day_of_month(day)):
        return True
    is_finer = _variety(day) > max(7, _variety(weeks[0]))
    return is_finer and group_numbers([day.codes, weeks[0].codes], len(day.codes)).max() < len(day.cells)


def _is_day_of_month(column: Column) -> bool:
    return all(parsed.parts[0] <= 31 for cell in column.cells if (parsed := parse_time(cell)).kind == "number")


def lacks_years(column: Column) -> bool:
    times = [parse_time(cell) for cell in column.sample()]
    bare = [s.kind == "named" or (s.kind == "date" and not s.parts[0]) or s.parts[2:] == (-1,) for s in times]
    return 3 * sum(bare) > len(bare)


def _ascends(column: Column) -> bool:
    times = [parse_time(cell) for cell in column.distinct()]
    steps = np.diff([parsed.parts[0] for parsed in times if parsed.kind == "number"])
    if len(steps) + 1 < 0.7 * len(times) or not len(steps):
        return False
    return bool((steps > 0).all() or (steps < 0).all() or len(set(np.diff(np.sort(np.cumsum([0, *steps]))))) == 1)


def _with(columns: list[Column], known: frozenset[str]) -> list[Column]:
    return [column for column in columns if column.words & known]


def _one_of(group: list[Column], notes: Notes) -> Column:
    """Columns that move together say the same thing. Among those that do not, the onset of illness is the time."""
    size = len(group[0].codes)
    together = group_numbers([column.codes for column in group], size).max() < min(len(c.cells) for c in group)
    is_line_list = max(len(column.cells) for column in group) < size
    if len(onsets := _with(group, words.ONSET)) == 1 or (
        is_line_list and len(onsets := _with(group, words.START)) == 1
    ):
        return onsets[0]
    if len(starts := _with(group, words.START)) == 1:
        return starts[0]
    is_twinned = len({column.parts[-1:] for column in group}) == 1  # blocks side by side, each with its own weeks
    if together and not (is_twinned and len({tuple(column.sample()) for column in group}) > 1):
        return max(group, key=lambda column: time_kind(column) == "week" and _has_years(column))
    plain = [column for column in group if fold(column.name) in words.DATE | words.WEEK | words.TIME | words.DAY]
    if len(plain) == 1:
        return plain[0]
    raise notes.error("cases-which-time", known=quoted(column.name for column in group))


def _has_years(column: Column) -> bool:
    return parse_time(column.sample()[0]).parts[:1] > (1000,)


def _companion(main: Column, kinds: dict[Column, str], kind: str, notes: Notes | None) -> str:
    """The year or month column that goes with `main`, as 'ano_sintomas' goes with 'semana_sintomas'."""
    found = [column for column, own in kinds.items() if own == kind and column is not main]
    if kind == "year" and time_kind(main) in ("week", "month") and _has_years(main):
        return ""
    likeness = {column: len(column.words & main.words) for column in found}
    best = [column for column in found if likeness[column] == max(likeness.values())]
    if notes and len(best) > 1 and group_numbers([c.codes for c in best], len(main.codes)).max() >= len(best[0].cells):
        raise notes.error("cases-which-time", known=quoted(f"{column.name},{main.name}" for column in best))
    return best[0].name if best else ""
