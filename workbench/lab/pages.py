"""The page and its files. They are read once, so no request ever names a file on the disk."""

import hashlib
import json
import tomllib
from functools import cache
from html import escape
from pathlib import Path
from typing import NamedTuple

from workbench.lab.offer import UPLOAD_MEGABYTES, Offer
from workbench.support.translation import speaking, tr
from workbench.views.output.figures import COLOURS
from workbench.views.output.html import stylesheet

_HERE = Path(__file__).parent
# Not from `mimetypes`, which on Windows takes the registry's word that a script is plain text.
_MEDIA_TYPES = {".js": "text/javascript", ".css": "text/css", ".svg": "image/svg+xml"}


class Asset(NamedTuple):
    content: bytes
    media_type: str


def assets() -> dict[str, Asset]:
    files = [path for path in (_HERE / "static").rglob("*") if path.suffix in _MEDIA_TYPES]
    own = {
        path.relative_to(_HERE / "static").as_posix(): Asset(path.read_bytes(), _MEDIA_TYPES[path.suffix])
        for path in files
    }
    return {**own, "blocks.css": Asset(stylesheet().encode(), "text/css")}


@cache
def page_phrases() -> dict[str, str]:
    """The Spanish of what the page and its scripts say."""
    tables = (tomllib.loads(path.read_text(encoding="utf-8")) for path in sorted((_HERE / "spanish").glob("*.toml")))
    return {english: spanish for table in tables for english, spanish in table.items()}


@cache
def home(offer: Offer, language: str) -> str:
    settings = {
        "language": language,
        "spanish": page_phrases(),
        "colours": COLOURS,
        "uploadMegabytes": UPLOAD_MEGABYTES,
        # A browser returns to its own work unless the lab has been started with something else.
        "offer": hashlib.sha256(offer.to_json()).hexdigest()[:16],
        "start": {"name": offer.name, "text": offer.text, "scenario": offer.scenario, "sheet": bool(offer.sheets)},
    }
    template = (_HERE / "static" / "index.html").read_text(encoding="utf-8")
    return template.replace("{language}", language).replace("{settings}", escape(json.dumps(settings)))


def closed_door(language: str, *, tried: bool) -> str:
    with speaking(language):
        title, label, button = tr("Reaction workbench"), tr("Access code"), tr("Enter the lab")
        advice = tr("That is not the code. Ask your teacher.") if tried else tr("Your teacher has the code.")
    return (
        f'<!DOCTYPE html><html lang="{language}"><meta charset="utf-8"><title>{title}</title>'
        '<meta name="viewport" content="width=device-width, initial-scale=1">'
        '<link rel="icon" href="/static/icon.svg"><link rel="stylesheet" href="/static/styles/base.css">'
        f'<form class="door" action="/"><h1>{title}</h1><label for="code">{label}</label>'
        '<input id="code" name="code" autocomplete="off" autocapitalize="characters" autofocus required>'
        f'<p>{advice}</p><button class="primary">{button}</button></form></html>'
    )
