"""Errors and warnings. Their words live in the catalogue, `problems/*.toml`."""

import sys
import warnings
from collections.abc import Callable, Iterable, Iterator, Mapping
from contextlib import contextmanager
from contextvars import ContextVar
from dataclasses import asdict, dataclass, field
from difflib import get_close_matches
from functools import cache

from workbench.support.results import Json
from workbench.support.translation import current_language, read_tables, tr

_EXCERPT_WIDTH = 110


@cache
def catalogue() -> dict[str, Json]:
    return {code: entry for table in read_tables("problems").values() for code, entry in table.items()}


@dataclass(frozen=True, order=True)
class Edit:
    """`text` in place of one line's characters from `column` up to, but not including, `end_column`."""

    line: int
    column: int
    end_column: int
    text: str

    def applied(self, source: str) -> str:
        return source[: self.column - 1] + self.text + source[self.end_column - 1 :]


@dataclass(frozen=True)
class Place:
    """Where a problem is, and the edits there that would mend it. Lines and columns count from 1; 0 means unknown."""

    path: str
    line: int = 0
    column: int = 0
    source: str = ""
    width: int = 1
    fix: tuple[Edit, ...] = ()

    def __str__(self) -> str:
        return ":".join([self.path, *(str(number) for number in (self.line, self.column) if number)])

    def mended(self) -> list[str]:
        """What the fix makes of this line, if that is short enough to show."""
        text = self.source
        for edit in sorted((edit for edit in self.fix if edit.line == self.line), reverse=True):
            text = edit.applied(text)
        if text == self.source or len(text) > 2 * _EXCERPT_WIDTH:
            return []
        return ["".join(c if c.isprintable() else " " for c in line).strip() for line in text.split("\n")]

    def excerpt(self) -> list[str]:
        """The line with a caret under the place; a long line is cut around it."""
        if not self.source:
            return []
        first = max(0, self.column - 70) if len(self.source) > _EXCERPT_WIDTH else 0
        shown = "".join(c if c.isprintable() else " " for c in self.source[first : first + _EXCERPT_WIDTH])
        if not self.column:
            return [shown]
        offset = self.column - 1 - first
        return [shown, " " * offset + "^" * max(1, min(self.width, len(shown) - offset))]


@dataclass(frozen=True)
class Problem:
    """An error, a warning or a note, worded in the reader's language when it is shown."""

    code: str
    place: Place | None = None
    details: Mapping[str, object] = field(default_factory=dict)

    @property
    def severity(self) -> str:
        return str(catalogue()[self.code].get("severity", "error"))

    @property
    def message(self) -> str:
        return self._words(0)

    @property
    def remedy(self) -> str:
        guess = self.details.get("suggestion")
        if self.place and (lines := self.place.mended()):
            guess = tr("', then '").join(lines)
        return (tr("Did you mean '{name}'?", name=guess) + " " if guess else "") + self._words(1)

    @property
    def sentence(self) -> str:
        """The message and the remedy as running text, for a page or a list of notes."""
        first, space, rest = self.message.partition(" ")
        template = catalogue()[self.code][current_language()][0]
        first = first if template.startswith("{") else first[:1].upper() + first[1:]  # a user's name keeps its case
        return f"{first}{space}{rest}. {self.remedy}".strip()

    def _words(self, part: int) -> str:
        return str(catalogue()[self.code][current_language()][part]).format(**self.details)

    def __str__(self) -> str:
        severity = {"error": tr("error"), "warning": tr("warning"), "note": tr("note")}[self.severity]
        head = f"{self.place}: " if self.place else ""
        excerpt = [f"    {line}" for line in self.place.excerpt()] if self.place else []
        return "\n".join([f"{head}{severity}: {self.message} [{self.code}]", *excerpt, f"  {self.remedy}"])

    def to_dict(self) -> Json:
        place = self.place or Place("")
        return {
            "code": self.code,
            "severity": self.severity,
            "path": place.path or None,
            "line": place.line or None,
            "column": place.column or None,
            "end_column": place.column + place.width if place.column else None,
            "message": self.message,
            "remedy": self.remedy,
            "fix": [asdict(edit) for edit in place.fix],
        }


class WorkbenchError(ValueError):
    """Something in the user's input stops the work. `problems` says what, where, and how to mend it."""

    def __init__(self, problems: Iterable[Problem]) -> None:
        self.problems = tuple(problems)
        super().__init__(self.problems)

    def __str__(self) -> str:
        return "\n".join(map(str, self.problems))

    @property
    def code(self) -> str:
        """The code of the first error."""
        return next(found.code for found in self.problems if found.severity == "error")


def problem(code: str, place: Place | None = None, /, **details: object) -> Problem:
    """A catalogue entry with its details. A `suggestion` detail becomes "Did you mean ...?"."""
    return Problem(code, place, details)


def error(code: str, place: Place | None = None, /, **details: object) -> WorkbenchError:
    return WorkbenchError([Problem(code, place, details)])


class InputWarning(UserWarning):
    """What the command line prints as a warning."""


_listener: ContextVar[Callable[[Problem], None] | None] = ContextVar("listener", default=None)


def warn(found: Problem) -> None:
    """Tell the user of a doubt that does not stop the work: through the front end, or else as a Python warning."""
    if listener := _listener.get():
        listener(found)
    elif found.severity == "warning":
        level, frame = 1, sys._getframe()
        while frame.f_back and frame.f_globals.get("__name__", "").startswith("workbench."):
            level, frame = level + 1, frame.f_back
        warnings.warn(f"{found.place}: {found.sentence}" if found.place else found.sentence, InputWarning, level)


@contextmanager
def hearing(listener: Callable[[Problem], None] = lambda found: None) -> Iterator[None]:
    """Hand the warnings of the work inside to `listener`. With none, they are dropped."""
    token = _listener.set(listener)
    try:
        yield
    finally:
        _listener.reset(token)


def sentences(problems: Iterable[Problem]) -> list[str]:
    return [found.sentence for found in problems]


def closest(name: str, known: Iterable[str]) -> str | None:
    """The known name that a misspelt one most likely means."""
    by_folded = {candidate.casefold(): candidate for candidate in known if len(candidate) < 200}
    matches = get_close_matches(name[:200].casefold(), by_folded, n=1, cutoff=0.6)
    return by_folded[matches[0]] if matches else None


def listed(names: Iterable[object], most: int = 12) -> str:
    """Names joined with commas, cut short when there are many."""
    words = [str(name) for name in names]
    return ", ".join(words[:most]) + (", ..." if len(words) > most else "")
