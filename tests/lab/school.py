"""A class served inside the test's own process, with its tasks run there too."""

import asyncio
import base64
import json
from http.cookies import SimpleCookie
from urllib.parse import urlsplit

from workbench.lab import server, worker
from workbench.support.results import plain
from workbench.support.translation import speaking


class InProcess:
    def __init__(self, offer):
        self.offer = offer

    def send(self, kind, message):
        assert kind != worker.FAULT, message

    async def run(self, job):
        with speaking(job.language):
            job.send(json.dumps(plain(worker._outcome(job.task, job.body, self.offer, self))).encode())


class School:
    def __init__(self, cli, monkeypatch, folder):
        self.cli, self.folder, self.app = cli, folder, None
        self.monkeypatch = monkeypatch
        lanes = ("quick", "medium", "long")
        monkeypatch.setattr(server, "open_lanes", lambda offer, _: dict.fromkeys(lanes, InProcess(offer)))

    def lesson(self, teach, *arguments):
        """Start the lab, and call `teach(teacher)` while it runs."""

        def serve(app, _):
            self.app = app
            self.codes = {name: self.store.get(f"{name} code") for name in ("class", "teacher")}
            teach(self.browser(f"/teacher?code={self.codes['teacher']}"))

        def application(offer, make=server.application, **options):
            self.store = options["store"]
            return make(offer, **options)

        with self.monkeypatch.context() as patch:
            patch.setattr(server, "application", application)
            patch.setattr("workbench.lab.serving.serve", serve)
            outcome = self.cli("lab", "--no-browser", "--port", 0, "--class", self.folder, *arguments)
        assert outcome.status == 0, outcome.err
        return outcome

    def browser(self, link=None):
        browser = Browser(self)
        browser.get(link or f"/?code={self.codes['class']}")
        return browser

    def student(self, name):
        browser = self.browser()
        browser.code = browser.do("join", name=name)["code"]
        return browser


class Browser:
    def __init__(self, school):
        self.school, self.cookies = school, SimpleCookie()

    def get(self, link, body=None):
        """The status and the text."""
        sent, waiting = [], [{"type": "http.request", "body": json.dumps(body).encode()}]

        async def receive():
            return waiting.pop() if waiting else await asyncio.Future()

        async def send(message):
            sent.append(message)

        cookie = "; ".join(f"{name}={morsel.value}" for name, morsel in self.cookies.items())
        headers = [(b"cookie", cookie.encode()), (b"content-type", b"application/json"), (b"host", b"localhost")]
        parts, method = urlsplit(link), "GET" if body is None else "POST"
        scope = {"type": "http", "method": method, "path": parts.path, "query_string": parts.query.encode()}
        asyncio.run(self.school.app({**scope, "headers": headers, "client": ("192.0.2.1", 1)}, receive, send))
        for name, value in sent[0]["headers"]:
            if name == b"set-cookie":
                self.cookies.load(value.decode())
        return sent[0]["status"], b"".join(message["body"] for message in sent[1:]).decode()

    def ask(self, task, /, **fields):
        return json.loads(self.get(f"/ask/{task}", fields)[1].splitlines()[-1])

    def do(self, task, /, **fields):
        answer = self.ask(task, **fields)
        assert "result" in answer, answer
        return answer["result"]

    def refusal(self, task, /, **fields):
        return self.ask(task, **fields)["problems"][0]["code"]

    def answer(self, question, typed, sheet="decay"):
        return self.do("check_answer", sheet=sheet, question=question, typed=str(typed))["status"]


def upload(content):
    text = content if isinstance(content, bytes) else json.dumps(content).encode()
    return {"name": "work.labwork", "content": base64.b64encode(text).decode()}
