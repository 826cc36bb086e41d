"""The web application. It keeps nothing about a student: each request brings the model that it is about."""

import asyncio
import json
import time
from collections.abc import AsyncIterator, Awaitable, Callable
from contextlib import asynccontextmanager

from starlette.applications import Starlette
from starlette.requests import ClientDisconnect, Request
from starlette.responses import PlainTextResponse, RedirectResponse, Response
from starlette.routing import Route
from starlette.types import Receive, Scope, Send

from workbench.lab import pages
from workbench.lab.access import Door
from workbench.lab.lanes import Lane, open_lanes
from workbench.lab.offer import UPLOAD_MEGABYTES, Limits, Offer
from workbench.lab.process import Job
from workbench.lab.tasks import TASKS, refusal
from workbench.support.errors import WorkbenchError, error
from workbench.support.translation import LANGUAGES, speaking

_LARGEST_BODY = UPLOAD_MEGABYTES * 1_400_000  # an upload grows by a third in base 64
_HEADERS = {
    "Content-Security-Policy": "default-src 'none'; script-src 'self'; connect-src 'self'; img-src 'self' data:; "
    "style-src 'self' 'unsafe-inline'; form-action 'self'; base-uri 'none'; frame-ancestors 'none'",
    "X-Content-Type-Options": "nosniff",
    "Referrer-Policy": "no-referrer",
    "Cache-Control": "no-store",
}
_LINES = "application/x-ndjson"


def application(offer: Offer, *, door: Door, limits: Limits, language: str) -> Starlette:
    lanes = open_lanes(offer, limits)
    assets = pages.assets()

    @asynccontextmanager
    async def lifespan(_: Starlette) -> AsyncIterator[None]:
        for lane in lanes.values():
            lane.warm_up()
        yield
        await asyncio.gather(*(lane.close() for lane in lanes.values()))

    async def home(request: Request) -> Response:
        if door.opens_to(request.query_params.get("code", "")):
            rest = request.url.remove_query_params("code").query
            return door.remember(RedirectResponse(f"/?{rest}" if rest else "/", 303, _HEADERS))
        if door.admits(request):
            return Response(pages.home(offer, language), 200, _HEADERS, "text/html")
        return Response(pages.closed_door(language, tried="code" in request.query_params), 403, _HEADERS, "text/html")

    async def asset(request: Request) -> Response:
        if found := assets.get(request.path_params["name"]):
            return Response(found.content, 200, _HEADERS, found.media_type)
        return PlainTextResponse("Not Found", 404)

    async def ask(request: Request) -> Response:
        task, asked = request.path_params["task"], request.query_params.get("lang")
        spoken = asked if asked in LANGUAGES else language
        # Another site's page cannot send JSON here without asking first, and is never told that it may.
        if not door.admits(request) or request.headers.get("content-type", "").split(";")[0] != "application/json":
            return _refused(error("lab-no-access"), spoken, 403)
        if task not in TASKS:
            return _refused(error("lab-bad-request"), spoken, 404)
        body = await _body(request)
        if body is None:
            return _refused(error("lab-upload-too-large", megabytes=UPLOAD_MEGABYTES), spoken, 413)
        return Answer(lanes[TASKS[task][1]], task, spoken, body)

    routes = [Route("/", home), Route("/static/{name:path}", asset), Route("/ask/{task}", ask, methods=["POST"])]
    return Starlette(routes=routes, lifespan=lifespan)


async def _body(request: Request) -> bytes | None:
    body = bytearray()
    try:
        async for chunk in request.stream():
            body += chunk
            if len(body) > _LARGEST_BODY:
                return None
    except ClientDisconnect:
        return None
    return bytes(body)


def _worded(failure: WorkbenchError, language: str) -> bytes:
    with speaking(language):
        return json.dumps(refusal(failure)).encode()


def _refused(failure: WorkbenchError, language: str, status: int) -> Response:
    return Response(_worded(failure, language) + b"\n", status, _HEADERS, _LINES)


class Answer(Response):
    """A job's messages, one line of JSON each, as they come. Closing the connection cancels the job."""

    def __init__(self, lane: Lane, task: str, language: str, body: bytes) -> None:
        self._lane = lane
        self._messages: asyncio.Queue[bytes | None] = asyncio.Queue()
        self._job = Job(task, language, body, self._messages.put_nowait)
        self.media_type = _LINES
        self.init_headers(_HEADERS)

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        work, listening = asyncio.create_task(self._work()), asyncio.create_task(self._notice_leaving(receive))
        try:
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
            self._job.send(_worded(failure, self._job.language))
        finally:
            self._messages.put_nowait(None)

    async def _notice_leaving(self, receive: Callable[[], Awaitable[object]]) -> None:
        await receive()  # the body has been read, so only a disconnection can come
        self._job.abandoned = time.monotonic()
