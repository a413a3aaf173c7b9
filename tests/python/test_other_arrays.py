"""Arrays and units of other packages: what they say is honoured or refused, never ignored."""

import pickle
from pathlib import Path

import numpy as np
import pytest
from numpy.testing import assert_allclose, assert_array_equal
from scipy import special

import vecvoigt

pytestmark = pytest.mark.filterwarnings("error::RuntimeWarning", "error::UserWarning")

CO = Path(__file__).parents[2] / "examples" / "data" / "co_fundamental.par"
GRID = np.linspace(2140, 2150, 51)
X = np.linspace(-5, 5, 2000)
K = special.wofz(X + 0.25j).real


@pytest.fixture(scope="module")
def lines():
    return vecvoigt.read_line_list(CO)


@pytest.fixture
def da():
    return pytest.importorskip("dask.array")


def error(got):
    return np.abs(np.asarray(got) / K - 1).max()


@pytest.mark.parametrize("wrapper", ["dask", "xarray of dask", "pickled dask", "pandas"])
def test_options_reach_every_block(da, wrapper):
    x = da.from_array(X, chunks=500)
    if wrapper == "xarray of dask":
        x = pytest.importorskip("xarray").DataArray(x)
    if wrapper == "pandas":
        x = pytest.importorskip("pandas").Series(X)
    options = {}, {"tolerance": 1e-6}, {"method": "paper"}, {"isa": "portable"}
    results = [vecvoigt.voigt_k(x, 0.25, **option) for option in options]
    assert all(type(result) is type(x) for result in results)
    if wrapper == "pickled dask":
        results = pickle.loads(pickle.dumps(results))
    if wrapper == "dask":
        results = da.compute(*results)  # together, so their tasks' names must differ
    fine, coarse, paper, portable = results
    assert error(fine) < 2e-13 < error(coarse) < 1e-6
    assert 2e-13 < error(paper) < 1e-8
    assert_array_equal(portable, vecvoigt.voigt_k(X, 0.25, isa="portable"))


def test_dask_keeps_float32(da):
    x = da.from_array(X.astype(np.float32), chunks=500)
    for y in 0.25, np.float32(0.25):
        k, profile = vecvoigt.voigt_k(x, y), vecvoigt.voigt_profile(x, np.sqrt(0.5).item(), y)
        for result in k, profile * np.float32(np.sqrt(np.pi)):
            assert result.dtype == result.compute().dtype == np.float32
            assert error(result) < 3e-6


def test_dask_gets_both_results(da):
    z = (X + 0.25j).astype(np.complex64)
    w, derivative = vecvoigt.wofz_with_derivative(da.from_array(z, chunks=500), threads=1)
    assert w.dtype == derivative.dtype == np.complex128
    want = special.wofz(z.astype(complex))
    assert_allclose(w.compute(), want, rtol=2e-13)
    assert_allclose(derivative.compute(), 2j / np.sqrt(np.pi) - 2 * z * want, rtol=1e-10)


def test_dask_is_refused_at_once(da):
    x = da.from_array(X.astype(np.float32))
    with pytest.raises(ValueError, match="tolerance"):
        vecvoigt.voigt_k(x, 0.25, tolerance=1e-10)
    with pytest.raises(ValueError, match="negative"):
        vecvoigt.voigt_profile(x, -1, 1)


def test_masked_widths():
    sigma = np.ma.masked_less([1, -999, 2.0], 0)
    want = special.voigt_profile(0.5, [1, 2], 1)
    for out in None, np.ma.zeros(3):
        got = vecvoigt.voigt_profile(0.5, sigma, 1, out=out)
        assert_array_equal(got.mask, sigma.mask)
        assert_allclose(got.compressed(), want, rtol=2e-13)
    x = np.ma.masked_array([0.5] * 3, sigma.mask)
    assert_allclose(vecvoigt.voigt_profile(x, sigma.data, 1).compressed(), want, rtol=2e-13)
    with pytest.raises(ValueError, match="gamma has a negative"):
        vecvoigt.voigt_profile(x, sigma, -1)


def test_other_masks(lines):
    grid = np.ma.masked_greater(GRID, 2149)
    widths = {"gaussian_hwhm": 1, "lorentz_hwhm": 1}
    for got in (
        vecvoigt.line_profile(grid, **widths),
        vecvoigt.line_profile_derivatives(grid, **widths).by_centre,
        vecvoigt.sum_lines(grid, 2145, 1, **widths),
        vecvoigt.spectrum(lines, grid, temperature=[296], pressure=np.ma.ones(1))[0],
    ):
        assert_array_equal(got.mask, grid.mask)
    with pytest.raises(ValueError, match="temperature has masked"):
        vecvoigt.spectrum(lines, GRID, temperature=np.ma.masked_less([296, 1], 2), pressure=1)
    masked_lines = np.ma.masked_array(lines)
    masked_lines[0] = np.ma.masked
    with pytest.raises(ValueError, match="masked"):
        vecvoigt.spectrum(masked_lines, GRID, temperature=296, pressure=1)


