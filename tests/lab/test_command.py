import errno
import socket

import pytest

from workbench.lab import server, serving


@pytest.fixture
def started(monkeypatch):
    """What the command would have served."""
    seen = {}
    monkeypatch.setattr(server, "application", lambda offer, **options: seen.update(offer=offer, **options))
    monkeypatch.setattr(serving, "serve", lambda _, listener: seen.update(address=listener.getsockname()[0]))
    return seen


def lab(cli, *arguments):
    return cli("lab", "--no-browser", "--port", 0, *arguments)


def test_by_default_only_this_computer_is_served(cli, started):
    assert "http://127.0.0.1:" in lab(cli).out
    assert (started["address"], started["door"].code) == ("127.0.0.1", None)
    assert (started["store"], started["follow_browser"]) == (None, True)


def test_a_host_always_comes_with_a_code(cli, started):
    out = lab(cli, "--host", "127.0.0.1").out
    first = started["door"].code
    assert f"/?code={first}" in out
    lab(cli, "--host", "127.0.0.1")
    assert started["door"].code != first
    assert "/?code=aula12" in lab(cli, "--host", "127.0.0.1", "--code", "aula12").out
    assert lab(cli, "--code", "1").status == 2


def test_the_browser_is_opened_at_the_link(cli, started, monkeypatch):
    import queue

    opened = queue.Queue()
    monkeypatch.setattr("webbrowser.open", opened.put)
    out = cli("lab", "--port", 0).out
    assert opened.get(timeout=30) in out


def test_settings_are_written_into_the_text(cli, rxn, started):
    assert (
        "El laboratorio" in lab(cli, rxn("A -> 0 @ k | k = 1  # mine | A(0) = 5"), "--set", "k=3", "--lang", "es").out
    )
    assert "k = 3  # mine" in started["offer"].text
    assert (started["language"], started["follow_browser"]) == ("es", False)


def test_a_setting_overrides_a_scenario_as_in_other_commands(cli, rxn, started, task):
    model = rxn("S + I -> 2 I @ b | I -> 0 @ g | b = 1 | g = 1 | S(0) = 1 | scenario wet: b = 2, g = 4")
    lab(cli, model, "--scenario", "wet", "--set", "b=12")
    offer = started["offer"]
    assert task("threshold", text=offer.text, scenario=offer.scenario)["r0"] == pytest.approx(12 / 4)


def test_a_file_with_errors_opens_to_be_mended(cli, rxn, started):
    assert lab(cli, rxn("A -> 0 @ typo")).status == 0
    assert started["offer"].text == "A -> 0 @ typo\n"


@pytest.mark.parametrize("arguments", [["nothing.rxn"], ["sir", "--set", "nope=1"], ["--sheet", "nothing"]])
def test_bad_input_stops_it_before_it_serves(cli, started, arguments):
    outcome = lab(cli, *arguments)
    assert (outcome.status, started) == (1, {})
    assert "error" in outcome.err


def test_a_port_in_use_is_named(cli, started):
    with socket.create_server(("127.0.0.1", 0)) as other:
        outcome = cli("lab", "--no-browser", "--port", other.getsockname()[1])
    assert outcome.status == 1
    assert "[lab-port-taken]" in outcome.err


def test_an_address_of_another_computer_is_refused(cli, started, monkeypatch):
    def unavailable(*_, **__):
        raise OSError(errno.EADDRNOTAVAIL, "not here")

    monkeypatch.setattr(socket, "create_server", unavailable)
    assert "[lab-bad-host]" in lab(cli, "--host", "aula").err
