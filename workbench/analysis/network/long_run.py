"""Equations with time held still, simulated until they settle."""

from collections.abc import Mapping

import numpy as np

from workbench.analysis.network.ode_system import Values, VectorField
from workbench.model.arrays import Floats
from workbench.model.expression import ZERO, Expr, Reference, Symbol, rewrite
from workbench.model.model import Model
from workbench.support.errors import WorkbenchError


class LongRun:
    """`tallies` are further equations that start at zero and need not settle."""

    def __init__(self, equations: Mapping[str, Expr], tallies: Mapping[str, Expr] | None = None) -> None:
        from workbench.engine.simulator import Simulator

        def frozen(node: Reference) -> Expr:
            return node if node.key in equations else Symbol(f"constant {node.key}")

        self._species, everything = tuple(equations), {**equations, **(tallies or {})}
        self._field = VectorField(list(everything.values()), self._species)
        constants = {f"constant {key}": ZERO for key in self._field.rates.constants}
        rules = {name: rewrite(expr, frozen) for name, expr in everything.items()}
        self._simulator = Simulator(Model(dict.fromkeys(everything, ZERO), constants, equations=rules))

    def limit(self, start: Floats, values: Values) -> Floats | None:
        """The settled species, then the tallies. None if they grow without bound or keep oscillating."""
        given = {f"constant {key}": values[key] for key in self._field.rates.constants}
        given |= dict(zip(self._species, start.tolist(), strict=True))
        speeds = np.abs(np.nan_to_num(self._field.jacobian(start, values), posinf=0, neginf=0))
        for stretch in (1e2, 1e3, 1e4, 1e6, 1e8, 1e10):
            try:
                rows = self._simulator.run(np.array([0.5, 0.73, 1]) * stretch / (speeds.max() or 1), given)
            except WorkbenchError:
                return None
            states = rows[:, : len(start)]
            faint = 1e-12 * np.abs([start, states[-1]]).max()
            falling = np.abs(states[-1]) <= np.maximum(np.abs(states[0]), np.abs(start))
            if (np.ptp(states, axis=0) <= 1e-7 * np.abs(states[-1]) + faint * (falling | (start == 0))).all():
                return rows[-1]
        return None
