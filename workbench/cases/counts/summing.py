"""Rows that share a time, added up without mixing what must be kept apart."""

import re
from collections.abc import Collection
from dataclasses import dataclass

import numpy as np

from workbench.cases.cells import words
from workbench.cases.cells.numbers import is_binary
from workbench.cases.cells.table import Column, Notes, group_numbers, quoted, varies_within
from workbench.cases.cells.time_formats import parse_time
from workbench.cases.cells.words import Cell, fold, is_total, label_of, words_of
from workbench.cases.counts.totals.decision import rows_to_add
from workbench.cases.options import Options
from workbench.cases.tables.layout import SECTION
from workbench.cases.tables.wide import HEADING
from workbench.cases.times.axis import TimeAxis

_MOST_KINDS = 500
_FEW = 8  # among so few labels, one that names a disease or a measure is not just the name of a town


@dataclass(frozen=True, eq=False)
class Reports:
    """Counts with their times; `values` is rows by columns."""

    positions: np.ndarray
    values: np.ndarray
    lines: np.ndarray
    axis: TimeAxis

    @property
    def reported(self) -> np.ndarray:
        return np.asarray(~np.isnan(self.values).all(axis=1))

    def label(self, row: int | np.integer) -> str:
        return self.axis.label(self.positions[row])


def check_kinds(labels: list[Column], times: np.ndarray | None, chosen: Collection[str], notes: Notes) -> None:
    """Refuse to add up diseases, measures or years unasked. `times` is None for a line list."""
    for column in labels:
        if column.name in chosen or len(column.cells) > _MOST_KINDS:
            continue
        cells = list({fold(cell): cell for cell in column.distinct() if fold(cell)}.values())
        if not column.words & words.MEASURE_HEADERS:
            cells = [cell for cell in cells if not is_total(cell)] or cells
        if len(cells) < 2:
            continue
        details = {"column": column.name, "known": quoted(map(label_of, cells)), "value": label_of(cells[0])}
        if times is not None and is_binary(column) and any(column.words & kind for kind in words.KINDS):
            no, yes = sorted(map(label_of, cells), key=lambda cell: fold(cell) not in words.NO)[:2]
            raise notes.error("cases-flag", column=column.name, no=no, yes=yes)
        if _are_kinds(column, cells, is_line_list=times is None) or (
            times is not None and _are_periods(column, cells, times)
        ):
            raise notes.error("cases-mixed-kinds", **details)
        if discarded := [cell for cell in cells if words_of(cell) & words.DISCARDED]:
            notes.add("cases-discarded", column=column.name, value=label_of(discarded[0]))
        elif column.words & words.KIND_HEADERS and not column.words & words.DATE:
            notes.add("cases-codes-added" if _are_codes(cells) else "cases-forms-added", **details)


def _are_kinds(column: Column, cells: list[Cell], *, is_line_list: bool) -> bool:
    """'Dengue' and 'Dengue grave' are forms of one disease. In a line list, only diseases are kinds."""
    if column.name == HEADING and not all(fold(cell) in words.SEXES or parse_time(cell).kind for cell in cells):
        return True
    if column.words & words.MEASURE_HEADERS and not is_line_list:
        return True
    known = words.DISEASES if is_line_list else words.KINDS
    short = [cell for cell in cells if len(fold(cell).split()) <= 8 or column.name == SECTION]
    kinds = {tuple(bool(words_of(cell) & kind) for kind in known) for cell in short}
    if len(kinds) == 1 and any(*kinds):
        return False
    is_named = bool(column.words & words.KIND_HEADERS) and not column.words & words.DATE and not _are_codes(cells)
    return is_named or sum(map(any, kinds)) > 1 or (len(kinds) > 1 and len(cells) <= _FEW and not is_line_list)


def _are_codes(cells: list[Cell]) -> bool:
    return all(re.search(r"\d", fold(cell)) for cell in cells)


def _are_periods(column: Column, cells: list[Cell], times: np.ndarray) -> bool:
    """Seasons such as '2015/2016', editions of a bulletin, or months whose weeks are each numbered from 1."""
    if column.words & words.NEVER_ADDED:
        return True
    if all(parse_time(cell).kind == "month" for cell in cells):
        pairs = np.unique(group_numbers([times, column.keys()], len(times)), return_index=True)[1]
        return bool(np.bincount(times[pairs]).max() > 2)
    if column.words & words.CODES or any(parse_time(cell).kind in ("date", "digits") for cell in cells):
        return False
    years = {tuple(re.findall(r"(?<!\d)(?:19|20)\d\d(?!\d)", fold(cell))) for cell in cells}
    return len(years) > 1 and (() not in years or len(cells) <= _FEW)


