"""The grammar of a reaction."""

from workbench.language.findings import Mistake
from workbench.language.syntax.cursor import Cursor
from workbench.language.syntax.expressions import parse_expression, parse_name
from workbench.language.syntax.times import opens_rate
from workbench.language.syntax.tokens import Token
from workbench.language.syntax.tree import Name, Node, ReactionLine, Term, Timed
from workbench.support.errors import Edit

_SIDE_ENDS = ("->", "<->", "@", ";", "end")
_STAGES = ("stages", "stage", "etapas", "etapa")
_LARGEST_COEFFICIENT = 1e12


def parse_reaction(cursor: Cursor) -> ReactionLine:
    first = cursor.token
    label = _label(cursor)
    reactants = _side(cursor)
    if not (arrow := cursor.take("->", "<->")):
        raise cursor.mistake("reaction-form")
    products = _side(cursor)
    if cursor.token.kind in ("->", "<->"):
        raise Mistake("two-arrows", cursor.token)
    if not reactants and not products:
        raise Mistake("empty-reaction", arrow)
    mark = cursor.take("@", ";")
    if not mark and cursor.token.kind != "end" and cursor.token.text != "if":
        raise cursor.mistake("reaction-form")
    laws = _laws(cursor, arrow, mark) if mark else []
    return ReactionLine(first, label, reactants, products, arrow, mark, laws, _stages(cursor) if mark else None)


def _stages(cursor: Cursor) -> Node | None:
    if not (opening := cursor.take_word("in")):
        return None
    cursor.closing_words = _STAGES
    if cursor.token.kind == "end" or (cursor.token.text in _STAGES and cursor.peek().kind == "end"):
        raise Mistake("stages-form", opening)
    count = parse_expression(cursor)
    if isinstance(count, Timed) or not any(map(cursor.take_word, _STAGES)):
        raise cursor.comma_in_number(cursor.position) or Mistake("stages-form", opening)
    return count


def _label(cursor: Cursor) -> Name | None:
    first, second = cursor.token, cursor.peek()
    if first.kind == "number" and (first.text.endswith(".") or second.kind in (":", ")")):
        rest = cursor.peek(2) if second.kind in (":", ")") else second
        raise Mistake(
            "row-number", first, *[Edit(first.line, first.column, rest.column, "")] * (rest.line == first.line)
        )
    kinds = [token.kind for token in cursor.tokens]
    if ":" not in kinds[: min(kinds.index(arrow) for arrow in ("->", "<->") if arrow in kinds)]:
        return None
    label = parse_name(cursor, "label-form")
    cursor.expect(":", "label-form")
    return label


def _side(cursor: Cursor) -> list[Term]:
    token = cursor.token
    if token.kind in _SIDE_ENDS or (token.text == "if" and cursor.peek().kind in ("name", "number", "(")):
        return []
    if token.kind == "∅" or (token.text == "0" and (cursor.peek().kind in _SIDE_ENDS or cursor.peek().text == "if")):
        cursor.advance()
        return []
    terms = [_term(cursor)]
    while cursor.take("+"):
        terms.append(_term(cursor))
    if cursor.token.kind == "name" and cursor.token.text != "if":
        raise Mistake("missing-plus", cursor.token, before=terms[-1][0].text, text=cursor.token.text)
    return terms


def _term(cursor: Cursor) -> Term:
    count = 1.0
    if number := cursor.take("number"):
        if "e" in number.text.lower():  # `2E+3I` would be two thousand I
            raise Mistake("coefficient-exponent", number, text=number.text)
        if not 0 < (count := float(number.text)) <= _LARGEST_COEFFICIENT:
            raise cursor.comma_in_number(cursor.position) or Mistake("coefficient", number)
        cursor.take("*")
    name = parse_name(cursor, "reaction-form")
    if name.role:
        raise Mistake("reaction-form", cursor.peek(-3), text="(0)")
    if cursor.token.kind == "*":
        raise Mistake("coefficient", name.token)
    return name, count


def _laws(cursor: Cursor, arrow: Token, mark: Token) -> list[Node]:
    two_way = arrow.kind == "<->"
    first, second = cursor.token, cursor.peek()
    two_names = (
        first.kind == second.kind == "name" and first.text != "not" and second.text not in ("if", "and", "or", "in")
    )
    if mark.kind == ";" and two_names and not opens_rate(cursor, 1):
        raise Mistake("rate-or-modifiers", first, name=first.text, other=second.text)
    laws = [parse_expression(cursor)]
    if cursor.token.kind == ",":
        split = cursor.comma_in_number(cursor.position)
        if split and (not two_way or cursor.previous.text.isdigit()):
            raise split
        if not two_way:
            raise Mistake("one-way-two-rates", cursor.token)
        cursor.advance()
        laws.append(parse_expression(cursor))
    if two_way and len(laws) == 1:
        raise Mistake("two-way-one-rate", mark)
    return laws
