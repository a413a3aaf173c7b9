"""Command lines of version 0.1.0 write what they wrote then. A format may only have gained."""

import shutil
from pathlib import Path

import numpy as np
import pytest
import xarray
from numpy.testing import assert_allclose
from support import EXAMPLES, columns, run, skip_without_netcdf, succeed

RELEASE = Path(__file__).resolve().parents[1] / "release"
STORED = RELEASE / "stored"
LINES = (RELEASE / "commands.txt").read_text().splitlines()
COMMANDS = dict(line.split(": ", 1) for line in LINES if not line.startswith("#"))


@pytest.fixture(autouse=True)
def inputs(folder):
    shutil.copytree(RELEASE / "inputs", ".", dirs_exist_ok=True)
    shutil.copy(EXAMPLES / "co_fundamental.par", "co.par")


def tolerance_of(arguments):
    """Each of the two versions may be off by its bound."""
    if arguments.startswith("spectrum") or "--tolerance 1e-6" in arguments:
        return 2e-6
    return 2e-11 if "--derivative" in arguments else 2e-13


def compare_csv(new, old, rtol):
    assert new.read_bytes().split(b"\n")[0] == old.read_bytes().split(b"\n")[0]
    values = [np.loadtxt(path, delimiter=",", skiprows=1) for path in (new, old)]
    assert values[0].shape == values[1].shape
    assert_allclose(*values, rtol=rtol)


def compare_npy(new, old, rtol):
    assert new.read_bytes().split(b"\n")[0] == old.read_bytes().split(b"\n")[0]
    assert_allclose(np.load(new), np.load(old), rtol=rtol)


def compare_netcdf(new, old, rtol):
    with xarray.open_dataset(new) as today, xarray.open_dataset(old) as then:
        for name, variable in then.variables.items():
            assert (today[name].dims, today[name].dtype) == (variable.dims, variable.dtype)
            assert variable.attrs.items() <= today[name].attrs.items()
            assert_allclose(today[name], variable, rtol=rtol)
        assert set(today.coords) >= set(then.coords)
        for name, value in then.attrs.items():
            assert type(today.attrs[name]) is type(value), name
            assert name in ("source", "instruction_set") or today.attrs[name] == value, name


@pytest.mark.parametrize("name", COMMANDS)
def test_output_is_as_it_was(name):
    output, arguments = Path(name), COMMANDS[name]
    if output.suffix == ".nc":
        skip_without_netcdf()
    printed = succeed(arguments, stdin=Path("x.txt").read_text()).stdout
    if name not in arguments.split():
        output.write_text(printed)
    compare = {".csv": compare_csv, ".npy": compare_npy, ".nc": compare_netcdf}[output.suffix]
    compare(output, STORED / name, tolerance_of(arguments))


def test_eval_reads_the_points_of_a_stored_result():
    shutil.copy(STORED / "pairs-out.csv", "old.csv")
    then = np.loadtxt("old.csv", delimiter=",", skiprows=1).T
    assert_allclose(columns("eval old.csv --derivative"), then, rtol=2e-11)


def test_spectrum_reads_the_grid_of_a_stored_result():
    shutil.copy(STORED / "room.csv", "old.csv")
    then = np.loadtxt("old.csv", delimiter=",", skiprows=1).T
    today = columns("spectrum co.par --grid old.csv --temperature 296 --pressure 1 -o -")
    assert_allclose(today, then, rtol=2e-6)


@pytest.mark.parametrize(
    ("arguments", "status"),
    [
        ("--version", 0),
        ("--help", 0),
        ("info", 0),
        ("check --isa portable --threads 1 --max-error 1e-30", 1),
        ("check --speed --help", 0),
        ("eval --range 1:0 --points 3 --y 1", 2),
        ("eval missing.txt --y 1", 1),
        ("spectrum co.par --grid grid.txt --temperature 296 --pressure 1 --plot only.svg", 0),
        ("spectrum x.txt --grid grid.txt --temperature 296 --pressure 1 -o a.csv", 1),
    ],
)
def test_exit_status_is_as_it_was(arguments, status):
    assert run(arguments).returncode == status
