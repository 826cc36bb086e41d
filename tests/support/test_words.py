"""Everything that a user reads exists in both languages."""

import ast
import re
import subprocess
import sys
from collections import Counter
from pathlib import Path
from string import Formatter

import pytest

import workbench
from workbench.support.errors import catalogue, problem
from workbench.support.translation import current_language, read_tables, spanish_phrases, speaking
from workbench.views.error_page import error_page

SOURCES = {path: path.read_text(encoding="utf-8") for path in Path(workbench.__file__).parent.rglob("*.py")}
CALLS = [
    (path.name, node)
    for path, text in SOURCES.items()
    for node in ast.walk(ast.parse(text))
    if isinstance(node, ast.Call) and isinstance(node.func, ast.Name) and node.args
]
PHRASES = [(name, call) for name, call in CALLS if call.func.id == "tr"]


def placeholders(template):
    return {name for _, name, _, _ in Formatter().parse(template) if name}


def test_every_phrase_is_a_literal_with_a_translation():
    assert [name for name, call in PHRASES if not isinstance(call.args[0], ast.Constant)] == []
    assert (
        sorted({(name, call.args[0].value) for name, call in PHRASES if call.args[0].value not in spanish_phrases()})
        == []
    )


def test_no_translation_is_left_over():
    used = {call.args[0].value for _, call in PHRASES if isinstance(call.args[0], ast.Constant)}
    assert sorted(spanish_phrases().keys() - used) == []


def test_a_phrase_is_translated_once():
    counts = Counter(english for table in read_tables("spanish").values() for english in table)
    assert [english for english, count in counts.items() if count > 1] == []


def test_both_languages_have_the_same_placeholders():
    assert [en for en, es in spanish_phrases().items() if placeholders(en) != placeholders(es)] == []
    for code, entry in catalogue().items():
        assert len(entry["en"]) == len(entry["es"]) == 2, code
        assert placeholders(" ".join(entry["en"])) == placeholders(" ".join(entry["es"])), code
        assert entry.get("severity", "error") in ("error", "warning", "note"), code


def test_codes_are_unique_and_all_used():
    counts = Counter(code for table in read_tables("problems").values() for code in table)
    assert [code for code, count in counts.items() if count > 1] == []
    quoted = {word for text in SOURCES.values() for word in re.findall(r'"([a-z0-9-]+)"', text)}
    assert sorted(counts.keys() - quoted) == []


def test_every_problem_is_raised_with_what_its_words_need():
    for name, call in CALLS:
        if call.func.id in ("error", "problem", "Mistake") and isinstance(code := call.args[0], ast.Constant):
            given = {keyword.arg for keyword in call.keywords}
            needed = placeholders(" ".join(catalogue()[code.value]["en"]))
            assert None in given or needed <= given, (name, code.value)


def test_the_manuals_page_of_errors_is_current(root):
    assert (root / "docs/reference/errors.md").read_text(encoding="utf-8") == error_page(), "run: make docs"


@pytest.mark.parametrize(
    ("variables", "language"),
    [({}, "en"), ({"LANG": "es_GT.UTF-8"}, "es"), ({"LANG": "es_GT.UTF-8", "WORKBENCH_LANG": "en"}, "en")],
)
def test_the_language_comes_from_the_environment(monkeypatch, variables, language):
    for name in ("WORKBENCH_LANG", "LC_ALL", "LC_MESSAGES", "LANG"):
        monkeypatch.delenv(name, raising=False)
    monkeypatch.setattr("workbench.support.translation._language_of_windows", lambda: "en")
    for name, value in variables.items():
        monkeypatch.setenv(name, value)
    assert current_language() == language


def test_a_problem_is_worded_when_it_is_shown():
    found = problem("unknown-name", name="k")
    with speaking("es"):
        assert found.sentence.startswith("'k' no tiene valor. Corrija")
    assert found.sentence.startswith("'k' has no value. Correct")


def test_help_is_in_spanish_throughout():
    # A process makes its help texts once, so this needs new ones.
    command = [sys.executable, "-m", "workbench", "--lang", "es", "simulate"]
    runs = [subprocess.run(command + more, capture_output=True, timeout=60) for more in (["--help"], [])]
    text = (runs[0].stdout + runs[1].stderr).decode("utf-8")
    assert "Simula un modelo" in text
    assert not re.search(r"Usage|Options|Show this message|Missing argument|required", text)
