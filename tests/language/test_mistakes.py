"""Each message of the reader, at its place."""

import pytest

from workbench.language.reader import read_text
from workbench.support.translation import read_tables, speaking

BASE = "I -> R @ g | g = 0.1 | I = 100"
FAMILY = "index i, j in 1..3 | I[i] -> R @ 0.1 | I[1](0) = 5"

# The mistake is on the first line, and its caret at the first character after '¦'.
CASES = {
    "wait-form": ["at R > 5 wait 3 ¦while true: g = 1"],
    "every-form": ["every 3 from 1 ¦to 9: g = 1", "¦every 3 days g = 1"],
    "series-form": ['k = ¦series("a.csv")', "k = ¦series(a, b)"],
    "series-unavailable": ['k = series(¦"a.csv", "b")'],
    "impossible-date": ["start date: ¦2015-02-29", "at time > ¦2015-13-01: g = 1 | start date: 2015-01-01"],
    "date-form": ["start date: ¦May", "start date: ¦17/05/2015", "k = ¦03/04/2015 | start date: 2015-01-01"],
    "date-before-start": ["at time > ¦2014-06-01: g = 1 | start date: 2015-01-01"],
    "unit-power": ["k = 5 days¦^2"],
    "no-time-unit": ["k = 2 ¦weeks"],
    "function-name": ["¦exp(x) = 2*x"],
    "time-as-argument": ["f(¦time) = 2*time | k = f(time)"],
    "recursive-function": ["f(x) = ¦f(x - 1)", "f(x) = 1 + ¦f(x)"],
    "argument-count": ["k = ¦f(1, 2) | f(x) = x", "k = ¦f() | f(x) = x"],
    "call-too-large": [
        "e(x) = ¦d(d(x)) | d(x) = c(c(x)) | c(x) = b(b(x)) | b(x) = a(a(x)) | a(x) = x*x",
        "e(x) = ¦d(d(d(d(x)))) | d(x) = c(c(c(x))) | c(x) = b(b(b(x))) | b(x) = sin(sin(sin(x)))",
    ],
    "index-in-function": ["f(x) = x*¦i | index i in 1..2"],
    "function-as-value": ["k = ¦f | f(x) = x"],
    "function-and-value": ["¦g(x) = x"],
    "unused-function": ["¦f(x) = 2*x"],
    "schedule-changes": ["¦every I: g = 1", "¦every 5 from g: g = 1"],
    "bad-period": ["¦every 0 days: g = 1"],
    "bad-wait": ["¦at R > 5 wait -1: g = 1"],
    "stages-form": ["A -> B @ 1 ¦in 3", "A -> B @ 1 ¦in stages", "A -> B @ 1 ¦in 3 days"],
    "stage-count": [f"A -> B ¦@ 1 in {count} stages" for count in ("0", "2.5", "-1", "101", "g")],
    "stages-of-what": ["0 ¦-> B @ 1 in 2 stages", "A + B ¦-> C @ 1 in 2 stages", "A ¦<-> B @ 1, 1 in 2 stages"],
    "stages-and-coefficient": ["2 A ¦-> B @ 1 | A -> B @ 1 in 2 stages"],
    "rate-of-stages": ["A -> B ¦; min(5, A) in 2 stages", "A -> 0 ¦; 1 - exp(-A) | A -> B @ 1 in 2 stages"],
    "stage-name-taken": ["¦A_stage_2 = 1 | A -> B @ 1 in 2 stages"],
    "duration-as-rate": ["R -> I ¦@ 5 days", "R -> I ¦; p*R*D | p = 0.3 | D = 5 days", "¦V' = -V*D | D = 5 days"],
    "rate-as-duration": ["¦at R > 5 wait 0.1 per day: g = 1", "¦every w: g = 1 | w = 1/(5 days)"],
    "units-mixed": ["R -> I ¦@ 0.1 per day + 5 days", "¦at time > 0.1 per day: g = 1"],
    "other-kind-of-unit": ["scenario a: ¦D = 0.2 per day | D = 5 days", "fit ¦w in 1 day .. 9 days | w = 0.2 per day"],
    "number-without-unit": ["fit ¦D in 1 .. 3 | D = 2 weeks", "at time > 5: ¦w = 3 | w = 2 per year"],
    "bad-character": ["k = ¦{2}", "k = 2¦°"],
    "foreign-comment": ["¦// remark", "k = 2 ¦/* remark */"],
    "boundary-mark": ["¦$S -> I @ 1"],
    "percent": ["k = 5¦%", "¦% remark"],
    "quoted-name": ['¦"my S" -> I @ 1'],
    "comma-in-number": [
        "k = 0¦,5",
        "k = 1.000¦,5",
        "k = 1¦,000,000",
        "A -> B @ 0¦,5",
        "A <-> B @ 0¦,5",
        "k = exp(0¦,5)",
        "at time > 1: g = 0¦,5",
        "fit g in 0¦,1 .. 2",
        "k = (0¦,5*g)",
        "0¦,5 A -> B @ 1",
        "at time > 1¦,5: g = 1",
        "k = piecewise(0¦,5, time < 3, 1)",
        "fit g in 0.1 .. 2¦,5",
        "scenario a: g = 0¦,5",
    ],
    "comma-either-way": ["N = 50¦,000"],
    "comma-between-values": ["k = min(0¦,5, g)"],
    "split-number": ["N = 50 ¦000", "N = 1.000¦.000"],
    "point-for-thousands": ["N = ¦50.000"],
    "lost-exponent": ["k = 5×10¦−4", "k = 2 × ¦105"],
    "raised-point": ["k = 0¦·5"],
    "range-as-difference": ["k = 3¦–7"],
    "huge-number": ["k = ¦1e999"],
    "missing-sign": ["k = 2¦g", "k = 2¦(g + 1)", "k = 5¦x10^-4", "k = 0.5 ¦per bite"],
    "missing-value": ["k =¦", "k = 2 * ¦* 3", "A -> B @¦"],
    "unclosed": ["k = ¦(1 + 2", "k = x¦[1"],
    "unexpected": ["k = 2¦)", "k = g ¦= 2"],
    "several-statements": ["a = 1¦; b = 2", "a = 1¦, b = 2", "A -> B @ g¦; g*A"],
    "unknown-function": ["k = ¦sine(time)", "k = ¦I(time - 5)"],
    "function-line": ["¦hump(x + 1) = 2*x", "¦I(5) = 2"],
    "one-value": ["k = ¦log(g, 2)"],
    "several-values": ["k = ¦max(g)"],
    "piecewise-form": ["k = ¦piecewise(time > 5, 1, 0)", "k = ¦piecewise(1, time > 5)", "k = 1 if g > 2 ¦else 0"],
    "sum-form": ["k = ¦sum(I, R)", "k = ¦sum(I[i] for i in 1..3)"],
    "new-of-what": ["observe c = ¦new(I + R)"],
    "reaction-form": ["A + ¦-> B @ 1", "A -> B¦, g", "A -> B ¦0.5", "A ¦- B -> C @ 1"],
    "missing-plus": ["S ¦I -> R @ 1", "S -> I ¦k1"],
    "missing-arrow": ["S ¦> I @ 1", "S ¦- > I", "I ¦<- S @ 1"],
    "equals-as-arrow": ["¦R = I", "A + B ¦= C", "A ¦= B @ 1, 2", "¦R = I + I"],
    "two-arrows": ["S -> E ¦-> I @ 1"],
    "empty-reaction": ["0 ¦-> ∅ @ 1"],
    "label-form": ["the ¦bite: S -> I @ 1"],
    "row-number": ["¦1. S -> I @ 1", "¦2) S -> I @ 1"],
    "coefficient": ["I -> ¦p*R @ 1", "I -> ¦0 R @ 1"],
    "coefficient-exponent": ["A -> ¦2E+3I @ 1"],
    "rate-or-modifiers": ["S -> E ; ¦I R", "I -> R ; ¦g I"],
    "one-way-two-rates": ["A -> B @ g¦, g"],
    "two-way-one-rate": ["A <-> B ¦@ g", "A <-> B ¦; g*A - g*B"],
    "unknown-line": ["¦titel: x", "¦2 = x"],
    "program-line": ["¦Parameters", "¦Births | -> I @ 1", "¦library(deSolve)"],
    "other-notation": ["¦k = sen(time)", "¦k = I(t)", "¦k = g(1 - g)", "¦beta(t) = 2", "¦titulo: x", "¦k <- 2"],
    "named-coefficient": ["I -> ¦b V @ 1 | b = 20"],
    "rows-numbered": ["¦2\tR -> I @ 1"],
    "date-as-arithmetic": ["at time >= ¦2015-09-15: g = 1", "k = ¦15/09/2015", "at time > ¦1-9-2015: g = 1"],
    "other-word": ["k = ¦t", "k = ¦e^2"],
    "glued-names": ["R -> I ; ¦gR"],
    "equation-as-value": ["¦dVdt = -g*V | V(0) = 1"],
    "equation-without-start": ["¦dVdt = -g*V"],
    "start-as-value": ["¦V0 = 1 | V -> R @ 1"],
    "species-as-constant": ["¦R = 2 | I -> 0 @ R*g"],
    "stopped-clock": [
        "¦t = 0 | R -> I @ 2 - g*t",
        "¦T = 0 | R -> I @ 1 + sin(g*T)",
        "¦day = 1 | R -> I @ day < 9",
        "¦t = 0 | R -> I @ exp(-t)",
    ],
    "idle-reaction": ["I + R ¦-> R + I @ 1"],
    "event-never-fires": ["¦at g > 5: I = 0", "¦at time < 0: I = 0", "¦at 60 < time < 30: I = 0"],
    "idle-change": ["at time > 5: ¦g = 0.1", "at time > 5: ¦I = I"],
    "run-setting": ["¦STOPTIME = 100"],
    "antimony-word": ["¦model sir()", "¦end", "¦species S, I", 'I ¦is "infected"', "¦const k = 2"],
    "unknown-unit": ["time unit: ¦fortnight"],
    "infected-form": ["infected: I, ¦2"],
    "observe-form": ["observe I¦"],
    "fit-form": ["fit g¦", "fit g in ¦[0, 1]", "fit g in 0.1¦, 2"],
    "index-form": ["index i ¦= 1..3"],
    "event-form": ["at time > 5¦", "at time > 5 ¦after 3: g = 1"],
    "event-condition": ["at ¦60: g = 1", "at ¦time = 60: g = 1", "¦at time == 60: g = 1", "at ¦time => 6: g = 1"],
    "scenario-form": ["scenario coast ¦= 1"],
    "unknown-name": ["R -> I @ ¦gamam", "at time > 1: ¦h = 2", "fit ¦h in 0..1", "infected: ¦J"],
    "time-reserved": ["¦time = 3", "¦time -> R @ 1", "observe ¦time = I"],
    "missing-rate": ["R ¦-> I"],
    "modifier": ["R -> E ¦; I"],
    "start-of-unknown": ["¦Ii(0) = 5"],
    "start-of-parameter": ["k = ¦g(0)"],
    "rule-for-species": ["¦R := 100 - I"],
    "start-not-rule": ["¦R = 100 - I"],
    "equation-and-reaction": ["¦R' = 1", "d¦R/dt = 1"],
    "negative-variable": ["¦T(0) = -5 | T' = 1"],
    "negative-start": ["¦R = -1", "¦R(0) = 50 - I(0)"],
    "bad-constant": ["R -> I ¦@ -g"],
    "not-a-number": ["¦k = 1/(g - g)"],
    "circular": ["¦a = b | b = 2*a", "¦R(0) = N - I | N = R + I", "¦a = a"],
    "unknown-index": ["X[¦k] -> R @ 1"],
    "not-a-size": ["R -> I @ 1 if ¦time > 3"],
    "size-changes": ["fit ¦n in 1..3 | n = 2 | index i in 1..n"],
    "label-as-number": ["k[a] = 2*¦a | index a in child, adult"],
    "index-bounds": ["index ¦i in 1..2.5", "index ¦i in 5..1"],
    "index-value": ["¦I[i - 2] -> R @ 1 | " + FAMILY],
    "index-range": [
        "¦I[4] -> R @ 1 | " + FAMILY,
        "I[i] -> ¦I[i+1] @ 1 | " + FAMILY,
        "¦k[0] = 1 | k[i] = 2 | " + FAMILY,
    ],
    "no-such-member": ["k = ¦I[7] | " + FAMILY],
    "wrong-indices": ["k = ¦I[1,2] | " + FAMILY],
    "index-not-on-left": ["¦ill = I[i] | " + FAMILY],
    "index-reused": ["k[i] = sum(I[i] for ¦i) | " + FAMILY],
    "same-flat-name": ["¦I_1 -> R @ 1 | " + FAMILY, "¦I_2 = 3 | " + FAMILY],
    "overrides": ["I[2] ¦-> R @ 5 | " + FAMILY, "I[2] ¦-> 0 @ 5 | out[i]: I[i] -> 0 @ 1 | " + FAMILY],
    "new-outside-observe": ["k = new(¦I)"],
    "new-of-unknown": ["observe c = new(¦g)"],
    "new-of-both": ["observe c = new(¦R) | R: R -> I @ 1"],
    "new-of-equation": ["observe ¦c = new(V) | V' = (1 - g)*V"],
    "nothing-arrives": ["observe ¦c = new(I)"],
    "not-a-species": ["infected: ¦g"],
    "fit-bounds": ["¦fit g in 2 .. 1"],
    "fit-of-definition": ["fit ¦N in 1 .. 2 | N = I + R"],
    "assigned-twice": ["at time > 1: g = 1, ¦g = 2", "at time > 1: ¦R = R + I[i] | " + FAMILY],
    "event-on-start": ["at time > 1: ¦I(0) = 1"],
    "event-on-definition": ["at time > 1: ¦N = 1 | N = I + R", "at time > 1: ¦h = 1, g = 2 | h = 2*g"],
    "fires-at-start": ["¦at I > 50: g = 1"],
    "rate-without-reactant": ["R + I -> 2 I ¦; g", "R -> I ¦; force | force = g*I"],
    "reactant-in-constant": ["R + I -> 2 I ¦@ g*R*I", "R -> I ¦@ flow | flow = g*R*I"],
    "rate-without-partner": ["R + I -> 2 I ¦; g*R"],
    "name-for-nothing": ["¦O -> R @ 1 | R -> O @ 1"],
    "passing-equality": ["at I ¦== 50: g = 1", "at t ¦== 5: g = 1 | t = time", "0 -> I ; 9*(time ¦== 5)"],
    "event-as-period": ["¦at time < 5: g = 1"],
    "index-as-value": ["R -> I @ ¦j | " + FAMILY],
    "unused-parameter": ["¦h = 2", "¦h = 1/D | D = 4", "¦h = g*cos(time)"],
    "never-appears": ["¦Ii -> R @ g", "S + ¦J -> 2 J @ g | S = 5", "¦J' = g*J*I - J"],
}

