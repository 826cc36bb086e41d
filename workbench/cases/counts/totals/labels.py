"""What the labels of rows suggest about totals."""

import re

import numpy as np

from workbench.cases.cells.table import Column, Notes, group_numbers, quoted
from workbench.cases.cells.words import Cell, fold, indentation, is_total, label_of

_MOST_PLACES = 6000
_NATION = re.compile(r"(?:nivel |el |todo el )?(?:nacional|national|nationwide|pais|country)|estados unidos mexicanos")
_COUNTRY = re.compile(
    r"argentina|belice|belize|bolivia|bra[sz]il|chile|colombia|costa rica|cuba|ecuador|el salvador|guatemala|haiti"
    r"|honduras|mexico|nicaragua|panama|paraguay|peru|uruguay|venezuela|republica \w+(?: \w+)?|dominican republic"
)
_ABROAD = re.compile(r"extranjer|estrangeir|exterior|import|interna[ct]ional|foreign")
_GRAND = re.compile(r"(?:gran |grand )?tota\w*(?: (?:general|geral|nacional|national|(?:del )?pais))?|")
_NO_SUM = re.compile(r"acumulado|promedio|average|mean|%|porcentaje|percent|total acumulado")


def total_marks(texts: list[Column], counts: np.ndarray) -> dict[Column, np.ndarray]:
    """In each column, the rows that call themselves totals; none where all of them do."""
    marks = {}
    for column in texts:
        rows = column.map(is_total)
        if len(column.cells) < _MOST_PLACES and not (len(column.distinct()) < 4 and column.map(_is_abroad).any()):
            nation = column.map(_is_nation)
            rows = rows | (nation & bool(counts[nation].sum() >= counts[~nation & ~rows].max(initial=0)))
        if rows.any() and not rows.all():
            marks[column] = rows
    return {} if np.any(list(marks.values()), axis=0).all() else marks


def is_grand(cell: Cell) -> bool:
    return bool(_GRAND.fullmatch(fold(cell))) or _is_nation(cell)


def is_no_sum(cell: Cell) -> bool:
    return bool(_NO_SUM.fullmatch(fold(cell)))


def _is_nation(cell: Cell) -> bool:
    return bool(_NATION.fullmatch(fold(cell)))


def _is_country(cell: Cell) -> bool:
    return bool(_COUNTRY.fullmatch(fold(cell)))


def _is_abroad(cell: Cell) -> bool:
    return bool(_ABROAD.match(fold(cell)))


def suspect_rows(labels: list[Column]) -> np.ndarray:
    """Rows whose label is blank or the only name of a country, as that of a total often is."""
    found = [~column.filled() & (column.filled().mean() >= 0.5) for column in labels]
    for column in labels:
        if len(column.cells) < _MOST_PLACES and len(np.unique(column.keys()[rows := column.map(_is_country)])) == 1:
            found.append(rows)
    return np.asarray(np.any(found, axis=0))


def name_of(columns: list[Column], row: int) -> str:
    return " ".join(filter(None, (label_of(column[row]) for column in columns)))


def names_of(columns: list[Column], rows: np.ndarray) -> list[str]:
    return list(dict.fromkeys(name_of(columns, row) for row in np.flatnonzero(rows)[:5000].tolist()))


def indented_rows(column: Column, counts: np.ndarray, kept: np.ndarray, notes: Notes) -> np.ndarray:
    """Rows that are set in under the row that includes them."""
    depths = column.map(indentation, int)
    inner = kept & (depths > depths[kept].min() + 1)
    if not inner.any():
        return inner
    outer = counts[kept & ~inner].sum()
    next_level = counts[inner & (depths == depths[inner].min())].sum()
    if 0.5 * outer <= next_level <= 1.05 * outer:
        notes.add("cases-indented", column=column.name, names=quoted(names_of([column], inner), 3))
        return inner
    notes.add("cases-indented-added", column=column.name, names=quoted(names_of([column], inner), 3))
    return np.zeros(len(kept), bool)


def repeat_numbers(labels: list[Column], times: np.ndarray) -> np.ndarray:
    """How many earlier rows have each row's time and labels. A total with no label looks like a merged cell."""
    cells = group_numbers([times, *(column.keys() for column in labels)], len(times))
    order = np.argsort(cells, kind="stable")
    earlier = np.empty(len(times), int)
    earlier[order] = np.arange(len(times)) - np.searchsorted(cells[order], cells[order])
    return earlier
