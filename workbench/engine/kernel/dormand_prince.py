"""The explicit Runge-Kutta pair of orders 5 and 4.

Dormand and Prince, "A family of embedded Runge-Kutta formulae" (1980). The curve between steps and the test for
stiffness are from Hairer, Nørsett and Wanner, "Solving Ordinary Differential Equations", I, II.6 and II, IV.2.
"""

from collections.abc import Sequence

from workbench.engine.kernel.lanes import Value
from workbench.engine.kernel.step import Step
from workbench.engine.kernel.system import Moment

_NODES = (1 / 5, 3 / 10, 4 / 5, 8 / 9, 1, 1)
_STAGES = (
    (1 / 5,),
    (3 / 40, 9 / 40),
    (44 / 45, -56 / 15, 32 / 9),
    (19372 / 6561, -25360 / 2187, 64448 / 6561, -212 / 729),
    (9017 / 3168, -355 / 33, 46732 / 5247, 49 / 176, -5103 / 18656),
    (35 / 384, 0, 500 / 1113, 125 / 192, -2187 / 6784, 11 / 84),
)
_ERROR = (71 / 57600, 0, -71 / 16695, 71 / 1920, -17253 / 339200, 22 / 525, -1 / 40)
_DENSE = (
    -12715105075 / 11282082432,
    0,
    87487479700 / 32700410799,
    -10690763975 / 1880347072,
    701980252875 / 199316789632,
    -1453857185 / 822651844,
    69997945 / 29380423,
)


def dormand_prince(moment: Moment, time: Value, length: Value, before: Sequence[Value], rates: Sequence[Value]) -> Step:
    code, slopes, points = moment.code, [[rate] for rate in rates], []
    for node, weights in zip(_NODES, _STAGES, strict=True):
        scaled = [length * weight if weight else 0 for weight in weights]
        points.append([code.dot(scaled, own, start) for own, start in zip(slopes, before, strict=True)])
        for own, slope in zip(slopes, moment.rates(code.fma(length, node, time), points[-1]), strict=True):
            own.append(slope)
    after = points[-1]

    def bulge(species: int) -> list[Value]:
        change, own = after[species] - before[species], slopes[species]
        first, last = length * own[0] - change, length * code.dot(_DENSE, own)
        return [first, change - length * own[-1] - first + last, -last]

    def stiffness(weights: Sequence[Value]) -> Value:
        """The last two stages are at one time, so their slopes differ by the Jacobian times their distance."""
        rise = [(own[-1] - own[-2]) * weight for own, weight in zip(slopes, weights, strict=True)]
        run = [(last - other) * weight for last, other, weight in zip(after, points[-2], weights, strict=True)]
        return length * length * code.dot(rise, rise) / code.dot(run, run)

    errors = [length * code.dot(_ERROR, own) for own in slopes]
    return Step(moment, time, length, before, after, [own[-1] for own in slopes], errors, bulge, stiffness)
