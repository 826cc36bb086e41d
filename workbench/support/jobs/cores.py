"""Jobs on this machine's cores.

The calling process starts on the jobs at once, and workers join it only when enough work is left. So short work pays
nothing for them, long work overlaps their start, and whatever a worker fails to do is simply done again.
"""

import threading
import time
from collections import deque
from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import FIRST_COMPLETED, BrokenExecutor, Future, wait
from contextlib import suppress
from queue import Empty, SimpleQueue
from typing import Generic

from workbench.support.jobs.batches import Item, Result, pack, run_alone, run_batch
from workbench.support.jobs.workers import Worker, has_started_worker, hire

_TICK = 0.05
_PATIENCE = 0.3  # seconds alone before any worker is started
_STARTING_COST = 1.0  # seconds that a new worker needs for its imports
_BATCH_SECONDS = 1.0
_LIVES = 3


def on_cores(
    function: Callable[[Item], Result], items: Sequence[Item], cores: int, *, at_once: bool
) -> Iterator[tuple[int, Result]]:
    crew: _Crew[Item, Result] = _Crew(pack(function), items, cores, at_once)
    left = set(range(len(items)))
    recruiter = threading.Thread(target=crew.recruit, daemon=True)
    recruiter.start()
    try:
        while left:
            for position, result in crew.next_results(function):
                if position in left:
                    left.remove(position)
                    yield position, result
    finally:
        crew.over.set_result(None)
        recruiter.join()


class _Crew(Generic[Item, Result]):
    """The queue of one call's jobs, and the threads that each feed one worker from it."""

    def __init__(self, packed: bytes, items: Sequence[Item], cores: int, at_once: bool) -> None:
        self.packed, self.items, self.cores, self.at_once = packed, items, cores, at_once
        self.waiting = deque(range(len(items)))
        self.with_starters: deque[int] = deque()  # given to workers that are still importing
        self.delivered: SimpleQueue[list[tuple[int, Result]]] = SimpleQueue()
        self.over: Future[None] = Future()
        self.began = time.perf_counter()
        self.done_here = 0

    def next_results(self, function: Callable[[Item], Result]) -> list[tuple[int, Result]]:
        """What a worker has delivered, or else one job done here, or else nothing after a short wait."""
        if self.delivered.empty():
            own = _take(self.waiting, 1)
            if not own and self._seconds_each() < _STARTING_COST / 2:
                own = _take(self.with_starters, 1)
            if own:
                result = run_alone(function, self.items[own[0]])
                self.done_here += 1
                return [(own[0], result)]
        try:
            return self.delivered.get(timeout=_TICK)
        except Empty:
            return []

    def _seconds_each(self) -> float:
        return (time.perf_counter() - self.began) / max(self.done_here, 1)

    def recruit(self) -> None:
        feeders: list[threading.Thread] = []
        while not self.over.done():
            while self._pays(len(feeders) + 1) and (worker := hire(self.cores - 1)):
                feeders.append(threading.Thread(target=self._feed, args=(worker,), daemon=True))
                feeders[-1].start()
            wait([self.over], timeout=_TICK)
        for feeder in feeders:
            feeder.join()

    def _pays(self, workers: int) -> bool:
        if workers > min(self.cores - 1, len(self.items) - 1) or not self.waiting:
            return False
        elapsed = time.perf_counter() - self.began
        if self.at_once or (elapsed >= _TICK and has_started_worker()):
            return True
        return elapsed >= _PATIENCE and self._seconds_each() * len(self.waiting) > workers * _STARTING_COST

    def _feed(self, worker: Worker) -> None:
        size, lives = 1, _LIVES
        while lives and not self.over.done() and (batch := self._batch(size)):
            began = time.perf_counter()
            try:
                self._send(worker, batch)
            except Exception as failure:
                # If the job itself is at fault, the calling process will meet the same error and raise it.
                self.waiting.extendleft(reversed(batch))
                size, lives = 1, lives - 1 if isinstance(failure, BrokenExecutor) else 0
                worker.stop()
            else:
                size = min(4 * size, max(1, round(len(batch) * _BATCH_SECONDS / (time.perf_counter() - began + 1e-6))))
        worker.release()

    def _batch(self, size: int) -> list[int]:
        """Batches shrink near the end, so that all cores finish together."""
        return _take(self.waiting, max(1, min(size, len(self.waiting) // (2 * self.cores))))

    def _send(self, worker: Worker, batch: list[int]) -> None:
        if not worker.is_started:
            self.with_starters.extend(batch)
        try:
            running = worker.submit(run_batch, self.packed, [self.items[position] for position in batch])
            wait([running, self.over], return_when=FIRST_COMPLETED)
        finally:
            with suppress(ValueError):
                self.with_starters.remove(batch[0])
        if running.done():
            self.delivered.put(list(zip(batch, running.result(), strict=True)))
        else:
            worker.stop()


def _take(queue: deque[int], count: int) -> list[int]:
    taken: list[int] = []
    with suppress(IndexError):
        while len(taken) < count:
            taken.append(queue.popleft())
    return taken
