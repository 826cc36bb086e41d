"""What each count covers, and where that is in model time."""

import math

import pytest

from workbench.support.errors import WorkbenchError

WEEKLY = "week_start,cases | 2016-01-03,5 | 2016-01-10,30 | 2016-01-24,12"


def spans(series, unit="day", **options):
    timing = series.in_model_time(unit, **options)
    rows = zip(timing.starts[:, 0], timing.ends[:, 0], timing.values[:, 0], strict=True)
    return [(round(start, 6), round(end, 6)) for start, end, value in rows if not math.isnan(value)]


def days(numbers, header="día"):
    return " | ".join([f"{header},casos", *(f"{day},{day * 7 % 5}" for day in numbers)])


@pytest.mark.parametrize("text", [WEEKLY, "semana,casos | 11,5 | 12,30 | 14,12", "day,cases | 7,5 | 14,30 | 28,12"])
def test_a_count_covers_one_interval_even_after_a_gap(read, noted, text):
    assert spans(read(text)) == spans(read(text), None) == [(0, 7), (7, 14), (21, 28)]
    assert spans(read(text), "week") == [(0, 1), (1, 2), (3, 4)]
    assert spans(read(text), levels=[True]) == [(0, 0), (7, 7), (21, 21)]
    assert "absent" in noted(text)


@pytest.mark.parametrize(
    "text", ["week,cases | 1,50 | 3,12", "date,cases | 2016-01-03,50 | 2016-01-17,12", "time,cases | 7,50 | 21,12"]
)
def test_two_rows_with_a_week_absent(read, text):
    assert spans(read(text)) == [(0, 7), (14, 21)]


def test_absent_rows_as_zeros(counts, noted):
    assert counts(WEEKLY, absent="zero") == [5, 30, 0, 12]
    assert "absent-zero" in noted(WEEKLY, absent="zero")
    assert counts("week,cases | 1,5 | 2, | 3,NA | 5,7", absent="zero") == [5, 0, 7]
    assert counts("week,cases | 1,5 | 2, | 3,NA | 5,7", blank="zero") == [5, 0, 7]


def test_other_numbers_are_model_time(read):
    series = read("t,cases | 2,5 | 4,30 | 6,12 | 10,7")
    assert spans(series, "week") == [(0, 2), (2, 4), (4, 6), (8, 10)]
    assert spans(series, levels=[True])[0] == (2, 2)
    assert spans(series, start=-1)[0] == (1, 3)
    assert series.in_model_time("day").notes[0].code == "cases-time-is-model"
    assert series.in_model_time("day", levels=[True]).notes[0].code == "cases-time-is-model-level"
    assert spans(read("t;cases | 0,5;5 | 1,0;30 | 1,5;12")) == [(0, 0.5), (0.5, 1), (1, 1.5)]


def test_the_reading_of_time_is_said(read):
    assert "start of the first interval (2016-01-03)" in read(WEEKLY).in_model_time("week").sentence
    assert "first report (2016-01-03)" in read(WEEKLY).in_model_time("week", levels=[True]).sentence
    assert "2015-12-27, as --start says" in read(WEEKLY, start="2015-12-27").in_model_time("week").sentence
    assert read(WEEKLY).in_model_time("week").label(2.5) == "2016-01-20"


@pytest.mark.parametrize(
    ("text", "start"),
    [
        (WEEKLY, "2015-12-27"),
        (WEEKLY, "27/12/2015"),
        (WEEKLY, "SE 52 2015"),
        ("año,semana,casos | 2016,2,5 | 2016,3,9", "1"),
        ("año,semana,casos | 2016,2,5 | 2016,3,9", "201601"),
        ("año,semana,casos | 2016,2,5 | 2016,3,9", "2016-01-03"),
        ("semana,casos | 11,5 | 12,9", "Semana 10"),
        ("semana,casos | 1,5 | 2,9", 0),
    ],
)
def test_start_one_week_early(read, text, start):
    assert spans(read(text, start=start))[0] == (7, 14)


def test_rows_before_the_start_are_left_out(read):
    assert spans(read(WEEKLY), start="2016-01-10") == [(0, 7), (14, 21)]
    assert read(WEEKLY).in_model_time("day", start="2016-01-10").notes[1].code == "cases-before-start"
    assert spans(read("time,cases | 0,0 | 1,5 | 2,3")) == [(0, 1), (1, 2)]


