"""`wofz`, `voigt_profile` and their kin against SciPy's."""

import numpy as np
import pytest
from numpy.testing import assert_allclose, assert_array_equal
from scipy import special

import vecvoigt

pytestmark = pytest.mark.filterwarnings("error")

# Our 1e-13, and the 13 digits that the Faddeeva package, which SciPy uses, states.
BOTH = 2e-13
LONG = 300_007  # several blocks, and enough for threads
INF, NAN = np.inf, np.nan


def random_z(shape):
    rng = np.random.default_rng(0)
    return rng.uniform(-6, 6, shape) + 1j * 10 ** rng.uniform(-4, 0.7, shape)


def assert_like(got, want, rtol=BOTH):
    assert type(got) is type(want)
    assert (got.shape, got.dtype) == (want.shape, want.dtype)
    assert_allclose(got, want, rtol=rtol, atol=0)


def unaligned(array):
    view = np.zeros(array.nbytes + 1, np.uint8)[1:].view(array.dtype).reshape(array.shape)
    view[...] = array
    return view


LAYOUTS = {
    "contiguous": lambda a: a,
    "reversed": lambda a: a[::-1, ::-1],
    "every other": lambda a: a.ravel()[::2],
    "transposed": lambda a: a.T,
    "column": lambda a: a[:, 1],
    "repeated": lambda a: np.broadcast_to(a[0, 0], (3, 5)),
    "swapped bytes": lambda a: a.astype(a.dtype.newbyteorder()),
    "unaligned": unaligned,
    "empty": lambda a: a[:0],
    "0-d": lambda a: np.array(a[0, 0]),
    "list": lambda a: a[:2, :3].tolist(),
}


def test_agrees_with_scipy_on_a_million_points():
    z = random_z(1_000_000)
    assert_like(vecvoigt.wofz(z), special.wofz(z))


@pytest.mark.parametrize("layout", LAYOUTS)
def test_any_layout(layout):
    z = random_z((301, 299))
    for array in z, z.real + 0.25j, z.real:
        given = LAYOUTS[layout](array)
        assert_like(vecvoigt.wofz(given), special.wofz(given))
    x, y = LAYOUTS[layout](z.real.copy()), LAYOUTS[layout](z.imag.copy())
    for widths in (0.7, 0.2), (y, 0.2), (0.7, y):
        assert_like(vecvoigt.voigt_profile(x, *widths), special.voigt_profile(x, *widths))


@pytest.mark.parametrize("z", [1, True, 0.5, 1 - 2j, [1, 2], (1j, 2), np.int8(3), np.arange(4)])
def test_scalars_and_integers(z):
    assert_like(vecvoigt.wofz(z), np.complex128(1) * special.wofz(np.asarray(z, complex)))
    x = np.real(z)
    assert_like(vecvoigt.voigt_profile(x, 1, 2), special.voigt_profile(np.asarray(x, float), 1, 2))


@pytest.mark.parametrize("y", [0.25, np.float64(0), np.array([[0.1], [3.0]]), random_z(LONG).imag])
def test_x_and_y(y):
    x = random_z(LONG).real
    want = special.wofz(x + 1j * y)
    assert_like(vecvoigt.faddeeva(x, y), want)
    assert_like(vecvoigt.voigt_k(x, y), want.real)
    assert_like(vecvoigt.voigt_l(x, y), want.imag, rtol=1e-11)  # SciPy's L near x = 0


def test_float32_is_kept():
    z = random_z(LONG).astype(np.complex64)
    x, y = z.real, z.imag
    want = special.wofz(z.astype(complex)).astype(np.complex64)
    one_y = special.wofz(x.astype(float) + 0.5j).astype(np.complex64)
    assert_like(vecvoigt.wofz(z), want, 2e-6)
    assert_like(vecvoigt.wofz(z.astype(">c8")), want, 2e-6)
    assert_like(vecvoigt.wofz(x), special.wofz(x.astype(float)).astype(np.complex64), 2e-6)
    assert_like(vecvoigt.faddeeva(x, y), want, 2e-6)
    assert_like(vecvoigt.faddeeva(x, 0.5), one_y, 2e-6)
    assert_like(vecvoigt.voigt_k(x, 0.5), one_y.real, 2e-6)
    assert_like(vecvoigt.voigt_l(x, y), want.imag, 2e-6)
    for gamma in 0, 0.5, y:
        exact = special.voigt_profile(x.astype(float), 1, np.asarray(gamma, float))
        assert_like(vecvoigt.voigt_profile(x, 1, gamma), exact.astype(np.float32), 2e-7)
    tail = special.voigt_profile(1.0, 0.1, 0.0)
    assert_like(vecvoigt.voigt_profile(np.float32(1), 0.1, 0), np.float32(tail), 2e-7)
    assert_like(vecvoigt.voigt_profile(np.float32(1), 0.1, 0, np.zeros(1)), np.array([tail]))
    assert vecvoigt.voigt_profile(x, np.ones(1), 1).dtype == np.float64


