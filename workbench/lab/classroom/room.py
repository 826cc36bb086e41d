"""A class while the lab is running."""

import asyncio
import json
import secrets
from collections.abc import Callable, Mapping, Sequence
from concurrent.futures import ThreadPoolExecutor
from contextvars import copy_context
from typing import TypeVar, TypeVarTuple
from weakref import WeakValueDictionary

from starlette.requests import Request
from starlette.responses import Response

from workbench.lab.access import Guesses, keep_cookie
from workbench.lab.classroom import outlines, roster
from workbench.lab.classroom.answers import Marked
from workbench.lab.classroom.board import Presence
from workbench.lab.classroom.roster import Student
from workbench.lab.classroom.store import Store
from workbench.lab.lanes import Lane
from workbench.lab.offer import Offer
from workbench.lab.process import Job
from workbench.lab.tasks import TASKS
from workbench.lab.web import Refusal
from workbench.support.errors import error
from workbench.support.results import Json
from workbench.support.translation import current_language

T = TypeVar("T")
Arguments = TypeVarTuple("Arguments")


class Room:
    """`links` are the addresses that students can reach."""

    def __init__(self, store: Store, offer: Offer, lanes: Mapping[str, Lane], links: Sequence[str]) -> None:
        self.offer, self.links, self.title = offer, links, store.title
        self.id, self.teacher_code = store.get("id"), store.get("teacher code")
        self.outlines = outlines.stored(store)
        self.present: dict[int, Presence] = {}
        self.personal_guesses, self.teacher_guesses = Guesses(), Guesses()
        self._turns: WeakValueDictionary[tuple[int, str, str], asyncio.Lock] = WeakValueDictionary()
        self._store, self._lanes = store, lanes
        self._teacher_token = store.get("teacher token")
        self._by_token = {student.token: student for student in roster.everyone(store)}
        self._clerk = ThreadPoolExecutor(1)  # so that waiting for the disk never holds up a slider

    async def stored(self, action: Callable[[Store, *Arguments], T], *arguments: *Arguments) -> T:
        context = copy_context()
        return await asyncio.wrap_future(self._clerk.submit(lambda: context.run(action, self._store, *arguments)))

    def turn(self, student: int, sheet: str, question: str) -> asyncio.Lock:
        """Two answers to one question are stored in the order in which they came."""
        return self._turns.setdefault((student, sheet, question), asyncio.Lock())

    async def reread_roster(self) -> None:
        self._by_token = {student.token: student for student in await self.stored(roster.everyone)}

    async def computed(self, task: str, fields: Json) -> Json:
        """A worker's result."""
        heard: list[bytes] = []
        lane = self._lanes[TASKS[task][1] if task in TASKS else "medium"]
        await lane.run(Job(task, current_language(), json.dumps(fields).encode(), heard.append))
        last = json.loads(heard[-1]) if heard else {}
        if "result" not in last:
            raise Refusal(last) if "problems" in last else error("lab-worker-lost")
        return dict(last["result"])

    async def marked(self, sheet: str, seed: int, question: str, typed: str) -> Marked:
        return Marked(
            **await self.computed("mark", {"sheet": sheet, "seed": seed, "question": question, "typed": typed})
        )

    def close(self) -> None:
        self._clerk.shutdown()

    def student(self, request: Request) -> Student | None:
        return self._by_token.get(request.cookies.get(self._cookie("student"), ""))

    def is_teacher(self, request: Request) -> bool:
        given = request.cookies.get(self._cookie("teacher"), "")
        return secrets.compare_digest(given.encode(errors="replace"), self._teacher_token.encode())

    def seat(self, response: Response, student: Student | None) -> Response:
        """Sign a browser in, or with None, out."""
        return keep_cookie(response, self._cookie("student"), student.token if student else "")

    def seat_teacher(self, response: Response, *, leaving: bool = False) -> Response:
        return keep_cookie(response, self._cookie("teacher"), "" if leaving else self._teacher_token)

    def _cookie(self, who: str) -> str:
        return f"{who}-{self.id}"
