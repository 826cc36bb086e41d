"""Which columns hold the counts."""

import re
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from workbench.cases.cells import words
from workbench.cases.cells.numbers import (
    has_fractions,
    is_binary,
    is_missing,
    is_number,
    is_numeric,
    number_of,
    rough_count,
)
from workbench.cases.cells.table import Column, Notes, Table, group_numbers, quoted
from workbench.cases.cells.time_formats import year_of
from workbench.cases.cells.words import fold, words_of
from workbench.cases.options import Options
from workbench.cases.times.columns import TimeColumns

ROWS = "rows"
COUNT_QUESTIONS = ("cases-which-count", "cases-maybe-line-list")
_PLUS = re.compile(r"\+(?!\s*(?:\+|$))")  # but not the one that ends a name such as '60+'
_NOT_COUNTS = words.PERSONAL | words.CODES | words.RATES | words.WEATHER | {"%"}
_KEYS = words.PERSONAL | words.CODES
_COUNTED = words.CASES | words.DEATHS | words.CUMULATIVE | (words.OTHER_COUNTS - {"n"})
_SYNONYMS = (words.CASES, *words.KINDS, words.word_set("hospitalised hospitalized hospitalizados internados"))


@dataclass(frozen=True)
class CountColumns:
    names: tuple[str, ...]  # none for a line list, whose rows are counted
    observed: tuple[str, ...] = ()
    undecided: bool = False
    added: bool = False  # the columns are parts of one series


def is_count_header(column: Column) -> bool:
    is_rate = column.words & (words.RATES | {"%", "id", "code", "codigo"})
    return not is_rate and (bool(column.words & _COUNTED) or fold(column.name) == "n")


def candidates(table: Table, time: TimeColumns) -> list[Column]:
    """The columns that may be counts: numbers, under a header that does not say that they are something else."""
    if table.unfolded:
        return [table.columns[-1]]
    numeric = [c for c in table.columns if c.name not in (*time.related, *time.names) and _holds_numbers(c)]
    found = [column for column in numeric if is_count_header(column) or not column.words & _NOT_COUNTS]
    found = [column for column in found if not is_flag(column, table, time)] or found
    if any(column.words & words.CASES or (is_count_header(column) and not has_fractions(column)) for column in found):
        found = [column for column in found if is_count_header(column) or not has_fractions(column)]
    return [column for column in found if not _is_row_number(column, found)]


def is_flag(column: Column, table: Table, time: TimeColumns) -> bool:
    """A column of 0 and 1 that alone tells apart the rows of one time and place says what they count."""
    if not is_binary(column) or not time.names:
        return False
    others = [c for c in table.columns if c.name in time.names or not is_numeric(c) or is_binary(c) or c.words & _KEYS]
    without = group_numbers([c.codes for c in others if c is not column], len(table))
    cells = group_numbers([without, column.codes], len(table)).max() + 1
    return bool(cells > without.max() + 1 and cells >= 0.98 * len(table))


def _holds_numbers(column: Column) -> bool:
    if not is_count_header(column):
        return is_numeric(column)
    known = [cell for cell in column.sample() if not is_missing(cell)]
    return is_numeric(column) or any(map(is_number, known)) or (not known and fold(column.name) in words.CASES)


def _is_row_number(column: Column, found: list[Column]) -> bool:
    return len(found) > 1 and not column.words & _COUNTED and _runs_in_order(column)


def _runs_in_order(column: Column) -> bool:
    if len(column.cells) < max(3, len(column.codes) - 3):
        return False
    numbers = np.array([number_of(cell) for cell in column.cells[:2000]])
    return bool((np.diff(numbers[~np.isnan(numbers)]) == 1).all())


