"""The matrices F and V of van den Driessche and Watmough, and the numbers that follow from them."""

import math
from collections import defaultdict
from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass
from functools import cached_property

import numpy as np
from numpy.typing import NDArray

from workbench.analysis.network.dependencies import is_stopped
from workbench.analysis.network.flow import Flow
from workbench.analysis.network.graphs import components, cyclic_classes, labels, predecessors, reached, successors
from workbench.analysis.network.ode_system import Values
from workbench.analysis.reproduction.infection import Infection
from workbench.model.arrays import Floats
from workbench.model.calculus import Gradient, Gradients
from workbench.model.expression import ONE, ZERO, Call, Expr, Number, Symbol, divide, operands, product, total
from workbench.model.tape import Tape
from workbench.support.errors import error, listed

# Slopes are taken a hair above zero, where `max(0, I)` and `piecewise(..., I > 0, 0)` have the slope that matters.
_HAIR = 1e-100
_NOTHING = 1e-70
_ARBITRARY = 0.3719
_FEW = 1e-4  # below this, a rate such as 1 - exp(-k*I) is mostly rounding, and its slope serves better
Entries = dict[tuple[int, int], Expr]


@dataclass(frozen=True)
class Cycle:
    """Infected species that keep each other going. `classes` are those that receive new infections, turn by turn."""

    members: tuple[int, ...]
    classes: tuple[tuple[int, ...], ...]
    radius: float

    @property
    def number(self) -> float:
        return math.prod([self.radius] * len(self.classes))


@dataclass(frozen=True)
class _Block:
    """Where a cycle's entries are, which depends only on which entries are zero."""

    members: tuple[int, ...]
    classes: tuple[tuple[int, ...], ...]
    entries: NDArray[np.intp]
    places: tuple[NDArray[np.intp], ...]


