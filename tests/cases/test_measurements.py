"""Columns of measurements, in the spellings of case files."""

import datetime

import pytest

from workbench.cases.measurements import read_measurements
from workbench.support.errors import WorkbenchError

NEW_YEAR = datetime.date(2016, 1, 1)


def read(text, unit="day", start=NEW_YEAR, encoding="utf-8"):
    series, doubts = read_measurements(text.replace("|", "\n").encode(encoding), "w.csv", "temp", unit, start)
    return dict(zip(series.times, series.values, strict=True)), [doubt.code for doubt in doubts]


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("date,temp|2016-01-01,-1.5|2016-01-03,2", {0: -1.5, 2: 2}),
        ("Estación 7||Fecha;TEMP|31/12/2015;26,5|01/01/2016;−0,25|Promedio;13,1", {-1: 26.5, 0: -0.25}),
        ("date\ttemp|01/12/2016\t1|01/13/2016\t2", {11: 1, 12: 2}),
        ("date,temp|2016-01-01,26.430|2016-01-02,27.125", {0: 26.43, 1: 27.125}),
        ("fecha;temp|2016-01-01;26,430|2016-01-02;27,125", {0: 26.43, 1: 27.125}),
        ("time,temp|0,1|1,|2,NA|3,-|4,0", {0: 1, 4: 0}),
        ("t;temp|-0,5;1|0,25;2|1,5;3", {-0.5: 1, 0.25: 2, 1.5: 3}),
        ("time,a,b,temp|0,1,2,3|10,2,3,5|11,1,1,8", {0: 3, 10: 5, 11: 8}),
        ("YEAR,DOY,temp|2015,364,1|2015,365,2|2016,1,3", {-2: 1, -1: 2, 0: 3}),
        ("año,semana,temp|2016,1,20|2016,2,21", {2: 20, 9: 21}),  # week 1 opened on Sunday 3 January
        ("year,month,temp|2016,1,20|2016,2,21|2016,3,22", {0: 20, 31: 21, 60: 22}),
        ("YEAR,MO,DY,temp|2016,1,30,20|2016,1,31,21|2016,2,1,22", {29: 20, 30: 21, 31: 22}),
        ("year,temp|2016,20|2017,21", {0: 20, 366: 21}),
    ],
)
def test_spellings(text, expected):
    assert read(text) == read(text, encoding="utf-16") == (expected, [])


def test_dates_are_put_in_the_models_unit():
    assert read("date,temp|2016-01-01,1|2016-01-15,2", "week")[0] == {0: 1, 2: 2}
    assert read("week,temp|0,1|1,2|2,3", start=None) == ({0: 1, 7: 2, 14: 3}, [])


@pytest.mark.parametrize(
    ("text", "code", "words"),
    [
        ("time,temp_c|0,1|1,2", "series-no-column", "Did you mean 'temp_c'"),
        ("time,temp|0,1|2,2|1,3", "series-order", "w.csv:4"),
        ("date,temp|2016-01-02,1|2016-01-01,2", "series-order", "w.csv:3"),
        ("date,town,temp|2016-01-01,a,1|2016-01-01,b,2", "series-repeated", "w.csv:3"),
        ("time,temp|0,1|1,hot|2,3", "series-bad-value", "'hot'"),
        ("time;temp|0;1,5|1;2.5|2;3,5", "series-mixed-marks", "'2.5'"),
        ("date,temp|2016-02-28,1|2016-02-30,2|2016-03-01,3", "series-bad-time", "'2016-02-30'"),
        ("date,temp|01/02/2016,1|03/02/2016,2", "series-which-dates", "year first"),
        ("time,temp|0,1|1,", "series-too-short", "two"),
        ("temp|1|2", "series-no-time", "'date'"),
        ("", "series-unreadable", "w.csv"),
    ],
)
def test_mistakes(text, code, words):
    with pytest.raises(WorkbenchError) as raised:
        read(text)
    assert raised.value.code == code
    assert words in str(raised.value)


def test_dates_need_a_start_date():
    with pytest.raises(WorkbenchError, match="'start date: 2016-01-01'"):
        read("date,temp|2016-01-01,1|2016-01-02,2", start=None)


@pytest.mark.parametrize(
    ("text", "code"),
    [
        ("time,temp|0,25|1,-999|2,26", "series-filler"),
        ("week,temp|1,25|2,26|3,27", "series-undated"),
        ("time;temp|0;950|1;1.200", "series-decimals"),
        ("time,temp|" + "|".join(f"{day},1" for day in (*range(20), *range(60, 80))), "series-gap"),
    ],
)
def test_doubts(text, code):
    assert read(text)[1] == [code]
