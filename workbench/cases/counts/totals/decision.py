"""Rows that are totals of other rows, and so must not be added to them.

Arithmetic decides, and a label only adds to its evidence. What is kept is then checked against what was left out.
"""

from collections.abc import Collection, Iterable
from dataclasses import dataclass

import numpy as np

from workbench.cases.cells.numbers import is_numeric
from workbench.cases.cells.table import Column, Notes, group_numbers, quoted, varies_within
from workbench.cases.cells.words import label_of
from workbench.cases.counts.totals.hidden import ENOUGH_TIMES, MOST_TIMES, hidden_totals
from workbench.cases.counts.totals.labels import (
    indented_rows,
    is_grand,
    is_no_sum,
    name_of,
    names_of,
    repeat_numbers,
    suspect_rows,
    total_marks,
)
from workbench.cases.counts.totals.sums import SURE, Sum, Sums, evidence, same
from workbench.cases.options import Totals

_MOST_COLUMNS = 12
_MOST_CELLS = 10_000_000
_FAINT, _ODD, _PLAIN = -3.0, 12.0, 20.0  # bits
_FEW_SERIES = 24  # among so few, every subset has been tried
_NEAR = 0.03  # a national figure may differ from its parts by the cases of unknown residence


@dataclass(frozen=True, eq=False)
class _Doubt:
    """Rows that may be a total, and the columns whose labels pick them out."""

    rows: np.ndarray
    columns: list[Column]
    bits: float = 0.0


def rows_to_add(
    labels: list[Column],
    times: np.ndarray,
    counts: np.ndarray,
    chosen: Collection[str],
    answer: Totals | None,
    notes: Notes,
) -> np.ndarray:
    """Which rows make up the whole, once each. `times` numbers each row's time from 0, and a blank count is NaN.

    `chosen` are the columns whose values the user listed, and `answer` is the option `totals`.
    """
    labels = [column for column in labels if np.ptp(column.keys())]
    if not labels:
        return np.ones(len(times), bool)
    rows = _Rows(labels, times, counts, chosen, notes)
    kept = rows.decide(answer)
    left_out = ~kept & ~rows.indented
    if (left_out & (rows.repeats > 0)).any():
        notes.add("cases-nameless-totals")
    if names := names_of(rows.texts or labels, left_out & (rows.repeats == 0) & rows.totals):
        notes.add("cases-totals-left-out", names=quoted(names, 5))
    return kept


