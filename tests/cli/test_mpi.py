"""vecvoigt spectrum under mpirun, on this machine alone."""

import os
from pathlib import Path

import pytest
from support import (
    CO_LINES,
    COMMAND,
    EXAMPLES,
    GRID,
    ROOM,
    files,
    refuse,
    skip_without_hdf5,
    skip_without_netcdf,
    succeed,
    with_faults,
    write_exomol_set,
    write_layers,
    write_table,
)

MPIEXEC = os.environ["VECVOIGT_MPIEXEC"]
BAND = "spectrum band.par --range 2000:2300 --step 0.01 --layers layers.csv"
PATH = "--quantity transmittance --whole-path --mole-fraction CO=1e-6 --path-length 10m"


@pytest.fixture(autouse=True)
def open_mpi(monkeypatch):
    """Lets Open MPI run as root and on fewer cores than ranks, through shared memory only."""
    settings = {
        "OMPI_ALLOW_RUN_AS_ROOT": "1",
        "OMPI_ALLOW_RUN_AS_ROOT_CONFIRM": "1",
        "OMPI_MCA_rmaps_base_oversubscribe": "1",
        "PRTE_MCA_rmaps_default_mapping_policy": ":oversubscribe",
        "OMPI_MCA_hwloc_base_binding_policy": "none",
        "OMPI_MCA_mpi_yield_when_idle": "1",
        "OMPI_MCA_odls_base_sigkill_timeout": "0",
        "OMPI_MCA_pml": "ob1",
        "OMPI_MCA_btl": "self,vader",
        "OMPI_MCA_oob_tcp_if_include": "lo",
        "ASAN_OPTIONS": "detect_leaks=0",  # Open MPI's own
    }
    for name, value in settings.items():
        monkeypatch.setenv(name, value)
    os.symlink(EXAMPLES / "co_fundamental.par", "band.par")


def ranks(count):
    return [MPIEXEC, "-n", str(count)]


@pytest.mark.parametrize(
    ("layers", "output", "flags"),
    [(7, "a.npy", ""), (2, "a.csv", ""), (1, "a.npy", ""), (5, "a.nc", ""), (7, "a.npy", PATH)],
)
def test_any_number_of_ranks_gives_the_same_file(layers, output, flags):
    if output == "a.nc":
        skip_without_netcdf()
    write_layers(layers)
    arguments = f"{BAND} {flags} -o {output} --plot a.svg"
    succeed(arguments)
    alone = [Path(name).read_bytes() for name in (output, "a.svg")]
    before = files()
    for count in (1, 2, 3):
        os.remove(output)
        messages = succeed(arguments, launcher=ranks(count)).stderr
        assert messages.count("lines used") == 1
        assert count == 1 or f"{count} ranks" in messages
        assert [Path(name).read_bytes() for name in (output, "a.svg")] == alone
        assert files() == before


@pytest.mark.parametrize(
    ("arguments", "count", "shape"),
    [
        (f"band.par {ROOM} --wing-halfwidths 900", 3, "1 group on 3 stretches"),
        (f"band.par --layers layers.csv {PATH} --stretches 2", 5, "2 groups on 2 stretches"),
        (f"set {ROOM} --broadening He {PATH.replace('CO=', 'AlH=')}", 3, "1 group on 3 stretches"),
        ("mixed.csv --layers layers.csv --line-mixing --stretches 2", 4, "2 groups on 2 stretches"),
    ],
)
def test_stretches_give_the_file_and_the_summary_of_one_process(arguments, count, shape):
    write_layers(3)
    write_exomol_set("set", mass=28)
    lines = [(line[0], 2140 + 10 * i, *line[2:]) for i, line in enumerate(CO_LINES)]
    write_table("mixed.csv", lines, y_air=[0.05, 0.05, "#", 0.05])
    arguments = f"spectrum {arguments} --range 2000:2300 --step 0.0005 -o a.npy"
    summary = succeed(arguments).stderr.splitlines()
    alone = Path("a.npy").read_bytes()
    os.remove("a.npy")
    shared = succeed(arguments, launcher=ranks(count)).stderr.splitlines()
    assert shared[:-1] == summary[:-1]
    assert f"{count} ranks as {shape}" in shared[-1]
    assert Path("a.npy").read_bytes() == alone
    os.remove("a.npy")


@pytest.mark.parametrize("wing", ["--wing 3", "--wing-halfwidths 200"])
def test_shaped_lines_among_voigt_lines_keep_their_bits(wing):
    # The broad first line makes a rank that holds it start its batches at another line.
    widths = [0.5] + [0.05] * 2999
    lines = [(5, 2100 + i / 30, 1e-20, w, 0.06, 100, 0.7, 0) for i, w in enumerate(widths)]
    write_table("mixed.csv", lines, y_air=[0.01, "#", "#"] * 1000)
    arguments = f"spectrum mixed.csv {ROOM} --line-mixing {wing} --range 2100:2200 --step 0.001"
    succeed(f"{arguments} -o a.npy")
    assert "on 3 stretches" in succeed(f"{arguments} -o b.npy", launcher=ranks(3)).stderr
    assert Path("a.npy").read_bytes() == Path("b.npy").read_bytes()


@pytest.mark.parametrize(
    ("flags", "count", "shape"),
    [
        ("--stretches 2", 4, "2 groups on 2 stretches"),
        ("--k-table 1000 --stretches 1", 2, "2 groups on 1 stretch,"),
        ("--k-table 1000 --stretches 2", 3, "1 group on 2 stretches"),
    ],
)
def test_table_is_that_of_one_process(flags, count, shape):
    skip_without_hdf5()
    arguments = "table band.par --range 2000:2300 --step 0.002 --temperatures 300,600,900"
    arguments += f" --pressures 1bar {flags}"
    succeed(f"{arguments} -o a.h5")
    assert f"ranks as {shape}" in succeed(f"{arguments} -o b.h5", launcher=ranks(count)).stderr
    assert Path("a.h5").read_bytes() == Path("b.h5").read_bytes()


