"""Files that are one step away from being misread."""

import numpy as np
import pytest

CASES = [3, 21, 130, 240, 61, 9]
WEEKS = [7, 14, 21, 28, 35, 42]
FEW, FEWER = np.array([0, 1, 2, 3, 0, 1]), np.array([1, 0, 1, 2, 0, 0])
MANY = np.array([13, 85, 411, 1199, 301, 15])


def table(header, times, cases=CASES):
    return " | ".join([header, *(f"{time};{count}" for time, count in zip(times, cases, strict=True))])


def wide(header, rows):
    lines = [f"{label};{';'.join(map(str, values))}" for label, values in rows]
    return " | ".join([f"{header};" + ";".join(f"SE {week}" for week in range(1, 7)), *lines])


def long(header, rows):
    lines = [f"{week + 1};{label};{values[week]}" for week in range(6) for label, values in rows]
    return " | ".join([f"semana;{header};casos", *lines])


@pytest.fixture
def days(read):
    return lambda text, **options: read(text, **options).in_model_time("day").ends[:, 0].tolist()


@pytest.fixture
def warned(read):
    return lambda text, **options: [n.code for n in read(text, **options).notes if n.severity == "warning"]


@pytest.mark.parametrize(
    "header",
    ["S.E.", "Nº da SE", "Número de SE", "SEMANAEPIDEMIOLOGICA", "nrosemana", "weeknum", "Semana de reporte de casos"],
)
def test_weeks_under_other_headers(days, header):
    assert days(table(f"{header};casos", range(1, 7))) == WEEKS


def test_numbers_that_pass_new_year_are_weeks(days, counts):
    assert days(table("x;casos", [50, 51, 52, 1, 2, 3]), time="x") == WEEKS
    text = ";2015;;;2016;; | lugar;50;51;52;1;2;3 | A;3;21;130;240;61;9"
    assert (days(text), counts(text)) == (WEEKS, CASES)


def test_new_year_among_absent_weeks(days):
    assert days(table("semana;casos", [38, 39, 40, 3, 4, 5])) == [7, 14, 21, 126, 133, 140]


@pytest.mark.parametrize("weeks", [[53, 1, 2, 3, 4, 5], [48, 49, 50, 51, 52, 1]])
def test_a_lone_week_across_new_year(days, noted, weeks):
    text = table("año;semana;casos", [f"2016;{week}" for week in weeks])
    assert days(text) == WEEKS
    assert "lone-week" in noted(text)


@pytest.mark.parametrize("header", ["Vigencia", "A\ufffdo"])
def test_years_under_an_unknown_header(counts, header):
    assert counts(long(header, [(2015, CASES), (2016, FEW)])) == [*CASES, *FEW]


def test_years_under_a_corner_that_names_the_columns(counts):
    assert counts("Semana;1;2;3;4 | 2015;9;2;7;1 | 2016;4;8;0;5") == [9, 2, 7, 1, 4, 8, 0, 5]


def test_days_of_issue_give_way_to_weeks(days):
    issued = ["01-12", "01-20", "01-26", "02-04", "02-09", "02-17"]
    assert days(table("publicado;semana;casos", [f"2016-{day};{at}" for at, day in enumerate(issued, 1)])) == WEEKS


def test_dates_that_lost_their_year(days, read, refused):
    leap = table("fecha;casos", ["7-feb", "14-feb", "21-feb", "28-feb", "6-mar", "13-mar"])
    assert days(leap) == WEEKS
    assert read("Dengue 2016 | " + leap).labels[0] == "2016-02-07"
    unclear = table("fecha;casos", ["24-feb", "25-feb", "27-feb", "1-mar", "2-mar", "3-mar"])
    assert refused(unclear).code == "cases-date-without-year"


@pytest.mark.parametrize("shape", [wide, long])
@pytest.mark.parametrize(
    ("header", "rows"),
    [
        ("lugar", [("A", FEW), ("B", FEWER), ("Nacional", FEW + FEWER)]),
        ("lugar", [("Honduras", FEW + FEWER), ("A", FEW), ("B", FEWER)]),
        ("lugar", [("A", FEW), ("B", FEWER), ("Suma", FEW + FEWER)]),
        ("lugar", [("A", FEW), ("B", FEWER), ("", FEW + FEWER)]),
        ("región;lugar", [("N;", FEW + FEWER), (";A", FEW), (";B", FEWER)]),
        ("origen", [("Nacional", FEW), ("Importado", FEWER)]),
    ],
)
def test_small_totals_are_counted_once(counts, warned, shape, header, rows):
    assert counts(shape(header, rows)) == (FEW + FEWER).tolist()
    assert not warned(shape(header, rows))


def test_a_national_row_above_some_of_its_parts(counts, refused):
    assert counts(long("lugar", [("A", CASES), ("B", FEW), ("Nacional", MANY)])) == MANY.tolist()
    assert refused(long("lugar", [("A", CASES), ("B", FEW), ("Perú", MANY)])).code == "cases-maybe-total"


