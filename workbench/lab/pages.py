"""The page and its files. They are read once, so no request ever names a file on the disk."""

import hashlib
import json
import tomllib
from functools import cache
from html import escape
from pathlib import Path
from typing import NamedTuple

from workbench.lab.offer import UPLOAD_MEGABYTES, Offer
from workbench.support.results import Json
from workbench.support.translation import current_language, tr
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


def home(offer: Offer, classroom: Json | None = None) -> str:
    """The lab. `classroom` says whose it is, in a class."""
    # A browser returns to its own work unless the lab has been started with something else.
    fingerprint = hashlib.sha256(offer.to_json()).hexdigest()[:16]
    return _filled("index.html", {"offer": fingerprint, "start": start_of(offer), "classroom": classroom})


def start_of(offer: Offer) -> Json:
    model = {"name": offer.name, "text": offer.text, "scenario": offer.scenario}
    files = [{"name": name, "content": content} for name, content in offer.files]
    return model | {"sheet": bool(offer.sheets)} | ({"files": files} if files else {})


def class_page(name: str, settings: Json) -> str:
    return _filled(f"{name}/index.html", settings)


def _filled(template: str, own: Json) -> str:
    language = current_language()
    shared = {"language": language, "spanish": page_phrases(), "colours": COLOURS, "uploadMegabytes": UPLOAD_MEGABYTES}
    return _template(template).replace("{language}", language).replace("{settings}", escape(json.dumps(shared | own)))


@cache
def _template(name: str) -> str:
    return (_HERE / "static" / name).read_text(encoding="utf-8")


def closed_door(label: str, address: str, advice: str) -> str:
    """Asks for a code."""
    title, button = tr("Reaction workbench"), tr("Enter the lab")
    secret = ' type="password"' if address == "/teacher" else ""  # it may be typed in front of the class
    return (
        f'<!DOCTYPE html><html lang="{current_language()}"><meta charset="utf-8"><title>{title}</title>'
        '<meta name="viewport" content="width=device-width, initial-scale=1">'
        '<link rel="icon" href="/static/icon.svg"><link rel="stylesheet" href="/static/styles/base.css">'
        '<link rel="stylesheet" href="/static/join/join.css">'
        f'<form class="door" action="{address}"><h1>{title}</h1><label for="code">{escape(label)}</label>'
        f'<input id="code" name="code"{secret} autocomplete="off" autocapitalize="characters" autofocus required>'
        f'<p>{escape(advice)}</p><button class="primary">{button}</button></form></html>'
    )
