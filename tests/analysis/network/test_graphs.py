import numpy as np
import pytest
from scipy.sparse.csgraph import connected_components

from workbench.analysis.network.graphs import components, matrix_edges


@pytest.mark.parametrize("directed", [True, False])
def test_components_agree_with_scipy(directed):
    random = np.random.default_rng(1)
    for _ in range(100):
        matrix = random.random((12, 12)) < random.uniform(0.03, 0.25)
        count, label = connected_components(matrix, directed=directed, connection="strong")
        expected = sorted(np.flatnonzero(label == number).tolist() for number in range(count))
        assert components(range(12), matrix_edges(matrix), directed=directed) == expected
