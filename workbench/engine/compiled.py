"""A model's structure, compiled once and shared by every model that differs from it only in numbers."""

import math
import threading
from collections.abc import Mapping, Sequence
from dataclasses import replace
from functools import lru_cache

import numpy as np
from numpy.typing import NDArray

from workbench.engine.guards import FIRING_LIMIT, with_guards
from workbench.engine.native import load_runner
from workbench.engine.simultaneous_events import shared_updates
from workbench.engine.switches.clock import Clock
from workbench.engine.switches.discrete_variables import with_discrete_variables
from workbench.engine.waiting import BAD_WAIT, CROWDED
from workbench.exchange.sbml.series import with_series_as_events
from workbench.exchange.sbml.writer import to_sbml
from workbench.exchange.workarounds import with_bases_floored
from workbench.model.dated_events import on_time
from workbench.model.expression import ONE, ZERO, Expr, Number, Start, Symbol, references, rewrite
from workbench.model.functions import evaluate
from workbench.model.model import Model

_MOST_STEPS = 500_000  # between two output times, in a small model


def structure(model: Model) -> Model:
    """The model with a placeholder for each number that is set before a run: constants, starts, events' targets."""
    following = model.varying - model.event_targets
    bare = Model(
        starts=dict.fromkeys(model.starts, ZERO),
        definitions={name: expr if name in following else ONE for name, expr in model.definitions.items()},
        reactions=tuple(replace(reaction, label="") if reaction.label else reaction for reaction in model.reactions),
        equations=model.equations,
        events=tuple(map(on_time, model.events)),
    )
    starts = {node.key: ONE for expr in bare.expressions() for node in references(expr) if isinstance(node, Start)}
    if not starts:
        return bare
    bare = bare.rewritten(lambda expr: rewrite(expr, lambda node: Symbol(node.key)))
    return replace(bare, definitions={**bare.definitions, **starts})


class Compiled:
    """A loaded roadrunner. Hold `lock` from `prepare` until the run has been read."""

    def __init__(self, model: Model, *, discretized: bool) -> None:
        self.lock = threading.Lock()
        self.clock = Clock(model)
        self.discrete: Mapping[str, Expr] = {}
        if discretized and self.clock.conditions:
            model, self.discrete = with_discrete_variables(model)
        guarded = with_guards(with_bases_floored(model), self.clock, self.discrete)
        whole = with_series_as_events(guarded)
        self._first_rows = {name: whole.values[name] for name in whole.definitions.keys() - guarded.definitions.keys()}
        sbml = to_sbml(whole, for_engine=True)
        self.ids, self._species = sbml.ids, model.states
        self._counts = [f"firings {number}" for number in range(len(model.events))]
        self._flags = [name for name in model.event_targets if name.startswith((CROWDED, BAD_WAIT))]
        self._updates = shared_updates(model)
        self.runner = load_runner(sbml.text)
        self._state, self._integrator = self.runner.model, self.runner.integrator
        self._integrator.setValue("maximum_num_steps", max(20_000, _MOST_STEPS * 20 // max(20, len(model.starts))))
        self._chosen: dict[str, object] = {}
        name_of = {identifier: name for name, identifier in self.ids.items()}
        derived = {name for name, expr in whole.definitions.items() if not isinstance(expr, Number)}
        self._setters = []
        for ids, setter in (
            (self._state.getGlobalParameterIds(), self._state.setGlobalParameterValues),
            (self._state.getFloatingSpeciesIds(), self._state.setFloatingSpeciesAmounts),
            (self._state.getBoundarySpeciesIds(), self._set_boundary_species),
        ):
            positions = [position for position, identifier in enumerate(ids) if name_of[identifier] not in derived]
            if positions:
                self._setters.append((setter, np.array(positions, np.int32), [name_of[ids[p]] for p in positions]))

    def prepare(self, values: Mapping[str, float], outputs: Sequence[str], **settings: float) -> None:
        """Set the whole state, so that no run depends on the one before."""
        if self._chosen.get("outputs") != outputs:
            self.runner.timeCourseSelections = [self.ids[name] for name in outputs]
            self._chosen["outputs"] = outputs
        for name, value in settings.items():
            if self._chosen.get(name) != value:
                self._set_numbers(None)  # roadrunner scales its absolute tolerance by the amounts of the moment
                self._integrator.setValue(name, float(value))
                self._chosen[name] = value
        if self.discrete:
            values = {**values, **{name: evaluate(expr, values) for name, expr in self.discrete.items()}}
        self._set_numbers({**values, **self._first_rows} if self._first_rows else values)

    def _set_numbers(self, values: Mapping[str, float] | None) -> None:
        for setter, positions, keys in self._setters:
            numbers = [values.get(name, 0.0) for name in keys] if values else [1.0] * len(keys)
            setter(positions, np.array(numbers, float))

    def _set_boundary_species(self, positions: NDArray[np.int32], numbers: NDArray[np.float64]) -> None:
        """roadrunner's own setter for these takes no arrays."""
        ids = self._state.getBoundarySpeciesIds()
        for position, number in zip(positions, numbers, strict=True):
            self._state.setValue(ids[position], float(number))

    def simulate(self, times: list[float]) -> NDArray[np.float64] | None:
        """The outputs at `times`, or None if the solver failed. A definition such as 0/0 may be NaN; a species not."""
        try:
            table = np.array(self.runner.simulate(times=times), float)
        except RuntimeError:
            return None
        is_sound = np.isfinite(table).all() or all(math.isfinite(self.value(name)) for name in self._species)
        return table if is_sound else None

    def events_chattered(self) -> bool:
        return any(self.value(count) >= FIRING_LIMIT for count in self._counts)

    def has_flag(self, kind: str) -> bool:
        """Whether one of the queues of `without_waits` met that trouble."""
        return any(self.value(name) for name in self._flags if name.startswith(kind))

    def lost_update(self) -> str | None:
        """A name that two events changed at one moment, each from the value before, so that only one change stayed."""
        for name, numbers in self._updates.items():
            if self.value(f"updates of {name}") < sum(self.value(self._counts[number]) for number in numbers):
                return name
        return None

    def value(self, name: str) -> float:
        return float(self._state.getValue(self.ids[name]))

    def time(self) -> float:
        return float(self._state.getTime())


@lru_cache(maxsize=64)  # a class of students, each with a model of their own
def compiled(bare: Model, *, discretized: bool = True) -> Compiled:
    return Compiled(bare, discretized=discretized)
