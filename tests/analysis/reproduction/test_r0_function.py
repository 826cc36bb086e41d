import numpy as np
import pytest

import workbench as wb
from workbench.analysis.reproduction.r0_function import R0Function

SIR = "S + I -> 2 I @ b/1000\nI -> R @ g\nb = 1\ng = 0.5\nS(0) = 1000 - I(0)\nI(0) = 3\n"
ROWS = np.array([[0.5, 0.25, 3], [2, 0.1, 900], [0, 0.3, 1], [1, 0, 1], [1, 0.5, 2000], [3, 1.5, 0]])


@pytest.mark.parametrize(
    ("more", "share"),
    [("", 1), ("S -> V @ 0.03\nV -> S @ 0.01", 1 / 4), ("at time >= 0: b = b/2", 1 / 2), ("at time >= 9: b = 0", 1)],
)
def test_many_values_at_once_give_the_closed_form(more, share):
    expected = share * np.array([2, 20, 0, np.nan, np.nan, 2])  # nobody recovers; S(0) is negative
    assert R0Function(wb.parse(SIR + more)).each(["b", "g", "I(0)"], ROWS) == pytest.approx(expected, nan_ok=True)


@pytest.mark.parametrize("name", ["tainan", "arbovirus", "chikungunya", "zika_honduras", "dengue"])
def test_many_at_once_are_as_one_by_one(name):
    model = wb.load(name)
    names = [name for name in model.parameters if name not in model.sizes]
    rows = np.random.default_rng(0).uniform(0.7, 1, (5, len(names))) * [model.values[name] for name in names]
    one_by_one = [R0Function(model)(dict(zip(names, row, strict=True))) for row in rows.tolist()]
    assert R0Function(model).each(names, rows) == pytest.approx(one_by_one, rel=1e-10)
