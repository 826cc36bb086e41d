"""A case file, opened once: its sheets, its columns and their values."""

import os
from dataclasses import dataclass, field, replace
from typing import Protocol

from workbench.cases.cells.table import MEGABYTES, Memo, Notes, Table, quoted
from workbench.cases.cells.time_formats import parse_time
from workbench.cases.cells.words import Cell, fold, label_of
from workbench.cases.counts.columns import ROWS, candidates
from workbench.cases.files.text import read_text_table
from workbench.cases.files.workbooks import is_workbook, read_frame, read_sheet, sheet_names
from workbench.cases.options import Options
from workbench.cases.series.case_series import CaseSeries
from workbench.cases.series.saving import split_stated
from workbench.cases.tables.layout import lay_out
from workbench.cases.times.columns import choose_time
from workbench.support.bundled import locate_cases
from workbench.support.errors import WorkbenchError, closest
from workbench.support.files import PathLike, decode_text, read_bytes


@dataclass(frozen=True, eq=False)
class CaseFile:
    path: str
    table: Table = field(repr=False)
    sheets: tuple[str, ...] = ()
    sheet: str | None = None
    rivals: tuple[str, ...] = ()  # other sheets with a series, when none was asked for
    prepared: Memo = field(default_factory=dict, repr=False)  # work that every reading of the file shares

    @property
    def columns(self) -> tuple[str, ...]:
        return tuple(self.table.names)

    def values_of(self, column: str) -> tuple[str, ...]:
        cells = self.table.require(column, Notes(self.path)).distinct()
        return tuple({fold(cell): label_of(cell) for cell in cells if fold(cell)}.values())


class OpenFile(Protocol):
    def read(self, size: int, /) -> str | bytes: ...


class PandasTable(Protocol):
    """A DataFrame or a Series, known by its shape so that the type holds without pandas or its stubs."""

    @property
    def iloc(self) -> object: ...


CaseSource = PathLike | bytes | bytearray | memoryview | OpenFile | PandasTable | CaseFile | CaseSeries


def open_case_file(
    source: CaseSource, *, name: str | None = None, sheet: str | int | None = None, options: Options | None = None
) -> CaseFile:
    """`source` is a path, bytes, an open file or a pandas table. `options` help to find the sheet."""
    if isinstance(source, CaseFile):
        return source
    if hasattr(source, "iloc"):
        return CaseFile(name or "table", lay_out(read_frame(source), name or "table"))
    if isinstance(source, str | os.PathLike):
        notes = Notes(name or os.fspath(source))
        content = read_bytes(locate_cases(source), megabytes=MEGABYTES)
    else:
        notes = Notes(name or str(getattr(source, "name", "file")))
        content = _content(source, notes)
    if is_workbook(content):
        return _open_workbook(content, sheet, options or Options(), notes)
    if content.startswith(b"%PDF"):
        raise notes.error("cases-pdf")
    if sheet is not None:
        raise notes.error("cases-no-sheets")
    return CaseFile(notes.path, _table(read_text_table(decode_text(content, notes.path), notes), notes))


def _content(source: object, notes: Notes) -> bytes:
    limit = MEGABYTES * 1_000_000
    if hasattr(source, "getvalue"):
        source = source.getvalue()
    elif hasattr(source, "read"):
        source = source.read(limit + 1)
    if not isinstance(source, str | bytes | bytearray | memoryview):
        raise notes.error("cases-bad-source", kind=type(source).__name__)
    if len(source) > limit:
        raise notes.error("file-too-large", megabytes=MEGABYTES)
    return source.encode() if isinstance(source, str) else bytes(source)


def _table(grid: Table, notes: Notes) -> Table:
    """A spreadsheet that expects semicolons puts each line of a file with commas into one cell, and saves it so."""
    used = [column for column in grid.columns if column.filled().any()]
    if len(used) == 1 and 2 * sum(map(_is_line, sample := used[0].sample())) > len(sample):
        lines = [""] * (grid.lines[-1] + 1)
        for row, line in enumerate(grid.lines.tolist()):
            lines[line] = str(used[0][row]).replace("\n", " ")
        grid = read_text_table("\n".join(lines[1:]), notes)
    table, stated = split_stated(lay_out(grid, notes.path))
    return replace(table, stated=stated, from_1904=grid.from_1904, notes=(*grid.notes, *table.notes))


def _is_line(cell: Cell) -> bool:
    return isinstance(cell, str) and any(mark in cell for mark in ",;\t") and parse_time(cell).kind != "date"


def _open_workbook(content: bytes, asked: str | int | None, options: Options, notes: Notes) -> CaseFile:
    visible = sheet_names(content, notes)
    names = tuple(visible)
    if asked is not None:
        sheet = _find_sheet(names, str(asked), notes)
        return CaseFile(notes.path, _table(read_sheet(content, sheet, notes), notes), names, sheet)
    tables: dict[str, Table] = {}
    failures = []
    for sheet in [name for name in names if visible[name]] or names:
        try:
            tables[sheet] = _table(read_sheet(content, sheet, notes), notes)
        except WorkbenchError as failure:
            if failure.code != "cases-empty":
                failures.append((sheet, failure))
    if not tables:
        raise failures[0][1] if failures else notes.error("cases-empty")
    found = [sheet for sheet, table in tables.items() if _has_series(table, options)] or list(tables)
    return CaseFile(notes.path, tables[found[0]], names, found[0], (*found[1:], *(sheet for sheet, _ in failures)))


def _find_sheet(names: tuple[str, ...], asked: str, notes: Notes) -> str:
    if alike := [name for name in names if name == asked] or [name for name in names if fold(name) == fold(asked)]:
        return alike[0]
    if asked in map(str, range(1, len(names) + 1)):
        return names[int(asked) - 1]
    raise notes.error("cases-no-sheet", name=asked, known=quoted(names, 40), suggestion=closest(asked, names))


def _has_series(table: Table, options: Options) -> bool:
    """Whether a sheet has times and counts, as a cover or a list of codes does not."""
    try:
        time = choose_time(table, options, Notes(""))
    except WorkbenchError as failure:
        return failure.code not in ("cases-no-time", "cases-no-column")
    if time.kind == "rows" or len(table) < 2:
        return False
    named = [name for name in options.count if name.isalnum() and name != ROWS and not table.unfolded]
    is_line_list = bool(options.every) and time.kind != "time"
    return all(map(table.find, named)) and (is_line_list or bool(options.count or candidates(table, time)))