def add_up(reports: Reports, labels: list[Column], chosen: Collection[str], options: Options, notes: Notes) -> Reports:
    """One row for each time, in order."""
    positions, first, times = np.unique(reports.positions, return_index=True, return_inverse=True)
    if len(positions) == len(times):
        return Reports(positions, reports.values[first], reports.lines[first], reports.axis)
    # A remark on a few rows does not make them different places.
    telling = [c for c in labels if varies_within(times, c.keys()) and c.filled().mean() > 0.3]
    check_kinds(telling, times, chosen, notes)
    counts = np.where(reports.reported, np.nansum(reports.values, axis=1), np.nan)
    kept = rows_to_add(telling, times, counts, chosen, options.totals, notes)
    rows = Reports(reports.positions[kept], reports.values[kept], reports.lines[kept], reports.axis)
    telling = [column.take(kept) for column in telling]
    positions, first, times = np.unique(rows.positions, return_index=True, return_inverse=True)
    if len(positions) < len(times):
        _check_repeats(rows, times, telling, bool(options.every), notes)
        if not options.cumulative and options.absent != "zero":
            _warn_of_skips(rows, times, telling, notes)
    totals = [_totals(rows, at, times, telling, options.cumulative, notes) for at in range(rows.values.shape[1])]
    return Reports(positions, np.column_stack(totals), rows.lines[first], reports.axis)


def _warn_of_skips(rows: Reports, times: np.ndarray, telling: list[Column], notes: Notes) -> None:
    """Many tables have no row for 0 cases. But a busy place with no row has not reported, and the sum falls."""
    places = group_numbers([column.keys() for column in telling], len(times))
    order = np.lexsort((times, places))
    counts, when = np.nan_to_num(rows.values[order, 0]), times[order]
    whole = np.bincount(when, counts)
    follows = np.diff(places[order]) == 0
    for side, is_inner in ((1, np.append(follows, False)), (-1, np.append(False, follows))):
        beside = np.clip(when + side, 0, len(whole) - 1)
        is_absent = (beside != when) & ~(is_inner & (np.roll(when, -side) == beside))
        expected = np.where(is_inner, np.minimum(counts, np.roll(counts, -side)), counts / 2)
        skips = np.flatnonzero(is_absent & (expected >= 8) & (expected >= 0.02 * whole[beside]))
        if len(skips):
            at = skips[np.argmax(expected[skips])]
            name = " ".join(label_of(column[order[at]]) for column in telling)
            time = rows.axis.label(rows.positions[np.argmax(times == beside[at])])
            notes.add("cases-place-skips", value=name, time=time, number=len(np.unique(beside[skips])))
            return


def _check_repeats(rows: Reports, times: np.ndarray, telling: list[Column], allowed: bool, notes: Notes) -> None:
    groups = group_numbers([times, *(column.keys() for column in telling)], len(times))
    first = np.unique(groups, return_index=True)[1]
    repeats = np.flatnonzero(first[groups] != np.arange(len(times)))
    varied = [column.name for column in telling if np.ptp(column.keys())]
    if len(repeats) and not allowed:
        row = repeats[0]
        details = {"time": rows.label(row), "other": rows.lines[first[groups[row]]]}
        if not varied:
            raise notes.error("cases-repeated-time", rows.lines[row], **details)
        notes.add("cases-repeated-rows", rows.lines[row], number=len(repeats), **details)
    notes.add(
        "cases-summed-over" if varied else "cases-summed", number=len(np.unique(rows.lines)), names=quoted(varied)
    )


def _totals(
    rows: Reports, column: int, times: np.ndarray, telling: list[Column], cumulative: bool, notes: Notes
) -> np.ndarray:
    values = rows.values[:, column]
    known = ~np.isnan(values)
    totals, reported = np.bincount(times, np.nan_to_num(values)), np.bincount(times, known)
    if cumulative:  # a place that has begun to report and then fails to would make the running total fall
        places = group_numbers([label.keys() for label in telling], len(times))
        began = np.full(places.max() + 1, len(totals))
        np.minimum.at(began, places[known], times[known])
        short = (reported > 0) & (reported < np.cumsum(np.bincount(began, minlength=len(totals)))[: len(totals)])
        if short.any():
            time = rows.axis.label(rows.positions[short[times]].min())
            notes.add("cases-incomplete-totals", number=int(short.sum()), time=time)
        reported[short] = 0
    elif (partial := ~known & (reported[times] > 0)).any():
        notes.add("cases-partial-sums", rows.lines[partial][0], number=int(partial.sum()))
    return np.where(reported > 0, totals, np.nan)
