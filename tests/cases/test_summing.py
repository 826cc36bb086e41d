"""Long tables, subtotals, line lists, and one series for each place."""

import numpy as np
import pytest

import workbench as wb
from workbench.cases.case_file import open_case_file
from workbench.cases.reading import read_each

A, B, C, D = (np.array(row) for row in ([4, 19, 8, 2], [1, 7, 30, 5], [0, 12, 3, 9], [6, 2, 11, 14]))
ALL = (A + B + C + D).tolist()


def wide(header, rows):
    lines = [f"{label};{';'.join(map(str, values))}" for label, values in rows]
    return " | ".join([f"{header};SE 1;SE 2;SE 3;SE 4", *lines])


def long(header, rows):
    lines = [f"{week + 1};{label};{values[week]}" for week in range(4) for label, values in rows]
    return " | ".join([f"semana;{header};casos", *lines])


SUBTOTALS = {
    "none": ("lugar", [("A", A), ("B", B), ("C", C), ("D", D)]),
    "total": ("lugar", [("A", A + C), ("B", B + D), ("TOTAL PAÍS", ALL)]),
    "country first": ("lugar", [("Honduras", ALL), ("A", A), ("B", B), ("C", C + D)]),
    "country among its parts": ("lugar", [("A", A), ("Brasil", ALL), ("C", B), ("D", C + D)]),
    "named subtotals": ("lugar", [("A", A), ("B", B), ("Subtotal Norte", A + B), ("C", C + D), ("Total", ALL)]),
    "regions above": ("lugar", [("Norte", A + B), ("A", A), ("B", B), ("Sur", C + D), ("C", C), ("D", D)]),
    "regions below": (
        "lugar",
        [("A", A), ("B", B), ("Norte", A + B), ("C", C), ("D", D), ("Sur", C + D), ("País", ALL)],
    ),
    "a region of one town": ("lugar", [("Norte", A + B + C), ("A", A), ("B", B), ("C", C), ("Sur", D), ("D", D)]),
    "dots": ("lugar", [("Norte", A + B), (".. A", A), (".. B", B), ("Sur", C + D), (".. C", C + D)]),
    "spaces": ("lugar", [("Norte", A + B), ("   A", A), ("Sur", C + D), ("   C", C), ("   D", D), ("Total", ALL)]),
    "a stray space": ("lugar", [("A", A), (" B", B), ("C", C), ("D", D)]),
    "two levels": ("región;lugar", [("N;A", A), ("N;B", B), ("N;Total", A + B), ("S;C", C + D), ("Total;", ALL)]),
    "blank for all": ("región;lugar", [("N;", A + B), ("N;A", A), ("N;B", B), ("S;", C + D), ("S;C", C), ("S;D", D)]),
    "merged regions": ("región;lugar", [("N;A", A), (";B", B), (";Total", A + B), ("S;C", C), (";D", D)]),
    "sexes": ("sexo", [("Ambos sexos", ALL), ("Hombres", A + B), ("Mujeres", C + D)]),
    "crossed": ("lugar;sexo", [("A;H", A), ("A;M", B), ("B;H", C), ("B;M", D), ("País;H", A + C), ("País;M", B + D)]),
    "codes": ("código", [("0", ALL), ("1", A), ("2", B), ("3", C + D)]),
}


@pytest.mark.parametrize("shape", [wide, long])
@pytest.mark.parametrize("name", SUBTOTALS)
def test_every_case_is_counted_once(counts, shape, name):
    assert counts(shape(*SUBTOTALS[name])) == ALL


def test_sums_are_said(noted):
    assert {"summed-over", "totals-left-out"} <= noted(long(*SUBTOTALS["regions above"]))
    assert "indented" in noted(wide(*SUBTOTALS["dots"]))
    assert "summed" in noted("semana;casos | 1;5 | 1;2 | 2;9", every="week")
    assert "repeated-rows" in noted("semana;lugar;casos | 1;A;5 | 1;B;2 | 1;B;2")


def test_a_total_row_that_differs_from_its_parts_is_used(counts, noted):
    text = wide("lugar", [("A", A), ("B", B), ("Total", ALL)])
    assert counts(text) == ALL
    assert "total-row-used" in noted(text)


