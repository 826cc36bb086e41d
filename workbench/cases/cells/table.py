"""A table of cells. Each column keeps its distinct cells once, so a long file costs little to hold and to parse."""

import re
from collections import defaultdict
from collections.abc import Callable, Hashable, Iterable, Sequence
from dataclasses import dataclass, field, replace
from itertools import compress, count, islice, zip_longest
from typing import TypeVar, cast

import numpy as np

from workbench.cases.cells.words import Cell, fold, text_of, words_of
from workbench.support.errors import Place, Problem, WorkbenchError, closest, error, listed, problem

MEGABYTES = 200
MOST_CELLS = 100_000_000
_CHUNK = 200  # rows; few enough to stay in the processor's cache
_SAMPLE = 200
_MOST_LABELS = 6000

Memo = dict[Hashable, object]
_Found = TypeVar("_Found")


def remembered(memo: Memo, key: Hashable, work: Callable[[], _Found]) -> _Found:
    if key not in memo:
        memo[key] = work()
    return cast(_Found, memo[key])


@dataclass(frozen=True, eq=False)
class Column:
    name: str
    codes: np.ndarray  # for each row, a position in `cells`
    cells: Sequence[Cell]
    parts: tuple[str, ...] = ()  # the name, one header row at a time
    memo: Memo = field(default_factory=dict)  # what was worked out from `cells`; shared by selections of rows

    @classmethod
    def of(cls, name: str, cells: Iterable[Cell]) -> "Column":
        positions: dict[Cell, int] = {}
        codes = np.array([positions.setdefault(cell, len(positions)) for cell in cells], np.int32)
        return cls(name, codes, list(positions))

    @property
    def words(self) -> frozenset[str]:
        return words_of(self.name)

    def __getitem__(self, row: int) -> Cell:
        return self.cells[self.codes[row]]

    def map(self, function: Callable[[Cell], object], dtype: type = bool) -> np.ndarray:
        """`function` of each row's cell, called once for each distinct cell."""
        return remembered(self.memo, function, lambda: np.array([function(c) for c in self.cells], dtype))[self.codes]

    def filled(self) -> np.ndarray:
        return self._filled_cells()[self.codes]

    def _filled_cells(self) -> np.ndarray:
        """Written out, to save a call for each of a million identifiers."""
        flags = (type(cell) is not str or cell.strip() != "" for cell in self.cells)
        return remembered(self.memo, is_filled, lambda: np.fromiter(flags, bool))

    def keys(self) -> np.ndarray:
        """A number for each row, equal where cells differ only in case, accents or spacing."""
        if len(self.cells) > _MOST_LABELS:  # identifiers
            return self.codes
        return remembered(self.memo, "keys", lambda: Column.of("", map(fold, self.cells)).codes)[self.codes]

    def distinct(self) -> list[Cell]:
        """The cells in use, in order of appearance."""
        return [self[row] for row in np.sort(_first_rows(self.codes, len(self.cells)))]

    def sample(self) -> list[Cell]:
        """Filled cells from all along the column: enough to tell what it holds."""
        codes = self.codes[self.filled()]
        return [self.cells[code] for code in codes[:: len(codes) // _SAMPLE + 1]]

    def take(self, rows: np.ndarray) -> "Column":
        return replace(self, codes=self.codes[rows])

    def compacted(self) -> "Column":
        """Without the cells that no row uses, such as titles."""
        used = np.bincount(self.codes, minlength=len(self.cells)) > 0
        memo: Memo = {is_filled: self._filled_cells()[used]}
        codes = (np.cumsum(used, dtype=np.int32) - 1)[self.codes]
        return Column(self.name, codes, list(compress(self.cells, used.tolist())), self.parts, memo)

    def is_merged(self) -> bool:
        """Whether each value is written once, at the top of a block of blanks."""
        filled = self.filled()
        if not filled[0] or filled.mean() > 0.7:
            return False
        written = self.codes[filled]
        return bool((np.diff(written) != 0).all())

    def filled_down(self) -> "Column":
        """Each blank takes the cell above it, as under a merged cell."""
        return self.take(np.maximum.accumulate(np.where(self.filled(), np.arange(len(self.codes)), 0)))


@dataclass(frozen=True, eq=False)
class Table:
    columns: tuple[Column, ...]
    lines: np.ndarray  # each row's line in the file, or row in the sheet
    titles: tuple[str, ...] = ()
    notes: tuple[Problem, ...] = ()
    lengths: np.ndarray | None = None  # in a text file, how many cells each line has
    separator: str = ""  # of a text file
    unfolded: bool = False  # time ran across the columns of the file
    from_1904: bool = False  # a workbook's date system
    stated: "Table | None" = None  # the columns in which `data -o` wrote each row's interval

    def __len__(self) -> int:
        return len(self.lines)

    @property
    def names(self) -> list[str]:
        return [column.name for column in self.columns]

    def __getitem__(self, name: str) -> Column:
        return self.columns[self.names.index(name)]

    def row(self, row: int) -> list[Cell]:
        return [column[row] for column in self.columns]

    def text(self, row: int) -> str:
        return " ".join(filter(None, map(text_of, self.row(row))))

    def take(self, rows: np.ndarray) -> "Table":
        columns = tuple(column.take(rows) for column in self.columns)
        return replace(self, columns=columns, lines=self.lines[rows], lengths=None)

    def with_column(self, new: Column) -> "Table":
        return replace(self, columns=tuple(new if column.name == new.name else column for column in self.columns))

    def find(self, name: str) -> Column | None:
        """The column of that name; failing that, the only one that differs from it in case, accents or spacing."""
        if name in self.names:
            return self[name]
        wanted = fold(name).replace(" ", "")
        alike = [column for column in self.columns if fold(column.name).replace(" ", "") == wanted] or [
            column for column in self.columns if any(fold(part).replace(" ", "") == wanted for part in column.parts)
        ]
        alike = alike or [c for c in self.columns if re.fullmatch(rf"\d{{4,}} {re.escape(fold(name))}", fold(c.name))]
        return alike[0] if wanted and len(alike) == 1 else None

    def require(self, name: str, notes: "Notes") -> Column:
        if column := self.find(name):
            return column
        raise notes.error(
            "cases-no-column", name=name, known=quoted(self.names, 40), suggestion=closest(name, self.names)
        )


@dataclass
class Notes:
    """What a reading has to tell the user."""

    path: str
    told: list[Problem] = field(default_factory=list)
    questions: list[Problem] = field(default_factory=list)

    def add(self, code: str, line: int | np.integer = 0, /, **details: object) -> None:
        self.told.append(problem(code, Place(self.path, int(line)), **details))

    def ask(self, code: str, line: int | np.integer = 0, /, **details: object) -> None:
        self.questions.append(problem(code, Place(self.path, int(line)), **details))

    def error(self, code: str, line: int | np.integer = 0, /, **details: object) -> WorkbenchError:
        return error(code, Place(self.path, int(line)), **details)


def sentence(note: Problem) -> str:
    """A note as running text, after its line if it has one."""
    return f"{note.place}: {note.sentence}" if note.place and note.place.line else note.sentence


def is_filled(cell: Cell) -> bool:
    return not isinstance(cell, str) or bool(cell.strip())


def quoted(cells: Iterable[Cell], most: int = 8) -> str:
    return listed((f"'{shortened(text_of(cell))}'" for cell in islice(cells, most + 1)), most)


def shortened(text: str, most: int = 60) -> str:
    text = "".join(character for character in text[: most + 1] if character.isprintable())
    return text if len(text) <= most else text[: most - 3] + "..."


def group_numbers(keys: Sequence[np.ndarray], size: int) -> np.ndarray:
    """A number for each row, from 0 in order of appearance, equal where all the keys are equal."""
    joined, reach = np.zeros(size, np.int64), 1
    for key in keys:
        ranks = key if key.dtype.kind == "i" else np.unique(key, return_inverse=True)[1]
        if reach * (int(ranks.max()) + 1) >= 2**62:
            joined, reach = np.unique(joined, return_inverse=True)[1], size
        joined, reach = joined * (int(ranks.max()) + 1) + ranks, reach * (int(ranks.max()) + 1)
    if reach > 4 * size:
        joined, reach = np.unique(joined, return_inverse=True)[1], size
    first = np.sort(_first_rows(joined, reach))
    numbers = np.zeros(reach, np.int64)
    numbers[joined[first]] = np.arange(len(first))
    return numbers[joined]


def _first_rows(keys: np.ndarray, reach: int) -> np.ndarray:
    """Where each of the whole numbers below `reach` first occurs, without the cost of sorting them."""
    first = np.full(reach, len(keys))
    np.minimum.at(first, keys, np.arange(len(keys)))
    return first[first < len(keys)]


def varies_within(groups: np.ndarray, keys: np.ndarray) -> bool:
    """Whether two rows of some group have different keys. Groups are whole numbers from 0."""
    some = np.zeros(groups.max() + 1, keys.dtype)
    some[groups] = keys
    return bool((some[groups] != keys).any())


def table_of_rows(
    rows: Iterable[tuple[int, Sequence[object]]], notes: Notes, clean: Callable[[object], Cell] | None
) -> Table:
    """Rows, each with its line number, as nameless columns. `clean` turns what a library gives into a cell."""
    positions: list[dict[object, int]] = []
    codes: list[list[np.ndarray]] = []
    lines: list[int] = []
    lengths: list[int] = []
    rows = iter(rows)
    while chunk := list(islice(rows, _CHUNK)):
        numbers, cells = zip(*chunk, strict=True)
        lengths += map(len, cells)
        width = max(len(positions), *lengths[-len(chunk) :])
        if width > 20_000 or width * len(lengths) > MOST_CELLS:
            raise notes.error("cases-too-many-cells")
        while len(positions) < width:
            positions.append(defaultdict(count(1).__next__, {"": 0}))
            codes.append([np.zeros(len(lines), np.int32)])
        across = zip_longest(*cells, fillvalue="")
        for known, parts in zip(positions, codes, strict=True):
            parts.append(np.fromiter(map(known.__getitem__, next(across, [""] * len(chunk))), np.int32, len(chunk)))
        lines += numbers
    columns = (
        Column("", np.concatenate(parts), list(map(clean or str, known)))
        for known, parts in zip(positions, codes, strict=True)
    )
    return Table(tuple(columns), np.array(lines, int), lengths=None if clean else np.array(lengths))
