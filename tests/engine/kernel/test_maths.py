import numpy as np
import pytest
from scipy import special, stats

from workbench.engine.kernel import maths, scores
from workbench.engine.kernel.formulas import FUNCTIONS, Scope
from workbench.engine.kernel.lanes import COUNT, POINTER, Code, Variable
from workbench.engine.kernel.machine import compile_code
from workbench.model import functions
from workbench.model.arrays import on_arrays
from workbench.model.expression import Call, Symbol

pytest.importorskip("llvmlite")

RANDOM = np.random.default_rng(0)
SIZES = np.concatenate([10 ** RANDOM.uniform(-8, 3, 500), [0, 0.5, 1, 2, 3, 1000, 1e-310, 709.7, 745, np.inf, np.nan]])
NUMBERS = np.concatenate([SIZES, -SIZES])


def in_lanes(write, *columns):
    code = Code(4, table=POINTER, count=COUNT)
    table, count = code.arguments.values()
    first = Variable(code.constant(0, COUNT))
    with code.loop(lambda: first.value < count):
        row = code.runs(first.value, count) * len(columns)
        code.scatter(write(*(code.gather(table, row, at) for at in range(len(columns)))), table, row)
        first.set(first.value + code.lanes)
    numbers = np.column_stack(columns).astype(float)
    compile_code(code)(numbers, len(numbers))
    return numbers[:, 0]


def called(name, *columns):
    def write(*values):
        named = dict(zip("xy", values, strict=False))
        return Scope(values[0].code, named.__getitem__)(Call(name, tuple(map(Symbol, named))))

    with np.errstate(all="ignore"):
        return in_lanes(write, *columns), on_arrays(name)(*columns)


@pytest.mark.parametrize("name", sorted(FUNCTIONS & functions.FUNCTIONS.keys() - {"min", "max"}))
def test_a_function_gives_numpys_values(name):
    np.testing.assert_allclose(*called(name, NUMBERS), rtol=2e-15, atol=1e-307)


def test_powers_give_numpys_values():
    some = np.array([0, 0.5, 1, 2, 3, 10, 0.37, 12.5, 1e-9, -1, -2, -3, -0.5, np.nan])
    np.testing.assert_allclose(*called("^", *(side.ravel() for side in np.meshgrid(some, some))), rtol=1e-13)


def test_whole_results_are_exact_so_that_floor_keeps_them():
    assert called("^", np.array([2.0, 10, 7]), np.array([3.0, 5, 4]))[0].tolist() == [8, 100_000, 2401]
    assert called("log10", 10.0 ** np.arange(-9, 16))[0].tolist() == list(range(-9, 16))


def test_the_logarithm_of_gamma():
    numbers = 10 ** RANDOM.uniform(-6, 12, 300)
    np.testing.assert_allclose(in_lanes(maths.lgamma, numbers), special.gammaln(numbers), rtol=1e-14, atol=1e-13)


def test_the_negative_binomial_reaches_its_poisson_limit():
    counts, means = RANDOM.integers(0, 3000, 200) * (RANDOM.random(200) > 0.2), 10 ** RANDOM.uniform(-3, 4, 200)
    sizes = np.concatenate([10 ** RANDOM.uniform(-3, 4, 100), 10 ** RANDOM.uniform(20, 300, 99), [np.inf]])
    found = in_lanes(scores.negative_binomial, counts, means, sizes) - special.gammaln(counts + 1)
    expected = stats.nbinom.logpmf(counts[:100], sizes[:100], sizes[:100] / (sizes[:100] + means[:100]))
    np.testing.assert_allclose(found[:100], expected, rtol=1e-8, atol=1e-9)
    np.testing.assert_allclose(found[100:], stats.poisson.logpmf(counts[100:], means[100:]), rtol=1e-10, atol=1e-10)
