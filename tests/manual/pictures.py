"""Make docs/images again: `python -m tests.manual.pictures`.

A picture is the file of that name that its page's examples write, or the lab with the tutorial's fitted model.
"""

import re
import shutil
from pathlib import Path
from tempfile import TemporaryDirectory

from playwright.sync_api import expect, sync_playwright

from tests.lab.conftest import WITHOUT_GRAPHICS_CARD, _running
from tests.manual.pages import PAGES, ROOT, follow, language

IMAGES = ROOT / "docs" / "images"
LAB_MODELS = {"lab.png": "fitted.rxn", "laboratorio.png": "ajustado.rxn"}


def photograph_lab(model: Path, language: str, picture: Path) -> None:
    with _running(model, "--lang", language) as lab, sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=shutil.which("chromium"), args=WITHOUT_GRAPHICS_CARD)
        page = browser.new_page(viewport={"width": 1280, "height": 800}, locale=language)
        page.goto(lab.link)
        expect(page.locator("#r0")).to_contain_text("1.45", timeout=120_000)
        page.click("#pin")
        page.get_by_label(re.compile(r"^Val\w+ \w+ beta$")).fill("0.26")
        page.keyboard.press("Enter")
        expect(page.locator("#r0")).to_have_text("1.3", timeout=120_000)
        page.wait_for_load_state("networkidle")
        page.screenshot(path=picture)


def main() -> None:
    for page in PAGES:
        names = re.findall(r"images/([\w.-]+)\)", page.read_text(encoding="utf-8"))
        if not names:
            continue
        with TemporaryDirectory() as temporary:
            folder = Path(temporary)
            follow(page, folder)
            for name in names:
                if (folder / name).exists():
                    shutil.copyfile(folder / name, IMAGES / name)
                elif name in LAB_MODELS and (folder / LAB_MODELS[name]).exists():
                    photograph_lab(folder / LAB_MODELS[name], language(page), IMAGES / name)


if __name__ == "__main__":
    main()
