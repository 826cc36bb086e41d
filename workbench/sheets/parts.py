"""The parts of a lab sheet."""

from dataclasses import dataclass
from pathlib import Path

from workbench.support.errors import Place


@dataclass(frozen=True)
class Sheet:
    """A sheet as the teacher wrote it, with its `{{placeholders}}` still open."""

    title: str
    text: str
    path: str
    folder: Path | None = None  # where a case file that it names is looked for
    names: tuple[str, ...] = ()  # its questions' names in the English file, where this one is a translation


@dataclass(frozen=True)
class Field:
    """The value of a `key: value` line, or a whole line of a model."""

    text: str
    place: Place


@dataclass(frozen=True)
class Recipe:
    """How a numeric answer follows from the model."""

    measure: str
    subject: Field
    model: tuple[Field, ...]  # the starter's lines, then those of the solution in force
    scenario: Field | None = None
    settings: Field | None = None
    noise: str | None = None  # the model is first fitted, with this noise
    cases: Path | None = None
    time: float | None = None  # when a value is read, or until when a peak is sought


@dataclass(frozen=True)
class Tolerance:
    size: float
    relative: bool

    def around(self, value: float) -> float:
        return self.size * abs(value) if self.relative else self.size


@dataclass(frozen=True)
class Task:
    """A question with all that the teacher knows about it. Its texts are Markdown.

    `id` is its number on the page, and `name` is what its answers are kept under.
    """

    id: str
    ask: str
    unit: str = ""
    hint: str = ""
    key: str = ""
    recipe: Recipe | None = None
    tolerance: Tolerance = Tolerance(0.01, relative=True)
    choices: tuple[str, ...] = ()
    right: int | None = None
    name: str = ""
    wording: str = ""  # `ask`, with its {{placeholders}} still open

    @property
    def kind(self) -> str:
        return "number" if self.recipe else "choice" if self.choices else "text"


@dataclass(frozen=True)
class Contents:
    """A sheet with one student's numbers put in. `parts` are Markdown texts and tasks, in order."""

    title: str
    starter: tuple[Field, ...]
    parts: tuple[str | Task, ...]
    cases: Path | None
    until: float | None
    show: Field | None

    @property
    def starter_text(self) -> str:
        return "".join(f"{line.text}\n" for line in self.starter)

    @property
    def tasks(self) -> tuple[Task, ...]:
        return tuple(part for part in self.parts if isinstance(part, Task))

    def task(self, name_or_number: str) -> Task | None:
        return next((task for task in self.tasks if name_or_number in (task.name, task.id)), None)
