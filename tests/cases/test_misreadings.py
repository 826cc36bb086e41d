"""Tables whose series is easily misread: each is read right, or says why not. Advice is tested by following it."""

import datetime
import io
import re
import shlex
import struct
import zipfile

import numpy as np
import openpyxl
import pytest

import workbench as wb
from tests.cases.test_summing import ALL, A, B, C, D, long, wide
from tests.cases.test_workbooks import ROWS, ods, xlsx, zipped


@pytest.fixture
def data(cli, shared):
    return lambda name, *options: cli("data", shared / "faults/counts" / name, *options, "--json")


@pytest.mark.parametrize(
    ("command", "total", "warning"),
    [
        ("world_and_continents.csv", 157, None),
        ("age_total_sparse.csv", 248, None),
        ("total_label_and_subset.csv --cumulative --where data_field=cumulative_suspected_total", 190, None),
        ("every_row_a_total.csv --cumulative --where data_field=cumulative_suspected_total", 250, None),
        ("partial_last_week.csv --every week", 1600, "2020-03-15 is partial: the file covers 2 of its 7 days"),
        ("place_skips.csv", 1035, "'Bajamar' has no row for 2016-01-24"),
        ("place_skips.csv --absent zero", 1035, None),
        ("deaths_flag.csv --where Fatalities=0", 128, None),
        ("deaths_flag.csv --where Fatalities=1", 16, None),
        ("deaths_flag.csv --where Fatalities=0 --where Fatalities=1", 144, None),
        ("weather_columns.csv --where city=va", 57, None),
        ("coded_line_list.csv --every week", 12, "counted as one case"),
        ("weekofyear.csv", 246, None),
    ],
)
def test_totals(data, command, total, warning):
    found = data(*command.split()).json()
    assert found["total"] == total
    assert [warning in text for text in found["warnings"]] == [True] * bool(warning)


@pytest.mark.parametrize(
    ("name", "options", "said"),
    [
        ("total_label_and_subset.csv", {"cumulative": True}, "--where 'data_field=cumulative_suspected_total'"),
        ("every_row_a_total.csv", {}, "--where 'data_field=cumulative_suspected_total'"),
        ("deaths_flag.csv", {}, '--where "Fatalities=0"'),
        ("deaths_flag.csv", {"count": "CountValue", "every": "week"}, '--where "Fatalities=0"'),
        ("coded_line_list.csv", {}, "--every week"),
        ("error_cell.xlsx", {}, "cell B5, in column 'cases', holds the error #REF!"),
        ("error_cell.xlsx", {"blank": "zero"}, "cell B5"),
        ("stray_cell.ods", {}, "stray cell"),
    ],
)
def test_questions(refused, shared, name, options, said):
    assert said in str(refused(shared / "faults/counts" / name, **options))


@pytest.mark.parametrize(
    ("name", "options", "columns", "first_day"),
    [
        ("weather_columns.csv", {}, ("week_start_date",), "2001-04-30"),
        ("weekofyear.csv", {}, ("year", "weekofyear"), "2001-11-25"),
        ("iso_week.csv", {}, ("iso_year", "iso_week"), "2026-03-02"),
        ("iso_week.csv", {"weeks": "epi"}, ("iso_year", "iso_week"), "2026-03-08"),
        ("mmwr_labels.csv", {}, ("MMWR week",), "2015-12-06"),
        ("dates_1904.xlsx", {}, ("date",), "2016-01-03"),
    ],
)
def test_times(read, shared, name, options, columns, first_day):
    series = read(shared / "faults/counts" / name, start=first_day, **options)
    assert series.time_columns == columns
    assert series.in_model_time("week").starts[:, 0].tolist() == list(range(len(series)))


def test_sunday_weeks_are_saved_as_such(cli, data, tmp_path):
    before = data("sunday_weeks.csv", "-o", tmp_path / "clean.csv").json()
    after = cli("data", tmp_path / "clean.csv", "--json").json()
    assert (after["label"], after["end"]) == (before["label"], list(range(1, 9)))


def test_a_partial_week_is_saved_as_such(cli, data, tmp_path):
    data("partial_last_week.csv", "--every", "week", "-o", tmp_path / "clean.csv")
    assert cli("data", tmp_path / "clean.csv", "--json").json()["end"] == [7, 14, 16]


