"""Case counts, stochastic runs and Spanish models in real Chromium."""

import re

import pytest
from scipy import stats

from tests.lab.test_browser import expect, set_value, write
from tests.lab.test_by_hand import COUNTS, DECAY, ISLAND, weekly


def score(k):
    return f"{stats.poisson.logpmf(COUNTS, weekly(k)).sum():.1f}".replace("-", "−")


def test_fitting_by_hand(lab, visit, tmp_path):
    rows = "".join(f"{week},{count}\n" for week, count in enumerate(COUNTS, 1))
    (tmp_path / "cases.csv").write_text(f"week,ill\n{rows}", encoding="utf-8")
    page, uploads = visit(lab.link), []
    write(page, "title: By hand\n" + DECAY)
    page.check("#with-counts")
    page.click("#choose-counts")
    page.set_input_files("#case-file", tmp_path / "cases.csv")
    expect(page.locator("#series")).to_have_value(":uploaded")
    page.click("#tab-curves")
    expect(page.locator("#log-likelihood")).to_have_text(score(0.2))
    expect(page.locator("#until")).to_have_value("42")
    assert page.get_attribute(".dots", "d").count("M") == len(COUNTS)

    page.on("request", lambda request: '"upload"' in (request.post_data or "") and uploads.append(request.url))
    for k in (0.03, 0.05):
        set_value(page, "k", str(k).replace(".", ","))
        expect(page.locator("#log-likelihood")).to_have_text(score(k))
    assert uploads == []

    page.reload()
    page.get_by_role("button", name=f"Back to your best: {score(0.03)}").click()
    expect(page.locator("#editor")).to_have_value(re.compile("k = 0.03\n"))
    expect(page.locator("#best")).to_have_text("Your best so far")


def test_stochastic_runs_follow_a_slider(lab, visit):
    page = visit(lab.link)
    write(page, "title: Island\n" + ISLAND)
    page.check("#with-chance")
    expect(page.locator('.band[data-name="R"]')).to_be_attached()
    expect(page.locator('.run[data-name="R"]')).to_have_count(20)
    died = float(page.inner_text("#chance-result output").rstrip("%"))
    assert died == pytest.approx(25, abs=16)  # 1/R0, within five standard errors, since the page draws the seed
    set_value(page, "beta", "0,01")
    expect(page.locator("#chance-result output")).to_have_text("100%")
    page.uncheck("#with-chance")
    expect(page.locator(".run")).to_have_count(0)


def test_a_library_model_follows_the_language_and_keeps_its_edits(lab, visit):
    page = visit(lab.link)
    set_value(page, "k4", "0,5")
    expect(page.locator("#editor")).to_have_value(re.compile("k4 = 0.5\n"))
    english = page.input_value("#editor")
    page.get_by_role("button", name="Español").click()
    expect(page.locator("#title")).to_have_text("Chikungunya en un pueblo de 50 000 habitantes")
    expect(page.locator("#editor")).to_have_value(re.compile("# por día\n.*\nk4 = 0.5\n"))
    page.get_by_role("button", name="English").click()
    expect(page.locator("#editor")).to_have_value(english)
    set_value(page, "k6", "1,000")
    expect(page.locator("#notices")).to_contain_text("Type 1000 if the comma marks thousands")
    expect(page.locator("#editor")).to_have_value(english)
