"""Worker processes, kept between calls. loky starts them afresh, and never runs the user's script again."""

import os
import signal
import sys
import threading
import time
from collections.abc import Callable
from concurrent.futures import Future
from typing import Any

_IDLE_SECONDS = 120
_ONE_THREAD = dict.fromkeys(
    ["OMP_NUM_THREADS", "OPENBLAS_NUM_THREADS", "MKL_NUM_THREADS", "VECLIB_MAXIMUM_THREADS"], "1"
)

_workers: list["Worker"] = []
_hiring = threading.Lock()
if hasattr(os, "register_at_fork"):
    os.register_at_fork(after_in_child=_workers.clear)  # they are the parent's


class Worker:
    """One process with an executor of its own, so that its death costs only its own batch."""

    def __init__(self) -> None:
        self.is_hired = False
        self._executor: Any = None
        self._last_used = 0.0

    @property
    def is_started(self) -> bool:
        return self._executor is not None and time.monotonic() - self._last_used < _IDLE_SECONDS

    def submit(self, function: Callable[..., Any], *arguments: Any) -> Future[Any]:
        from loky import ProcessPoolExecutor

        if self._executor is None:
            self._executor = ProcessPoolExecutor(
                1, timeout=_IDLE_SECONDS, initializer=_settle_in, initargs=(os.getpid(),), env=_ONE_THREAD
            )
        if hasattr(signal, "pthread_sigmask"):
            _shield_from_interrupts()
        running: Future[Any] = self._executor.submit(function, *arguments)
        running.add_done_callback(self._note_use)
        return running

    def _note_use(self, _: Future[Any]) -> None:
        self._last_used = time.monotonic()

    def stop(self) -> None:
        if self._executor is None:
            return
        # loky leaves this thread to free the semaphores, and warns of a leak if Python exits in the middle of that.
        sender = getattr(getattr(self._executor, "_call_queue", None), "_thread", None)
        self._executor.shutdown(kill_workers=True)
        self._executor = None
        if sender is not None:
            sender.join(timeout=1)

    def release(self) -> None:
        if is_in_pool():  # such a process waits for its children before it exits
            self.stop()
        self.is_hired = False


def hire(most: int) -> Worker | None:
    """A free worker, unless `most` are busy already. Threads that ask at once share the same few."""
    with _hiring:
        free = [worker for worker in _workers if not worker.is_hired]
        if len(_workers) - len(free) >= most:
            return None
        if not free:
            _workers.append(Worker())
        worker = max(free or _workers[-1:], key=lambda worker: worker.is_started)
        worker.is_hired = True
        return worker


def is_in_pool() -> bool:
    """Whether this process was itself started by `multiprocessing` or loky."""
    pools = sys.modules.get("multiprocessing")
    return pools is not None and pools.parent_process() is not None


def has_started_worker() -> bool:
    return any(worker.is_started and not worker.is_hired for worker in _workers)


def _shield_from_interrupts() -> None:
    """A process inherits this thread's blocked signals, so Ctrl-C cannot catch it half started and print a trace."""
    from multiprocessing import resource_tracker

    resource_tracker.ensure_running()  # first, since starting it unblocks them
    signal.pthread_sigmask(signal.SIG_BLOCK, {signal.SIGINT})


def _settle_in(parent: int) -> None:
    """In the worker: Ctrl-C is for the parent to handle, and the worker must not outlive it."""
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    threading.Thread(target=_exit_after, args=(parent,), daemon=True).start()


def _exit_after(parent: int) -> None:
    import psutil

    try:
        process = psutil.Process(parent)
        while process.is_running() and process.status() != psutil.STATUS_ZOMBIE:
            time.sleep(0.5)
    except psutil.NoSuchProcess:
        pass
    os._exit(1)
