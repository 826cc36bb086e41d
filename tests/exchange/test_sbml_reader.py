"""Others' models as reaction files. They are typed in Antimony, which is short, and pass through SBML."""

import math

import libsbml
import pytest

import workbench as wb
from workbench.engine.raw_sbml import simulate_sbml
from workbench.exchange.isolation import isolated
from workbench.exchange.loading import read_content


def sbml_of(antimony):
    text = antimony.replace(" | ", "\n")
    return isolated("Antimony", "", "workbench.exchange.antimony.antimony_to_sbml", text, "")


def reading_of(antimony, change=None, level=None):
    document = libsbml.readSBMLFromString(sbml_of(antimony))
    if level:
        assert document.setLevelAndVersion(*level, False)
    if change:
        change(document.getModel())
    return read_content(libsbml.writeSBMLToString(document).encode(), "other.xml")


def lines_of(antimony):
    return [" ".join(line.split()) for line in reading_of(antimony).unwrap().source.splitlines()]


def final(model, name, until):
    return wb.simulate(model, until=until, step=until, show=[name])[name].iloc[-1]


VALUES = " | S = 90 | I = 10 | k = 0.1 | b = 0.2"


@pytest.mark.parametrize(
    ("antimony", "lines"),
    [
        ("S + I => 2 I; k*S*I", ["S + I -> 2 I @ k"]),
        ("S => I; I*k*S/100", ["S + I -> 2 I @ k/100"]),
        ("2 S => I; k*S^2", ["2 S -> I @ k"]),
        ("2 S => I; k*S", ["2 S -> I ; k*S"]),
        ("J: S -> I; k*S - b*I", ["J: S -> I @ k", "J_back: I -> S @ b"]),
        (" -> S; k*S*(1 - S/100)", ["0 -> S ; k*S*(1 - S/100)"]),
        ("S => I; k*S/(b + S)", ["S -> I ; k*S/(b + S)"]),
        ("S => I; -k*S", ["S -> I ; -k*S"]),
        ("$S => I; k*S", ["0 -> I @ k*S", "S = 90"]),
        ("function f(x, y) | x*y | end | S => I; f(k, S)", ["S -> I @ k"]),
        (
            "function f(x, y) | x/(y + x) | end | function g(a) | 2*f(a, 1) | end | S => I; k*g(S*b)",
            ["S -> I ; k*g(S*b)", "f(x, y) = x/(y + x)", "g(a) = 2*f(a, 1)"],
        ),
        ("function f(x) | x*(1 - x) | end | S + I => 2 I; k*f(b)*S*I", ["S + I -> 2 I @ k*f(b)", "f(x) = x*(1 - x)"]),
        ("function f(x) | x > 50 | end | S => I; k*S | at f(I), t0=false: k = 0", ["f(x) = x > 50", "at f(I): k = 0"]),
        ("S => I; k*S | at 2 after I > 50, t0=false: k = 0", ["at I > 50 wait 2: k = 0"]),
        ("S => I; k*S | at b after time > 5: S = I", ["at time > 5 wait b with values from before: S = I"]),
        ("S => I; k*S | at 2 after time > 5, persistent=false: k = 0", ["at time > 5 wait 2 while it holds: k = 0"]),
        ("compartment V = 5 | S in V | I in V | S + I => 2 I; V*k*S*I", ["S + I -> 2 I @ k/V", "S(0) = 90*V"]),
        ("S => I; k*S | N0 = S + I | N := S + I", ["N0 = S(0) + I(0)", "N = S + I"]),
        ("S => I; k*S | at time == 5: k = 0", ["at time >= 5: k = 0"]),
        ("S => I; k*S | at I > 5: k = 0", ["at I > 5 after start: k = 0"]),
        ('S => I; k*S | S is "Never bitten"', ["S(0) = 90 # Never bitten"]),
    ],
)
def test_reaction_file_is_tidy(antimony, lines):
    assert set(lines) <= set(lines_of(antimony + VALUES))


@pytest.mark.parametrize("level", [(1, 2), (2, 1), (2, 4), (3, 1), (3, 2)])
def test_every_level_turns_concentrations_into_amounts(level):
    model = reading_of("compartment V = 4 | A in V | B in V | 2 A => B; V*k*A^2 | k = 0.5 | A = 1 | B = 0", level=level)
    assert final(model.unwrap(), "A", 1) == pytest.approx(4 / (1 + 2 * 0.5))


