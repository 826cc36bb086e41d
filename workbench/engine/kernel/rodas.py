"""The Rosenbrock method Rodas5P, of orders 5 and 4, for stiff runs. It uses the exact Jacobian.

Steinebach, "Construction of Rosenbrock-Wanner method Rodas5P and numerical benchmarks within the Julia Differential
Equations package" (2023), in the form of Hairer and Wanner, "Solving Ordinary Differential Equations II", IV.7.
"""

import math
from collections.abc import Sequence

from workbench.engine.kernel.lanes import Value
from workbench.engine.kernel.sparse import Factors
from workbench.engine.kernel.step import Step
from workbench.engine.kernel.system import Moment
from workbench.model.calculus import Gradients

_GAMMA = 0.21193756319429014
_NODES = (0, 0.6358126895828704, 0.4095798393397535, 0.9769306725060716, 0.4288403609558664, 1, 1, 1)
_BY_TIME = (_GAMMA, -0.42387512638858027, -0.3384627126235924, 1.8046452872882734, 2.325825639765069, 0, 0, 0)
_SIXTH = (-7.502846399306121, 2.561846144803919, -11.627539656261098, -0.18268767659942256, 0.030198172008377946)
_STAGES = (
    (),
    (3.0,),
    (2.849394379747939, 0.45842242204463923),
    (-6.954028509809101, 2.489845061869568, -10.358996098473584),
    (2.8029986275628964, 0.5072464736228206, -0.3988312541770524, -0.04721187230404641),
    _SIXTH,
    (*_SIXTH, 1),
    (*_SIXTH, 1, 1),
)
# fmt: off
_COUPLINGS = (
    (),
    (-14.155112264123755,),
    (-17.97296035885952, -2.859693295451294),
    (147.12150275711716, -1.41221402718213, 71.68940251302358),
    (165.43517024871676, -0.4592823456491126, 42.90938336958603, -5.961986721573306),
    (24.854864614690072, -3.0009227002832186, 47.4931110020768, 5.5814197821558125, -0.6610691825249471),
    (30.91273214028599, -3.1208243349937974, 77.79954646070892, 34.28646028294783, -19.097331116725623,
     -28.087943162872662),
    (37.80277123390563, -3.2571969029072276, 112.26918849496327, 66.9347231244047, -40.06618937091002,
     -54.66780262877968, -9.48861652309627),
)
_DENSE = (
    (25.948786856663858, -2.5579724845846235, 10.433815404888879, -2.3679251022685204, 0.524948541321073,
     1.1241088310450404, 0.4272876194431874, -0.17202221070155493),
    (-9.91568850695171, -0.9689944594115154, 3.0438037242978453, -24.495224566215796, 20.176138334709044,
     15.98066361424651, -6.789040303419874, -6.710236069923372),
    (11.419903575922262, 2.8879645146136994, 72.92137995996029, 80.12511834622643, -52.072871366152654,
     -59.78993625266729, -0.15582684282751913, 4.883087185713722),
)
# fmt: on


def rodas(moment: Moment, time: Value, length: Value, before: Sequence[Value], rates: Sequence[Value]) -> Step:
    code, inverse = moment.code, 1 / length
    jacobian, by_time = _derivatives(moment, time, before)
    matrix = {place: -entry for place, entry in jacobian.items()}
    for row in range(len(before)):
        diagonal = inverse * (1 / _GAMMA)
        matrix[row, row] = diagonal - jacobian[row, row] if (row, row) in jacobian else diagonal
    factors = Factors(matrix, len(before))
    stages: list[list[Value]] = [[] for _ in before]
    for node, weights, couplings, drift in zip(_NODES, _STAGES, _COUPLINGS, _BY_TIME, strict=True):
        point = [code.dot(weights, own, start) for own, start in zip(stages, before, strict=True)]
        slopes = moment.rates(code.fma(length, node, time), point) if weights else rates
        scaled = [inverse * coupling for coupling in couplings]
        sides = [code.dot(scaled, own, slope) for own, slope in zip(stages, slopes, strict=True)]
        for row, change in by_time.items() if drift else ():
            sides[row] = code.fma(length * drift, change, sides[row])
        for own, stage in zip(stages, factors.solve(sides), strict=True):
            own.append(stage)
    errors = [own[-1] for own in stages]
    after = [amount + error for amount, error in zip(point, errors, strict=True)]

    def bulge(species: int) -> list[Value]:
        return [code.dot(weights, stages[species]) for weights in _DENSE]

    return Step(moment, time, length, before, after, moment.rates(time + length, after), errors, bulge)


def _derivatives(
    moment: Moment, time: Value, amounts: Sequence[Value]
) -> tuple[dict[tuple[int, int], Value], dict[int, Value]]:
    """Of the rates, by the species and by time: those that are not always 0."""
    columns = {name: column for column, name in enumerate(moment.equations.species)}
    gradient, scope = Gradients({*columns, "time"}), moment.at(time, amounts.__getitem__)
    jacobian, by_time = {}, {}
    for row, rate in enumerate(moment.equations.rates):
        for name, formula in gradient(rate).items():
            entry = scope(formula)
            if moment.equations.has_roots:  # the slope of sqrt(I) at 0
                entry = moment.code.select(abs(entry) < math.inf, entry, 0)
            if name == "time":
                by_time[row] = entry
            else:
                jacobian[row, columns[name]] = entry
    return jacobian, by_time
