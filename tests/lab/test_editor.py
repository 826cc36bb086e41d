"""Completion, hover and tidying in the lab's editor, in real Chromium."""

import pytest

expect = pytest.importorskip("playwright.sync_api").expect

TEXT = """\
time unit: day
S + 𐐔 -> 2 𐐔 @ beta/N
𐐔->R@gamma
beta = 1/2  # <b>contacts</b>
gamma=1/4
N = 1000
S(0) = N - 1
𐐔(0) = 1
"""


def test_completion_hover_and_tidying(lab, visit):
    page = visit(lab.link)
    editor, options = page.locator("#editor"), page.get_by_role("listbox").get_by_role("option")
    expect(editor).not_to_be_empty()
    editor.fill(TEXT)

    page.keyboard.type("x = 𐐔*ga")
    expect(options).to_have_text(["gammagamma=1/4"])
    page.keyboard.press("Tab")
    page.keyboard.type(" + s")
    expect(options.first).to_contain_text("sum")
    page.keyboard.press("ArrowUp")
    page.keyboard.press("Enter")
    page.keyboard.type("\ny = bet")
    expect(options).to_have_count(1)
    page.keyboard.press("Enter")  # with no arrow key, it ends the line
    expect(editor).to_have_value(TEXT + "x = 𐐔*gamma + S\ny = bet\n")
    expect(options).to_have_count(0)

    editor.fill(TEXT + "\n" * 40)
    page.keyboard.type("z = oops")
    expect(page.locator("#problems")).to_contain_text("'oops' has no value")
    expect(page.locator("#mirror .line").last).to_be_in_viewport()  # the list of problems has not covered it

    editor.fill(TEXT)
    expect(page.locator("#problems .sound")).to_be_visible()
    box = page.locator("#mirror .line").nth(1).locator(".arrow").last.bounding_box()
    page.mouse.move(box["x"] + 3.5 * box["width"], box["y"] + 5)
    expect(page.locator("#hover div")).to_have_text(["beta = 0.5 per day", "<b>contacts</b>"])

    page.get_by_role("button", name="Tidy").click()
    expect(editor).to_have_value(
        TEXT.replace("𐐔->R@", "𐐔 -> R        @ ").replace(" @ beta", "  @ beta").replace("a=1", "a = 1")
    )
    expect(page.locator("#hover")).to_be_hidden()
    page.click("#undo")
    expect(editor).to_have_value(TEXT)
