"""Times the whole `vecvoigt spectrum` command, from reading the list to writing .npy.

The job is HITRAN's CH4 lines of 3400 to 4100 cm-1 on 3375:4125 with step 0.001 and wing 25, in 20
layers from 1 to 1e-4 atm. It is compared with a plain loop over libcerf's voigt(), run on one and
two threads, and scaled tenfold in lines, points and layers.
"""

from __future__ import annotations

import argparse
import os
import statistics
import subprocess
import tempfile
import time
from dataclasses import dataclass, replace
from pathlib import Path
from typing import NamedTuple

from measure import output_of
from targets import Target, print_targets

ROOT = Path(__file__).resolve().parent.parent
WING = 25
LIBCERF_SAMPLE = 20
MANY_LINES = 5_000_000


@dataclass(frozen=True)
class Job:
    copies: int = 1  # of the line list
    step: float = 0.001
    layers: int = 20
    threads: int = 1


class Cost(NamedTuple):
    seconds: float
    megabytes: float


def atmosphere(layers: int) -> list[tuple[float, float]]:
    """Temperature (K) and pressure (atm), from the ground up."""
    heights = [layer / max(layers - 1, 1) for layer in range(layers)]
    return [(296 - 76 * height, 1e-4**height) for height in heights]


class Bench:
    def __init__(self, build: Path, lines: Path, folder: Path) -> None:
        self.build = build
        self.lines = lines
        self.folder = folder
        self.records = [record[:160] for record in lines.read_bytes().splitlines() if record]

    def line_list(self, copies: int) -> Path:
        if copies == 1:
            return self.lines
        path = self.folder / f"{copies}.par"
        if not path.exists():
            with path.open("wb") as file:
                for record in self.records:
                    file.write((record + b"\n") * copies)
        return path

    def run(self, job: Job) -> Cost:
        layers = self.folder / "layers.csv"
        rows = [f"{temperature},{pressure}\n" for temperature, pressure in atmosphere(job.layers)]
        layers.write_text("temperature,pressure\n" + "".join(rows))
        output = self.folder / "spectrum.npy"
        command = [
            str(self.build / "bin" / "vecvoigt"),
            "spectrum",
            str(self.line_list(job.copies)),
        ]
        command += ["--range", "3375:4125", "--step", str(job.step), "--wing", str(WING), "--quiet"]
        command += ["--layers", str(layers), "--threads", str(job.threads), "--output", str(output)]
        start = time.perf_counter()
        process = subprocess.Popen(command)
        _, status, usage = os.wait4(process.pid, 0)
        seconds = time.perf_counter() - start
        process.returncode = os.waitstatus_to_exitcode(status)
        if process.returncode != 0:
            raise SystemExit(f"{' '.join(command)} failed with status {process.returncode}")
        output.unlink()
        return Cost(seconds, usage.ru_maxrss * 1024 / 1e6)

    def rounds(self, jobs: list[Job], repetitions: int) -> list[list[Cost]]:
        """The jobs take turns, so that a busy spell of the machine does not fall on one alone."""
        return [[self.run(job) for job in jobs] for _ in range(repetitions)]

    def beside_ten(self, job: Job) -> tuple[Cost, float]:
        """The job's cost, and its time over the mean of ten basic jobs around it.

        A long run cannot slip between busy spells as the best of many short ones does.
        """
        (costs,) = self.rounds([Job()] * 5 + [job] + [Job()] * 5, 1)
        cost = costs.pop(5)
        return cost, cost.seconds / statistics.mean(basic.seconds for basic in costs)

    def libcerf_seconds(self, job: Job) -> float:
        """For one line in one layer."""
        program = self.build / "bench" / "bench_spectrum_libcerf"
        states = [value for layer in atmosphere(job.layers) for value in layer]
        return float(output_of(program, self.lines, job.step, WING, LIBCERF_SAMPLE, *states))


def speed_targets(bench: Bench, repetitions: int) -> tuple[Cost, list[Target]]:
    job = Job()
    libcerf = min(bench.libcerf_seconds(job) for _ in range(3))
    pairs = bench.rounds([job, replace(job, threads=2)], repetitions)
    one, two = (min(costs) for costs in zip(*pairs, strict=True))
    gain = statistics.median(first.seconds / second.seconds for first, second in pairs)
    per_line = one.seconds / (len(bench.records) * job.layers)
    print(f"{len(bench.records)} lines in {job.layers} layers; best of {repetitions} runs")
    print(f"libcerf      {libcerf * 1e6:.0f} µs a line and layer")
    print(f"one thread   {one.seconds:.3f} s, {per_line * 1e6:.2f} µs a line and layer")
    print(f"two threads  {two.seconds:.3f} s, {two.megabytes:.0f} MB", flush=True)
    return one, [
        Target("one thread: × libcerf", libcerf / per_line, at_least=500),
        Target("two threads × one, median of pairs", gain, at_least=1.7),
    ]


def scaling_targets(bench: Bench, base: Cost) -> list[Target]:
    _, lines_ratio = bench.beside_ten(Job(copies=10))
    _, points_ratio = bench.beside_ten(Job(step=0.0001))
    layers, layers_ratio = bench.beside_ten(Job(layers=200))
    huge = bench.run(Job(copies=-(-MANY_LINES // len(bench.records)), layers=1, threads=2))
    return [
        Target("10 × the lines: × the time", lines_ratio, at_most=11),
        Target("10 × the points: × the time", points_ratio, at_most=11),
        Target("10 × the layers: × the time", layers_ratio, at_most=11),
        Target("10 × the layers: × the memory", layers.megabytes / base.megabytes, at_most=1.05),
        Target(f"5 million lines, in {huge.seconds:.1f} s: MB", huge.megabytes, at_most=1000),
    ]


def parse_arguments() -> argparse.Namespace:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("lines", type=Path, help="the CH4 list, as .par or as a HAPI table's .data")
    parser.add_argument(
        "--build",
        type=Path,
        default=ROOT / "build",
        help="a build with -DVECVOIGT_BUILD_BENCHMARKS=ON (default: build)",
    )
    parser.add_argument("--repetitions", type=int, default=7, help="of the main job (default: 7)")
    parser.add_argument(
        "--quick", action="store_true", help="leave out the scaling, which needs 1.3 GB of disk"
    )
    arguments = parser.parse_args()
    if not arguments.lines.is_file():
        parser.error(f"there is no file {arguments.lines}")
    if arguments.repetitions < 1:
        parser.error("--repetitions must be at least 1")
    for program in ("bin/vecvoigt", "bench/bench_spectrum_libcerf"):
        if not (arguments.build / program).exists():
            parser.error(
                f"{arguments.build / program} is missing; build with -DVECVOIGT_BUILD_BENCHMARKS=ON"
            )
    return arguments


def main() -> None:
    arguments = parse_arguments()
    with tempfile.TemporaryDirectory() as folder:
        bench = Bench(arguments.build, arguments.lines, Path(folder))
        base, targets = speed_targets(bench, arguments.repetitions)
        if not arguments.quick:
            targets += scaling_targets(bench, base)
    print_targets(targets)


if __name__ == "__main__":
    main()
