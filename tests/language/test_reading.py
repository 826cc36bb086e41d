"""What well-written files mean."""

import math
import pickle

import pytest

import workbench as wb
from workbench.language.editing import with_values_written
from workbench.language.reader import read_expression, read_number, read_text
from workbench.model.functions import evaluate
from workbench.model.text import expression_text


def model_of(text):
    return wb.parse(text.replace(" | ", "\n"))


def slopes(model):
    return {name: evaluate(expr, model.values) for name, expr in model.derivatives.items()}


SIR = "S + I -> 2 I @ 0.002 | I -> R @ 0.25 | S = 990 | I = 10"


@pytest.mark.parametrize(
    "text",
    [
        SIR,
        "S + I => I + I @ 2e-3 | I → R @ 1/4 | S(0) = 1000 - I(0) | I(0) = 10",
        "S -> I ; b*S*I/N | I -> R ; I/4 | N := S + I + R | b = 2 | S = 990 | I = 10",
        "S' = -b*S*I | dI/dt = b*S*I - g*I | R′ = g*I | b = 0.002 | g = 0.25 | S(0) = 990 | I(0) = 10",
        "S + I -> 2*I | I -> R | k1 = 0.002 | k2 = 0.25 | S = 990 | I = 10",
        "S\u00a0+\tI −> 2I @ 2 × 10⁻³ | I –> R @ 2·0.125 | S = 990; | I = 10 # seed",
        "S + |  I -> 2 I \\ | @ 0.002 | I -> R |  @ (1 |  /4) | S = 1000 |  - 10 | I = | 10",
        "S -> I ; | 0.002*S*I | I --> R; 0.25*I; | S = 990 | I = 10",
        "index i in 1..2 | S + I -> 2 I @ 0.001*i/1.5 | I -> R @ sum(j/12 for j) | index j in 1..2 | S = 990 | I = 10",
    ],
)
def test_one_network_written_many_ways(text):
    assert slopes(model_of(text)) == pytest.approx({"S": -19.8, "I": 17.3, "R": 2.5})


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "cp1252"])
@pytest.mark.parametrize("line_end", ["\n", "\r\n", "\r"])
def test_files_as_they_are_saved(tmp_path, encoding, line_end):
    lines = ["title: Año de niños", "Ø -> niño @ 2 × 3", "niño -> Ø\u00a0@ 2·µ", "µ = 0.25", "niño = 4"]
    (path := tmp_path / "modelo.txt").write_bytes(line_end.join(lines).encode(encoding))
    model = wb.load(path)
    assert (model.title, slopes(model)) == ("Año de niños", {"niño": 4})


@pytest.mark.parametrize(
    ("text", "value"),
    [
        ("-2^2", -4),
        ("2^3^2", 512),
        ("2**-1", 0.5),
        ("8/2/2", 2),
        ("8/2*2", 8),
        ("1 - 2 - 3", -4),
        ("2*-3^2", -18),
        ("log(exp(2)) + log10(1000)", 5),
        ("3² + 2⁻¹", 9.5),
        ("1 < 2 < 3", 1),
        ("3 > 2 > 2", 0),
        ("not 1 > 2 and 0 or 0", 0),
        ("piecewise(1, 2 < 1, 2, 2 ≥ 2, 3)", 2),
        ("min(3, 1, 2) + max(-1, -2) + floor(1.5) + ceil(1.5) + abs(-2) + sqrt(9)", 8),
        ("cos(0) + sin(pi/2) + exp(0)", 3),
        (".5 + 5. + 1E1", 15.5),
    ],
)
def test_arithmetic(text, value):
    assert read_number(text) == pytest.approx(value)


WORDS = "gamma lambda beta N E pi β año 率 exp sum new if for in at fit index observe title and or not end model nan"


