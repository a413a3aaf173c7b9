"""vecvoigt table. Its runs under mpirun are in test_mpi.py."""

import os
import resource
import signal
import subprocess
import time
from pathlib import Path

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
    MASSES,
    columns,
    cross_section,
    files,
    refuse,
    skip_without_hdf5,
    succeed,
    with_faults,
    write_exomol_set,
    write_lines,
    write_table,
)

AXES = "--temperatures 296,500,1000 --pressures 0.001bar,1bar"
BAND = "band.par --range 2100:2130"


@pytest.fixture(autouse=True)
def band():
    skip_without_hdf5()
    os.symlink(EXAMPLES / "co_fundamental.par", "band.par")


def table(arguments, **options):
    """The datasets, their units and the attributes of the root."""
    h5py = pytest.importorskip("h5py")
    succeed(f"table {arguments} -o a.h5", **options)
    with h5py.File("a.h5") as file:
        units = {name: file[name].attrs["units"] for name in file if "units" in file[name].attrs}
        return {**{name: file[name][()] for name in file}, "units": units, **file.attrs}


def test_layout_of_cross_sections():
    data = table(f"co.par {GRID} {AXES} --doi 10.0000/example")
    assert data["xsecarr"].shape == (2, 3, 201)
    assert data["p"].tolist() == [0.001, 1]
    assert data["t"].tolist() == [296, 500, 1000]
    assert_allclose(data["bin_edges"], np.linspace(2100, 2102, 201), rtol=1e-15)
    expected = cross_section(CO_LINES, data["bin_edges"], 1 / 1.01325)
    assert_allclose(data["xsecarr"][1, 0], expected, rtol=1e-6)
    assert data["mol_name"].tolist() == [b"CO"]
    assert data["mol_mass"].tolist() == [MASSES[CO]]
    assert data["DOI"].tolist() == [b"10.0000/example"]
    # A string of fixed length would be bytes.
    assert data["units"] == {
        "p": "bar",
        "t": "K",
        "bin_edges": "cm^-1",
        "xsecarr": "cm^2/molecule",
        "mol_mass": "AMU",
    }
    assert (data["format"], data["format_version"]) == ("vecvoigt opacity table", 1)
    assert (data["wing"], data["tolerance"], data["broadening"]) == (25, 1e-6, "air=1")


@pytest.mark.parametrize(
    ("flags", "attributes"),
    [
        ("--wing 3 --subtract-pedestal", {"wing": 3, "subtract_pedestal": 1}),
        ("--wing-halfwidths 20 --tolerance 1e-9", {"wing_halfwidths": 20, "tolerance": 1e-9}),
        ("--broadening H2=0.85,He=0.15", {"broadening": "H2=0.85,He=0.15"}),
        ("--self-fraction 0.3 --mass CO:1=30", {"self_fraction": 0.3, "mol_mass": 30}),
        ("--profile sdv --line-mixing", {"profile": "sdv", "line_mixing": 1}),
        ("--profile ht", {"profile": "ht", "line_mixing": 0}),
    ],
)
def test_values_are_those_of_spectrum(flags, attributes):
    more = {"gamma_H2": 0.1, "gamma_SDV_0_air_296": 0.06, "gamma_SDV_2_air_296": 0.007}
    more |= {"gamma_HT_0_air_296": 0.05, "y_air": -0.05}
    write_table("lines.csv", CO_LINES, **{name: [value] * 3 for name, value in more.items()})
    layers = "T,p (bar)\n" + "".join(f"{t},{p}\n" for p in (0.001, 1) for t in (296, 500, 1000))
    grid, *rows = columns(f"spectrum lines.csv {GRID} {flags} --layers - -o -", stdin=layers)
    data = table(f"lines.csv {GRID} {flags} {AXES}")
    assert_array_equal(data["bin_edges"], grid)
    assert_array_equal(data["xsecarr"].reshape(6, -1), rows)
    assert {name: data[name] for name in attributes} == attributes


def test_axes_are_sorted_and_take_units():
    expected = table(f"co.par {GRID} {AXES}")
    np.savetxt("grid.txt", expected["bin_edges"][::-1])
    data = table(
        "co.par --grid grid.txt --temperatures 1000,296 --temperatures 500K "
        "--pressures 1bar,0.001 --pressure-unit bar"
    )
    for name in ("p", "t", "bin_edges", "xsecarr"):
        assert_array_equal(data[name], expected[name])
    pressures = table(f"co.par {GRID} --temperatures 296 --pressures 1atm,3Pa,70hPa")["p"]
    assert pressures.tolist() == [3e-5, 0.07, 1.01325]
    assert table(f"co.par {GRID} --temperatures 296 --pressures 2")["p"].tolist() == [2.0265]