def test_a_shared_imaginary_part_takes_the_one_y_path():
    z = random_z(LONG).real + 0.25j
    # The paper's spline exists for one y only, and is far less exact than the other methods.
    error = np.abs(vecvoigt.wofz(z, method="paper") / special.wofz(z) - 1).max()
    assert BOTH < error < 1e-8


@pytest.mark.parametrize(
    "source, target",
    [
        (np.s_[:], np.s_[:]),
        (np.s_[1:], np.s_[:-1]),
        (np.s_[:-1], np.s_[1:]),
        (np.s_[:], np.s_[::-1]),
        (np.s_[:-1:2], np.s_[1::2]),
    ],
)
def test_out_may_overlap_the_input(source, target):
    for z in random_z(LONG), random_z(LONG).real + 0.5j:
        want, out = special.wofz(z[source]), z[target]
        assert vecvoigt.wofz(z[source], out=out) is out
        assert_like(out, want)
    for sigma_is_out in False, True:
        a = random_z(LONG).imag.copy()
        inputs = (0.3, a[source], 0.2) if sigma_is_out else (a[source], 0.3, 0.2)
        want = special.voigt_profile(*inputs)
        assert_like(vecvoigt.voigt_profile(*inputs, a[target]), want)


def test_out_may_hold_the_input_as_its_parts():
    z = random_z(LONG)
    want = special.wofz(z)
    assert_like(vecvoigt.faddeeva(z.real, z.imag, out=z), want)


def test_ufunc_keywords_and_subclasses():
    z = random_z(5)
    out = np.zeros((2, 5), np.complex64)
    vecvoigt.wofz(z, out=(out,), where=z.real > 0)
    assert_allclose(out[1], np.where(z.real > 0, special.wofz(z), 0), rtol=1e-7)
    masked = vecvoigt.wofz(np.ma.masked_array(z, z.real > 0))
    assert_array_equal(masked.mask, z.real > 0)
    with pytest.raises(TypeError):
        vecvoigt.wofz(z, out=np.zeros(5))
    with pytest.raises(TypeError):
        vecvoigt.voigt_profile(z, 1, 1)
    with pytest.raises(ValueError, match="broadcast"):
        vecvoigt.wofz(z, out=np.zeros(4, complex))


def test_special_values_of_w():
    values = [0, 1, -1, INF, -INF, NAN]
    z = np.array([complex(x, y) for x in values for y in values])
    want = special.wofz(z)
    for got in vecvoigt.wofz(z), np.array([vecvoigt.wofz(one) for one in z]):
        assert_array_equal(np.isnan(got), np.isnan(want))
        assert_allclose(got[~np.isnan(want)], want[~np.isnan(want)], rtol=BOTH)
    assert vecvoigt.wofz(-30j).real == INF


def test_special_values_of_the_profile():
    x = np.array([0, 1, -3, INF, -INF, NAN])[:, None, None]
    sigma = np.array([0, 1e-12, 1, 1e12, INF, NAN])[:, None]
    gamma = sigma.ravel()
    want = special.voigt_profile(x, sigma, gamma)
    want[np.isnan(want) & ~np.isnan(np.abs(x) + sigma + gamma)] = 0  # limits that SciPy lacks
    assert_like(vecvoigt.voigt_profile(x, sigma, gamma), want)
    assert_like(np.vectorize(vecvoigt.voigt_profile)(x, sigma, gamma), want)


@pytest.mark.parametrize("scale", [1e-300, 1e300])
def test_the_profile_scales_without_overflow(scale):
    x, sigma, gamma = np.array([[0, 1, 2, 1], [1, 0, 2, 1e-7], [0, 1, 3, 1]]) * scale
    want = special.voigt_profile(x / scale, sigma / scale, gamma / scale) / scale
    assert_like(vecvoigt.voigt_profile(x, sigma, gamma), want)


def test_a_negative_width_is_refused_and_out_is_kept():
    late = np.append(np.ones(LONG), -1)
    out = np.zeros(late.size)
    for name, widths in ("sigma", (-1, 1)), ("gamma", (1, late)), ("sigma", (-INF, 1)):
        for given in None, out:
            with pytest.raises(ValueError, match=f"{name} has a negative"):
                vecvoigt.voigt_profile(np.ones(late.size), *widths, out=given)
    with pytest.raises(ValueError, match="gamma"):
        vecvoigt.voigt_profile(np.ones(9000, int), 1, [[1], [-1], [1]])
    assert not out.any()


