#!/usr/bin/env python3
"""Times the sum of lines in memory: dense hot lists, other grids, two threads and larger jobs.

Each time is that of a further layer, the fastest of some. The programs that are compared take
turns, so that a busy machine slows all alike. RADIS runs too if this Python can import it.
"""

from __future__ import annotations

import argparse
import importlib.util
import os
import statistics
import subprocess
import sys
import tempfile
from array import array
from collections.abc import Iterator
from pathlib import Path

HERE = Path(__file__).resolve().parent
ROOT = HERE.parent.parent
sys.path.insert(0, str(HERE.parent))

from targets import Target, print_targets  # noqa: E402

Command = list[object]
PRESSURES = (1, 0.01)
METHANE = {"first": 3375, "last": 4125, "points": 750_001, "temperature": 260}


def run(command: Command) -> list[float]:
    """The numbers that a program prints, one on each line."""
    done = subprocess.run([str(word) for word in command], stdout=subprocess.PIPE, text=True)
    if done.returncode != 0:
        sys.exit(f"{' '.join(map(str, command))} failed with status {done.returncode}")
    return [float(line) for line in done.stdout.splitlines()]


def words(settings: dict[str, float]) -> list[str]:
    return [f"{name}={value}" for name, value in settings.items()]


def doubles(path: str) -> array[float]:
    return array("d", Path(path).read_bytes())


def largest_error(values: array[float], exact: array[float], rescale: bool = False) -> float:
    ratios = [value / wanted for value, wanted in zip(values, exact, strict=True)]
    factor = statistics.median(ratios) if rescale else 1
    return max(abs(ratio / factor - 1) for ratio in ratios)


class Bench:
    def __init__(self, arguments: argparse.Namespace, folder: Path) -> None:
        self.program = arguments.build / "bench" / "sums" / "bench_sums"
        self.models: Path = arguments.co2
        self.rounds: int = 1 if arguments.quick else arguments.rounds
        self.lines = 20_000 if arguments.quick else 2_000_000
        self.prefix = str(folder / "job")
        self.baseline: Path | None = None
        if arguments.baseline:
            self.baseline = folder / "baseline"
            library = arguments.baseline.resolve()
            command = [os.environ.get("CXX", "c++"), "-std=c++20", "-O2", HERE / "sums.cc"]
            command += [f"-I{library.parent / 'include'}", f"-L{library}", "-lvecvoigt"]
            run([*command, f"-Wl,-rpath,{library}", "-o", self.baseline])

    def dense(self, **settings: float) -> Command:
        return [self.program, self.models, *words({"lines": self.lines, **settings})]

    def fastest(self, *commands: Command, rounds: int | None = None) -> list[float]:
        turns = [[min(run(command)) for command in commands] for _ in range(rounds or self.rounds)]
        return [min(times) for times in zip(*turns, strict=True)]

    def beside_baseline(
        self, what: str, command: Command, lines: float, goal: float, rounds: int | None = None
    ) -> Iterator[Target]:
        earlier = [[self.baseline, *command[1:]]] if self.baseline else []
        ours, *theirs = self.fastest(command, *earlier, rounds=rounds)
        others = "".join(f", baseline {seconds / lines * 1e9:.0f}" for seconds in theirs)
        print(f"{what}: {ours / lines * 1e9:.1f} ns a line{others}", flush=True)
        yield Target(f"{what}: × baseline", theirs[0] / ours if theirs else None, at_least=goal)

    def errors(self, pressure: float, with_radis: bool) -> None:
        """Against the sum at the finest tolerance. A common factor is not held against RADIS."""
        save = f"save={self.prefix}"
        run([*self.dense(pressure=pressure, layers=0, tolerance=1e-10), save])
        exact = doubles(self.prefix + ".spectrum")
        run([*self.dense(pressure=pressure, layers=0), save])
        print(f"  largest error {largest_error(doubles(self.prefix + '.spectrum'), exact):.1e}")
        if not with_radis:
            return
        job: Command = [self.models, self.prefix, 2025, 2375, 0.002, 1500, pressure, self.rounds]
        seconds = min(run([sys.executable, HERE / "radis_sum.py", *job]))
        error = largest_error(doubles(self.prefix + ".radis"), exact, rescale=True)
        print(f"  RADIS {seconds / self.lines * 1e9:.0f} ns a line, largest error {error:.1e}")