def test_doubtful_sums_are_warnings(noted):
    assert "indented-added" in noted(wide("lugar", [("Norte", 9 * A), ("   of which A", A), ("Sur", B)]))
    assert "discarded" in noted("fecha,clase | 2016-01-03,Confirmado | 2016-01-04,Descartado", every="week")
    assert "codes-added" in noted(long("cod_eve", [("210", A), ("895", B)]))


def test_a_week_written_once_for_several_towns(counts):
    assert counts("semana;lugar;casos | 1;A;4 | ;B;1 | 2;A;19 | ;B;7 | Total;;31") == [5, 26]


@pytest.mark.parametrize("shape", [wide, long])
@pytest.mark.parametrize(
    ("header", "one", "other"),
    [
        ("evento", "Rabia", "Tos ferina"),
        ("tipo", "Dengue", "Zika"),
        ("dato", "Casos", "Defunciones"),
        ("dato", "Casos", "Tasa por 100.000"),
        ("clase", "Sospechosos", "Confirmados"),
        ("boletín", "primero", "segundo"),
        ("campaña", "2015/2016", "2016/2017"),
    ],
)
def test_different_things_are_added_only_when_asked(counts, refused, shape, header, one, other):
    text = shape(header, [(one, A), (other, B)])
    assert refused(text).code == "cases-mixed-kinds"
    assert counts(text, where={header: one}) == A.tolist()
    assert counts(text, where={header: [one, other]}) == (A + B).tolist()


def test_two_years_are_not_added(read):
    for shape in (wide, long):
        assert read(shape("año", [(2015, A), (2016, B)])).values[:, 0].tolist() == [*A, *B]
        assert read(shape("periodo", [(2015, A), (2016, B)])).values[:, 0].tolist() == [*A, *B]


def test_tables_under_headings(counts, refused):
    text = "Dengue | semana;casos | 1;5 | 2;30 |  | Zika | semana;casos | 1;2 | 2;9"
    assert refused(text).code == "cases-mixed-kinds"
    assert counts(text, where="section=zika") == [2, 9]
    assert counts("semana;casos | 2015 | 1;5 | 2;30 | 2016 | 1;2 | 2;9") == [5, 30, 2, 9]


def test_weeks_of_the_month_are_not_added_across_months(refused):
    rows = [f"{month};{week};{week + 3}" for month in ("Enero", "Febrero", "Marzo") for week in (1, 2, 3, 4)]
    assert refused(" | ".join(["mes;semana;casos", *rows])).code == "cases-mixed-kinds"


def test_where(counts, refused, noted):
    text = wide("Región/Lugar", [("31 San José", A + B), ("..... SAN JOSE", A), ("..... 0402 Copán", B), ("Yoro", C)])
    assert counts(text, where="region/lugar=san josé") == A.tolist()
    assert counts(text, where="Región/Lugar=copan") == counts(text, where="Región/Lugar=0402") == B.tolist()
    assert "where" in noted(text, where="Región/Lugar=Yoro")
    assert refused(text, where="Región/Lugar=Yorro").details["suggestion"] == "Yoro"
    assert refused(text, where="Yoro").code == "cases-bad-where"
    twins = wide("lugar", [("11 La Paz", A), ("12 La Paz", B)])
    assert refused(twins, where="lugar=La Paz").code == "cases-which-value"
    levels = wide(*SUBTOTALS["merged regions"])
    assert counts(levels, where="región=S") == (C + D).tolist()
    assert refused(levels, where=["región=S", "lugar=A"]).code == "cases-no-rows"


def test_where_tells_signs_apart(counts):
    assert counts(long("edad", [("<5", A), ("5", B), ("5+", C)]), where="edad=<5") == A.tolist()


LINE_LIST = (
    "id,fecha_nacimiento,fecha_inicio_sintomas,fecha_notificacion,edad,sexo"
    " | 1,02/03/1990,03/01/2016,20/01/2016,25,F | 2,15/07/1985,09/01/2016,20/01/2016,30,M"
    " | 3,15/07/1985,09/01/2016,21/01/2016,30,F | 4,01/01/2001,18/01/2016,21/01/2016,15,F"
)


