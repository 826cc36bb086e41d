"""A simulated class on loopback: each student moves a slider once a second, while the teacher watches all the curves.

    python benchmarks/classroom.py [STUDENTS [SECONDS]]

Students send what their page would. Then the server is killed, and every confirmed answer is sought in the folder.
"""

import http.client
import json
import random
import re
import statistics
import subprocess
import sys
import tempfile
import threading
import time
from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing, suppress
from dataclasses import dataclass, field
from itertools import takewhile
from pathlib import Path
from urllib.parse import urlsplit

import psutil

from workbench.lab.classroom.store import Store
from workbench.support.results import Json

SHEET = "1-sir"
SYNC_EVERY, ANSWER_EVERY, BOARD_EVERY, BETWEEN_CURVES = 3, 10, 1.5, 0.05  # seconds
QUESTIONS = ("infectious-period", "r0", "peak-height", "peak-day")
KILLED = (OSError, http.client.HTTPException)


class Browser:
    def __init__(self, link: str) -> None:
        parts = urlsplit(link)
        self.port, self.cookies = parts.port, []
        self.connection = self.connect()
        self.connection.request("GET", f"{parts.path}?{parts.query}")
        self._read(self.connection)

    def connect(self) -> http.client.HTTPConnection:
        return http.client.HTTPConnection("127.0.0.1", self.port)

    def ask(self, task: str, body: Json, connection: http.client.HTTPConnection | None = None) -> Json:
        connection = connection or self.connection
        headers = {"Content-Type": "application/json", "Cookie": "; ".join(self.cookies)}
        connection.request("POST", f"/ask/{task}", json.dumps(body).encode(), headers)
        answer = json.loads(self._read(connection).splitlines()[-1])
        if "result" not in answer:
            raise RuntimeError(answer)
        return answer["result"]

    def _read(self, connection: http.client.HTTPConnection) -> bytes:
        response = connection.getresponse()
        self.cookies += [cookie.split(";")[0] for cookie in response.headers.get_all("set-cookie", [])]
        return response.read()


@dataclass
class Lesson:
    seconds: int
    began: float = 0
    delays: dict[str, list[float]] = field(default_factory=dict)
    confirmed: list[tuple[str, str, str]] = field(default_factory=list)

    def beats(self, what: str, every: float, offset: float) -> Iterator[int]:
        """Each delay counts from when the action was due, so that a backlog cannot hide."""
        beat = 0
        while (due := self.began + (offset + beat) * every) < self.began + self.seconds:
            time.sleep(max(0, due - time.perf_counter()))
            yield beat
            self.delays.setdefault(what, []).append(1000 * (time.perf_counter() - due))
            beat += 1


class Student:
    def __init__(self, link: str, seat: int) -> None:
        self.name, self.browser, self.chance = f"Simulated {seat}", Browser(link), random.Random(seat)
        self.browser.ask("join", {"name": self.name})
        sheet = self.browser.ask("sheet", {"sheet": SHEET})
        self.subject = {"text": sheet["starter"], "values": {}, "until": sheet["until"], "show": sheet["show"]}
        texts = dict.fromkeys(("written", "original"), sheet["starter"])
        self.work = {"key": f"sheet:{SHEET}:{sheet['seed']}", "name": SHEET, **texts}
        for task in ("read", "curves", "threshold"):
            self.browser.ask(task, self.subject)

    def slide(self, lesson: Lesson) -> None:
        for _ in lesson.beats("Curves and R0 after a move", 1, self.chance.random()):
            self.subject["values"] = {"beta": self.chance.randrange(300, 1500) / 1000}
            for task in ("curves", "threshold"):
                self.browser.ask(task, self.subject)

    def save(self, lesson: Lesson) -> None:
        connection = self.browser.connect()
        for _ in lesson.beats("A model saved", SYNC_EVERY, self.chance.random()):
            body = {"changed": [self.work | self.subject], "opened": self.work["key"], "writer": self.name}
            self.browser.ask("sync", body, connection)

    def answer(self, lesson: Lesson) -> None:
        connection = self.browser.connect()
        for beat in lesson.beats("An answer marked and stored", ANSWER_EVERY, self.chance.random()):
            self._answer(lesson, QUESTIONS[beat % len(QUESTIONS)], connection)

    def answer_until_killed(self, lesson: Lesson) -> None:
        with suppress(*KILLED):
            while True:
                self._answer(lesson, QUESTIONS[0], self.browser.connection)

    def _answer(self, lesson: Lesson, question: str, connection: http.client.HTTPConnection) -> None:
        typed = f"{self.chance.uniform(1, 9):.9f}"
        self.browser.ask("check_answer", {"sheet": SHEET, "question": question, "typed": typed}, connection)
        lesson.confirmed.append((self.name, question, typed))


