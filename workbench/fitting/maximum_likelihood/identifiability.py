"""Which free quantities the data can tell apart, from the curvature of the likelihood at its best."""

from itertools import chain

import numpy as np

from workbench.fitting.maximum_likelihood.objective import Objective, Point

# As if each coordinate were known beforehand to within 10, a factor of 20,000: it keeps flat directions finite.
_VAGUE = 0.01


def covariance(information: np.ndarray) -> np.ndarray:
    values, vectors = np.linalg.eigh(information)
    return (vectors / (np.maximum(values, 0) + _VAGUE)) @ vectors.T


def without_effect(best: Point) -> list[int]:
    """The coordinates that move no expected count."""
    return np.flatnonzero(np.abs(best.gradients).max(axis=0) <= 1e-7 * np.abs(best.means).max()).tolist()


def _loose(objective: Objective, best: Point) -> np.ndarray:
    """Whose limits would be more than a factor of 7 either way, or would take in the whole range."""
    transform, deviations = objective.transform, np.sqrt(np.diag(covariance(objective.information(best))))
    return deviations > np.minimum(1, (transform.upper - transform.lower) / 4)


def inseparable(objective: Objective, best: Point) -> list[list[int]]:
    """Groups whose members the data would each pin down if the others were known, but not together."""
    information = objective.information(best)
    variances = covariance(information)
    together, alone = np.sqrt(np.diag(variances)), 1 / np.sqrt(np.diag(information) + _VAGUE)
    loose = _loose(objective, best) & (together > 4 * alone)
    if not loose.any():
        return []
    from scipy.sparse.csgraph import connected_components

    correlation = np.abs(variances / np.outer(together, together))
    links = (correlation > 0.2) & np.outer(loose, loose)
    for lonely in np.flatnonzero(links.sum(axis=1) == 1):
        # Known to within about a half, a partner is no news: a first few cases always trade against the growth rate.
        links[lonely] = (correlation[lonely] >= 0.9 * np.sort(correlation[lonely])[-2]) & (together > 0.25)
    count, labels = connected_components(links, directed=False)
    groups = [np.flatnonzero(labels == label).tolist() for label in range(count)]
    return [group for group in groups if len(group) > 1]


def loosely_known(objective: Objective, best: Point) -> np.ndarray:
    """For each coordinate, whether its bounds do more to confine it than the data."""
    loose = _loose(objective, best)
    loose[[*chain(*inseparable(objective, best))]] = True
    return loose
