"""R0 of the BioModels epidemics, checked by simulating a few infected in the disease-free state."""

import math
from dataclasses import replace

import pytest

from workbench.analysis.reproduction.r0 import r0
from workbench.engine.simulator import Simulator
from workbench.exchange.loading import load
from workbench.model.expression import ZERO, substitute


@pytest.mark.parametrize("number", [715, 726, 949, 955, 957, 963, 969, 971, 977, 979, 982, 984])
def test_growth_is_as_predicted_and_stops_at_the_threshold(shared, number):
    imported = load(shared / "sbml" / f"BIOMD0000000{number}.xml")
    result = r0(imported, formulas=False)
    frozen = replace(imported.rewritten(lambda expr: substitute(expr, {"time": ZERO})), events=())
    simulator = Simulator(frozen, result.infected, absolute_tolerance=1e-80)

    def growth(result, changes, span):
        state = {name: 0 if math.isnan(amount) else amount for name, amount in result.disease_free.items()}
        early, late = simulator.run([span, 1.25 * span], changes | state | dict.fromkeys(result.infected, 1e-40))
        return math.log(late.sum() / early.sum()) / (0.25 * span)

    span = 25 / abs(result.growth_rate)
    assert growth(result, {}, span) == pytest.approx(result.growth_rate, rel=1e-3)
    assert (result.r0 > 1) == (result.growth_rate > 0)
    levers = [{i.name: i.threshold} for i in result.influences if i.threshold and i.name in imported.definitions]
    # In 979, R0 is the mean of two parameters, and neither alone can bring it down to 1.
    changes = {"R_1_0": 1, "R_2_0": 1} if number == 979 else levers[0]
    at_threshold = r0(imported.with_values(changes), formulas=False)
    assert at_threshold.r0 == pytest.approx(1)
    assert abs(growth(at_threshold, changes, span)) < 1e-3 * abs(result.growth_rate)
