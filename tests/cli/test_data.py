import io

import pytest
from matplotlib.figure import Figure

import workbench as wb
from workbench.views.blocks import Picture, describe
from workbench.views.cases import calendar_axis, figure


@pytest.fixture
def bulletin(tmp_path):
    path = tmp_path / "boletín.csv"
    path.write_text("Dengue\nAño;Semana;Lugar;Casos\n2016;3;A;5\n;3;B;1\n;4;A;30\n;6;A;12\n", encoding="cp1252")
    return path


def test_json(cli, bulletin):
    found = cli("data", bulletin, "--where", "lugar=a", "--json").json()
    assert (found["time"], found["count"], found["label"][0]) == ([3, 4, 6], [5, 30, 12], "2016-W03")
    assert (found["start"], found["end"], found["time_unit"]) == ([0, 1, 3], [1, 2, 4], "week")
    assert any("missing: 1 (2016-W05)" in note for note in found["notes"])
    assert cli("data", bulletin, "--absent", "zero", "--json").json()["count"] == [6, 30, 0, 12]


def test_what_was_understood_is_printed(cli, bulletin):
    text = " ".join(cli("data", bulletin).out.split())
    for part in (
        "'Año', 'Semana'",
        "Interval 1 week",
        "from 2016-W03 to 2016-W06",
        "Total 48",
        "30 in 2016-W04",
        "Title",
    ):
        assert part in text
    assert "Intervalo 1 semana" in " ".join(cli("data", bulletin, "--lang", "es").out.split())


def test_exit_statuses(cli, bulletin):
    outcome = cli("data", bulletin, "--count", "Caso")
    assert (outcome.status, outcome.out) == (1, "")
    assert "Did you mean 'Casos'?" in outcome.err
    assert cli("data", bulletin, "--absent", "none").status == 2


def test_the_clean_table_reads_back_and_holds_no_formula(cli, bulletin, tmp_path):
    bulletin.write_text("fecha;=1+1\n17/01/2016;5\n24/01/2016;30\n", encoding="utf-8")
    clean, plot = tmp_path / "clean.csv", tmp_path / "curve.png"
    assert cli("data", bulletin, "-o", clean, "--plot", plot).status == 0
    assert clean.read_text(encoding="utf-8") == "date,'=1+1\n2016-01-17,5\n2016-01-24,30\n"
    assert cli("data", clean, "--json").json()["count"] == [5, 30]
    assert plot.read_bytes().startswith(b"\x89PNG")
    assert cli("data", bulletin, "-o", bulletin).status == 1


def test_a_widened_interval_is_drawn_with_the_area_of_its_count():
    series = wb.read_cases(io.StringIO("week,cases\n1,4\n2,10\n4,30\n"), cumulative=True)
    bars = [path.get_extents() for path in figure(series).axes[0].collections[0].get_paths()]
    assert [(bar.width, bar.height) for bar in bars] == [(1, 4), (1, 6), (2, 10)]


def test_several_columns_are_shown_with_their_question():
    series = wb.read_cases(b"day,A,B\n1,4,1\n2,10,3\n")
    (picture,) = (block for block in describe(series) if isinstance(block, Picture))
    assert [line.get_label() for line in picture.figure.axes[0].lines] == ["A", "B"]
    assert "--count COL" in series._repr_html_()


def test_calendar_labels_over_model_time(bulletin):
    axes = Figure().subplots()
    axes.set_xlim(0, 30)
    calendar_axis(axes, wb.read_cases(bulletin).in_model_time("day"))
    top = axes.child_axes[0]
    assert (
        dict(zip(top.get_xticks(), (label.get_text() for label in top.get_xticklabels()), strict=True))[14]
        == "2016-W05"
    )


def test_fit_reads_a_bulletin_as_data_does(cli, rxn, tmp_path):
    model = rxn("time unit: week | -> I @ k | k = 1 | observe cases = new(I) | fit k in 0.1 .. 100")
    path = tmp_path / "acumulado.csv"
    path.write_text("Dengue\nLugar;SE 51;SE 52;SE 1;SE 2\nYORO;-;3;;20\nCopán;1;2;3;4\n", encoding="utf-16")
    found = cli("fit", model, path, "--where", "lugar=yoro", "--cumulative", "--json").json()
    assert found["parameters"]["k"]["estimate"] == pytest.approx(20 / 4, rel=1e-4)