# Whole files, where the mistake is on the last line.
WHOLE = {
    "no-reactions": ["¦# nothing yet"],
    "nothing-starts": ["A -> B @ 1 | ¦A = 0"],
    "nothing-changes": ["S + I -> 2 I @ 1 | S = 9 | ¦I = 0", "A -> B @ k*cos(time)^2 | A = 1 | ¦k = 0"],
    "defined-twice": [
        BASE + " | ¦g = 1",
        BASE + " | ¦I(0) = 1",
        "a: A -> B @ 1 | ¦a: B -> A @ 1",
        FAMILY + " | ¦i = 3",
        "title: a | A -> B @ 1 | ¦title: b",
        BASE + " | fit g in 0..1 | fit ¦g in 0..2",
    ],
    "stages-differ": ["A -> B @ 1 in 2 stages | A -> C ¦@ 1 in 3 stages"],
    "missing-constant": ["k1 = 1 | A -> B | B ¦-> C"],
    "bare-family": ["index i in 1..2 | k1 = 1 | A[i] ¦-> B"],
    "repeated-reaction": [BASE + " | I ¦-> R @ g"],
    "differ-in-case": [BASE + " | R -> I @ G | ¦G = 2"],
    "modifier": ["S = 9 | S -> E ¦; Z"],
    "look-alike": [BASE + " | R -> ¦\N{GREEK CAPITAL LETTER IOTA} @ 1"],
    "indices-swapped": ["index a in 1..2 | index p in 1..3 | S[a,p] = 1 | S[a,p] -> 0 @ 1 | 0 -> ¦S[p,a] @ 1"],
    "events-clash": [
        BASE + " | day = 5 | at time >= 5: I = I - 1 | ¦at time >= day: I = I - 2",
        BASE + " | at R > 5: I = I/2 | ¦at R > 5: I = I/2",
        BASE + " | at time > 5: g = 1 | scenario a: ¦at time > 5: g = 2",
    ],
    "definitions-too-deep": [
        FAMILY + " | index n in 1..200 | c[1] = R | ¦c[n] = c[n-1] + 1 if n > 1",
        FAMILY + " | index n in 1..40 | c[1] = R | ¦c[n] = c[n-1] + c[n-1] if n > 1",
    ],
    "set-definition": [BASE + " | N = I + R | ¦scenario a: N = 3"],
}


