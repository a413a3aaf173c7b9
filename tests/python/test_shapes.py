"""The Hartmann–Tran profile and its limits, against the integral over speed."""

import numpy as np
import pytest
from numpy.testing import assert_allclose

import vecvoigt

pytestmark = pytest.mark.filterwarnings("error")

GRID = np.linspace(-3, 7, 6).reshape(2, 3).T
LINE = {"doppler_hwhm": 1, "gamma0": 0.75, "delta0": -0.25}
C0 = 0.75 - 0.25j


def test_every_parameter(speed_integral):
    want = (1 - 0.01j) * speed_integral(GRID - 2, 1, C0, 0.12 + 0.03j, 0.25 + 0.06j, 0.4 + 0.02j)
    line = LINE | {"gamma2": 0.12, "delta2": 0.03, "nu_vc": 0.25 + 0.06j, "eta": 0.4 + 0.02j}
    assert_allclose(vecvoigt.ht_profile(GRID, 2, mixing=0.01, **line), want.real, rtol=2e-10)
    got = vecvoigt.ht_profile(GRID, 2, mixing=0.01, dispersion=True, strength=3, **line)
    assert_allclose(got, 3 * want, rtol=2e-10)


def test_limits(speed_integral):
    got = vecvoigt.sdv_profile(GRID, gamma2=0.1, tolerance=1e-6, **LINE)
    assert_allclose(got, speed_integral(GRID, 1, C0, 0.1).real, rtol=1e-6)
    got = vecvoigt.rautian_profile(GRID, nu_vc=0.3, **LINE)
    assert_allclose(got, speed_integral(GRID, 1, C0, nu_vc=0.3).real, rtol=2e-10)


@pytest.mark.parametrize(
    "total", [np.ones((3, 2)), np.ones((2, 3)).T, np.ones((3, 2), np.float32)], ids=["C", "F", "f4"]
)
def test_adds(speed_integral, total):
    assert vecvoigt.ht_profile(GRID, strength=2, add_to=total, **LINE) is total
    assert_allclose(total, 1 + 2 * speed_integral(GRID, 1, C0).real, rtol=1e-7)


def test_beta_correction():
    assert_allclose(vecvoigt.beta_correction(2, 0.25, 0.5), 0.6509770185143019, rtol=1e-13)


def test_refusals():
    with pytest.raises(ValueError, match="gamma0"):
        vecvoigt.ht_profile(GRID, doppler_hwhm=1, gamma0=-1)
    with pytest.raises(ValueError, match="tolerance"):
        vecvoigt.ht_profile(GRID, tolerance=1e-13, **LINE)
    with pytest.raises(ValueError, match="strength"):
        vecvoigt.ht_profile(GRID, strength=np.nan, **LINE)
    with pytest.raises(ValueError, match="grid's shape"):
        vecvoigt.ht_profile(GRID, add_to=np.zeros(6), **LINE)
    with pytest.raises(TypeError, match="no eta"):
        vecvoigt.sdv_profile(GRID, gamma2=0.1, eta=0.1, **LINE)
    with pytest.raises(TypeError, match="no gamma2"):
        vecvoigt.rautian_profile(GRID, nu_vc=0.1, gamma2=0.1, **LINE)
