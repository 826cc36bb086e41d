"""What one line's reading needs to know of the others, from a quick look at all of them."""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import pairwise

from workbench.language.syntax.lines import ARROWS
from workbench.language.syntax.tokens import Token
from workbench.model.units import SINGULARS

PER = ("per", "por", "al")
_BEFORE_A_UNIT = ("/", ")", "every", *PER)


@dataclass(frozen=True)
class Vocabulary:
    is_dated: bool = False  # only then is 2015-09-15 a date
    functions: frozenset[str] = frozenset()
    own_words: frozenset[str] = (
        frozenset()
    )  # such as `day`, where the file has it as a name: `x/day` then divides by it


def vocabulary_of(statements: Sequence[list[Token]]) -> Vocabulary:
    return Vocabulary(
        any(tokens[0].kind == "header" and tokens[0].text == "start date" for tokens in statements),
        _functions(statements),
        frozenset(word for tokens in statements for word in _units_as_names(tokens)),
    )


def _functions(statements: Sequence[list[Token]]) -> frozenset[str]:
    """A `beta(t) = ...` that nothing calls is a formula of time copied from a page, which has advice of its own."""
    lines = [tokens for tokens in statements if opens_function(tokens)]
    pairs = (pair for tokens in statements for pair in pairwise(tokens[1:])) if lines else ()
    called = {name.text for name, bracket in pairs if bracket.kind == "("}
    copied = {line[0].text for line in lines if line[2].text in ("t", "time") and line[3].kind == ")"} - called
    return frozenset(line[0].text for line in lines) - copied


def opens_function(tokens: Sequence[Token]) -> bool:
    """`f(x, y) =`."""
    if len(tokens) < 5 or tokens[1].kind != "(" or tokens[0].kind != "name":
        return False
    end = 3
    while end + 3 < len(tokens) and tokens[end - 1].kind == "name" and tokens[end].kind == ",":
        end += 2
    return [token.kind for token in tokens[end - 1 : end + 2]] in (["name", ")", "="], ["name", ")", ":="])


def _units_as_names(tokens: list[Token]) -> list[str]:
    places = [place for place, token in enumerate(tokens) if token.text in SINGULARS and token.kind == "name"]
    if not places:
        return []
    kinds = [token.kind for token in tokens]
    rate = next((place for place, kind in enumerate(kinds) if kind in ("@", ";")), len(tokens))
    formula = 1 if ARROWS.isdisjoint(kinds) else rate  # in `A -> 2 day`, it is a species
    return [
        tokens[place].text
        for place in places
        if place < formula or not (kinds[place - 1] == "number" or tokens[place - 1].text in _BEFORE_A_UNIT)
    ]
