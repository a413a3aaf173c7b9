"""vecvoigt spectrum: every flag against a sum by the definition, and every output's form."""

import os
import pty
import subprocess
import time
from pathlib import Path
from xml.etree import ElementTree

import numpy as np
import pytest
from numpy.testing import assert_allclose, assert_array_equal
from support import (
    CO,
    CO2_LINES,
    CO_LINES,
    COMMAND,
    EXAMPLES,
    GRID,
    ROOM,
    absorption,
    columns,
    cross_section,
    files,
    record,
    refuse,
    skip_without_netcdf,
    succeed,
    write_layers,
    write_lines,
)

BASE = f"spectrum co.par {GRID}"
SVG = "{http://www.w3.org/2000/svg}"


@pytest.mark.parametrize(
    ("flags", "settings"),
    [
        ("--pressure 1", {}),
        ("--pressure 0.1 --method direct --isa portable --threads 1", {"pressure": 0.1}),
        ("--pressure 506.625hPa --method fast", {"pressure": 0.5}),
        ("--pressure 2e5 --pressure-unit Pa", {"pressure": 2e5 / 101325}),
        ("--pressure 1 --self-fraction 25%", {"self_fraction": 0.25}),
        ("--pressure 1 --wing 0.5", {"wing": 0.5}),
        ("--pressure 1 --wing-halfwidths 7", {"wing": 0, "halfwidths": 7}),
        ("--pressure 1 --wing 0.38 --wing-halfwidths 7", {"wing": 0.38, "halfwidths": 7}),
        ("--pressure 0.1 --mass CO:1=14", {"pressure": 0.1, "mass": 14}),
    ],
)
def test_cross_section(flags, settings):
    grid, values = columns(f"{BASE} --temperature 296 {flags} -o -")
    assert_allclose(grid, np.linspace(2100, 2102, 201), rtol=1e-15)
    assert_allclose(values, cross_section(CO_LINES, grid, **settings), rtol=1e-6)


def test_tolerance():
    grid, values = columns(f"{BASE} {ROOM} --tolerance 1e-10 -o -")
    assert_allclose(values, cross_section(CO_LINES, grid), rtol=1e-10)


def test_pedestal():
    grid, values = columns(f"{BASE} {ROOM} --wing 1 --subtract-pedestal -o -")
    expected = cross_section(CO_LINES, grid, wing=1, pedestal=True)
    assert np.all(abs(values - expected) <= 1e-6 * cross_section(CO_LINES, grid, wing=1))


@pytest.mark.parametrize("text", ["100 50\n200 100\n400 200\n", "Q(T);T/K\n200;400\n50,0;100\n"])
def test_own_partition_sums(text):
    Path("q.txt").write_text(text)
    flags = f"{BASE} --pressure 1 --partition-sum co:1=q.txt -o -"
    grid, values = columns(f"{flags} --temperature 148")
    assert_allclose(values, cross_section(CO_LINES, grid, temperature=148, q_ratio=2), rtol=1e-6)
    refuse(f"{flags} --temperature 401", "401")


@pytest.mark.parametrize("points", [[2099, 2100.2, 2100.25, 2140], [2110, 2101, 2100.5], [2100]])
def test_any_sorted_grid(points):
    text = "wavenumber (cm-1)\n" + "\n".join(map(str, points))
    grid, values = columns(f"spectrum co.par --grid - {ROOM} -o - --plot a.svg", stdin=text)
    assert_array_equal(grid, points)
    assert_allclose(values, cross_section(CO_LINES, grid), rtol=1e-6)
    assert "nan" not in Path("a.svg").read_text()


def test_unsorted_grid_names_the_line():
    refuse(f"spectrum co.par --grid - {ROOM} -o -", "line 3", "sorted", stdin="1\n3\n2\n")


