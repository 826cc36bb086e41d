"""Real series, and the readings that their sources give."""

import numpy as np
import pandas as pd
import pytest

import workbench as wb

MINAS = "tabnet_chik_minas_gerais_2017.csv"


@pytest.mark.parametrize(
    ("name", "options", "rows", "total", "peak"),
    [
        ("tabnet_dengue_januaria_2024.csv", {}, 29, 6314, (921, 9)),
        (MINAS, {"where": "Reg Saúde (CIR)/Municíp Res=GOVERNADOR VALADARES"}, 52, 11222, (1753, 12)),
        (MINAS, {}, 52, 20841, (2367, 12)),
        ("argentina_dengue_2022.csv", {}, 30, 802, (112, 14)),
        ("infodengue_sao_paulo_2024.csv", {"count": "casos"}, 73, 778223, None),
        ("infodengue_sao_paulo_2024.csv", {"count": "casos", "time": "SE"}, 73, 778223, (66525, 52 + 12)),
        ("paho_chik_cumulative_2014.csv", {"count": "Dominican Republic", "cumulative": True}, 42, 524297, None),
        (
            "mexico_dengue_2013_2019.xlsx",
            {"where": "año=2019", "count": "casos_confirmados", "cumulative": True},
            41,
            25023,
            None,
        ),
    ],
)
def test_files_as_saved(shared, name, options, rows, total, peak):
    found = wb.read_cases(shared / "data" / "as_saved" / name, **options).to_dict()
    assert (len(found["count"]), sum(found["count"])) == (rows, total)
    assert peak in (None, max(zip(found["count"], found["time"], strict=True)))


def test_a_row_number_is_not_its_time(shared):
    found = wb.read_cases(shared / "data/as_saved/tabnet_dengue_januaria_2024.csv").to_dict()
    assert (found["time"][-5:], found["start"][-5:]) == ([25, 38, 41, 45, 48], [24, 37, 40, 44, 47])


def test_martinique_is_revised_downwards(shared):
    with pytest.raises(wb.WorkbenchError, match=r"csv:62: .* from 78345 to 72200 in 2014-W51"):
        wb.read_cases(shared / "data/as_saved/paho_chik_cumulative_2014.csv", count="Martinique", cumulative=True)


@pytest.mark.parametrize(
    ("name", "column", "days"),
    [
        ("dengue_tainan_2015", "cases", {7}),
        ("chik_polynesia_tahiti", "cases", {7}),
        ("chik_antilles_martinique", "cases", {7}),
        ("chik_colombia_norte_de_santander", "cases", {7}),
        ("zika_honduras_2016", "cases", {7}),
        ("zika_dominican_republic_2016", "cases", {7}),
        ("zika_girardot_2015", "cases", {1}),
        ("dengue_yap_2011", "cases", {1, 7}),
        ("flu_boarding_school_1978", "in_bed", {1}),
        ("dengue_iquitos_serotypes", "total_cases", {7, 8, 9}),
        ("measles_niamey_2003", "A", {1}),
        ("plague_bombay_1905", "mort", {7}),
        ("flu_philadelphia_1918", "mort", {1}),
        ("ebola_sierra_leone_2014", "confirmed", {0.019}),
    ],
)
def test_clean_files_agree_with_pandas(shared, name, column, days):
    path = shared / "data" / f"{name}.csv"
    series = wb.read_cases(path).select([column])
    timing = series.in_model_time("day")
    assert series.values[:, 0].tolist() == pd.read_csv(path)[column].tolist()
    assert set(np.round(timing.ends - timing.starts, 3).ravel()) == days
    assert not [note for note in series.notes if note.severity != "note"]


def test_each_row_of_yap_ends_on_its_numbered_day(shared):
    path = shared / "data/dengue_yap_2011.csv"
    timing, days = wb.read_cases(path).in_model_time("day"), pd.read_csv(path)["day"].tolist()
    assert (timing.starts[:, 0].tolist(), timing.ends[:, 0].tolist()) == ([0, *days[:-1]], days)
