"""Numbers that are valid arithmetic, but meant something else on the page that they were copied from."""

import re

from workbench.language.advice.fixes import replacing
from workbench.language.findings import Mistake
from workbench.language.syntax.cursor import Cursor
from workbench.support.errors import Place, Problem, problem

_DAY, _YEAR = r"(?:0?[1-9]|[12]\d|3[01])", r"(?:19|20)\d\d"
_DATE = re.compile(rf"(?:(?P<iso>{_YEAR}([-/]){_DAY}\2{_DAY})|{_DAY}([-/]){_DAY}\3{_YEAR})(?![\d.])")


def point_for_thousands(text: str, place: Place | None = None) -> Problem | None:
    """The warning for a number such as `20.000`, wherever it was typed. Nobody ends a decimal with two zeros."""
    if not re.fullmatch(r"[-+]?[1-9][0-9]{0,2}\.[0-9]00", text := text.strip()):
        return None
    return problem("point-for-thousands", place, text=text, value=f"{float(text):g}", whole=text.replace(".", ""))


def check_number(cursor: Cursor) -> None:
    """Look at the number that was just taken, with the sign and the number after it."""
    number, sign, following = cursor.previous, cursor.token, cursor.peek()
    findings, text = cursor.findings, number.text
    if sign.kind != "number" and (doubt := point_for_thousands(text)):
        findings.add(doubt.code, number, **doubt.details)
    if sign.kind in ("-", "/") and (date := _DATE.match(findings.lines[number.line - 1], number.column - 1)):
        words = [token.text for token in cursor.tokens]
        if date["iso"] or "time" in words or "/0" in date[0] or text != "1":
            findings.add("date-as-arithmetic", number._replace(width=len(date[0])), text=date[0])
            return
    if following.kind != "number" or sign.kind not in ("+", "-", "*"):
        return
    typed = findings.lines[sign.line - 1][sign.column - 1]
    is_tight = number.touches(sign) and sign.touches(following)
    if is_tight and text == "10" and sign.kind != "*" and following.text.isdigit():
        findings.add("lost-exponent", sign, replacing(sign, f"^{sign.kind}"), power=sign.kind + following.text)
    elif is_tight and typed in "·⋅∙•" and text.isdigit() and following.text.isdigit() and not _is_ten(cursor):
        raise Mistake("raised-point", sign, before=text, after=following.text)
    elif is_tight and typed in "–—" and float(text) < float(following.text):
        findings.add("range-as-difference", sign, before=text, after=following.text)
    elif typed == "×" and re.fullmatch(r"10[1-9]\d?", following.text):
        findings.add(
            "lost-exponent", following, replacing(following, f"10^{following.text[2:]}"), power=following.text[2:]
        )


def _is_ten(cursor: Cursor) -> bool:
    """As in 2·10⁻⁵."""
    return cursor.peek().text == "10" and cursor.peek(2).kind in ("^", "-")