def test_name_and_mass():
    write_exomol_set("set", mass=27.9)
    data = table(f"set {GRID} --temperatures 500 --pressures 1")
    assert (data["mol_name"], data["mol_mass"], data["DOI"]) == (b"AlH", 27.9, b"")
    # HITRAN's intensities are per molecule of the natural mixture.
    assert table(f"band.par {GRID} {AXES} --isotopologue 2")["mol_mass"] == MASSES[CO]


def test_range_without_lines_gives_zeros_and_a_warning():
    arguments = f"co.par --range 10:11 --step 0.1 {AXES}"
    data = table(arguments)
    assert (data["mol_name"], data["xsecarr"].any()) == (b"CO", False)
    assert "no line reaches" in succeed(f"table {arguments} -o a.h5").stderr


def plain_k(grid, spectrum, edges, g):
    borders = np.concatenate([grid[:1], (grid[1:] + grid[:-1]) / 2, grid[-1:]])
    order = np.argsort(spectrum)
    for low, high in zip(edges, edges[1:]):
        shares = np.diff(np.clip(borders, low, high)) / (high - low)
        yield spectrum[order][np.searchsorted(np.cumsum(shares[order]), g)]


@pytest.mark.parametrize("flags", ["--resolving-power 1e6", "--step 0.003 --wing 0.2"])
def test_k_is_the_sorted_spectrum(flags):
    fine = table(f"{BAND} {flags} {AXES}")
    data = table(f"{BAND} {flags} {AXES} --k-table 1000")
    edges = data["bin_edges"]
    assert_allclose(edges, 2100 * np.exp(np.arange(15) / 1000), rtol=1e-15)
    assert_allclose(data["bin_centers"], (edges[1:] + edges[:-1]) / 2, rtol=1e-15)
    roots, weights = np.polynomial.legendre.leggauss(8)
    g = np.concatenate([0.45 + 0.45 * roots, 0.95 + 0.05 * roots])
    assert_allclose(data["samples"], g, rtol=1e-14)
    assert_allclose(data["weights"], np.concatenate([0.45 * weights, 0.05 * weights]), rtol=1e-13)
    assert (data["ngauss"], data["kcoeff"].shape) == (16, (2, 3, 14, 16))
    assert data["units"]["kcoeff"] == "cm^2/molecule"
    assert "xsecarr" not in data
    for layer in np.ndindex(2, 3):
        expected = list(plain_k(fine["bin_edges"], fine["xsecarr"][layer], edges, g))
        assert_array_equal(data["kcoeff"][layer], expected)


def test_summary_and_warnings():
    arguments = f"table {BAND} --step 0.05 {AXES} -o a.hdf5"
    messages = succeed(f"{arguments} --k-table 1000").stderr
    assert "3 temperatures (296 to 1000 K) at 2 pressures (0.001 to 1 bar)" in messages
    assert "14 bins, 2100 to 2129.6" in messages
    assert "has only 42 points" in messages
    assert succeed(f"{arguments} --quiet").stderr == ""
    in_hpa = f"table co.par {GRID} --temperatures 296 --pressures 500,1000 -o a.h5"
    assert "is taken in atm" in succeed(in_hpa).stderr


@pytest.mark.parametrize("flags", ["", "--k-table 500"])
def test_threads_and_time_change_no_byte(flags):
    arguments = f"table band.par --range 2000:2300 --step 0.002 {AXES} {flags}"
    succeed(f"{arguments} --threads 1 -o a.h5")
    time.sleep(1)
    succeed(f"{arguments} --threads 3 -o b.h5")
    assert Path("a.h5").read_bytes() == Path("b.h5").read_bytes()


def test_no_locks_are_needed():
    assert table(f"co.par {GRID} {AXES}", env=with_faults())["xsecarr"].all()


def peak_memory(arguments):
    """In MB."""
    process = subprocess.Popen([COMMAND, *arguments.split()])
    _, status, usage = os.wait4(process.pid, 0)
    assert status == 0
    return usage.ru_maxrss / 1000


