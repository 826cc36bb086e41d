"""Ensembles of stochastic runs."""

import secrets
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import partial
from numbers import Integral
from typing import NamedTuple

import numpy as np

from workbench.engine.kernel.choice import Engine, choose
from workbench.engine.stochastic.chain import Chain, to_chain
from workbench.engine.stochastic.gillespie import Gillespie
from workbench.engine.stochastic.limits import MOST_STEPS, most_firings
from workbench.engine.stochastic.runs import Runs
from workbench.model.expression import ZERO, add
from workbench.model.model import Model
from workbench.support.errors import Problem, WorkbenchError, error, problem
from workbench.support.jobs import run_jobs
from workbench.support.results import Displayed, FrozenMap
from workbench.support.translation import tr

METHODS = ("exact", "leap")

_SMALL_POPULATION = 5_000
_FEW_FIRINGS = 50_000  # in one run
_QUICK_FIRINGS = 30_000_000  # in all runs: some ten seconds of roadrunner's time
_MOST_FIRINGS = 500_000_000
_MOST_VALUES = 50_000_000
_RUNS_TOGETHER = 500  # fixed, since a run's random numbers depend on the runs that it is made with


@dataclass(frozen=True, eq=False, repr=False)
class Ensemble(Displayed):
    """Stochastic runs of one model. `values[run, time, column]` follows `times` and `columns`."""

    _view = "simulation.ensemble"

    times: np.ndarray
    columns: tuple[str, ...]
    values: np.ndarray
    method: str
    seed: int
    notes: tuple[Problem, ...]
    model: Model
    final: Mapping[str, np.ndarray]  # each species at the last time, by run
    firings: np.ndarray  # [run, reaction]
    engine: Engine = field(default_factory=Engine)

    def __repr__(self) -> str:
        return f"<Ensemble of {self.runs} runs, method {self.method!r}, seed {self.seed}>"

    @property
    def runs(self) -> int:
        return len(self.values)

    def quantiles(self, *levels: float) -> np.ndarray:
        """`[level, time, column]`, over the runs."""
        with np.errstate(all="ignore"):
            return np.quantile(self.values, levels, axis=0)


def ensemble(
    model: Model,
    times: Sequence[float] | np.ndarray,
    outputs: Sequence[str] | None = None,
    *,
    runs: int = 1,
    seed: int | None = None,
    method: str | None = None,
) -> Ensemble:
    """Run the model from time 0 with whole individuals and chance. `times` ascend; `outputs` default to the species.

    A counter from `with_counters` holds the firings so far. Without a seed, one is drawn and told in a note.
    """
    columns = tuple(model.states if outputs is None else outputs)
    times = np.array(times, dtype=float)
    _check_request(runs, seed, method, len(times) * len(columns))
    chain = to_chain(model, columns)
    distinct, rows = np.unique(times, return_inverse=True)
    choice = _choose(method, model, chain, distinct[-1], int(runs))
    notes = [choice.note, *chain.notes]
    if seed is None:
        seed = secrets.randbelow(1_000_000)
        notes.insert(1, problem("stochastic-seed", seed=seed))
    job = (chain, distinct, int(runs), int(seed), choice)
    engine, blocks = choose(partial(_in_kernel, *job), is_worth_it=_kernel_pays(chain, runs, choice)) or (Engine(), [])
    blocks = blocks or _without_kernel(*job)
    notes += engine.notes
    values, final, firings = (np.concatenate(parts) for parts in zip(*blocks, strict=True))
    values = values if np.array_equal(distinct, times) else values[:, rows]
    by_name = FrozenMap(zip(chain.start, final.T, strict=True))
    return Ensemble(times, columns, values, choice.method, int(seed), tuple(notes), model, by_name, firings, engine)


def _check_request(runs: int, seed: int | None, method: str | None, values_per_run: int) -> None:
    if not isinstance(runs, Integral) or runs < 1:
        raise error("stochastic-runs", value=runs)
    if seed is not None and (not isinstance(seed, Integral) or seed < 0):
        raise error("stochastic-bad-seed", value=seed)
    if method is not None and method not in METHODS:
        raise error("stochastic-method", value=method)
    if int(runs) * max(values_per_run, 10) > _MOST_VALUES:
        raise error("stochastic-too-large", runs=runs, values=values_per_run)


