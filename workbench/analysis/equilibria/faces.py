"""Which species can be present together at an equilibrium: whatever has a gain needs a loss, and the reverse."""

import heapq
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import count

from workbench.analysis.equilibria.balance import Part
from workbench.analysis.network.graphs import successors

_MOST_PROBED = 8


@dataclass(frozen=True)
class Face:
    present: tuple[str, ...]
    idle: frozenset[str]  # present species that no running rate touches, and that might as well be absent


@dataclass
class _Choice:
    present: set[str]
    absent: set[str]

    def is_open(self, name: str) -> bool:
        return name not in self.present and name not in self.absent

    def with_(self, name: str, present: bool) -> "_Choice":
        copy = _Choice(set(self.present), set(self.absent))
        (copy.present if present else copy.absent).add(name)
        return copy

    def may_run(self, part: Part) -> bool:
        return not any(group <= self.absent for group in part.required)

    def must_run(self, part: Part) -> bool:
        return not any(group.isdisjoint(self.present) for group in part.required)

    def can_balance(self, row: list[Part]) -> bool:
        possible = {part.sign for part in row if self.may_run(part)}
        return len(possible) != 1 or 0 in possible or not any(map(self.must_run, row))


class Faces:
    """`rows` has the balance of each of `species`, in order, and then those of the totals."""

    def __init__(self, species: list[str], rows: list[list[Part]], first: frozenset[str]) -> None:
        self._species, self._rows = species, rows
        self._names = [frozenset().union(*(group for part in row for group in part.required)) for row in rows]
        self._watchers = successors((name, number) for number, names in enumerate(self._names) for name in names)
        self._order = sorted(species, key=lambda name: (name not in first, -len(self._watchers.get(name, ()))))

    def __iter__(self) -> Iterator[Face | None]:
        """Every face, the simplest and the fullest first. None comes between them, so that a caller can give up."""
        seen = set()
        simplest = self._walk(fullest_first=False)
        for walk, most in ((simplest, 1), (self._walk(fullest_first=True), 1), (simplest, -1)):
            for face in walk:
                yield face if face not in seen else None
                seen.add(face)
                if face and not (most := most - 1):
                    break

    def _walk(self, *, fullest_first: bool) -> Iterator[Face | None]:
        ticket = count()
        pending = [(0, 0, _Choice(set(), set()), set(range(len(self._rows))))]
        while pending:
            cost, _, choice, rows = heapq.heappop(pending)
            if not self._propagate(choice, rows):
                yield None
                continue
            undecided = [name for name in self._order if choice.is_open(name)]
            name = next((name for name in undecided if not self._is_idle(name, choice)), None)
            if name is None:
                yield Face(tuple(name for name in self._species if name not in choice.absent), frozenset(undecided))
                continue
            for present in (True, False):
                branch = choice.with_(name, present)
                price = cost + (present != fullest_first)
                heapq.heappush(pending, (price, -next(ticket), branch, set(self._watchers.get(name, ()))))
            yield None

    def _is_idle(self, name: str, choice: _Choice) -> bool:
        rows = [self._rows[number] for number in self._watchers.get(name, ()) if number < len(self._species)]
        needing = [part for row in rows for part in row if any(name in group for group in part.required)]
        return not any(map(choice.may_run, needing))

    def _propagate(self, choice: _Choice, pending: set[int]) -> bool:
        """Settle whatever the rows force. False if they cannot all balance."""
        while pending:
            number = min(pending, key=lambda number: len(self._rows[number]))
            pending.remove(number)
            row = self._rows[number]
            if not choice.can_balance(row):
                return False
            undecided = self._names[number] - choice.present - choice.absent
            for name in sorted(undecided) if len(undecided) <= _MOST_PROBED else ():
                if (forced := self._forced(name, row, choice)) is not None:
                    forced.add(name)
                    pending.update(self._watchers[name])
        return True

    @staticmethod
    def _forced(name: str, row: list[Part], choice: _Choice) -> set[str] | None:
        """The side that `name` must join, if the row cannot balance with it on the other."""
        for tried, other in ((choice.present, choice.absent), (choice.absent, choice.present)):
            tried.add(name)
            possible = choice.can_balance(row)
            tried.remove(name)
            if not possible:
                return other
        return None
