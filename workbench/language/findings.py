"""The problems of one file, gathered so that all are reported at once."""

from collections.abc import Iterable, Iterator
from contextlib import contextmanager

from workbench.language.syntax.tokens import Token
from workbench.language.syntax.vocabulary import Vocabulary
from workbench.support.errors import Edit, Place, Problem, closest

_MOST_PROBLEMS = 300
_MOST_SUGGESTIONS = 30


class Mistake(Exception):
    """Ends the reading of one statement."""

    def __init__(self, code: str, token: Token, /, *fix: Edit, **details: object) -> None:
        self.code, self.token, self.fix, self.details = code, token, fix, details


class Refusal(Exception):
    """Ends the reading of the file. The reason is among the findings."""


class Findings:
    def __init__(self, text: str, path: str) -> None:
        self.path = path
        self.lines = text.split("\n")
        self.doubtful: set[str] = set()  # names on lines with mistakes: more about them would be noise
        self.explained: set[str] = set()  # names whose lack of effect a warning has accounted for
        self.vocabulary = Vocabulary()
        self.errors = 0
        self._found: dict[tuple[int, int, str], Problem] = {}

    def has(self, code: str, token: Token) -> bool:
        return (token.line, token.column, code) in self._found

    def add(self, code: str, token: Token, /, *fix: Edit, **details: object) -> None:
        """Record a problem once, however often its line is repeated."""
        if self.has(code, token):
            return
        place = Place(self.path, token.line, token.column, self.lines[token.line - 1], max(token.width, 1), fix)
        found = Problem(code, place, details)
        if found.severity == "error":
            self.errors += 1
            if self.errors > _MOST_PROBLEMS:
                found = Problem("too-many-errors", place, {"limit": _MOST_PROBLEMS})
        elif len(self._found) - self.errors >= _MOST_PROBLEMS:
            return
        self._found[token.line, token.column, code] = found
        if self.errors > _MOST_PROBLEMS:
            raise Refusal

    def relay(self, found: Problem, token: Token) -> None:
        """Record another file's problem at the token that names the file, with its own place in words."""
        if found.place is None or not found.place.line:
            self.add(found.code, token, **found.details)
        else:
            code = "error-in-series" if found.severity == "error" else "doubt-in-series"
            self.add(code, token, place=found.place, message=found.message, remedy=found.remedy)

    def suggest(self, name: str, known: Iterable[str]) -> str | None:
        """Only for the first errors, since each search goes through every name."""
        return closest(name, known) if self.errors < _MOST_SUGGESTIONS else None

    def refuse(self, code: str, token: Token, /, **details: object) -> Refusal:
        self.add(code, token, **details)
        return Refusal()

    @contextmanager
    def catching(self) -> Iterator[None]:
        try:
            yield
        except Mistake as mistake:
            self.add(mistake.code, mistake.token, *mistake.fix, **mistake.details)

    def problems(self) -> tuple[Problem, ...]:
        return tuple(self._found[key] for key in sorted(self._found))
