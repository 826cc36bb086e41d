"""Units, dates, functions, stages and repeated events in other programs, against closed forms."""

import math

import numpy as np
import pytest
from scipy import stats

import workbench as wb
from tests.exchange.programs import copasi_time_course, in_copasi, tellurium_archive

TEXT = """time unit: week
start date: 2015-05-17
onset: E -> I @ 1/latency in 3 stages   # an Erlang wait
death: E -> 0 @ mu
X -> 0 @ 0
Y' = hump(time, 1, 4)
hump(T, low, high) = max(0, (T - low)*(high - T))
latency = 21 días
mu = 0.01 per day
E(0) = 1000
X(0) = 640
Z' = 1
every 7 days from 36 hours until 2015-06-10: X = X/2
at time >= 2015-05-27: E = E/4
at Z > 1 wait 10 days: Z = Z + 5
"""
TIMES = np.arange(7.0)
RIGHT = {
    "E": 1000 * stats.gamma.sf(TIMES, 3) * np.exp(-0.07 * TIMES) / np.where(TIMES > 10 / 7, 4, 1),
    "X": [640 / 2 ** min(math.ceil(time), 4) for time in TIMES],
    "Y": [0, 0, 7 / 6, 10 / 3, 4.5, 4.5, 4.5],
    "Z": TIMES + 5 * (TIMES > 1 + 10 / 7),
}
EXPECTED = pytest.approx(np.column_stack(list(RIGHT.values())), rel=1e-4, abs=1e-4)


def exported(folder, name):
    wb.export(wb.parse(TEXT), folder / name, until=6, step=1, check=False)
    assert wb.load(folder / name).source == TEXT
    return folder / name


def test_here():
    assert wb.simulate(wb.parse(TEXT), until=6, step=1)[list(RIGHT)].to_numpy() == EXPECTED


@pytest.mark.parametrize("name", ["model.xml", "model.cps"])
def test_in_copasi(tmp_path, name):
    with in_copasi(exported(tmp_path, name)) as data:
        assert copasi_time_course(data, RIGHT, 6, 6) == EXPECTED


def test_in_tellurium(tmp_path):
    columns = [1 + wb.parse(TEXT).species.index(name) for name in RIGHT]
    assert tellurium_archive(exported(tmp_path, "model.omex"))[:, columns] == EXPECTED
