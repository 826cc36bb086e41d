"""The grammar of statements."""

import unicodedata
from functools import partial

from workbench.language.advice.repairs import Repairs, check_row_numbers
from workbench.language.findings import Findings, Mistake, Refusal
from workbench.language.syntax.cursor import Cursor
from workbench.language.syntax.event_lines import parse_event, parse_scenario, parse_schedule
from workbench.language.syntax.expressions import BUILT_IN, parse_expression, parse_name
from workbench.language.syntax.lines import ARROWS, opens_event, opens_schedule, statement_tokens
from workbench.language.syntax.reaction_lines import parse_reaction
from workbench.language.syntax.times import read_date
from workbench.language.syntax.tokens import Token
from workbench.language.syntax.tree import (
    Assignment,
    FitLine,
    FunctionLine,
    Header,
    Index,
    Infected,
    Name,
    Statement,
    names_in,
)
from workbench.language.syntax.vocabulary import Vocabulary, opens_function, vocabulary_of
from workbench.model.parts import DAYS_IN
from workbench.model.units import UNIT_WORDS
from workbench.support.errors import closest, listed

_ANTIMONY = ("model", "end", "species", "compartment", "const", "var", "function", "unit", "import", "substanceOnly")
_KEYWORDS = ("title", "time unit", "start date", "every", "infected", "observe", "fit", "index", "scenario", "at")


def parse_statements(findings: Findings) -> list[Statement]:
    written = list(statement_tokens(findings.lines))
    findings.vocabulary = vocabulary_of(written)
    statements, repairs = [], Repairs(findings, partial(_reads, findings.vocabulary))
    check_row_numbers(written, findings)
    for tokens in written:
        try:
            statements.append(_whole(tokens, findings))
        except Mistake as mistake:
            repairs.report(mistake, tokens)
            names = [token.text for token in tokens if token.kind == "name"]
            findings.doubtful.update(names, (name[1:] for name in names[:1] if "dt" in names))
    return repairs.without_vectors(statements) if findings.errors else statements


def _reads(vocabulary: Vocabulary, text: str) -> bool:
    """A decimal comma may be left: it has a fix of its own."""
    findings = Findings(text, "")
    findings.vocabulary = vocabulary
    try:
        for tokens in statement_tokens(findings.lines):
            _whole(tokens, findings)
    except Mistake as mistake:
        return mistake.code in ("comma-in-number", "comma-either-way")
    except Refusal:
        return False
    return True


def _whole(tokens: list[Token], findings: Findings) -> Statement:
    cursor = Cursor(tokens[:-1] if len(tokens) > 1 and tokens[-1].kind == ";" else tokens, findings)
    statement = _statement(cursor)
    if not isinstance(statement, FunctionLine) and cursor.take_word("if"):
        statement.only_if = parse_expression(cursor)
    finish(cursor)
    return statement


def finish(cursor: Cursor) -> None:
    if cursor.token.kind != "end":
        several = cursor.token.kind in (";", ",") and cursor.peek().kind == "name"
        raise cursor.mistake("several-statements" if several else "unexpected")


def _statement(cursor: Cursor) -> Statement:
    first, second = cursor.token, cursor.peek()
    kinds = {token.kind for token in cursor.tokens}
    if first.kind == "header":
        return _header(cursor)
    if opens_event(cursor.tokens):
        return parse_event(cursor)
    if opens_schedule(cursor.tokens):
        return parse_schedule(cursor)
    if first.text == "every" and second.kind in ("name", "number"):
        raise Mistake("every-form", first)
    if first.text in cursor.vocabulary.functions and opens_function(cursor.tokens):
        return _function(cursor)
    if first.text == "scenario" and second.kind in ("name", "number"):
        return parse_scenario(cursor)
    if kinds & ARROWS and second.kind not in ("=", ":="):
        return parse_reaction(cursor)
    if second.kind == ":" and cursor.peek(2).text == "at" and "=" in kinds:  # Antimony names its events
        cursor.advance(), cursor.advance()
        return parse_event(cursor)
    if first.text == "infected" and second.kind == ":":
        cursor.advance(), cursor.advance()
        return Infected(first, _names(cursor, "infected-form"))
    if second.kind == "name" and first.text in _BY_KEYWORD:
        return _BY_KEYWORD[first.text](cursor)
    if "@" in kinds:
        raise _missing_arrow(cursor)
    return _assignment(cursor)


def _folded(text: str) -> str:
    return "".join(c for c in unicodedata.normalize("NFKD", text.lower()) if not unicodedata.combining(c))


def _header(cursor: Cursor) -> Header:
    keyword, value = cursor.advance(), cursor.advance()
    if keyword.text == "title":
        return Header(keyword, "".join(c if c.isprintable() else " " for c in value.text))
    if keyword.text == "start date":
        return Header(keyword, read_date(value).isoformat())
    word = _folded(value.text).removesuffix(";")
    if not (unit := UNIT_WORDS.get(word) or UNIT_WORDS.get(word.removesuffix("s"))):
        raise Mistake("unknown-unit", value, text=value.text, suggestion=closest(word, DAYS_IN), known=listed(DAYS_IN))
    return Header(keyword, unit)


