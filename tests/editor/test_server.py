"""`workbench lsp` over its real protocol."""

import re

import pytest

from tests.editor.client import Client, covered, edited, position

# Accents, characters outside the basic plane, a line separator in a comment, and the line ends of Windows.
TEXT = """\
title: Año del 🦟
time unit: day
# A line separator\u2028is no line end.
infección: S + 𠮷 -> 2 𠮷 @ β/población
curación: 𠮷 -> R @ 1/duración
β = 1/2  # contactos 🦟 *al* día
duración = 4 days
población=1000
S(0) = 999
𠮷(0) = 1
""".replace("\n", "\r\n")


@pytest.fixture(scope="module")
def client():
    with Client(locale="es-GT") as started:
        yield started


@pytest.fixture
def uri(tmp_path):
    return (tmp_path / "mi año.rxn").as_uri()


def test_an_error_comes_at_its_place_in_the_editors_language_and_its_fix_mends_it(client, uri):
    assert client.write(uri, TEXT) == []
    for wrong in (TEXT.replace("β/población", "β/poblacion"), TEXT.replace("S(0) = 999", "S0 = 999")):
        found = client.write(uri, wrong)[0]
        assert covered(wrong, found["range"]) in ("poblacion", "S0")
        assert "¿Quiso decir" in found["message"]
        (action,) = client.about(uri, "codeAction", range=found["range"], context={"diagnostics": [found]})
        assert action["title"].startswith("Cambiar a")
        assert edited(wrong, action["edit"]["changes"][uri]) == TEXT
    assert client.write(uri, TEXT) == []


def test_hover_gives_a_value_with_its_unit_or_r0(client, uri):
    def said(marked):
        return client.about(uri, "hover", position=position(TEXT, marked))

    client.write(uri, TEXT)
    assert said("𠮷 -|> 2")["contents"]["value"] == "R0 = 2"  # β × duration, with 1,000 susceptible
    found = said("𠮷 @ |β")
    assert covered(TEXT, found["range"]) == "β"
    assert "β = 0.5" in found["contents"]["value"]
    assert r"contactos 🦟 \*al\* día" in found["contents"]["value"]
    assert "duración = 4 días" in said("1/dura|ción")["contents"]["value"]
    assert said("# conta|ctos") is None


@pytest.mark.parametrize(
    ("reaction", "said"), [("2 𠮷 @ β*(1 + cos(time))", r"R0 = 4  \n.*tiempo"), ("𠮷 + S @ β", "R0: .*infec")]
)
def test_r0_comes_with_its_warnings_or_the_reason_that_there_is_none(client, uri, reaction, said):
    text = TEXT.replace("2 𠮷 @ β", reaction)
    client.write(uri, text)
    assert re.search(said, client.about(uri, "hover", position=position(text, "Añ|o"))["contents"]["value"])


def test_completion_definition_and_references(client, uri):
    typing = TEXT + "x = 𠮷*pob"
    client.write(uri, typing)
    items = client.about(uri, "completion", position=position(typing, "𠮷*pob|"))["items"]
    chosen = next(item for item in items if item["label"] == "población")
    assert edited(typing, [chosen["textEdit"]]) == TEXT + "x = 𠮷*población"
    where = position(typing, "2 |𠮷")
    (definition,) = client.about(uri, "definition", position=where)
    assert definition["range"] == {"start": {"line": 9, "character": 0}, "end": {"line": 9, "character": 2}}
    references = client.about(uri, "references", position=where, context={"includeDeclaration": True})
    assert [covered(typing, one["range"]) for one in references] == ["𠮷"] * 5


def test_renaming_and_its_refusal(client, uri):
    client.write(uri, TEXT)
    where = position(TEXT, "2 𠮷|")
    assert client.about(uri, "prepareRename", position=where)["placeholder"] == "𠮷"
    change = client.about(uri, "rename", position=where, newName="I")
    assert edited(TEXT, change["changes"][uri]) == TEXT.replace("𠮷", "I")
    assert client.about(uri, "rename", position=where, newName="β")["message"].startswith("'β' ya nombra otra cosa")


def test_formatting_keeps_the_line_ends(client, uri):
    def formatted(text):
        client.write(uri, text)
        return edited(text, client.about(uri, "formatting", options={"tabSize": 4, "insertSpaces": True}))

    tidy = formatted(TEXT)
    assert "\r\npoblación = 1000\r\n" in tidy
    assert tidy.count("\r\n") == tidy.count("\n") == 10
    assert formatted(tidy) == tidy


def test_a_series_is_read_beside_the_file(client, uri, tmp_path):
    (tmp_path / "lluvia #1.csv").write_text("time,rain\n0,7.5\n10,20\n", encoding="utf-8")
    text = 'A -> B @ k\nk = series("lluvia #1.csv", "rain")  # mm\nA(0) = 1\n'
    assert client.write(uri, text) == []
    assert "k = 7.5" in client.about(uri, "hover", position=position(text, "@ |k"))["contents"]["value"]
    assert client.about(uri, "rename", position=position(text, "@ |k"), newName="rain")["changes"]
    items = client.about(uri, "completion", position=position(text, '"llu|'))["items"]
    assert [item["label"] for item in items] == ["lluvia #1.csv"]
    for wrong in (text.replace("lluvia", "luvia"), text.replace('"rain"', '"rainn"')):
        (found,) = client.write(uri, wrong)
        (action,) = client.about(uri, "codeAction", range=found["range"], context={"diagnostics": [found]})
        assert edited(wrong, action["edit"]["changes"][uri]) == text


def test_places_past_the_end_and_files_that_are_not_open(client, uri):
    beyond = {"line": 99, "character": 99}
    assert client.about(uri, "hover", position=beyond) is None
    assert [found["code"] for found in client.write(uri, "")] == ["no-reactions"]
    assert client.about(uri, "hover", position=beyond) is None
    assert client.about(uri, "definition", position=beyond) == []
    client.send("textDocument/didClose", textDocument={"uri": uri})
    assert client.wait_for(lambda message: message.get("params") == {"uri": uri, "diagnostics": []})
