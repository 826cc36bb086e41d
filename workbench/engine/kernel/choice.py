"""Which engine does a job's runs: the kernel where it pays and can, unless `parallel(engine=...)` says which."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Literal, TypeVar

from workbench.engine.kernel.machine import Declined, is_installed
from workbench.model.model import Model
from workbench.support.errors import Problem, error
from workbench.support.jobs import wanted_engine
from workbench.support.results import Json

Compiled = TypeVar("Compiled")


@dataclass(frozen=True)
class Engine:
    """What did a job's runs and, if it was the kernel, how a sample of them compared with libroadrunner's."""

    name: Literal["kernel", "roadrunner"] = "roadrunner"
    checked: int = 0
    largest_difference: float = 0.0
    notes: tuple[Problem, ...] = ()  # for the result's own notes

    def __add__(self, other: "Engine") -> "Engine":
        """Of a job in two parts."""
        name = self.name if self.name == "kernel" else other.name
        largest = max(self.largest_difference, other.largest_difference)
        return Engine(name, self.checked + other.checked, largest, self.notes or other.notes)

    def to_dict(self) -> Json:
        """Keys to add to the result's."""
        checked = {"runs": self.checked, "largest_difference": self.largest_difference}
        return {"engine": self.name, "engine_check": checked if self.checked else None}


def pays(model: Model, runs: float) -> bool:
    """Whether libroadrunner would need longer for `runs` runs than the kernel needs to be compiled and checked.

    The seconds are those of one machine, but only their ratio counts. No clock is read, and compiled code that is at
    hand is not counted, so that a job gives the same numbers every time.
    """
    species = len(model.starts)
    return runs * (8e-4 + 4e-5 * species) > 0.12 + 0.007 * species


def choose(compile_kernel: Callable[[], Compiled], *, is_worth_it: bool) -> Compiled | None:
    """What `compile_kernel` gives, or None if the job is for libroadrunner. It may raise `Declined`."""
    wanted = wanted_engine()
    if wanted == "roadrunner" or (wanted == "auto" and not (is_worth_it and is_installed())):
        return None
    try:
        return compile_kernel()
    except Declined as declined:
        if wanted == "auto":
            return None
        code = {"llvmlite": "kernel-not-installed", "size": "kernel-too-large"}.get(str(declined), "kernel-declines")
        raise error(code, name=str(declined)) from None