def test_several_molecules_and_lists():
    write_lines("co2.par", CO2_LINES)
    both = f"spectrum co.par co2.par {GRID} {ROOM} -o -"
    refuse(both, "CO2, CO", "--molecule")
    grid, values = columns(f"{both} --molecule co2")
    assert_allclose(values, cross_section(CO2_LINES, grid), rtol=1e-6)
    assert_array_equal(columns(f"{both} --molecule 2")[1], values)

    both += " --quantity absorption-coefficient --mole-fraction CO=0.25"
    refuse(both, "--mole-fraction CO2=")
    co, co2 = absorption(CO_LINES, grid, 0.25), absorption(CO2_LINES, grid, 0.5)
    assert_allclose(columns(f"{both} --molecule CO")[1], co, rtol=1e-6)
    assert_allclose(columns(f"{both},CO2=50%")[1], co + co2, rtol=1e-6)
    assert_allclose(columns(f"{both} --mole-fraction CO2=0.5")[1], co + co2, rtol=1e-6)


def test_line_list_on_standard_input():
    grid, values = columns(f"spectrum - {GRID} {ROOM} -o -", stdin=Path("co.par").read_text())
    assert_allclose(values, cross_section(CO_LINES, grid), rtol=1e-6)


@pytest.mark.parametrize("whole_path", ["", "--whole-path"])
def test_path_quantities_from_columns(whole_path):
    layers = "No.,T,p,CO (ppm),Path length [m],CO_2\n1,296,1,100,2,0\n2,296,0.5,300,5,0\n"
    flags = f"{BASE} --layers - {whole_path} -o - --quantity"
    grid, *depths = columns(f"{flags} optical-depth", stdin=layers)
    expected = [200 * absorption(CO_LINES, grid, 1e-4), 500 * absorption(CO_LINES, grid, 3e-4, 0.5)]
    assert_allclose(depths, [sum(expected)] if whole_path else expected, rtol=1e-6)
    transmittances = columns(f"{flags} transmittance", stdin=layers)[1:]
    assert_allclose(transmittances, np.exp(-np.array(depths)), rtol=1e-14)


def test_path_quantities_from_flags():
    flags = "--quantity optical_depth --mole-fraction CO=100ppb --path-length 2km"
    grid, depth = columns(f"{BASE} {ROOM} {flags} -o -")
    assert_allclose(depth, 2e5 * absorption(CO_LINES, grid, 1e-7), rtol=1e-6)


def test_csv_and_npy_have_the_documented_form():
    write_layers(2)
    succeed(f"{BASE} --layers layers.csv -o a.npy")
    succeed(f"{BASE} --layers layers.csv -o a.csv")
    array = np.load("a.npy")
    assert (array.shape, array.dtype, array.flags.c_contiguous) == ((3, 201), np.float64, True)
    assert_allclose(array[1], cross_section(CO_LINES, array[0]), rtol=1e-6)
    assert_array_equal(np.loadtxt("a.csv", delimiter=",", skiprows=1).T, array)
    assert Path("a.csv").read_text().splitlines()[0] == (
        "wavenumber (cm-1),cross_section_1 (cm2/molecule),cross_section_2 (cm2/molecule)"
    )


def test_netcdf_opens_in_xarray():
    skip_without_netcdf()
    import xarray

    write_layers(2)
    flags = f"{BASE} --layers layers.csv --wing 10"
    succeed(f"{flags} -o a.nc")
    with xarray.open_dataset("a.nc") as data:
        assert data.cross_section.dims == ("layer", "wavenumber")
        assert_array_equal(
            np.vstack([data.wavenumber, data.cross_section]), columns(f"{flags} -o -")
        )
        assert {name: data[name].units for name in data.cross_section.coords} == {
            "wavenumber": "cm-1",
            "layer": "1",
            "temperature": "K",
            "pressure": "atm",
            "self_fraction": "1",
        }
        assert_array_equal(
            [data.layer, data.temperature, data.pressure], [[1, 2], [296, 256], [1, 0.9]]
        )
        assert data.cross_section.units == "cm2/molecule"
        settings = {"vecvoigt_format_version": 1, "wing": 10, "tolerance": 1e-6, "step": 0.01}
        settings.update(molecules="CO", line_lists="co.par", lines_used=3, lines_read=4)
        assert {name: data.attrs[name] for name in settings} == settings

    flags += " --quantity transmittance --whole-path --mole-fraction CO=1e-4 --path-length 1m"
    succeed(f"{flags} -o a.nc")
    with xarray.open_dataset("a.nc") as data:
        assert_array_equal(data.transmittance, columns(f"{flags} -o -")[1])
        assert_array_equal([data.path_length, data.mole_fraction_CO], [[100, 100], [1e-4, 1e-4]])