@pytest.mark.parametrize(
    "option",
    [{"tolerance": 1e-20}, {"tolerance": 0}, {"threads": -1}, {"method": "x"}, {"isa": "x"}],
)
def test_a_bad_option_is_refused_and_out_is_kept(option):
    out = np.zeros(3, np.complex64)
    with pytest.raises(ValueError, match=r"tolerance|threads|method|portable"):
        vecvoigt.wofz(random_z(3), out=out, **option)
    assert not out.any()


def test_options_last_for_one_call():
    z = random_z(1000)
    assert BOTH < np.abs(vecvoigt.wofz(z, tolerance=1e-6) / special.wofz(z) - 1).max() < 1e-6
    assert_like(vecvoigt.wofz(z), special.wofz(z))


def test_derivative():
    z = random_z(LONG)[::2]
    want = 2j / np.sqrt(np.pi) - 2 * z * special.wofz(z)
    assert_like(vecvoigt.wofz_derivative(z), want, 1e-11)
    w, derivative = vecvoigt.wofz_with_derivative(z, out=(z.copy(), None))
    assert_like(w, special.wofz(z))
    assert_like(derivative, want, 1e-11)
    assert_allclose(vecvoigt.wofz_derivative(1e9 + 1j), -1j / np.sqrt(np.pi) / (1e9 + 1j) ** 2)


def test_the_message_on_a_negative_width_names_both_cures():
    for out in None, np.zeros(()):
        with pytest.raises(ValueError, match=r"bound.*vecvoigt\.special"):
            vecvoigt.voigt_profile(0, 1, -1, out=out)


def test_float32_beside_its_own_scalars():
    x, half = np.float32([0, 1]), np.float32(0.5)
    want = special.wofz(np.array([0.5j, 1 + 0.5j])).astype(np.complex64)
    assert_like(vecvoigt.faddeeva(x, half), want, 2e-6)
    assert_like(vecvoigt.voigt_k(x, half, dtype=None), want.real, 2e-6)
    assert_like(vecvoigt.voigt_l(x[1], np.full(1, half)), want.imag[1:], 2e-6)
    profile = special.voigt_profile([0.0, 1.0], 0.5, 0.5).astype(np.float32)
    assert_like(vecvoigt.voigt_profile(x, half, half), profile, 2e-7)
    assert_like(vecvoigt.voigt_profile(x, 0.5, 0.5, out=(None,)), profile, 2e-7)
    with pytest.raises(ValueError, match="float32"):
        vecvoigt.voigt_profile(x, half, half, tolerance=1e-10)


def test_out_none_reaches_numpy():
    # From 2.4, NumPy warns of `where` without `out`, unless it is given out=None.
    z, where = np.array([1j, 2j]), np.array([True, False])
    assert_allclose(vecvoigt.wofz(z, out=None, where=where)[0], special.wofz(1j), rtol=BOTH)
    w, _ = vecvoigt.wofz_with_derivative(z, None, where=where)
    assert_allclose(w[0], special.wofz(1j), rtol=BOTH)


@pytest.mark.parametrize("length", [1, 7, 3000, 20_000])
def test_a_spline_for_each_row(length):
    x, y = np.linspace(1, 5, length), np.array([[0.25], [0.5], [INF], [1]])
    z = np.vectorize(complex)(x, y)
    want = special.wofz(z)
    assert_like(vecvoigt.faddeeva(x, y, method="spline"), want)
    got = vecvoigt.voigt_profile(x, 1, y, method="spline")
    assert_like(got, np.nan_to_num(special.voigt_profile(x, 1, y)))
    if length > 1:  # The paper's method shows by its error.
        for paper in vecvoigt.faddeeva(x, y, method="paper"), vecvoigt.wofz(z, method="paper"):
            errors = np.abs(paper - want)[[0, 1, 3]].max(axis=1)
            assert np.all((errors > 1e-14) & (errors < 1e-8))


def test_a_spline_for_each_point_is_refused():
    with pytest.raises(ValueError, match="one y"):
        vecvoigt.wofz(random_z(10), method="spline")


def test_the_finest_tolerance():
    want = 0.3549003328675778839 + 0.3428717191311007166j  # from mpmath
    for w in (
        vecvoigt.wofz([1 + 0.5j, 1j], tolerance=4e-15),
        vecvoigt.faddeeva([1], 0.5, tolerance=4e-15),
    ):
        assert_allclose([w[0].real, w[0].imag], [want.real, want.imag], rtol=4e-15)
    for sigma in 1, [1, 2]:  # A profile cannot keep it.
        with pytest.raises(ValueError, match="tolerance"):
            vecvoigt.voigt_profile([0, 1], sigma, 1, tolerance=4e-15)