@pytest.mark.parametrize("name", [*WORDS.split(), "compartment", "reset", "True", "dt", "scenario", "infected"])
def test_only_time_is_reserved(name):
    as_parameter = model_of(f"I -> R @ {name} | {name} = 0.1 | I = 100")
    as_species = model_of(f"{name} -> R @ 0.1 | {name}(0) = 100")
    assert wb.simulate(as_parameter, 10, 10)["I"].iloc[-1] == pytest.approx(100 / math.e)
    assert wb.simulate(as_species, 10, 10)[name].iloc[-1] == pytest.approx(100 / math.e)


def test_two_way_reactions_are_two():
    model = model_of("move: A <-> B @ 2, 3 | A = 1 | B = 10")
    assert [(r.label, r.scheme) for r in model.reactions] == [("move", "A -> B"), ("move_back", "B -> A")]
    assert slopes(model) == {"A": 28, "B": -28}


def test_a_definition_follows_what_it_mentions():
    model = model_of("X -> 0 @ 1 | M = q*N | q = 5 | N = 10 | X = M").with_values(q=8)
    assert model.starting_values["X"] == 80


STRAINS = "n = 3 | index i, j in 1..n | hit[i,j]: S[i] + V[j] -> E[i,j] + V[j] @ b[j] if i != j | b[i] = 1 | b[2] = 5"
STRAINS += " | S[i](0) = i | V[i](0) = 1 | ill = sum(E[i,j] for i, j if i != j)"


def test_families_expand_and_literal_indices_override():
    model = model_of(STRAINS)
    assert len(model.species) == 12
    assert slopes(model)["S_1"] == -6
    assert slopes(model)["E_3_2"] == 15
    assert "E_2_2" not in model.species


def test_a_size_resizes_the_model_and_keeps_other_changes():
    model = pickle.loads(pickle.dumps(model_of(STRAINS).with_values({"S[1]": 7}))).with_values(n=2)
    assert model.species == ("S_1", "S_2", "E_1_2", "E_2_1", "V_1", "V_2")
    assert (model.starting_values["S_1"], model.parameters["n"]) == (7, 2)


def test_a_smaller_size_leaves_out_what_was_said_of_lost_members():
    text = "n = 3 | index i in 1..n | I[i] -> R @ g[i] | g[1] = 1 | g[2] = 2 | g[3] = 3 | I[1] = 1 | I[3](0) = 1"
    text += " | seed: 0 -> I[3] @ 1 | fit g[1], g[3] in 0...5 | infected: I[1], I[3] | at time > 1: I[3] = 0, R = 0"
    model = model_of(text + " | scenario s: g[1] = 4, g[3] = 4").with_scenario("s").with_values(n=2)
    assert slopes(model) == {"I_1": -4, "I_2": 0, "R": 4}
    assert ([(free.name, free.upper) for free in model.free], model.infected) == ([("g_1", 5)], ("I_1",))
    with pytest.raises(wb.WorkbenchError, match=r"no 'I\[3\]'"):
        model_of(text + " | last = I[3]").with_values(n=2)
    with pytest.raises(wb.WorkbenchError, match="nothing called"):
        model_of(text).with_values({"n": 2, "g[3]": 1})


def test_only_a_line_with_literal_indices_overrides_by_species():
    text = "index i, j in 1..2 | S[i] -> I[i] ; S[i]*I[j] | S[i] -> I[i] @ 10 | S[i] = 1 | I[i] = 1"
    assert slopes(model_of(text))["I_1"] == 12
    assert slopes(model_of("index i in 1..2 | out[i]: A[i] -> 0 @ 1 | out: A[2] -> 0 @ 5 | A[i] = 1"))["A_2"] == -5


def test_a_labelled_line_overrides_a_family_of_reactions():
    model = model_of("index i in 1..2 | out[i]: A[i] -> 0 @ 1 | out[2]: A[2] -> B @ 5 | A[i](0) = 1")
    assert slopes(model) == {"A_1": -1, "A_2": -5, "B": 5}


def test_named_indices():
    text = "index a, b in child, adult | S[a] -> 0 @ sum(c[a,b] for b) | c[a,b] = 1 | c[child,adult] = 3 | S[a] = 1"
    text += " | S[a] -> 0 @ piecewise(10, a == adult, 0) | S[a] -> S[b] @ 100 if a < b"
    assert slopes(model_of(text)) == {"S_child": -104, "S_adult": 88}


