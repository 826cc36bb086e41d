import io

import numpy as np
import pandas as pd
import pytest
from scipy import stats

from workbench.engine.stochastic.ensemble import ensemble
from workbench.language.reader import parse
from workbench.support.translation import speaking
from workbench.views.output.terminal import to_text
from workbench.views.simulation.ensemble import describe, figure

SIR = "S + I -> 2 I @ 0.005 | I -> R @ 0.25 | S = 99 | I = 1"


def test_the_summary_has_the_quantiles_of_a_known_distribution(cli, rxn):
    arguments = ("--stochastic", "--runs", 4000, "--seed", 1, "--until", 1, "--step", 1, "--json", "--method", "leap")
    found = cli("simulate", rxn("-> X @ 10000"), *arguments).json()
    assert (found["runs"], found["seed"], found["method"], found["time"]) == (4000, 1, "leap", [0, 1])
    assert found["extinction"] is None
    for level, band in found["series"]["X"]["quantiles"].items():
        assert band == [0, pytest.approx(stats.poisson(10000).ppf(float(level)), abs=17)]  # four standard errors


def test_the_summary_and_the_rows_tell_of_the_same_runs(cli, rxn):
    arguments = ("simulate", rxn(SIR), "--stochastic", "--runs", 30, "--seed", 5, "--until", 200, "--step", 100)
    rows, found = pd.read_csv(io.StringIO(cli(*arguments).out)), cli(*arguments, "--json").json()
    last = rows[rows["time"] == 200]
    assert list(rows.columns) == ["run", "time", "S", "I", "R"]
    assert list(last["run"]) == list(range(1, 31))
    assert found["series"]["R"]["mean"][-1] == pytest.approx(last["R"].mean())
    assert found["series"]["R"]["standard_deviation"][-1] == pytest.approx(last["R"].std())
    assert found["extinction"]["early"]["runs"] == np.sum(99 - last["S"] <= found["extinction"]["threshold"])


@pytest.mark.parametrize(
    ("runs", "language", "phrase", "bands"),
    [(1, "en", "Ask for more runs", 0), (5, "en", "Lowest", 0), (40, "es", "Simule por más tiempo", 2)],
)
def test_what_is_shown_suits_the_number_of_runs(runs, language, phrase, bands):
    result = ensemble(parse(SIR.replace(" | ", "\n")), [0, 1, 2], runs=runs, seed=1)
    with speaking(language):
        assert phrase in to_text(describe(result))
    assert [(axes.get_title("left"), len(axes.collections)) for axes in figure(result).axes] == [
        (name, bands) for name in "SIR"
    ]


def test_a_large_model_is_drawn_without_its_empty_species():
    model = parse("index i in 1..14\nX[i] -> 0 @ 1\nX[14](0) = 5")
    assert [axes.get_title("left") for axes in figure(ensemble(model, [0, 1], seed=1)).axes] == ["X_14"]