def problems_of(text):
    return read_text(text.replace(" | ", "\n").replace("¦", "")).problems


def pairs(table):
    return [(code, text) for code, texts in table.items() for text in texts]


@pytest.mark.parametrize(("code", "text"), pairs(CASES))
def test_a_mistake_is_told_at_its_place(code, text):
    found = problems_of(f"{text} | {BASE}")
    assert (code, 1, text.index("¦") + 1) in [(p.code, p.place.line, p.place.column) for p in found], list(
        map(str, found)
    )
    assert {p.code for p in found if p.severity == "error"} <= {code}
    for language in ("en", "es"):
        with speaking(language):
            assert all(p.message and p.remedy for p in found)


@pytest.mark.parametrize(("code", "text"), pairs(WHOLE))
def test_a_mistake_of_the_whole_file_is_told_at_its_place(code, text):
    lines = text.split(" | ")
    found = [(p.code, p.place.line, p.place.column) for p in problems_of(text)]
    assert (code, len(lines), lines[-1].index("¦") + 1) in found


def test_every_message_of_the_reader_has_a_case():
    tables = read_tables("problems")
    limits = {code for code in tables["syntax"] if code.startswith("too-")}  # in test_limits.py
    limits |= {"error-in-series", "doubt-in-series"}  # in test_functions.py
    assert tables["syntax"].keys() | tables["meaning"].keys() <= CASES.keys() | WHOLE.keys() | limits


