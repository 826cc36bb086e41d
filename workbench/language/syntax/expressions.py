"""The grammar of expressions."""

import math

from workbench.language.checks.pasted import check_number
from workbench.language.findings import Mistake
from workbench.language.limits import NESTING, make_room
from workbench.language.syntax.cursor import Cursor
from workbench.language.syntax.times import as_rate, opens_rate, take_bare_unit, take_date, with_unit
from workbench.language.syntax.tokens import Token
from workbench.language.syntax.tree import Apply, Name, Node, Series, Sum, Timed, Use
from workbench.model.expression import COMPARISONS, Number
from workbench.model.functions import FUNCTIONS
from workbench.model.units import Unit
from workbench.support.errors import listed

CONDITIONS = (*COMPARISONS, "and", "or", "not")
_CLOSING_WORDS = ("and", "or", "if", "for", "in", "after")
_SIGNS = {"and": "&&", "or": "||"}
BUILT_IN = (*FUNCTIONS, "log", "piecewise", "sum", "new", "series")


def parse_expression(cursor: Cursor) -> Node:
    return _joined(cursor, "or")


def _joined(cursor: Cursor, word: str) -> Node:
    first, parts = cursor.token, []
    while True:
        parts.append(_joined(cursor, "and") if word == "or" else _comparison(cursor))
        if not (cursor.take_word(word) or cursor.take(_SIGNS[word])):
            return parts[0] if len(parts) == 1 else Apply(word, tuple(parts), first)


def _comparison(cursor: Cursor) -> Node:
    first = cursor.token
    if first.text == "not" and cursor.peek().kind in ("name", "number", "(") and not _closes(cursor.peek()):
        _deeper(cursor)
        negated = Apply("not", (_comparison(cursor),), first)
        cursor.depth -= 1
        return negated
    left, tests = _sum(cursor), []
    while sign := cursor.take(*COMPARISONS):
        right = _sum(cursor)
        tests.append(Apply(sign.kind, (left, right), sign))
        left = right
    # `10 < time < 20` is two tests, as on paper.
    return left if not tests else tests[0] if len(tests) == 1 else Apply("and", tuple(tests), first)


def _sum(cursor: Cursor) -> Node:
    first, terms = cursor.token, [_product(cursor)]
    while sign := cursor.take("+", "-"):
        term = _product(cursor)
        terms.append(Apply("-", (term,), sign) if sign.kind == "-" else term)
    return terms[0] if len(terms) == 1 else Apply("+", tuple(terms), first)


def _product(cursor: Cursor) -> Node:
    first, depth = cursor.token, cursor.depth
    if first.kind in ("+", "-"):
        _deeper(cursor)
        signed = _product(cursor)
        cursor.depth = depth
        return Apply("-", (signed,), first) if first.kind == "-" else signed
    factors = [_factor(cursor)]
    while cursor.token.kind in ("*", "/") or opens_rate(cursor):
        if cursor.take("*"):
            factors.append(_factor(cursor))
            continue
        top = factors[0] if len(factors) == 1 else Apply("*", tuple(factors), first)
        if len(factors) > 1 or isinstance(top, Timed) or (isinstance(top, Apply) and top.function == "/"):
            _descend(cursor)  # each further division puts all before it a level down
        factors = [_divided(cursor, top)]
    cursor.depth = depth
    token = cursor.token
    if token.kind in ("name", "number", "(") and not _closes(token) and token.text not in cursor.closing_words:
        raise _missing_sign(cursor)
    return factors[0] if len(factors) == 1 else Apply("*", tuple(factors), first)


def _divided(cursor: Cursor, top: Node) -> Node:
    if cursor.token.kind != "/":
        return as_rate(cursor, top)
    if word := take_bare_unit(cursor, 1):
        return Timed(top, Unit(word.text, "rate"), word)
    sign = cursor.advance()
    return Apply("/", (top, _factor(cursor)), sign)


def _factor(cursor: Cursor) -> Node:
    return with_unit(cursor, _power(cursor))


def _power(cursor: Cursor) -> Node:
    first, depth = cursor.token, cursor.depth
    if first.kind in ("+", "-"):
        _deeper(cursor)
        node = Apply("-", (_power(cursor),), first) if first.kind == "-" else _power(cursor)
    else:
        node = _atom(cursor)
        if cursor.token.kind == "^":
            sign = _deeper(cursor)
            node = Apply("^", (node, _power(cursor)), sign)
    cursor.depth = depth
    return node


def _closes(token: Token) -> bool:
    return token.text in _CLOSING_WORDS


def _deeper(cursor: Cursor) -> Token:
    """Step over a token that opens a level."""
    _descend(cursor)
    return cursor.advance()


def _descend(cursor: Cursor) -> None:
    cursor.depth += 1
    if cursor.depth > NESTING:
        raise cursor.findings.refuse("too-deep", cursor.token, limit=NESTING)
    make_room(cursor.depth)


def _missing_sign(cursor: Cursor) -> Mistake:
    before, token = cursor.previous, cursor.token
    if before.kind == token.kind == "number":
        return Mistake("split-number", token)
    if token.text in ("else", "then"):
        return Mistake("piecewise-form", token)
    return Mistake("missing-sign", token, before=before.text, text=token.text)


