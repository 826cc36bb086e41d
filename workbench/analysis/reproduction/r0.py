"""The basic reproduction number, by the next-generation matrix."""

import math
from collections.abc import Callable, Iterator, Mapping
from dataclasses import replace
from typing import Any

import numpy as np

from workbench.analysis.algebra.budget import gather
from workbench.analysis.equilibria.stability import eigenvalues
from workbench.analysis.network.conservation import Ledger
from workbench.analysis.network.graphs import matrix_edges, predecessors, reached
from workbench.analysis.reproduction.disease_free import HealthySystem
from workbench.analysis.reproduction.effective import later_periods
from workbench.analysis.reproduction.elasticity import influences
from workbench.analysis.reproduction.invasion import Invasion, Outset, R0Function
from workbench.analysis.reproduction.next_generation import time_spent
from workbench.analysis.reproduction.notes import formula_notes, outset_notes
from workbench.analysis.reproduction.other_states import other_states
from workbench.analysis.reproduction.results import Reproduction, Strain
from workbench.analysis.reproduction.strains import Lineage, lineages
from workbench.analysis.reproduction.verdict import moves_with, verdict
from workbench.exchange.loading import as_model
from workbench.model.model import Model
from workbench.support.errors import Problem, WorkbenchError, error, problem
from workbench.support.files import PathLike
from workbench.support.results import FrozenMap

_SEARCH_SECONDS = 2
_LARGEST_MATRIX = 12  # infected species, for F and V as formulas


def r0_value(model: Model) -> float:
    """R0 alone, without SymPy. Raises `WorkbenchError` with the reason if the model has none."""
    invasion = Invasion(model)
    return invasion.outset(invasion.values).r0


def r0_function(model: Model) -> Callable[[Mapping[str, float]], float]:
    """R0 as a quick function of changed values, which gives NaN where there is none.

    Raises `WorkbenchError` if the model has no infection.
    """
    return R0Function(model)


def r0_verdict(model: Model) -> tuple[float, str | None]:
    """R0, and `above`, `below` or `at` for its side of 1. That is None where the rates of time 0 cannot say."""
    invasion = Invasion(model)
    number = invasion.outset(invasion.values).r0
    return number, verdict(invasion, number, later_periods(invasion))


def r0_warnings(model: Model) -> list[Problem]:
    """What must stand beside R0 wherever it is shown. Raises `WorkbenchError` if the model has none."""
    invasion = Invasion(model)
    outset = invasion.outset(invasion.values)
    notes = outset_notes(invasion, outset, other_states(invasion, outset, _SEARCH_SECONDS))
    return [note for note in notes if note.severity == "warning"]


@np.errstate(all="ignore")
def r0(model: Model | PathLike, *, formulas: bool = True, seconds: float = 4) -> Reproduction:
    """R0 with its formula, its matrices, each strain's number, and what each parameter does to it.

    The algebra gets `seconds`, after which the numbers come without a formula. `formulas=False` skips it.
    """
    if not 0 <= seconds < math.inf:
        raise error("bad-seconds", value=seconds)
    invasion = Invasion(as_model(model))
    try:
        outset = invasion.outset(invasion.values)
    except WorkbenchError as failure:
        held = [problem("time-held-still")] if moves_with(invasion, {"time"}) else []
        raise WorkbenchError([*failure.problems, *held]) from None
    strains = lineages(invasion, outset)
    result = _numbers(invasion, outset, strains, max(seconds, 4) / 2)
    return _with_formulas(result, invasion, outset, strains, seconds) if formulas else result


def _numbers(invasion: Invasion, outset: Outset, strains: list[Lineage], seconds: float) -> Reproduction:
    model, values = invasion.model, invasion.values
    f, v = invasion.generation.matrices(outset.entries)
    leading = max(outset.cycles, key=lambda cycle: cycle.number, default=None)
    effects, finished = influences(invasion, R0Function(model, invasion), seconds)
    others, later = other_states(invasion, outset, seconds), later_periods(invasion)
    notes = [*outset_notes(invasion, outset, others), *([] if finished else [problem("influences-out-of-time")])]
    return Reproduction(
        r0=outset.r0,
        r_start=invasion.number_at(np.array([values[name] for name in model.species]), values),
        spectral_radius=max((cycle.radius for cycle in outset.cycles), default=0.0),
        period=len(leading.classes) if leading else 1,
        growth_rate=eigenvalues(f - v)[0].real,
        infected=invasion.infection.species,
        disease_free=FrozenMap(_whole_state(invasion, outset)),
        strains=tuple(Strain(strain.infected, strain.r0) for strain in strains),
        influences=tuple(effects),
        later=tuple(later),
        notes=tuple(notes),
        F=f,
        V=v,
        K=_next_generation_matrix(f, v),
        model=model,
        verdict=verdict(invasion, outset.r0, later),
        other_states=tuple(others),
    )


def _next_generation_matrix(f: Any, v: Any) -> Any | None:
    """F times the inverse of V, over the stages that lead to any infection."""
    useful = sorted(reached(predecessors(matrix_edges(v)), np.flatnonzero(f.any(axis=0)).tolist()))
    matrix = np.zeros_like(f)
    if useful:
        stays = time_spent(v[np.ix_(useful, useful)])
        if stays is None:
            return None
        matrix[:, useful] = f[:, useful] @ np.where(stays > 1e-15 * stays.max(), stays, 0)
    return matrix


def _whole_state(invasion: Invasion, outset: Outset) -> dict[str, float]:
    """With the species that do not bear on R0 as well: NaN for any that never settles."""
    infection, values = invasion.infection, invasion.values
    state = dict(zip(invasion.model.species, outset.state.tolist(), strict=True))
    others = set(state) - infection.members - set(invasion.healthy.species)
    tallies = others.intersection(Ledger(invasion.network).counters()) if others else set()
    for wanted in filter(None, [others - tallies, *({name} for name in sorted(tallies))]):
        system = HealthySystem(infection, wanted)
        settled = system.settle(infection.put_back(values), values).state
        for position, name in enumerate(system.species):
            if name in wanted:
                state[name] = math.nan if settled is None else float(settled[position])
    return state


def _with_formulas(
    result: Reproduction, invasion: Invasion, outset: Outset, strains: list[Lineage], seconds: float
) -> Reproduction:
    from workbench.analysis.reproduction.formula import R0Algebra, greatest

    def improved() -> Iterator[Reproduction]:
        algebra, found = R0Algebra(invasion, outset), list(result.strains)
        for position, strain in enumerate(strains):
            found[position] = replace(found[position], expression=algebra.formula(strain.cycles))
            yield replace(result, strains=tuple(found))
        formulas = [strain.expression for strain in found if strain.expression]
        overall = greatest(formulas) if len(formulas) == len(found) else None
        yield (best := replace(result, strains=tuple(found), expression=overall))
        if len(result.infected) <= _LARGEST_MATRIX:
            yield replace(best, matrix_expressions=algebra.matrices())

    stages, finished = gather(seconds, improved)
    best = stages[-1] if stages else result
    return replace(best, notes=(*best.notes, *formula_notes(best, invasion, finished)))
