"""R0 as a quick function of changed values, for fits, scans and thresholds."""

import math
from collections.abc import Mapping, Sequence
from contextlib import suppress
from copy import copy

import numpy as np

from workbench.analysis.network.initial_values import initial_values
from workbench.analysis.network.ode_system import Values
from workbench.analysis.reproduction.effective import later_periods
from workbench.analysis.reproduction.invasion import Invasion
from workbench.analysis.reproduction.verdict import Side, verdict
from workbench.model.arrays import ArrayFunction, Floats, vectorize
from workbench.model.expression import Symbol
from workbench.model.model import Model
from workbench.model.parts import flat_name
from workbench.support.errors import WorkbenchError


class R0Function:
    """R0 for changed values, named as in `with_values`; NaN where there is none."""

    def __init__(self, model: Model, first: Invasion | None = None) -> None:
        self._model = model
        first = first or Invasion(model)
        following = model.following(set(model.states))
        self._constants = [name for name in model.definitions if name not in following]
        self._invasions = {self._signs(first.values): first}
        self._names: dict[str, str] = {}
        self._followers: dict[tuple[str, ...], list[tuple[str, ArrayFunction]]] = {}
        self._entries: dict[Invasion, Floats] = {}  # the latest of each

    def __reduce__(self) -> tuple[type, tuple[Model]]:
        return type(self), (self._model,)

    def __call__(self, values: Mapping[str, float]) -> float:
        if not self._model.sizes.isdisjoint(map(flat_name, values)):
            return R0Function(self._model.with_values(values))({})
        changes = {self._name(spelling): value for spelling, value in values.items()}
        try:
            return self._number(initial_values(self._model, changes))
        except WorkbenchError:
            return math.nan

    def invasion_at(self, changes: Mapping[str, float]) -> Invasion:
        """With its structure taken from an earlier one."""
        values = initial_values(self._model, {self._name(spelling): value for spelling, value in changes.items()})
        invasion = copy(self._invasion(values))
        invasion.values = values
        return invasion

    def verdict_at(self, changes: Mapping[str, float]) -> tuple[float, Side | None]:
        """R0 and its side of 1, as `r0_verdict` gives them. `changes` resize no family."""
        invasion = self.invasion_at(changes)
        number = self._linearized(self._invasion(invasion.values), invasion.values)
        return number, verdict(invasion, number, later_periods(invasion))

    def each(self, spellings: Sequence[str], rows: Floats) -> Floats:
        """For each row of values. Those whose start is a disease-free equilibrium are worked out together."""
        numbers = np.full(len(rows), np.nan)
        if len(rows) and self._model.sizes.isdisjoint(map(flat_name, spellings)):
            with np.errstate(all="ignore"), suppress(np.linalg.LinAlgError):
                numbers = self._together(tuple(map(self._name, spellings)), rows)
        for at in np.flatnonzero(np.isnan(numbers)):
            numbers[at] = self(dict(zip(spellings, rows[at].tolist(), strict=True)))
        return numbers

    def _together(self, names: tuple[str, ...], rows: Floats) -> Floats:
        model, varied = self._model, dict(zip(names, rows.T, strict=True))
        values: dict[str, object] = {**model.values, **varied}
        for name, formula in self._following(names):
            values[name] = varied[name] = formula(values)
            if name in model.starts:
                values[f"{name}(0)"] = varied[f"{name}(0)"] = varied[name]
        is_alike = np.ones(len(rows), bool)
        for event in model.events:
            is_alike &= not event.at_start or vectorize(event.condition)(values) == 0
        first = {**model.values, **{key: float(column[0]) for key, column in varied.items()}}
        for name in varied.keys() & self._constants:
            is_alike &= np.sign(varied[name]) == np.sign(first[name])
        if self._invasions.get(signs := self._signs(first)) not in self._entries and is_alike[0]:
            self({name: first[name] for name in names})
        if (invasion := self._invasions.get(signs)) is None or invasion not in self._entries:
            return np.full(len(rows), np.nan)
        return np.where(is_alike, invasion.numbers(first, varied, len(rows), self._entries[invasion]), np.nan)

    def _following(self, names: tuple[str, ...]) -> list[tuple[str, ArrayFunction]]:
        """`Model.moved_by`, with each one's formula over arrays."""
        if names not in self._followers:
            formulas = {**self._model.definitions, **self._model.starts}
            formulas |= {name: Symbol(name) for name in names}
            self._followers[names] = [(name, vectorize(formulas[name])) for name in self._model.moved_by(names)]
        return self._followers[names]

    def _name(self, spelling: str) -> str:
        if spelling not in self._names:
            self._names[spelling] = self._model.settable(spelling)
        return self._names[spelling]

    def _signs(self, values: Values) -> tuple[int, ...]:
        """A constant that becomes zero, or changes sign, can change which species are infected."""
        return tuple([(values[name] > 0) - (values[name] < 0) for name in self._constants])

    def _invasion(self, values: Values) -> Invasion:
        if (signs := self._signs(values)) not in self._invasions:
            self._invasions[signs] = Invasion(self._model, values)
        return self._invasions[signs]

    def _number(self, values: Values) -> float:
        for name in self._model.states:
            if not math.isfinite(values[name]) or (values[name] < 0 and name not in self._model.equations):
                return math.nan
        return self._linearized(self._invasion(values), values)

    def _linearized(self, invasion: Invasion, values: Values) -> float:
        linear = invasion.linearize(values, check=invasion not in self._entries)
        self._entries[invasion] = linear.entries
        return linear.r0
