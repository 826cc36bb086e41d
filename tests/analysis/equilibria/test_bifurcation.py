import math

import pytest

import workbench as wb


def model(text):
    return wb.parse(text.replace(" | ", "\n"))


def codes(result):
    return [note.code for note in result.notes]


def marks(result):
    return [(point.kind, pytest.approx(point.value, rel=1e-7)) for point in result.special_points]


def test_sis_has_a_forward_threshold_and_its_endemic_branch():
    found = wb.bifurcation("sis", "beta=0..1")
    assert marks(found) == [("threshold", 0.25)]
    assert (found.special_points[0].direction, found.special_points[0].r0) == ("forward", pytest.approx(1))
    disease_free, endemic = found.branches
    assert (disease_free.kind, endemic.kind) == ("disease-free", "endemic")
    assert all(point.stable == (point.value < 0.25) for point in disease_free.points if abs(point.value - 0.25) > 1e-9)
    assert [point.shown for point in endemic.points] == pytest.approx(
        [1000 * (1 - 0.25 / point.value) for point in endemic.points], abs=1e-6
    )
    assert all(point.stable for point in endemic.points[1:]) and endemic.points[-1].value == 1
    assert not found.notes


def test_a_backward_bifurcation_is_followed_round_its_fold():
    """At equilibrium beta*(1 - I)*(1 + 3*I) = gamma, whose left side is largest at I = 1/3."""
    text = "S -> I ; beta*S*I*(1 + 3*I) | I -> S @ 0.25 | beta = 0.2 | S = 0.99 | I = 0.01"
    found = wb.bifurcation(model(text), {"beta": (0.05, 0.5)})
    assert marks(found) == [("fold", 0.1875), ("threshold", 0.25)]
    fold, threshold = found.special_points
    assert (fold.shown, fold.r0, threshold.direction) == (pytest.approx(1 / 3), pytest.approx(0.75), "backward")
    (endemic,) = (branch for branch in found.branches if branch.kind == "endemic")
    inner = [point for point in endemic.points if point.shown and abs(point.shown - 1 / 3) > 1e-6]
    assert all(point.stable == (point.shown > 1 / 3) for point in inner)


def test_the_fold_of_a_leaky_vaccine():
    """Kribs-Zaleta and Velasco-Hernández, "A simple vaccination model with multiple endemic states"."""
    text = "S + I -> 2 I @ b | V + I -> 2 I @ 0.1*b | I -> S @ 1 | S -> V @ 0.3 | V -> S @ 0.01"
    found = wb.bifurcation(model(text + " | b = 3 | S = 0.99 | I = 0.01"), "b=1..20")
    # With x = b*I, the equilibria have b = x + (0.1*x + 0.31)/(0.1*x + 0.04), least where 0.1*x + 0.04 = sqrt(0.027).
    least = math.sqrt(0.027)
    assert marks(found) == [("fold", 10 * (least - 0.04) + 1 + 0.27 / least), ("threshold", 0.31 / 0.04)]


def test_the_hopf_point_of_rosenzweig_and_macarthurs_model():
    text = "x' = x*(1 - x/K) - x*y/(1 + x) | y' = 2*x*y/(1 + x) - y | K = 4 | x = 1 | y = 0.5"
    found = wb.bifurcation(model(text), "K=0.2..6", show="y")
    assert marks(found) == [("threshold", 1), ("hopf", 3)]
    hopf = found.special_points[1]
    assert (hopf.shown, hopf.period) == pytest.approx((4 / 3, 2 * math.pi * math.sqrt(3)))


def test_a_branch_that_lives_only_between_two_close_thresholds_is_found():
    text = "S + A -> 2 A @ 2 | S + B -> 2 B @ b | A + B -> 2 B @ 0.5*b | A -> S @ 0.5 | B -> S @ 1"
    found = wb.bifurcation(model(text + " | b = 1 | S = 0.98 | A = 0.01 | B = 0.01"), "b=0.1..40")
    assert marks(found) == [("threshold", 1), ("threshold", 1.6), ("threshold", 2)]
    (both,) = (branch for branch in found.branches if branch.infected == ("A", "B"))
    assert (both.points[0].value, both.points[-1].value) == pytest.approx((1.6, 2))
    assert all(point.stable for point in both.points[1:-1])


def test_a_closed_loop_of_equilibria_has_two_folds():
    found = wb.bifurcation(model("X' = 1 - (X - 2)^2 - (p - 2)^2 | X = 1 | p = 2"), "p=0..4")
    assert marks(found) == [("fold", 1), ("fold", 3)]
    assert len(found.branches) == 1 and not found.notes


def test_a_pitchfork_is_a_threshold_not_a_fold_of_the_straight_branch():
    found = wb.bifurcation(model("X' = (p - 1)*(X - 2) - (X - 2)^3 | X = 1 | p = 2"), "p=0..3")
    straight = next(n for n, b in enumerate(found.branches, 1) if all(abs(p.shown - 2) < 1e-4 for p in b.points))
    assert [(p.kind, p.value) for p in found.special_points if p.branch == straight] == [
        ("threshold", pytest.approx(1, rel=1e-6))
    ]
    assert all(point.value == pytest.approx(1, rel=1e-5) for point in found.special_points)


def test_a_name_alone_takes_in_the_threshold_however_far():
    found = wb.bifurcation("chikungunya_guatemala", "nu_m")
    assert found.log and marks(found) == [
        ("threshold", 6730 * 0.000301 * 0.07**2 * 1.000301 / (3.85e-4 * 3.84e-3 * 0.0323995 * 6730))
    ]


def test_a_starting_value_moves_the_conserved_total():
    text = "S + I -> 2 I @ 0.01 | I -> S @ 0.25 | S = 50 | I = 1"
    assert marks(wb.bifurcation(model(text), "S(0)=1..100")) == [("threshold", 24)]


def test_a_line_of_equilibria_is_said_in_words_with_its_threshold():
    found = wb.bifurcation("sir", "beta=0.1..1")
    assert codes(found) == ["bifurcation-line"] and marks(found) == [("threshold", 0.25)]


@pytest.mark.parametrize(
    ("text", "options", "code"),
    [
        ("X' = p + 0*X | X = 1 | p = 1", {}, "bifurcation-none"),
        ("X' = piecewise(p, p < 1.5, 2*p) - X | X = 1 | p = 1", {}, "bifurcation-lost"),
        ("X' = p - X | X = 1 | p = 1", {"seconds": 0}, "bifurcation-cut-short"),
    ],
)
def test_what_could_not_be_followed_is_said(text, options, code):
    assert code in codes(wb.bifurcation(model(text), "p=1..2", **options))


@pytest.mark.parametrize(
    ("name", "vary", "code"),
    [
        ("sis", ["beta", "gamma"], "bifurcation-count"),
        ("sis", "beta=-1..1", "bad-constant"),
        (model("A' = B - A | B' = p*(A - B) | A = 1 | B = 1 | p = 1"), "p=1..2", "bifurcation-totals"),
    ],
)
def test_bad_requests_are_refused(name, vary, code):
    with pytest.raises(wb.WorkbenchError) as refusal:
        wb.bifurcation(name, vary)
    assert refusal.value.code == code
