"""The parts that columns play, and the rows that have no time."""

import re
from functools import partial

import numpy as np

from workbench.cases.cells import words
from workbench.cases.cells.numbers import has_fractions, is_missing, is_number, is_numeric, rough_count
from workbench.cases.cells.table import Column, Notes, Table, group_numbers, quoted, remembered, shortened
from workbench.cases.cells.time_formats import parse_time
from workbench.cases.cells.words import fold, is_prose, is_total, text_of, words_of
from workbench.cases.counts.columns import is_count_header, is_flag
from workbench.cases.tables.headers import is_value
from workbench.cases.times.columns import TimeColumns
from workbench.support.errors import listed

_UNKNOWN = words.word_set(
    "ign ignorado ignorada ignorados branco blank blanco unknown desconocido desconocida desconhecido sin sem "
    "especificado especificar"
)
SUMMARIES = words.word_set(
    "total totales totais subtotal suma soma sum promedio media mean average mediana median maximo minimo max min "
    "maximum minimum acumulado tasa rate porcentaje % poblacion population"
)


def fill_merged_cells(table: Table, time: TimeColumns) -> Table:
    """A year, a week or a region that is written once holds for the blank cells under it."""
    texts = [c for c in table.columns if c.name not in time.names and not is_numeric(c) and c.filled().any()]
    has_counts = any(is_numeric(column) and column.name not in time.names for column in table.columns)
    last_number = max((at for at, column in enumerate(table.columns) if is_numeric(column)), default=0)
    for at, column in enumerate(table.columns):
        if column.name in (time.year, time.month):
            is_merged = not table.unfolded and column.filled().mean() < 0.7
        else:
            is_label = column in texts and at < last_number and not table.unfolded
            is_merged = bool(has_counts and texts and (is_label or column.name == time.main)) and column.is_merged()
        if is_merged:
            table = table.with_column(column.filled_down())
    return table


def label_columns(table: Table, time: TimeColumns, counts: tuple[str, ...]) -> list[Column]:
    """The columns that say what a row is about: its place, its age group, its disease."""
    others = [c for c in table.columns if c.name not in (*time.names, *counts) and fold(c.name) not in words.REMARKS]
    return [c for c in others if remembered(c.memo, ("label", time), partial(_is_label, c, table, time))]


def _is_label(column: Column, table: Table, time: TimeColumns) -> bool:
    """Words are labels, and so are numbers that stand for places or groups rather than being another series."""
    if not is_numeric(column) or is_flag(column, table, time):
        return True
    if is_count_header(column) or column.words & (words.RATES | words.WEATHER) or has_fractions(column):
        return False
    named = (words.CODES - {"index", "unnamed"}) | words.PERSONAL | words.KIND_HEADERS | words.NEVER_ADDED
    if table.unfolded or column.words & named or column.name in time.related:
        return True
    times = group_numbers([table[name].codes for name in time.names], len(table))
    pairs = group_numbers([times, column.codes], len(table)).max() + 1
    return bool(pairs > 1.5 * (times.max() + 1) and pairs >= 0.75 * (times.max() + 1) * len(column.cells))


def without_closing_total(table: Table, time: TimeColumns, counts: tuple[str, ...], notes: Notes) -> Table:
    """A last row that holds the sum of the rest, beside a year, a span such as '1-52', or the weeks' own sum."""
    if time.kind not in ("week", "month", "day") or not counts or table.unfolded:
        return table
    values = table[counts[0]].map(rough_count, float)
    rows = np.flatnonzero(values)
    if len(rows) < 5 or values[rows[-1]] != values[rows[:-1]].sum():
        return table
    column, last = table[time.main], rows[-1]
    numbers = column.map(rough_count, float)
    is_span = re.fullmatch(r"\D*0?1 (?:\D+ )?\d\d?", fold(column[last])) and not parse_time(column[last]).kind
    if not (is_span or numbers[last] > 2 * numbers[:last].max() + 4):
        return table
    notes.add("cases-total-rows", lines=table.lines[last])
    return table.take(np.delete(np.arange(len(table)), last))


