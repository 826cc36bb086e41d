"""From the cells of a sheet to a table with named columns and nothing but data in its rows."""

import re
from dataclasses import replace
from itertools import pairwise

import numpy as np

from workbench.cases.cells.numbers import is_number, rough_count
from workbench.cases.cells.table import Column, Notes, Table, is_filled, quoted, shortened
from workbench.cases.cells.time_formats import year_of
from workbench.cases.cells.words import CASES, REMARKS, Cell, fold, is_prose, text_of, words_of
from workbench.cases.tables.headers import Row, find_header, is_value, time_cells
from workbench.cases.tables.wide import unfold
from workbench.support.errors import listed

SECTION = "section"
_HEAD = 80
_IDENTIFIERS = 10_000  # a column with so many different cells is slow to search


def lay_out(grid: Table, path: str) -> Table:
    notes = Notes(path)
    filled = sum((column.filled().astype(np.int32) for column in grid.columns), np.zeros(len(grid), np.int32))
    rows = np.flatnonzero(filled)
    if not len(rows):
        raise notes.error("cases-empty")
    used = replace(grid, columns=tuple(column for column in grid.columns if column.filled().any()))
    head = [used.row(row) for row in rows[:_HEAD]]
    header, first = find_header(head)
    if first == len(rows):
        raise notes.error("cases-empty")
    titles = tuple(used.text(row) for row in rows[: header[0] if header else first])
    if titles:
        notes.add("cases-titles", number=len(titles), text=shortened(titles[0]))
    levels, body = _spread([head[at] for at in header]), rows[first:]
    if header:
        _check_lengths(grid, rows[header], body, notes)
    else:
        notes.add("cases-no-header")
    if grid.separator == ",":
        _check_spills(_named(used, levels).take(body[filled[body] > 1]), notes)
    table = _body(_named(used, levels).take(body), filled[body], [head[at] for at in header], titles, notes)
    table = unfold(replace(table, titles=titles), levels, notes)
    return replace(table, titles=titles, notes=tuple(notes.told), separator=grid.separator)


def _spread(header: list[Row]) -> list[list[str]]:
    """The header's rows as text, with each merged cell repeated over the columns that it spans."""
    levels = [[text_of(cell) for cell in row] for row in header]
    for upper, lower in reversed(list(pairwise(levels))):
        is_complete = len([text for text in upper if text]) >= len([text for text in lower if text])
        for at in range(1, len(upper)):
            if not upper[at] and lower[at] and lower[at - 1] and not is_complete:
                upper[at] = upper[at - 1]
    return levels


def _named(grid: Table, levels: list[list[str]]) -> Table:
    columns: list[Column] = []
    taken: dict[str, int] = {}
    for at, column in enumerate(grid.columns):
        parts = tuple(dict.fromkeys(level[at] for level in levels if level[at]))
        name = " ".join(parts) or f"#{at + 1}"
        taken[name] = taken.get(name, 0) + 1
        columns.append(replace(column, name=name if taken[name] == 1 else f"{name} ({taken[name]})", parts=parts))
    return replace(grid, columns=tuple(columns))


def _check_lengths(grid: Table, header: np.ndarray, body: np.ndarray, notes: Notes) -> None:
    """Among commas, '1,198' with no quotes is two cells, and its row would silently count 1."""
    if grid.lengths is None:
        return
    width, lengths = grid.lengths[header].max(), grid.lengths[body]
    for row in body[lengths > width][:1000]:
        cells = grid.row(row)
        is_split = width in lengths[:50] and re.search(r",\d{1,3},\d{3},", ",".join(["", *map(str, cells), ""]))
        if sum(map(is_value, cells)) > 1 and not is_prose(cells[0]) and (is_split or any(map(is_value, cells[width:]))):
            raise notes.error("cases-long-row", grid.lines[row], found=grid.lengths[row], expected=width)


def _check_spills(body: Table, notes: Notes) -> None:
    """The '198' of '1,198' may fall into the next column, and leave the row no longer."""
    for left, right in pairwise(body.columns):
        if len(right.cells) > 1500 or not (split := right.map(_is_three_digits)).any():
            continue
        small, tail = left.map(rough_count, float), right.map(rough_count, float)
        split = split & (small >= 1) & (small < 1000) & (small % 1 == 0)
        is_stray = not right.map(is_number)[~split].any()
        # Counts do not drop from 410 to 1 just where the next column leaps.
        edges = np.flatnonzero(split[1:] != split[:-1])
        inside = np.where(split[edges], edges, edges + 1)
        beside = 2 * edges + 1 - inside
        drops = (small[beside] > 10 * small[inside]) & (tail[inside] > 10 * tail[beside])
        is_for_words = fold(right.name) in REMARKS or (not right.parts and bool(words_of(left.name) & CASES))
        if not split.any() or not ((is_stray and is_for_words) or 2 * drops.sum() > len(drops)):
            continue
        row = int(inside[drops][0] if drops.any() else np.argmax(split))
        text = f"{text_of(left[row])},{right[row]}"
        if is_stray:
            raise notes.error("cases-split-number", body.lines[row], text=text)
        if np.median(small[beside]) > 100 * np.median(small[inside]):
            notes.add("cases-maybe-split-number", body.lines[row], text=text)


