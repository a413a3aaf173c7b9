"""vecvoigt info, check and help."""

import os
import re
import shutil

import pytest
from support import EXAMPLES, refuse, run, succeed


def info(**variables):
    lines = succeed("info", env={**os.environ, **variables}).stdout.splitlines()
    return {name: value.strip() for name, value in (line.split(":") for line in lines)}


def test_info_shows_what_was_found_and_chosen():
    found = info()["instruction sets found"].split(", ")
    assert found[-1] == "portable"
    assert info()["instruction set chosen"] == found[0]
    assert info(VECVOIGT_ISA="portable")["instruction set chosen"] == "portable (by VECVOIGT_ISA)"
    assert info(OMP_NUM_THREADS="1")["threads"] == "1"


@pytest.mark.parametrize("arguments", ["info", "check", "eval --range 0:1 -n 2 --y 1"])
def test_unknown_instruction_set_lists_the_choices(arguments):
    refuse(arguments, "VECVOIGT_ISA", "portable", env={**os.environ, "VECVOIGT_ISA": "mmx"})


def test_check_covers_every_instruction_set():
    rows = [line.split() for line in succeed("check").stdout.splitlines() if line.endswith("ok")]
    assert {row[0] for row in rows} == set(info()["instruction sets found"].split(", "))
    assert {float(row[-4]) for row in rows} >= {1e-13, 1e-6, 2e-6}
    assert all(0 < float(error) <= float(row[-4]) for row in rows for error in row[-3:-1])


def rows_of(output, verdict):
    """The set, the call and the limit of each row with this verdict."""
    rows = [line.split() for line in output.splitlines() if line.endswith(verdict)]
    return {(row[0], " ".join(row[2:-4]), float(row[-4])) for row in rows}


def test_check_covers_every_family_of_functions():
    calls = {
        "one y, finest": [4e-15],
        "any z, y >= 0": [4e-15],
        "any z, y < 0": [4e-15],
        "erf family, real": [4e-15],
        "erf family, complex": [1e-13, 1e-6],
        "Hartmann-Tran": [1e-10, 1e-6],
        "spectrum, sparse": [1e-6],
        "spectrum, dense": [1e-6],
    }
    rows = rows_of(succeed("check").stdout, "ok")
    for isa in info()["instruction sets found"].split(", "):
        assert rows >= {(isa, call, limit) for call in calls for limit in calls[call]}


def test_point_calls_are_checked_on_the_default_instruction_set():
    output = succeed("check", env={**os.environ, "VECVOIGT_ISA": "portable"}).stdout
    rows = {row for row in rows_of(output, "ok") if row[1] == "point calls"}
    assert rows == {("portable", "point calls", 1e-13)}


def test_every_check_can_fail():
    result = run("check --max-error 1e-17")
    assert result.returncode == 1
    assert rows_of(result.stdout, "FAILED")
    assert not rows_of(result.stdout, "ok")


def test_check_fails_where_an_error_is_too_large():
    result = run("check --isa portable --max-error 1e-10")
    assert result.returncode == 1
    assert "out of tolerance" in result.stderr
    assert re.search(r"portable +double +one y, spline.* ok", result.stdout)
    assert re.search(r"portable +float.* FAILED", result.stdout)


def test_speed_shows_instruction_set_speed_and_error():
    result = run("check --speed --max-error 1e-17")
    assert result.returncode == 1
    assert "10,000,000 points" in result.stdout
    assert f"instruction set: {info()['instruction set chosen']}" in result.stdout
    assert "ns a point" in result.stdout
    errors = re.search(r"(\S+) in K, (\S+) in L", result.stdout).groups()
    assert all(1e-17 < float(error) <= 1e-13 for error in errors)


def test_version():
    assert succeed("--version").stdout == f"vecvoigt {info()['version']}\n"


@pytest.mark.parametrize("subcommand", ["", "eval", "spectrum", "pack", "info", "check"])
def test_help_has_examples(subcommand):
    assert f"Examples:\n  vecvoigt {subcommand}" in succeed(f"{subcommand} --help").stdout


def test_first_spectrum_example_runs():
    shutil.copy(EXAMPLES / "co_fundamental.par", "co.par")
    text = succeed("spectrum --help").stdout.replace("\\\n", "")
    succeed(text.split("Examples:\n  vecvoigt ")[1].splitlines()[0])
    assert os.path.getsize("co.svg") > 0
