"""How R0 answers to each parameter: its elasticity, and the value at which R0 is 1."""

import math
from collections.abc import Callable, Iterable, Iterator, Mapping
from dataclasses import dataclass

from workbench.analysis.algebra.budget import Deadline
from workbench.analysis.network.initial_values import is_parameter
from workbench.analysis.reproduction.invasion import Invasion
from workbench.model.expression import references

Curve = Callable[[float], float]
_STEP = 1e-5
_DOUBLINGS = (0.1, 0.25, 0.5, 1, 1.5, 2, 3, 4, 6, 8, 11, 14, 18, 24, 32)


@dataclass(frozen=True)
class Elasticity:
    """`elasticity` is NaN at a corner, as where two strains tie. `threshold` is None if R0 was not seen to cross 1."""

    name: str
    value: float
    elasticity: float
    threshold: float | None


def elasticities(
    invasion: Invasion, function: Callable[[Mapping[str, float]], float], seconds: float
) -> tuple[list[Elasticity], bool]:
    """Those of the parameters that matter, the strongest first, and whether there was time for all."""
    deadline, centre = Deadline(seconds), function({})

    def curve(name: str) -> Curve:
        return lambda value: math.nan if deadline.passed else function({name: value})

    values = {name: invasion.values[name] for name in parameters_behind(invasion)}
    sizes = {name: _elasticity(curve(name), x, centre) for name, x in values.items() if not deadline.passed}
    found = []
    for name in sorted(sizes, key=lambda name: -round(abs(sizes[name]), 6) if sizes[name] == sizes[name] else 0):
        threshold = _threshold(curve(name), values[name], centre, sizes[name])
        if sizes[name] or threshold is not None:
            found.append(Elasticity(name, values[name], sizes[name], threshold))
    return found, not deadline.passed


def parameters_behind(invasion: Invasion) -> list[str]:
    """The parameters and starting values that R0 is worked out from."""
    model, infection = invasion.model, invasion.infection
    starts = [*invasion.disease_free.species, *infection.species]
    pending = [*invasion.generation.tape.constants, *invasion.disease_free.constants, *starts]
    formulas, used = {**model.definitions, **model.starts}, set()
    while pending:
        name = pending.pop().removesuffix("(0)")
        if name in formulas and name not in used:
            used.add(name)
            pending += [node.name for node in references(formulas[name])]
    own = [name for name in model.definitions if is_parameter(model, name) and name not in model.sizes]
    # What an event at time 0 overwrites cannot be varied.
    own = [name for name in own if name in used and invasion.values[name] == model.values[name]]
    typed = [name for name in used.intersection(model.states) - infection.members if not references(formulas[name])]
    return own + [model.key(name) for name in model.states if name in typed and model.values[name]]


def _elasticity(curve: Curve, value: float, centre: float) -> float:
    if not value or not centre:
        return 0.0
    below, above = ((curve(value * (1 + step)) / centre - 1) / step for step in (-_STEP, _STEP))
    if not abs(above - below) <= 1e-2 * max(abs(above), 1e-3):
        return math.nan
    return round((above + below) / 2, 8) + 0.0


def _threshold(curve: Curve, value: float, centre: float, elasticity: float) -> float | None:
    if centre == 1:
        return value if elasticity else None
    downwards_first = not (centre - 1) * elasticity < 0
    for probes in _probes(value, downwards_first):
        if (crossing := _first_crossing(curve, value, centre, probes)) is not None:
            return crossing
    return None


def _probes(value: float, downwards_first: bool) -> Iterator[list[float]]:
    if not value:
        yield [10.0**power for power in range(-12, 7)]
        return
    down, up = ([value * 2 ** (sign * doublings) for doublings in _DOUBLINGS] for sign in (-1, 1))
    yield from ([*down, 0.0], up) if downwards_first else (up, [*down, 0.0])


def _first_crossing(curve: Curve, value: float, centre: float, probes: Iterable[float]) -> float | None:
    near = value
    for far in probes:
        number = curve(far)
        if math.isnan(number) and not near:
            continue
        if math.isnan(number):  # beyond the values that make sense, as with a fraction above 1
            return _crossing_before_edge(curve, near, far, centre)
        if (number - 1) * (centre - 1) <= 0:
            return _crossing(curve, near, far)
        near = far
    return None


def _crossing_before_edge(curve: Curve, near: float, far: float, centre: float) -> float | None:
    for _ in range(16):
        middle = (near + far) / 2
        number = curve(middle)
        if (number - 1) * (centre - 1) <= 0:
            return _crossing(curve, near, middle)
        near, far = (near, middle) if math.isnan(number) else (middle, far)
    return None


def _crossing(curve: Curve, near: float, far: float) -> float | None:
    """By the Illinois form of false position, which spares the command SciPy's import."""
    at_near, at_far = curve(near) - 1, curve(far) - 1
    for _ in range(100):
        if not abs(at_far) > 1e-12 or at_far == at_near:
            break
        middle = far - at_far * (far - near) / (at_far - at_near)
        at_middle = curve(middle) - 1
        near, at_near = (far, at_far) if at_middle * at_far < 0 else (near, at_near / 2)
        far, at_far = middle, at_middle
    return far if abs(at_far) < 1e-7 else None  # a jump over 1 is not a crossing
