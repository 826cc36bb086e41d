"""Equilibria along one parameter: stable and unstable branches, thresholds, folds and Hopf points."""

import math
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from itertools import pairwise
from typing import Literal

import numpy as np

from workbench.analysis.equilibria.branches import BifurcationKind, ParameterRange, TracedBranch, trace_branches
from workbench.analysis.equilibria.results import Kind
from workbench.analysis.equilibria.stability import classify
from workbench.analysis.network.initial_values import followed, follows_time, timing_notes
from workbench.analysis.reproduction.hosts import find_hosts
from workbench.analysis.reproduction.infection import infected_species
from workbench.analysis.reproduction.invasion import Invasion
from workbench.analysis.reproduction.r0 import r0_function
from workbench.analysis.simulation.outcomes import shown_quantity
from workbench.analysis.simulation.ranges import Range, Vary, read_ranges, refuse_sizes
from workbench.analysis.tables import Columns, Tabulated
from workbench.exchange.loading import as_model
from workbench.model.expression import Expr
from workbench.model.functions import evaluate
from workbench.model.model import Model
from workbench.model.text import expression_text
from workbench.support.errors import Problem, error, listed, problem, sentences
from workbench.support.files import PathLike
from workbench.support.results import FrozenMap, Json, as_json

Direction = Literal["forward", "backward"]
_WIDE = 50  # a default range whose ends differ by more than this factor is logarithmic


@dataclass(frozen=True)
class Point:
    """An equilibrium at one `value` of the parameter. `stable` is None where eigenvalues cannot tell."""

    value: float
    shown: float
    stable: bool | None
    state: Mapping[str, float]


@dataclass(frozen=True)
class Branch:
    """Equilibria that join up along the parameter. `infected` are those that are present on it."""

    kind: Kind
    infected: tuple[str, ...]
    points: tuple[Point, ...] = field(repr=False)


@dataclass(frozen=True)
class SpecialPoint:
    """Where stability changes, at a `value` of the parameter, on a `branch` counted from 1.

    A threshold has a `direction`: backward if the new branch lies beside the stable one. A Hopf point has the `period`
    of the oscillations that begin there.
    """

    kind: BifurcationKind
    value: float
    shown: float
    branch: int
    r0: float
    direction: Direction | None
    period: float | None
    state: Mapping[str, float]


@dataclass(frozen=True)
class Bifurcation(Tabulated):
    """The `branches` of equilibria between two `ends` of a `parameter`. `shown` names the height of each point."""

    _view = "equilibria.bifurcation"

    parameter: str
    ends: tuple[float, float]
    log: bool
    shown: str
    branches: tuple[Branch, ...]
    special_points: tuple[SpecialPoint, ...]
    notes: tuple[Problem, ...]
    model: Model

    @property
    def columns(self) -> Columns:
        rows = [(n, branch.kind, point) for n, branch in enumerate(self.branches, 1) for point in branch.points]
        columns: Columns = {
            "branch": [n for n, _, _ in rows],
            "kind": [kind for _, kind, _ in rows],
            "stable": [point.stable for _, _, point in rows],
        }
        named = [(self.parameter, [point.value for _, _, point in rows])]
        named += [(name, [point.state[name] for _, _, point in rows]) for name in self.model.species]
        return columns | {f"{name} (model)" if name in columns else name: values for name, values in named}

    def to_dict(self) -> Json:
        about = {"parameter": self.parameter, "range": self.ends, "show": self.shown, "notes": sentences(self.notes)}
        found = {"special_points": self.special_points, "branches": self.branches}
        return as_json(about | {key: list(map(_as_dict, items)) for key, items in found.items()})


def _as_dict(item: object) -> Json:
    return {key: list(map(vars, value)) if key == "points" else value for key, value in vars(item).items()}


def bifurcation(
    model: Model | PathLike, vary: Vary, *, log: bool = False, show: str | None = None, seconds: float = 60
) -> Bifurcation:
    """Follow the non-negative equilibria along one parameter, given as `"beta=0.1..0.5"` or `{"beta": (0.1, 0.5)}`.

    A name alone gets a range around its value that takes in R0 = 1. `show` is what the diagram's height stands for, by
    default the infectious hosts. After `seconds`, no further branch is begun. With `log`, the parameter moves by
    equal factors. The result has the stable and unstable branches, and their thresholds, folds and Hopf points.
    """
    model = as_model(model)
    varied, log = _range(model, vary, log)
    ends, shown = varied.ends(log=log), shown_quantity(model, show)
    for end in ends:
        model.with_values({varied.name: end})
    along = ParameterRange(model, varied.name, ends, log)
    traced, finished = trace_branches(along, seconds)
    reader = _Reader(along, shown)
    traced.sort(key=lambda one: (len(present := reader.infected_on(one)), [reader.infected.index(n) for n in present]))
    searched = list(along.searched.values())
    lines = any(found.families for found in searched)
    branches, special = reader.on_line() if lines else ([], [])
    special += [point for n, one in enumerate(traced, len(branches) + 1) for point in reader.special(one, n, traced)]
    branches += [reader.branch(one, traced) for one in traced]
    notes = list(timing_notes(model, reader.timed))
    if counters := searched[0].counters:
        notes.append(problem("counters-left-out", names=listed(counters)))
    cut_short = any(note.code == "equilibria-cut-short" for found in searched for note in found.notes)
    flags = {
        "bifurcation-line": lines,
        "bifurcation-none": not branches and not lines,
        "bifurcation-cut-short": cut_short or not finished,
        "bifurcation-lost": not all(one.path.whole for one in traced),
    }
    notes += [problem(code, name=varied.key) for code, raised in flags.items() if raised]
    special.sort(key=lambda point: (float(f"{point.value:.7g}"), point.branch))
    return Bifurcation(
        varied.key, ends, log, expression_text(shown), tuple(branches), tuple(special), tuple(notes), model
    )


