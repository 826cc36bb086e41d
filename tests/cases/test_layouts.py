"""One invented outbreak, saved in many ways. Each must give 5, 30, 12 and 7 cases in four weeks running."""

import pytest

RIGHT = [5, 30, 12, 7]

TALL = {
    "plain": "week,cases | 1,5 | 2,30 | 3,12 | 4,7",
    "semicolons": "SEMANA;CASOS | 1;5 | 2;30 | 3;12 | 4;7",
    "tabs": "Semana Epidemiológica\tNotificações | 1\t5 | 2\t30 | 3\t12 | 4\t7",
    "bars": "week|cases | 1|5 | 2|30 | 3|12 | 4|7",
    "spaces": "week   cases |   1   5 |   2  30 |   3  12 |   4   7",
    "declared separator": "sep=; | semana;casos | 1;5 | 2;30 | 3;12 | 4;7",
    "spaces after commas": 'week, town, cases | 1, "A, B", 5 | 2, "A, B", 30 | 3, "A, B", 12 | 4, "A, B", 7',
    "lines in quotes": '"week,cases" | "1,5" | "2,30" | "3,12" | "4,7"',
    "commas saved by a Spanish Excel": "week,cases;; | 1,5;; | 2,30;; | 3,12;; | 4,7;;",
    "trailing separators": "semana;casos; | 1;5; | 2;30; | 3;12; | 4;7;",
    "trailing separators on rows only": "semana;casos | 1;5; | 2;30; | 3;12; | 4;7;",
    "empty rows and columns": ";;; | ;semana;;casos | ;1;;5 | ;;; | ;2;;30 | ;3;;12 |  | ;4;;7",
    "comments": "# Dengue, by week, 2016 | # source: a ministry | week,cases | 1,5 | 2,30 | 3,12 | 4,7",
    "titles": "Ministerio de Salud; | Dengue, semana 4 de 2016; | ; | Semana;Casos | 1;5 | 2;30 | 3;12 | 4;7",
    "title with commas": "Casos de dengue, Honduras, 2016 | semana,casos | 1,5 | 2,30 | 3,12 | 4,7",
    "title with one comma": "Dengue cases, Honduras | week,cases | 1,5 | 2,30 | 3,12 | 4,7",
    "title with a year": "Dengue,2016 | week,cases | 1,5 | 2,30 | 3,12 | 4,7",
    "centred title": ";Casos por semana; |  | Lugar;Semana;Casos | A;1;5 | A;2;30 | A;3;12 | A;4;7",
    "particulars": "País:;Honduras | Población:;50000 | Corte:;12/05/2016 | Semana;Casos | 1;5 | 2;30 | 3;12 | 4;7",
    "bare particulars": "País;Honduras | Año;2016 | Población;50000 |  | Semana;Casos | 1;5 | 2;30 | 3;12 | 4;7",
    "footnotes": "semana;casos | 1;5 | 2;30 | 3;12 | 4;7* |  | * Datos preliminares; sujetos a cambio | Fuente: SINAVE",
    "footnote with commas": "week,cases | 1,5 | 2,30 | 3,12 | 4,7 | Source: PAHO, Health Emergencies, week 4, 2016",
    "footnote with a year": "week,cases | 1,5 | 2,30 | 3,12 | 4,7 | Source: PAHO, 2016",
    "footnote with a date": "semana;casos | 1;5 | 2;30 | 3;12 | 4;7 | Actualizado;12/05/2016",
    "total last": "semana;casos | 1;5 | 2;30 | 3;12 | 4;7 | TOTAL;54 | Promedio;13,5",
    "total first": "semana;casos | Total general;54 | 1;5 | 2;30 | 3;12 | 4;7",
    "total without a label": "semana;casos | 1;5 | 2;30 | 3;12 | 4;7 | ;54",
    "total under the year": "año;semana;casos | 2016;1;5 | ;2;30 | ;3;12 | ;4;7 | Total;;54",
    "unknown week": '"Semana";"Casos" | "Em branco/ign";3 | "SE 01";5 | "SE 02";30 | "SE 03";12 | "SE 04";7',
    "second header row": "Semana;Casos | Week;Cases | 1;5 | 2;30 | 3;12 | 4;7",
    "row of units": "fecha;casos | (dd/mm/aaaa);(n) | 17/01/2016;5 | 24/01/2016;30 | 31/01/2016;12 | 07/02/2016;7",
    "header cell of two lines": '"Semana\nepidemiológica";"Casos\nnuevos" | 1;5 | 2;30 | 3;12 | 4;7',
    "merged header": "Semana;Casos;; | ;Hombres;Mujeres;Total | 1;2;3;5 | 2;10;20;30 | 3;6;6;12 | 4;3;4;7",
    "repeated header": "semana;casos | 1;5 | 2;30 | Página 2 | semana;casos | 3;12 | 4;7",
    "blocks side by side": "semana;casos;;semana;casos | 1;5;;3;12 | 2;30;;4;7",
    "counts first": "casos,semana | 5,1 | 30,2 | 12,3 | 7,4",
    "row numbers": ",week,cases | 0,1,5 | 1,2,30 | 2,3,12 | 3,4,7",
    "row numbers and a plain name": "N°,semana,dengue | 1,11,5 | 2,12,30 | 3,13,12 | 4,14,7",
    "rate and population": "semana;casos;tasa;población | 1;5;0,5;990 | 2;30;3,0;990 | 3;12;1,2;990 | 4;7;0,7;990",
    "running total beside": "semana;casos;casos acumulados | 1;5;5 | 2;30;35 | 3;12;47 | 4;7;54",
    "new and total": "week,total_cases,new_cases | 1,5,5 | 2,35,30 | 3,47,12 | 4,54,7",
    "deaths beside": "SE,Casos confirmados,Defunciones | 1,5,0 | 2,30,1 | 3,12,0 | 4,7,0",
    "cases by week": "SE,Casos por semana | 1,5 | 2,30 | 3,12 | 4,7",
    "remarks": "semana,casos,nota | 1,5,inicio | 2,30, | 3,12, | 4,7,preliminar",
    "opened in the wrong encoding": "aÃ±o,semana,casos | 2016,1,5 | 2016,2,30 | 2016,3,12 | 2016,4,7",
    "a year as the header": "Semana,2016 | 1,5 | 2,30 | 3,12 | 4,7",
    "no header": "2016-01-03,5 | 2016-01-10,30 | 2016-01-17,12 | 2016-01-24,7",
    "blank corner": ",cases | 2016-01-03,5 | 2016-01-10,30 | 2016-01-17,12 | 2016-01-24,7",
    "month beside": "mes,semana,casos | Enero,3,5 | ,4,30 | Febrero,5,12 | ,6,7",
    "start and end": "desde,hasta,casos | 2016-01-03,2016-01-09,5 | 2016-01-10,2016-01-16,30 | 2016-01-17,2016-01-23,12"
    " | 2016-01-24,2016-01-30,7",
    "date of the extract": "corte,semana,casos | 2016-03-01,1,5 | 2016-03-01,2,30 | 2016-03-01,3,12 | 2016-03-01,4,7",
    "first report missing": "semana,casos | 1,NA | 2,5 | 3,30 | 4,12 | 5,7 | 6, | 7,",
    "web page": "<html><table><tr><th colspan=2>Dengue</th></tr><tr><th>Semana<th>Casos<tr><td>1<td>5<tr><td>2<td>30"
    "<tr><td>3</td><td>12</td></tr><tr><td>4</td><td>&nbsp;7</td></tr></table></html>",
}

