"""Native libraries work on others' files in a process of their own, so that a crash or a hang becomes a message.

The process is started on first use and kept, since importing those libraries costs more than most of their work.
"""

import atexit
import faulthandler
import os
import pickle
import pkgutil
import subprocess
import sys
import tempfile
import threading
import time
from concurrent.futures import ThreadPoolExecutor, wait
from contextlib import suppress
from pathlib import Path
from typing import Any

from workbench.support.errors import Place, WorkbenchError, error
from workbench.support.translation import current_language, speaking

_SECONDS = 60.0
_BYTES_A_SECOND = 20_000  # a large model gets longer
_MEGABYTES = 2000
_lock = threading.Lock()
_workers: dict[tuple[int, str], "subprocess.Popen[bytes]"] = {}


def isolated(library: str, path: str, function: str, *arguments: object, seconds: float = _SECONDS) -> Any:
    """`function(*arguments)`, in the process that `library` has to itself. `path` is the file that messages name.

    The function is given by its dotted name, so that this process need not import it.
    """
    seconds += round(len(pickle.dumps(arguments)) / _BYTES_A_SECOND)
    request = pickle.dumps((current_language(), seconds, function, arguments))
    with _lock:
        key = (os.getpid(), library)  # a forked child must not share its parent's pipes
        if key not in _workers or _workers[key].poll() is not None:
            _workers[key] = _start()
        outcome, content = _ask(_workers[key], request, seconds)
    if outcome == "result":
        return content
    if outcome == "refusal":
        raise WorkbenchError(content)
    raise error(
        outcome,
        Place(path) if path else None,
        library=library,
        reason=content,
        seconds=f"{seconds:g}",
        megabytes=_MEGABYTES,
    )


def in_copasi(path: str, function: str, *arguments: object, seconds: float = _SECONDS) -> Any:
    """`isolated`, for a function of `exchange.copasi`. COPASI works on files, so an empty folder is passed last."""
    with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as folder:
        return isolated("COPASI", path, f"workbench.exchange.copasi.{function}", *arguments, folder, seconds=seconds)


def _start() -> "subprocess.Popen[bytes]":
    # -P: a student's own `random.py` in the working folder must not be imported.
    folders = [str(Path(__file__).resolve().parents[2]), *filter(None, sys.path[1:])]
    worker = subprocess.Popen(
        [sys.executable, "-P", "-W", "ignore", "-c", f"from {__name__} import serve; serve()"],
        stdin=subprocess.PIPE,
        stdout=subprocess.PIPE,
        stderr=subprocess.DEVNULL,
        env={**os.environ, "PYTHONPATH": os.pathsep.join(folders)},
    )
    atexit.register(_stop, worker)
    return worker


def _stop(worker: "subprocess.Popen[bytes]") -> None:
    worker.kill()
    worker.wait()
    for pipe in filter(None, (worker.stdin, worker.stdout)):
        with suppress(OSError):
            pipe.close()


def _ask(worker: "subprocess.Popen[bytes]", request: bytes, seconds: float) -> tuple[str, Any]:
    started = time.monotonic()
    with ThreadPoolExecutor(1) as pool:
        answer = pool.submit(_exchange, worker, request)
        try:
            while not wait([answer], timeout=0.25).done:
                if time.monotonic() - started > seconds or _megabytes_used(worker.pid) > _MEGABYTES:
                    _stop(worker)
                    return "library-stuck", ""
        except BaseException:  # such as Ctrl-C
            _stop(worker)
            raise
    if answer.exception():
        _stop(worker)
        return "library-crashed", ""
    return answer.result()


def _exchange(worker: "subprocess.Popen[bytes]", request: bytes) -> tuple[str, Any]:
    assert worker.stdin and worker.stdout
    worker.stdin.write(request)
    worker.stdin.flush()
    return pickle.load(worker.stdout)


def _megabytes_used(pid: int) -> float:
    import psutil

    try:
        process = psutil.Process(pid)  # on Windows, a virtual environment's python.exe only launches the real one
        return sum(member.memory_info().rss for member in (process, *process.children())) / 1e6
    except psutil.Error:
        return 0.0


def serve() -> None:
    """The other process: answer requests until the pipe closes."""
    requests, answers = os.fdopen(0, "rb"), os.fdopen(os.dup(1), "wb")
    os.dup2(2, 1)  # whatever a library prints must not get among the answers
    sys.setrecursionlimit(20_000)
    while requests.peek(1):
        language, seconds, function, arguments = pickle.load(requests)
        # Ends this process even if native code hangs after its parent has gone.
        faulthandler.dump_traceback_later(seconds + 5, exit=True)
        with speaking(language):
            answers.write(_answer(function, arguments))
        answers.flush()
        faulthandler.cancel_dump_traceback_later()


def _answer(function: str, arguments: tuple[object, ...]) -> bytes:
    try:
        return pickle.dumps(("result", pkgutil.resolve_name(function)(*arguments)))
    except WorkbenchError as refusal:
        return pickle.dumps(("refusal", refusal.problems))
    except Exception as failure:
        return pickle.dumps(("library-failed", f"{type(failure).__name__}: {failure}"[:300]))