def test_a_line_list(read, counts, refused, noted):
    series = read(LINE_LIST, every="week")
    assert (series.labels, series.values[:, 0].tolist()) == (("2016-01-03", "2016-01-10", "2016-01-17"), [3, 0, 1])
    assert counts(LINE_LIST, every="week", where="sexo=f", absent="missing") == [2, 1]
    assert counts(LINE_LIST, every="month") == [4]
    assert len(read(LINE_LIST, every="day")) == 16
    assert "line-list" in noted(LINE_LIST, every="week")
    assert "--every week" in refused(LINE_LIST).remedy
    assert refused("fecha,sexo | 2016-01-03,F | 2016-01-04,M").code == "cases-no-counts"
    assert refused(LINE_LIST, count="rows").code == "cases-line-list-options"
    assert counts("fecha | 2016-01-03 | 2016-01-03 | 2016-01-11", every="week") == [2, 1]
    assert counts("año,semana,sexo | 2016,2,F | 2016,1,M | 2016,2,F", every="week") == [1, 2]


def test_numbers_in_a_line_list_are_not_taken_for_counts(counts, refused, noted):
    text = "fecha,peso | 2016-01-03,70 | 2016-01-03,55 | 2016-01-04,61 | 2016-01-11,80"
    assert refused(text).code == "cases-maybe-line-list"
    assert counts(text, every="week") == [3, 1]
    assert "numbers-unused" in noted(text, every="week")
    assert counts(text.replace("peso", "casos"), every="week", absent="zero") == [186, 80]


def test_cases_with_no_date_are_said(noted):
    rows = ["id,fecha,sexo", *["1,2016-01-03,F"] * 60, "2,,M", "3,31/02/2016,F"]
    assert {"no-time-rows", "bad-dates"} <= noted(" | ".join(rows), every="week")


def test_two_diseases_in_a_line_list(refused):
    text = "fecha,diagnóstico | 2016-01-03,Dengue | 2016-01-04,Zika"
    assert refused(text, every="week").code == "cases-mixed-kinds"


def encoded(text):
    return text.replace(" | ", "\n").encode()


def test_one_series_for_each_town():
    text = long("lugar", [("A", A), ("B", ["1", "x", "3", "4"]), ("Total", ALL)])
    found = read_each(encoded(text), "LUGAR", observed=["cases"])
    assert list(found) == ["A", "B"]
    assert (found["A"].values[:, 0].tolist(), found["A"].observed) == (A.tolist(), ("cases",))
    assert found["B"].code == "cases-bad-count"
    assert list(read_each(wb.read_cases(encoded(wide(*SUBTOTALS["dots"]))), "lugar")) == ["A", "B", "C"]


def test_one_series_for_each_column():
    found = read_each(encoded("semana,Norte,Sur,Total | 1,2,3,5 | 2,1,20,21"), "columns", cumulative=True)
    assert list(found) == ["Norte", "Sur"]
    assert found["Norte"].code == "cases-total-falls"
    assert found["Sur"].values[:, 0].tolist() == [3, 17]


def test_a_file_lists_its_choices():
    file = open_case_file(encoded(long("lugar", [("A", A), ("B", B)])), name="upload.csv")
    assert file.columns == ("semana", "lugar", "casos")
    assert file.values_of("lugar") == ("A", "B")
    assert wb.read_cases(file, where="lugar=B").path == "upload.csv"


@pytest.mark.parametrize(
    ("text", "where"),
    [
        ("semana,casos | 8,1 | 9,5 | 10,30 | 11,12", ["semana>=9", "semana<=10"]),
        ("lugar,SE 8,SE 9,SE 10,SE 11 | A,1,5,30,12", ["week>=9", "week <= SE 10"]),
        ("fecha,casos | 24/01/2016,1 | 31/01/2016,5 | 07/02/2016,30", ["fecha>=2016-01-25"]),
        ("SE,casos | 2015-W52,5 | 2015-W53,30 | 2016-W01,2", ["SE<=2015-W53"]),
    ],
)
def test_where_takes_a_range(counts, refused, text, where):
    assert counts(text, where=where) == [5, 30]
    assert refused(text, where=where[0].partition("=")[0] + "=soon").code == "cases-bad-range"


def test_forms_of_one_disease_are_added_and_said(counts, noted):
    text = long("enfermedad", [("Dengue sin señales de alarma", A), ("Dengue grave", B)])
    assert counts(text) == (A + B).tolist()
    assert "forms-added" in noted(text)


def test_a_line_list_with_a_column_of_ones(counts):
    rows = ["fecha,casos", *["2016-01-03,1"] * 30, "2016-01-18,1"]
    assert counts(" | ".join(rows), every="week") == [30, 0, 1]
