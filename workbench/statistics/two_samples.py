"""Student's t test of two means and the F test of two variances, from samples or from their summary figures."""

import math
from collections.abc import Iterable, Mapping
from dataclasses import asdict, dataclass

import numpy as np
from scipy import special

from workbench.support.errors import error
from workbench.support.results import Displayed, Json, as_json


@dataclass(frozen=True)
class Summary:
    """A sample's mean, its standard deviation (with n - 1), and its size."""

    mean: float
    deviation: float
    size: int


@dataclass(frozen=True)
class TwoSamples(Displayed):
    """Both tests are two-sided. `t` pools the variances; `f` is the larger variance over the smaller."""

    _view = "statistics.two_samples"

    first: Summary
    second: Summary
    t: float
    degrees: int
    t_p: float
    f: float
    f_p: float
    welch_p: float  # of the t test that does not assume equal variances

    def to_dict(self) -> Json:
        return as_json(asdict(self))


Sample = Summary | Mapping[str, float] | Iterable[float]


def two_samples(first: Sample, second: Sample) -> TwoSamples:
    """Compare two independent samples. Each is its numbers, or a dictionary of `mean`, `deviation` and `size`."""
    one, other = _summary(first), _summary(second)
    if not (one.deviation or other.deviation):
        raise error("samples-constant")
    degrees = one.size + other.size - 2
    pooled = sum((sample.size - 1) * sample.deviation**2 for sample in (one, other)) / degrees
    t = (one.mean - other.mean) / math.sqrt(pooled * (1 / one.size + 1 / other.size))
    narrow, wide = sorted((one, other), key=lambda sample: sample.deviation)
    f = (wide.deviation / narrow.deviation) ** 2 if narrow.deviation else math.inf
    tail = float(special.fdtrc(wide.size - 1, narrow.size - 1, f))
    return TwoSamples(one, other, t, degrees, two_sided(t, degrees), f, 2 * min(tail, 1 - tail), _welch(one, other))


def two_sided(t: float, degrees: float) -> float:
    return float(2 * special.stdtr(degrees, -abs(t)))


def _welch(one: Summary, other: Summary) -> float:
    shares = [sample.deviation**2 / sample.size for sample in (one, other)]
    degrees = 1 / sum((share / sum(shares)) ** 2 / (s.size - 1) for share, s in zip(shares, (one, other), strict=True))
    return two_sided((one.mean - other.mean) / math.sqrt(sum(shares)), degrees)


def _summary(sample: Sample) -> Summary:
    try:
        if isinstance(sample, Summary):
            summary = sample
        elif isinstance(sample, Mapping):
            summary = Summary(float(sample["mean"]), float(sample["deviation"]), sample["size"])  # type: ignore[arg-type]
        else:
            values = np.array(list(sample), float)
            values = values[~np.isnan(values)]
            if len(values) < 2 or not (np.abs(values) < 1e100).all():
                raise ValueError
            summary = Summary(float(values.mean()), float(values.std(ddof=1)), len(values))
        is_spread = summary.deviation == 0 or 1e-50 < summary.deviation < 1e100
        if not (abs(summary.mean) < 1e100 and is_spread and 2 <= summary.size < 1e15 and summary.size % 1 == 0):
            raise ValueError
    except (KeyError, TypeError, ValueError):
        raise error("samples-bad") from None
    return Summary(summary.mean, summary.deviation, int(summary.size))
