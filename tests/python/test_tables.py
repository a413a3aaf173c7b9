"""Tables of lines, and the spectra that need their columns, against plain sums."""

import bz2
import copy
import gc
import gzip
import pickle

import numpy as np
import pytest
from numpy.testing import assert_allclose, assert_array_equal
from scipy import constants, special

import vecvoigt
from vecvoigt import LineListWarning, LineTable

pytestmark = pytest.mark.filterwarnings("error")

TEXT = """\
molec_id,local_iso_id,nu,sw,elower,gamma_air,gamma_self,n_air,delta_air,gamma_H2,gamma_He,y_air,SD_air
5,1,3000,1e-20,10,0.07,0.08,0.7,0,0.03,0.01,#,#
5,1,2000,1e-19,10,0.06,0.08,0.7,0,0.04,0.02,0.01,0.1
1,2,1000,1e-21,10,0.05,0.3,0.7,0,#,#,#,#
"""
CO_MASS = 27.994915
GRID = np.linspace(1999, 2001, 41)
ROOM = {"temperature": 296, "pressure": 1}


def sigma_at_296(centre, mass):
    return centre * np.sqrt(constants.k * 296 / (mass * constants.atomic_mass)) / constants.c


def line_at_2000(gamma, grid=GRID, mixing=0):
    sigma = sigma_at_296(2000, CO_MASS)
    w = special.wofz((grid - 2000 + 1j * gamma) / (sigma * np.sqrt(2)))
    return 1e-19 * (w.real + mixing * w.imag) / (sigma * np.sqrt(2 * np.pi))


@pytest.fixture
def path(tmp_path):
    (tmp_path / "lines.csv").write_text(TEXT)
    return tmp_path / "lines.csv"


@pytest.fixture
def co(path):
    return LineTable.read(path, molecule="CO")


@pytest.fixture
def exomol(tmp_path):
    """One line of a molecule that HITRAN lacks, with no .def."""
    folder = tmp_path / "AlH"
    folder.mkdir()
    (folder / "27Al-1H__Test.states").write_text("1 0.0 12 0\n2 2000.0 36 1\n")
    (folder / "27Al-1H__Test.trans").write_text("2 1 100.0 2000.5\n")
    (folder / "27Al-1H__Test.pf").write_text("".join(f"{t} {t / 2}\n" for t in range(200, 400)))
    return folder


def test_columns_are_sorted_views(path):
    table = LineTable.read(path)
    assert (len(table), table.lines_read, table.warnings) == (3, 3, ())
    assert {"nu", "sw", "gamma_he"} <= set(table.columns)
    species = [table.species[i] for i in table.species_indices]
    assert [(s.formula, s.isotopologue) for s in species] == [("H2O", 2), ("CO", 1), ("CO", 1)]
    assert_allclose(species[1].mass, CO_MASS)
    with pytest.raises(KeyError, match="gamma_he"):
        table["colour"]
    with pytest.raises(TypeError, match="pack_lines"):
        pickle.dumps(table)
    assert len(LineTable(copy.deepcopy(table))) == 3
    column = table["gamma_H2"]
    del table
    gc.collect()
    assert_array_equal(column, [np.nan, 0.04, 0.03])
    assert not column.flags.writeable


@pytest.mark.parametrize(
    "selection, kept",
    [
        ({"wavenumber_range": (1000, 2000)}, [1000, 2000]),
        ({"wavenumber_range": (1000.001, 2999.999)}, [2000]),
        ({"molecule": 1}, [1000]),
        ({"isotopologue": 1}, [2000, 3000]),
        ({"molecule": "CH4"}, []),
    ],
)
def test_selects(path, selection, kept):
    assert_array_equal(LineTable.read(path, **selection)["nu"], kept)
    assert_array_equal(np.sort(vecvoigt.read_line_list(path, **selection)["wavenumber"]), kept)


def test_selects_several_molecules(path):
    assert len(LineTable.read([path, path], molecule=["co", 1], threads=1)) == 6
    with pytest.raises(ValueError, match="empty"):
        LineTable.read(path, molecule=[])
    with pytest.warns(LineListWarning, match="no line of 'H20'"):
        assert len(LineTable.read(path, molecule=["CO", "H20"])) == 2


def test_names_the_usual_slips(path, co):
    with pytest.raises(TypeError, match=r"LineTable\.read"):
        vecvoigt.spectrum(path, GRID, **ROOM)
    with pytest.raises(TypeError, match="broadening must map"):
        vecvoigt.spectrum(co, GRID, broadening="H2", **ROOM)
    with pytest.raises(ValueError, match="null byte"):
        vecvoigt.pack_lines(path, f"{path}.npz\0.old")


