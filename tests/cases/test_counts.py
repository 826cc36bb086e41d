"""Numbers, running totals, and the choice of columns."""

import pickle

import pytest

import workbench as wb
from workbench.cases.reading import as_cases


def weekly(cells, header="casos", first=1):
    return " | ".join([f"semana;{header}", *(f"{week};{cell}" for week, cell in enumerate(cells, first))])


@pytest.mark.parametrize(
    ("cells", "right"),
    [
        (["980", "1.198", "5800"], [980, 1198, 5800]),
        (["980", "1,198", "12,000"], [980, 1198, 12000]),
        (["1.198", "2.500"], [1198, 2500]),
        (["3", "1.198", "1.234.567"], [3, 1198, 1234567]),
        (["1 198", "1\xa0200", "1'300"], [1198, 1200, 1300]),
        (["12,5", "1.198,25", "1.198"], [12.5, 1198.25, 1198]),
        (["0.125", "1.198", "900"], [0.125, 1.198, 900]),
        (["5,00", "30,00"], [5, 30]),
        (["5.0", "1e3", "1.2E+03"], [5, 1000, 1200]),
        (["-", "–", " 4 ", "9*", "3 (a)"], [0, 0, 4, 9, 3]),
        (["5", "NA", "n/a", "s/d", "ND", "...", "#N/A", "", "NaN", "sin dato", "7"], [5, 7]),
    ],
)
def test_numbers(counts, cells, right):
    assert counts(weekly(cells)) == right


def test_marks_are_said_or_asked_about(counts, noted, refused):
    assert {"thousands", "dashes"} <= noted(weekly(["980", "1.198", "-"]))
    doubtful = weekly(["0", "1.198", "2.345"], "I")
    assert refused(doubtful).code == "cases-which-mark"
    assert counts(doubtful, decimal="point") == [0, 1.198, 2.345]
    assert counts(doubtful, decimal="comma") == [0, 1198, 2345]
    assert counts("semana;confirmados | 1;1.198 | 2;25.340 | 3;310.025") == [1198, 25340, 310025]
    assert counts('semana,dengue | 1,"1,198" | 2,"25,340"') == [1198, 25340]
    assert refused("week,cases | 1,12.198 | 2,25.340").code == "cases-which-mark"
    assert refused("semana;casos | 1;12.000 | 2;25.000").code == "cases-which-mark"
    assert refused(weekly(["1.5", "2.5", "3,5"])).code == "cases-mixed-marks"


def test_marks_do_not_depend_on_the_rows_chosen(counts):
    assert counts("lugar;SE 1;SE 2 | A;1.198;2.000 | B;5800;3", where="lugar=A") == [1198, 2000]


def test_negative_and_fractional_counts_are_refused_by_row(read, noted):
    text = weekly(["5", "-2", "3,5"])
    assert "odd-values" in noted(text)
    with pytest.raises(wb.WorkbenchError) as failure:
        read(text).require_whole_counts()
    assert [(found.code, found.place.line) for found in failure.value.problems] == [
        ("cases-not-a-count", 3),
        ("cases-not-a-count", 4),
    ]


def test_a_missing_running_total_widens_the_next_interval(read, noted):
    text = "semana;casos | 1;5 | 2;35 | 3; | 4;54 | 6;60"
    timing = read(text, cumulative=True).in_model_time("week")
    assert timing.values[:, 0].tolist() == [5, 30, 19, 6]
    assert (timing.starts[:, 0].tolist(), timing.ends[:, 0].tolist()) == ([0, 1, 2, 4], [1, 2, 4, 6])
    assert {"differenced", "widened"} <= noted(text, cumulative=True)
    timing = read(text, cumulative=True, absent="zero").in_model_time("week")
    assert (timing.values[:, 0].tolist(), timing.starts[:, 0].tolist()) == ([5, 30, 19, 0, 6], [0, 1, 2, 4, 5])


def test_each_running_total_has_its_own_intervals(read):
    timing = read("semana;a;b | 1;1;1 | 2;;3 | 3;6;4", count="a,b", cumulative=True).in_model_time("week")
    assert timing.starts[2].tolist() == [1, 2]


def test_irregular_running_totals_need_no_question(read):
    timing = read("date,cases | 2014-03-22,4 | 2014-03-24,9 | 2014-03-29,20", cumulative=True).in_model_time("day")
    assert (timing.starts[:, 0].tolist(), timing.ends[:, 0].tolist()) == ([0, 1, 3], [1, 3, 8])


def test_a_downward_revision(counts, refused, noted):
    text = weekly([5, 35, 60, 50, 70])
    found = refused(text, cumulative=True)
    assert (found.code, found.place.line) == ("cases-total-falls", 5)
    assert counts(text, cumulative=True, revisions="later") == [5, 30, 15, 20]
    assert counts(text, cumulative=True, revisions="earlier") == [5, 30, 25, 10]
    assert "revised" in noted(text, cumulative=True, revisions="later")
    assert refused(weekly([5, 30, 12, 7, 3]), cumulative=True).code == "cases-not-cumulative"