class NextGeneration:
    """Entry (i, j) of F is the new infections in i, and of V the net departures from i, per individual in j."""

    def __init__(self, infection: Infection) -> None:
        self.infection, network = infection, infection.network
        self._gradient = Gradients(infection.members, self._vanishes)
        self._position = {name: position for position, name in enumerate(infection.species)}
        self.f, self.v = self._both(self._per_head)
        expressions = [*self.f.values(), *self.v.values()]
        self.reads = frozenset().union(*map(network.dependencies.reads, expressions)) - infection.members
        self.tape = Tape(expressions, network.species)
        self._infected = np.isin(network.species, infection.species)
        places = [(0, *place) for place in self.f] + [(1, *place) for place in self.v]
        self._places = np.array(places, dtype=int).reshape(-1, 3)
        self._blocks: dict[bytes, list[_Block]] = {}

    def _vanishes(self, expr: Expr) -> bool:
        return is_stopped(self.infection.network.dependencies.required(expr), self.infection.members)

    def _both(self, per_head: Callable[[Flow], Gradient]) -> tuple[Entries, Entries]:
        new = set(self.infection.new)
        others = [flow for flow in self.infection.flows if flow not in new]
        return self._entries(self.infection.new, 1, per_head), self._entries(others, -1, per_head)

    def _entries(self, flows: list[Flow], sign: int, per_head: Callable[[Flow], Gradient]) -> Entries:
        parts = defaultdict(list)
        for flow in flows:
            for name, entry in per_head(flow).items():
                place = self._position[flow.species], self._position[name]
                parts[place].append(product([Number(float(sign * flow.amount)), entry]))
        return {place: total(terms) for place, terms in parts.items()}

    def _per_head(self, flow: Flow) -> Gradient:
        """A meeting of two infected is nothing at the outset; later it counts for the one that it moves."""
        infected = [group for group in flow.required if group <= self.infection.members]
        mover = flow.species if flow.amount < 0 else next(iter(flow.sources), None)
        if mover and len(infected) > 1 and frozenset([mover]) in infected:
            return {mover: divide(flow.rate, Symbol(mover))}
        return self._gradient(flow.rate)

    def _on_average(self, flow: Flow) -> Gradient:
        """The rate shared among the infected. Where it saturates, that is more than what one more of them adds."""
        gradient, reads = self._per_head(flow), self.infection.network.dependencies.reads
        if not any(isinstance(f, Call) and reads(f) & self.infection.members for f in operands(flow.rate, "*")):
            return gradient
        many = Call(">", (total([Symbol(name) for name in gradient]), Number(_FEW)))
        if len(gradient) == 1:
            return {n: Call("piecewise", (divide(flow.rate, Symbol(n)), many, entry)) for n, entry in gradient.items()}
        tangent = total([product([entry, Symbol(name)]) for name, entry in gradient.items()])
        usable = Call("and", (many, Call("!=", (tangent, ZERO))))
        ratio = Call("piecewise", (divide(flow.rate, tangent), usable, ONE))
        return {name: product([entry, ratio]) for name, entry in gradient.items()}

    @cached_property
    def _averages(self) -> Tape:
        f, v = self._both(self._on_average)
        return Tape([*f.values(), *v.values()], self.infection.network.species)

    def entries_at(self, state: Floats, values: Values) -> Floats:
        """The entries of F, then those of V, at a state of all the species."""
        tape = self._averages if state[self._infected].any() else self.tape
        entries = tape(np.where(self._infected, np.maximum(state, _HAIR), state), values)
        entries[np.abs(entries) < _NOTHING] = 0
        return entries

    def possible(self, state: Floats, values: Values) -> NDArray[np.bool_]:
        """Which entries are not zero at a state, or would not be but for a parameter of zero."""
        switched_on = {key: values[key] or _ARBITRARY for key in self.tape.constants}
        return (self.entries_at(state, values) != 0) | (self.entries_at(state, switched_on) != 0)

    def has_cycle(self) -> bool:
        """Whether a few infected could lead to more at some state and values."""
        anywhere = np.where(self._infected, 0, _ARBITRARY / len(self._infected))
        return bool(self.blocks(self.possible(anywhere, self.infection.network.values)))

    def matrices(self, entries: Floats) -> Floats:
        """F and V."""
        matrices = np.zeros((2, len(self._position), len(self._position)))
        matrices[tuple(self._places.T)] = entries
        return matrices

    def edges(self, entries: Floats | NDArray[np.bool_], kind: int | None = None) -> list[tuple[int, int]]:
        """Who leads to whom: through F if `kind` is 0, through V if it is 1, and otherwise through either."""
        return [(j, i) for which, i, j in self._places[entries != 0].tolist() if kind in (None, which)]

    def cycles(self, entries: Floats) -> list[Cycle]:
        """Raises the reason if the method does not apply."""
        kinds, rows, columns = self._places.T
        for code, wrong in (
            ("r0-undefined", ~np.isfinite(entries)),
            ("r0-negative-flow", np.where(kinds == 0, entries < 0, (entries > 0) & (rows != columns))),
        ):
            if wrong.any():
                raise error(code, names=self._names(rows[wrong]))
        return [Cycle(block.members, block.classes, self._radius(block, entries)) for block in self.blocks(entries)]

    def _radius(self, block: _Block, entries: Floats) -> float:
        size = len(block.members)
        matrices = np.zeros((2, size, size))
        matrices[block.places] = entries[block.entries]
        stays = time_spent(matrices[1])
        if stays is None:
            stuck = [member for member, rate in zip(block.members, matrices[1].diagonal(), strict=True) if rate <= 0]
            raise error("r0-no-exit", names=self._names(stuck or block.members))
        receivers = matrices[0].any(axis=1)
        generation = matrices[0][receivers] @ stays[:, receivers]
        if not np.isfinite(generation).all():
            raise error("r0-undefined", names=self._names(block.members))
        return float(np.abs(np.linalg.eigvals(generation)).max())

    def numbers(self, states: Floats, values: Values, varied: Mapping[str, Floats], like: Floats) -> Floats:
        """R0 at each column of disease-free `states`. NaN where the entries have other signs than those `like` has."""
        entries = self.tape(np.where(self._infected[:, None], _HAIR, states), values, varied).T
        entries[np.abs(entries) < _NOTHING] = 0
        alike = ((np.sign(entries) == np.sign(like)) & np.isfinite(entries)).all(axis=1)
        numbers = np.where(alike, 0.0, np.nan)
        for block in self.blocks(like):
            matrices = np.zeros((len(entries), 2, len(block.members), len(block.members)))
            kinds, rows, columns = block.places
            matrices[:, kinds, rows, columns] = np.where(alike[:, None], entries, like)[:, block.entries]
            f, v = matrices[:, 0], matrices[:, 1]
            stays, receivers = np.linalg.inv(v), f[0].any(axis=1)
            radii = np.abs(np.linalg.eigvals(f[:, receivers] @ np.maximum(stays[:, :, receivers], 0))).max(axis=1)
            numbers = np.maximum(numbers, np.where(_stays_end(v, stays), radii ** len(block.classes), np.nan))
        return numbers

    def blocks(self, entries: Floats | NDArray[np.bool_]) -> list[_Block]:
        key = (entries != 0).tobytes()
        if key not in self._blocks:
            new, moves = self.edges(entries, 0), self.edges(entries, 1)
            groups = components(range(len(self._position)), new + moves)
            group_of = labels(groups)
            inner = successors((group_of[j], (j, i)) for j, i in new if group_of[j] == group_of[i])
            earlier = predecessors((j, i) for j, i in moves if group_of[j] == group_of[i])
            self._blocks[key] = [self._block(groups[n], inner[n], earlier) for n in sorted(inner)]
        return self._blocks[key]

    def _block(self, members: list[int], new: list[tuple[int, int]], earlier: Mapping[int, list[int]]) -> _Block:
        receivers = {i for _, i in new}
        ancestors = {j: reached(earlier, [j]) & receivers for j in {j for j, _ in new}}
        classes = cyclic_classes(sorted(receivers), [(first, i) for j, i in new for first in ancestors[j]])
        local = np.full(len(self._position), -1)
        local[members] = range(len(members))
        kinds, rows, columns = self._places.T
        inside = np.flatnonzero((local[rows] >= 0) & (local[columns] >= 0))
        places = kinds[inside], local[rows[inside]], local[columns[inside]]
        return _Block(tuple(members), tuple(map(tuple, classes)), inside, places)

    def _names(self, positions: Iterable[int]) -> str:
        return listed(dict.fromkeys(self.infection.species[position] for position in positions))

    @cached_property
    def is_rational(self) -> bool:
        """Whether the rates of the infected are plain arithmetic, which has no jumps for `check` to find."""
        return self._true_rates.functions <= {"+", "-", "*", "/"}

    @cached_property
    def _true_rates(self) -> Tape:
        """The model's own equations of the infected, less imports."""
        network = self.infection.network
        parts = {name: [network.derivatives[name]] for name in self.infection.species}
        for flow in self.infection.imports:
            parts[flow.species].append(Call("*", (Number(-float(flow.amount)), flow.rate)))
        return Tape(map(total, parts.values()), network.species)

    def check(self, state: Floats, values: Values, entries: Floats) -> None:
        """Raises unless F - V gives the growth that the model's own equations give to a few infected."""
        kinds, rows, columns = self._places.T
        mix = np.random.default_rng(0).uniform(0.5, 1.5, len(self._position))
        parts = np.where(kinds == 0, entries, -entries) * mix[columns]
        expected, size = (np.bincount(rows, weights, len(mix)) for weights in (parts, np.abs(parts)))
        doses = np.array([1e-4, 1e-7, 1e-10, 1e-14, 1e-30]) * min(1, state[state > 0].min(initial=1))
        states = np.repeat(state[:, None], len(doses), axis=1)
        states[self._infected] = np.outer(mix, doses)
        growth = self._true_rates(states, values) / doses
        allowed = 1e-4 * size + 1e-9 * size.max()
        wrong = ~(np.abs(growth - expected[:, None]) <= allowed[:, None]).any(axis=1)
        if wrong.any():
            raise error("r0-not-proportional", names=self._names(np.flatnonzero(wrong)))


def time_spent(v: Floats) -> Floats | None:
    """The inverse of V: the time spent in each stage after entering each. None unless every stay comes to an end."""
    try:
        inverse = np.linalg.inv(v)
    except np.linalg.LinAlgError:
        return None
    return np.maximum(inverse, 0) if _stays_end(v, inverse) else None


def _stays_end(v: Floats, inverse: NDArray[np.floating]) -> NDArray[np.bool_]:
    """Of one matrix, or of each in a stack."""
    exits = v.diagonal(0, -2, -1)
    visits = inverse * exits[..., None]
    is_positive = visits.min(axis=(-2, -1)) > -1e-9 * visits.max(axis=(-2, -1))
    return (exits > 0).all(axis=-1) & is_positive & (visits.diagonal(0, -2, -1).max(axis=-1) < 1e12)
