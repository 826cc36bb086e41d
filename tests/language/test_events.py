"""Repeated and delayed events as they are typed, and the words that are not reserved for them."""

import pytest

import workbench as wb
from workbench.language.writer import to_text
from workbench.model.expression import Number
from workbench.model.functions import evaluate


def parse(text):
    return wb.parse(text.replace(" | ", "\n"))


@pytest.mark.parametrize(
    ("line", "turns"),
    [
        ("every 3 days from 2", [2, 5, 8, 11, 14]),
        ("every 3 from 2 until 8", [2, 5, 8]),
        ("every 4 from 0", [0, 4, 8, 12]),
        ("every 4 from -5", [3, 7, 11]),
        ("every 4 from -8", [0, 4, 8, 12]),
        ("every week", [7, 14]),
        ("every 0.1 from 0.1 until 0.3", [0.1, 0.2, 0.3]),
        ("start date: 2015-05-17 | every 48 hours from 2015-05-26 until 2015-05-30", [9, 11, 13]),
    ],
)
def test_a_repeated_event_happens_at_each_turn(line, turns):
    table = wb.simulate(parse(f"X' = 0 | {line}: X = X + 1"), until=14, step=0.5)
    assert list(table["X"]) == [sum(turn <= time for turn in turns) for time in table["time"]]


def test_the_period_can_be_set_and_its_counter_is_no_parameter():
    model = parse("X -> 0 @ 0 | X(0) = 64 | gap = 2 | scenario spray: every gap:\n  X = X/2")
    sprayed = model.with_scenario("spray").with_values(gap=3)
    assert sprayed.parameters == {"gap": 3}
    assert wb.simulate(sprayed, until=10)["X"].iloc[-1] == 8
    assert wb.simulate(sprayed, until=10, stochastic=True, seed=1)["X"].iloc[-1] == 8
    assert wb.parse(to_text(sprayed)).events == sprayed.events
    with pytest.raises(wb.WorkbenchError, match="bad-period"):
        sprayed.with_values(gap=0)


@pytest.mark.parametrize(
    ("words", "persistent", "values_at_trigger"),
    [
        ("", True, False),
        ("while it holds", False, False),
        ("with values from before", True, True),
        ("with values from before while it holds", False, True),
    ],
)
def test_a_wait_is_read_and_written(words, persistent, values_at_trigger):
    model = parse(f"time unit: day | X' = 1 | at X > 3 after start wait 1 week {words}: X = 0")
    [event] = model.events
    assert (event.delay, event.persistent, event.values_at_trigger) == (Number(7), persistent, values_at_trigger)
    assert wb.parse(to_text(model)) == model


WORDS = "days day año series every wait stages etapas per por al from until while with start date start_date"
OLD_FILES = [
    "A -> B @ 6/@@ | @@ = 3 | A = 1",
    "@@ -> B @ 2 | @@(0) = 1 | A = 1 | A -> 0 @ 2",
    "@@: A -> B | k1 = 2 | A = 1",
    "A -> 2 @@ @ 2 | A = 1 | observe x = 1/@@",
    "A -> B @ 1 +\n@@ | @@ = 1 | A = 1",
    "A -> B ; @@*A | @@ = 2 | A = 1 | at time > @@ and not @@ < 1: @@ = 4/@@",
    "A -> B @ @@ | @@ = 0 | A = 1 | @@: at time >= 0: @@ = 2",
    "A -> B @ @@ | @@ = 2 | A = 1 | scenario @@: @@ = 1 | fit @@ in 0 .. 2*@@",
    "index @@ in 2..2 | A -> B[@@] @ 4/@@ if @@ > 1 | A = 1",
]


@pytest.mark.parametrize("word", WORDS.split())
def test_the_new_words_are_still_names(word):
    """In each of these files of release 0.1, A leaves at the rate 2."""
    for text in OLD_FILES:
        model = parse(text.replace("@@", word))
        assert (model.time_unit, model.start_date) == (None, None), text
        rate = evaluate(model.derivatives["A"], {**model.values, word: model.values.get(word) or 2})
        assert rate == -2, text
