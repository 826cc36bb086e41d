"""How counts scatter around what the model expects: one file for each choice of `noise`."""

from workbench.fitting.likelihoods.base import Likelihood
from workbench.fitting.likelihoods.negative_binomial import NegativeBinomial
from workbench.fitting.likelihoods.normal import Normal
from workbench.fitting.likelihoods.poisson import Poisson
from workbench.fitting.settings import noise_named

_LIKELIHOODS: dict[str, type[Likelihood]] = {kind.name: kind for kind in (Poisson, NegativeBinomial, Normal)}


def likelihood_named(noise: str) -> type[Likelihood]:
    return _LIKELIHOODS[noise_named(noise)]