def curves_and_text(name):
    root = ElementTree.parse(name).getroot()
    curves = [
        np.array([point.split(",") for point in line.get("points").split()], dtype=float)
        for line in root.iter(f"{SVG}polyline")
    ]
    return curves, ["".join(text.itertext()) for text in root.iter(f"{SVG}text")]


@pytest.mark.parametrize("scale", ["linear", "log"])
def test_plot_keeps_narrow_lines_among_a_million_points(scale):
    flags = "--range 2000:3000 --step 0.001 --temperature 296 --pressure 1e-5"
    succeed(f"spectrum co.par {flags} --plot a.svg --plot-scale {scale}")
    (curve,), texts = curves_and_text("a.svg")
    assert {"Wavenumber (cm⁻¹)", "Cross-section (cm²/molecule)", "2000", "3000"} <= set(texts)
    assert ("10−20" in texts) == (scale == "log")
    assert os.path.getsize("a.svg") < 200_000
    (left, right), bottom = curve[[0, -1], 0], curve[:, 1].max()
    wavenumbers = 2000 + 1000 * (curve[:, 0] - left) / (right - left)
    heights = [bottom - curve[abs(wavenumbers - line[1]) < 0.3, 1].min() for line in CO_LINES]
    if scale == "linear":  # a Doppler line's peak goes as intensity / wavenumber
        peaks = np.array([line[2] / line[1] for line in CO_LINES])
        assert_allclose(np.divide(heights, max(heights)), peaks / peaks.max(), rtol=0.03)
    assert min(heights) > 30


def test_plot_of_many_layers_says_which_it_shows():
    write_layers(50)
    succeed(f"{BASE} --layers layers.csv --plot a.svg")
    curves, texts = curves_and_text("a.svg")
    assert len(curves) == 20
    assert {"20 of 50 layers", "1: 296 K, 1 atm", "50: 217.6 K, 0.387 atm"} <= set(texts)


def test_summary_and_quiet():
    assert "3 lines used of 4 lines read" in succeed(f"{BASE} {ROOM} -o a.npy").stderr
    assert succeed(f"{BASE} {ROOM} -o a.npy --quiet").stderr == ""


@pytest.mark.parametrize("scale", ["linear", "log"])
def test_no_line_in_range_is_a_warning(scale):
    flags = f"--range 10:11 --step 0.5 {ROOM} -o a.npy --plot a.svg --plot-scale {scale} -q"
    assert "warning: no line reaches" in succeed(f"spectrum co.par {flags}").stderr
    assert_array_equal(np.load("a.npy"), [[10, 10.5, 11], [0, 0, 0]])
    assert np.isfinite(curves_and_text("a.svg")[0][0]).all()


def test_unknown_line_parameters_warn_once_where_they_count():
    write_lines("co.par", [(CO, 2101 + i / 10, 1e-20, 0.05, 0, -1, 0.7, 0) for i in range(2)])
    assert "warning" not in succeed(f"{BASE} {ROOM} -o a.npy").stderr
    write_layers(3)
    messages = succeed(f"{BASE} --layers layers.csv --self-fraction 0.1 -o a.npy -q").stderr
    width, energy = messages.splitlines()
    assert "self-broadened width is 0 (unknown) in 2 lines" in width
    assert "energy is unknown (negative) in 2 lines" in energy


