"""What one cell says about time, before its column decides what is still open."""

import math
import re
from functools import lru_cache
from typing import NamedTuple

from workbench.cases.cells.numbers import number_of
from workbench.cases.cells.words import Cell, text_of, unaccented

_MONTH_NAMES = (
    "january enero janeiro",
    "february febrero fevereiro",
    "march marzo marco",
    "april abril",
    "may mayo maio",
    "june junio junho",
    "july julio julho",
    "august agosto",
    "september septiembre setiembre setembro",
    "october octubre outubro",
    "november noviembre novembro",
    "december diciembre dezembro",
)
_MONTHS = {
    name[:length]: number
    for number, names in enumerate(_MONTH_NAMES, 1)
    for name in names.split()
    for length in (3, 4, None)
}
_WEEKDAY = (
    r"(?:(?:mon|tues?|wed(?:nes)?|thu(?:rs)?|fri|sat(?:ur)?|sun)(?:day)?|lun(?:es)?|martes|mie(?:rcoles)?|jue(?:ves)?"
    r"|vie(?:rnes)?|sab(?:ado)?|dom(?:ingo)?|(?:segunda|terca|quarta|quinta|sexta)(?:-feira)?)\b[., ]*"
)
_CLOCK_TIME = r"[t ,]+\d{1,2}:\d\d(?::\d\d(?:[.,]\d+)?)? ?(?:[ap]\.? ?m\.?)? ?(?:z|utc|[-+]\d\d:?\d\d)?$"
_WEEK_WORD = r"(?:(?:epi\.? ?)?week|wk|ew|w|semana|sem|s\.? ?e|s)\.?(?:[ _]?epi[a-z]*\.?)?[ _:#-]*(?:n[o°.]* ?)?"
_YEAR = r"(?P<year>(?:1[89]|20)\d\d)"
_WEEKS = tuple(
    re.compile(pattern)
    for pattern in (
        rf"{_YEAR}[ _/,.-]*{_WEEK_WORD}(?P<week>\d\d?)(?:-[1-7])?",
        rf"{_WEEK_WORD}{_YEAR}[ _/-]?(?P<week>\d\d?)",
        rf"{_WEEK_WORD}(?P<week>\d\d?)(?:[ _/,(-]+(?:del? |of )?{_YEAR}\)?|/(?P<short>\d\d))",
        rf"{_WEEK_WORD}(?P<week>\d{{1,3}})(?: ?\(.*\))?",
        r"(?P<week>\d\d?)[aªoº°]? ?(?:semana|week)",
    )
)
_PAIRS = (re.compile(rf"{_YEAR}[ _/-]+(?P<part>\d\d?)"), re.compile(rf"(?P<part>\d\d?)[ _/-]+{_YEAR}"))
_DIGIT_DATE = re.compile(r"(\d{1,4})([-/. ])(\d\d?)\2(\d{1,4})\.?(?: ?(?:[-–/]|al?|to) ?\d[\d/.-]{5,9})?")


class ParsedTime(NamedTuple):
    """`kind` and its parts, with year 0 where none is written.

    date: year, month, day. digits: three numbers in an order still unknown. week: year, week, and 1 if ISO.
    month: year, month. pair: a year and a week or month. named: a month and a day or year. day, number: the number.
    """

    kind: str
    parts: tuple[float, ...] = ()


NOTHING = ParsedTime("")


@lru_cache(maxsize=65536)
def parse_time(cell: Cell) -> ParsedTime:
    if isinstance(cell, float):
        return ParsedTime("number", (cell,)) if math.isfinite(cell) else NOTHING
    if len(cell) > 80:
        return NOTHING
    text = unaccented(text_of(cell).rstrip("*†‡ ").lstrip("'"))
    text = re.sub(_CLOCK_TIME, "", re.sub(f"^{_WEEKDAY}", "", text))
    return _in_digits(text) or _week(text) or _with_month_name(text) or _range(text) or _number(cell, text) or NOTHING


