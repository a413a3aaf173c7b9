"""What spectrum and pack do with line lists: filters, ExoMol sets, other gases and other shapes."""

import gzip
import math
import os
import re
from pathlib import Path

import numpy as np
import pytest
from numpy.testing import assert_allclose, assert_array_equal
from support import (
    BOLTZMANN,
    C2,
    CO,
    CO2_LINES,
    CO_LINES,
    DALTON,
    EXOMOL_ENERGIES,
    GRID,
    LIGHT,
    MASSES,
    ROOM,
    absorption,
    columns,
    cross_section,
    files,
    integral,
    record,
    refuse,
    skip_without_netcdf,
    succeed,
    write_exomol_set,
    write_lines,
    write_table,
)

ONE_LAYER = f"{GRID} {ROOM} -o -"


@pytest.mark.parametrize("flags", ["--isotopologue 2", "--isotopologue co:2"])
def test_isotopologue(flags):
    Path("co.par").write_text(record(CO_LINES[0]) + record(CO_LINES[1], isotopologue=2))
    grid, values = columns(f"spectrum co.par {ONE_LAYER} {flags}")
    assert_allclose(values, cross_section(CO_LINES[1:2], grid, mass=28.99827), rtol=1e-6)
    assert (
        "--isotopologue names 3" in succeed(f"spectrum co.par {ONE_LAYER} --isotopologue 3").stderr
    )
    refuse(f"spectrum co.par {ONE_LAYER} --molecule CO2 --isotopologue CO:2", "--molecule")
    refuse(f"spectrum co.par {ONE_LAYER} --isotopologue 626", "HITRAN's number")


def test_several_molecules_can_be_chosen():
    write_lines("more.par", [*CO2_LINES, (1, *CO2_LINES[0][1:])])
    flags = "--molecule CO,2 --quantity absorption-coefficient --mole-fraction CO=0.1,CO2=0.2"
    grid, values = columns(f"spectrum co.par more.par {ONE_LAYER} {flags}")
    expected = absorption(CO_LINES, grid, 0.1) + absorption(CO2_LINES, grid, 0.2)
    assert_allclose(values, expected, rtol=1e-6)


def with_widths(widths):
    return [(*line[:3], width, *line[4:7], 0) for line, width in zip(CO_LINES, widths)]


@pytest.fixture
def broadeners():
    """Three lines, of which the last lacks a width in He."""
    write_table(
        "lines.csv", with_widths([0.06] * 3), gamma_H2=[0.1, 0.09, 0.08], gamma_He=[0.04, 0.03, "#"]
    )


@pytest.mark.usefixtures("broadeners")
class TestBroadening:
    MIXED = with_widths([0.091, 0.081, 0.077])  # in 85% H2 and 15% He, or air for the last

    @pytest.mark.parametrize("gases", ["H2=0.85,He=0.15", "h2=85% --broadening he=15%"])
    def test_flag(self, gases):
        arguments = f"spectrum lines.csv {ONE_LAYER} --broadening {gases}"
        grid, values = columns(arguments)
        assert_allclose(values, cross_section(self.MIXED, grid), rtol=1e-6)
        assert "is missing in 1 line;" in succeed(arguments).stderr

    def test_a_misspelt_gas_is_singled_out(self):
        result = succeed(f"spectrum lines.csv {ONE_LAYER} --broadening H2=0.85,Hee=0.15")
        assert "the width in Hee is missing in 3 lines;" in result.stderr

    def test_columns(self):
        layers = "T,p,broadening_H2 (%),Broadening HE,H2\n296,1,85,0.15,0.5\n296,1,100,0,0.5\n"
        grid, mixed, pure = columns(f"spectrum lines.csv {GRID} --layers - -o -", stdin=layers)
        assert_allclose(mixed, cross_section(self.MIXED, grid), rtol=1e-6)
        assert_allclose(pure, cross_section(with_widths([0.1, 0.09, 0.08]), grid), rtol=1e-6)
        assert_array_equal(pure, columns(f"spectrum lines.csv {ONE_LAYER} --broadening H2")[1])

    def test_columns_of_mole_fractions_leave_it_air(self):
        layers = "T,p,H2,He\n296,1,0.85,0.15\n"
        grid, values = columns(f"spectrum lines.csv {GRID} --layers - -o -", stdin=layers)
        assert_allclose(values, cross_section(with_widths([0.06] * 3), grid), rtol=1e-6)

    def test_refusals(self):
        refuse(f"spectrum lines.csv {ONE_LAYER} --broadening H2=0.85,He=0.1", "add up to 0.95")
        refuse(f"spectrum lines.csv {ONE_LAYER} --broadening H2=0.5,h2=0.5", "twice")
        refuse(f"spectrum lines.csv {ONE_LAYER} --broadening self", "self fraction")
        from_file = f"spectrum lines.csv {GRID} --layers - -o -"
        refuse(from_file, "line 3", "add up to 0.9", stdin="T,p,broadening_H2\n296,1,1\n296,1,.9\n")
        refuse(
            f"{from_file} --broadening He", "leave one out", stdin="T,p,broadening_H2\n296,1,1\n"
        )

    def test_netcdf_records_the_settings(self):
        skip_without_netcdf()
        import netCDF4

        flags = "--range 2100:2102 --resolving-power 1e5 --broadening H2=0.85,He=0.15"
        succeed(f"spectrum lines.csv {flags} {ROOM} -o a.nc")
        with netCDF4.Dataset("a.nc") as data:
            assert [data["broadening_H2"][0], data["broadening_He"][0]] == [0.85, 0.15]
            assert (data.resolving_power, data.profile, data.line_mixing) == (1e5, "voigt", 0)
            assert data.vecvoigt_format_version == 1


