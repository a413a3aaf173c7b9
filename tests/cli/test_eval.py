"""vecvoigt eval: its values, its outputs and its refusals."""

import math
from pathlib import Path

import numpy as np
import pytest
from numpy.testing import assert_allclose, assert_array_equal
from support import columns, integral, refuse, succeed

RANGE = "eval --range -6.1:7 --points 101 --y 0.5"


@pytest.mark.parametrize(
    ("flags", "tolerance"),
    [
        ("", 1e-13),
        ("--method spline --threads 1", 1e-13),
        ("--method table-free --isa portable", 1e-13),
        ("--tolerance 1e-6", 1e-6),
        ("--method paper", 1e-8),
        ("--method paper-dense", 1e-10),
    ],
)
def test_range_meets_the_tolerance(flags, tolerance):
    x, k, im = columns(f"{RANGE} {flags}")
    assert_array_equal(x, np.linspace(-6.1, 7, 101))
    assert_allclose(k, integral(x + 0.5j).real, rtol=tolerance)
    assert_allclose(im, integral(x + 0.5j).imag, rtol=tolerance)


@pytest.mark.parametrize("flags", ["--tolerance 1e-6", "--method paper"])
def test_options_reach_the_library(flags):
    assert not np.array_equal(columns(f"{RANGE} {flags}"), columns(RANGE))


def test_step_includes_both_ends_and_y_may_be_zero():
    x, k = columns("eval --range 0:0.3 --step 0.1 --y 0 --part K")
    assert_allclose(x, [0, 0.1, 0.2, 0.3], rtol=1e-15)
    assert_allclose(k, np.exp(-x * x), rtol=1e-13)


@pytest.mark.parametrize(
    ("flags", "header"),
    [
        ("", "K,L"),
        ("--part K", "K"),
        ("--part l", "L"),
        ("--derivative", "K,L,dK/dx,dL/dx"),
        ("--part L --derivative", "L,dL/dx"),
    ],
)
@pytest.mark.parametrize(("y", "text"), [("--y 0.75", "1.5\n-3\n"), ("", "1.5 0.75\n-3 0.75\n")])
def test_columns_are_what_the_header_says(flags, header, y, text):
    z = np.array([1.5, -3]) + 0.75j
    w, derivative = integral(z), -integral(z, power=2)
    expected = {"x": z.real, "y": z.imag, "K": w.real, "L": w.imag}
    expected.update({"dK/dx": derivative.real, "dL/dx": derivative.imag})
    names = ("x," if y else "x,y,") + header
    assert succeed(f"eval {y} {flags}", stdin=text).stdout.splitlines()[0] == names
    values = columns(f"eval {y} {flags}", stdin=text)
    assert_allclose(values, [expected[name] for name in names.split(",")], rtol=1e-11)


def test_lower_half_plane_and_special_values():
    _, _, k, im = columns("eval -", stdin="0 -2\ninf 1\nnan 1\n")
    assert_allclose(k, [math.exp(4) * math.erfc(-2), 0, math.nan], rtol=1e-13)
    assert_array_equal(im, [0, 0, math.nan])


@pytest.mark.parametrize(
    ("arguments", "x"), [("1 0.5", 1), ("-2.5 .5", -2.5), ("-.5 5e-1", -0.5), ("3 --y 0.5", 3)]
)
def test_one_point(arguments, x):
    values = columns(f"eval {arguments}")[:, 0]
    assert values[0] == x
    assert_allclose(values[-2] + 1j * values[-1], integral(x + 0.5j), rtol=1e-13)


def test_file_may_be_named_like_a_number():
    Path("1").write_text("7\n")
    assert columns("eval 1 --y 0.5")[0] == [7]


def test_csv_and_npy_keep_every_bit():
    x = np.random.default_rng(1).integers(0, 2**64, 40_000, dtype=np.uint64).view(np.float64)
    x = np.append(x[~np.isnan(x)], [5e-324, -0.0, 1.7976931348623157e308, 1.013, 0.1])
    Path("x.txt").write_text("\n".join(map(repr, x.tolist())))
    succeed("eval x.txt --y 1e-3 --output w.npy")
    succeed("eval x.txt --y 1e-3 --output w.csv")
    binary = np.load("w.npy")
    assert binary.shape == (3, x.size)
    assert binary[0].tobytes() == x.tobytes()
    assert np.loadtxt("w.csv", delimiter=",", skiprows=1).T.tobytes() == binary.tobytes()
    assert succeed("eval w.csv --y 1e-3").stdout == Path("w.csv").read_text()


@pytest.mark.parametrize(
    ("arguments", "phrase"),
    [
        ("eval --range 1:0 -n 3 --y 1", "--range: '1:0' is reversed"),
        ("eval --range 1 -n 3 --y 1", "FIRST:LAST"),
        ("eval --range 0:nan -n 3 --y 1", "finite"),
        ("eval --range -1e308:1e308 -n 3 --y 1", "too large"),
        ("eval --range 0:1 --y 1", "--points or --step"),
        ("eval --range 0:1 -n 3 --step 1 --y 1", "--points or --step"),
        ("eval --range 0:1 -n 3", "--y"),
        ("eval --range 0:1 -n 1 --y 1", "--points"),
        ("eval --range 0:1 -n -5 --y 1", "--points"),
        ("eval --range 0:1 -n 2.5 --y 1", "--points"),
        ("eval --range 0:1 -n 1e15 --y 1", "limit"),
        ("eval --range 0:1 --step 0 --y 1", "--step"),
        ("eval --points 3", "needs --range"),
        ("eval --y 1,5", "--y: '1,5'"),
        (f"{RANGE} x.txt", "not both"),
        (f"{RANGE} --tolerance 1e-20", "tolerance"),
        (f"{RANGE} --tolerance 0", "--tolerance"),
        (f"{RANGE} --threads 0", "--threads"),
        (f"{RANGE} --isa mmx", "portable"),
        (f"{RANGE} --method best", "table-free"),
        (f"{RANGE} --output w.txt", ".csv or .npy"),
        (f"{RANGE} --colour", "--colour"),
        ("eval 1", "needs x and y"),
        ("eval 1 2 3", "one point"),
        ("eval 1 2 --y 3", "leave one out"),
        ("eval a.txt b.txt", "'a.txt' is not a number"),
        ("evaluate", "'evaluate' (did you mean eval?)"),
        ("sepctrum co.par --step 1", "did you mean spectrum?"),
        ("spectrum co.par --temprature 296", "did you mean --temperature?"),
        ("spectrum co.par --pres=1", "did you mean --pressure or --pressure-unit?"),
        ("spectrum co.par --path_length 1", "did you mean --path-length?"),
        ("spectrum co.par --isotope 1", "did you mean --isotopologue?"),
        ("spectrum co.par --resolution 1e5", "did you mean --resolving-power?"),
        ("--threads 2 eval 1 1", "'--threads' must come after the subcommand eval"),
        ("--verison", "did you mean --version?"),
        ("eval --colour", "no flag '--colour'; see 'vecvoigt eval --help'"),
        ("", "subcommand"),
    ],
)
def test_bad_argument_is_named(arguments, phrase):
    assert refuse(arguments, phrase).returncode == 2


def test_unreadable_file_is_named():
    assert refuse("eval absent.txt --y 1", "absent.txt", "No such file").returncode == 1
    refuse("eval . --y 1", "Is a directory")