def watch_board(teacher: Browser, lesson: Lesson) -> None:
    for _ in lesson.beats("The teacher's board", BOARD_EVERY, 0):
        teacher.ask("teacher/board", {"sheet": SHEET})


def watch_curves(teacher: Browser, lesson: Lesson) -> None:
    connection = teacher.connect()
    while time.perf_counter() < lesson.began + lesson.seconds:
        for model in teacher.ask("teacher/models", {"sheet": SHEET}, connection)["models"]:
            teacher.ask("curves", {**model, "show": ["I"]}, connection)
            time.sleep(BETWEEN_CURVES)
        time.sleep(BOARD_EVERY)


def processor_seconds(server: psutil.Process) -> float:
    return sum(sum(process.cpu_times()[:2]) for process in (server, *server.children(recursive=True)))


def teach(server: subprocess.Popen[str], count: int, lesson: Lesson) -> None:
    printed = "".join(takewhile(lambda line: "Ctrl-C" not in line, server.stdout))
    link, teachers_link = re.findall(r"http://\S+", printed)
    students, teacher = [Student(link, seat) for seat in range(count)], Browser(teachers_link)
    actions = [action for one in students for action in (one.slide, one.save, one.answer)]
    actions += [lambda lesson: watch_board(teacher, lesson), lambda lesson: watch_curves(teacher, lesson)]
    process = psutil.Process(server.pid)
    with ThreadPoolExecutor(len(actions)) as pool:
        lesson.began, before = time.perf_counter() + 1, processor_seconds(process)
        list(pool.map(lambda action: action(lesson), actions))
        used = processor_seconds(process) - before
        print(f"Processor time of the lab: {1000 * used / (count * lesson.seconds):.1f} ms a move")
        threading.Timer(1, server.kill).start()
        list(pool.map(lambda student: student.answer_until_killed(lesson), students))


def main(count: int = 100, seconds: int = 30) -> None:
    lesson = Lesson(seconds)
    print(f"{count} students for {seconds} s, on {psutil.cpu_count()} cores shared with their simulated browsers")
    with tempfile.TemporaryDirectory() as folder:
        options = ["--class", folder, "--sheet", SHEET, "--port", "0", "--no-browser", "--lang", "en"]
        command = [sys.executable, "-m", "workbench", "lab", *options]
        with subprocess.Popen(command, stdout=subprocess.PIPE, encoding="utf-8") as server:
            try:
                teach(server, count, lesson)
            finally:
                server.kill()
        with closing(Store(Path(folder))) as store:
            kept = set(
                map(tuple, store.rows("SELECT name, task, typed FROM attempts JOIN students s ON s.id = student"))
            )
    for what, delays in sorted(lesson.delays.items()):
        middle, high = statistics.median(delays), statistics.quantiles(delays, n=20)[-1]
        quick = sum(delay <= 500 for delay in delays) / len(delays)
        print(f"{what} ({len(delays)}): median {middle:.0f} ms, 95% within {high:.0f} ms, {quick:.1%} within 500 ms")
    lost = set(lesson.confirmed) - kept
    print(f"Confirmed answers: {len(lesson.confirmed)}. Lost when the server was killed: {len(lost)}")


if __name__ == "__main__":
    main(*map(int, sys.argv[1:]))
