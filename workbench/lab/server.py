"""The web application. Without a class it keeps nothing: each request brings the model that it is about."""

import asyncio
import json
import time
from collections.abc import AsyncIterator, Awaitable, Callable, Sequence
from contextlib import asynccontextmanager

from starlette.applications import Starlette
from starlette.requests import Request
from starlette.responses import PlainTextResponse, Response
from starlette.routing import Route
from starlette.types import Receive, Scope, Send

from workbench.lab import pages, web
from workbench.lab.access import Door
from workbench.lab.classroom.gate import Gate
from workbench.lab.classroom.room import Room
from workbench.lab.classroom.store import Store
from workbench.lab.lanes import Lane, open_lanes
from workbench.lab.offer import Limits, Offer
from workbench.lab.process import Job
from workbench.lab.tasks import TASKS, refusal
from workbench.support.errors import WorkbenchError, error
from workbench.support.translation import LANGUAGES, current_language, speaking, tr

Handler = Callable[[Request], Awaitable[Response]]
_GATHER_SECONDS = 0.1  # a quick job's messages go in one piece: writing to sockets is most of the server's work


def application(
    offer: Offer,
    *,
    door: Door,
    limits: Limits,
    language: str,
    follow_browser: bool = True,
    store: Store | None = None,
    links: Sequence[str] = (),
) -> Starlette:
    """With a `store` it is a class, which students reach by `links`."""
    lanes = open_lanes(offer, limits)
    assets = pages.assets()
    gate = Gate(Room(store, offer, lanes, links), door) if store else None

    @asynccontextmanager
    async def lifespan(_: Starlette) -> AsyncIterator[None]:
        for lane in lanes.values():
            lane.warm_up()
        yield
        await asyncio.gather(*(lane.close() for lane in lanes.values()))
        if gate:
            gate.room.close()

    def spoken(handler: Handler) -> Handler:
        async def in_readers_language(request: Request) -> Response:
            asked = request.query_params.get("lang") or (follow_browser and web.browser_language(request))
            with speaking(str(asked) if asked in LANGUAGES else language):
                return await handler(request)

        return in_readers_language

    async def home(request: Request) -> Response:
        label = tr("Class code") if gate else tr("Access code")
        try:
            if door.opens_to(request, request.query_params.get("code", "")):
                rest = request.url.remove_query_params("code").query
                return door.remember(web.redirect(f"/?{rest}" if rest else "/"))
            if found := gate.home(request) if gate else door.admits(request) and pages.home(offer):
                return web.page(found)
        except WorkbenchError as failure:
            return web.page(pages.closed_door(label, "/", failure.problems[0].sentence), 429)
        tried = "code" in request.query_params
        advice = tr("That is not the code. Ask your teacher.") if tried else tr("Your teacher has the code.")
        return web.page(pages.closed_door(label, "/", advice), 403)

    async def asset(request: Request) -> Response:
        if found := assets.get(request.path_params["name"]):
            return Response(found.content, 200, web.HEADERS, found.media_type)
        return PlainTextResponse("Not Found", 404)

    async def ask(request: Request) -> Response:
        task = request.path_params["task"]
        try:
            # Another site's page cannot send JSON here without asking first, and is never told that it may.
            is_json = request.headers.get("content-type", "").split(";")[0] == "application/json"
            if not is_json or not (gate or door.admits(request)):
                raise error("lab-no-access")
            if gate and (answer := await gate.answer(request, task)):
                return answer
            if task not in TASKS:
                return web.refused(error("lab-bad-request"), 404)
            return Answer(lanes[TASKS[task][1]], task, current_language(), await web.body(request))
        except WorkbenchError as failure:
            return web.refused(failure)
        except web.Refusal as refused:
            return web.message(refused.args[0])

    routes = [
        Route("/", spoken(home)),
        Route("/static/{name:path}", asset),
        Route("/ask/{task:path}", spoken(ask), methods=["POST"]),
        *([Route("/teacher", spoken(gate.teacher_page))] if gate else []),
    ]
    return Starlette(routes=routes, lifespan=lifespan)


class Answer(Response):
    """A job's messages, one line of JSON each, as they come. Closing the connection cancels the job."""

    def __init__(self, lane: Lane, task: str, language: str, body: bytes) -> None:
        self._lane = lane
        self._messages: asyncio.Queue[bytes | None] = asyncio.Queue()
        self._job = Job(task, language, body, self._messages.put_nowait)
        self.media_type = web.LINES
        self.init_headers(web.HEADERS)

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        work, listening = asyncio.create_task(self._work()), asyncio.create_task(self._notice_leaving(receive))
        try:
            if (await asyncio.wait([work], timeout=_GATHER_SECONDS))[0]:
                work.result()
                lines = b"".join(message + b"\n" for message in iter(self._messages.get_nowait, None))
                await Response(lines, 200, web.HEADERS, web.LINES)(scope, receive, send)
                return
            await send({"type": "http.response.start", "status": 200, "headers": self.raw_headers})
            while (message := await self._messages.get()) is not None:
                await send({"type": "http.response.body", "body": message + b"\n", "more_body": True})
            await send({"type": "http.response.body", "body": b""})
        finally:
            work.cancel()
            listening.cancel()

    async def _work(self) -> None:
        try:
            await self._lane.run(self._job)
        except WorkbenchError as failure:
            with speaking(self._job.language):
                self._job.send(json.dumps(refusal(failure)).encode())
        finally:
            self._messages.put_nowait(None)

    async def _notice_leaving(self, receive: Callable[[], Awaitable[object]]) -> None:
        await receive()  # the body has been read, so only a disconnection can come
        self._job.abandoned = time.monotonic()
