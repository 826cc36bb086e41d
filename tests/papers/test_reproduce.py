"""Expected values were computed with SciPy and SymPy from the papers' printed equations."""

import re
import tomllib
from dataclasses import replace
from decimal import Decimal

import pytest

import workbench as wb
from workbench.papers import chikungunya, dengue
from workbench.support.translation import speaking
from workbench.views.blocks import describe
from workbench.views.output.html import page

# For each finding: its verdict, and our numbers in order, to the digits given. `_` is a number that is not tested.
EXPECTED = {
    "chikungunya": {
        "mosquito-peak": ("agrees", "18.19 387454.7"),
        "case-peak": ("differs", "7.87 15616.8"),
        "equation-of-y": ("misprint", "18.19"),
        "last-day": ("not-printed", "49996.02 335991.7 683.379 163324.9"),
        "r0": ("not-printed", "53879.31 232.119"),
    },
    "chikungunya_guatemala": {
        "formulas": ("agrees", "0 0 _ _ 0.4935001 0.0322412 95973.11 169.744 0.0322412 169.744 218.5"),
        "disease-free-eigenvalues": ("agrees", "-0.000301 -0.07 _ _"),
        "r0": ("no-check", "0.95 0.97 0.04 218.5 2.13387e-5 1.21452e-6 1.16904e-6 0.0323995"),
        "infected-share": ("agrees", "6.533 0.4935001 0.0322412 95973.11 169.744"),
        "endemic-eigenvalues": ("differs", "-1.074531 -0.07 -0.000301"),
        "free-quantities": ("differs", "9 0.00000"),
    },
    "zika_honduras": {
        "r0": ("agrees", "2.132805 1.460412"),
        "endemic-point": ("misprint", "3854.907 11850.362"),
        "endemic-stability": ("differs", "-0.276161 0.0053943 -0.255008 -0.021154"),
        "disease-free-stability": ("differs", "-0.202791 0.026600"),
        "vary-v": ("differs", "6236.99 5216.10 4195.20 3174.31"),
        "vary-q": ("differs", "2500 _ _ _ 3854.91 5237.53 6112.25 6439.25"),
        "vary-p": ("differs", "3276.99 3716.81 4102.62 4443.79"),
        "northwest": ("differs", "2754.17 15266.92 1.706"),
    },
    "dengue": {
        "equations": ("agrees", "47 17"),
        "one-strain": ("agrees", "_ " * 6),
        "two-strains": ("agrees", "_ " * 16),
        "two-strains-rho": ("misprint", "_ " * 4),
        "equation-8": ("misprint", "_ _"),
        "look-alike": ("agrees", "0.299991 1.985206 12.675469 4.477559"),
        "second-strain": ("not-printed", "2.781331 1.382792 0.481940"),
        "two-suffice": ("no-check", "_ _"),
        "r0": ("not-printed", "42.07734 " * 4),
    },
    "sir": {
        "closed-forms": ("agrees", "0.153927 0.202846 _"),
        "r0": ("agrees", "1.998 2.000"),
        "zika-standard-errors": ("agrees", "0.20735 0.0150 0.000264 37"),
        "zika-tests": ("misprint", "1.93652 0.057365 2.93168 0.003690 32"),
        "zika-maxima": ("differs", "17.35"),
        "chikungunya-standard-errors": ("misprint", "57.3111 6.6308 0.24705 0.00297 39"),
        "chikungunya-tests": ("misprint", "1.20965 0.23016 2.19002 0.017749 39"),
        "chikungunya-maxima": ("differs", "12.34 35.30"),
        "equation-22": ("misprint", "_ _"),
    },
}


@pytest.fixture(scope="module")
def everything():
    return wb.reproduce()


@pytest.fixture(scope="module")
def findings(everything):
    return {paper.name: {found.key: found for found in paper.findings} for paper in everything.papers}


@pytest.fixture
def printed(root):
    return tomllib.loads((root / "workbench/papers/printed.toml").read_text(encoding="utf-8"))


@pytest.mark.parametrize("paper", EXPECTED)
def test_every_row_has_its_value_and_verdict(findings, paper):
    assert {key: found.verdict for key, found in findings[paper].items()} == {
        key: verdict for key, (verdict, _) in EXPECTED[paper].items()
    }
    for key, (_, numbers) in EXPECTED[paper].items():
        ours = [one.computed for one in findings[paper][key].quantities if not isinstance(one.computed, str)]
        for value, text in zip(ours, numbers.split(), strict=True):
            if text != "_":
                last_digit = 10.0 ** Decimal(text).as_tuple().exponent
                assert value == pytest.approx(float(text), abs=last_digit if "." in text else 0.01), key


def test_the_reasons_name_what_is_wrong(findings):
    assert findings["chikungunya"]["equation-of-y"].quantities[0].printed == pytest.approx(36.5, abs=0.05)
    assert "algebraically" in findings["chikungunya_guatemala"]["formulas"].reason
    spiral = [one.computed for one in findings["chikungunya_guatemala"]["endemic-eigenvalues"].quantities]
    assert "-0.030773 ± 0.057612i" in spiral
    assert "X/N" in findings["zika_honduras"]["endemic-point"].reason
    assert "Ev_1, Ev_2, Iv_1, Iv_2 lack the factor rho" in findings["dengue"]["two-strains-rho"].reason


def test_verdicts_follow_the_model(printed):
    slower = wb.load("chikungunya").with_values(k9=0.1)
    assert next(chikungunya.findings(slower, printed["chikungunya"])).verdict == "differs"


def test_a_wrong_relation_would_be_named(printed):
    printed["dengue"]["one_strain"]["Iv_1"] = printed["dengue"]["one_strain"]["Iv_1"].replace("gamma_v + ", "")
    found = next(one for one in dengue.findings(wb.load("dengue"), printed["dengue"]) if one.key == "one-strain")
    assert found.verdict == "differs" and found.reason.endswith(": Iv_1.")


def test_the_page_has_every_figure_and_needs_no_network(everything):
    assert [len(paper.charts) for paper in everything.papers] == [2, 3, 5, 1, 3]
    html = page("Papers", describe(replace(everything, papers=everything.papers[3:])))
    assert html.count("<img") == 1 + 3
    assert not re.search(r'(src|href)="(?!data:)', html)
    assert len(everything.table) == sum(len(f.quantities) for p in everything.papers for f in p.findings)


def test_a_users_file_of_the_same_name_is_not_the_papers_model(tmp_path, monkeypatch):
    (tmp_path / "chikungunya").write_text("A -> B @ 1\nA = 1\n", encoding="utf-8")
    monkeypatch.chdir(tmp_path)
    with speaking("es"):
        first = wb.reproduce("chikungunya").papers[0].findings[0]
    assert (first.subject, first.verdict) == ("Pico de mosquitos infecciosos", "agrees")
