"""A fit is the same on either engine, and libroadrunner has the last word."""

import numpy as np
import pytest
from pytest import approx

import workbench as wb
from workbench.engine.kernel.runs import Kernel

pytest.importorskip("llvmlite")

# From SciPy alone.
TAINAN = {"b": (0.271983, 0.270001, 0.273984), "rho": (0.0121637, 0.0120063, 0.0123226)}


def tainan(engine, workers=1, **options):
    with wb.parallel(workers=workers, engine=engine):
        return wb.fit("tainan", "dengue_tainan_2015", **options)


@pytest.mark.parametrize("engine", ["kernel", "roadrunner"])
def test_either_engine_gives_the_reference_fit(engine):
    fit = tainan(engine)
    assert fit.to_dict()["engine"] == engine
    assert fit.log_likelihood == approx(-458.3080, abs=1e-4)
    assert fit.table.loc[list(TAINAN)].to_numpy() == approx(np.array([*TAINAN.values()]), rel=2e-5)


def test_a_start_ends_the_same_whatever_goes_beside_it():
    starts = [{"b": b} for b in np.geomspace(0.1, 1.5, 20)]
    many, one = (tainan("kernel", starts=some, intervals=False).starts for some in (starts, starts[17:18]))
    assert many[17].values == approx(one[0].values, rel=1e-3)
    assert tainan("kernel", 2, starts=starts, intervals=False).starts == many


def test_a_wrong_kernel_is_caught_and_the_fit_is_made_again(monkeypatch):
    right = Kernel.run
    monkeypatch.setattr(Kernel, "run", lambda self, times, rows: right(self, 1.001 * times, rows))
    fit = tainan("kernel", starts=4, intervals=False)
    assert (fit.engine.name, fit.warnings[0].code) == ("roadrunner", "kernel-disagrees")
    assert fit.parameters["b"].estimate == approx(TAINAN["b"][0], rel=2e-5)
