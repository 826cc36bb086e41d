"""The lab in real Chromium. `visit` fails a test on any console error, or any request to another place."""

import csv
import datetime
import html
import re
from pathlib import Path

import numpy as np
import pytest

api = pytest.importorskip("playwright.sync_api")
expect = api.expect

SIR = "title: Mine\nS + I -> 2 I @ beta/N\nI -> R @ gamma\nbeta = 1/2\ngamma = 0.25\nN = 1000\nS(0) = 999\nI(0) = 1\n"


def write(page, text):
    expect(page.locator("#editor")).not_to_be_empty()
    page.fill("#editor", text)
    expect(page.locator("#title")).to_have_text(text.splitlines()[0].removeprefix("title: "))


def set_value(page, key, value):
    page.get_by_label(f"Value of {key}", exact=True).fill(value)
    page.keyboard.press("Enter")


def download(page, label):
    page.click("#download-menu summary")
    with page.expect_download() as arriving:
        page.locator("#download-menu").get_by_role("button", name=label).click()
    return Path(arriving.value.path())


def test_suggested_changes_and_a_point_for_thousands(lab, visit):
    page = visit(lab.link)
    write(page, SIR.replace("S(0)", "S0"))
    expect(page.locator("#problems")).to_contain_text("Did you mean 'S(0) = 999'?")
    page.click("#mend")
    expect(page.locator("#editor")).to_have_value(SIR)
    expect(page.locator("#problems .sound")).to_be_visible()
    set_value(page, "N", "20.000")
    expect(page.locator("#notices")).to_contain_text("If you mean 20000")
    page.fill("#until", "1.500")
    page.keyboard.press("Enter")
    expect(page.locator("#notices")).to_contain_text("If you mean 1500")


def test_a_slider_keeps_the_unit_that_was_typed(lab, visit):
    text = SIR.replace("@ gamma", "@ 1/ill in 2 stages").replace("gamma = 0.25", "ill = 2 weeks\ntime unit: day")
    page = visit(lab.link)
    write(page, text)
    expect(page.get_by_label("Value of ill (weeks)")).to_have_value("2")
    set_value(page, "ill (weeks)", "3")
    set_value(page, "I(0)", "5")
    expect(page.locator("#editor")).to_have_value(text.replace("2 weeks", "3 weeks").replace("I(0) = 1", "I(0) = 5"))
    expect(page.locator("#r0")).to_have_text(re.compile(r"^10\.5"))  # 0.5 a day for 21 days


def test_editing_mending_and_sliding(lab, visit):
    page = visit(lab.link)
    expect(page.locator("#r0")).to_have_text("53879")  # 53,879.31 for the paper's constants
    write(page, SIR)
    expect(page.locator("#r0")).to_have_text("2")
    expect(page.locator("#formula .formula")).to_have_attribute("title", re.compile(r"beta.*gamma"))

    page.fill("#editor", SIR.replace("@ gamma", "@ gama"))
    expect(page.locator("#problems")).to_contain_text(re.compile(r"Line 3.*'gama'.*'gamma'"))
    expect(page.locator("#mirror .line").nth(2).locator(".marked")).to_have_text("gama")
    page.get_by_role("button", name="Line 3").click()
    page.keyboard.press("ArrowRight")
    page.keyboard.press("ArrowRight")
    page.keyboard.type("m")
    expect(page.locator("#problems .sound")).to_be_visible()

    page.click("#pin")
    curve = page.locator('.curve[data-name="I"]')
    expect(page.locator(".earlier")).to_have_count(3)
    before = curve.get_attribute("d")
    page.locator("#slider-beta").press("End")
    expect(page.locator("#r0")).to_have_text("20")
    expect(curve).not_to_have_attribute("d", before)
    expect(page.locator("#editor")).to_have_value(SIR.replace("1/2", "5"))
    expect(page.locator("#pinned")).to_contain_text("beta = 0.5")

    page.reload()
    expect(page.locator("#editor")).to_have_value(SIR.replace("1/2", "5"))
    expect(page.locator("#verdict")).to_contain_text("pinned: 2")
    expect(page.locator(".earlier")).to_have_count(3)
    page.click("#reset")
    expect(page.locator("#editor")).to_have_value(SIR)
    page.click("#undo")
    expect(page.locator("#r0")).to_have_text("20")

    second_tab = page.context.new_page()
    second_tab.goto(lab.link)
    expect(second_tab.locator("#notices")).to_contain_text("your edited version")
    write(second_tab, SIR.replace("Mine", "Newer"))
    second_tab.close()
    page.click("#log")
    expect(page.locator("#title")).to_have_text("Newer")


