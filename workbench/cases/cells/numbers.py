"""Counts as people write them: thousands marks, decimal commas, dashes for zero, and many words for 'missing'."""

import math
import re
from collections.abc import Sequence
from functools import lru_cache
from itertools import islice

import numpy as np

from workbench.cases.cells.table import Column, Notes, Table, remembered, shortened
from workbench.cases.cells.words import (
    CASES,
    CUMULATIVE,
    DEATHS,
    DISEASES,
    NO,
    OTHER_COUNTS,
    RATES,
    YES,
    Cell,
    fold,
    text_of,
)

_MISSING = re.compile(
    "|n ?[adr]|nan|nat|s ?[di]|null|none|missing|no data|not available|not reported|no disponible|pendiente|< na >"
    "|s(?:in|em) (?:datos?|dados|informacion|informacao|reporte)"
)
_FOOTNOTE = re.compile(r"(?<=\d)\s*(?:[*†‡§¹²³ªº]+|\([a-z*\d]\)|\[\w\])$")
_GROUPED = re.compile(r"-?[1-9]\d{0,2}[.,]\d{3}")
_FORMS = {
    mark: re.compile(
        rf"-?(?:(?:\d+|[1-9]\d{{0,2}}(?:[{other} ']\d{{3}})+)(?:[{mark}]\d*)?|[{mark}]\d+)(?:[eE][-+]?\d+)?"
    )
    for mark, other in (".,", ",.")
}
_PEOPLE = OTHER_COUNTS.union(*DISEASES) - {"incidence", "value", "valor"}
_BROKEN = re.compile(r"(#\S+) \(([A-Z]+\d+)\)")  # as the reader of workbooks writes such a cell
MARKS = {"point": ".", "comma": ","}


def _bare(cell: str) -> str:
    if cell.replace(".", "").isdigit():
        return cell
    return _FOOTNOTE.sub("", text_of(cell)).replace("−", "-").replace("’", "'").lstrip("'+")


def is_dash(cell: Cell) -> bool:
    return isinstance(cell, str) and cell.strip() in ("-", "–", "—", "−", "‐")


def is_missing(cell: Cell) -> bool:
    return (
        isinstance(cell, str) and not cell[-1:].isdigit() and bool(_MISSING.fullmatch(fold(cell))) and not is_dash(cell)
    )


@lru_cache(maxsize=65536)
def number_of(cell: Cell, mark: str = ".") -> float:
    """The cell's number when `mark` is the decimal mark, or NaN."""
    if isinstance(cell, str):
        text = _bare(cell)
        if not _FORMS[mark].fullmatch(text):
            return math.nan
        cell = float(re.sub(r"[, ']" if mark == "." else r"[. ']", "", text).replace(",", "."))
    return cell if abs(cell) < 1e100 else math.nan


def is_number(cell: Cell) -> bool:
    return not (math.isnan(number_of(cell)) and math.isnan(number_of(cell, ",")))


def rough_count(cell: Cell) -> float:
    """For checking sums: a whole number whichever its thousands mark, and 0 for what is no number."""
    return max((number for mark in ".," if not math.isnan(number := number_of(cell, mark))), key=abs, default=0.0)


def is_numeric(column: Column) -> bool:
    """Whether a column is mostly numbers, leaving aside what is missing."""
    if "numeric" not in column.memo:
        known = [cell for cell in column.sample() if not is_missing(cell)]
        column.memo["numeric"] = 2 * sum(is_number(c) or is_dash(c) or is_broken(c) for c in known) > len(known)
    return bool(column.memo["numeric"])


def is_broken(cell: Cell) -> bool:
    return isinstance(cell, str) and bool(_BROKEN.fullmatch(cell))


def is_binary(column: Column) -> bool:
    """Whether a column holds only 0 and 1, or no and yes."""
    return len(column.cells) < 8 and {fold(cell) for cell in column.distinct()} <= NO | YES | {""}


def has_fractions(column: Column) -> bool:
    return any(rough_count(cell) % 1 for cell in column.sample())