class _Rows:
    def __init__(
        self, labels: list[Column], times: np.ndarray, counts: np.ndarray, chosen: Collection[str], notes: Notes
    ) -> None:
        self.labels, self.times, self.notes = labels, times, notes
        self.counts, self.known = np.nan_to_num(counts), ~np.isnan(counts)
        self.texts = [column for column in labels if not is_numeric(column)]
        self.repeats = repeat_numbers(labels, times)
        self.marks = total_marks(self.texts, self.counts)
        self.marked = self._any(self.marks.values())
        self.hints = np.where(self.marked, 100.0, (SURE - 1) * (suspect_rows(labels) | (self.repeats > 0)))
        self.kept = ~self._any(column.map(is_no_sum) for column in self.marks)
        self.indented = np.zeros(len(times), bool)
        for column in self.texts:
            self.indented |= indented_rows(column, self.counts, ~self.marked & ~self.indented, notes)
        self.kept &= ~self.indented
        self.totals = self.marked.copy()
        self.covered = np.zeros(len(times), bool)  # parts of a total that was left out
        self.top: _Doubt | None = None  # the largest such total
        self.scattered: _Doubt | None = None  # a total that lies far from its parts
        self.doubts: list[_Doubt] = []
        self.lasting: list[_Doubt] = []  # exact sums beside totals, which a search without those totals would miss
        self.twins: list[_Doubt] = []
        listed = [column.keys() for column in labels if column.name in chosen]
        free = [column for column in labels if all(varies_within(keys, column.keys()) for keys in listed)]
        # A column at a time finds 'both sexes' in all towns at once; all columns together find a town's own total.
        self.views = [[column] for column in free[:_MOST_COLUMNS] if len(labels) > 1] + ([] if listed else [labels])

    def _any(self, masks: Iterable[np.ndarray]) -> np.ndarray:
        return np.asarray(np.any([np.zeros(len(self.times), bool), *masks], axis=0))

    def _sum(self, rows: np.ndarray) -> np.ndarray:
        return np.bincount(self.times, self.counts * rows)

    def _agrees(self, total: np.ndarray, parts: np.ndarray) -> bool:
        when = np.bincount(self.times, total & self.known) > 0
        return same(self._sum(total)[when], self._sum(parts)[when])

    def decide(self, answer: Totals | None) -> np.ndarray:
        grand = self.marked & np.all([column.map(is_grand) for column in self.texts], axis=0)
        is_whole = grand.any() and np.bincount(self.times[grand]).max() == 1 and self.counts[grand].any()
        is_whole = (
            is_whole and np.isin(self.times[self.kept & (self.counts != 0)], self.times[grand & self.known]).all()
        )
        whole = self._whole_row(self.kept & ~self.marked)
        while not (is_whole and self._agrees(grand, self.kept & ~self.marked)) and self._search():
            pass
        parts = self.kept & ~self.marked
        if is_whole and answer != "drop":
            return parts if self._agrees(grand, parts) else self._use(grand, parts)
        if whole is not None and not self._agrees(whole, parts):
            return self._use(whole, whole)
        doubts = self._unconfirmed(parts)
        if not doubts and (whole is not None or (self.top and self._agrees(self.top.rows, parts))):
            return parts
        # One pair of equal series may be two places; beside others, or beside totals, it may be a region of one town.
        twins = self.twins if len({self.counts[twin.rows].sum() for twin in self.twins}) + self.totals.any() > 1 else []
        for doubt in self.doubts + self.lasting + twins:
            if (rows := doubt.rows & parts & ~self.covered).any():
                doubts.append(_Doubt(rows, doubt.columns))
        if not (doubts := doubts or self._near_totals(parts)):
            self._check_leftovers(parts, answer)
        doubtful = self._any(doubt.rows for doubt in doubts)
        if answer == "add":
            return np.asarray(parts | doubtful)
        if doubts and answer is None:
            self._ask(max(doubts, key=lambda doubt: self.counts[doubt.rows].sum()), parts & ~doubtful)
        self.totals |= doubtful
        for view in self.views:
            if self._tell_of_hidden(view, parts & ~doubtful, answer):
                break
        return np.asarray(parts & ~doubtful)

    def _search(self) -> bool:
        """Leave out the sums that are sure, and note those that are not. Says whether any was left out."""
        before, self.doubts, self.twins = self.kept.sum(), [], []
        for view in self.views:
            self._search_view(view)
        if sum(twin.bits for twin in self.twins) < SURE:  # pairs that are each too faint may be no chance together
            self.twins = []
        return bool(self.kept.sum() < before)

    def _groups(self, view: list[Column], rows: np.ndarray) -> np.ndarray:
        """A number for each series among these rows, and -1 for the other rows."""
        keys = [column.keys() for column in view] + ([self.repeats] if view is self.labels else [])
        groups = np.full(len(rows), -1)
        groups[rows] = group_numbers([key[rows] for key in keys], int(rows.sum()))
        return groups

    def _search_view(self, view: list[Column]) -> None:
        own_marks = self._any(self.marks[column] for column in view if column in self.marks)
        rows = self.kept & (own_marks | ~self.marked)
        groups = self._groups(view, rows)
        members, size = groups[rows], int(groups.max()) + 1
        if not 1 < size < _MOST_CELLS // 100:
            return
        width = min(int(self.times.max()) + 1, _MOST_CELLS // size)
        series, reported, has_row = (self._by_time(groups, width, each) for each in (self.counts, self.known, rows))
        hints = np.full(size, np.inf)
        np.minimum.at(hints, members, self.hints[rows])
        # Between a series' first and last reports, no row means no cases, and a blank means not known.
        is_within = (reported.cumsum(axis=1) > 0) & (reported[:, ::-1].cumsum(axis=1)[:, ::-1] > 0)
        sums = Sums(
            series, (reported > 0) | (is_within & (has_row == 0)), hints, np.bincount(members, self.marked[rows]) == 0
        )
        lines = np.bincount(members)
        pending = []
        for group in sums.candidates():
            if found := sums.best(group):
                # Two equal series may be two places, but not if one is a few regions and the other many towns.
                is_plain = len(found.parts) > 1 or hints[group] > SURE or lines[found.parts[0]] >= 2 * lines[group]
                if found.exact and found.bits >= SURE and is_plain:
                    self._leave_out(found, sums, groups, view)
                else:
                    pending.append(found)
        # Several faint sums are no chance, though any one of them may be.
        least = _FAINT if sum(found.bits >= _FAINT for found in pending) > 2 else 1
        for group in (found.total for found in pending):
            if not sums.covered[group] and (found := sums.best(group)):
                self._weigh(found, least, sums, groups, view)

    def _weigh(self, found: Sum, least: float, sums: Sums, groups: np.ndarray, view: list[Column]) -> None:
        """Once a table is known to have totals, a region with one town, or with few cases, is easier to believe."""
        has_totals, is_series = bool(sums.covered.any()), sums.reported[found.total].sum() > 1
        if found.exact and has_totals and found.bits >= SURE / 2:
            self._leave_out(found, sums, groups, view)
        elif len(found.parts) == 1 and not has_totals and not (sums.hints[found.total] and is_series):
            if found.bits >= 1:
                sums.leaves[found.total] = False
                self.twins.append(_Doubt(groups == found.total, view, found.bits))
        elif found.bits >= least or has_totals:
            sums.leaves[found.total] = False
            (self.lasting if has_totals and found.exact else self.doubts).append(_Doubt(groups == found.total, view))

    def _leave_out(self, found: Sum, sums: Sums, groups: np.ndarray, view: list[Column]) -> None:
        sums.accept(found)
        rows = groups == found.total
        self.kept &= ~rows
        self.totals |= rows
        if np.abs(found.parts - found.total).max() > 2 * len(found.parts) and not self.marked[rows].any():
            self.scattered = _Doubt(rows, view)
        if np.bincount(self.times[rows]).max() > 1:
            return  # 'all ages' agrees with its parts whether or not some of the places are totals
        self.covered |= np.isin(groups, found.parts)
        if self.top is None or self.counts[rows].sum() > self.counts[self.top.rows].sum():
            self.top = _Doubt(rows, view)

    def _unconfirmed(self, parts: np.ndarray) -> list[_Doubt]:
        """Rows called totals whose parts were not found."""
        doubts = []
        for column, marked in self.marks.items():
            keys, rows = column.keys(), marked & self.kept & (self.counts != 0)
            for key in np.unique(keys[rows]):
                if not self._agrees(own := rows & (keys == key), parts):
                    doubts.append(_Doubt(own, [column]))
        return doubts

    def _whole_row(self, rows: np.ndarray) -> np.ndarray | None:
        """The series to which the others add up several times over, as countries and continents do to the world."""
        for largest in filter(None, (self._largest(view, rows) for view in self.views)):
            own, rest = self._sum(largest.rows), self._sum(rows & ~largest.rows)
            levels = round(rest.sum() / own.sum())
            is_multiple = levels > 1 and same(rest, levels * own)
            if is_multiple and evidence(own, own) >= SURE + 3 and not self._has_one_shape(rows):
                return largest.rows
        return None

    def _near_totals(self, parts: np.ndarray) -> list[_Doubt]:
        """A series that is about the sum of the others, or that is named like a total and is never below them."""
        for largest in filter(None, (self._largest(view, parts) for view in self.views)):
            own, rest = self._sum(largest.rows), self._sum(parts & ~largest.rows)
            levels = round(rest.sum() / own.sum())
            if evidence(own, own) < SURE - 2 or any((twin.rows & largest.rows).any() for twin in self.twins):
                continue
            is_near = np.abs(rest - levels * own).sum() <= _NEAR * own.sum() and not (levels * own < rest).all()
            is_named = self.hints[largest.rows].all() and not self.hints[parts & ~largest.rows].any()
            if (is_near and 1 <= levels <= 3) or (is_named and rest.any() and (own >= rest).all()):
                return [largest]
        return []

    def _check_leftovers(self, parts: np.ndarray, answer: Totals | None) -> None:
        """Signs that the sum still counts some cases twice."""
        loose, whole, cells = parts & ~self.covered & (self.counts != 0), self._sum(parts), self.counts[parts]
        is_short = len(whole) <= 8 and len(self.times) > 3 * len(whole) ** 2  # too few times for so many series
        if self.top and not self.marked[self.top.rows].any():
            own = self._sum(self.top.rows)
            is_rival = self._agrees(self.top.rows, parts & ~loose) or self.counts[loose].sum() >= 0.8 * own.sum()
            is_rival = is_rival and loose.any() and np.mean(self.counts[loose] <= own[self.times[loose]]) > 0.99
            if answer is None and (is_rival or (is_short and (self.scattered or loose.any()))):
                self._ask(self.top, parts, "cases-total-or-rest")
            if loose.any():
                self.notes.add("cases-outside-totals", names=quoted(names_of(self.texts or self.labels, loose), 5))
        if is_short and self.scattered and answer is None:
            self._ask(self.scattered, parts, "cases-total-or-rest")
        for twin in self.twins[:1]:
            self.notes.add("cases-equal-rows", value=names_of(twin.columns, twin.rows)[0])
        # Where each case is in a town and in a region, every sum is even.
        if self.views and not self.twins and answer is None and (cells % 1 == 0).all() and 0 < cells.max() < 1e12:
            factor = int(np.gcd.reduce(whole.astype(np.int64)) // np.gcd.reduce(cells.astype(np.int64)))
            needed = 4 if is_short and self.top is None else SURE + 1
            bits = len(np.unique(whole[whole > 0])) * np.log2(max(factor, 1))
            if bits >= needed and not self._has_one_shape(parts):
                raise self.notes.error("cases-counted-again", factor=factor, column=self.labels[-1].name)

    def _tell_of_hidden(self, view: list[Column], parts: np.ndarray, answer: Totals | None) -> bool:
        """Signs of totals whose parts are too many to be picked out. Says whether there were any."""
        groups = self._groups(view, parts)
        size, width = int(groups.max()) + 1, min(int(self.times.max()) + 1, MOST_TIMES)
        if not _FEW_SERIES < size < _MOST_CELLS // 100:
            return False
        series = self._by_time(groups, width, self.counts)
        order = np.argsort(-series.sum(axis=1))
        found = hidden_totals(series[order])
        is_odd = found.bits >= _ODD and found.totals
        rows = [int(np.argmax(groups == group)) for group in order[found.totals[:6] if is_odd else slice(3)]]
        details = {"names": quoted((name_of(view, row) for row in rows), 5), "column": view[-1].name}
        if is_odd and found.bits >= _PLAIN and answer is None:
            raise self.notes.error("cases-hidden-totals", **details)
        has_room = 2 * series[order[:12]].sum() >= series.sum() > 0  # totals of all the rest hold half of the cases
        if is_told := is_odd or (width < ENOUGH_TIMES and size > 2 * _FEW_SERIES and has_room):
            self.notes.add("cases-maybe-hidden-totals" if is_odd else "cases-unchecked-totals", number=size, **details)
        return bool(is_told)

    def _by_time(self, groups: np.ndarray, width: int, weights: np.ndarray) -> np.ndarray:
        """Groups by times. Times beyond `width` are pooled with earlier ones, where sums still hold."""
        rows = groups >= 0
        cells = groups[rows] * width + self.times[rows] % width
        return np.bincount(cells, weights[rows], (groups.max() + 1) * width).reshape(-1, width)

    def _largest(self, view: list[Column], parts: np.ndarray) -> _Doubt | None:
        groups = self._groups(view, parts)
        sizes = np.bincount(groups[parts], self.counts[parts])
        rows = groups == np.argmax(sizes)
        return _Doubt(rows, view) if (sizes > 0).sum() > 2 or (sizes.max() > 0 and self.hints[rows].all()) else None

    def _has_one_shape(self, parts: np.ndarray) -> bool:
        """Whether every series is a fixed share of the whole, so that agreement at many times shows nothing."""
        groups, whole = self._groups(self.labels, parts)[parts], self._sum(parts)
        shares = np.bincount(groups, self.counts[parts]) / whole.sum()
        return same(self.counts[parts], shares[groups] * whole[self.times[parts]])

    def _use(self, total: np.ndarray, parts: np.ndarray) -> np.ndarray:
        name = names_of(self.texts or self.labels, total)[0]
        if parts is total:
            self.notes.add("cases-whole-row-used", value=name)
        else:
            sums = {"total": f"{self.counts[total].sum():.10g}", "parts": f"{self.counts[parts].sum():.10g}"}
            self.notes.add("cases-total-row-used", value=name, **sums)
        self.totals &= ~total
        return total

    def _ask(self, doubt: _Doubt, others: np.ndarray, code: str = "cases-maybe-total") -> None:
        own, rest = self._sum(doubt.rows), self._sum(others)
        row, time = int(np.argmax(doubt.rows)), int(np.argmax(own))
        options = " ".join(f'--where "{column.name}={label_of(column[row])}"' for column in doubt.columns)
        details = {"value": name_of(doubt.columns, row), "own": f"{own[time]:.10g}", "rest": f"{rest[time]:.10g}"}
        if self.repeats[row] and doubt.columns is self.labels:  # no --where picks it out
            raise self.notes.error("cases-maybe-nameless-total", **details)
        raise self.notes.error(code, where=options, **details)
