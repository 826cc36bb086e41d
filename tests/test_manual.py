"""The manual's examples are real, and its site works with no network."""

import re
import subprocess
import sys

import pytest

import workbench as wb
from tests.lab.conftest import browser  # noqa: F401
from tests.manual.pages import PAGES, ROOT, blocks, follow

each_page = pytest.mark.parametrize("page", PAGES, ids=lambda page: page.relative_to(ROOT).as_posix())


@each_page
def test_a_page_does_what_it_says(page, tmp_path):
    follow(page, tmp_path)


MODEL = '```rxn title="m.rxn"\nA -> 0 @ k\nk = 0.5\nA(0) = 8\n```\n'
RUN = MODEL + "```console\nworkbench simulate m.rxn --until 2 --step 2\n```\n"  # 8/e = 2.94304 is left


@pytest.mark.parametrize(
    ("text", "complaint"),
    [
        (RUN + "```output\ntime,A\n2,2.943\n```\nThat leaves **2.9**.", None),
        (RUN + "```output\n2,2.95\n```", "the page shows"),
        (RUN + "```output\ntime,B\n```", "the page shows"),
        (RUN + "That leaves **2.8**.", "the page quotes"),
        (MODEL + '```rxn title="m.rxn"\nA -> B @ q\n```', "'q'"),
        (MODEL + "```console\nworkbench simulate m.rxn --set A=20.000\n```", "does not show this warning"),
        ("```console\nworkbench simulate absent.rxn\n```", "absent.rxn"),
        ("```sh\nworkbench lab --no-such-option\n```", "no-such-option"),
        ("```python\nprint(1 + 1)\n```\nThat is **3**.", "the page quotes"),
    ],
)
def test_a_wrong_page_is_caught(text, complaint, tmp_path):
    (page := tmp_path / "page.md").write_text(text, encoding="utf-8")
    if complaint is None:
        follow(page, tmp_path)
    else:
        with pytest.raises(AssertionError, match=complaint):
            follow(page, tmp_path)


@each_page
def test_links_lead_somewhere(page):
    targets = re.findall(r"(?<!\\)\]\((?!https?:|#)([\w./-]+\.\w+)[)#]", page.read_text(encoding="utf-8"))
    assert [target for target in targets if not (page.parent / target).exists()] == []


def test_the_two_tutorials_take_the_same_steps():
    english, spanish = (
        [(block.kind, len(block.text.splitlines())) for block in blocks(text) if block.kind not in ("prose", "sh")]
        for text in ((ROOT / "docs" / name).read_text(encoding="utf-8") for name in ("tutorial.md", "tutorial.es.md"))
    )
    assert english == spanish


@pytest.fixture(scope="module")
def site(tmp_path_factory):
    """The build is strict: it fails on a broken link or anchor, and on a page that the contents leave out."""
    folder = tmp_path_factory.mktemp("site")
    command = [sys.executable, "-m", "mkdocs", "build", "--site-dir", folder]
    done = subprocess.run(command, cwd=ROOT, capture_output=True, encoding="utf-8", errors="replace", timeout=280)
    assert done.returncode == 0, done.stderr
    return folder


def test_the_site_has_every_public_name_and_searches_offline(site, browser):  # noqa: F811
    pages = "".join(page.read_text(encoding="utf-8") for page in site.rglob("*.html"))
    assert [name for name in wb.__all__ if f'id="workbench.{name}"' not in pages] == []
    assert re.findall(r'<(?:script|link|img)\b[^>]*"(?:https?:)?//[^>]*>', pages) == []

    page, faults = browser.new_context(offline=True).new_page(), []
    page.on("request", lambda request: request.url.startswith(("file:", "data:")) or faults.append(request.url))
    page.on("requestfailed", lambda request: faults.append(request.url))
    page.on("pageerror", lambda failure: faults.append(str(failure)))
    page.goto((site / "how-to" / "forecast.html").as_uri())
    page.get_by_role("textbox", name="Search").press_sequentially("bifurcation")
    page.locator(".md-search-result a[href*='exploring.html']").first.click(timeout=90_000)
    page.wait_for_url(re.compile("exploring.html"))
    assert faults == []