def choose_counts(
    table: Table, time: TimeColumns, options: Options, observed: Sequence[str], notes: Notes
) -> CountColumns:
    if len(options.count) == 1 and not table.find(options.count[0]) and _PLUS.search(options.count[0]):
        parts = tuple(dict.fromkeys(table.require(part.strip(), notes).name for part in _PLUS.split(options.count[0])))
        return CountColumns(parts, _sole(observed, ["+".join(parts)], notes), added=True)
    if options.count:
        return _asked(table, options.count, observed, notes)
    numeric = [column for column in table.columns if is_numeric(column) and column.name not in time.names]
    if matched := _observed_columns(table, numeric, observed, options.cumulative):
        return CountColumns(tuple(matched.values()), tuple(matched))
    found = candidates(table, time)
    names = [column.name for column in found]
    if options.every and _is_line_list(table, time, found):
        if found and not _lists_people(table, time):
            notes.add("cases-numbers-unused", names=quoted(names))
        return CountColumns((), _sole(observed, [ROWS], notes))
    if not found:
        known = quoted([column.name for column in numeric] or table.names, 40)
        raise notes.error("cases-no-counts-named" if numeric else "cases-no-counts", known=known)
    chosen = _preferred(found, options.cumulative)
    wants_cases = not observed or any(words_of(name) & words.REPORTED for name in observed)
    if chosen is None or (len(found) > 1 and not wants_cases):
        if _is_line_list(table, time, found):
            notes.ask("cases-maybe-line-list", column=names[0])
        else:
            notes.ask("cases-which-count", known=quoted(names, 60))
        return CountColumns(tuple(names), undecided=True)
    if (not is_count_header(chosen) or is_binary(chosen)) and _is_line_list(table, time, found):
        raise notes.error("cases-maybe-line-list", column=chosen.name)
    unused = [c.name for c in numeric if c is not chosen and c.name not in time.related and not c.words & words.CODES]
    if unused and not table.unfolded:
        notes.add("cases-other-columns", names=quoted(unused))
    return CountColumns((chosen.name,), _sole(observed, [chosen.name], notes))


def _observed_columns(table: Table, numeric: list[Column], observed: Sequence[str], cumulative: bool) -> dict[str, str]:
    """The column of each `observe` name; failing that, the only one that says the same, as 'Muertes' for deaths."""
    matched = {name: column.name for name in observed if (column := table.find(name)) and column in numeric}
    for name in sorted(set(observed) - set(matched), key=lambda name: (fold(name) in words.CASES, name)):
        if fold(name) in words.CASES and (cumulative or not matched):
            continue
        same = next((kind for kind in _SYNONYMS if fold(name) in kind), words_of(name))
        alike = [
            column.name
            for column in numeric
            if column.words & same and set(fold(column.name).split()) <= same | words.FILLER | words.CASES
        ]
        if len(alike) == 1 and alike[0] not in matched.values() and (len(words_of(name)) == 1 and len(name) > 2):
            matched[name] = alike[0]
    return {name: matched[name] for name in observed if name in matched}


def _lists_people(table: Table, time: TimeColumns) -> bool:
    """Whether each row has an identifier of its own, and an age or a date of birth."""
    others = [column for column in table.columns if column.name not in time.related]
    ages = [c for c in others if c.words & words.PERSONAL and not c.words & {"group", "grupo"} and len(c.cells) > 20]
    return bool(ages) and any(len(c.cells) > 0.98 * len(table) and not has_fractions(c) for c in others)


def _sole(observed: Sequence[str], columns: list[str], notes: Notes) -> tuple[str, ...]:
    """The observation that a column of another name stands for."""
    fitting = observed if len(observed) < 2 else [name for name in observed if fold(name) in words.CASES]
    if observed and (len(fitting) != 1 or (len(observed) > 1 and words_of(columns[0]) & words.DEATHS)):
        raise notes.error("cases-which-observed", known=quoted(observed), name=observed[0], column=columns[0])
    return tuple(fitting)


