"""An equilibrium as a balance of gains and losses, solved in logarithms.

On a face, where some species are present and the rest absent, `ln(gains) = ln(losses)` is nearly linear in the
logarithms of the amounts. Newton's method then converges from far away, at any scale, and cannot turn negative.
"""

from collections import defaultdict
from dataclasses import dataclass

import numpy as np

from workbench.analysis.network.conservation import Total, total_value
from workbench.analysis.network.dependencies import RequiredSpecies, is_stopped
from workbench.analysis.network.ode_system import VectorField
from workbench.analysis.network.reaction_network import Network
from workbench.analysis.network.terms import Term, expand
from workbench.model.arrays import Floats
from workbench.model.expression import ONE, ZERO, Call, Expr, Number, Symbol, product, total
from workbench.model.functions import evaluate
from workbench.model.text import expression_text
from workbench.support.errors import error

_STEPS = 70
_LONGEST_STEP = 2.5
_BALANCED = 1e-11
_FAINT = 1e-6
_FLAT = 1e-9  # a singular value below this is a direction in which the equilibrium can slide


@dataclass(frozen=True)
class Part:
    """A term of a balance. `sign` is 0 where that depends on the state, as for `ln(K/X)`."""

    sign: int
    required: RequiredSpecies
    value: Expr  # without its sign, unless that is 0
    size: Expr  # its factors that are surely positive


@dataclass(frozen=True)
class Solution:
    state: dict[str, float]
    sliding: tuple[str, ...] = ()  # the species that vary along a line or surface of equilibria through it
    dimension: int = 0


def balances(network: Network, species: list[str], totals: list[Total]) -> list[list[Part]]:
    """What must add up to zero: the equation of each species, then each total less its value."""
    rows = [_parts(network, expand(network.derivatives[name], network.dependencies)) for name in species]
    for weights in totals:
        terms = [Term(1, Number(weight), ((Symbol(name), 1),)) for name, weight in weights.items()]
        rows.append(_parts(network, [*terms, Term(-1, Number(total_value(weights, network.values)), ())]))
    return rows


def _parts(network: Network, terms: list[Term]) -> list[Part]:
    alike = defaultdict(list)
    for term in terms:
        alike[term.shape].append(term)
    parts = []
    for group in alike.values():
        amounts = [term.coefficient(network.values) for term in group]
        if not np.isfinite(amounts).all():
            raise error("rate-undefined", term=expression_text(group[0].rate))
        if abs(net := sum(amounts)) <= 1e-13 * sum(map(abs, amounts)):
            continue
        shape = Term(1, ONE, group[0].factors).rate
        sign = (1 if net > 0 else -1) if _is_positive(shape, network) else 0
        size = Term(1, Number(abs(net)), tuple(f for f in group[0].factors if _is_positive(f[0], network))).rate
        value = size if sign else product([Number(net), shape])
        parts.append(Part(sign, network.dependencies.required(shape), value, size))
    return parts


def _is_positive(expr: Expr, network: Network) -> bool:
    """Whether `expr` is above zero whenever the species that it needs are."""
    if not network.dependencies.reads(expr):
        return evaluate(expr, network.values) > 0
    if not isinstance(expr, Call) or expr.function == "exp":
        return True
    if expr.function == "^":
        return _is_positive(expr.args[0], network)
    terms = [arg for arg in expr.args if expr.function != "+" or not _is_switched_off(arg, network)]
    return expr.function in ("+", "*", "/", "sqrt", "min") and all(_is_positive(arg, network) for arg in terms)


def _is_switched_off(expr: Expr, network: Network) -> bool:
    return not any(term.coefficient(network.values) for term in expand(expr, network.dependencies))


