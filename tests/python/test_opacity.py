"""Opacity tables, read back with h5py. At 296 K and 1000 atm a line is a Lorentzian, to 1e-8."""

import numpy as np
import pytest
from numpy.testing import assert_allclose, assert_array_equal

import vecvoigt

pytestmark = pytest.mark.filterwarnings("error::UserWarning")

TEXT = """\
molec_id,local_iso_id,nu,sw,elower,gamma_air,gamma_self,n_air,delta_air,gamma_H2,y_air
5,1,2000,1e-19,10,0.06,0.08,0.7,0,0.04,0.0001
"""
GRID = np.linspace(2000, 2020, 20_001)
DENSE = {"temperatures": 296, "pressures": 1000}


def lorentzian(grid, gamma, mixing=0):
    detuning = grid - 2000
    return 1e-19 * (gamma + mixing * detuning) / (np.pi * (gamma**2 + detuning**2))


@pytest.fixture
def lines(tmp_path):
    (tmp_path / "lines.csv").write_text(TEXT)
    return vecvoigt.LineTable.read(tmp_path / "lines.csv")


@pytest.fixture
def written(lines, tmp_path):
    """Writes a table, and returns its datasets."""
    if not vecvoigt.has_hdf5():
        with pytest.raises(ValueError, match="HDF5"):
            vecvoigt.write_opacity_table(lines, GRID, tmp_path / "a.h5", **DENSE)
        pytest.skip("this build has no HDF5")
    h5py = pytest.importorskip("h5py")

    def write(grid=GRID, lines=lines, **keywords):
        vecvoigt.write_opacity_table(lines, grid, tmp_path / "a.h5", **DENSE | keywords)
        with h5py.File(tmp_path / "a.h5") as file:
            return {name: dataset[()] for name, dataset in file.items()}

    return write


def test_cross_sections(written):
    report = {}
    table = written(GRID[::-1], temperatures=[400, 296], pressures=[2000, 1000], report=report)
    assert_array_equal(table["t"], [296, 400])
    assert_allclose(table["p"], [1013.25, 2026.5])
    assert_array_equal(table["bin_edges"], GRID)
    want = [lorentzian(GRID, 60), lorentzian(GRID, 120)]
    assert_allclose(table["xsecarr"][:, 0], want, rtol=2e-6)
    assert report["lines_used"] == 1


def test_keywords_reach_the_file(written, tmp_path):
    table = written(broadening={"H2": 1}, self_fraction=0.25, wing=10, doi="10.1000/182")
    assert_allclose(table["xsecarr"][0, 0], lorentzian(GRID, 50) * (GRID <= 2010), rtol=2e-6)
    assert b"10.1000/182" in np.ravel(table["DOI"]).tolist()
    table = written(line_mixing=True)
    assert_allclose(table["xsecarr"][0, 0], lorentzian(GRID, 60, 0.1), rtol=2e-6)
    records = vecvoigt.read_line_list(tmp_path / "lines.csv")
    with pytest.warns(vecvoigt.LineListWarning, match="lack the width"):
        table = written(lines=records, broadening={"H2": 1})
    assert_allclose(table["xsecarr"][0, 0], lorentzian(GRID, 60), rtol=2e-6)


@pytest.mark.parametrize(
    "bins, edges",
    [
        ({"k_table": 250}, 2000 * np.exp([0, 0.004, 0.008])),
        ({"bin_edges": [2020, 2005, 2001]}, np.array([2001, 2005, 2020])),
    ],
)
def test_k_coefficients(written, bins, edges):
    table = written(**bins)
    assert_allclose(table["bin_edges"], edges, rtol=1e-15)
    # The spectrum falls, so k(g) is its value at the fraction g of a bin from the upper edge.
    places = edges[1:, None] - np.diff(edges)[:, None] * table["samples"]
    assert_allclose(table["kcoeff"][0, 0], lorentzian(places, 60), rtol=1e-5)


def test_coarse_bins_are_a_warning(written):
    with pytest.warns(UserWarning, match="only 11 of the grid's points"):
        written(GRID[::-1], bin_edges=[2000, 2000.0105, 2020])


def test_units(written):
    units = pytest.importorskip("astropy.units")
    table = written(temperatures=[0, 100] * units.deg_C, pressures=[1 * units.bar, 10 * units.Pa])
    assert_allclose(table["t"], [273.15, 373.15])
    assert_allclose(table["p"], [1e-4, 1])


@pytest.mark.parametrize(
    "keywords, error, words",
    [
        ({"k_table": 10}, ValueError, "0.0995 bins"),
        ({"k_table": 1e12}, ValueError, "20001 points"),
        ({"k_table": 250, "bin_edges": [2001, 2002]}, TypeError, "not both"),
        ({"bin_edges": []}, ValueError, "two edges"),
        ({"temperatures": [[296]]}, ValueError, "one dimension"),
        ({"temperatures": [296, -1]}, ValueError, "temperature"),
        ({"broadening": {"H2": 0.5}}, ValueError, "add up"),
    ],
)
def test_a_refusal_leaves_no_file(written, tmp_path, keywords, error, words):
    with pytest.raises(error, match=words):
        written(**keywords)
    assert [path.name for path in tmp_path.iterdir()] == ["lines.csv"]