def test_stages():
    model = model_of("n = 3 | index i in 1..n - 1 | E[i] -> E[i+1] @ n | E[n] -> I @ n | E[1] = 1")
    assert [r.scheme for r in model.reactions] == ["E_1 -> E_2", "E_2 -> E_3", "E_3 -> I"]


def test_events_scenarios_and_directives():
    text = "index i in 1..2 | on: E[i] -> I[i] @ k | k = 1 | E[i] = 1 | at time >= 5: k = k/2, E[i] = 0"
    text += " | infected: E, I[1] | observe all = new(on) | fit k in 0.1 .. 2*k | fit E[i](0) in 0..5"
    model = model_of(text + " | scenario La Gomera: k = 2 | scenario La Gomera: at time > 9: k = 0")
    assert [name for name, _ in model.events[0].assignments] == ["k", "E_1", "E_2"]
    assert model.infected == ("E_1", "E_2", "I_1")
    assert expression_text(model.observations["all"]) == "new(on_1) + new(on_2)"
    assert [(free.key, free.upper) for free in model.free] == [("k", 2), ("E_1(0)", 5), ("E_2(0)", 5)]
    town = model.with_scenario("La Gomera")
    assert (town.parameters["k"], len(town.events), len(model.events)) == (2, 2, 1)


def test_an_event_may_list_its_changes_below():
    model = wb.parse("A -> B @ k\nat time > 1:\n    k = 2\n    B = 0\nk = 1\nA = 1")
    assert [name for name, _ in model.events[0].assignments] == ["k", "B"]


def test_headers_and_notes():
    model = model_of("# A. Author, 'A title' | title: Lab #3: S -> I  # remark | time unit: Días | A -> B @ 1 | A = 1")
    assert (model.title, model.time_unit, model.notes) == ("Lab #3: S -> I", "day", "A. Author, 'A title'")


def test_an_expression_in_a_models_names():
    expr = read_expression("b[2]*sum(new(E[i,j]) for i, j if i < j) + new(hit[2,1])", model_of(STRAINS))
    assert expression_text(expr) == "b_2*(new(E_1_2) + new(E_1_3) + new(E_2_3)) + new(hit_2_1)"


@pytest.mark.parametrize("text", ["", "k", "0,5", "time", "__import__('os')", "1 2"])
def test_what_is_not_a_number_is_refused(text):
    with pytest.raises(wb.WorkbenchError):
        read_number(text)


def test_values_are_written_into_the_users_own_text():
    source = "index i in 1..2\nI[i] -> R @ g[i]*h  # out\ng[i] = 1\nh   = (1 +\n  2)   # rate\nI[1] = 5\n"
    edited = with_values_written(source, {"h": 0.25, "g_2": 3, "I_1(0)": 7, "R(0)": 1})
    assert edited == (
        "index i in 1..2\nI[i] -> R @ g[i]*h  # out\ng[i] = 1\nh   = 0.25   # rate\nI[1] = 7\n\ng[2] = 3\nR(0) = 1\n"
    )
    assert read_text(edited).problems == ()


def test_a_smaller_size_written_into_the_text_sets_aside_the_values_of_lost_members():
    source = "n = 2\nindex i in 1..n\nI[i] -> 0 @ 1\nI[1] = 5\nI[2] = 7\n"
    assert with_values_written(source, {"n": 1}) == source.replace("n = 2", "n = 1").replace("I[2]", "# I[2]")


@pytest.mark.parametrize("sign", ["-", "+"])
def test_a_condition_may_open_with_a_sign(sign):
    base = "at + I -> R @ g\nat = 1\nI = 9\ng = 1\n"
    (event,) = read_text(f"{base}at {sign}I + 3 > 0: g = 2").unwrap().events
    assert (event,) == read_text(f"{base}at ({sign}I + 3 > 0): g = 2").unwrap().events
