"""The parametric bootstrap: fit again to counts drawn from the best fit."""

from collections.abc import Hashable, Mapping
from functools import partial

import numpy as np

from workbench.fitting.maximum_likelihood.lockstep import alone, evaluated
from workbench.fitting.maximum_likelihood.objective import Objective, Point
from workbench.fitting.maximum_likelihood.quantities import Quantity
from workbench.fitting.maximum_likelihood.trust_region import descend
from workbench.fitting.results import Estimate
from workbench.support.jobs import run_jobs
from workbench.support.translation import tr


def bootstrap_limits(
    objective: Objective, best: Point, quantities: Mapping[Hashable, Quantity], count: int, seed: int
) -> tuple[dict[Hashable, Estimate], int]:
    """Each quantity's median and 95% percentile limits, and the number of refits that they rest on."""
    refit = partial(_refit, objective, best, quantities, seed)
    rows = [row for row in run_jobs(refit, range(count), label=tr("Bootstrap")) if row is not None]
    if not rows:
        return {}, 0
    return {
        key: Estimate(*np.quantile(values, [0.5, 0.025, 0.975]).tolist())
        for key, values in zip(quantities, np.transpose(rows), strict=True)
    }, len(rows)


def _refit(
    objective: Objective, best: Point, quantities: Mapping[Hashable, Quantity], seed: int, number: int
) -> list[float] | None:
    likelihood, transform = objective.likelihood, objective.transform
    counts = likelihood.draw(np.random.default_rng([seed, number]), best.means, best.dispersion, likelihood.columns)
    point = alone(
        objective.with_counts(counts),
        descend(evaluated, best.x, transform.box, tolerance=1e-4, budget=20 + 10 * len(best.x)),
    )
    return [quantity.value(quantity.position(point)) for quantity in quantities.values()] if point else None
