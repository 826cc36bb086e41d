"""Equations do not say where a gain comes from. This finds the loss at its other end, if it has one."""

from collections import Counter
from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass

from workbench.analysis.network.dependencies import Dependencies
from workbench.analysis.network.graphs import predecessors, reached, successors
from workbench.analysis.network.terms import Term, is_pool
from workbench.model.expression import Symbol


@dataclass(frozen=True, eq=False)
class UnpairedTerm:
    """A term of an equation, or of a reaction with an empty side."""

    species: str
    amount: float
    term: Term
    size: float
    parameters: frozenset[str]
    mass_action: bool = False

    def shares_parameter(self, other: "UnpairedTerm") -> bool:
        return not self.parameters.isdisjoint(other.parameters)


class Pairing:
    """`sources` has the species that each gain is made from. Any other gain is a birth, shedding or a tally."""

    def __init__(
        self, unpaired: list[UnpairedTerm], dependencies: Dependencies, is_unread: Callable[[str], bool]
    ) -> None:
        self._dependencies, self._is_unread = dependencies, is_unread
        losses, gains = [item for item in unpaired if item.amount < 0], [item for item in unpaired if item.amount > 0]
        self._own_losses = successors((loss.species, loss) for loss in losses)
        self._repeats = Counter((gain.species, gain.size) for gain in gains)
        self.sources: dict[UnpairedTerm, tuple[str, ...]] = {}
        self._by_contact: set[str] = set()
        doubtful: dict[UnpairedTerm, str] = {}
        drains = successors((loss.term.shape, loss) for loss in losses)
        for shape, group in successors((gain.term.shape, gain) for gain in gains).items():
            rate = group[0].term.rate
            donors = successors((x.species, x) for x in drains.get(shape, ()) if x.species in dependencies.reads(rate))
            if len(dependencies.required(rate)) > 1:
                self._pair_contacts(group, donors)
                continue
            for name, outflows in donors.items():
                for gain, sure in self._fed_by(outflows, [gain for gain in group if gain.species != name]):
                    if sure:
                        self.sources[gain] = (*self.sources.get(gain, ()), name)
                    else:
                        doubtful[gain] = name
        self._adopt(doubtful)

    def _pair_contacts(self, gains: list[UnpairedTerm], donors: Mapping[str, list[UnpairedTerm]]) -> None:
        """Deaths from crowding, c*S*I, have the shape of b*S*I, but neither its parameter nor its size."""
        for gain in gains:
            fits = {
                name: (any(map(gain.shares_parameter, losses)), _room(losses) >= gain.size)
                for name, losses in donors.items()
                if name != gain.species
            }
            if fits:
                self.sources[gain] = tuple(name for name in fits if fits[name] == max(fits.values()))
                self._by_contact.add(gain.species)

    def _fed_by(self, losses: list[UnpairedTerm], gains: list[UnpairedTerm]) -> Iterator[tuple[UnpairedTerm, bool]]:
        """No more can arrive than leave. A gain whose parameters are all different from the losses' is doubtful."""
        if all(loss.mass_action for loss in losses):
            return
        sizes, left = [loss.size for loss in losses], _room(losses)
        sure = {gain for gain in gains if any(_alike(loss, gain) for loss in losses)}

        def rank(gain: UnpairedTerm) -> tuple[bool, ...]:
            from_everyone = self._repeats[gain.species, gain.size] > 1  # as births are
            return gain not in sure, gain.size not in sizes, self._is_unread(gain.species), from_everyone

        for gain in sorted(gains, key=rank):
            if not gain.mass_action and gain.size <= left:
                left -= gain.size
                yield gain, gain in sure

    def _adopt(self, doubtful: dict[UnpairedTerm, str]) -> None:
        """A doubtful gain is a move if it takes hosts towards a species that others also move into or out of."""
        doubtful = {gain: name for gain, name in doubtful.items() if not self.is_limited(gain)}
        moves = [(name, gain.species) for gain, names in self.sources.items() for name in names]
        steps = [(name, gain.species) for gain, name in doubtful.items()]
        stages = reached(predecessors(steps), {name for move in moves for name in move})
        hosts = reached(successors(moves + [step for step in steps if step[1] in stages]), self._by_contact)
        for gain, name in doubtful.items():
            if name in hosts and gain.species in stages:
                self.sources.setdefault(gain, (name,))

    def is_limited(self, gain: UnpairedTerm) -> bool:
        """Whether a gain slows as its species fills a pool, as in (N - X)*Y."""
        factors = gain.term.factors
        if any(n > 0 and is_pool(base) and gain.species in self._dependencies.reads(base) for base, n in factors):
            return True
        # The pool multiplied out: a*Y - a*X*Y/N. Plain numbers cannot tell that from logistic growth, if Y is X.
        crowded = gain.term.times(Term(1, gain.term.constant, ((Symbol(gain.species), 1),))).shape
        plain = not gain.parameters and gain.species not in gain.term.species
        return bool(factors) and any(
            loss.term.shape == crowded and (gain.shares_parameter(loss) or (plain and not loss.parameters))
            for loss in self._own_losses.get(gain.species, ())
        )


def _room(losses: list[UnpairedTerm]) -> float:
    return sum(loss.size for loss in losses) * (1 + 1e-12)


def _alike(loss: UnpairedTerm, gain: UnpairedTerm) -> bool:
    return not loss.mass_action and (loss.shares_parameter(gain) or not (loss.parameters and gain.parameters))
