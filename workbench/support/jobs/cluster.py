"""Jobs on a Dask cluster."""

import logging
import math
import time
from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import CancelledError
from contextlib import contextmanager
from functools import partial
from importlib.metadata import PackageNotFoundError, version
from queue import Empty, SimpleQueue
from typing import TYPE_CHECKING
from uuid import uuid4

from workbench.support.errors import error
from workbench.support.jobs.batches import Item, Result, pack, run_batch

if TYPE_CHECKING:
    from distributed import Client, Future


_DISTRIBUTION = "reaction-workbench"
_CONNECT_SECONDS = 5.0
_WORKERLESS_SECONDS = 60.0
_BATCHES_PER_WORKER = 32


@contextmanager
def connected(address: str) -> Iterator["Client"]:
    """A client of the scheduler at `address`, once its machines are known to run this same workbench."""
    try:
        from distributed import Client
    except ImportError:
        raise error("cluster-not-installed") from None
    if not isinstance(address, str) or not address.strip():  # Dask would start a cluster of its own
        raise error("cluster-unreachable", address=address)
    with _silenced("distributed"), _silenced("distributed.client"):
        try:
            client = Client(address, timeout=_CONNECT_SECONDS, set_as_default=False)
        except (OSError, ValueError, TypeError, OverflowError):
            raise error("cluster-unreachable", address=address) from None
        with client:
            _check_versions(client, address)
            yield client


@contextmanager
def _silenced(name: str) -> Iterator[None]:
    """Dask logs a traceback for each failure that we are about to put into words."""
    logger = logging.getLogger(name)
    level = logger.level
    logger.setLevel(logging.CRITICAL + 1)
    try:
        yield
    finally:
        logger.setLevel(level)


def _check_versions(client: "Client", address: str) -> None:
    """Another version could give other numbers without a word."""
    ours = version(_DISTRIBUTION)
    try:
        found = {client.run_on_scheduler(version, _DISTRIBUTION), *client.run(version, _DISTRIBUTION).values()}
    except PackageNotFoundError:
        found = set()
    except OSError:
        raise error("cluster-unreachable", address=address) from None
    if found != {ours}:
        raise error("cluster-version", address=address, version=ours)


def on_cluster(
    function: Callable[[Item], Result], items: Sequence[Item], client: "Client"
) -> Iterator[tuple[int, Result]]:
    """The scheduler gives a lost worker's batches to the others."""
    from distributed import KilledWorker

    address = client.scheduler.address if client.scheduler else ""
    running: dict[Future, int] = {}
    try:
        size = math.ceil(len(items) / (_BATCHES_PER_WORKER * max(len(_workers_of(client)), 1)))
        packed, finished = pack(function), SimpleQueue["Future"]()
        for first in range(0, len(items), size):
            # Inside a partial, the items are safe from Dask, which searches lists and tuples for tasks.
            future = client.submit(partial(run_batch, packed, items[first : first + size]), key=f"workbench-{uuid4()}")
            running[future] = first
            future.add_done_callback(finished.put)
        while running:
            future = _next_finished(finished, client, address)
            yield from enumerate(future.result(), running.pop(future))
    except KilledWorker:
        raise error("cluster-job-kills", address=address) from None
    except (OSError, CancelledError):
        raise error("cluster-lost") from None
    finally:
        for future in running:
            future.release()


def _workers_of(client: "Client") -> dict[str, int]:
    if client.status != "running":
        raise ConnectionError
    return client.nthreads()


def _next_finished(finished: SimpleQueue["Future"], client: "Client", address: str) -> "Future":
    last_seen = time.monotonic()
    while True:
        try:
            return finished.get(timeout=0.5)
        except Empty:
            if _workers_of(client):
                last_seen = time.monotonic()
            elif time.monotonic() - last_seen > _WORKERLESS_SECONDS:
                raise error("cluster-no-workers", address=address, seconds=f"{_WORKERLESS_SECONDS:g}") from None
