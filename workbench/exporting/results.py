"""What an export hands back."""

from dataclasses import dataclass
from pathlib import Path
from typing import ClassVar

from workbench.support.errors import Problem, sentences
from workbench.support.results import Displayed, Json

AGREED = 1e-3  # a larger difference is a warning


@dataclass(frozen=True)
class Checked:
    """The written file, run in `program`. The difference from our curves is a share of each curve's greatest value.

    It is infinite if the program did not get to the end of the run.
    """

    program: str
    largest_difference: float
    until: float


@dataclass(frozen=True)
class Document:
    """An export that is not on the disk yet."""

    content: bytes
    notes: tuple[Problem, ...] = ()
    checked: Checked | None = None


@dataclass(frozen=True)
class Exported(Displayed):
    """The files that were written, the model's own first, and what to know when opening them.

    `checked` is None where no program ran the file: a reaction file, `check=False`, or a reason that `notes` gives.
    """

    _view: ClassVar[str] = "exported"

    paths: tuple[Path, ...]
    notes: tuple[Problem, ...] = ()
    checked: Checked | None = None

    def to_dict(self) -> Json:
        checked = self.checked and dict(vars(self.checked))
        return {"paths": [str(path) for path in self.paths], "notes": sentences(self.notes), "checked": checked}
