"""Who may come in."""

import math
import secrets
import time
from dataclasses import dataclass, field

from starlette.requests import Request
from starlette.responses import Response

from workbench.support.errors import error

# No 0, O, 1, I or L: the code is copied from a blackboard.
_LETTERS = "23456789ABCDEFGHJKMNPQRSTUVWXYZ"
_THIS_COMPUTER = ("127.0.0.1", "localhost", "::1")
_GUESSES = 10
_MINUTE = 60


def new_code(length: int = 8) -> str:
    return "".join(secrets.choice(_LETTERS) for _ in range(length))


def tidy_code(typed: str) -> str:
    return "".join(typed[:200].split()).replace("-", "").upper()


def same_code(typed: str, code: str) -> bool:
    return secrets.compare_digest(tidy_code(typed).encode(errors="replace"), tidy_code(code).encode())


def keep_cookie(response: Response, name: str, value: str) -> Response:
    """Until the browser closes. An empty value removes it."""
    response.set_cookie(name, value, max_age=None if value else 0, httponly=True, samesite="lax")
    return response


class Guesses:
    """Ten different wrong codes a minute for each computer. One that an old page keeps sending counts once."""

    def __init__(self) -> None:
        self._wrong: dict[str, dict[str, float]] = {}

    def judge(self, request: Request, typed: str, right: bool) -> bool:
        """Past the limit the right code is refused too, or guessing could simply go on."""
        address, now = request.client.host if request.client else "", time.monotonic()
        recent = {code: at for code, at in self._wrong.pop(address, {}).items() if now - at < _MINUTE}
        exhausted = len(recent) >= _GUESSES
        if not right and not exhausted and tidy_code(typed):
            recent.setdefault(tidy_code(typed), now)
        if recent:
            self._wrong[address] = recent
        if exhausted:
            raise error("lab-too-many-guesses", seconds=math.ceil(min(recent.values()) + _MINUTE - now))
        return right


@dataclass(frozen=True)
class Door:
    """With a code, whoever has given it. Without one, only pages that were asked of this computer by name."""

    code: str | None
    port: int
    guesses: Guesses = field(default_factory=Guesses)

    def opens_to(self, request: Request, typed: str) -> bool:
        return bool(self.code and typed and self.guesses.judge(request, typed, same_code(typed, self.code)))

    def admits(self, request: Request) -> bool:
        if self.code is not None:
            return self.opens_to(request, request.cookies.get(self._cookie, ""))
        # A site whose name has been pointed at this computer still sends that name.
        host = request.headers.get("host", "").lower()
        name = host[1:].partition("]")[0] if host.startswith("[") else host.partition(":")[0]
        return name in _THIS_COMPUTER

    def remember(self, response: Response) -> Response:
        return keep_cookie(response, self._cookie, self.code or "")

    @property
    def _cookie(self) -> str:
        return f"lab-{self.port}"  # browsers share cookies between the ports of one computer
