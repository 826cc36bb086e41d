"""Requests and responses, as every route reads and makes them."""

import json

from starlette.requests import ClientDisconnect, Request
from starlette.responses import RedirectResponse, Response

from workbench.lab.offer import UPLOAD_MEGABYTES, Offer
from workbench.lab.tasks import refusal
from workbench.lab.tasks.request import Request as Fields
from workbench.support.errors import WorkbenchError, error
from workbench.support.results import Json
from workbench.support.translation import LANGUAGES

HEADERS = {
    "Content-Security-Policy": "default-src 'none'; script-src 'self'; connect-src 'self'; img-src 'self' data:; "
    "style-src 'self' 'unsafe-inline'; form-action 'self'; base-uri 'none'; frame-ancestors 'none'",
    "X-Content-Type-Options": "nosniff",
    "Referrer-Policy": "no-referrer",
    "Cache-Control": "no-store",
}
LINES = "application/x-ndjson"
_LARGEST_BODY = UPLOAD_MEGABYTES * 1_400_000  # an upload grows by a third in base 64
_STATUSES = {
    "lab-no-access": 403,
    "class-signed-out": 403,
    "class-not-teacher": 403,
    "lab-upload-too-large": 413,
    "lab-too-many-guesses": 429,
}


class Refusal(Exception):
    """A worker's reply that holds problems, already in words."""


def browser_language(request: Request) -> str | None:
    """The one of ours that the browser ranks highest."""
    ranks: dict[str, float] = {}
    for entry in request.headers.get("accept-language", "").lower().split(","):
        name, _, weight = entry.replace(" ", "").partition(";q=")
        rank = float(weight) if weight.isascii() and weight.replace(".", "", 1).isdigit() else 1.0
        if (language := name.split("-")[0]) in LANGUAGES and rank > ranks.get(language, 0):
            ranks[language] = rank
    return max(ranks, key=ranks.__getitem__, default=None)


async def body(request: Request) -> bytes:
    content = bytearray()
    try:
        async for chunk in request.stream():
            content += chunk
            if len(content) > _LARGEST_BODY:
                raise error("lab-upload-too-large", megabytes=UPLOAD_MEGABYTES)
    except ClientDisconnect:
        raise error("lab-bad-request") from None
    return bytes(content)


async def fields(request: Request, offer: Offer) -> Fields:
    return Fields.from_json(await body(request), offer, lambda _: None)


def page(html: str, status: int = 200) -> Response:
    return Response(html, status, HEADERS, "text/html")


def redirect(address: str) -> Response:
    return RedirectResponse(address, 303, HEADERS)


def message(content: Json, status: int = 200) -> Response:
    return Response(json.dumps(content, separators=(",", ":")) + "\n", status, HEADERS, LINES)


def result(content: Json) -> Response:
    return message({"result": content})


def refused(failure: WorkbenchError, status: int | None = None) -> Response:
    return message(refusal(failure), status or _STATUSES.get(failure.code, 200))
