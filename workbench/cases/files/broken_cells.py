"""What the reader of workbooks does not tell: error cells, formulas with no saved value, and the date system."""

import io
import re
import zipfile
from collections.abc import Iterator
from typing import NamedTuple
from xml.etree import ElementTree

OLD_EXCEL = b"\xd0\xcf\x11\xe0"
_UNSAVED = "#FORMULA!"
_MAY_BE_BROKEN = re.compile(rb"""\bt=["']e["']|<(?:\w+:)?f[ >/]""")
_FROM_1904 = re.compile(rb"""date1904=["'](?:1|true)|null-date[^>]*["']1904-""")


class Particulars(NamedTuple):
    broken: dict[tuple[int, int], str]  # what each such cell shows, by row and column from 0
    from_1904: bool


class OdsCell(NamedTuple):
    sheet: str
    rows: range
    columns: range
    broken: str


def particulars(content: bytes, sheet: str) -> Particulars:
    if content.startswith(OLD_EXCEL):
        return _of_xls(content, sheet)
    with zipfile.ZipFile(io.BytesIO(content)) as archive:
        if "content.xml" in archive.namelist():
            text = archive.read("content.xml")
            cells = [cell for cell in ods_cells(text) if cell.sheet == sheet and cell.broken]
            broken = {(row, column): cell.broken for cell in cells for row in cell.rows for column in cell.columns}
            return Particulars(broken, bool(_FROM_1904.search(text)))
        if "xl/workbook.xml" not in archive.namelist():
            return Particulars({}, False)
        book = archive.read("xl/workbook.xml")
        link = next(_plain(e)["id"] for e in ElementTree.fromstring(book).iter() if _is_sheet(e, sheet))
        links = ElementTree.fromstring(archive.read("xl/_rels/workbook.xml.rels"))
        target = next(e.attrib["Target"] for e in links if e.get("Id") == link)
        text = archive.read("xl/" + target.lstrip("/").removeprefix("xl/"))
    return Particulars(dict(_of_xlsx(text)) if _MAY_BE_BROKEN.search(text) else {}, bool(_FROM_1904.search(book)))


def cell_name(row: int, column: int) -> str:
    letters = ""
    while column >= 0:
        letters, column = chr(65 + column % 26) + letters, column // 26 - 1
    return f"{letters}{row + 1}"


def column_number(letters: bytes) -> int:
    return sum((letter - 64) * 26**power for power, letter in enumerate(reversed(letters)))


def _bare(name: str) -> str:
    return name.rpartition("}")[2]


def _plain(element: ElementTree.Element) -> dict[str, str]:
    return {_bare(name): value for name, value in element.items()}


def _is_sheet(element: ElementTree.Element, name: str) -> bool:
    return _bare(element.tag) == "sheet" and element.get("name") == name


def _of_xlsx(text: bytes) -> Iterator[tuple[tuple[int, int], str]]:
    row = 0
    for _, element in ElementTree.iterparse(io.BytesIO(text)):
        if _bare(element.tag) != "row":
            continue
        row, column = int(element.get("r", row + 1)), 0
        for cell in element:
            column = column_number(cell.get("r", "").rstrip("0123456789").encode()) or column + 1
            inside = {_bare(child.tag): child.text for child in cell}
            is_saved = inside.get("v") or "is" in inside or (cell.get("t") == "str" and "v" in inside)
            if cell.get("t") == "e":
                yield (row - 1, column - 1), inside.get("v") or "#ERROR!"
            elif "f" in inside and not is_saved:
                yield (row - 1, column - 1), _UNSAVED
        element.clear()


def ods_cells(text: bytes) -> Iterator[OdsCell]:
    """The cells that hold something. One element may stand for a whole block of them."""
    sheet, row = "", 0
    for event, element in ElementTree.iterparse(io.BytesIO(text), ("start", "end")):
        tag = _bare(element.tag)
        if (event, tag) == ("start", "table"):
            sheet, row = _plain(element).get("name", ""), 0
        elif (event, tag) == ("end", "table-row"):
            rows, column = range(row, row + int(_plain(element).get("number-rows-repeated", 1))), 0
            for cell in element:
                said, shown = _plain(cell), "".join(cell.itertext()).strip()
                columns = range(column, column + int(said.get("number-columns-repeated", 1)))
                if "formula" in said and ("error" in cell.attrib.values() or re.match(r"#[A-Z]|Err:", shown)):
                    yield OdsCell(sheet, rows, columns, shown if shown.startswith("#") else "#ERROR!")
                elif "value-type" in said or shown:
                    yield OdsCell(sheet, rows, columns, "")
                elif "formula" in said and not len(cell):
                    yield OdsCell(sheet, rows, columns, _UNSAVED)
                column = columns.stop
            row = rows.stop
            element.clear()


def _of_xls(content: bytes, name: str) -> Particulars:
    import xlrd

    try:
        book = xlrd.open_workbook(file_contents=content, logfile=io.StringIO(), on_demand=True, ragged_rows=True)
        sheet = book.sheet_by_name(name)
    except Exception:  # it is stricter than the reader of the values, which has already accepted the file
        return Particulars({}, False)
    broken = {
        (row, column): xlrd.error_text_from_code.get(sheet.cell_value(row, column), "#ERROR!")
        for row in range(sheet.nrows)
        for column, kind in enumerate(sheet.row_types(row))
        if kind == xlrd.XL_CELL_ERROR
    }
    return Particulars(broken, bool(book.datemode))