def test_initial_assignment_does_not_follow_an_event():
    model = reading_of("species X = 0 | => X; p | q = 1 | p = 2*q | at time > 1: q = 5").unwrap()
    assert final(model, "X", 3) == pytest.approx(6)


def test_coefficient_with_a_formula_follows_what_is_set():
    reading = reading_of("J: A => n B; k*A | A = 10 | B = 0 | k = 1 | p = 1 | n = 2*p")
    assert [found.code for found in reading.problems] == ["sbml-split-reaction"]
    assert final(reading.model.with_values(p=1.5), "B", 1) == pytest.approx(3 * 10 * (1 - 1 / math.e))


def test_conversion_factor_of_the_whole_model_keeps_a_reaction_whole():
    reading = reading_of(
        "J: A => B; k*A | A = 10 | B = 0 | k = 1 | c = 3", lambda model: model.setConversionFactor("c")
    )
    assert (len(reading.model.reactions), reading.problems) == (1, ())
    assert final(reading.model, "A", 1) == pytest.approx(10 * math.exp(-3))


@pytest.mark.parametrize(("first", "last_word"), [(1, 7), (3, 5)])
def test_priorities_that_are_formulas_decide_when_the_events_fire(first, last_word):
    events = "at time >= 2, priority = time: x = 5 | at time >= 2, priority = p: x = 7"
    assert final(reading_of(f"{DECAY} | x = 0 | p = 1 | {events}").model.with_values(p=first), "x", 3) == last_word


def test_simulate_shows_what_only_sbml_has(tmp_path):
    (tmp_path / "a.ant").write_text("compartment V = 2; A in V; J: A => ; V*k*A; A = 5; k = 3", encoding="utf-8")
    assert wb.simulate(tmp_path / "a.ant", 1, 1, ["A", "[A]", "J"]).iloc[0].tolist() == [0, 10, 5, 30]
    (tmp_path / "b.ant").write_text("x := 2*time; y := x + 1", encoding="utf-8")
    assert wb.simulate(tmp_path / "b.ant", 1, 1).iloc[-1].to_dict() == {"time": 1, "x": 2, "y": 3}


def test_submodels_are_flattened():
    text = "model decay() | A => ; k*A | A = 10 | k = 1 | end | model *both() | x: decay() | y: decay() | y.k = 2 | end"
    model = read_content(text.replace(" | ", "\n").encode(), "modules.txt").unwrap()
    assert [final(model, name, 1) for name in ("x_A", "y_A")] == pytest.approx([10 / math.e, 10 / math.e**2])


@pytest.mark.parametrize(
    ("formula", "value"),
    [
        ("quotient(-7, 2)", -3),
        ("rem(-7, 2)", -1),
        ("log(2, 8)", 3),
        ("root(3, 27)", 3),
        ("factorial(4)", 24),
        ("arcsinh(-2) + arccosh(2) + arctanh(0.5)", math.asinh(-2) + math.acosh(2) + math.atanh(0.5)),
        ("sech(1) + coth(1) + arcsec(2)", 1 / math.cosh(1) + 1 / math.tanh(1) + math.pi / 3),
        ("piecewise(5, xor(1 < 2, 2 < 3, 3 < 4))", 5),
        ("3 - (2 - 7)", 8),
    ],
)
def test_mathml_keeps_its_value(formula, value):
    assert reading_of(f"A => ; A | A = 1 | x := {formula}").unwrap().values["x"] == pytest.approx(value)


@pytest.mark.parametrize("formula", ["f(A)", "f(2*A)/2", "f(twice)/2"])
def test_function_that_stands_for_a_rate(formula):
    def mark(model):
        model.getFunctionDefinition(0).setAnnotation(
            '<symbols xmlns="http://sbml.org/annotations/symbols" definition="http://en.wikipedia.org/wiki/Derivative"/>'
        )

    text = f"function f(a) | a | end | A => ; 3*A | A = 2 | twice := 2*A | x := {formula}"
    assert reading_of(text, mark, level=(2, 4)).unwrap().values["x"] == -6


def add_algebraic_rule(model):
    model.createAlgebraicRule().setMath(libsbml.parseL3Formula("k - 1"))


def call_with_two_arguments(model):
    model.getReaction(0).getKineticLaw().getMath().addChild(libsbml.parseL3Formula("2"))


def mark_as_a_random_draw(model):
    model.getFunctionDefinition(0).setAnnotation('<distribution xmlns="http://sbml.org/annotations/distribution"/>')


