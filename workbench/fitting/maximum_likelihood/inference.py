"""What follows from the best fit: limits, R0, bands, the forecast and warnings, gathered into a Fit."""

from collections.abc import Hashable, Iterator, Mapping
from dataclasses import replace
from itertools import chain

import numpy as np

from workbench.engine.series import past_last_row
from workbench.fitting.maximum_likelihood import diagnostics
from workbench.fitting.maximum_likelihood.bands import Bands
from workbench.fitting.maximum_likelihood.bootstrap import bootstrap_limits
from workbench.fitting.maximum_likelihood.forecast import forecast_measures, forecasts
from workbench.fitting.maximum_likelihood.identifiability import inseparable, without_effect
from workbench.fitting.maximum_likelihood.objective import Point
from workbench.fitting.maximum_likelihood.optimum import Optimum
from workbench.fitting.maximum_likelihood.profiles import Profiles
from workbench.fitting.maximum_likelihood.quantities import Coordinate, Dispersion, Quantity, ReproductionNumber
from workbench.fitting.results import Attempt, Estimate, Fit
from workbench.support.errors import Problem, WorkbenchError, problem
from workbench.support.results import FrozenMap

_R0 = ("R0",)  # not a string, since a model may have a parameter of that name


class Inference:
    def __init__(self, optimum: Optimum, best: Point, forecast: int) -> None:
        self._optimum, self._best, self._forecast, self._seed = optimum, best, forecast, optimum.settings.seed
        self._problem, self._objective = optimum.objective.problem, optimum.objective
        self._transform = self._objective.transform
        self._names = self._problem.names
        self._r0 = ReproductionNumber(self._objective)
        self._bands = Bands(self._objective, forecast)
        self._quantities = self._parameters() | ({_R0: self._r0} if self._r0_moves() else {})
        self._measures: Mapping[Hashable, Quantity] = {}
        if forecast:
            self._bands.predictor.means(best.x)  # a model that fails beyond the data says so before the long work
            self._measures = forecast_measures(self._objective, best, self._bands, self._problem.timing.step)
        everything = {**self._quantities, **self._measures}
        self._estimates = {key: Estimate(one.value(one.position(best))) for key, one in everything.items()}
        self._profiles: Profiles | None = None
        self._refits: dict[Hashable, Estimate] = {}
        self._notes: list[Problem] = []

    def find_limits(self) -> None:
        profiles = Profiles(self._objective, self._best, self._optimum.rivals(self._best))
        profiles.trace({**self._quantities, **self._measures})
        self._estimates = {key: profiles.estimate(key) for key in (*self._quantities, *self._measures)}
        self._profiles = profiles
        self._best = self._optimum.best = profiles.best

    def bootstrap(self, count: int) -> None:
        """A refit stays where it starts on a flat ridge, so what the data leave open is left open here too."""
        self._refits, done = bootstrap_limits(self._objective, self._best, self._quantities, count, self._seed)
        flat = [*without_effect(self._best), *chain(*inseparable(self._objective, self._best))]
        for key, found in self._refits.items():
            if self._profiles:
                below, above = self._estimates[key].lower is None, self._estimates[key].upper is None
            else:
                below = above = bool(self._quantities[key].normal(self._best)[flat].any())
            self._refits[key] = Estimate(found.estimate, None if below else found.lower, None if above else found.upper)
        self._notes.append(problem("fit-bootstrap", done=done, asked=count))

    def result(self) -> Fit:
        best, profiles, search = self._best, self._profiles, self._optimum.search
        estimates, model = self._estimates, self._problem.model.with_values(self._transform.named(best.x))
        r0, r0_notes = self._reproduction_number(estimates.get(_R0))
        problems = [*self._remarks(estimates), *r0_notes, *self._notes]
        return Fit(
            model=model,
            timing=self._problem.timing,
            noise=self._objective.likelihood.name,
            method=self._optimum.settings.method,
            parameters=FrozenMap({name: estimates[name] for name in self._names}),
            log_likelihood=-best.cost,
            curves=self._bands.curves(
                best, profiles.inside if profiles and self._optimum.settings.bands else None, self._seed
            ),
            starts=tuple(
                Attempt(self._transform.named(e.start), self._transform.named(e.x), -e.cost) for e in search.endings
            ),
            reached_best=search.reached(best.cost),
            exact_gradients=len(self._objective.predictor.exact) == len(best.x),
            engine=self._optimum.judged(best, profiles.inside if profiles else []),
            r0=r0,
            profiles=FrozenMap({name: profiles.profile(name) for name in self._names} if profiles else {}),
            r0_profile=profiles.profile(_R0) if profiles and _R0 in estimates else None,
            bootstrap=FrozenMap({name: self._refits[name] for name in self._names if self._refits}),
            r0_bootstrap=self._refits.get(_R0),
            outlook=FrozenMap(forecasts(self._problem.observed, estimates) if self._forecast else {}),
            warnings=tuple(found for found in problems if found.severity != "note"),
            notes=tuple(found for found in problems if found.severity == "note"),
        )

    def _parameters(self) -> dict[Hashable, Quantity]:
        free = [Coordinate(self._objective, index) for index in range(len(self._best.x))]
        dispersions = [Dispersion(self._objective, index) for index in range(len(self._best.dispersion))]
        return dict(zip(self._names, [*free, *dispersions], strict=True))

    def _r0_moves(self) -> bool:
        """Whether R0 exists and some free quantity changes it, next to the estimates or far from them."""
        here = self._r0.position(self._best)
        if not np.isfinite(here):
            return False
        if np.abs(self._r0.normal(self._best)).max() > 1e-3:
            return True
        elsewhere = self._transform.fill(8, np.random.default_rng(0))
        return any(abs(self._r0.position(replace(self._best, x=x)) - here) > 1e-7 for x in elsewhere)

    def _reproduction_number(self, profiled: Estimate | None) -> tuple[Estimate | None, list[Problem]]:
        try:
            value = self._r0.compute(self._best.x)
            doubts = self._r0.warnings(self._best.x)
        except WorkbenchError as failure:
            return None, [problem("fit-no-r0", reason=_Reason(failure.problems[0]))]
        if not np.isfinite(value):
            return None, [problem("fit-r0-not-a-number")]
        notes = [problem("fit-r0-before-events")] if self._problem.model.events else []
        notes += [doubt for doubt in doubts if doubt.code != "events-left-out"]
        if profiled:
            return profiled, notes
        if value == 0:
            return Estimate(value), notes
        return Estimate(value, value, value), [problem("fit-r0-not-estimated"), *notes]

    def _remarks(self, estimates: Mapping[Hashable, Estimate]) -> Iterator[Problem]:
        yield from self._problem.notes
        ahead = past_last_row(self._problem.model, self._bands.rows.ends.max())
        yield from (found for found in ahead if found not in self._problem.notes)
        yield from self._optimum.doubts(self._best)
        yield from diagnostics.of_best_fit(self._objective, self._best, self._optimum.search.endings)
        if profiles := self._profiles:
            # Quantities without effect or at a bound have a warning of their own, and the noise's are of no interest.
            told = without_effect(self._best)
            for at in np.flatnonzero(self._transform.at_bound(self._best.x)).tolist():
                found = estimates[self._names[at]]
                told += [at] if (found.lower, found.upper) != (None, None) else []
            keys: dict[str, Hashable] = {name: name for at, name in enumerate(self._transform.keys) if at not in told}
            keys |= {"R0": _R0} if _R0 in estimates else {}
            lost = [name for name, key in keys.items() if profiles.is_lost(key, -1) or profiles.is_lost(key, 1)]
            if any(None in (estimates[key].lower, estimates[key].upper) for key in self._measures):
                yield problem("fit-forecast-open")
            yield from diagnostics.of_intervals({name: estimates[key] for name, key in keys.items()}, lost)


class _Reason:
    """Another problem's message, worded when it is shown."""

    def __init__(self, cause: Problem) -> None:
        self._cause = cause

    def __str__(self) -> str:
        return self._cause.message