def test_compressed_and_packed_lists(path, tmp_path):
    (tmp_path / "a.csv.gz").write_bytes(gzip.compress(TEXT.encode()))
    (tmp_path / "a.csv.bz2").write_bytes(bz2.compress(TEXT.encode()))
    assert vecvoigt.pack_lines(path, tmp_path / "a.npz") == 3
    for name in "a.csv.gz", "a.csv.bz2", "a.npz":
        table = LineTable.read(tmp_path / name, molecule="CO")
        assert_array_equal(table["gamma_he"], [0.02, 0.01])
        for lines in table, vecvoigt.read_line_list(tmp_path / name, molecule="CO"):
            assert_allclose(vecvoigt.spectrum(lines, GRID, **ROOM), line_at_2000(0.06), rtol=1e-6)
    assert vecvoigt.pack_lines(path, tmp_path / "b.npz", wavenumber_range=(0, 1500)) == 1
    with np.load(tmp_path / "b.npz") as packed:
        assert_array_equal(packed["nu"], [1000])


def test_a_table_from_records(path):
    records = vecvoigt.read_line_list(path, molecule="CO")
    records["air_hwhm"] = 0.1
    table = LineTable(records)
    records["air_hwhm"] = 1
    assert_array_equal(table["nu"], [2000, 3000])
    assert_allclose(vecvoigt.spectrum(table, GRID, **ROOM), line_at_2000(0.1), rtol=1e-6)


def test_exomol(exomol):
    with pytest.raises(ValueError, match="mass"):
        LineTable.read(exomol)
    with pytest.warns(LineListWarning):  # no widths
        listed = LineTable.read(exomol, mass=28, line_positions="listed")
    with pytest.warns(LineListWarning) as caught:
        table = LineTable.read(exomol, mass=28, molecule="AlH")
    assert tuple(str(warning.message) for warning in caught) == table.warnings
    assert (listed["nu"][0], table["nu"][0]) == (2000.5, 2000)
    assert table.species[0][2:] == ("AlH", "27Al-1H", 28)

    c2 = constants.h * constants.c / constants.k * 100
    strength = 36 * 100 / (8 * np.pi * constants.c * 100 * 2000**2) / 148
    strength *= 1 - np.exp(-c2 * 2000 / 296)
    density = 1e-6 * constants.atm / (constants.k * 296) * 1e-6
    profile = special.voigt_profile(GRID - 2000, sigma_at_296(2000, 28), 0.07 * 1.01325)
    gas = {"quantity": "absorption_coefficient", "mole_fractions": {"AlH": 1e-6}}
    got = vecvoigt.spectrum(table, GRID, **gas, **ROOM)
    assert_allclose(got, density * strength * profile, rtol=1e-6)


def test_broadening(co):
    got = vecvoigt.spectrum(co, GRID, broadening={"H2": [0.75, 0], "He": [0.25, 1]}, **ROOM)
    assert_allclose(got, [line_at_2000(0.035), line_at_2000(0.02)], rtol=1e-6)
    with pytest.warns(LineListWarning, match="1 lines lack the width"):
        got = vecvoigt.spectrum(co, GRID, broadening={"CO2": 0.5, "He": 0.5}, **ROOM)
    assert_allclose(got, line_at_2000(0.04), rtol=1e-6)
    with pytest.raises(ValueError, match="add up"):
        vecvoigt.spectrum(co, GRID, broadening={"H2": 0.5}, **ROOM)


def test_speed_dependence(co, speed_integral):
    doppler = sigma_at_296(2000, CO_MASS) * np.sqrt(2 * np.log(2))
    want = 1e-19 * speed_integral(GRID - 2000, doppler, 0.06, 0.006).real
    report = {}
    got = vecvoigt.spectrum(co, GRID, profile="sdv", report=report, **ROOM)
    assert_allclose(got, want, rtol=1e-6)
    assert (report["lines_used"], report["speed_dependent_lines"]) == (1, 1)
    with pytest.warns(LineListWarning, match="no line has Hartmann"):
        assert_allclose(vecvoigt.spectrum(co, GRID, profile="ht", **ROOM), want, rtol=1e-6)
    with pytest.warns(LineListWarning, match="no line has speed-dependent"):
        vecvoigt.spectrum(co, GRID + 1000, profile="sdv", **ROOM)


def test_line_mixing(co):
    got = vecvoigt.spectrum(co, GRID, line_mixing=True, **ROOM)
    assert_allclose(got, line_at_2000(0.06, mixing=0.01), rtol=2e-6)
    far = np.array([1980.0, 1985, 2020])
    with pytest.warns(LineListWarning, match="made 2 values negative"):
        got = vecvoigt.spectrum(co, far, line_mixing=True, **ROOM)
    assert_allclose(got, line_at_2000(0.06, far, 0.01), rtol=3e-6)
    with pytest.warns(LineListWarning, match="no line has a line-mixing"):
        vecvoigt.spectrum(co, GRID + 1000, line_mixing=True, **ROOM)


def test_resolving_power(co):
    grid = vecvoigt.resolving_power_grid(1990, 2010, 1e5)
    assert_allclose(grid, 1990 * np.exp(np.arange(1001) / 1e5), rtol=1e-15)
    got = vecvoigt.spectrum(co, grid, summation="fast", isa="portable", **ROOM)
    assert_allclose(got, line_at_2000(0.06, grid), rtol=1e-6)
