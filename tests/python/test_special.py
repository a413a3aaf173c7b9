"""vecvoigt.special against scipy.special, which it stands in for."""

import itertools
import pickle
import subprocess
import sys

import numpy as np
import pytest
import scipy.special
from numpy.testing import assert_allclose, assert_array_equal
from scipy.optimize import curve_fit

from vecvoigt import special

pytestmark = pytest.mark.filterwarnings("error")

UNARY = ["wofz", "erf", "erfc", "erfcx", "erfi", "dawsn"]
ODD = [0.0, -0.0, 0.75, -0.75, 200.0, -200.0, np.inf, -np.inf, np.nan]
RANDOM = np.random.default_rng(5)
X = RANDOM.uniform(-6, 6, 1000)
Z = X + 1j * RANDOM.uniform(-3, 3, 1000)


def both(name):
    return getattr(special, name), getattr(scipy.special, name)


def assert_like(ours, theirs):
    assert type(ours) is type(theirs)
    assert ours.dtype == theirs.dtype
    assert_allclose(ours, theirs, rtol=max(1e-12, np.finfo(ours.dtype).eps))


@pytest.mark.parametrize("name", special.__all__)
def test_they_are_ufuncs_with_scipys_types(name):
    ours, theirs = both(name)
    assert type(ours) is np.ufunc
    assert (ours.__name__, ours.nin, ours.nout) == (name, theirs.nin, theirs.nout)
    assert sorted(ours.types) == sorted(theirs.types)
    assert pickle.loads(pickle.dumps(ours)) is ours
    with pytest.raises(TypeError):
        ours(*["text"] * ours.nin)


def test_a_pickle_loads_in_a_fresh_process():
    code = "import pickle, sys; print(pickle.load(sys.stdin.buffer)(0.0, 0.0, -1.0))"
    given = pickle.dumps(special.voigt_profile)
    done = subprocess.run(
        [sys.executable, "-c", code], input=given, capture_output=True, check=True
    )
    assert float(done.stdout) == pytest.approx(-1 / np.pi)


@pytest.mark.parametrize("name", UNARY)
def test_values_and_casting(name):
    ours, theirs = both(name)
    for given in (X, Z, X.astype("f"), Z.astype("F"), X.astype(int), X.astype(">f8"), X[:0]):
        assert_like(ours(given), theirs(given))
    for given in (0.5, 2, 1 - 2j, [0.25, 3], np.float32(0.5)):
        assert_like(ours(given), theirs(given))


@pytest.mark.parametrize("name", UNARY)
def test_odd_arguments_give_scipys_values_without_warnings(name):
    ours, theirs = both(name)
    z = np.array([complex(x, y) for x, y in itertools.product(ODD, ODD)])
    if name == "dawsn":  # there is no limit, though SciPy gives an infinite imaginary part
        z = z[~(np.isinf(z.imag) & np.isfinite(z.real) & (z.real != 0))]
    for given in (np.array(ODD), z, z.astype("F")):
        with np.errstate(all="raise"):
            values = ours(given)
        expected = theirs(given)
        # SciPy turns an overflow into NaN where it multiplies one by zero or subtracts two.
        kept = ~(np.isfinite(given) & np.isinf(values) & np.isnan(expected))
        tolerance = max(1e-10, np.finfo(values.dtype).eps)  # SciPy rounds the phase 2xy
        assert_allclose(values.real[kept], expected.real[kept], rtol=tolerance)
        assert_allclose(values.imag[kept], expected.imag[kept], rtol=tolerance)


@pytest.mark.parametrize("dtype", ["d", "f"])
def test_profile_with_any_widths(dtype):
    widths = [0.0, -0.0, 0.5, -0.5, 2.0, -2.0, np.inf, -np.inf, np.nan]
    x = np.array([0.0, 0.3, -4.0, 50.0, np.inf, np.nan], dtype)
    every = np.array(list(itertools.product(widths, widths)), dtype)
    for sigma, gamma in [*every, every.T[:, :, None], np.abs(every[:6].T[:, :, None])]:
        with np.errstate(all="raise"):
            values = special.voigt_profile(x, sigma, gamma)
        assert_like(values, scipy.special.voigt_profile(x, sigma, gamma))


def test_profile_with_arrays_of_ordinary_widths():
    widths = RANDOM.uniform(0, 3, (2, X.size))
    assert_like(special.voigt_profile(X, *widths), scipy.special.voigt_profile(X, *widths))


def test_profile_does_not_overflow_beside_a_negative_width():
    values = special.voigt_profile(1e10, [1e-300, -1e-300, -1], [1.0, -1.0, 0.0])
    assert_allclose(values, [1e-20 / np.pi, -1e-20 / np.pi, 0], rtol=1e-13)


@pytest.mark.parametrize("name", UNARY)
def test_strides_out_and_where(name):
    ours, theirs = both(name)
    grid = Z.reshape(40, 25)
    for view in (Z[::-3], grid.T, grid[::2, 1::3], Z.imag, np.broadcast_to(Z[0], 9)):
        assert_like(ours(view), theirs(view))
    z = Z.copy()
    assert ours(z, out=z) is z
    assert_like(z, theirs(Z))
    z = Z.copy()
    ours(z[:-1], out=z[1:])
    assert_like(z[1:], theirs(Z[:-1]))
    out = np.full_like(Z, 7)
    ours(Z, out=out, where=X > 0)
    assert_like(out, np.where(X > 0, theirs(Z), 7))
    z = Z.copy()
    ours.at(z, [3, 5])
    assert_like(z[[3, 4, 5]], np.array([theirs(Z[3]), Z[4], theirs(Z[5])]))


def test_arrays_longer_than_a_block():
    x = np.linspace(-5, 5, 300_001, dtype="f")
    assert_like(special.erfc(x), scipy.special.erfc(x))
    assert_like(special.wofz(x + 1j), scipy.special.wofz(x + 1j))
    assert_like(special.voigt_profile(x, -1.0, -0.5), scipy.special.voigt_profile(x, -1.0, -0.5))


def test_masked_arrays_keep_their_mask():
    sigma = np.ma.array([1.0, -999.0], mask=[False, True])
    assert_array_equal(special.voigt_profile(0.0, sigma, 1.0).mask, sigma.mask)


@pytest.mark.parametrize(
    ("module", "maker"), [("pandas", "Series"), ("xarray", "DataArray"), ("dask.array", "asarray")]
)
def test_other_arrays_keep_their_type(module, maker):
    make = getattr(pytest.importorskip(module), maker)
    for name, rest in [("erfcx", ()), ("wofz", ()), ("voigt_profile", (1.0, -0.5))]:
        ours, theirs = both(name)
        values = ours(make(X), *rest)
        assert type(values) is type(make(X))
        assert_like(np.asarray(values), theirs(X, *rest))


def test_an_unbounded_fit_may_step_through_a_negative_width():
    x = np.linspace(-5, 5, 201)
    data = 3 * scipy.special.voigt_profile(x - 0.2, 0.8, 0.01)
    tried = []

    def model(x, area, centre, sigma, gamma):
        tried.append(min(sigma, gamma))
        return area * special.voigt_profile(x - centre, sigma, gamma)

    found, _ = curve_fit(model, x, data, p0=[1, 0, 1, 1])
    assert min(tried) < 0
    assert_allclose(found, [3, 0.2, 0.8, 0.01], rtol=1e-6)