WIDE = {
    "labels": "Municipio;SE 01;SE 02;SE 03;SE 04;Total | A;2;10;12;- | B;3;20;-;7 | Total;5;30;12;7;54",
    "short labels": "town,S1,S2,S3,S4 | A,2,10,12,0 | B,3,20,0,7",
    "a running total at the end": "Lugar;SE 1;SE 2;SE 3;SE 4;Acumulado SE 4 | A;2;10;12;0;24 | B;3;20;0;7;30",
    "an average": "Lugar;SE 1;SE 2;SE 3;SE 4 | A;2;10;12;0 | B;3;20;0;7 | Promedio;2,5;15;6;3,5",
    "sexes": "Lugar;SE 1;;SE 2;;SE 3;;SE 4; | ;H;M;H;M;H;M;H;M | A;2;3;10;20;12;0;0;7",
    "a row of dates": "Semana;1;2;3;4 | Fecha;03/01/2016;10/01/2016;17/01/2016;24/01/2016 | Casos;5;30;12;7",
    "the unit in the title": "Casos por semana | Lugar;11;12;13;14 | A;2;10;12;0 | B;3;20;0;7",
    "one row": "Semana;1;2;3;4 | Casos;5;30;12;7",
    "no corner": "SE1,SE2,SE3,SE4 | 5,30,12,7",
    "dates": "Province,Country,Lat,1/17/16,1/24/16,1/31/16,2/7/16 | ,X,1.5,2,10,12,0 | P,Y,2.5,3,20,0,7",
    "numbers under a merged cell": "Lugar;Semana epidemiológica;;;;Total | ;1;2;3;4; | A;2;10;12;0;24 | B;3;20;0;7;30",
    "years over weeks": ";2015;;2016; | Lugar;SE 51;SE 52;SE 1;SE 2 | A;2;10;12;0 | B;3;20;0;7",
    "years over numbers": "Año;2015;;2016; | Semana;51;52;1;2 | Casos;5;30;12;7",
    "wrap at New Year": "Lugar,SE 51,SE 52,SE 1,SE 2 | A,2,10,12,0 | B,3,20,0,7",
    "a column of years": "Lugar,Año,SE 1,SE 2,SE 3,SE 4 | A,2016,2,10,12,0 | B,2016,3,20,0,7",
    "title and footnote": "Dengue por municipio | Fecha de corte;12/05/2016 | Lugar;SE 1;SE 2;SE 3;SE 4 | A;2;10;12;0"
    " | B;3;20;0;7 | Fuente: boletín; datos preliminares; sujetos a cambio",
    "codes": "cod;nombre;población;SE 1;SE 2;SE 3;SE 4;tasa | 101;A;5000;2;10;12;0;4,8 | 102;B;7000;3;20;0;7;4,3",
    "pivot table": "Suma de casos;Etiquetas de columna;;;; | Etiquetas de fila;1;2;3;4;Total general | A;2;10;12;;24"
    " | B;3;20;;7;30 | Total general;5;30;12;7;54",
    "first row not available": "Lugar,SE 1,SE 2,SE 3,SE 4 | A,NA,NA,NA,NA | B,5,30,12,7",
    "counts that look like weeks": "Lugar,SE 1,SE 2,SE 3,SE 4 | A,1,2,3,4 | B,4,28,9,3",
    "places across, with their total": "semana,Norte,Sur,Total | 1,2,3,5 | 2,10,20,30 | 3,12,0,12 | 4,0,7,7",
}