def test_lines_in_columns(lines):
    frame = pytest.importorskip("pandas").DataFrame(lines)
    frame["note"] = "text"
    layer = {"temperature": 250, "pressure": 1}
    want = vecvoigt.spectrum(lines, GRID, **layer)
    for given in frame[frame.columns[::-1]], frame.to_dict("list"), frame.to_xarray():
        assert_array_equal(vecvoigt.spectrum(given, GRID, **layer), want)
    assert len(vecvoigt.LineTable(frame)) == len(frame)
    with pytest.raises(TypeError, match=r"lacks the fields intensity$"):
        vecvoigt.spectrum(frame.drop(columns="intensity"), GRID, **layer)
    with pytest.raises(ValueError, match="whole"):
        vecvoigt.spectrum(frame.assign(molecule=5.5), GRID, **layer)


@pytest.fixture(params=["astropy", "pint", "xarray"])
def quantity(request):
    """Makes values with a unit, in the way of each package."""
    if request.param == "astropy":
        units = pytest.importorskip("astropy.units")
        return lambda values, unit: units.Quantity(values, unit.replace("degC", "deg_C"))
    if request.param == "pint":
        return pytest.importorskip("pint").get_application_registry().Quantity
    xarray = pytest.importorskip("xarray")
    return lambda values, unit: xarray.DataArray(values, attrs={"units": unit})


def test_units_of_layers(lines, quantity):
    plain = {"temperature": 250, "pressure": [0.5, 1], "path_length": 2e5, "wing": 10}
    want = vecvoigt.spectrum(
        lines, GRID, quantity="optical_depth", mole_fractions={"CO": 0.02}, **plain
    )
    got = vecvoigt.spectrum(
        lines,
        quantity(GRID, "1/cm"),
        quantity="optical_depth",
        temperature=quantity(250, "K"),
        pressure=[quantity(506.625, "hPa"), quantity(1.01325, "bar")],
        path_length=quantity(2, "km"),
        mole_fractions={"CO": quantity(2, "percent")},
        wing=quantity(10, "1/cm"),
    )
    assert_allclose(got, want, rtol=1e-12)
    with pytest.raises(ValueError, match=r"pressure is in '(K|kelvin)'"):
        vecvoigt.spectrum(lines, GRID, temperature=250, pressure=quantity(1, "K"))
    with pytest.raises(ValueError, match="wing is in"):
        vecvoigt.spectrum(lines, GRID, temperature=250, pressure=1, wing=quantity(1, "nm"))


@pytest.mark.parametrize("quantity", ["astropy", "pint"], indirect=True)
def test_wavelengths_and_celsius(lines, quantity):
    want = vecvoigt.spectrum(lines, GRID, temperature=273.15, pressure=1)
    grid = quantity(1e7 / GRID, "nm")
    got = vecvoigt.spectrum(lines, grid, temperature=quantity(0, "degC"), pressure=1)
    assert_allclose(got, want, rtol=1e-9)
    ends = quantity(4, "um"), quantity(5, "um")
    assert_allclose(vecvoigt.resolving_power_grid(*ends, 10), 2000 * np.exp([0, 0.1, 0.2]))
    kept = vecvoigt.read_line_list(CO, wavenumber_range=quantity([4700, 5000], "nm"))
    assert_array_equal(kept, lines[np.abs(1e7 / lines["wavenumber"] - 4850) <= 150])


@pytest.mark.parametrize("quantity", ["astropy", "pint"], indirect=True)
def test_widths_take_the_unit_of_the_grid(quantity):
    widths = {"gaussian_sigma": quantity(500, "MHz"), "lorentz_hwhm": 0.25}
    grid, want = quantity(X, "GHz"), special.voigt_profile(X, 0.5, 0.25)
    assert_allclose(vecvoigt.line_profile(grid, **widths), want, rtol=2e-13)
    assert_allclose(vecvoigt.sum_lines(grid, 0, 1, **widths), want, rtol=1e-6)
    with pytest.raises(ValueError, match="gaussian_sigma is in"):
        vecvoigt.line_profile(X, **widths)


@pytest.mark.parametrize("quantity", ["astropy", "pint"], indirect=True)
def test_elementwise_functions_take_ratios_only(quantity):
    y = quantity(250, "MHz") / quantity(1, "GHz")
    assert error(vecvoigt.voigt_k(X, y)) < 2e-13
    with pytest.raises(TypeError, match=r"argument of voigt_profile is in '(GHz|gigahertz)'"):
        vecvoigt.voigt_profile(quantity(X, "GHz"), 1, 1)


def test_units_of_lines(lines):
    table = pytest.importorskip("astropy.table").Table(lines)
    table["wavenumber"] = table["wavenumber"] * 100
    table["wavenumber"].unit = "1/m"
    assert_allclose(vecvoigt.LineTable(table)["nu"], np.sort(lines["wavenumber"]), rtol=1e-15)
