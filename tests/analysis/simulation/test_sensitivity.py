import math

import numpy as np
import pytest
from scipy import stats
from scipy.special import lambertw

import workbench as wb
from workbench.analysis.simulation.indices import rank_correlations

SIR = "S + I -> 2 I @ beta | I -> R @ gamma | beta = 0.5 | gamma = 0.25 | S(0) = 1 - I(0) | I(0) = 0.001"
AT_THE_END = {"measure": "final_value", "until": 1}


def model(text):
    return wb.parse(text.replace(" | ", "\n"))


def inflow(rate, values="a = 1 | b = 1 | c = 1"):
    """A model whose X at time 1 is `rate`."""
    return model(f"X' = {rate} | X = 0 | {values}")


def codes(result):
    return [note.code for note in result.notes]


def test_elasticities_of_sir_meet_the_derivatives_of_its_closed_forms():
    found = wb.sensitivity(model(SIR), until=400).to_dict()["elasticity"]
    peak = 0.5 + 0.5 * math.log(0.5 / 0.999)
    of_peak = -0.5 * math.log(0.5 / 0.999) / peak
    left = -lambertw(-2 * 0.999 * math.exp(-2)).real / 2
    of_size = 2 * left / (1 - 2 * left)
    assert found["peak"] == pytest.approx({"beta": of_peak, "gamma": -of_peak}, rel=1e-5)
    assert found["final_size"] == pytest.approx({"beta": of_size, "gamma": -of_size}, rel=1e-5)
    assert found["r0"] == pytest.approx({"beta": 1, "gamma": -1}, rel=1e-7)
    assert sum(found["peak_time"].values()) == pytest.approx(-1, abs=1e-4)  # all rates faster is only time shorter


def test_an_elasticity_at_the_edge_of_what_is_allowed_is_one_sided():
    found = wb.sensitivity(model("E -> I @ p | E -> 0 @ 1 - p | p = 1 | E = 1"), show="I", **AT_THE_END)
    assert found.indices[0].estimate == pytest.approx(1, abs=1e-5)
    assert not found.notes


def test_a_corner_and_a_zero_have_no_elasticity():
    corner = wb.sensitivity(inflow("max(a, b)*c"), **AT_THE_END)
    assert [index.estimate for index in corner.indices] == pytest.approx([math.nan, math.nan, 1], nan_ok=True)
    assert codes(corner) == ["sensitivity-not-smooth"]
    assert codes(wb.sensitivity(inflow("a - b*c"), **AT_THE_END)) == ["sensitivity-no-baseline"]


def test_sobol_indices_of_ishigamis_function():
    """Ishigami and Homma, "An importance quantification technique in uncertainty analysis for computer models"."""
    first, second, joint = (1 + 0.1 * math.pi**4 / 5) ** 2 / 2, 49 / 8, 0.01 * math.pi**8 * 8 / 225
    exact = np.array([first, second, 0, first + joint, second, joint]) / (first + second + joint)
    ishigami = inflow("sin(a) + 7*sin(b)^2 + 0.1*c^4*sin(a)")
    ranges = dict.fromkeys("abc", (-math.pi, math.pi))
    table = wb.sensitivity(ishigami, ranges, method="sobol", samples=1024, **AT_THE_END).table
    assert table.kind.tolist() == ["sobol_first"] * 3 + ["sobol_total"] * 3
    assert table.estimate.to_numpy() == pytest.approx(exact, abs=0.02)
    assert ((table.lower <= exact) & (exact <= table.upper)).all()
    assert (table.upper - table.lower).max() < 0.2


def test_sobol_indices_of_r0_on_logarithmic_ranges():
    """R0 is a product of independent factors, whose moments are known."""
    ranges = {"beta": (0.1, 1), "gamma": (0.2, 0.6)}
    spreads = [(k + 1) * math.log(k) / (2 * (k - 1)) - 1 for k in (10, 3)]  # variance over the squared mean
    whole = (1 + spreads[0]) * (1 + spreads[1]) - 1
    table = wb.sensitivity(model(SIR), ranges, method="sobol", measure="r0", log=True).table
    assert table.estimate[:2].tolist() == pytest.approx([spread / whole for spread in spreads], abs=0.01)


def test_prcc_is_the_correlation_of_rank_residuals():
    random = np.random.default_rng(1)
    inputs = random.uniform(size=(80, 3))
    outputs = np.exp(inputs @ [2, -1, 0]) + random.normal(size=80) / 3
    ranks = stats.rankdata(np.column_stack([inputs, outputs]), axis=0)
    table, _ = rank_correlations(inputs, outputs, 0)
    for column, (estimate, lower, upper, _) in enumerate(table):
        others = np.column_stack([np.ones(80), np.delete(ranks[:, :3], column, axis=1)])
        residuals = [y - others @ np.linalg.lstsq(others, y)[0] for y in (ranks[:, column], ranks[:, 3])]
        assert estimate == pytest.approx(stats.pearsonr(*residuals).statistic)
        assert lower < estimate < upper
    assert (table[:, 3] < 0.001).tolist() == [True, True, False]


def test_prcc_of_a_measure_that_one_parameter_decides():
    found = wb.sensitivity(inflow("a^3 + 0*b*c"), method="prcc", samples=64, **AT_THE_END)
    assert found.table.estimate.tolist() == pytest.approx([1, 0, 0], abs=1e-4)
    assert dict(found.ranges) == dict.fromkeys("abc", (0.75, 1.25))


def test_the_seed_decides_the_result():
    def run(seed):
        return wb.sensitivity(inflow("a*b + c"), method="all", samples=32, seed=seed, **AT_THE_END).to_dict()

    assert run(0) == run(0) != run(1)


@pytest.mark.parametrize(
    ("rate", "method", "code"),
    [
        ("(a - 1)^2 + 0*b*c", "prcc", "sensitivity-not-monotonic"),
        ("1 + 0*a*b*c", "prcc", "sensitivity-constant"),
        ("sqrt(a - 0.77)*b*c", "prcc", "sensitivity-dropped"),
        ("sqrt(a - 0.9)*b*c", "sobol", "sensitivity-too-few"),
        ("(a*b*c)^9", "sobol", "sensitivity-wide"),
    ],
)
def test_indices_that_would_mislead_carry_a_note(rate, method, code):
    assert code in codes(wb.sensitivity(inflow(rate), method=method, samples=64, **AT_THE_END))


@pytest.mark.parametrize(
    ("name", "options", "code"),
    [
        ("sir", {"method": "morris"}, "sensitivity-method"),
        ("sir", {"spread": 25}, "sensitivity-spread"),
        ("sir", {"method": "prcc", "samples": 5}, "sensitivity-samples"),
        ("sir", {"method": "sobol", "vary": "beta=1,2,3"}, "vary-ends"),
        ("dengue", {"vary": "strains"}, "vary-size"),
        (model("A -> B @ 1 | A = 1"), {}, "sensitivity-nothing"),
    ],
)
def test_bad_requests_are_refused(name, options, code):
    with pytest.raises(wb.WorkbenchError) as refusal:
        wb.sensitivity(name, **options)
    assert refusal.value.code == code
