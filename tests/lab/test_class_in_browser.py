"""A teacher and three students in real Chromium, and work carried in a file or kept by release 0.1."""

import json
from pathlib import Path

import openpyxl
import pytest

from tests.lab.decay import left, write_sheet

expect = pytest.importorskip("playwright.sync_api").expect
SAMPLES = Path(__file__).parents[1] / "released" / "samples"


def join(page, name):
    page.fill("#name", name)
    page.keyboard.press("Enter")
    expect(page.locator("#welcome")).to_contain_text(name)
    code = page.text_content("#personal-code")
    page.click("#begin")
    expect(page.locator("#answer-1")).to_be_visible()
    return code


def answer(page, typed, status):
    page.fill("#answer-1", f"{typed:.2f}")
    page.keyboard.press("Enter")
    expect(page.locator("#question-1")).to_have_attribute("data-status", status)


def from_menu(page, menu, label):
    page.click(f"#{menu}-menu summary")
    page.locator(f"#{menu}-menu").get_by_role("button", name=label).click()


def download(page, menu, label, path):
    with page.expect_download() as arriving:
        from_menu(page, menu, label)
    arriving.value.save_as(path)
    return path


def test_a_lesson(start_lab, visit, tmp_path, cli):
    folder = tmp_path / "3A"
    with start_lab("--class", folder, "--sheet", write_sheet(tmp_path)) as lab:
        teacher = visit(lab.teachers_link, refusals=True)
        expect(teacher.locator("#invitation img")).to_have_attribute("alt", lab.link)
        assert "code" not in teacher.url
        ana, sums, bold = (visit(lab.link, refusals=True, locale=locale) for locale in ("es-GT", "en", "en"))
        expect(ana.locator("#join button")).to_have_text("Entrar a la clase")
        anas_code, _, _ = (join(*pair) for pair in ((ana, "Ana Núñez"), (sums, "=1+1"), (bold, "<b>Eve</b>")))
        right = {page: left(page.input_value("#editor")) for page in (ana, sums, bold)}

        answer(ana, right[ana], "right")
        ana.fill("#answer-3", "Porque <i>sanan</i>.")
        expect(ana.locator("#question-3 .verdict")).to_have_text("Guardada para su docente.")
        anas_model = ana.input_value("#editor") + "# mío\n"
        ana.fill("#editor", anas_model)
        for factor in (2, 3, 4):
            answer(sums, factor * right[sums], "wrong")
        answer(bold, 2 * right[bold], "wrong")
        teacher.click("#tab-progress")
        expect(teacher.locator("#grid tbody th")).to_have_text(["<b>Eve</b>", "=1+1", "Ana Núñez"])
        expect(teacher.locator("#stuck strong")).to_have_text(["=1+1"])
        expect(teacher.locator(".mistake").first).to_contain_text("about 2 × the right answer")
        from_menu(ana, "seat", "Salir")
        expect(ana.locator("#join")).to_be_visible()
        assert "sanan" not in ana.evaluate("JSON.stringify(localStorage)")
        ana.close()
        answer(bold, right[bold], "right")
        lab.process.kill()

    sums.fill("#answer-1", f"{right[sums]:.2f}")
    sums.keyboard.press("Enter")
    expect(sums.locator("#question-1 .verdict")).to_contain_text("not answering")
    with start_lab("--class", folder, "--port", lab.port) as lab:
        expect(sums.locator("#question-1")).to_have_attribute("data-status", "right")
        ana = visit(lab.link)
        ana.fill("#code", anas_code.lower())
        ana.keyboard.press("Enter")
        expect(ana.locator("#editor")).to_have_value(anas_model)
        expect(ana.locator("#question-1")).to_have_attribute("data-status", "right")
        expect(ana.locator("#answer-3")).to_have_value("Porque <i>sanan</i>.")
        ana.get_by_label("No.").check()
        ana.click("#hand-in")
        expect(ana.locator("#handed-in")).to_be_visible()
        bold.goto(lab.teachers_link.partition("?")[0])
        expect(bold.get_by_label("Teacher's code")).to_be_visible()

        teacher.click("#tab-written")
        expect(teacher.locator("#written article p")).to_have_text("Porque <i>sanan</i>.")
        teacher.get_by_role("button", name="½").click()
        teacher.click("#tab-together")
        expect(teacher.locator("#overlay .one")).to_have_count(3)
        assert "Ana" not in teacher.inner_text("body")
        expect(ana.locator("#question-3")).to_contain_text("0.5 of 1")
        teacher.click("#tab-progress")
        teacher.get_by_role("button", name="Ana Núñez").click()
        expect(teacher.locator("#student-text")).to_contain_text("# mío")
        expect(teacher.locator("#student .curve")).to_have_count(2)
        teacher.click("#share")
        teacher.fill("#send-text", "A -> B @ 1\nA(0) = 5\n")
        teacher.get_by_role("button", name="Send to everyone", exact=True).click()
        ana.locator("#handout").get_by_role("button", name="Open").click()
        expect(ana.locator("#editor")).to_have_value("A -> B @ 1\nA(0) = 5\n")
        from_menu(ana, "sheets", "Recovery")
        expect(ana.locator("#editor")).to_have_value(anas_model)

        book = openpyxl.load_workbook(download(teacher, "class", "workbook", tmp_path / "marks.xlsx"))
        rows = [(name.value, name.data_type, points.value) for name, points, *_ in book["Marks"].iter_rows(min_row=2)]
        assert rows == [("<b>Eve</b>", "s", 1), ("=1+1", "s", 1), ("Ana Núñez", "s", 2.5)]
        for page in (ana, sums, teacher):
            page.close()
    students = cli("grades", folder, "--json").json()["students"]
    assert [student["sheets"]["decay"]["wrong_tries"] for student in students] == [1, 3, 0]