def test_a_place_with_half_of_the_cases_is_no_total(counts, refused):
    half, third = MANY // 2, MANY // 3
    assert counts(long("lugar", [("A", half), ("B", third), ("C", MANY - half - third)])) == MANY.tolist()
    exact = long("lugar", [("A", MANY), ("B", 2 * MANY), ("C", 3 * MANY)])
    assert refused(exact).code == "cases-maybe-total"
    assert counts(exact, where={"lugar": ["A", "B", "C"]}) == (6 * MANY).tolist()


def test_a_total_of_years_is_not_chosen(refused):
    text = "semana;2015;2016;Total | 1;5;1;6 | 2;9;2;11"
    assert refused(text).code == "cases-which-count"
    assert refused(text, where="año=2016").code == "cases-where-is-column"


def test_places_across_the_columns(counts):
    text = "semana;0501 Cortés;1801 Yoro | 1;5;1 | 2;9; | 3;1.200;950"
    assert counts(text, count="yoro") == [1, 950]
    assert counts(text, count="cortes+yoro") == [6, 2150]


def test_a_name_set_in_on_some_rows(counts):
    assert counts("semana;lugar;casos | 1;Cúcuta;5 | 2;   CUCUTA;9 | 3;cucuta;2", where="lugar=cucuta") == [5, 9, 2]


def test_a_number_that_spills_into_an_empty_column(counts, refused):
    found = refused("semana,casos,nota | 1,410 | 2,1,198 | 3,2,050 | 4,960")
    assert (found.code, found.place.line) == ("cases-split-number", 3)
    assert counts("semana,casos,pruebas | 1,41, | 2,60,198 | 3,52,250 | 4,9,") == [41, 60, 52, 9]


def test_footnotes_that_look_like_rows(counts):
    assert counts("semana;casos | 1;5 | 2;9 (1) |  | 1;Datos preliminares") == [5, 9]
    assert counts("fecha;casos | 2016-01-03;5 | 2016-01-10;9 | Elaborado por;Vigilancia | 2016-04-15") == [5, 9]
    assert counts('semana,casos | ="01",="5" | ="02",="9"') == [5, 9]


def test_cases_numbered_under_a_header_of_counts(counts, warned):
    rows = [f"{n + 1};2016-01-{3 + n // 3:02};{n * n % 7};{n * 7 % 25}" for n in range(30)]
    text = " | ".join(["casos;fecha;comuna;edad", *rows])
    assert counts(text, every="week") == [21, 9]
    assert not warned(text, every="week")


def test_warnings_that_would_be_false(warned):
    assert not warned(table("semana;casos nuevos", range(1, 7), [1, 3, 8, 20, 45, 90]))
    assert not warned(table("semana;casos", range(1, 13), [1, 2, 4, 7, 13, 25, 40, 77, 130, 200, 230, 220]))
    assert not warned(table("año;semana;casos", [f"2022;{week}" for week in (4, 5, 6, 8, 12, 48)]))
    assert not warned("lugar;SE 1;SE 2;Acum.;Tasa | A;5;9;14;2,5")
    assert warned("lugar;SE 1;SE 2;Otros | A;5;9;14") == ["cases-skipped-columns"]


@pytest.mark.parametrize("by_place", [False, True])
def test_a_year_written_once_for_several_places(counts, refused, by_place):
    weeks = [50, 51, 52, 1, 2, 3]
    rows = [(at, place) for at in range(6) for place in "AB"]
    lines = [f"{weeks[at]};{place};{CASES[at]}" for at, place in sorted(rows, key=lambda row: row[by_place])]
    text = "año;semana;lugar;casos | 2015;" + " | ;".join(lines)
    assert counts(text) == [2 * count for count in CASES]
    assert counts(text, where="lugar=B") == CASES
    assert counts(text, where=["lugar=B", "año=2016"]) == CASES[3:]
    assert refused(text.replace("| ;", "| 2015;")).code == "cases-year-stuck"


@pytest.mark.parametrize("label", ["T O T A L", "1-6", "SE 1 a 6", "2016", "21"])
def test_a_closing_total_under_another_name(counts, label):
    assert counts(table("semana;casos", [*range(1, 7), label], [*CASES, sum(CASES)])) == CASES


def test_a_remark_makes_no_total(counts):
    text = "semana;lugar;observaciones;casos | 1;A;Total corregido;5 | 1;B;bien;2 | 2;A;bien;9 | 2;B;bien;1"
    assert counts(text) == [7, 10]


def test_other_columns_that_speak_of_time(counts, days):
    rows = [f"{week};{week * 5 % 13}" for week in range(1, 13)]
    assert days(table("semana;días de retraso;casos", rows, CASES * 2))[:6] == WEEKS
    rows = [f"{week + 1};{total}" for week, total in enumerate(np.cumsum(CASES))]
    assert counts(table("semana;acumulado;en la semana", rows)) == CASES
    assert counts(table("semana;casos totales;casos nuevos", rows), cumulative=True) == CASES
    assert counts(table("semana;Año 2015;Año 2016", rows), count="año 2016") == CASES


def test_week_codes_with_a_thousands_mark(read):
    assert read("semana;casos | 201.609;5 | 201.610;9").labels == ("2016-W09", "2016-W10")