def dense_targets(bench: Bench, with_radis: bool) -> Iterator[Target]:
    for pressure in PRESSURES:
        what = f"{bench.lines:,} lines at {pressure} atm"
        yield from bench.beside_baseline(
            what, bench.dense(pressure=pressure, layers=3), bench.lines, 12
        )
        bench.errors(pressure, with_radis)
        one, two = (bench.dense(pressure=pressure, layers=20, threads=n) for n in (1, 2))
        gains = [sum(run(one)) / sum(run(two)) for _ in range(bench.rounds)]
        yield Target(f"{what}: two threads × one", statistics.median(gains), at_least=1.8)
    many = 10 * bench.lines
    for pressure in PRESSURES:
        command = bench.dense(lines=many, pressure=pressure, layers=2)
        yield from bench.beside_baseline(f"{many:,} lines at {pressure} atm", command, many, 20, 1)


def scaling_targets(bench: Bench) -> Iterator[Target]:
    jobs = (bench.dense(), bench.dense(lines=10 * bench.lines), bench.dense(points=1_750_001))
    base, lines, points = bench.fastest(*jobs, rounds=1)
    yield Target("10 × the lines: × the time", lines / base, at_most=10)
    yield Target("10 × the points: × the time", points / base, at_most=10)
    few, many = (bench.dense(layers=layers, whole=1) for layers in (2, 29))
    few_seconds, many_seconds = bench.fastest(few, many)
    yield Target("10 × the layers: × the time", many_seconds / few_seconds, at_most=10)
    (megabytes,) = run(bench.dense(lines=10 * bench.lines, layers=2, threads=2, memory=1))
    yield Target("10 × the lines, two threads: working MB", megabytes, at_most=200)


def methane_targets(bench: Bench, lines: Path) -> Iterator[Target]:
    count = len(lines.read_bytes().splitlines())
    for pressure in (1, 0.001):
        uniform = [bench.program, lines, *words({**METHANE, "pressure": pressure, "layers": 10})]
        what = f"CH4 at {pressure} atm"
        yield from bench.beside_baseline(what, uniform, count, 1)
        even, logarithmic = bench.fastest(uniform, [*uniform, "logarithmic=1"])
        yield Target(f"{what}: constant resolving power ÷ uniform", logarithmic / even, at_most=2)


def parse_arguments() -> argparse.Namespace:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument(
        "--co2",
        type=Path,
        default=ROOT / "examples" / "data" / "co_fundamental.par",
        help="a .par list, from which the dense lines take their isotopologues, widths and shifts; "
        "RADIS needs one of CO2 (default: the example's CO)",
    )
    parser.add_argument("--ch4", type=Path, help="HITRAN's CH4 lines of 3400 to 4100 cm-1")
    parser.add_argument(
        "--build",
        type=Path,
        default=ROOT / "build",
        help="a build with -DVECVOIGT_BUILD_BENCHMARKS=ON (default: build)",
    )
    parser.add_argument("--baseline", type=Path, help="the folder build/ of another checkout")
    parser.add_argument("--rounds", type=int, default=3, help="of each comparison (default: 3)")
    parser.add_argument("--quick", action="store_true", help="a hundredth of the lines, once")
    arguments = parser.parse_args()
    program = arguments.build / "bench" / "sums" / "bench_sums"
    for path in (arguments.co2, arguments.ch4, arguments.baseline, program):
        if path is not None and not path.exists():
            parser.error(f"{path} does not exist")
    if arguments.rounds < 1:
        parser.error("--rounds must be at least 1")
    return arguments


def main() -> None:
    arguments = parse_arguments()
    is_co2 = arguments.co2.read_bytes()[:2] == b" 2"
    with_radis = is_co2 and importlib.util.find_spec("radis") is not None
    if not with_radis:
        print("RADIS is left out:", "it is not installed" if is_co2 else "it needs --co2")
    with tempfile.TemporaryDirectory() as folder:
        bench = Bench(arguments, Path(folder))
        targets = [*dense_targets(bench, with_radis), *scaling_targets(bench)]
        if arguments.ch4:
            targets += methane_targets(bench, arguments.ch4)
    print_targets(targets)


if __name__ == "__main__":
    main()
