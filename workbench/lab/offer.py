"""What the person who starts the lab decides. Nothing here comes from a browser."""

import json
from dataclasses import asdict, dataclass
from pathlib import Path


@dataclass(frozen=True)
class Offer:
    """The model and the sheets that the lab opens with. `sheets` are bundled names or the teacher's paths."""

    name: str
    text: str
    scenario: str | None = None
    sheets: tuple[str, ...] = ()
    files: tuple[tuple[str, str], ...] = ()  # the model's series, each as a name and base 64

    def to_json(self) -> bytes:
        fields = {name: value for name, value in asdict(self).items() if name != "files" or value}
        return json.dumps(fields).encode()  # browsers keep work under a hash of this, so it must not change idly

    @classmethod
    def from_json(cls, content: bytes) -> "Offer":
        fields = json.loads(content)
        return cls(**{**fields, "sheets": tuple(fields["sheets"]), "files": tuple(map(tuple, fields.get("files", ())))})


@dataclass(frozen=True)
class Limits:
    """What one request may use. `seconds` is for fits, scans and reports; lighter work gets less."""

    seconds: float = 600
    megabytes: int = 2000


def sheet_name(source: str) -> str:
    """What a browser calls one of an offer's sheets."""
    return Path(source).name.removesuffix(".md")


SEEDS = range(1, 10_000)
UPLOAD_MEGABYTES = 20
