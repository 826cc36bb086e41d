"""libroadrunner does a sample of the kernel's runs again. If they disagree, the whole job is libroadrunner's."""

from collections.abc import Iterable

import numpy as np
from numpy.typing import ArrayLike

from workbench.engine.kernel.choice import Engine
from workbench.engine.kernel.runs import Kernel
from workbench.model.arrays import Floats
from workbench.support.errors import WorkbenchError, problem

AGREEMENT = 1e-4  # of a quantity's size; at their usual tolerances the two differ by about 1e-7
_SPREAD = 5
_MOST_EXTREMES = 8  # among the values that are varied; those of the results all count


def sample(rows: Floats, results: Floats, also: Iterable[int] = ()) -> list[int]:
    """Runs from all over the job, those at the extremes of each column of `rows` and of `results`, and `also`."""

    def extremes(table: Floats) -> list[int]:
        columns = (column for column in table.T if not np.isnan(column).all())
        return [int(find(column)) for column in columns for find in (np.nanargmin, np.nanargmax)]

    spread = np.linspace(0, len(rows) - 1, min(len(rows), _SPREAD)).round().astype(int).tolist()
    return sorted({*spread, *extremes(rows)[:_MOST_EXTREMES], *extremes(results), *also})


def difference(ours: ArrayLike, theirs: ArrayLike, size: ArrayLike) -> float:
    """The largest, as a share of `size`. It is infinite where only one of the two has a value."""
    ours, theirs = np.asarray(ours, float), np.asarray(theirs, float)
    with np.errstate(all="ignore"):
        shares = np.nan_to_num(abs(ours - theirs) / size, nan=np.inf, posinf=np.inf)
    return float(np.where((ours == theirs) | (np.isnan(ours) & np.isnan(theirs)), 0, shares).max(initial=0))


def verdict(largest: float, runs: int, within: float = AGREEMENT) -> Engine:
    """If its name is not `kernel`, do the job again with libroadrunner, and show its notes."""
    if largest <= within:
        return Engine("kernel", runs, largest)
    return Engine("roadrunner", runs, largest, (problem("kernel-disagrees", runs=runs),))


def judge(kernel: Kernel, times: ArrayLike, rows: Floats, *, within: float = AGREEMENT) -> Engine:
    """Compares the outputs of all `rows`, such as a `sample`, each to a share of its largest value in the run."""
    largest = 0.0
    for row, ours in zip(rows, kernel.run(times, rows), strict=True):
        try:
            theirs = kernel.simulator.run(times, dict(zip(kernel.varied, row.tolist(), strict=True)))
        except WorkbenchError:
            theirs = np.full_like(ours, np.nan)
        size = np.fmax.reduce(abs(theirs), axis=0, initial=kernel.noise / within)
        largest = max(largest, difference(ours, theirs, size))
    return verdict(largest, len(rows), within)
