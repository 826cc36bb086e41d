"""Case counts and stochastic runs on the live curves."""

import base64
import json

import numpy as np
import pytest
from scipy import optimize, stats

import workbench as wb
from tests.lab.test_tasks import refusal, upload

# Simulated counts: a fixed share of 5000 falls ill each day, so weekly cases follow from an exponential.
DECAY = "time unit: day\nS -> I @ k\nk = 0.2\nS(0) = 5000\nobserve ill = new(I)\n"
COUNTS = np.array([980, 700, 655, 470, 420, 300])
ISLAND = "S + I -> 2 I @ beta/1000\nI -> R @ 0.25\nbeta = 1\nS(0) = 999\nI(0) = 1"


def weekly(k):
    return 5000 * np.exp(-7 * k * np.arange(len(COUNTS))) * -np.expm1(-7 * k)


def table(text):
    return {"upload": upload("cases.csv", text.encode())}


@pytest.fixture
def reports(task):
    rows = "".join(f"{week},{count}\n" for week, count in enumerate(COUNTS, 1))
    return task("counts", text=DECAY, cases=table(f"week,ill\n{rows}"))["reports"]


def test_each_noise_scores_the_counts_as_scipy_does(task, reports):
    means = weekly(0.025)

    def negbin(log_size):
        return -stats.nbinom.logpmf(COUNTS, np.exp(log_size), 1 / (1 + means / np.exp(log_size))).sum()

    for noise, expected in {
        "poisson": stats.poisson.logpmf(COUNTS, means).sum(),
        "negbin": -optimize.minimize_scalar(negbin, bounds=(0, 12)).fun,
        "normal": stats.norm.logpdf(COUNTS, means, np.sqrt(np.mean((COUNTS - means) ** 2))).sum(),
    }.items():
        found = task("likelihood", text=DECAY, values={"k": 0.025}, reports=reports, noise=noise)
        assert found["expected"] == pytest.approx(means, rel=1e-6)
        assert (found["log_likelihood"], found["is_ceiling"]) == (pytest.approx(expected, rel=1e-6), False)


def test_an_outbreak_that_ends_too_soon_is_scored_truly_or_said_to_be_a_ceiling(task, reports):
    early = task("likelihood", text=DECAY, values={"k": 1}, reports=reports)  # the last week expects 3e-12 cases
    assert early["log_likelihood"] == pytest.approx(stats.poisson.logpmf(COUNTS, weekly(1)).sum(), rel=1e-6)
    assert not early["is_ceiling"]
    assert task("likelihood", text=DECAY, values={"k": 0}, reports=reports)["is_ceiling"]


def test_the_fitted_values_score_what_the_fit_reports(task):
    fit, text = wb.fit("tainan", "dengue_tainan_2015", starts=1, intervals=False), wb.load("tainan").source
    reports = task("counts", text=text, cases={"series": "dengue_tainan_2015"})["reports"]
    values = {name: found.estimate for name, found in fit.parameters.items()}
    found = task("likelihood", text=text, values=values, reports=reports)
    assert found["log_likelihood"] == pytest.approx(fit.log_likelihood, abs=1e-3)
    assert len(json.dumps(reports)) < 1000


def test_a_level_beside_counts_with_a_missing_report(task):
    text = DECAY + "observe well = S\n"
    reports = task("counts", text=text, cases=table("day,ill,well\n1,900,4100\n2,,3300\n3,600,2700\n"))["reports"]
    assert reports["counts"] == [900, 600, 4100, 3300, 2700]
    left = 5000 * np.exp(-0.2 * np.arange(4))
    expected = [left[0] - left[1], left[2] - left[3], *left[1:]]
    assert task("likelihood", text=text, reports=reports)["expected"] == pytest.approx(expected, rel=1e-6)


def test_what_cannot_be_scored_is_refused(task, reports):
    assert refusal(task, "counts", text=ISLAND, cases={"series": "dengue_tainan_2015"}) == "live-nothing-observed"
    assert refusal(task, "likelihood", text=ISLAND, reports=reports) == "live-nothing-observed"
    long = table("day,ill\n" + "".join(f"{day},{day % 7}\n" for day in range(1, 5002)))
    assert refusal(task, "counts", text=DECAY, cases=long) == "live-too-many-counts"
    for wrong in ({"ends": [1]}, {"columns": [3] * 6}, {"begins": [-1] * 6}, {"counts": ["1"] * 6}):
        assert refusal(task, "likelihood", text=DECAY, reports=reports | wrong) == "lab-bad-request"


def test_the_chance_of_dying_out_follows_a_slider(task):
    found = task("chance", text=ISLAND, values={"beta": 0.625}, until=150, runs=1000, seed=1, show=["I"])
    assert found["extinction"]["early"]["probability"] == pytest.approx(0.25 / 0.625, abs=0.05)  # 1/R0, ± 3 errors
    assert refusal(task, "chance", text=ISLAND, runs=10**6) == "lab-bad-request"


def test_the_band_of_a_decay_is_binomial(task):
    found = task("chance", text="A -> B @ 0.5\nA(0) = 200", until=2, runs=1000, seed=1, show=["B", "A"])
    lines = np.frombuffer(base64.b64decode(found["table"]["content"]), "<f4").reshape(1 + 2 * found["lines"], -1)
    arrived, left = np.split(lines[1:], 2)
    assert (lines[0, -1], found["extinction"]) == (2, None)
    assert left[:2, -1] == pytest.approx(stats.binom.ppf([0.025, 0.975], 200, np.exp(-1)), abs=2)
    assert (arrived[2:] + left[2:] == 200).all()


@pytest.mark.parametrize(
    ("typed", "advice"),
    [("1,500", "1500 if the comma marks thousands, or 1.5 if"), ("1.234,5", "1234.5"), ("1,000,000", "1000000")],
)
def test_a_number_that_a_box_refuses_is_explained(task, typed, advice):
    assert advice in task("number", typed=typed)["warnings"][0]["remedy"]
    assert task("number", typed="0,250")["warnings"] == []