class FaceSolver:
    """The equilibria at which exactly the `present` species are above zero."""

    def __init__(self, network: Network, rows: list[list[Part]], present: list[str]) -> None:
        absent = set(network.species).difference(present)
        self._present = present
        self._values = {**network.values, **dict.fromkeys(absent, 0.0)}
        active = [parts for row in rows if (parts := [part for part in row if not is_stopped(part.required, absent)])]
        self._field = VectorField([_side(parts, sign) for sign in (1, -1) for parts in active], present)
        self._scale = np.log(max((abs(network.values[name]) for name in network.species), default=1) or 1)

    def search(self, attempts: int) -> list[Solution]:
        if not self._present:
            return [Solution({})] if self.is_balanced({}) else []
        random = np.random.default_rng(0)
        levels = random.uniform(-9, 3, attempts) + random.uniform(-3, 3, (len(self._present), attempts))
        levels[:, 0] = -np.log(len(self._present))
        found: list[Floats] = []
        solutions: list[Solution] = []
        for logs in self._converged(self._scale + levels):
            if not any(np.abs(logs - other).max() < 1e-5 for other in found):
                found.append(logs)
                solution = self._described(logs)
                if solution.dimension and not self._is_edge(logs):
                    return [solution]
                if not solution.dimension and not any(is_same(solution.state, s.state, 1e-5) for s in solutions):
                    solutions.append(solution)
        return solutions

    def is_balanced(self, state: dict[str, float]) -> bool:
        gaps, _ = self._gaps(np.log([state[name] for name in self._present]).reshape(-1, 1))
        return bool((np.abs(gaps) < 1e-8).all())

    def _gaps(self, logs: Floats) -> tuple[Floats, Floats]:
        """`ln(gains/losses)` as [attempt, row], and its Jacobian as [attempt, row, species]."""
        with np.errstate(all="ignore"):
            state = np.exp(logs)
            sides = self._field.rates(state, self._values) + 1e-300
            jacobian = self._field.jacobian(state, self._values) * state / sides[:, None]
            rows = len(sides) // 2
            return np.log(sides[:rows] / sides[rows:]).T, np.moveaxis(jacobian[:rows] - jacobian[rows:], 2, 0)

    def _converged(self, logs: Floats) -> list[Floats]:
        found: list[Floats] = []
        damping = 1e-13 * np.eye(len(logs))
        for _ in range(_STEPS):
            gaps, jacobian = self._gaps(logs)
            done = (np.abs(gaps) < _BALANCED).all(axis=1)
            found += list(logs.T[done])
            going = ~done & np.isfinite(gaps).all(axis=1) & np.isfinite(jacobian).all(axis=(1, 2))
            going &= (np.abs(logs - self._scale) < 70).all(axis=0)
            if not going.any():
                break
            gaps, jacobian, turned = gaps[going, :, None], jacobian[going], jacobian[going].transpose(0, 2, 1)
            try:
                steps = np.linalg.solve(turned @ jacobian + damping, turned @ gaps)[..., 0].T
            except np.linalg.LinAlgError:
                steps = (np.linalg.pinv(jacobian) @ gaps)[..., 0].T
            logs = logs[:, going] - steps / np.maximum(1, np.abs(steps).max(axis=0) / _LONGEST_STEP)
        return found

    def _is_edge(self, logs: Floats) -> bool:
        """At a threshold such as R0 = 1, any faint enough amount balances. Unlike on a line, it cannot grow."""
        for _ in range(_STEPS):
            free = _free_directions(self._gaps(logs[:, None])[1][0])
            rise = free.T @ free @ (logs < max(logs.max(), self._scale) + np.log(_FAINT))
            if rise.max() < 0.05:
                return not len(free)
            if not (moved := self._converged((logs + rise)[:, None])):
                return True
            logs = moved[0]
        return True

    def _described(self, logs: Floats) -> Solution:
        (gaps,), (jacobian,) = self._gaps(logs[:, None])
        jacobian = np.nan_to_num(jacobian, posinf=0, neginf=0)
        free = _free_directions(jacobian)
        if len(gaps):
            logs = logs - np.linalg.lstsq(jacobian, gaps, rcond=1e-7)[0]
        moves = np.abs(free).max(axis=0, initial=0) > 1e-10
        sliding = tuple(name for name, moving in zip(self._present, moves, strict=True) if moving)
        return Solution(dict(zip(self._present, np.exp(logs).tolist(), strict=True)), sliding, len(free))


def is_same(first: dict[str, float], second: dict[str, float], tolerance: float) -> bool:
    return bool(np.allclose(list(first.values()), [second[name] for name in first], tolerance, 0))


def _free_directions(jacobian: Floats) -> Floats:
    padded = np.vstack([np.nan_to_num(jacobian, posinf=0, neginf=0), np.zeros(jacobian.shape[1])])
    _, sizes, directions = np.linalg.svd(padded)
    return directions[np.count_nonzero(sizes > _FLAT) :]


def _side(parts: list[Part], sign: int) -> Expr:
    either = [Call("max", (product([Number(float(sign)), part.value]), ZERO)) for part in parts if not part.sign]
    # Alone, a term such as X*ln(K/X) has nothing to balance against, so both sides get the same ballast.
    ballast = [] if any(part.sign for part in parts) else [part.size for part in parts]
    return total([part.value for part in parts if part.sign == sign] + either + ballast)