def test_memory_does_not_grow_with_the_layers():
    arguments = "table co.par --range 2000:2300 --step 0.001 --pressures 1 -q -o a.h5 --threads 2"
    few = peak_memory(f"{arguments} --temperatures 300,400,500,600")
    many = peak_memory(f"{arguments} --temperatures " + ",".join(map(str, range(300, 360))))
    size = os.path.getsize("a.h5") / 1e6
    os.remove("a.h5")
    assert many - few < size / 3


@pytest.fixture
def earlier():
    Path("a.h5").write_text("earlier")
    write_lines("co2.par", CO2_LINES)
    os.mkdir("folder.h5")
    os.mkfifo("pipe.h5")
    os.symlink("co.par", "link.h5")
    before = files()
    yield
    assert files() == before
    assert Path("a.h5").read_text() == "earlier"


@pytest.mark.usefixtures("earlier")
class TestFailure:
    @pytest.mark.parametrize(
        ("flags", "phrase"),
        [
            ("--temperatures 300", "--pressures"),
            ("--pressures 1", "--temperatures"),
            ("--temperatures 300,,400 --pressures 1", "--temperatures"),
            ("--temperatures 300,300 --pressures 1", "300 K is given twice"),
            ("--temperatures 300,-5 --pressures 1", "not positive"),
            ("--temperatures 300,1e5 --pressures 1", "partition sum"),
            ("--temperatures 300 --pressures 1bar,1000hPa", "1 bar is given twice"),
            ("--temperatures 300 --pressures 0,1", "a pressure is 0"),
            ("--temperatures 300 --pressures 0.001,1bar", "0.001 has no unit"),
            ("--temperatures 300 --pressures 1bar --pressure-unit Pa", "says bar"),
            (f"{AXES} --k-table 100", "wider than the grid"),
            (f"{AXES} --k-table 1e300", "more bins than the grid has points"),
            (f"{AXES} --k-table 0", "--k-table"),
            (f"{AXES} --broadening H2=0.5", "add up to 0.5"),
            (f"{AXES} co2.par", "choose one with --molecule"),
            (f"{AXES} absent.par", "absent.par"),
        ],
    )
    def test_arguments(self, flags, phrase):
        refuse(f"table co.par {GRID} {flags} -o a.h5", phrase)

    @pytest.mark.parametrize(
        ("output", "phrase"),
        [
            ("", "give --output"),
            ("-o a.nc", "must end in .h5"),
            ("-o absent/a.h5", "cannot write absent/a.h5"),
            ("-o folder.h5", "not a regular file"),
            ("-o pipe.h5", "not a regular file"),
            ("-o link.h5", "would overwrite the input"),
        ],
    )
    def test_output(self, output, phrase):
        refuse(f"table co.par {GRID} {AXES} {output}", phrase)

    # LLVM's OpenMP runtime needs a file of 1 kB for itself.
    @pytest.mark.parametrize("size", [2_000, 100_000])
    def test_full_disk(self, size):
        def limit():
            resource.setrlimit(resource.RLIMIT_FSIZE, (size, size))

        refuse(f"table {BAND} --step 0.01 {AXES} -o a.h5", "cannot write", "a.h5", preexec_fn=limit)

    @pytest.mark.parametrize("fault", ["full disk", signal.SIGTERM, signal.SIGKILL])
    def test_fault_between_two_rows(self, fault):
        temperatures = ",".join(map(str, range(300, 2300)))
        arguments = f"table {BAND} --step 1e-4 --k-table 1000 --temperatures {temperatures}"
        arguments += " --pressures 1,2,3,4 --threads 1 -o a.h5"
        process = subprocess.Popen([COMMAND, *arguments.split()], stderr=subprocess.PIPE, text=True)
        counters = Path(f"/proc/{process.pid}/io")
        if not counters.exists():
            process.kill()
            pytest.skip("the system does not say how much a process has written")
        while int(counters.read_text().split("wchar:")[1].split()[0]) < 60_000:
            assert process.poll() is None
            time.sleep(0.01)
        if fault == "full disk":
            resource.prlimit(process.pid, resource.RLIMIT_FSIZE, (1000, 1000))
            assert "cannot write a.h5" in process.communicate(timeout=60)[1]
            assert process.returncode == 1
            return
        process.send_signal(fault)
        assert process.wait(timeout=60) == -fault
        if fault == signal.SIGKILL and not has_unnamed_files():
            next(Path().glob(".vecvoigt-*.tmp")).unlink()


def has_unnamed_files():
    try:
        os.close(os.open(".", os.O_TMPFILE | os.O_RDWR))
    except OSError:
        return False
    return True