@pytest.mark.parametrize("text", [*TALL.values(), *WIDE.values()], ids=[*TALL, *(f"wide {name}" for name in WIDE)])
def test_the_same_outbreak(read, text):
    series = read(text)
    assert series.values[:, 0].tolist() == RIGHT
    assert series.in_model_time("week").ends[:, 0].tolist() == [1, 2, 3, 4]


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-be", "cp1252"])
@pytest.mark.parametrize("line_end", ["\n", "\r\n", "\r"])
def test_encodings_and_line_ends(counts, encoding, line_end):
    lines = ["año\tsemana\tregión\tcasos", "2016\t1\tCopán\t5", "2016\t1\tYoro\t9", "2016\t2\tCopán\t30"]
    assert counts(line_end.join(lines).encode(encoding), where="REGION=copan") == [5, 30]


@pytest.mark.parametrize(
    ("name", "code"),
    [
        ("titles", "titles"),
        ("footnotes", "remarks"),
        ("total last", "total-rows"),
        ("unknown week", "no-time-rows"),
        ("repeated header", "repeated-header"),
        ("blocks side by side", "blocks"),
        ("deaths beside", "other-columns"),
        ("no header", "no-header"),
        ("first report missing", "blank"),
        ("labels", "unfolded"),
        ("labels", "total-columns"),
        ("codes", "total-columns"),
        ("pivot table", "partial-sums"),
    ],
)
def test_what_is_skipped_is_said(noted, name, code):
    assert code in noted((TALL | WIDE)[name])


