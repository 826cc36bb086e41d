"""Where a tidy statement has a space between two tokens. Where no rule applies, it has one if its author typed any."""

from collections.abc import Sequence
from itertools import pairwise

from workbench.language.syntax.tokens import Token

_SPACED = {"=", ":=", "->", "<->", "@", "~", "<", "<=", ">", ">=", "==", "!=", "&&", "||", "\\"}
_AUTHORS_CHOICE = {"*", "/", "^"}  # `a*b / c*d` and `1/14` show how their author reads them
_ENDS_OF_VALUES = {"name", "number", "date", "string", ")", "]", "'", "∅"}
# These may be names too, so `at (x > 1)` and `at(0)`, or `in -1` and `in - 1`, stay as they were typed.
_WORDS = {"at", "and", "or", "not", "if", "in", "for", "wait", "every", "from", "until", "per"}


def spaces(tokens: Sequence[Token]) -> list[bool]:
    """For each token of one statement, whether a space goes before it."""
    typed = [False, *(not a.touches(b) for a, b in pairwise(tokens)), False]
    wanted, depth = list(typed), 0
    for at, token in enumerate(tokens):
        depth += (token.kind == "[") - (token.kind == "]")
        before, after = _around(tokens, at, typed[at] or typed[at + 1], depth > 0)
        if before is not None and not (before and at and tokens[at - 1].kind in ("(", "[")):
            wanted[at] = before
        if after is not None:
            wanted[at + 1] = after
    if tokens[0].text == "scenario":  # `high-risk` and `high - risk` are two scenarios
        colon = next((at for at, token in enumerate(tokens) if token.kind == ":"), 0)
        wanted[:colon] = typed[:colon]
    return wanted[:-1]


def _around(tokens: Sequence[Token], at: int, is_loose: bool, in_index: bool) -> tuple[bool | None, bool | None]:
    """Whether a space goes before the token, and after it. None leaves that to its neighbour."""
    token = tokens[at]
    kind, previous = token.kind, tokens[at - 1] if at else token._replace(kind="", text="")
    following = tokens[at + 1].kind if at + 1 < len(tokens) else ""
    if kind in ("+", "-") and previous.text in _WORDS:
        return None, None
    if kind in ("+", "-") and previous.kind not in _ENDS_OF_VALUES:
        return None, False
    if kind == "," and in_index:
        return False, False
    if previous.kind == following == "number" and kind in ("+", "-", ","):
        return is_loose and kind != ",", is_loose  # `10-5` and `1,5` must keep the warnings that they get
    if kind in _AUTHORS_CHOICE:
        return (is_loose, is_loose) if token.width else (False, False)
    if kind in ("+", "-"):
        return not in_index, not in_index
    if kind == "..":
        is_tight = tokens[0].text == "index" and not previous.text.endswith(".")
        return not is_tight, not is_tight
    if kind in _SPACED or kind == ";":
        return kind != ";" or bool(following), True
    if kind in (",", ":"):
        return False, True
    if kind in ("(", "["):
        is_call = previous.kind in ("name", "]") and previous.text not in _WORDS
        return False if is_call else None, False
    if kind in (")", "]", "'"):
        return False, None
    return True if kind == "name" and previous.kind in ("number", ")", "]") else None, None
