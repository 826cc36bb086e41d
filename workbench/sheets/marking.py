"""Checking a student's answer, without giving the right one away."""

from dataclasses import dataclass

from workbench.sheets.answers import computed
from workbench.sheets.contents import contents_of
from workbench.sheets.parts import Recipe, Sheet, Task
from workbench.sheets.prose import plain_text
from workbench.sheets.typed_numbers import readings
from workbench.support.errors import error
from workbench.support.translation import tr

_ROUNDING = 1e-9
_NEAR = 3  # tolerances


@dataclass(frozen=True)
class Verdict:
    """`status` is `right`, `wrong`, `unreadable`, or `unmarked` for an answer in words. `message` is plain text."""

    status: str
    message: str


def check(sheet: Sheet, seed: int, question_id: str, typed: str) -> Verdict:
    """`question_id` is a question's name or its number. For a choice, `typed` is its position, from 0."""
    task = contents_of(sheet, seed).task(question_id)
    if task is None:
        raise error("sheet-question", id=question_id)
    return verdict(task, typed)


def verdict(task: Task, typed: str) -> Verdict:
    if task.recipe:
        return _of_number(task, task.recipe, typed)
    if not task.choices:
        return Verdict("unmarked", tr("Your teacher will read this answer."))
    choice = chosen(task, typed)
    if choice is None:
        return Verdict("unreadable", tr("Choose one of the answers."))
    return Verdict("right", tr("Right.")) if choice == task.right else _wrong(task, tr("Not yet."))


def chosen(task: Task, typed: str) -> int | None:
    return next((position for position in range(len(task.choices)) if typed.strip() == str(position)), None)


def _of_number(task: Task, recipe: Recipe, typed: str) -> Verdict:
    values = readings(typed, task.unit)
    if not values:
        return Verdict("unreadable", tr("Type only a number, such as 12.5 or 3e-4."))
    expected = computed(recipe)
    allowed = task.tolerance.around(expected) + _ROUNDING * (abs(expected) or 1)

    def miss(factor: float) -> float:
        return min(abs(value * factor - expected) for value in values)

    if miss(1) <= allowed:
        return Verdict("right", tr("Right."))
    if miss(1) <= _NEAR * allowed:
        return _wrong(task, tr("Close. Read the value more exactly, and keep more digits."))
    if min(miss(100), miss(0.01)) <= allowed:
        return _wrong(task, tr("Check the scale: a share of 0.25 is 25%."))
    return _wrong(task, tr("Not yet."))


def _wrong(task: Task, opening: str) -> Verdict:
    return Verdict("wrong", f"{opening} {plain_text(task.hint)}".strip())
