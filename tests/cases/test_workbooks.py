"""Workbooks, pandas tables, uploads, and the limits on size."""

import datetime
import io
import struct
import zipfile

import numpy as np
import openpyxl
import pandas as pd
import pytest

import workbench as wb
from workbench.cases.case_file import open_case_file

ROWS = [["Semana", "Casos"], [1, 5], [2, 30], [3, 12]]


def xlsx(**sheets):
    book = openpyxl.Workbook()
    book.remove(book.active)
    for name, rows in sheets.items():
        sheet = book.create_sheet(name)
        for row in rows:
            sheet.append(row)
    content = io.BytesIO()
    book.save(content)
    return content.getvalue()


def zipped(members):
    content = io.BytesIO()
    with zipfile.ZipFile(content, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, text in members.items():
            archive.writestr(name, text)
    return content.getvalue()


def ods(rows):
    def cell(value):
        kind = '"string"' if isinstance(value, str) else f'"float" office:value="{value}"'
        return f"<table:table-cell office:value-type={kind}><text:p>{value}</text:p></table:table-cell>"

    body = "".join(f"<table:table-row>{''.join(map(cell, row))}</table:table-row>" for row in rows)
    spaces = " ".join(f'xmlns:{n}="urn:oasis:names:tc:opendocument:xmlns:{n}:1.0"' for n in ("office", "table", "text"))
    sheet = f'<office:spreadsheet><table:table table:name="Hoja1">{body}</table:table></office:spreadsheet>'
    document = f"<office:body>{sheet}</office:body>"
    return zipped(
        {
            "mimetype": "application/vnd.oasis.opendocument.spreadsheet",
            "META-INF/manifest.xml": "<manifest/>",
            "content.xml": f"<office:document-content {spaces}>{document}</office:document-content>",
        }
    )


def test_xlsx_with_a_title_dates_and_text_numbers(read, refused):
    dates = [datetime.datetime(2016, 1, 3), datetime.date(2016, 1, 10), datetime.date(2016, 1, 17)]
    rows = [
        [],
        [None, "Dengue"],
        [],
        [None, "Fecha", "Casos"],
        *zip([None] * 3, dates, [980, "1.198", "-"], strict=True),
    ]
    series = read(xlsx(Hoja1=rows))
    assert (series.labels[1], series.values[:, 0].tolist(), series.lines.tolist()) == (
        "2016-01-10",
        [980, 1198, 0],
        [5, 6, 7],
    )
    assert refused(xlsx(Hoja1=[*ROWS, [4, "x"]])).place.line == 5


def test_a_number_in_a_workbook_has_no_thousands_mark(counts):
    assert counts(xlsx(Hoja1=[["Semana", "Casos"], [1, 980], [2, 1.198]])) == [980, 1.198]


def test_dates_across_a_sheet(counts):
    dates = [datetime.date(2016, 1, day) for day in (3, 10, 17)]
    assert counts(xlsx(Hoja1=[["Lugar", *dates, "Total"], ["A", 1, 2, 3, 6], ["B", 4, 28, 9, 41]])) == [5, 30, 12]


def test_other_kinds_of_workbook(counts, root):
    cells = "".join(f"<Row>{''.join(f'<Cell><Data>{cell}</Data></Cell>' for cell in row)}</Row>" for row in ROWS)
    as_xml = f'<?xml version="1.0"?><Workbook><Worksheet><Table>{cells}</Table></Worksheet></Workbook>'
    old_excel = (root / "tests" / "cases" / "three_weeks.xls").read_bytes()
    in_one_column = xlsx(Hoja1=[[f"{week},{cases}"] for week, cases in ROWS])
    assert [counts(content) for content in (ods(ROWS), old_excel, as_xml, in_one_column)] == [[5, 30, 12]] * 4


def test_the_sheet_with_a_series_is_found(counts, noted):
    book = xlsx(
        Portada=[["Boletín"], ["Ministerio"]], Vacía=[], Códigos=[["id", "nombre"], [1, "A"], [2, "B"]], Datos=ROWS
    )
    assert counts(book) == [5, 30, 12]
    assert "sheet" in noted(book)


def test_several_sheets_with_a_series_are_a_question(counts, refused):
    book = xlsx(Dengue=ROWS, Región=[["Semana", "Casos"], [1, 2], [2, 9]])
    assert refused(book).code == "cases-which-sheet"
    assert counts(book, sheet="region") == counts(book, sheet=2) == [2, 9]
    assert refused(book, sheet="Zika").code == "cases-no-sheet"
    assert open_case_file(book).sheets == ("Dengue", "Región")


def test_damaged_workbooks(refused):
    for content in (xlsx(Hoja1=ROWS)[:900], zipped({"cases.csv": "a,b"}), b"\xd0\xcf\x11\xe0" + bytes(600)):
        assert refused(content).code == "cases-bad-workbook"
    assert refused(xlsx(Hoja1=[])).code == "cases-empty"


def test_the_limit_on_size(refused, tmp_path):
    with open(tmp_path / "large.csv", "wb") as file:
        file.truncate(200_000_001)
    assert refused(tmp_path / "large.csv").code == "file-too-large"
    book = bytearray(xlsx(Hoja1=ROWS))
    struct.pack_into("<I", book, book.rindex(b"PK\x01\x02") + 24, 200_000_001)  # a member's size once unpacked
    assert refused(bytes(book)).code == "cases-unpacked-too-large"


def test_a_stray_cell_in_the_far_corner(refused):
    book = openpyxl.load_workbook(io.BytesIO(xlsx(Hoja1=ROWS)))
    book.active["XFD1048576"] = "x"
    book.save(content := io.BytesIO())
    assert refused(content.getvalue()).code == "cases-too-many-cells"


def test_an_upload_never_names_a_file_here(tmp_path):
    (tmp_path / "other.csv").write_text("week,cases\n1,99\n", encoding="utf-8")
    upload = io.BytesIO(b"week,cases\n1,5\n2,30\n")
    upload.name = str(tmp_path / "other.csv")
    assert wb.read_cases(upload).values[:, 0].tolist() == [5, 30]


DATES = pd.date_range("2016-01-03", periods=4, freq="7D")
COUNTS = [5, np.nan, 12, 7]


@pytest.mark.parametrize(
    "table",
    [
        pd.DataFrame({"date": DATES, "cases": COUNTS}),
        pd.DataFrame({"date": DATES.tz_localize("UTC"), "cases": pd.array([5, None, 12, 7], dtype="Int64")}),
        pd.DataFrame({"cases": COUNTS}, index=DATES),
        pd.Series(COUNTS, index=DATES.to_period("W")),
        pd.DataFrame({"semana": pd.Categorical([1, 2, 3, 4]), "casos": ["5", None, "12", "7"]}, index=[9, 7, 5, 3]),
        pd.DataFrame({"año": 2016, "semana": [1, 2, 3, 4], "casos": COUNTS}).set_index(["año", "semana"]),
        pd.DataFrame([COUNTS], columns=DATES, index=["A"]),
        pd.DataFrame([COUNTS], columns=pd.Index([1, 2, 3, 4], name="semana"), index=pd.Index(["A"], name="lugar")),
        pd.read_csv(io.StringIO("Dengue,\nSemana,Casos\n1,5\n2,\n3,12\n4,7\n")),
    ],
)
def test_pandas_tables(table):
    before = table.copy()
    series = wb.read_cases(table)
    assert series.table.iloc[:, 2].tolist() == [5, 12, 7]
    assert series.in_model_time("day").ends[:, 0].tolist() == [7, 21, 28]
    assert table.equals(before)
