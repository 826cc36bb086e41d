"""R0 as a formula. Each candidate must give the numerical answer, at the model's values and at others nearby."""

import math
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, replace
from functools import cached_property
from graphlib import CycleError, TopologicalSorter

import numpy as np
import sympy

from workbench.analysis.algebra.closed_form import closed_form
from workbench.analysis.algebra.symbols import Symbols, has_root, tidy, value_of
from workbench.analysis.algebra.wording import readable
from workbench.analysis.network.conservation import ConservationLaws
from workbench.analysis.network.initial_values import initial_values
from workbench.analysis.network.reaction_network import Network
from workbench.analysis.reproduction.invasion import Invasion, Linearization, largest
from workbench.analysis.reproduction.next_generation import Cycle, Entries
from workbench.model.expression import ZERO, Call, Expr, names, references, substitute
from workbench.model.functions import evaluate
from workbench.model.symbolic import exact, symbol
from workbench.support.errors import WorkbenchError

Sparse = dict[tuple[int, int], sympy.Expr]
_LONGEST_STATE = 8  # operations; beyond that, a disease-free amount is clearer by its name


class R0Algebra:
    def __init__(self, invasion: Invasion, linear: Linearization) -> None:
        self._invasion, self._linear = invasion, linear
        self._nearby: dict[frozenset[str], tuple[Mapping[str, float], Linearization] | None] = {}
        general, special = Symbols(invasion.network), Symbols(invasion.network, drop_zeros=True)
        self._attempts = [_Attempt(invasion, linear, s, named) for named in (False, True) for s in (general, special)]

    def formula(self, cycles: list[Cycle]) -> Expr | None:
        """Of the largest of `cycles`."""
        found = [self._of_cycle(cycle) for cycle in cycles]
        distinct = [formula for formula in dict.fromkeys(found) if formula]
        return None if None in found else greatest(distinct)

    def _of_cycle(self, cycle: Cycle) -> Expr | None:
        if self._has_many_roots(cycle):
            return None
        for attempt in self._attempts:
            for candidate in attempt.candidates(cycle):
                formula = readable({0: candidate}, attempt.values).get(0)
                if formula and self._holds_nearby(formula, cycle):
                    return formula
        return None

    def _has_many_roots(self, cycle: Cycle) -> bool:
        """Whether R0 is the root of a cubic or worse."""
        f, v = (
            m[np.ix_(cycle.members, cycle.members)] for m in self._invasion.generation.matrices(self._linear.entries)
        )
        sizes = np.abs(np.linalg.eigvals(f @ np.linalg.pinv(v)))
        return bool(np.count_nonzero(sizes > 1e-3 * cycle.radius) > 2 * len(cycle.classes)) and cycle.radius > 0

    def _holds_nearby(self, formula: Expr, cycle: Cycle) -> bool:
        """Also with any parameter of zero that it mentions switched on, which may change the length of a cycle."""
        parameters = self._invasion.model.parameters
        zeros = frozenset(name for name in names(formula) if parameters.get(name) == 0)
        if zeros not in self._nearby:
            self._nearby[zeros] = self._moved(zeros)
        if (nearby := self._nearby[zeros]) is None:
            return True
        values, linear = nearby
        twins = [other for other in linear.cycles if not set(other.members).isdisjoint(cycle.members)]
        return math.isclose(evaluate(formula, values), largest(twins), rel_tol=1e-6)

    def _moved(self, zeros: frozenset[str]) -> tuple[Mapping[str, float], Linearization] | None:
        """None if a small change leaves no disease-free state, as when births just equal deaths."""
        model, random = self._invasion.model, np.random.default_rng(0)
        typed = [*model.parameters, *(name for name, start in model.starts.items() if not references(start))]
        held = model.sizes | self._invasion.infection.members
        changes = {name: model.values[name] * random.uniform(0.99, 0.999) for name in typed if name not in held}
        values = initial_values(model, changes | dict.fromkeys(zeros, 0.0137))
        try:
            linear = self._invasion.linearize(values)
        except WorkbenchError:
            return None
        same_kind = (linear.died_out, linear.drifting) == (self._linear.died_out, self._linear.drifting)
        return (_at_disease_free(self._invasion, linear, values), linear) if same_kind or zeros else None

    def matrices(self) -> tuple[tuple[tuple[Expr, ...], ...], ...]:
        """F and V, with the uninfected by name."""
        attempt, size = self._attempts[2], range(len(self._invasion.infection.species))
        found = []
        for entries in (self._invasion.generation.f, self._invasion.generation.v):
            written = readable(
                {place: tidy(term) for place, term in attempt.converted(entries).items()}, attempt.values
            )
            if entries and not written:
                return ()
            found.append(tuple(tuple(written.get((row, column), ZERO) for column in size) for row in size))
        return tuple(found)


