"""The grammar of dates, and of units of time."""

import datetime
import re

from workbench.language.advice.fixes import replacing
from workbench.language.findings import Mistake
from workbench.language.syntax.cursor import Cursor
from workbench.language.syntax.tokens import Token, plain_signs
from workbench.language.syntax.tree import Apply, Date, Node, Timed
from workbench.language.syntax.vocabulary import PER
from workbench.model.expression import ONE, Number
from workbench.model.units import SINGULARS, UNIT_WORDS, Unit

_YEAR_FIRST = re.compile(r"(\d{4})([-/])(\d\d?)\2(\d\d?)(?!\w|\.(?!\.))", re.ASCII)
_YEAR_LAST = re.compile(r"(\d\d?)([-/])(\d\d?)\2([12]\d{3})(?!\d)", re.ASCII)


def read_date(token: Token) -> datetime.date:
    """The date that is the whole of a token's text."""
    text = plain_signs(token.text)
    if match := _YEAR_FIRST.fullmatch(text):
        if day := _date(*map(int, re.split("[-/]", text))):
            return day
        raise Mistake("impossible-date", token, text=token.text)
    readings: set[datetime.date | None] = set()
    if match := _YEAR_LAST.fullmatch(text):
        first, second, year = int(match[1]), int(match[3]), int(match[4])
        readings = {_date(year, second, first), _date(year, first, second)} - {None}
    raise Mistake(
        "date-form", token, *[replacing(token, str(day)) for day in readings if len(readings) == 1], text=text
    )


def _date(year: int, month: int, day: int) -> datetime.date | None:
    try:
        return datetime.date(year, month, day)
    except ValueError:
        return None


def take_date(cursor: Cursor) -> Date | None:
    first = cursor.token
    if not cursor.vocabulary.is_dated or cursor.peek().kind not in ("-", "/"):
        return None
    rest = plain_signs(cursor.findings.lines[first.line - 1][first.column - 1 : first.column + 12])
    if not (match := _YEAR_FIRST.match(rest) or _YEAR_LAST.match(rest)):
        return None
    token = first._replace(text=match[0], width=len(match[0]))
    for _ in range(5):
        cursor.advance()
    return Date(read_date(token), token)


def _is_unit(token: Token) -> bool:
    return token.kind == "name" and token.text.lower() in UNIT_WORDS


def with_unit(cursor: Cursor, node: Node) -> Node:
    """`5 days` or `0.1 day^-1`, if a unit follows."""
    if not _is_unit(cursor.token):
        return node
    word = cursor.advance()
    for inverse in (["-", "1"], ["-1"], ["(", "-", "1", ")"]):
        if cursor.token.kind == "^" and [t.text for t in cursor.upcoming(len(inverse) + 1)[1:]] == inverse:
            for _ in range(len(inverse) + 1):
                cursor.advance()
            return Timed(node, Unit(word.text.lower(), "rate"), word)
    if cursor.token.kind == "^":
        raise Mistake("unit-power", cursor.token, name=word.text)
    return Timed(node, Unit(word.text.lower()), word)


def take_bare_unit(cursor: Cursor, ahead: int = 0) -> Token | None:
    """The `day` of `0.1/day` or `every day`, unless the file has a name like it."""
    word, following = cursor.peek(ahead), cursor.peek(ahead + 1)
    is_unit = word.kind == "name" and word.text in SINGULARS and word.text not in cursor.vocabulary.own_words
    if not is_unit or following.kind in ("(", "[", "^"):
        return None
    for _ in range(ahead + 1):
        cursor.advance()
    return word


def opens_rate(cursor: Cursor, ahead: int = 0) -> bool:
    """`per day`, or `per 2 weeks`."""
    if cursor.peek(ahead).text not in PER:
        return False
    return _is_unit(cursor.peek(ahead + (2 if cursor.peek(ahead + 1).kind == "number" else 1)))


def as_rate(cursor: Cursor, amount: Node) -> Node:
    per, number, word = cursor.advance(), cursor.take("number"), cursor.advance()
    if number:
        return Apply("/", (amount, Timed(Number(float(number.text)), Unit(word.text.lower()), word)), per)
    return Timed(amount, Unit(word.text.lower(), "rate"), word)


def one(word: Token) -> Timed:
    return Timed(ONE, Unit(word.text), word)
