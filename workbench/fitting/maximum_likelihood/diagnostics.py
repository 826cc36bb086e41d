"""What a fit must not keep quiet about. Each check is a small function that yields its problems."""

from collections.abc import Iterator, Mapping, Sequence

import numpy as np
from scipy.special import chdtrc

from workbench.fitting.maximum_likelihood.identifiability import inseparable, without_effect
from workbench.fitting.maximum_likelihood.multistart import SAME_VALUE, LocalOptimum
from workbench.fitting.maximum_likelihood.objective import Objective, Point
from workbench.fitting.maximum_likelihood.profiles import DROP
from workbench.fitting.results import Estimate
from workbench.support.errors import Problem, listed, problem

_AS_POISSON = 1e6  # a size beyond which the negative binomial is the Poisson


def of_best_fit(objective: Objective, best: Point, endings: Sequence[LocalOptimum]) -> Iterator[Problem]:
    yield from _shape(objective, best)
    yield from _overdispersion(objective, best)
    yield from _identifiability(objective, best)
    yield from _bounds(objective, best)
    yield from _agreement(objective, best, endings)
    yield from _correlation(objective, best)


def _shape(objective: Objective, best: Point) -> Iterator[Problem]:
    """Negative binomial noise can excuse anything, even a curve that follows a long tail and misses the outbreak."""
    for column, name in enumerate(objective.predictor.model.observations):
        own = objective.likelihood.columns == column
        counts, misses = objective.likelihood.counts[own], objective.likelihood.counts[own] - best.means[own]
        squares, changes = misses @ misses, np.diff(counts)
        # Noise alone would leave at most half the squared changes between reports; this asks for four times that.
        if len(counts) >= 8 and squares > 0.5 * len(counts) * counts.var() and squares > 2 * changes @ changes > 0:
            yield problem("fit-misses-shape", name=name)


def _overdispersion(objective: Objective, best: Point) -> Iterator[Problem]:
    """Pearson's test. Intervals that expect under one case count for less, or one stray case would decide it."""
    likelihood = objective.likelihood
    if likelihood.name == "negbin" and best.dispersion[0] > _AS_POISSON:
        yield problem("fit-as-poisson")
    degrees = np.minimum(best.means, 1).sum() - len(best.x)
    if likelihood.name != "poisson" or degrees < 1:
        return
    squares = np.sum((likelihood.counts - best.means) ** 2 / np.maximum(best.means, 1))
    if squares > 1.5 * degrees and chdtrc(degrees, squares) < 0.01:
        yield problem(
            "fit-overdispersion", ratio=_rounded(squares / degrees), factor=_rounded((squares / degrees) ** 0.5)
        )


def _rounded(value: float) -> str:
    return f"{value:.1f}" if value < 10 else f"{value:.0f}"


def _identifiability(objective: Objective, best: Point) -> Iterator[Problem]:
    keys = objective.transform.keys
    if idle := without_effect(best):
        yield problem("fit-no-effect", names=_names(keys, idle))
    for group in inseparable(objective, best):
        yield problem("fit-inseparable", names=_names(keys, group), name=keys[group[-1]])


def _names(keys: Sequence[str], positions: Sequence[int]) -> str:
    return ", ".join(keys[position] for position in positions)


def _bounds(objective: Objective, best: Point) -> Iterator[Problem]:
    transform, idle = objective.transform, without_effect(best)
    for position, side in enumerate(transform.at_bound(best.x)):
        if side and position not in idle:
            code, bounds = (
                ("fit-at-upper-bound", transform.most) if side > 0 else ("fit-at-lower-bound", transform.least)
            )
            yield problem(code, name=transform.keys[position], bound=f"{bounds[position]:g}")


def _agreement(objective: Objective, best: Point, endings: Sequence[LocalOptimum]) -> Iterator[Problem]:
    reached = sum(ending.cost <= best.cost + SAME_VALUE for ending in endings)
    if not reached:
        yield problem("fit-better-than-starts", starts=len(endings))
    elif reached < min(len(endings), max(2, len(endings) / 10)):
        yield problem("fit-starts-disagree", reached=reached, starts=len(endings))
    transform = objective.transform
    for ending in sorted(endings, key=lambda ending: ending.cost):
        # Another summit, rather than a slope of the same one, has a valley on the way to it.
        if ending.cost < best.cost + DROP and np.abs(ending.x - best.x).max() > 0.02:
            middle = objective.cost((ending.x + best.x) / 2)
            if middle > best.cost + 2 * DROP and not inseparable(objective, best):  # on a ridge it is no news
                values = (f"{key} = {value:.4g}" for key, value in transform.named(ending.x).items())
                yield problem("fit-rival", values=listed(values))
                return


def _correlation(objective: Objective, best: Point) -> Iterator[Problem]:
    """Between each residual and the next, tested one-sidedly at about 1%."""
    for column, name in enumerate(objective.predictor.model.observations):
        own = objective.likelihood.columns == column
        # Where hardly a case is expected and none is seen, every residual has the same sign and means nothing.
        telling = (best.means >= 0.5) | (objective.likelihood.counts > 0) | (not objective.likelihood.is_for_counts)
        residuals = best.residuals[own & telling]
        if len(residuals) < 8 or residuals @ residuals < 0.1 * len(residuals):
            continue
        # By signed ranks too, because one outlier at the peak can hide long runs of one sign.
        ranks = np.sign(residuals) * np.searchsorted(np.sort(np.abs(residuals)), np.abs(residuals), side="right")
        correlation = max(values[1:] @ values[:-1] / (values @ values) for values in (residuals, ranks))
        if correlation > max(2.33 / np.sqrt(len(residuals)), 0.25):
            yield problem("fit-correlated", name=name, correlation=f"{correlation:.2f}")


def of_intervals(estimates: Mapping[str, Estimate], lost: Sequence[str]) -> Iterator[Problem]:
    codes = {(True, True): "fit-open-both", (True, False): "fit-open-below", (False, True): "fit-open-above"}
    for sides, code in codes.items():
        names = [name for name, found in estimates.items() if (found.lower is None, found.upper is None) == sides]
        if names := [name for name in names if name not in lost]:
            yield problem(code, names=", ".join(names))
    if lost:
        yield problem("fit-limit-lost", names=", ".join(lost))