def greatest(formulas: list[Expr]) -> Expr:
    distinct = tuple(dict.fromkeys(formulas))
    return Call("max", distinct) if len(distinct) > 1 else distinct[0] if distinct else ZERO


def _at_disease_free(invasion: Invasion, linear: Linearization, values: Mapping[str, float]) -> dict[str, float]:
    return {**values, **dict(zip(invasion.model.states, linear.state.tolist(), strict=True))}


@dataclass(frozen=True)
class _Attempt:
    """One way to write the matrices. If `named`, the uninfected stand for their disease-free amounts."""

    invasion: Invasion
    linear: Linearization
    symbols: Symbols
    named: bool

    @cached_property
    def values(self) -> dict[str, float]:
        return _at_disease_free(self.invasion, self.linear, self.invasion.values)

    @cached_property
    def _state(self) -> dict[sympy.Expr, sympy.Expr] | None:
        if self.named:
            return {symbol(name): sympy.S.Zero for name in self.invasion.disease_free.species if not self.values[name]}
        formulas = self._starts if self.linear.drifting else self._settled()
        if formulas is None or any(_is_unwieldy(formulas[name]) for name in self.invasion.generation.reads):
            return None
        return {symbol(name): formula for name, formula in formulas.items()}

    @cached_property
    def _starts(self) -> dict[str, sympy.Expr]:
        infection, values = self.invasion.infection, self.invasion.values
        starts = {name: self.symbols.start(name) for name in self.invasion.disease_free.species}
        typed = dict(starts)
        for name in infection.species:
            amount = self.symbols.start(name)
            for origin in filter(starts.__contains__, infection.origins(name, values)) if amount != 0 else ():
                # In `S(0) = N - 3`, the number is the starting cases.
                counts_cases = amount.is_Symbol and amount.name == f"{name}(0)" and typed[origin].as_coeff_Add()[0] < 0
                starts[origin] += exact(values[name]) if counts_cases else amount
        return starts

    def _settled(self) -> dict[str, sympy.Expr] | None:
        disease_free, model = self.invasion.disease_free, self.invasion.model
        nobody = dict.fromkeys(self.invasion.infection.species, ZERO)
        rates = {name: substitute(rate, nobody) for name, rate in disease_free.equations.items()}
        network = Network(replace(model, reactions=(), equations=rates), self.invasion.values)
        equations = [self.symbols.of(rate) for rate in rates.values()]
        for total in ConservationLaws(network).totals(disease_free.species):
            if set(total.values()) == {1}:
                equations.append(sum(symbol(name) - self._starts[name] for name in total))
        return closed_form(equations, disease_free.species, self.values)

    def converted(self, entries: Entries, members: tuple[int, ...] | None = None) -> Sparse:
        """The entries at the disease-free state, without those that are zero there."""
        nobody = {symbol(name): sympy.S.Zero for name in self.invasion.infection.species}
        inside = {place: entry for place, entry in entries.items() if members is None or set(place) <= set(members)}
        terms = {
            place: _at_zero(self.symbols.of(entry), nobody).xreplace(self._state or {})
            for place, entry in inside.items()
        }
        return {place: term for place, term in terms.items() if term != 0}

    def candidates(self, cycle: Cycle) -> Iterator[sympy.Expr]:
        """Formulas that give the cycle's number at the model's values."""
        if self._state is None:
            return
        generation = self.invasion.generation
        members = self._with_switched_off(cycle)
        f, v = self.converted(generation.f, members), self.converted(generation.v, members)
        for candidate in _largest_eigenvalues(_round_trip(f, v, members, cycle)):
            if math.isclose(value_of(candidate, self.values), cycle.number, rel_tol=1e-6):
                yield candidate

    def _with_switched_off(self, cycle: Cycle) -> tuple[int, ...]:
        """The cycle, with the stages that only a parameter of zero keeps out of it."""
        generation = self.invasion.generation
        possible = generation.possible(self.linear.state, self.invasion.values)
        return next(block.members for block in generation.blocks(possible) if cycle.members[0] in block.members)


