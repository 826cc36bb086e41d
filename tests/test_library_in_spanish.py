"""The bundled models in Spanish are the same models."""

import re
from dataclasses import replace

import pytest

import workbench as wb
from workbench.fitting.kept_fits import KeptFits
from workbench.fitting.settings import Settings
from workbench.support.bundled import example_models, library_models, spanish_prose, translated
from workbench.support.jobs import parallel
from workbench.support.translation import speaking

MODELS = library_models() | example_models()


def prose(path):
    lines = path.read_text(encoding="utf-8").splitlines()
    said = (line.removeprefix("title:") if line.startswith("title:") else line.partition("#")[2] for line in lines)
    return [words.strip() for words in said if words.strip()]


@pytest.mark.parametrize("name", MODELS)
def test_every_title_and_comment_has_its_spanish(name):
    assert [line for line in prose(MODELS[name]) if line not in spanish_prose()] == []


def test_no_translation_is_left_over_or_given_twice():
    assert spanish_prose().keys() - {line for path in MODELS.values() for line in prose(path)} == set()
    assert len(set(spanish_prose().values())) == len(spanish_prose())


@pytest.mark.parametrize("name", MODELS)
def test_the_spanish_model_is_the_same_model_on_the_same_lines(name):
    english = wb.load(name)
    with speaking("es"):
        spanish = wb.load(name)
        assert not wb.check(name)
    assert spanish.source != english.source
    assert replace(spanish, title=english.title) == english
    assert re.sub("title:.*|#.*", "", spanish.source) == re.sub("title:.*|#.*", "", english.source)
    assert translated(spanish.source, "en") == english.source


def test_only_bundled_models_are_translated(tmp_path):
    text = MODELS["chikungunya"].read_text(encoding="utf-8")
    (copy := tmp_path / "chikungunya.rxn").write_text(text, encoding="utf-8")
    with speaking("es"):
        assert wb.load(copy).source == text
        assert translated(untranslated := text.replace("title: ", "title: New: ")) == untranslated
        assert "# por día\r\n" in translated(text.replace("\n", "\r\n"))


def test_commands_and_reports_speak_spanish(cli, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    assert "El modelo clásico de una infección" in cli("show", "sis", "--lang", "es").out
    assert "El modelo de Guatemala" in cli("examples", "--lang", "es").out
    assert cli("new", "sis", "--lang", "es").status == 0
    assert "# personas" in (tmp_path / "sis.rxn").read_text(encoding="utf-8")
    with speaking("es"), parallel(workers=1):
        page = wb.report("sis")
    assert "<title>SIS: una infección que no deja inmunidad" in page and "# personas" in page


@pytest.mark.parametrize("name", MODELS)
def test_kept_fits_are_found_in_either_language(name, tmp_path):
    def identity():
        return KeptFits(tmp_path, wb.load(name), "poisson", Settings())._common

    english = identity()
    with speaking("es"):
        assert identity() == english
