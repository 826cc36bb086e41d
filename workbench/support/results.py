"""What results have in common: a JSON form, and a display in Jupyter."""

import math
from collections.abc import Callable, Mapping
from typing import Any, ClassVar, NoReturn, Protocol, TypeVar

Json = dict[str, Any]  # what `json` reads and writes, whose values have no fixed type

K = TypeVar("K")
V = TypeVar("V")


class FrozenMap(dict[K, V]):
    """A dictionary that cannot change. Unlike `MappingProxyType`, it can be hashed and sent to a worker."""

    def _refuse(self, *_: object, **__: object) -> NoReturn:
        raise TypeError("this mapping cannot be changed")

    __setitem__ = __delitem__ = __ior__ = clear = pop = popitem = setdefault = update = _refuse

    def __hash__(self) -> int:  # type: ignore[override]
        return hash(frozenset(self.items()))

    def __reduce__(self) -> tuple[object, ...]:
        return type(self), (dict(self),)


class Displayed:
    """Shown in Jupyter by the module of `workbench.views` that `_view` names.

    The package's `__init__` supplies `_render`, so that no lower layer imports the views.
    """

    _view: ClassVar[str]
    _render: ClassVar[Callable[["Displayed"], str]]

    def _repr_html_(self) -> str:
        return Displayed._render(self)


class Result(Protocol):
    """What a command can print."""

    _view: ClassVar[str]

    def to_dict(self) -> Json: ...


def as_json(content: Mapping[str, object]) -> Json:
    return {str(key): plain(item) for key, item in content.items()}


def plain(value: object) -> object:
    """`value` as JSON can hold it: built-in types, with None for NaN and infinity."""
    if isinstance(value, Mapping):
        return as_json(value)
    if isinstance(value, list | tuple):
        return [plain(item) for item in value]
    if hasattr(value, "tolist"):
        return plain(value.tolist())
    if isinstance(value, float) and not math.isfinite(value):
        return None
    return value
