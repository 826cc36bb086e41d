"""Which parameters matter: elasticities at the model's values, and PRCC and Sobol indices over ranges."""

import math
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field, fields
from typing import Literal, get_args

import numpy as np

from workbench.analysis.simulation import indices
from workbench.analysis.simulation.experiment import Experiment
from workbench.analysis.simulation.measures import Measure, default_until, run_notes, to_measure
from workbench.analysis.simulation.peaks import check_until
from workbench.analysis.simulation.ranges import Range, Vary, read_ranges, refuse_sizes
from workbench.analysis.tables import Columns, Tabulated
from workbench.engine.kernel.choice import Engine
from workbench.engine.series import run_end
from workbench.exchange.loading import as_model
from workbench.model.arrays import Floats
from workbench.model.calendar import When
from workbench.model.expression import names, references
from workbench.model.model import Model
from workbench.support.errors import Problem, error, listed, problem, sentences
from workbench.support.files import PathLike
from workbench.support.results import FrozenMap, Json, as_json

Method = Literal["local", "prcc", "sobol"]
IndexKind = Literal["elasticity", "prcc", "sobol_first", "sobol_total"]
METHODS: tuple[Method, ...] = get_args(Method)

_FINE_TOLERANCE = 1e-11  # differences between nearby runs lose digits
_STEP = 0.004
_STEPS = np.array([-2, -1, 1, 2])
_MOST_RUNS = 1_000_000
_MOST_LOST = 0.1  # of the samples; with more left out, the rest would no longer stand for the ranges


@dataclass(frozen=True)
class Index:
    """How much one `measure` depends on the parameter `name`. Limits are at 95%, and `p` is a PRCC's; else NaN."""

    measure: str
    name: str
    kind: IndexKind
    estimate: float
    lower: float = math.nan
    upper: float = math.nan
    p: float = math.nan


@dataclass(frozen=True)
class Sensitivity(Tabulated):
    """One of `indices` for each measure, parameter and kind of index.

    `values` are the model's own for what is varied, and `baseline` the measures there. `ranges` is empty if only
    elasticities were asked for. `runs` counts those of each method. The rest is as in `Scan`.
    """

    _view = "simulation.sensitivity"

    indices: tuple[Index, ...]
    values: Mapping[str, float]
    ranges: Mapping[str, tuple[float, float]]
    baseline: Mapping[str, float]
    runs: Mapping[Method, int]
    shown: str
    until: float | None
    log: bool
    notes: tuple[Problem, ...]
    model: Model
    engine: Engine = field(default_factory=Engine)

    @property
    def columns(self) -> Columns:
        return {column.name: [getattr(index, column.name) for index in self.indices] for column in fields(Index)}

    def to_dict(self) -> Json:
        kinds: dict[str, dict[str, dict[str, float | dict[str, float]]]] = {}
        for index in self.indices:
            entry = {"estimate": index.estimate, "lower": index.lower, "upper": index.upper}
            entry |= {"p": index.p} if index.kind == "prcc" else {}
            by_name = kinds.setdefault(index.kind, {}).setdefault(index.measure, {})
            by_name[index.name] = index.estimate if index.kind == "elasticity" else entry
        about = {"values": self.values, "ranges": self.ranges, "log": self.log, "runs": self.runs, "show": self.shown}
        about |= {"until": self.until, "time_unit": self.model.time_unit, "baseline": self.baseline}
        return as_json(about | self.engine.to_dict() | kinds | {"notes": sentences(self.notes)})


