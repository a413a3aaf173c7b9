"""Profiles, line lists and spectra, against SciPy and closed forms."""

import pickle
import runpy
from pathlib import Path

import numpy as np
import pytest
from numpy.testing import assert_allclose, assert_array_equal
from scipy import constants, special

import vecvoigt

pytestmark = pytest.mark.filterwarnings("error")

EXAMPLES = Path(__file__).parents[2] / "examples"
CO = EXAMPLES / "data" / "co_fundamental.par"
HWHM_PER_SIGMA = np.sqrt(2 * np.log(2))
GRID = 2140.0000003 + 0.01 * np.arange(1000)


@pytest.fixture(scope="module")
def lines():
    return vecvoigt.read_line_list(CO)


def cross_section_at_296(lines, pressure, self_fraction=0.0):
    """Of 12C16O, with a wing of 25."""
    line = lines[:, None]
    speed = np.sqrt(constants.k * 296 / (27.994915 * constants.atomic_mass))
    gamma = (1 - self_fraction) * line["air_hwhm"] + self_fraction * line["self_hwhm"]
    offset = GRID - line["wavenumber"]
    profiles = special.voigt_profile(
        offset - pressure * (1 - self_fraction) * line["air_shift"],
        line["wavenumber"] * speed / constants.c,
        pressure * gamma,
    )
    return np.sum(line["intensity"] * profiles * (np.abs(offset) < 25), axis=0)


@pytest.mark.parametrize(
    "widths",
    [
        {"gaussian_sigma": 2, "lorentz_hwhm": 0.5},
        {"gaussian_hwhm": 2 * HWHM_PER_SIGMA, "lorentz_fwhm": np.float32(1)},
        {"gaussian_fwhm": 4 * HWHM_PER_SIGMA, "lorentz_hwhm": np.array(0.5)},
    ],
)
def test_each_measure_of_width(widths):
    grid = np.arange(12).reshape(3, 4).T
    w = special.wofz((grid - 3 + 0.5j) / np.sqrt(8)) / np.sqrt(8 * np.pi)
    got = vecvoigt.line_profile(grid, 3, mixing=0.01, **widths)
    assert_allclose(got, w.real + 0.01 * w.imag, rtol=2e-13)
    half, peak = special.voigt_profile([vecvoigt.voigt_hwhm(**widths), 0], 2, 0.5)
    assert_allclose(half, peak / 2, rtol=1e-12)
    total = vecvoigt.sum_lines(np.arange(12), [3, 5], 2, tolerance=1e-10, **widths)
    want = 2 * special.voigt_profile(np.arange(12) - [[3], [5]], 2, 0.5).sum(axis=0)
    assert_allclose(total, want, rtol=1e-10)


def test_a_width_is_given_once():
    with pytest.raises(TypeError, match="exactly one of gaussian_sigma"):
        vecvoigt.line_profile([0], gaussian_sigma=1, gaussian_hwhm=1, lorentz_hwhm=1)
    with pytest.raises(TypeError, match="exactly one of lorentz_hwhm"):
        vecvoigt.voigt_hwhm(gaussian_sigma=1)
    with pytest.raises(TypeError, match="real numbers"):
        vecvoigt.line_profile([1j], gaussian_sigma=1, lorentz_hwhm=1)


def test_profile_derivatives():
    x, h = np.linspace(-5, 5, 12), 1e-5
    got = vecvoigt.line_profile_derivatives(x, gaussian_sigma=1, lorentz_fwhm=1)
    assert_allclose(got.profile, special.voigt_profile(x, 1, 0.5), rtol=2e-13)
    for derivative, (dx, ds, dg) in zip(got[1:], np.diag([-h, h, h / 2]), strict=True):
        above = special.voigt_profile(x + dx, 1 + ds, 0.5 + dg)
        below = special.voigt_profile(x - dx, 1 - ds, 0.5 - dg)
        assert_allclose(derivative, (above - below) / (2 * h), atol=1e-9)


def test_the_speed_dependent_example_finds_its_line():
    result = runpy.run_path(str(EXAMPLES / "fit_speed_dependent_line.py"))
    assert np.all(result["errors"] < 1e-4)
    assert np.all(np.abs(result["best"] - result["TRUTH"]) < 4 * result["errors"])


def test_the_example_finds_its_line():
    result = runpy.run_path(str(EXAMPLES / "fit_line.py"))
    assert np.all(result["errors"] < 1e-4)
    assert np.all(np.abs(result["fit"] - [0.5, 2143.3, 0.005, 0.008]) < 4 * result["errors"])


def test_reads_each_field(lines):
    fields = ["molecule", "isotopologue", "wavenumber", "intensity", "air_hwhm", "self_hwhm"]
    fields += ["lower_state_energy", "air_exponent", "air_shift"]
    widths = [2, 1, 12, 10, 10, 5, 5, 10, 4, 8]
    columns = np.delete(np.genfromtxt(CO, delimiter=widths, unpack=True), 4, axis=0)
    for field, column in zip(fields, columns, strict=True):
        assert_array_equal(lines[field], column)


def test_selects_lines(lines):
    inside = lines[(lines["wavenumber"] >= 2100) & (lines["wavenumber"] <= 2150)]
    got = vecvoigt.read_line_list(
        [str(CO), bytes(CO)], molecule="co", wavenumber_range=(2100, 2150)
    )
    assert_array_equal(got, np.tile(inside, 2))
    assert vecvoigt.read_line_list(CO, molecule="H2O").shape == (0,)
    assert vecvoigt.molecule_name(vecvoigt.molecule_number("ch4")) == "CH4"


