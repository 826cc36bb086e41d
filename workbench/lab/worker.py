"""A worker process: `python -m workbench.lab.worker LANE SERVER_PID`. It does one task at a time, and keeps nothing."""

import json
import os
import signal
import sys
import threading
import time
from collections.abc import Callable
from contextlib import suppress
from functools import partial
from typing import BinaryIO

import psutil

from workbench.lab import tasks
from workbench.lab.frames import FAULT, LAST, MORE, frame, read_frame
from workbench.lab.offer import Offer
from workbench.lab.tasks.request import Request
from workbench.support.errors import WorkbenchError, error, hearing
from workbench.support.jobs import parallel
from workbench.support.progress import watching_progress
from workbench.support.results import Json, plain
from workbench.support.translation import speaking


class Replies:
    def __init__(self, stream: BinaryIO) -> None:
        self._stream = stream
        self._last_progress = 0.0

    def send(self, kind: bytes, message: object) -> None:
        self._stream.write(frame(kind, json.dumps(plain(message), separators=(",", ":")).encode()))
        self._stream.flush()

    def progress(self, label: str, done: int, total: int) -> None:
        if time.monotonic() - self._last_progress > 0.1:
            self._last_progress = time.monotonic()
            self.send(MORE, {"progress": {"label": label, "done": done, "total": total}})


def main(lane: str, server: int) -> None:
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # Ctrl-C is for the server, which then stops its workers
    threading.Thread(target=_leave_with, args=[psutil.Process(server)], daemon=True).start()
    _give_way(lane)
    requests, replies = _private_pipes()
    offer = Offer.from_json(read_frame(requests) or b"")
    with suppress(Exception):  # the first task meets the same fault, and reports it
        tasks.load(lane)
    replies.send(LAST, None)
    while (head := read_frame(requests)) and (body := read_frame(requests)) is not None:
        task, language = json.loads(head)
        with speaking(language), hearing(), parallel(workers=1), watching_progress(replies.progress):
            replies.send(LAST, _outcome(task, body, offer, replies))


def _outcome(task: str, body: bytes, offer: Offer, replies: Replies) -> Json:
    try:
        return {"result": _function(task)(Request.from_json(body, offer, partial(replies.send, MORE)))}
    except WorkbenchError as failure:
        return tasks.refusal(failure)
    except Exception as fault:
        # Its text may name the server's files, so only the teacher's console gets it.
        replies.send(FAULT, f"{task}: {type(fault).__name__}: {str(fault)[:300]!r}")
        return tasks.refusal(error("lab-fault", kind=type(fault).__name__))


def _function(task: str) -> Callable[[Request], Json]:
    if task == "mark":  # not among the tasks that a browser can name
        from workbench.lab.classroom.marker import mark

        return mark
    return tasks.find(task)


def _private_pipes() -> tuple[BinaryIO, Replies]:
    """Take the standard streams for ourselves, so that what a native library prints cannot mix with a reply."""
    requests, replies = os.fdopen(os.dup(0), "rb"), os.fdopen(os.dup(1), "wb")
    nothing = os.open(os.devnull, os.O_RDWR)
    os.dup2(nothing, 0)
    os.dup2(nothing, 1)
    return requests, Replies(replies)


def _give_way(lane: str) -> None:
    """Sliders come first when the processor is busy."""
    if lane != "quick":
        with suppress(psutil.Error):
            own = psutil.Process()
            own.nice(getattr(psutil, "BELOW_NORMAL_PRIORITY_CLASS", own.nice() + (3 if lane == "medium" else 6)))


def _leave_with(server: psutil.Process) -> None:
    """A server that is killed cannot stop its workers."""
    while server.is_running():
        time.sleep(1)
    os._exit(0)


if __name__ == "__main__":
    main(sys.argv[1], int(sys.argv[2]))
