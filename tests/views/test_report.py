import re

import pytest

import workbench as wb
from workbench.views.output.spreadsheet import to_csv


def test_a_page_needs_no_network_and_users_text_stays_text(cli, rxn, tmp_path):
    attack = "<script>alert(1)</script> $x$"
    model = rxn(f"# {attack} | title: {attack} | S + I -> 2 I @ b | I -> S @ 0.25 | b = 1 | S = 999 | I = 1")
    outcome = cli("report", model, "--set", "b=0.0005", "-o", tmp_path / "page.html", "--lang", "es")
    page = (tmp_path / "page.html").read_text(encoding="utf-8")
    assert "R0 = 2\n" in outcome.out
    assert "<script" not in page
    assert "&lt;script&gt;" in page
    assert all(target.startswith(("data:", "#")) for target in re.findall(r'(?:src|href)="([^"]*)"', page))
    for words in ('lang="es"', "Curvas", "Equilibrios y estabilidad", "b = 0.0005", "S + I -&gt; 2 I", "<math"):
        assert words in page


def test_a_model_without_infection_gets_a_page_with_the_reason(tmp_path):
    model = wb.parse("A -> B @ 1\nA = 5")
    with pytest.raises(wb.WorkbenchError) as caught:
        wb.r0(model)
    page = wb.report(model, output=tmp_path / "page.html")
    assert caught.value.problems[0].message[1:30] in page
    assert (tmp_path / "page.html").read_text(encoding="utf-8") == page


def test_the_page_is_of_the_fitted_model_and_never_replaces_the_counts(cli, rxn, tmp_path):
    (counts := tmp_path / "counts.csv").write_text("t,cases\n1,0\n2,3\n3,9\n", encoding="utf-8")
    model = rxn("0 -> I @ k | k = 1 | observe cases = new(I) | fit k in 0.1 .. 100")
    assert "[output-is-input]" in cli("report", model, counts, "-o", counts).err
    result = cli("report", model, counts, "-o", tmp_path / "page.html", "--json").json()
    assert result["fit"]["parameters"]["k"]["estimate"] == pytest.approx(4, rel=1e-5)
    assert result["r0"] is None
    assert "use the fitted values" in (tmp_path / "page.html").read_text(encoding="utf-8")


def test_a_solver_failure_writes_no_page(cli, rxn, tmp_path):
    outcome = cli("report", rxn("X -> 2 X ; X^2 | X = 1"), "-o", tmp_path / "page.html")
    assert (outcome.status, "[blow-up]" in outcome.err, (tmp_path / "page.html").exists()) == (1, True, False)


@pytest.mark.parametrize("options", [{}, {"stochastic": True, "runs": 3, "seed": 1}])
def test_a_simulations_table_can_be_drawn(options, tmp_path):
    table = wb.simulate(wb.parse("time unit: week\nA -> 0 @ 1\nA = 5"), 2, 1, **options)
    figure = wb.plot(table, tmp_path / "plot.svg")
    assert figure.axes[0].get_xlabel() == "Time (weeks)"
    assert figure.axes[0].lines[0].get_ydata().tolist() == table["A"][:3].tolist()
    with pytest.raises(wb.WorkbenchError, match="cannot be drawn"):
        wb.plot(3)


def test_text_in_a_csv_is_never_a_formula():
    assert to_csv(["=1+1"], [["@x"], [-1.5]]) == "'=1+1\n'@x\n-1.5\n"
