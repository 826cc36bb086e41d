"""Hover, completion, quick fixes and renaming. In a marked piece of the text, `|` is the caret."""

import pytest

from tests.editor.texts import EVERYTHING
from workbench.editor.completion import complete
from workbench.editor.document import Document
from workbench.editor.files import open_document
from workbench.editor.hover import hover
from workbench.editor.names import names_of
from workbench.editor.quick_fixes import quick_fixes
from workbench.editor.renaming import renaming
from workbench.support.errors import WorkbenchError
from workbench.support.translation import speaking

WHOLE = Document(EVERYTHING)


def caret(marked, document=WHOLE):
    left, right = marked.split("|")
    lines = document.text[: document.text.rindex(left + right) + len(left)].split("\n")
    return document, len(lines), len(lines[-1]) + 1


def changed_lines(document, edits):
    lines = list(document.lines)
    for edit in sorted(edits, reverse=True):
        lines[edit.line - 1] = edit.applied(lines[edit.line - 1])
    return [" ".join(after.split()) for before, after in zip(document.lines, lines, strict=True) if before != after]


@pytest.mark.parametrize(
    ("marked", "said"),
    [
        ("1/late|ncy", "latency = 0.714286 weeks"),
        ("; |gamma", "gamma = 1.75 per week"),
        ("@ |beta[a]", "beta[child] = 0.5\nbeta[adult] = 0.3"),
        ("|beta[child]", "beta[child] = 0.5\nchildren meet more people"),
        ("= |I_1", "I[1] is a species, which starts at 5"),
        ("/|N", "N = 1005 at time 0"),
        ("new(|onset)", "onset[2] has the rate"),
        ("new(|birth)", "birth has the rate birth: 2 at time 0"),
        ("sum(|E[i]", "E[2] is a species, which starts at 0\nIt is the total of 3 stages."),
        ("3 |stages", "Erlang"),
        ("*|hump", "hump(T, low, high) = max(0,"),
        ("2015-09|-15", "17.2857 weeks after the start date"),
        ("30 |days", "4.28571 weeks"),
        ("|wait", "this long after"),
        ("S[|adult]", "index a in child, adult"),
    ],
)
def test_hover(marked, said):
    found = hover(*caret(marked))
    assert said in "\n".join(found.code + found.notes)


def test_hover_gives_no_value_while_the_file_has_errors():
    found = hover(*caret("@ |k", Document("A -> B @ k\nk = 2*j\n")))
    assert (found.code, found.notes) == (["k = 2*j"], ["Values are shown once the file has no errors."])


@pytest.mark.parametrize(
    ("line", "offered", "not_offered"),
    [
        ("|", "S gamma observe every", "exp"),
        ("R + Z|z -> ", "S I", "gamma Zz exp"),
        ("R -> 0 @ ga|", "gamma hump series time", "new onset cases T"),
        ("x = 2 +\n  la|", "latency", "observe"),
        ("observe more = new(|", "I onset", "gamma"),
        ("R -> S[|", "a adult i", "gamma"),
        ("x = 5 |", "days weeks", "gamma"),
        ("x = 5 per |", "day", "days"),
        ("R -> 2 |", "R", "days"),
        ("R -> 0 @ gamma in 3 |", "stages", "days"),
        ("at R > 5 |", "wait and", "from"),
        ("at R > 5 wait |", "latency", "wait"),
        ("every 5 days |", "from until", "wait"),
        ("f(x, y) = |", "x y gamma", "T"),
        ("time unit: w|", "week", "wait"),
        ("fit |", "gamma", "exp"),
        ("x = 1 # ga|", "", "gamma"),
        ("title: ga|", "", "gamma"),
        ('x = series("ga|", "b")', "", "gamma"),
    ],
)
def test_completion(line, offered, not_offered):
    document = Document(f"{EVERYTHING}y = 1\n{line.replace('|', '')}")
    found = {one.text for one in complete(*caret(f"y = 1\n{line}", document)).suggestions}
    assert found >= set(offered.split())
    assert found.isdisjoint(not_offered.split())


