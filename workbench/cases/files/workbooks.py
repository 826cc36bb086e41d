"""Sheets of xlsx, xls and ods workbooks, and pandas tables."""

import io
import re
import zipfile
from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import replace
from itertools import zip_longest
from typing import TYPE_CHECKING

import numpy as np

from workbench.cases.cells.table import MEGABYTES, MOST_CELLS, Column, Notes, Table, table_of_rows
from workbench.cases.cells.words import as_cell, text_of
from workbench.cases.files.broken_cells import OLD_EXCEL, cell_name, column_number, ods_cells, particulars
from workbench.support.errors import WorkbenchError, listed

if TYPE_CHECKING:
    import pandas as pd
    from python_calamine import CalamineWorkbook

_ZIP = b"PK\x03\x04"
_FILLED_CELL = re.compile(rb'<(?:\w+:)?c [^>]*?\br="([A-Z]{1,3})(\d{1,7})"[^>]*(?<!/)>')


def is_workbook(content: bytes) -> bool:
    return content.startswith((_ZIP, OLD_EXCEL))


def sheet_names(content: bytes, notes: Notes) -> dict[str, bool]:
    """Each sheet of cells, and whether it is visible."""
    from python_calamine import SheetTypeEnum, SheetVisibleEnum

    with _library_failures(notes):
        if content.startswith(_ZIP):
            _check_size(content, notes)
        sheets = _open(content).sheets_metadata
    return {s.name: s.visible == SheetVisibleEnum.Visible for s in sheets if s.typ == SheetTypeEnum.WorkSheet}


def read_sheet(content: bytes, name: str, notes: Notes) -> Table:
    with _library_failures(notes):
        sheet = _open(content).get_sheet_by_name(name)
        broken, from_1904 = particulars(content, name)
        # '#N/A' says that a value is not known, here as in a CSV.
        shown = {at: text if text == "#N/A" else f"{text} ({cell_name(*at)})" for at, text in broken.items()}
        rows = _rows(sheet.iter_rows() if sheet.start else (), sheet.start[1] if sheet.start else 0, shown)
        table = table_of_rows(rows, notes, as_cell)
    said = Notes(notes.path)
    if cells := [cell_name(*at) for at, text in broken.items() if text != "#N/A"]:
        said.add("cases-broken-cells", number=len(cells), cells=listed(cells, 6))
    return replace(table, notes=tuple(said.told), from_1904=from_1904)


def _rows(
    rows: Iterable[Sequence[object]], margin: int, broken: dict[tuple[int, int], str]
) -> Iterator[tuple[int, list[object]]]:
    """The rows that hold something. The reader's start at the top of the sheet, but at its first column in use."""
    by_row: dict[int, dict[int, str]] = {}
    for (row, column), text in broken.items():
        by_row.setdefault(row, {})[column] = text
    left = min([margin, *(column for _, column in broken)])
    for number, (given, _) in enumerate(zip_longest(rows, range(max(by_row, default=-1) + 1))):
        cells = [*[""] * (margin - left), *(given or ())]
        for column, text in by_row.get(number, {}).items():
            cells += [""] * (column - left + 1 - len(cells))
            cells[column - left] = text
        if cells.count("") < len(cells):
            yield number + 1, cells


def _open(content: bytes) -> "CalamineWorkbook":
    from python_calamine import CalamineWorkbook

    return CalamineWorkbook.from_filelike(io.BytesIO(content))


@contextmanager
def _library_failures(notes: Notes) -> Iterator[None]:
    try:
        yield
    except (WorkbenchError, KeyboardInterrupt, SystemExit):
        raise
    except BaseException:  # a panic in the reader, which is written in Rust, is not an Exception
        raise notes.error("cases-bad-workbook") from None


def _check_size(content: bytes, notes: Notes) -> None:
    with zipfile.ZipFile(io.BytesIO(content)) as archive:
        if sum(member.file_size for member in archive.infolist()) > MEGABYTES * 1_000_000:
            raise notes.error("cases-unpacked-too-large", megabytes=MEGABYTES)
        if "content.xml" in archive.namelist():
            corners: dict[str, tuple[int, int]] = {}
            for cell in ods_cells(archive.read("content.xml")):
                corners[cell.sheet] = cell.rows.stop, max(cell.columns.stop, corners.get(cell.sheet, (0, 0))[1])
            if sum(rows * columns for rows, columns in corners.values()) > MOST_CELLS // 5:
                raise notes.error("cases-too-many-cells")
        for name in archive.namelist():
            if re.fullmatch(r"xl/worksheets/[^/]+\.xml", name) and _is_vast(archive, name):
                raise notes.error("cases-too-many-cells")


def _is_vast(archive: zipfile.ZipFile, name: str) -> bool:
    """The reader sets memory aside for the whole rectangle in use, so one stray cell far away would exhaust it."""
    with archive.open(name) as member:
        stated = re.search(rb'dimension ref="\w+:([A-Z]{1,3})(\d{1,7})"', member.read(4000))
    most = MOST_CELLS // 5
    if stated and column_number(stated[1]) * int(stated[2]) <= most:
        return False
    letters, last_row = set(), 0
    for cell in _FILLED_CELL.finditer(archive.read(name)):
        letters.add(cell[1])
        last_row = max(last_row, int(cell[2]))
    return max(map(column_number, letters), default=0) * last_row > most


def read_frame(frame: "pd.DataFrame | pd.Series") -> Table:
    """A pandas table, with its header as row 0 and its rows counted from 1. An index of times or names is a column."""
    import pandas as pd

    frame = frame.to_frame(frame.name or "cases") if isinstance(frame, pd.Series) else frame
    if frame.columns.name:  # a pivot table, whose headers 1, 2, 3 may be weeks
        frame = frame.rename(columns=lambda at: f"{frame.columns.name} {at}" if at in range(1000) else at)
    is_nameless = isinstance(frame.columns, pd.RangeIndex)
    if any(frame.index.names) or not pd.api.types.is_integer_dtype(frame.index):
        frame = frame.reset_index(allow_duplicates=True)
    columns = []
    for position, header in enumerate(frame.columns):
        values = frame.iloc[:, position]
        codes, distinct = pd.factorize(values.map(as_cell, na_action="ignore") if values.dtype == object else values)
        parts = (text_of(as_cell(part)) for part in (header if isinstance(header, tuple) else [header]))
        name = "" if is_nameless else " ".join(part for part in parts if not part.startswith("Unnamed:"))
        cells = [name, "", *(as_cell(v.start_time if isinstance(v, pd.Period) else v) for v in distinct)]
        columns.append(Column("", np.concatenate([[0], codes + 2]).astype(np.int32), cells))
    return Table(tuple(columns), np.arange(len(frame) + 1))