def test_the_base_file_is_clean():
    assert problems_of(BASE) == () == problems_of(FAMILY)


@pytest.mark.parametrize(
    "text",
    [
        "R -> I @ 2·10⁻⁵ + 2×100 + 7–3",
        "R + I -> 2 I ; g*R*(I + 1)",
        "R -> I ; piecewise(0, I + R == 0, R/(I + R))",
        "at floor(time) == 5: g = 1",
        "at time > 5: g = 0 | at time > 5: g = 0, R = 1",
        "scenario a: at time > 5: g = 1 | scenario b: at time > 5: g = 2",
        "index i, j in 1..2 | A[i] -> A[j] @ c[i,j] + c[j,i] | c[i,j] = 1 | A[i] = 1",
        "O -> R @ 1 | I -> O @ 1 | O(0) = 0",
    ],
)
def test_what_only_resembles_a_mistake_gets_no_warning(text):
    assert problems_of(f"{text} | {BASE}") == ()


def test_a_typo_gets_a_suggestion_and_a_caret():
    (found,) = problems_of("I -> R @ gamam | gamma = 0.1 | I = 100")
    assert str(found).splitlines()[:3] == [
        "<text>:1:10: error: 'gamam' has no value [unknown-name]",
        "    I -> R @ gamam",
        "             ^^^^^",
    ]
    assert "Did you mean 'gamma'?" in found.remedy


