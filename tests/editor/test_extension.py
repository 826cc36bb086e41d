"""The VS Code extension's manifest and grammar. Building it needs npm, and is not done here."""

import json
import re
import tomllib
from pathlib import Path

import pytest

from workbench.editor import vocabulary
from workbench.model.units import UNIT_WORDS

FOLDER = Path(__file__).parents[2] / "editors" / "vscode"


def content(name):
    return json.loads((FOLDER / name).read_text(encoding="utf-8"))


def scopes(line):
    """As TextMate reads a line: the earliest match wins, and then the first pattern."""
    patterns, found, at = content("rxn.tmLanguage.json")["patterns"], {}, 0
    while matches := [(match, rule) for rule in patterns if (match := re.compile(rule["match"]).search(line, at))]:
        match, rule = min(matches, key=lambda pair: pair[0].start())
        for group, part in rule.get("captures", {0: rule}).items():
            found[(match[int(group)] or "").strip()] = part["name"].removesuffix(".rxn")
        at = match.end()
    return found


def test_the_manifest_names_what_exists(root):
    manifest = content("package.json")
    (language,), (grammar,) = manifest["contributes"]["languages"], manifest["contributes"]["grammars"]
    assert content(grammar["path"])["scopeName"] == grammar["scopeName"]
    assert content(language["configuration"])["comments"] == {"lineComment": "#"}
    assert manifest["version"] == tomllib.loads((root / "pyproject.toml").read_text("utf-8"))["project"]["version"]
    phrases = set(re.findall(r"%(\w+)%", json.dumps(manifest)))
    assert phrases == content("package.nls.json").keys() == content("package.nls.es.json").keys()
    script = (FOLDER / manifest["main"]).read_text(encoding="utf-8")
    assert set(re.findall(r'l10n\.t\("([^"]+)"', script)) == content("l10n/bundle.l10n.es.json").keys()


@pytest.mark.parametrize(
    ("line", "expected"),
    [
        ("title: Lab #3 # why", {"Lab #3": "string.unquoted", "# why": "comment.line.number-sign"}),
        ("año[i]: E -> I @ k in 3 stages", {"año": "entity.name.tag", "stages": "keyword.control"}),
        ("at time > 2015-09-15 wait 7 días:", {"2015-09-15": "constant.numeric.date", "días": "keyword.other.unit"}),
        ('x = series("#1.csv", "t")', {"series": "support.function", '"#1.csv"': "string.quoted.double"}),
        ("every = days*series + stages", dict.fromkeys(["every", "days", "series", "stages"], "variable.other")),
        ("index i in 1..4", {"1": "constant.numeric", "..": "keyword.operator", "4": "constant.numeric"}),
    ],
)
def test_highlighting(line, expected):
    assert scopes(line).items() >= expected.items()


def test_the_grammar_knows_every_word_that_is_offered():
    for word in vocabulary.openings():
        assert scopes(word.example)[word.text.rstrip(":")].startswith("keyword")
    for word in vocabulary.functions():
        assert scopes(word.example)[word.text] == "support.function"
    assert {scopes(f"x = 2 {unit}")[unit] for unit in UNIT_WORDS} == {"keyword.other.unit"}
