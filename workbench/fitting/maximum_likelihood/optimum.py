"""The best fit, checked: that the model can give the counts at all, and that the numerics that found it hold there."""

import math
from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from workbench.engine.kernel.choice import Engine
from workbench.engine.kernel.judge import difference, verdict
from workbench.fitting.maximum_likelihood.multistart import SAME_VALUE, Multistart, polish
from workbench.fitting.maximum_likelihood.objective import Objective, Point, Trial
from workbench.fitting.maximum_likelihood.profiles import DROP
from workbench.fitting.problem.equations import DEEP
from workbench.fitting.problem.fit_problem import FitProblem
from workbench.fitting.settings import Settings
from workbench.support.errors import Problem, WorkbenchError, error, problem

_MOST_POLISHED = 3


class Optimum:
    """`find` may change the objective for a more careful one, and search again."""

    def __init__(self, fit_problem: FitProblem, settings: Settings) -> None:
        self.settings, self.objective = settings, Objective(fit_problem)
        self.search = Multistart(self.objective, settings.method)
        self.best: Point | None = None

    def find(self) -> Point:
        self.search.run(self.settings.starts, self.settings.seed)
        best = self._best()
        self._refuse_impossible_counts(best)
        careful = self._more_careful(best)
        self.best = best
        if careful is not self.objective:
            search = Multistart(careful, self.settings.method)
            search.run(self.settings.starts, self.settings.seed)
            self.objective, self.search = careful, search
            self.best = self._best()
        return self.best

    def so_far(self) -> Point | None:
        endings = self.search.endings
        if self.best:
            return self.best
        return self.objective.at(min(endings, key=lambda ending: ending.cost).x) if endings else None

    def rivals(self, best: Point) -> list[Point]:
        """Where other starts ended with a likelihood that the data cannot tell from the best."""
        near = [ending.x for ending in self.search.endings if ending.cost < best.cost + DROP]
        trials = [Trial(x) for x in near if np.abs(x - best.x).max() > 0.02]
        return list(filter(None, self.objective.at_each(trials))) if trials else []

    def judged(self, best: Point, plausible: Sequence[Point]) -> Engine:
        """libroadrunner repeats the kernel's run at the optimum, and at the two points that were farthest from it."""
        predictor = self.objective.predictor
        if not predictor.on_kernel:
            return Engine()
        starts = [ending.start for ending in self.search.endings if np.isfinite(ending.cost)]
        farthest = [
            max(some, key=lambda x: math.dist(x, best.x)) for some in (starts, [one.x for one in plausible]) if some
        ]
        xs = np.array([best.x, *farthest])
        ours = predictor.each_means(xs)
        theirs = replace(predictor, on_kernel=False).each_means(xs)
        sizes = np.fmax.reduce(np.abs(theirs), axis=1, initial=np.abs(self.objective.likelihood.counts).max())
        engine = verdict(difference(ours, theirs, sizes[:, None]), len(xs))
        return Engine() if self.objective.accuracy == DEEP and not engine.notes else engine  # which only it can solve

    def _best(self) -> Point:
        endings = sorted(self.search.endings, key=lambda ending: ending.cost)
        points: list[Point] = []
        for ending in endings:
            if len(points) == _MOST_POLISHED or not ending.cost < endings[0].cost + DROP:
                break
            if all(ending.cost > point.cost + SAME_VALUE for point in points):
                point = (
                    polish(self.objective, ending.x) if self.settings.method == "trust" else self.objective.at(ending.x)
                )
                points += [point] if point else []
        if not points:
            raise WorkbenchError([problem("fit-no-start-runs", starts=len(endings)), *self._why_not()])
        return min(points, key=lambda point: point.cost)

    def _why_not(self) -> tuple[Problem, ...]:
        try:
            self.objective.predictor.means(self.search.endings[0].start)
        except WorkbenchError as failure:
            return failure.problems
        return ()

    def _refuse_impossible_counts(self, best: Point) -> None:
        """Cases where the model has exactly none, at the best fit and at every start, have no likelihood at all."""
        likelihood, predictor = self.objective.likelihood, self.objective.predictor
        hopeless = likelihood.counts != 0
        if (np.abs(best.means[hopeless]) > 2 * self.objective.floor).all():
            return
        for x in [best.x, *(ending.start for ending in self.search.endings if np.isfinite(ending.cost))]:
            try:
                means = predictor.means(x)
            except WorkbenchError:
                continue
            hopeless &= means <= 0 if likelihood.is_for_counts else means == 0
            if not hopeless.any():
                return
        if likelihood.is_for_counts or (hopeless == (likelihood.counts != 0)).all():
            raise error("fit-predicts-zero", **self._first_of(hopeless))

    def _more_careful(self, best: Point) -> Objective:
        objective = self.objective
        if objective.predictor.exact and not _gradients_hold(objective, best):
            objective = Objective(
                replace(objective.problem, predictor=replace(objective.predictor, may_be_exact=False))
            )
        deep = replace(objective, accuracy=DEEP)
        if self._unresolved(best).any() or not abs(deep.cost(best.x) - best.cost) < SAME_VALUE / 2:
            return deep if deep.at(best.x) else objective
        return objective

    def _unresolved(self, best: Point) -> np.ndarray:
        likelihood = self.objective.likelihood
        return (likelihood.counts > 0) & (best.means < 1e3 * self.objective.floor) & likelihood.is_for_counts

    def doubts(self, best: Point) -> list[Problem]:
        """Cases seen where the best fit expects next to none."""
        likelihood = self.objective.likelihood
        unlikely = (likelihood.counts > 0) & (best.means < 1e-4) & likelihood.is_for_counts
        if self._unresolved(best).any():
            return [problem("fit-expects-nothing", **self._first_of(self._unresolved(best)))]
        return [problem("fit-expects-almost-nothing", **self._first_of(unlikely))] if unlikely.any() else []

    def _first_of(self, rows: np.ndarray) -> dict[str, object]:
        fit_problem, first = self.objective.problem, int(np.argmax(rows))
        return {
            "name": fit_problem.observed[self.objective.likelihood.columns[first]],
            "count": f"{self.objective.likelihood.counts[first]:g}",
            "when": fit_problem.labels[first],
            "rows": int(rows.sum()),
        }


def _gradients_hold(objective: Objective, best: Point) -> bool:
    """Whether the sensitivity equations agree with a finite difference, where the intervals will rely on them."""
    transform = objective.transform
    # One direction that mixes all the coordinates, and leads away from the nearer bounds.
    inward = np.where(best.x - transform.lower < transform.upper - best.x, 1, -1) * np.minimum(
        transform.upper - transform.lower, 1
    )
    step = 1e-5 * inward * np.sqrt(np.linspace(1, 2, len(inward)))
    try:
        change = objective.floored(objective.predictor.means(best.x + step)) - best.means
    except WorkbenchError:
        return True
    allowed = 0.02 * (np.abs(best.gradients) @ np.abs(step)).max() + 3e-8 * np.abs(best.means).max()
    return bool(np.abs(change - best.gradients @ step).max() <= allowed)