def test_refuses_what_is_no_line_list(tmp_path):
    with pytest.raises(FileNotFoundError):
        vecvoigt.read_line_list(tmp_path / "absent.par")
    path = tmp_path / "caf\udce9.par"  # not UTF-8
    path.write_bytes(b"\xff not a line list\n")
    with pytest.raises(ValueError, match="caf"):
        vecvoigt.read_line_list(path)
    with pytest.raises(ValueError, match="no HITRAN molecule"):
        vecvoigt.read_line_list(CO, molecule="kryptonite")


def test_cross_sections(lines):
    main = lines[lines["isotopologue"] == 1][::2]
    got = vecvoigt.spectrum(
        main, GRID, temperature=296, pressure=[[1], [0.01]], self_fraction=[0, 0.5, 1]
    )
    assert got.shape == (2, 3, GRID.size)
    assert_allclose(got[0, 0], cross_section_at_296(main, 1), rtol=1e-6)
    assert_allclose(got[1, 1], cross_section_at_296(main, 0.01, 0.5), rtol=1e-6)


def test_a_path_through_layers(lines):
    main = lines[lines["isotopologue"] == 1]
    pressure, fraction, length = np.array([[1, 0.5], [1e-4, 2e-4], [100, 300]])
    density = fraction * pressure * constants.atm / (constants.k * 296) * 1e-6
    coefficient = np.array(
        [cross_section_at_296(main, *s) for s in zip(pressure, fraction, strict=True)]
    )
    coefficient *= density[:, None]
    gas = {"temperature": 296, "pressure": pressure, "mole_fractions": {"CO": fraction}}
    got = vecvoigt.spectrum(main, GRID, quantity="absorption-coefficient", **gas)
    assert_allclose(got, coefficient, rtol=1e-6)
    got = vecvoigt.spectrum(
        main, GRID, quantity="transmittance", path_length=length, whole_path=True, **gas
    )
    assert_allclose(-np.log(got), length @ coefficient, rtol=1e-6)


def test_lines_are_taken_by_field_name(lines):
    shuffled = np.zeros(lines.size, [(name, ">f8") for name in reversed(lines.dtype.names)])
    for name in lines.dtype.names:
        shuffled[name] = lines[name]
    layer = {"temperature": 250, "pressure": 1}
    want = vecvoigt.spectrum(lines, GRID, **layer)
    assert_array_equal(vecvoigt.spectrum(shuffled, GRID, **layer), want)
    with pytest.raises(TypeError, match="lacks the fields molecule"):
        vecvoigt.spectrum(np.ones(12), GRID, **layer)


def test_wing_and_pedestal():
    grid = vecvoigt.uniform_grid(-4, 4, 0.5)
    assert_array_equal(grid, np.arange(-8, 9) / 2)
    lorentzian = {"gaussian_hwhm": 0, "lorentz_hwhm": 1, "subtract_pedestal": True}
    for wing in {"wing": 3}, {"wing": 0, "wing_halfwidths": 3, "summation": "direct"}:
        got = vecvoigt.sum_lines(grid, 0, np.pi, **lorentzian, **wing)
        assert_allclose(got, np.maximum(1 / (1 + grid**2) - 0.1, 0), atol=1e-6)
    with pytest.raises(ValueError, match="wing is 0"):
        vecvoigt.sum_lines(grid, 0, 1, wing=0, **lorentzian)


def test_own_partition_sums(lines):
    data = vecvoigt.IsotopologueData()
    assert_allclose([data.mass("CO", 1), data.partition_sum(5, 1, 296)], [27.995, 107.42], 1e-4)
    data.set_mass("CO", 1, 30)
    data.set_partition_sums("CO", 1, [200, 400], [2, 4])
    data = pickle.loads(pickle.dumps(data))
    assert_allclose([data.mass("CO", 1), data.partition_sum(5, 1, 300)], [30, 3])
    with pytest.raises(ValueError, match="400"):
        vecvoigt.spectrum(lines, GRID, temperature=500, pressure=1, isotopologues=data)


def test_warnings(lines):
    with pytest.warns(vecvoigt.LineListWarning, match="no line"):
        assert not vecvoigt.spectrum(lines[:0], GRID, temperature=296, pressure=1).any()
    near = lines[np.abs(lines["wavenumber"] - 2145) < 20][:3]
    near["lower_state_energy"] = -1
    with pytest.warns(vecvoigt.LineListWarning, match="3 lines have an unknown lower-state"):
        vecvoigt.spectrum(near, GRID, temperature=250, pressure=1)


@pytest.mark.parametrize(
    "change, words",
    [
        ({"temperature": [296, 250, 200]}, r"temperature \(3,\), pressure \(2,\)"),
        ({"temperature": 1e6}, "temperature"),
        ({"quantity": "radiance"}, "'optical_depth'"),
        ({"quantity": "optical_depth"}, "mole fraction|path length"),
        ({"mole_fractions": {"CO": 0.1, 5: 0.2}}, "twice"),
        ({"mole_fractions": {"CO": 0.1}}, "another quantity"),
        ({"quantity": "absorption_coefficient", "self_fraction": 0.1}, "from mole_fractions"),
    ],
)
def test_refusals(lines, change, words):
    with pytest.raises(ValueError, match=words):
        vecvoigt.spectrum(lines, GRID, **{"temperature": 296, "pressure": [1, 2], **change})