def _in_digits(text: str) -> ParsedTime | None:
    if match := _DIGIT_DATE.fullmatch(text):
        first, _, middle, last = match.groups()
        if len(first) == 4 and len(last) <= 2:
            return ParsedTime("date", (int(first), int(middle), int(last)))
        if len(first) <= 2 and len(last) in (2, 4):
            return ParsedTime("digits", (int(first), int(middle), int(last)))
    if match := re.fullmatch(r"(\d\d?)/(\d\d?)", text):
        return ParsedTime("digits", (int(match[1]), int(match[2]), -1))
    for pattern in _PAIRS:
        if match := pattern.fullmatch(text):
            return ParsedTime("pair", (int(match["year"]), int(match["part"])))
    if match := re.fullmatch(rf"{_YEAR} ?m(\d\d?)", text):
        return ParsedTime("month", (int(match[1]), int(match[2])))
    return None


def _week(text: str) -> ParsedTime | None:
    text = re.sub(r"^cas[eo]s[ _]+", "", text)
    for pattern in _WEEKS:
        if match := pattern.fullmatch(text):
            found = match.groupdict()
            year = full_year(int(found["short"])) if found.get("short") else int(found.get("year") or 0)
            return ParsedTime("week", (year, int(found["week"]), bool(re.match(r"\d{4}-?w\d\d", text))))
    return None


def _with_month_name(text: str) -> ParsedTime | None:
    pieces = [
        piece
        for piece in re.findall(r"[a-z]+|\d+", text)
        if piece not in ("de", "del", "of", "st", "nd", "rd", "th", "o")
    ]
    names = [piece for piece in pieces if not piece.isdigit()]
    if len(names) != 1 or names[0] not in _MONTHS:
        return None
    month, numbers = _MONTHS[names[0]], [int(piece) for piece in pieces if piece.isdigit()]
    match numbers:
        case []:
            return ParsedTime("month", (0, month))
        case [year] if year > 1000:
            return ParsedTime("month", (year, month))
        case [number]:
            return (
                ParsedTime("date", (0, month, number)) if pieces[0].isdigit() else ParsedTime("named", (month, number))
            )
        case [year, day] if year > 1000:
            return ParsedTime("date", (year, month, day))
        case [day, year]:
            return ParsedTime("date", (full_year(year), month, day))
    return None


def _range(text: str) -> ParsedTime | None:
    """The first day of '27 de diciembre al 2 de enero de 2016'."""
    match = re.fullmatch(r"(?:del )?(\d\d?)(?: (?:de )?[a-z]+\.?)?(?: al? | to | ?- ?)(.+)", text)
    last = _with_month_name(match[2]) if match else None
    if not match or not last or last.kind != "date":
        return None
    year, month, day = last.parts
    if int(match[1]) > day:
        year, month = year - (month == 1 and year > 0), (month - 2) % 12 + 1
    return ParsedTime("date", (year, month, int(match[1])))


def _number(cell: str, text: str) -> ParsedTime | None:
    if match := re.fullmatch(r"(?:day|dia)[ _]?(\d{1,5})", text):
        return ParsedTime("day", (int(match[1]),))
    # A time has no thousands mark, so either mark is a decimal one.
    value = number_of(cell, "," if "," in cell else ".")
    return None if math.isnan(value) else ParsedTime("number", (value,))


def full_year(year: int) -> int:
    """Two digits are read as spreadsheets do: 49 is 2049, and 50 is 1950."""
    return year if year > 99 else year + (2000 if year < 50 else 1900)


def year_of(cell: Cell) -> int:
    """The year that a cell holds alone, as in '2016', '2.016' or 'Año 2016'; otherwise 0."""
    match = re.fullmatch(r"(?:(?:ano|year):? ?)?(1[.,]?[89]\d\d|2[.,]?0\d\d)(?:[.,]0)?\**", unaccented(text_of(cell)))
    return int(re.sub(r"\D", "", match[1])) if match else 0


def is_year_and_part(value: float, most: int = 53) -> bool:
    """Whether a number reads as 201605."""
    return value == int(value) and 180000 < value < 210000 and 1 <= value % 100 <= most
