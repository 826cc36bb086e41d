"""How jobs travel to another process, and how they run there."""

import pickle
import threading
from collections.abc import Callable, Sequence
from contextvars import ContextVar
from functools import lru_cache
from typing import TYPE_CHECKING, Literal, NamedTuple, TypeVar

from workbench.support.progress import watching_progress
from workbench.support.translation import current_language, speaking

if TYPE_CHECKING:
    from distributed import Client


Item = TypeVar("Item")
Result = TypeVar("Result")
EngineName = Literal["auto", "kernel", "roadrunner"]


class Placement(NamedTuple):
    workers: int | None = None
    cluster: "Client | None" = None


_WHEREVER_IT_PAYS = Placement()
_HERE = Placement(workers=1)

placement: ContextVar[Placement] = ContextVar("placement", default=_WHEREVER_IT_PAYS)
engine_choice: ContextVar[EngineName] = ContextVar("engine", default="auto")

# A Dask worker may have several threads, and a compiled model cannot be shared between them.
_one_at_a_time = threading.Lock()


def run_alone(function: Callable[[Item], Result], item: Item) -> Result:
    """One job among many. Jobs of its own stay in its process, and show no progress."""
    token = placement.set(_HERE)
    try:
        with watching_progress(None):
            return function(item)
    finally:
        placement.reset(token)


def pack(function: Callable[[Item], Result]) -> bytes:
    import cloudpickle

    return bytes(cloudpickle.dumps((function, current_language(), engine_choice.get())))


def run_batch(packed: bytes, items: Sequence[object]) -> list[object]:
    with _one_at_a_time:
        function, language, engine = _unpack(packed)
        token = engine_choice.set(engine)
        try:
            with speaking(language):
                return [run_alone(function, item) for item in items]
        finally:
            engine_choice.reset(token)


@lru_cache(maxsize=2)
def _unpack(packed: bytes) -> tuple[Callable[[object], object], str, EngineName]:
    return pickle.loads(packed)
