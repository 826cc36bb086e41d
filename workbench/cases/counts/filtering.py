"""Choosing rows by `--where`."""

import math
import re
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from workbench.cases.cells.table import Column, Notes, Table, group_numbers, quoted, remembered, varies_within
from workbench.cases.cells.time_formats import parse_time
from workbench.cases.cells.words import Cell, fold, indentation, label_of, text_of
from workbench.cases.options import Options
from workbench.cases.tables.layout import SECTION
from workbench.cases.times.columns import TimeColumns
from workbench.cases.times.dates import ordinals_of, read_dates
from workbench.cases.times.units import time_kind
from workbench.support.errors import closest


class Condition(NamedTuple):
    column: str
    sign: str  # =, <= or >=
    value: str

    def __str__(self) -> str:
        return "".join(self)


def conditions(table: Table, where: Sequence[str], notes: Notes) -> list[Condition]:
    """A column's name may itself hold an '=', so each one is tried in turn."""
    found = []
    for text in where:
        splits = [(text[: m.start()].strip(), m.group(), text[m.end() :].strip()) for m in re.finditer("[<>]?=", text)]
        if not splits:
            raise notes.error("cases-bad-where", text=text)
        name, sign, value = next((split for split in splits if table.find(split[0])), splits[0])
        if not table.find(name) and (column := table.find(value)):
            raise notes.error("cases-where-is-column", name=name, value=column.name)
        found.append(Condition(table.require(name, notes).name, sign, value))
    return found


def keep_rows(table: Table, asked: list[Condition], time: TimeColumns, options: Options, notes: Notes) -> Table:
    """Rows within every range, which have in each column asked about one of the values asked."""
    if not asked:
        return table
    kept = np.ones(len(table), bool)
    codes: dict[str, list[int]] = {}
    for condition in asked:
        if condition.sign == "=":
            codes.setdefault(condition.column, []).extend(_require_codes(table, condition, time, notes))
        else:
            kept &= _in_range(table, condition, options, notes)
    for name, wanted in codes.items():
        kept &= np.isin(table[name].codes, wanted)
    described = quoted(map(str, asked))
    if not kept.any():
        raise notes.error("cases-no-rows", conditions=described)
    notes.add("cases-where", number=len(np.unique(table.lines[kept])), conditions=described)
    return table.take(np.flatnonzero(kept))


def _in_range(table: Table, condition: Condition, options: Options, notes: Notes) -> np.ndarray:
    column, parsed = table[condition.column], parse_time(condition.value)
    if time_kind(column) == "date":
        values = read_dates(table, column, options.date_order, options.year, Notes(notes.path))[0]
        limit = ordinals_of([parsed], "dmy")[0] if parsed.kind == "date" else math.nan
    else:
        values, limit = column.map(_rank, float), _rank(condition.value)
    lacks_year = time_kind(column) in ("week", "month") and (np.fmax.reduce(values) > 1e5) != (limit > 1e5)
    if math.isnan(limit) or np.isnan(values).all() or lacks_year:
        raise notes.error("cases-bad-range", text=str(condition))
    return np.asarray(values <= limit if condition.sign == "<=" else values >= limit)


def _rank(cell: Cell) -> float:
    """A number, or a week or month as in 201605."""
    kind, parts = parse_time(cell)
    if kind in ("week", "month", "pair"):
        return 100 * parts[0] + parts[1]
    return parts[0] if kind in ("number", "day") else math.nan


def matching_codes(column: Column, value: str) -> list[int]:
    """The cells equal to a value. Failing that, '3106200 Belo Horizonte' answers to its code or to its name."""
    codes = remembered(column.memo, "codes", lambda: _codes_by_text(column))
    if _comparable(value) in codes or not fold(value):
        return codes.get(_comparable(value), [])
    wanted = re.escape(fold(value))
    pattern = (
        rf".*\b{wanted}\b.*" if column.name == SECTION else rf"{wanted} \D.*" if value.isdigit() else rf"\d+ {wanted}"
    )
    return [code for text, alike in codes.items() if re.fullmatch(pattern, text) for code in alike]


def _codes_by_text(column: Column) -> dict[str, list[int]]:
    codes: dict[str, list[int]] = {}
    for code, cell in enumerate(column.cells):
        codes.setdefault(_comparable(cell), []).append(code)
    return codes


def _comparable(cell: Cell) -> str:
    text = text_of(cell)
    return f"{float(text):.15g}" if re.fullmatch(r"-?[0-9]+(?:\.[0-9]+)?", text) else fold(cell)


def _require_codes(table: Table, condition: Condition, time: TimeColumns, notes: Notes) -> list[int]:
    column, value = table[condition.column], condition.value
    codes = matching_codes(column, value)
    cells = [column.cells[code] for code in codes]
    details = {"column": column.name, "value": value}
    if not codes:
        known = [label for cell in column.cells[:20_000] if (label := label_of(cell))]
        raise notes.error("cases-no-value", **details, known=quoted(known, 12), suggestion=closest(value, known))
    # A region and its town may share a name, and so may two towns with different codes.
    if len({(_comparable(cell), indentation(cell) > 1) for cell in cells}) == 1:
        return codes
    rows = np.isin(column.codes, codes)
    if len(set(map(_comparable, cells))) == 1 and rows.any():  # one name, set in by mistake on some rows
        times = group_numbers([table[name].codes[rows] for name in time.names], int(rows.sum()))
        if not varies_within(times, column.map(indentation, int)[rows] > 1):
            return codes
    for spelling in (text_of, label_of):
        if len(exact := [code for code in codes if spelling(column.cells[code]) == value]) == 1:
            return exact
    raise notes.error("cases-which-value", **details, known=quoted(cells))