class _Choice(NamedTuple):
    method: str
    note: Problem
    firings: float = 0.0  # expected in one exact run


def _choose(method: str | None, model: Model, chain: Chain, end: float, runs: int) -> _Choice:
    if method == "leap":
        return _Choice(method, problem("stochastic-asked-leap"))
    population = sum(chain.start[name] for name in chain.counts)
    if method is None and population > _SMALL_POPULATION:
        return _Choice("leap", problem("stochastic-picked-leap", population=f"{population:.0f}"))
    firings = _expected_firings(model, end)
    if method == "exact":
        if firings is not None and firings > _MOST_FIRINGS:
            raise error("stochastic-exact-too-long", firings=f"{firings:.0f}")
        return _Choice(method, problem("stochastic-asked-exact"), firings or 0.0)
    if firings is None or firings > max(_FEW_FIRINGS, _QUICK_FIRINGS / runs if _suits_roadrunner(chain) else 0):
        return _Choice("leap", problem("stochastic-picked-leap-busy", firings=_FEW_FIRINGS))
    return _Choice("exact", problem("stochastic-picked-exact", population=f"{population:.0f}"), firings)


def _expected_firings(model: Model, end: float) -> float | None:
    """How often reactions fire along the deterministic curve; None if that blows up."""
    from workbench.engine.simulator import Simulator

    name, rate = "all firings", add(reaction.rate for reaction in model.reactions)
    counting = replace(model, starts={**model.starts, name: ZERO}, equations={**model.equations, name: rate})
    try:
        return abs(float(Simulator(counting, [name], relative_tolerance=1e-6).run([end])[-1, 0]))
    except WorkbenchError:
        return None


def _suits_roadrunner(chain: Chain) -> bool:
    return not chain.events and not chain.has_timed_rates


def _kernel_pays(chain: Chain, runs: int, choice: _Choice) -> bool:
    """Each engine makes other runs of a seed. So no clock is read, and compiled code that is at hand is not counted."""
    if choice.method == "leap" or not _suits_roadrunner(chain):
        return True  # one run in NumPy takes about as long as compiling
    reactions = len(chain.jumps)
    return runs * (2e-4 + 4e-8 * reactions * choice.firings) > 0.15 + 0.003 * reactions  # seconds, on one machine


def _in_kernel(chain: Chain, times: np.ndarray, runs: int, seed: int, choice: _Choice) -> tuple[Engine, list[Runs]]:
    """No runs if the kernel fails its check."""
    from workbench.engine.kernel.stochastic.judge import judge
    from workbench.engine.kernel.stochastic.runs import StochasticKernel

    leaps = choice.method == "leap"
    most_steps = MOST_STEPS if leaps else most_firings(choice.firings)
    kernel = StochasticKernel(chain, times, leaps=leaps, seed=seed, most_steps=most_steps)
    if (engine := judge(kernel)).name != "kernel":
        return engine, []
    return engine, run_jobs(kernel, kernel.blocks(runs, choice.firings), label=tr("Stochastic runs"))


def _without_kernel(chain: Chain, times: np.ndarray, runs: int, seed: int, choice: _Choice) -> list[Runs]:
    label, source = tr("Stochastic runs"), np.random.SeedSequence(seed)
    if choice.method == "exact" and _suits_roadrunner(chain) and times[-1] > 0:
        solver = Gillespie(chain, times, choice.firings)
        seeds = (source.generate_state(runs) // 2).tolist()  # on Windows, roadrunner takes only 31 bits
        size = int(np.clip(1e5 / (choice.firings + 1), 1, 200))
        return run_jobs(solver, [seeds[first : first + size] for first in range(0, runs, size)], label=label)
    from workbench.engine.stochastic.leaping import run_together

    if choice.firings > MOST_STEPS:
        raise error("stochastic-exact-too-long", firings=f"{choice.firings:.0f}")
    sizes = [min(_RUNS_TOGETHER, runs - first) for first in range(0, runs, _RUNS_TOGETHER)]
    blocks = list(zip(sizes, source.spawn(len(sizes)), strict=True))
    return run_jobs(partial(run_together, chain, times, choice.method == "leap"), blocks, label=label)
