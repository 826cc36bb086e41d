"""Wide tables, whose time runs across the columns, turned into one row for each cell."""

from dataclasses import replace

import numpy as np

from workbench.cases.cells import words
from workbench.cases.cells.numbers import has_fractions, is_dash, is_missing, is_number, is_numeric, number_of
from workbench.cases.cells.table import Column, Notes, Table, quoted
from workbench.cases.cells.time_formats import parse_time, year_of
from workbench.cases.cells.words import is_total, words_of
from workbench.cases.tables.headers import time_cells
from workbench.support.errors import listed

HEADING = "heading"
_UNITS = {"week": words.WEEK, "day": words.DAY, "date": words.DATE, "month": words.MONTH}


def unfold(table: Table, levels: list[list[str]], notes: Notes) -> Table:
    """`levels` are the rows of the header. A table with time down its rows is returned as it is."""
    if not any(time_cells(level) for level in levels):
        return table
    times = max(
        (level for level in levels if time_cells(level)), key=lambda level: len({level[at] for at in time_cells(level)})
    )
    places = _places(table, levels, times)
    across = list(places)
    others = [column for column in table.columns if column not in across]
    are_years = all(year_of(times[at]) for at in places.values())
    if not across:
        return table
    beside = table.columns[: table.columns.index(across[0])]
    if any(_holds_time(column, are_years) for column in (others if are_years else beside)):
        return table
    skipped = [column for column in others if column not in beside and is_numeric(column)]
    for code, group in (("cases-total-columns", True), ("cases-skipped-columns", False)):
        if names := [column.name for column in skipped if _sums_up(column) == group]:
            notes.add(code, names=quoted(names))
    labels = [column for column in others if column not in skipped and not _is_measure(column)]
    _check_single(table, labels, across, notes)
    rows = _rows_of_counts(table, across, notes)
    labels = [column.take(rows).compacted() for column in labels]
    labels = [column.filled_down() if column.is_merged() else column for column in labels]
    labels = [replace(c, parts=("year",), memo={}) if _is_misnamed_year(c) else c for c in labels]
    across = [column.take(rows) for column in across]
    down, over = np.divmod(np.arange(len(rows) * len(across)), len(across))
    # Bare numbers take their unit from the cell over them, from the corner of the table, or from its title.
    hints = [level[min(places.values())] for level in levels] + [column.name for column in beside[-1:]]
    if any(level is not times and year_of(level[min(places.values())]) for level in levels):
        hints.append("week" if 12 < max(number_of(times[at]) for at in places.values()) <= 53 else "")
    headers = [
        _header_column([level[at] for at in places.values()], level is times, [*hints, *table.titles])
        for level in levels
    ]
    columns = [column.take(down) for column in labels] + [column.take(over) for column in headers if column]
    columns.append(_counts(across))
    notes.add("cases-unfolded", first=times[min(places.values())], last=times[max(places.values())])
    return Table(_named_apart(columns), table.lines[rows][down], unfolded=True)


def _places(table: Table, levels: list[list[str]], times: list[str]) -> dict[Column, int]:
    """The columns that stand under a time, with their places in the header."""
    named = [at for at in range(len(times)) if any(level[at] for level in levels)]
    in_time = set(time_cells(times))
    columns = [column for column in table.columns if column.parts]
    return {
        column: at
        for column, at in zip(columns, named, strict=False)
        if at in in_time and not any(map(is_total, column.parts[-1:]))
    }


def _holds_time(column: Column, are_years: bool) -> bool:
    times = [parse_time(cell).kind for cell in column.sample() if not year_of(cell)]
    is_named = column.words & (words.WEEK | words.DAY | words.DATE | words.MONTH | words.TIME)
    if are_years and 2 * sum(kind not in ("", "number") for kind in times) > len(times):
        return True
    return (
        bool(is_named)
        and not column.words & (words.CASES | words.CUMULATIVE)
        and 2 * sum(map(bool, times)) > len(times)
        and len(column.cells) > 1
    )


def _sums_up(column: Column) -> bool:
    """A total, or a rate worked out from it, after the last week."""
    last = column.parts[-1] if column.parts else ""
    return is_total(last) or bool(words_of(last) & (words.CUMULATIVE | words.RATES | {"%", "incidencia", "incidence"}))


def _is_misnamed_year(column: Column) -> bool:
    """The corner of a table with a row for each year names the columns, as 'Semana' does."""
    cells = [cell for cell in column.sample() if not is_total(cell)]
    return bool(cells and column.words & (words.WEEK | words.MONTH)) and all(map(year_of, cells))


def _is_measure(column: Column) -> bool:
    """A population or a total beside the label of a row says nothing about which row it is."""
    measures = words.RATES | words.WEATHER | words.CASES | words.DEATHS | {"total", "%"}
    return is_numeric(column) and (bool(column.words & measures) or has_fractions(column))


def _rows_of_counts(table: Table, across: list[Column], notes: Notes) -> np.ndarray:
    """Without rows of dates, and footnotes that a separator has split into several cells."""
    has_value = np.any([column.map(is_number) | column.map(is_dash) for column in across], axis=0)
    is_prose = ~has_value & np.any([~column.map(is_missing) for column in across], axis=0)
    if is_prose.all():
        raise notes.error("cases-empty")
    if is_prose.any():
        notes.add("cases-remarks", number=int(is_prose.sum()), lines=listed(table.lines[is_prose], 5))
    return np.flatnonzero(~is_prose)


def _check_single(table: Table, labels: list[Column], across: list[Column], notes: Notes) -> None:
    """The numbered header of a second block of weeks would pass for a row of counts."""
    unlabelled = np.ones(len(table), bool)
    for column in labels:
        unlabelled &= ~table[column.name].filled()
    for row in np.flatnonzero(unlabelled[:-1])[:200]:
        cells = [column[row] for column in across]
        if row and len(time_cells(cells)) > 5:
            raise notes.error("cases-second-table", table.lines[row], names=quoted(cells, 4))


def _header_column(cells: list[str], is_time: bool, hints: list[str]) -> Column | None:
    if all(year_of(cell) for cell in cells):
        return Column.of("year", cells)
    if not is_time:
        return Column.of(HEADING, cells) if len(set(cells)) > 1 else None
    units = [unit for hint in hints for unit, names in _UNITS.items() if words_of(hint) & names]
    kind = parse_time(cells[0]).kind
    return Column.of(kind if kind in _UNITS else "date" if kind == "digits" else units[0] if units else "time", cells)


def _counts(across: list[Column]) -> Column:
    cells = Column.of("cases", (cell for column in across for cell in column.cells))
    offsets = np.cumsum([0, *(len(column.cells) for column in across[:-1])])
    return cells.take((np.stack([column.codes for column in across], axis=1) + offsets).ravel())


def _named_apart(columns: list[Column]) -> tuple[Column, ...]:
    """The columns that were made keep their names; a label column of the same name becomes 'row'."""
    names = [column.name for column in columns]
    return tuple(
        Column("row" if column.name in names[at + 1 :] else column.name, column.codes, column.cells, column.parts)
        for at, column in enumerate(columns)
    )
