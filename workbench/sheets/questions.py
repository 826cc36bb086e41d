"""Reading one `question` block."""

import re
from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path
from typing import get_args

from workbench.fitting.settings import Noise
from workbench.sheets.fields import Fields, Mistakes, number_in, piece
from workbench.sheets.names import name_from
from workbench.sheets.parts import Field, Recipe, Task, Tolerance
from workbench.support.errors import Place, closest, error, listed

_MEASURES = ("value", "peak time", "peak", "endemic", "threshold", "lower", "upper", "count")
_CHOICES = ("right", "wrong")
_WITH_ANSWER = ("unit", "within", "set", "scenario", "at", "until", "fit")
_KEYS = ("name", "ask", "answer", *_WITH_ANSWER, *_CHOICES, "hint", "key")
_TIME_KEYS = {"value": "at", "peak": "until", "peak time": "until"}
_NAME = re.compile(r"(?!\d+$)(?:[^\W_]|-){1,60}")


def read_task(
    number: int, opening: Place, lines: Sequence[Field], model: tuple[Field, ...], cases: Path | None
) -> Task:
    mistakes = Mistakes()
    fields = Fields(lines, _KEYS, _CHOICES, mistakes)
    mistakes.stop_if_any()
    if not fields.get("ask"):
        raise error("sheet-missing", opening, key="ask")
    task = Task(str(number), fields.text("ask"), fields.text("unit"), fields.text("hint"), fields.text("key"))
    if (name := fields.get("name")) and not _NAME.fullmatch(name.text):
        raise error("sheet-name", name.place, name=name.text)
    task, answer = replace(task, name=fields.text("name")), fields.get("answer")
    _refuse(fields, _CHOICES if answer else _WITH_ANSWER)
    if answer:
        recipe = _recipe(answer, fields, model, cases)
        return replace(task, recipe=recipe, tolerance=_tolerance(fields.get("within"), recipe) or task.tolerance)
    marks = [key for key, _ in fields.entries if key in _CHOICES]
    if marks and (marks.count("right") != 1 or len(marks) < 2):
        raise error("sheet-choices", opening)
    choices = tuple(field.text for key, field in fields.entries if key in _CHOICES)
    return replace(task, choices=choices, right=marks.index("right") if marks else None)


def with_names(tasks: Sequence[Task], blocks: Sequence[Sequence[Field]], borrowed: Sequence[str]) -> list[Task]:
    """Each task with its wording and a name of its own. `blocks` are their lines, before any number is put in."""
    written = [Fields(lines, _KEYS, _CHOICES, Mistakes()) for lines in blocks]
    wordings = [fields.text("ask") for fields in written]
    borrowed = borrowed if len(borrowed) == len(tasks) else [""] * len(tasks)
    given, named = {task.name for task in tasks}, {}
    for task, fields, wording, other in zip(tasks, written, wordings, borrowed, strict=True):
        if line := fields.get("name"):
            if line.text != task.name:
                raise error("sheet-name", line.place, name=line.text)
            if task.name in named:
                raise error("sheet-name-twice", line.place, name=task.name)
        whole = " ".join(field.text for _, field in fields.entries)
        name = (
            task.name or (other not in given and other) or name_from(whole if wordings.count(wording) > 1 else wording)
        )
        while name in named:
            name = name_from(name)
        named[name] = replace(task, name=name, wording=wording)
    return list(named.values())


def _refuse(fields: Fields, keys: Sequence[str]) -> None:
    """A line that would be ignored is a mistake: the teacher meant something by it."""
    for key, field in fields.entries:
        if key in keys:
            raise error("sheet-misplaced", field.place, key=key)


def _recipe(answer: Field, fields: Fields, model: tuple[Field, ...], cases: Path | None) -> Recipe:
    match = re.match(rf"({'|'.join(_MEASURES)}) +\S", answer.text)
    if not match:
        guess = closest(answer.text.split()[0], _MEASURES)
        raise error("sheet-measure", answer.place, text=answer.text, known=listed(_MEASURES), suggestion=guess)
    measure, subject = match[1], piece(answer, match.end(1))
    time_key = _TIME_KEYS.get(measure, "")
    _refuse(fields, [key for key in ("at", "until") if key != time_key])
    time, noise = fields.get(time_key), fields.get("fit")
    if measure in ("lower", "upper") and not noise:
        raise error("sheet-missing", answer.place, key="fit")
    if noise and not cases:
        raise error("sheet-no-cases", noise.place)
    if noise:
        one_of(noise, get_args(Noise))
    if measure == "count":
        one_of(subject, ("species", "reactions"))
    return Recipe(
        measure,
        subject,
        model,
        scenario=fields.get("scenario"),
        settings=fields.get("set"),
        noise=noise.text if noise else None,
        cases=cases,
        time=number_in(time, zero=time_key == "at") if time else None,
    )


def one_of(field: Field, known: Sequence[str]) -> None:
    if field.text not in known:
        raise error(
            "sheet-word", field.place, text=field.text, known=listed(known), suggestion=closest(field.text, known)
        )


def _tolerance(within: Field | None, recipe: Recipe) -> Tolerance | None:
    if within is None:
        return Tolerance(0, relative=False) if recipe.measure == "count" else None
    if within.text.endswith("%"):
        return Tolerance(number_in(piece(within, 0, -1)) / 100, relative=True)
    return Tolerance(number_in(within, zero=True), relative=False)
