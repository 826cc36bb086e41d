import numpy as np
import pytest
from pytest import approx
from scipy import optimize, stats

from workbench.fitting.likelihoods import NegativeBinomial, Normal, Poisson

COUNTS = np.array([0.0, 3, 9, 40, 7, 120, 1])
MEANS = np.array([0.5, 3, 4, 70, 12, 60, 2.5])
ONE_COLUMN = np.zeros(len(COUNTS), int)
CASES = [
    (Poisson, [], lambda m: stats.poisson(m).logpmf(COUNTS)),
    (NegativeBinomial, [2.5], lambda m: stats.nbinom(2.5, 2.5 / (2.5 + m)).logpmf(COUNTS)),
    (Normal, [11.0], lambda m: stats.norm(m, 11).logpdf(COUNTS)),
]


@pytest.mark.parametrize(("kind", "dispersion", "reference"), CASES)
def test_the_likelihood_keeps_every_constant(kind, dispersion, reference):
    assert kind(COUNTS, ONE_COLUMN).log_likelihood(MEANS, np.array(dispersion)) == approx(
        reference(MEANS).sum(), rel=1e-12
    )


@pytest.mark.parametrize(("kind", "dispersion", "reference"), CASES)
def test_residuals_give_the_gradient_of_the_likelihood(kind, dispersion, reference):
    residuals, gradients = kind(COUNTS, ONE_COLUMN).residuals(MEANS, np.array(dispersion))
    assert residuals * gradients == approx((reference(MEANS - 1e-5) - reference(MEANS + 1e-5)) / 2e-5, abs=1e-7)
    assert (gradients > 0).all()


@pytest.mark.parametrize(
    ("kind", "dispersion", "variance"), [(Poisson, [], 20), (NegativeBinomial, [4.0], 120), (Normal, [3.0], 9)]
)
def test_draws_have_the_stated_mean_and_variance(kind, dispersion, variance):
    draws = kind(COUNTS, ONE_COLUMN).draw(np.random.default_rng(1), np.full(100_000, 20.0), np.array(dispersion), 0)
    assert (draws.mean(), draws.var()) == approx((20, variance), rel=0.02)


def test_the_best_size_is_scipys():
    def cost(size):
        return -stats.nbinom(size, size / (size + MEANS)).logpmf(COUNTS).sum()

    expected = optimize.minimize_scalar(cost, bounds=(0.1, 100), options={"xatol": 1e-8}).x
    assert NegativeBinomial(COUNTS, ONE_COLUMN).best_dispersion(MEANS) == approx([expected], rel=1e-5)


def test_each_column_has_its_own_standard_deviation():
    likelihood = Normal(np.array([1.0, -1, 30, -30]), np.array([0, 0, 1, 1]))
    assert likelihood.best_dispersion(np.zeros(4)) == approx([1, 30])
