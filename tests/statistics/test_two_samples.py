import numpy as np
import pytest
from scipy import stats

import workbench as wb


@pytest.mark.parametrize(
    ("first", "second", "printed"),
    [  # Florentino's tables 4 and 6, with the sizes that their degrees of freedom imply
        ((184.2301, 132.1886, 32), (131.8252, 77.20324, 32), (1.936519, 0.057365, 2.931684, 0.003690)),
        ((13078.58, 6761.040, 39), (10739.54, 10005.46, 39), (1.209649, 0.230163, 2.190016, 0.017749)),
    ],
)
def test_printed_figures(cli, first, second, printed):
    found = cli("ttest", "--first", *first, "--second", *second, "--json").json()
    assert [found[key] for key in ("t", "t_p", "f", "f_p")] == pytest.approx(printed, abs=5e-6)
    assert "Welch" in cli("ttest", "--first", *first, "--second", *second).out


def test_samples_agree_with_scipy():
    first, second = np.random.default_rng(1).normal([[0], [1]], [[1], [3]], (2, 20))
    found = wb.two_samples(first, [*second[:12], np.nan])
    assert (found.t, found.t_p) == pytest.approx(tuple(stats.ttest_ind(first, second[:12])))
    assert found.welch_p == pytest.approx(stats.ttest_ind(first, second[:12], equal_var=False).pvalue)
    assert found.f_p == pytest.approx(2 * stats.f.sf(second[:12].var(ddof=1) / first.var(ddof=1), 11, 19))


@pytest.mark.parametrize("bad", [[1], "abc", {"mean": 1}, {"mean": 1, "deviation": -1, "size": 5}, None])
def test_what_is_no_sample(bad):
    with pytest.raises(wb.WorkbenchError, match="samples-bad"):
        wb.two_samples(bad, [1, 2])


def test_constant_samples():
    assert wb.two_samples([2, 2], [1, 3]).f_p == 0
    with pytest.raises(wb.WorkbenchError, match="samples-constant"):
        wb.two_samples([2, 2], [3, 3])
