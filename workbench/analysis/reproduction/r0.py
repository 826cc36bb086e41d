"""The basic reproduction number, by the next-generation matrix."""

import math
from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from workbench.analysis.algebra.budget import gather
from workbench.analysis.equilibria.stability import eigenvalues
from workbench.analysis.network.conservation import ConservationLaws
from workbench.analysis.network.graphs import matrix_edges, predecessors, reached
from workbench.analysis.reproduction.disease_free import DiseaseFreeSystem
from workbench.analysis.reproduction.effective import later_periods, listed_until
from workbench.analysis.reproduction.elasticity import elasticities
from workbench.analysis.reproduction.invasion import Invasion, Linearization
from workbench.analysis.reproduction.next_generation import time_spent
from workbench.analysis.reproduction.notes import formula_notes, linearization_notes
from workbench.analysis.reproduction.other_states import other_states
from workbench.analysis.reproduction.r0_function import R0Function
from workbench.analysis.reproduction.results import Reproduction, Strain
from workbench.analysis.reproduction.strains import StrainCycles, find_strains
from workbench.analysis.reproduction.verdict import Side, moves_with, verdict
from workbench.exchange.loading import as_model
from workbench.model.arrays import Floats
from workbench.model.model import Model
from workbench.support.errors import Problem, WorkbenchError, error, problem
from workbench.support.files import PathLike

_SEARCH_SECONDS = 2
_LARGEST_MATRIX = 12  # infected species, for F and V as formulas


def r0_value(model: Model) -> float:
    """R0 alone, without SymPy. Raises `WorkbenchError` with the reason if the model has none."""
    invasion = Invasion(model)
    return invasion.linearize(invasion.values).r0


def r0_function(model: Model) -> R0Function:
    """R0 as a quick function of changed values, which gives NaN where there is none.

    Raises `WorkbenchError` if the model has no infection.
    """
    return R0Function(model)


def r0_verdict(model: Model) -> tuple[float, Side | None]:
    """R0, and `above`, `below` or `at` for its side of 1. That is None where the rates of time 0 cannot say."""
    invasion = Invasion(model)
    number = invasion.linearize(invasion.values).r0
    return number, verdict(invasion, number, later_periods(invasion))


def r0_warnings(invasion: Invasion) -> list[Problem]:
    """What must stand beside R0 wherever it is shown. Raises `WorkbenchError` if there is none."""
    linear = invasion.linearize(invasion.values)
    notes = linearization_notes(invasion, linear, other_states(invasion, linear, _SEARCH_SECONDS))
    return [note for note in notes if note.severity == "warning"]


@np.errstate(all="ignore")
def r0(model: Model | PathLike, *, formulas: bool = True, seconds: float = 4) -> Reproduction:
    """The basic reproduction number, by the next-generation matrix at the disease-free state.

    With it come its formula, each strain's number, and each parameter's elasticity and threshold. The infected species
    are those of the model's `infected:` line, or else are worked out from its reactions. The algebra gets `seconds`,
    after which the numbers come without a formula; `formulas=False` skips it. Raises `WorkbenchError`, with the
    reason, if the model has no R0.
    """
    if not 0 <= seconds < math.inf:
        raise error("bad-seconds", value=seconds)
    invasion = Invasion(as_model(model))
    try:
        linear = invasion.linearize(invasion.values)
    except WorkbenchError as failure:
        held = [problem("time-held-still")] if moves_with(invasion, {"time"}) else []
        raise WorkbenchError([*failure.problems, *held]) from None
    strains = find_strains(invasion, linear)
    result = _numbers(invasion, linear, strains, max(seconds, 4) / 2)
    return _with_formulas(result, invasion, linear, strains, seconds) if formulas else result


def _numbers(invasion: Invasion, linear: Linearization, strains: list[StrainCycles], seconds: float) -> Reproduction:
    model, values = invasion.model, invasion.values
    f, v = invasion.generation.matrices(linear.entries)
    leading = max(linear.cycles, key=lambda cycle: cycle.number, default=None)
    effects, finished = elasticities(invasion, R0Function(model, invasion), seconds)
    others, later = other_states(invasion, linear, seconds), later_periods(invasion)
    notes = [*linearization_notes(invasion, linear, others), *([] if finished else [problem("influences-out-of-time")])]
    if later and later[-1].time == listed_until(invasion):
        notes.append(problem("r0-first-turns", time=f"{later[-1].time:g}"))
    return Reproduction(
        r0=linear.r0,
        r_start=invasion.number_at(np.array([values[name] for name in model.states]), values),
        spectral_radius=max((cycle.radius for cycle in linear.cycles), default=0.0),
        period=len(leading.classes) if leading else 1,
        growth_rate=eigenvalues(f - v)[0].real,
        infected=invasion.infection.species,
        disease_free=model.totalled(_whole_state(invasion, linear)),
        strains=tuple(Strain(strain.infected, strain.r0) for strain in strains),
        influences=tuple(effects),
        later=tuple(later),
        notes=tuple(notes),
        F=f,
        V=v,
        K=_next_generation_matrix(f, v),
        model=model,
        verdict=verdict(invasion, linear.r0, later),
        other_states=tuple(others),
    )


def _next_generation_matrix(f: Floats, v: Floats) -> Floats | None:
    """F times the inverse of V, over the stages that lead to any infection."""
    useful = sorted(reached(predecessors(matrix_edges(v)), np.flatnonzero(f.any(axis=0)).tolist()))
    matrix = np.zeros_like(f)
    if useful:
        stays = time_spent(v[np.ix_(useful, useful)])
        if stays is None:
            return None
        matrix[:, useful] = f[:, useful] @ np.where(stays > 1e-15 * stays.max(), stays, 0)
    return matrix


def _whole_state(invasion: Invasion, linear: Linearization) -> dict[str, float]:
    """With the species that do not bear on R0 as well: NaN for any that never settles."""
    infection, values = invasion.infection, invasion.values
    state = dict(zip(invasion.model.states, linear.state.tolist(), strict=True))
    others = set(state) - infection.members - set(invasion.disease_free.species)
    tallies = others.intersection(ConservationLaws(invasion.network).counters()) if others else set()
    for wanted in filter(None, [others - tallies, *({name} for name in sorted(tallies))]):
        system = DiseaseFreeSystem(infection, wanted)
        settled = system.settle(infection.put_back(values), values).state
        for position, name in enumerate(system.species):
            if name in wanted:
                state[name] = math.nan if settled is None else float(settled[position])
    return state


def _with_formulas(
    result: Reproduction, invasion: Invasion, linear: Linearization, strains: list[StrainCycles], seconds: float
) -> Reproduction:
    from workbench.analysis.reproduction.formula import R0Algebra, greatest

    def improved() -> Iterator[Reproduction]:
        algebra, found = R0Algebra(invasion, linear), list(result.strains)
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
