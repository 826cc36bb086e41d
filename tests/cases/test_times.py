import calendar
import datetime
import random

import pytest
from hypothesis import given
from hypothesis import strategies as st

from workbench.cases.reading import read_cases
from workbench.support.errors import WorkbenchError


def table(header, times, separator=";"):
    return " | ".join(
        [f"{header}{separator}casos", *(f"{time}{separator}{7 * at % 5 + 1}" for at, time in enumerate(times))]
    )


@pytest.mark.parametrize(
    "dates",
    [
        ["2015-12-27", "2016-01-03", "2016-01-10"],
        ["2015/12/27 00:00:00", "2016/1/3 00:00:00", "2016/1/10 00:00:00"],
        ["2015-12-27T00:00:00Z", "2016-01-03T00:00:00.000Z", "2016-01-10T00:00:00-05:00"],
        ["27/12/2015", "03/01/2016", "10/01/2016"],
        ["12/27/2015 12:00 AM", "1/3/2016 12:00 a. m.", "1/10/2016 0:00"],
        ["27.12.15", "3.1.16", "10.1.16"],
        ["15-12-27", "16-01-03", "16-01-10"],
        ["27-dic-15", "03-ene-16", "10-ene.-16"],
        ["domingo, 27 de diciembre de 2015", "3 de Enero del 2016", "dom 10 ene 2016"],
        ["27 de dezembro de 2015", "3 jan 2016", "10/jan/2016"],
        ["Dec 27, 2015", "January 3rd, 2016", "10JAN2016"],
        ["27 de diciembre al 2 de enero de 2016", "Del 3 al 9 de enero de 2016", "10-16 ene 2016"],
        ["2015-12-27/2016-01-02", "2016-01-03 to 2016-01-09", "2016-01-10 - 2016-01-16"],
        ["42365", "42372", "42379"],
        ["20151227", "20160103", "20160110"],
        ["27/12/2015 - 02/01/2016", "03/01/2016 al 09/01/2016", "10/01/2016-16/01/2016"],
    ],
)
def test_dates(read, dates):
    assert read(table("fecha", dates)).labels == ("2015-12-27", "2016-01-03", "2016-01-10")


def test_a_date_in_three_columns(read):
    text = "año;mes;día;casos | 2016;1;30;5 | ;;31;9 | ;2;1;3"
    assert read(text).labels == read(text, time="año,mes,día").labels == ("2016-01-30", "2016-01-31", "2016-02-01")


def test_spacing_tells_day_from_month(read, noted):
    days = ["05/01/2016", "12/01/2016", "02/02/2016", "09/02/2016", "01/03/2016", "08/03/2016"]
    assert read(table("fecha", days)).labels[:2] == ("2016-01-05", "2016-01-12")
    months = [f"{month}/1/{year}" for year in (2015, 2016) for month in range(1, 13)]
    assert read(table("date", months)).labels[11:13] == ("2015-12", "2016-01")
    assert "month-first" in noted(table("date", months))


def test_dates_that_spacing_cannot_tell_are_a_question(read, refused, noted):
    text = table("fecha", ["01/03/2016", "02/03/2016", "03/03/2016", "04/03/2016"])
    assert refused(text).code == "cases-which-date-order"
    assert read(text, date_order="dmy").labels[1] == "2016-03-02"
    assert read(text, date_order="mdy").labels[1] == "2016-02"
    assert "day-first" in noted(text, date_order="dmy")
    assert "year-first" in noted(table("fecha", ["16/03/01", "16/03/02"]), date_order="ymd")


@given(
    st.dates(datetime.date(1990, 1, 1), datetime.date(2030, 1, 1)),
    st.sampled_from([1, 7, 14]),
    st.integers(3, 30),
    st.sampled_from(["%d/%m/%Y", "%m/%d/%Y", "%d-%m-%y", "%m/%d/%y", "%Y-%m-%d", "%d %b %Y"]),
)
def test_any_dates_in_any_order_are_right_or_a_question(first, step, size, form):
    dates = [first + datetime.timedelta(step * at) for at in range(size)]
    rows = [f"{date.strftime(form)},{at}" for at, date in enumerate(dates)]
    random.Random(size).shuffle(rows)
    try:
        series = read_cases("\n".join(["date,cases", *rows]).encode())
    except WorkbenchError as failure:
        assert failure.code == "cases-which-date-order"
    else:
        assert series.labels == tuple(map(str, dates))
        assert series.values[:, 0].tolist() == list(range(size))