def _is_three_digits(cell: Cell) -> bool:
    return isinstance(cell, str) and len(cell) == 3 and cell.isdigit()


def _body(table: Table, filled: np.ndarray, header: list[Row], titles: tuple[str, ...], notes: Notes) -> Table:
    """Without repeated headers and lines of text. Text that divides the rows becomes the column `section`."""
    repeated = _repeated_headers(table, header, notes)
    texts = {row: table.text(row) for row in np.flatnonzero((filled == 1) & ~repeated).tolist()}
    texts = {row: text for row, text in texts.items() if _is_remark(table, row, text)}
    is_data = ~repeated
    is_data[list(texts)] = False
    if not is_data.any():
        raise notes.error("cases-empty")
    if texts:
        notes.add("cases-remarks", number=len(texts), lines=listed(table.lines[list(texts)], 5))
    if repeated.any():
        notes.add("cases-repeated-header", lines=listed(table.lines[repeated], 5))
    columns = [column.take(is_data).compacted() for column in table.columns]
    columns = [column for column in columns if column.parts or column.filled().any()]
    section = _sections(texts, is_data, " ".join(titles))
    if len(section.cells) > 1 and SECTION not in table.names:
        columns.append(section)
    return _stacked(Table(tuple(columns), table.lines[is_data]), notes)


def _is_remark(table: Table, row: int, text: str) -> bool:
    if len(table.columns) == 1:
        return ":" in text and not is_value(text)
    if not year_of(text):
        return not is_value(text)
    column = next(column for column in table.columns if is_filled(column[row]))
    sample = column.sample()
    return column is table.columns[0] and 2 * sum(bool(year_of(cell)) for cell in sample) < len(sample)


def _sections(texts: dict[int, str], is_data: np.ndarray, title: str) -> Column:
    data_rows = np.flatnonzero(is_data)
    headings = {0: title} if not texts or min(texts) > data_rows[0] else {0: ""}
    for row, following in zip(texts, np.searchsorted(data_rows, list(texts)).tolist(), strict=True):
        headings[following] = f"{headings.get(following, '')} {texts[row]}".strip()
    names = Column.of(SECTION, headings.values())
    return names.take(np.searchsorted(list(headings), np.arange(len(data_rows)), side="right") - 1).compacted()


def _repeated_headers(table: Table, header: list[Row], notes: Notes) -> np.ndarray:
    """Rows that repeat the header, as at the top of each page. A different header starts a different table."""
    repeated = np.zeros(len(table), bool)
    for row in header:
        folded = [fold(cell) for cell in row]
        named = [at for at, cell in enumerate(row) if is_filled(cell)]
        key = next((at for at in named if len(table.columns[at].cells) < _IDENTIFIERS), named[0])
        column = table.columns[key]
        wanted = str(row[key]).strip().lower()
        codes = [code for code, cell in enumerate(column.cells) if str(cell).strip().lower() == wanted]
        for found in np.flatnonzero(np.isin(column.codes, codes)).tolist():
            cells = table.row(found)
            if [fold(cell) for cell in cells] == folded:
                repeated[found] = True
            elif not is_value(row[key]) and (time_cells(cells) if time_cells(row) else _is_header(cells)):
                raise notes.error("cases-second-table", table.lines[found], names=quoted(filter(is_filled, cells), 4))
    return repeated


def _is_header(cells: Row) -> bool:
    return sum(map(is_filled, cells)) > 1 and all(year_of(cell) or not is_value(cell) for cell in cells)


def _stacked(table: Table, notes: Notes) -> Table:
    """A table printed in blocks side by side, as 'Semana, Casos, Semana, Casos', with one block under another."""
    parts = [column.parts for column in table.columns]
    width = parts.index(parts[0], 1) if parts[0] and parts[0] in parts[1:] else 0
    if width < 2 or parts != parts[:width] * (len(parts) // width):
        return table
    notes.add("cases-blocks", number=len(parts) // width)
    columns = [
        replace(
            Column.of(first.name, (block[row] for block in table.columns[at::width] for row in range(len(table)))),
            parts=first.parts,
        )
        for at, first in enumerate(table.columns[:width])
    ]
    whole = Table(tuple(columns), np.tile(table.lines, len(parts) // width))
    return whole.take(np.flatnonzero(np.any([column.filled() for column in columns], axis=0)))