@pytest.mark.parametrize(
    ("text", "start", "code"),
    [
        (WEEKLY, "soon", "bad-start"),
        (WEEKLY, "02/01/2016", "bad-start"),
        (WEEKLY, "3", "bad-start"),
        ("semana,casos | 1,5 | 2,9", "2016-01-03", "bad-start"),
        (WEEKLY, "2017-01-01", "start-after-end"),
        ("time,cases | 0,4 | 1,5 | 2,3", None, "before-zero"),
    ],
)
def test_starts_that_cannot_be_used(read, text, start, code):
    with pytest.raises(WorkbenchError, match=f"cases-{code}"):
        read(text).in_model_time("day", start=start)


def test_a_model_time_far_from_zero_is_a_warning(read):
    assert (
        read("times,cases | 2014.5,3 | 2014.6,9 | 2014.7,4").in_model_time("year").notes[1].code == "cases-late-start"
    )


def test_a_level_beside_counts_is_taken_when_its_report_closes(read):
    timing = read("day,new,ill | 1,5,5 | 2,3,7", count=["new", "ill"]).in_model_time("day", levels=[False, True])
    assert (timing.starts.tolist(), timing.ends.tolist()) == ([[0, 1], [1, 2]], [[1, 1], [2, 2]])


def test_weeks_that_end_on_their_date(read):
    series = read("week ending,cases | 2016-01-09,5 | 2016-01-16,30")
    assert spans(series, start="2016-01-03") == [(0, 7), (7, 14)]


def test_a_report_a_day_late_leaves_no_gap(read):
    assert spans(read(days([1, 8, 16, 22, 29, 36])))[:4] == [(0, 7), (7, 15), (15, 21), (21, 28)]


def test_fortnights(read):
    assert spans(read(days([2, 4, 6, 8, 12], "semana")), "week")[-2:] == [(6, 8), (10, 12)]


def test_weekly_rows_and_then_daily_rows(read, refused, noted):
    text = days([10, 17, 24, 31, 32, 33, 35])
    assert refused(text).code == "cases-which-intervals"
    assert spans(read(text, covers="preceding"))[2:] == [(14, 21), (21, 28), (28, 29), (29, 30), (31, 32)]
    assert spans(read(text, covers="following"))[2:] == [(14, 21), (21, 22), (22, 23), (23, 24), (25, 26)]
    assert spans(read(text, every="day"))[:2] == [(0, 1), (7, 8)]
    assert "mixed-following" in noted(text, covers="following")
    assert "mixed-preceding" in noted(days([7, 14, 21, 22, 23]))


def test_irregular_reports(read, refused, noted):
    text = days([3, 6, 10, 12, 17])
    assert refused(text).code == "cases-irregular"
    assert spans(read(text, covers="preceding"))[1:] == [(3, 6), (6, 10), (10, 12), (12, 17)]
    assert len(read(text, absent="zero")) == 15
    assert "since-last" in noted(text, covers="preceding")
    assert "until-next" in noted(text, covers="following")


def test_days_gathered_into_weeks(read, noted, refused):
    text = " | ".join(["date,deaths", *(f"2016-01-{day:02},2" for day in range(1, 19) if day != 12)])
    series = read(text, every="week", absent="zero")
    assert series.values[:, 0].tolist() == [4, 14, 12, 4]
    assert spans(series) == [(0, 2), (2, 9), (9, 16), (16, 18)]
    assert {"grouped", "short-groups"} <= noted(text, every="week")
    assert read(text, every="month").values.tolist() == [[34]]
    assert refused("semana,casos | 1,5 | 2,9", every="month").code == "cases-cannot-group"
    assert refused("date,cases | 2016-01-24,5 | 2016-01-31,9", every="month").code == "cases-cannot-group"


def test_rows_that_state_their_last_day(read, refused):
    text = "start,end,cases | 2016-01-01,2016-01-07,5 | 2016-01-08,2016-01-21,30 | 2016-01-22,2016-01-28,12"
    assert spans(read(text)) == [(0, 7), (7, 21), (21, 28)]
    assert refused(text + " | 2016-01-01,2016-12-31,900", every="week").code == "cases-overlap"
