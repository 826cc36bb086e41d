"""Which species a rate cannot do without."""

from collections import ChainMap
from collections.abc import Iterable, Iterator, Mapping, Set
from itertools import islice

from workbench.model.expression import ZERO, Call, Expr, Number, Symbol
from workbench.model.functions import evaluate

# The rate is zero whenever all the species of any one set are: S*(I + A) has {S} and {I, A}.
RequiredSpecies = tuple[frozenset[str], ...]

_NEVER: RequiredSpecies = (frozenset(),)
_MOST_SETS = 12
_LEVELS = (0.371, 1.3e-9, 2.9e-4, 41.7, 6.1e3, 7.3e5, 1.9e12)


def is_stopped(required: RequiredSpecies, absent: Set[str]) -> bool:
    return any(group <= absent for group in required)


class Dependencies:
    """Answers about expressions whose definitions are written out. Shared parts are looked at once."""

    def __init__(self, species: Iterable[str], values: Mapping[str, float]) -> None:
        self.species = frozenset(species)
        self._empty = {**values, **dict.fromkeys(self.species, 0.0)}
        self._reads: dict[int, tuple[Expr, frozenset[str]]] = {}
        self._required: dict[int, tuple[Expr, RequiredSpecies]] = {}

    def reads(self, expr: Expr) -> frozenset[str]:
        """The species that `expr` mentions."""
        if not isinstance(expr, Call):
            return frozenset([expr.name] if isinstance(expr, Symbol) and expr.name in self.species else [])
        if id(expr) not in self._reads:
            parts = [found for arg in expr.args if (found := self.reads(arg))]
            self._reads[id(expr)] = expr, parts[0] if len(parts) == 1 else frozenset().union(*parts)
        return self._reads[id(expr)][1]

    def when_empty(self, expr: Expr) -> float:
        """The value of `expr` when every species is zero."""
        return evaluate(expr, self._empty)

    def required(self, expr: Expr) -> RequiredSpecies:
        if isinstance(expr, Number):
            return _NEVER if expr == ZERO else ()
        if not (read := self.reads(expr)):
            return ()
        if not isinstance(expr, Call):
            return (read,)
        if id(expr) not in self._required:
            found = self._of_call(expr)
            if not found and expr.function not in ("*", "/"):
                found = self._by_trial(expr) or ((read,) if self.when_empty(expr) == 0 else ())
            self._required[id(expr)] = expr, found
        return self._required[id(expr)][1]

    def _by_trial(self, expr: Call) -> RequiredSpecies:
        """For such as `1 - exp(-k*I/N)`: whichever need of its parts makes it zero, whatever the other species are."""
        groups = list(islice(self._of_parts(expr), _MOST_SETS + 1))
        if not 0 < len(groups) <= _MOST_SETS:
            return ()
        read = sorted(self.reads(expr))

        def stops(group: frozenset[str], level: float) -> bool:
            state = {name: 0.0 if name in group else level * (1 + 0.173 * n) for n, name in enumerate(read)}
            return evaluate(expr, ChainMap(state, self._empty)) == 0

        return _smallest(group for group in groups if all(stops(group, level) for level in _LEVELS))

    def _of_parts(self, expr: Expr) -> Iterator[frozenset[str]]:
        for arg in expr.args if isinstance(expr, Call) else ():
            if self.reads(arg):
                yield from self.required(arg) or self._of_parts(arg)

    def _of_call(self, expr: Call) -> RequiredSpecies:
        match expr.function:
            case "*" | "min":
                return _smallest(group for arg in expr.args for group in self.required(arg))
            case "/" | "-" | "sqrt" | "abs" | "sin" | "tan" | "tanh" | "atan" | "floor" | "ceil":
                return self.required(expr.args[0])
            case "^":
                return self.required(expr.args[0]) if self.when_empty(expr.args[1]) > 0 else ()
            case "+" | "max":
                return self._of_any(expr.args)
            case "piecewise":
                return self._of_any([*expr.args[:-1:2], expr.args[-1]])
        return ()

    def _of_any(self, terms: Iterable[Expr]) -> RequiredSpecies:
        options = [self.required(term) for term in terms]
        found: RequiredSpecies = (frozenset().union(*(required[0] for required in options if len(required) == 1)),)
        for required in options:
            if len(required) != 1:
                found = _smallest(first | second for first in found for second in required)
        return found


def _smallest(groups: Iterable[frozenset[str]]) -> RequiredSpecies:
    kept: list[frozenset[str]] = []
    for group in sorted(dict.fromkeys(groups), key=len):
        if not any(smaller <= group for smaller in kept):
            kept.append(group)
    return tuple(kept[:_MOST_SETS])
