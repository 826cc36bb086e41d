import http.client
import json
import re
import shutil
import signal
import subprocess
import sys
from contextlib import contextmanager
from dataclasses import dataclass
from itertools import takewhile
from urllib.parse import urlsplit

import pytest

from workbench.lab import tasks
from workbench.lab.offer import Offer
from workbench.lab.tasks.request import Request
from workbench.support.jobs import parallel
from workbench.support.results import plain

# Or Chromium imitates one, at several times the cost of the tests themselves.
WITHOUT_GRAPHICS_CARD = ["--disable-gpu", "--disable-software-rasterizer"]


@dataclass
class Lab:
    process: subprocess.Popen
    link: str
    teachers_link: str | None

    @property
    def port(self):
        return urlsplit(self.link).port

    def request(self, method, path, body=None, **headers):
        connection = http.client.HTTPConnection("127.0.0.1", self.port, timeout=120)
        try:
            connection.request(method, path, body, {name.replace("_", "-"): text for name, text in headers.items()})
            response = connection.getresponse()
            return response.status, response.headers, response.read().decode()
        finally:
            connection.close()

    def ask(self, task, body, **headers):
        """The last message of the answer."""
        headers = {"Content_Type": "application/json", **headers}
        return json.loads(self.request("POST", f"/ask/{task}", json.dumps(body), **headers)[2].splitlines()[-1])


@contextmanager
def _running(*arguments, cwd=None):
    command = [sys.executable, "-m", "workbench", "lab", "--no-browser", "--port", "0", *map(str, arguments)]
    with subprocess.Popen(command, stdout=subprocess.PIPE, encoding="utf-8", cwd=cwd) as process:
        try:
            printed = "".join(takewhile(lambda line: "Ctrl-C" not in line, process.stdout))
            links = re.findall(r"http://\S+", printed)
            yield Lab(process, links[0], next((link for link in links if "/teacher" in link), None))
        finally:
            process.send_signal(signal.SIGTERM if sys.platform == "win32" else signal.SIGINT)
            process.wait(30)


@pytest.fixture(scope="session")
def start_lab():
    return _running


@pytest.fixture(scope="session")
def lab(tmp_path_factory):
    """A classroom on loopback, started outside the checkout."""
    with _running("chikungunya", "--host", "127.0.0.1", cwd=tmp_path_factory.mktemp("lab")) as started:
        yield started


@pytest.fixture
def task():
    """Run a task in this process. What it told ahead of its result is in `task.told`."""

    def run(name, offer=None, /, **fields):
        run.told = []
        request = Request.from_json(json.dumps(fields).encode(), offer or Offer("sir", ""), run.told.append)
        with parallel(workers=1):
            return plain(tasks.find(name)(request))

    return run


@pytest.fixture(scope="module")
def browser():
    program = next(filter(None, map(shutil.which, ("chromium", "chromium-browser", "google-chrome"))), None)
    if program is None:
        pytest.skip("Chromium is not installed")
    api = pytest.importorskip("playwright.sync_api")
    api.expect.set_options(timeout=90_000)
    with api.sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=program, args=WITHOUT_GRAPHICS_CARD)


@pytest.fixture
def visit(browser):
    """Open a link as a new student. The test fails on any console error, and on any request to another place."""
    contexts, faults = [], []

    def open_page(link, width=1366, height=768, *, refusals=False, **options):
        """With `refusals`, requests may fail."""

        def heard(message):
            if message.type in ("error", "warning") and not (refusals and "Failed to load resource" in message.text):
                faults.append(message.text)

        contexts.append(browser.new_context(viewport={"width": width, "height": height}, **options))
        page, home = contexts[-1].new_page(), "http://" + urlsplit(link).netloc
        page.set_default_timeout(90_000)
        page.on("console", heard)
        page.on("pageerror", lambda failure: faults.append(str(failure)))
        allowed = (f"{home}/", f"blob:{home}/", "data:")
        page.on("request", lambda request: request.url.startswith(allowed) or faults.append(request.url))
        page.goto(link)
        return page

    yield open_page
    for context in contexts:
        context.close()
    assert faults == []
