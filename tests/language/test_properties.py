"""Seeded properties of the reader and the writer."""

import random

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import workbench as wb
from workbench.language.reader import read_text
from workbench.language.writer import to_text
from workbench.model.expression import Call, Number, Start, Symbol
from workbench.model.functions import evaluate
from workbench.model.model import Model
from workbench.model.parts import Event, Reaction
from workbench.support.bundled import library_models

SPECIES, PARAMETERS = ("S", "I", "E", "β", "if", "año"), ("k", "lambda", "pi", "exp")

numbers = st.floats(1e-7, 1e7).map(Number)
leaves = st.one_of(numbers, st.sampled_from([*map(Symbol, (*SPECIES, *PARAMETERS, "time")), Start("S")]))


def calls(inner):
    def call(functions, least, most):
        return st.builds(Call, st.sampled_from(functions), st.lists(inner, min_size=least, max_size=most).map(tuple))

    tests = call(["<", ">=", "!="], 2, 2)
    conditions = st.one_of(
        tests, st.builds(lambda f, a, b: Call(f, (a, Call("not", (b,)))), st.sampled_from(["and", "or"]), tests, tests)
    )
    choices = st.tuples(inner, conditions, inner).map(lambda args: Call("piecewise", args))
    return st.one_of(
        call(["+", "*", "min"], 2, 3), call(["/", "^"], 2, 2), call(["-", "sin", "abs"], 1, 1), choices, tests
    )


expressions = st.recursive(leaves, calls, max_leaves=8)
sides = st.dictionaries(st.sampled_from(SPECIES[:-1]), st.sampled_from([1.0, 2.0, 0.5, 1e-5]), max_size=2)
reactions = st.one_of(
    st.tuples(sides, sides, expressions, st.just(False)),
    st.tuples(sides, sides, st.one_of(numbers, st.sampled_from(PARAMETERS).map(Symbol)), st.just(True)),
).filter(lambda parts: parts[0] or parts[1])


@st.composite
def models(draw):
    network = [
        Reaction(tuple(a.items()), tuple(b.items()), law, mass)
        for a, b, law, mass in draw(st.lists(reactions, max_size=4))
    ]
    return Model(
        starts={name: draw(st.floats(0.1, 9).map(Number)) for name in SPECIES},
        definitions={name: draw(st.floats(0.1, 9).map(Number)) for name in PARAMETERS},
        reactions=tuple(network),
        equations={SPECIES[-1]: draw(expressions)},
        events=(Event(Call(">", (Symbol("time"), Number(3.0))), (("k", draw(expressions)),), draw(st.booleans())),),
    )


def slopes(model):
    return {name: evaluate(expr, {**model.values, "time": 0.7}) for name, expr in model.derivatives.items()}


@settings(max_examples=100)
@given(models())
def test_a_model_written_out_and_read_back_has_the_same_derivatives(model):
    again = wb.parse(to_text(model))
    assert slopes(again) == pytest.approx(slopes(model), rel=1e-9, nan_ok=True)
    assert again.events[0].at_start == model.events[0].at_start


def spoken_file(chance):
    """One with units, dates, functions, stages, and delayed and repeated events."""
    pick = chance.choice

    def duration():
        return f"{chance.uniform(1, 40):.{pick([1, 3, 17])}g} {pick(['hours', 'días', 'weeks', 'meses', 'years'])}"

    def rate():
        return pick([f"1/({duration()})", f"{chance.random():.3g} per {pick(['day', 'mes'])}", "k", "1/D", "f(k, D)"])

    def moment():
        return pick([duration(), f"2016-{chance.randint(1, 12):02}-{chance.randint(1, 28):02}", "D", "1/7/(2000)"])

    def event(target):
        wait = pick(["", f" wait {pick([duration(), 'D'])}{pick(['', ' while it holds', ' with values from before'])}"])
        every = f"every {pick([duration(), 'D'])}{pick(['', f' from {moment()}'])}{pick(['', f' until {moment()}'])}"
        at = f"at {pick([f'time >= {moment()}', 'I > E(0)'])}{pick(['', ' after start'])}{wait}"
        return f"{pick([every, at])}: {target} = {pick([f'{target}/2', f'g({target})', '0'])}"

    lines = [
        f"time unit: {pick(['day', 'week', 'year'])} | start date: 2015-05-17",
        "f(a, b) = g(a)/b/k | g(k) = h(k) + k^2 | h(x) = x*k",
        f"S + I -> {pick(['E + I', '2 I'])} @ {rate()} | onset: E -> I @ {rate()} in {chance.randint(1, 4)} stages",
        f"I -> R ; ({rate()})*I{pick(['', ' in 2 stages'])} | death: E -> 0 @ {rate()}",
        f"D = {duration()} | k = {pick([f'1/({duration()})', '0.3 por semana'])} | S(0) = 99 - E(0) | E(0) = 2",
        f"{event('E')} | {event('S')} | scenario other: {event('I')} | scenario other: D = {duration()}, E(0) = 5",
        f"observe cases = new(E) + new(death) | infected: E, I | fit E(0) in 1 .. 9 | fit D in 0 .. {duration()}",
    ]
    return " | ".join(lines).replace(" | ", "\n")


@pytest.mark.parametrize("seed", range(40))
def test_the_writer_keeps_how_a_model_was_spoken(seed):
    model = read_text(spoken_file(random.Random(seed))).model
    again = read_text(text := to_text(model)).model
    assert again == model, text
    assert (again.stages, again.counters, again.functions) == (model.stages, model.counters, model.functions)
    assert to_text(again) == text
    assert "_stage_" not in text


@pytest.mark.parametrize("name", library_models())
def test_line_order_does_not_matter(name):
    model = wb.load(name)
    lines = model.source.splitlines()
    random.Random(name).shuffle(lines)
    shuffled = wb.parse("\n".join(lines))
    busy = {species: 1.0 + position for position, species in enumerate(model.species)}
    assert slopes(shuffled.with_values(busy)) == pytest.approx(slopes(model.with_values(busy)))
    assert shuffled.starting_values == model.starting_values


PIECES = [
    *"()[]+-*/^,;:@='#\\\n .0192eiI_∅²%",
    "->",
    "<->",
    "..",
    " if ",
    " for ",
    "sum(",
    "new(",
    "at ",
    "time",
    "(0)",
    " days",
    " per ",
    " in 2 stages",
    "every ",
    " wait ",
    'series("',
]


@pytest.mark.parametrize("name", [*library_models(), "spoken"])
def test_a_random_edit_gives_a_model_or_a_located_error(name):
    chance = random.Random(name)
    source = spoken_file(chance) if name == "spoken" else wb.load(name).source
    code = [line for line in source.splitlines() if line and not line.startswith("#")]
    original = "\n".join(line.partition("#")[0].strip() for line in code)
    for _ in range(60):
        text = original
        for _ in range(chance.randint(1, 4)):
            start = chance.randrange(len(text))
            text = text[:start] + chance.choice(["", chance.choice(PIECES)]) + text[start + chance.randint(0, 3) :]
        reading = read_text(text)
        assert (reading.model is None) == any(found.severity == "error" for found in reading.problems), text
        for found in reading.problems:
            assert 1 <= found.place.line <= text.count("\n") + 1
            assert found.place.column >= 1
            assert str(found)