def sensitivity(
    model: Model | PathLike,
    vary: Vary | None = None,
    *,
    method: Method | Literal["all"] = "local",
    measure: Measure | Iterable[Measure] | list[str] | None = None,
    show: str | None = None,
    until: When | None = None,
    samples: int = 512,
    spread: float = 0.25,
    log: bool = False,
    seed: int = 0,
) -> Sensitivity:
    """How much each measure of the outbreak depends on each parameter.

    `method` is `local` (elasticities at the model's values), `prcc` (partial rank correlations), `sobol` (shares of the
    variance) or `all`. The global methods draw `samples` points, rounded up to a power of 2 for Sobol's, from `seed`.

    `vary` names what to vary (by default every parameter), with its range as in `"beta=0.1..0.5"` or
    `{"beta": (0.1, 0.5)}`; a name alone moves by the share `spread` each way. Samples are uniform over the ranges, or
    over their logarithms if `log`. `measure`, `show` and `until` are as in `scan`.
    """
    model = as_model(model)
    until = run_end(model, until)
    if method not in (*METHODS, "all"):
        raise error("sensitivity-method", name=method, known=listed((*METHODS, "all")))
    if not 0 < spread < 1:
        raise error("sensitivity-spread")
    methods = METHODS if method == "all" else (method,)
    ranges = read_ranges(model, vary or _parameters(model), around=(1 - spread, 1 + spread))
    refuse_sizes(model, ranges)
    varied, keys = [one.name for one in ranges], [one.key for one in ranges]
    centre = np.array([model.values[name] for name in varied])
    designs = {name: _design(name, ranges, centre, samples, log, seed) for name in methods}
    measures, notes = to_measure(model, measure, show)
    if measures == ("r0",):
        until = None
    elif until is None:
        until = default_until(model, varied, centre[None] if method == "local" else designs[methods[-1]])
    check_until(until)
    experiment = Experiment(model, varied, measures, show, until, _FINE_TOLERANCE)
    own = experiment.run(centre[None])
    if "local" in methods:
        notes += run_notes(own, keys, centre[None], until)
    baseline = {name: float(column[0]) for name, column in own.measures.items()}
    found: list[Index] = []
    engine = Engine()
    for name, design in designs.items():
        outcomes = (experiment if name == "local" else Experiment(model, varied, measures, show, until)).run(design)
        notes += run_notes(outcomes, keys, design, until) if name != "local" else outcomes.engine.notes
        engine += outcomes.engine
        for measured, outputs in outcomes.measures.items():
            found += _indices(name, measured, design, outputs, baseline[measured], keys, seed, notes)
    return Sensitivity(
        indices=tuple(found),
        values=FrozenMap(zip(keys, centre.tolist(), strict=True)),
        ranges=FrozenMap({} if method == "local" else {one.key: one.ends() for one in ranges}),
        baseline=FrozenMap(baseline),
        runs=FrozenMap({name: len(design) for name, design in designs.items()}),
        shown=experiment.shown,
        until=until,
        log=log,
        notes=tuple(notes),
        model=model,
        engine=engine,
    )


def _parameters(model: Model) -> list[str]:
    """Those that can be moved by a share of themselves, and that a run depends on."""
    formulas = [*model.expressions(), *model.starts.values()]
    used = set().union(*map(names, formulas)) - model.dynamic_names - model.sizes
    # A constant that reads only zeros, such as a switch that is off, is a parameter too.
    basic = [name for name, expr in model.definitions.items() if not any(model.values[n.key] for n in references(expr))]
    found = [name for name in basic if model.values[name] and name in used]
    if not found:
        raise error("sensitivity-nothing")
    return found


def _design(method: str, ranges: list[Range], centre: np.ndarray, samples: int, log: bool, seed: int) -> np.ndarray:
    """The values of each run that a method needs."""
    if method == "local":
        return centre * (1 + _STEP * np.kron(np.eye(len(centre)), _STEPS[:, None]))
    fewest = max(32, 4 * len(ranges))
    if samples < fewest or samples * (len(ranges) + 2 if method == "sobol" else 1) > _MOST_RUNS:
        raise error("sensitivity-samples", fewest=fewest, most=_MOST_RUNS)
    bounds = np.array([one.ends(log=log) for one in ranges])
    bounds = np.log(bounds) if log else bounds
    if method == "prcc":
        drawn = indices.latin_hypercube(bounds.tolist(), samples, seed)
    else:  # Sobol's sequence is balanced only at powers of 2
        drawn = indices.saltelli_sample(bounds.tolist(), 2 ** math.ceil(math.log2(samples)), seed)
    return np.exp(drawn) if log else drawn


