"""Global sensitivity indices from samples: partial rank correlations, and Sobol's shares of the variance."""

import warnings
from collections.abc import Sequence

import numpy as np

Bounds = Sequence[tuple[float, float]]

_RESAMPLES = 400


def latin_hypercube(bounds: Bounds, samples: int, seed: int) -> np.ndarray:
    from scipy.stats import qmc

    return qmc.scale(qmc.LatinHypercube(len(bounds), rng=seed).random(samples), *zip(*bounds, strict=True))


def rank_correlations(inputs: np.ndarray, outputs: np.ndarray, seed: int) -> tuple[np.ndarray, float]:
    """For each input its PRCC, 95% bootstrap limits and p-value; and the share of the ranks' variance explained."""
    from scipy import stats

    both = np.column_stack([inputs, outputs])
    correlations, explained = _partial_correlations(stats.rankdata(both, axis=0))
    draws = np.random.default_rng(seed).integers(len(both), size=(_RESAMPLES, len(both)))
    resampled = [_partial_correlations(stats.rankdata(both[rows], axis=0))[0] for rows in draws]
    degrees = len(both) - 1 - inputs.shape[1]
    t = correlations * np.sqrt(degrees / np.maximum(1 - correlations**2, 1e-300))
    # Resampling makes ties, which drag percentiles towards 0; so only its spread is used, on Fisher's scale.
    fisher = np.arctanh(np.clip([correlations, *resampled], -0.999999, 0.999999))
    margin = stats.norm.ppf(0.975) * fisher[1:].std(axis=0, ddof=1)
    lower, upper = (
        np.minimum(np.tanh(fisher[0] - margin), correlations),
        np.maximum(np.tanh(fisher[0] + margin), correlations),
    )
    return np.column_stack([correlations, lower, upper, 2 * stats.t.sf(np.abs(t), degrees)]), explained


def _partial_correlations(ranks: np.ndarray) -> tuple[np.ndarray, float]:
    """Of each column with the last, given the others, from the regression of the last on all of them."""
    centred = ranks - ranks.mean(axis=0)
    inputs, outputs = centred[:, :-1], centred[:, -1]
    inverse = np.linalg.pinv(inputs.T @ inputs)
    coefficients = inverse @ inputs.T @ outputs
    total = max(outputs @ outputs, 1.0)
    # The floor keeps the other inputs at 0, not 0/0, when one input alone orders the outputs.
    left = max(np.sum((outputs - inputs @ coefficients) ** 2), 1e-16 * total)
    return coefficients / np.sqrt(coefficients**2 + left * np.diag(inverse)), 1 - left / total


def saltelli_sample(bounds: Bounds, samples: int, seed: int) -> np.ndarray:
    """`samples` blocks of `len(bounds) + 2` rows."""
    from SALib.sample import sobol

    return np.asarray(sobol.sample(_problem(bounds), samples, calc_second_order=False, seed=seed))


def sobol_indices(blocks: np.ndarray, seed: int) -> np.ndarray:
    """For each input its first-order index with 95% limits, then its total index with limits. A block is a row."""
    from SALib.analyze import sobol

    problem = _problem([(0.0, 1.0)] * (blocks.shape[1] - 2))
    with warnings.catch_warnings():
        warnings.simplefilter("ignore")  # about a resample in which nothing varies
        # SALib takes a seed of 0 for no seed at all.
        found = sobol.analyze(problem, blocks.ravel(), calc_second_order=False, num_resamples=_RESAMPLES, seed=seed + 1)
    columns = [found[kind] + side * found[f"{kind}_conf"] for kind in ("S1", "ST") for side in (0, -1, 1)]
    return np.column_stack(columns)


def _problem(bounds: Bounds) -> dict[str, object]:
    names = [f"x{position}" for position in range(len(bounds))]
    return {"num_vars": len(bounds), "names": names, "bounds": [list(ends) for ends in bounds]}