def test_running_totals_that_start_again_each_year(counts, noted):
    text = "año;semana;casos | 2016;51;9 | 2016;52;15 | 2017;1;2 | 2017;2;6"
    assert counts(text, cumulative=True) == [9, 6, 2, 4]
    assert "yearly-totals" in noted(text, cumulative=True)


def test_a_first_total_that_holds_earlier_cases(counts, noted):
    assert counts(weekly([5000, 5030, 5042], first=20), cumulative=True) == [30, 12]
    assert "first-total-left-out" in noted(weekly([5000, 5030, 5042], first=20), cumulative=True)
    assert "first-total-large" in noted(weekly([50, 52, 55, 59, 64, 164], first=20), cumulative=True)
    assert counts(weekly([5000, 5030, 5042]), cumulative=True) == [5000, 30, 12]


def test_running_totals_of_several_places(counts, noted):
    text = "semana;lugar;casos | 1;A;5 | 2;A;9 | 2;B;4 | 3;A;10 | 4;A;12 | 4;B;8"
    assert counts(text, cumulative=True) == [5, 8, 7]
    assert "incomplete-totals" in noted(text, cumulative=True)


def test_what_looks_cumulative_is_flagged(noted):
    assert "looks-cumulative" in noted(weekly([1, 5, 20, 45, 60, 66, 66]))
    assert "looks-cumulative" in noted(weekly([1, 5, 20], "casos acumulados"))
    assert "looks-cumulative" not in noted(weekly([1, 5, 20, 45, 30, 6, 1]))
    assert "looks-cumulative" not in noted(weekly([0, 0, 0, 0, 0, 0, 1]))


def test_cumulative_picks_the_running_total(counts):
    assert counts("semana;nuevos;acumulado | 1;0;5 | 2;0;35", cumulative=True) == [5, 30]


TWO = b"date,in_bed,convalescent\n1978-01-22,3,0\n1978-01-23,8,1\n"


def test_observe_names_choose_among_columns():
    series = pickle.loads(pickle.dumps(wb.read_cases(TWO)))
    assert series.columns == ("in_bed", "convalescent")
    assert as_cases(series, ["Convalescent"]).values.tolist() == [[0], [1]]
    both = as_cases(series, ["convalescent", "absent", "in_bed"])
    assert (both.observed, both.columns) == (("convalescent", "in_bed"),) * 2
    for observed in ([], ["cases"]):
        with pytest.raises(wb.WorkbenchError, match="cases-which-count"):
            as_cases(series, observed)


def test_a_faulty_column_does_not_stop_the_choice_of_another():
    series = wb.read_cases(b"week,A,B\n1,5,3\n2,3,4\n3,6,9\n", cumulative=True)
    assert as_cases(series, ["B"]).values[:, 0].tolist() == [3, 1, 5]


def test_columns_with_other_names(read, refused):
    assert read("semana,casos,muertes | 1,5,0 | 2,9,1", ["cases"]).columns == ("casos",)
    both = "semana,casos,muertes | 1,5,0 | 2,9,1"
    assert read(both, ["deaths"]).columns == ("muertes",)
    assert read(both, ["deaths", "cases"]).columns == ("muertes", "casos")
    assert read(both, ["reported"]).columns == ("casos",)
    assert refused(both, ["in_bed"]).code == "cases-which-count"
    kinds = "semana,Casos sospechosos,Casos confirmados,Muertes acumuladas | 1,5,0,0 | 2,9,1,1"
    assert read(kinds, ["confirmed"]).columns == ("Casos confirmados",)
    assert refused(kinds, ["deaths"]).code == "cases-which-count"
    assert read(TWO, ["I"], count="in_bed").notes[-1].code == "cases-observed-as"
    assert read(TWO, ["I", "R"], count="R=convalescent").observed == ("R",)
    assert read(TWO, ["I", "R"], count="in_bed,convalescent").observed == ("I", "R")
    assert refused(TWO, ["I", "R"], count="in_bed").code == "cases-which-observed"


def test_a_total_of_different_diseases_is_not_chosen(refused):
    assert refused("semana,dengue,zika,total | 1,5,1,6 | 2,9,2,11").code == "cases-which-count"
    assert refused("semana,sospechosos,confirmados | 1,5,1 | 2,9,2").code == "cases-which-count"


def test_bad_options(refused):
    assert refused(TWO, absent="none").code == "cases-bad-option"
    assert refused(TWO, year="last").code == "cases-bad-option"
    assert refused(TWO, sheet="1").code == "cases-no-sheets"
    assert refused(TWO, count="in_bde").code == "cases-no-column"
    assert refused([1, 2, 3]).code == "cases-bad-source"


def test_a_repeated_total_amid_large_rises_is_a_warning(noted):
    assert "stale-totals" in noted(weekly([100, 300, 300, 800]), cumulative=True)
    assert "stale-totals" not in noted(weekly([1, 3, 3, 8, 90, 90]), cumulative=True)