def read_counts(table: Table, column: Column, decimal: str | None, notes: Notes) -> np.ndarray:
    """A column's numbers, with NaN for what is missing. Anything else is refused by its row."""
    mark = MARKS[decimal] if decimal else _decimal_mark(table, column, notes)
    values = np.where(column.map(is_dash), 0.0, column.map(number_of if mark == "." else _with_comma, float))
    for row in np.flatnonzero(np.isnan(values) & ~column.map(is_missing))[:1]:
        if broken := _BROKEN.fullmatch(text_of(column[row])):
            code = "cases-unsaved-formula" if broken[1] == "#FORMULA!" else "cases-error-cell"
            raise notes.error(code, table.lines[row], text=broken[1], cell=broken[2], column=column.name)
        code = "cases-mixed-marks" if is_number(column[row]) else "cases-bad-count"
        raise notes.error(code, table.lines[row], text=shortened(text_of(column[row])), column=column.name)
    if not decimal:
        for row in np.flatnonzero(column.map(_is_doubtful) & (np.abs(values) >= 1000))[:1]:
            notes.add("cases-thousands", text=text_of(column[row]), value=f"{values[row]:.0f}")
    if dashes := int(column.map(is_dash).sum()):
        notes.add("cases-dashes", number=dashes, column=column.name)
    return values


def _with_comma(cell: Cell) -> float:
    return number_of(cell, ",")


def _is_doubtful(cell: Cell) -> bool:
    """'1.198' is a thousand and some to a Spanish reader, and one and a bit to an English one."""
    return isinstance(cell, str) and bool(_GROUPED.fullmatch(_bare(cell)))


def _decimal_mark(table: Table, column: Column, notes: Notes) -> str:
    """From all of the column, so that a choice of rows cannot change how a number is read."""
    mark = remembered(column.memo, "mark", lambda: evident_mark(column.cells) or _mark_by_size(column, table.separator))
    if mark is None and len(rows := np.flatnonzero(column.map(_is_doubtful))):
        raise notes.error("cases-which-mark", table.lines[rows[0]], text=text_of(column[rows[0]]), column=column.name)
    return mark or "."


def evident_mark(cells: Sequence[Cell]) -> str | None:
    """The decimal mark, where cells such as '12,5' or '1.234.567' show it."""
    votes = {".": 0, ",": 0}
    for cell in islice((cell for cell in cells if isinstance(cell, str) and not cell.isdigit()), 5000):
        fits = [mark for mark in votes if not math.isnan(number_of(cell, mark))]
        if len(fits) == 1:
            votes[fits[0]] += 1
    return max(votes, key=votes.__getitem__) if any(votes.values()) else None


def _mark_by_size(column: Column, separator: str) -> str | None:
    """Three digits after every mark are thousands, if the header and the plain numbers beside them agree."""
    doubtful = [_bare(str(cell)) for cell in column.cells if _is_doubtful(cell)]
    used = {text[-4] for text in doubtful}
    if len(used) != 1:
        return None
    mark = "," if used == {"."} else "."
    sizes = [abs(number_of(text, mark)) for text in doubtful]
    plain = [abs(number_of(cell)) for cell in column.cells if is_number(cell) and not _is_doubtful(cell)]
    is_named = column.words & (CASES | DEATHS | CUMULATIVE | {"total"}) and not column.words & RATES
    # A file's decimal mark tends to be a point where commas separate its cells, and a comma where semicolons do.
    own = {",": ".", ";": ","}.get(separator)
    if any(plain):
        return mark if is_named or own == mark or 20 * max(plain) >= min(sizes) else None
    # With no count under a thousand, these may be numbers printed with three decimals.
    if own not in (None, mark) or all(text.endswith("000") for text in doubtful):
        return None
    if own and (is_named or (column.words & _PEOPLE and not column.words & RATES)):
        return mark
    return mark if is_named and max(sizes) < 30 * min(sizes) else None
