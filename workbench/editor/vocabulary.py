"""The words of a reaction file, each with an example and what it does."""

from typing import NamedTuple

from workbench.language.syntax.event_lines import WHILE_IT_HOLDS, WITH_EARLIER_VALUES
from workbench.model.functions import FUNCTIONS
from workbench.support.translation import tr


class Word(NamedTuple):
    text: str
    example: str
    meaning: str = ""


def openings() -> list[Word]:
    """What a line may begin with."""
    return [
        Word("title:", "title: Dengue", tr("The model's name in plots and reports.")),
        Word("time unit:", "time unit: day", tr("The unit of the model's time, and so of its rates.")),
        Word("start date:", "start date: 2015-05-17", tr("The date of time 0. With it, formulas may hold dates.")),
        Word("every", "every 30 days from 60: X = X/2", tr("An event that repeats.")),
        Word("at", "at time >= 60: b = b/2", tr("An event. It fires each time that its condition turns true.")),
        Word("observe", "observe cases = new(I)", tr("What a case file counts.")),
        Word("fit", "fit b in 0.05 .. 2", tr("What a fit may change, with its bounds.")),
        Word("index", "index i in 1..4", tr("A line with this index is repeated for each of its values.")),
        Word("scenario", "scenario village: N = 2000", tr("A named set of values.")),
        Word("infected:", "infected: E, I", tr("The infected species, for R0.")),
    ]


def functions() -> list[Word]:
    return [
        Word("piecewise", "piecewise(0.5, time < 60, 0.2)", tr("The first value whose condition holds, or the last.")),
        Word("sum", "sum(I[i] for i)", tr("A sum over the values of an index.")),
        Word("new", "new(I)", tr("Arrivals in a species, or firings of a reaction, during a reporting interval.")),
        Word("series", 'series("weather.csv", "temp")', tr("A column of a file, joined by straight lines.")),
        Word("log", "log(x)", tr("The natural logarithm.")),
        *(Word(name, f"{name}(x, y)" if how.variadic else f"{name}(x)") for name, how in FUNCTIONS.items()),
    ]


def constants() -> list[Word]:
    return [Word("time", "time", tr("The model's clock, which starts at 0.")), Word("pi", "pi = 3.14159")]


def after_a_rate() -> list[Word]:
    return [
        Word("in 3 stages", "E -> I @ 1/latency in 3 stages", tr("The same mean wait, with less spread (Erlang).")),
        Word("if", "E[i] -> E[i+1] @ k if i < n", tr("Keeps only the repeats for which the condition holds.")),
    ]


def after_a_condition() -> list[Word]:
    return [
        Word("wait", "at I > 100 wait 7 days: b = b/2", tr("The changes come this long after the condition.")),
        Word("after start", "at I < 10 after start: b = 0.3", tr("The event does not fire at time 0.")),
        Word("and", "I > 100 and time < 60"),
        Word("or", "I > 100 or time >= 60"),
    ]


def after_a_wait() -> list[Word]:
    return [
        Word(WHILE_IT_HOLDS, f"wait 7 {WHILE_IT_HOLDS}", tr("The event is cancelled if its condition stops holding.")),
        Word(WITH_EARLIER_VALUES, f"wait 7 {WITH_EARLIER_VALUES}", tr("New values are worked out as the wait begins.")),
    ]


def after_a_period() -> list[Word]:
    return [
        Word("from", "every 30 days from 60: X = X/2", tr("The time of the first turn.")),
        Word("until", "every 30 days until 200: X = X/2", tr("No turn comes after this time.")),
    ]


def look_up(text: str) -> Word | None:
    """By its first word, which for the stages of a reaction is shared with `fit` and `index`."""
    if text in ("in", "stage", "stages"):
        return None if text == "in" else after_a_rate()[0]
    groups = (openings, functions, constants, after_a_rate, after_a_condition, after_a_wait, after_a_period)
    words = [word for group in groups for word in group()]
    exact = [word for word in words if word.text.rstrip(":") == text]
    return next(iter(exact or [word for word in words if word.text.split()[0] == text]), None)
