"""Which side of 1 R0 is on, where the rates of time 0 can say so."""

import math
from collections.abc import Sequence
from typing import Literal

from workbench.analysis.reproduction.effective import Period, fires_at_start, listed_until
from workbench.analysis.reproduction.invasion import Invasion
from workbench.model.expression import names

Side = Literal["above", "below", "at"]


def verdict(invasion: Invasion, r0: float, later: Sequence[Period]) -> Side | None:
    """None if the rates behind R0 follow time, or an event may take it across 1."""
    if moves_with(invasion, {"time"}):
        return None
    stays = {_side(period.r0) for period in later} == {_side(r0)} and listed_until(invasion) == math.inf
    if moves_with(invasion, _changed_later(invasion)) and not stays:
        return None
    return _side(r0)


def moves_with(invasion: Invasion, causes: set[str]) -> bool:
    """Whether R0 depends on any of `causes`. It does not on cases from outside, nor on what only a tally reads."""
    behind = set().union(*(names(flow.rate) for flow in invasion.infection.flows)) - invasion.infection.members
    behind |= {*invasion.disease_free.constants, *invasion.disease_free.species}
    return not behind.isdisjoint(invasion.model.following(causes))


def _changed_later(invasion: Invasion) -> set[str]:
    """What events set. One that only brings cases changes nothing behind R0."""
    found: set[str] = set()
    for event in invasion.model.events:
        targets = {name for name, _ in event.assignments}
        brings_cases = not targets.isdisjoint(invasion.infection.members)
        if not fires_at_start(event, invasion):
            found |= targets.difference(invasion.model.states) if brings_cases else targets
    return found


def _side(r0: float) -> Side | None:
    return "at" if math.isclose(r0, 1, rel_tol=1e-9) else "above" if r0 > 1 else "below" if r0 < 1 else None
