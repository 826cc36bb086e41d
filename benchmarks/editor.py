"""How long `workbench lsp` takes to answer for `dengue`, each time just after an edit, over its real protocol.

The target is 100 ms. Timing begins as soon as the server has started, while R0's process is still loading.
On a busy machine, read the CPU time, which leaves out that process.
"""

import statistics
import sys
import time
from collections import defaultdict
from pathlib import Path

import psutil

sys.path.insert(0, str(Path(__file__).resolve().parents[1]))

from tests.editor.client import Client, position
from workbench.support.bundled import library_models

ROUNDS, TARGET = 20, 100


def main() -> int:
    path = library_models()["dengue"]
    uri, text = path.as_uri(), path.read_text(encoding="utf-8")
    name = {"position": position(text, "@ |sigma")}
    requests = {
        "hover": name,
        "completion": name,
        "definition": name,
        "rename": name | {"newName": "onset_rate"},
        "formatting": {"options": {"tabSize": 4, "insertSpaces": True}},
    }
    times: dict[str, list[float]] = defaultdict(list)
    work: dict[str, list[float]] = defaultdict(list)
    started, worked = time.perf_counter(), 0.0

    def lap(job: str) -> None:
        nonlocal started, worked
        times[job].append(1000 * (time.perf_counter() - started))
        before, worked = worked, 1000 * sum(psutil.Process(client.process.pid).cpu_times()[:2])
        work[job].append(worked - before)
        started = time.perf_counter()

    with Client() as client:
        lap("starting the server")
        for turn in range(ROUNDS):
            for number, (method, params) in enumerate(requests.items()):
                assert not client.write(uri, text.replace("beta = 0.9", f"beta = 0.9{turn}{number}"))
                lap("errors after an edit")
                assert "code" not in client.about(uri, method, **params)
                lap(method)
            time.sleep(0.35)  # a pause in typing, in which the server begins on R0
            started = time.perf_counter()
        for turn in range(ROUNDS):
            client.write(uri, text.replace("beta = 0.9", f"beta = 0.8{turn}"))
            started = time.perf_counter()
            assert "R0 = " in client.about(uri, "hover", position=position(text, "|title"))["contents"]["value"]
            lap("R0, with no pause after the edit")
    print("| job | median, ms | slowest, ms | the server's CPU time, mean, ms |\n|---|--:|--:|--:|")
    for job, taken in times.items():
        print(f"| {job} | {statistics.median(taken):.0f} | {max(taken):.0f} | {statistics.mean(work[job]):.0f} |")
    return int(any(statistics.median(times[job]) > TARGET for job in ("errors after an edit", *requests)))


if __name__ == "__main__":
    sys.exit(main())