def test_curves_are_read_by_keyboard_and_downloaded(lab, visit):
    page = visit(lab.link)
    expect(page.locator("#title")).to_contain_text("Chikungunya")  # and not the model of whoever came before
    write(page, "title: Decay\nA -> B @ k\nk = 1\nA(0) = 100\n")
    set_value(page, "k", "0,5")
    page.fill("#until", "2")
    page.keyboard.press("Enter")
    expect(page.locator(".chart:visible svg text").get_by_text("2", exact=True)).to_be_visible()
    page.locator(".chart:visible").press("End")
    expect(page.locator(".readout:visible")).to_contain_text(f"{100 / np.e:.3f}")

    rows = list(csv.DictReader(download(page, "table").read_text(encoding="utf-8").splitlines()))
    assert float(rows[-1]["A"]) == pytest.approx(100 / np.e, rel=1e-6)
    assert "k = 0.5" in download(page, "Reaction file").read_text(encoding="utf-8")

    import COPASI

    document = COPASI.CRootContainer.addDatamodel()
    assert document.loadModel(str(download(page, "COPASI")))
    assert document.getModel().getModelValue("k").getInitialValue() == 0.5


def test_fitting_an_uploaded_spreadsheet(lab, visit, tmp_path):
    """Simulated counts: a fixed share of 5000 falls ill each day, so weekly cases follow from an exponential."""
    import openpyxl

    book = openpyxl.Workbook()
    book.active.append(["fecha", "<img src=x>", "otros"])
    for week, count in enumerate(-np.diff(5000 * np.exp(-0.03 * 7 * np.arange(13)))):
        book.active.append([datetime.date(2024, 1, 1) + datetime.timedelta(weeks=week), round(count), week % 3])
    book.save(tmp_path / "brote.xlsx")
    page = visit(lab.link)
    write(page, "title: Fit me\nS -> I @ k\nk = 0.2\nS(0) = 5000\nobserve ill = new(I)\nfit k in 0.001 .. 1\n")
    page.click("#tab-fit")
    page.set_input_files("#case-file", tmp_path / "brote.xlsx")
    expect(page.locator("#cases-preview .problem")).to_contain_text("--count")
    page.select_option("#read-count", "<img src=x>")
    expect(page.locator("#cases-preview figure")).to_be_visible()

    page.click("#fit-run")
    page.get_by_role("button", name="Cancel").click()
    expect(page.locator("#fit-result")).to_be_empty()
    page.click("#fit-run")
    expect(page.locator("#fit-progress progress")).to_be_visible()
    expect(page.locator("#fit-result")).to_contain_text("Log-likelihood")

    page.reload()
    page.click("#use-fit")
    expect(page.locator("#editor")).not_to_have_value(re.compile("k = 0.2"))
    assert float(re.search(r"k = (\S+)", page.input_value("#editor"))[1]) == pytest.approx(0.03, rel=2e-3)
    expect(page.locator("#fit-result")).not_to_contain_text("has changed")
    set_value(page, "S(0)", "6000")
    expect(page.locator("#fit-result")).to_contain_text("has changed")
    page.get_by_role("button", name="Español").click()
    expect(page.locator("#fit-result")).to_contain_text("verosimilitud")


def test_answering_a_sheet_and_handing_it_in(lab, visit):
    page = visit(lab.link + "&seed=7")
    page.get_by_role("button", name="Español").click()
    page.click("#sheets-menu summary")
    page.locator("#sheets-menu").get_by_role("button", name="Práctica 1").click()
    expect(page.locator("#seed")).to_have_value("7")
    days = 1 / float(re.search(r"gamma = (\S+)", page.input_value("#editor"))[1])
    question = page.locator("#question-1")  # for how long a person is infectious
    for typed, status in ((3 * days, "wrong"), (days, "right")):
        page.fill("#answer-1", f"{typed:.2f}".replace(".", ","))
        page.keyboard.press("Enter")
        expect(question).to_have_attribute("data-status", status)

    page.reload()
    expect(question).to_have_attribute("data-status", "right")
    page.fill("#student", "Ana <b>Ruiz</b>")
    with page.expect_download() as arriving:
        page.get_by_role("button", name="Entregar").click()
    assert html.escape("Ana <b>Ruiz</b>") in Path(arriving.value.path()).read_text(encoding="utf-8")

    overflowing = """() => [...document.querySelectorAll("html, header, .card, .bar, .tools, #sheet-scroll")]
        .filter(node => node.scrollWidth > node.clientWidth + 1).map(node => node.id || node.className)"""
    for width, height in ((1366, 768), (1024, 768), (768, 1024)):
        page.set_viewport_size({"width": width, "height": height})
        page.evaluate("() => new Promise(done => requestAnimationFrame(() => requestAnimationFrame(done)))")
        assert page.evaluate(overflowing) == []


def test_tabs_by_keyboard_and_a_title_that_stays_text(lab, visit):
    page = visit(lab.link)
    write(page, SIR.replace("Mine", "<img src=x onerror=alert(1)>"))
    page.focus("#tab-curves")
    for name, content in (("reproduction", "math"), ("diagram", "img"), ("equations", "math"), ("equilibria", "p")):
        page.keyboard.press("ArrowRight")
        expect(page.locator(f"#{name} .workbench {content}").first).to_be_visible()
    page.keyboard.press("ArrowRight")
    page.select_option("#scan-measure", "r0")
    page.click("#scan-run")
    expect(page.locator("#scan-result tbody tr").last).to_have_text(re.compile(r"^1\s*4"))  # beta = 1 gives R0 = 4
    expect(page.locator('img[src="x"]')).to_have_count(0)