def footnotes(table: Table, counts: tuple[str, ...]) -> np.ndarray:
    """Rows under the last count that have words in its place, such as '1; Datos preliminares'."""
    if not counts or table.unfolded:
        return np.zeros(len(table), bool)
    column = table[counts[0]]
    return (
        (table.lines > table.lines[column.map(is_number)].max(initial=0)) & column.map(_is_wordy) & is_numeric(column)
    )


def _is_wordy(cell: words.Cell) -> bool:
    return sum(word.isalpha() for word in fold(cell).split()) > 1 and not is_missing(cell)


def check_one_table(timeless: Table, time: TimeColumns, counts: tuple[str, ...], last_line: int, notes: Notes) -> None:
    """A header among the rows, such as 'Edad, Casos', makes the numbers under it something other than weeks."""
    for row in np.flatnonzero(timeless.lines < last_line)[:1000] if counts and not timeless.unfolded else ():
        cells = [timeless[name][row] for name in (time.main, counts[0])]
        if not any(is_missing(cell) or is_value(cell) or is_prose(cell) or is_total(cell) for cell in cells):
            raise notes.error("cases-second-table", timeless.lines[row], names=quoted(cells))


def explain_timeless(table: Table, time: TimeColumns, counts: tuple[str, ...], body: np.ndarray, notes: Notes) -> None:
    """Say why these rows are left out, or refuse one whose time is mistyped. `body` is the other rows' counts."""
    kinds: dict[str, list[int]] = {"total": [], "unknown": [], "remark": [], "unreadable": []}
    for row in range(len(table)):
        kinds[_kind_of_row(table, row, time, counts)].append(row)
    for row in kinds["unreadable"][:1]:
        text = shortened(" ".join(text_of(table[name][row]) for name in time.names))
        if counts or len(kinds["unreadable"]) > 0.02 * len(body):
            raise notes.error("cases-bad-time", table.lines[row], text=text, column=", ".join(time.names))
        notes.add("cases-bad-dates", table.lines[row], text=text, number=len(kinds["unreadable"]))
    stated = {row: rough_count(table[counts[0]][row]) if counts else 1.0 for row in range(len(table))}
    whole = float(np.nansum(body))
    kinds["total"] += [row for row in kinds["unknown"] if counts and stated[row] == whole]
    if unknown := [row for row in kinds["unknown"] if row not in kinds["total"]] if counts else kinds["unknown"]:
        cases = f"{sum(stated[row] for row in unknown):.10g}"
        notes.add("cases-no-time-rows", table.lines[unknown[0]], number=len(unknown), cases=cases)
        whole += sum(stated[row] for row in unknown)
    if kinds["remark"]:
        notes.add("cases-remarks", number=len(kinds["remark"]), lines=listed(table.lines[kinds["remark"]], 5))
    if kinds["total"]:
        notes.add("cases-total-rows", lines=listed(table.lines[kinds["total"]], 5))
    plain = [row for row in kinds["total"] if any(fold(cell) == "total" for cell in table.row(row))]
    total = stated[plain[0]] if counts and len(plain) == 1 else 0
    if total and not np.isclose(total, [whole, np.nanmax(body), body[-1]]).any():
        notes.add("cases-total-differs", table.lines[plain[0]], total=f"{total:.10g}", parts=f"{whole:.10g}")


def _kind_of_row(table: Table, row: int, time: TimeColumns, counts: tuple[str, ...]) -> str:
    cells, times = table.row(row), [table[name][row] for name in time.names]
    if any(map(is_total, cells)) or any(words_of(cell) & SUMMARIES for cell in times):
        return "total"
    if counts and not any(is_number(table[name][row]) for name in counts):
        return "remark"
    if any(is_missing(cell) or fold(cell) == "" for cell in times):
        return "total" if words_of(cells[0]) & SUMMARIES else "unknown"
    if any(words_of(cell) & _UNKNOWN and not any(map(str.isdigit, fold(cell))) for cell in times):
        return "unknown"
    return "remark" if any(is_prose(cell) and not parse_time(cell).kind for cell in times) else "unreadable"
