"""The file in which a student carries all their work. It holds what they typed, and no mark."""

import base64
import json
import re
from collections.abc import Mapping
from dataclasses import dataclass
from types import NoneType

from workbench.lab.offer import SEEDS
from workbench.support.errors import error
from workbench.support.files import decode_text
from workbench.support.results import Json

FORMAT = "reaction-workbench-work"
VERSION = 1
LONGEST_ANSWER = 5000

_MOST_ITEMS = 1000
_IN_PAGE = re.compile(r'<meta name="work" content="([A-Za-z0-9+/=]*)">')
_NUMBER = (int, float)
# The page has other fields, which pass as they are.
_REQUIRED = dict.fromkeys(("key", "name", "text", "written", "original"), str)
_OPTIONAL: dict[str, type | tuple[type, ...]] = {
    **dict.fromkeys(("values", "answers", "scan", "fit", "reading"), dict),
    **dict.fromkeys(("scenario", "sheet"), (str, NoneType)),
    **dict.fromkeys(("until", "span"), (*_NUMBER, NoneType)),
    **dict.fromkeys(("tab", "series"), str),
    "show": (list, NoneType),
    "files": list,
    "pinned": (dict, NoneType),
}


@dataclass(frozen=True)
class SavedWork:
    """`opened` is the key of the work that was on the screen, and `uploads` are case files by their work's key."""

    student: str
    opened: str
    works: list[Json]
    uploads: dict[str, Json]

    def to_dict(self) -> Json:
        return {"format": FORMAT, "version": VERSION, **vars(self)}

    def inside(self, page: str) -> str:
        """A page to hand in, which also opens as this work."""
        content = base64.b64encode(json.dumps(self.to_dict()).encode()).decode()
        return page.replace("<title>", f'<meta name="work" content="{content}">\n<title>', 1)


def read_work(content: bytes, name: str) -> SavedWork:
    text = decode_text(content, name)
    try:
        inside = None if text.lstrip().startswith("{") else _IN_PAGE.search(text)
        fields = json.loads(base64.b64decode(inside[1]) if inside else text, parse_constant=int)
        json.dumps(fields, ensure_ascii=False, allow_nan=False).encode()  # no half characters, and no 1e999
    except (ValueError, RecursionError):
        raise error("work-unreadable", name=name) from None
    if not isinstance(fields, dict) or fields.get("format") != FORMAT:
        raise error("work-unreadable", name=name)
    if fields.get("version") != VERSION:
        raise error("work-version", name=name, given=str(fields.get("version"))[:20], known=VERSION)
    if saved := checked(fields):
        return saved
    raise error("work-unreadable", name=name)


def checked(fields: Mapping[str, object]) -> SavedWork | None:
    student, opened, works, uploads = (fields.get(name) for name in ("student", "opened", "works", "uploads"))
    if not (isinstance(student, str) and isinstance(opened, str) and isinstance(works, list)):
        return None
    sound = [work for work in map(checked_work, works[:_MOST_ITEMS]) if work]
    if len(sound) != len(works) or not isinstance(uploads, dict):
        return None
    if not all(_has(upload, {"name": str, "content": str}) for upload in uploads.values()):
        return None
    unmarked = [{**work, "answers": {name: _unmarked(one) for name, one in work["answers"].items()}} for work in sound]
    return SavedWork(student, opened, unmarked, uploads)


def checked_work(given: object) -> Json | None:
    """One model with its answers, if every field that the lab relies on is of the right kind."""
    if not isinstance(given, dict) or not _has(given, _REQUIRED):
        return None
    work: Json = {"values": {}, "answers": {}, **given}
    answers, pinned = work["answers"], work.get("pinned")
    sound = (
        all(isinstance(work[name], kind) for name, kind in _OPTIONAL.items() if name in work)
        and all(isinstance(value, _NUMBER) for value in work["values"].values())
        and all(_has(file, {"name": str, "content": str}) for file in work.get("files", ()))
        and len(answers) <= _MOST_ITEMS
        and all(_has(answer, {"typed": str}) and len(answer["typed"]) <= LONGEST_ANSWER for answer in answers.values())
        and (not work.get("sheet") or (type(work.get("seed")) is int and work["seed"] in SEEDS))
        and (pinned is None or _has(pinned, {"subject": dict, "numbers": dict}))
        and len(work["key"]) <= 300
        and work["key"].isprintable()
    )
    return work if sound else None


def _has(fields: object, kinds: Mapping[str, type]) -> bool:
    return isinstance(fields, dict) and all(isinstance(fields.get(name), kind) for name, kind in kinds.items())


def _unmarked(answer: Json) -> Json:
    """`pending` has the page ask for its verdict again."""
    texts = {name: answer[name] for name in ("typed", "ask", "choice") if isinstance(answer.get(name), str)}
    return {**texts, "pending": bool(answer.get("status") or answer.get("pending"))}