@pytest.mark.parametrize(("typed", "mended"), [("0,5", "0.5"), ("50,000", "50000"), ("1.250,75", "1250.75")])
def test_a_comma_in_a_number_shows_what_to_type(typed, mended):
    (found,) = problems_of(f"I -> R @ g | I = 1 | g = {typed}")
    assert "comma" in found.message
    assert mended in found.remedy


def test_a_whole_rate_that_looks_like_a_constant_suggests_the_other_mark():
    (found,) = problems_of("S + Z -> E + Z ; k1 | k1 = 1 | S = 9 | Z = 1")
    assert found.severity == "warning"
    assert "@ k1" in found.remedy


def test_all_problems_come_in_one_pass_without_echoes():
    text = "S + I -> 2 I @ beta | I -> R @ gamam | beta = 0,5 | gamma = 1 | S = -3 | I = 1 | spare = 2 | R S -> I @ 1"
    found = [(p.place.line, p.code) for p in problems_of(text)]
    expected = [(2, "unknown-name"), (3, "comma-in-number"), (5, "negative-start"), (7, "unused-parameter")]
    assert found == [*expected, (8, "missing-plus")]


def test_a_table_pasted_with_its_row_numbers_is_refused():
    assert problems_of("1 S -> E | 2 E -> I | 3 I -> R | k1 = 1 | k2 = 1 | k3 = 1 | S = 9")[0].code == "row-number"


def test_a_blank_value_does_not_swallow_the_next_line():
    assert [(p.code, p.place.line) for p in problems_of("I -> R @ a*b | a = | b = 2 | I = 1")] == [("missing-value", 2)]
