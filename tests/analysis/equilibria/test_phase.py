import numpy as np
import pytest

import workbench as wb


def model(text):
    return wb.parse(text.replace(" | ", "\n"))


def codes(result):
    return [note.code for note in result.notes]


def test_sir_follows_its_phase_curve_and_turns_at_its_threshold():
    plane = wb.phase("sir", until=200)
    assert (plane.x, plane.y, plane.exact, codes(plane)) == ("S", "I", True, ["phase-line"])
    s, i = plane.path.T
    assert i + s - 0.5 * np.log(s) == pytest.approx(1 - 0.5 * np.log(0.999), rel=1e-7)
    upright, axis = plane.nullclines["I"]
    assert upright[:, 0] == pytest.approx(0.5) and not axis[:, 1].any()
    assert len(plane.nullclines["S"]) == 2  # both axes


def test_ross_macdonalds_nullclines_cross_at_its_equilibria():
    plane = wb.phase("zika_honduras", "X", "Y")
    (x, y), (u, v) = (plane.nullclines[name][0].T for name in "XY")
    assert y == pytest.approx(x / 7 * 10000 * 3 / (0.22687 * (10000 - x)), rel=1e-7, abs=1e-4)
    assert v == pytest.approx(50000 * u / (u + 10000 * 3 / (30 * 0.08058)), rel=1e-7, abs=1e-4)
    marked = [(found["x"], found["y"], found["stable"]) for found in plane.to_dict()["equilibria"]]
    assert marked == [(0, 0, False), (pytest.approx(3854.907), pytest.approx(11850.362), True)]


def test_a_conserved_total_makes_the_plane_exact_and_bounds_it():
    text = "S + I -> 2 I @ 2 | I -> R @ 1 | R -> S @ 0.2 | S = 0.9 | I = 0.1"
    plane = wb.phase(model(text), "S", "I", window={"I": (0, 1)})
    s, i = plane.nullclines["S"][0].T
    assert plane.exact and i == pytest.approx(0.2 * (1 - s) / (2 * s + 0.2), abs=1e-8)
    xs, ys, rates = plane.grid
    assert np.isnan(rates[0][xs + ys[:, None] > 1.001]).all() and np.isfinite(rates[0][xs + ys[:, None] < 0.999]).all()


def test_other_species_settle_and_the_reader_is_told():
    text = "0 -> S @ 0.1 | S + I -> E + I @ 3 | E -> I @ 0.4 | S -> 0 @ 0.1 | E -> 0 @ 0.1 | I -> 0 @ 0.6"
    plane = wb.phase(model(text + " | S = 1 | I = 0.01"), "S", "I")
    assert not plane.exact and codes(plane) == ["phase-settling"]
    assert plane.nullclines["I"][0][:, 0] == pytest.approx(0.6 * 0.5 / (3 * 0.4))


def test_mosquitoes_settle_at_a_level_above_zero():
    xs, _, rates = wb.phase("chikungunya", "S", "I", until=50).grid
    assert np.nanmax(rates[0]) < 0 and np.isfinite(rates[0][:, xs < 30000]).all()


def test_what_cannot_settle_is_held():
    assert "phase-held" in codes(wb.phase(model("x' = z - x | y' = x - y | z' = x | x = 1 | y = 1 | z = 1"), until=1))


def test_a_window_outside_the_population_is_empty():
    assert "phase-no-flow" in codes(wb.phase("sir", window=["S=2..3"]))


@pytest.mark.parametrize(
    ("pair", "options", "code"),
    [
        (("S", "S"), {}, "phase-pair"),
        (("S", "beta"), {}, "phase-pair"),
        (("S",), {}, "phase-pair"),
        (("S", "I"), {"window": "R=0..1"}, "phase-window"),
        (("S", "I"), {"until": 0}, "bad-time"),
    ],
)
def test_bad_requests_are_refused(pair, options, code):
    with pytest.raises(wb.WorkbenchError) as refusal:
        wb.phase("sir", *pair, **options)
    assert refusal.value.code == code