def _asked(table: Table, asked: Sequence[str], observed: Sequence[str], notes: Notes) -> CountColumns:
    """Each entry is COL, several of them with commas, or NAME=COL to say which observation it is."""
    entries = [part.strip() for entry in asked for part in ([entry] if table.find(entry) else entry.split(","))]
    paired: list[tuple[str, str]] = []
    for entry in entries:
        name, _, wanted = ("", "", entry) if table.find(entry) else entry.rpartition("=")
        if observed and name and name.strip() not in observed:
            raise notes.error("cases-which-observed", known=quoted(observed), name=observed[0], column=wanted)
        is_rows = fold(wanted) in (ROWS, "filas") and len(entries) == 1 and not table.find(wanted)
        column = "" if is_rows else table.require(wanted.strip(), notes).name
        paired.append((name.strip() or next((own for own in observed if fold(own) == fold(column)), ""), column))
    columns = tuple(column for _, column in paired if column)
    if not observed:
        return CountColumns(columns)
    free = [name for name in observed if name not in dict(paired)]
    unpaired = [column or ROWS for name, column in paired if not name]
    if len(paired) == len(unpaired) == 1:
        return CountColumns(columns, _sole(observed, unpaired, notes))
    if unpaired and len(unpaired) != len(free):
        raise notes.error("cases-which-observed", known=quoted(observed), name=observed[0], column=unpaired[0])
    return CountColumns(columns, tuple(name or free.pop(0) for name, _ in paired))


def _preferred(found: list[Column], cumulative: bool) -> Column | None:
    """The one column that is plainly the cases, or that is the total of the rest."""
    running = [column for column in found if column.words & words.CUMULATIVE]
    if cumulative and not running:
        running = [column for column in found if not column.words & words.NEW]
    found = (running if cumulative else [column for column in found if column not in running]) or found
    if len(found) == 1:
        return found[0]
    alive = [column for column in found if not column.words & words.DEATHS]
    totals = [column for column in found if "total" in column.words]
    if len(totals) == 1 and _is_sum(totals[0], found):
        is_mixed = sum(any(column.words & kind for column in found) for kind in words.KINDS[:-1]) > 1
        years = {word for column in found for word in column.words if year_of(word)}
        return None if is_mixed or len(years) > 1 or alive != found else totals[0]
    cases = [column for column in alive if column.words & words.CASES]
    plain = [column for column in cases if set(fold(column.name).split()) <= words.CASES | words.FILLER]
    if len(plain) > 1:
        plain = [column for column in plain if (column in totals) == cumulative]
    best = plain or (cases if cases == alive else [])
    return best[0] if len(best) == 1 else None


def _is_sum(total: Column, found: list[Column]) -> bool:
    values = {column: column.map(rough_count, float) for column in found}
    return bool(np.mean(2 * values[total] == sum(values.values())) > 0.8)


def _is_line_list(table: Table, time: TimeColumns, found: list[Column]) -> bool:
    """Rows are cases unless a column is named as a count, or the rows make a full grid of times and places."""
    if time.names and len(table) > max(20, 2 * len(table[time.main].cells)):
        found = [column for column in found if not _runs_in_order(column)]  # 'Casos' may number the cases
    if not found or table.unfolded or not time.names or any(map(_is_surely_count, found)):
        return not found
    if any(map(_is_age, table.columns)):
        return True
    times = group_numbers([table[name].codes for name in time.names], len(table))
    if times.max() + 1 > 0.9 * len(table):
        return False
    texts = [c for c in table.columns if c.name not in (*time.related, *time.names) and not is_numeric(c)]
    places = group_numbers([column.codes for column in texts], len(table))
    cells = group_numbers([times, places], len(table)).max() + 1
    return bool(cells < 0.98 * len(table) or cells < 0.5 * (times.max() + 1) * (places.max() + 1))


def _is_age(column: Column) -> bool:
    return bool(column.words & words.PERSONAL) and not column.words & {"group", "grupo"} and is_numeric(column)


def _is_surely_count(column: Column) -> bool:
    """In a line list, 'confirmed' or 'death' is a mark of 0 or 1 on each case."""
    is_named = fold(column.name) in _COUNTED | {"n"} and len(column.cells) > 3
    return is_count_header(column) and (is_named or bool(column.words & words.CASES))