def test_terminal_shows_progress_of_reading():
    Path("many.par").write_text(record(CO_LINES[0]) * 100_000)
    controller, terminal = pty.openpty()
    # The first list arrives after the progress line's delay.
    command = [COMMAND, "spectrum", "-", "many.par", *f"{GRID} {ROOM} -o a.npy".split()]
    with subprocess.Popen(command, stdin=subprocess.PIPE, stderr=terminal) as process:
        os.close(terminal)
        process.stdin.write(record(CO_LINES[0]).encode() * 1000)  # more than a pipe holds
        process.stdin.flush()
        time.sleep(0.5)
        process.stdin.close()
        assert b"Reading [" in os.read(controller, 1000)
    os.close(controller)


def test_terminal_shows_progress():
    write_layers(20_000)
    flags = "--range 2000:2300 --step 0.001 --layers layers.csv --method direct --plot a.svg"
    controller, terminal = pty.openpty()
    command = [COMMAND, "spectrum", EXAMPLES / "co_fundamental.par", *flags.split()]
    with subprocess.Popen(command, stderr=terminal) as process:
        os.close(terminal)
        try:
            assert b"%" in os.read(controller, 1000)
        finally:
            process.terminate()
    os.close(controller)


@pytest.mark.parametrize(
    ("arguments", "phrase"),
    [
        (f"{GRID} {ROOM}", "name a line list"),
        (f"absent.par {GRID} {ROOM}", "absent.par"),
        (f"layers.csv {GRID} {ROOM}", "layers.csv"),
        (f"odd.par {GRID} {ROOM}", "isotopologue"),
        (f"co.par ./co.par {GRID} {ROOM}", "same line list"),
        (f"co.par --range 2102:2100 --step 0.01 {ROOM}", "reversed"),
        (f"co.par --range 2100:2100 --step 0.01 {ROOM}", "empty"),
        (f"co.par --range 2100:2102 --step 1e-12 {ROOM}", "points"),
        (f"co.par --range 2100:2102 --step -1 {ROOM}", "--step"),
        (f"co.par --range 2100:2102 {ROOM}", "--step"),
        (f"co.par {ROOM}", "--range"),
        (f"co.par {GRID} --temperature 296", "--pressure"),
        (f"co.par {GRID} {ROOM} --layers layers.csv", "--layers"),
        (f"co.par {GRID} --temperature 20000 --pressure 1", "20000"),
        (f"co.par {GRID} --temperature -5 --pressure 1", "--temperature"),
        (f"co.par {GRID} --temperature 296 --pressure -1", "--pressure"),
        (f"co.par {GRID} --temperature 296 --pressure 1psi", "atm, hPa"),
        (f"co.par {GRID} {ROOM} --self-fraction 2", "--self-fraction"),
        (f"co.par {GRID} {ROOM} --wing 0", "--wing"),
        (f"co.par {GRID} {ROOM} --tolerance 1e-12", "tolerance"),
        (f"co.par {GRID} {ROOM} --molecule H2O", "only of CO"),
        (f"co.par {GRID} {ROOM} --molecule steam", "'steam'"),
        (f"co.par {GRID} {ROOM} --mole-fraction CO=0.1", "--quantity"),
        (f"co.par {GRID} {ROOM} --mole-fraction CO=0.1,co=0.2", "twice"),
        (f"co.par {GRID} {ROOM} --path-length 1", "--quantity"),
        (f"co.par {GRID} {ROOM} --whole-path", "--quantity"),
        (f"co.par {GRID} {ROOM} --quantity transmittance --mole-fraction CO=1", "--path-length"),
        (f"co.par {GRID} {ROOM} --partition-sum q.txt", "CO:1="),
        (f"co.par {GRID} {ROOM} --partition-sum CO:1=layers.csv", "no column Q"),
        (f"co.par {GRID} {ROOM} --plot a.png", ".svg"),
        (f"co.par {GRID} {ROOM} --plot-scale log", "--plot"),
    ],
)
def test_refusal_names_the_cause_and_writes_nothing(arguments, phrase):
    write_layers(2)
    Path("odd.par").write_text(record((43, *CO_LINES[0][1:]), isotopologue=9))
    before = files()
    refuse(f"spectrum {arguments} -o a.npy", phrase)
    assert files() == before
