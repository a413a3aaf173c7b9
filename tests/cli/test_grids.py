"""The grid of a spectrum: ranges with units, constant resolving power, and files."""

import os

import numpy as np
import pytest
from numpy.testing import assert_allclose, assert_array_equal
from support import CO_LINES, EXAMPLES, ROOM, columns, cross_section, refuse, succeed

BASE = f"spectrum co.par {ROOM} -o -"
FILE = f"{BASE} --grid -"
GHZ = 29.9792458  # in one cm⁻¹


def test_resolving_power():
    grid, values = columns(f"{BASE} --range 2099:2103 --resolving-power 1e6")
    count = int(1e6 * np.log(2103 / 2099)) + 1
    assert_allclose(grid, 2099 * np.exp(np.arange(count) / 1e6), rtol=1e-15)
    assert_allclose(values, cross_section(CO_LINES, grid), rtol=1e-6)


@pytest.mark.parametrize(
    "span",
    ["4000nm:5000nm", "4000:5000nm", "4um:5", "4:5µm", "4:5μm", "5um:4000nm", "2000cm-1:4micron"],
)
def test_range_in_wavelength(span):
    result = succeed(f"{BASE} --range {span} --step 125cm-1")
    assert "warning" not in result.stderr
    assert [row.split(",")[0] for row in result.stdout.split()[-5:]] == [
        str(wavenumber) for wavenumber in range(2000, 2501, 125)
    ]


def test_step_with_no_unit_is_in_wavenumbers_and_says_so():
    arguments = f"{BASE} --range 4:5um --step 125"
    assert_array_equal(columns(arguments)[0], np.arange(2000, 2501, 125))
    assert "--step 125 is taken in cm-1" in succeed(arguments).stderr


def test_step_in_wavelength_or_frequency():
    grid, values = columns(f"{BASE} --range 4750:4770nm --step 0.5nm")
    assert_allclose(grid, 1e7 / np.arange(4770, 4749.9, -0.5), rtol=1e-15)
    assert_allclose(values, cross_section(CO_LINES, grid), rtol=1e-6)
    grid = columns(f"{BASE} --range 62:63THz --step 250GHz")[0]
    assert_allclose(grid, np.arange(62000, 63001, 250) / GHZ, rtol=1e-15)


@pytest.mark.parametrize(
    ("flags", "phrase"),
    [
        ("--range 2000:5um --step 1", "reversed"),
        ("--range 0:5um --step 1", "not positive"),
        ("--range 4um:4000nm --step 1", "empty"),
        ("--range 4:5ft --step 1", "nm, um"),
        ("--range 0:5 --step 1nm", "above 0"),
        ("--range 2000:2100 --step 1 --resolving-power 100", "not both"),
        ("--range 2000:2100 --resolving-power 0", "--resolving-power"),
        ("--range 2000:2100 --resolving-power 1e14", "limit"),
        ("--grid a.txt --resolving-power 100", "takes the place"),
    ],
)
def test_bad_flags(flags, phrase):
    assert refuse(f"{BASE} {flags}", phrase).returncode == 2