DECAY = "J: A => ; k*A | A = 1 | k = 1"
CALLING = "function f(x) | x | end | J: A => ; f(A) | A = 1"
DOUBLING = "".join(f"function f{n + 1}(x) | f{n}(x) + f{n}(x) | end | " for n in range(14))


@pytest.mark.parametrize(
    ("antimony", "change", "code", "runs"),
    [
        (DECAY, add_algebraic_rule, "sbml-algebraic-rule", False),
        (DECAY + " | x := delay(A, 1)", None, "sbml-delay", False),
        (DECAY, lambda model: model.getReaction(0).setFast(True), "sbml-fast-reaction", False),
        ("A => ; k*A | A = 1", None, "sbml-no-value", False),
        (CALLING, call_with_two_arguments, "sbml-bad-formula", False),
        (CALLING, mark_as_a_random_draw, "sbml-stand-in", False),
        ("function f0(x) | x | end | " + DOUBLING + DECAY + " | y := f14(A)", None, "sbml-huge-formula", False),
        (DECAY, lambda model: model.getParameter(0).setId("A"), "sbml-invalid", False),
        (DECAY + " | constraint c: A > 0", None, "sbml-constraint", True),
        (DECAY + " | x := factorial(ceil(A))", None, "sbml-function", True),
        (
            DECAY + " | compartment V = 1 | V' = 1 | A in V | at 1 after A < 0.5: A = 2*A",
            None,
            "sbml-resized-compartment",
            True,
        ),
        (DECAY + " | K: A => ;", None, "sbml-no-rate", True),
        ("A => ; A | A = -1", None, "negative-start", True),
    ],
    ids=lambda value: value if isinstance(value, str) and value.startswith(("sbml", "neg")) else "",
)
def test_what_cannot_be_said_is_refused_by_name(antimony, change, code, runs):
    reading = reading_of(antimony, change, level=(3, 1) if code == "sbml-fast-reaction" else None)
    assert reading.model is None
    assert code in [found.code for found in reading.problems]
    assert (reading.sbml is not None) == runs


def test_all_obstacles_are_named_at_once_with_their_lines():
    reading = reading_of(DECAY + " | constraint c: A > 0 | late: at time > 1: k = factorial(k)")
    lines = reading.sbml.splitlines()
    assert [lines[found.place.line - 1].split()[0] for found in reading.problems] == ["<constraint>", "<event"]
    assert "'late'" in reading.problems[1].message


@pytest.mark.parametrize(
    ("antimony", "change", "code"),
    [
        ("A => B; A | A = 1", None, "sbml-no-start"),
        (DECAY + " | unit time_unit = 0.001 second", None, "sbml-time-unit"),
        (DECAY + " | x = 2", lambda model: model.getParameter("x").setId("time"), "sbml-renamed"),
    ],
)
def test_assumption_is_a_warning(antimony, change, code):
    reading = reading_of(antimony, change)
    assert reading.model is not None
    assert code in [found.code for found in reading.problems]


DELAYED = "compartment V = 2 | A in V | J: A => ; V*k*A | A = 5 | k = 1 | half := A/2 | at 1 after time > 1: k = 0"


def test_sbml_as_it_is_takes_settings_and_gives_amounts():
    course = simulate_sbml(sbml_of(DELAYED), until=4, step=4, show=["A", "[A]", "J"], values={"k": 0.5, "A(0)": 30})
    assert course.values[0] == pytest.approx([30, 15, 15])
    assert course.values[1] == pytest.approx([30 / math.e, 15 / math.e, 0])


def test_sbml_as_it_is_says_what_it_assumed():
    course = simulate_sbml(sbml_of(DECAY + " | K: A => ;"))
    assert (course.columns, course.times[-1]) == (("A",), 100)
    assert [note.code for note in course.notes] == ["foreign-no-rate", "foreign-span"]


@pytest.mark.parametrize(
    ("antimony", "options", "code"),
    [
        (DELAYED, {"show": ["B"]}, "not-in-model"),
        (DELAYED, {"values": {"half": 1}}, "set-definition"),
        (DELAYED, {"values": {"A": -1}}, "negative-start"),
        ("X => 2 X; X^2 | X = 1", {}, "foreign-failed"),
    ],
)
def test_sbml_as_it_is_fails_with_a_message(antimony, options, code):
    with pytest.raises(wb.WorkbenchError) as failure:
        simulate_sbml(sbml_of(antimony), until=2, **options)
    assert failure.value.code == code
