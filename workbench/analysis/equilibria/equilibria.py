"""The non-negative equilibria of a model within its conserved totals, and their stability."""

import math
from collections.abc import Iterator, Mapping
from dataclasses import replace

import numpy as np

from workbench.analysis.algebra.budget import gather
from workbench.analysis.equilibria.balance import Solution
from workbench.analysis.equilibria.by_species import by_species
from workbench.analysis.equilibria.final_state import final_state
from workbench.analysis.equilibria.results import Equilibria, Equilibrium, Family, Kind
from workbench.analysis.equilibria.search import Search
from workbench.analysis.equilibria.stability import classify, eigenvalues, inner_jacobian, within_totals
from workbench.analysis.network.conservation import ConservationLaws, Total, total_value
from workbench.analysis.network.initial_values import follows_time, initial_values, timing_notes
from workbench.analysis.network.ode_system import VectorField
from workbench.analysis.network.reaction_network import Network
from workbench.analysis.reproduction.disease_free import DiseaseFreeSystem
from workbench.analysis.reproduction.infection import Infection, find_infected
from workbench.exchange.loading import as_model
from workbench.model.model import Model
from workbench.support.errors import Problem, error, listed, problem
from workbench.support.files import PathLike
from workbench.support.results import FrozenMap

State = Mapping[str, float]
_LARGEST_JACOBIAN = 12  # species, for the Jacobian as formulas


@np.errstate(all="ignore")
def equilibria(model: Model | PathLike, *, formulas: bool = True, seconds: float = 4) -> Equilibria:
    """The non-negative equilibria within the model's conserved totals, with their eigenvalues and stability.

    Time is held at 0, and later events are left out. Algebra gets `seconds` to prove that there are no others and to
    find closed forms; the numerical search gets as long, and at least 4. With `formulas=False` there is no algebra, and
    the list is not called complete.
    """
    if not 0 <= seconds < math.inf:
        raise error("bad-seconds", value=seconds)
    analysis = _Analysis(as_model(model))
    search = Search(analysis.network, analysis.species, analysis.totals, analysis.infected)
    search.run(max(seconds, 4))
    if formulas:
        search.prove(seconds / 2)
    result = analysis.result(search)
    return by_species(analysis.with_formulas(result, seconds / 2) if formulas else result)


