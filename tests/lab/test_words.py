import re

import pytest

from workbench.lab.pages import page_phrases


def test_the_page_says_everything_in_spanish_too(root):
    static = root / "workbench" / "lab" / "static"
    scripts = "".join(path.read_text(encoding="utf-8") for path in static.rglob("*.js"))
    page = "".join(path.read_text(encoding="utf-8") for path in static.rglob("*.html"))
    said = re.findall(r'\btr\(\s*"([^"]*)"', scripts) + re.findall(r"data-tr[^>]*>([^<]+)<", page)
    said += re.findall(r'(?:aria-label|title)="([^"]+)"', page)
    assert set(said) == set(page_phrases())
    for english, spanish in page_phrases().items():
        assert set(re.findall(r"{\w+}", english)) == set(re.findall(r"{\w+}", spanish))


@pytest.mark.parametrize("folder", ["", "join", "teacher"])
def test_no_words_of_the_page_are_left_unmarked(root, folder):
    page = (root / "workbench" / "lab" / "static" / folder / "index.html").read_text(encoding="utf-8")
    unmarked = [text for tag, text in re.findall(r"<([^>]+)>([^<]*[a-z]{2}[^<]*)", page) if "data-tr" not in tag]
    assert [text.split()[0] for text in unmarked] == ["Reaction", "The", "English", "Español"]  # title and noscript
