"""The teacher's answer key, for one student or a class."""

from collections.abc import Sequence
from dataclasses import dataclass
from string import ascii_lowercase

from workbench.sheets.answers import answer_key
from workbench.sheets.contents import contents_of
from workbench.sheets.parts import Field, Sheet, Task
from workbench.sheets.prose import plain_text
from workbench.support.progress import report_progress
from workbench.support.results import Json
from workbench.support.translation import tr
from workbench.views.blocks import Block, Code, Heading, Paragraph, Table, number

_DIGITS = 5
_COLUMNS = 6  # as many as a printed page holds


@dataclass(frozen=True)
class Key:
    sheet: Sheet
    values: dict[int, dict[str, float]]  # by seed, then by question

    @property
    def title(self) -> str:
        return tr("Answer key: {title}", title=self.sheet.title)

    def to_dict(self) -> Json:
        sheets = [
            {"seed": seed, "answers": [_entry(task, values) for task in contents_of(self.sheet, seed).tasks]}
            for seed, values in self.values.items()
        ]
        return {"title": self.sheet.title, "sheets": sheets}

    def blocks(self) -> list[Block]:
        """For a class, everyone's numbers in tables; then the first sheet's answers in full."""
        seed, values = next(iter(self.values.items()))
        contents = contents_of(self.sheet, seed)
        blocks = self._class_tables(list(values)) if len(self.values) > 1 and values else []
        blocks.append(Heading(tr("Sheet number {seed}", seed=seed)))
        added: tuple[Field, ...] = ()
        for task in contents.tasks:
            if task.recipe and added != (added := task.recipe.model[len(contents.starter) :]) and added:
                blocks += [Paragraph(tr("Lines added to the starter file:")), Code("\n".join(x.text for x in added))]
            blocks.append(Paragraph(f"{task.id}. {plain_text(task.ask)}"))
            blocks += [Code(answer)] if (answer := _answer(task, values)) else []
            blocks += [Paragraph(f"→ {plain_text(task.key)}")] if task.key else []
        return blocks

    def _class_tables(self, questions: list[str]) -> list[Block]:
        blocks: list[Block] = [Heading(tr("Numeric answers by question"))]
        for start in range(0, len(questions), _COLUMNS):
            part = questions[start : start + _COLUMNS]
            rows = [[seed, *(_rounded(found[question]) for question in part)] for seed, found in self.values.items()]
            blocks.append(Table([tr("Sheet no."), *part], rows))
        return blocks


def key_for(sheet: Sheet, seeds: Sequence[int]) -> Key:
    values: dict[int, dict[str, float]] = {}
    for seed in seeds:
        report_progress(tr("Computing the answers"), len(values), len(seeds))
        values[seed] = answer_key(sheet, seed)
    return Key(sheet, values)


def letter(position: int) -> str:
    return ascii_lowercase[position] if position < len(ascii_lowercase) else str(position + 1)


def _rounded(value: float) -> float:
    return float(f"{value:.{_DIGITS}g}") if abs(value) < 10**_DIGITS else round(value)


def _answer(task: Task, values: dict[str, float]) -> str:
    if task.right is not None:
        return f"{letter(task.right)}) {plain_text(task.choices[task.right])}"
    if not task.recipe:
        return ""
    value = values[task.id]
    margin, answer = task.tolerance.around(value), f"{number(_rounded(value))} {task.unit}".strip()
    return f"{answer}  [{number(_rounded(value - margin))} .. {number(_rounded(value + margin))}]" if margin else answer


def _entry(task: Task, values: dict[str, float]) -> Json:
    value = values.get(task.id)
    return {
        "id": task.id,
        "name": task.name,
        "kind": task.kind,
        "question": plain_text(task.ask),
        "value": value,
        "within": None if value is None else task.tolerance.around(value),
        "unit": task.unit,
        "choice": task.right,
        "key": plain_text(task.key),
    }
