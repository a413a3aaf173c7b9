"""An output appears whole or not at all, and never in the place of an input."""

import os
import resource
import signal
import subprocess
import sys
import tempfile
import time
from pathlib import Path

import numpy as np
import pytest
from support import (
    COMMAND,
    EXAMPLES,
    GRID,
    ROOM,
    files,
    refuse,
    run,
    skip_without_netcdf,
    succeed,
    with_faults,
    write_layers,
)

BASE = f"spectrum co.par {GRID} {ROOM}"


@pytest.fixture(params=["a.csv", "a.npy", "a.nc"])
def earlier(request):
    """The name of an earlier result. A failed run must leave it and the folder as they were."""
    if request.param == "a.nc":
        skip_without_netcdf()
    write_layers(400)
    for name in (request.param, "a.svg"):
        Path(name).write_text("earlier")
    before = files()
    yield request.param
    assert files() == before
    assert Path(request.param).read_text() == Path("a.svg").read_text() == "earlier"


def limit_file_size(size):
    return lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (size, size))


# LLVM's OpenMP runtime needs a file of 1 kB for itself.
@pytest.mark.parametrize("size", [2_000, 5_000, 300_000])
def test_full_disk(earlier, size):
    arguments = f"spectrum co.par {GRID} --layers layers.csv -o {earlier} --plot a.svg"
    refuse(arguments, "cannot write", earlier, preexec_fn=limit_file_size(size))


def test_failed_plot_keeps_the_earlier_data_too():
    Path("a.npy").write_text("earlier")
    refuse(f"{BASE} -o a.npy --plot a.svg", "a.svg", preexec_fn=limit_file_size(4000))
    assert files() == ["a.npy", "co.par"]
    assert Path("a.npy").read_text() == "earlier"


def broken_disk():
    return {**with_faults(), "VECVOIGT_BROKEN_DISK": "1"}


def test_spectrum_is_on_the_disk_before_it_replaces_the_earlier_one(earlier):
    refuse(f"{BASE} -o {earlier} --plot a.svg", "Input/output error", env=broken_disk())


def test_write_that_is_lost_while_the_work_goes_on_is_an_error_too(earlier):
    arguments = f"spectrum co.par --range 2000:2300 --step 0.0005 {ROOM} -o {earlier}"
    refuse(arguments, "Input/output error", env=broken_disk())


@pytest.mark.parametrize("arguments", ["eval 1 0.5 -o a.csv", "pack co.par -o a.npz"])
def test_other_outputs_are_on_the_disk_first_too(arguments):
    output = Path(arguments.split()[-1])
    output.write_text("earlier")
    refuse(arguments, "Input/output error", env=broken_disk())
    assert (files(), output.read_text()) == ([output.name, "co.par"], "earlier")


@pytest.mark.parametrize("arguments", [f"{BASE} -o a.npy", "pack co.par -o a.npz"])
def test_file_of_another_user_in_a_sticky_folder_is_refused_before_the_work(arguments):
    with tempfile.TemporaryDirectory() as shared:
        os.chmod(shared, 0o1777)
        as_nobody = {"cwd": shared, "user": 65534}
        try:
            run("info", **as_nobody).check_returncode()
        except (OSError, subprocess.CalledProcessError):
            pytest.skip("the command cannot be run as another user")
        output = Path(shared, arguments.split()[-1])
        output.write_text("earlier")
        output.chmod(0o666)
        # Had the work started, this would be the error.
        Path(shared, "co.par").write_text("not a line list")
        refuse(arguments, "another user", "sticky", **as_nobody)
        assert output.read_text() == "earlier"


def test_bad_line(earlier):
    Path("co.par").write_text(Path("co.par").read_text() + " 51 2100.000000 1.0")
    refuse(f"{BASE} -o {earlier} --plot a.svg", "co.par", "5")


def start_long_run(output, ignored=()):
    """Returns once the run has a temporary file for the output and one for the plot."""

    def set_signals():
        for number in (signal.SIGINT, signal.SIGTERM, signal.SIGHUP):
            signal.signal(number, signal.SIG_IGN if number in ignored else signal.SIG_DFL)

    Path("co.par").write_text((EXAMPLES / "co_fundamental.par").read_text() * 100)
    flags = f"--range 2000:2300 --step 0.05 --layers layers.csv --method direct -o {output}"
    command = [COMMAND, "spectrum", "co.par", *flags.split(), "--plot", "a.svg"]
    process = subprocess.Popen(command, preexec_fn=set_signals)
    while sum(name.endswith(".tmp") for name in files()) < 2:
        assert process.poll() is None
        time.sleep(0.01)
    return process


@pytest.mark.parametrize(
    ("number", "delay"), [(signal.SIGINT, 0.3), (signal.SIGTERM, 0), (signal.SIGHUP, 0.1)]
)
def test_signal(earlier, number, delay):
    process = start_long_run(earlier)
    time.sleep(delay)
    process.send_signal(number)
    assert process.wait(timeout=60) == -number


def test_crash(earlier):
    process = start_long_run(earlier)
    resource.prlimit(process.pid, resource.RLIMIT_CORE, (0, 0))
    process.send_signal(signal.SIGABRT)
    assert process.wait(timeout=60) == -signal.SIGABRT