def test_work_kept_by_release_0_1_opens_and_goes_to_another_computer(lab, visit, tmp_path):
    """The sample is what Chromium held after a student had used release 0.1."""
    kept = json.loads((SAMPLES / "0.1" / "browser.json").read_text(encoding="utf-8"))
    page = visit(f"http://127.0.0.1:{lab.port}/static/icon.svg", refusals=True)
    page.evaluate(
        """({localStorage: small, indexedDB: large}) => new Promise((done) => {
            Object.assign(localStorage, small);
            const opening = indexedDB.open("lab");
            opening.onupgradeneeded = () => {
                const store = opening.result.createObjectStore("large");
                for (const [key, value] of Object.entries(large)) store.put(value, key);
            };
            opening.onsuccess = () => done(opening.result.close());
        })""",
        kept,
    )
    page.goto(lab.link)
    expect(page.locator("#editor")).not_to_be_empty()
    from_menu(page, "sheets", "Lab 1.")
    before = json.loads(kept["localStorage"]["lab:work:sheet:1-sir:7"])

    def is_whole(page):
        expect(page.locator("#editor")).to_have_value(before["written"])
        expect(page.locator("#student")).to_have_value("Ana Núñez")
        for number, status in ((1, "right"), (3, "right"), (4, "wrong")):
            expect(page.locator(f"#question-{number}")).to_have_attribute("data-status", status)
        expect(page.locator("#answer-10")).to_have_value(before["answers"]["10"]["typed"])
        expect(page.locator("#pinned")).to_be_visible()
        from_menu(page, "models", "Mine")
        expect(page.locator("#series option:checked")).to_have_text("brote.csv")

    is_whole(page)
    names = list(json.loads(page.evaluate("localStorage['lab:work:sheet:1-sir:7']"))["answers"])
    assert (names[:4], names[9]) == (["infectious-period", "first-growth", "closed-town", "r0"], "why-it-ends")
    from_menu(page, "sheets", "Lab 1.")
    expect(page.locator("#answer-1")).to_be_visible()
    carried = download(page, "download", "All my work", tmp_path / "ana.labwork")
    page.close()
    elsewhere = visit(lab.link)
    expect(elsewhere.locator("#editor")).not_to_be_empty()
    elsewhere.set_input_files("#model-file", carried)
    is_whole(elsewhere)
