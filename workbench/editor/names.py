"""What each name in a text stands for, and where it is defined. It works on whichever statements parse."""

from collections.abc import Iterator
from functools import lru_cache
from typing import Literal, NamedTuple

from workbench.editor.document import Document, touching
from workbench.language.syntax.tokens import Token
from workbench.language.syntax.tree import (
    Apply,
    Assignment,
    FunctionLine,
    Index,
    Name,
    Node,
    ReactionLine,
    Statement,
    Sum,
    Use,
    children,
)
from workbench.model.expression import COMPARISONS, Number
from workbench.model.text import number_text

Kind = Literal["species", "value", "reaction", "observation", "index", "member", "function", "argument"]


class Entity(NamedTuple):
    """One thing with a name. `S` and the family `S[i]` are two, and so are a parameter and a reaction of one name."""

    kind: Kind
    name: str
    is_family: bool = False
    function: str = ""  # to which an argument belongs


class Mention(NamedTuple):
    """The token begins with the entity's name, and may go on, as `E_1_2` and `move_back` do."""

    entity: Entity
    token: Token
    statement: Statement
    node: Name | None = None

    @property
    def indices(self) -> tuple[str, ...]:
        """As typed, with nothing for one that is computed."""
        return tuple(
            number_text(node.value) if isinstance(node, Number) else node.text if isinstance(node, Name) else ""
            for node in (self.node.indices if self.node else ())
        )


class Names:
    def __init__(self, document: Document) -> None:
        self._statements = document.syntax[0] if document.syntax else []
        self.definitions: dict[Entity, list[Mention]] = {}
        for mention in self._declared():
            self.definitions.setdefault(mention.entity, []).append(mention)
        found = {mention.token: mention for mentions in self.definitions.values() for mention in mentions}
        for line in self._statements:
            roots = [(part, False) for part in line.parts()] + [(line.only_if, True)] * bool(line.only_if)
            for root, in_index in [*roots, *((bound, False) for bound in getattr(line, "bounds", None) or ())]:
                for mention in self._used(root, line, in_index) if root else ():
                    found.setdefault(mention.token, mention)
        self.mentions = sorted(found.values(), key=lambda mention: (mention.token.line, mention.token.column))

    def at(self, line: int, column: int) -> Mention | None:
        return next((found for found in self.mentions if touching(found.token, line, column)), None)

    def of(self, entity: Entity) -> list[Mention]:
        return [found for found in self.mentions if found.entity == entity]

    def defining(self, entity: Entity, indices: tuple[str, ...] = ()) -> list[Mention]:
        """The lines that give a value, those with these indices first; or else a species' first reaction."""
        found = [one for one in self.definitions[entity] if len(one.indices) == len(indices)] or self.definitions[
            entity
        ]
        found = sorted(found, key=lambda one: one.indices != indices)
        return [one for one in found if isinstance(one.statement, Assignment)] or found[:1]

    def _declared(self) -> Iterator[Mention]:
        species = {(name.text, bool(name.indices)) for line in self._statements for name in _species(line)}
        for line in self._statements:
            if isinstance(line, Index):
                yield from (Mention(Entity("index", token.text), token, line) for token in line.names)
                labels = (token for token in line.members if token.kind == "name")
                yield from (Mention(Entity("member", token.text), token, line) for token in labels)
            elif isinstance(line, FunctionLine):
                yield Mention(Entity("function", line.token.text), line.token, line)
                for token in line.arguments:
                    yield Mention(Entity("argument", token.text, function=line.token.text), token, line)
            elif isinstance(line, ReactionLine):
                if line.label:
                    yield _mention("reaction", line.label, line)
                yield from (_mention("species", name, line) for name in line.species())
            elif isinstance(line, Assignment) and line.kind == "observe":
                yield _mention("observation", line.target, line)
            elif isinstance(line, Assignment):
                is_species = (line.target.text, bool(line.target.indices)) in species
                yield _mention("species" if is_species else "value", line.target, line)

    def _used(self, node: Node, line: Statement, in_index: bool) -> Iterator[Mention]:
        if isinstance(node, Name) and node.role == "argument":
            yield Mention(Entity("argument", node.text, function=line.token.text), node.token, line)
        elif isinstance(node, Use) and Entity("function", node.token.text) in self.definitions:
            yield Mention(Entity("function", node.token.text), node.token, line)
        elif isinstance(node, Name):
            if entity := self._entity(node, in_index):
                yield Mention(entity, node.token, line, node)
            in_index = True
        elif isinstance(node, Sum):
            over = (Mention(Entity("index", token.text), token, line) for token in node.over)
            yield from (mention for mention in over if mention.entity in self.definitions)
        elif isinstance(node, Apply) and node.function in COMPARISONS:
            in_index |= any(
                isinstance(arg, Name) and Entity("index", arg.text) in self.definitions for arg in node.args
            )
        for child in children(node):
            yield from self._used(child, line, in_index or (isinstance(node, Sum) and child is node.only_if))

    def _entity(self, node: Name, in_index: bool) -> Entity | None:
        """In the order in which the reader looks a name up."""
        name, is_family = node.text, bool(node.indices)
        choices = [Entity("index", name), *[Entity("member", name)] * in_index] if not (is_family or node.role) else []
        stems = [(name, is_family)]
        if not is_family:  # `E_1_2` for `E[1,2]`
            cuts = [at for at in range(len(name) - 1, 0, -1) if name[at] == "_" and self._are_indices(name[at + 1 :])]
            stems += [(name[:at], True) for at in cuts]
        for stem, indexed in stems:
            choices.append(Entity("species", stem, indexed))
            if node.role == "new":
                choices += [Entity("reaction", stem), Entity("reaction", stem.removesuffix("_back"))]
            else:
                choices.append(Entity("value", stem, indexed))
        return next((choice for choice in choices if choice in self.definitions), None)

    def _are_indices(self, text: str) -> bool:
        parts = [text] if Entity("member", text) in self.definitions else text.removesuffix("_back").split("_")
        return all(part.isdigit() or Entity("member", part) in self.definitions for part in parts)


@lru_cache(maxsize=8)
def names_of(document: Document) -> Names:
    return Names(document)


def _mention(kind: Kind, name: Name, line: Statement) -> Mention:
    """A label is one thing with or without its indices, since it gains those of its line."""
    return Mention(Entity(kind, name.text, bool(name.indices) and kind != "reaction"), name.token, line, name)


def _species(line: Statement) -> list[Name]:
    if isinstance(line, Assignment) and line.kind in ("start", "equation"):
        return [line.target]
    return line.species() if isinstance(line, ReactionLine) else []
