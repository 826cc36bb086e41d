"""A browser's request. Nothing in it is trusted to have the right type, and nothing in it is ever a path."""

import base64
import json
import re
from collections.abc import Callable, Mapping
from dataclasses import dataclass, replace
from functools import cache, cached_property, lru_cache
from typing import TypeVar

from workbench.exchange.series_files import Uploads
from workbench.lab.offer import Offer
from workbench.language.editing import with_values_written
from workbench.language.reader import Reading, read_text
from workbench.language.writer import value_text
from workbench.model.model import Model
from workbench.model.parts import flat_name
from workbench.support.bundled import example_series
from workbench.support.errors import WorkbenchError, error
from workbench.support.results import Json

T = TypeVar("T")

_MARK = ".918273645"
_DATA_MEGABYTES = 2  # they stay in the caches below; the page itself takes less


@cache
def _bundled_tables() -> Uploads:
    """So that an example runs wherever its text is pasted or sent."""
    return Uploads(tuple((path.name, path.read_bytes()) for path in example_series().values()))


@lru_cache(maxsize=512)  # each student of a large class has a text of their own
def reading_of(text: str, uploads: Uploads | None = None) -> Reading:
    return read_text(text, series=uploads)


@lru_cache(maxsize=512)
def _marked(text: str, keys: tuple[str, ...], uploads: Uploads) -> str:
    """The text with a numbered mark for each value, so that a slider's every move need not parse it again."""
    return with_values_written(text, {key: f"{position}{_MARK}" for position, key in enumerate(keys)}, uploads)


@dataclass(frozen=True)
class Request:
    """`tell` sends the browser a part of the answer ahead of the rest."""

    fields: Mapping[str, object]
    offer: Offer
    tell: Callable[[Json], None]

    @classmethod
    def from_json(cls, body: bytes, offer: Offer, tell: Callable[[Json], None]) -> "Request":
        try:
            return cls(_typed(json.loads(body), dict), offer, tell)
        except (ValueError, RecursionError):
            raise _bad() from None

    def has(self, name: str) -> bool:
        return self.fields.get(name) not in (None, "")

    def text(self, name: str) -> str:
        return _text(self.fields[name]) if self.has(name) else ""

    def texts(self, name: str) -> list[str]:
        return [_text(item) for item in _typed(self.fields.get(name) or [], list)]

    def number(self, name: str) -> float | None:
        return _number(self.fields[name]) if self.has(name) else None

    def numbers(self, name: str) -> list[float]:
        return [_number(item) for item in _typed(self.fields.get(name) or [], list)]

    def whole(self, name: str, allowed: range) -> int:
        number = self.number(name) or 0
        if int(number) != number or int(number) not in allowed:
            raise _bad()
        return int(number)

    def part(self, name: str) -> "Request":
        return replace(self, fields=_typed(self.fields.get(name) or {}, dict))

    def parts(self, name: str) -> list["Request"]:
        return [replace(self, fields=_typed(item, dict)) for item in _typed(self.fields.get(name) or [], list)]

    def choice(self, name: str, offered: Mapping[str, T]) -> T:
        """The only way from a browser's word to anything on the server."""
        if self.text(name) not in offered:
            raise error("lab-not-offered", name=self.text(name)[:80])
        return offered[self.text(name)]

    def upload(self) -> tuple[bytes, str]:
        """The content of the student's file, and its name for messages."""
        return self.part("upload")._as_file()

    def _as_file(self) -> tuple[bytes, str]:
        try:
            return base64.b64decode(self.text("content"), validate=True), self.text("name")[-120:]
        except ValueError:
            raise _bad() from None

    @cached_property
    def data_files(self) -> Uploads:
        """All that `series(...)` can read: the uploads, and after them the tables that ship with the examples."""
        files = [file._as_file() for file in self.parts("files")]
        if sum(len(content) for content, _ in files) > _DATA_MEGABYTES * 1e6:
            raise error("lab-upload-too-large", megabytes=_DATA_MEGABYTES)
        return Uploads(tuple((name, content) for content, name in files) + _bundled_tables().files)

    def reading(self, text: str) -> Reading:
        return reading_of(text, self.data_files)

    def values(self) -> dict[str, float]:
        return {_text(key): _number(value) for key, value in self.part("values").fields.items()}

    def written(self) -> str:
        """The file's text with the sliders' values in it."""
        text, values = self.text("text"), self.values()
        if not values:
            return text
        model = self.reading(text).unwrap()
        if _MARK in text or not model.sizes.isdisjoint(values):
            return with_values_written(text, values, self.data_files)
        numbers = [value_text(model, flat_name(key), value) for key, value in values.items()]
        return re.sub(
            rf"(\d+){re.escape(_MARK)}",
            lambda mark: numbers[int(mark[1])],
            _marked(text, tuple(values), self.data_files),
        )

    def model(self) -> Model:
        """The model as the editor shows it."""
        return self._in_scenario(self.reading(self.written()).unwrap())

    def moving_model(self) -> Model:
        """The same numbers as `model` without reading the text again, for what follows a slider."""
        return self._in_scenario(self.reading(self.text("text")).unwrap().with_values(self.values()))

    def _in_scenario(self, model: Model) -> Model:
        # An edit may have removed the scenario; the page then learns that from the file's list of them.
        name = self.text("scenario")
        return model.with_scenario(name) if name in model.scenarios else model


def _bad() -> WorkbenchError:
    return error("lab-bad-request")


def _typed(value: object, kind: type[T]) -> T:
    if not isinstance(value, kind):
        raise _bad()
    return value


def _text(value: object) -> str:
    """Half of a character, which JavaScript allows, could not be written to any file."""
    return _typed(value, str).encode(errors="replace").decode()


def _number(value: object) -> float:
    if isinstance(value, bool) or not isinstance(value, int | float) or not -1e308 < value < 1e308:
        raise _bad()
    return float(value)