FEW, FEWER = np.array([1, 0, 2, 1]), np.array([0, 2, 1, 1])
DOUBTS = {  # the rows; the series without the doubtful row, with it, and of it alone
    "small counts": ([("A", FEW), ("C", FEW + FEWER), ("B", FEWER)], FEW + FEWER, FEW + FEWER),
    "a little above": ([("A", 9 * A), ("W", 9 * (A + B) + 1), ("B", 9 * B)], 9 * (A + B), 9 * (A + B) + 1),
    "a subset": ([("suspected_total", 9 * A), ("suspected_pregnant", A)], A, 9 * A),
    "parts not listed": ([("Total Norte", A + B), ("C", C), ("D", D)], C + D, A + B),
}


@pytest.mark.parametrize("shape", [wide, long])
@pytest.mark.parametrize("name", DOUBTS)
def test_each_option_of_a_question_gives_its_reading(cli, refused, tmp_path, shape, name):
    rows, rest, own = DOUBTS[name]
    (path := tmp_path / "cases.csv").write_text(shape("lugar", rows).replace(" | ", "\n"), encoding="utf-8")
    offered = re.findall(r'--totals \w+|--where "[^"]+"', refused(path).remedy)
    readings = [cli("data", path, *shlex.split(option), "--json").json()["count"] for option in offered]
    assert readings == [rest.tolist(), (rest + own).tolist(), own.tolist()]


def test_a_total_is_checked_against_what_is_kept(counts, refused, noted):
    text = long("lugar", [("A", A), ("W", A + B), ("B", B), ("under 5", FEW)])
    assert '--where "lugar=W" if it is the whole, or --totals drop' in refused(text).remedy
    assert counts(text, where="lugar=W") == (A + B).tolist()
    assert counts(text, totals="drop") == (A + B + FEW).tolist()
    assert "outside-totals" in noted(text, totals="drop")
    lone = wide("lugar;sexo", [("A;H", A), ("A;M", B), ("A;Total", A + B), ("B;Total", C)])
    assert '--where "sexo=Total"' in refused(lone).remedy
    assert counts(lone, where="sexo=Total") == (A + B + C).tolist()
    assert counts(wide("lugar", [("A", A), ("B", B), ("Total", ALL)]), totals="drop") == (A + B).tolist()


def test_doubts_with_no_label_to_choose(counts, refused, noted):
    text = long("lugar", [("A", A), ("B", B), ("B", B)])
    assert refused(text).code == "cases-maybe-nameless-total"
    assert (counts(text, totals="drop"), counts(text, totals="add")) == ((A + B).tolist(), (A + 2 * B).tolist())
    assert "equal-rows" in noted(long("lugar", [("A", A), ("B", A)]))


@pytest.mark.parametrize("shape", [wide, long])
def test_subtotals_with_no_label(counts, shape):
    assert counts(shape("lugar", [("A", A), ("B", B), ("", A + B), ("C", C), ("D", D), ("", C + D), ("", ALL)])) == ALL


def daily(series):
    start = datetime.date(2021, 1, 1)
    rows = (
        f"{name},{start + datetime.timedelta(at)},{n}" for name in sorted(series) for at, n in enumerate(series[name])
    )
    return " | ".join(["location,date,new_cases", *rows])


def test_groupings_that_overlap(counts, refused):
    """Simulated countries, sorted by name among their continents, income groups and a union."""
    chance = np.random.default_rng(1)
    cases = chance.poisson(chance.lognormal(3, 1, (60, 90)))
    continent, income = chance.integers(0, 4, (2, 60))
    countries = {f"{at}x": row for at, row in enumerate(cases)}
    continents = {f"{at}c": cases[continent == at].sum(axis=0) for at in range(4)}
    others = {f"{at}i": cases[income == at].sum(axis=0) for at in range(3)}
    others |= {"Union": cases[(continent == 0) & (income < 3)].sum(axis=0), "World": cases.sum(axis=0)}
    assert counts(daily(countries | continents | others)) == cases.sum(axis=0).tolist()
    cases = chance.poisson(chance.lognormal(3, 1, (200, 1)), (200, 12))
    too_short = daily(
        {f"{at}x": row for at, row in enumerate([*cases, cases[::2].sum(axis=0), cases[1::2].sum(axis=0)])}
    )
    assert refused(too_short).code == "cases-counted-again"
    assert counts(too_short, totals="add") == (2 * cases.sum(axis=0)).tolist()


def test_a_blank_label_across_a_whole_year_starts_no_new_year(counts):
    one, other = np.arange(52) % 7 + 3, np.arange(52) % 5 + 9
    rows = [["lugar", *(f"SE {week}" for week in range(1, 53))], ["A", *one], ["B", *other], ["", *(one + other)]]
    assert counts(" | ".join(",".join(map(str, row)) for row in rows)) == (one + other).tolist()


