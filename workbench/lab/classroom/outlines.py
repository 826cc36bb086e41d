"""What a class remembers of each sheet, so that its marks can be read without the sheet's file."""

import json
import re
from collections.abc import Mapping
from dataclasses import asdict, dataclass

from workbench.lab.classroom.store import Store
from workbench.sheets.contents import contents_of
from workbench.sheets.parts import Sheet, Task
from workbench.sheets.prose import plain_text
from workbench.support.errors import error
from workbench.support.translation import LANGUAGES, current_language


@dataclass(frozen=True)
class Item:
    """A question, in plain text. `ask` shows a number that varies as ⟨its name⟩."""

    name: str
    kind: str
    ask: str
    unit: str
    choices: list[str]
    key: str

    def shown(self, typed: str) -> str:
        """An answer as a person reads it."""
        return dict(zip(map(str, range(len(self.choices))), self.choices, strict=True)).get(typed, typed)


@dataclass(frozen=True)
class Outline:
    name: str
    titles: dict[str, str]
    questions: dict[str, list[Item]]  # by language

    @property
    def title(self) -> str:
        return self.titles[current_language()]

    @property
    def items(self) -> list[Item]:
        """In the reader's language, followed by any that only the other has."""
        found: dict[str, Item] = {}
        for language in (current_language(), *LANGUAGES):
            found |= {item.name: item for item in self.questions[language] if item.name not in found}
        return list(found.values())

    def to_json(self) -> str:
        return json.dumps(asdict(self))


def outline_of(name: str, versions: Mapping[str, Sheet]) -> Outline:
    contents = {language: contents_of(sheet, 1) for language, sheet in versions.items()}
    questions = {language: [_item(task) for task in found.tasks] for language, found in contents.items()}
    return Outline(name, {language: found.title for language, found in contents.items()}, questions)


def _item(task: Task) -> Item:
    ask = plain_text(re.sub(r"\{\{ *(\w+) *\}\}", r"⟨\1⟩", task.wording))
    return Item(task.name, task.kind, ask, task.unit, list(map(plain_text, task.choices)), plain_text(task.key))


def stored(store: Store) -> dict[str, Outline]:
    return {name: _parsed(text) for name, text in store.rows("SELECT name, outline FROM sheets ORDER BY name")}


def _parsed(text: str) -> Outline:
    fields = json.loads(text)
    questions = {language: [Item(**item) for item in items] for language, items in fields["questions"].items()}
    return Outline(fields["name"], fields["titles"], questions)


def known(outlines: Mapping[str, Outline], name: str) -> Outline:
    if name not in outlines:
        raise error("lab-not-offered", name=name[:80])
    return outlines[name]