def test_dates_that_a_spreadsheet_swapped(read, noted):
    text = table("fecha", ["2016-03-01", "2016-10-01", "17/01/2016", "24/01/2016", "31/01/2016", "2016-07-02"])
    assert read(text).labels[:2] + read(text).labels[-1:] == ("2016-01-03", "2016-01-10", "2016-02-07")
    assert "swapped-dates" in noted(text)


@pytest.mark.parametrize(
    "dates", [["20-dic", "27-dic", "3-ene"], ["Dec 20", "Dec 27", "Jan 3"], ["20/12", "27/12", "3/1"]]
)
def test_dates_with_no_year(read, refused, dates):
    assert read(table("fecha", dates)).in_model_time("day").ends[:, 0].tolist() == [7, 14, 21]
    assert refused(table("fecha", dates), every="month").code == "cases-date-without-year"
    assert read(table("fecha", dates), year=2015).labels == ("2015-12-20", "2015-12-27", "2016-01-03")


def test_an_impossible_date_is_refused_by_row(refused):
    found = refused(table("fecha", ["17/02/2016", "24/02/2016", "31/02/2016"]))
    assert (found.code, found.place.line) == ("cases-bad-time", 4)


def test_a_mistyped_year_is_noticed(noted, refused):
    dates = ["2016-01-03", "2016-01-10", "2061-01-17", "2016-01-24", "2016-01-31", "2016-02-07"]
    assert "outlying-time" in noted(table("fecha", dates))
    assert refused(table("day", [1, 2, 3, 40000000])).code == "cases-far-time"


@pytest.mark.parametrize(
    "weeks",
    [
        ["2015-W52", "2015-W53", "2016-W01"],
        ["2014W52", "2014W53", "2015W01"],
        ["201452", "201453", "201501"],
        ["2016-52", "2017-01", "2017-02"],
        ["52/2016", "1/2017", "2/2017"],
        ["2016.52", "2017.01", "2017.02"],
        ["SE 52-2016", "SE 01-2017", "SE 02-2017"],
        ["2016 SE52", "2017 SE01", "2017 SE02"],
        ["Semana 52 de 2016", "Semana 1 de 2017", "Semana 2 de 2017"],
        ["SE 01", "S.E. 2", "se03"],
        ["Semana 1", "Sem. 2", "Semana epidemiológica 3"],
        ["EW 1", "Week 2", "Epi week 3"],
        ["SE 1 (3-9 ene)", "SE 2 (10-16 ene)", "SE 3 (17-23 ene)"],
        ["1652", "1701", "1702"],
        ["20169", "201610", "201611"],
        ["01/16", "02/16", "03/16"],
        ["51", "52", "1"],
        ["52", "53", "1"],
        ["53", "54", "55"],
    ],
)
def test_three_weeks_running(read, weeks):
    for rows in (weeks, weeks[::-1]):
        series = read(table("semana", rows))
        assert series.in_model_time("day").ends[:, 0].tolist() == [7, 14, 21]
        assert series.values[:, 0].tolist() == ([1, 3, 5] if rows is weeks else [5, 3, 1])


@pytest.mark.parametrize(
    ("rows", "ends"),
    [
        (["2014;52", "2014;53", "2015;1"], [1, 2, 3]),
        (["2015;52", "2015;53", "2016;1"], [1, 2, 3]),
        (["2017;52", "2017;53", "2018;1"], [1, 2, 3]),
        (["2014;51", "2014;52", "2015;1"], [1, 2, 3]),
        (["2020;51", "2020;52", "2021;1"], [1, 2, 4]),  # 2020 has a week 53 on both calendars
        (["2016;51", ";52", "2017;1", ";2"], [1, 2, 3, 4]),
        (["2016;51", ";52", ";1", ";2"], [1, 2, 3, 4]),
        (["16;52", "17;1"], [1, 2]),
        (["2016;52", "2017;53", "2017;54", "2017;55"], [1, 2, 3, 4]),
        (["2017;2", "2016;52", "2017;1"], [1, 2, 3]),
    ],
)
def test_year_and_week(read, rows, ends):
    for time in (None, "AÑO,semana", "semana,ano", "semana"):
        assert read(table("Año;Semana", rows), time=time).in_model_time("week").ends[:, 0].tolist() == ends


def test_the_calendar_of_weeks_is_said(noted):
    assert "epidemiological-weeks" in noted(table("año;semana", ["2014;52", "2014;53"]))
    assert "iso-weeks" in noted(table("año;semana", ["2015;52", "2015;53"]))
    assert "own-weeks" in noted(table("año;semana", ["2017;52", "2017;53"]))