def doppler_width(wavenumber, mass):
    return wavenumber / LIGHT * math.sqrt(2 * BOLTZMANN * 296 / (mass * DALTON))


def speed_dependent(line, grid, gamma2):
    """The integral over the speeds of the absorber."""
    width, speed = doppler_width(line[1], MASSES[CO]), np.arange(-448, 449) / 64
    gamma = line[3] + gamma2 * (speed**2 - 1.5)
    angle = np.arctan((grid[:, None] - line[1] + width * speed) / gamma)
    return line[2] * 2 / (math.pi**1.5 * width) * (speed * np.exp(-(speed**2)) * angle).sum(1) / 64


@pytest.mark.parametrize("profile", ["sdv", "ht"])
def test_speed_dependence(profile):
    lines = with_widths([0.06] * 2)
    write_table(
        "lines.csv", lines, gamma_SDV_0_air_296=[0.06, "#"], gamma_SDV_2_air_296=[0.007, "#"]
    )
    arguments = f"spectrum lines.csv {ONE_LAYER} --profile {profile}"
    grid, values = columns(arguments)
    expected = speed_dependent(lines[0], grid, 0.007) + cross_section(lines[1:], grid)
    assert_allclose(values, expected, rtol=1e-6)
    messages = succeed(arguments).stderr
    assert "1 Voigt line, 1 speed-dependent line" in messages
    assert ("no line has Hartmann-Tran" in messages) == (profile == "ht")


def test_line_mixing_keeps_and_reports_negative_values():
    lines = with_widths([0.06])
    write_table("lines.csv", lines, y_air=[-0.05])
    arguments = f"spectrum lines.csv {ONE_LAYER} --line-mixing"
    grid, values = columns(arguments)
    width = doppler_width(lines[0][1], MASSES[CO])
    shape = integral((grid - lines[0][1] + 0.06j) / width) * lines[0][2] / (width * math.pi**0.5)
    expected = shape.real - 0.05 * shape.imag
    assert np.all(abs(values - expected) <= 1e-6 * (shape.real + 0.05 * abs(shape.imag)))
    messages = succeed(arguments).stderr
    assert f"negative in {np.sum(expected < 0)} values" in messages
    assert "1 line with mixing" in messages


@pytest.mark.parametrize(
    "flag",
    ["--profile sdv", "--profile ht", "--line-mixing", "--mass 28", "--line-positions listed"],
)
def test_flag_that_no_line_uses_is_a_warning(flag):
    result = succeed(f"spectrum co.par {ONE_LAYER} {flag}")
    assert f"warning: {flag.split()[0]}" in result.stderr
    assert result.stdout == succeed(f"spectrum co.par {ONE_LAYER}").stdout


def exomol_cross_section(grid, mass, offset=0.0):
    """Of write_exomol_set, at 296 K and 1 atm of H2."""
    lines = []
    for energy in EXOMOL_ENERGIES:
        nu = energy + offset
        intensity = (
            3 * 20 / (8 * math.pi * 100 * LIGHT * nu**2) * -math.expm1(-C2 * nu / 296) / 2.96
        )
        lines.append((CO, nu, intensity, 0.08 * 1.01325, 0, 0, 0, 0))
    return cross_section(lines, grid, mass=mass)


@pytest.mark.parametrize(("flags", "offset"), [("", 0), ("--line-positions listed", 0.01)])
def test_exomol_set(flags, offset):
    write_exomol_set("set", mass=27.99)
    grid, values = columns(f"spectrum set {ONE_LAYER} --broadening H2 --molecule alh {flags}")
    assert_allclose(values, exomol_cross_section(grid, 27.99, offset), rtol=1e-6)


