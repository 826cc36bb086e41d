import socket
from types import SimpleNamespace
from urllib.parse import parse_qs, urlsplit

import pytest
from starlette.requests import Request

from workbench.lab import access, serving
from workbench.lab.access import Door
from workbench.support.errors import WorkbenchError

SIR = {"text": "S + I -> 2 I @ 3\nI -> R @ 2\nS(0) = 0.99\nI(0) = 0.01"}


@pytest.fixture
def code(lab):
    return parse_qs(urlsplit(lab.link).query)["code"][0]


@pytest.fixture
def cookie(lab, code):
    status, headers, _ = lab.request("GET", f"/?code={code.lower()}&seed=7")
    assert (status, headers["location"]) == (303, "/?seed=7")
    assert "HttpOnly" in headers["set-cookie"]
    return headers["set-cookie"].split(";")[0]


def code_of(answer):
    return answer["problems"][0]["code"]


def test_nothing_is_shown_or_computed_without_the_code(lab):
    for path in ("/", "/?code=WRONG", "/?code=%C3%B1"):
        status, _, page = lab.request("GET", path)
        assert status == 403
        assert "Access code" in page
        assert "Chikungunya" not in page
    assert code_of(lab.ask("threshold", SIR)) == "lab-no-access"


def test_the_code_lets_a_student_in(lab, cookie):
    status, headers, page = lab.request("GET", "/", Cookie=cookie)
    assert status == 200
    assert "Chikungunya" in page
    assert "default-src 'none'" in headers["content-security-policy"]
    assert lab.ask("threshold", SIR, Cookie=cookie)["result"]["r0"] == pytest.approx(3 / 2)


def test_a_form_on_another_page_cannot_start_work(lab, cookie):
    assert code_of(lab.ask("threshold", SIR, Cookie=cookie, Content_Type="text/plain")) == "lab-no-access"


@pytest.mark.parametrize(
    ("host", "admitted"),
    [("127.0.0.1:8765", True), ("localhost", True), ("[::1]:8765", True), ("localhost.example", False), ("", False)],
)
def test_without_a_code_only_this_computers_names_are_answered(host, admitted):
    request = Request({"type": "http", "headers": [(b"host", host.encode())]})
    assert Door(None, 8765).admits(request) == admitted


@pytest.mark.parametrize("path", ["/static/../server.py", "/static/..%2Fserver.py", "/static/index.html", "/server.py"])
def test_only_the_pages_own_files_are_served(lab, cookie, path):
    assert lab.request("GET", path, Cookie=cookie)[0] == 404


def test_bad_requests_get_messages(lab, cookie):
    assert code_of(lab.ask("warm_up", {}, Cookie=cookie)) == "lab-bad-request"
    assert code_of(lab.ask("read", [1], Cookie=cookie)) == "lab-bad-request"
    assert code_of(lab.ask("read", {"text": "#" * 28_000_000}, Cookie=cookie)) == "lab-upload-too-large"


def test_each_request_is_answered_in_its_own_language(lab, cookie):
    verdicts = [lab.ask(f"threshold?lang={lang}", SIR, Cookie=cookie)["result"]["verdict"] for lang in ("es", "en")]
    assert [verdict.split(":")[0] for verdict in verdicts] == ["Mayor que 1", "Above 1"]


def test_the_room_is_given_addresses_that_it_can_reach(monkeypatch):
    class Card:
        def __init__(self, address):
            self.address, self.family = address, socket.AF_INET

    cards = {"all": [Card("127.0.0.1"), Card("192.0.2.20"), Card("169.254.3.4")]}
    monkeypatch.setattr(serving.psutil, "net_if_addrs", lambda: cards)
    assert serving.links("0.0.0.0", 80, "ABC") == ("http://127.0.0.1:80/?code=ABC", ["http://192.0.2.20:80/?code=ABC"])
    assert serving.links("::1", 80, None) == ("http://[::1]:80/", [])


@pytest.mark.parametrize(
    ("accepted", "language"),
    [("es-GT,es;q=0.9,en;q=0.8", "es"), ("fr, en;q=0.5, es;q=0.7", "es"), ("es;q=0, en;q=x", "en"), ("fr", "en")],
)
def test_the_page_is_in_the_browsers_language(lab, cookie, accepted, language):
    for headers in ({"Cookie": cookie}, {}):
        assert f'<html lang="{language}">' in lab.request("GET", "/", Accept_Language=accepted, **headers)[2]


def test_without_a_class_there_is_no_teachers_page_and_no_marker(lab, cookie):
    assert lab.request("GET", "/teacher", Cookie=cookie)[0] == 404
    for task in ("mark", "sync", "join", "teacher/board"):
        assert code_of(lab.ask(task, {}, Cookie=cookie)) == "lab-bad-request"


def test_guessing_a_code_is_stopped_for_a_minute_and_only_at_that_computer(monkeypatch):
    def admits(code, address="192.0.2.1"):
        return door.admits(
            Request({"type": "http", "client": (address, 1), "headers": [(b"cookie", b"lab-1=" + code)]})
        )

    door, clock = Door("ABCDEF", 1), [0]
    monkeypatch.setattr(access, "time", SimpleNamespace(monotonic=lambda: clock[0]))
    assert not any(admits(b"STALE") for _ in range(50))
    assert admits(b"abc-def")
    assert not any(admits(b"%d" % guess) for guess in range(9))
    with pytest.raises(WorkbenchError, match="lab-too-many-guesses"):
        admits(b"ABCDEF")
    assert admits(b"ABCDEF", "192.0.2.2")
    clock[0] = 61
    assert admits(b"ABCDEF")
