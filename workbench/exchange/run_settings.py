"""The time course that another program is set up for."""

from dataclasses import dataclass

MOST_STEPS = 2_000_000  # of the solver, where their length is limited


@dataclass(frozen=True)
class Run:
    until: float
    steps: int
    absolute_tolerance: float
    longest_step: float = 0.0  # of the solver; 0 means no limit
    relative_tolerance: float = 1e-9
