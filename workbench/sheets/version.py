"""What one student sees of a sheet. It holds no answer."""

from dataclasses import asdict, dataclass
from pathlib import Path

from workbench.model.parts import flat_name
from workbench.sheets.contents import contents_of
from workbench.sheets.fields import items
from workbench.sheets.parts import Sheet, Task
from workbench.sheets.prose import block_html, inline_html
from workbench.support.results import Json


@dataclass(frozen=True)
class Question:
    """`prompt` and `choices` are HTML; `unit` is plain text. `kind` is `number`, `choice` or `text`."""

    id: str
    kind: str
    prompt: str
    unit: str
    choices: tuple[str, ...]
    name: str


@dataclass(frozen=True)
class Version:
    """`title` is plain text. A part is HTML or a question."""

    title: str
    seed: int
    starter: str
    cases: Path | None
    until: float | None
    show: tuple[str, ...]
    parts: tuple[str | Question, ...]

    def to_dict(self) -> Json:
        parts = [{"kind": "prose", "html": part} if isinstance(part, str) else asdict(part) for part in self.parts]
        return asdict(self) | {"cases": self.cases.name if self.cases else None, "parts": parts}


def student_version(sheet: Sheet, seed: int) -> Version:
    contents = contents_of(sheet, seed)
    show = tuple(flat_name(name.text) for name in items(contents.show)) if contents.show else ()
    parts = tuple(block_html(part) if isinstance(part, str) else _question(part) for part in contents.parts)
    return Version(contents.title, seed, contents.starter_text, contents.cases, contents.until, show, parts)


def _question(task: Task) -> Question:
    choices = tuple(map(inline_html, task.choices))
    return Question(task.id, task.kind, inline_html(task.ask), task.unit, choices, task.name)