def test_exomol_mass_is_asked_for_and_assumptions_are_warned_of():
    write_exomol_set("set")
    refuse(f"spectrum set {ONE_LAYER}", "--mass")
    grid, values = columns(f"spectrum set {ONE_LAYER} --broadening H2 --mass 5")
    assert_allclose(values, exomol_cross_section(grid, 5), rtol=1e-6)
    os.remove("set/27Al-1H__Test.pf")
    messages = succeed(f"spectrum set {ONE_LAYER} --broadening H2 --mass 5 -q").stderr
    assert messages.startswith("vecvoigt: warning: ")
    assert ".pf" in messages


def test_mole_fraction_of_a_molecule_that_hitran_lacks():
    write_exomol_set("set", mass=27.99)
    base = f"spectrum set {GRID} --broadening H2 --quantity absorption-coefficient -o -"
    grid, values = columns(f"{base} {ROOM} --mole-fraction ALH=1ppt")
    density = 1e-12 * 101325 / (BOLTZMANN * 296) * 1e-6
    assert_allclose(values, density * exomol_cross_section(grid, 27.99), rtol=1e-6)
    assert_array_equal(columns(f"{base} --layers -", stdin="T,p,AlH (ppt)\n296,1,1\n")[1], values)
    refuse(f"{base} {ROOM}", "--mole-fraction AlH=")
    refuse(f"{base} {ROOM} --mole-fraction AlH=0.1,AlO=0.1", "'AlO'")


def test_packed_list_gives_the_same_spectrum():
    assert "4 lines packed of 4 lines read" in succeed("pack co.par --output co.npz").stderr
    assert_array_equal(np.load("co.npz")["nu"], [line[1] for line in CO_LINES])
    assert (
        succeed(f"spectrum co.npz {ONE_LAYER}").stdout
        == succeed(f"spectrum co.par {ONE_LAYER}").stdout
    )


@pytest.mark.parametrize(
    ("flags", "kept"),
    [
        ("--molecule CO2", [2100.900011]),
        ("--range 2130:2490", [2110.000013, 2500]),
        ("--range 4700:4760nm --wing 0 --molecule CO", [2101.700017, 2110.000013]),
    ],
)
def test_pack_filters(flags, kept):
    write_lines("co2.par", CO2_LINES)
    assert succeed(f"pack co.par co2.par {flags} -o a.npz -q").stderr == ""
    assert_array_equal(np.load("a.npz")["nu"], kept)


@pytest.mark.parametrize(
    ("arguments", "missing"),
    [
        ("part.npz --range 2090:2120", []),
        ("part.npz --range 2090:2121", ["above 2145"]),
        ("part.npz --range 2090:2120 --wing 26", ["below 2065", "above 2145"]),
        ("part.npz --range 2066:2144 --wing-halfwidths 5", []),
        ("part.npz co.par --range 2080:2100", ["below 2065"]),
        ("again.npz --range 2080:2120", ["below 2065", "above 2135"]),
    ],
)
def test_a_list_packed_for_a_range_warns_beyond_it(arguments, missing):
    succeed("pack co.par --range 2090:2120 -o part.npz")
    succeed("pack part.npz --range 2000:2110 -o again.npz")
    assert_array_equal(np.load("part.npz")["wavenumbers_covered"], [2065, 2145])
    result = succeed(f"spectrum {arguments} --step 0.1 --temperature 296 --pressure 1 -o -")
    assert re.findall(r"packed without the lines (\w+ \d+) cm-1", result.stderr) == missing


@pytest.mark.parametrize(
    ("arguments", "phrase"),
    [
        ("-o a.npz", "name a line list"),
        ("co.par", "--output"),
        ("co.par -o a.npy", ".npz"),
        ("co.par ./co.par -o a.npz", "same line list"),
        ("co.par cut.par -o a.npz", "cut.par"),
        ("co.par --molecule H2O -o a.npz", "H2O"),
        ("co.par --wing 5 -o a.npz", "--range"),
        ("co.par --mass CO:1=28 -o a.npz", "not packed"),
        ("a.npz -o a.npz", "overwrite"),
    ],
)
def test_failed_pack_leaves_the_earlier_file(arguments, phrase):
    Path("cut.par").write_text(record(CO_LINES[0])[:40])
    Path("a.npz").write_text("earlier")
    before = files()
    refuse(f"pack {arguments}", phrase)
    assert (files(), Path("a.npz").read_text()) == (before, "earlier")


def test_info_says_whether_compressed_lists_are_read():
    Path("co.par.gz").write_bytes(gzip.compress(Path("co.par").read_bytes()))
    (formats,) = [line for line in succeed("info").stdout.splitlines() if "compressed" in line]
    if "gz" in formats:
        assert_array_equal(
            columns(f"spectrum co.par.gz {ONE_LAYER}"), columns(f"spectrum co.par {ONE_LAYER}")
        )
    else:
        refuse(f"spectrum co.par.gz {ONE_LAYER}", "gz")
