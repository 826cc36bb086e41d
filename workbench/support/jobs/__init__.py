"""The one way to run many independent jobs.

A job's result must depend on its function and item alone: it may run in another process, and may run twice.
"""

import os
from collections.abc import Callable, Generator, Iterator, Sequence
from contextlib import ExitStack, closing, contextmanager
from numbers import Integral
from typing import get_args

from workbench.support.errors import error
from workbench.support.jobs.batches import EngineName, Item, Placement, Result, engine_choice, placement, run_alone
from workbench.support.jobs.workers import is_in_pool
from workbench.support.progress import report_progress


@contextmanager
def parallel(
    workers: int | None = None, scheduler: str | None = None, engine: EngineName | None = None
) -> Iterator[None]:
    """Choose where the fits, scans and ensembles inside the `with` block run. The numbers are the same anywhere.

    `workers` is how many cores to use; by default all, once the work proves long enough. `scheduler` is the address
    of a Dask cluster to use instead. `engine` is `kernel` or `roadrunner` to force one; with `auto`, the default, the
    kernel is used where it is the quicker. The two agree to within the solvers' tolerances.
    """
    if workers is not None and (not isinstance(workers, Integral) or workers < 1):
        raise error("bad-workers", value=workers)
    if workers is not None and scheduler is not None:
        raise error("workers-and-scheduler")
    if engine is not None and engine not in get_args(EngineName):
        raise error("bad-engine", value=engine)
    with ExitStack() as stack:
        if engine is not None:
            stack.callback(engine_choice.reset, engine_choice.set(engine))
        if scheduler is not None:
            from workbench.support.jobs.cluster import connected

            stack.callback(placement.reset, placement.set(Placement(cluster=stack.enter_context(connected(scheduler)))))
        elif workers is not None:
            stack.callback(placement.reset, placement.set(Placement(workers=int(workers))))
        yield


def wanted_engine() -> EngineName:
    """What the nearest `parallel` asked for, in a worker too."""
    return engine_choice.get()


def each_finished(
    function: Callable[[Item], Result], items: Sequence[Item]
) -> Generator[tuple[int, Result], None, None]:
    """Yield `(position, function(item))` as jobs finish, in any order. Both must be picklable."""
    chosen = placement.get()
    cores = chosen.workers or (1 if is_in_pool() else _available_cores())
    if len(items) == 1:  # a lone job stays here, and is free to spread its own jobs
        yield 0, function(items[0])
    elif items and chosen.cluster is not None:
        from workbench.support.jobs.cluster import on_cluster

        yield from on_cluster(function, items, chosen.cluster)
    elif items and cores > 1:
        from workbench.support.jobs.cores import on_cores

        yield from on_cores(function, items, cores, at_once=chosen.workers is not None)
    else:
        for position, item in enumerate(items):
            yield position, run_alone(function, item)


def run_jobs(function: Callable[[Item], Result], items: Sequence[Item], *, label: str = "") -> list[Result]:
    """`function(item)` for each item, in order, reporting progress under `label`."""
    results: dict[int, Result] = {}
    deliver_jobs(function, items, results.__setitem__, label=label)
    return [results[position] for position in range(len(items))]


def deliver_jobs(
    function: Callable[[Item], Result],
    items: Sequence[Item],
    receive: Callable[[int, Result], None],
    *,
    label: str = "",
) -> None:
    """Like `run_jobs`, for results too large to keep: `receive(position, result)` gets each as it comes."""
    report_progress(label, 0, len(items))
    with closing(each_finished(function, items)) as finished:
        for done, (position, result) in enumerate(finished, 1):
            receive(position, result)
            report_progress(label, done, len(items))


def _available_cores() -> int:
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1