def _missing_arrow(cursor: Cursor) -> Mistake:
    signs = [token for token in cursor.tokens if token.kind in ("=", ">", "<", "-", "bad", "@")]
    return Mistake("equals-as-arrow" if signs[0].kind == "=" else "missing-arrow", signs[0])


def _names(cursor: Cursor, code: str) -> list[Name]:
    names = [parse_name(cursor, code)]
    while cursor.take(","):
        names.append(parse_name(cursor, code))
    return names


def _assignment(cursor: Cursor) -> Assignment:
    first = cursor.token
    if first.kind != "name":
        raise cursor.mistake("unknown-line")
    spaced = first.text == "d" and cursor.peek().kind == "name"
    if spaced:
        cursor.advance()
    target = parse_name(cursor)
    kind = target.role
    if not kind and cursor.take("'"):
        kind = "equation"
    elif not kind and cursor.token.kind == "/" and cursor.peek().text in ("dt", "dtime"):
        kind, token = "equation", target.token
        if not spaced and (not token.text.startswith("d") or not token.text[1:].isidentifier()):
            raise Mistake("unknown-line", first)
        if not spaced:
            target.token = token._replace(text=token.text[1:], column=token.column + 1, width=token.width - 1)
        cursor.advance(), cursor.advance()
    if (spaced and kind != "equation") or not (sign := cursor.take("=", ":=")):
        raise _not_an_assignment(cursor, first)
    return _valued(cursor, first, kind or sign.kind, target)


def _valued(cursor: Cursor, first: Token, kind: str, target: Name) -> Assignment:
    opening = cursor.token
    value = parse_expression(cursor)
    return Assignment(first, kind, target, value, (opening, cursor.previous))


def _not_an_assignment(cursor: Cursor, first: Token) -> Mistake:
    kinds = [token.kind for token in cursor.tokens]
    if first.text in _ANTIMONY or cursor.token.text in ("is", "has"):
        return Mistake("antimony-word", first if first.text in _ANTIMONY else cursor.token)
    if cursor.token.kind == "+" and "=" in kinds:
        return Mistake("equals-as-arrow", cursor.tokens[kinds.index("=")])
    if cursor.token.kind in ("+", ">", "<", "-"):
        return Mistake("missing-arrow", cursor.token)
    if cursor.token.kind == "(" and "=" in kinds:
        return Mistake("function-line", first, name=first.text)
    if cursor.token.kind == "bad":
        return cursor.mistake("unknown-line")
    guess = closest(_folded(first.text), _KEYWORDS)
    return Mistake("unknown-line", first, suggestion=guess if guess != first.text else None)


def _observe(cursor: Cursor) -> Assignment:
    first = cursor.advance()
    target = parse_name(cursor)
    if target.role or not cursor.take("=", ":="):
        raise cursor.mistake("observe-form")
    return _valued(cursor, first, "observe", target)


def _fit(cursor: Cursor) -> FitLine:
    first = cursor.advance()
    targets = _names(cursor, "fit-form")
    if not cursor.take_word("in") or cursor.token.kind == "[":
        raise cursor.mistake("fit-form")
    lower = parse_expression(cursor)
    cursor.expect("..", "fit-form")
    return FitLine(first, targets, lower, parse_expression(cursor))


def _index(cursor: Cursor) -> Index:
    first = cursor.advance()
    names = [name.token for name in _names(cursor, "index-form")]
    if not cursor.take_word("in"):
        raise cursor.mistake("index-form")
    if any(token.kind == ".." for token in cursor.tokens):
        lower = parse_expression(cursor)
        cursor.expect("..", "index-form")
        index = Index(first, names, (lower, parse_expression(cursor)), [])
    else:
        index = Index(first, names, None, [])
        while not index.members or cursor.take(","):
            if cursor.token.kind != "name" and not (cursor.token.kind == "number" and cursor.token.text.isdigit()):
                raise Mistake("index-form", cursor.token)
            index.members.append(cursor.advance())
    if cursor.token.kind != "end":
        raise Mistake("index-form", cursor.token)
    return index


def _function(cursor: Cursor) -> FunctionLine:
    name = cursor.advance()
    if name.text in (*BUILT_IN, "time", "pi", "and", "or", "not"):
        raise Mistake("function-name", name, name=name.text)
    arguments: dict[str, Token] = {}
    while cursor.take("(", ","):
        if arguments.setdefault(cursor.token.text, cursor.token) is not cursor.token:
            raise Mistake("defined-twice", cursor.token, name=cursor.token.text, line=name.line)
        if (argument := cursor.advance()).text == "time":
            raise Mistake("time-as-argument", argument, name=name.text)
    cursor.advance(), cursor.advance()
    body = parse_expression(cursor)
    for node in names_in(body):
        if node.text in arguments and not node.indices and not node.role:
            node.role = "argument"
    return FunctionLine(name, list(arguments.values()), body)


_BY_KEYWORD = {"observe": _observe, "fit": _fit, "index": _index}
