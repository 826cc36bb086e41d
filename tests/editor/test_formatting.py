import re
from random import Random

import pytest
from hypothesis import given
from hypothesis import strategies as st

import workbench as wb
from tests.editor.texts import EVERYTHING, SHIPPED
from workbench.editor import formatting
from workbench.editor.document import Document
from workbench.editor.files import open_document
from workbench.editor.formatting import tidied


def assert_tidies(document):
    result, left_alone = tidied(document)
    assert left_alone == []
    assert result.reading.model == document.reading.model is not None
    assert "".join(result.text.split()) == "".join(document.text.split())
    assert re.findall(r"#.*\S", result.text) == re.findall(r"#.*\S", document.text)
    assert tidied(result)[0].text == result.text
    return result.text


@pytest.mark.parametrize("name", SHIPPED)
def test_every_shipped_file_keeps_its_meaning_and_its_comments(name):
    assert_tidies(open_document(name))


@pytest.mark.parametrize("seed", range(12))
def test_white_space_makes_no_difference(seed):
    random, ending = Random(seed), ["\n", "\r\n", "\r"][seed % 3]

    def spread(line):
        code, mark, comment = line.partition("  #")
        if not code.startswith(("title", "time", "start", "#")):
            code = re.sub(r"(?<=\S) +", lambda _: random.choice([" ", "   ", "\t", "\u00a0"]), code)
            code = re.sub(r"\s*(->|@| = )\s*" * ("<" not in code), lambda sign: sign[0].strip(), code)
            code = re.sub(r"[(\[,]", lambda sign: sign[0] + " " * random.randrange(2), code)
        return code + mark + comment + " " * random.randrange(3)

    messy = ending.join(["", *map(spread, EVERYTHING.replace("\n\n", "\n\n\n").split("\n")), ""])
    tidy = tidied(Document(messy))[0]
    assert tidy.text == assert_tidies(Document(EVERYTHING)).replace("\n", ending)


@given(st.lists(st.sampled_from([*"ab12 \n\n#=@;:,+-*/()[]'\\.²", "->", "at ", "title:", " if ", "S(0)", "\n  "])))
def test_any_text_keeps_all_but_its_white_space_and_is_tidied_once(pieces):
    text = "".join(pieces)
    once = tidied(Document(text))[0]
    assert "".join(once.text.split()) == "".join(text.split())
    assert tidied(once)[0].text == once.text


def test_what_tidy_looks_like():
    messy = """
  title :Mine
bite:S+I->2I@beta/N#contact
  recovery : I->R;gamma * I   # four days
        R->S@0.01


   beta=+0.5   # per day,
     # in town
gamma= 2 *( 1-  0.875 )
N=S+I+
 R
at(time>=60):beta=-1*-0.1,gamma=max( 1 , 2 )
S( 0 )=999
I (0)=1"""
    assert wb.format_text(messy) == (
        """\
title: Mine
bite:     S + I -> 2 I  @ beta/N     #contact
recovery: I -> R        ; gamma * I  # four days
          R -> S        @ 0.01

beta = +0.5  # per day,
             # in town
gamma = 2 * (1 - 0.875)
N = S + I +
    R
at(time >= 60): beta = -1*-0.1, gamma = max(1, 2)
S(0) = 999
I(0) = 1
"""
    )


@pytest.mark.parametrize("value", ["10-5", "2015-09-15", "max(1,5, 2)", "2–3"])
def test_a_doubtful_number_keeps_its_warning(value):
    before = Document(f"A->B@k\nk=1+{value}\nA(0)=1\n")
    after = tidied(before)[0]
    assert f"k = 1+{value}" in after.text or f"k = 1 + {value}" in after.text
    assert [found.code for found in after.reading.problems] == [found.code for found in before.reading.problems] != []


def test_a_change_of_meaning_is_caught(monkeypatch):
    monkeypatch.setattr(formatting, "spaces", lambda tokens: [True] * len(tokens))
    text = "A->B@k\nk=1\nA(0)=1\nscenario high-risk:k=2\n"
    with pytest.warns(wb.InputWarning, match="left as it is"):
        assert wb.format_text(text) == text


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "cp1252"])
def test_the_command_keeps_line_ends_and_never_writes_over_its_input(cli, tmp_path, encoding):
    source, copy = tmp_path / "mío.rxn", tmp_path / "copy.rxn"
    source.write_bytes(content := "A->B@año #sí\r\naño=1\r\nA(0)=1".encode(encoding))
    tidy = "A -> B  @ año  #sí\r\naño = 1\r\nA(0) = 1\r\n"
    assert cli("format", source).out == tidy
    assert cli("format", source, "-o", copy).status == 0
    assert copy.read_bytes() == tidy.encode()
    assert "output-is-input" in cli("format", source, "-o", source).err
    assert source.read_bytes() == content


def test_a_line_with_an_error_is_left_alone_and_told(cli, rxn):
    outcome = cli("format", rxn("A->B@k | k =  0,5 | A(0)=1"))
    assert (outcome.status, outcome.out) == (1, "A -> B  @ k\nk =  0,5\nA(0) = 1\n")
    assert re.search(r"rxn:2: warning: this line was not tidied", outcome.err)


def test_a_series_is_kept_as_typed_and_is_not_written_over(cli, rxn, tmp_path):
    (table := tmp_path / "a  #1.csv").write_text("time,k\n0,1\n9,2\n", encoding="utf-8")
    model = rxn('A->B@k | k=series( "a  #1.csv","k" )#mm | A(0)=1')
    assert 'k = series("a  #1.csv", "k")  #mm\n' in cli("format", model).out
    assert "output-is-input" in cli("format", model, "-o", table).err


def test_other_formats_and_missing_files_are_refused(cli, root):
    assert "not-a-reaction-file" in cli("format", next((root / "sbml").glob("*.xml"))).err
    assert "Did you mean 'dengue'" in cli("format", "dengeu").err