def test_a_flag_in_words(refused, counts):
    text = long("fallecidos", [("Sí", FEW), ("No", A)])
    assert '--where "fallecidos=No" for the rows without' in refused(text).remedy
    assert counts(text, where="fallecidos=No") == A.tolist()


@pytest.mark.parametrize(
    ("text", "said"),
    [
        ("week,cases,deaths | 1,410,2 | 2,1,198 | 3,900,4", "maybe-split-number"),
        ("week,cases | 1, | 2,5", "blank-start"),
        ("week,cases | ,3 | 2,5 | 3,9", "no-time-rows"),
    ],
)
def test_suspicions(noted, text, said):
    assert said in noted(text)


@pytest.mark.parametrize("text", ["week,cases,, | 1,1,410 | 2,1,198", "week,cases,note | 1,5 | 2,1,198 | 3,9"])
def test_an_unquoted_thousand(refused, text):
    assert refused(text).code == "cases-split-number"


@pytest.mark.parametrize("times", [["week", 1, 2, 3], ["date", "2016-01-03", "2016-01-10", "2016-01-17"]])
def test_time_zero_can_stay_at_a_blank_first_count(read, times):
    text = "{},cases | {}, | {},5 | {},9".format(*times)
    (note,) = (note for note in read(text).notes if note.code == "cases-blank-start")
    assert read(text, start=note.details["start"]).in_model_time("week").ends[:, 0].tolist() == [2, 3]


def test_the_option_for_weeks(read, noted, counts):
    text = "week,cases | 2015-W52,5 | 2016-W01,9"
    assert "no-week-53" in noted(text)
    assert read(text, weeks="epi").in_model_time("week").ends[:, 0].tolist() == [1, 2]
    assert "not-that-calendar" in noted("year,week,cases | 2015,52,5 | 2015,53,9", weeks="epi")
    people = "fecha,sexo | 2016-01-03,F | 2016-01-04,M | 2016-01-10,F"
    assert (counts(people, every="week"), counts(people, every="week", weeks="iso")) == ([2, 1], [1, 2])


def test_a_list_that_stops_in_midweek(noted):
    rows = [f"2016-01-{day:02},F" for day in range(3, 12)]
    assert "list-cut" in noted(" | ".join(["fecha,sexo", *rows * 10]), every="week")
    assert "list-may-be-cut" in noted(" | ".join(["fecha,sexo", *rows * 2]), every="week")


def test_broken_cells_are_named(refused, counts, noted):
    found = refused(xlsx(Hoja1=[[], *([None, *row] for row in [*ROWS, [4, "=C3+C4"]])]), blank="zero")
    assert (found.code, found.details["cell"]) == ("cases-unsaved-formula", "C6")
    assert refused(xlsx(Hoja1=[ROWS[0], [1, "=1+1"], [2, "=2+2"]])).details["cell"] == "B2"
    assert counts(xlsx(Hoja1=[*ROWS, [4, "#N/A"]]), blank="zero") == [5, 30, 12]
    assert "broken-cells" in noted(xlsx(Hoja1=[*ROWS, ["Total", "=SUM(B2:B4)"]]))
    with pytest.raises(wb.WorkbenchError, match="A3"):
        wb.read_cases(xlsx(Hoja1=[ROWS[0], [1, 5], ["=A2+1", 9], [3, 4]]))


def test_error_cells_of_ods_and_xls(refused, root):
    with zipfile.ZipFile(io.BytesIO(ods([*ROWS, [4, "#DIV/0!"]]))) as book:
        members = {name: book.read(name).decode() for name in book.namelist()}
    broken = '"string" table:formula="of:=1/0" office:string-value=""><text:p>#'
    members["content.xml"] = members["content.xml"].replace('"string"><text:p>#', broken)
    assert refused(zipped(members)).details["cell"] == "B5"
    old = (root / "tests/cases/three_weeks.xls").read_bytes()
    at = old.index(struct.pack("<HHH", 0xBD, 18, 2))  # the record of row 3's numbers becomes one of an error in B3
    record = struct.pack("<HHHHHBB10x", 0x205, 18, 2, 1, 17, 0x17, 1)
    assert "(B3)" in " ".join(wb.read_cases(old[:at] + record + old[at + 22 :]).to_dict()["warnings"])


def test_formatted_dates_from_1904_are_not_moved_twice(read):
    book = openpyxl.Workbook()
    book.epoch = openpyxl.utils.datetime.CALENDAR_MAC_1904
    for row in (["date", "cases"], [datetime.date(2016, 1, 3), 5], [datetime.date(2016, 1, 10), 9]):
        book.active.append(row)
    book.save(content := io.BytesIO())
    assert read(content.getvalue()).labels == ("2016-01-03", "2016-01-10")