def _atom(cursor: Cursor) -> Node:
    token = cursor.token
    if token.kind == "number":
        return take_date(cursor) or _number(cursor)
    if token.kind == "(":
        _deeper(cursor)
        inside = parse_expression(cursor)
        _close(cursor, token, ")")
        return inside
    if token.kind != "name":
        raise cursor.mistake("missing-value")
    if cursor.peek().kind == "(" and (token.text in cursor.vocabulary.functions or not _is_start(cursor, 1)):
        return _call(cursor)
    return parse_name(cursor)


def _number(cursor: Cursor) -> Number:
    token = cursor.advance()
    if not math.isfinite(value := float(token.text)):
        raise Mistake("huge-number", token)
    check_number(cursor)
    return Number(value)


def _is_start(cursor: Cursor, ahead: int) -> bool:
    return [cursor.peek(ahead + step).text for step in range(3)] == ["(", "0", ")"]


def parse_name(cursor: Cursor, code: str = "missing-value") -> Name:
    """A name with its indices and its `(0)`, if it has them."""
    name = Name(cursor.expect("name", code))
    if cursor.token.kind == "[":
        opening = _deeper(cursor)
        name.indices = tuple(_arguments(cursor))
        _close(cursor, opening, "]")
    if cursor.token.kind == "(" and _is_start(cursor, 0):
        name.role = "start"
        for _ in range(3):
            cursor.advance()
    return name


def _arguments(cursor: Cursor) -> list[Node]:
    args = [parse_expression(cursor)]
    while cursor.take(","):
        args.append(parse_expression(cursor))
    return args


def _close(cursor: Cursor, opening: Token, closing: str) -> None:
    if not cursor.take(closing):
        mistake = cursor.mistake("unclosed")
        raise Mistake("unclosed", opening, text=opening.text) if mistake.code == "unclosed" else mistake
    cursor.depth -= 1


def _call(cursor: Cursor) -> Node:
    token = cursor.advance()
    own = cursor.vocabulary.functions
    if token.text not in BUILT_IN and token.text not in own:
        known = [*sorted(own), *BUILT_IN]
        guess = cursor.findings.suggest(token.text, known)
        raise Mistake("unknown-function", token, name=token.text, suggestion=guess, known=listed(known, 40))
    opening, first = _deeper(cursor), cursor.position
    node: Node
    if token.text not in BUILT_IN:
        node = Use(() if cursor.token.kind == ")" else tuple(_arguments(cursor)), token)
    elif token.text == "series":
        file, comma, column = cursor.take("string"), cursor.take(","), cursor.take("string")
        if not (file and comma and column and file.text and column.text) or cursor.token.kind == ",":
            raise Mistake("series-form", token)
        node = Series(file, column, token)
    elif token.text == "new":
        node = parse_name(cursor, "new-of-what")
        if node.role or cursor.token.kind not in (")", "end"):
            raise Mistake("new-of-what", token)
        node.role = "new"
    elif token.text == "sum":
        node = _sum_over(cursor, token)
    else:
        node = Apply("ln" if token.text == "log" else token.text, tuple(_arguments(cursor)), token)
        _check_arguments(cursor, node, first)
    _close(cursor, opening, ")")
    return node


def _sum_over(cursor: Cursor, token: Token) -> Sum:
    body = parse_expression(cursor)
    over: list[Token] = []
    while cursor.take_word("for") or (over and cursor.take(",")):
        over.append(cursor.expect("name", "sum-form"))
    if not over or cursor.token.text == "in":
        raise Mistake("sum-form", token)
    return Sum(body, tuple(over), parse_expression(cursor) if cursor.take_word("if") else None, token)


def _check_arguments(cursor: Cursor, call: Apply, first: int) -> None:
    args = call.args
    if call.function == "piecewise":
        right = len(args) >= 3 and len(args) % 2 == 1 and all(map(may_be_condition, args[1::2]))
    else:
        right = len(args) >= 2 if FUNCTIONS[call.function].variadic else len(args) == 1
    if right and (call.function == "piecewise" or len(args) < 3):
        return
    commas = [p for p in range(first, cursor.position) if cursor.tokens[p].kind == "," and _is_bare(cursor, first, p)]
    split = next(filter(None, map(cursor.comma_in_number, commas)), None)
    if call.token.text == "log" and len(args) == 2 and args[0] != Number(0.0):
        split = None  # the second value is more likely a base
    if right and split and cursor.tokens[commas[0] - 1].text.isdigit():
        cursor.findings.add("comma-between-values", split.token, text=split.details["text"])
    if not right:
        code = "piecewise-form" if call.function == "piecewise" else "one-value" if len(args) > 1 else "several-values"
        if code == "piecewise-form" and len(args) > 1 and all(map(may_be_condition, args[1::2])):
            split = None  # the commas in `0.5,time<10,0.1` do part values
        raise split or Mistake(code, call.token, name=call.token.text)


def _is_bare(cursor: Cursor, first: int, comma: int) -> bool:
    """Whether a comma between digits is outside any square brackets, where it would part indices."""
    if cursor.tokens[comma - 1].kind != "number":
        return False
    brackets = (cursor.tokens[p].kind for p in range(comma, max(first, comma - 20), -1))
    return next((kind for kind in brackets if kind in ("[", "]")), "]") == "]"


def may_be_condition(node: Node) -> bool:
    """A name may be defined as one."""
    return isinstance(node, Name | Use) or (isinstance(node, Apply) and node.function in CONDITIONS)