def _is_unwieldy(formula: sympy.Expr) -> bool:
    return has_root(formula) and sympy.count_ops(formula) > _LONGEST_STATE


def _at_zero(term: sympy.Expr, nobody: dict[sympy.Expr, sympy.Expr]) -> sympy.Expr:
    if term.has(sympy.Piecewise, sympy.Max, sympy.Min):
        term = term.xreplace({name: sympy.Symbol(name.name, positive=True) for name in nobody})
        nobody = {sympy.Symbol(name.name, positive=True): zero for name, zero in nobody.items()}
    return term.xreplace(nobody)


def _round_trip(f: Sparse, v: Sparse, members: tuple[int, ...], cycle: Cycle) -> sympy.Expr:
    """The next-generation matrix over one full cycle, from and to the smallest class that receives infections."""
    receivers = sorted({row for row, _ in f})
    if not receivers:
        return sympy.zeros(1)
    stays = {entry: _time_spent(v, members, entry) for entry in receivers}
    generation = sympy.Matrix(
        [
            [tidy(sympy.Add(*(f[row, j] * stays[entry][j] for j in members if (row, j) in f))) for entry in receivers]
            for row in receivers
        ]
    )
    if len(cycle.classes) == 1:
        return generation
    chosen = [receivers.index(member) for member in min(cycle.classes, key=len) if member in receivers]
    trip = generation[:, chosen]
    for _ in cycle.classes[1:]:
        trip = generation * trip
    return trip[chosen, :]


def _time_spent(v: Sparse, members: tuple[int, ...], entry: int) -> dict[int, sympy.Expr]:
    """A column of the inverse of V. Stage by stage where it can be, which leaves each factor as a modeller wrote it."""
    earlier = {i: [j for j in members if j != i and (i, j) in v] for i in members}
    try:
        order = list(TopologicalSorter(earlier).static_order())
    except CycleError:
        matrix = sympy.Matrix([[v.get((i, j), 0) for j in members] for i in members])
        column = matrix.LUsolve(sympy.Matrix([int(i == entry) for i in members]))
        return dict(zip(members, map(sympy.factor, column), strict=True))
    times: dict[int, sympy.Expr] = {}
    for i in order:
        arrivals = int(i == entry) - sympy.Add(*(v[i, j] * times[j] for j in earlier[i]))
        times[i] = arrivals / tidy(v.get((i, i), sympy.S.Zero)) if arrivals != 0 else sympy.S.Zero
    return times


def _largest_eigenvalues(matrix: sympy.Matrix) -> Iterator[sympy.Expr]:
    """What it is if the matrix has rank one, and if it has rank two."""
    yield tidy(matrix.trace())
    if matrix.rows == 2:
        (a, b), (c, d) = matrix.tolist()
        if a == d and b == c:
            yield tidy(a + b)
        gap = tidy(a - d) if a != 0 and d != 0 else a + d
        yield sympy.Mul(sympy.S.Half, a + d + sympy.sqrt(gap**2 + 4 * tidy(b * c)), evaluate=False)
    elif matrix.rows > 2:
        trace = tidy(matrix.trace())
        pairs = sympy.factor((trace**2 - (matrix * matrix).trace()) / 2)
        yield sympy.Mul(sympy.S.Half, trace + sympy.sqrt(trace**2 - 4 * pairs), evaluate=False)