def _indices(
    method: str,
    measure: str,
    design: np.ndarray,
    outputs: np.ndarray,
    baseline: float,
    keys: list[str],
    seed: int,
    notes: list[Problem],
) -> Iterable[Index]:
    tables: dict[IndexKind, Floats]
    if method == "local":
        tables = {"elasticity": _elasticities(measure, baseline, outputs, keys, notes)[:, None]}
    elif method == "prcc":
        tables = {"prcc": _rank_correlations(measure, design, outputs, seed, notes)}
    else:
        both = _sobol(measure, outputs.reshape(-1, len(keys) + 2), seed, notes)
        tables = {"sobol_first": both[:, :3], "sobol_total": both[:, 3:]}
    for kind, table in tables.items():
        yield from (Index(measure, key, kind, *row) for key, row in zip(keys, table.tolist(), strict=True))


def _elasticities(measure: str, centre: float, outputs: np.ndarray, keys: list[str], notes: list[Problem]) -> Floats:
    """Differences over two steps each way; one way only where the model refuses the other."""
    if not abs(centre) > 0:
        notes.append(problem("sensitivity-no-baseline", measure=measure))
        return np.full(len(keys), np.nan)
    far_down, down, up, far_up = (outputs.reshape(-1, len(_STEPS)).T / centre - 1) / _STEP
    near, far = (up - down) / 2, (far_up - far_down) / 4
    sizes = (4 * near - far) / 3
    # On a smooth curve the two slopes agree, and the bend over two steps is four times that over one.
    doubt = np.maximum(np.abs(near - far), np.abs(far_up + far_down - 4 * (up + down)) / 2)
    one_sided = np.where(np.isnan(up + far_up), (far_down - 4 * down) / 2, (4 * up - far_up) / 2)
    sizes = np.where(np.isnan(sizes), one_sided, np.where(doubt > 0.002 + 0.02 * np.abs(sizes), np.nan, sizes))
    if np.isnan(sizes).any():
        unknown = [key for key, size in zip(keys, sizes, strict=True) if math.isnan(size)]
        notes.append(problem("sensitivity-not-smooth", measure=measure, names=listed(unknown)))
    return sizes


def _usable(measure: str, outputs: np.ndarray, notes: list[Problem]) -> np.ndarray | None:
    """Which rows of `outputs` are whole; None, with a note, if no index can be had from them."""
    whole = np.isfinite(outputs).all(axis=1)
    lost, note = int((~whole).sum()), None
    if lost > _MOST_LOST * len(outputs):
        note = problem("sensitivity-too-few", measure=measure)
    elif np.ptp(outputs[whole]) <= 1e-6 * np.abs(outputs[whole]).max():
        note = problem("sensitivity-constant", measure=measure)
    elif lost:
        notes.append(problem("sensitivity-dropped", measure=measure, count=lost, total=len(outputs)))
    if note and note not in notes:
        notes.append(note)
    return None if note else whole


def _rank_correlations(
    measure: str, design: np.ndarray, outputs: np.ndarray, seed: int, notes: list[Problem]
) -> Floats:
    kept = _usable(measure, outputs[:, None], notes)
    if kept is None:
        return np.full((design.shape[1], 4), np.nan)
    table, explained = indices.rank_correlations(design[kept], outputs[kept], seed)
    if explained < 0.7:
        notes.append(problem("sensitivity-not-monotonic", measure=measure, percent=round(100 * explained)))
    return table


def _sobol(measure: str, blocks: np.ndarray, seed: int, notes: list[Problem]) -> Floats:
    kept = _usable(measure, blocks, notes)
    if kept is None:
        return np.full((blocks.shape[1] - 2, 6), np.nan)
    table = indices.sobol_indices(blocks[kept], seed)
    if (margin := (table[:, [2, 5]] - table[:, [0, 3]]).max()) > 0.2:
        notes.append(problem("sensitivity-wide", measure=measure, margin=f"{margin:.2f}"))
    return table
