"""The grammar of events and scenarios."""

from workbench.language.findings import Mistake
from workbench.language.syntax.cursor import Cursor
from workbench.language.syntax.expressions import may_be_condition, parse_expression, parse_name
from workbench.language.syntax.lines import opens_schedule
from workbench.language.syntax.times import one, take_bare_unit
from workbench.language.syntax.tree import Changes, Name, Node

WHILE_IT_HOLDS, WITH_EARLIER_VALUES = "while it holds", "with values from before"


def parse_event(cursor: Cursor, scenario: str = "") -> Changes:
    line = Changes(cursor.advance(), [], scenario=scenario)
    cursor.closing_words = ("wait", "while", "with")
    opening, line.condition = cursor.token, parse_expression(cursor)
    is_finished = cursor.token.kind == ":" or cursor.token.text == "wait"
    if cursor.token.kind in ("=", "->") or (is_finished and not may_be_condition(line.condition)):
        raise Mistake("event-condition", opening)
    line.at_start = not cursor.take_word("after")
    if not line.at_start and not cursor.take_word("start"):
        raise Mistake("event-form", cursor.previous)
    if cursor.take_word("wait"):
        line.delay = parse_expression(cursor)
        line.persistent = not cursor.take_phrase(WHILE_IT_HOLDS)
        line.values_at_trigger = cursor.take_phrase(WITH_EARLIER_VALUES)
        line.persistent &= not cursor.take_phrase(WHILE_IT_HOLDS)
    return _with_changes(cursor, line, "wait-form" if line.delay else "event-form")


def parse_schedule(cursor: Cursor, scenario: str = "") -> Changes:
    line = Changes(cursor.advance(), [], scenario=scenario)
    cursor.closing_words = ("from", "until", "to", "wait", "starting")  # the last three only to be told the form
    word = take_bare_unit(cursor)
    line.period = one(word) if word else parse_expression(cursor)
    line.first = parse_expression(cursor) if cursor.take_word("from") else None
    line.last = parse_expression(cursor) if cursor.take_word("until") else None
    return _with_changes(cursor, line, "every-form")


def parse_scenario(cursor: Cursor) -> Changes:
    first = cursor.advance()
    name = cursor.advance().text
    while cursor.token.kind in ("name", "number", "-"):
        name += ("" if cursor.previous.touches(cursor.token) else " ") + cursor.advance().text
    cursor.expect(":", "scenario-form")
    rest = cursor.tokens[cursor.position :]
    if cursor.token.text == "at" and any(token.kind == ":" for token in rest):
        return parse_event(cursor, name)
    if opens_schedule(rest):
        return parse_schedule(cursor, name)
    return Changes(first, _changes(cursor, "scenario-form"), scenario=name)


def _with_changes(cursor: Cursor, line: Changes, code: str) -> Changes:
    cursor.expect(":", code)
    cursor.closing_words = ()
    line.assignments = _changes(cursor, code)
    return line


def _changes(cursor: Cursor, code: str) -> list[tuple[Name, Node]]:
    changes: list[tuple[Name, Node]] = []
    while not changes or cursor.take(","):
        target = parse_name(cursor, code)
        cursor.expect("=", code)
        changes.append((target, parse_expression(cursor)))
    return changes
