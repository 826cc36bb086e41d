"""The phase plane of two species: their path, the flow, the nullclines and the equilibria."""

import math
from collections.abc import Mapping
from dataclasses import dataclass, field

import numpy as np

from workbench.analysis.equilibria.equilibria import equilibria
from workbench.analysis.equilibria.nullclines import Plane, nullclines
from workbench.analysis.equilibria.results import Equilibrium
from workbench.analysis.network.initial_values import follows_time, timing_notes
from workbench.analysis.reproduction.hosts import find_hosts
from workbench.analysis.simulation.peaks import check_until, output_times
from workbench.analysis.simulation.ranges import Vary, read_ranges
from workbench.analysis.tables import Columns, Tabulated, by_column
from workbench.engine.series import run_end
from workbench.engine.simulator import Simulator
from workbench.engine.timecourse import natural_span
from workbench.exchange.loading import as_model
from workbench.model.arrays import Floats
from workbench.model.calendar import When
from workbench.model.model import Model
from workbench.support.errors import Problem, error, listed, problem, sentences
from workbench.support.files import PathLike
from workbench.support.results import FrozenMap, Json, as_json

_PATH_POINTS = 2001
_MARGIN = 1.12
_NEARBY = 3  # an equilibrium more than this many times beyond the path would shrink it to nothing


@dataclass(frozen=True, eq=False)
class PhasePlane(Tabulated):
    """The `path` of species `x` and `y` at `times`, with each one's `nullclines`. Every line is rows of x and y.

    `grid` has the x values, the y values and the two rates there. `exact` says that those rates depend on the two
    species alone; otherwise the `notes` say what was done with the others.
    """

    _view = "equilibria.phase"

    x: str
    y: str
    times: Floats = field(repr=False)
    path: Floats = field(repr=False)
    nullclines: Mapping[str, tuple[Floats, ...]] = field(repr=False)
    grid: tuple[Floats, Floats, Floats] = field(repr=False)
    equilibria: tuple[Equilibrium, ...]
    exact: bool
    notes: tuple[Problem, ...]
    model: Model

    @property
    def columns(self) -> Columns:
        rows = [("path", 1, time, x, y) for time, (x, y) in zip(self.times.tolist(), self.path.tolist(), strict=True)]
        for name, lines in self.nullclines.items():
            for piece, line in enumerate(lines, 1):
                rows += [(f"nullcline {name}", piece, math.nan, x, y) for x, y in line.tolist()]
        for piece, found in enumerate(self.equilibria, 1):
            rows.append(("equilibrium", piece, math.nan, found.state[self.x], found.state[self.y]))
        headings = ("curve", "piece", "time", f"x: {self.x}", f"y: {self.y}")
        return by_column(headings, rows)

    def to_dict(self) -> Json:
        content = {
            "x": self.x,
            "y": self.y,
            "exact": self.exact,
            "equilibria": [
                {
                    "x": one.amount(self.x),
                    "y": one.amount(self.y),
                    "kind": one.kind,
                    "stable": one.stable,
                    "type": one.type,
                }
                for one in self.equilibria
            ],
            "nullclines": {
                name: [{"x": line[:, 0], "y": line[:, 1]} for line in lines] for name, lines in self.nullclines.items()
            },
            "path": {"time": self.times, "x": self.path[:, 0], "y": self.path[:, 1]},
            "notes": sentences(self.notes),
        }
        return as_json(content)


def phase(
    model: Model | PathLike,
    x: str | None = None,
    y: str | None = None,
    *,
    until: When | None = None,
    window: Vary = (),
) -> PhasePlane:
    """The plane of species `x` and `y`, by default the susceptible and the infectious hosts.

    The path runs to `until`. `window` gives an axis its ends, as in `"I=0..50"` or `{"I": (0, 50)}`.
    """
    model = as_model(model)
    until = run_end(model, until)
    pair = _pair(model, x, y)
    until = natural_span(model) if until is None else until
    check_until(until)
    times = np.union1d(output_times(until, _PATH_POINTS), np.linspace(0, until, 11))
    times = times[np.diff(times, prepend=-until) > 1e-9 * until]
    run = Simulator(model).run(times)
    path = run[:, [model.states.index(name) for name in pair]]
    states, notes = _equilibria(model, pair)
    ends = {one.name: one.ends() for one in read_ranges(model, window)}
    if stray := ends.keys() - set(pair):
        raise error("phase-window", name=min(stray), x=pair[0], y=pair[1])
    plane = Plane(model, pair, run)
    xs, ys = (
        _axis(ends.get(name) or _natural_ends(amounts, [one.amount(name) for one in states]), plane.resolution)
        for name, amounts in zip(pair, path.T, strict=True)
    )
    rates = plane.rates_on_grid(xs, ys)
    notes += [problem("phase-settling", names=listed(plane.settling))] * bool(plane.settling)
    notes += [problem("phase-held", names=listed(plane.held))] * bool(plane.held)
    notes += timing_notes(model, follows_time(model, model.states))
    notes += [problem("phase-no-flow")] * bool(np.isnan(rates).all())
    return PhasePlane(
        *pair,
        times=times,
        path=path,
        nullclines=FrozenMap(zip(pair, map(tuple, nullclines(plane, xs, ys, rates)), strict=True)),
        grid=(xs, ys, rates),
        equilibria=states,
        exact=not (plane.settling or plane.held),
        notes=tuple(notes),
        model=model,
    )


def _pair(model: Model, x: str | None, y: str | None) -> tuple[str, str]:
    if x is None and y is None:
        hosts = find_hosts(model)
        chosen = (hosts.susceptible[0], hosts.infectious[0]) if hosts and hosts.susceptible else model.states[:2]
    else:
        chosen = tuple(model.resolve(name) for name in (x, y) if name is not None)
    if len(set(chosen)) != 2 or not set(chosen) <= set(model.states):
        raise error("phase-pair", known=listed(model.states, 30))
    return chosen[0], chosen[1]


def _equilibria(model: Model, pair: tuple[str, str]) -> tuple[tuple[Equilibrium, ...], list[Problem]]:
    found = equilibria(model, formulas=False)
    isolated = tuple(
        one for one in found.equilibria if one.type != "line" and all(math.isfinite(one.amount(name)) for name in pair)
    )
    return isolated, [problem("phase-line")] * bool(found.families)


def _natural_ends(amounts: np.ndarray, at_rest: list[float]) -> tuple[float, float]:
    reach = np.abs(amounts).max()
    highest = max([amounts.max(), *(amount for amount in at_rest if amount <= _NEARBY * reach or not reach)])
    lowest = amounts.min() if amounts.min() < -1e-6 * reach else 0.0
    return _MARGIN * lowest, _MARGIN * highest if highest > 0 else 0.0 if lowest else 1.0


def _axis(ends: tuple[float, float], points: int) -> np.ndarray:
    """Starting just above 0, where many rates are zero whatever the other species does."""
    return np.linspace(ends[0] or 1e-9 * ends[1], ends[1], points)
