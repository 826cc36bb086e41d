import xml.etree.ElementTree as ElementTree

import pytest

import workbench as wb
from workbench.sheets.reading import bundled_sheets
from workbench.support.bundled import library_models


@pytest.fixture(autouse=True)
def in_an_empty_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


def test_show_gives_full_rates_equations_and_totals(cli):
    out = cli("show", "chikungunya").out
    assert "k1*S*Z" in out
    assert "dY/dt = k7*X*I + k8*X*Ia - k9*Y - k11*Y" in out
    assert "S + E + I + Ia + R = 50000" in out


def test_show_as_json(cli, rxn):
    shown = cli("show", rxn("2 A -> B @ k | k = 0.5 | A = 3 | at time > 1: k = 1"), "--set", "A=4", "--json").json()
    assert shown["reactions"][0]["rate"] == "k*A^2"
    assert shown["equations"] == {"A": "-2*k*A^2", "B": "k*A^2"}
    assert shown["events"] == ["at time > 1: k = 1"]
    (total,) = shown["conserved"]
    assert (total["weights"]["B"], total["total"]) == (2 * total["weights"]["A"], 4 * total["weights"]["A"])


def test_latex_breaks_long_equations_and_keeps_their_signs(cli, rxn):
    out = cli("show", rxn("X' = 1 + X - 3 + 4 - 5 + 6 + 7 + 8 + 9"), "--latex").out
    assert out.splitlines() == [
        r"\begin{align*}",
        r"\frac{dX}{dt} &= 1 + X - 3 + 4 \\",
        r"&\quad {}-5 + 6 + 7 + 8 \\",
        r"&\quad {}+ 9",
        r"\end{align*}",
    ]


def test_show_draws_svg_and_png(cli, tmp_path):
    assert cli("show", "sir", "--plot", "d.svg").status == cli("show", "sir", "--diagram", "d.png").status == 0
    assert {"species-S", "species-I", "species-R"} <= {node.get("id") for node in ElementTree.parse("d.svg").iter()}
    assert (tmp_path / "d.png").read_bytes().startswith(b"\x89PNG")
    assert "[plot-format]" in cli("show", "sir", "--plot", "d.doc").err


def test_a_model_displays_in_jupyter_with_its_title_as_text():
    html = wb.parse("title: <b>x</b>\nA -> B @ 1\nA = 1")._repr_html_()
    assert "&lt;b&gt;x" in html and "<math" in html and "<img" in html


def test_models_lists_the_library_in_both_languages(cli):
    listed = {entry["name"]: entry for entry in cli("models", "--json").json()["models"]}
    assert set(listed) == set(library_models())
    assert listed["dengue"]["species"] == 47
    assert "escenarios: escuintla" in cli("models", "--lang", "es").out
    spanish = {entry["name"]: entry for entry in cli("models", "--json", "--lang", "es").json()["models"]}
    assert spanish["sir"]["title"] == "SIR: un brote y luego inmunidad"


@pytest.mark.parametrize(
    ("arguments", "written"),
    [((), "seir.rxn"), (("town",), "town.rxn"), (("-o", "a.txt"), "a.txt"), ((".",), "seir.rxn")],
)
def test_new_copies_and_never_overwrites(cli, tmp_path, arguments, written):
    assert cli("new", "seir", *arguments).status == 0
    assert (tmp_path / written).read_bytes() == library_models()["seir"].read_bytes()
    (tmp_path / written).write_text("mine", encoding="utf-8")
    again = cli("new", "seir", *arguments)
    assert again.status == 1 and "[copy-exists]" in again.err
    assert (tmp_path / written).read_text(encoding="utf-8") == "mine"


def test_unknown_names_get_a_suggestion(cli):
    assert "[library-unknown]\n  Did you mean 'dengue'?" in cli("new", "denge").err
    assert "[example-unknown]\n  Did you mean 'tainan.rxn'?" in cli("examples", "tainam.rxn").err


def test_examples_are_listed_and_copied(cli, tmp_path):
    names = [entry["name"] for entry in cli("examples", "--json").json()["examples"]]
    assert cli("examples", "-o", "all").status == 0
    assert all((tmp_path / "all" / name).is_file() for name in names)
    assert cli("examples", "tainan", "1-sir").status == 0
    assert sorted(path.name for path in (tmp_path / "labs").iterdir()) == ["1-sir.en.md", "1-sir.es.md"]


def test_examples_copies_nothing_if_one_file_is_in_the_way(cli, tmp_path):
    (tmp_path / "tainan.rxn").write_text("mine", encoding="utf-8")
    assert cli("examples", "-o", ".").status == 1
    assert [path.name for path in tmp_path.iterdir()] == ["tainan.rxn"]


def test_sheet_prints_a_students_numbers_and_the_matching_key(cli, tmp_path):
    assert cli("sheet", "sir", "--seed", 7, "--starter", "-o", "start.rxn").status == 0
    values = wb.load("start.rxn").parameters
    assert f"beta = {values['beta']}" in cli("sheet", "1", "--seed", 7).out
    key = cli("sheet", "1-sir", "--seed", 6, "--students", 2, "--key", "--json").json()["sheets"][1]
    assert key["seed"] == 7
    assert key["answers"][3]["value"] == pytest.approx(values["beta"] / values["gamma"])
    assert "[copy-exists]" in cli("sheet", "sir", "--starter", "-o", "start.rxn").err


def test_a_class_gets_one_page_each_and_no_answers(cli, tmp_path):
    assert cli("sheet", "sir", "--students", 3, "-o", "class.html", "--lang", "es").status == 0
    page = (tmp_path / "class.html").read_text(encoding="utf-8")
    assert page.count("<article") == 3 and "Guía número 3" in page
    assert "inmunidad colectiva" not in page
    assert "inmunidad colectiva" in cli("sheet", "sir", "--key", "--lang", "es").out


def test_wrong_calls_of_sheet(cli):
    assert len(cli("sheet", "--json").json()["sheets"]) == len(bundled_sheets())
    assert "[sheet-unknown]" in cli("sheet", "nothing").err
    for arguments in (["--key"], ["sir", "--key", "--starter"], ["sir", "-o", "sheet.pdf"]):
        assert cli("sheet", *arguments).status == 2