class _Analysis:
    def __init__(self, model: Model) -> None:
        self.model, self.network = model, Network(model, initial_values(model))
        infected = find_infected(self.network)
        self.infection = Infection(self.network, infected) if infected else None
        self.infected = frozenset(infected)
        laws = ConservationLaws(self.network)
        self.counters = [name for name in laws.counters() if name not in infected]
        if len(self.counters) == len(model.states):
            self.counters = []
        self.species = [name for name in model.states if name not in self.counters]
        self.totals = [total for total in laws.totals(self.species) if not self._shares_out_cases(total)]
        self.timed = follows_time(model, self.species)
        self.field = VectorField([self.network.derivatives[name] for name in self.species], self.species)

    def _shares_out_cases(self, total: Total) -> bool:
        """A sum that only says how the first cases end, recovered or dead, would hide the disease-free state."""
        if not self.infection or set(total.values()) == {1} or total.keys().isdisjoint(self.network.unread):
            return False
        values = self.network.values
        return not math.isclose(total_value(total, self.infection.put_back(values)), total_value(total, values))

    def result(self, search: Search) -> Equilibria:
        solutions = [replace(s, state=dict.fromkeys(self.species, 0.0) | s.state) for s in search.solutions]
        solutions = [s for s in solutions if not any(other is not s and _borders(s, other) for other in solutions)]
        disease_free = self._disease_free()
        found = [self._examined(s.state, disease_free) for s in solutions if not s.dimension]
        families = []
        lines = [solution for solution in solutions if solution.dimension]
        end = final_state(self.network, self.species, self.infection) if lines else None
        for line in lines:
            end_state = _snapped(end.state, line) if end else None
            family = Family(_absent(line), line.sliding, line.dimension, self._kind(line.state) == "disease-free")
            if end and end_state:
                size = {name: count for name, count in end.infections.items() if name in line.sliding}
                final_size = FrozenMap(size if family.disease_free else {})
                family = replace(family, end_state=FrozenMap(end_state), final_size=final_size)
            families.append(family)
            reference = disease_free and _snapped(disease_free, line)
            shown = [state for state in (reference, end_state) if state] or [line.state]
            shown = shown[:1] if _close(shown[0], shown[-1]) else shown
            found += [replace(self._examined(state, disease_free), type="line") for state in shown]
        found.sort(key=lambda equilibrium: self._rank(equilibrium, disease_free))
        totals = tuple((FrozenMap(total), total_value(total, self.network.values)) for total in self.totals)
        notes = tuple(self._notes(search, found, families))
        names = tuple(self.species), tuple(self.counters)
        return Equilibria(search.complete, tuple(found), tuple(families), *names, totals, notes, self.model)

    def _disease_free(self) -> State | None:
        """The state to which R0 refers, if it is within the totals."""
        if not self.infection:
            return None
        values, system = self.network.values, DiseaseFreeSystem(self.infection, set(self.species) - self.infected)
        settled = system.settle(self.infection.put_back(values), values).state
        if settled is None:
            return None
        state = dict.fromkeys(self.species, 0.0) | dict(zip(system.species, settled.tolist(), strict=True))
        kept = all(math.isclose(total_value(t, state), total_value(t, values), rel_tol=1e-7) for t in self.totals)
        return state if kept else None

    def _kind(self, state: State, disease_free: State | None = None) -> Kind:
        if not self.infection:
            return "other"
        if any(state[name] for name in self.infected):
            return "endemic"
        nobody = (self.infection.susceptible or disease_free) and not any(state.values())
        return "other" if nobody and not (disease_free and _close(state, disease_free)) else "disease-free"

    def _examined(self, state: State, disease_free: State | None) -> Equilibrium:
        jacobian = inner_jacobian(self.field, np.array([state[name] for name in self.species]), self.network.values)
        defined = np.isfinite(jacobian).all()
        values = eigenvalues(within_totals(jacobian, self.species, self.totals)) if defined else ()
        whole = FrozenMap({name: state.get(name, math.nan) for name in self.model.states})
        stable, shape = classify(values)
        kind = self._kind(state, disease_free)
        return Equilibrium(whole, kind, None if self.timed else stable, shape, values, jacobian)

    def _rank(self, equilibrium: Equilibrium, disease_free: State | None) -> tuple[bool, int, int, list[int], float]:
        state = equilibrium.state
        present = [position for position, name in enumerate(self.species) if state[name] and name in self.infected]
        order = ("disease-free", "endemic", "other").index(equilibrium.kind)
        size = sum(state[name] for name in self.infected or self.species)
        return not (disease_free and _close(disease_free, state)), order, len(present), present, size

    def _notes(self, search: Search, found: list[Equilibrium], families: list[Family]) -> Iterator[Problem]:
        yield from timing_notes(self.model, self.timed)
        if self.counters:
            yield problem("counters-left-out", names=listed(self.counters))
        if not search.exhaustive:
            yield problem("equilibria-cut-short")
        elif not search.complete and not families:
            yield problem("equilibria-unproved")
        if any(not np.isfinite(equilibrium.jacobian).all() for equilibrium in found):
            yield problem("no-jacobian")

    def with_formulas(self, result: Equilibria, seconds: float) -> Equilibria:
        from workbench.analysis.algebra.wording import readable
        from workbench.analysis.equilibria.formulas import SteadyAlgebra

        algebra = SteadyAlgebra(self.network, self.field, self.totals)

        def improved() -> Iterator[Equilibria]:
            best, found = result, list(result.equilibria)
            if len(self.species) <= _LARGEST_JACOBIAN:
                yield (best := replace(best, jacobian_expressions=algebra.jacobian()))
            for position, equilibrium in enumerate(found):
                if equilibrium.type != "line" and (state := algebra.state(equilibrium.state)):
                    found[position] = equilibrium = replace(
                        equilibrium, expressions=FrozenMap(readable(state, self.network.values))
                    )
                    yield replace(best, equilibria=tuple(found))
                    roots = algebra.eigenvalues(state, equilibrium.eigenvalues) if equilibrium.expressions else ()
                    found[position] = replace(equilibrium, eigenvalue_expressions=roots)
                    yield replace(best, equilibria=tuple(found))

        stages, finished = gather(seconds, improved)
        best = stages[-1] if stages else result
        if not finished:
            return replace(best, notes=(*best.notes, problem("algebra-out-of-time")))
        bare = [str(n) for n, e in enumerate(best.equilibria, 1) if e.type != "line" and not e.expressions]
        notes = [problem("no-equilibrium-formula", numbers=listed(bare))] if bare else []
        return replace(best, notes=(*best.notes, *notes))


def _absent(solution: Solution) -> tuple[str, ...]:
    return tuple(name for name, amount in solution.state.items() if not amount)


def _borders(solution: Solution, line: Solution) -> bool:
    """Whether a solution is an end or edge of a line or surface, and so already described."""
    inside = set(_absent(solution)) > set(_absent(line))
    return bool(line.dimension and inside and _snapped(solution.state, line))


def _snapped(state: State, line: Solution) -> dict[str, float] | None:
    """`state` without its rounding, if it is on the line."""
    faint = 1e-9 * max(map(abs, state.values()))
    fixed = {name: amount for name, amount in line.state.items() if name not in line.sliding}
    if not all(math.isclose(state[name], amount, rel_tol=1e-5, abs_tol=faint) for name, amount in fixed.items()):
        return None
    return {name: fixed.get(name, amount if amount > 1e-3 * faint else 0.0) for name, amount in state.items()}


def _close(first: State, second: State) -> bool:
    return all(math.isclose(amount, second[name], rel_tol=1e-7) for name, amount in first.items())