def test_table_that_the_root_cannot_write_ends_all_ranks():
    skip_without_hdf5()
    arguments = f"table co.par {GRID} --temperatures 300,600 --pressures 1 -o absent/a.h5"
    refuse(arguments, "cannot write absent/a.h5", launcher=ranks(2))


def test_rank_opens_only_the_lines_of_its_stretch():
    write_exomol_set("set", mass=28)
    Path("set/27Al-1H__Test__02250-02300.trans").write_text("9 1 20.0\n")  # an unknown state
    arguments = f"spectrum set --range 2000:2300 --step 0.0005 {ROOM} -o a.npy"
    refuse(arguments, "on rank 1", "02250-02300", launcher=ranks(2))


@pytest.fixture
def earlier():
    write_layers(8)
    Path("a.npy").write_text("earlier")
    os.mkdir("other")
    before = files()
    yield
    assert files() == before
    assert Path("a.npy").read_text() == "earlier"


@pytest.mark.usefixtures("earlier")
class TestFailure:
    def test_on_every_rank(self):
        refuse(f"{BAND} -o a.npy --colour", "--colour", launcher=ranks(3))

    def test_on_the_last_rank_alone(self):
        arguments = f"{BAND} -o a.npy"
        launcher = [*ranks(2), COMMAND, *arguments.split(), ":", "-n", "1", "-wdir", "other"]
        refuse(arguments, "on rank 2", "layers.csv", launcher=launcher)

    def test_on_the_root_alone(self):
        refuse(f"{BAND} -o absent/a.npy", "absent/a.npy", launcher=ranks(3))

    def test_on_the_root_while_the_others_send(self):
        os.mkfifo("other/pipe.npy")
        # The reader leaves after the wavenumbers and the first layer.
        script = "head -c 500000 other/pipe.npy >/dev/null & trap '' PIPE; exec \"$@\""
        arguments = f"{BAND} -o other/pipe.npy"
        launcher = [
            *ranks(1),
            "sh",
            "-c",
            script,
            "sh",
            COMMAND,
            *arguments.split(),
            ":",
            "-n",
            "2",
        ]
        refuse(arguments, "cannot write other/pipe.npy", launcher=launcher)

    def test_ranks_that_differ(self):
        launcher = [*ranks(1), COMMAND, *f"{BAND} -o a.npy".split(), ":", "-n", "1"]
        refuse(f"{BAND} -o a.npy --wing 5", "rank 1", "--no-mpi", launcher=launcher)

    def test_lists_that_differ(self):
        write_layers(8, "other/layers.csv")
        Path("other/band.par").write_text(Path("band.par").read_text().replace("E-19", "E-18", 1))
        arguments = f"{BAND} -o a.npy"
        launcher = [*ranks(1), COMMAND, *arguments.split(), ":", "-n", "1", "-wdir", "other"]
        refuse(arguments, "rank 1 has other arguments or files", launcher=launcher)


def test_no_mpi_runs_each_rank_alone():
    arguments = f"spectrum co.par {GRID} {ROOM} --no-mpi -o"
    succeed(
        f"{arguments} b.npy",
        launcher=[*ranks(1), COMMAND, *arguments.split(), "a.npy", ":", "-n", "1"],
    )
    assert Path("a.npy").read_bytes() == Path("b.npy").read_bytes()


def test_plain_run_does_not_start_mpi(monkeypatch):
    monkeypatch.setenv("OMPI_MCA_pml", "absent")  # MPI_Init would fail
    succeed(f"spectrum co.par {GRID} {ROOM} -o a.npy")
    monkeypatch.setenv("PMIX_RANK", "0")  # as in the shell of `srun --pty`
    monkeypatch.setenv("SLURM_STEP_NUM_TASKS", "1")
    succeed(f"spectrum co.par {GRID} {ROOM} -o a.npy")


@pytest.mark.parametrize(
    ("variables", "flags"),
    [
        ({"PMI_SIZE": "4"}, ""),
        ({"MV2_COMM_WORLD_SIZE": "4"}, ""),
        ({"PMI_PORT": "none", "PMI_ID": "3"}, ""),
        ({"PALS_RANKID": "0", "PALS_LOCAL_SIZE": "4"}, ""),
        ({"SLURM_STEP_NUM_TASKS": "4"}, "--mpi"),
    ],
)
def test_launcher_of_another_mpi_is_refused(variables, flags):
    """Under the launcher of another MPI, ours starts as a job of one rank."""
    arguments = f"spectrum co.par {GRID} {ROOM} -o a.npy"
    environment = {**os.environ, **variables, "OMPI_MCA_ess_singleton_isolated": "1"}
    setting = "=".join(list(variables.items())[-1])
    refuse(f"{arguments} {flags}", "MPI sees 1 rank", setting, env=environment)
    succeed(f"{arguments} --no-mpi", env=environment)


def test_both_flags_are_refused():
    refuse(f"spectrum co.par {GRID} {ROOM} -o a.npy --mpi --no-mpi", "not both")


def test_mpi_without_threads_gets_one():
    launcher = [
        *ranks(2),
        "env",
        *(f"{k}={with_faults()[k]}" for k in ("LD_PRELOAD", "ASAN_OPTIONS")),
    ]
    result = succeed(f"spectrum co.par {GRID} {ROOM} -o a.npy --threads 2", launcher=launcher)
    assert "allows no threads" in result.stderr
    assert "with 1 thread)" in result.stderr