def test_a_year_that_does_not_follow_its_weeks(refused):
    assert refused(table("año;semana", ["2016;51", "2016;52", "2016;1", "2016;2"])).code == "cases-year-stuck"
    assert refused(table("año;semana", ["2016;1", "2016;2", "2016;99"])).code == "cases-bad-time"


def test_weeks_with_no_year(read, noted, refused):
    season = [*range(45, 53), *range(1, 6)]
    assert "new-year" in noted(table("semana", season))
    assert read(table("semana", season), year=2016).labels[-1] == "2017-W05"
    assert "ends-of-year" in noted(table("semana", sorted(season)))
    shuffled = random.Random(1).sample(season, len(season))
    assert read(table("semana", shuffled)).times.tolist() == list(range(45, 58))
    assert "one-season" in noted(table("semana", shuffled))
    two_years = table("semana", [*range(1, 53)] * 2)
    assert len(read(two_years)) == 104
    assert "several-years" in noted(two_years)
    uneven = [f"A;{week}" for week in [*range(1, 53)] * 2] + [f"B;{week}" for week in range(1, 53)]
    assert refused(table("lugar;semana", uneven)).code == "cases-which-year"


def test_towns_that_start_again_are_not_years(read):
    assert len(read(table("lugar;semana", [f"{town};{week}" for town in "AB" for week in range(1, 53)]))) == 52
    late_town = ["A;51", "A;52", "A;1", "A;2", "B;1", "B;2"]
    assert read(table("lugar;semana", late_town)).times.tolist() == [51, 52, 53, 54]


@pytest.mark.parametrize(
    ("header", "months"),
    [
        ("mes", ["2015-12", "2016-01", "2016-02"]),
        ("periodo", ["dic-15", "ene-16", "feb-16"]),
        ("Month", ["December 2015", "January 2016", "February 2016"]),
        ("fecha", ["2015-12-31", "2016-01-31", "2016-02-29"]),
        ("año;mes", ["2015;Diciembre", "2016;Enero", ";Febrero"]),
        ("ano;mês", ["2015;12", "2016;1", "2016;2"]),
    ],
)
def test_months_have_their_real_lengths(read, header, months):
    series = read(table(header, months))
    assert series.in_model_time("day").ends[:, 0].tolist() == [31, 62, 91]
    assert series.in_model_time("month").ends[:, 0].tolist() == [1, 2, 3]


def test_week_or_month(read, refused):
    text = table("periodo", ["2016-03", "2016-04", "2016-05"])
    assert refused(text).code == "cases-week-or-month"
    assert read(text, every="week").labels[0] == "2016-W03"


def test_several_times(read, refused):
    rows = ["2016-01-03;2016-01-05", "2016-01-03;2016-01-20", "2016-01-12;2016-01-20"]
    text = " | ".join(["fecha_notificacion;fecha_consulta", *rows])
    assert refused(text, every="week").code == "cases-which-time"
    assert refused(text, time="fecha_notificacion,fecha_consulta").code == "cases-time-columns"
    assert refused(text, time="fecha_consutla").details["suggestion"] == "fecha_consulta"
    assert read(text.replace("fecha_consulta", "inicio_sintomas"), every="week").time_columns == ("inicio_sintomas",)


def test_two_years_are_not_taken_for_groups_of_another_column(read):
    months = calendar.month_abbr[1:]
    rows = [
        f"{months[min(11, (week + year) * 12 // 54)]};{week};{week * year % 4}"
        for year in (0, 1)
        for week in range(1, 53)
    ]
    assert len(read(table("mes;semana;zika", rows))) == 104


def test_weeks_across_with_many_left_out(read):
    assert read("Semana;1;3;7;8;12;20 | Casos;5;9;3;17;1;1").times.tolist() == [1, 3, 7, 8, 12, 20]


def test_one_empty_year_is_not_taken_from_the_row_above(noted):
    assert "no-time-rows" in noted(table("año;semana", ["2015;1", "2016;1", ";2", "2016;2", "2015;3"]))


def test_days_of_unnamed_months(refused):
    assert refused(table("día", [29, 30, 31, 1, 2])).code == "cases-which-month"


def test_weeks_under_an_unknown_header_are_not_summed_into_years(read, refused):
    text = table("año;S", [f"{year};{week}" for year in (2016, 2017) for week in range(1, 6)])
    assert refused(text).code == "cases-which-time"
    assert read(text, time="año,S").labels[-1] == "2017-W05"