@pytest.mark.parametrize(
    "text",
    [
        "wavelength (nm)\n4760\n4762.5\n",
        "# wavelength (nm)\n4760\n4762.5\n",
        "# Wavelength in nanometers\n4760\n4762.5\n",
        "wavelength, nm\n4760,0\n4762,5\n",
        "λ / µm\n4.76\n4.7625\n",
        "lambda\n[Å]\n47600\n47625\n",
        "# units: nm\n4760\n4762.5\n",
        "wavelength (m)\nm\n4.76e-6\n4.7625e-6\n",
        "wavelength [$\\mu$m]\n4.76\n4.7625\n",
        "nm\n4760\n4762.5\n",
        "wavelength (nm),\n4760,\n4762.5,\n",
        "Wellenlänge [nm]\n4760\n4762,5\n",
        "pixel,wavelength_m\n1,4.76e-6\n2,4.7625e-6\n",
        f"frequency (GHz)\n{GHZ * 1e7 / 4760}\n{GHZ * 1e7 / 4762.5}\n",
        f"wavelength (um),wavenumber\n4.8,{1e7 / 4760}\n4.8,{1e7 / 4762.5}\n",
    ],
)
def test_file_in_other_units(text):
    grid, values = columns(FILE, stdin=text)
    assert_allclose(grid, [1e7 / 4760, 1e7 / 4762.5], rtol=1e-15)
    assert_allclose(values, cross_section(CO_LINES, grid), rtol=1e-6)


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("wavelength (nm)\n4700\n4750\n", [1.34809e-18, 3.70217e-21]),
        ("cm-1,counts\n2100,35\n2101,47\n", [7.83732e-21, 3.22604e-21]),
    ],
)
def test_real_band_on_a_grid_file(text, expected):
    os.remove("co.par")
    os.symlink(EXAMPLES / "co_fundamental.par", "co.par")
    assert_allclose(columns(FILE, stdin=text)[1], expected, rtol=5e-6)


@pytest.mark.parametrize(
    ("text", "grid"),
    [
        ("cm-1,counts\n2100,35\n2101,47\n", [2100, 2101]),
        ("# cm-1,counts\n2100,35\n2101,47\n", [2100, 2101]),
        ("counts,1/cm\n35,2100\n47,2101\n", [2100, 2101]),
        ("wavenumber,width\ncm-1,cm-1\n2100,1\n2101,1\n", [2100, 2101]),
        ("wavenumber, cm-1\n2100,35\n2101,47\n", [2100.35, 2101.47]),
        ("wn (cm^-1)\n2100,35\n2101,47\n", [2100.35, 2101.47]),
        ("frequency [cm-1]\n2100\n", [2100]),
        ("My own grid\n2100,35\n2101,47\n", [2100.35, 2101.47]),
    ],
)
def test_file_in_wavenumbers(text, grid):
    assert_array_equal(columns(FILE, stdin=text)[0], grid)


@pytest.mark.parametrize(
    ("text", "phrase"),
    [
        ("wavelength\n4760\n", "needs a unit"),
        ("# frequency\n4760\n", "needs a unit"),
        ("wavenumber (nm)\n4760\n", "does not suit"),
        ("wavelength (furlong)\n4760\n", "no unit that suits"),
        ("wavelength (nm)\num\n4760\n", "two units"),
        ("wavelength (nm)\n0\n1\n", "line 2: the wavelength 0 is not positive"),
        ("about 2100.5\n2101\n", "line 1"),
        ("wavelength (nm, air)\n4760\n", "no unit that suits"),
        ("4760\n# in nm\n", "line 2: 'in nm' suggests"),
        ("# these are all in kHz\n4760\n", "not in cm-1"),
        ("Wellenlänge\n4760\n", "looks like a header"),
        ("photon energy (Ry)\n0.02\n", "looks like a header"),
        ("air wavelength in nm\n4760\n", "not in cm-1"),
        ("# all of these are in microns\n4.76\n", "not in cm-1"),
        ("# energies in eV\n0.26\n", "not in cm-1"),
        ("k,counts\n2100,35\n", "looks like a header"),
        ("# k,counts\n2100,35\n", "--decimal-mark comma"),
        ("wavenumber counts\n2100,35\n", "looks like a header"),
        ("Wellenzahl, cm-1\n2100,35\n", "looks like a header"),
        ("k,FWHM (nm)\n2100,3\n", "may not be the grid's"),
    ],
)
def test_heading_that_is_not_understood_is_refused(text, phrase):
    refuse(FILE, phrase, stdin=text)


@pytest.mark.parametrize(
    "remark", ["# CO near 4.7 um", "# wavenumbers, converted from nm", "# Wellenlänge"]
)
def test_doubtful_remark_is_a_warning(remark):
    result = succeed(FILE, stdin=f"{remark}\n2100\n")
    assert "warning: standard input, line 1" in result.stderr
    assert result.stdout.split()[-1].startswith("2100,")
