"""The tasks, run in this process."""

import base64
import io
import json
import math

import numpy as np
import pytest

from tests.lab.curves import curves_of
from workbench.lab import tasks, worker
from workbench.lab.offer import Offer
from workbench.support.bundled import library_models
from workbench.support.errors import WorkbenchError

SIR = "S + I -> 2 I @ beta\nI -> R @ gamma\nbeta = 3  # contacts\ngamma = 1\nS(0) = 1 - I(0)\nI(0) = 0.1\n"
SHEET = """\
---
format: 1
---
# Decay

```model
A -> 0 @ k
k = 0.37
A(0) = 100
```

```question
ask: How much is left at time 1?
answer: value A
at: 1
hint: Look at the curve.
key: A private note.
```
"""


def upload(name, content):
    return {"name": name, "content": base64.b64encode(content).decode()}


def refusal(task, *arguments, **fields):
    with pytest.raises(WorkbenchError) as caught:
        task(*arguments, **fields)
    return caught.value.code


def sliders(task, text, **more):
    return {slider["label"]: slider for slider in task("read", text=text, **more)["sliders"]}


def test_sliders_suit_their_parameters(task):
    found = sliders(task, SIR + "zero = 0\nhalf = beta/2\nR(0) = zero*half\n")
    assert list(found) == ["beta", "gamma", "zero", "I(0)"]
    ranges = [(slider["scale"], slider["low"], slider["high"]) for slider in found.values()]
    assert ranges == [("log", 0.3, 30), ("log", 0.1, 10), ("linear", 0, 1), ("linear", 0, 1)]
    assert found["beta"]["comment"] == "contacts"


def test_a_scenario_fixes_its_sliders_and_one_that_is_gone_is_dropped(task):
    found = sliders(task, SIR + "scenario calm: beta = 2\n", scenario="calm")
    assert (found["beta"]["value"], found["beta"]["fixed"], found["gamma"]["fixed"]) == (2, True, False)
    assert task("threshold", text=SIR, scenario="calm")["r0"] == pytest.approx(3)


@pytest.mark.parametrize("name", library_models())
def test_a_slider_and_the_text_that_it_writes_give_the_same_run(task, name):
    text = task("open_model", name=name)["text"]
    moved = {s["key"]: s["value"] * 0.9 for s in sliders(task, text).values() if s["scale"] != "whole"}
    slid = curves_of(task("curves", text=text, values=moved, until=20))
    typed = curves_of(task("curves", text=task.told[0]["written"], until=20))
    np.testing.assert_array_equal(list(slid.values()), list(typed.values()))


def test_people_and_mosquitoes_get_a_panel_each(task):
    reading = task("read", text=task("open_model", name="chikungunya")["text"])
    assert [quantity["name"] for quantity in reading["quantities"] if quantity["panel"]] == ["X", "Y", "Z"]


@pytest.mark.parametrize("start", [1e-50, 1, 1e50])
def test_curves_of_any_size_arrive(task, start):
    run = curves_of(task("curves", text=f"x' = 0*x\nx(0) = {start}", until=3))
    assert (run["time"][-1], run["x"][-1]) == (3, pytest.approx(start, rel=1e-6, abs=0))


def test_the_peak_is_that_of_the_closed_form(task):
    highest = 1 - (1 + math.log(3 * 0.9)) / 3
    assert task("peaks", text=SIR, until=500, show=["I"])["I"][0] == pytest.approx(highest, rel=1e-6)


def test_the_page_learns_when_its_formula_no_longer_holds(task):
    assert task("threshold", text=SIR, values={"gamma": 6}, formula="beta/gamma")["formula_holds"]
    answer = task("threshold", text=SIR, values={"gamma": 6}, formula="beta")
    assert (answer["formula_holds"], answer["side"]) == (False, "below")


def test_r0_does_not_pass_for_constant_in_a_model_that_changes(task):
    assert "changes with time" in task("threshold", text=SIR + "at time >= 1: beta = 0\n")["verdict"]


def test_a_downloaded_model_opens_again(task):
    sbml = task("download", text=SIR, values={"beta": 5}, extension=".xml")
    text = task("import_model", upload={"name": "mine.xml", "content": sbml["content"]})["text"]
    assert sbml["warnings"][0]["code"] == "export-agrees"
    assert task("threshold", text=text)["r0"] == pytest.approx(5)


def test_a_reaction_file_opens_with_its_errors_and_accents(task):
    content = "# año\r\nA -> @".encode("cp1252")
    assert task("import_model", upload=upload("mine.rxn", content))["text"] == "# año\nA -> @"


def test_an_uploaded_model_cannot_include_a_file_of_the_server(task, tmp_path):
    other = tmp_path / "other.ant"
    other.write_text("model other()\nA -> B; k*A\nk = 777\nA = 1\nend\n", encoding="utf-8")
    with pytest.raises(WorkbenchError) as caught:
        task("import_model", upload=upload("mine.ant", f'import "{other.as_posix()}"\nm: other()\n'.encode()))
    assert "777" not in caught.value.problems[0].message