def test_units_are_offered_in_spanish():
    with speaking("es"):
        assert {"días", "por semana"} <= {one.text for one in complete(Document("k = 5 "), 1, 7).suggestions}


@pytest.mark.parametrize(
    ("line", "mended"),
    [
        ("k = 2*rat", ["k = 2*rate"]),
        ("k = sqr(rate)", ["k = sqrt(rate)"]),
        ("k = rate*1,500", ["k = rate*1500", "k = rate*1.500"]),
        ("k = rate*20.000", ["k = rate*20000"]),
        ("k = rate*qqq", []),
    ],
)
def test_quick_fixes(line, mended):
    document = Document(f"{line}\nA -> B @ k\nrate = 1\nA(0) = 1\n")
    fixes = quick_fixes(document, document.reading.problems[0])
    assert [changed_lines(document, fix.edits)[0] for fix in fixes] == mended


@pytest.mark.parametrize(
    ("marked", "count", "example"),
    [
        ("|I[1](0)", 6, "first = Q_1 + S_child"),
        ("sum(|E[i]", 3, "onset: Q[i] -> I[i] @ 1/latency in 3 stages if i <= groups"),
        ("in |child", 5, "first = I_1 + S_Q"),
        ("|move:", 2, "observe cases = new(onset) + new(Q_back) + new(bite[child,1]) + new(birth)"),
        ("|bite:", 2, "observe cases = new(onset) + new(move_back) + new(Q[child,1]) + new(birth)"),
        ("|birth:", 2, "Q: 0 -> S[child] @ birth"),
        ("|birth = 2", 3, "birth: 0 -> S[child] @ Q"),
        ("|V(0)", 3, "dQ/dt = -Q"),
        ("hump(|T", 1, "hump(Q, low, high) = max(0, (Q - low)*(high - Q))/225"),
        ("|hump(T", 2, "bite: S[a] + I[i] -> E[i] + I[i] @ beta[a]*Q(temp, 10, 40)/N"),
        ("index |a", 5, "N = sum(S[Q] for Q) + sum(E[i] + I[i] for i) +"),
        ("|groups =", 3, "index i, j in 1..Q"),
    ],
)
def test_renaming(marked, count, example):
    lines = changed_lines(WHOLE, renaming(*caret(marked), "Q"))
    assert example in lines
    assert len(lines) == count


@pytest.mark.parametrize(
    ("marked", "name", "code"),
    [
        ("|gamma = 0.25", "latency", "rename-taken"),
        ("|gamma = 0.25", "R", "rename-taken"),
        ("|gamma = 0.25", "2x", "rename-not-a-name"),
        ("|gamma = 0.25", "a b", "rename-not-a-name"),
        ("|gamma = 0.25", "time", "rename-breaks"),
        ("|gamma = 0.25", "I_2", "rename-breaks"),
        ("|gamma = 0.25", "pi", "rename-changes"),
        ("|birth:", "R", "rename-breaks"),
        ("hump(|T", "low", "rename-taken"),
        ("|cos(", "sine", "rename-what"),
    ],
)
def test_a_name_that_would_change_the_model_is_refused(marked, name, code):
    with pytest.raises(WorkbenchError) as refusal:
        renaming(*caret(marked), name)
    assert refusal.value.code == code


def test_an_argument_cannot_hide_a_name_that_its_function_reads():
    document = Document("A -> B @ f(2)\nf(x) = x*k\nk = 1\nA(0) = 1\n")
    with pytest.raises(WorkbenchError, match="another model"):
        renaming(*caret("f(|x", document), "k")


def test_every_name_of_a_file_with_families_can_be_renamed():
    document = open_document("dengue")
    for entity, (first, *_) in names_of(document).definitions.items():
        edits = renaming(document, first.token.line, first.token.column, "ñu")
        assert {document.lines[edit.line - 1][edit.column - 1 : edit.end_column - 1] for edit in edits} == {entity.name}