def test_a_total_that_disagrees_is_a_warning(noted):
    assert "total-differs" in noted("semana;casos | 1;5 | 2;30 | Total;45")
    assert "total-differs" not in noted(TALL["total last"])


def test_a_column_is_named_by_either_row_of_its_header(counts):
    text = "Semana;Dengue;;Zika; | ;Casos;Muertes;Sospechas;Muertes | 1;5;0;9;1 | 2;30;1;8;0"
    assert counts(text, count="dengue casos") == counts(text, count="Casos") == [5, 30]
    assert counts(text, count="Zika Muertes") == [1, 0]


def test_years_across_the_columns_are_a_choice(counts, refused):
    text = "Semana;2014;2015;2016 | 1;5;6;7 | 2;30;2;9 | 3;1;1;1"
    assert refused(text).code == "cases-which-count"
    assert counts(text, count="2015") == [6, 2, 1]


@pytest.mark.parametrize(
    "text",
    [
        "Semana;1;2;3 | Casos;5;30;12 | Muertes;0;1;0",
        "Semana;1;2;3 | Casos;5;30;12 | Lluvia;80;10;0",
        "Lugar;SE 1;;SE 2;;SE 3; | ;Casos;Acum.;Casos;Acum.;Casos;Acum. | A;5;5;30;35;12;47",
        "Lugar;SE 1;;SE 2;;SE 3; | ;Casos;Muertes;Casos;Muertes;Casos;Muertes | A;5;0;30;1;12;0",
    ],
)
def test_cases_and_deaths_across_are_not_added(counts, refused, text):
    assert refused(text).code == "cases-mixed-kinds"
    assert counts(text, count="casos") == [5, 30, 12]


def test_a_column_alone_is_numbered_with_a_warning(read, noted):
    assert read("casos | 5 | 30 | 12").times.tolist() == [1, 2, 3]
    assert "rows-as-time" in noted("5 | 30 | 12")


@pytest.mark.parametrize(
    ("text", "code", "line"),
    [
        ("", "empty", 0),
        ("semana,casos", "empty", 0),
        ("%PDF-1.4", "pdf", 0),
        ("week,cases | 1,980 | 2,1,198 | 3,700", "long-row", 3),
        ('week,town,cases | 1,A,5 | 2,"A,30 | 3,A,12 | 4,A,7', "open-quote", 3),
        ("semana;dengue | 1;5 | 2;30 | semana;zika | 3;1 | 4;2", "second-table", 4),
        ("Lugar;1;2;3;4 | A;5;9;2;0 | Lugar;5;6;7;8 | A;1;0;0;3", "second-table", 3),
        (";1;2;3;4;5;6 | A;5;9;2;0;1;1 | ;7;8;9;10;11;12 | A;1;0;0;3;0;0", "second-table", 3),
        ("week,cases,note | 1,980, | 2,1,198, | 3,700,", "long-row", 3),
        ("semana;casos | 1;5 | 2;30 |  | Edad;Casos | 3;20 | 4;15", "second-table", 5),
        ("semana;casos;nota | 1;5; | 2;30; | 2;31;corregido | 3;7;", "repeated-time", 4),
        ("A;;B; | semana;casos;semana;casos | 51;5;1;3 | 52;3;2;9", "which-time", 0),
        ("town,cases | A,5 | B,9", "no-time", 0),
        ("semana,casos | 1,5 | 2,3O | 3,12", "bad-count", 3),
        ("semana,casos | 1,<5 | 2,30 | 3,12", "bad-count", 2),
        ("semana,casos | Semana 1,5 | Semnaa 2,30 | Semana 3,12", "bad-time", 3),
        ("semana,casos | Semnaa 1,5 | Semana 2,30 | Semana 3,12", "bad-time", 2),
        ("semana,casos | 1,5 | 2,30 | 2,12", "repeated-time", 4),
        ("semana,casos | 1,NA | 2,", "all-missing", 0),
        ("semana,tasa | 1,0.5 | 2,0.7", "no-counts-named", 0),
    ],
)
def test_refusals_name_the_line(refused, text, code, line):
    found = refused(text)
    assert (found.code, found.place.line) == (f"cases-{code}", line)