def test_a_name_from_a_browser_is_never_a_path(task, tmp_path):
    model, cases, sheet = tmp_path / "m.rxn", tmp_path / "c.csv", tmp_path / "s.md"
    for path, text in ((model, SIR), (cases, "week,cases\n1,777\n2,777\n"), (sheet, SHEET)):
        path.write_text(text, encoding="utf-8")
    assert refusal(task, "open_model", name=str(model)) == "lab-not-offered"
    assert refusal(task, "cases", cases={"series": str(cases)}) == "lab-not-offered"
    assert refusal(task, "sheet", sheet=str(sheet), seed=1) == "lab-not-offered"
    assert refusal(task, "download", text=SIR, extension=str(tmp_path / "out.xml")) == "lab-not-offered"
    assert refusal(task, "read", text=str(model)) != "lab-bad-request"
    assert task("import_model", upload=upload(str(model), b"own"))["text"] == "own"
    assert ">777<" not in task("cases", cases={"upload": upload(str(cases), b"week,cases\n1,5\n2,6\n")})["html"]
    assert sorted(tmp_path.iterdir()) == [cases, model, sheet]


@pytest.mark.parametrize(
    "fields",
    [{"text": 3}, {"values": [1]}, {"values": {"beta": "1"}}, {"values": {"beta": math.nan}}, {"show": [1]}],
)
def test_a_malformed_request_is_refused(task, fields):
    assert refusal(task, "curves", **{"text": SIR, **fields}) == "lab-bad-request"


def test_a_teachers_key_stays_on_the_server(task, tmp_path):
    (tmp_path / "decay.md").write_text(SHEET, encoding="utf-8")
    offer, which = Offer("sir", SIR, sheets=(str(tmp_path / "decay.md"),)), {"sheet": "decay", "seed": 3}
    assert task("check_answer", offer, question="1", typed=f"{100 * math.exp(-0.37)}", **which)["status"] == "right"
    wrong = task("check_answer", offer, question="1", typed="5", **which)
    assert (wrong["status"], "Look at the curve." in wrong["message"]) == ("wrong", True)
    handed = task("hand_in", offer, student="Ana", answers={"1": "5"}, text=SIR, **which)
    sent = json.dumps([wrong, task("sheet", offer, **which), task("menu", offer)])
    sent += base64.b64decode(handed["content"]).decode()
    for secret in ("69.07", "A private note", "value A", tmp_path.name):
        assert secret not in sent


def test_a_long_table_is_read_with_the_pages_options(task):
    rows = "".join(
        f"{week},{town},{week * size}\n" for town, size in (("Norte", 100), ("Sur", 7)) for week in (1, 2, 3)
    )
    options = {"whereColumn": "town", "whereValue": "Sur", "cumulative": "yes", "count": "cases"}
    page = task("cases", cases={"upload": upload("a.csv", f"week,town,cases\n{rows}".encode()), "options": options})
    assert task.told[0]["table"]["values"] == {"town": ["Norte", "Sur"]}
    assert ">21<" in page["html"]


def test_the_calendar_of_weeks_is_an_option_of_the_page(task):
    cases = {"upload": upload("a.csv", b"year,week,cases\n2026,1,5\n2026,2,9\n"), "options": {"weeks": "iso"}}
    assert "from Monday" in task("cases", cases=cases)["html"]


@pytest.mark.parametrize("kind", ["bifurcation", "sensitivity", "phase"])
def test_each_kind_of_scan_is_drawn(task, kind):
    text = "S + I -> 2 I @ beta\nI -> S @ 1\nbeta = 3\nS(0) = 0.9\nI(0) = 0.1"
    pages = task("scan", text=text, kind=kind, ranges=[{"key": "beta", "from": 0.5, "to": 2}], measure="r0")["html"]
    assert "<figure>" in pages["es"]
    assert pages["es"] != pages["en"]


def test_the_report_is_of_the_model_on_the_screen(task):
    page = base64.b64decode(task("report", text=SIR, values={"beta": 3.21875})["content"]).decode()
    assert "3.21875" in page


def test_a_fault_of_ours_tells_the_teacher_and_not_the_browser(monkeypatch):
    def broken(_):
        raise OSError("a path of the server")

    monkeypatch.setattr(tasks, "find", lambda _: broken)
    console = io.BytesIO()
    answer = worker._outcome("read", b"{}", Offer("sir", ""), worker.Replies(console))
    assert answer["problems"][0]["code"] == "lab-fault"
    assert "a path" not in json.dumps(answer)
    assert b"a path of the server" in console.getvalue()


def test_no_verdict_comes_from_a_seasons_trough(task):
    text = "S + I -> 2 I @ b/1000\nI -> R @ 0.25\nb = 0.6 - 0.5*cos(2*pi*time/365)\nS(0) = 999\nI(0) = 1"
    assert task("threshold", text=text)["verdict"] == "The model changes with time: see the R0 tab."


def test_a_series_can_name_a_bundled_table_and_no_other_file(task, tmp_path):
    text = 'start date: 2015-05-17\nc = series("dengue_tainan_2015.csv", "cases")\n0 -> A ; k*c\nk = 1\nA(0) = 1\n'
    once, twice = (curves_of(task("curves", text=text, values={"k": k}, until=100))["A"][-1] - 1 for k in (1, 2))
    assert once > 0 and twice == pytest.approx(2 * once, rel=1e-5)
    assert "k = 2" in task.told[0]["written"]
    (tmp_path / "own.csv").write_text("date,cases\n2015-05-17,1\n2015-05-24,2\n", encoding="utf-8")
    own = text.replace("dengue_tainan_2015.csv", (tmp_path / "own.csv").as_posix())
    assert refusal(task, "read", text=own) == "series-not-uploaded"