@pytest.mark.parametrize(
    ("limits", "variables"),
    [
        ({resource.RLIMIT_AS: 400_000 << 10}, {}),
        ({resource.RLIMIT_STACK: 256 << 10}, {"OMP_STACKSIZE": "64K"}),
    ],
)
@pytest.mark.parametrize(
    "arguments",
    [
        f"spectrum co.par --range 2000:2300 --step 1e-4 {ROOM}",
        "eval --range -20:20 --points 3e6 --y 0.01 --part K",
    ],
)
def test_many_threads_under_tight_limits(limits, variables, arguments):
    def set_limits():
        for kind, size in limits.items():
            resource.setrlimit(kind, (size, size))

    if run("info", preexec_fn=set_limits).returncode != 0:
        pytest.skip("a sanitizer needs more")
    succeed(f"{arguments} -o b.npy")
    environment = {**os.environ, **variables}
    succeed(f"{arguments} --threads 64 -o a.npy", preexec_fn=set_limits, env=environment)
    assert files() == ["a.npy", "b.npy", "co.par"]
    assert Path("a.npy").read_bytes() == Path("b.npy").read_bytes()
    for name in ("a.npy", "b.npy"):
        os.remove(name)


def test_netcdf_needs_no_locks_and_takes_any_folder():
    skip_without_netcdf()
    succeed(f"{BASE} -o a.nc")
    succeed(f"{BASE} -o b.nc", env=with_faults())
    os.makedirs("c/d")
    os.mkdir("c\\d")
    succeed(f"{BASE} -o c\\d/a.nc --plot a.svg")
    assert Path("a.nc").read_bytes() == Path("b.nc").read_bytes() == Path("c\\d/a.nc").read_bytes()
    assert os.listdir("c/d") == []
    assert "a.svg" in files()


def test_nohup_is_respected():
    write_layers(400)
    process = start_long_run("a.npy", ignored=[signal.SIGHUP])
    process.send_signal(signal.SIGHUP)
    process.send_signal(signal.SIGTERM)
    assert process.wait(timeout=60) == -signal.SIGTERM


def test_input_is_never_overwritten():
    write_layers(2)
    text = Path("layers.csv").read_text()
    os.symlink("layers.csv", "link.csv")
    os.symlink("co.par", "co.svg")
    for output in ("./layers.csv", "link.csv"):
        refuse(f"spectrum co.par {GRID} --layers layers.csv -o {output}", "overwrite")
        refuse(f"eval layers.csv -o {output}", "overwrite")
    refuse(f"{BASE} --plot co.svg", "overwrite")
    with open("layers.csv") as stdin:
        command = [COMMAND, "eval", "-o", "layers.csv"]
        assert b"overwrite" in subprocess.run(command, stdin=stdin, capture_output=True).stderr
    assert Path("layers.csv").read_text() == text


def test_replacing_keeps_link_and_permissions():
    os.mkdir("store")
    Path("store/a.npy").write_text("earlier")
    os.chmod("store/a.npy", 0o640)
    os.symlink("store/a.npy", "a.npy")
    succeed(f"{BASE} -o a.npy")
    assert os.path.islink("a.npy")
    assert np.load("store/a.npy").shape == (2, 201)
    assert os.stat("store/a.npy").st_mode & 0o777 == 0o640
    assert os.listdir("store") == ["a.npy"]


def test_pipe_is_written_directly():
    os.mkfifo("pipe.npy")
    reader = os.open("pipe.npy", os.O_RDONLY | os.O_NONBLOCK)
    succeed(f"{BASE} -o pipe.npy")
    succeed(f"{BASE} -o a.npy")
    assert os.read(reader, 10_000) == Path("a.npy").read_bytes()
    os.close(reader)


def test_unwritable_places():
    os.mkdir("folder.csv")
    refuse(f"{BASE} -o folder.csv", "Is a directory")
    refuse(f"{BASE} -o a.npy --plot absent/a.svg", "absent/a.svg", "No such file")
    assert files() == ["co.par", "folder.csv"]


@pytest.mark.parametrize("arguments", ["info", "--help", "eval --range 0:1 -n 2 --y 1"])
def test_full_standard_output(arguments):
    with open("/dev/full", "w") as full:
        result = subprocess.run([COMMAND, *arguments.split()], stdout=full, stderr=subprocess.PIPE)
    assert result.returncode == 1
    assert b"cannot write standard output" in result.stderr


@pytest.mark.parametrize("output", ["a.npy", "a.nc"])
def test_memory_does_not_grow_with_the_layers(output):
    if output == "a.nc":
        skip_without_netcdf()
    # A child starts with its parent's peak, so the parent is a small process of its own.
    script = (
        "import resource, subprocess, sys; subprocess.run(sys.argv[1:], check=True);"
        "print(resource.getrusage(resource.RUSAGE_CHILDREN).ru_maxrss)"
    )
    flags = f"--range 2100:2200 --step 0.001 --layers layers.csv --threads 2 -o {output}"
    environment = dict(os.environ)
    environment["ASAN_OPTIONS"] = environment.get("ASAN_OPTIONS", "") + ":quarantine_size_mb=0"

    def peak_kilobytes(layers):
        write_layers(layers)
        launcher = [sys.executable, "-c", script]
        return int(succeed(f"spectrum co.par {flags}", launcher=launcher, env=environment).stdout)

    assert peak_kilobytes(110) - peak_kilobytes(10) < 20_000  # 100 rows are 80,000
    os.remove(output)
