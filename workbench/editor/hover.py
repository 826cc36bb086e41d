"""What to say of the word under the pointer."""

from collections.abc import Iterator
from typing import NamedTuple

from workbench.editor import vocabulary
from workbench.editor.document import Document, touching
from workbench.editor.names import Entity, Mention, names_of
from workbench.editor.units import converted, quantities
from workbench.language.syntax.lines import ARROWS
from workbench.language.syntax.tokens import Token
from workbench.language.syntax.tree import Date, Timed, nodes_in
from workbench.model.functions import evaluate
from workbench.model.model import Model
from workbench.model.parts import Reaction
from workbench.model.text import expression_text
from workbench.support.translation import tr

_MOST_LINES = 6


class Hover(NamedTuple):
    """`code` is in the file's own syntax, and `notes` are plain text. `about_model` asks for R0 beside them."""

    token: Token
    code: list[str]
    notes: list[str]
    about_model: bool = False


def hover(document: Document, line: int, column: int) -> Hover | None:
    near = [token for token in document.tokens(line) if token.width and touching(token, line, column)]
    if not near:
        return None
    token = max(reversed(near), key=lambda token: token.kind == "name")
    if mention := names_of(document).at(line, column):
        return _of_name(document, mention)
    if note := _converted(document, line, column):
        return Hover(token, [], [note])
    is_known = token.kind == "header" or (token.kind == "name" and _parses(document, line))
    word = vocabulary.look_up(token.text)
    about_model = token.kind in (*ARROWS, "@", ";", "header", "text") or token.text == "infected"
    if word and is_known:
        return Hover(token, [word.example], [word.meaning] * bool(word.meaning), about_model)
    return Hover(token, [], [], about_model) if about_model else None


def _converted(document: Document, line: int, column: int) -> str | None:
    """A date, or a number with its unit, in the model's own time."""
    statements = document.syntax[0] if document.syntax else []
    statement = next((one for one in reversed(statements) if one.token.line <= line), None)
    if not statement or not (model := document.reading.model):
        return None
    nodes = (node for node in nodes_in(*statement.parts()) if isinstance(node, Date | Timed))
    node = next((node for node in nodes if touching(node.token, line, column)), None)
    return converted(model, node) if node else None


def _parses(document: Document, line: int) -> bool:
    problems = document.syntax[1].problems() if document.syntax else ()
    return not any(found.place and found.place.line == line and found.severity == "error" for found in problems)


def kind_of(entity: Entity) -> str:
    return {
        "species": tr("species"),
        "value": tr("value"),
        "reaction": tr("reaction"),
        "observation": tr("observed quantity"),
        "index": tr("index"),
        "member": tr("value of an index"),
        "function": tr("function"),
        "argument": tr("argument of a function"),
    }[entity.kind]


def definition_text(document: Document, mention: Mention) -> str:
    """The first line of its statement, without its comment or its padding."""
    tokens = document.tokens(mention.statement.token.line)
    return " ".join(document.typed(tokens[0], tokens[-1]).split())[:200]


def comment_on(document: Document, mention: Mention) -> str:
    """A reaction's comment is about the reaction, not about each of its species."""
    is_own = mention.entity.kind not in ("species", "argument") or mention.token == mention.statement.token
    return document.comment(mention.token.line).lstrip("#").strip() if is_own else ""


def _of_name(document: Document, mention: Mention) -> Hover:
    entity, model = mention.entity, document.reading.model
    defining = names_of(document).defining(entity, mention.indices)
    code = list(dict.fromkeys(definition_text(document, found) for found in defining))
    values = [kind_of(entity).capitalize()]
    if entity.kind in ("species", "value", "reaction"):
        values = list(_values(model, mention)) if model else [tr("Values are shown once the file has no errors.")]
    if entity.kind == "species" and not any(found.token == found.statement.token for found in defining):
        code = []
    # `k = 0.3` is not said twice.
    code = [line for line in code if not any(f"{value} ".startswith(f"{line} ") for value in values)]
    comment = comment_on(document, defining[0])
    return Hover(
        mention.token, _first(code), [*_first(values), *[comment] * bool(comment)], entity.name in ("R0", "R_0")
    )


def _first(lines: list[str]) -> list[str]:
    more = len(lines) - _MOST_LINES
    return lines if more <= 1 else [*lines[:_MOST_LINES], tr("... and {count} more", count=more)]


def _values(model: Model, mention: Mention) -> Iterator[str]:
    if mention.entity.kind == "reaction":
        labelled = {reaction.label: reaction for reaction in model.reactions}
        yield from (_rate(model, labelled[label]) for label in _members(model, mention, list(labelled)))
    else:
        members = _members(model, mention, [*model.starts, *model.definitions])
        for flat, value in quantities(model, members).items():
            name = model.members.get(flat, flat)
            if flat in model.starts or flat in model.stages:
                yield tr("{name} is a species, which starts at {value}", name=name, value=value)
                if stages := model.stages.get(flat):
                    yield tr("It is the total of {count} stages.", count=len(stages))
            elif flat in model.varying:
                yield tr("{name} = {value} at time 0; it may change during a run", name=name, value=value)
            else:
                yield f"{name} = {value}"


def _rate(model: Model, reaction: Reaction) -> str:
    name, value = model.members.get(reaction.label, reaction.label), evaluate(reaction.rate, model.values)
    formula = expression_text(reaction.rate)[:120]
    return tr("{name} has the rate {formula}: {value} at time 0", name=name, formula=formula, value=f"{value:.6g}")


def _members(model: Model, mention: Mention, known: list[str]) -> list[str]:
    """The names that a mention may stand for: `E[1,j]` is every `E` with two indices, of which the first is 1."""
    if not (wanted := mention.indices) and mention.token.text in known:
        return [mention.token.text]
    labels = {value for member in model.members.values() for value in member.indices}

    def matches(flat: str) -> bool:
        member = model.members.get(flat)
        if not member or member.family != mention.entity.name:
            return False
        if mention.entity.kind != "reaction" and len(member.indices) != len(wanted):
            return False
        return all(one not in labels or one == value for one, value in zip(wanted, member.indices, strict=False))

    return list(filter(matches, known))