def _range(model: Model, vary: Vary, log: bool) -> tuple[Range, bool]:
    vary = vary if isinstance(vary, str | Mapping) else list(vary)
    ranges = read_ranges(model, vary)
    if len(ranges) != 1:
        raise error("bifurcation-count", count=len(ranges))
    refuse_sizes(model, ranges)
    if isinstance(vary, str) and "=" not in vary and find_hosts(model):
        r0_at, name = r0_function(model), ranges[0].name
        own = r0_at({}) - 1
        factors = (2.0 ** (sign * power) for power in range(1, 31) for sign in (-1, 1))
        factor = next((k for k in factors if own * (r0_at({name: k * model.values[name]}) - 1) < 0), 1.0)
        ranges = read_ranges(model, vary, around=(min(factor, 1) / 2, max(factor, 1) * 2))
        log = log or ranges[0].values[1] > _WIDE * ranges[0].values[0] > 0
    return ranges[0], log


class _Reader:
    """Turns points of the continuation into the model's own names and values."""

    def __init__(self, along: ParameterRange, shown: Expr) -> None:
        self._along, self._model, self._shown = along, along.model, shown
        self.timed = follows_time(along.model, along.species)
        self.infected = infected_species(along.model.with_values({along.name: along.value(0.5)}))
        self._r0_at = r0_function(along.model) if infected_species(along.model) else lambda _: math.nan

    def infected_on(self, traced: TracedBranch) -> tuple[str, ...]:
        present = dict(zip(self._along.species, traced.path.face.present, strict=True))
        return tuple(name for name in self.infected if present.get(name))

    def _point(self, state: Mapping[str, float], place: float, stable: bool | None) -> Point:
        whole = FrozenMap({name: state.get(name, math.nan) for name in self._model.states})
        values = followed(self._model, {**self._along.values(place), **whole}, [self._along.name])
        height, amounts = evaluate(self._shown, values), self._model.totalled(whole)
        return Point(self._along.value(place), height, None if self.timed else stable, amounts)

    def _on(self, traced: TracedBranch, point: np.ndarray, stable: bool | None) -> Point:
        state = dict(zip(self._along.species, traced.path.face.state(point).tolist(), strict=True))
        return self._point(state, point[-1], stable)

    def branch(self, traced: TracedBranch, everything: list[TracedBranch]) -> Branch:
        points = []
        for row, (point, spectrum) in enumerate(zip(traced.path.points, traced.spectra, strict=True)):
            points.append(self._on(traced, point, classify(spectrum)[0]))
            for change in traced.changes:
                if change.after == row:
                    edge = any(classify(beside)[0] for beside in traced.spectra[row : row + 2])
                    points.append(self._on(traced, change.point, None if edge else False))
        for other in everything:  # an end is followed to within a hair of the branch that it meets: put it there
            for change in other.changes:
                end = traced.end_at(other.path.face.state(change.point), change.point[-1])
                if end is not None:
                    points[end] = self._on(other, change.point, None)
        ordered = points if points[0].value <= points[-1].value else points[::-1]
        return Branch(traced.kind, self.infected_on(traced), tuple(ordered))

    def special(self, traced: TracedBranch, number: int, everything: list[TracedBranch]) -> Iterator[SpecialPoint]:
        for change in traced.changes:
            state, place = traced.path.face.state(change.point), change.point[-1]
            sides = {other.side_leaving(state, place) for other in everything} - {0}
            direction: Direction | None = None
            if change.kind == "threshold" and change.stable_side and sides:
                direction = "backward" if change.stable_side in sides else "forward"
            period = 2 * math.pi / abs(change.eigenvalue.imag) if change.kind == "hopf" else None
            yield self._special(change.kind, self._on(traced, change.point, None), number, direction, period)

    def _special(
        self, kind: BifurcationKind, at: Point, branch: int, direction: Direction | None, period: float | None
    ) -> SpecialPoint:
        r0 = self._r0_at({self._along.name: at.value})
        return SpecialPoint(kind, at.value, at.shown, branch, r0, direction, period, at.state)

    def on_line(self) -> tuple[list[Branch], list[SpecialPoint]]:
        """Of a line of disease-free equilibria, the one to which R0 refers: unstable where R0 is above 1."""
        from scipy.optimize import brentq

        def excess(place: float) -> float:
            return self._r0_at({self._along.name: self._along.value(place)}) - 1

        def point(place: float, stable: bool | None) -> Point:
            values = self._along.values(place)
            state = invasion.linearize(values, check=False).state
            return self._point(dict(zip(self._model.states, state.tolist(), strict=True)), place, stable)

        known = {place: gap for place in np.linspace(0, 1, 81).tolist() if math.isfinite(gap := excess(place))}
        if not known:
            return [], []
        invasion = Invasion(self._model, self._along.values(sorted(known)[len(known) // 2]))
        steps = [(low, high) for low, high in pairwise(known) if (known[low] > 0) != (known[high] > 0)]
        crossings = [brentq(excess, *step, xtol=1e-15) for step in steps]
        places = sorted(known.keys() | crossings)
        points = {
            place: point(place, False if place not in crossings and known[place] > 0 else None) for place in places
        }
        special = [self._special("threshold", points[place], 1, None, None) for place in crossings]
        return [Branch("disease-free", (), tuple(points.values()))], special
